//! The grammars of `F = {q1}`, "q0 is the start state" and `M = (Q, Σ, δ, q0, F)`.

use std::fmt::Display;

use rustc_hash::FxHashSet;

use super::draft::{Draft, Part, contradiction, not_finite};
use super::names::{self, Marks, Set};
use super::words;
use super::{code, moves};
use crate::diagnostic::{Code, Diagnostic};
use crate::language::Label;
use crate::notation::{Context, pushdown};
use crate::text::Sense;
use crate::text::lexer::{self, Token, Tokens};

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
    ("E A T", Heading::AlphabetOrAccepting),
    ("S", Heading::StatesOrStart),
    ("M", Heading::Title),
];

fn letter(token: &Token) -> Option<Heading> {
    let word = names::plain(token.text);
    // `F'` is a part of the second machine, but `S'` and `A'` are states or variables.
    meaning(&word)
        .or_else(|| meaning(word.trim_end_matches('\'')).filter(|it| matches!(it, Heading::Part(_))))
}

fn meaning(word: &str) -> Option<Heading> {
    LETTERS.iter().find(|(letters, _)| letters.split(' ').any(|letter| letter == word)).map(|entry| entry.1)
}

/// Known words, with at most one letter or bracketed aside: `Set of final states (F)`.
fn heading(words: Tokens, draft: &Draft) -> Option<Heading> {
    let (mut terms, mut others) = (Vec::new(), Vec::new());
    for word in lexer::outermost(words).map(|at| &words[at]) {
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
    if [Sense::No, Sense::Nothing, Sense::Next, Sense::Current, Sense::Remark, Sense::And]
        .into_iter()
        .any(has)
    {
        return None;
    }
    let worded = match (has(Sense::Start), has(Sense::Accepting)) {
        _ if has(Sense::Answer) => return Some(Heading::Title),
        (true, true) => return None,
        (true, _) => Part::Start,
        (_, true) => Part::Accepting,
        _ if has(Sense::Transitions) => Part::Transitions,
        _ if has(Sense::Alphabet) || has(Sense::Input) => Part::Alphabet,
        _ if has(Sense::State) => Part::States,
        _ if has(Sense::Machine) => return Some(Heading::Title),
        _ => return lettered,
    };
    // In "State q0: …" and "Final q0", the letter is a state and would be lost.
    let is_state = others.iter().any(|word| word.text.contains(char::is_numeric)) && worded != Part::Start;
    (!is_state).then_some(Heading::Part(worded))
}

/// Reads `tokens` as a declaration with `:`, `=` or "is". Gives `false` if they are none.
pub fn read(tokens: Tokens, draft: &mut Draft, context: &Context) -> Result<bool, Diagnostic> {
    let mut separators =
        lexer::outermost(tokens).filter(|&at| tokens[at].is(":=") || tokens[at].means(Sense::Is));
    let Some(at) = separators.next() else { return Ok(false) };
    let (left, mut value) = (&tokens[..at], &tokens[at + 1..]);
    if value.first().is_some_and(|sign| sign.is(":=")) {
        value = &value[1..];
    }
    // "q0 ∈ Q is the start state"
    let left = if let [name @ .., within, _] = left
        && within.is("∈")
    {
        name
    } else {
        left
    };
    // In "q0: start", `q0` is a state, and not the letter for the start.
    let is_numbered = matches!(left, [name] if name.text.contains(char::is_numeric));
    if (tokens[at].means(Sense::Is)
        || tokens[at].is(":") && heading(left, draft).is_none()
        || is_numbered && (value.len() > 1 || tokens[at].is(":")))
        && let Some(marks) = Marks::described(value)
        && let Some(set) =
            names::set(&left[usize::from(left.len() > 1 && left[0].means(Sense::State))..], false)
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
    } else if let Some(is) = lexer::outermost(value).find(|&at| value[at].means(Sense::Is)) {
        match heading(&value[is + 1..], draft) {
            Some(again) if again == meaning || !matches!(meaning, Heading::Part(_)) => meaning = again,
            _ => return Ok(false),
        }
        value = &value[..is];
    }
    define(meaning, value, draft, context)
}

