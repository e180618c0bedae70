//! A key, and a given language.

use std::borrow::Cow;
use std::sync::Arc;

use crate::automata::{Alphabet, MinimalDfa};
use crate::diagnostic::{Code, Diagnostic, Span};
use crate::language::Language;

#[derive(Clone, Debug)]
pub struct Key {
    /// Over the problem's alphabet.
    pub minimal: MinimalDfa,
    /// As a report shows it.
    pub text: String,
    /// `None` for the result of an operation.
    pub written: Option<Language>,
    /// Its place in the TOML.
    pub span: Span,
}

impl Key {
    /// Over the problem's alphabet followed by an answer's foreign symbols, which are in none of its words.
    pub fn over(&self, alphabet: &Alphabet) -> Cow<'_, MinimalDfa> {
        match alphabet.foreign() {
            [] => Cow::Borrowed(&self.minimal),
            _ => Cow::Owned(self.minimal.widened(alphabet.len()).minimise()),
        }
    }
}

/// What a problem starts from. Students see it, so it is always written out.
#[derive(Clone, Debug)]
pub struct Given {
    pub written: Language,
    pub key: Arc<Key>,
}

impl Given {
    pub fn new(key: Key) -> Result<Self, Diagnostic> {
        let written = key.written.clone().ok_or_else(|| {
            Diagnostic::error(Code::BadValue, "`given` must be written out, since the handout shows it")
                .at(key.span)
                .hint("give it as text or a file, and put the operation under `key`")
        })?;
        Ok(Self { written, key: Arc::new(key) })
    }
}

/// Why the students' copy of an assignment can mark nothing.
pub fn withheld() -> Diagnostic {
    Diagnostic::error(Code::StudentCopy, "this is the students' copy of the assignment, which has no keys")
        .hint("give the instructor's file, the one without `student_copy = true`")
        .hint("a student can test their files against this copy with `nerode check`")
}
