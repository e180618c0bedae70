//! What the size, the weight and the place of a line say of it: that it is a heading, or carries a paragraph on.

use super::canvas::Glyph;
use super::phrases::Phrase;
use super::spelling::{OPERATORS, are_spaced};
use super::{Content, Piece};
use crate::document::geometry::{least, median, quantile, sort_along};
use crate::text::{label, prose};

const BULLETS: &str = "•◦‣▪●○■–∙·➢➤►▶❖✓";
/// Text of this many times the usual size may be a heading.
const LARGE: f64 = 1.12;

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Heading(u8),
    Bullet,
    /// It opens a paragraph, with so many glyphs that stand out as a title does.
    Opening(usize),
    /// The line above had no room for its first word.
    Wrapped {
        breaks_word: bool,
    },
}

pub struct Row<'a> {
    pub piece: &'a Piece,
    pub role: Role,
    /// A list's number or bullet, where that stands apart.
    pub number: Option<&'a Phrase>,
    /// The rest of a line.
    pub cells: &'a [Phrase],
    /// Its gaps are only the wide spaces of a justified line.
    pub is_prose: bool,
    /// How many levels it is indented.
    pub depth: usize,
    /// Whether a blank line stands above it.
    pub is_apart: bool,
    text: String,
}

/// The measures of the running text.
struct Body {
    size: f64,
    weight: f64,
    left: f64,
    right: f64,
    /// The sizes of the headings, from the largest.
    headings: Vec<f64>,
}

pub fn assign(pieces: &[Piece]) -> Vec<Row<'_>> {
    let body = Body::new(pieces);
    let mut rows: Vec<Row> = Vec::with_capacity(pieces.len());
    for (at, piece) in pieces.iter().enumerate() {
        let mut row = body.row(piece, pieces.get(at + 1));
        if let Some(above) = rows.last() {
            row.is_apart = is_apart(above.piece, piece);
            let sides = [at.checked_sub(2).map(|at| &pieces[at]), Some(piece)];
            let is_justified =
                sides.iter().flatten().any(|side| (side.bounds.x1 - above.piece.bounds.x1).abs() < 0.1);
            if body.wraps(above, &row, is_justified && above.is_prose) {
                let last = above.text.rsplit(' ').next().and_then(|word| word.strip_suffix('-'));
                row.role = Role::Wrapped {
                    breaks_word: above.is_prose
                        && last.is_some_and(|word| word.chars().all(char::is_alphabetic) && !word.is_empty()),
                };
            }
        }
        rows.push(row);
    }
    rows
}

fn is_apart(above: &Piece, below: &Piece) -> bool {
    match (above.phrases().first(), below.phrases().first()) {
        (Some(one), Some(next)) => {
            above.page == below.page && next.baseline - one.baseline > 2.1 * one.size.max(next.size)
        }
        _ => !matches!(above.content, Content::Table(_)),
    }
}

/// `F = …` or `S → …`, which is a line of its own however long the formula above it is.
fn opens_statement(text: &str) -> bool {
    text.split_once(['=', '→'])
        .is_some_and(|(name, _)| name.starts_with(char::is_alphabetic) && name.len() < 16)
}

impl Body {
    fn new(pieces: &[Piece]) -> Self {
        let phrases = || pieces.iter().flat_map(Piece::phrases);
        let glyphs = || phrases().flat_map(|phrase| &phrase.glyphs);
        // Code and scripts are smaller, and may be most of a text.
        let size = quantile(glyphs().map(|glyph| glyph.size), 0.75).unwrap_or(1.0);
        let letters = glyphs().filter(|glyph| glyph.character.is_alphanumeric());
        let weight = quantile(letters.map(|glyph| glyph.weight), 0.3).unwrap_or_default();
        let left = least(phrases().map(|phrase| phrase.bounds.x0));
        let mut ends = Vec::from_iter(phrases().map(|phrase| phrase.bounds.x1));
        sort_along(&mut ends, |end| -end);
        // A few lines may run into the margin.
        let alike = ends.windows(3.max(ends.len() / 50)).find(|ends| ends[0] - ends[ends.len() - 1] < size);
        let right = alike.unwrap_or(&ends).first().copied().unwrap_or_default();
        let mut headings =
            Vec::from_iter(phrases().map(|phrase| phrase.size).filter(|own| *own > LARGE * size));
        sort_along(&mut headings, |size| -size);
        headings.dedup_by(|next, last| *last - *next < 0.3);
        Self { size, weight, left, right, headings }
    }

