//! The ways to write a move with a stack: on an arrow, or typed with its states.

use super::shapes::{Parts, fit};
use crate::diagnostic::{Code, Diagnostic};
use crate::language::{Label, StackLabel};
use crate::limits::Limit;
use crate::notation::{Context, label};
use crate::text::markup::plain_digit;
use crate::text::prose;

/// [`fit`] explains the signs.
const LABELS: &[&str] = &["(r,o/u)", "(r,o)/u", "(r,o,u)", "r,o/u", "r/o/u", "r_o/u", "r,o,u"];
const TYPED: &[&str] = &[
    "f(P,r,o)={(Q,u)",
    "((P,r,o),(Q,u))",
    "(P,r,o,Q,u)",
    "f(P,r,o)={Q,u",
    // These two come before the next, which would take a `>` that is pushed for the head of its arrow.
    "P->Q:r,o/u",
    "P->Q(r,o/u)",
    "P-r,o/u->Q",
    "P-(r,o/u)->Q",
    "P,r,o>Q,u",
];
/// A further result of `δ(p, a, Z)`, and a further label of `p → q:`.
const FURTHER: [(&str, &str); 2] = [("(Q,u)", ",(Q,u)"), (":r,o/u", ",r,o/u")];
const SEPARATORS: [char; 3] = [',', ';', '|'];

pub struct TypedMove<'a> {
    pub from: &'a str,
    pub labels: Result<Vec<Label>, Diagnostic>,
    pub to: &'a str,
}

/// The moves on an arrow; `None` if its label is not of this kind.
pub fn labels(text: &str, context: &Context) -> Option<Result<Vec<Label>, Diagnostic>> {
    context.context_free?;
    let skipped = |rest: &'_ str| {
        rest.len() - rest.trim_start_matches(|it: char| it.is_whitespace() || SEPARATORS.contains(&it)).len()
    };
    let (mut rest, mut found) = (text.trim(), Vec::new());
    let shape = LABELS.iter().find(|shape| fit(shape, rest, &mut Parts::default(), &|_| true).is_some())?;
    let may_end = |after: &str| {
        let next = &after[skipped(after)..];
        next.is_empty()
            || (next.len() < after.len() || shape.ends_with(')'))
                && fit(shape, next, &mut Parts::default(), &|_| true).is_some()
    };
    while !rest.is_empty() {
        let mut parts = Parts::default();
        rest = fit(shape, rest, &mut parts, &may_end)?;
        rest = &rest[skipped(rest)..];
        found.push(parts);
    }
    // `a, b, c` is three symbols, unless one of them can only belong to a stack.
    let is_input = |part: &str| match context.alphabet {
        Some(_) => context.spells(part),
        None => part.chars().all(|it| it.is_ascii_lowercase() || it.is_ascii_digit()),
    };
    let is_list = |Parts { read, pop, push, .. }: &Parts| {
        read != pop && pop != push && read != push && [read, pop, push].iter().all(|part| is_input(part))
    };
    let is_finite = shape.ends_with(",u") && found.iter().any(is_list);
    (!is_finite).then(|| {
        found.iter().map(|parts| label(parts, context)).collect::<Result<Vec<_>, _>>().map(|all| all.concat())
    })
}

/// The moves from one state that `text` opens with, and the text after them and their separator.
pub fn opening_moves<'a>(text: &'a str, context: &Context) -> Option<(Vec<TypedMove<'a>>, &'a str)> {
    context.context_free?;
    let ends = |shape: &str| {
        let is_closed = shape.ends_with([')', 'Q']);
        // What is pushed may hold single spaces, so two of them part it from a remark.
        let stops =
            if is_closed { &[" ", ",", ";", ".", "}", "|"][..] } else { &["  ", ",", ";", "}", " //", " |"] };
        move |after: &str| {
            ["", "."].contains(&after.trim()) || stops.iter().any(|stop| after.starts_with(stop))
        }
    };
    let (shape, mut parts, mut rest) = TYPED.iter().find_map(|shape| {
        let mut parts = Parts::default();
        fit(shape, text, &mut parts, &ends(shape)).map(|rest| (shape, parts, rest))
    })?;
    let mut found = vec![parts];
    for (_, further) in FURTHER.iter().filter(|(ending, _)| shape.ends_with(ending)) {
        // Another whole move may open as a further result does.
        while !TYPED
            .iter()
            .any(|other| fit(&format!(",{other}"), rest, &mut Parts::default(), &ends(other)).is_some())
            && let Some(after) = fit(further, rest, &mut parts, &ends(further))
        {
            found.push(parts);
            rest = after;
        }
    }
    let written = &text[..text.len() - rest.len()];
    if written.matches('{').count() > written.matches('}').count() && !context.is_symbol('{') {
        rest = rest.trim_start().strip_prefix('}')?;
    }
    let typed =
        |parts: &Parts<'a>| TypedMove { from: parts.from, labels: label(parts, context), to: parts.to };
    Some((found.iter().map(typed).collect(), rest.trim_start_matches([' ', ',', ';', '.'])))
}

