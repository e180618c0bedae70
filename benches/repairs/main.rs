//! Plants random edits in right answers, and counts how often a repair of no more edits is found.
//!
//! `cargo bench --bench repairs [-- FORM... [--misses]]`. It shares no code with the searches: the
//! answers go through the binary, as a class's would.

mod grammar;
mod machine;
mod regex;

use std::fs;
use std::process::Command;
use std::time::Instant;

use grammar::Grammar;
use machine::Machine;
use rand::rngs::ChaCha8Rng;
use rand::{RngExt, SeedableRng};
use regex::Regex;
use serde_json::Value;

const ANSWERS_PER_KEY: usize = 20;
const SYMBOLS: [char; 2] = ['a', 'b'];

/// Each language as its key, then as a right answer that is built another way.
const LANGUAGES: &[[&str; 2]] = &[
    ["(a|b)*aab(a|b)*", "(b|ab)*aaa*b(a|b)*"],
    ["(a|b)*ba", "(a*b)+a"],
    ["(b|ab)*a?", "b*(abb*)*(a|ε)"],
    ["(b|ab*a)*", "b*(ab*ab*)*"],
    ["(b|ab*ab*a)*ab*", "b*ab*(ab*ab*ab*)*"],
    ["((a|b)(a|b))*(a|b)", "(a|b)(aa|ab|ba|bb)*"],
    ["(a|b)*b(a|b)(a|b)", "(a|b)*(baa|bab|bba|bbb)"],
    ["a(a|b)*b|b(a|b)*a", "(a+b+)+|(b+a+)+"],
    ["b*a?b*a?b*", "b*|b*ab*|b*ab*ab*"],
    ["(ab)*a?|(ba)*b?", "b?(ab)*a?"],
    ["(b|ab)*aa(b|ba)*", "(a?b)*aa(ba?)*"],
    ["(a|b(ab*a)*b)*", "a*(b(ab*a)*ba*)*"],
    ["(aa|bb|(ab|ba)(aa|bb)*(ab|ba))*", "(aa|bb)*((ab|ba)(aa|bb)*(ab|ba)(aa|bb)*)*"],
    ["(a|abb)*", "(a(bb)?)*"],
    ["(aa)*b(bb)*", "(aa)*(bb)*b"],
    ["(a|b)*(aa|bb)(a|b)*", "(a|b)*aa(a|b)*|(a|b)*bb(a|b)*"],
];

/// An answer that edits can be planted in.
trait Answer: Clone + ToString {
    /// Makes one random edit that one edit undoes; false if the edit drawn does not apply.
    fn try_edit(&mut self, rng: &mut ChaCha8Rng) -> bool;
}

fn pick<T: Clone>(items: &[T], rng: &mut ChaCha8Rng) -> T {
    items[rng.random_range(0..items.len())].clone()
}

fn nerode(arguments: &[&str]) -> Vec<u8> {
    let output = Command::new(env!("CARGO_BIN_EXE_nerode")).args(arguments).output().expect("nerode runs");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    output.stdout
}

fn main() {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let chosen =
        |form: &str| arguments.iter().all(|a| a.starts_with('-')) || arguments.iter().any(|a| a == form);
    let misses = arguments.iter().any(|argument| argument == "--misses");
    let regexes: Vec<[Regex; 2]> = LANGUAGES.iter().map(|texts| texts.map(Regex::parse)).collect();
    let nfas: Vec<[Machine; 2]> = regexes.iter().map(|pair| pair.each_ref().map(Machine::of_regex)).collect();
    let minimal =
        |key| Machine::of_info(&nerode(&["info", key, "--json", "--alphabet", "ab", "--plus", "repeat"]));
    let dfas: Vec<[Machine; 2]> =
        LANGUAGES.iter().map(|[key, _]| minimal(key)).map(|dfa| [dfa.with_twin(), dfa]).collect();
    let grammars = dfas.iter().zip(&nfas).map(|(dfa, nfa)| [Grammar::right(&nfa[0]), Grammar::left(&dfa[1])]);

    println!("form     edits  wrong  in no more edits  within four  ms an answer");
    for edits in 1..=3 {
        let rows = [
            ("regex", planted(&regexes, edits)),
            ("dfa", planted(&dfas, edits)),
            ("nfa", planted(&nfas, edits)),
            ("grammar", planted(&grammars.clone().collect::<Vec<_>>(), edits)),
        ];
        for (form, answers) in rows.iter().filter(|(form, _)| chosen(form)) {
            measure(form, edits, answers, misses);
        }
    }
}

/// For each language, the texts of its answers.
fn planted<A: Answer>(right: &[[A; 2]], edits: usize) -> Vec<Vec<String>> {
    let rng = &mut ChaCha8Rng::seed_from_u64(edits as u64);
    let mut spoil = |answer: &A| {
        let mut answer = answer.clone();
        for _ in 0..edits {
            while !answer.try_edit(rng) {}
        }
        answer.to_string()
    };
    right.iter().map(|pair| pair.iter().cycle().take(ANSWERS_PER_KEY).map(&mut spoil).collect()).collect()
}

fn measure(form: &str, planted: usize, answers: &[Vec<String>], show_misses: bool) {
    let folder = tempfile::tempdir().expect("a scratch folder");
    let path = |name: &str| folder.path().join(name).display().to_string();
    let mut spec = "alphabet = 'ab'\nplus = 'repeat'\n".to_owned();
    for (problem, ([key, _], answers)) in LANGUAGES.iter().zip(answers).enumerate() {
        spec += &format!("[[problem]]\nid = 'q{problem}'\nform = '{form}'\nkey = '{key}'\n");
        for (student, answer) in answers.iter().enumerate() {
            fs::create_dir_all(path(&format!("class/s{student:02}"))).expect("a folder");
            fs::write(path(&format!("class/s{student:02}/q{problem}.txt")), answer).expect("a file");
        }
    }
    fs::write(path("spec.toml"), spec).expect("a file");
    let began = Instant::now();
    nerode(&[
        "grade",
        &path("spec.toml"),
        &path("class"),
        "--out",
        &path("out"),
        "--reports",
        "json",
        "--jobs",
        "1",
    ]);
    let milliseconds = began.elapsed().as_secs_f64() * 1e3;

    let results: Value =
        serde_json::from_slice(&fs::read(path("out/results.json")).expect("results")).expect("JSON");
    let mut found = Vec::new();
    for (problem, answers) in answers.iter().enumerate() {
        for (student, answer) in answers.iter().enumerate() {
            let result = &results["students"][student]["problems"][problem];
            let edits = result["repair"]["edits"].as_u64().map_or(usize::MAX, |edits| edits as usize);
            let is_wrong = result["status"] == "wrong";
            found.extend(is_wrong.then_some(edits));
            if show_misses && (is_wrong && edits > planted || result["review"] == true) {
                let (key, status, edits) =
                    (LANGUAGES[problem][0], &result["status"], &result["repair"]["edits"]);
                println!("  {status} with {edits} edits, key {key}: {}", answer.replace('\n', "; "));
            }
        }
    }
    let wrong = found.len();
    let percent = |most| 100.0 * found.iter().filter(|&&edits| edits <= most).count() as f64 / wrong as f64;
    let (exact, near, time) = (percent(planted), percent(4), milliseconds / wrong as f64);
    println!("{form:8} {planted:5} {wrong:6} {exact:16.1}% {near:11.1}% {time:13.2}");
}
