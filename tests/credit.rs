//! The promises of the formula for partial credit.

mod common;

use common::{Scratch, graded};
use serde_json::Value;

/// Classic exercises over `{a, b}`.
const KEYS: &[&str] = &[
    "(a|b)*aab(a|b)*",
    "(a|b)*ba",
    "(b|ab)*(a|ε)",
    "(b|ab*a)*",
    "b*ab*(ab*ab*ab*)*",
    "((a|b)(a|b))*(a|b)",
    "(a|b)*b(a|b)(a|b)",
    "a(a|b)*b|b(a|b)*a",
    "b*|b*ab*|b*ab*ab*",
    "(b|ε)(ab)*(a|ε)",
    "(a|b(ab*a)*b)*",
    "(aa)*b(bb)*",
];

fn score(fields: &str, answer: &str) -> f64 {
    graded(fields, answer)["score"].as_f64().unwrap()
}

/// Each answer's result for each key.
fn against_every_key(answers: &[String]) -> Vec<Vec<Value>> {
    let scratch = Scratch::new();
    let problems =
        KEYS.iter().enumerate().map(|(id, key)| format!("[[problem]]\nid = 'q{id}'\nkey = '{key}'\n"));
    scratch.write("spec.toml", format!("alphabet = 'ab'\nplus = 'union'\n{}", problems.collect::<String>()));
    for (student, answer) in answers.iter().enumerate() {
        let sections: String = (0..KEYS.len()).map(|id| format!("# q{id}\n{answer}\n")).collect();
        scratch.write(&format!("class/s{student:02}.txt"), sections);
    }
    // An unoptimised build needs minutes to spend the whole budget on every answer that has no repair.
    let budget: &[&str] = if cfg!(debug_assertions) { &["--limit", "repair=300000"] } else { &[] };
    let results = scratch.grade(&[&["--reports", "json"], budget].concat());
    results["students"]
        .as_array()
        .unwrap()
        .iter()
        .map(|s| s["problems"].as_array().unwrap().clone())
        .collect()
}

fn wrong_scores(results: &[Vec<Value>]) -> Vec<f64> {
    let wrong = results.iter().flatten().filter(|result| result["status"] == "wrong");
    wrong.map(|result| result["score"].as_f64().unwrap()).collect()
}

/// The key's minimal DFA as a list of moves.
fn as_dfa(key: &str) -> String {
    let minimal = &Scratch::new().nerode(&["info", key, "--json"]).json()["minimal"];
    let accepting: Vec<String> =
        minimal["accepting"].as_array().unwrap().iter().map(|q| format!("q{q}")).collect();
    let rows = minimal["next"].as_array().unwrap().iter().enumerate();
    let moves: String = rows.map(|(p, row)| format!("q{p} a q{}\nq{p} b q{}\n", row[0], row[1])).collect();
    format!("start: q0\naccept: {}\n{moves}", accepting.join(", "))
}

#[test]
fn answers_that_need_no_thought_get_nothing() {
    let answers = [
        "∅",
        "ε",
        "Σ*",
        "(a|b)*",
        "(a*b*)*",
        "start: p\naccept: p\np a p",
        "start: p\nF = {}\np a p\np b p",
        "S -> aS | bS | ε",
    ];
    let scores = wrong_scores(&against_every_key(&answers.map(String::from)));
    assert_eq!(scores, vec![0.0; answers.len() * KEYS.len()]);
}

#[test]
fn the_key_of_another_problem_gets_little() {
    let regexes: Vec<String> = KEYS.iter().map(ToString::to_string).collect();
    for answers in [KEYS.iter().map(|key| as_dfa(key)).collect(), regexes] {
        let scores = wrong_scores(&against_every_key(&answers));
        assert_eq!(scores.len(), KEYS.len() * (KEYS.len() - 1));
        let mean = scores.iter().sum::<f64>() / scores.len() as f64;
        assert!(mean < 0.1, "{mean}");
    }
}

#[test]
fn one_slip_gets_from_60_to_90_percent() {
    let ends_in_ab = "p a q\np b p\nq a q\nq b r\nr a q\nr b p";
    for (key, answer) in [
        ("(a|b)*ab(a|b)*", "(a|b)*bb(a|b)*".to_owned()),
        ("(a|b)*b(a|b)*", "(a|b)*b*(a|b)*".to_owned()),
        ("ab*a", "S -> aT\nT -> bT | aT".to_owned()),
        ("aabab", "aabbb".to_owned()),
        ("(a|b)*|a^{40}", "(a|b)(a|b)*|aa".to_owned()),
        ("(a|b)*ab", format!("start: p\nF = {{}}\n{ends_in_ab}")),
        ("(a|b)*ab", format!("start: q\naccept: r\n{ends_in_ab}")),
        ("(a|b)*ab", "S -> aS | bS | aA\nA -> a | b".to_owned()),
    ] {
        let score = score(&format!("key = '{key}'"), &answer);
        assert!((0.6..=0.9).contains(&score), "{answer}: {score}");
    }
}

#[test]
fn names_and_the_order_of_lines_change_nothing() {
    let moves = ["p a q", "p b p", "q a r", "q b s", "r b s", "r a p", "s a s", "s b q"];
    for form in ["dfa", "nfa"] {
        let fields = format!("form = '{form}'\nkey = '(a|b)*aba(a|b)*'");
        let reordered: Vec<&str> = moves.iter().rev().copied().collect();
        let renamed = reordered.join("\n").replace('p', "z").replace('s', "k");
        let first = score(&fields, &format!("start: p\naccept: s\n{}", moves.join("\n")));
        assert!(first > 0.0);
        assert_eq!(score(&fields, &format!("accept: k\nstart: z\n{renamed}")), first);
    }
}

#[test]
fn the_instructor_sets_the_cap_the_step_and_the_share_for_form() {
    let (key, slip) = ("points = 10\nkey = 'aabab'", "aabbb");
    for (settings, answer, expected) in [
        ("", slip, 6.0),
        ("cap = 0.5", slip, 5.0),
        ("step = 2.5", slip, 5.0),
        ("step = 4\ncap = 0.7", slip, 4.0),
        ("step = 3", "aabab", 10.0),
        ("credit = 'none'", slip, 0.0),
        ("form = 'dfa'", "aabab", 5.0),
        ("form = 'dfa'\nwrong_form = 0.8", "aabab", 8.0),
        ("form = 'dfa'\ncredit = 'none'", "aabab", 0.0),
    ] {
        assert_eq!(score(&format!("{key}\n{settings}"), answer), expected, "{settings}");
    }
}

#[test]
fn late_work_loses_its_penalty() {
    let scratch = Scratch::new();
    scratch.write(
        "spec.toml",
        "alphabet = 'ab'\nlate_penalty = 0.25\n[[problem]]\nid = 'q1'\nkey = 'a'\npoints = 8",
    );
    scratch.write("class/acceptorada_11_501_q1.txt", "a").write("class/backtrackbo_LATE_12_502_q1.txt", "a");
    let results = scratch.grade(&["--reports", "json"]);
    assert_eq!([0, 1].map(|student| results["students"][student]["score"].as_f64().unwrap()), [8.0, 6.0]);
}
