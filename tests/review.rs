//! `nerode review`, through the requests that its page makes.

mod common;

use common::client::Client;
use common::{Scratch, says};
use serde_json::{Value, json};

const SPEC: &str = "alphabet = 'ab'\ncredit = 'none'\nlate_penalty = 0.5\n\
    [[problem]]\nid = 'q1'\npoints = 4\nkey = 'a*b'\n\
    [[problem]]\nid = 'q2'\npoints = 10\ntype = 'manual'\n\
    rubric = [{ id = 'base', text = 'No base case.', points = -2 }, { id = 'step', text = 'No step.', points = -5 }]\n";
const SAVED: &str = "spec.overrides.toml";

/// Ada is right, Bo is late and unreadable, Cy and Di make one mistake, and Eve's answer is a stray file.
fn course() -> Scratch {
    let scratch = Scratch::new();
    scratch.write("spec.toml", SPEC);
    for (name, q1) in
        [("ada_11_1", "a*b"), ("bo_LATE_12_2", "(a*b"), ("cy_13_3", "aa*b"), ("di_14_4", "a*ab")]
    {
        scratch
            .write(&format!("class/{name}_answers.txt"), format!("# q1\n{q1}\n# q2\nBy <b>induction</b>."));
    }
    scratch.write("class/eve_15_5_untitled.txt", "b|aa*b").write("class/eve_15_6_q2.png", b"\x89PNG\r\n");
    scratch
}

fn review(scratch: &Scratch, options: &[&str]) -> Client {
    Client::start(scratch.command(&[&["review", "spec.toml", "class", "--out", "app"], options].concat()))
}

#[track_caller]
fn saved(reply: Value) -> Value {
    assert_eq!(reply["error"], Value::Null);
    reply
}

fn scores(scratch: &Scratch, problem: usize) -> Vec<f64> {
    let results = scratch.grade(&["--overrides", SAVED]);
    results["students"]
        .as_array()
        .unwrap()
        .iter()
        .map(|each| each["problems"][problem]["score"].as_f64().unwrap())
        .collect()
}

fn text(part: &Value) -> &str {
    part.as_str().unwrap_or_else(|| panic!("{part}"))
}

#[test]
fn a_class_is_marked_and_finished_with_the_bytes_that_grade_gives() {
    let scratch = course();
    let app = review(&scratch, &[]);
    let stray = app.post(json!({"view": {}, "ask": "next"}));
    says(text(&stray["side"]), &["8 open"]);
    let broken = saved(app.decide(&stray, "one", json!({"do": "assign", "file": 0, "problem": 0})));
    says(text(&broken["screen"]), &["<mark>(</mark>a*b", "Waive"]);
    says(
        text(&app.post(json!({"view": {"at": broken["at"]}, "ask": "try", "text": "(a*b)"}))["preview"]),
        &["Correct", "2 / 4"],
    );
    let mut next = saved(app.decide(&broken, "one", json!({"do": "transcribe", "text": "(a*b)"})));
    for _ in 0..5 {
        assert!(!text(&next["screen"]).contains("<b>induction"));
        next = saved(app.decide(&next, "one", json!({"do": "rubric", "items": ["base"]})));
    }
    says(text(&next["screen"]), &["Nothing is left"]);
    saved(app.decide(&app.show("a-2-0"), "mistake", json!({"do": "score", "points": 1.5})));
    saved(app.decide(
        &app.show("a-0-1"),
        "one",
        json!({"do": "add-item", "text": "Unclear.", "points": -0.5}),
    ));
    saved(app.decide(
        &app.show("a-3-1"),
        "one",
        json!({"do": "edit-item", "id": "base", "text": "No basis.", "points": -4}),
    ));
    says(text(&saved(app.post(json!({"view": {}, "ask": "finish"})))["screen"]), &["canvas-feedback.zip"]);

    scratch.grade(&["--overrides", SAVED]);
    assert!(scratch.files("app") == scratch.files("out"));
    assert_eq!(
        [scores(&scratch, 0), scores(&scratch, 1)],
        [[4.0, 2.0, 1.5, 1.5, 4.0], [5.5, 3.0, 6.0, 6.0, 6.0]]
    );
    says(&scratch.read("app/students/11.md"), &["Marked, 5.5 / 10", "−4: No basis.", "−0.5: Unclear."]);
    assert_eq!(scratch.read("spec.toml"), SPEC);
}

