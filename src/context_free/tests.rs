//! Each algorithm against a naive one, on seeded random grammars and machines.

use std::collections::BTreeSet;

use rand::rngs::ChaCha8Rng;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};

use super::*;
use crate::automata::{Symbol, Word};
use crate::limits::{Budget, Limits};

/// `S→aSb|;T→…`: capitals are variables, the first starts, and the symbols count from `a`.
fn grammar(text: &str) -> Cfg {
    let mut names = Vec::new();
    let mut number = |name: char| {
        names.extend((!names.contains(&name)).then_some(name));
        names.iter().position(|&known| known == name).unwrap()
    };
    let mut rules = Vec::new();
    for (head, bodies) in text.split(';').map(|line| line.split_once('→').unwrap()) {
        let head = number(head.parse().unwrap());
        for body in bodies.split('|') {
            let item = |it: char| match it.is_uppercase() {
                true => Item::Variable(number(it)),
                false => Item::Terminal(Symbol::new(it as usize - 'a' as usize)),
            };
            rules.push(Rule { head, body: body.chars().map(item).collect() });
        }
    }
    let symbols = text.bytes().filter(u8::is_ascii_lowercase).max().map_or(2, |last| 2.max(1 + last - b'a'));
    Cfg { symbols: symbols.into(), variables: names.len(), start: 0, rules }
}

fn seeded(count: u64) -> impl Iterator<Item = ChaCha8Rng> {
    (0..count).map(ChaCha8Rng::seed_from_u64)
}

fn random_item(variables: usize, rng: &mut ChaCha8Rng) -> Item {
    match rng.random_bool(0.55) {
        true => Item::Terminal(Symbol::new(rng.random_range(0..2))),
        false => Item::Variable(rng.random_range(0..variables)),
    }
}

fn random_cfg(rng: &mut ChaCha8Rng) -> Cfg {
    let variables = rng.random_range(1..4);
    let rules = (0..rng.random_range(2..4 + 2 * variables)).map(|place| Rule {
        head: place % variables,
        body: (0..rng.random_range(0..4)).map(|_| random_item(variables, rng)).collect(),
    });
    Cfg { symbols: 2, variables, start: 0, rules: rules.collect() }
}

fn all_words(longest: usize) -> impl Iterator<Item = Word> {
    let word = |length: usize, bits: usize| (0..length).rev().map(|at| Symbol::new(bits >> at & 1)).collect();
    (0..=longest).flat_map(move |length| (0..1 << length).map(move |bits| word(length, bits)))
}

/// How many parse trees `word` has, up to two: CYK on the rules as they stand, repeated until nothing changes.
fn naive_trees(cfg: &Cfg, word: &[Symbol]) -> usize {
    type Counts = Vec<Vec<Vec<usize>>>;
    fn ways(body: &[Item], word: &[Symbol], from: usize, to: usize, counts: &Counts) -> usize {
        let Some((first, rest)) = body.split_first() else { return usize::from(from == to) };
        let own = |cut: usize| match *first {
            Item::Terminal(symbol) => usize::from(word[from..cut] == [symbol]),
            Item::Variable(variable) => counts[variable][from][cut],
        };
        (from..=to).filter(|&cut| own(cut) > 0).map(|cut| own(cut) * ways(rest, word, cut, to, counts)).sum()
    }
    let rules = BTreeSet::from_iter(&cfg.rules);
    let mut counts = vec![vec![vec![0; word.len() + 1]; word.len() + 1]; cfg.variables];
    for (from, to) in (0..=word.len()).flat_map(|to| (0..=to).rev().map(move |from| (from, to))) {
        let mut is_changed = true;
        while std::mem::take(&mut is_changed) {
            for head in 0..cfg.variables {
                let own = rules.iter().filter(|rule| rule.head == head);
                let count = own.map(|rule| ways(&rule.body, word, from, to, &counts)).sum::<usize>().min(2);
                is_changed |= std::mem::replace(&mut counts[head][from][to], count) != count;
            }
        }
    }
    counts[cfg.start][0][word.len()]
}

