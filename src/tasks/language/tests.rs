use super::*;
use crate::limits::Limit;
use crate::problem::testing::problem;
use crate::problem::{Answer, Status};
use crate::tasks::assessment::Assessment;
use crate::tasks::marker::AnyMarker;

fn assessed_within(limits: &Limits, key: &str, fields: &str, text: &str) -> Assessment {
    let (settings, key) = problem(key, fields);
    SameLanguage::new(Some(Arc::new(key))).assess(&Answer::from_text(text), &settings, limits)
}

fn assessed(key: &str, fields: &str, text: &str) -> Assessment {
    assessed_within(&Limits::default(), key, fields, text)
}

fn codes(assessment: &Assessment) -> Vec<&str> {
    assessment.notes.iter().map(|note| note.code.name()).collect()
}

#[test]
fn the_language_and_the_form_give_the_status_and_the_share() {
    for (fields, text, status, fraction) in [
        ("", "(a*b)*a*b", Status::Correct, 1.0),
        ("form = 'dfa'", "(a*b)*a*b", Status::WrongForm, 0.5),
        ("form = 'dfa'\nwrong_form = 0.25", "(a*b)*a*b", Status::WrongForm, 0.25),
        ("", "where ends with b", Status::WrongForm, 0.0),
        // One edit of four moves, and a kappa of 0.46: 0.9 × (1 − 0.55 × 0.54).
        ("", "(a|b)*bb", Status::Wrong, 0.63),
        // No edit makes a regex a DFA: half of 0.9 × 0.46.
        ("form = 'dfa'", "(a|b)*bb", Status::Wrong, 0.205),
        ("", "(a|b", Status::Unreadable, 0.0),
    ] {
        let assessment = assessed("(a|b)*b", fields, text);
        assert_eq!((assessment.status, assessment.share.fraction), (status, fraction), "{fields} and {text}");
    }
}

#[test]
fn a_wrong_answer_gets_the_words_of_both_sides_with_foreign_ones() {
    let assessment = assessed("a|b", "", "a|c|aa");
    assert_eq!(assessment.wrongly_accepted, ["c", "aa"]);
    assert_eq!(assessment.wrongly_rejected, ["b"]);
    assert_eq!(codes(&assessment), ["foreign-symbol"]);
    assert_eq!(assessed("a|b", "", "a|b|c∅").status, Status::Correct);
}

#[test]
fn a_repair_is_sought_for_credit_or_for_a_hint() {
    for (credit, reveal, is_sought) in [
        ("partial", "verdict", true),
        ("none", "counterexample", false),
        ("none", "hint", true),
        ("none", "solution", true),
    ] {
        let assessment = assessed("ab", &format!("credit = '{credit}'\nreveal = '{reveal}'"), "aa");
        assert_eq!(assessment.repair.is_some(), is_sought, "{credit} and {reveal}");
    }
}

#[test]
fn the_other_reading_of_plus_counts_only_where_it_alone_is_right() {
    let as_union = assessed("a|b", "", "a+b");
    assert_eq!((as_union.status, codes(&as_union)), (Status::Correct, vec![]));
    let as_repeat = assessed("aa*b", "", "a+b");
    assert_eq!((as_repeat.status, codes(&as_repeat)), (Status::Correct, vec!["plus-read-otherwise"]));
    let neither = assessed("a", "", "a+b");
    assert_eq!((neither.status, codes(&neither)), (Status::Wrong, vec![]));
    assert_eq!(neither.wrongly_accepted, ["b"]);
}

#[test]
fn a_reading_past_a_limit_is_undecided_unless_the_other_is_right() {
    let mut limits = Limits::default();
    limits.set(Limit::States, 20);
    // As a union it is wrong on `b`; with one-or-more it is right, but has more than 30 subsets.
    let assessment = assessed_within(&limits, "aa*ba*", "", "a+b(a{30})*a*");
    assert_eq!((assessment.status, codes(&assessment)), (Status::Undecided, vec!["past-limit"]));
    // As a union it has those subsets; with one-or-more they are never reached.
    let assessment = assessed_within(&limits, "a*", "", "((a∅a)+(a{30})*)?a*");
    assert_eq!(assessment.status, Status::Correct);
}
