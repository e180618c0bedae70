//! A whole term: after each step, nobody else's grade, sheet or report has changed.

mod common;

use std::collections::{BTreeMap, BTreeSet};

use common::{Run, Scratch, says, unzipped};
use serde_json::{Value, json};

const SPEC: &str = "title = 'Sheet 3'\nalphabet = 'ab'\ncredit = 'none'\nlate_penalty_per_day = 0.1\n\
    [[problem]]\nid = 'q1'\npoints = 4\nprompt = 'Exactly {{n}} times a.'\nkey = 'a^{{{n}}}'\nvary = { n = [2, 3, 4, 5] }\n\
    [[problem]]\nid = 'q2'\npoints = 4\nprompt = 'Ends in b.'\nkey = '(a|b)*b'\n\
    [[problem]]\nid = 'q3'\npoints = 2\nprompt = 'No a.'\nkey = 'b*'\n\
    [[problem]]\nid = 'q4'\npoints = 1\nbonus = true\nprompt = 'No b.'\nkey = 'a*'\n";
const CLASS: [(&str, &str); 7] =
    [("11", "Ada"), ("12", "Bo"), ("13", "Cy"), ("14", "Di"), ("15", "Eve"), ("16", "Fay"), ("17", "Gus")];

/// A course on Canvas, and its instructor's folder.
struct Term {
    scratch: Scratch,
    /// The grades on the platform, by id.
    platform: BTreeMap<&'static str, String>,
    /// All that belonged to each student after the last step.
    belongings: BTreeMap<&'static str, Vec<String>>,
}

impl Term {
    fn run(&self, command: &str) -> Run {
        self.scratch.nerode(&Vec::from_iter(command.split(' '))).ok()
    }

    fn export(&self, file: &str, only: impl Fn(&str) -> bool) {
        let rows = CLASS.iter().filter(|(id, _)| only(id));
        let rows = rows.map(|(id, name)| {
            format!("\"Test, {name}\",{id},,{name},A,{}\n", self.platform.get(id).map_or("", |g| g))
        });
        let head = "Student,ID,SIS User ID,SIS Login ID,Section,Sheet 3 (7)\nPoints Possible,,,,,10\n";
        self.scratch.write(file, format!("{head}{}", rows.collect::<String>()));
    }

    fn n(&self, id: &str) -> usize {
        let sheet = self.scratch.read(&format!("handouts/hw/for-students/{id}/assignment.toml"));
        sheet.split_once("Exactly ").unwrap().1[..1].parse().unwrap()
    }

    fn hand_in(&self, file: &str, n: usize, rest: [&str; 3]) {
        let [q2, q3, q4] = rest;
        self.scratch.write(file, format!("# q1\n{}\n# q2\n{q2}\n# q3\n{q3}\n# q4\n{q4}\n", "a".repeat(n)));
    }

    /// Exports the gradebook, grades, and uploads it again.
    fn grade(&mut self, arguments: &str) -> String {
        self.export("book.csv", |_| true);
        let said =
            self.run(&format!("grade hw.toml {arguments} --roster book.csv --gradebook book.csv")).stdout;
        self.platform.extend(self.uploaded());
        said
    }

    fn uploaded(&self) -> BTreeMap<&'static str, String> {
        let sheet = self.scratch.read("reports/hw/upload/book.csv");
        let grade = |id| sheet.lines().find(|row| row.contains(&format!(",{id},")))?.rsplit(',').next();
        CLASS.iter().filter_map(|(id, _)| Some((*id, grade(id)?.to_owned()))).collect()
    }

    fn grades(&self) -> Vec<&str> {
        CLASS.iter().map(|(id, _)| self.platform.get(id).map_or("", |grade| grade)).collect()
    }

    fn report(&self, id: &str) -> String {
        self.scratch.read(&format!("reports/hw/students/{id}.md"))
    }

    #[track_caller]
    fn changed_only(&mut self, ids: &[&str]) {
        let files = self.scratch.files("");
        let mut changed = BTreeSet::new();
        for (id, _) in CLASS {
            let own = files
                .iter()
                .filter(|(path, _)| path.contains(&format!("/{id}/")) || path.contains(&format!("/{id}.")));
            let mut now =
                Vec::from_iter(own.map(|(path, bytes)| format!("{path}{}", String::from_utf8_lossy(bytes))));
            for (file, start) in
                [("grades.csv", format!("{id},")), ("results.json", format!("{{\"id\":\"{id}\""))]
            {
                let text = String::from_utf8_lossy(
                    files.get(&format!("reports/hw/{file}")).map_or(&[], |bytes| bytes),
                );
                now.extend(
                    text.lines()
                        .find(|line| line.starts_with(&start))
                        .map(|line| line.trim_end_matches(',').to_owned()),
                );
            }
            now.push(self.platform.get(id).cloned().unwrap_or_default());
            if self.belongings.insert(id, now.clone()) != Some(now) {
                changed.insert(id);
            }
        }
        assert_eq!(changed, BTreeSet::from_iter(ids.iter().copied()));
    }
}

