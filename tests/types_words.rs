//! The types `words`, `identity`, `distinguish` and `minimisation`, with answers as students write them.

mod common;

use common::Scratch;
use serde_json::Value;

/// Words that end in `ab`. Its classes are those of `ε`, `a` and `ab`.
const ENDS_AB: &str = "key = '(a|b)*ab'\n";
/// The classes are {A, C}, {B, E} and {D}. `F` is unreachable, and behaves like `D`.
const SIX_STATES: &str =
    "type = 'minimisation'\ngiven = '''\n    a b\n->A B C\nB E D\nC B C\n*D E A\nE B D\n*F B C\n'''\n";
const UNEQUAL: &str = "type = 'identity'\nleft = '(a|b)*'\nright = 'a*|b*'\n";
const EQUAL: &str = "type = 'identity'\nleft = 'a(ba)*'\nright = '(ab)*a'\n";

fn spec(fields: &str) -> String {
    format!("alphabet = 'ab'\ncap = 1\nstep = 0.01\n[[problem]]\nid = 'q1'\npoints = 12\n{fields}")
}

fn class(fields: &str, answers: &[&str]) -> Scratch {
    let scratch = Scratch::new();
    scratch.write("spec.toml", spec(fields));
    for (at, answer) in answers.iter().enumerate() {
        scratch.write(&format!("class/s{at:03}/q1.txt"), answer);
    }
    scratch
}

fn results(fields: &str, answers: &[&str]) -> Vec<Value> {
    let results = class(fields, answers).grade(&["--reports", "json"]);
    results["students"].as_array().unwrap().iter().map(|student| student["problems"][0].clone()).collect()
}

/// `outcome` is `correct`, `wrong`, or `review` for whatever a person must look at.
#[track_caller]
fn all(outcome: &str, fields: &str, answers: &[&str]) {
    let results = results(fields, answers);
    assert_eq!(results.len(), answers.len());
    let differs = |result: &Value| {
        outcome != if result["review"] == true { "review" } else { result["status"].as_str().unwrap() }
    };
    let failures = answers.iter().zip(&results).filter(|(_, result)| differs(result));
    let failures: Vec<String> = failures
        .map(|(answer, result)| format!("{answer:?}: {} {}", result["status"], result["notes"]))
        .collect();
    assert!(failures.is_empty(), "not {outcome}:\n{}", failures.join("\n"));
}

/// Each answer is wrong, earns this many of 12 points, and is told this.
#[track_caller]
fn faults(fields: &str, cases: &[(&str, f64, &str)]) {
    let answers: Vec<&str> = cases.iter().map(|case| case.0).collect();
    for ((answer, score, told), result) in cases.iter().zip(results(fields, &answers)) {
        assert!(result["status"] == "wrong" && result["review"] == false, "{answer}: {result}");
        assert!((result["score"].as_f64().unwrap() - score).abs() < 0.2, "{answer}: {result}");
        assert!(result["notes"].to_string().contains(told), "{answer}: {result}");
    }
}

fn examples() -> String {
    format!("type = 'words'\ncount = 2\n{ENDS_AB}")
}

