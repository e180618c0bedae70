//! What every type of problem gets from the one path, shown on types other than `language`.

mod common;

use common::Scratch;
use serde_json::{Value, json};

const IDENTITY: &str =
    "alphabet = 'ab'\n[[problem]]\nid = 'q1'\ntype = 'identity'\nleft = 'a*'\nright = 'aa*'";

fn answer(results: &Value) -> &Value {
    &results["students"][0]["problems"][0]
}

#[test]
fn of_two_files_the_one_that_the_type_can_read_is_graded() {
    let scratch = Scratch::new();
    scratch
        .write("spec.toml", IDENTITY)
        .write("class/ada/q1.md", "(a|b)*")
        .write("class/ada/q1.txt", "not equal: ε");
    let results = scratch.grade(&[]);
    assert_eq!(
        (&answer(&results)["source"], &answer(&results)["status"]),
        (&json!("ada/q1.txt"), &json!("correct"))
    );
}

#[test]
fn a_second_answer_in_words_is_no_remark() {
    let scratch = Scratch::new();
    scratch.write("spec.toml", IDENTITY).write("class/ada/q1.md", "not equal: ε");
    scratch.write("class/ada/q1.txt", "They are equal");
    let results = scratch.grade(&[]);
    assert_eq!(
        (&answer(&results)["review"], &answer(&results)["notes"][0]["code"]),
        (&json!(true), &json!("two-answers"))
    );
}

#[test]
fn a_transcription_is_read_as_the_type_reads_an_answer() {
    let scratch = Scratch::new();
    scratch.write("spec.toml", IDENTITY).write("class/ada/q1.pdf", "%PDF-1.4\n\0");
    let status = |text: &str| {
        scratch.write(
            "o.toml",
            format!("[[override]]\nstudent = 'ada'\nproblem = 'q1'\ntranscription = '{text}'"),
        );
        answer(&scratch.grade(&["--overrides", "o.toml"]))["status"].clone()
    };
    assert_eq!([status("They are not equal: ε"), status("They are equal")], ["correct", "wrong"]);
    // Format 1 took any language here.
    assert_eq!(status("(a|b)*"), "unreadable");
}

#[test]
fn a_type_s_own_number_can_vary() {
    let spec = "alphabet = 'ab'\n[[problem]]\nid = 'q1'\ntype = 'words'\nkey = 'a(a|b)*'\nprompt = 'Up to {{n}}.'\n\
                vary = { n = [1, 2] }\nlength = '{{n}}'";
    let scratch = Scratch::new();
    scratch.write("spec.toml", spec);
    assert_eq!(scratch.nerode(&["check", "spec.toml"]).ok().stderr, "");
    (0..8).for_each(|student| _ = scratch.write(&format!("class/s{student}/q1.txt"), "a"));
    let results = scratch.grade(&[]);
    let outcomes = results["students"].as_array().unwrap().iter().map(|student| {
        ["/problems/0/variant/n", "/problems/0/status"]
            .map(|path| student.pointer(path).unwrap().as_str().unwrap())
    });
    assert_eq!(std::collections::BTreeSet::from_iter(outcomes), [["1", "correct"], ["2", "wrong"]].into());
}

#[test]
fn a_team_s_answer_counts_if_it_is_right_for_one_member() {
    // Under this seed `u1` draws n = 2, and `u2` draws n = 4.
    let spec = "alphabet = 'ab'\nseed = 's'\n[[problem]]\nid = 'q1'\ntype = 'words'\nask = 'shortest'\ncount = 1\n\
                vary = { n = [2, 3, 4] }\nkey = 'a^{{{n}}}'";
    let scratch = Scratch::new();
    let metadata = json!({"users": [{"sid": "u1"}, {"sid": "u2"}]});
    scratch
        .write("spec.toml", spec)
        .write("roster.csv", "id,name\nu1,Ann Arc\nu2,Bo Loop\n")
        .write("binary", "any");
    let bundle = ["--for", "gradescope", "--roster", "roster.csv", "--binary", "binary", "--any-binary"];
    scratch.nerode(&[&["autograder", "spec.toml"], &bundle[..]].concat()).ok();
    let zip = std::fs::File::open(scratch.path("autograders/spec/gradescope.zip")).unwrap();
    zip::ZipArchive::new(zip).unwrap().extract(scratch.path("source")).unwrap();
    for (word, verdict) in [("aa", "q1: Correct"), ("aaaa", "q1: Correct"), ("aaa", "q1: Undecided")] {
        scratch.write("submission/q1.txt", word).write("submission_metadata.json", metadata.to_string());
        let results =
            scratch.nerode(&["autograde", "source/assignment.json", "submission", "--for", "gradescope"]);
        assert_eq!(results.json()["tests"][0]["name"], verdict, "{word}");
    }
}

#[test]
fn the_solution_in_a_report_obeys_the_limits() {
    let spec = "alphabet = 'ab'\nreveal = 'solution'\n[[problem]]\nid = 'q1'\ntype = 'pumping'\n\
                key = '{ a^n b^n | n >= 0 }'";
    let scratch = Scratch::new();
    scratch.write("spec.toml", spec).write("class/ada/notes.txt", "");
    let has_solution = |options: &[&str]| {
        scratch.grade(options);
        scratch.read("out/students/ada.md").contains("a^p b^p")
    };
    assert_eq!([has_solution(&[]), has_solution(&["--limit", "steps=3000"])], [true, false]);
}

#[test]
fn a_transcription_may_fit_any_variant() {
    // Under this seed `u2` draws the last of three variants.
    let spec = "alphabet = 'a'\nseed = 's'\n[[problem]]\nid = 'q1'\ntype = 'minimisation'\nvary = { s = ['B', 'C', 'D'] }\n\
                given = \"start: A\\naccept: A, {{s}}\\nA a {{s}}\\n{{s}} a A\"";
    let scratch = Scratch::new();
    scratch.write("spec.toml", spec).write("class/u2/q1.pdf", "%PDF-1.4\n\0");
    scratch
        .write("o.toml", "[[override]]\nstudent = 'u2'\nproblem = 'q1'\ntranscription = 'Classes: {A, D}'");
    assert_eq!(answer(&scratch.grade(&["--overrides", "o.toml"]))["status"], "correct");
}
