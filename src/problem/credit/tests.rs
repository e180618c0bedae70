//! Every figure is worked out from the formula in docs/feedback.md.

use super::*;
use crate::limits::Limit;
use crate::problem::testing::{answer, problem};

/// Two states and four moves, so lengths 0 to 8 count and closeness is `(1 − (e − 1) / 3)²`.
const ENDS_IN_B: &str = "(a|b)*b";
/// Half of the key's words of each length from 2 to 8, and none of length 1: agreement 3.5 / 8.
const ENDS_IN_BB: &str = "(a|b)*bb";

/// For the key [`ENDS_IN_B`], as if the repair had so many edits.
fn share(fields: &str, text: &str, edits: Option<usize>, breaks_form: bool) -> Share {
    let (settings, key) = problem(ENDS_IN_B, fields);
    let (written, language) = answer(&settings, text);
    let answer = WrongAnswer { written: &written, language: Some(&language), edits, breaks_form };
    for_wrong(&settings.scoring, &answer, &AnyKey::Regular(key.into()), &Limits::default())
}

fn terms(share: Share) -> (f64, Formula) {
    match share.basis {
        Basis::Formula(formula) => (share.fraction, formula),
        other => panic!("{other:?}"),
    }
}

fn agreement_of(key: &str, fields: &str, text: &str, limits: &Limits) -> f64 {
    let (settings, key) = problem(key, fields);
    rounded(
        agreement(
            &key.minimal,
            &answer(&settings, text).1.minimal,
            (2 * key.minimal.len()).clamp(8, 200),
            limits,
        )
        .0,
    )
}

#[test]
fn closeness_falls_with_the_edits_and_counts_only_live_moves() {
    let key = problem("abababbab", "").1.minimal;
    assert_eq!(
        [1, 2, 3, 4, 5, 9].map(|edits| closeness(edits, live_moves(&key))),
        [1.0, 0.5625, 0.25, 0.0625, 0.0, 0.0]
    );
}

#[test]
fn agreement_is_the_smaller_mean_over_the_lengths() {
    for (key, fields, text, expected) in [
        (ENDS_IN_B, "", ENDS_IN_BB, 3.5 / 8.0),
        // The complements of those two, so the words outside decide.
        ("ε|(a|b)*a", "", "ε|b|(a|b)*(a|ab)", 3.5 / 8.0),
        (ENDS_IN_B, "", "(a|b)*a", 0.0),
        // A foreign word counts as any other: at length 1, `b` out of `b` and `c`.
        (ENDS_IN_B, "", "(a|b)*b|c", 7.5 / 8.0),
        // No word is outside either.
        ("Σ*", "", "Σ*", 1.0),
        // Seven states: of the lengths 6 to 14, those from 10 agree.
        ("Σ{6}Σ*", "", "Σ{10}Σ*", 5.0 / 9.0),
        // Of the lengths 150 to 200, those from 190, though there are 10²⁰⁰ words.
        ("Σ{150}Σ*", "alphabet = 'abcdefghij'", "Σ{190}Σ*", 11.0 / 51.0),
    ] {
        assert_eq!(agreement_of(key, fields, text, &Limits::default()), rounded(expected), "{text}");
    }
}

#[test]
fn a_foreign_symbol_never_raises_agreement() {
    // Of the lengths 0 to 8, only at 0 is a word outside both.
    for text in ["ΣΣ*", "ΣΣ*|c", "ΣΣ*|c∅"] {
        assert_eq!(agreement_of(ENDS_IN_B, "", text, &Limits::default()), rounded(1.0 / 9.0), "{text}");
    }
    assert_eq!(agreement_of("Σ{6}Σ*", "", "Σ{10}Σ*|c∅", &Limits::default()), rounded(5.0 / 9.0));
}

#[test]
fn agreement_past_the_limit_on_steps_is_0() {
    // The product has three states of two moves, and is walked eight times.
    for (steps, expected) in [(5, 0.0), (47, 0.0), (70, 0.4375)] {
        let mut limits = Limits::default();
        limits.set(Limit::Steps, steps);
        assert_eq!(agreement_of(ENDS_IN_B, "", ENDS_IN_BB, &limits), expected, "{steps}");
    }
}

#[test]
fn the_words_cover_their_share_of_what_the_edits_leave() {
    // Summed over nine lengths, 1.75 is in both languages, 2.25 only in the key's and 5 in neither: kappa is 0.46.
    for (edits, closeness, by_edits, earned) in [
        (Some(1), 1.0, 0.45, 0.63),
        (Some(2), 0.44, 0.13, 0.48),
        (Some(3), 0.11, 0.02, 0.42),
        (Some(4), 0.0, 0.0, 0.41),
        (None, 0.0, 0.0, 0.41),
    ] {
        let formula = Formula {
            edits,
            closeness,
            agreement: 0.44,
            by_edits,
            by_words: 0.46,
            earned,
            raised_to: None,
            form_factor: None,
            capped_at: None,
        };
        assert_eq!(terms(share("", ENDS_IN_BB, edits, false)), (earned, formula));
    }
    assert_eq!(share("credit = 'none'", ENDS_IN_BB, Some(1), false), Share::all_or_nothing(false));
}

