use std::collections::BTreeSet;

use rand::RngExt;
use rand::rngs::ChaCha8Rng;
use rand::seq::SliceRandom;

use super::alignment::Pairing;
use super::single_moves::SingleMoves;
use super::{exact, local, repair};
use crate::automata::testing::{budget_of, random_dfa, seeded};
use crate::automata::{Dfa, MinimalDfa, State};
use crate::language::{Label, Language, Machine, MachineState, Move};
use crate::limits::{Budget, Limit, Limits};
use crate::notation;
use crate::problem::{Key, Settings, decide, testing};
use crate::repair::machine_edit::{MachineEdit, apply};
use crate::repair::{Job, Repair};

struct Problem {
    settings: Settings,
    key: Key,
}

fn problem(key: &str) -> Problem {
    let (settings, key) = testing::problem(key, "form = 'dfa'");
    Problem { settings, key }
}

fn random_problem(rng: &mut ChaCha8Rng, most_states: usize) -> Problem {
    let mut problem = problem("a");
    let key = random_dfa(rng, most_states, 2).minimise();
    let rules = &mut problem.settings.rules;
    (rules.complete, rules.minimal) = (rng.random_bool(0.3), rng.random_bool(0.3));
    let least = if rules.complete { key.len() } else { key.partial_len() };
    rules.max_states = rng.random_bool(0.3).then(|| least + rng.random_range(0..2));
    problem.key.minimal = key;
    problem
}

/// Mostly a DFA, but with some of every fault, the `odd` labels among them.
fn random_machine(rng: &mut ChaCha8Rng, most_states: usize, odd: &[Label]) -> Machine {
    let count = rng.random_range(1..=most_states);
    let mut machine = Machine { starts: vec![0], ..Default::default() };
    for from in 0..count {
        let accepting = rng.random_bool(0.4);
        machine.states.push(MachineState { name: format!("s{from}"), accepting, ..Default::default() });
        machine.starts.extend((from > 0 && rng.random_bool(0.05)).then_some(from));
        let usual = [('a', 0.8), ('b', 0.8), ('a', 0.1)].map(|(symbol, odds)| (Label::Symbol(symbol), odds));
        for (label, odds) in usual.into_iter().chain(odd.iter().map(|label| (label.clone(), 0.08))) {
            let step = Move { from, label, to: rng.random_range(0..count), span: None };
            if rng.random_bool(odds) && !machine.moves.contains(&step) {
                machine.moves.push(step);
            }
        }
    }
    machine
}

fn odd_labels() -> [Label; 4] {
    [Label::Epsilon, Label::reading("ab"), Label::Symbol('z'), Label::AllBut(Vec::new())]
}

fn with_job<T>(problem: &Problem, machine: &Machine, steps: usize, work: impl FnOnce(&Job) -> T) -> T {
    let alphabet = &problem.settings.alphabet.with_foreign(machine.symbols());
    let key = &problem.key.over(alphabet);
    let mut limits = Limits::default();
    limits.set(Limit::Repair, steps);
    work(&Job {
        is_table: false,
        settings: &problem.settings,
        problem_key: &problem.key,
        text: "",
        alphabet,
        key,
        limits: &limits,
    })
}

/// The proved repair of `machine`, if it is wrong.
fn mended(problem: &Problem, machine: &Machine, steps: usize) -> Option<Repair> {
    with_job(problem, machine, steps, |job| {
        let written = Language::Machine(machine.clone());
        if decide(&written, &problem.key, &problem.settings.alphabet, job.limits).unwrap().is_right() {
            return None;
        }
        let repair = repair(job, machine).unwrap();
        assert!(job.proves(&repair.answer), "{:?}\n{repair:#?}", problem.settings.rules);
        Some(repair)
    })
}

