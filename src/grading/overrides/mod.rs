//! The instructor's own scores, comments and transcriptions.

mod apply;
mod decision;
mod edit;
mod entries;
mod kinds;
mod parse;
mod policies;
mod release1;
mod snippet;

pub use decision::{Decision, Edits};
pub use edit::{Edited, Editor};
pub use entries::Overrides;
pub use snippet::{snippet_for_answer, snippet_for_file, snippet_for_group, snippet_for_transcription};