#[test]
fn examples_are_read_in_many_styles() {
    all(
        "correct",
        &examples(),
        &[
            "in L: ab, aab\nnot in L: ε, ba",
            "Not in L: b ba\nIn L: ab bab",
            "In L: ab, aab. Not in L: a, b.",
            "in: ab, aab; out: eps, b",
            "in: ab, aab\nout: a, b (none of these is long enough)",
            "in L: ab, aab, not in L: a, b",
            "Accepted:\n- ab\n- aab\n\nRejected:\n- the empty string\n- b",
            "**Members**\n1. `ab`\n2. `bab`\n\n**Non-members**\n1. `\"\"`\n2. `b`",
            "(a) In the language: \"ab\" and \"aab\"\n(b) Not in the language: 'a' and ''",
            "ab ∈ L, aab ∈ L, λ ∉ L, a ∉ L",
            "ab, aab ∈ L\na, b ∉ L",
            "∈ L: {ab, a³b}\n∉ L: {ϵ, (ab)^2a}",
            "$ab, a^3 b \\in L$ and $\\varepsilon, b^{2} \\notin L$",
            "$ab \\in L$, $bab \\in L$, $a \\not\\in L$, $\\lambda \\not\\in L$",
            "ab: yes\naab: yes\na: no\nb: no",
            "ab - accepted\naab - accepted\na - not accepted\nb - rejected",
            "ab ✓ aab ✓ a ✗ b ✗",
            "ab (yes), aab (yes), a (no), b (no)",
            "ab and aab are in L, but a and b are not.",
            "The words ab and bab belong to L. The words a and ba don't belong to L.",
            "| in L | not in L |\n|---|---|\n| ab | a |\n| aab | ε |",
            "| word | in L? |\n|---|---|\n| ab | yes |\n| aab | yes |\n| a | no |\n| b | no |",
            "in L: ab (ends in ab), aab (ends in ab)\nnot in L: a (too short), ba",
            "In L:\nab because it ends in ab\naab\nNot in L:\nb since it has no a\na",
            "2 words in L: 1) ab 2) aab\n2 words not in L: 1) a 2) b",
            "Strings that match (a+b)*ab: ab, aab, bab, ...\nStrings that do not match: a, b",
            "Pertenecen: ab, aab\nNo pertenecen: a, b",
            "In L(M):\nAb\nAab\nNot in L(M):\nBa\nBb",
        ],
    );
}

#[test]
fn unclear_examples_go_to_review() {
    all(
        "review",
        &examples(),
        &[
            "ab, aab\na, b",
            "good: ab, aab\nbad: a, b",
            "in L: ab, aab\nSecond list:\na, b",
            "in L: ab, aab\nthe remaining ones:\na, b",
            "in L: ab, abc\nnot in L: a, b",
            "in L: ab, aab, c\nnot in L: a, b",
            "in L: ab, a^n b\nnot in L: a, b",
            "in L    not in L\nab    a\naab    b",
            "in L ab aab not in L a b",
            "in L: ab, aab\nnot in L: a, ∅",
            "in L: a^2 b ab\nnot in L: a b",
            "in L:\na a b\na b\nnot in L:\nb b\nb a",
            "in L: ab because it ends well and aab because it does too\nnot in L: a, b",
            "in L: ab, …\nnot in L: a, b",
            "in L: ab, aab\nnot in L: a, b\nsorry, swap those",
            "| word | not in L |\n|---|---|\n| ab | no |\n| a | yes |",
        ],
    );
}

#[test]
fn a_wrong_example_cancels_a_right_one() {
    faults(
        &examples(),
        &[
            ("in L: ab, ba\nnot in L: a, b", 6.0, "`ba` is not in the language"),
            ("in L: ab, aab\nnot in L: a, bab", 6.0, "`bab` is in the language"),
            ("in L: ab, ab\nnot in L: a, b", 9.0, "1 different word"),
            ("in L: ab, aab", 6.0, "0 different words"),
            ("in L: a, b, ab, aab\nnot in L: a, b, ab, aab", 0.0, "`a` is not in"),
        ],
    );
}

#[test]
fn shortest_words_may_break_ties_freely() {
    let fields = format!("type = 'words'\nask = 'shortest'\ncount = 2\n{ENDS_AB}");
    all(
        "correct",
        &fields,
        &[
            "ab, aab",
            "bab ab",
            "L = {ab, aab, bab, …}",
            "The 2 shortest words are ab and a^2b.",
            "w1 = ab\nw2 = bab",
        ],
    );
    faults(
        &fields,
        &[
            ("aab, bab", 6.0, "`ab` is in the language, and is missing"),
            ("ab, aaab", 0.0, "not among its shortest"),
            ("ε, a, b, aa, ab, ba, bb, aab", 0.0, "`ε` is not in"),
        ],
    );
}