#[test]
fn a_manual_problem_is_open_until_it_is_marked() {
    let scratch = course();
    scratch.write("o.toml", "[[override]]\nstudent = '11'\nproblem = 'q2'\nreviewed = true\n[[override]]\nstudent = '12'\nproblem = 'q2'\nearned = 8");
    let students = &scratch.grade(&["--overrides", "o.toml"])["students"];
    let state = |place: usize| {
        ["status", "review", "score"].map(|field| students[place]["problems"][1][field].clone())
    };
    assert_eq!(
        json!([state(0), state(1), state(4)]),
        json!([["unmarked", true, 0], ["marked", false, 4], ["unmarked", true, 0]])
    );
}

#[test]
fn what_a_person_wrote_stays_and_undo_restores_it() {
    let scratch = course();
    let own = "# Decided on Monday.\nformat = 1\n\n# Both asked.\n[[override]]  # the common slip\nlike = 'aa*b'\nproblem = 'q1'\n\
        score = 1   # generous\n\n[[override]]\nstudent = '12'\nlate = false\n# The end.\n";
    scratch.write(SAVED, own);
    let app = review(&scratch, &[]);
    let first = saved(app.decide(&app.show("a-2-0"), "mistake", json!({"do": "score", "points": 3})));
    assert_eq!(scratch.read(SAVED), own.replace("1   #", "3   #"));
    let second =
        saved(app.decide(&app.show("a-0-1"), "one", json!({"do": "comment", "text": "Say \"why\".\n'''"})));
    assert!(scratch.read(SAVED).starts_with(&own.replace("1   #", "3   #").replace("# The end.\n", "")));
    for reply in [first, second] {
        saved(app.post(json!({"view": {}, "ask": "undo", "number": reply["undo"]})));
    }
    assert_eq!(scratch.read(SAVED), own);
}

#[test]
fn two_tabs_an_editor_and_a_restart_lose_nothing() {
    let scratch = course();
    let app = review(&scratch, &[]);
    let (one, other) = (app.show("a-0-1"), app.show("a-2-1"));
    saved(app.decide(&one, "one", json!({"do": "score", "points": 9})));
    says(
        text(&app.decide(&one, "one", json!({"do": "score", "points": 1}))["error"]),
        &["changed elsewhere"],
    );

    let by_hand = scratch.read(SAVED) + "\n[[override]]\nstudent = '14'\nproblem = 'q2'\nscore = 7\n";
    scratch.write(SAVED, format!("{by_hand}[[over"));
    says(text(&app.decide(&other, "one", json!({"do": "score", "points": 8}))["error"]), &[SAVED]);
    assert!(scratch.read(SAVED).ends_with("[[over"));
    scratch.write(SAVED, by_hand);
    saved(app.decide(&other, "one", json!({"do": "score", "points": 8})));
    drop(app);
    says(text(&review(&scratch, &[]).show("a-0-0")["side"]), &["5 open"]);
    assert_eq!(scores(&scratch, 1), [9.0, 0.0, 8.0, 7.0, 0.0]);
}

#[test]
fn a_save_that_fails_says_so_and_changes_nothing() {
    let scratch = course();
    let app = review(&scratch, &["--overrides", "no-folder/mine.toml"]);
    let shown = app.show("a-0-1");
    says(text(&app.decide(&shown, "one", json!({"do": "score", "points": 9}))["error"]), &["cannot write"]);
    says(text(&app.decide(&shown, "one", json!({"do": "score", "points": 11}))["error"]), &["from 0 to 10"]);
    assert_eq!(app.show("a-0-1")["screen"], shown["screen"]);
}

#[test]
fn an_edit_to_the_assignment_is_followed() {
    let scratch = course();
    let app = review(&scratch, &[]);
    scratch.write("spec.toml", SPEC.replace("'a*b'", "'(a*b'"));
    says(text(&app.show("a-0-0")["side"]), &["Nothing can be saved", "never closed"]);
    scratch.write("spec.toml", SPEC.replace("'a*b'", "'aa*b'"));
    says(text(&app.show("a-0-0")["side"]), &["ada (11) 4 → 0 (q1 4 → 0)", "cy (13) 0 → 4"]);
}

