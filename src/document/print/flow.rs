//! Writes the pieces of all pages as one outline: headings, paragraphs, aligned rows and all that stands between them.

use super::canvas::Glyph;
use super::phrases::Phrase;
use super::tables::{Columns, Table};
use super::{Content, Piece, spelling};
use crate::document::doubts::Look;
use crate::document::figure::median;
use crate::document::outline::{Kind, Outline, Region};
use crate::document::page::Page;
use crate::text::{label, prose};

const BULLETS: &str = "•◦‣▪●○■–∙·➢➤►▶❖✓";
const OPERATORS: &str = "*∗|+=∪→";

/// A piece, and its page.
pub type Placed = (usize, Piece);

/// The measures of the running text.
struct Body {
    size: f64,
    weight: f64,
    left: f64,
    right: f64,
    /// The sizes of the headings, from the largest.
    headings: Vec<f64>,
}

pub fn write(pieces: &[Placed]) -> Outline {
    let (body, mut page) = (Body::new(pieces), Page::default());
    let mut at = 0_usize;
    for rows in pieces.chunk_by(|one, next| are_aligned(&one.1, &next.1)) {
        let columns = (rows.len() > 1).then(|| Columns::new(rows.iter().flat_map(|(_, piece)| cells(piece))));
        for placed @ (number, piece) in rows {
            let (above, below) = (at.checked_sub(1).map(|above| &pieces[above]), pieces.get(at + 1));
            let wraps = above.is_some_and(|above| body.wraps(above, placed));
            if wraps {
                page.wrap();
            } else {
                page.push(above.map_or("", |above| if is_apart(above, placed) { "\n\n" } else { "\n" }));
                body.begin(piece, &mut page);
            }
            page.place(Region::new(*number, piece.bounds));
            match &piece.content {
                Content::Line(_) => {
                    let lead = if wraps { 0 } else { body.lead(piece, below.map(|(_, below)| below)) };
                    write_line(piece, lead, columns.as_ref(), &mut page);
                }
                Content::Table(table, look) => write_table(table, *look, &mut page),
                Content::Drawing(figure, look) => page.drawing(figure.clone(), *look),
                Content::Picture => page.picture(None),
            }
            at += 1;
        }
    }
    page.into_outline()
}

fn is_bullet(phrase: &Phrase) -> bool {
    BULLETS.contains(phrase.glyphs[0].character)
}

/// The phrases of a line, less a number or a bullet that stands apart.
fn cells(piece: &Piece) -> &[Phrase] {
    let is_number = |phrase: &Phrase| {
        is_bullet(phrase) && phrase.glyphs.len() == 1
            || label::read(&phrase.text()).is_some_and(|label| label.is_closed && label.rest.is_empty())
    };
    match piece.phrases() {
        [first, rest @ ..] if !rest.is_empty() && is_number(first) => rest,
        all => all,
    }
}

fn are_aligned(one: &Piece, next: &Piece) -> bool {
    cells(one).len() > 1 && cells(next).len() > 1
}

/// Whether a blank line parts them.
fn is_apart((page, above): &Placed, (next_page, below): &Placed) -> bool {
    match (above.phrases().first(), below.phrases().first()) {
        (Some(one), Some(next)) => {
            page == next_page && next.baseline - one.baseline > 2.1 * one.size.max(next.size)
        }
        _ => !matches!(above.content, Content::Table(..)),
    }
}

/// A tab stands for each column that is passed, so that an empty cell keeps its place. The first `lead` glyphs are
/// marked as bold.
fn write_line(piece: &Piece, lead: usize, columns: Option<&Columns>, page: &mut Page) {
    let (all, cells) = (piece.phrases(), cells(piece));
    let mut column = 0;
    for (at, phrase) in all.iter().enumerate() {
        match (at + cells.len()).checked_sub(all.len()) {
            Some(cell) => {
                let own = columns.map_or(0, |columns| columns.of(phrase)).max(column + usize::from(cell > 0));
                page.push(if cell == 0 && at > 0 { " " } else { "" });
                page.push(&"\t".repeat(own - std::mem::replace(&mut column, own)));
            }
            None if is_bullet(phrase) => {
                page.push("•");
                continue;
            }
            None => {}
        }
        spelling::write(phrase, if at == 0 { lead } else { 0 }, page);
    }
}

fn write_table(table: &Table, look: Look, page: &mut Page) {
    let cell = |phrases: &Vec<Phrase>| {
        let mut cell = Page::default();
        for (at, phrase) in phrases.iter().enumerate() {
            spelling::write(phrase, 0, &mut cell);
            let is_last_on_line =
                phrases.get(at + 1).is_none_or(|next| next.bounds.y0 > phrase.bounds.center().y);
            cell.push(if is_last_on_line { "\n" } else { " " });
        }
        (cell, 0)
    };
    let start = page.len();
    table.iter().for_each(|row| page.row(row.iter().map(cell).collect()));
    if look != Look::Plain {
        page.set_look(start..start + 1, look);
    }
}

fn upper_quartile(values: impl Iterator<Item = f64>) -> f64 {
    let mut values = Vec::from_iter(values);
    values.sort_unstable_by(f64::total_cmp);
    values.get(values.len() * 3 / 4).copied().unwrap_or(1.0)
}