#[test]
fn numbers_are_told_from_words_of_digits() {
    let fields = "type = 'words'\nalphabet = '01'\nlength = 2\nkey = '(0|1)*1|ε'";
    all(
        "correct",
        fields,
        &[
            "ε, 1, 01, 11",
            "1. ε\n2. 1\n3. 01\n4. 11",
            "e\n1\n01\n1^2",
            "ε\nno other words of length 0\n1, 01, 11",
            "Length 0: ε\nLength 1: 1\nLength 2: 01, 11",
            "All words of length at most 2: ε 1 01 11",
            "ε: yes\n0: no\n1: yes\n01: yes\n10: no\n11: yes",
        ],
    );
    all("review", fields, &["ε, 1, 0^11, 11", "ε, 1, 01, ...", "ε, 1, 01, 11, 0^{99999999999}"]);
    faults(
        fields,
        &[("ε, 1, 11", 9.0, "`01` is in the language"), ("ε, 1, 01, 11, 001", 9.0, "longer than 2")],
    );
    let nothing = format!("type = 'words'\nlength = 1\n{ENDS_AB}");
    all("correct", &nothing, &["none", "∅", "{}", "There are no such words."]);
    all("wrong", &nothing, &["ε", "ab"]);
}

#[test]
fn equal_is_read_in_many_styles() {
    let answers = [
        "equal",
        "True",
        "Yes.",
        "They are equivalent.",
        "**Answer:** the identity holds",
        "Yes, they are the same language, since both alternate and end in a.",
        "Equal: both match a, aba and so on",
        "a(ba)* = (ab)*a",
        "Are they equal? Yes",
        "There is no counterexample",
        "They are not different",
        "Equal, because no word is in one and not in the other.",
    ];
    all("correct", EQUAL, &answers);
    all("wrong", UNEQUAL, &answers);
}

#[test]
fn any_true_witness_counts() {
    let answers = [
        "not equal, since ab is in the left only",
        "ab",
        "No: ba",
        "no not equal ba",
        "False. Counterexample: a^3b",
        "False, a counterexample is \"abab\"",
        "They aren't equivalent. ab ∈ L1 but ab ∉ L2",
        "$(a+b)^* \\neq a^* + b^*$, because $ab$ is not in $a^* + b^*$",
        "(a+b)* = a* + b*\nFalse: w = bba",
        "Equal? No. ab matches (a|b)* but not a*|b*",
        "Equal: no (ab)",
        "non-equivalent: ab, ba",
        "The identity does not hold: take ab. The right side has only runs of a or of b.",
        "different\nab",
        "Not equal, ab is in the right only",
        "No son iguales: ab",
    ];
    all("correct", UNEQUAL, &answers);
    all("wrong", EQUAL, &answers);
    faults(
        UNEQUAL,
        &[
            ("not equal", 0.0, "names no word"),
            ("no", 0.0, "names no word"),
            ("not equal: aa", 0.0, "both sides match `aa`"),
            ("equal", 0.0, "only the left matches `ab`"),
        ],
    );
    faults(EQUAL, &[("not equal: b", 0.0, "neither side matches `b`")]);
}

#[test]
fn unclear_claims_go_to_review() {
    let answers = [
        "not sure whether they are equal",
        "I can't prove that they are equal",
        "I doubt they are equal",
        "almost equal",
        "equal except for ab",
        "equal\nnot equal",
        "not\nequal",
        "Yes, they differ",
        "Not equal? No",
        "no they are equal",
        "it is not true that they are not equal",
        "equal, but ab is in the left only",
        "ab is in both",
        "maybe equal",
        "no idea",
        "it is false that they differ",
        "I can't show they are equal",
        "neither is equal",
        "in-equivalent",
    ];
    all("review", EQUAL, &answers);
    all("review", UNEQUAL, &answers);
    all(
        "review",
        UNEQUAL,
        &[
            "not equal: a, b, aa, ab",
            "Not equal. Both contain a, but ab is in the left only",
            "No: the left can start with ab",
        ],
    );
}

