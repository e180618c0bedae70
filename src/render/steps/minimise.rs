//! Minimisation, by rounds of partitions and by the table of pairs.

use super::Worked;
use super::states::{MOST_ROWS, by_symbol, cell, picture, preparation, quoted, section, signed, table};
use crate::automata::Alphabet;
use crate::diagnostic::{counted, shown};
use crate::language::Machine;
use crate::limits::{Budget, Exceeded};
use crate::render::blocks::Cell;
use crate::render::document::{Part, Section};
use crate::textbook::minimisation::{Complete, Pairs, Partition, members};
use crate::textbook::spelt::Spelt;

/// The table of pairs has a column for each state.
const MOST_COLUMNS: usize = 26;

/// The result is complete. A machine that is no DFA goes through the subset construction first.
pub fn minimise(
    machine: &Machine,
    alphabet: &Alphabet,
    show: bool,
    budget: &mut Budget,
) -> Result<Worked<Machine>, Exceeded> {
    let Worked { result: machine, mut sections } = match machine.deterministic(alphabet) {
        Ok(_) => Worked { result: machine.clone(), sections: Vec::new() },
        Err(_) => super::subsets(machine, alphabet, show, budget)?,
    };
    let spelt = Spelt::new(&machine, alphabet, budget)?;
    let mut dfa = Complete::new(&spelt, budget)?;
    let former = shorten_names(&mut dfa);
    if !show || dfa.states.len() > MOST_ROWS {
        let result = dfa.merged(&dfa.classes(alphabet, budget)?);
        if show {
            let text = format!(
                "With {} states, the rounds are too long to show. Hopcroft's algorithm leaves {}.",
                dfa.states.len(),
                counted(result.states.len(), "state")
            );
            sections.push(section("Minimisation", vec![Part::paragraph(&text)]));
        }
        return Ok(Worked { result, sections });
    }
    let mut first = preparation(&spelt, alphabet);
    first.extend(completion(&dfa, former.as_deref()));
    sections.push(section("The DFA to minimise", first));
    let rounds = dfa.rounds(budget)?;
    sections.push(partitions(&dfa, &rounds));
    let pairs = if dfa.states.len() <= MOST_COLUMNS { Some(dfa.pairs(budget)?) } else { None };
    if dfa.states.len() > 1 {
        sections.push(table_of_pairs(&dfa, pairs));
    }
    let result = rounds.last().map(|classes| dfa.merged(classes)).unwrap_or_default();
    let text = match result.states.len() {
        count if count == dfa.states.len() => "No two states are equivalent, so none are merged.".to_owned(),
        count => format!("Each class becomes one state, which leaves {}.", counted(count, "state")),
    };
    let last = vec![Part::paragraph(&text), picture("The minimal DFA", &result, alphabet)];
    sections.push(section("Merging equivalent states", last));
    Ok(Worked { result, sections })
}

/// Sets of sets are hard to read, so states named by sets get short names. Gives the former ones.
fn shorten_names(dfa: &mut Complete) -> Option<Vec<String>> {
    dfa.states.iter().any(|state| state.name.contains([',', '{'])).then_some(())?;
    let names: Vec<String> = match dfa.states.len() {
        ..=26 => ('A'..='Z').map(String::from).collect(),
        count => (0..count).map(|number| format!("s{number}")).collect(),
    };
    Some(
        dfa.states
            .iter_mut()
            .zip(names)
            .map(|(state, name)| std::mem::replace(&mut state.name, name))
            .collect(),
    )
}

