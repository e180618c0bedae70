//! What a real problem sheet asks, in the notation of its lectures.

mod common;

use common::{Scratch, graded, says};

/// Each answer has its status and score, out of 100.
#[track_caller]
fn marks(fields: &str, cases: &[(&str, &str, f64)]) {
    for &(answer, status, score) in cases {
        let result = graded(&format!("points = 100\n{fields}"), answer);
        let found = (result["status"].as_str().unwrap(), result["score"].as_f64().unwrap());
        assert_eq!(found, (status, score), "{answer}: {result:#}");
    }
}

fn checked(fields: &str) -> String {
    let scratch = Scratch::new();
    scratch.write("spec.toml", format!("alphabet = 'ab'\n[[problem]]\nid = 'q1'\n{fields}"));
    let run = scratch.nerode(&["check", "spec.toml"]);
    run.stdout + &run.stderr
}

#[test]
fn a_choice_is_read_by_letter_text_or_tick_and_never_guessed() {
    let cases = [
        ("B", "correct", 100.0),
        ("The answer is (b).", "correct", 100.0),
        ("Infinite and regular.", "correct", 100.0),
        ("(b), because every word but a few is in it", "correct", 100.0),
        ("[ ] finite\n[x] infinite and regular", "correct", 100.0),
        ("finite", "wrong", 0.0),
        ("(b) not regular", "unreadable", 0.0),
        ("(a) or (b)", "unreadable", 0.0),
        ("a language like that cannot be finite", "unreadable", 0.0),
        ("not finite", "unreadable", 0.0),
    ];
    marks(
        "type = 'choice'\noptions = ['finite', 'infinite and regular', 'not regular']\nkey = 'infinite and regular'",
        &cases,
    );
    marks(
        "type = 'choice'\noptions = ['true', 'false']\nkey = 'false'",
        &[("No.", "correct", 100.0), ("yes", "wrong", 0.0)],
    );
    marks(
        "type = 'choice'\noptions = ['b', 'a']\nkey = 'a'",
        &[("(b)", "correct", 100.0), ("a", "unreadable", 0.0)],
    );
}

#[test]
fn of_several_options_only_those_beyond_a_blind_guess_count() {
    let cases = [
        ("a and d", "correct", 100.0),
        ("a*, ab", "correct", 100.0),
        ("(a)", "wrong", 0.0),
        ("a, b, c, d", "wrong", 0.0),
    ];
    marks("type = 'choice'\noptions = ['a*', 'b*', 'ba', 'ab']\nkey = ['a*', 'ab']", &cases);
}

#[test]
fn words_are_classified_by_any_description() {
    let cases = [
        ("ab, ε", "correct", 100.0),
        ("yes\nyes\nno\nno", "correct", 100.0),
        ("ε: yes\nab: yes\nba: no", "wrong", 0.0),
        ("no, no, no, no", "wrong", 0.0),
        ("ab, aabb", "unreadable", 0.0),
    ];
    marks("type = 'words'\nkey = '{ a^n b^n | n >= 0 }'\nwords = ['', 'ab', 'ba', 'aab']", &cases);
}

#[test]
fn classifying_earns_only_beyond_what_a_coin_often_gets() {
    let fields = "type = 'words'\nkey = 'a*'\nwords = ['', 'a', 'aa', 'b', 'ab', 'ba']";
    marks(fields, &[("ε, a", "wrong", 45.0), ("a", "wrong", 0.0)]);
}

#[test]
fn a_failed_condition_of_an_example_has_its_witness() {
    let fields =
        "type = 'example'\nwithin = 'a*b*'\nincludes = 'b*'\ndiffers_from = ['b*', 'a*b*']\nfinite = false";
    marks(fields, &[("a|b*", "correct", 100.0)]);
    for (answer, fault) in [
        ("b*|ba", "has the word `ba`"),
        ("a*|bb*b", "lacks the word `b`"),
        ("b*", "differ from"),
        ("ε|b", "only 2 words"),
    ] {
        says(&graded(fields, answer).to_string(), &["wrong", fault]);
    }
    says(&checked("type = 'example'\nwithin = 'ab|b'\nfinite = false"), &["no language meets"]);
}

