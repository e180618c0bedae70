//! From folders and bytes to (student, problem, answer).

mod answers;
mod autograder;
mod class;
mod distinct_ids;
mod download;
mod exhibit;
mod file;
mod packed_spec;
mod roster;
mod spec_file;
mod upload;
mod workbook;

pub use answers::SHEET;
#[cfg(any(test, fuzzing))]
pub use answers::find as find_answers;
pub use autograder::{lateness_on_gradescope, sheet_on_prairielearn, submitters_on_gradescope};
pub use class::{Account, Class, Draws, Enrolment, FoundAnswer, Notice, Source, Student, Submission};
pub use download::{Files, collect, collect_beside_handout, collect_one};
pub use exhibit::Exhibit;
pub use file::{read_stream, read_text};
pub use packed_spec::PackedSpec;
pub use roster::{
    Entry, Gradebook, NamedColumn, Platform, Roster, draws_by_name, needs_roster, search_words,
};
pub use spec_file::SpecFile;
pub use upload::{Content, Upload};
