//! The grammars of `F = {q1}`, "q0 is the start state" and `M = (Q, Σ, δ, q0, F)`.

use rustc_hash::FxHashSet;

use super::draft::{Draft, Part, contradiction, not_finite};
use super::names::{self, Marks, Set};
use super::tokens::{self, Token, Tokens};
use super::{code, moves};
use crate::diagnostic::{Code, Diagnostic};
use crate::language::Label;
use crate::notation::Context;
use crate::notation::vocabulary::{Cue, Term};

#[derive(Clone, Copy, PartialEq)]
enum Heading {
    Part(Part),
    AlphabetOrAccepting,
    StatesOrStart,
    /// Names the machine as a whole.
    Title,
}

const LETTERS: &[(&str, Heading)] = &[
    ("Q K", Heading::Part(Part::States)),
    ("Σ", Heading::Part(Part::Alphabet)),
    ("δ Δ f d", Heading::Part(Part::Transitions)),
    ("q0 s0 z0 Q0 S0 s I", Heading::Part(Part::Start)),
    ("F Qf QF Fs", Heading::Part(Part::Accepting)),
    ("E A", Heading::AlphabetOrAccepting),
    ("S", Heading::StatesOrStart),
    ("M", Heading::Title),
];

fn letter(token: &Token) -> Option<Heading> {
    let word = names::plain(token.text);
    LETTERS.iter().find(|(letters, _)| letters.split(' ').any(|letter| letter == word)).map(|entry| entry.1)
}

/// Known words, with at most one letter or bracketed aside: `Set of final states (F)`.
fn heading(words: Tokens, draft: &Draft) -> Option<Heading> {
    let (mut terms, mut others) = (Vec::new(), Vec::new());
    for word in tokens::outermost(words).map(|at| &words[at]) {
        match word.term() {
            Some(term) => terms.push(term),
            None if word.is("(") && word.extent == 3 && !terms.is_empty()
                || word.is("-")
                || word.text == "ε" => {}
            None if word.is_word() => others.push(word),
            None => return None,
        }
    }
    let lettered = match others[..] {
        [] => None,
        [only] => Some(
            draft.letters.get(&names::plain(only.text)).map(|&part| Heading::Part(part)).or(letter(only))?,
        ),
        _ => return None,
    };
    let has = |term| terms.contains(&term);
    if [Term::No, Term::Nothing, Term::Next, Term::Current, Term::Remark, Term::And].into_iter().any(has) {
        return None;
    }
    let worded = match (has(Term::Start), has(Term::Accepting)) {
        _ if has(Term::Answer) => return Some(Heading::Title),
        (true, true) => return None,
        (true, _) => Part::Start,
        (_, true) => Part::Accepting,
        _ if has(Term::Transitions) => Part::Transitions,
        _ if has(Term::Alphabet) || has(Term::Input) => Part::Alphabet,
        _ if has(Term::State) => Part::States,
        _ if has(Term::Machine) => return Some(Heading::Title),
        _ => return lettered,
    };
    // In "State q0: …" and "Final q0", the letter is a state and would be lost.
    let is_state = others.iter().any(|word| word.text.contains(char::is_numeric)) && worded != Part::Start;
    (!is_state).then_some(Heading::Part(worded))
}

/// Reads `tokens` as a declaration with `:`, `=` or "is". Gives `false` if they are none.
pub fn read(tokens: Tokens, draft: &mut Draft, context: &Context) -> Result<bool, Diagnostic> {
    let mut separators =
        tokens::outermost(tokens).filter(|&at| tokens[at].is(":=") || tokens[at].means(Term::Is));
    let Some(at) = separators.next() else { return Ok(false) };
    let (left, mut value) = (&tokens[..at], &tokens[at + 1..]);
    if value.first().is_some_and(|sign| sign.is(":=")) {
        value = &value[1..];
    }
    // In "q0: start", `q0` is a state, and not the letter for the start.
    let is_numbered = matches!(left, [name] if name.text.contains(char::is_numeric));
    if (tokens[at].means(Term::Is)
        || tokens[at].is(":") && heading(left, draft).is_none()
        || is_numbered && (value.len() > 1 || tokens[at].is(":")))
        && let Some(marks) = Marks::described(value)
        && let Some(set) =
            names::set(&left[usize::from(left.len() > 1 && left[0].means(Term::State))..], false)
    {
        draft.described.extend(set.members.into_iter().map(|mut name| {
            name.marks.add(marks);
            name
        }));
        return Ok(true);
    }
    let Some(mut meaning) = heading(left, draft) else {
        // Any letter may name the machine, or a set of moves.
        let is_letter = matches!(left, [name] if name.is_word()) && tokens[at].is("=");
        return Ok(is_letter && (tuple(value, draft, context)? || set_of_moves(value, draft, context)?));
    };
    // `Final states: F = {q1}` and `F = {q1} is the set of final states` say it twice.
    if let [name, equals, rest @ ..] = value
        && name.is_word()
        && equals.is("=")
    {
        value = rest;
    } else if let Some(is) = tokens::outermost(value).find(|&at| value[at].means(Term::Is)) {
        match heading(&value[is + 1..], draft) {
            Some(again) if again == meaning || !matches!(meaning, Heading::Part(_)) => meaning = again,
            _ => return Ok(false),
        }
        value = &value[..is];
    }
    define(meaning, value, draft, context)
}

