use rand::RngExt;

use super::*;
use crate::automata::testing::seeded;
use crate::language::{Label, Language, MachineState, Move};
use crate::limits::{Limit, Limits};
use crate::render::document::{Document, DocumentFormat};

const ARDEN: Way = Way::Arden(Direction::Outgoing);
const METHODS: [Way; 3] = [Way::Elimination, ARDEN, Way::Kleene];

/// A move is three characters: from, a symbol or `e`, to. State 0 starts.
fn machine(moves: &str, accepting: &str) -> Machine {
    let number = |digit: u8| usize::from(digit - b'0');
    let label = |symbol: u8| if symbol == b'e' { Label::Epsilon } else { Label::Symbol(symbol.into()) };
    let moves = moves.split(' ').map(str::as_bytes);
    let moves: Vec<Move> = moves
        .map(|m| Move { from: number(m[0]), label: label(m[1]), to: number(m[2]), span: None })
        .collect();
    let state = |q: usize| MachineState {
        name: format!("q{q}"),
        accepting: accepting.contains(&q.to_string()),
        ..Default::default()
    };
    let last = moves.iter().map(|m| m.from.max(m.to)).max().unwrap();
    Machine { states: (0..=last).map(state).collect(), starts: vec![0], moves }
}

fn markdown(method: Way, machine: &Machine) -> String {
    let sections = to_regex(machine, method, &[], &Alphabet::written("ab"), true, &mut Budget::default())
        .unwrap()
        .sections;
    let document = Document { title: String::new(), details: Vec::new(), warning: None, sections };
    document.files(DocumentFormat::Md, "steps").swap_remove(0).1
}

#[test]
fn every_method_keeps_the_language() {
    let alphabet = &Alphabet::written("ab");
    let minimal = |language: Language| language.to_minimal(alphabet, &mut Budget::default()).unwrap();
    let labels = ["", "", "a", "a", "b", "b", "ab"].map(Label::reading);
    let labels = [&labels[..], &[Label::AllBut(Vec::new()), Label::AllBut(vec!['a', 'b'])]].concat();
    for mut rng in seeded(50) {
        let states = rng.random_range(1..=6);
        let mut machine = Machine::default();
        for state in 0..states {
            machine.states.push(MachineState { accepting: rng.random_bool(0.4), ..Default::default() });
            machine.starts.extend((state == 0 || rng.random_bool(0.15)).then_some(state));
        }
        for _ in 0..rng.random_range(0..=2 * states + 1) {
            let (from, to) = (rng.random_range(0..states), rng.random_range(0..states));
            let label = labels[rng.random_range(0..labels.len())].clone();
            machine.moves.push(Move { from, label, to, span: None });
        }
        let first = Vec::from_iter((0..states).rev().filter(|_| rng.random_bool(0.3)));
        for method in METHODS.into_iter().chain([Way::Arden(Direction::Incoming)]) {
            let worked = to_regex(&machine, method, &first, alphabet, true, &mut Budget::default()).unwrap();
            assert_eq!(worked.sections.len(), states + 2);
            assert_eq!(minimal(Language::Regex(worked.result)), minimal(Language::Machine(machine.clone())));
        }
    }
}

#[test]
fn classic_machines_give_what_a_teacher_would_write() {
    let alphabet = &Alphabet::written("ab");
    for (moves, accepting, expected) in [
        ("0a1 0b0 1a1 1b0", "1", "(a + b)*a"),
        ("0a1 0b0 1a1 1b2 2a1 2b0", "2", "(a + b)*ab"),
        ("0a1 0b0 1a2 1b0 2a2 2b0", "2", "(a + b)*aa"),
        ("0a1 0b0 1a1 1b2 2a3 2b0 3a1 3b2", "3", "(a + b)*aba"),
        ("0a1 0b0 1a1 1b2 2a1 2b3 3a1 3b0", "3", "(a + b)*abb"),
        ("0a1 0b0 1a2 1b0 2a2 2b2", "2", "(b + ab)*aa(a + b)*"),
        ("0a1 0b0 1a1 1b2 2a2 2b2", "2", "b*aa*b(a + b)*"),
        ("0a1 0b0 1a0 1b1", "0", "(b + ab*a)*"),
        ("0a1 0b0 1a0 1b1", "1", "b*a(b + ab*a)* or (b + ab*a)*ab*"),
        ("0a1 0b0 1a2 1b1 2a0 2b2", "0", "(b + ab*ab*a)*"),
        ("0a0 0b1 1a2 1b0 2a1 2b2", "0", "(a + b(ab*a)*b)*"),
        ("0a0 0b1 1a2 1b1 2a2 2b2", "01", "a*b*"),
        ("0a0 0b1 1a0 1b2 2a2 2b2", "01", "(a + ba)*(ε + b)"),
        ("0a1 0b1 1a2 1b2 2a0 2b0", "0", "((a + b)(a + b)(a + b))*"),
        ("0a1 0b2 1b0 2a0", "0", "(ab + ba)*"),
        ("0a1 0b2 1a1 1b1 2a2 2b2", "1", "a(a + b)*"),
        ("0a1 1a1 1b2 2a1 2b2", "2", "a(a + b)*b"),
        ("0a0 0b0 0a1 1a2 1b2", "2", "(a + b)*a(a + b)"),
        ("0a0 0e1 1b1 1e2 2a2", "2", "a*b*a*"),
        ("0a0 0e1 1b1 1e0", "1", "(a + b)*"),
        ("0a1 0b0 1a1 1b2 2a1 2b0", "012", "(a + b)*"),
        ("0a1 0b2 1a0 1b2 2a1 2b0", "012", "(a + b)*"),
        ("0a1 0b0 1a1 1b0", "0", "(a*b)*"),
        ("0a1 0b0 1a2 1b1 2a2 2b2", "01", "b*(ε + ab*)"),
        ("0a1 0b0 1a2 1b1 2a2 2b2", "12", "b*a(a + b)*"),
        ("0a1 0b2 1b2 2a1", "012", "(ε + a)(ba)*(ε + b) or (ε + b)(ab)*(ε + a)"),
        ("0a1 1b0", "", "∅"),
    ] {
        let machine = &machine(moves, accepting);
        for (place, method) in METHODS.iter().enumerate() {
            let worked = to_regex(machine, *method, &[], alphabet, false, &mut Budget::default()).unwrap();
            assert!(worked.sections.is_empty());
            let got = Writer::new(machine, alphabet).regex(&worked.result);
            assert!(expected.split(" or ").any(|each| each == got), "method {place} on {moves}: {got}");
        }
    }
}

#[test]
fn arden_says_where_a_solution_is_not_the_only_one() {
    assert!(markdown(ARDEN, &machine("0a0 0e1 1b1 1e0", "1")).contains("is the least solution"));
    assert!(!markdown(ARDEN, &machine("0a0 0e1 1b1 1a0", "1")).contains("is the least solution"));
}

#[test]
fn every_method_names_its_identities_and_keeps_to_its_budget() {
    let (machine, mut limits) = (machine("0a1 0b0 1a1 1b2 2a1 2b0", "2"), Limits::default());
    limits.set(Limit::Steps, 100);
    for method in METHODS {
        assert!(markdown(method, &machine).contains("ε + rr"));
        assert!(
            to_regex(&machine, method, &[], &Alphabet::written("ab"), true, &mut Budget::new(&limits))
                .is_err()
        );
    }
}
