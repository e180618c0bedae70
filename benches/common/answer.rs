//! A language as one student writes it: in their own style, at any length, and perhaps with a slip.

use rand::RngExt;
use rand::rngs::ChaCha8Rng;
use rand::seq::IndexedRandom;

use super::language::{Language, Machine};

#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    Regex,
    Dfa,
    Nfa,
    Grammar,
}

impl Form {
    pub fn of(problem: usize) -> Self {
        [Self::Regex, Self::Dfa, Self::Nfa, Self::Grammar][problem % 4]
    }

    pub fn name(self) -> &'static str {
        ["regex", "dfa", "nfa", "grammar"][self as usize]
    }
}

pub fn write(language: &Language, form: Form, wordiness: usize, slips: bool, rng: &mut ChaCha8Rng) -> String {
    let mut machine = match form {
        Form::Regex => return regex(language, wordiness, slips, rng),
        Form::Dfa => language.dfa(),
        Form::Nfa | Form::Grammar => language.nfa(),
    };
    let needed = machine.moves.len();
    if form != Form::Dfa {
        add_shortcuts(&mut machine, needed * (wordiness - 1), rng);
    }
    if slips {
        let state = rng.random_range(0..machine.accepting.len());
        match rng.random_range(0..4) {
            0 => machine.accepting[state] = true,
            _ => redirect(&mut machine, rng.random_range(0..needed), state),
        }
    }
    match form {
        Form::Grammar => grammar(&machine, rng),
        // A DFA has no move to spare, so only its names can grow.
        Form::Dfa => typed(&machine, 7 * (wordiness - 1), rng),
        _ => typed(&machine, 0, rng),
    }
}

/// Unless that would leave a state in no move, which is unreadable.
fn redirect(machine: &mut Machine, place: usize, state: usize) {
    let target = machine.moves[place].2;
    if machine.moves.iter().any(|(from, ..)| *from == target) {
        machine.moves[place].2 = state;
    }
}

fn pick<T: Copy>(items: &[T], rng: &mut ChaCha8Rng) -> T {
    *items.choose(rng).expect("something to pick from")
}

/// Further alternatives are special cases: each keeps the regex's first part, which is starred, and puts
/// a word of that part in front.
fn regex(language: &Language, wordiness: usize, slips: bool, rng: &mut ChaCha8Rng) -> String {
    let mut factors = language.factors();
    let leading: Vec<char> = factors[0].chars().filter(|symbol| language.alphabet.contains(symbol)).collect();
    if slips {
        let at = rng.random_range(0..factors.len());
        let mut signs: Vec<char> = factors[at].chars().collect();
        let places: Vec<usize> = (0..signs.len()).filter(|&at| !"(|)".contains(signs[at])).collect();
        let place = pick(&places, rng);
        match signs[place] {
            '*' => drop(signs.remove(place)),
            _ => signs.insert(place, pick(&language.alphabet, rng)),
        }
        factors[at] = String::from_iter(signs);
    }
    let whole = factors.join(pick(&["", "", " "], rng));
    let special = |_| (0..rng.random_range(1..4)).map(|_| pick(&leading, rng)).collect::<String>() + &whole;
    let alternatives: Vec<String> = [whole.clone()].into_iter().chain((1..wordiness).map(special)).collect();
    alternatives.join("|").replace('|', pick(&["|", "+", " | ", " + ", " ∪ "], rng))
}

/// Each reads a word along a path that is there already.
fn add_shortcuts(machine: &mut Machine, count: usize, rng: &mut ChaCha8Rng) {
    let moves = machine.moves.clone();
    for _ in 0..count {
        let (from, mut word, mut to) = pick(&Vec::from_iter(&moves), rng).clone();
        for _ in 0..rng.random_range(1..6) {
            let onward: Vec<_> = moves.iter().filter(|next| next.0 == to).collect();
            if let Some((_, symbol, next)) = onward.choose(rng) {
                word += symbol;
                to = *next;
            }
        }
        machine.moves.push((from, word, to));
    }
}

fn typed(machine: &Machine, padding: usize, rng: &mut ChaCha8Rng) -> String {
    let (letter, first) = (pick(&["q", "s", "p", "Q"], rng), rng.random_range(0..2));
    let name = |state: usize| format!("{letter}{}{}", "x".repeat(padding), first + state);
    let accepting: Vec<String> =
        (0..machine.accepting.len()).filter(|&state| machine.accepting[state]).map(name).collect();
    let style = rng.random_range(0..3);
    let line = |(from, label, to): &(usize, String, usize)| match (style, name(*from), name(*to)) {
        (0, from, to) => format!("\n{from} {label} {to}"),
        (1, from, to) => format!("\nδ({from}, {label}) = {to}"),
        (_, from, to) => format!("\n{from} --{label}--> {to}"),
    };
    let moves: String = machine.moves.iter().map(line).collect();
    format!("start: {}\naccept: {}{moves}", name(0), accepting.join(", "))
}

fn grammar(machine: &Machine, rng: &mut ChaCha8Rng) -> String {
    let (letter, arrow) = (pick(&['A', 'Q', 'X'], rng), pick(&["->", "→", "::="], rng));
    let name = |state: usize| if state == 0 { "S".to_owned() } else { format!("{letter}{state}") };
    let rule = |state: usize| {
        let moves = machine.moves.iter().filter(|(from, ..)| *from == state);
        let mut bodies: Vec<String> = moves.map(|(_, word, to)| format!("{word}{}", name(*to))).collect();
        bodies.extend(machine.accepting[state].then(|| "ε".to_owned()));
        format!("{} {arrow} {}", name(state), bodies.join(" | "))
    };
    (0..machine.accepting.len()).map(rule).collect::<Vec<_>>().join("\n")
}
