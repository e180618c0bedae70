//! A chain in a table, with a column for the expressions and others for numbers and reasons.

use crate::notation::Context;
use crate::text::{Sense, lexicon, prose};

fn cells(line: &str) -> Option<Vec<&str>> {
    Some(line.strip_prefix('|')?.strip_suffix('|')?.split('|').map(str::trim).collect())
}

/// The column of the expressions, if these cells are a heading that names just one.
fn column(heading: &[&str], context: &Context) -> Option<usize> {
    let is_wording = |cell: &&str| ["", "#"].contains(cell) || prose::is_prose(cell, context);
    heading.iter().all(is_wording).then_some(())?;
    let only = |fits: &dyn Fn(&str) -> bool| {
        let mut found = (0..heading.len()).filter(|&at| fits(heading[at]));
        found.next().map(|at| found.next().is_none().then_some(at))
    };
    only(&|cell| prose::says(cell, Sense::Expression) || lexicon::means(cell, Sense::Statement))
        .or_else(|| only(&|cell| lexicon::means(cell, Sense::Step)))?
}

/// Each row becomes its expression, and the other cells are given apart. A row with more bars than the heading
/// stays whole, since some of them are unions.
pub fn unpack<'a>(lines: Vec<&'a str>, context: &Context) -> (Vec<&'a str>, Vec<&'a str>) {
    let (mut kept, mut others, mut layout) = (Vec::new(), Vec::new(), None);
    for line in lines {
        let Some(mut row) = cells(line) else {
            layout = None;
            kept.push(line);
            continue;
        };
        match layout {
            None if let Some(column) = column(&row, context) => layout = Some((column, row.len())),
            Some(_) if line.chars().all(|mark| "|-: ".contains(mark)) => {}
            Some((column, width)) if row.len() == width => {
                kept.push(row.remove(column));
                others.extend(row);
            }
            _ => kept.push(line),
        }
    }
    (kept, others)
}
