//! A document as a person sees it: blocks, each on a line of its own, at some depth.

use std::hash::{Hash, Hasher};
use std::ops::Range;
use std::sync::Arc;

use kurbo::Rect;
use serde::Serialize;

use super::figure::Figure;
use crate::diagnostic::{Diagnostic, Span};
use crate::text::{Context, Text, markup};

/// A whole document, or the slice of one that is an answer.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Outline {
    /// The words of the blocks, with the markup inside a line still there: what that means depends on the alphabet.
    pub(super) text: String,
    /// In order, and none inside another.
    pub(super) blocks: Vec<Block>,
    /// Where the file may have lost something that its author typed, in order.
    pub(super) doubts: Vec<Diagnostic>,
    /// Where on its pages the text stands from each offset on. A slice has none, so that equal answers are equal.
    pub(super) places: Vec<(usize, Region)>,
}

/// A part of a page.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub struct Region {
    /// Counted from 1.
    pub page: usize,
    /// Left, top, right and bottom, in whole points from the top left corner.
    pub bounds: [i32; 4],
}

impl Region {
    pub(super) fn new(page: usize, bounds: Rect) -> Self {
        let Rect { x0, y0, x1, y1 } = bounds.expand();
        Self { page, bounds: [x0, y0, x1, y1].map(|edge| edge as i32) }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Block {
    pub kind: Kind,
    /// In the outline's text.
    pub span: Span,
    /// Its first line in the file, counted from 1.
    pub line: usize,
    /// How far it is indented, in columns. A level of a list counts as [`Block::LEVEL`] columns.
    pub indent: usize,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Kind {
    /// With its level; 1 is the highest.
    Heading(u8),
    /// The first paragraph of an item of a list. It opens with its number or bullet.
    Item,
    /// Its line ends are only spaces. In plain text, where they count, each line is a paragraph.
    Paragraph,
    /// Set apart from the text, on one line or several.
    Formula,
    /// Typed lines that count as they are.
    Code,
    Table,
    /// The source of a diagram, a file that a program saved, or else the shapes on a page.
    Drawing(Option<Arc<Figure>>),
    /// What only a person can read, with the name of its file if it has one.
    Picture(Option<Box<str>>),
}

pub(super) fn line_ends(text: &str) -> usize {
    memchr::memchr_iter(b'\n', text.as_bytes()).count()
}

/// The text and the drawings nearly always decide the rest.
impl Hash for Outline {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.text.hash(state);
        let labels = self.figures().flat_map(|figure| &figure.labels);
        labels.for_each(|label| (&label.text, label.bounds.x0 as i32).hash(state));
    }
}

impl Block {
    pub const LEVEL: usize = 4;

    /// Whether it is running text, and so may open with a label.
    pub fn is_text(&self) -> bool {
        matches!(self.kind, Kind::Heading(_) | Kind::Item | Kind::Paragraph)
    }

    pub fn range(&self) -> Range<usize> {
        self.span.start as usize..self.span.end as usize
    }
}

impl Outline {
    /// The spans of blocks, and of messages about an answer, point into it.
    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn blocks(&self) -> &[Block] {
        &self.blocks
    }

    pub fn doubts(&self) -> &[Diagnostic] {
        &self.doubts
    }

    pub fn figures(&self) -> impl Iterator<Item = &Figure> {
        self.blocks.iter().filter_map(|block| match &block.kind {
            Kind::Drawing(figure) => figure.as_deref(),
            _ => None,
        })
    }

    pub fn has_pages(&self) -> bool {
        !self.places.is_empty()
    }

    /// Where `range` stands, with one region for each page. Only a PDF has any.
    pub fn regions(&self, range: Range<usize>) -> Vec<Region> {
        let first = self.places.partition_point(|(at, _)| *at <= range.start).saturating_sub(1);
        let within = self.places[first..].iter().take_while(|(at, _)| *at < range.end);
        let mut regions = Vec::from_iter(within.map(|(_, region)| *region));
        regions.sort_by_cached_key(|region| region.page);
        regions.dedup_by(|next, all| {
            let ([left, top, right, bottom], old) = (next.bounds, all.bounds);
            if next.page == all.page {
                all.bounds = [left.min(old[0]), top.min(old[1]), right.max(old[2]), bottom.max(old[3])];
            }
            next.page == all.page
        });
        regions
    }

    pub fn text_of(&self, block: &Block) -> &str {
        &self.text[block.range()]
    }

    /// Makes a block of a range of the text, which follows all blocks so far. White space around it is left out.
    pub(super) fn mark(&mut self, kind: Kind, range: Range<usize>, line: usize, indent: usize) {
        let whole = &self.text[range.clone()];
        let margin = &whole[..whole.len() - whole.trim_start().len()];
        let span = Span::new(range.start + margin.len(), range.start + whole.trim_end().len());
        if span.start < span.end {
            self.blocks.push(Block { kind, span, line: line + line_ends(margin), indent });
        }
    }

    /// The blocks that overlap `range`.
    pub fn blocks_in(&self, range: Range<usize>) -> &[Block] {
        let first = self.blocks.partition_point(|block| block.range().end <= range.start);
        &self.blocks[first..self.blocks.partition_point(|block| block.range().start < range.end).max(first)]
    }

    /// The file's line for a place in the text, counted from 1.
    pub fn line_at(&self, offset: usize) -> usize {
        // An offset between blocks is counted on from the block above it.
        let above = self.blocks[..self.blocks.partition_point(|block| block.range().start <= offset)].last();
        let (start, line) = above.map_or((0, 1), |block| (block.range().start, block.line));
        line + line_ends(self.text.get(start..offset).unwrap_or_default())
    }

    /// The part within `range`, as an outline of its own. Markup that was open where it starts is opened again.
    pub fn slice(&self, range: Range<usize>) -> Self {
        /// In bytes. A longer block may hold thousands of answers, and each would look over all those above it.
        const FARTHEST_MARKUP: usize = 8 << 10;
        let blocks = self.blocks_in(range.clone());
        let before = blocks.first().and_then(|first| self.text.get(first.range().start..range.start));
        let before = before.filter(|before| before.len() <= FARTHEST_MARKUP);
        let (openers, closers) = markup::still_open(before.unwrap_or_default(), &self.text[range.clone()]);
        let start = range.start + closers;
        let moved = |span: Span| {
            let place = |offset: u32| (offset as usize).clamp(start, range.end) - start + openers.len();
            Span::new(if span.start as usize <= start { 0 } else { place(span.start) }, place(span.end))
        };
        let first_line = self.line_at(start);
        let block = |block: &Block| Block {
            span: moved(block.span),
            line: block.line.saturating_sub(first_line) + 1,
            ..block.clone()
        };
        let first_from = |at: usize| {
            self.doubts.partition_point(|doubt| doubt.span.is_some_and(|span| (span.start as usize) < at))
        };
        let doubts = self.doubts[first_from(range.start)..first_from(range.end)].iter();
        // A class's answers all stay in memory, so this takes no more room than it needs.
        let mut blocks: Vec<Block> = blocks.iter().map(block).collect();
        blocks.retain(|block| block.span.start < block.span.end);
        Self {
            blocks,
            doubts: doubts.map(|doubt| doubt.clone().at(doubt.span.map(moved))).collect(),
            places: Vec::new(),
            text: openers + &self.text[start..range.end],
        }
    }

    /// The words with their markup undone, a line for each line that a person sees. Pictures are left out, and so is
    /// whatever `omitted` covers.
    pub fn plain(&self, omitted: &[Span], context: &Context) -> Result<Text<'_>, Diagnostic> {
        let mut edits: Vec<(Range<usize>, &str)> =
            omitted.iter().map(|span| (span.within(&self.text), "\n\n")).collect();
        let mut end = 0;
        for block in &self.blocks {
            let range = block.range();
            if end > 0 && !self.text[end..range.start].contains('\n') {
                edits.push((range.start..range.start, "\n"));
            }
            // Fences and Org's settings show nothing.
            let gap = &self.text[end..range.start];
            if ["~~~", "```", "#+"].iter().any(|mark| gap.contains(mark)) {
                edits.push((end..range.start, "\n\n"));
            }
            match block.kind {
                Kind::Picture(_) | Kind::Drawing(Some(_)) => edits.push((range.clone(), "")),
                // A comment ends with its line.
                Kind::Item | Kind::Paragraph | Kind::Formula if !self.text_of(block).contains('%') => {
                    let ends = self.text_of(block).match_indices('\n').map(|(at, _)| range.start + at);
                    edits.extend(ends.map(|at| (at..at + 1, " ")));
                }
                _ => {}
            }
            end = range.end;
        }
        edits.sort_by_cached_key(|(range, _)| range.start);
        markup::normalise_edited(&self.text, edits, context)
    }
}
