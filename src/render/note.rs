//! A diagnostic, with its span turned into a place in the student's file.

use unicode_width::UnicodeWidthStr;

use super::prose::Prose;
use super::text::visible;
use crate::diagnostic::{Diagnostic, Excerpt, Severity};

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

    /// `excerpt` is the line that it points at, if any.
    pub fn on_text(diagnostic: &Diagnostic, excerpt: Option<Excerpt>) -> Self {
        let place = excerpt.as_ref().map(|at| format!("line {}, column {}", at.line, at.column));
        Self::new(diagnostic, place, excerpt.as_ref().map(Underlined::new))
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