fn budget(steps: usize) -> Budget {
    Budget::of_steps(&Limits::default(), steps)
}

fn slices(cfg: &Cfg) -> Slices {
    Slices::of(cfg, 0, &mut budget(20_000)).unwrap()
}

fn listed(cfg: &Cfg, longest: usize) -> Vec<Word> {
    assert!(slices(cfg).longest() >= longest);
    slices(cfg).first_words(2 << longest).into_iter().filter(|word| word.len() <= longest).collect()
}

fn differ(one: &Cfg, other: &Cfg) -> bool {
    let (one, other) = (slices(one), slices(other));
    [(&one, &other), (&other, &one)]
        .iter()
        .any(|(one, other)| !one.first_words_not_in(other, 1, &mut Budget::default()).unwrap().is_empty())
}

fn leaves(tree: &Tree, cfg: &Cfg) -> Word {
    match tree.item {
        Item::Terminal(symbol) => vec![symbol],
        Item::Variable(head) => {
            assert!(
                cfg.rules
                    .contains(&Rule { head, body: tree.children.iter().map(|child| child.item).collect() })
            );
            tree.children.iter().flat_map(|child| leaves(child, cfg)).collect()
        }
    }
}

#[test]
fn listing_charts_and_trees_agree_with_a_naive_cyk() {
    for cfg in seeded(120).map(|mut rng| random_cfg(&mut rng)) {
        let counted = Vec::from_iter(all_words(5).map(|word| (naive_trees(&cfg, &word), word)));
        let with = |least: usize| {
            counted.iter().filter(move |(trees, _)| *trees >= least).map(|(_, word)| word.clone())
        };
        assert_eq!(listed(&cfg, 5), Vec::from_iter(with(1)), "{cfg:?}");
        assert_eq!(
            slices(&cfg).words_per_length(5).iter().sum::<num_bigint::BigUint>(),
            with(1).count().into()
        );
        let ambiguous = cfg.first_ambiguous(0, &mut budget(20_000));
        assert_eq!(ambiguous.ok().filter(|word| word.len() <= 5), with(2).next(), "{cfg:?}");
        let dfa = slices(&cfg).to_dfa(4, &mut Budget::default()).unwrap();
        for (count, word) in &counted {
            let trees = cfg.trees(word, &mut Budget::default()).unwrap();
            assert_eq!(trees.len(), *count, "{cfg:?} on {word:?}");
            assert!(trees.iter().all(|tree| leaves(tree, &cfg) == *word));
            assert_eq!(dfa.accepts(word), *count > 0 && word.len() <= 4);
        }
    }
}

#[test]
fn work_is_paid_for_however_few_the_rules_and_moves_are() {
    let (some, all) = (slices(&grammar("S→aSa|bSb|")), slices(&grammar("S→aS|bS|")));
    assert_eq!(some.first_words_not_in(&all, 1, &mut Budget::default()), Ok(Vec::new()));
    assert!(some.first_words_not_in(&all, 1, &mut budget(100)).is_err());

    let long = grammar(&format!("S→{}|a|", "S".repeat(8_000)));
    assert!(Chart::default().accepts(&long, &[Symbol::new(0); 4], &mut budget(1_000)).is_err());

    let moves =
        (1..=100).map(|to| PdaMove { from: 0, read: Vec::new(), pop: Vec::new(), push: Vec::new(), to });
    let (accepting, stack) = (Vec::from_iter((0..=100).map(|state| state > 0)), vec![0; 8_000]);
    let accept_by = AcceptBy::FinalState;
    let pda = Pda {
        symbols: 2,
        stack_symbols: 1,
        accepting,
        starts: vec![0],
        stack,
        accept_by,
        moves: moves.collect(),
    };
    assert!(pda.run(&[], &mut budget(20_000)).is_err());
}