/// The declarations in `A = ⟨Σ = {a}, Q = {p}, s = p, F = {p}, δ⟩`.
pub fn named_parts(tokens: Tokens<'_>) -> Option<Tokens<'_>> {
    let named = tokens
        .iter()
        .take(6)
        .position(|sign| sign.is("="))
        .filter(|&at| !tokens[..at].iter().any(|open| open.is("<{")));
    let [open, parts @ .., close] = &tokens[named.map_or(0, |at| at + 1)..] else { return None };
    let opens_with_part = parts.first().is_some_and(|name| meaning(words::letter(name.text)).is_some())
        && parts.get(1)?.is("=");
    (open.is("<{") && close.is(">}") && opens_with_part).then_some(())?;
    let ends_bare = parts.last()?.means(Sense::Transitions);
    Some(lexer::trim(&parts[..parts.len() - usize::from(ends_bare)], ","))
}

/// Whether `tokens` are a heading whose states or symbols are on the lines below.
pub fn awaits_states(tokens: Tokens, draft: &Draft) -> bool {
    let words = lexer::trim(tokens, ":");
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
    if value.len() > 1 && value[0].means(Sense::In) {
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
    let Some(inner) = lexer::inside(value, "{[") else { return Ok(false) };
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
    let items = lexer::inside(value, "{[(").unwrap_or(value);
    let mut symbols = Vec::new();
    for item in lexer::split(items, |token| token.is(",\n")).into_iter().filter(|item| !item.is_empty()) {
        // As a label, `[0,1]` lists two symbols; as one member among others, it is a pair.
        let is_tuple = lexer::inside(item, "[(").is_some_and(|inner| {
            let parts = lexer::split(inner, |sign| sign.is(","));
            parts.len() > 1 && parts.iter().all(|part| !part.is_empty())
        });
        if is_tuple && item.len() < items.len() {
            return Err(long_symbol(lexer::spelling(item), item));
        }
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
                    _ => return Err(long_symbol(label, one)),
                }
            }
        }
    }
    let as_set = |symbols: &[char]| FxHashSet::from_iter(symbols.iter().copied());
    if draft.alphabet.as_ref().is_some_and(|earlier| as_set(earlier) != as_set(&symbols)) {
        return Err(contradiction("the alphabet was given differently before".into(), lexer::span(value)));
    }
    draft.alphabet.get_or_insert(symbols);
    Ok(true)
}

fn long_symbol(member: impl Display, place: Tokens) -> Diagnostic {
    Diagnostic::error(Code::LongSymbol, format!("`{member}` is not one symbol"))
        .at(lexer::span(place))
        .hint("list single characters: `Σ = {a, b}`")
}

/// The part of a tuple that `item` shows itself to be, wherever it stands.
fn shown_part(item: Tokens) -> Option<Part> {
    match item {
        [name] => match letter(name).or_else(|| meaning(words::letter(name.text)))? {
            // `I` and `s` have other uses, and `f` and `d` are often states.
            Heading::Part(part) if part != Part::Start && !matches!(name.text, "f" | "d") => Some(part),
            _ => None,
        },
        _ => item.iter().any(|token| token.is("→=(")).then_some(Part::Transitions),
    }
}

