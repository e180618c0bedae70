//! Edits to a text, from left to right. Nothing is copied until the first edit.

use std::ops::Range;

use crate::text::Text;

pub struct Rewriter<'a> {
    source: &'a Text<'a>,
    result: Option<Text<'static>>,
    /// How much of the source is accounted for in the result.
    done: usize,
}

impl<'a> Rewriter<'a> {
    pub fn new(source: &'a Text<'a>) -> Self {
        Self { source, result: None, done: 0 }
    }

    pub fn source(&self) -> &'a str {
        self.source.as_str()
    }

    /// Any part of `range` that an earlier edit has passed is left as that edit made it.
    pub fn replace(&mut self, range: Range<usize>, replacement: &str) {
        let start = range.start.max(self.done);
        let end = range.end.max(start);
        let result = self.result.get_or_insert_with(Text::rewritten);
        result.push_slice(self.source, &self.source.as_str()[self.done..start]);
        result.push(replacement, self.source.span(start..end));
        self.done = end;
    }

    /// The edited text, if there was an edit.
    pub fn finish(self) -> Option<Text<'static>> {
        let mut result = self.result?;
        result.push_slice(self.source, &self.source.as_str()[self.done..]);
        Some(result)
    }
}

/// The length in bytes of the run of characters that `text` starts with.
pub fn run(text: &str, belongs: impl Fn(char) -> bool) -> usize {
    text.find(|character| !belongs(character)).unwrap_or(text.len())
}

/// The character before byte `at`; a line end at the start of the text.
pub fn before(text: &str, at: usize) -> char {
    text[..at].chars().next_back().unwrap_or('\n')
}

/// The character at byte `at`; a line end at the end of the text.
pub fn after(text: &str, at: usize) -> char {
    text[at..].chars().next().unwrap_or('\n')
}

/// Whether the sign at byte `at` stands alone in quotes, where it is only itself. The prime in `$q'$'s` opens none.
pub fn is_quoted(text: &str, at: usize) -> bool {
    match [before(text, at), after(text, text.ceil_char_boundary(at + 1))] {
        ['\'', '\''] => !before(text, at - 1).is_alphanumeric(),
        around => around == ['"'; 2],
    }
}
