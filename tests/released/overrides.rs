//! Overrides and their fingerprints. Nothing here depends on how an answer is read, or on its credit.

use std::fs;

use serde_json::{Value, json};

use crate::common::Scratch;
use crate::{answer, by_id, grade, items, stored};

/// The entries of `1/overrides/overrides.toml`: one for each answer of each student.
fn entries(scratch: &Scratch) -> Vec<Value> {
    let file: Value = toml::from_str(&scratch.read("overrides.toml")).unwrap();
    assert_eq!(items(&file["override"]).len(), 72);
    items(&file["override"]).to_vec()
}

fn is_applied(entry: &Value, found: &Value) -> bool {
    found["score"] == entry["score"]
        && found["comment"] == entry["comment"]
        && found["override"]["score"] == "student"
        && found["override"]["outdated"].is_null()
        && found["review"] == false
}

fn has_lapsed(entry: &Value, found: &Value) -> bool {
    found["comment"].is_null()
        && found["override"]["score"].is_null()
        && found["override"]["outdated"] == entry["fingerprint"]
        && found["review"] == true
        && items(&found["notes"]).iter().any(|note| note["code"] == "override-outdated")
}

/// Names every entry that fails, since a change to one reader fails several.
#[track_caller]
fn assert_all(entries: &[Value], results: &Value, holds: fn(&Value, &Value) -> bool) {
    let failure = |entry: &Value| {
        let found = answer(results, entry["student"].as_str().unwrap(), entry["problem"].as_str().unwrap());
        (!holds(entry, found)).then(|| format!("{entry}\n  {found}\n"))
    };
    let failures: String = entries.iter().filter_map(failure).collect();
    assert!(!entries.is_empty() && failures.is_empty(), "{failures}");
}

fn graded(scratch: &Scratch, class: &str) -> Value {
    grade(scratch, &format!("assignment.toml {class} --overrides overrides.toml"))
}

#[test]
fn an_entry_applies_to_an_unchanged_answer_in_any_kind_of_file() {
    let scratch = stored("1/overrides");
    assert_all(&entries(&scratch), &graded(&scratch, "class"), is_applied);
}

#[test]
fn an_entry_lapses_when_its_answer_changes() {
    let scratch = stored("1/overrides");
    assert_all(&entries(&scratch), &graded(&scratch, "all-changed"), has_lapsed);
}

#[test]
fn an_entry_outlasts_a_change_to_another_answer_in_the_file() {
    let scratch = stored("1/overrides");
    let mut entries = entries(&scratch);
    for (path, bytes) in scratch.files("first-changed") {
        scratch.write(&format!("class/{path}"), bytes);
    }
    // A PDF's fingerprint covers the whole file, and an answer that was not found has no text to cover.
    entries.retain(|entry| {
        let student = entry["student"].as_str().unwrap();
        !(student == "pdf" || student == "blank" || student.starts_with("missed-"))
    });
    let (changed, unchanged): (Vec<_>, Vec<_>) =
        entries.into_iter().partition(|each| each["problem"] == "q1");
    let results = graded(&scratch, "class");
    assert_all(&changed, &results, has_lapsed);
    assert_all(&unchanged, &results, is_applied);
}

#[test]
fn line_endings_and_trailing_spaces_are_no_change() {
    let scratch = stored("1/overrides");
    for file in ["text.txt", "text-files/q2.txt", "markdown.md", "sheet-text.txt"] {
        let path = format!("class/{file}");
        scratch.write(&path, scratch.read(&path).replace('\n', " \r\n"));
    }
    assert_all(&entries(&scratch), &graded(&scratch, "class"), is_applied);
}

