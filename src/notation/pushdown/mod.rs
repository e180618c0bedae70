//! Pushdown automata. The readers of finite automata find their states and arrows, with the labels and typed moves that
//! `moves` reads. Here such a machine gets its stack.

mod moves;
mod shapes;
#[cfg(test)]
mod tests;
mod write;

use rustc_hash::FxHashSet;
use shapes::LONGEST_PART;

pub use moves::{TypedMove, labels, opening_moves, row_moves, stack_word, with_stack};
pub use write::write;

use super::{Context, Format, Reading};
use crate::automata::Alphabet;
use crate::context_free::AcceptBy;
use crate::diagnostic::{Code, Diagnostic};
use crate::language::{Conventions, Label, Language, Machine, Pushdown, spell_stack};

/// What an answer itself says of its conventions.
#[derive(Clone, Debug, Default)]
pub struct Said {
    /// As [`stack_word`] gives it.
    pub stack: Option<Vec<String>>,
    pub accept_by: Option<AcceptBy>,
}

pub fn doubt(message: impl Into<String>) -> Diagnostic {
    Diagnostic::warning(Code::AssumedStack, message)
}

/// Makes a pushdown automaton of a machine that uses a stack, with a warning for all that is in doubt.
pub fn settle(reading: &mut Reading, said: Said, context: &Context) {
    let (Language::Machine(machine), Some(usual)) = (&mut reading.language, context.context_free) else {
        return;
    };
    let is_plain = |label: &Label| label.as_stack().is_none();
    if said.stack.is_none() && machine.moves.iter().all(|each| is_plain(&each.label)) {
        return;
    }
    let mut doubts = Vec::new();
    if let Some(each) =
        machine.moves.iter().find(|each| is_plain(&each.label) && each.label != Label::Epsilon)
    {
        let message =
            format!("the move on `{}` says nothing of the stack, so it leaves it as it is", each.label);
        doubts
            .push(doubt(message).at(each.span).hint("write what a move reads, pops and pushes: `a, ε → A`"));
    }
    // The student ran it on the answer sheet, by the assignment's conventions.
    let is_exact = reading.format == Format::AnswerSheet;
    let is_said = said.stack.is_some();
    let stack = split_symbols(machine, said.stack.unwrap_or_else(|| usual.stack.clone()), context);
    let mut accept_by = said.accept_by.unwrap_or(usual.accept_by);
    if !is_exact && accept_by != AcceptBy::EmptyStack && !machine.states.iter().any(|state| state.accepting) {
        doubts.push(doubt("no state accepts, so the machine is taken to accept by empty stack"));
        accept_by = AcceptBy::EmptyStack;
    }
    let alphabet = context.alphabet.cloned().unwrap_or_else(|| Alphabet::new(machine.symbols()));
    let mut pushdown = Pushdown::new(machine, Conventions { stack, accept_by }, &alphabet);
    let is_jflap = reading.format == Format::JflapAutomaton;
    let bottom = &pushdown.conventions.stack;
    if is_jflap
        && accept_by != AcceptBy::FinalState
        && pushdown.moves().all(|(_, label)| !label.pop.ends_with(bottom))
    {
        doubts.push(doubt(format!(
            "no move pops JFLAP's `{}`, so the stack counts as empty when only that is left",
            spell_stack(bottom)
        )));
        pushdown.conventions.stack.clear();
    }
    let missing = missing_symbols(&pushdown);
    let remedy = "say what is on the stack at first, with a line such as `stack: Z`, or push it";
    match &missing[..] {
        [] => {}
        _ if is_jflap => {}
        [only] if !is_exact && !is_said && cannot_begin(&pushdown) => {
            let message = format!(
                "`{only}` is taken to be on the stack at first, since no move can be made without it"
            );
            doubts.push(doubt(message).hint(remedy));
            pushdown.conventions.stack = missing;
        }
        [first, ..] => {
            doubts.push(doubt(format!("`{first}` is popped, but is never on the stack")).hint(remedy))
        }
    }
    let popped = FxHashSet::from_iter(pushdown.moves().flat_map(|(_, label)| &label.pop));
    let is_idle = |symbol: &&String| !is_jflap && !popped.contains(symbol);
    let idle = pushdown.moves().find_map(|(each, label)| Some((each, label.push.iter().find(is_idle)?)));
    if let Some((each, symbol)) = idle {
        let message = format!("`{symbol}` is read as a symbol that is pushed, though no move pops it");
        doubts.push(doubt(message).at(each.span).hint("write `ε` where nothing is pushed"));
    }
    if is_said
        && accept_by != AcceptBy::FinalState
        && let Some(symbol) = pushdown.conventions.stack.iter().find(is_idle)
    {
        doubts.push(doubt(format!("`{symbol}` is read as on the stack at first, though no move pops it")));
    }
    let turned =
        Some(pushdown.with_top_last()).filter(|turned| !is_jflap && !is_exact && *turned != pushdown);
    reading.other_top = turned.map(Language::Pushdown);
    reading.language = Language::Pushdown(pushdown);
    reading.notes.extend(doubts);
}