/// Books differ in the order of the parts. Those that show nothing are in the usual `order`, unless what they
/// hold says otherwise.
fn parts<'a>(items: &[Tokens<'a>], shown: &[Option<Part>], order: Vec<Part>) -> Vec<(Part, Tokens<'a>)> {
    let place = |part| {
        let mut places = (0..items.len()).filter(|&at| shown[at] == Some(part));
        places.next().filter(|_| places.next().is_none())
    };
    let mut free = (0..items.len()).filter(|&at| shown[at].and_then(place).is_none());
    let mut parts: Vec<_> = order
        .into_iter()
        .filter_map(|part| Some((part, items[place(part).or_else(|| free.next())?])))
        .collect();
    let keys = |item| names::set(item, false).into_iter().flat_map(|set| set.members).map(|name| name.key);
    let holds = |set, item| !FxHashSet::from_iter(keys(set)).is_disjoint(&keys(item).collect());
    if let [(_, states), (_, alphabet), .., (_, start), (_, accepting)] = &mut parts[..] {
        let holds_roles = |set| holds(set, start) || holds(set, accepting);
        if holds_roles(alphabet) && !holds_roles(states) && states.len() > 1 {
            std::mem::swap(states, alphabet);
        }
        let is_start =
            |name: &Token| letter(name) == Some(Heading::Part(Part::Start)) || holds(states, accepting);
        if start.len() > 1 && matches!(accepting, [name] if is_start(name)) {
            std::mem::swap(start, accepting);
        }
    }
    parts
}

/// Reads a 5-tuple, or a 4-tuple that leaves the moves out. Each part is written out or is a letter.
fn tuple(value: Tokens, draft: &mut Draft, context: &Context) -> Result<bool, Diagnostic> {
    let angled = match value {
        [open, inner @ .., close] if open.is("<⟨") && close.is(">⟩") => Some(inner),
        _ => None,
    };
    let Some(inner) = lexer::inside(value, "({").or(angled) else { return Ok(false) };
    let mut items = lexer::split(inner, |token| token.is(",;"));
    let is_set = |item: Tokens| lexer::inside(item, "{").is_some() || matches!(item, [only] if only.is("∅"));
    // A pushdown automaton has its stack's symbols third, and may have the first of them sixth.
    if context.context_free.is_some()
        && (6..=7).contains(&items.len())
        && shown_part(items[3]) == Some(Part::Transitions)
    {
        let is_state = names::whole_name(items[5]).is_some_and(|it| draft.stack_states.contains(&it.key));
        let is_stack = items.len() == 7 || !is_set(items[5]) && !is_state && shown_part(items[5]).is_none();
        draft.tuple_stack =
            is_stack.then(|| pushdown::stack_word(&lexer::spelling(items.remove(5)), context)).flatten();
        items.remove(2);
        if items.len() == 4 {
            draft.tuple_ends_in_stack = true;
            draft.tuple_start = names::whole_name(items[3]);
            return Ok(true);
        }
    }
    if !(4..=7).contains(&items.len())
        || !items.iter().all(|item| is_set(item) || matches!(item, [only] if only.is_word()))
    {
        return Ok(false);
    }
    // A regex's `{a, b, c, d, e}` has neither a set nor `Q` here.
    let shown: Vec<Option<Part>> = items.iter().map(|item| shown_part(item)).collect();
    let is_telling = |at: usize| {
        shown[at] == Some(Part::States) && at < 2 || matches!(words::letter(items[at][0].text), "δ" | "Δ")
    };
    if !(is_set(items[0]) && is_set(items[1]) || (0..items.len()).any(is_telling)) {
        return Ok(false);
    }
    let mut order = vec![Part::States, Part::Alphabet, Part::Transitions, Part::Start, Part::Accepting];
    match items.len() {
        // A grammar's tuple has four parts too, but ends in its start or its rules.
        4 if is_set(items[3]) && !shown.contains(&Some(Part::Transitions)) && !is_set(items[2]) => {
            order.remove(2);
        }
        4 => return Ok(false),
        5 => {}
        count => {
            draft.unmistakable = true;
            let what =
                format!("the {count}-tuple of a pushdown automaton, a Turing machine or a Mealy machine");
            return Err(not_finite(&what, lexer::span(value)));
        }
    }
    draft.unmistakable = true;
    for (part, item) in parts(&items, &shown, order) {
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
