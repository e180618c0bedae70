//! Problems of type `derivation`, from the assignment to the reports.

mod common;

use common::{Run, Scratch};
use serde_json::Value;

const SHORT: (&str, &str) = ("a + abb* + ab*a", "ab*(ε + a)");
const LONG: (&str, &str) = ("(b + aa*b) + (b + aa*b)(a + ba*b)*(a + ba*b)", "a*b(a + ba*b)*");

fn scratch((given, target): (&str, &str), fields: &str) -> Scratch {
    let scratch = Scratch::new();
    let problem =
        format!("id = 'q1'\ntype = 'derivation'\npoints = 10\ngiven = '{given}'\ntarget = '{target}'");
    scratch.write("spec.toml", format!("alphabet = 'ab'\n[[problem]]\n{problem}\n{fields}"));
    scratch
}

fn graded_in(scratch: &Scratch, answers: &[&str]) -> Vec<Value> {
    for (at, answer) in answers.iter().enumerate() {
        scratch.write(&format!("class/s{at:02}/q1.txt"), answer);
    }
    let mut results = scratch.grade(&["--reports", "json,md"]);
    (0..answers.len()).map(|at| results["students"][at]["problems"][0].take()).collect()
}

/// Each answer has this status and need of review, and a note with this code.
#[track_caller]
fn expect(ends: (&str, &str), cases: &[(&str, &str, bool, &str)]) {
    let answers: Vec<&str> = cases.iter().map(|case| case.0).collect();
    let results = graded_in(&scratch(ends, ""), &answers);
    let failures = cases.iter().zip(results).filter(|((_, status, review, code), result)| {
        result["status"] != *status
            || result["review"] != *review
            || !result.to_string().contains(&format!("\"{code}\""))
    });
    let failures: Vec<String> = failures.map(|(case, result)| format!("{}\n{result}", case.0)).collect();
    assert!(failures.is_empty(), "{}", failures.join("\n\n"));
}

#[track_caller]
fn all_pass(ends: (&str, &str), answers: &[&str]) {
    expect(ends, &answers.iter().map(|&answer| (answer, "correct", false, "step")).collect::<Vec<_>>());
}

fn check(ends: (&str, &str), fields: &str) -> (i32, String) {
    let Run { code, stdout, stderr } = scratch(ends, fields).nerode(&["check", "spec.toml"]);
    (code, stdout + &stderr)
}

#[test]
fn chains_are_read_as_students_write_them() {
    all_pass(
        SHORT,
        &[
            "a + abb* + ab*a\na(ε + bb*) + ab*a\nab* + ab*a\nab*(ε + a)",
            "a+abb*+ab*a = a(ε+bb*)+ab*a = ab*+ab*a = ab*(ε+a).",
            "a|abb*|ab*a ≡ ab*|ab*a ≡ ab*(ε|a) ∎",
            "a|abb*|ab*a\n= ab* + ab*a\n= ab*(a + λ)",
            "ab*(ε + a) =\nab* + ab*a =\n= a + abb* + ab*a",
            "= ab* + ab*a\n= ab*(ε + a)",
            "a + abb* + ab*a\nab* + ab*a\nab*(ε + a) = RHS",
            "a + abb* + ab*a -> ab* + ab*a => ab*(ε + a)",
            "LHS = a + abb* + ab*a\n    = ab* + ab*a   [∵ ε + RR* = R*]\n    = ab*(ε + a)   (I12)\n    = RHS\nHence proved.",
            "L.H.S. = ab*(ε + a)\n= ab* + ab*a\n= a + abb* + ab*a = R.H.S.",
            "LHS = a + abb* + ab*a = ab* + ab*a\nRHS = ab*(ε + a) = ab* + ab*a\n∴ LHS = RHS",
            "1. a + abb* + ab*a\n2. = a(ε + bb*) + ab*a  by distributivity\n3. ab* + ab*a // ε + bb* = b*\n4) ab*(ε + a)",
            "a + abb* + ab*a = ab* + ab*a by unrolling = ab*(ε + a) since rs + rt = r(s + t)",
            "a + abb* + ab*a = [ε + bb* = b*] ab* + ab*a (factor) = ab*(ε + a)",
            "To prove: a + abb* + ab*a = ab*(ε + a)\nProof:\nWe have a + abb* + ab*a\nThis is a sum.\nsince ε + bb* = b*\n= ab* + ab*a\n= ab*(ε + a)\nQED",
            "a + abb* + ab*a = ab* + ab*a\nab* + ab*a = ab*(ε + a)\nTherefore a + abb* + ab*a = ab*(ε + a)",
            "a + abb* + ab*a = ab*(ε + a)\n⇒ ab* + ab*a = ab*(ε + a)",
            "Step 1: a + abb* + ab*a\nStep 2: ab* + ab*a\nStep 3: ab*(ε + a)",
            "a + abb*\n  + ab*a\n= ab* +\n  ab*a\n= ab*(ε + a)",
            "## Derivation\n- `a + abb* + ab*a`\n- `= ab* + ab*a` *(unrolling)*\n- `= ab*(ε + a)`\n\n**Hence proved**",
            r"\begin{align*}
              a + abb^* + ab^*a &= a(\varepsilon + bb^*) + ab^*a && \text{distributivity} \\
                &= ab^* + ab^*a && \varepsilon + bb^* = b^* \\
                &= ab^*(\varepsilon + a) \quad \text{(since $rs + rt = r(s+t)$)} \qed
              \end{align*}",
            r"$$a + abb^* + ab^*a = ab^* + ab^*a \text{ bb* + ε = b*} \\ = ab^*(\epsilon + a) \tag{2}$$",
            r"$a + abb^* + ab^*a \overset{I9}{=} ab^* + ab^*a \stackrel{\text{dist}}{=} ab^*(\epsilon + a)$",
        ],
    );
}

