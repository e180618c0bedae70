//! Every file belongs to exactly one student or is listed, and a doubt about whose it is holds the grade back.

mod common;

use common::{Scratch, zipped};
use rand::rngs::ChaCha8Rng;
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use serde_json::Value;

const SPEC: &str = "title = 'Set'\nalphabet = 'a'\ncredit = 'none'\n\
    [[problem]]\nid = 'q1'\nkey = 'a'\n[[problem]]\nid = 'q2'\nkey = 'aa'\n";

/// Each is near the one beside it.
const NAMES: &[&str] = &[
    "रमा शर्मा",
    "राम शर्मा",
    "ハラ ケン",
    "バラ ゲン",
    "Li Na",
    "Lin A",
    "Lê Hà",
    "Lê Hạ",
    "Bo Loop",
    "Bo Loop",
];

fn class(files: &[(&str, &str)]) -> Scratch {
    let scratch = Scratch::new();
    scratch.write("spec.toml", SPEC);
    for (name, text) in files {
        scratch.write(&format!("class/{name}"), text);
    }
    scratch
}

fn each(list: &Value) -> impl Iterator<Item = &Value> {
    list.as_array().into_iter().flatten()
}

/// Each student's id and score, or `held` while something of theirs is on the review list.
fn outcomes(scratch: &Scratch, options: &[&str]) -> Vec<String> {
    let outcome = |student: &Value| {
        let is_held = each(&student["problems"]).any(|answer| answer["review"] == true)
            || each(&student["notices"]).any(|notice| notice["severity"] != "note");
        let score = if is_held { "held".to_owned() } else { student["score"].as_f64().unwrap().to_string() };
        format!("{} {score}", student["id"].as_str().unwrap())
    };
    each(&scratch.grade(options)["students"]).map(outcome).collect()
}

/// The name of a student's `file` in one of the layouts.
fn path(layout: u64, number: usize, name: &str, file: &str, attachment: usize) -> String {
    let id = 51_000 + number;
    match layout {
        0 => format!("{id}/{file}"),
        1 => format!("team_{number}_{id}_{attachment}_{file}"),
        2 => format!("{name}_{id}_assignsubmission_file/{file}"),
        3 => format!("Set_{id}_attempt_2031-02-09-08-00-00_{file}"),
        4 => format!("{number}-88 - {name} - Feb 9, 2031 105 PM - {file}"),
        5 if file.starts_with("~$") => format!("~${id}_{}", &file[2..]),
        5 => format!("{id}_{file}"),
        6 if number > 7 => format!("late/{id}/{file}"),
        6 => format!("{id}/week 3/{file}"),
        7 => format!("Team {number}_{}_assignsubmission_file/{file}", id + 1),
        _ => format!("{number}-88 - {id}_{name}_Feb 9, 2031 105 PM_{file}"),
    }
}

#[test]
fn no_grade_goes_to_another_student_and_no_file_is_dropped() {
    let (mut graded, mut held) = (0, 0);
    for seed in 0..72 {
        let rng = &mut ChaCha8Rng::seed_from_u64(seed);
        let mut names = NAMES.to_vec();
        names.shuffle(rng);
        let mut sheet = "OrgDefinedId,Name,Team,Set Points Grade,End-of-Line Indicator\n".to_owned();
        let (mut files, mut due) = (Vec::new(), Vec::new());
        for (number, name) in (1..).zip(&names) {
            let mut score = None;
            for (file, right) in [("q1.txt", "a"), ("q2.txt", "aa")] {
                let (file, text) = match rng.random_range(0..8) {
                    0 | 1 => continue,
                    2 => (format!("{file}~"), right),
                    3 => (format!("~${file}"), right),
                    4 | 5 => (file.to_owned(), "aaa"),
                    _ => (file.to_owned(), right),
                };
                // What a lock or a backup stands for is unknown, so no grade is right.
                let points = if file.contains('~') { f64::NAN } else { f64::from(text == right) };
                score = Some(score.unwrap_or(0.0) + points);
                files.push((path(seed % 9, number, name, &file, 9_000_000 + files.len()), text));
            }
            // By name alone, nothing tells the work of someone who is not on the sheet from a namesake's.
            if *name == "Bo Loop" || rng.random_bool(0.8) {
                sheet += &format!("{},{name},Team {number},,#\n", 51_000 + number);
                due.push(score);
            }
        }
        let scratch = class(&[]);
        let entries = Vec::from_iter(files.iter().map(|(name, text)| (name.as_str(), text.as_bytes())));
        scratch.write("class", zipped(&entries)).write("book.csv", sheet);
        let results = scratch.grade(&["--gradebook", "book.csv", "--reports", "json"]);

        for (row, due) in scratch.read("out/upload/book.csv").lines().skip(1).zip(due) {
            let given = row.split(',').nth(3).unwrap().parse::<f64>().ok();
            assert!(given.is_none() || given == due, "seed {seed}: {row} should have {due:?}");
            *if given.is_some() { &mut graded } else { &mut held } += 1;
        }
        for (file, _) in &files {
            let owners = each(&results["students"]).chain([&results["notices"]]);
            let owners = owners.filter(|owner| owner.to_string().contains(&format!("\"{file}\"")));
            assert_eq!(owners.count(), 1, "seed {seed}: {file}");
        }
    }
    assert!(graded > held / 2, "only {graded} graded, and {held} not");
}