#[test]
fn suffixes_are_not_taken_for_words() {
    let fields = format!("type = 'distinguish'\n{ENDS_AB}");
    all(
        "correct",
        &fields,
        &[
            "ε, a, ab",
            "b ba bab",
            "(ε, a) b\n(a, ab) bb",
            "S = {λ, a, ab}",
            "- ε\n- a\n- ab",
            "[ε], [a], [ab]",
            "q0: ε\nq1: a\nq2: ab",
            "Words: ε, a, ab\nSuffixes: b, ε",
            "Suffixes: b, bb\nWords: ε, a, ab",
            "ε, a, ab with the suffixes ε and b",
            "ε, a, ab\nε and a: b\nε and ab: ε\na and ab: ε",
            "(ε, a): b\n(ε, ab): ε\n(a, ab): ε",
            "ε vs a, z = b; ε vs ab, z = ε; a vs ab, z = ε",
            "ε (suffix ab), a (suffix b), ab (suffix ε)",
            "ε: nothing useful yet\na: just read an a\nab: ends in ab",
            "ε → ab\na → b\nab → ε",
            "Take ε, a and ab. b distinguishes ε from a, since ab ∈ L and b ∉ L.",
            "The words ε, a, ab are pairwise distinguishable, so every DFA needs 3 states.",
            "| u | v | suffix |\n|---|---|---|\n| ε | a | b |\n| ε | ab | ε |\n| a | ab | ε |",
            "| | ε | a | ab |\n|---|---|---|---|\n| ε | - | b | ε |\n| a | | - | ε |",
        ],
    );
    all(
        "review",
        &fields,
        &[
            "ε (ab), a (b), ab (ε)",
            "| ε | ab |\n| a | b |\n| ab | ε |",
            "ε a b\nε ab ε\na ab ε",
            "ε, a, abc",
            "ε, a, ab\nb\nbb",
            "ε, a\nDistinguishing strings:\nab",
            "ε, a, …",
            "ε, a\nab is in L",
            "Suffixes: ε, a, ab",
            "{ε, a, ab}\nb, bb",
        ],
    );
    faults(
        &fields,
        &[
            ("ε, b, ab", 0.0, "no suffix tells `ε` and `b` apart"),
            ("ε, a", 0.0, "asks for 3"),
            ("ε, a\nsuffixes: b, ab", 0.0, "asks for 3"),
            ("a", 0.0, "asks for 3"),
            ("ε, a, b, aa, ab, ba, bb, aab", 0.0, "no suffix tells"),
        ],
    );
    all("correct", &format!("{fields}count = 2"), &["ε, a", "ε and a: suffix b", "ε, a, ab"]);
}