#[test]
fn what_could_mean_two_things_goes_to_review() {
    let unreadable = |answer, code| (answer, "unreadable", true, code);
    expect(
        SHORT,
        &[
            unreadable("a + abb* + ab*a\n= ab* + ab*a     bb* = b*b\n= ab*(ε + a)", "ambiguous-remark"),
            unreadable("a + abb* + ab*a = ab* [by I9] a = ab*(ε + a)", "ambiguous-remark"),
            unreadable("| a + abb* + ab*a | given |\n| ab*(ε + a) | I9 |", "ambiguous-remark"),
            unreadable("a + abb* + ab*a = ab* (oops, ignore this)\n= ab*(ε + a)", "prose"),
            unreadable("a + abb* + ab*a = ab* + ab*a =", "missing-expression"),
            unreadable("a + abb* + ab*a = X + Xa = ab*(ε + a)", "foreign-symbol"),
            unreadable("They are clearly equal.", "prose"),
            ("a + abb* + ab*a = ab* + ab*a\nε + bb* = b*\n= ab*(ε + a)", "wrong", true, "side-equation"),
            ("a + abb* + ab*a\nFactor out: a\n= ab*(ε + a)", "wrong", true, "step-in-prose"),
            ("a + abb* + ab*a\nBy ε + rr* = r*, we get ab*(ε + a)", "wrong", true, "unread-step"),
        ],
    );
}

#[test]
fn each_fault_is_named() {
    expect(
        SHORT,
        &[
            ("a + abb* + ab*a = abb* + ab*a = ab*(ε + a)", "wrong", false, "false-step"),
            ("a + abb* + ab*a = ab* + ab*a", "wrong", false, "stops-short"),
            ("a + abb* + ab*a = ab* + ab*a\nLHS = RHS", "wrong", false, "stops-short"),
            (
                "To prove: a + abb* + ab*a = ab*(ε + a)\na + abb* + ab*a = ab* + ab*a",
                "wrong",
                false,
                "stops-short",
            ),
            ("ab*(ε + a)", "wrong", false, "stops-short"),
            ("a + abb* + ab*a = ab*(ε + a)\na + abb* + ab*a = ab* + ab*a", "wrong", false, "no-working"),
            ("a + ab = a(ε + b)", "wrong", false, "false-start"),
            ("a(ε + bb*) + ab*a = ab* + ab*a = ab*(ε + a)", "wrong", true, "starts-elsewhere"),
            ("a + abb* + ab*a = ab*(ε + a)", "wrong", false, "no-working"),
            (
                "a + abb* + ab*a = a + abb* + ab*a + ∅ = εab*(ε + a) = ab*(ε + a)",
                "wrong",
                false,
                "no-working",
            ),
            ("a + abb* + ab*a = ab* + ab*a = a + abb* + ab*a = RHS", "wrong", false, "no-working"),
        ],
    );
    expect(
        ("(a + b)*ab(a + b)* + b*a*", "(a + b)*"),
        &[("(a+b)*ab(a+b)* + b*a* = (a*b*)* = (a+b)*", "correct", true, "leap")],
    );
}