#[test]
fn the_claim_about_regularity_is_marked_before_its_support() {
    let proof = "Suppose that L is regular. Take s = a^p b^p and i = 2. So L is not regular.";
    let set = "Nonregular, by the fooling set F = { a^n | n >= 0 }";
    let cases = [
        (proof, "correct", 100.0),
        (set, "correct", 100.0),
        ("a*b*", "wrong", 0.0),
        ("It isn't regular.", "unreadable", 0.0),
    ];
    marks("type = 'regular-or-not'\nkey = '{ a^n b^n | n >= 0 }'\nregular = false", &cases);
    let cases = [
        ("Regular: a*b*", "correct", 100.0),
        ("The regular expression is a*b*", "correct", 100.0),
        (proof, "wrong", 0.0),
        (set, "wrong", 0.0),
    ];
    marks("type = 'regular-or-not'\nkey = '{ a^n b^m | n >= 0, m >= 0 }'", &cases);
    says(&checked("type = 'regular-or-not'\nkey = '{ a^n b^n | n >= 0 }'"), &["add `regular = false`"]);
    says(&checked("type = 'regular-or-not'\nkey = 'a*'\nregular = false"), &["has a DFA"]);
}

#[test]
fn a_handout_does_not_tell_whether_the_language_is_regular() {
    let handout = |key: &str| {
        let scratch = Scratch::new();
        scratch.write(
            "spec.toml",
            format!("alphabet = 'ab'\n[[problem]]\nid = 'q1'\ntype = 'regular-or-not'\n{key}"),
        );
        scratch.nerode(&["handout", "spec.toml", "--out", "sheets"]).ok();
        scratch.files("sheets/for-students")
    };
    assert_eq!(handout("key = 'a*b*'"), handout("key = '{ a^n b^n | n >= 0 }'\nregular = false"));
}

#[test]
fn a_fooling_set_is_checked_with_its_suffix() {
    let cases = [
        ("{ a^n }", "correct", 100.0),
        ("F = aa*, with the suffix b^n", "correct", 100.0),
        ("L = { a^n b^n | n >= 0 }\nF = { a^{2n} | n >= 0 }\nz = b^n", "wrong", 45.0),
        ("F = { a^n | n <= 50 }", "wrong", 0.0),
        ("F = { a^n b^n | n >= 1 }", "wrong", 0.0),
    ];
    marks("type = 'distinguish'\nkey = '{ a^n b^n | n >= 0 }'", &cases);
}

#[test]
fn simplifying_earns_for_each_symbol_saved() {
    let cases = [("a*", "correct", 100.0), ("ε|aa*", "wrong-form", 45.0), ("ε|a|aaa*", "wrong-form", 0.0)];
    marks("given = 'ε|a|aaa*'\nmax_symbols = 1", &cases);
    for (equation, is_reviewed) in [("a* = ε|a|aaa*", true), ("ε|a|aaa* = ε|aa*", false)] {
        assert_eq!(graded("given = 'ε|a|aaa*'\nmax_symbols = 1", equation)["review"], is_reviewed);
    }
    says(&checked("given = 'ε|aa*|b'"), &["hands back"]);
}

#[test]
fn thompsons_moves_must_follow_one_another_as_the_symbols_do() {
    let cases = [
        ("start: p\naccept: r\np a q\nq a r\np a s\ns b r", "correct", 100.0),
        ("start: p\naccept: r\np a q\np a s\ns ε q\nq a r\ns b r", "wrong-form", 0.0),
        ("start: p\naccept: r\np a q\nq a r\nq b r", "wrong-form", 0.0),
    ];
    marks("type = 'thompson'\ngiven = 'aa|ab'", &cases);
}

#[test]
fn another_reading_is_correct_and_says_so() {
    let result = graded("key = '(aa)*b'\nalso_accept = ['aa(aa)*b']", "(aa)^+b");
    assert_eq!((&result["status"], &result["score"]), (&"correct".into(), &1.into()));
    says(&result.to_string(), &["other-reading"]);
}

#[test]
fn long_symbols_are_read_whole_and_shown_as_written() {
    let scratch = Scratch::new();
    let problem = "id = 'q1'\nkey = '([0,0]|[1,1])*[0,1]'\naccepts = ['[1,1][0,1]']\nreveal = 'solution'";
    scratch.write("spec.toml", format!("alphabet = ['[0,0]', '[0,1]', '[1,1]']\n[[problem]]\n{problem}"));
    scratch.write("class/s1/q1.txt", "start: p\naccept: q\np [0, 0], [1, 1] p\np [0, 1] q");
    scratch
        .write("class/s2/q1.txt", "[0,0]*[0,1]")
        .write("class/s3/q1.txt", "start: p\naccept: q\np [0,0] p\np [0,1] q");
    let students = scratch.grade(&[])["students"].take();
    assert_eq!(students[0]["problems"][0]["status"], "correct");
    says(&students[1].to_string(), &["\"[1,1][0,1]\""]);
    scratch.nerode(&["handout", "spec.toml", "--out", "sheets", "--solutions"]).ok();
    scratch.nerode(&["check", "sheets/for-students/assignment.toml", "class/s1"]).ok();
    for (path, bytes) in scratch.files("") {
        assert!(
            !String::from_utf8_lossy(&bytes).contains(|it| ('\u{17000}'..='\u{187F7}').contains(&it)),
            "{path}"
        );
    }
    says(&checked("alphabet = ['0', '01']\nkey = '0'"), &["no symbol begins another"]);
}

