//! Where an answer says which set a name stands for: `A = {q0,q1}`, a column of a table, a JFLAP label.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::Set;
use super::closures::Cell;
use super::members::{Members, key};
use crate::diagnostic::{Code, Diagnostic, Span};
use crate::language::{Machine, MachineState};
use crate::notation::Context;
use crate::notation::machine::term;
use crate::text::lexer::{self, Kind};
use crate::text::{Sense, Text, lexicon, normalise, offset_in};

pub struct Entry {
    name: String,
    set: Set,
    span: Option<Span>,
}

/// A word, a group in brackets, or any other character but a space.
fn units<'a>(line: &'a str, context: &Context) -> Vec<&'a str> {
    let line = line.trim_end();
    let tokens = lexer::lex(&Text::verbatim(line), line, context);
    let unit = |at: usize| match tokens[at].kind {
        Kind::Quoted(Some(name)) if name.is_alphanumeric() => tokens[at].text.trim_matches(['"', '\'']),
        _ => &line[lexer::span(&tokens[at..at + tokens[at].extent]).within(line)],
    };
    lexer::outermost(&tokens).map(unit).filter(|unit| *unit != "\n").collect()
}

fn is_word(unit: &str) -> bool {
    unit.starts_with(char::is_alphanumeric)
}

fn written_set(unit: &str, members: &Members) -> Option<Set> {
    members.set(unit).filter(|_| unit.starts_with(['{', '[', '∅']))
}

/// The entry that opens `units`: its name, its set and how many units it takes.
fn entry<'a>(units: &[&'a str], members: &Members) -> Option<(&'a str, Set, usize)> {
    let (name, set, length) = match *units {
        [set, "=", name, ..] if is_word(name) && !is_word(set) => (name, set, 3),
        [name, "=" | ":" | "≡", set, ..] if !is_word(set) => (name, set, 3),
        // `A = ε-closure(q0) = {q0,q1}`
        [name, "=", ref rest @ ..] => {
            let sign = rest.iter().take(6).position(|&unit| unit == "=")?;
            let is_call = sign > 1 && rest[sign - 1].starts_with('(') && !rest[..sign].contains(&",");
            (name, *rest.get(sign + 1).filter(|_| is_call)?, sign + 4)
        }
        [name, aside, ..] => (name, aside.strip_prefix('(')?.strip_suffix(')')?.trim(), 2),
        _ => return None,
    };
    is_word(name).then_some((name, written_set(set, members)?, length))
}

/// The entries of a typed answer, and the answer without them. An entry inside a row or a move leaves its name.
pub fn take<'a>(text: &Text, members: &Members, context: &Context) -> (Vec<Entry>, Text<'a>) {
    let lines: Vec<(&str, Vec<&str>)> =
        text.as_str().split_inclusive('\n').map(|line| (line, units(line, context))).collect();
    let used = used_as_states(&lines);
    let is_name = |name: &str| match name.parse::<char>() {
        Ok(letter) => !context.is_symbol(letter) && letter != 'ε' || letter.is_ascii_digit(),
        Err(_) => term(name).is_none(),
    };
    let (mut entries, mut rest) = (Vec::new(), Text::rewritten());
    for (line, units) in &lines {
        let offset = |unit: &str| offset_in(line, unit);
        let (mut found, mut others, mut at) = (Vec::new(), Vec::new(), 0);
        while at < units.len() {
            match entry(&units[at..], members).filter(|(name, ..)| is_name(name)) {
                Some((name, set, length)) => {
                    let last = units[at + length - 1];
                    found.push((name, set, offset(units[at])..offset(last) + last.len()));
                    at += length;
                }
                None => {
                    others.push(units[at]);
                    at += 1;
                }
            }
        }
        let is_alone = others.iter().all(|unit| is_wording(unit));
        // Among moves, `1: {p,q}` gives the targets on a symbol.
        let is_entry = |(name, _, range): &(&str, Set, std::ops::Range<usize>)| {
            let is_symbol = name.parse().is_ok_and(|symbol| context.is_symbol(symbol));
            let has_colon = line[range.clone()].contains(':');
            used.contains(&key(name))
                && if is_alone { !(is_symbol && has_colon) } else { !is_symbol && !has_colon }
        };
        let is_legend = is_alone && found.iter().any(is_entry);
        found.retain(|each| is_legend || is_entry(each));
        let mut kept = 0;
        for (name, set, range) in found {
            entries.push(Entry { name: key(name), set, span: Some(text.span_of(&line[range.clone()])) });
            if !is_legend {
                rest.push_slice(text, &line[kept..range.start]);
                rest.push_slice(text, name);
                kept = range.end;
            }
        }
        let is_heading = others.iter().any(|unit| is_legend_word(unit)) && is_alone && kept == 0;
        let is_bare_heading = is_heading && others.len() == units.len();
        rest.push_slice(
            text,
            if is_legend || is_bare_heading { &line[line.trim_end().len()..] } else { &line[kept..] },
        );
    }
    (entries, rest)
}

fn is_legend_word(unit: &str) -> bool {
    lexicon::means_any(unit, &[Sense::Legend, Sense::Where, Sense::Defines, Sense::Leads, Sense::Subset])
}

fn is_wording(unit: &str) -> bool {
    [",", ";", ".", ":", "-", "•", "#", "/", "%"].contains(&unit)
        || is_legend_word(unit)
        || lexicon::means(unit, Sense::And)
}

