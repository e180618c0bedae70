//! The answer sheet, the file that it saves, and practice. The page itself is tried in `.ci/browser`.

mod common;

use common::client::Client;
use common::{Scratch, graded, says};
use serde_json::json;

const SPEC: &str = r#"
title = "Quiz"
alphabet = "ab"
markup = "markdown"

[[problem]]
id = "q1"
prompt = 'A *short* regex for $\{w \mid |w| < 3\}$ <script>x</script> $\text{<b>&}$'
key = "(a|b|)(b|a|)"
"#;

const ENDS_IN_A: &str = "drawing\nstate p 70 100 start\nstate q 270 100 accepting\n\
    move p p b\nmove p q a\nmove q q a\nmove q p b\n";

fn course(spec: &str) -> Scratch {
    let scratch = Scratch::new();
    scratch.write("spec.toml", spec);
    scratch
}

#[test]
fn a_saved_drawing_is_read_whole_or_not_at_all() {
    let verdict = |answer: &str| graded("key = '(a|b)*a'", answer)["status"].clone();
    assert_eq!(verdict(ENDS_IN_A), "correct");
    assert_eq!(verdict(&ENDS_IN_A.replace("move q p b", "move q q b")), "wrong");
    assert_eq!(verdict(&ENDS_IN_A.replace("move q p b", "mov q p b")), "unreadable");
    assert_eq!(verdict(&ENDS_IN_A.replace("move q p b", "move q r b")), "unreadable");
}

#[test]
fn a_saved_pushdown_automaton_is_taken_as_the_page_ran_it() {
    let answer = "drawing\nstate p 0 0 start\nmove p p a, ε → A\nmove p p b, A → ε";
    // It would be right by empty stack, but no state accepts.
    assert_eq!(graded("form = 'pda'\nkey = 'S -> aSbS | ε'", answer)["status"], "wrong");
}

#[test]
fn a_drawing_answers_a_construction() {
    let status = |kind: &str, moves: &str, answer: &str| {
        graded(&format!("type = '{kind}'\ngiven = \"\"\"start: s\naccept: t\n{moves}\"\"\""), answer)["status"].take()
    };
    assert_eq!(status("minimisation", "s a t\ns b s\nt a t\nt b s", ENDS_IN_A), "correct");
    let named = ENDS_IN_A.replace(" p", " {s}").replace(" q", " {s,t}");
    assert_eq!(status("subset-construction", "s a s\ns b s\ns a t", &named), "correct");
}

#[test]
fn only_its_marks_divide_a_saved_file() {
    let scratch = course(&format!("{SPEC}[[problem]]\nid = 'q2'\nkey = '(a|b)*a'"));
    for space in [" ", "\u{a0}"] {
        let saved = format!("nerode answers: Quiz\n\n=== q1 ===\n\n=== q2 ===\n{ENDS_IN_A}");
        let results = scratch.write("class/ann/answers.txt", saved.replace(' ', space)).grade(&[]);
        let answers = &results["students"][0]["problems"];
        assert_eq!([&answers[0]["status"], &answers[1]["status"]], ["missing", "correct"]);
    }
}

#[test]
fn markdown_is_set_only_where_it_is_asked_for() {
    let scratch = course(SPEC);
    scratch.nerode(&["handout", "spec.toml", "--out", "out", "--format", "html,latex"]).ok();
    for name in ["answer.html", "handout.html"] {
        let page = scratch.read(&format!("out/for-students/{name}"));
        says(&page, &["<em>short</em>", "<math"]);
        for raw in ["<script>x", "<b>&", "><</mo>", "(b|a|)"] {
            assert!(!page.contains(raw), "{raw} in {name}");
        }
    }
    says(&scratch.read("out/for-students/handout.tex"), &[r"\{w \mid |w| < 3\}"]);

    let plain = course(&SPEC.replace("markup = \"markdown\"", ""));
    plain.nerode(&["handout", "spec.toml", "--out", "out"]).ok();
    says(&plain.read("out/for-students/handout.html"), &["A *short* regex for $"]);
}

#[test]
fn the_solution_to_a_proof_is_set_like_its_prompt() {
    let scratch = course(&format!(
        "{SPEC}[[problem]]\nid = 'q2'\ntype = 'manual'\nmarkup = 'markdown'\nsolution = 'Take $0^p$.'"
    ));
    scratch.nerode(&["handout", "spec.toml", "--out", "out", "--format", "html,latex", "--solutions"]).ok();
    says(&scratch.read("out/not-for-students/solutions.html"), &["Take <math"]);
    says(&scratch.read("out/not-for-students/solutions.tex"), &[r"\textbf{A right answer.} Take"]);
}

#[test]
fn practice_tells_only_what_is_revealed() {
    let check = |reveal: &str, text: &str| {
        let scratch = course(&format!("{SPEC}reveal = '{reveal}'"));
        let client = Client::start(scratch.command(&["practice", "spec.toml"]));
        assert!(!client.get("").contains("(b|a|)"));
        client.post(json!({"place": 0, "text": text}))
    };
    assert_eq!(check("counterexample", "(a|b|)(a|b|)|aba")["word"], "aba");
    let bare = check("verdict", "(a|b|)(a|b|)|a(b)a");
    assert!(bare["word"].is_null() && !bare.to_string().contains("data-offer"), "{bare}");
}

#[test]
fn a_class_is_let_in_only_to_what_is_for_practice() {
    let arguments = ["practice", "spec.toml", "--listen", "127.0.0.1"];
    says(&course(SPEC).nerode(&arguments).stderr, &["not-for-practice", "practice = true"]);

    let scratch = course(&format!("practice = true\n{SPEC}"));
    let client = Client::start(scratch.command(&arguments));
    says(&client.get(""), &["200 OK", "data-practice"]);
    says(&client.get("spec.toml"), &["404"]);
    says(&client.raw("POST /api HTTP/1.1\r\nHost: class", &[b' '; 65 << 10]), &["413"]);
    let huge = client.post(json!({"place": 0, "text": "a".repeat(17 << 10)}));
    assert!(huge["word"].is_null() && huge.to_string().contains("limit"), "{huge}");
    assert_eq!(scratch.files(".").len(), 1);
}

#[test]
fn the_library_has_a_page_for_each_exercise() {
    let scratch = Scratch::new();
    let client = Client::start(scratch.command(&["practice"]));
    says(&client.get(""), &["href=\"palindromes\""]);
    says(&client.get("palindromes"), &["200 OK", "data-setup"]);
}
