//! The ε-closures that an answer lists beside its moves: in lines, in sentences, or in a column of a table.

use super::members::key;
use crate::diagnostic::Span;
use crate::notation::Context;
use crate::text::{Sense, Text, lexicon, prose};

pub fn letters(text: &str) -> String {
    text.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

pub fn is_name(text: &str) -> bool {
    let letters = letters(text);
    matches!(letters.as_str(), "e" | "ε") || lexicon::means(&letters, Sense::Closure)
}

/// `ε-closure(q0) = {q0,q1}`. With a symbol beside the state, it would be a move.
fn is_equation(statement: &str) -> bool {
    let parts = statement.split_once('(').and_then(|(name, rest)| Some((name, rest.split_once(')')?)));
    parts.is_some_and(|(name, (argument, value))| {
        let set = value.trim().strip_prefix('=').map(str::trim);
        is_name(name)
            && (argument.starts_with('{') || !argument.contains(','))
            && set.is_some_and(|set| set.starts_with('{') && !set.contains(['=', ':', '→']))
    })
}

/// `q0: {q0,q1}`, below a title. A closure holds its own state, which `F = {q1}` does not.
fn is_entry(statement: &str) -> bool {
    statement.split_once([':', '=', '→']).is_some_and(|(name, set)| {
        let name = key(name.trim_matches(|c: char| !c.is_alphanumeric()));
        let set = set.trim().strip_prefix('{').and_then(|set| set.strip_suffix('}'));
        set.is_some_and(|set| set.split(',').any(|member| key(member) == name))
    })
}

pub fn is_title(line: &str) -> bool {
    let title = letters(line);
    title.len() > 6 && is_name(title.trim_end_matches('s'))
}

pub fn are_listed(line: &str, is_below_title: bool) -> bool {
    let mut statements =
        line.split_inclusive('}').filter(|part| part.contains(char::is_alphanumeric)).peekable();
    statements.peek().is_some()
        && statements.all(|each| is_equation(each) || is_below_title && is_entry(each))
}

/// "The closure of q0 is {q0,q1}", with nothing that could give a move, the start or an accepting state.
pub fn are_told(line: &str, context: &Context) -> bool {
    let outside = line.split('}').filter_map(|part| part.split('{').next());
    let words: Vec<&str> = outside.flat_map(|part| part.split(|c: char| !c.is_alphanumeric())).collect();
    let opening = words.windows(2).position(|two| is_title(two[0]) && lexicon::means(two[1], Sense::Filler));
    let is_telling = |word: &&str| {
        lexicon::means(word, Sense::Accepting) || word.parse().is_ok_and(|c| context.is_symbol(c))
    };
    opening.is_some_and(|at| !words[..at].iter().any(|word| lexicon::means(word, Sense::Start)))
        && !line.contains(['→', 'δ', '|', '*'])
        && !words.iter().any(is_telling)
        && prose::amendment(line).is_none()
}

/// `ε-closure`, `E(q)` or `ε*`. A bare `ε` heads the ε-moves.
fn is_heading(cell: &str) -> bool {
    match cell.trim().split_once('(') {
        Some((name, argument)) => is_name(name) && !argument.contains([',', '(', '=']),
        None => is_name(cell) && (letters(cell).chars().count() > 1 || cell.contains('*')),
    }
}

pub fn may_head(line: &str) -> bool {
    !line.contains('=') && cells(line, line.contains(['|', '\t'])).into_iter().any(is_heading)
}

/// Each cell with the bar after it. Where only spaces part them, a set is one cell, and a mark belongs to its state.
fn cells(line: &str, is_barred: bool) -> Vec<&str> {
    let line = line.trim_end_matches(['\r', '\n']);
    if is_barred {
        return line.split_inclusive(['|', '\t']).collect();
    }
    let (mut depth, mut last, mut is_named) = (0_usize, ' ', false);
    let ends = move |c: char| {
        depth = (depth + usize::from("{[(".contains(c))).saturating_sub(usize::from("}])".contains(c)));
        is_named |= !" →*>-".contains(c);
        let ends = c == ' ' && depth == 0 && is_named && !" ,".contains(last);
        last = c;
        ends
    };
    line.trim_end().split_inclusive(ends).collect()
}

/// The cell of closures in one row.
pub struct Cell {
    pub state: String,
    pub set: String,
    pub span: Span,
}

/// If `lines` open with a table that has a column of closures, writes it without that column, or not at all if it
/// has no other. Gives the number of its lines, and the cells that were left out of a table of moves.
pub fn without_column(
    lines: &[&str],
    text: &Text,
    rest: &mut Text,
    context: &Context,
) -> Option<(usize, Vec<Cell>)> {
    let is_barred = lines[0].contains(['|', '\t']);
    let heading = cells(lines[0], is_barred);
    let column = heading.iter().position(|cell| is_heading(cell))?;
    let first = usize::from(lines[0].trim_start().starts_with('|'));
    let others = || heading.iter().enumerate().skip(first + 1).filter(|&(at, _)| at != column);
    let is_symbol = |cell: &str| letters(cell).parse().is_ok_and(|c| context.is_symbol(c));
    let is_alone = others().all(|(_, cell)| letters(cell).is_empty());
    let is_table = match is_alone {
        true => is_barred || lexicon::means(heading[0].trim(), Sense::State),
        false => is_barred || others().all(|(_, cell)| is_symbol(cell)),
    };
    (column > first && is_table).then_some(())?;

    let is_rule = |line: &str| line.contains("--") && line.trim().chars().all(|c| "-+|: ".contains(c));
    let is_row = |line: &&&str| match is_barred {
        true => line.contains(['|', '\t']) || is_rule(line),
        false => {
            let is_full = cells(line, false).len() == heading.len();
            !line.trim().is_empty()
                && !line.contains([':', '='])
                && (is_full || !prose::is_prose(line, context))
        }
    };
    let length = 1 + lines[1..].iter().take_while(is_row).count();
    let rows: Vec<Vec<&str>> =
        lines[..length].iter().filter(|line| !is_rule(line)).map(|line| cells(line, is_barred)).collect();
    // In a row of another width, the closure could be any cell.
    (rows.len() > 1 && rows.iter().all(|row| row.len() == heading.len())).then_some(())?;
    if is_alone {
        return Some((length, Vec::new()));
    }
    for row in &rows {
        let kept = row.iter().enumerate().filter(|&(at, _)| at != column).map(|(_, cell)| *cell);
        let mut kept: Vec<&str> = kept.collect();
        // The last cell had no bar after it, and the one that is last now must have none.
        if column + 1 == row.len()
            && !row[column].ends_with(['|', '\t'])
            && let Some(last) = kept.last_mut()
        {
            *last = last.strip_suffix(['|', '\t']).unwrap_or(last);
        }
        kept.into_iter().for_each(|cell| rest.push_slice(text, cell));
        rest.push("\n", text.span_of(row[column]));
    }
    let cell = |row: &Vec<&str>| Cell {
        state: key(row[first].trim_matches(|c: char| !c.is_alphanumeric())),
        set: row[column].trim_matches(['|', '\t', ' ']).to_owned(),
        span: text.span_of(row[column]),
    };
    Some((length, rows[1..].iter().map(cell).collect()))
}
