//! From folders and bytes to (student, problem, answer).

mod answers;
mod class;
mod download;
mod exhibit;
mod file;
mod lateness;
mod packed_spec;
mod roster;
mod spec_file;
mod submitters;
mod upload;
mod workbook;

pub use answers::SHEET;
#[cfg(any(test, fuzzing))]
pub use answers::find as find_answers;
pub use class::{Account, Class, Draws, Enrolment, FoundAnswer, Notice, Source, Student, Submission};
pub use download::collect_beside_handout;
pub use download::{Files, collect, collect_one};
pub use exhibit::Exhibit;
pub use file::{read_stream, read_text};
pub use lateness::lateness_on_gradescope;
pub use packed_spec::PackedSpec;
pub use roster::{
    Entry, Gradebook, NamedColumn, Platform, Roster, draws_by_name, needs_roster, search_words,
};
pub use spec_file::SpecFile;
pub use submitters::{sheet_on_prairielearn, submitters_on_gradescope};
pub use upload::{Content, Upload};