/// Whether the part of `machine` that words reach is a right answer.
fn is_right(problem: &Problem, machine: &Machine) -> bool {
    let (key, rules) = (&problem.key.minimal, &problem.settings.rules);
    let [start] = machine.starts[..] else { return false };
    let (mut pending, mut pairs) = (vec![(start, Dfa::START)], BTreeSet::new());
    while let Some((state, image)) = pending.pop() {
        if machine.states[state].accepting != key.is_accepting(image) {
            return false;
        }
        if !pairs.insert((state, image)) {
            continue;
        }
        let moves = || machine.moves.iter().filter(|step| step.from == state);
        for (symbol, &next) in ['a', 'b'].into_iter().zip(key.row(image)) {
            let mut targets = moves().filter(|step| step.label == Label::Symbol(symbol)).map(|step| step.to);
            match targets.next() {
                Some(to) if targets.all(|other| other == to) => pending.push((to, next)),
                None if !rules.complete && Some(next) == key.dead_state() => {}
                _ => return false,
            }
        }
        if moves().any(|step| step.label == Label::Epsilon) {
            return false;
        }
    }
    let images: BTreeSet<_> = pairs.iter().map(|pair| pair.1).collect();
    (!rules.minimal || images.len() == pairs.len()) && rules.max_states.is_none_or(|most| pairs.len() <= most)
}

fn every_edit(machine: &Machine) -> Vec<MachineEdit> {
    let (states, labels) = (0..machine.states.len(), ['a', 'b'].map(Label::Symbol));
    let mut edits = Vec::from([false, true].map(|accepting| MachineEdit::AddState { accepting }));
    for to in states.clone() {
        edits.push(MachineEdit::Flip { state: to });
        edits.extend(machine.starts.iter().map(|&from| MachineEdit::MoveStart { from, to }));
        for from in states.clone() {
            edits.extend(labels.clone().map(|label| MachineEdit::AddMove { from, label, to }));
        }
    }
    for index in 0..machine.moves.len() {
        edits.push(MachineEdit::DeleteMove { index });
        edits.extend(states.clone().map(|to| MachineEdit::Redirect { index, to }));
        edits.extend(labels.clone().map(|label| MachineEdit::Relabel { index, label }));
    }
    edits
}

fn is_within(problem: &Problem, machine: &Machine, edits: usize) -> bool {
    let after = |edit| is_within(problem, &apply(machine, &[edit]), edits - 1);
    is_right(problem, machine) || edits > 0 && every_edit(machine).into_iter().any(after)
}

#[test]
fn no_shorter_sequence_of_edits_mends_a_tiny_machine() {
    for mut rng in seeded(80) {
        let problem = random_problem(&mut rng, 3);
        let machine = random_machine(&mut rng, 3, &[Label::Epsilon]);
        let Some(repair) = mended(&problem, &machine, 1 << 20) else { continue };
        assert!(repair.is_smallest);
        assert!(!is_within(&problem, &machine, (repair.edits.len() - 1).min(2)), "{repair:#?}");
    }
}

#[test]
fn both_searches_find_the_cheapest_of_all_alignments() {
    for mut rng in seeded(150) {
        let mut problem = random_problem(&mut rng, 4);
        (problem.settings.rules.minimal, problem.settings.rules.max_states) = (false, None);
        let machine = random_machine(&mut rng, 4, &odd_labels());
        with_job(&problem, &machine, 0, |job| {
            let pairing = Pairing::new(job, &SingleMoves::of(&machine, job.alphabet).machine);
            let (choices, states) = (job.key.len() + 1, pairing.states() as u32);
            let cost = |code: usize| {
                let images = (0..states)
                    .map(|state| (code / choices.pow(state) % choices).checked_sub(1).map(State::new));
                pairing.cost(&images.collect::<Vec<_>>(), &Budget::default())
            };
            let least = (0..choices.pow(states)).map(cost).min().unwrap();
            let (mut searched, mut annealed) =
                (local::greedy(&pairing, budget_of(0)), local::greedy(&pairing, budget_of(0)));
            let floor = exact::search(&pairing, &mut searched, budget_of(1 << 20));
            local::anneal(&pairing, &mut annealed, least, budget_of(1 << 20));
            assert_eq!((floor, searched.cost.max(1)), (least.max(1), least.max(1)));
            assert_eq!((annealed.cost, pairing.edits(&annealed.images).len()), (least, least));
        });
    }
}