#[test]
fn from_the_handout_to_the_last_upload() {
    const RIGHT: [&str; 3] = ["(a|b)*b", "b*", ""];
    let everyone = CLASS.map(|(id, _)| id);
    let mut term = Term { scratch: Scratch::new(), platform: BTreeMap::new(), belongings: BTreeMap::new() };
    term.scratch.write("hw.toml", SPEC);
    term.export("roster.csv", |id| id != "17");
    term.run("handout hw.toml --roster roster.csv --solutions --format md");
    term.changed_only(&everyone);

    // A value is added, which would move most students. Then Gus joins.
    term.scratch.write("hw.toml", SPEC.replace("[2, 3, 4, 5]", "[1, 2, 3, 4, 5]"));
    says(&term.run("check hw.toml").stderr, &["the handouts still count"]);
    term.export("roster.csv", |id| id == "17");
    term.run("handout hw.toml --roster roster.csv");
    term.changed_only(&["17"]);
    assert!(term.scratch.path("handouts/hw/not-for-students/17/solutions.md").exists());
    term.export("roster.csv", |_| true);
    term.run("handout hw.toml --roster roster.csv");
    term.changed_only(&[]);

    // The deadline. Fay was given a wrong sheet, and Gus has handed in nothing.
    let other = if term.n("16") == 2 { 3 } else { 2 };
    term.hand_in("class/testada_11_901_answers.txt", term.n("11"), ["(a|b)*b", "b*", "a*"]);
    term.hand_in("class/testbo_12_902_answers.txt", term.n("12"), ["a*b", "b*", ""]);
    term.hand_in("class/testcy_13_903_answers.txt", term.n("13"), ["b", "bb*", ""]);
    term.hand_in("class/testdi_LATE_14_904_answers.txt", term.n("14"), RIGHT);
    term.hand_in("class/testeve_15_905_answers.txt", term.n("15"), ["", "bb*", ""]);
    term.hand_in("class/testfay_16_906_answers.txt", other, RIGHT);
    says(&term.grade("class"), &["mean score 6.7 of 10", "one day late", "Test, Di"]);
    assert_eq!(term.grades(), ["11", "6", "4", "9", "4", "6", ""]);
    term.changed_only(&everyone);

    // An assistant raises Bo's grade, and a run with nothing new leaves it.
    term.platform.insert("12", "8".into());
    term.changed_only(&["12"]);
    says(&term.grade("class"), &["Grade kept", "Test, Bo (12) has 8, where nerode gives 6"]);
    term.changed_only(&[]);

    // Gus hands in, and his work is downloaded alone.
    term.hand_in("late/testgus_LATE_17_907_answers.txt", term.n("17"), RIGHT);
    term.grade("late --only 17");
    assert_eq!(term.grades(), ["11", "8", "4", "9", "4", "6", "9"]);
    term.changed_only(&["17"]);
    says(&term.scratch.read("reports/hw/index.html"), &["7 students", "Test, Ada", "whole-class.html"]);
    assert_eq!(unzipped(&term.scratch, "reports/hw/upload/canvas-feedback.zip").len(), 1);

    // The first download is graded again, though it lacks him.
    says(&term.grade("class"), &["lacks the work that was graded", "Test, Gus"]);
    term.changed_only(&[]);

    // Cy hands in again, late.
    term.hand_in("class/testgus_LATE_17_907_answers.txt", term.n("17"), RIGHT);
    term.hand_in("class/testcy_LATE_13_913_answers-1.txt", term.n("13"), RIGHT);
    term.grade("class --changed");
    assert_eq!(term.uploaded(), [("13", "9".to_owned())].into());
    assert_eq!(unzipped(&term.scratch, "reports/hw/upload/canvas-feedback.zip").len(), 1);
    term.changed_only(&["13"]);

    let variant = format!("student = '16'\nproblem = 'q1'\nvariant = 'n = {other}'");
    let mut overrides = String::new();
    for (entry, id, grade, told) in [
        ("student = '14'\nlate = false", "14", "10", "counts this work as on time"),
        ("student = '17'\ndays_late = 3", "17", "7", "Work that is 3 days late loses 30%"),
        // 4 of the other 6 points.
        ("student = '15'\nproblem = 'q2'\nexcused = true", "15", "6.67", "## q2: Excused, 2.67 / 4"),
        (&variant, "16", "10", "graded for the sheet with n = "),
        ("student = '12'\nproblem = 'q2'\nscore = 3", "12", "9", "set this score: 3 / 4"),
        ("student = '11'\ntotal = 9.5\ncomment = 'As agreed.'", "11", "9.5", "alone come to 11"),
    ] {
        overrides += &format!("[[override]]\n{entry}\n");
        term.scratch.write("overrides.toml", &overrides);
        term.grade("class --changed --overrides overrides.toml");
        assert_eq!(term.uploaded(), [(id, grade.to_owned())].into());
        says(&term.report(id), &[told]);
        term.changed_only(&[id]);
    }

    // Problem 3 was unfair. Bo's grade was changed again since his override, and stays.
    term.platform.insert("12", "7".into());
    term.changed_only(&["12"]);
    term.scratch.write("overrides.toml", overrides + "[[override]]\nproblem = 'q3'\nfull_marks = true\n");
    term.grade("class --overrides overrides.toml");
    assert_eq!(term.grades(), ["9.5", "7", "9", "10", "10", "10", "7"]);
    says(&term.report("15"), &["## q3: Given to all, 2 / 2"]);
    term.changed_only(&["15"]);

    // After a change of key, one student's regrade moves nobody else.
    term.scratch.write("hw.toml", term.scratch.read("hw.toml").replace("'(a|b)*b'", "'a*b'"));
    term.grade("class --overrides overrides.toml --only 14");
    assert_eq!(term.grades(), ["9.5", "7", "9", "6", "10", "10", "7"]);
    term.changed_only(&["14"]);
}