/// The words that stand outside any definition and any set. That tells a state `F` from `F = {q1}`.
fn used_as_states(lines: &[(&str, Vec<&str>)]) -> FxHashSet<String> {
    let mut used = FxHashSet::default();
    for (_, units) in lines {
        let is_row = units.contains(&"|") || matches!(units[..], ["→" | "*", ..]);
        for (at, unit) in units.iter().enumerate() {
            let is_defined = match units[at + 1..] {
                [":", next, ..] => next.starts_with(['{', '[', '∅']),
                ["=" | "≡", ..] => true,
                _ => false,
            };
            if is_word(unit) && (is_row || !is_defined) {
                used.insert(key(unit));
            } else if let Some((state, input)) =
                unit.strip_prefix('(').and_then(|inner| inner.split_once(','))
                && input.matches(',').count() < 2
            {
                used.insert(key(state));
            }
        }
    }
    used
}

/// From a table with a column of sets beside the column of names: sets in a state's row that no move reaches.
pub fn in_column(text: &Text, machine: &Machine, members: &Members, context: &Context) -> Vec<Entry> {
    let names: FxHashSet<String> = machine.states.iter().map(|state| key(&state.name)).collect();
    let sources: BTreeMap<_, _> =
        machine.moves.iter().filter_map(|each| Some((each.span?.start, each.from))).collect();
    let source_in = |slice: &str| {
        let span = text.span_of(slice);
        sources
            .range(span.start..)
            .next()
            .filter(|(start, _)| **start < span.end)
            .map(|(_, &from)| key(machine.name(from)))
    };
    let mut has_column = false;
    let row = |line: &str| {
        let mut cells = units(line, context);
        cells.retain(|unit| is_word(unit) || unit.starts_with(['{', '[', '∅']));
        let name = cells
            .iter()
            .filter(|unit| is_word(unit))
            .map(|unit| key(unit))
            .find(|name| names.contains(name))?;
        // Further on, `∅` is a missing move.
        let is_set = |&(at, unit): &(usize, &&str)| !is_word(unit) && (at < 2 || *unit != "∅");
        let (_, cell) = cells.iter().enumerate().find(is_set)?;
        let set = members.set(cell).filter(|_| !names.contains(&key(cell)) && source_in(cell).is_none())?;
        has_column |= !set.is_empty() && source_in(line).as_ref() == Some(&name);
        Some(Entry { name, set, span: Some(text.span_of(line)) })
    };
    let entries = text.as_str().lines().filter_map(row).collect();
    if has_column { entries } else { Vec::new() }
}

/// From a column of closures, for the names that are no sets themselves.
pub fn in_closures(column: Vec<Cell>, members: &Members) -> Vec<Entry> {
    let named = column.into_iter().filter(|cell| members.set(&cell.state).is_none());
    named
        .filter_map(|cell| {
            Some(Entry { set: members.set(&cell.set)?, name: cell.state, span: Some(cell.span) })
        })
        .collect()
}

/// From the notes and comments of a drawing.
pub fn in_drawing(
    source: &str,
    is_jflap: bool,
    machine: &Machine,
    members: &Members,
    context: &Context,
) -> Vec<Entry> {
    let names: FxHashSet<String> = machine.states.iter().map(|state| key(&state.name)).collect();
    let notes: Vec<&str> =
        if is_jflap { elements(source, "text").collect() } else { source.lines().collect() };
    let mut entries = Vec::new();
    for note in notes.iter().filter(|note| note.contains('=')) {
        let Ok(text) = normalise(note.trim_start_matches(['%', ' ']), context) else { continue };
        let units = units(text.as_str(), context);
        let found = (0..units.len()).filter_map(|at| entry(&units[at..], members));
        entries.extend(found.map(|(name, set, _)| Entry { name: key(name), set, span: None }));
    }
    entries.retain(|entry| names.contains(&entry.name));
    entries
}

fn elements<'a>(xml: &'a str, tag: &str) -> impl Iterator<Item = &'a str> {
    let pieces: Vec<&str> = xml.split(&format!("<{tag}>")).skip(1).collect();
    pieces.into_iter().filter_map(|rest| rest.split('<').next())
}

/// JFLAP's own conversion writes `0,1` there.
pub fn jflap_label(source: &str, state: &MachineState, members: &Members, context: &Context) -> Option<Set> {
    let label =
        elements(&source[state.span?.within(source)], "label").find(|label| !label.trim().is_empty())?;
    let label = normalise(label, context).ok()?;
    members.set(label.as_str()).or_else(|| in_name(label.as_str(), members, context))
}

/// A drawn state called `A = {q0,q1}`.
pub fn in_name(name: &str, members: &Members, context: &Context) -> Option<Set> {
    let units = units(name, context);
    entry(&units, members).filter(|&(.., length)| length == units.len()).map(|(_, set, _)| set)
}

pub fn agreed(entries: Vec<Entry>) -> Result<BTreeMap<String, Set>, Diagnostic> {
    let mut legend = BTreeMap::new();
    for Entry { name, set, span } in entries {
        if *legend.entry(name.clone()).or_insert_with(|| set.clone()) != set {
            let error =
                Diagnostic::error(Code::Contradiction, format!("`{name}` stands for two different sets"));
            return Err(error.at(span).hint("give each set a name of its own"));
        }
    }
    Ok(legend)
}