#[test]
fn problems_under_one_heading_each_take_the_answer_of_their_form() {
    let scratch = Scratch::new();
    let problem =
        |form: &str| format!("[[problem]]\nid = '{form}'\nheading = '2'\nform = '{form}'\nkey = 'a*b'\n");
    scratch.write(
        "spec.toml",
        format!("alphabet = 'ab'\n[[problem]]\nid = '1'\nkey = 'ab'\n{}{}", problem("nfa"), problem("regex")),
    );
    let machine = "start: p\naccept: q\np a p\np b q";
    scratch.write("class/s1.txt", format!("# 1\nab\n\n# 2\n{machine}\n\nRegex: a*b"));
    scratch.write("class/s2.txt", format!("# 1\nab\n\n# nfa\n{machine}\n\n# regex\na*b"));
    scratch.write("class/s4.txt", format!("# 1\nab\n\n# 2\n(a) Regex: a*b\n\n(b)\n{machine}"));
    scratch.write("class/s3/1.txt", "ab").write("class/s3/2.txt", format!("{machine}\n\nRegex: a*b"));
    for student in scratch.grade(&[])["students"].as_array().unwrap() {
        assert_eq!(student["score"], 3, "{student:#}");
    }
}

#[test]
fn two_given_machines_are_both_shown_and_the_signs_of_a_regex_are_kept() {
    let scratch = Scratch::new();
    let machines = "[\"start: even\\naccept: even\\neven a odd\\nodd a even\", \"start: one\\naccept: two\\none a two\\ntwo a two\"]";
    let second = "[[problem]]\nid = 'q2'\nform = 'dfa'\ngiven = '(aa+λ)*'";
    scratch.write(
        "spec.toml",
        format!("alphabet = 'a'\n[[problem]]\nid = 'q1'\ngiven = {{ intersection = {machines} }}\n{second}"),
    );
    scratch.write("class/s1/q1.txt", "aa(aa)*");
    assert_eq!(scratch.grade(&[])["students"][0]["problems"][0]["status"], "correct");
    scratch.nerode(&["handout", "spec.toml", "--out", "sheets"]).ok();
    says(&scratch.read("sheets/for-students/handout.html"), &["Given 1", "odd", "Given 2", "two", "(aa+λ)*"]);
    says(
        &scratch.nerode(&["check", "sheets/for-students/assignment.toml", "class/s1"]).stdout,
        &["Understood as"],
    );
}