/// Cuts the words that moves pop and push into symbols, and gives `stack` cut likewise. A symbol is one character with
/// its subscript, or a name such as `Z0` that some move pops alone.
fn split_symbols(machine: &mut Machine, stack: Vec<String>, context: &Context) -> Vec<String> {
    let is_name = |word: &&String| {
        let rest = word.trim_start_matches(char::is_alphabetic);
        let letters = &word[..word.len() - rest.len()];
        let tail = &letters[letters.ceil_char_boundary(1)..];
        letters.chars().count() == 1 && rest.chars().all(char::is_numeric)
            || tail.len() > 1 && tail.chars().all(char::is_lowercase) && !context.spells(tail)
            || word.starts_with('<') && word.ends_with('>')
    };
    let popped = machine.moves.iter().filter_map(|each| each.label.as_stack()).flat_map(|label| &label.pop);
    let names = FxHashSet::from_iter(popped.chain(&stack).filter(is_name).cloned());
    let split = |words: &[String]| {
        let mut symbols = Vec::new();
        for mut rest in words.iter().map(String::as_str) {
            while !rest.is_empty() {
                let is_known = |&end: &usize| rest.get(..end).is_some_and(|name| names.contains(name));
                let mut end =
                    (2..=rest.len().min(LONGEST_PART)).rfind(is_known).unwrap_or(rest.ceil_char_boundary(1));
                end = rest.len() - rest[end..].trim_start_matches('\'').len();
                if rest[end..].starts_with('_') {
                    end = rest.ceil_char_boundary(end + 2);
                }
                symbols.push(rest[..end].to_owned());
                rest = &rest[end..];
            }
        }
        symbols
    };
    for each in &mut machine.moves {
        if let Label::Stack(label) = &mut each.label {
            (label.pop, label.push) = (split(&label.pop), split(&label.push));
        }
    }
    split(&stack)
}

/// Those that are popped, but neither there at first nor pushed except to put them back.
fn missing_symbols(pushdown: &Pushdown) -> Vec<String> {
    let mut present = FxHashSet::from_iter(&pushdown.conventions.stack);
    for (_, label) in pushdown.moves() {
        let popped = FxHashSet::from_iter(&label.pop);
        present.extend(label.push.iter().filter(|symbol| !popped.contains(symbol)));
    }
    let popped = pushdown.moves().flat_map(|(_, label)| &label.pop);
    popped.filter(|&symbol| present.insert(symbol)).cloned().collect()
}

fn cannot_begin(pushdown: &Pushdown) -> bool {
    let mut first = pushdown.moves().filter(|(each, _)| pushdown.machine().starts.contains(&each.from));
    first.all(|(_, label)| !pushdown.conventions.stack.starts_with(&label.pop))
}