#[test]
fn an_entry_without_a_fingerprint_takes_it_from_the_stored_results() {
    for (class, holds) in [("class", is_applied as fn(&Value, &Value) -> bool), ("all-changed", has_lapsed)] {
        let scratch = stored("1/overrides");
        let (entries, text) = (entries(&scratch), scratch.read("overrides.toml"));
        let bare: String =
            text.split_inclusive('\n').filter(|line| !line.starts_with("fingerprint")).collect();
        scratch.write("overrides.toml", bare);
        fs::rename(scratch.path("reports"), scratch.path("out")).unwrap();
        // The second run finds the results of the first, and must come to the same end.
        for _ in 0..2 {
            assert_all(&entries, &graded(&scratch, class), holds);
        }
    }
}

const ENTRIES: &str = "assignment.toml class --roster roster.csv --overrides overrides.toml";

fn has_open_file(results: &Value, student: &str) -> bool {
    items(&by_id(&results["students"], student)["notices"]).iter().any(|notice| notice["review"] == true)
}

#[test]
fn every_kind_of_entry_applies() {
    let results = grade(&stored("1/entries"), ENTRIES);
    for (student, problem, score, scope, comment) in [
        ("ada", "q1", 7.51, "student", json!("For Ada.")),
        ("bo", "q1", 4.01, "group", json!("For Bo.")),
        ("cy", "q1", 4.01, "group", json!("By language.")),
        ("di", "q1", 3.01, "group", json!("By likeness.")),
        ("ivy", "q1", 5.01, "student", Value::Null),
        // One language, in the variants `n = 2` and `n = 3`.
        ("bo", "q2", 2.01, "group", Value::Null),
        ("ada", "q2", 1.01, "group", Value::Null),
    ] {
        let found = answer(&results, student, problem);
        let how = (&found["score"], &found["override"]["score"], &found["comment"]);
        assert_eq!(how, (&json!(score), &json!(scope), &comment), "{student} {problem}");
    }
    for student in ["eve", "fay", "gus"] {
        let found = answer(&results, student, "q1");
        assert!(found["override"]["transcribed"] == true && found["score"] == 10, "{student}: {found}");
    }
    for student in ["ada", "bo", "cy", "di", "eve", "fay", "gus", "hal", "ivy"] {
        assert_eq!(answer(&results, student, "q1")["review"], false, "{student}");
        assert!(!has_open_file(&results, student), "{student}");
    }
    assert_eq!(["sam1", "sam2"].map(|student| has_open_file(&results, student)), [true, false]);
}

#[test]
fn every_kind_of_entry_lapses() {
    let (scratch, other) = (stored("1/entries"), stored("1/overrides").files(""));
    fs::remove_file(scratch.path("class/gus/ends-in-ba.txt")).unwrap();
    for student in ["ada", "bo", "cy", "di", "gus", "hal"] {
        scratch.write(&format!("class/{student}/q1.txt"), "abab\n");
    }
    scratch.write("class/eve/q1.png", &other["all-changed/mixed/q3.png"]);
    scratch.write("class/fay/q1.pdf", &other["class/mixed/q1.pdf"]);
    scratch.write("class/ada/q2.txt", "abab\n");
    for student in ["ada", "bo"] {
        scratch.write(&format!("class/{student}/more.7z"), b"7z\xbc\xaf\x27\x1c\0\x04another");
    }
    let results = grade(&scratch, ENTRIES);
    let file: Value = toml::from_str(&scratch.read("overrides.toml")).unwrap();
    let own = |entry: &&Value| entry["student"].is_string() && entry["fingerprint"].is_string();
    let own: Vec<Value> = items(&file["override"]).iter().filter(own).cloned().collect();
    assert_all(&own, &results, |entry, found| {
        has_lapsed(entry, found) && found["override"]["transcribed"] != true
    });
    for (student, problem) in [("cy", "q1"), ("di", "q1"), ("ada", "q2")] {
        let found = answer(&results, student, problem);
        assert!(found["override"].is_null() && found["comment"].is_null(), "{student}: {found}");
    }
    // Only the entry for Ada's file has a fingerprint.
    assert_eq!(["ada", "bo"].map(|student| has_open_file(&results, student)), [true, false]);
}
