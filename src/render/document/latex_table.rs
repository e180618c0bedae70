//! A table in LaTeX that fits the page: long cells wrap, and many columns are split among several tables.

use std::fmt::{self, Formatter};

use unicode_width::UnicodeWidthStr;

use crate::render::blocks::{Cell, Table};
use crate::render::latex::escaped;

/// Widths are in characters: of a line, of the space between two columns, and the least that a cell wraps to.
const LINE: usize = 84;
const GAP: usize = 3;
const NARROWEST_WRAPPED: usize = 16;
/// In a wrapped cell, a line may break after this many characters even with no sign among them.
const LONGEST_RUN: usize = 14;

pub fn table(f: &mut Formatter<'_>, table: &Table) -> fmt::Result {
    let widest = |(column, title): (usize, &String)| {
        let cells = table.rows.iter().filter_map(|row| row.get(column));
        cells.map(|cell| cell.text.width()).fold(title.width(), usize::max)
    };
    let widths: Vec<usize> = table.head.iter().enumerate().map(widest).collect();
    // Every piece repeats the first column, which names the rows.
    let mut columns = vec![0];
    for column in 1..widths.len() {
        let wider = span(columns.iter().chain([&column]).map(|&each| widths[each]), NARROWEST_WRAPPED);
        if columns.len() > 1 && wider > LINE {
            piece(f, table, &std::mem::replace(&mut columns, vec![0]), &widths)?;
        }
        columns.push(column);
    }
    if widths.is_empty() { Ok(()) } else { piece(f, table, &columns, &widths) }
}

/// The width of these columns, if none is wider than `most`.
fn span(widths: impl Iterator<Item = usize>, most: usize) -> usize {
    widths.map(|width| width.min(most) + GAP).sum()
}

fn piece(f: &mut Formatter<'_>, table: &Table, columns: &[usize], widths: &[usize]) -> fmt::Result {
    let own = || columns.iter().map(|&column| widths[column]);
    let most =
        (NARROWEST_WRAPPED..LINE).rev().find(|&most| span(own(), most) <= LINE).unwrap_or(NARROWEST_WRAPPED);
    let wrapped =
        format!(">{{\\raggedright\\arraybackslash}}p{{{:.3}\\linewidth}}", most as f64 / LINE as f64);
    let shapes: String = own().map(|width| if width > most { wrapped.as_str() } else { "l" }).collect();
    let text =
        |column: usize, text: &str| if widths[column] > most { breakable(text) } else { escaped(text) };
    let head: Vec<String> = columns.iter().map(|&column| text(column, &table.head[column])).collect();
    writeln!(f, "\\begin{{rows}}{{{shapes}}}\n\\toprule\n{} \\\\\n\\midrule\n\\endhead", head.join(" & "))?;
    for row in &table.rows {
        let cell = |&column: &usize| match row.get(column) {
            Some(Cell { text: own, stressed: true }) => format!("\\textbf{{{}}}", text(column, own)),
            cell => text(column, cell.map_or("", |cell| &cell.text)),
        };
        writeln!(f, "{} \\\\", columns.iter().map(cell).collect::<Vec<_>>().join(" & "))?;
    }
    writeln!(f, "\\bottomrule\n\\end{{rows}}")
}

/// Sets and regexes have no spaces to break at.
fn breakable(text: &str) -> String {
    let mut run = 0;
    let ends_piece = |character: char| {
        run = if " ,|+".contains(character) || run == LONGEST_RUN { 0 } else { run + 1 };
        run == 0 && character != ' '
    };
    text.split_inclusive(ends_piece).map(escaped).collect::<Vec<_>>().join("\\allowbreak{}")
}
