//! Assignments, the draw of variants, the library's exercises and students' copies.

use serde_json::{Map, Value};

use crate::common::Scratch;
use crate::{answer, by_id, grade, items, nerode, said, stored};

/// Checks and grades a stored assignment, and holds the results to its `expected.txt`.
fn graded_as_expected(name: &str) -> Value {
    let scratch = stored(&format!("1/assignments/{name}"));
    nerode(&scratch, "check assignment.toml").ok();
    let results = grade(&scratch, "assignment.toml class");
    for line in scratch.read("expected.txt").lines().skip(1) {
        let fields: Vec<&str> = line.split(' ').collect();
        let found = answer(&results, fields[0], fields[1]);
        assert_eq!(found["status"], fields[2], "{line}: {found}");
        if let Some(score) = fields.get(3) {
            assert_eq!(found["score"].as_f64(), score.parse().ok(), "{line}: {found}");
        }
    }
    results
}

#[test]
fn settings_hold_at_the_top_and_for_one_problem() {
    let results = graded_as_expected("settings");
    assert_eq!(results["title"], "Settings");
    assert_eq!(results["points"], 50);
    // A wrong answer, with a cap of half of 10 points and a step of 2.
    let score = answer(&results, "bo", "q4")["score"].as_f64().unwrap();
    assert!([0.0, 2.0, 4.0].contains(&score), "{score}");
}

#[test]
fn prompts_are_shown_and_reveal_decides_what_else_is() {
    let scratch = stored("1/assignments/settings");
    nerode(&scratch, "grade assignment.toml class --out out --reports md").ok();
    let report = scratch.read("out/students/bo.md");
    let shown = [
        ("one or more a", true),
        // The counterexamples of q5 (`verdict`) and q2 (`counterexample`).
        ("bbbbbbbb", false),
        ("0000000", true),
        // The keys of q3 (`hint`) and q4 (`solution`).
        ("xx(x|y)*", false),
        ("abba(bab)*", true),
    ];
    for (text, is_shown) in shown {
        assert_eq!(report.contains(text), is_shown, "{text} in {report}");
    }
}

#[test]
fn rules_of_form_and_file_patterns_hold() {
    assert_eq!(graded_as_expected("forms")["title"], "assignment");
}

#[test]
fn every_kind_of_key_keeps_its_language() {
    graded_as_expected("keys");
}

#[test]
fn every_type_of_problem_is_marked() {
    graded_as_expected("types");
}

#[test]
fn values_are_filled_into_every_field() {
    graded_as_expected("variants");
}

#[test]
fn every_student_keeps_their_variants() {
    let scratch = stored("1/draws");
    for name in ["text-seed", "number-seed", "no-seed"] {
        let results = grade(&scratch, &format!("{name}.toml class --roster roster.csv"));
        let id = |item: &Value| item["id"].as_str().unwrap().to_owned();
        let variants = |student: &Value| {
            items(&student["problems"]).iter().map(|each| (id(each), each["variant"].clone())).collect()
        };
        let drawn: Map<_, _> = items(&results["students"])
            .iter()
            .map(|each| (id(each), Value::Object(variants(each))))
            .collect();
        assert_eq!(Value::Object(drawn), scratch.json(&format!("{name}.json")), "{name}");
    }
}

#[test]
fn a_handout_written_again_has_the_same_variants() {
    let scratch = stored("1/draws");
    nerode(&scratch, "handout text-seed.toml --roster roster.csv --format md --out out").ok();
    for (student, drawn) in scratch.json("text-seed.json").as_object().unwrap() {
        let sheet = scratch.read(&format!("out/for-students/{student}/handout.md"));
        let prompt = format!("At least {} a", drawn["q1"]["n"].as_str().unwrap());
        assert!(sheet.contains(&prompt), "no {prompt:?} in {sheet}");
    }
}

#[test]
fn every_exercise_keeps_its_name_and_language() {
    let library = stored("1/json").json("library.json");
    let (scratch, mut assignment) = (Scratch::new(), String::new());
    for (exercise, number) in items(&library).iter().zip(1..) {
        assignment += &format!("[[problem]]\nid = 'q{number}'\nuse = {}\n", exercise["name"]);
        scratch.write(&format!("class/ada/q{number}.txt"), exercise["key"][0].as_str().unwrap());
    }
    let results = grade(scratch.write("assignment.toml", assignment), "assignment.toml class");
    for (exercise, number) in items(&library).iter().zip(1..) {
        assert_eq!(answer(&results, "ada", &format!("q{number}"))["status"], "correct", "{exercise}");
    }
    assert_eq!(by_id(&results["students"], "ada")["score"], 90);
}

#[test]
fn a_students_copy_passes_answers_that_are_ready() {
    let scratch = stored("1");
    for (name, work) in [
        ("settings", "submission_1"),
        ("forms", "ada"),
        ("keys", "ada.txt"),
        ("types", "ada.txt"),
        ("variants", "ada.txt"),
        // These are wrong, which a copy must not tell.
        ("settings", "submission_2"),
    ] {
        nerode(&scratch, &format!("check copies/{name}.toml assignments/{name}/class/{work}")).ok();
    }
}

#[test]
fn a_students_copy_holds_answers_to_each_rule() {
    let scratch = stored("1");
    let work = "assignments/forms/class/ada";
    let sheet = scratch.read(&format!("{work}/answers.txt"));
    let breaking = scratch.read("assignments/forms/class/bo/answers.txt");
    let sections = |text: &str| text.split("# ").map(str::to_owned).collect::<Vec<_>>();
    // One answer at a time breaks its rule.
    for (place, section) in sections(&breaking).into_iter().enumerate().skip(1) {
        let mut mixed = sections(&sheet);
        mixed[place] = section;
        scratch.write(&format!("{work}/answers.txt"), mixed.join("# "));
        let run = nerode(&scratch, &format!("check copies/forms.toml {work}"));
        assert_eq!(run.code, 1, "q{place}: {}", said(&run));
    }
}

#[test]
fn a_students_copy_checks_the_folder_that_it_is_in() {
    let scratch = stored("1/folders/handouts/for-students");
    assert_eq!(nerode(&scratch, "check assignment.toml").code, 1);
    scratch.write("answers.txt", scratch.read("answers.txt") + "(a+b)*b\n");
    nerode(&scratch, "check assignment.toml").ok();
}
