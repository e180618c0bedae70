//! Collects a converted document: paragraphs as lines, tables as Markdown rows, scripts as in LaTeX.

#[cfg(test)]
mod tests;

use std::iter::repeat_n;
use std::ops::Range;
use std::sync::Arc;

use unicode_normalization::UnicodeNormalization;

use super::doubts::{self, Look};
use super::figure::Figure;
use super::outline::{Block, Kind, Outline, Region, line_ends};
use super::{DRAWING, PICTURE};
use crate::diagnostic::Span;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Position {
    #[default]
    Line,
    Raised,
    Lowered,
}

/// Where a block begins. It lasts until the next.
#[derive(Clone)]
struct Start {
    at: usize,
    /// `None` for text that is in no block.
    kind: Option<Kind>,
    depth: usize,
    line: Option<usize>,
}

/// `None` for a cell that a neighbour covers.
pub type Cell = Option<Box<Page>>;

/// How many columns one cell may span, as in Word.
const WIDEST_CELL: usize = 63;

#[derive(Clone, Default)]
pub struct Page {
    text: String,
    /// One for each byte of the text.
    looks: Vec<Look>,
    starts: Vec<Start>,
    places: Vec<(usize, Region)>,
    position: Position,
    /// How many lists are around the next block.
    pub depth: usize,
    /// The file's line for the next block, if the file has lines.
    pub line: Option<usize>,
}

impl Page {
    /// Neighbouring runs in one position make one script: an editor may cut `10` in two.
    pub fn write(&mut self, text: &str, position: Position, look: Look) {
        let position = if text.trim().is_empty() { Position::Line } else { position };
        if !text.is_empty() {
            self.shift(position);
        }
        self.add(text, if position == Position::Line { look } else { look.in_script() });
    }

    fn shift(&mut self, position: Position) {
        if position != self.position {
            self.add(if self.position == Position::Line { "" } else { "}" }, Look::Plain);
            let opening = match position {
                Position::Line => "",
                Position::Raised => "^{",
                Position::Lowered => "_{",
            };
            self.add(opening, Look::Plain);
            self.position = position;
        }
    }

    fn add(&mut self, text: &str, look: Look) {
        self.text += text;
        self.looks.extend(repeat_n(look, text.len()));
    }

    pub fn push(&mut self, text: &str) {
        self.write(text, Position::Line, Look::Plain);
    }

    pub fn end_script(&mut self) {
        self.shift(Position::Line);
    }

    /// Takes back a hyphen.
    pub fn drop_last(&mut self) {
        self.text.pop();
        self.looks.truncate(self.text.len());
    }

    /// What is written next stands in `region`.
    pub fn place(&mut self, region: Region) {
        self.places.push((self.len(), region));
    }

    pub fn set_look(&mut self, range: Range<usize>, look: Look) {
        self.looks.get_mut(range).into_iter().for_each(|looks| looks.fill(look));
    }

    /// Doubts the last word so far.
    pub fn doubt_last(&mut self, look: Look) {
        let end = self.text.trim_end().len();
        self.set_look(end.saturating_sub(1)..end, look);
    }

    /// As a cell that spans so many columns, with those that it covers.
    pub fn into_cells(self, span: usize) -> impl Iterator<Item = Cell> {
        [Some(Box::new(self))].into_iter().chain(repeat_n(None, span.clamp(1, WIDEST_CELL) - 1))
    }

    pub fn is_blank(&self) -> bool {
        self.text.trim().is_empty()
    }

    pub fn into_text(self) -> String {
        self.text.nfc().collect()
    }

    pub fn len(&self) -> usize {
        self.text.len()
    }

    /// A line end if there is no text yet.
    pub fn last(&self) -> char {
        self.text.chars().next_back().unwrap_or('\n')
    }

    fn start(&mut self, kind: impl Into<Option<Kind>>) {
        self.starts.push(Start { at: self.len(), kind: kind.into(), depth: self.depth, line: self.line });
    }

    /// Within a line it does nothing, as after the number of an item.
    pub fn begin(&mut self, kind: Kind) {
        let follows_bullet =
            self.starts.last().is_some_and(|last| last.at == self.len() && last.kind == Some(Kind::Item));
        if self.last() == '\n' && !(follows_bullet && kind == Kind::Paragraph) {
            self.start(kind);
        }
    }

    /// The mark is in the text, but not in the block.
    pub fn heading(&mut self, level: u8) {
        self.shift(Position::Line);
        self.depth = 0;
        self.start(None);
        self.push("# ");
        self.start(Kind::Heading(level));
    }

    /// Makes a heading of the item that has just begun.
    pub fn promote(&mut self, level: u8) {
        if let Some(item) = self.starts.last_mut().filter(|last| last.kind == Some(Kind::Item)) {
            item.kind = Some(Kind::Heading(level));
        }
    }

    /// A block that may stand within a line, and splits it.
    fn inset(&mut self, kind: Kind, text: &str, look: Look) {
        self.shift(Position::Line);
        self.start(kind);
        self.add(text, look);
        self.start(Kind::Paragraph);
    }

    pub fn picture(&mut self, file: Option<&str>) {
        self.inset(Kind::Picture(file.map(Box::from)), PICTURE, Look::Plain);
    }

