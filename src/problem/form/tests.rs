use super::*;
use crate::problem::testing::{answer, problem};

/// For `a*`, without its dead state.
const PARTIAL: &str = "start: p\naccept: p\np a p";
const COMPLETE: &str = "start: p\naccept: p\np a p\np b d\nd a d\nd b d";
const NFA: &str = "start: p\naccept: p\np a p\np a q";
const RIGHT: &str = "S -> aS | ε";
const LEFT: &str = "S -> Sa | ε";

/// For the key `a*`.
fn broken(fields: &str, text: &str) -> Vec<Diagnostic> {
    let (settings, _) = problem("a*", fields);
    let (written, language) = answer(&settings, text);
    broken_rules(&written, Some(&language), &settings)
}

fn codes(fields: &str, text: &str) -> String {
    Vec::from_iter(broken(fields, text).iter().map(|fault| fault.code.name())).join(" ")
}

fn messages(fields: &str, text: &str) -> Vec<String> {
    broken(fields, text).into_iter().map(|fault| fault.message).collect()
}

#[test]
fn each_form_takes_its_own_answers() {
    let (kind, side) = ("wrong-kind", "wrong-linearity");
    for (form, expected) in [
        ("any", ["", "", "", "", "", kind]),
        ("regex", ["", kind, kind, kind, kind, kind]),
        ("dfa", [kind, "", "not-deterministic", kind, kind, kind]),
        ("nfa", [kind, "", "", kind, kind, kind]),
        ("grammar", [kind, kind, kind, "", "", kind]),
        ("right-linear", [kind, kind, kind, "", side, kind]),
        ("left-linear", [kind, kind, kind, side, "", kind]),
    ] {
        let answers = ["a*", PARTIAL, NFA, RIGHT, LEFT, "where not contains b"];
        assert_eq!(answers.map(|text| codes(&format!("form = '{form}'"), text)), expected, "{form}");
    }
}

#[test]
fn a_rule_that_fits_both_sides_is_not_blamed() {
    assert_eq!(codes("form = 'left-linear'", "S -> T | a\nT -> ε"), "");
    assert_eq!(messages("form = 'left-linear'", "S -> ε | aS"), ["the rule `S → aS` is not left-linear"]);
}

#[test]
fn each_level_of_operators_includes_those_before_it() {
    let levels = ["basic", "shorthand", "extended"];
    let refusals = |text| levels.map(|level| broken(&format!("operators = '{level}'"), text).len());
    assert_eq!(refusals("(a|ε)*b|∅"), [0, 0, 0]);
    for text in ["aΣ", "a[ab]", "ba^+", "ba?", "ba{2}"] {
        assert_eq!(refusals(text), [1, 0, 0], "{text}");
    }
    for text in ["a(a∩b)", "a(a∖b)", "a¬b"] {
        assert_eq!(refusals(text), [1, 1, 0], "{text}");
    }
}

#[test]
fn a_complete_dfa_has_every_move() {
    assert_eq!(messages("complete = true", PARTIAL), ["not complete: state `p` has no move on `b`"]);
    assert_eq!(codes("complete = true", COMPLETE), "");
}

#[test]
fn a_minimal_dfa_has_no_twin_and_no_unreachable_state() {
    let (twins, unreachable) = ("start: p\naccept: p, q\np a q\nq a p", &format!("{PARTIAL}\nu a p"));
    assert_eq!([PARTIAL, COMPLETE].map(|text| codes("minimal = true", text)), ["", ""]);
    assert_eq!(messages("minimal = true", twins), ["not minimal: no word tells states `p` and `q` apart"]);
    assert_eq!(messages("minimal = true", unreachable), ["not minimal: no word reaches state `u`"]);
    assert_eq!(codes("minimal = true\nform = 'any'", NFA), "not-deterministic");
    assert_eq!(codes("form = 'dfa'", twins), "");
}

#[test]
fn a_machine_may_have_exactly_the_most_states() {
    assert_eq!(messages("max_states = 1", COMPLETE), ["the machine has 2 states; the most allowed is 1"]);
    assert_eq!(["max_states = 2", "max_states = 3"].map(|fields| codes(fields, COMPLETE)), ["", ""]);
}
