use rand::RngExt;
use rand::rngs::ChaCha8Rng;

use super::laws::{FURTHER, LAWS, sides};
use super::matching::filled;
use super::*;
use crate::automata::MinimalDfa;
use crate::automata::testing::seeded;
use crate::language::RegexKind;
use crate::textbook::identities::IDENTITIES;
use crate::textbook::terms::{concat, star, term, union, word};

fn random(rng: &mut ChaCha8Rng, depth: usize) -> Regex {
    match rng.random_range(if depth == 0 { 0..6 } else { 4..14 }) {
        0 => term(RegexKind::Empty),
        1 => word(""),
        2 | 4 => word("a"),
        3 | 5 => word("b"),
        6..=8 => union([random(rng, depth - 1), random(rng, depth - 1)]),
        9..=11 => concat([random(rng, depth - 1), random(rng, depth - 1)]),
        _ => star(random(rng, depth - 1)),
    }
}

fn language(regex: &Regex) -> MinimalDfa {
    let budget = &mut Budget::default();
    regex.to_nfa(&Alphabet::new("abrst".chars()), budget).unwrap().determinise(budget).unwrap().minimise()
}

fn as_term(regex: &Regex) -> Term {
    Term::new(regex, &Alphabet::new("ab".chars()), &mut Budget::default()).unwrap().unwrap()
}

#[test]
fn the_names_are_the_simplifiers_or_equations() {
    assert!(TRIVIAL.iter().all(|name| IDENTITIES.iter().any(|identity| identity.name == *name)));
    assert!(FURTHER.iter().all(|name| sides(name).is_some_and(|sides| sides.len() > 1)));
}

#[test]
fn every_law_is_sound_and_explains_its_instances() {
    for law in LAWS.iter() {
        // An identity holds for all expressions if it holds with its variables as letters.
        assert!(language(&law.from) == language(&law.to), "{}", law.name);
        for mut rng in seeded(3) {
            let values = ["a", "b", "ab"].map(|letters| Some(concat([word(letters), random(&mut rng, 1)])));
            let [from, to] = [&law.from, &law.to].map(|side| {
                concat([word("b"), filled(side, &values.clone().map(|value| value.map(Into::into)))])
            });
            assert!(language(&from) == language(&to), "{}", law.name);
            assert!(
                explain(&as_term(&from), &as_term(&to), &mut Budget::default()).is_some(),
                "{}",
                law.name
            );
        }
    }
}

#[test]
fn every_rewrite_keeps_the_language() {
    let mut rewrites = 0;
    for mut rng in seeded(80) {
        let regex = random(&mut rng, 3);
        let (expected, term) = (language(&regex), as_term(&regex));
        assert!(language(&term.tidy) == expected && language(&term.sorted) == expected);
        for (next, name) in neighbours(&term.tidy, &mut Budget::default()).unwrap() {
            assert!(language(&next) == expected, "{name}: {regex:?}");
            rewrites += 1;
        }
    }
    assert!(rewrites > 300);
}