#[test]
fn a_name_is_matched_exactly_first_and_asked_about_if_only_near() {
    for pair in NAMES[..8].chunks(2) {
        let scratch = class(&[(&format!("{}/q1.txt", pair[0]), "a")]);
        scratch.write("roster.csv", format!("id,name\n1,{}\n2,{}\n", pair[0], pair[1]));
        assert_eq!(outcomes(&scratch, &["--roster", "roster.csv"]), ["1 1", "2 0"]);
        scratch.write("roster.csv", format!("id,name\n2,{}\n", pair[1]));
        assert_eq!(
            outcomes(&scratch, &["--roster", "roster.csv"]),
            ["2 held".to_owned(), format!("{} 1", pair[0])]
        );
    }
}

#[test]
fn our_own_files_hide_no_student_and_make_none() {
    let scratch = class(&[
        ("al/q1.txt", "a"),
        ("bo/solutions/q1.txt", "a"),
        ("bo/grades.csv", "x"),
        ("bo/results.json", "{}"),
        ("cy/q1.pdf", "%PDF"),
    ]);
    for folder in ["class/al", "class/sheets"] {
        scratch.nerode(&["handout", "spec.toml", "--out", folder]).ok();
    }
    for _ in 0..2 {
        scratch.nerode(&["grade", "spec.toml", "class", "--out", "class"]).ok();
        let results = scratch.json("class/results.json");
        let scores =
            each(&results["students"]).map(|student| (student["id"].as_str(), student["score"].as_f64()));
        assert!(
            scores.eq([(Some("al"), Some(1.0)), (Some("bo"), Some(1.0)), (Some("cy"), Some(0.0))]),
            "{results}"
        );
    }
}

#[test]
fn a_backup_beside_its_file_is_passed_over() {
    let scratch = class(&[
        ("al/homework.txt", "# q1\na"),
        ("al/~$mework.txt", "x"),
        ("al/homework.txt~", "x"),
        ("bo.txt~", "a"),
    ]);
    assert_eq!(outcomes(&scratch, &[]), ["al 1", "bo held"]);
}

#[test]
fn a_folder_of_students_is_no_student() {
    let scratch = class(&[("al/q1.txt", "a"), ("late/cy/q1.txt", "a"), ("late/di/q2.txt", "aa")]);
    assert_eq!(outcomes(&scratch, &[]), ["al 1", "late held"]);
    scratch.write("roster.csv", "id\nal\ncy\ndi\n");
    assert_eq!(outcomes(&scratch, &["--roster", "roster.csv"]), ["al 1", "cy 1", "di 1"]);
    scratch.write("roster.csv", "id\nal\nlate\n");
    assert_eq!(outcomes(&scratch, &["--roster", "roster.csv"]), ["al 1", "late 2"]);

    let scratch = class(&[
        ("al/part 1/q1.txt", "a"),
        ("al/part 2/q2.txt", "aa"),
        ("late/cy_q1.txt", "a"),
        ("late/di_q2.txt", "aa"),
    ]);
    assert_eq!(outcomes(&scratch, &[]), ["al 2", "late held"]);
    scratch.write("roster.csv", "id\nal\ncy\ndi\n");
    assert_eq!(outcomes(&scratch, &["--roster", "roster.csv"]), ["al 2", "cy 1", "di 1"]);
}

#[cfg(unix)]
#[test]
fn a_link_to_a_classmate_earns_nothing() {
    let scratch = class(&[("al/q1.txt", "a"), (".store/7/q1.txt", "a")]);
    for (target, link) in [("al", "bo"), ("al/q1.txt", "cy_q1.txt"), (".store/7", "di")] {
        std::os::unix::fs::symlink(target, scratch.path(&format!("class/{link}"))).unwrap();
    }
    assert_eq!(outcomes(&scratch, &[]), ["al 1", "bo held", "cy held", "di 1"]);
}

#[test]
fn an_entry_that_stands_twice_holds_back_its_own_student() {
    let mut zip =
        zipped(&[("al/q1.txt", b"aa"), ("al/q#.txt", b"a"), ("bo/q1.txt", b"a"), ("bo/q#.txt", b"a")]);
    while let Some(at) = zip.windows(6).position(|window| window == b"q#.txt") {
        zip[at + 1] = b'1';
    }
    let scratch = class(&[]);
    assert_eq!(outcomes(scratch.write("class", zip), &[]), ["al held", "bo 1"]);
    assert!(scratch.read("out/results.json").contains("duplicate-entry"));
}