#[test]
fn classes_are_read_in_many_styles() {
    all(
        "correct",
        SIX_STATES,
        &[
            "{A, C} {B, E} {D}",
            "{{A,C},{B,E},{D,F}}",
            "{C A}, {E B}",
            "[AC] [BE] [D] [F]",
            "AC | BE | D",
            "X = {A,C}, Y = {B,E}",
            "[A] = {A,C}\n[B] = {B,E}",
            "{A,C} {B,E} {D}\nA and B differ on b",
            "A, C\nB, E\nD",
            "A ≡ C, B ≡ E",
            "$A \\equiv C$ and $B \\sim E$",
            "A = C\nB = E",
            "A C, B E, D",
            "{A, C} {B, E} D F",
            "merge A and C, B and E",
            "Merge A with C, B with E",
            "A is equivalent to C, B is equivalent to E",
            "States: {A, B, D}\nstart: A\naccept: D\nA a B\nA b A\nB a B\nB b D\nD a B\nD b A",
            "Equivalent pairs: (A, C), (B, E)",
            "A and C are equivalent. B is equivalent to E.",
            "F is unreachable.\nClasses: $\\{A,C\\}, \\{B,E\\}, \\{D\\}$",
            "1. {A, C}\n2. {B, E}\n3. {D}",
            "Class 1: A, C\nClass 2: B, E\nClass 3: D",
            "P0 = {A,B,C,E} {D}\nP1 = {A,C} {B,E} {D}\nP2 = {A,C} {B,E} {D}",
            "0-equivalence: {A,B,C,E} {D,F}\n1-equivalence: {A,C} {B,E} {D,F}",
            "{A,B,C,E} {D}\n{A,C} {B,E} {D}",
            "Round 0:\n{A,B,C,E}\n{D}\nOn b, B and E reach D while A and C do not\nRound 1:\n{A,C}\n{B,E}\n{D}\nNothing changes any more.",
            "    a b\n->AC BE AC\nBE BE D\n*D BE AC",
            "start: p\naccept: r\np a q\np b p\nq a q\nq b r\nr a q\nr b p",
            "{A,C} {B,E} {D}\n\n    a b\n->p q p\nq q r\n*r q p",
        ],
    );
    all(
        "review",
        SIX_STATES,
        &[
            "{A, C} {B, G}",
            "{A, C} {C, E}",
            "A ≢ C, B ≡ E",
            "A and C are not equivalent",
            "Distinguishable pairs\n(A, C), (B, E)",
            "Not equivalent:\n(A, C), (B, E)",
            "{A,C} {B,E} {D}\n{A,B} {C,E} {D}",
            "{A,C} {B,E} {D}\nsorry, that is wrong",
            "P0 = {A,C} {B,E,D}\nP1 = {B,E} {D}",
            "{AC, BE, D}",
            "A, B, D",
            "Q = {A, B, D}",
            "{A,C} {B,E} {D}\nA and C differ on b",
            "A, C and B, E",
            "A is equivalent to C and E",
            "A to B\nC to E",
            "{A,C} {B,E}\nFinal states: D, F",
            "start: A\nA a B, or is it\nfinal: D",
            "(a|b)*ab",
        ],
    );
}

#[test]
fn a_wrong_merge_gets_the_word_that_splits_it() {
    faults(
        SIX_STATES,
        &[
            ("{A, B, C, E} {D}", 0.0, "`b` is accepted from `B`, but not from `A`"),
            ("{A, C} {B} {D} {E}", 8.0, "no word tells `B` and `E` apart"),
            ("{A, C, F} {B, E} {D}", 8.0, "`ε` is accepted from `F`"),
            ("{A, C} {B, E}\nunreachable: D", 8.0, "`D` is reachable"),
            ("{A} {B} {C} {D} {E}", 0.0, "fewer states"),
            ("It is already minimal.", 0.0, "fewer states"),
            ("{A, B, C, D, E}", 0.0, "not equivalent"),
            ("    a b\n->A B C\nB E D\nC B C\n*D E A\nE B D", 0.0, "no word tells"),
            ("    a b\n->A B C\nB B D\nC B C\n*D B A", 8.0, "no word tells states `A` and `C` apart"),
            ("    a b\n->p q p\nq q r\n*r q r", 8.0, "accepts `abb`"),
            ("    a b\n->p p r\n*r p p", 0.0, "both reach `p`"),
        ],
    );
}

#[test]
fn states_may_be_numbers_or_indexed() {
    let given = |names: [&str; 3]| {
        let [p, q, r] = names;
        format!(
            "type = 'minimisation'\ngiven = '''\nstart: {p}\naccept: {q}, {r}\n{p} a {q}\n{p} b {r}\n{q} a {r}\n{r} a {q}\n'''"
        )
    };
    all(
        "correct",
        &given(["0", "1", "2"]),
        &[
            "{0} {1, 2}",
            "1 ≡ 2",
            "Round 0: {0} {1,2}\nRound 1: {0} {1,2}",
            "1. {0}\n2. {1,2}",
            "≡0: {0} {1,2}",
        ],
    );
    all(
        "correct",
        &given(["q0", "q1", "q10"]),
        &["{q₁, q₁₀}", "$q_1 \\equiv q_{10}$", "{Q0} {Q1, Q10}", "[q0], [q1q10]"],
    );
}