fn student<'a>(results: &'a Value, id: &str) -> &'a Value {
    results["students"].as_array().unwrap().iter().find(|student| student["id"] == id).unwrap()
}

#[test]
fn a_value_that_was_handed_out_and_is_gone_is_told_loudly() {
    let scratch = Scratch::new();
    let record = "[q1]\n\"n = 2\" = [\"ada\"]\n\"n = 9\" = [\"bo\"]\n";
    scratch
        .write("spec.toml", SPEC)
        .write("spec.handed-out.toml", record)
        .write("roster.csv", "id\nada\nbo\n");
    scratch.write("class/ada/q1.txt", "aa").write("class/bo/q1.txt", "a^9").write("class/cy/q1.txt", "aa");
    let run = scratch.nerode(&["check", "spec.toml"]).ok();
    says(
        &(run.stderr + &run.stdout),
        &["no longer has the variant n = 9, which was handed to bo", "not what was handed out"],
    );

    let results = scratch.grade(&[]);
    let status = |id| student(&results, id)["problems"][0]["status"].clone();
    assert_eq!([status("ada"), status("bo")], ["correct", "undecided"]);
    says(&scratch.read("out/index.html"), &["no longer has the variant", "made no sheet for these"]);

    says(&scratch.nerode(&["handout", "spec.toml", "--roster", "roster.csv"]).ok().stderr, &["handed to bo"]);
    assert!(
        scratch.path("handouts/spec/for-students/ada").exists()
            && !scratch.path("handouts/spec/for-students/bo").exists()
    );
    assert_eq!(scratch.read("spec.handed-out.toml"), record);
}

#[test]
fn homework_2_does_not_take_the_default_folders_of_homework_1() {
    let scratch = Scratch::new();
    let run = |command: &str| scratch.nerode(&Vec::from_iter(command.split(' ')));
    for name in ["hw1", "hw2"] {
        run(&format!("new {name}")).ok();
    }
    for command in
        ["grade HW/assignment.toml HW/submissions", "handout HW/assignment.toml --roster HW/roster.csv"]
    {
        run(&command.replace("HW", "hw1")).ok();
        run(&command.replace("HW", "./hw1")).ok();
        let before = scratch.files("");
        let second = run(&command.replace("HW", "hw2"));
        assert!(second.code == 2 && scratch.files("") == before);
        says(&second.stderr, &["other-assignment", "hw1/assignment.toml", "--out"]);
    }
    let spec = scratch.read("hw1/assignment.toml");
    scratch.write("hw1/assignment.toml", spec.replace("title = \"", "title = \"First "));
    run("grade hw1/assignment.toml hw1/submissions").ok();
    scratch.write(
        "hw1/assignment.toml",
        "title = 'Homework 2'\nalphabet = 'a'\n[[problem]]\nid = 'q1'\nkey = 'a'",
    );
    assert_eq!(run("grade hw1/assignment.toml hw1/submissions").code, 2);
}

