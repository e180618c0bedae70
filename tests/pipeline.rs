//! From text to verdict, against naive matchers that share no code with the product.

use std::collections::BTreeSet;

use nerode::{Language, ReadOptions};
use rand::rngs::ChaCha8Rng;
use rand::{RngExt, SeedableRng};

const LONGEST: usize = 7;

/// A random language: its text, and a test of membership.
struct Sample {
    text: String,
    accepts: Box<dyn Fn(&str) -> bool>,
}

fn sample(text: String, accepts: impl Fn(&str) -> bool + 'static) -> Sample {
    Sample { text, accepts: Box::new(accepts) }
}

fn words(longest: usize) -> Vec<String> {
    let spell = |length: usize, bits: usize| (0..length).rev().map(|at| ['a', 'b'][bits >> at & 1]).collect();
    (0..=longest).flat_map(|length| (0..1 << length).map(move |bits| spell(length, bits))).collect()
}

fn in_star(body: &dyn Fn(&str) -> bool, word: &str) -> bool {
    word.is_empty() || (1..=word.len()).any(|at| body(&word[..at]) && in_star(body, &word[at..]))
}

fn regex(rng: &mut ChaCha8Rng, depth: u32) -> Sample {
    if depth == 0 {
        return match rng.random_range(0..11) {
            0 => sample("ε".into(), str::is_empty),
            1 => sample("∅".into(), |_| false),
            2 => sample("Σ".into(), |word| word.len() == 1),
            3..7 => sample("a".into(), |word| word == "a"),
            _ => sample("b".into(), |word| word == "b"),
        };
    }
    let [Sample { text: x, accepts: p }, Sample { text: y, accepts: q }] =
        [(); 2].map(|()| regex(rng, depth - 1));
    let splits = |word: &str| 0..=word.len();
    match rng.random_range(0..14) {
        0..4 => sample(format!("({x}{y})"), move |w| splits(w).any(|at| p(&w[..at]) && q(&w[at..]))),
        4..7 => sample(format!("({x}|{y})"), move |w| p(w) || q(w)),
        7 | 8 => sample(format!("({x})*"), move |w| in_star(&p, w)),
        9 => sample(format!("({x})^+"), move |w| splits(w).any(|at| p(&w[..at]) && in_star(&p, &w[at..]))),
        10 => {
            sample(format!("({x}){{1,2}}"), move |w| p(w) || splits(w).any(|at| p(&w[..at]) && p(&w[at..])))
        }
        11 => sample(format!("({x} ∩ {y})"), move |w| p(w) && q(w)),
        12 => sample(format!("({x} - {y})"), move |w| p(w) && !q(w)),
        _ => sample(format!("(~({x}))"), move |w| !p(w)),
    }
}

type Edge = (usize, &'static str, usize);

fn edges(rng: &mut ChaCha8Rng, labels: &[&'static str]) -> Vec<Edge> {
    let mut edge = |from| (from, labels[rng.random_range(0..labels.len())], rng.random_range(0..4));
    [0, 0, 1, 1, 2, 2, 3].map(&mut edge).into()
}

/// Whether some path from 0 to `end` spells `word`.
fn has_path(edges: &[Edge], end: usize, word: &str) -> bool {
    let (mut pending, mut seen) = (vec![(0, word)], BTreeSet::new());
    while let Some((at, rest)) = pending.pop() {
        if seen.insert((at, rest)) {
            let leaving = edges.iter().filter(|edge| edge.0 == at);
            pending.extend(leaving.filter_map(|&(_, label, to)| Some((to, rest.strip_prefix(label)?))));
        }
    }
    seen.contains(&(end, ""))
}

fn or_epsilon(text: &str) -> &str {
    if text.is_empty() { "ε" } else { text }
}

fn machine(rng: &mut ChaCha8Rng) -> Sample {
    let (edges, end) = (edges(rng, &["a", "a", "b", "b", ""]), rng.random_range(0..4));
    let moves: String =
        edges.iter().map(|(p, label, q)| format!("s{p} {} s{q}\n", or_epsilon(label))).collect();
    sample(format!("start: s0\naccept: s{end}\n{moves}"), move |word| has_path(&edges, end, word))
}

fn grammar(rng: &mut ChaCha8Rng) -> Sample {
    const END: usize = 4;
    let mut edges = edges(rng, &["a", "b", "ab", "bba", ""]);
    edges.push((rng.random_range(0..4), ["", "a"][rng.random_range(0..2)], END));
    let left = rng.random_bool(0.5);
    let reversed = |text: &str| text.chars().rev().collect::<String>();
    let rule = |&(p, label, q): &Edge| {
        let [head, tail] = [p, q].map(|variable| ["S", "A", "B", "C", ""][variable]);
        let body = format!("{label}{tail}");
        format!("{head} -> {}\n", or_epsilon(&if left { reversed(&body) } else { body }))
    };
    let text = edges.iter().map(rule).collect();
    sample(text, move |word| has_path(&edges, END, &if left { reversed(word) } else { word.to_owned() }))
}

fn any(rng: &mut ChaCha8Rng) -> (Sample, Language) {
    let sample = match rng.random_range(0..3) {
        0 => regex(rng, 3),
        1 => machine(rng),
        _ => grammar(rng),
    };
    let language = Language::read(&sample.text, &ReadOptions::new().alphabet("ab"));
    let language = language.unwrap_or_else(|error| panic!("{error}"));
    (sample, language)
}

#[test]
fn verdicts_hold_and_witnesses_are_real_and_first() {
    let words = words(LONGEST);
    let mut equal = 0;
    for mut rng in (0..400).map(ChaCha8Rng::seed_from_u64) {
        let [(x, first), (y, second)] = [(); 2].map(|()| any(&mut rng));
        let comparison = first.compare(&second).unwrap();
        for (found, has, lacks) in [(&comparison.only_first, &x, &y), (&comparison.only_second, &y, &x)] {
            let differs = |word: &&String| (has.accepts)(word) && !(lacks.accepts)(word);
            let expected: Vec<&String> = words.iter().filter(differs).take(5).collect();
            let short: Vec<&String> = found.iter().filter(|word| word.len() <= LONGEST).collect();
            assert_eq!(short, expected, "{}\nagainst\n{}", has.text, lacks.text);
            assert!(found.iter().all(|word| differs(&word)));
        }
        assert_eq!(
            comparison.equivalent,
            comparison.only_first.is_empty() && comparison.only_second.is_empty()
        );
        equal += usize::from(comparison.equivalent);
    }
    assert!(equal > 0, "the samples should hold equal pairs too");
}

#[test]
fn the_minimal_size_is_the_number_of_distinct_futures() {
    // In a DFA of n states, words shorter than n reach every state and tell every two apart.
    let words = words(4);
    for mut rng in (0..200).map(ChaCha8Rng::seed_from_u64) {
        let (sample, language) = any(&mut rng);
        let future =
            |prefix| words.iter().map(|suffix| (sample.accepts)(&format!("{prefix}{suffix}"))).collect();
        let futures: BTreeSet<Vec<bool>> = words.iter().map(future).collect();
        let states = language.minimal_states().unwrap();
        assert!(
            if states <= 5 { futures.len() == states } else { futures.len() <= states },
            "{}",
            sample.text
        );
    }
}
