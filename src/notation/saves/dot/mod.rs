//! Graphviz DOT, read as the picture that Graphviz would draw.

mod caption;
mod graph;
mod lexer;
mod parser;
mod picture;
#[cfg(test)]
mod tests;

use super::surroundings;
use crate::automata::Alphabet;
use crate::diagnostic::{Code, Diagnostic, Span, shown};
use crate::language::{Language, Machine, compare};
use crate::limits::Budget;
use crate::notation::{Context, Format, Reading};
use lexer::{Kind, token};
use parser::Header;

/// How far after its keyword a graph's `{` is looked for.
const LONGEST_HEADER: usize = 400;

pub fn read(source: &str, context: &Context) -> Option<Result<Reading, Diagnostic>> {
    let first = next_header(source, 0)?;
    Some(read_graphs(source, first, context))
}

fn read_graphs(source: &str, first: Header, context: &Context) -> Result<Reading, Diagnostic> {
    let budget = &mut Budget::new(context.limits);
    let (mut machines, mut files, mut notes) = (Vec::new(), Vec::new(), Vec::new());
    let (mut next, mut moves) = (Some(first), 0);
    while let Some(header) = next {
        let (graph, end) = parser::parse(source, &header, budget)?;
        machines.extend(picture::automata(&graph, context, &mut moves, &mut notes)?);
        files.push(header.start..end);
        next = next_header(source, end);
    }
    let machine = only_language(machines, context, budget, &mut notes)?;
    notes.extend(surroundings::skip(source, &files, &machine)?);
    Ok(Reading { notes, ..Reading::new(Language::Machine(machine), Format::Graphviz) })
}

/// The next graph that opens outside a comment.
fn next_header(source: &str, from: usize) -> Option<Header> {
    let rest = &source[from..];
    if !rest.contains('{') || !rest.contains("raph") && !rest.contains("RAPH") {
        return None;
    }
    let mut at = from;
    while let Some(character) = source[at..].chars().next() {
        let rest = &source[at..];
        let word = rest.len() - rest.trim_start_matches(char::is_alphanumeric).len();
        let opens_line =
            || source[..at].trim_end_matches([' ', '\t']).chars().next_back().is_none_or(char::is_control);
        at += if word > 0 {
            match header(source, at, at + word) {
                Some(header) => return Some(header),
                None => word,
            }
        } else if "/#%".contains(character) && opens_line() && !rest.starts_with("/*") {
            rest.find(['\n', '\r']).unwrap_or(rest.len())
        } else if rest.starts_with("/*") && opens_line() {
            rest.find("*/").unwrap_or(rest.len())
        } else {
            character.len_utf8()
        };
    }
    None
}

/// The header that opens with the word from `start` to `end`, if there is one.
fn header(source: &str, start: usize, end: usize) -> Option<Header> {
    if !["strict", "digraph", "graph"].iter().any(|word| word.eq_ignore_ascii_case(&source[start..end])) {
        return None;
    }
    let window = &source[..source.floor_char_boundary(end + LONGEST_HEADER)];
    let after = |span: Span| token(window, span.end as usize).ok();
    let first = token(window, start).ok()?;
    let is_strict = first.is_keyword("strict");
    let keyword = if is_strict { after(first.span)? } else { first };
    let is_directed = keyword.is_keyword("digraph");
    let mut brace = after(keyword.span)?;
    let is_command = source[..start].ends_with('\\');
    if is_directed && is_command {
        // LaTeX's graphviz package: `\digraph[options]{name}{statements}`.
        let name = end + window[end..].find('{')?;
        brace = token(window, name + window[name..].find('}')? + 1).ok()?;
    } else if brace.is_id() {
        brace = after(brace.span)?;
    }
    let body = brace.span.end as usize;
    // "The graph G {..}" may be prose, and `\graph` is TikZ.
    let is_graph =
        is_directed || !is_command && keyword.is_keyword("graph") && window.get(body..)?.contains(" -- ");
    let header = Header { start, keyword: keyword.span, is_strict, is_directed, body };
    (is_graph && brace.kind == Kind::Sign('{')).then_some(header)
}

/// Where the steps of a construction are drawn, the last is the answer, provided that all agree.
fn only_language(
    mut machines: Vec<Machine>,
    context: &Context,
    budget: &mut Budget,
    notes: &mut Vec<Diagnostic>,
) -> Result<Machine, Diagnostic> {
    let count = machines.len();
    let last = machines.pop().unwrap_or_default();
    if machines.is_empty() {
        return Ok(last);
    }
    let place = last.starts.first().and_then(|&start| last.states[start].span);
    let symbols = machines.iter().chain([&last]).flat_map(Machine::symbols);
    let alphabet = context.alphabet.map_or_else(Alphabet::default, Alphabet::clone).with_foreign(symbols);
    let answer = Language::Machine(last.clone());
    let minimal = answer.to_minimal(&alphabet, budget)?;
    for (number, other) in (1..).zip(machines.into_iter().map(Language::Machine)) {
        if other.to_minimal(&alphabet, budget)? != minimal {
            let difference = compare(&other, &answer, &alphabet, context.limits)?;
            let word = difference.only_first.iter().chain(&difference.only_second).next();
            let witness = word.map(|word| format!(" on `{}`", shown(word))).unwrap_or_default();
            let message =
                format!("{count} automata are drawn, and number {number} differs from the last{witness}");
            return Err(Diagnostic::error(Code::SeveralAutomata, message).at(place).hint(
                "hand in only the answer; for one NFA with several starts, draw their arrows from one node",
            ));
        }
    }
    let message = format!("{count} automata with one language are drawn; the last is taken as the answer");
    notes.push(Diagnostic::note(Code::SeveralAutomata, message).at(place));
    Ok(last)
}
