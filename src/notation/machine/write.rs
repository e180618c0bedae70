//! Writes a machine as a transition list that reads back as the same machine.

use rustc_hash::FxHashSet;

use super::{lines, moves, names, term};
use crate::automata::Alphabet;
use crate::language::{Label, Machine, MachineState};
use crate::limits::Limits;
use crate::notation::{Context, Plus};
use crate::text::lexer::{Token, Tokens};
use crate::text::{Sense, normalise};

pub fn write(machine: &Machine, alphabet: &Alphabet) -> String {
    let limits = Limits::default();
    let context = Context::new(Some(alphabet), Plus::Auto, &limits);
    let names = state_names(machine, &context);
    if names.is_empty() {
        return "start: q0\naccept: none\ntransitions: none".into();
    }
    let mut lines = declarations(machine, &names);
    let declarations = lines.len();
    for step in &machine.moves {
        let (from, to) = (&names[step.from], &names[step.to]);
        lines.extend(
            spellings(&step.label, alphabet, &context).iter().map(|label| format!("{from} {label} {to}")),
        );
    }
    if lines.len() == declarations {
        lines.push("transitions: none".to_owned());
    }
    lines.join("\n")
}

/// The lines that list its states, its starts and the states that accept.
pub fn declarations(machine: &Machine, names: &[String]) -> Vec<String> {
    let list = |states: Vec<usize>| match &states[..] {
        [] => "none".to_owned(),
        // Bare, `{p,q}` would be two states.
        [only] if !names[*only].starts_with(char::is_alphanumeric) => format!("{{{}}}", names[*only]),
        _ => states.iter().map(|&state| names[state].as_str()).collect::<Vec<_>>().join(", "),
    };
    let all = 0..names.len();
    vec![
        format!("states: {}", list(all.clone().collect())),
        format!("start: {}", list(machine.starts.clone())),
        format!("accept: {}", list(all.filter(|&state| machine.states[state].accepting).collect())),
    ]
}

/// The names under which [`write`] lists the states.
pub fn writable_names(machine: &Machine, alphabet: &Alphabet) -> Vec<String> {
    state_names(machine, &Context::new(Some(alphabet), Plus::Auto, &Limits::default()))
}

/// The text under which [`write`] lists a move on one symbol or none.
pub fn writable_label(label: &Label, alphabet: &Alphabet) -> String {
    let limits = &Limits::default();
    let context = Context::new(Some(alphabet), Plus::Auto, limits);
    spellings(label, alphabet, &context).concat()
}

/// What `read` makes of `written`, once it has been through the stages before the grammars.
fn read_back<T>(written: &str, context: &Context, read: impl Fn(Tokens) -> Option<T>) -> Option<T> {
    let text = normalise(written, context).ok()?;
    match &lines::lines(&text, context) {
        lines::Lines { lines, comments, fault: None, .. } if lines.len() == 1 && comments.is_empty() => {
            read(&lines[0].tokens)
        }
        _ => None,
    }
}

/// Each state's own name where it reads back and is the first of its kind, else a fresh one.
fn state_names(machine: &Machine, context: &Context) -> Vec<String> {
    let key = |name: &str| {
        let is_tame = |c: char| c.is_alphanumeric() || "_'{}(), ".contains(c);
        (name.chars().all(is_tame) && !name.ends_with(['_', ' ']) && !name.starts_with(['_', ' ']))
            .then_some(())?;
        read_back(name, context, |tokens| {
            let is_reserved = |token: &Token| {
                token.term().is_some_and(|term| {
                    tokens.len() > 1
                        || !matches!(term, Sense::Start | Sense::Accepting | Sense::Yes | Sense::No)
                }) || token.text == "ε"
            };
            names::whole_name(tokens)
                .filter(|name| !tokens.iter().any(is_reserved) && name.key != names::EMPTY_SET)
                .map(|name| name.key)
        })
    };
    // A state named like a label outside the alphabet would make that move look out of order.
    let labels = machine.moves.iter().map(|step| step.label.to_string());
    let mut taken: FxHashSet<String> =
        labels.filter(|text| !text.chars().all(|c| context.is_symbol(c))).collect();
    // `∅` also reads as no move, which comes to the same only for a dead state.
    let is_empty_set = |number: usize| {
        machine.name(number) == names::EMPTY_SET
            && !machine.states[number].accepting
            && !machine.starts.contains(&number)
            && machine.moves.iter().all(|step| step.from != number || step.to == number)
    };
    let own = |number| {
        if is_empty_set(number) { Some(names::EMPTY_SET.to_owned()) } else { key(machine.name(number)) }
    };
    let kept: Vec<bool> =
        (0..machine.states.len()).map(|number| own(number).is_some_and(|key| taken.insert(key))).collect();
    let mut fresh = (0usize..).map(|number| format!("q{number}")).filter(|name| !taken.contains(name));
    let name = |(state, kept): (&MachineState, bool)| {
        if kept { state.name.clone() } else { fresh.next().unwrap_or_default() }
    };
    machine.states.iter().zip(kept).map(name).collect()
}

/// The label as people write it, or else each of its words in quotes.
fn spellings(label: &Label, alphabet: &Alphabet, context: &Context) -> Vec<String> {
    let usual = label.to_string();
    let is_tame = match label {
        Label::Epsilon => true,
        Label::Stack(_) => false,
        Label::Symbol(symbol) => symbol.is_alphanumeric() && term(&usual).is_none(),
        Label::Word(word) => {
            word.chars().all(|c| c.is_ascii_alphanumeric() && alphabet.contains(c)) && term(word).is_none()
        }
        Label::AllBut(excluded) => excluded.iter().all(char::is_ascii_alphanumeric),
    };
    if is_tame
        && read_back(&usual, context, |tokens| moves::labels(tokens, context)?.ok())
            .is_some_and(|read| read == [label.clone()])
    {
        return vec![usual];
    }
    let quoted = |symbol: char| match symbol {
        _ if symbol.is_ascii_alphanumeric() || " ,.;:#%+-=/()[]!?@".contains(symbol) => format!("'{symbol}'"),
        _ => format!("U+{:04X}", u32::from(symbol)),
    };
    let spelt =
        |word: &String| if word.is_empty() { "''".to_owned() } else { word.chars().map(quoted).collect() };
    label.words(alphabet).iter().map(spelt).collect()
}