/// Whether `tokens` are a heading whose states or symbols are on the lines below.
pub fn awaits_states(tokens: Tokens, draft: &Draft) -> bool {
    let words = tokens::trim(tokens, ":");
    (words.len() < tokens.len()
        || words.len() > 1
            && words.iter().all(|word| word.term().is_some())
            && words[0].text != words[1].text)
        && matches!(heading(words, draft), Some(Heading::Part(part)) if part != Part::Transitions)
}

/// Reads a declaration with nothing between its words and its states: `accept q1 q2`.
pub fn read_bare(tokens: Tokens, draft: &mut Draft, context: &Context) -> Result<bool, Diagnostic> {
    let words = tokens.iter().take_while(|token| token.term().is_some()).count();
    let words = if words == 2 && tokens.len() == 2 && tokens[0].text == tokens[1].text { 1 } else { words };
    let (words, mut value) = tokens.split_at(words);
    // "start in q0"
    if value.len() > 1 && value[0].cues(Cue::In) {
        value = &value[1..];
    }
    if value.first().is_some_and(|sign| sign.is("→-") && value.len() > 1) {
        value = &value[1..];
    }
    match heading(words, draft) {
        Some(meaning) => define(meaning, value, draft, context),
        None => tuple(tokens, draft, context),
    }
}

fn define(meaning: Heading, value: Tokens, draft: &mut Draft, context: &Context) -> Result<bool, Diagnostic> {
    let list = match meaning {
        Heading::Title => return Ok(value.is_empty() || tuple(value, draft, context)?),
        Heading::Part(Part::Transitions) => return transitions(value, draft, context),
        _ if value.is_empty() => return Ok(false),
        Heading::Part(Part::Alphabet) => return alphabet(value, draft, context),
        Heading::AlphabetOrAccepting | Heading::StatesOrStart
            if tuple(value, draft, context)? || set_of_moves(value, draft, context)? =>
        {
            return Ok(true);
        }
        Heading::Part(Part::Accepting) if let Some(set) = all_states_but(value, draft) => {
            draft.accepting.push(set);
            return Ok(true);
        }
        Heading::AlphabetOrAccepting => &mut draft.alphabet_or_accepting,
        Heading::StatesOrStart => &mut draft.states_or_start,
        Heading::Part(Part::States) => &mut draft.states,
        Heading::Part(Part::Start) => &mut draft.starts,
        Heading::Part(Part::Accepting) => &mut draft.accepting,
    };
    Ok(names::set(value, true).map(|set| list.push(set)).is_some())
}

/// `Q - {p}`, where `Q` was listed and has `p`.
fn all_states_but(value: Tokens, draft: &Draft) -> Option<Set> {
    let [all, minus, others @ ..] = value else { return None };
    (letter(all) == Some(Heading::Part(Part::States)) && minus.is("-∖\\") && draft.accepting.is_empty())
        .then_some(())?;
    let others = names::set(others, false)?;
    let mut left_out: FxHashSet<&str> = others.members.iter().map(|name| name.key.as_str()).collect();
    let listed = draft.states.first()?.members.iter();
    let members = listed.clone().filter(|name| !left_out.contains(name.key.as_str())).cloned().collect();
    listed.for_each(|name| _ = left_out.remove(name.key.as_str()));
    left_out.is_empty().then(|| Set::of(members, value))
}

fn set_of_moves(value: Tokens, draft: &mut Draft, context: &Context) -> Result<bool, Diagnostic> {
    let Some(inner) = tokens::inside(value, "{[") else { return Ok(false) };
    if let Some(arrows) = code::dictionary(inner, context) {
        draft.arrows.extend(arrows);
        return Ok(true);
    }
    moves::read(inner, draft, context)
}

fn transitions(value: Tokens, draft: &mut Draft, context: &Context) -> Result<bool, Diagnostic> {
    // Nothing, or the signature `Q × Σ → Q`, opens the moves below.
    if value.is_empty()
        || matches!(value, [states, times, ..] if states.text == "Q" && matches!(times.text, "×" | "x"))
            && !value.iter().any(|token| token.is("=:;"))
    {
        return Ok(true);
    }
    if names::set(value, false).is_some_and(|set| set.members.is_empty()) {
        draft.may_lack_moves = true;
        return Ok(true);
    }
    Ok(set_of_moves(value, draft, context)? || moves::read(value, draft, context)?)
}

