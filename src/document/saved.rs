//! The file that the answer sheet saves. Its marks are exact, so nothing has to be aligned or guessed.
//!
//! ```text
//! nerode answers: Homework 1
//!
//! === q1 ===
//! (0+1)*00
//! ```

use std::ops::Range;

use crate::diagnostic::{Code, Diagnostic};
use crate::text::offset_in;

const OPENING: [&str; 2] = ["nerode", "answers:"];
const SPACES: [char; 2] = [' ', '\u{a0}'];
/// The answer sheet itself has this.
const GENERATOR: &str = r#"<meta name="generator" content="nerode answer sheet">"#;

pub struct Saved<'a> {
    pub title: &'a str,
    /// Each problem's id, and the place of its answer.
    pub answers: Vec<(&'a str, Range<usize>)>,
}

impl<'a> Saved<'a> {
    pub fn of(text: &'a str) -> Option<Self> {
        // A mail program or a word processor may have made the spaces no-break ones.
        let opened =
            OPENING.into_iter().try_fold(text, |rest, word| rest.strip_prefix(word)?.strip_prefix(SPACES));
        let title = opened?.lines().next()?.trim();
        let marks = text.split_inclusive('\n').filter_map(|line| {
            let inner = line.trim_end().strip_prefix("===")?.strip_suffix("===")?;
            let id = inner.strip_prefix(SPACES)?.strip_suffix(SPACES)?;
            Some((id, offset_in(text, line)..offset_in(text, line) + line.len()))
        });
        let marks = Vec::from_iter(marks);
        let ends = marks.iter().skip(1).map(|(_, mark)| mark.start).chain([text.len()]);
        let answers = Vec::from_iter(marks.iter().zip(ends).map(|((id, mark), end)| (*id, mark.end..end)));
        (!answers.is_empty()).then_some(Self { title, answers })
    }
}

pub fn is_answer_page(text: &str) -> bool {
    text.contains(GENERATOR)
}

/// A browser keeps the answers apart from the page, so the page has none.
pub(super) fn refuse_page(text: &str) -> Result<(), Diagnostic> {
    let error = || {
        Diagnostic::error(Code::NotMachineReadable, "this is the answer sheet itself, which holds no answers")
            .hint("open it, press Save, and hand in the file that this gives")
    };
    if is_answer_page(text) { Err(error()) } else { Ok(()) }
}
