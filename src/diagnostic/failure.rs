//! Why a command or a call of the library stopped.

use super::{Code, Diagnostic};

/// Ready to show: unlike a [`Diagnostic`], it needs no source text beside it.
#[derive(Clone, Debug)]
pub struct Failure {
    pub code: Code,
    pub text: String,
}

impl Failure {
    pub fn new(code: Code, text: impl Into<String>) -> Self {
        Self { code, text: text.into() }
    }

    /// With the line of `source` that it points at. `origin` names the text.
    pub fn in_text(error: &Diagnostic, origin: &str, source: &str) -> Self {
        Self::new(error.code, error.render(origin, source))
    }
}

impl From<Diagnostic> for Failure {
    fn from(error: Diagnostic) -> Self {
        Self::in_text(&error, "", "")
    }
}
