//! A student's answer to one problem, before anyone has read it.

use std::hash::{BuildHasher, Hash, Hasher};
use std::sync::Arc;

use rustc_hash::FxBuildHasher;

use crate::document::Outline;

/// A slice of a document's outline. A clone is cheap, and two equal answers to one problem get the same marks.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Answer {
    /// Kept here, so that a class's answers are told apart without fetching their text.
    hash: u64,
    outline: Arc<Outline>,
}

impl Hash for Answer {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.hash.hash(state);
    }
}

impl Default for Answer {
    fn default() -> Self {
        Self::new(Outline::default())
    }
}

impl Answer {
    pub fn new(slice: Outline) -> Self {
        Self { hash: FxBuildHasher.hash_one(&slice), outline: Arc::new(slice) }
    }

    pub fn from_text(text: &str) -> Self {
        Self::new(Outline::of_text(text))
    }

    pub fn outline(&self) -> &Outline {
        &self.outline
    }

    /// As handed in. The spans of messages about the answer point into it.
    pub fn text(&self) -> &str {
        self.outline.text()
    }
}