fn alphabet(value: Tokens, draft: &mut Draft, context: &Context) -> Result<bool, Diagnostic> {
    let items = tokens::inside(value, "{[(").unwrap_or(value);
    let mut symbols = Vec::new();
    for item in tokens::split(items, |token| token.is(",\n")).into_iter().filter(|item| !item.is_empty()) {
        let spaced = item.iter().skip(1).all(|token| !token.gap.is_empty());
        for one in item.chunks(if spaced { 1 } else { item.len() }) {
            if let [only] = one
                && let Some(symbol) = only.character().filter(|&c| !"ε∅…".contains(c) || context.is_symbol(c))
            {
                symbols.push(symbol);
                continue;
            }
            let Some(labels) = moves::labels(one, context) else { return Ok(false) };
            for label in labels? {
                match label {
                    Label::Symbol(symbol) => symbols.push(symbol),
                    Label::Epsilon => {}
                    Label::Word(word) if items.len() == value.len() && value.len() == 1 => {
                        symbols.extend(word.chars())
                    }
                    _ => {
                        return Err(Diagnostic::error(
                            Code::LongSymbol,
                            format!("`{label}` is not one symbol"),
                        )
                        .at(tokens::span(one))
                        .hint("list single characters: `Σ = {a, b}`"));
                    }
                }
            }
        }
    }
    let sorted = |symbols: &[char]| symbols.iter().copied().collect::<std::collections::BTreeSet<_>>();
    if draft.alphabet.as_ref().is_some_and(|earlier| sorted(earlier) != sorted(&symbols)) {
        return Err(contradiction("the alphabet was given differently before".into(), tokens::span(value)));
    }
    draft.alphabet.get_or_insert(symbols);
    Ok(true)
}

/// Reads a 5-tuple, or a 4-tuple that leaves the moves out. Each part is written out or is a letter.
fn tuple(value: Tokens, draft: &mut Draft, context: &Context) -> Result<bool, Diagnostic> {
    let angled = match value {
        [open, inner @ .., close] if open.is("<⟨") && close.is(">⟩") => Some(inner),
        _ => None,
    };
    let Some(inner) = tokens::inside(value, "({").or(angled) else { return Ok(false) };
    let mut items = tokens::split(inner, |token| token.is(",;"));
    let lettered = |item: Tokens, part| matches!(item, [only] if letter(only) == Some(Heading::Part(part)));
    let is_set = |item: Tokens| tokens::inside(item, "{").is_some() || matches!(item, [only] if only.is("∅"));
    if !(4..=7).contains(&items.len())
        || !items.iter().all(|item| is_set(item) || matches!(item, [only] if only.is_word()))
    {
        return Ok(false);
    }
    if lettered(items[0], Part::Alphabet) {
        items.swap(0, 1);
    }
    // A regex's `{a, b, c, d, e}` has neither a set nor `Q` here.
    if !(is_set(items[0]) && is_set(items[1])
        || lettered(items[0], Part::States)
        || items.iter().any(|item| item[0].text == "δ"))
    {
        return Ok(false);
    }
    let holds_moves =
        |item: Tokens| lettered(item, Part::Transitions) || item.iter().any(|token| token.is("→=("));
    let mut parts = match items.len() {
        // A grammar's tuple has four parts too, but ends in its start or its rules.
        4 if is_set(items[3]) && !items.iter().any(|item| holds_moves(item)) && !is_set(items[2]) => {
            Vec::new()
        }
        4 => return Ok(false),
        5 => vec![(Part::Transitions, items.remove((2..5).find(|&at| holds_moves(items[at])).unwrap_or(2)))],
        count => {
            draft.unmistakable = true;
            let what =
                format!("the {count}-tuple of a pushdown automaton, a Turing machine or a Mealy machine");
            return Err(not_finite(&what, tokens::span(value)));
        }
    };
    draft.unmistakable = true;
    if lettered(items[2], Part::Accepting) || is_set(items[2]) && lettered(items[3], Part::Start) {
        items.swap(2, 3);
    }
    parts.extend([Part::States, Part::Alphabet, Part::Start, Part::Accepting].into_iter().zip(items));
    for (part, item) in parts {
        if is_set(item) {
            if !define(Heading::Part(part), item, draft, context)? {
                return Ok(false);
            }
        } else {
            draft.letters.insert(names::plain(item[0].text), part);
            if part == Part::Start {
                draft.tuple_start = names::whole_name(item);
            }
        }
    }
    Ok(true)
}
