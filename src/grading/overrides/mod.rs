//! The instructor's own scores, comments and transcriptions.

mod apply;
mod entries;
mod parse;
mod policies;
mod release1;
mod snippet;

pub use entries::{Entry, Overrides};
pub use snippet::{snippet_for_answer, snippet_for_file, snippet_for_group, snippet_for_transcription};
