//! Machines whose moves bear regexes, as in the steps of state elimination: `p → q: a(b + c)*`.
//!
//! Each such move is replaced by an NFA for its regex. [`super::read_answer`] reads none so, since the result
//! is not the machine that a student was asked for.

use rustc_hash::FxHashMap;

use super::{Context, Reading, Wanted, read_in_full, regex};
use crate::automata::{Alphabet, State};
use crate::document::Outline;
use crate::language::{Label, Language, Machine, MachineState, Move, Regex, RegexKind};
use crate::limits::Budget;
use crate::text::{Sense, normalise, prose};

/// The two states and the label of `p → q: r`, `p --r→ q` or `p r q`.
fn parts(line: &str) -> Option<[&str; 3]> {
    let parts = match line.split_once('→') {
        Some((from, rest)) if let Some((to, label)) = rest.split_once(':') => [from, to, label],
        Some((rest, to)) => {
            rest.split_once('-').map(|(from, label)| [from, to, label.trim_start_matches('-')])?
        }
        None => {
            let (from, rest) = line.trim().split_once(' ')?;
            rest.rsplit_once(' ').map(|(label, to)| [from, to, label])?
        }
    };
    Some(parts.map(str::trim)).filter(|[from, _, label]| {
        !from.contains([':', '='])
            && !label.contains([',', '#', '/'])
            && label.contains(['*', '(', '?', '^', '+', '|'])
    })
}

/// `None` if the text is no such machine.
pub fn read(source: &str, context: &Context) -> Option<Reading> {
    let text = normalise(source, context).ok()?;
    let (mut plain, mut labels) = (String::new(), Vec::new());
    for line in text.as_str().lines() {
        let Some([from, to, label]) = parts(line) else {
            plain += &format!("{line}\n");
            continue;
        };
        let Language::Regex(label) = regex::read(&normalise(label, context).ok()?, context).ok()?.language
        else {
            return None;
        };
        plain += &format!("{from} → enter{0}: ε\nleave{0} → {to}: ε\n", labels.len());
        labels.push(label);
    }
    labels.first().filter(|_| prose::says(&plain, Sense::Accepting))?;
    let mut reading = read_in_full(&Outline::of_text(&plain), Wanted::ANY, context).ok()?;
    let Language::Machine(machine) = &mut reading.language else { return None };
    machine.moves.iter_mut().for_each(|each| each.span = None);
    machine.states.iter_mut().for_each(|state| state.span = None);
    let budget = &mut Budget::new(context.limits);
    let places: FxHashMap<String, usize> =
        machine.states.iter().map(|state| state.name.clone()).zip(0..).collect();
    for (number, label) in labels.iter().enumerate() {
        let [from, to] = ["enter", "leave"].map(|end| places.get(&format!("{end}{number}")).copied());
        splice(machine, [from?, to?], label, context, budget)?;
    }
    reading.notes.iter_mut().for_each(|note| note.span = None);
    Some(reading)
}

fn splice(
    machine: &mut Machine,
    [from, to]: [usize; 2],
    label: &Regex,
    context: &Context,
    budget: &mut Budget,
) -> Option<()> {
    let needs_alphabet = |part: &Regex| {
        matches!(
            part.kind,
            RegexKind::Any | RegexKind::Complement(_) | RegexKind::Class { negated: true, .. }
        )
    };
    let known =
        context.alphabet.cloned().or_else(|| (!label.parts().any(needs_alphabet)).then(Alphabet::default))?;
    let alphabet = known.with_foreign(label.symbols());
    let (nfa, first) = (label.to_nfa(&alphabet, budget).ok()?, machine.states.len());
    let place = |state: State| first + state.index();
    let mut moves = Vec::from_iter(nfa.starts().iter().map(|&start| (from, Label::Epsilon, place(start))));
    for state in State::below(nfa.len()) {
        machine.states.push(MachineState { name: format!("within{}", place(state)), ..Default::default() });
        moves.extend(nfa.is_accepting(state).then(|| (place(state), Label::Epsilon, to)));
        moves
            .extend(nfa.epsilon_moves(state).iter().map(|&next| (place(state), Label::Epsilon, place(next))));
        let labelled = nfa.moves(state).iter();
        moves.extend(
            labelled.map(|&(symbol, next)| {
                (place(state), Label::Symbol(alphabet.character(symbol)), place(next))
            }),
        );
    }
    machine.moves.extend(moves.into_iter().map(|(from, label, to)| Move { from, label, to, span: None }));
    Some(())
}