/// The moves in a row of a table: typed out in its cells, or as five cells after any number.
pub fn row_moves<'a>(row: &'a str, context: &Context) -> Option<Vec<TypedMove<'a>>> {
    context.context_free?;
    let cells = Vec::from_iter(row.trim().strip_prefix('|')?.trim_end_matches('|').split('|').map(str::trim));
    let mut typed = Vec::new();
    for cell in &cells {
        match opening_moves(cell, context) {
            Some((moves, "")) => typed.extend(moves),
            // It may be a move that is mistyped, so it is no remark to pass over.
            _ if cell.contains('(')
                && cell.contains(',')
                && cell.contains(['=', '→'])
                && !prose::is_prose(cell, context) =>
            {
                return None;
            }
            _ => {}
        }
    }
    // With no heading to go by, only a name such as `q0` is surely a state.
    let is_state = |cell: &str| {
        cell.starts_with(char::is_lowercase)
            && cell.chars().all(char::is_alphanumeric)
            && !context.spells(&cell[..cell.ceil_char_boundary(1)])
            && !label::is_empty_word(cell, context)
    };
    let is_numbered = cells.len() == 6 && cells[0].parse::<u16>().is_ok();
    match cells[usize::from(is_numbered)..] {
        _ if !typed.is_empty() => Some(typed),
        [from, read, pop, to, push]
            if (read.chars().count() == 1 || label::is_empty_word(read, context))
                && is_state(from)
                && is_state(to)
                && !is_state(push) =>
        {
            let labels = label(&Parts { from, read, pop, to, push }, context).ok()?;
            Some(vec![TypedMove { from, labels: Ok(labels), to }])
        }
        _ => None,
    }
}

fn label(parts: &Parts, context: &Context) -> Result<Vec<Label>, Diagnostic> {
    let plain = &Context { context_free: None, ..*context };
    let (pop, push) =
        stack_word(parts.pop, context).zip(stack_word(parts.push, context)).ok_or_else(|| {
            let message =
                format!("cannot read `{}` and `{}` as what a move pops and pushes", parts.pop, parts.push);
            Diagnostic::error(Code::UnclearLabel, message).hint("give each move in full: `a, Z → AZ`")
        })?;
    with_stack(&label::read(parts.read, None, plain)?, &pop, &push, context)
}

/// One label for each word that `reads` can read.
pub fn with_stack(
    reads: &[Label],
    pop: &[String],
    push: &[String],
    context: &Context,
) -> Result<Vec<Label>, Diagnostic> {
    if let Some(any) = reads.iter().find(|it| context.alphabet.is_none() && matches!(it, Label::AllBut(_))) {
        let error = Diagnostic::error(Code::UnclearLabel, format!("`{any}` needs an alphabet to range over"));
        return Err(error.hint("give the alphabet, or a move for each symbol"));
    }
    let alphabet = &context.alphabet.cloned().unwrap_or_default();
    let words = Vec::from_iter(reads.iter().flat_map(|label| label.words(alphabet)));
    context.limits.check(Limit::Expansion, words.len().saturating_mul(pop.len() + push.len()))?;
    Ok(words
        .into_iter()
        .map(|read| Label::stack(StackLabel { read, pop: pop.to_vec(), push: push.to_vec() }))
        .collect())
}

/// The pieces of what is popped or pushed. Each is one or more symbols, which only the whole machine can tell apart.
pub fn stack_word(text: &str, context: &Context) -> Option<Vec<String>> {
    let is_empty =
        |piece: &&str| label::is_empty_word(piece, context) && !["$", "&", "^", "!", "E"].contains(piece);
    let is_unclear = |it: char| "|/;:=*…∈Γ{}".contains(it) && !context.is_symbol(it);
    let plain = |piece: &str| {
        let piece: String = piece.chars().map(plain_digit).collect();
        ('0'..='9').fold(piece, |piece, digit| piece.replace(&format!("_{digit}"), &digit.to_string()))
    };
    let pieces = text
        .split(|it: char| it.is_whitespace() || it == '·')
        .filter(|piece| !piece.is_empty() && !is_empty(piece));
    (!text.contains(is_unclear)).then(|| pieces.map(plain).collect())
}
