//! The example exam, which has a problem of each type.

mod common;

use common::{Scratch, repository};
use serde_json::Value;

fn statuses(student: &Value) -> Vec<&str> {
    student["problems"].as_array().unwrap().iter().map(|answer| answer["status"].as_str().unwrap()).collect()
}

#[test]
fn each_type_has_right_and_wrong_answers() {
    let scratch = Scratch::new();
    scratch.nerode(&["grade", &repository("assignments/exam.toml"), &repository("submissions/exam")]).ok();
    let students = scratch.json("reports/exam/results.json")["students"].take();
    assert_eq!(statuses(&students[0]), ["correct"; 16]);
    assert_eq!(statuses(&students[1]), ["wrong"; 16]);
    assert_eq!(statuses(&students[2])[..4], ["wrong-form", "wrong", "wrong", "correct"]);
    assert_eq!(statuses(&students[3]), ["correct"; 16]);
    assert_eq!(students[2]["problems"][0]["score"], 0, "a copy of what was given");
    assert_eq!(students[2]["problems"][3]["review"], true, "a leap");
}

#[test]
fn a_student_checks_every_type_without_the_keys() {
    let scratch = Scratch::new();
    scratch.nerode(&["handout", &repository("assignments/exam.toml"), "--out", "sheets", "--solutions"]).ok();
    let answers = repository("submissions/exam/bo-backtrack.txt");
    let run = scratch.nerode(&["check", "sheets/for-students/assignment.toml", &answers]).ok();
    assert_eq!(run.stdout.matches("Understood as").count(), 16, "{}", run.stdout);
}

#[test]
fn a_handout_for_words_shows_no_example() {
    let scratch = Scratch::new();
    let problem = "id = 'q1'\ntype = 'words'\nkey = 'a*b'\naccepts = ['aaaaab']";
    scratch.write("spec.toml", format!("alphabet = 'ab'\n[[problem]]\n{problem}"));
    scratch.nerode(&["handout", "spec.toml", "--out", "sheets"]).ok();
    assert!(!scratch.read("sheets/for-students/handout.html").contains("aaaaab"));
}
