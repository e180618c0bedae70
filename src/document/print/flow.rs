//! Writes the rows of all pages as one outline.

use super::phrases::Phrase;
use super::roles::{Role, Row};
use super::tables::{Columns, Table};
use super::{Content, spelling};
use crate::document::doubts::Look;
use crate::document::outline::{Kind, Outline, Region};
use crate::document::page::Page;

/// Each row is filled up with tabs, and no real table is wider.
const MOST_COLUMNS: usize = 256;

pub fn write(rows: &[Row]) -> Outline {
    let mut page = Page::default();
    let has_columns = |row: &Row| row.cells.len() > 1 && !row.is_prose;
    for aligned in rows.chunk_by(|one, next| has_columns(one) && has_columns(next)) {
        let columns = (aligned.len() > 1).then(|| Columns::new(aligned.iter().flat_map(|row| row.cells)));
        let columns = columns.filter(|columns| columns.count() <= MOST_COLUMNS);
        for row in aligned {
            begin(row, &mut page);
            page.place(Region::new(row.piece.page, row.piece.bounds));
            match &row.piece.content {
                Content::Line(_) => write_line(row, columns.as_ref(), &mut page),
                Content::Table(table) => write_table(table, row.piece.look, &mut page),
                Content::Drawing(figure) => page.drawing(figure.clone(), row.piece.look),
                Content::Picture => page.picture(None),
            }
        }
    }
    page.into_outline()
}

fn begin(row: &Row, page: &mut Page) {
    if !matches!(row.role, Role::Wrapped { .. }) && page.len() > 0 {
        page.push(if row.is_apart { "\n\n" } else { "\n" });
    }
    page.depth = row.depth + usize::from(row.role == Role::Bullet);
    match row.role {
        Role::Wrapped { breaks_word: true } => page.drop_last(),
        Role::Wrapped { breaks_word: false } => page.push(" "),
        Role::Heading(level) => page.heading(level),
        Role::Bullet => page.begin(Kind::Item),
        Role::Opening(_) => page.begin(Kind::Paragraph),
    }
}

/// A tab stands for each column that is passed, so that an empty cell keeps its place.
fn write_line(row: &Row, columns: Option<&Columns>, page: &mut Page) {
    let mut bold = if let Role::Opening(lead) = row.role { lead } else { 0 };
    if let Some(number) = row.number {
        match row.role {
            Role::Bullet => page.push("•"),
            _ => spelling::write(number, std::mem::take(&mut bold), page),
        }
        page.push(" ");
    }
    let mut column = 0;
    for (at, cell) in row.cells.iter().enumerate() {
        let own = columns.map_or(0, |columns| columns.of(cell)).max(column + usize::from(at > 0));
        let between = match row.cells[..at].last() {
            _ if row.is_prose => " ",
            Some(before) if columns.is_none() && stands_off(before, cell) => "\n",
            _ => "\t",
        };
        page.push(&between.repeat(own - std::mem::replace(&mut column, own)));
        spelling::write(cell, std::mem::take(&mut bold), page);
    }
    page.push(&"\t".repeat(columns.map_or(0, Columns::count).saturating_sub(column + 1)));
}

/// What stands far to the right of a formula is a remark, and no factor of it.
fn stands_off(formula: &Phrase, next: &Phrase) -> bool {
    next.bounds.x0 - formula.bounds.x1 > 1.8 * formula.size
        && formula.glyphs.iter().any(|glyph| "*∗∪|+".contains(glyph.character))
}

fn write_table(table: &Table, look: Look, page: &mut Page) {
    let cell = |phrases: &Vec<Phrase>| {
        let mut cell = Page::default();
        for (at, phrase) in phrases.iter().enumerate() {
            spelling::write(phrase, 0, &mut cell);
            let ends_line = phrases.get(at + 1).is_none_or(|next| next.bounds.y0 > phrase.bounds.center().y);
            cell.push(if ends_line { "\n" } else { " " });
        }
        Some(Box::new(cell))
    };
    let start = page.len();
    table.iter().for_each(|row| page.row(row.iter().map(cell).collect()));
    if look != Look::Plain {
        page.set_look(start..start + 1, look);
    }
}