impl Body {
    fn new(pieces: &[Placed]) -> Self {
        let phrases = || pieces.iter().flat_map(|(_, piece)| piece.phrases());
        // Code and scripts are smaller, and may be most of a text.
        let size = upper_quartile(phrases().flat_map(|phrase| &phrase.glyphs).map(|glyph| glyph.size));
        let weight =
            median(phrases().flat_map(|phrase| &phrase.glyphs).map(|glyph| glyph.weight)).unwrap_or_default();
        let left = phrases().map(|phrase| phrase.bounds.x0).fold(f64::INFINITY, f64::min);
        let mut ends = Vec::from_iter(phrases().map(|phrase| phrase.bounds.x1));
        ends.sort_by(|one, other| other.total_cmp(one));
        // A few lines may run into the margin.
        let mut alike = ends.windows(3.max(ends.len() / 50));
        let right = alike
            .find(|ends| ends[0] - ends[ends.len() - 1] < size)
            .unwrap_or(&ends)
            .first()
            .copied()
            .unwrap_or_default();
        let mut headings =
            Vec::from_iter(phrases().map(|phrase| phrase.size).filter(|own| *own > 1.12 * size));
        headings.sort_by(|one, other| other.total_cmp(one));
        headings.dedup_by(|next, last| *last - *next < 0.3);
        Self { size, weight, left, right, headings }
    }

    /// Its level, if it is a heading.
    fn level(&self, piece: &Piece) -> Option<u8> {
        let glyphs = &piece.phrases().first()?.glyphs;
        let size = median(glyphs.iter().map(|glyph| glyph.size)).filter(|size| *size > 1.12 * self.size)?;
        // A formula may be set larger than the text, and a heading would cut its answer short.
        let text = piece.text();
        let is_title = label::read(&text).is_some_and(|label| label.is_closed || label.is_announced())
            || prose::is_only_words(&text)
            || (size > 1.25 * self.size || self.is_bold(glyphs))
                && !text.contains(|sign| OPERATORS.contains(sign));
        let larger = self.headings.iter().take_while(|other| **other - size >= 0.3).count();
        is_title.then_some(larger.min(8) as u8 + 1)
    }

    fn begin(&self, piece: &Piece, page: &mut Page) {
        let Some(first) = piece.phrases().first() else { return };
        let depth = ((first.bounds.x0 - self.left) / (2.0 * self.size)).round().clamp(0.0, 20.0) as usize;
        match self.level(piece) {
            Some(level) => page.heading(level),
            None => {
                page.depth = depth + usize::from(is_bullet(first));
                page.begin(if is_bullet(first) { Kind::Item } else { Kind::Paragraph });
            }
        }
    }

    fn is_bold(&self, word: &[Glyph]) -> bool {
        word.iter().map(|glyph| glyph.weight).sum::<f64>() > 1.3 * self.weight * word.len() as f64
    }

    /// How many glyphs at the start of a line stand out as a title does: words in bold, or a bare number that hangs
    /// to the left of its text.
    fn lead(&self, piece: &Piece, below: Option<&Piece>) -> usize {
        let Some(first) =
            piece.phrases().first().filter(|first| self.level(piece).is_none() && !is_bullet(first))
        else {
            return 0;
        };
        let words = Vec::from_iter(first.glyphs.chunk_by(|one, next| !spelling::are_spaced(one, next)));
        let is_titled = |word: &&&[Glyph]| {
            self.is_bold(word) && word.iter().all(|glyph| !OPERATORS.contains(glyph.character))
        };
        let bold: usize = words.iter().take_while(is_titled).map(|word| word.len()).sum();
        let hangs = below.is_some_and(|below| below.bounds.x0 > first.bounds.x0 + 0.7 * self.size)
            && words[0].iter().all(|glyph| glyph.character.is_ascii_digit())
            && piece
                .text()
                .split_whitespace()
                .nth(1)
                .is_some_and(|word| word.starts_with(char::is_uppercase))
            && prose::is_only_words(&piece.text());
        let is_text = piece.phrases().len() == 1 || prose::has_words(&piece.text());
        if hangs { bold.max(words[0].len()) } else { bold * usize::from(is_text) }
    }

    /// Whether the lower line carries the upper one on, which had no room for its first word.
    fn wraps(&self, above: &Placed, below: &Placed) -> bool {
        let ([line], [next]) = (cells(&above.1), below.1.phrases()) else { return false };
        let text = next.text();
        let share = text.split(' ').next().unwrap_or_default().len() as f64 / text.len().max(1) as f64;
        let is_full = line.bounds.x1 + share * next.bounds.width() + line.size > self.right
            && line.bounds.width() > 20.0 * line.size;
        let indent = (next.bounds.x0 - line.bounds.x0) / line.size;
        let has_ended = line.glyphs.last().is_some_and(|last| ".:?!".contains(last.character));
        let is_numbered = label::read(&text).is_some_and(|label| {
            label.keyword.is_some() && has_ended
                || label.is_announced()
                || label.is_closed && (has_ended || indent < 0.5)
        });
        let opens = is_bullet(next) || is_numbered || has_ended && self.lead(&below.1, None) > 0;
        is_full
            && (-2.5..3.5).contains(&indent)
            && !opens
            && !is_apart(above, below)
            && self.level(&above.1) == self.level(&below.1)
    }
}