#[test]
fn normal_forms_samples_prefixes_and_regular_shapes_keep_to_the_language() {
    let (mut regular, mut sampled) = (0, 0);
    for cfg in seeded(200).map(|mut rng| random_cfg(&mut rng)) {
        let (words, budget) = (listed(&cfg, 6), &mut Budget::default());
        let not_empty = Vec::from_iter(words.iter().filter(|word| !word.is_empty()).cloned());
        assert_eq!(listed(&cfg.proper(budget).unwrap(), 6), not_empty, "{cfg:?}");
        assert_eq!(listed(&cfg.with_new_start().with_terminals_apart().binary(), 6), words);
        let prefixes = listed(&cfg.prefixes(), 6);
        assert!(
            words.iter().all(|word| (0..=word.len()).all(|end| prefixes.contains(&word[..end].to_vec())))
        );
        for word in cfg.samples(9..=12, 2, budget).unwrap() {
            assert!((9..=12).contains(&word.len()) && naive_trees(&cfg, &word) > 0, "{cfg:?}");
            sampled += 1;
        }
        if let Some(dfa) = cfg.to_dfa(budget).unwrap() {
            assert!(!differ(&cfg, &Cfg::of_dfa(&dfa)), "{cfg:?}");
            regular += 1;
        }
    }
    assert!(regular > 50 && sampled > 50, "{regular} {sampled}");
    assert_eq!(listed(&grammar("S→aSb|ab|bU;U→Ua").prefixes(), 2).len(), ["", "a", "aa", "ab"].len());
}

#[test]
fn the_grammar_of_a_pushdown_automaton_agrees_with_a_search_of_its_runs() {
    let mut accepted = 0;
    for mut rng in seeded(300) {
        let some = |most: usize, rng: &mut ChaCha8Rng| {
            Vec::from_iter((0..rng.random_range(0..=most)).map(|_| rng.random_range(0..2)))
        };
        let moves = (0..rng.random_range(3..8)).map(|_| {
            let (read, pop) =
                (Vec::from_iter(some(2, &mut rng).into_iter().map(Symbol::new)), some(2, &mut rng));
            // A move that reads nothing does not raise the stack, so the search misses no run.
            let push = some(if read.is_empty() { pop.len() } else { 3 }, &mut rng);
            PdaMove { from: rng.random_range(0..2), read, pop, push, to: rng.random_range(0..2) }
        });
        let moves = moves.collect();
        let accept_by =
            *[AcceptBy::FinalState, AcceptBy::EmptyStack, AcceptBy::Both].choose(&mut rng).unwrap();
        let (stack, accepting) = (some(2, &mut rng), vec![rng.random(), true]);
        let pda = Pda { symbols: 2, stack_symbols: 2, accepting, starts: vec![0], stack, accept_by, moves };
        let words =
            Vec::from_iter(all_words(5).filter(|word| pda.run(word, &mut Budget::default()).unwrap().1));
        assert_eq!(listed(&pda.to_cfg(&mut Budget::default()).unwrap().0, 5), words, "{pda:?}");
        accepted += words.len();
    }
    assert!(accepted > 500, "{accepted}");
}

/// The same language: a variable unfolded in one place, or a part of a body given a name.
fn rewritten(cfg: &Cfg, rng: &mut ChaCha8Rng) -> Cfg {
    let (mut new, place) = (cfg.clone(), rng.random_range(0..cfg.rules.len()));
    let Rule { head, body } = new.rules.remove(place);
    let at = rng.random_range(0..=body.len());
    if let Some(Item::Variable(variable)) = body.get(at).copied().filter(|_| rng.random_bool(0.7)) {
        let inner = cfg.rules.iter().filter(|rule| rule.head == variable);
        new.rules.extend(
            inner.map(|rule| Rule { head, body: [&body[..at], &rule.body, &body[at + 1..]].concat() }),
        );
    } else {
        let name = new.add_variable();
        new.rules.push(Rule { head: name, body: body[at..].to_vec() });
        new.rules.push(Rule { head, body: [&body[..at], &[Item::Variable(name)]].concat() });
    }
    new
}