    fn row<'a>(&self, piece: &'a Piece, below: Option<&Piece>) -> Row<'a> {
        let (mut cells, text) = (piece.phrases(), piece.text());
        let is_bullet = text.starts_with(|first| BULLETS.contains(first));
        let (first, title) = text.split_once('\t').unwrap_or_default();
        let label = label::read(first).filter(|label| label.rest.is_empty());
        let mut role = match (self.level(cells, &text), self.lead(cells, &text, below), &label) {
            (Some(level), ..) => Role::Heading(level),
            // The lowest headings have the size of the text.
            (_, 1.., Some(label))
                if !label.is_closed && cells.get(1).is_some_and(|title| self.is_bold(&title.glyphs)) =>
            {
                Role::Heading((self.headings.len() + label.numerals.len()).min(20) as u8)
            }
            _ if is_bullet => Role::Bullet,
            (_, lead, _) => Role::Opening(lead),
        };
        let mut number = None;
        let is_title =
            matches!(role, Role::Heading(_)) || label::read(title).is_some_and(|own| own.is_announced());
        if label.is_some() && is_title && label::speaks_for_itself(title) {
            cells = &cells[1..];
            // The glyphs that stood out were those of the number.
            if let Role::Opening(lead @ 1..) = &mut role {
                *lead = self.lead(cells, title, below);
            }
        } else if label.is_some_and(|label| label.is_closed) || is_bullet && first.chars().count() == 1 {
            (number, cells) = (cells.first(), &cells[1..]);
        }
        if let [rest @ .., last] = cells
            && self.numbers_equation(last, rest.last().map_or(self.left, |formula| formula.bounds.x1))
        {
            cells = rest;
        }
        let is_close = |pair: &[Phrase]| pair[1].bounds.x0 - pair[0].bounds.x1 < 1.6 * pair[0].size;
        let is_prose = cells.windows(2).all(is_close)
            && text.matches(' ').count() > 2 + cells.len()
            && prose::has_words(&text);
        let depth = ((piece.bounds.x0 - self.left) / (2.0 * self.size)).round().clamp(0.0, 20.0) as usize;
        Row { piece, role, number, cells, is_prose, depth, is_apart: false, text }
    }

    /// Its level, if it is a heading.
    fn level(&self, phrases: &[Phrase], text: &str) -> Option<u8> {
        let glyphs = &phrases.first()?.glyphs;
        let size = median(glyphs.iter().map(|glyph| glyph.size)).filter(|size| *size > LARGE * self.size)?;
        // A formula may be set larger than the text, and a heading would cut its answer short.
        let is_title = label::read(text).is_some_and(|label| label.is_closed || label.is_announced())
            || prose::is_only_words(text)
            || (size > 1.25 * self.size || self.is_bold(glyphs))
                && !text.contains(|sign| OPERATORS.contains(sign));
        let larger = self.headings.iter().take_while(|other| **other - size >= 0.3).count();
        is_title.then_some(larger.min(8) as u8 + 1)
    }

    /// `end` is where the formula before `phrase` ends.
    fn numbers_equation(&self, phrase: &Phrase, end: f64) -> bool {
        let is_number = |text: &str| {
            !text.starts_with('0') && text.chars().all(|digit| digit.is_ascii_digit() || digit == '.')
        };
        phrase.bounds.x0 - end > 3.0 * phrase.size
            && (phrase.bounds.x1 - self.right).abs() < phrase.size
            && phrase.text().strip_prefix('(').and_then(|text| text.strip_suffix(')')).is_some_and(is_number)
    }

    /// A typewriter's letters are as thick as bold ones, but all equally wide.
    fn is_bold(&self, word: &[Glyph]) -> bool {
        let is_typed = word.len() > 3
            && word.iter().all(|glyph| glyph.advance == word[0].advance && !glyph.character.is_numeric());
        !is_typed
            && word.iter().map(|glyph| glyph.weight).sum::<f64>() > 1.35 * self.weight * word.len() as f64
    }

    /// How many glyphs at the start of a line are a title in bold, or a bare number that hangs to the left of its text.
    fn lead(&self, phrases: &[Phrase], text: &str, below: Option<&Piece>) -> usize {
        let Some(first) = phrases.first() else { return 0 };
        let words = Vec::from_iter(first.glyphs.chunk_by(|one, next| !are_spaced(one, next)));
        let is_titled = |word: &&&[Glyph]| {
            self.is_bold(word) && word.iter().all(|glyph| !OPERATORS.contains(glyph.character))
        };
        let bold: usize = words.iter().take_while(is_titled).map(|word| word.len()).sum();
        let title = String::from_iter(first.glyphs[..bold].iter().map(|glyph| glyph.character));
        if (prose::has_words(&title)
            || label::read(&title).is_some_and(|label| label.is_closed || title.contains(char::is_numeric)))
            && (phrases.len() == 1 || prose::has_words(text))
        {
            return bold;
        }
        let hangs = below.is_some_and(|below| below.bounds.x0 > first.bounds.x0 + 0.7 * self.size)
            && words[0].iter().all(|glyph| glyph.character.is_ascii_digit())
            && text.split_whitespace().nth(1).is_some_and(|word| word.starts_with(char::is_uppercase))
            && prose::is_only_words(text);
        if hangs { words[0].len() } else { 0 }
    }

    /// Whether `row` carries on the line `above` it.
    fn wraps(&self, above: &Row, row: &Row, is_justified: bool) -> bool {
        let (Some(line), Some(next)) = (above.running_text(), row.running_text()) else { return false };
        let word = next.glyphs.chunk_by(|one, next| !are_spaced(one, next)).next().unwrap_or_default();
        let room = self.right - above.piece.bounds.x1 - line.size;
        let is_full = (is_justified || room < word.iter().map(|glyph| glyph.advance).sum())
            && above.piece.bounds.x1 - line.bounds.x0 > 15.0 * line.size;
        let indent = (next.bounds.x0 - line.bounds.x0) / line.size;
        is_full && !row.is_apart && (-2.5..3.5).contains(&indent) && !row.starts_anew(above, indent)
    }
}

impl Row<'_> {
    /// Its first phrase, unless it is a row of a table.
    fn running_text(&self) -> Option<&Phrase> {
        self.cells.first().filter(|_| self.cells.len() == 1 || self.is_prose)
    }

    /// Whether it is a line of its own, even below a full one. `indent` is from that, in font sizes.
    fn starts_anew(&self, above: &Row, indent: f64) -> bool {
        let has_ended = above.text.ends_with(['.', ':', '?', '!']);
        let is_own = |label: label::Label| {
            label.is_announced()
                || label.is_closed && indent < 0.5
                || has_ended && (label.is_closed || label.keyword.is_some())
        };
        if self.number.is_some() || label::read(&self.text).is_some_and(is_own) {
            return true;
        }
        match (self.role, above.role) {
            (Role::Heading(_), _) => (self.cells[0].size - above.cells[0].size).abs() > 0.3,
            (Role::Bullet, _) | (_, Role::Heading(_)) => true,
            (Role::Opening(1..), _) if has_ended => true,
            _ => opens_statement(&self.text) && !above.is_prose,
        }
    }
}