#[test]
fn every_wrong_machine_is_mended_under_any_rules_and_budget() {
    for mut rng in seeded(200) {
        let problem = random_problem(&mut rng, 8);
        let machine = random_machine(&mut rng, 8, &odd_labels());
        let steps = [0, 300, 10_000][rng.random_range(0..3)];
        if let Some(repair) = mended(&problem, &machine, steps) {
            assert!(steps > 0 || !repair.is_smallest || repair.edits.len() == 1);
        }
    }
}

#[test]
fn names_and_the_order_of_lines_change_nothing() {
    for mut rng in seeded(200) {
        let problem = random_problem(&mut rng, 8);
        let machine = random_machine(&mut rng, 8, &odd_labels());
        let mut places: Vec<usize> = (0..machine.states.len()).collect();
        places.shuffle(&mut rng);
        let mut shuffled = machine.clone();
        for (state, &place) in machine.states.iter().zip(&places) {
            shuffled.states[place].accepting = state.accepting;
        }
        shuffled.starts = machine.starts.iter().rev().map(|&start| places[start]).collect();
        shuffled
            .moves
            .iter_mut()
            .for_each(|step| (step.from, step.to) = (places[step.from], places[step.to]));
        shuffled.moves.shuffle(&mut rng);
        let size =
            |machine| mended(&problem, machine, 600).map(|found| (found.edits.len(), found.is_smallest));
        assert_eq!(size(&machine), size(&shuffled), "{machine:?}");
    }
}

#[test]
fn slips_in_a_large_machine_are_found() {
    for mut rng in seeded(3) {
        let mut problem = problem("a");
        let mut keys = std::iter::repeat_with(|| random_dfa(&mut rng, 300, 2).minimise());
        let key: MinimalDfa = keys.find(|key| key.len() > 100).unwrap();
        let mut machine = Machine { starts: vec![0], ..Default::default() };
        for state in key.states() {
            let (from, accepting) = (state.index(), key.is_accepting(state));
            machine.states.push(MachineState { name: format!("s{from}"), accepting, ..Default::default() });
            for (label, &to) in ['a', 'b'].map(Label::Symbol).into_iter().zip(key.row(state)) {
                machine.moves.push(Move { from, label, to: to.index(), span: None });
            }
        }
        for _ in 0..3 {
            machine.moves[rng.random_range(0..2 * key.len())].to = rng.random_range(0..key.len());
        }
        problem.key.minimal = key;
        let edits = mended(&problem, &machine, 1_000_000).unwrap().edits;
        assert!(edits.len() <= 3, "{edits:#?}");
    }
}

#[test]
fn edits_are_put_in_the_students_terms() {
    let cases: &[(&str, &str, &[&str])] = &[
        (
            "(ab)*",
            "accept: A; A a B; B b B",
            &["the move from `B` on `b`: send the move from `B` on `b` to `A`"],
        ),
        (
            "(ab)*",
            "accept: A; A a B; B a A",
            &["the move from `B` on `a`: make the move from `B` on `a` read `b` instead"],
        ),
        ("(ab)*", "accept: A, B; A a B; B b A", &["state `B`: make `B` non-accepting"]),
        ("(ab)*", "accept: B; A b B; B a A", &["state `A`: move the start from `A` to `B`"]),
        ("a*", "accept: A; A a A; A z A", &["the move from `A` on `z`: delete the move from `A` on `z`"]),
        (
            "((a|b)(a|b))*",
            "accept: A; A Σ B; B Σ B",
            &["the move from `B` on `Σ`: send the move from `B` on `Σ` to `A`"],
        ),
        (
            "a|ab",
            "accept: B; A a B",
            &["nowhere: add an accepting state `C`", "state `B`: add a move from `B` on `b` to `C`"],
        ),
    ];
    for (key, answer, expected) in cases {
        let problem = problem(key);
        let text = format!("start: A\n{}", answer.replace("; ", "\n"));
        let reading = notation::read(&text, &problem.settings.context(&Limits::default())).unwrap();
        let Language::Machine(machine) = reading.language else { panic!("{answer} is a machine") };
        let edits = mended(&problem, &machine, 1 << 20).unwrap().edits;
        let told: Vec<_> = edits
            .iter()
            .map(|edit| format!("{}: {}", edit.place.as_deref().unwrap_or("nowhere"), edit.change))
            .collect();
        assert_eq!(told, *expected);
    }
}
