//! Machines written as data or as a diagram's source: Python and JSON dictionaries, and Mermaid.

use super::draft::{Arrow, Draft};
use super::lines::Line;
use super::names::{self, Marks, Name, Set};
use super::{moves, sentence};
use crate::diagnostic::Diagnostic;
use crate::notation::{Context, pushdown};
use crate::text::lexer::{self, Token, Tokens};
use crate::text::{Sense, lexicon};

fn entries(tokens: Tokens<'_>) -> Vec<Tokens<'_>> {
    let mut entries = lexer::split(tokens, |token| token.is(","));
    entries.iter_mut().for_each(|entry| *entry = lexer::trim(entry, "\n"));
    entries.retain(|entry| !entry.is_empty());
    entries
}

/// The declarations in `{"start": …, …}` or in `dfa = DFA(start=…, …)`.
pub fn fields(tokens: Tokens<'_>) -> Option<Vec<Tokens<'_>>> {
    let open = lexer::outermost(tokens).last()?;
    tokens[..open].iter().all(|token| token.is_word() || token.is("=")).then_some(())?;
    let fields = entries(lexer::inside(&tokens[open..], "{(")?);
    let is_field = |field: &Tokens| matches!(field, [key, sign, _, ..] if key.is_word() && sign.is(":="));
    let has_moves = fields.iter().any(|field| field[0].means(Sense::Transitions));
    (fields.iter().all(is_field) && has_moves).then_some(fields)
}

/// The moves in `p: {a: q, b: r}, …` or in `{from: p, on: a, to: q}, …`.
pub fn dictionary(tokens: Tokens, context: &Context) -> Option<Vec<Arrow>> {
    let mut arrows = Vec::new();
    for entry in entries(tokens) {
        if let Some(record) = lexer::inside(entry, "{") {
            arrows.extend(sentence::arrows(record, None, context)?);
            continue;
        }
        let (from, [colon, row @ ..]) = names::name(entry)? else { return None };
        for cell in entries(lexer::inside(row, "{").filter(|_| colon.is(":="))?) {
            let [label, to] = lexer::split(cell, |token| token.is(":→"))[..] else { return None };
            let (labels, to) = (moves::labels(label, context)?.ok()?, names::set(to, false)?);
            arrows.push(Arrow { from: from.clone(), labels, to, span: lexer::span(cell) });
        }
    }
    (!arrows.is_empty()).then_some(arrows)
}

pub fn opens_diagram(line: &Line) -> bool {
    match &line.tokens[..] {
        [kind, way, ..] if matches!(kind.text, "graph" | "flowchart") => {
            matches!(way.text, "LR" | "RL" | "TD" | "TB" | "BT")
        }
        [kind, ..] => kind.text == "stateDiagram",
        [] => false,
    }
}

/// A node and the rest; `None` in place of `[*]`. A double circle accepts, and so does `q:::final`.
fn node(tokens: Tokens<'_>) -> Option<(Option<Name>, Tokens<'_>)> {
    let (unit, rest) = lexer::unit(tokens)?;
    if matches!(lexer::inside(unit, "["), Some([star]) if star.is("*")) {
        return Some((None, rest));
    }
    let mut name = names::whole_name(unit)?;
    let (shape, mut rest) = lexer::unit(rest).filter(|(shape, _)| shape[0].is("([")).unwrap_or((&[], rest));
    if shape.iter().take_while(|token| token.is("(")).count() == 3 {
        name.marks.accepting = Some(true);
    }
    if let [first, second, third, class, after @ ..] = rest
        && [first, second, third].iter().all(|sign| sign.is(":"))
    {
        name.marks.add(Marks::described(std::slice::from_ref(class))?);
        rest = after;
    }
    let has_text = |token: &Token| token.is_word() || token.character().is_some_and(char::is_alphanumeric);
    Some(((shape.is_empty() || shape.iter().any(has_text)).then_some(name), rest))
}

/// Reads a line of a Mermaid diagram. Gives `false` if it is none.
pub fn diagram_line(tokens: Tokens, draft: &mut Draft, context: &Context) -> Result<bool, Diagnostic> {
    let tokens = lexer::trim(tokens, ";");
    if tokens.first().is_some_and(|first| matches!(first.text, "direction" | "Direction" | "classDef")) {
        return Ok(true);
    }
    if let [class, states @ .., style] = tokens
        && class.text == "class"
        && style.means(Sense::Accepting)
        && let Some(set) = names::set(states, false).filter(|set| !set.members.is_empty())
    {
        let marks = Marks { start: false, accepting: Some(true) };
        draft.described.extend(set.members.into_iter().map(|name| Name { marks, ..name }));
        return Ok(true);
    }
    let Some((from, rest)) = node(tokens) else { return Ok(false) };
    let Some(head) = lexer::outermost(rest).find(|&at| rest[at].is("→")) else {
        draft.described.extend(from.filter(|_| rest.is_empty()));
        return Ok(rest.is_empty());
    };
    let is_dash = |token: &&Token| token.is("-");
    let mut label = lexer::trim(&rest[rest.iter().take_while(is_dash).count()..head], "-");
    let mut after = &rest[head + 1..];
    if let [bar, inner @ ..] = after
        && bar.is("|")
        && let Some(close) = inner.iter().position(|token| token.is("|"))
        && label.is_empty()
    {
        (label, after) = (&inner[..close], &inner[close + 1..]);
    }
    let to = match node(after) {
        Some((to, [])) => to,
        Some((to, [colon, text @ ..])) if colon.is(":") && label.is_empty() => {
            label = text;
            to
        }
        _ => return Ok(false),
    };
    let is_wording = label.iter().all(Token::is_known);
    let from = from.filter(|name| !(is_wording && lexicon::means(&name.key, Sense::Start) && to.is_some()));
    let mut mark = |mut name: Name, marks| {
        name.marks.add(marks);
        draft.described.push(name);
    };
    match (from, to) {
        (None, Some(to)) if is_wording => mark(to, Marks { start: true, accepting: None }),
        (Some(from), None) if is_wording => mark(from, Marks { start: false, accepting: Some(true) }),
        (Some(from), Some(to)) => {
            let with_stack = pushdown::labels(lexer::spelling(label).trim_matches('"'), context);
            let Some(labels) = with_stack.or_else(|| moves::labels(label, context)) else { return Ok(false) };
            draft.arrows.push(Arrow { from, labels: labels?, to: Set::one(to), span: lexer::span(tokens) });
        }
        _ => return Ok(false),
    }
    Ok(true)
}

/// The moves of one case below `δ(q, a) =`: "q1 if q = q0 and a = 0".
pub fn case(arguments: [Tokens; 2], tokens: Tokens, context: &Context) -> Option<Arrow> {
    let (to, rest) = moves::opening_targets(tokens)?;
    let is_wording = |token: &Token| token.is(",") || token.is_known();
    let (mut parts, mut rest) = (arguments, lexer::trim(rest, ",.;"));
    let mut bound = [false; 2];
    while let [variable, sign, value @ ..] =
        &rest[rest.iter().take_while(|token| is_wording(token)).count()..]
    {
        let part =
            arguments.iter().position(|argument| matches!(argument, [only] if only.text == variable.text))?;
        (sign.is("=∈") && !std::mem::replace(&mut bound[part], true)).then_some(())?;
        (parts[part], rest) = lexer::unit(value)?;
        // "a = 0 or q = q1" is no single move.
        rest.first().is_none_or(|next| !next.means(Sense::Or)).then_some(())?;
    }
    let from = names::whole_name(parts[0]).filter(|name| !name.key.starts_with('{') && name.key != "q")?;
    let labels = moves::labels(parts[1], context)?.ok().filter(|_| rest.is_empty() && bound[1])?;
    Some(Arrow { from, labels, to, span: lexer::span(tokens) })
}

/// The two arguments of a line that is only `δ(q, a) =`.
pub fn opens_cases(tokens: Tokens<'_>) -> Option<[Tokens<'_>; 2]> {
    let [function, arguments @ .., equals] = tokens else { return None };
    (function.is_word() && equals.is("=")).then_some(())?;
    lexer::split(lexer::inside(arguments, "(")?, |token| token.is(",")).try_into().ok()
}
