//! An outline, seen without the alphabet of any one problem: where it has words, and where work.

use std::ops::Range;

use crate::document::{Block, Kind, Outline};
use crate::text::{Context, Text, normalise, prose};

#[derive(Clone, Copy)]
pub struct View<'a> {
    pub outline: &'a Outline,
    pub context: Context<'a>,
}

impl<'a> View<'a> {
    pub fn plain<'t>(&self, text: &'t str) -> Text<'t> {
        normalise(text, &self.context).unwrap_or(Text::verbatim(text))
    }

    /// The blocks in `range`, each with its part of the range.
    pub fn pieces(&self, range: Range<usize>) -> impl DoubleEndedIterator<Item = (&'a Block, Range<usize>)> {
        let clip = move |block: &'a Block, range: &Range<usize>| {
            (block, block.range().start.max(range.start)..block.range().end.min(range.end))
        };
        self.outline.blocks_in(range.clone()).iter().map(move |block| clip(block, &range))
    }

    pub fn text(&self, range: Range<usize>) -> Text<'a> {
        self.plain(&self.outline.text()[range])
    }

    pub fn has_text(&self, range: Range<usize>) -> bool {
        self.pieces(range).any(|(_, piece)| prose::has_words(self.text(piece).as_str()))
    }

    /// All in `range` that could be an answer, as opposed to a title, a name or a sentence.
    pub fn work(&self, range: Range<usize>) -> impl Iterator<Item = Range<usize>> {
        let is_work = |(block, piece): &(&Block, Range<usize>)| {
            matches!(block.kind, Kind::Drawing(_) | Kind::Picture(_))
                || !prose::is_only_words(self.text(piece.clone()).as_str())
        };
        self.pieces(range).filter(is_work).map(|(_, piece)| piece)
    }

    pub fn holds_work(&self, range: Range<usize>) -> bool {
        self.work(range).next().is_some()
    }

    /// Whether it has a picture, and beside that no work.
    pub fn is_only_pictures(&self) -> bool {
        let (blocks, is_picture) =
            (self.outline.blocks(), |block: &Block| matches!(block.kind, Kind::Picture(_)));
        blocks.iter().any(is_picture)
            && blocks.iter().all(|block| is_picture(block) || !self.holds_work(block.range()))
    }

    /// The first work in `range` that words or a blank line part from work above it.
    pub fn second_work(&self, range: Range<usize>) -> Option<Range<usize>> {
        let mut work = self.work(range);
        let mut end = work.next()?.end;
        work.find(|piece| {
            let is_captioned = self
                .text(piece.clone())
                .as_str()
                .split_once(':')
                .is_some_and(|(lead, _)| prose::runs(lead).count() > 2);
            is_captioned
                || self.outline.text()[std::mem::replace(&mut end, piece.end)..piece.start]
                    .matches('\n')
                    .count()
                    > 1
        })
    }

    /// Less the rules and the layout at both ends.
    pub fn without_rules(&self, range: Range<usize>) -> Range<usize> {
        let shows = |(block, piece): &(&Block, Range<usize>)| {
            let is_rule = |text: &str| {
                text.is_empty() || text.len() > 2 && text.chars().all(|mark| "-=_".contains(mark))
            };
            let is_plain = self.outline.text()[piece.clone()]
                .starts_with(|first: char| first.is_alphanumeric() || "(~`".contains(first));
            !block.is_text() || is_plain || !is_rule(self.text(piece.clone()).as_str().trim())
        };
        let mut shown = self.pieces(range.clone()).filter(shows).map(|(_, piece)| piece);
        let Some(first) = shown.next() else { return range.end..range.end };
        // The margin of a table's first line belongs to it.
        let before = &self.outline.text()[range.start..first.start];
        let margin = if before.trim_end_matches([' ', '\t']).ends_with('\n') || range.start == 0 {
            before.len() - before.trim_end_matches([' ', '\t']).len()
        } else {
            0
        };
        let end = shown.next_back().unwrap_or(first.clone()).end;
        let after = &self.outline.text()[end..range.end];
        first.start - margin..range.end - after.trim_start_matches([' ', '\t']).len()
    }
}