#[test]
fn no_prover_proves_a_pair_that_differs() {
    let (mut proved, mut different, mut decided) = (0, 0, 0);
    for mut rng in seeded(500) {
        let one = random_cfg(&mut rng);
        let mut other = (0..3).fold(one.clone(), |cfg, _| rewritten(&cfg, &mut rng));
        // A slip in the unfolded grammar often shows only in long words.
        let place = rng.random_range(0..other.rules.len());
        match rng.random_range(0..3) {
            0 => _ = other.rules.remove(place),
            1 => other.rules[place].body.push(random_item(other.variables, &mut rng)),
            _ => {}
        }
        let differs = differ(&one, &other);
        let is_proved = one.is_proved_equal(&other, &mut budget(30_000));
        assert!(!(differs && is_proved), "{one:?} {other:?}");
        if let Ok(Some(found)) = one.compare_bounded(&other, &mut budget(200_000)) {
            assert_eq!(found.is_empty(), !differs, "{one:?} {other:?}");
            assert!(
                found
                    .only_first
                    .iter()
                    .all(|word| naive_trees(&one, word) > 0 && naive_trees(&other, word) == 0)
            );
            decided += 1;
        }
        (proved, different) = (proved + usize::from(is_proved), different + usize::from(differs));
    }
    assert!(proved > 200 && different > 100 && decided > 100, "{proved} {different} {decided}");
}

#[test]
fn a_difference_past_the_words_that_guide_the_search_is_not_proved_away() {
    let bounded = "S→|aAb;A→|aBb;B→|aCb;C→|aDb;D→|aEb;E→|aFb;F→|aGb;G→";
    for (one, other) in [("S→aSb|", bounded), ("S→aSbS|", "S→aSbS||bbbbbbbbbbbb"), ("S→SS|a", "S→aa|a|SSSS")]
    {
        assert!(!grammar(one).is_proved_equal(&grammar(other), &mut budget(100_000)), "{other}");
    }
    let found =
        grammar("S→aSb|").compare_bounded(&grammar(bounded), &mut Budget::default()).unwrap().unwrap();
    assert_eq!((found.only_first[0].len(), found.only_second.len()), (16, 0));
}

#[test]
fn the_usual_other_solutions_are_proved() {
    let by_induction = [
        ("S→aSbS|", "S→SS|aSb|"),
        ("S→aSbS|", "S→SaSb|"),
        ("S→aSbS|bSaS|", "S→SS|aSb|bSa|"),
        ("S→aSbS|bSaS|", "S→SaSbS|SbSaS|"),
        ("S→aSbS|bSaS|", "S→aB|bA|;A→aS|bAA;B→bS|aBB"),
        ("S→aSa|bSb|a|b|", "S→aA|bB|;A→Sa|;B→Sb|"),
        ("E→EaE|EbE|cEd|e", "E→EaT|T;T→TbF|F;F→cEd|e"),
        ("S→XSX|a;X→a|b", "S→aSa|aSb|bSa|bSb|a"),
        ("S→aS|bS|", "S→SS|a|b|"),
    ];
    for (one, other) in by_induction {
        assert!(grammar(one).is_proved_equal(&grammar(other), &mut budget(2_000_000)), "{one} {other}");
    }
    let by_counting = [
        ("S→aSb|A|B;A→aA|a;B→bB|b", "S→AX|XB;X→aXb|;A→aA|a;B→Bb|b"),
        ("S→aSb|aSbb|", "S→aSb|T;T→aTbb|"),
        ("S→XC|AY;X→aXb|;Y→bYc|;A→aA|;C→cC|", "S→X|Y;X→Xc|P;P→aPb|;Y→aY|Q;Q→bQc|"),
        ("S→aSa|B;B→BB|b|", "S→aSa|T;T→bT|"),
    ];
    for (one, other) in by_counting {
        let found = grammar(one).compare_bounded(&grammar(other), &mut budget(1_000_000));
        assert!(found.unwrap().unwrap().is_empty(), "{one} {other}");
    }
}