    pub fn drawing(&mut self, figure: Arc<Figure>, look: Look) {
        self.inset(Kind::Drawing(Some(figure)), DRAWING, look);
    }

    pub fn formula(&mut self, (text, look): (String, Look)) {
        if text.contains('\n') && text.lines().all(|line| line.starts_with("| ") && line.ends_with(" |")) {
            self.inset(Kind::Table, &text, look);
        } else {
            self.write(&text, Position::Line, look);
        }
    }

    /// A row with one cell, or with a cell that holds a table or rules, only frames its paragraphs.
    pub fn row(&mut self, cells: Vec<Cell>) {
        let is_frame =
            |text: &str| text.contains('\n') && (text.contains(['|', '→', ':']) || text.contains("->"));
        let frames = cells.len() == 1 || cells.iter().flatten().any(|cell| is_frame(cell.text.trim()));
        let [opening, between, closing] = if frames { ["", "\n", "\n"] } else { ["| ", " | ", " |\n"] };
        self.shift(Position::Line);
        let is_head = self.starts.last().is_none_or(|last| last.kind != Some(Kind::Table));
        if !frames && is_head {
            self.start(Kind::Table);
        }
        let mut look = Look::Plain;
        self.push(opening);
        for (column, cell) in cells.into_iter().enumerate() {
            self.add(if column > 0 { between } else { "" }, look);
            // Headings are often merged, and lose nothing by it.
            look =
                if cell.is_some() || frames || is_head || column == 0 { Look::Plain } else { Look::Merged };
            let Some(mut cell) = cell else { continue };
            cell.shift(Position::Line);
            let (text, margin) = (cell.text.trim(), cell.len() - cell.text.trim_start().len());
            if frames {
                let place = |at: usize| self.text.len() + at.saturating_sub(margin).min(text.len());
                self.starts
                    .extend(cell.starts.into_iter().map(|start| Start { at: place(start.at), ..start }));
            }
            self.text += &text.replace('\n', if frames { "\n" } else { " " });
            self.looks.extend(&cell.looks[margin..margin + text.len()]);
        }
        self.add(closing, look);
        if frames {
            self.start(Kind::Paragraph);
        }
    }

    pub fn into_outline(mut self) -> Outline {
        self.shift(Position::Line);
        let doubts = doubts::find(&self.text, &self.looks);
        // Composing characters moves every place after them.
        let mut places = Vec::from_iter(self.starts.iter().map(|start| start.at));
        places.extend(doubts.iter().flat_map(|(range, _)| [range.start, range.end]));
        places.extend(self.places.iter().map(|(at, _)| *at).chain([self.len()]));
        places.sort_unstable();
        let (mut outline, mut composed, mut from) = (Outline::default(), Vec::new(), 0);
        for &place in &places {
            outline.text.extend(self.text[from..place].nfc());
            composed.push(outline.text.len());
            from = place;
        }
        let moved = |at| composed[places.partition_point(|&place| place < at)];
        for (range, doubt) in doubts {
            outline.doubts.push(doubt.at(Span::new(moved(range.start), moved(range.end))));
        }
        outline.places = self.places.iter().map(|&(at, region)| (moved(at), region)).collect();
        let ends = Vec::from_iter(self.starts.iter().map(|start| start.at).chain([self.len()]));
        let first = Start { at: 0, kind: Some(Kind::Paragraph), depth: 0, line: None };
        let mut line = 1;
        for (start, end) in [first].into_iter().chain(self.starts).zip(ends) {
            let range = moved(start.at)..moved(end);
            let lines = line_ends(&outline.text[range.clone()]);
            mark(&mut outline, Start { at: range.start, ..start }, range.end, line);
            line += lines;
        }
        outline
    }
}

/// Running text gives a block for each line, and for each part of a formula that only a person can read.
fn mark(outline: &mut Outline, start: Start, end: usize, line_in_text: usize) {
    let Start { mut at, kind: Some(mut kind), depth, .. } = start else { return };
    let line = start.line.unwrap_or(line_in_text);
    let indent = |kind: &Kind| {
        Block::LEVEL * depth.saturating_sub(usize::from(matches!(kind, Kind::Item | Kind::Heading(_))))
    };
    if !matches!(kind, Kind::Heading(_) | Kind::Item | Kind::Paragraph) {
        return outline.mark(kind.clone(), at..end, line, indent(&kind));
    }
    let text = outline.text[at..end].to_owned();
    for (line, row) in (line..).zip(text.split_inclusive('\n')) {
        for piece in row.split_inclusive(PICTURE) {
            let words = at + piece.strip_suffix(PICTURE).unwrap_or(piece).len();
            outline.mark(kind.clone(), at..words, line, indent(&kind));
            (at, kind) = (at + piece.len(), Kind::Paragraph);
            outline.mark(Kind::Picture(None), words..at, line, indent(&kind));
        }
    }
}

/// A row of plain cells, as text.
pub fn row(cells: &[String]) -> String {
    let cell = |text: &String| {
        let mut page = Page::default();
        page.push(text);
        Some(Box::new(page))
    };
    let mut page = Page::default();
    page.row(cells.iter().map(cell).collect());
    page.text.pop();
    page.text
}
