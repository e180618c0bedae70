use rand::RngExt;
use rand::rngs::ChaCha8Rng;

use crate::automata::testing::{naive_accepts, seeded, words_up_to};
use crate::automata::{Alphabet, Dfa, Word};
use crate::diagnostic::Span;
use crate::language::{
    Grammar, Label, Linearity, Machine, MachineState, Move, Regex, RegexKind, Repetition, Rule,
};
use crate::limits::Budget;

const READS: [&str; 6] = ["", "a", "a", "b", "b", "ab"];

fn alphabet() -> Alphabet {
    Alphabet::new("ab".chars())
}

fn words() -> Vec<(Word, Vec<char>)> {
    words_up_to(2, 4)
        .into_iter()
        .map(|word| (word.clone(), alphabet().spell(&word).chars().collect()))
        .collect()
}

#[test]
fn a_run_is_a_path_and_its_sets_are_exact() {
    for mut rng in seeded(100) {
        let state = |_| MachineState { accepting: rng.random_bool(0.4), ..Default::default() };
        let states = (0..3).map(state).collect();
        let a_move = |_| Move {
            from: rng.random_range(0..3),
            label: Label::reading(READS[rng.random_range(0..6)]),
            to: rng.random_range(0..3),
            span: None,
        };
        let machine = Machine { states, starts: vec![0], moves: (0..6).map(a_move).collect() };
        let ending_in = [0, 1, 2].map(|goal| {
            let mut machine = machine.clone();
            machine.states.iter_mut().enumerate().for_each(|(place, state)| state.accepting = place == goal);
            machine.to_nfa(&alphabet())
        });
        for (word, letters) in words() {
            let run = machine.run(&letters, &alphabet(), &mut Budget::default()).unwrap();
            assert_eq!(run.accepted, naive_accepts(&machine.to_nfa(&alphabet()), &word));
            for read in 0..=word.len() {
                let expected = (0..3).filter(|&state| naive_accepts(&ending_in[state], &word[..read]));
                assert_eq!(run.reached.get(read).cloned().unwrap_or_default(), Vec::from_iter(expected));
            }
            let (mut state, mut spelt) = (run.start, String::new());
            for &(taken, read) in &run.path {
                assert_eq!(machine.moves[taken].from, state);
                state = machine.moves[taken].to;
                spelt += &machine.moves[taken].label.words(&alphabet())[0];
                assert_eq!(spelt, String::from_iter(&letters[..read]));
            }
            assert_eq!((run.start, spelt.len()), (0, run.read()));
            assert_eq!(run.accepted, run.read() == word.len() && machine.states[state].accepting);
        }
    }
}

#[test]
fn a_derivation_rewrites_one_variable_at_a_time() {
    for (case, mut rng) in seeded(200).enumerate() {
        let rule = |_| Rule {
            head: rng.random_range(0..2),
            terminals: READS[rng.random_range(0..6)].into(),
            variable: rng.random_bool(0.6).then(|| rng.random_range(0..2)),
            span: None,
        };
        let linearity = [Linearity::Right, Linearity::Left][case % 2];
        let variables = vec!["S".to_owned(), "T".to_owned()];
        let grammar = Grammar { variables, start: 0, rules: (0..5).map(rule).collect(), linearity };
        for (word, letters) in words() {
            let derivation = grammar.derive(&letters, &mut Budget::default()).unwrap();
            assert_eq!(derivation.accepted, naive_accepts(&grammar.to_nfa(&alphabet()), &word));
            let mut form = "S".to_owned();
            for &(rule, _) in &derivation.steps {
                let rule = grammar.spell(&grammar.rules[rule]).replace('ε', "");
                let (head, body) = rule.split_once(" → ").unwrap();
                assert!(form.contains(head));
                form = form.replace(head, body);
            }
            let (word, produced) = (String::from_iter(letters), form.replace(['S', 'T'], ""));
            assert_eq!((derivation.accepted, derivation.produced()), (form == word, produced.len()));
            assert!(if linearity == Linearity::Right {
                word.starts_with(&produced)
            } else {
                word.ends_with(&produced)
            });
        }
    }
}

/// Without `∅`, so that every match that has begun can be finished.
fn random_regex(rng: &mut ChaCha8Rng, depth: usize) -> Regex {
    let choice = rng.random_range(if depth == 0 { 0..4 } else { 2..12 });
    let mut part = || random_regex(rng, depth - 1);
    let repetitions = [
        Repetition::Star,
        Repetition::OneOrMore,
        Repetition::Optional,
        Repetition::Power { min: 2, max: None },
    ];
    let kind = match choice {
        0 => RegexKind::Epsilon,
        1 | 2 => RegexKind::Symbol('a'),
        3 => RegexKind::Symbol('b'),
        4 | 5 => RegexKind::Concat(vec![part(), part(), part()]),
        6 | 7 => RegexKind::Union(vec![part(), part()]),
        _ => RegexKind::Repeat(Box::new(part()), repetitions[choice - 8]),
    };
    Regex::new(kind, Span::default())
}

#[test]
fn each_part_matches_its_letters_and_no_match_gets_further() {
    for mut rng in seeded(100) {
        let regex = random_regex(&mut rng, 3);
        let nfa = |regex: &Regex| regex.to_nfa(&alphabet(), &mut Budget::default()).unwrap();
        let dfa = nfa(&regex).determinise(&mut Budget::default()).unwrap();
        let live = dfa.live_states();
        for (word, letters) in words() {
            let found = regex.matching(&letters, &alphabet(), &mut Budget::default()).unwrap();
            assert_eq!(found.accepted, dfa.accepts(&word));
            let furthest = (0..=word.len()).rfind(|&read| live[dfa.run(Dfa::START, &word[..read])]);
            assert_eq!(Some(found.read()), furthest);
            let mut read = 0;
            for (place, piece) in found.pieces.iter().enumerate() {
                assert_eq!(std::mem::replace(&mut read, piece.letters.end), piece.letters.start);
                let is_begun = !found.accepted && place + 1 == found.pieces.len();
                assert!(is_begun || naive_accepts(&nfa(&piece.part), &word[piece.letters.clone()]));
            }
        }
    }
}
