//! Places in a text.

use std::ops::Range;

/// A range of bytes in the text as it was handed in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    #[inline]
    pub fn new(start: usize, end: usize) -> Self {
        let narrow = |offset| u32::try_from(offset).unwrap_or(u32::MAX);
        Self { start: narrow(start), end: narrow(end) }
    }

    /// The character of `source` that holds the byte `at`.
    pub fn of_character(source: &str, at: usize) -> Self {
        Self::new(source.floor_char_boundary(at), source.ceil_char_boundary(at.saturating_add(1)))
    }

    /// The smallest span that covers both.
    #[inline]
    pub fn join(self, other: Self) -> Self {
        Self { start: self.start.min(other.start), end: self.end.max(other.end) }
    }

    /// The span as a range that can always slice `source`.
    pub fn within(self, source: &str) -> Range<usize> {
        let start = source.floor_char_boundary(self.start as usize);
        start..source.ceil_char_boundary(self.end as usize).max(start)
    }
}

impl From<Range<usize>> for Span {
    fn from(range: Range<usize>) -> Self {
        Self::new(range.start, range.end)
    }
}

/// The first line of a span, cut into what stands before, in and after it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Excerpt<'a> {
    /// Counted from 1.
    pub line: usize,
    /// In characters, counted from 1.
    pub column: usize,
    pub before: &'a str,
    pub marked: &'a str,
    pub after: &'a str,
}

impl<'a> Excerpt<'a> {
    /// Bytes kept of each piece, since a saved file may be one long line.
    const REACH: usize = 120;

    pub fn new(source: &'a str, span: Span) -> Self {
        let Range { start, end } = span.within(source);
        let line_start = source[..start].rfind('\n').map_or(0, |at| at + 1);
        let line_end = source[start..].find(['\r', '\n']).map_or(source.len(), |at| start + at);
        let ahead = |from: usize| source.floor_char_boundary(from + Self::REACH).min(line_end);
        let end = end.min(ahead(start));
        let first = source.ceil_char_boundary(start.saturating_sub(Self::REACH)).max(line_start);
        Self {
            line: source[..start].matches('\n').count() + 1,
            column: source[line_start..start].chars().count() + 1,
            before: &source[first..start],
            marked: &source[start..end],
            after: &source[end..ahead(end)],
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_excerpt_counts_lines_and_characters() {
        let excerpt = Excerpt::new("a\r\nεb+c\r\nd", Span::new(6, 7));
        assert_eq!((excerpt.line, excerpt.column), (2, 3));
        assert_eq!([excerpt.before, excerpt.marked, excerpt.after], ["εb", "+", "c"]);
    }
}
