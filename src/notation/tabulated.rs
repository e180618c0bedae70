//! Takes a regex or a grammar out of a table, whose bars would be taken for unions.

use super::Context;
use crate::limits::Limit;
use crate::text::{Sense, Text, prose};

/// `text` with each cell of its table on a line. `None` unless a heading says where an answer stands.
pub fn unpack(text: &Text, context: &Context) -> Option<Text<'static>> {
    let source = text.as_str();
    context.limits.check(Limit::Steps, source.len().saturating_mul(prose::STEPS_PER_BYTE)).ok()?;
    let mut unpacked = Text::rewritten();
    let mut write = |pieces: &[&str]| {
        for (at, piece) in pieces.iter().enumerate() {
            unpacked.push(if at == 0 { "\n" } else { " → " }, text.span_of(&piece[..0]));
            unpacked.push_slice(text, piece);
        }
    };
    let (mut layout, mut has_answer) = (None, false);
    for line in source.lines() {
        let Some(row) = line.trim().strip_prefix('|').and_then(|row| row.strip_suffix('|')) else {
            layout = None;
            write(&[line]);
            continue;
        };
        if row.chars().all(|mark| "|-: ".contains(mark)) {
            continue;
        }
        let Some(Layout { before, after, has_rules }) = layout else {
            if row.split('|').all(|cell| is_heading(cell, context)) {
                layout = Some(Layout::of(row)?);
            } else {
                // `| Regex | 0*1 |` has its heading beside it. A lone row needs none, but then any bar may part cells.
                match row
                    .split_once('|')
                    .filter(|(heading, _)| is_heading(heading, context) && heads_answer(heading))
                {
                    Some((heading, answer)) => [heading, answer].into_iter().for_each(|cell| write(&[cell])),
                    None if !source.trim().contains('\n') => row.split(" | ").for_each(|cell| write(&[cell])),
                    None => return None,
                }
                has_answer = true;
            }
            continue;
        };
        // Any bars beyond the heading's belong to the answer.
        let mut left: Vec<&str> = row.splitn(before + 1, '|').collect();
        let mut right: Vec<&str> = left.pop()?.rsplitn(after + 1, '|').collect();
        let answer = right.pop()?;
        (left.len() == before && right.len() == after).then_some(())?;
        left.pop_if(|cell| cell.trim() == "→");
        let head = left.pop_if(|_| has_rules && !answer.contains('→'));
        // A number or a list of examples would pass for a second answer.
        let is_telling = |cell: &&str| prose::is_prose(cell, context) || cell.contains(['*', '+', '→']);
        left.into_iter().chain(right).filter(is_telling).for_each(|cell| write(&[cell]));
        write(&head.into_iter().chain([answer]).collect::<Vec<_>>());
        has_answer = true;
    }
    has_answer.then_some(unpacked)
}

/// How many columns stand on each side of the answer's.
#[derive(Clone, Copy)]
struct Layout {
    before: usize,
    after: usize,
    has_rules: bool,
}

impl Layout {
    fn of(heading: &str) -> Option<Self> {
        let cells: Vec<&str> = heading.split('|').collect();
        let mut answers = (0..cells.len()).filter(|&at| heads_answer(cells[at]));
        let before = answers.next().filter(|_| answers.next().is_none())?;
        Some(Self {
            before,
            after: cells.len() - before - 1,
            has_rules: prose::says(cells[before], Sense::Rules),
        })
    }
}

fn is_heading(cell: &str, context: &Context) -> bool {
    let is_wording = prose::is_prose(cell, context) || ["", "#"].contains(&cell.trim()) || heads_answer(cell);
    is_wording && !cell.contains(['*', '→']) && prose::amendment(cell).is_none()
}

fn heads_answer(cell: &str) -> bool {
    [Sense::Answer, Sense::Expression, Sense::Rules].into_iter().any(|role| prose::says(cell, role))
}
