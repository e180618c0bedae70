//! One record for everything that nerode has to say about a text.

mod code;
mod failure;
mod span;

use std::fmt;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use serde::Serialize;

pub use code::Code;
pub use failure::Failure;
pub use span::{Excerpt, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Severity {
    Note,
    Warning,
    Error,
}

/// A cause, its place and its remedies.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Diagnostic {
    pub code: Code,
    pub severity: Severity,
    pub span: Option<Span>,
    /// The cause, in lower case and without a full stop.
    pub message: String,
    pub hints: Vec<Hint>,
}

/// What to do about a message.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Hint {
    pub text: String,
    pub audience: Audience,
}

/// Who can follow a hint.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Audience {
    Anyone,
    /// It takes the class's download, the assignment or an option of the command.
    Instructor,
    /// It takes a change to the files. The instructor can make it, and so can a student who has not yet handed them in.
    FileHolder {
        change: &'static str,
    },
}

impl Diagnostic {
    fn new(severity: Severity, code: Code, message: String) -> Self {
        Self { code, severity, span: None, message, hints: Vec::new() }
    }

    pub fn error(code: Code, message: impl Into<String>) -> Self {
        Self::new(Severity::Error, code, message.into())
    }

    pub fn warning(code: Code, message: impl Into<String>) -> Self {
        Self::new(Severity::Warning, code, message.into())
    }

    pub fn note(code: Code, message: impl Into<String>) -> Self {
        Self::new(Severity::Note, code, message.into())
    }

    pub fn at(mut self, span: impl Into<Option<Span>>) -> Self {
        self.span = span.into();
        self
    }

    /// Adds a remedy that whoever wrote the text can follow.
    pub fn hint(mut self, text: impl Into<String>) -> Self {
        self.hints.push(Hint { text: text.into(), audience: Audience::Anyone });
        self
    }

    /// Adds a remedy that no student is shown.
    pub fn instructor_hint(mut self, text: impl Into<String>) -> Self {
        self.hints.push(Hint { text: text.into(), audience: Audience::Instructor });
        self
    }

    /// Adds a change to make to a student's files.
    pub fn file_hint(mut self, change: &'static str) -> Self {
        self.hints.push(Hint {
            text: format!("{change}, and grade again"),
            audience: Audience::FileHolder { change },
        });
        self
    }

    /// With the hints for a student who checks their own files before the deadline.
    pub fn for_own_check(&self) -> Self {
        let mut diagnostic = self.clone();
        for hint in &mut diagnostic.hints {
            if let Audience::FileHolder { change } = hint.audience {
                *hint = Hint { text: change.to_owned(), audience: Audience::Anyone };
            }
        }
        diagnostic.for_student()
    }

    /// Without the hints that the reader of a student's report cannot follow.
    pub fn for_student(&self) -> Self {
        let mut diagnostic = self.clone();
        diagnostic.hints.retain(|hint| hint.audience == Audience::Anyone);
        diagnostic
    }

    pub fn with_severity(mut self, severity: Severity) -> Self {
        self.severity = severity;
        self
    }

    /// Puts what the message is about before it: `key: …`.
    pub fn about(mut self, subject: impl fmt::Display) -> Self {
        self.message = format!("{subject}: {}", self.message);
        self
    }

    /// The terminal form: the line of `source` with the place underlined. `origin` names the text.
    pub fn render(&self, origin: &str, source: &str) -> String {
        let level = match self.severity {
            Severity::Note => Level::NOTE,
            Severity::Warning => Level::WARNING,
            Severity::Error => Level::ERROR,
        };
        let mut group = Group::with_title(level.primary_title(&self.message).id(self.code.name()));
        if let Some(span) = self.span {
            let place = AnnotationKind::Primary.span(span.within(source));
            group = group.element(Snippet::source(source).path(origin).annotation(place));
        } else if !origin.is_empty() {
            group = group.element(annotate_snippets::Origin::path(origin));
        }
        let hints = self.hints.iter().map(|hint| Level::HELP.message(&hint.text));
        Renderer::plain().render(&[group.elements(hints)])
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

/// The candidate that `word` is most likely a slip for.
pub fn nearest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    // The measure takes the product of the two lengths.
    const LONGEST: usize = 200;
    let word = Some(word).filter(|word| word.len() <= LONGEST)?.to_lowercase();
    candidates
        .into_iter()
        .map(|candidate| (strsim::jaro_winkler(&word, &candidate.to_lowercase()), candidate))
        .filter(|(likeness, _)| *likeness > 0.75)
        .max_by(|a, b| a.0.total_cmp(&b.0))
        .map(|(_, candidate)| candidate)
}

/// `1 state`, `2 states`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// A word as a sentence shows it: `ε` where it is empty.
pub fn shown(word: &str) -> &str {
    if word.is_empty() { "ε" } else { word }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_span_outside_the_text_still_renders() {
        let diagnostic = Diagnostic::error(Code::BadValue, "cause").at(Span::new(1, 90)).hint("remedy");
        let text = diagnostic.render("q1.txt", "εa");
        assert!(text.contains("q1.txt:1:1") && text.contains("help: remedy"), "{text}");
    }
}