fn completion(dfa: &Complete, former: Option<&[String]>) -> Vec<Part> {
    let machine = dfa.machine();
    let mut sentences = vec![match quoted(dfa.dropped.iter().map(String::as_str)) {
        names if names.is_empty() => "Every state can be reached from the start.".to_owned(),
        names => format!("What cannot be reached from the start is dropped: {names}."),
    }];
    sentences.extend(dfa.dead.map(|dead| {
        format!("Some moves are missing, so a dead state `{}` is added to take them.", machine.name(dead))
    }));
    sentences.extend(former.map(|_| "The states get short names.".to_owned()));
    let row = |state: usize| {
        let targets = dfa.next[state].iter().map(|&to| cell(machine.name(to)));
        let was = former.map(|names| cell(&names[state]));
        [signed(&machine, state)].into_iter().chain(was).chain(targets).collect()
    };
    let head = by_symbol(if former.is_some() { &["State", "Was"] } else { &["State"] }, &dfa.symbols);
    vec![Part::paragraph(&sentences.join(" ")), table("Its moves", head, (0..dfa.next.len()).map(row))]
}

fn partitions(dfa: &Complete, rounds: &[Partition]) -> Section {
    let listed = |classes: &Partition| {
        cell(members(classes).iter().map(|class| dfa.name(class)).collect::<Vec<_>>().join(" "))
    };
    let row = |round: usize| {
        let (classes, why) = match (round.checked_sub(1).map(|earlier| &rounds[earlier]), rounds.get(round)) {
            (Some(before), Some(after)) => (after, splits(dfa, before, after)),
            (Some(before), None) => (before, "nothing splits".to_owned()),
            (None, _) => (&rounds[0], "accepting or not".to_owned()),
        };
        vec![cell(round.to_string()), listed(classes), cell(why)]
    };
    let text = "Round 0 parts the accepting states from the others. In each later round, two states stay \
        together only if every symbol takes them to one class of the round before. When nothing splits, the \
        states of each class are equivalent.";
    let rows = (0..rounds.len() + 1).map(row);
    let rounds = table("The rounds", by_symbol(&["Round", "Classes", "Why"], &[]), rows);
    section("Minimisation by rounds of partitions", vec![Part::paragraph(text), rounds])
}

/// `{p,q} splits on a, b`, for each class that does.
fn splits(dfa: &Complete, before: &Partition, after: &Partition) -> String {
    let split = |class: &Vec<usize>| {
        let parts = |&(column, _): &(usize, &char)| {
            class.iter().any(|&state| before[dfa.next[state][column]] != before[dfa.next[class[0]][column]])
        };
        let symbols = dfa.symbols.iter().enumerate().filter(parts).map(|(_, symbol)| symbol.to_string());
        format!("{} splits on {}", dfa.name(class), symbols.collect::<Vec<_>>().join(", "))
    };
    let classes = members(before);
    let parted = classes.iter().filter(|class| class.iter().any(|&state| after[state] != after[class[0]]));
    parted.map(split).collect::<Vec<_>>().join("; ")
}

fn table_of_pairs(dfa: &Complete, pairs: Option<Pairs>) -> Section {
    let heading = "Minimisation by the table of pairs";
    let count = dfa.states.len();
    let Some(pairs) = pairs else {
        return section(
            heading,
            vec![Part::paragraph(&format!("With {count} states, the table is too wide to show."))],
        );
    };
    let text = "Each cell holds a shortest word that is accepted from only one of its two states. First, `ε` \
        marks each pair with just one accepting state. Then, pass by pass, a pair gets the word xw if the \
        symbol x takes it to a pair marked w. The pairs that are never marked (=) are equivalent.";
    let row = |p: usize| {
        let entry = |q: usize| match pairs[p].get(q) {
            Some(Some(word)) => cell(shown(word)),
            Some(None) => Cell { stressed: true, ..cell("=") },
            None => cell(""),
        };
        [cell(&dfa.states[p].name)].into_iter().chain((0..count - 1).map(entry)).collect()
    };
    let names = dfa.states[..count - 1].iter().map(|state| state.name.clone());
    let head = ["State".to_owned()].into_iter().chain(names).collect();
    section(
        heading,
        vec![Part::paragraph(text), table("The word that splits each pair", head, (1..count).map(row))],
    )
}