#[test]
fn assistants_mark_in_files_of_their_own() {
    let scratch = course();
    let entry = |fields: &str| format!("[[override]]\nstudent = '11'\nproblem = 'q2'\n{fields}\n");
    scratch.write("ann.toml", entry("earned = 7"));
    let app = review(&scratch, &["--overrides", "ann.toml", "--overrides", SAVED]);
    saved(app.decide(&app.show("a-0-1"), "one", json!({"do": "comment", "text": "Neat."})));
    says(
        text(&app.decide(&app.show("a-0-1"), "one", json!({"do": "score", "points": 8}))["error"]),
        &["disagree", "ann.toml"],
    );
    assert_eq!(scratch.read("ann.toml"), entry("earned = 7"));
    let answer =
        &scratch.grade(&["--overrides", "ann.toml", "--overrides", SAVED])["students"][0]["problems"][1];
    assert_eq!((&answer["score"], &answer["comment"]), (&json!(7), &json!("Neat.")));

    scratch.write("bob.toml", entry("rubric = ['base']"));
    let run = scratch.nerode(&[
        "grade",
        "spec.toml",
        "class",
        "--overrides",
        "ann.toml",
        "--overrides",
        "bob.toml",
    ]);
    assert_eq!(run.code, 2);
    says(
        &run.stderr,
        &["disagree on the score", "ann.toml:1", "earned = 7", "bob.toml:1", "rubric = ['base']"],
    );
}

#[test]
fn answers_that_break_one_rule_are_one_group() {
    let scratch = Scratch::new();
    scratch
        .write("spec.toml", "alphabet = 'a'\n[[problem]]\nid = 'q1'\npoints = 4\nkey = 'a*'\nminimal = true");
    for (student, answer) in [
        ("ada", "start: p\naccept: p, q\np a q\nq a p"),
        ("bo", "start: r\naccept: r, s\nr a s\ns a s"),
        ("cy", "a*"),
    ] {
        scratch.write(&format!("class/{student}/q1.txt"), answer);
    }
    let app = review(&scratch, &[]);
    says(text(&app.show("a-0-0")["screen"]), &["All 2 that break this rule"]);
    saved(app.decide(&app.show("a-0-0"), "mistake", json!({"do": "score", "points": 3})));
    assert_eq!(scores(&scratch, 0), [3.0, 3.0, 2.0]);
    says(&scratch.read("out/index.html"), &["2 students", "not minimal", "3 answers in the wrong form"]);
}

#[test]
fn no_one_else_gets_in() {
    let scratch = course();
    scratch.write(
        "class/ada_11_7_x.svg",
        "<svg xmlns='http://www.w3.org/2000/svg'><script>alert(1)</script></svg>",
    );
    let app = review(&scratch, &[]);
    let (host, root) = (&app.host, &app.root);
    assert!(host.starts_with("127.0.0.1:") && root.len() == 34 && *root != review(&scratch, &[]).root);
    says(&app.get(""), &["200 OK", "default-src 'none'; script-src 'self'"]);
    for (head, status) in [
        (format!("GET / HTTP/1.1\r\nHost: {host}"), "403"),
        (format!("GET /{}/ HTTP/1.1\r\nHost: {host}", "0".repeat(32)), "403"),
        (format!("GET {root} HTTP/1.1\r\nHost: other.example"), "403"),
        (format!("POST {root}api HTTP/1.1\r\nHost: {host}\r\nOrigin: http://other.example"), "403"),
        (format!("DELETE {root}api HTTP/1.1\r\nHost: {host}"), "405"),
        (format!("GET {root}../spec.toml HTTP/1.1\r\nHost: {host}"), "404"),
        (format!("GET {root}file/a-99-0/0/0 HTTP/1.1\r\nHost: {host}"), "404"),
        (format!("POST {root}api HTTP/1.1\r\nHost: {host}"), "400"),
    ] {
        assert!(app.raw(&head, b"").starts_with(&format!("HTTP/1.1 {status}")), "{head}");
    }
    says(&app.raw(&format!("POST {root}api HTTP/1.1\r\nHost: {host}"), &vec![b' '; (2 << 20) + 1]), &["413"]);
    says(&app.get("file/a-0-0/1/0"), &["image/svg+xml", "content-security-policy: sandbox;"]);
    says(&app.get("file/a-0-0/1/x.html"), &["application/octet-stream"]);
}

