//! Output folders that release 1 wrote, written into again.

use std::fs;

use serde_json::json;

use crate::common::{Run, Scratch};
use crate::{answer, nerode, said, stored};

const GRADE: &str = "grade assignment.toml class --roster roster.csv --out reports";

/// The run that wrote `1/folders/reports`.
pub fn grade_again(scratch: &Scratch) -> Run {
    nerode(scratch, &format!("{GRADE} --gradebook gradebook.csv --overrides overrides.toml"))
}

/// Every stored report is out of date after this.
fn rename_the_assignment(scratch: &Scratch, file: &str) {
    scratch.write(file, scratch.read(file).replacen("title = \"", "title = \"Second ", 1));
}

#[test]
fn stored_reports_are_replaced_and_other_files_are_left() {
    let scratch = stored("1/folders");
    scratch.write("reports/students/notes.txt", "mine");
    rename_the_assignment(&scratch, "assignment.toml");
    grade_again(&scratch).ok();
    for file in ["results.json", "index.html", "students/ada.html", "students/bo.md"] {
        assert!(scratch.read(&format!("reports/{file}")).contains("Second Quiz"), "{file}");
    }
    assert_eq!(scratch.read("reports/students/notes.txt"), "mine");
}

#[test]
fn the_stored_overrides_come_to_the_same_end() {
    let scratch = stored("1/folders");
    grade_again(&scratch).ok();
    let results = scratch.json("reports/results.json");
    // Bo is late, and loses half of the group's 6.
    for (student, problem, score) in [("ada", "q3", 3), ("ada", "q5", 10), ("bo", "q5", 3)] {
        assert_eq!(answer(&results, student, problem)["score"], score, "{student} {problem}");
    }
    assert_eq!(answer(&results, "bo", "q1")["override"], json!({"outdated": "2f99e0e9ba82"}));
    // 137 + 211 + 3 + 10
    assert!(scratch.read("reports/upload/gradebook.csv").contains("\"Acceptor, Ada\",71,ada,ada,A,361"));
}

#[test]
fn the_columns_of_grades_csv_keep_their_places() {
    let scratch = stored("1/folders");
    let before = scratch.read("reports/grades.csv");
    grade_again(&scratch).ok();
    let after = scratch.read("reports/grades.csv");
    // The headings and Ada's row, which has no partial score.
    for row in 0..2 {
        assert!(after.lines().nth(row).unwrap().starts_with(before.lines().nth(row).unwrap()), "{after}");
    }
}

#[test]
fn stale_reports_are_removed_unless_they_were_edited() {
    let scratch = stored("1/folders");
    scratch.write("reports/students/bo.md", "edited");
    nerode(&scratch, &format!("{GRADE} --reports csv")).ok();
    let left = scratch.files("reports").into_keys().filter(|path| !path.starts_with('.'));
    assert_eq!(left.collect::<Vec<_>>(), ["grades.csv", "students/bo.md"]);
}

#[test]
fn an_edited_report_is_in_the_way() {
    let scratch = stored("1/folders");
    scratch.write("reports/students/bo.md", "edited");
    let before = scratch.files("reports");
    let run = grade_again(&scratch);
    assert!(run.code == 2 && run.stderr.contains("output-in-the-way"), "{}", said(&run));
    assert!(scratch.files("reports") == before);
}

#[test]
fn moved_scores_are_told_from_either_stored_file() {
    let tells_of_the_move = |removed: &[&str]| {
        let scratch = stored("1/folders");
        removed.iter().for_each(|file| fs::remove_file(scratch.path(&format!("reports/{file}"))).unwrap());
        fs::remove_file(scratch.path("class/submission_1/q1.txt")).unwrap();
        // Ada had 361, and loses the 137 of q1.
        let text = said(&grade_again(&scratch).ok());
        text.lines().any(|line| ["ada", "361", "224"].iter().all(|part| line.to_lowercase().contains(part)))
    };
    assert!(tells_of_the_move(&["grades.csv"]));
    assert!(tells_of_the_move(&["results.json"]));
    assert!(!tells_of_the_move(&["grades.csv", "results.json"]));
}

#[test]
fn the_folder_remembers_that_it_was_graded_with_overrides() {
    let scratch = stored("1/folders");
    let reminds = || said(&nerode(&scratch, &format!("{GRADE} --reports json")).ok()).contains("--overrides");
    assert_eq!([reminds(), reminds()], [true, false]);
}

#[test]
fn a_stored_handout_is_replaced() {
    let scratch = stored("1/folders");
    rename_the_assignment(&scratch, "single.toml");
    nerode(&scratch, "handout single.toml --format md --out handouts").ok();
    assert!(scratch.read("handouts/for-students/handout.md").contains("Second Single"));
    for stale in ["for-students/handout.tex", "not-for-students/solutions.md"] {
        assert!(!scratch.path(&format!("handouts/{stale}")).exists(), "{stale}");
    }
}

#[test]
fn stored_bundles_are_replaced_and_the_question_keeps_its_uuid() {
    let scratch = stored("1/folders");
    let uuid = || scratch.json("autograders/prairielearn/info.json")["uuid"].as_str().unwrap().to_owned();
    let (uuid_before, before) = (uuid(), scratch.files("autograders"));
    scratch.write("binary", "Another stand-in.");
    for platform in ["gradescope", "prairielearn"] {
        let options = "--binary binary --any-binary --out autograders";
        nerode(&scratch, &format!("autograder single.toml --for {platform} {options}")).ok();
    }
    assert!(scratch.files("autograders")["gradescope.zip"] != before["gradescope.zip"]);
    assert_eq!(scratch.read("autograders/prairielearn/tests/nerode"), "Another stand-in.");
    // PrairieLearn takes another UUID for another question.
    assert_eq!(uuid(), uuid_before);
}
