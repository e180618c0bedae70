//! What a page is made of, in no format. Every string is plain text: each renderer escapes it.

use unicode_width::UnicodeWidthStr;

use super::diagram::Svg;
use super::note::{Note, Underlined};
use super::prose::Prose;
use super::text::visible;
use crate::diagnostic::counted;

#[derive(Clone, Debug)]
pub enum Block {
    Paragraph(Prose),
    Listing(Listing),
    Note(Note),
    Words(Words),
    Diff(Diff),
    Table(Table),
    Heading(&'static str),
    List(List),
    Pointer(Pointer),
    Diagram(Diagram),
    /// A transition table.
    Moves(Table),
    Chain(Chain),
    Pairing(Pairing),
    Edited(Edited),
}

impl Block {
    pub fn paragraph(text: &str) -> Self {
        Self::Paragraph(Prose::new(text))
    }
}

#[derive(Clone, Debug)]
pub struct List(pub Vec<Prose>);

/// A sentence about a place in the student's text.
#[derive(Clone, Debug)]
pub struct Pointer {
    pub text: Prose,
    pub underlined: Option<Underlined>,
}

/// A machine, drawn.
#[derive(Clone, Debug)]
pub struct Diagram {
    pub caption: String,
    pub svg: Svg,
    /// For the formats that have no pictures.
    pub stand_in: Box<Block>,
}

/// A run or a derivation.
#[derive(Clone, Debug)]
pub struct Chain {
    pub caption: &'static str,
    pub links: Vec<Link>,
}

#[derive(Clone, Debug)]
pub struct Link {
    /// What the arrow into it reads, in a run.
    pub reads: Option<String>,
    pub to: String,
}

impl Link {
    /// Stands for the steps that are left out.
    pub(super) fn gap(steps: usize) -> Self {
        Self { reads: None, to: format!("… {} …", counted(steps, "step")) }
    }
}

/// `count` items, with a gap in place of the middle of a long list.
pub(super) fn abridged<T>(count: usize, item: impl Fn(usize) -> T, gap: impl Fn(usize) -> T) -> Vec<T> {
    const AT_EACH_END: usize = 10;
    if count <= 2 * AT_EACH_END + 2 {
        return (0..count).map(item).collect();
    }
    let (start, end) = (0..AT_EACH_END, count - AT_EACH_END..count);
    start.map(&item).chain([gap(count - 2 * AT_EACH_END)]).chain(end.map(&item)).collect()
}

impl Chain {
    pub fn text(&self) -> String {
        let link = |(place, link): (usize, &Link)| {
            let arrow = link.reads.as_ref().map_or("⇒".to_owned(), |reads| format!("–{reads}→"));
            let space = if place % 8 == 0 { "\n  " } else { " " };
            if place == 0 { link.to.clone() } else { format!("{space}{arrow} {}", link.to) }
        };
        self.links.iter().enumerate().map(link).collect()
    }
}

/// Parts of a regex, each with the letters that it matches.
#[derive(Clone, Debug)]
pub struct Pairing {
    pub caption: &'static str,
    pub pairs: Vec<(String, String)>,
}

impl Pairing {
    pub fn text(&self) -> String {
        let width = self.pairs.iter().map(|(part, _)| part.width()).max().unwrap_or(0);
        let line = |(part, letters): &(String, String)| {
            format!("{part}{}  takes  {letters}", " ".repeat(width - part.width()))
        };
        self.pairs.iter().map(line).collect::<Vec<_>>().join("\n")
    }
}

/// One line, before and after a change.
#[derive(Clone, Debug)]
pub struct Edited {
    pub caption: &'static str,
    pub pieces: Vec<(Change, String)>,
}

impl Edited {
    /// The line before and the line after: its sign, and its pieces, each with whether it is changed.
    pub fn sides(&self) -> [(Change, Vec<(&str, bool)>); 2] {
        [Change::Removed, Change::Added].map(|side| {
            let pieces = self.pieces.iter().filter(|(change, _)| [side, Change::Kept].contains(change));
            (side, pieces.map(|(change, text)| (text.as_str(), *change == side)).collect())
        })
    }

    /// For a fixed-width font, with carets under what changed.
    pub fn text(&self) -> String {
        let sides = self.sides().map(|(side, pieces)| {
            let line: String = pieces.iter().map(|&(text, _)| text).collect();
            let under =
                |&(text, is_changed): &(&str, bool)| if is_changed { "^" } else { " " }.repeat(text.width());
            let carets: String = pieces.iter().map(under).collect();
            format!("{} {line}\n  {carets}", side.sign()).trim_end().to_owned()
        });
        sides.join("\n")
    }
}

/// Text whose lines and spaces matter.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Listing {
    pub caption: String,
    pub text: String,
}

impl Listing {
    /// Bytes shown, so that one huge file does not make a page unusable.
    const LONGEST: usize = 40_000;

    pub fn new(caption: &str, text: &str) -> Self {
        let text = text.trim_end().trim_start_matches(['\r', '\n']);
        let (shown, rest) = text.split_at(text.floor_char_boundary(Self::LONGEST));
        let mut text = visible(shown);
        if !rest.is_empty() {
            text += &format!("\n[{} not shown]", counted(rest.chars().count(), "more character"));
        }
        Self { caption: visible(caption), text }
    }

    /// Whether it is better folded away, where the format can do that.
    pub fn is_long(&self) -> bool {
        self.text.len() > 700 || self.text.lines().count() > 24
    }
}

#[derive(Clone, Debug)]
pub struct Words {
    pub caption: &'static str,
    pub words: Vec<String>,
}

#[derive(Clone, Debug)]
pub struct Diff {
    pub caption: &'static str,
    pub lines: Vec<DiffLine>,
}

impl Diff {
    /// For a fixed-width font, with the remarks in a column.
    pub fn text(&self) -> String {
        let width = self.lines.iter().map(|line| line.text.width()).max().unwrap_or(0);
        let lines = self.lines.iter().map(|line| {
            let gap = " ".repeat(if line.remark.is_empty() { 0 } else { width - line.text.width() + 3 });
            format!("{} {}{gap}{}", line.change.sign(), line.text, line.remark).trim_end().to_owned()
        });
        lines.collect::<Vec<_>>().join("\n")
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DiffLine {
    pub change: Change,
    pub text: String,
    /// What the change means; empty for a kept line.
    pub remark: &'static str,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Change {
    Kept,
    Removed,
    Added,
}

impl Change {
    pub fn sign(self) -> char {
        match self {
            Self::Kept => ' ',
            Self::Removed => '-',
            Self::Added => '+',
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Kept => "kept",
            Self::Removed => "removed",
            Self::Added => "added",
        }
    }
}

#[derive(Clone, Debug)]
pub struct Table {
    pub caption: String,
    pub head: Vec<String>,
    pub rows: Vec<Vec<Cell>>,
}

#[derive(Clone, Debug)]
pub struct Cell {
    pub text: String,
    pub stressed: bool,
}