#[test]
fn every_solution_is_correct() {
    for fields in [
        &examples(),
        "type = 'words'\nask = 'shortest'\nkey = 'a*b*'",
        "type = 'words'\nlength = 0\nkey = 'a'",
        "type = 'words'\nalphabet = 'ino'\nkey = 'in|no|on|i'",
        "type = 'words'\nalphabet = '()'\nkey = '(\\(\\))*'",
        "type = 'words'\nalphabet = '01.,'\nkey = '0.1*,'",
        EQUAL,
        UNEQUAL,
        "type = 'identity'\nleft = 'a*'\nright = 'aa*'",
        "type = 'identity'\nleft = 'b'\nright = 'a|b'",
        "type = 'identity'\nalphabet = '01'\nleft = '0'\nright = '0|1'",
        "type = 'distinguish'\nkey = '(a|b)*a(a|b)(a|b)'",
        "type = 'distinguish'\nalphabet = '01'\ncount = 2\nkey = '0*1'",
        SIX_STATES,
        "type = 'minimisation'\ngiven = '''\n  a b\n->{p} {p,q} {p}\n*{p,q} {p,r} {p}\n*{p,r} {p,q} {p}\n'''",
    ] {
        let scratch = class(&format!("reveal = 'solution'\n{fields}"), &["?"]);
        scratch.grade(&["--reports", "md,json"]);
        let report = scratch.read("out/students/s000.md");
        let listing = report.split_once("A right answer").unwrap_or_else(|| panic!("{report}")).1;
        all("correct", fields, &[listing.split("```").nth(1).unwrap().split_once('\n').unwrap().1]);
    }
}

#[test]
fn reveal_holds_back_what_it_should() {
    for (fields, answer, level, secret) in [
        (&*examples(), "in L: ab, ba\nnot in L: a, b", "counterexample", "is not in the language"),
        (UNEQUAL, "equal", "counterexample", "only the left"),
        (SIX_STATES, "{A, C}", "hint", "no word tells"),
    ] {
        let levels = ["verdict", "counterexample", "hint"];
        for (at, reveal) in levels.iter().enumerate() {
            let scratch = class(&format!("reveal = '{reveal}'\n{fields}"), &[answer]);
            scratch.grade(&["--reports", "md,json"]);
            let is_told = scratch.read("out/students/s000.md").contains(secret);
            assert_eq!(is_told, levels[..=at].contains(&level), "{secret} at {reveal}");
        }
    }
}

#[test]
fn check_refuses_what_no_answer_can_meet() {
    for (fields, cause, remedy) in [
        ("type = 'words'\ncount = 3\nkey = 'a|b'", "there are 2", "`count = 2`"),
        ("type = 'words'\nkey = '(a|b)(a|b)*'", "outside the language", "`count = 1`"),
        ("type = 'words'\ncount = 0\nkey = 'a*b'", "from 1 to 100", "as many words"),
        ("type = 'words'\nask = 'all'\nkey = 'a*b'", "needs a `length`", "length = 3"),
        ("type = 'words'\nask = 'shortest'\nlength = 2\nkey = 'a*b'", "not `length`", "change `ask`"),
        ("type = 'words'\nlength = 99999999999\nkey = '(a|b)*a'", "too many to list", "`length = 6`"),
        ("type = 'identity'\nleft = 'a*'", "no `right`", "add a line"),
        ("type = 'identity'\nleft = 'a*'\nright = 'c'", "not in the alphabet", "`alphabet`"),
        ("type = 'identity'\nleft = 'a*'\nright = 'S -> aS | b'", "a regular expression", "convert"),
        ("type = 'distinguish'\ncount = 4\nkey = '(a|b)*ab'", "has 3 states", "`count = 3`"),
        ("type = 'distinguish'\nkey = '(a|b)*a(a|b)^7'", "too long", "`count = 100`"),
        ("type = 'minimisation'\ngiven = 'a*b'", "must be a DFA", "convert"),
        (
            "type = 'minimisation'\ngiven = '''\nstart: p\naccept: q\np a p\np a q\np b q\n'''",
            "not a DFA",
            "convert",
        ),
    ] {
        let run = class(fields, &[]).nerode(&["check", "spec.toml"]);
        let said = run.stdout + &run.stderr;
        assert!(
            run.code == 1 && [cause, remedy, "spec.toml:"].iter().all(|part| said.contains(part)),
            "{said}"
        );
    }
}

