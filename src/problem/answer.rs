//! A student's answer to one problem, before anyone has read it.

use std::sync::Arc;

/// What it holds is private, so that it can come to hold more than text. A clone is cheap, and two
/// equal answers to one problem get the same marks.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Answer(Arc<str>);

impl Answer {
    pub fn from_text(text: &str) -> Self {
        Self(text.into())
    }

    /// As handed in. The spans of messages about the answer point into it.
    pub fn text(&self) -> &str {
        &self.0
    }
}