#[test]
fn absorption_does_not_prove_everything() {
    let (given, target) = ("(a + b)*a(a + b)*b(a + b)*", "b*aa*b(a + b)*");
    let by_union = format!("{given} = {given} + {target} = {target}");
    expect((given, target), &[(&by_union, "correct", true, "leap")]);
}

#[test]
fn plus_means_one_thing_in_a_chain() {
    let ends = ("aa*b | b", "a*b");
    all_pass(ends, &["aa*b | b = a+b | b = (a+ | ε)b = a*b"]);
    expect(ends, &[("aa*b + b = a+b | b = a*b", "wrong", false, "false-step")]);
}

#[test]
fn a_course_that_writes_plus_for_union_is_shown_plus() {
    let scratch = scratch(SHORT, "plus = 'union'");
    let result = graded_in(&scratch, &["a|abb*|ab*a = ab*|ab*a"])[0].to_string();
    assert!(result.contains("stops at `ab* + ab*a`, short of the target `ab*(ε + a)`"), "{result}");
}

const CLASSICS: &[&str] = &[
    "(b + aa*b) + (b + aa*b)(a + ba*b)*(a + ba*b) = (b + aa*b)(ε + (a + ba*b)*(a + ba*b)) = (b + aa*b)(a + ba*b)* = (ε + aa*)b(a + ba*b)* = a*b(a + ba*b)*",
    "ε + b*(abb)*(b*(abb)*)* = (b*(abb)*)* = (b + abb)*",
    "(ab + a)*a = (a(b + ε))*a = a((b + ε)a)* = a(ba + a)*",
    "b(ab + b)*a = b((a + ε)b)*a = (b(a + ε))*ba = (ba + b)*ba",
    "(a*b)*a* = (a + b)* = (b*a)*b* = b*(ab*)*",
    "(ε + a)(ε + a)*(ε + a)b + b = a*b + b = a*b",
    "(a + b)(a + b)(ε + a) = (aa + ab + ba + bb)(ε + a) = aa + ab + ba + bb + aaa + aba + baa + bba",
    "b + a(b + aa*b) = b + aa*b = a*b",
];

fn ends_of(chain: &str) -> (&str, &str) {
    (chain.split(" = ").next().unwrap(), chain.rsplit(" = ").next().unwrap())
}

#[test]
fn textbook_derivations_are_explained() {
    CLASSICS.iter().for_each(|chain| all_pass(ends_of(chain), &[chain]));
}

#[test]
fn a_solution_is_found_and_is_correct() {
    for chain in CLASSICS {
        let scratch = scratch(ends_of(chain), "reveal = 'solution'");
        graded_in(&scratch, &[ends_of(chain).0]);
        let report = scratch.read("out/students/s00.md");
        let found = report.split("```").find(|block| block.contains("[by ")).expect(&report);
        let result = &graded_in(&scratch, &[found.split_once('\n').unwrap().1])[0];
        assert!(result["status"] == "correct" && !result.to_string().contains("\"leap\""), "{found}{result}");
    }
}

#[test]
fn credit_follows_progress_and_not_padding() {
    let given = LONG.0;
    let one = format!("{given} = (b + aa*b)(ε + (a + ba*b)*(a + ba*b))");
    let answers = [
        format!("{given} = {given} + ∅ = ε({given}) = {}", given.replacen("a*", "a*a*", 1)),
        format!("{one} = b"),
        format!("{one} = {one} = ε(b + aa*b)(ε + (a + ba*b)*(a + ba*b)) = b"),
        format!("{one} = (b + aa*b)(a + ba*b)*"),
    ];
    let results = graded_in(&scratch(LONG, ""), &answers.each_ref().map(String::as_str));
    let scores: Vec<f64> = results.iter().map(|result| result["score"].as_f64().unwrap()).collect();
    assert!(scores[0] == 0.0 && scores[1] > 0.0 && scores[2] == scores[1], "{scores:?}");
    assert!(scores[1] < scores[3] && scores[3] < 10.0, "{scores:?}");
}

