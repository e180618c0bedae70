//! A diagnostic, with its span turned into a place in the student's file.

use unicode_width::UnicodeWidthStr;

use super::blocks::Prose;
use super::wording::visible;
use crate::diagnostic::{Diagnostic, Excerpt, Severity};
use crate::grading::AnswerResult;

#[derive(Clone, Debug)]
pub struct Note {
    pub severity: Severity,
    pub message: Prose,
    pub hints: Vec<Prose>,
    /// A line and column of the answer, or the path of a file that was not graded.
    pub place: Option<String>,
    pub underlined: Option<Underlined>,
}

/// One line, with a part of it marked.
#[derive(Clone, Debug)]
pub struct Underlined {
    pub before: String,
    /// Never empty, so that a place between characters still shows.
    pub marked: String,
    pub after: String,
}

impl Underlined {
    pub fn new(excerpt: &Excerpt) -> Self {
        let piece = |text: &str| visible(text).replace(['\t', '\n'], " ");
        let marked = if excerpt.marked.is_empty() { " " } else { excerpt.marked };
        Self { before: piece(excerpt.before), marked: piece(marked), after: piece(excerpt.after) }
    }

    /// Two lines, for a fixed-width font.
    pub fn with_carets(&self) -> String {
        let (indent, carets) = (" ".repeat(self.before.width()), "^".repeat(self.marked.width().max(1)));
        format!("{}{}{}\n{indent}{carets}", self.before, self.marked, self.after)
    }
}

impl Note {
    fn new(diagnostic: &Diagnostic, place: Option<String>, underlined: Option<Underlined>) -> Self {
        Self {
            severity: diagnostic.severity,
            message: Prose::new(&diagnostic.message),
            hints: diagnostic.hints.iter().map(|hint| Prose::new(&hint.text)).collect(),
            place: place.as_deref().map(visible),
            underlined,
        }
    }

    pub fn on_answer(diagnostic: &Diagnostic, answer: &AnswerResult) -> Self {
        let Some(excerpt) = excerpt(diagnostic, answer) else {
            return Self::new(diagnostic, None, None);
        };
        let place = format!("line {}, column {}", excerpt.line, excerpt.column);
        Self::new(diagnostic, Some(place), Some(Underlined::new(&excerpt)))
    }

    pub fn on_file(diagnostic: &Diagnostic, path: &str) -> Self {
        Self::new(diagnostic, Some(path.to_owned()), None)
    }

    pub fn label(&self) -> &'static str {
        match self.severity {
            Severity::Note => "Note",
            Severity::Warning => "Warning",
            Severity::Error => "Error",
        }
    }
}

/// Its line is counted from the top of the file, which may hold other answers before this one.
pub fn excerpt<'a>(diagnostic: &Diagnostic, answer: &'a AnswerResult) -> Option<Excerpt<'a>> {
    let mut excerpt = Excerpt::new(&answer.assessment.text, diagnostic.span?);
    excerpt.line += answer.source.as_ref().map_or(0, |source| source.first_line.saturating_sub(1));
    Some(excerpt)
}
