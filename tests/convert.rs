//! `nerode convert`, as a user runs it.

mod common;

use common::Scratch;

const NFA: &str = "start: p\naccept: r\np a p\np b p\np a q\nq b r\nq ε r\n";

#[track_caller]
fn convert(arguments: &[&str]) -> String {
    Scratch::new().nerode(&[&["convert"], arguments].concat()).ok().stdout
}

#[track_caller]
fn has(text: &str, parts: &[&str]) {
    parts.iter().for_each(|part| assert!(text.contains(part), "no {part:?} in:\n{text}"));
}

#[test]
fn a_classic_regex_gets_the_forms_of_a_textbook() {
    let regex = "(a+b)*abb";
    assert_eq!(convert(&[regex, "--to", "right-linear"]), "S → aS | aA | bS\nA → bB\nB → bC\nC → ε\n");
    has(&convert(&[regex, "--to", "nfa"]), &["states: q0, q1, q2, q3\n"]);
    has(&convert(&[regex, "--to", "nfa", "--method", "thompson"]), &["q13\n", " ε "]);
    has(
        &convert(&[regex, "--to", "minimal", "--format", "table"]),
        &["| →  q0 | q1  | q0  |", "|  * q3 | q1  | q0  |"],
    );
    has(&convert(&[regex, "--to", "regex", "--format", "jflap"]), &["<expression>(a+b)*abb</expression>"]);
}

#[test]
fn subsets_are_named_by_the_states_given() {
    has(&convert(&[NFA, "--to", "dfa"]), &["{p} a {p,q,r}"]);
    has(&convert(&["start: p\naccept: q\np a p\np a q\nq b q", "--to", "dfa"]), &["{p} b ∅"]);
}

#[test]
fn every_format_is_read_back_from_its_file() {
    let scratch = Scratch::new();
    for given in [NFA, "~(Σ*abΣ*)", "where count(a) mod 2 = 0", "∅"] {
        for format in ["text", "table", "jflap", "dot", "tikz"] {
            let options = ["--alphabet", "ab", "--to", "dfa", "--format", format, "--out", "result"];
            let run = scratch.nerode(&[&["convert", given], &options[..]].concat()).ok();
            assert_eq!(run.stdout + &run.stderr, "");
            assert_eq!(scratch.nerode(&["equiv", "result", given, "--alphabet", "ab"]).ok().stderr, "");
        }
    }
    assert!(convert(&[NFA, "--to", "minimal", "--format", "svg"]).starts_with("<svg xmlns"));
}

#[test]
fn a_symbol_on_no_move_stays_in_the_alphabet() {
    has(&convert(&["a*", "--alphabet", "ab", "--to", "nfa"]), &["alphabet: a, b\n"]);
}

#[test]
fn the_steps_are_one_document() {
    let steps = convert(&["a*b", "--to", "minimal", "--steps"]);
    has(
        &steps,
        &["# From a regular expression to the minimal DFA", "## Thompson", "## The subset", "## Result"],
    );
    has(&convert(&[NFA, "--to", "nfa", "--steps=html"]), &["<!DOCTYPE html>", "ε-closures", "<svg"]);
    has(
        &convert(&[NFA, "--to", "left-linear", "--steps=latex"]),
        &["\\begin{tikzpicture}", "\\end{document}"],
    );
    has(
        &convert(&["S -> Sa | b", "--to", "right-linear", "--steps"]),
        &["| S → b  | I –b→ S ", "| I –b→ S "],
    );
}

#[test]
fn a_wide_table_is_wrapped_or_split_in_latex() {
    let steps = convert(&["(a+b)*abb", "--to", "dfa", "--steps=latex"]);
    has(&steps, &["\\linewidth}}\n\\toprule\nSet & a & b", "\\allowbreak"]);
    let steps = convert(&["a^{20}", "--to", "minimal", "--steps=latex"]);
    let pairs = steps.split("The word that splits each pair").nth(1).unwrap();
    assert!(pairs.split("\\heading").next().unwrap().matches("\\begin{rows}").count() > 1);
}

#[test]
fn a_large_language_goes_through_the_engine_that_grades() {
    let table = convert(&["(a+b)*a(a+b)^{10}", "--to", "minimal", "--format", "table"]);
    assert_eq!(table.lines().count(), 2 + 2048);
    let steps = convert(&["a^{600}", "--to", "right-linear", "--steps"]);
    has(&steps, &["the working is too long to show"]);
}

#[test]
fn what_cannot_be_done_is_refused_with_a_remedy() {
    for (arguments, cause) in [
        ("a --to regex --format table", "is for machines"),
        ("a --to left-linear --format svg", "is for machines"),
        ("a --to dfa --method arden", "use `--to regex`"),
        ("a --to regex --method thompson", "use `--to nfa`"),
        ("a --to dfa --format svg --steps", "--steps=html"),
        ("a^{99} --to dfa --format svg", "dot -Tsvg"),
        ("abc --to dfa --alphabet ab", "`c` is not in the alphabet"),
        ("(a+b)*a(a+b)^9 --to dfa --limit states=100", "--limit states=N"),
        ("a --to dfa --out no/such/folder", "cannot write"),
    ] {
        let run =
            Scratch::new().nerode(&["convert"].into_iter().chain(arguments.split(' ')).collect::<Vec<_>>());
        assert_eq!((run.code, run.stdout.as_str()), (2, ""), "{arguments}");
        has(&run.stderr, &[cause]);
    }
}

#[test]
fn symbols_that_a_format_takes_for_signs_get_a_note() {
    let convert = |given, alphabet, form| {
        Scratch::new()
            .nerode(&["convert", given, "--alphabet", alphabet, "--to", form, "--format", "jflap"])
            .ok()
    };
    has(&convert("λa", "λa", "dfa").stderr, &["needs its alphabet"]);
    has(&convert("a\\+", "a+", "regex").stderr, &["JFLAP gives `+` a meaning"]);
}