#[test]
fn each_level_reveals_no_more_than_its_share() {
    let signs = ["but not in", "one way on", "that gives"];
    for (shown, level) in ["verdict", "counterexample", "hint", "solution"].into_iter().enumerate() {
        let scratch = scratch(SHORT, &format!("reveal = '{level}'"));
        graded_in(&scratch, &["a + abb* + ab*a = abb* + ab*a = ab*(ε + a)"]);
        let report = scratch.read("out/students/s00.md");
        for (at, sign) in signs.iter().enumerate() {
            assert_eq!(report.contains(sign), at < shown, "{level}: {report}");
        }
    }
}

#[test]
fn check_refuses_an_unsound_problem() {
    let cases = [
        (("a*b", "aa*b"), "", 1, "`b` is in `a*b` but not in `aa*b`"),
        (("a + b", "b + a"), "", 1, "nothing to derive"),
        (("a*", "c*"), "", 1, "not in the alphabet"),
        (("S -> aS | b", "a*b"), "", 1, "needs a regular expression"),
        (SHORT, "solution = 'a + abb* + ab*a = ab* = ab*(ε + a)'", 1, "`aa` is in"),
        (SHORT, "solution = 'a + abb* + ab*a = ab* + ab*a'", 1, "short of the target"),
        (SHORT, "solution = 'a + abb* + ab*a = ab* + ab*a = ab*(ε + a)'", 0, ""),
        (("a*a*", "a*"), "", 0, "one identity"),
    ];
    for (ends, fields, expected, words) in cases {
        let (code, output) = check(ends, fields);
        assert!(code == expected && output.contains(words), "{ends:?} {fields}: {output}");
    }
}

#[test]
fn huge_answers_end() {
    let wide = format!("{} = {} = {}", SHORT.0, [SHORT.0; 150].join(" + "), SHORT.1);
    let results = graded_in(&scratch(SHORT, ""), &[&wide, &"(".repeat(50_000), &"a = ".repeat(20_000)]);
    assert_eq!(results[0]["status"], "wrong", "it only pads the claim");
    assert!(results[1..].iter().all(|result| result["review"] == true));
}

#[test]
fn deep_stars_end() {
    let nested = |symbol: &str| format!("{}{symbol}{}", "(".repeat(60), ")*".repeat(60));
    let chain = format!("a* + b* = {} + {} = a*a* + b*", nested("a"), nested("b"));
    expect(("a* + b*", "a*a* + b*"), &[(&chain, "correct", true, "leap")]);
}

#[test]
fn a_number_is_told_from_symbols_or_refused() {
    let fields = "type = 'derivation'\nalphabet = '01'\ngiven = '1|00*1|0*10'\ntarget = '0*1(ε|0)'";
    let status = |answer: &str| common::graded(fields, answer)["status"].take();
    assert_eq!(status("1. 1 + 00*1 + 0*10\n2. 0*1 + 0*10 (2)\n3. 0*1(ε + 0)"), "correct");
    assert_eq!(status("10. 1 + 00*1 + 0*10 = 0*1 + 0*10 = 0*1(ε + 0)"), "unreadable");
    assert_eq!(status("1 + 00*1 + 0*10 = 0*1 + 0*10 (1)\n= 0*1(ε + 0)"), "unreadable");
}

#[test]
fn a_chain_may_be_a_table_or_have_bare_counters_and_laws() {
    let table = "| # | Expression | Reason |\n|---|---|---|\n| 1 | a + abb* + ab*a | given |\n\
                 | 2 | ab* + ab*a | unrolling |\n| 3 | ab*(ε + a) | factor |";
    all_pass(
        SHORT,
        &[
            table,
            "1 a + abb* + ab*a\n2 ab* + ab*a\n3 ab*(ε + a)",
            "a) a + abb* + ab*a\nb) ab* + ab*a\nc) ab*(ε + a)",
            "a + abb* + ab*a\n= ab* + ab*a     ε + rr* = r*\n= ab*(ε + a)",
        ],
    );
    expect(SHORT, &[(&table.replace("| ab* + ab*a", "| ab*a"), "wrong", false, "false-step")]);
}