#[test]
fn slips_in_an_assignment_are_warned_of() {
    says(&checked("alphabet = '0-2'\nkey = '0*2'"), &["doubtful-alphabet", r#"["0", "1", "2"]"#]);
    says(&checked("alphabet = 'Σ = {a, b}'\nkey = 'a*b'"), &["8 symbols", r#"["a", "b"]"#]);
    assert!(!checked("alphabet = '+-01'\nkey = '0'").contains("doubtful-alphabet"));
    assert_eq!(graded("alphabet = '0-2'\nkey = 'Σ*2'", "(0|1|2)*2")["review"], true);
    let pumping = |key: &str| checked(&format!("type = 'pumping'\nkey = '{key}'")).contains("seems-regular");
    assert!(pumping("{ a^n w b^n | n >= 0, w in {a,b}* }"));
    assert!(
        !["{ a^n b^n | n >= 4 }", "{ w w | w in {a,b}* }", "{ a^n | n is prime }"].into_iter().any(pumping)
    );
}

const COUNTING: &str = "start: 2\naccept: 3\n2 a 1\n1 b 3\n3 a 3\n1 a 2";

#[test]
fn steps_follow_the_order_and_the_direction_that_are_asked_for() {
    let steps = |options: &[&str]| {
        Scratch::new()
            .nerode(&[&["convert", COUNTING, "--to", "regex", "--steps"], options].concat())
            .ok()
            .stdout
    };
    says(&steps(&["--method", "kleene"]), &["1 is `1`, 2 is `2`, 3 is `3`"]);
    says(&steps(&["--method", "kleene", "--order", "3,1"]), &["1 is `3`, 2 is `1`, 3 is `2`"]);
    says(&steps(&["--order", "3,2,1"]), &["The order is `3`, `2`, `1`"]);
    says(&steps(&["--method", "arden-incoming"]), &["R(3) = R(1) b + R(3) a", "R(2) = R(1) a + ε"]);
}

#[test]
fn each_step_of_an_elimination_can_be_checked() {
    let scratch = Scratch::new();
    let steps =
        scratch.nerode(&["convert", COUNTING, "--to", "regex", "--steps", "--order", "1,3,2"]).ok().stdout;
    let machines = Vec::from_iter(
        steps.split("```").filter_map(|block| block.find("start: start").map(|at| &block[at..])),
    );
    assert_eq!(machines.len(), 3, "{steps}");
    for machine in machines {
        scratch.nerode(&["equiv", machine, COUNTING]).ok();
    }
    says(&scratch.nerode(&["equiv", "start: p\naccept: q\np (a|b)* q", "a*"]).stdout, &["b"]);
}

#[test]
fn the_product_names_its_states_by_pairs() {
    let (even, some) = ("start: e\naccept: e\ne a o\no a e", "start: n\naccept: s\nn a s\ns a s");
    let run =
        Scratch::new().nerode(&["convert", even, "--intersection", some, "--to", "dfa", "--steps"]).ok();
    says(&run.stdout, &["both of its states", "accept: {(e,s)}", "(o,s)"]);
}

#[test]
fn what_may_mean_something_else_is_never_marked_in_silence() {
    let irregular = "type = 'regular-or-not'\nkey = '{ a^n b^n | n >= 0 }'\nregular = false";
    marks(
        irregular,
        &[("Angenommen, L ist regulär. Sei w = a^p b^p, i = 0. Widerspruch.", "correct", 100.0)],
    );
    let choice = "type = 'choice'\noptions = ['ε', 'star', 'plus', 'none']\nkey = ['ε', 'none']";
    for (fields, answer) in [
        (irregular, "Suppose L is regular. Then its DFA confuses two prefixes. Contradiction."),
        (irregular, "L ist keine reguläre Sprache."),
        (choice, "a-d"),
        (choice, "a, d and also c"),
        (choice, "(a), (d) is wrong"),
        (choice, "ε only"),
        ("type = 'words'\nkey = 'a*'\nwords = ['aa', 'ab']", "**aa**, ab"),
        ("type = 'distinguish'\nkey = '{ a^n b^n | n >= 0 }'", "F = { a^{400n} | n >= 1 }"),
    ] {
        let result = graded(fields, answer);
        assert!(
            result["review"] == true && !result.to_string().contains("internal-error"),
            "{answer}: {result}"
        );
    }
    says(&checked("key = '{ a^n b^m | 1 <= n, m <= 2 }'"), &["only one bound"]);
    says(&checked("key = '{ w (b a^{|w|})^2 | w in {a,b}* }'"), &["unbounded-description"]);
    says(&checked("type = 'pumping'\nkey = '{ a^n b^m | n + m >= 30 }'"), &["seems-regular"]);
}

#[test]
fn a_suffix_that_no_search_finds_is_taken_from_the_answer() {
    marks(
        "type = 'distinguish'\nkey = '{ a^n b^{n^2} | n >= 0 }'",
        &[("F = { a^n | n >= 1 }\nz = b^{n^2}", "correct", 100.0)],
    );
}

#[test]
fn a_handout_shows_nothing_that_stands_beside_what_is_given() {
    let scratch = Scratch::new();
    let listed =
        "[[problem]]\nid = 'q2'\nform = 'regex'\ngiven = [\"start: p\\naccept: q\\np a p\\np b q\", 'a*b']";
    scratch.write(
        "spec.toml",
        format!(
            "alphabet = 'ab'\n[[problem]]\nid = 'q1'\nform = 'dfa'\ngiven = 'ε|aa* // see a*b'\n{listed}"
        ),
    );
    scratch.nerode(&["handout", "spec.toml", "--out", "sheets"]).ok();
    assert!(
        scratch
            .files("sheets/for-students")
            .values()
            .all(|bytes| !String::from_utf8_lossy(bytes).contains("a*b"))
    );
}

#[test]
fn a_white_edge_is_no_move_and_a_regex_on_a_move_is_no_answer_of_its_own() {
    let picture = r"\begin{tikzpicture} \node[state,initial,accepting] (p) {$p$};
        \path[->] (p) edge [loop above] node {$a$} (p) (p) edge [loop right, white] node [white] {$b$} (p); \end{tikzpicture}";
    says(&Scratch::new().nerode(&["equiv", picture, "a*", "--alphabet", "ab"]).stderr, &["is not drawn"]);
    Scratch::new().nerode(&["equiv", "start: p\naccept: q\np -> p: b\np -> q: ab*", "b*ab*"]).ok();
}
