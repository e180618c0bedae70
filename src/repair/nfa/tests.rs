use rand::RngExt;
use rand::rngs::ChaCha8Rng;
use rand::seq::{IndexedRandom, SliceRandom};

use super::*;
use crate::automata::Alphabet;
use crate::automata::testing::seeded;
use crate::language::{MachineState, Move};
use crate::notation;
use crate::repair::rewire::testing::{Exercise, fewest_edits};

const LABELS: [Label; 3] = [Label::Epsilon, Label::Symbol('a'), Label::Symbol('b')];

fn text(machine: &Machine) -> String {
    notation::write(&Language::Machine(machine.clone()), &Alphabet::new("ab".chars()))
}

fn random_machine(rng: &mut ChaCha8Rng, states: usize) -> Machine {
    let state =
        |number| MachineState { name: format!("q{number}"), accepting: number == 1, ..Default::default() };
    let step = |_| {
        let [from, to] = [(); 2].map(|()| rng.random_range(0..states));
        Move { from, label: LABELS[rng.random_range(0..5usize).div_ceil(2)].clone(), to, span: None }
    };
    let mut moves: Vec<Move> = (0..2 * states).map(step).collect();
    moves.sort_by_key(|step| (step.from, step.label.clone(), step.to));
    moves.dedup();
    let starts = if rng.random_bool(0.2) { vec![0, 1] } else { vec![0] };
    Machine { states: (0..states).map(state).collect(), starts, moves }
}

fn edited(machine: &Machine) -> Vec<Machine> {
    let states = 0..machine.states.len();
    let mut edits = Vec::from([false, true].map(|accepting| MachineEdit::AddState { accepting }));
    for to in states.clone() {
        edits.push(MachineEdit::Flip { state: to });
        edits.extend(machine.starts.iter().map(|&from| MachineEdit::MoveStart { from, to }));
        edits.extend(
            states.clone().flat_map(|from| LABELS.map(|label| MachineEdit::AddMove { from, label, to })),
        );
    }
    for index in 0..machine.moves.len() {
        edits.push(MachineEdit::DeleteMove { index });
        edits.extend(states.clone().map(|to| MachineEdit::Redirect { index, to }));
        edits.extend(LABELS.map(|label| MachineEdit::Relabel { index, label }));
    }
    edits.into_iter().map(|edit| machine_edit::apply(machine, &[edit])).collect()
}

fn mend(exercise: &Exercise, machine: &Machine, most: usize) -> Option<Repair> {
    exercise
        .with_job("", |job| repair(job, machine, most).inspect(|found| assert!(job.proves(&found.answer))))
}

#[test]
fn mends_common_mistakes_in_the_fewest_edits() {
    let cases = [
        ("(a|b)*ba(a|b)*", "start: p\naccept: r\np b q\nq a r\np ε p", 4),
        ("(a|b)*ba(a|b)*", "start: p\naccept: r\np Σ p\np b q\nq a r", 1),
        ("(a|b)*b(a|b)(a|b)", "start: p\naccept: r\np a,b p\np b q\nq a,b r", 4),
        ("(ab|ba)*", "start: p\naccept: p\np ab p", 1),
        ("(abb)*", "start: p\naccept: p\np aba p", 1),
        ("a*", "start: p, q\naccept: p, q\np a p\nq b q", 1),
        ("ab*", "start: p\naccept: q\np a q\nq x q\nq ε q", 1),
        ("a|bb", "start: p\naccept: q\np a q\nq ε q", 3),
    ];
    for (key, answer, edits) in cases {
        let found = Exercise::new(key, "form = 'nfa'").with_steps(20_000_000).repair(answer).expect(answer);
        assert_eq!((found.edits.len(), found.is_smallest), (edits, true), "{answer}\n{}", found.answer);
    }
}

#[test]
fn keeps_to_the_most_edits_and_states() {
    let answer = "start: p\naccept: q\np a q\np ε p";
    let free = Exercise::new("a|ab", "form = 'nfa'");
    let Language::Machine(machine) = free.read(answer) else { panic!() };
    assert_eq!(mend(&free, &machine, 2).unwrap().edits.len(), 2);
    assert!(mend(&free, &machine, 1).is_none());

    let cramped = Exercise::new("start: p\naccept: q\np a q\np ab q", "form = 'nfa'\nmax_states = 2");
    assert!(mend(&cramped, &machine, 4).is_none());
}

#[test]
fn mends_one_slip_in_a_hundred_states() {
    let ring = |slip: usize| {
        let step =
            |at: usize| format!("q{at} a q{}\nq{at} b q{at}\n", (at + 1 + usize::from(at == slip)) % 100);
        format!("start: q0\naccept: q0\nq0 ε q0\n{}", (0..100).map(step).collect::<String>())
    };
    let exercise = Exercise::new(&ring(100), "form = 'nfa'").with_steps(20_000_000);
    let Language::Machine(machine) = exercise.read(&ring(71)) else { panic!() };
    assert_eq!(mend(&exercise, &machine, 4).unwrap().edits.len(), 1);
}

#[test]
fn agrees_with_trying_every_edit() {
    for mut rng in seeded(20) {
        let answer = random_machine(&mut rng, 2);
        let key = (0..3).fold(answer.clone(), |key, _| edited(&key).choose(&mut rng).unwrap().clone());
        let exercise = Exercise::new(&text(&key), "form = 'nfa'");
        let is_right = |machine: &Machine| exercise.is_right(&Language::Machine(machine.clone()));
        if !is_right(&answer) {
            let found = mend(&exercise, &answer, 3).map(|found| found.edits.len());
            assert_eq!(found, fewest_edits(&answer, edited, is_right).or(Some(3)), "{}", text(&answer));
        }
    }
}

#[test]
fn ignores_names_and_line_order_even_when_the_budget_ends() {
    for mut rng in seeded(12) {
        let exercise = Exercise::new("(a|b)*ab|b*", "form = 'nfa'").with_steps(60_000);
        let answer = random_machine(&mut rng, 4);
        let mut numbers = [0, 1, 2, 3];
        numbers.shuffle(&mut rng);
        let mut other = answer.clone();
        (0..4).for_each(|state| other.states[numbers[state]].accepting = answer.states[state].accepting);
        other.starts.iter_mut().for_each(|start| *start = numbers[*start]);
        other.moves.iter_mut().for_each(|step| (step.from, step.to) = (numbers[step.from], numbers[step.to]));
        other.moves.shuffle(&mut rng);
        let size = |machine| mend(&exercise, machine, 12).map(|found| (found.edits.len(), found.is_smallest));
        assert_eq!(size(&answer), size(&other), "{}", text(&answer));
    }
}