#[test]
fn hidden_names_are_nowhere_on_the_screen() {
    let scratch = course();
    let app = review(&scratch, &[]);
    for (at, list) in [("a-2-1", "students"), ("f-4-0", "open")] {
        let reply = app
            .post(json!({"view": {"at": at, "list": list, "hide_names": true}, "ask": "show"}))
            .to_string();
        assert!(["cy (", "cy_13", "eve (", "eve_15"].iter().all(|name| !reply.contains(name)), "{reply}");
    }
}

#[test]
fn a_new_item_never_takes_the_place_of_another() {
    let scratch = course();
    let app = review(&scratch, &[]);
    let item = json!({"do": "add-item", "text": "Unclear.", "points": -1});
    saved(app.decide(&app.show("a-0-1"), "one", item.clone()));
    let id = scratch.read(SAVED).split("item = \"").nth(1).unwrap()[..6].to_owned();
    saved(app.decide(
        &app.show("a-0-1"),
        "one",
        json!({"do": "edit-item", "id": id, "text": "Lost.", "points": -6}),
    ));
    saved(app.decide(&app.show("a-2-1"), "one", item));
    assert_eq!(scores(&scratch, 1)[..3], [4.0, 0.0, 9.0]);
}

#[test]
fn a_change_to_the_rubric_in_another_tab_is_not_overwritten() {
    let scratch = course();
    let app = review(&scratch, &[]);
    let stale = app.show("a-2-1");
    let edit = |points| json!({"do": "edit-item", "id": "base", "text": "No base.", "points": points});
    saved(app.decide(&app.show("a-0-1"), "one", edit(-4)));
    says(text(&app.decide(&stale, "one", edit(-2))["error"]), &["changed elsewhere"]);
}

#[test]
fn a_score_for_a_group_reaches_the_answer_on_the_screen_and_keeps_the_remarks_on_its_old_one() {
    let scratch = course();
    scratch.write(
        SAVED,
        "[[override]]\nstudent = '13'\nproblem = 'q1'\ncomment = 'Seen.'\n# Agreed\nscore = 1 # appeal\n",
    );
    let app = review(&scratch, &[]);
    saved(app.decide(&app.show("a-2-0"), "mistake", json!({"do": "score", "points": 3})));
    assert_eq!(scores(&scratch, 0)[2..4], [3.0, 3.0]);
    says(&scratch.read(SAVED), &["# Agreed\n# appeal\n"]);
    says(
        text(&app.decide(&app.show("a-0-0"), "one", json!({"do": "take-back"}))["error"]),
        &["nothing to take back"],
    );
}

#[test]
fn a_score_that_comes_with_a_transcription_reaches_no_one_else() {
    let scratch = course();
    let app = review(&scratch, &[]);
    let decisions = json!([{"do": "transcribe", "text": "a*b"}, {"do": "score", "points": 3}]);
    saved(app.decide(&app.show("a-2-0"), "mistake", decisions));
    assert_eq!(scores(&scratch, 0)[2..4], [3.0, 0.0]);
}

#[test]
fn a_missing_proof_stays_open_where_prose_was_skipped() {
    let scratch = course();
    scratch
        .write("class/flo_16_7_q1.txt", "a*b\n\nThe base case is the shortest word, and we go by induction.");
    let results = scratch.grade(&[]);
    let proof = &results["students"][5]["problems"][1];
    assert_eq!((&proof["status"], &proof["review"]), (&json!("missing"), &json!(true)));
}

#[test]
fn a_language_that_is_also_accepted_is_correct_for_all_who_gave_it() {
    let scratch = course();
    let app = review(&scratch, &[]);
    saved(app.decide(&app.show("a-2-0"), "one", json!({"do": "also-accept", "accepted": true})));
    says(text(&app.show("a-3-0")["screen"]), &["Correct", "more than one way"]);
    assert_eq!(scores(&scratch, 0)[2..4], [4.0, 4.0]);
    saved(app.decide(&app.show("a-3-0"), "one", json!({"do": "also-accept", "accepted": false})));
    assert_eq!(scores(&scratch, 0)[2..4], [0.0, 0.0]);
}
