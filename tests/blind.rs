//! Wrong answers that are guessed, or copied from the question, earn next to nothing in every type of problem.

mod common;

use common::{Scratch, repository};
use rand::rngs::ChaCha8Rng;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};

type Rng<'a> = &'a mut ChaCha8Rng;

fn one_of(rng: Rng, choices: &[&str]) -> String {
    choices.choose(rng).unwrap().to_string()
}

fn word(rng: Rng) -> String {
    (0..rng.random_range(1..=4)).map(|_| one_of(rng, &["a", "b"])).collect()
}

fn words(rng: Rng, count: usize) -> String {
    Vec::from_iter((0..count).map(|_| word(rng))).join(", ")
}

fn regex(rng: Rng) -> String {
    (0..rng.random_range(1..=3))
        .map(|_| one_of(rng, &["a", "b", "a*", "b*", "(ab)*", "(a|b)", "(a|b)*"]))
        .collect()
}

/// Each possible move is there with this chance.
fn machine(rng: Rng, states: &[&str], labels: &[&str], chance: f64) -> String {
    let accepting =
        Vec::from_iter(states.iter().copied().filter(|&state| state == states[1] || rng.random_bool(chance)));
    let mut text =
        format!("start: {0}\naccept: {1}\n{0} a {2}\n", states[0], accepting.join(", "), states[1]);
    for (from, label, to) in states
        .iter()
        .flat_map(|from| labels.iter().flat_map(move |label| states.iter().map(move |to| (from, label, to))))
    {
        text.extend(rng.random_bool(chance).then(|| format!("{from} {label} {to}\n")));
    }
    text
}

/// For each problem of the example exam: a guess, and then a copy of the question or the laziest answer.
fn answers(rng: Rng) -> [[String; 2]; 16] {
    let given = "(b + aa*b)(ε + b)* + (b + aa*b)b*a";
    let sets = ["{q0}", "{q1}", "{q2}", "{q0,q1}", "{q0,q2}"];
    let rows =
        sets.map(|set| format!("| {set} | {} | {} |\n", one_of(rng, &sets), one_of(rng, &sets))).concat();
    let mut classes = [Vec::new(), Vec::new(), Vec::new()];
    ["P", "Q", "R", "S", "T", "U"].into_iter().for_each(|state| classes[rng.random_range(0..3)].push(state));
    let classes =
        classes.iter().filter(|class| !class.is_empty()).map(|class| format!("{{{}}} ", class.join(", ")));
    let power = |rng: Rng| one_of(rng, &["a^p", "b^p", "a^{2p}", "b", "a"]);
    [
        [regex(rng), "start: A\naccept: C\nA a B\nA b A\nB a B\nB b C\nC a B\nC b A".into()],
        [
            format!("in L: {}\nnot in L: {}", words(rng, 3), words(rng, 3)),
            "in L: a, b, aa\nnot in L: ab, ba, bb".into(),
        ],
        [one_of(rng, &["equal", "not equal", "not equal: ab"]), "not equal".into()],
        [format!("{given}\n= {}\n= a*bb*(ε + a)", regex(rng)), format!("{given} = a*bb*(ε + a)")],
        [
            format!("| | a | b |\n| ->{}", rows[2..].replace("| {q2} |", "| *{q2} |")),
            "| | a | b |\n| ->{q0} | {q0,q1} | {} |\n| {q1} | {} | {q0,q2} |\n| *{q2} | {q2} | {} |".into(),
        ],
        [machine(rng, &["p", "r", "q"], &["a", "b"], 0.5), machine(rng, &["p", "r", "q"], &["a", "b"], 1.0)],
        [classes.collect(), "{P, Q, R, T} {S, U}".into()],
        [words(rng, 4), "a, b".into()],
        [format!("s = a^p {} {}", power(rng), power(rng)), "s = a^{2p} b".into()],
        [regex(rng), "a*b*".into()],
        [machine(rng, &["p", "r", "q"], &["a", "b", "ε"], 0.2), "(a+b)*a".into()],
        [format!("Regular: {}", regex(rng)), "Not regular. s = a^p b^p".into()],
        [one_of(rng, &["(a)", "(b)", "(c)"]), "finite".into()],
        [[(); 4].map(|()| one_of(rng, &["yes", "no"])).join(", "), "yes, yes, yes, yes".into()],
        [
            format!("F = {{ {}^n }}", one_of(rng, &["a", "b", "(ab)", "(ba)"])),
            "F = { a^n b a^n | n >= 0 }".into(),
        ],
        [regex(rng), "ab(λ + a + b)(a*b*)* + aba".into()],
    ]
}

#[test]
fn blind_and_copied_answers_average_under_a_tenth() {
    const STUDENTS: u64 = 60;
    let scratch = Scratch::new();
    scratch.write("spec.toml", std::fs::read(repository("assignments/exam.toml")).unwrap());
    for student in 0..STUDENTS {
        for (number, both) in (1..).zip(answers(&mut ChaCha8Rng::seed_from_u64(student))) {
            scratch.write(&format!("class/s{student}/q{number}.txt"), &both[usize::from(student % 4 == 0)]);
        }
    }
    let results = scratch.grade(&["--reports", "json", "--limit", "repair=300000"]);
    let means = Vec::from_iter((0..16).map(|problem| {
        let answers =
            results["students"].as_array().unwrap().iter().map(|student| &student["problems"][problem]);
        let faulty = answers.filter(|answer| answer["status"] == "wrong" || answer["status"] == "wrong-form");
        let shares = Vec::from_iter(
            faulty.map(|answer| answer["score"].as_f64().unwrap() / answer["points"].as_f64().unwrap()),
        );
        assert!(shares.len() >= 15, "q{}: {}", problem + 1, shares.len());
        (100.0 * shares.iter().sum::<f64>() / shares.len() as f64).round()
    }));
    println!("{means:?}");
    assert!(means.iter().all(|&percent| percent < 10.0));
}