#[test]
fn one_edit_in_five_symbols_or_moves_gets_at_least_60_percent() {
    let raised = |text, edits| {
        let (fraction, formula) = terms(share("", text, Some(edits), false));
        (fraction, formula.raised_to)
    };
    // None of these has a word of the key.
    let four_moves = "start: p\naccept: q\np a q\np b p\nq a q\nq b r";
    let five_moves = &format!("{four_moves}\nr a q");
    for (four, five) in [
        ("(a|b)*aa", "(a|b)*aaa"),
        (four_moves, five_moves),
        ("S -> bS | aa", "S -> bS | aaa"),
        ("S -> baS | ε", "S -> baaS | ε"),
    ] {
        assert_eq!([raised(four, 1), raised(five, 1)], [(0.41, None), (0.6, Some(0.6))], "{five}");
        assert_eq!(raised(five, 2), (0.12, None), "{five}");
    }
    // A kappa of 0.4 reaches 60% unaided.
    assert_eq!(raised("(a|b)(a|b)*bb", 1), (0.6, None));
}

#[test]
fn what_is_written_trivially_gets_nothing_even_for_a_slip() {
    let one_state = "start: p\naccept: p\np a p\np b p\np c p\np d p\np f p";
    for text in ["(a|b|a|b|a)*", "a*", one_state, "S -> aS | bS | ε", "S -> aS | ε", "where ends with a"] {
        assert_eq!(share("", text, Some(1), false), Share { fraction: 0.0, basis: Basis::Trivial }, "{text}");
    }
    for text in ["(aa)*", "a^+", "S -> aS | a", "S -> aaS | ε", "S -> aT | ε\nT -> aS"] {
        assert_eq!(share("", text, Some(2), false).fraction, 0.12, "{text}");
    }
}

#[test]
fn a_trivial_language_gets_nothing_unless_by_a_slip() {
    for text in ["abab∅", "(abab∅)*", "(a*b*a*b*a*)*", "(a*b*a*b*)*|c∅"] {
        assert_eq!(share("", text, Some(2), false), Share { fraction: 0.0, basis: Basis::Trivial }, "{text}");
        assert_eq!(share("", text, Some(1), false).fraction, 0.6, "{text}");
    }
}

#[test]
fn a_wrong_form_costs_only_where_there_is_no_repair() {
    let (fraction, formula) = terms(share("", ENDS_IN_BB, None, true));
    assert_eq!((fraction, formula.form_factor), (0.205, Some(0.5)));
    let (fraction, formula) = terms(share("", ENDS_IN_BB, Some(2), true));
    assert_eq!((fraction, formula.form_factor), (0.48, None));
}

#[test]
fn the_cap_is_named_only_where_it_binds() {
    for (cap, expected) in [("0.5", (0.5, Some(0.5))), ("0.63", (0.63, None))] {
        let (fraction, formula) = terms(share(&format!("cap = {cap}"), ENDS_IN_BB, Some(1), false));
        assert_eq!((fraction, formula.capped_at), expected);
    }
}

#[test]
fn right_parts_earn_their_share_of_the_cap() {
    for (fields, right, total, expected) in [
        ("", 2, 3, 0.6),
        ("", 1, 7, 0.13),
        ("", 0, 4, 0.0),
        ("cap = 0.875", 4, 4, 0.875),
        ("credit = 'none'", 2, 3, 0.0),
    ] {
        assert_eq!(
            for_parts(&problem("a", fields).0.scoring, Parts::new(right, total, "row")).fraction,
            expected
        );
    }
}

#[test]
fn a_score_loses_the_late_penalty_and_then_goes_to_the_nearest_step() {
    let wrong = |fraction| Share { fraction, ..share("", ENDS_IN_BB, None, false) };
    let parts = Share { fraction: 0.9, basis: Basis::Parts(Parts::new(1, 1, "row")) };
    let correct = || Share::all_or_nothing(true);
    for (fields, share, late, expected) in [
        ("late_penalty = 0.25", wrong(0.62), false, 6.2),
        ("late_penalty = 0.25", wrong(0.62), true, 4.65),
        ("step = 0.5", wrong(0.62), false, 6.0),
        ("step = 0.5", wrong(0.63), false, 6.5),
        ("step = 0.1", wrong(0.07), false, 0.7),
        ("step = 1e-320", wrong(0.62), false, 6.2),
        // The nearest step is above the cap.
        ("step = 2", wrong(0.9), false, 8.0),
        ("step = 2", parts, false, 8.0),
        ("step = 3", correct(), false, 10.0),
        ("step = 3\nlate_penalty = 0.2", correct(), true, 9.0),
        ("step = 2\nlate_penalty = 0.5", wrong(0.62), true, 4.0),
        // The cap is for wrong answers, but no step is above the points.
        ("step = 1\ncap = 0.5\nlate_penalty = 0.2", correct(), true, 8.0),
        ("step = 6\nlate_penalty = 0.05", correct(), true, 6.0),
    ] {
        assert_eq!(
            score(10.0, &problem("a", fields).0.scoring, &share, Lateness::marked(late)),
            expected,
            "{fields} and {share:?}"
        );
    }
}

#[test]
fn rounding_leaves_no_noise_and_no_negative_zero() {
    assert_eq!(
        [0.1 + 0.2, 0.123_456_4, -1e-9].map(|score| rounded(score).to_string()),
        ["0.3", "0.123456", "0"]
    );
}