/// Each body opens with its own terminal. With `nullable`, a variable may also vanish if no terminal that opens it can follow it.
fn random_deterministic(nullable: bool, rng: &mut ChaCha8Rng) -> Cfg {
    let (variables, mut rules) = (rng.random_range(2..5), Vec::new());
    for (head, symbol) in (0..variables).flat_map(|head| Symbol::below(3).map(move |symbol| (head, symbol))) {
        let rest = Vec::from_iter((0..rng.random_range(0..3)).map(|_| random_item(variables, rng)));
        rules.extend(
            rng.random_bool(0.6).then(|| Rule { head, body: [vec![Item::Terminal(symbol)], rest].concat() }),
        );
    }
    let mut cfg = Cfg { symbols: 3, variables, start: 0, rules };
    for head in (0..variables).filter(|_| nullable) {
        cfg.rules.push(Rule { head, body: Vec::new() });
        if !is_ll1(&cfg) {
            cfg.rules.pop();
        }
    }
    cfg
}

/// For the grammars of [`random_deterministic`].
fn is_ll1(cfg: &Cfg) -> bool {
    let (bodies, shortest) = (cfg.bodies(), cfg.shortest());
    let first = |item: Item| {
        item.variable()
            .map_or(vec![item], |it| bodies[it].iter().filter_map(|b| b.first().copied()).collect())
    };
    let vanishes = |item: &Item| item.variable().is_some_and(|variable| shortest[variable] == Some(0));
    let mut follow = vec![BTreeSet::new(); cfg.variables];
    for rule in cfg.rules.iter().cycle().take(cfg.rules.len() * cfg.variables) {
        let mut after = follow[rule.head].clone();
        for item in rule.body.iter().rev() {
            item.variable().into_iter().for_each(|variable| follow[variable].extend(&after));
            after.retain(|_| vanishes(item));
            after.extend(first(*item));
        }
    }
    (0..cfg.variables).all(|it| {
        shortest[it] != Some(0) || first(Item::Variable(it)).iter().all(|a| !follow[it].contains(a))
    })
}

/// The same language, and as deterministic: a new variable for a variable and the item after it, wherever the two stand.
fn regrouped(cfg: &Cfg, rng: &mut ChaCha8Rng) -> Cfg {
    let pairs = cfg.rules.iter().flat_map(|rule| rule.body.windows(2));
    let pairs = Vec::from_iter(pairs.filter(|pair| pair[0].variable().is_some()));
    let Some(&&[first @ Item::Variable(variable), second]) = pairs.choose(rng) else { return cfg.clone() };
    let mut new = cfg.clone();
    let (head, bodies) = (new.add_variable(), cfg.bodies());
    for body in &bodies[variable] {
        let whole = second
            .variable()
            .filter(|_| body.is_empty())
            .map(|it| bodies[it].iter().map(|it| it.to_vec()).collect());
        new.rules.extend(
            whole.unwrap_or(vec![[body, &[second][..]].concat()]).into_iter().map(|body| Rule { head, body }),
        );
    }
    for body in new.rules.iter_mut().map(|rule| &mut rule.body) {
        if let Some(at) = body.windows(2).position(|pair| pair == [first, second]) {
            body.splice(at..at + 2, [Item::Variable(head)]);
        }
    }
    new
}

#[test]
fn equal_simple_and_ll1_grammars_are_proved() {
    for (mut rng, nullable) in seeded(200).zip([false, true].into_iter().cycle()) {
        let cfg = random_deterministic(nullable, &mut rng);
        let [one, other] = [(); 2].map(|()| (0..2).fold(cfg.clone(), |cfg, _| regrouped(&cfg, &mut rng)));
        assert!(one.is_proved_equal(&other, &mut budget(2_000_000)), "{one:?} {other:?}");
    }
}