#[test]
fn days_are_counted_from_the_due_date_where_the_platform_gives_the_time() {
    let spec = "alphabet = 'a'\ndue = 2031-03-07T23:59:00-05:00\nlate_penalty = 0.05\nlate_penalty_per_day = 0.2\n\
        [[problem]]\nid = 'q1'\npoints = 100\nkey = 'a'";
    let metadata =
        "submission_1:\n  :submitters:\n  - :sid: 'ada'\n  :created_at: 2031-03-09 04:59:30.000000000 Z\n";
    for (files, days, score) in [
        (&[("submission_1/q1.txt", "a"), ("submission_metadata.yml", metadata)][..], json!(1), 75),
        (&[("Sheet_ada_attempt_2031-03-07-23-59-40_q1.txt", "a")], Value::Null, 100),
        (&[("Sheet_ada_attempt_2031-03-09-00-00-01_q1.txt", "a")], json!(2), 55),
        (&[("71-900 - Ada Test - Mar 20, 2031 915 AM - q1.txt", "a")], json!(13), 0),
    ] {
        let scratch = Scratch::new();
        scratch.write("spec.toml", spec);
        files.iter().for_each(|(name, text)| _ = scratch.write(&format!("class/{name}"), text));
        let ada = &scratch.grade(&[])["students"][0];
        assert_eq!((&ada["days_late"], &ada["score"]), (&days, &json!(score)), "{files:?}");
    }
}

#[test]
fn only_refuses_what_it_cannot_keep() {
    let scratch = Scratch::new();
    scratch.write("spec.toml", SPEC).write("class/ada/q2.txt", "b").write("class/bo/q2.txt", "b");
    scratch.grade(&[]);
    let only = |id| scratch.nerode(&["grade", "spec.toml", "class", "--out", "out", "--only", id]).stderr;
    says(&only("adaa"), &["no student `adaa`", "did you mean `ada`"]);
    scratch.write("spec.toml", SPEC.replace("points = 2", "points = 3"));
    says(&only("ada"), &["no-earlier-results"]);
}

/// Ada has 10 and Bo 0, and Cy has handed in nothing.
fn graded_once() -> Term {
    let mut term = Term { scratch: Scratch::new(), platform: BTreeMap::new(), belongings: BTreeMap::new() };
    term.scratch
        .write("hw.toml", "alphabet = 'ab'\ncredit = 'none'\n[[problem]]\nid = 'q1'\npoints = 10\nkey = 'a'");
    term.scratch.write("class/testada_11_9001_q1.txt", "a").write("class/testbo_12_9002_q1.txt", "b");
    term.grade("class");
    assert_eq!(term.grades()[..3], ["10", "0", ""]);
    term
}

#[test]
fn the_later_of_two_attempts_in_time_counts() {
    let mut term = graded_once();
    term.scratch.write("class/testbo_12_9502_q1-1.txt", "a");
    term.grade("class");
    assert_eq!(term.grades()[1], "10");
    assert!(
        unzipped(&term.scratch, "reports/hw/upload/canvas-feedback.zip")
            .contains_key("testbo_12_9502_q1-1.txt")
    );
}

#[test]
fn the_first_download_does_not_undo_a_later_one() {
    let mut term = graded_once();
    term.scratch.write("late/testbo_12_9502_q1-1.txt", "a").write("late/testcy_13_9503_q1.txt", "a");
    term.grade("late --only 12,13");
    term.grade("class");
    assert_eq!(term.grades()[..3], ["10", "10", "10"]);
    let run = term.scratch.nerode(&["grade", "hw.toml", "class", "--roster", "book.csv", "--only", "13"]);
    says(&run.stderr, &["`13` had work in the last run"]);
    // Without a roster, too.
    term.run("grade hw.toml class");
    says(&term.report("13"), &["10 / 10"]);
}

#[test]
fn a_zero_for_missing_work_and_a_change_after_a_total_are_kept() {
    let mut term = graded_once();
    term.scratch.write("o.toml", "[[override]]\nstudent = '11'\ntotal = 7");
    term.grade("class --overrides o.toml");
    term.platform.extend([("11", "9".to_owned()), ("13", "0".to_owned())]);
    term.scratch.write("class/testcy_13_9503_q1.txt", "a");
    term.grade("class --overrides o.toml");
    assert_eq!(term.grades()[..3], ["9", "0", "0"]);
    term.platform.remove("11");
    term.grade("class --overrides o.toml --changed");
    assert_eq!(term.grades()[0], "7");
}