#[test]
fn no_jumble_of_signs_stops_a_run() {
    use rand::{Rng, SeedableRng};
    let parts: Vec<&str> = "a|ab|ε|A|C|AC|{|}|(|)|[|<|>|,|:|;|.|\n| | |\t|^|^2|'|\"|≡|=|∉|not|in|no|equal|suffix|because|1|Round|é|…|$|\\|-|?".split('|').chain(["|"]).collect();
    let mut rng = rand::rngs::ChaCha8Rng::seed_from_u64(1);
    let mut jumble = || (0..12).map(|_| parts[rng.next_u32() as usize % parts.len()]).collect::<String>();
    let answers: Vec<String> = (0..150).map(|_| jumble()).collect();
    let answers: Vec<&str> = answers.iter().map(String::as_str).collect();
    for fields in [&examples(), UNEQUAL, &format!("type = 'distinguish'\n{ENDS_AB}"), SIX_STATES] {
        let run = class(fields, &answers)
            .nerode(&["grade", "spec.toml", "class", "--out", "out", "--reports", "json"])
            .ok();
        assert!(!run.stderr.contains("panicked"), "{}", run.stderr);
    }
}

#[test]
fn the_complement_and_validity_name_a_side() {
    all(
        "correct",
        &examples(),
        &[
            "Valid: ab, aab\nInvalid: a, b",
            "L: ab, aab\nL': a, b",
            "L = {ab, aab}\n$\\overline{L}$ = {a, b}",
            "In L: ab, aab\nIn the complement: a, b",
            "ab, aab ∈ L\na, b ∈ L^c",
            "in L: ab, aab\nΣ* - L: a, b",
            "in L: ab, aab\nin Σ* - L: a, b",
            "in L: ab, aab\nin L': a, b",
        ],
    );
    all("wrong", &examples(), &["L: a, b\nL': ab, aab", "Invalid: ab, aab\nValid: a, b"]);
    all("review", &examples(), &["Not in the complement: ab, aab\nNot in L: a, b"]);
}

#[test]
fn a_tables_counters_lengths_and_marks_are_no_words() {
    let fields = "type = 'words'\nalphabet = '01'\nlength = 2\nkey = '(0|1)*1|ε'";
    all(
        "correct",
        fields,
        &[
            "1: ε\n2: 1\n3: 01\n4: 11",
            "1 ε\n2 1\n3 01\n4 11",
            "| length | words |\n| 0 | ε |\n| 1 | 1 |\n| 2 | 01, 11 |",
            "| word | in L |\n| ε | 1 |\n| 0 | 0 |\n| 1 | 1 |\n| 01 | 1 |\n| 11 | 1 |",
        ],
    );
    // Numbers that could all be words count nothing.
    faults(fields, &[("0 ε\n1 01 11", 9.0, "`0`")]);
}

#[test]
fn a_letter_answers_true_or_false() {
    all("correct", EQUAL, &["T", "T.", "No difference exists"]);
    all("correct", UNEQUAL, &["F: ab", "F, ab"]);
    all("wrong", UNEQUAL, &["T"]);
    all("review", UNEQUAL, &["not equal: a b"]);
}

#[test]
fn working_beside_the_classes_is_skipped() {
    let pairs = "B x\nC = x\nD x x x\nE x = x x\n  A B C D\n";
    all(
        "correct",
        SIX_STATES,
        &[
            &format!("{pairs}{{A,C}} {{B,E}} {{D}}"),
            "{A,B,C,E} {D} → {A,C} {B,E} {D}",
            "A ≡ C, B ≡ E, and all the others differ",
            "| 1 | A, C |\n| 2 | B, E |\n| 3 | D |",
            "{A,C} {B,E} {D} (3 states)",
        ],
    );
    all("wrong", SIX_STATES, &[&format!("{pairs}{{A,C}} {{B}} {{E}} {{D}}")]);
    all("review", SIX_STATES, &[pairs, "A ≡ C, B ≡ E, and the others do not differ"]);
}
