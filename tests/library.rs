//! `nerode library`, `nerode new` and `nerode schema`.

mod common;

use std::collections::BTreeSet;

use common::Scratch;
use serde_json::{Value, json};

fn found(arguments: &[&str]) -> Vec<Value> {
    let list = Scratch::new().nerode(&[&["library", "--json"], arguments].concat()).json();
    list.as_array().unwrap().clone()
}

fn names(arguments: &[&str]) -> Vec<String> {
    found(arguments).iter().map(|exercise| exercise["name"].as_str().unwrap().to_owned()).collect()
}

/// `check` proves the keys of a list equal, and tries the examples on them.
#[test]
fn the_two_keys_of_every_exercise_agree_under_every_plus() {
    let problems: String =
        names(&[]).iter().map(|name| format!("[[problem]]\nid = '{name}'\nuse = '{name}'\n")).collect();
    let scratch = Scratch::new();
    for plus in ["auto", "union", "repeat"] {
        scratch.write("all.toml", format!("plus = '{plus}'\n{problems}"));
        assert_eq!(scratch.nerode(&["check", "all.toml"]).ok().stderr, "");
    }
}

#[test]
fn every_exercise_is_whole_and_its_own() {
    let exercises = found(&[]);
    assert!(exercises.len() >= 64);
    for field in ["name", "title", "prompt"] {
        let distinct: BTreeSet<&str> = exercises.iter().map(|each| each[field].as_str().unwrap()).collect();
        assert_eq!(distinct.len(), exercises.len(), "{field}");
    }
    for exercise in &exercises {
        let [accepts, rejects] = ["accepts", "rejects"].map(|field| exercise[field].as_array().unwrap());
        assert!(accepts.len() >= 2 && rejects.len() >= 2, "{exercise}");
        assert!(accepts.contains(&json!("")) || rejects.contains(&json!("")), "{exercise}");
        assert_ne!(exercise["key"][0], exercise["key"][1]);
    }
    let kinds: BTreeSet<String> =
        exercises.iter().map(|each| format!("{} {}", each["topic"], each["difficulty"])).collect();
    assert_eq!(kinds.len(), 7 * 3);
}

#[test]
fn words_and_options_narrow_the_list() {
    let cases: &[(&[&str], &[&str])] = &[
        (&["even-a"], &["even-a"]),
        (&["Homomorphisms"], &["image-of-no-11", "preimage-of-contains-00"]),
        (&["homomorphism", "--difficulty", "easy,hard"], &["preimage-of-contains-00"]),
        (&["divisible", "decimal"], &["decimal-multiple-of-5"]),
        (&["reversal", "--topic", "lengths"], &[]),
        (&["aεεεεεε"], &[]),
    ];
    for (arguments, expected) in cases {
        assert_eq!(names(arguments), *expected, "{arguments:?}");
    }
}

#[test]
fn a_slip_in_a_name_gets_the_nearest() {
    let run = Scratch::new().nerode(&["library", "binray-even"]);
    assert_eq!(run.code, 1);
    assert!(run.stderr.contains("`binary-even`"), "{}", run.stderr);
}

#[test]
fn the_lines_to_paste_are_a_sound_assignment() {
    let scratch = Scratch::new();
    let shown = scratch.nerode(&["library", "avoids-110"]).ok().stdout;
    assert!(shown.contains("(0|10)*1*"), "{shown}");
    scratch.write("spec.toml", &shown[shown.find("[[problem]]").unwrap()..]);
    scratch.nerode(&["check", "spec.toml"]).ok();
}

#[test]
fn the_commands_that_new_prints_grade_its_samples() {
    let scratch = Scratch::new();
    let printed = scratch.nerode(&["new", "."]).ok().stdout;
    // Repairs are slow unoptimised.
    let spec = scratch.read("assignment.toml").replace("credit = \"partial\"", "credit = \"none\"");
    scratch.write("assignment.toml", spec.replace("reveal = \"hint\"", "reveal = \"verdict\""));
    for command in printed.lines().filter_map(|line| line.strip_prefix("  nerode ")) {
        scratch.nerode(&command.split(' ').collect::<Vec<_>>()).ok();
    }
    let results = scratch.json("reports/assignment/results.json");
    let statuses = |student: usize| -> Vec<&Value> {
        let problems = results["students"][student]["problems"].as_array().unwrap();
        problems.iter().map(|problem| &problem["status"]).collect()
    };
    assert_eq!(statuses(0), ["correct"; 5]);
    assert_eq!(statuses(1), ["wrong", "wrong", "wrong-form", "correct", "wrong"]);
}

#[test]
fn the_commented_problem_varies_once_it_is_uncommented() {
    let scratch = Scratch::new();
    scratch.nerode(&["new", "hw"]).ok();
    let spec = scratch.read("hw/assignment.toml");
    let (problems, comment) = spec.split_at(spec.find("# [[problem]]").unwrap());
    scratch.write("hw/assignment.toml", problems.to_owned() + &comment.replace("# ", ""));
    let run = scratch.nerode(&["check", "hw/assignment.toml"]).ok();
    assert!(run.stdout.contains("6 problems") && run.stderr.is_empty(), "{}{}", run.stdout, run.stderr);
}

#[test]
fn new_writes_nothing_where_a_name_is_taken() {
    for taken in ["assignment.toml", "nerode.schema.json", "submissions/real.txt"] {
        let scratch = Scratch::new();
        let before = scratch.write(&format!("hw/{taken}"), "mine").files("hw");
        let run = scratch.nerode(&["new", "hw"]);
        assert!(run.code == 2 && run.stderr.contains("exists already"), "{}", run.stderr);
        assert_eq!(scratch.files("hw"), before);
    }
}

#[test]
fn new_leaves_a_file_that_has_the_name_of_its_folder() {
    let scratch = Scratch::new();
    assert_eq!(scratch.write("hw", "mine").nerode(&["new", "hw"]).code, 2);
    assert_eq!(scratch.read("hw"), "mine");
}

#[test]
fn new_writes_the_schema_that_its_assignment_names() {
    let scratch = Scratch::new();
    assert!(scratch.nerode(&["new", "week 2/hw"]).ok().stdout.contains("cd 'week 2/hw'"));
    let spec = scratch.read("week 2/hw/assignment.toml");
    assert!(spec.contains("title = \"hw: regular languages\""), "{spec}");
    let name = spec.lines().next().unwrap().strip_prefix("#:schema ").unwrap();
    assert_eq!(scratch.read(&format!("week 2/hw/{name}")), scratch.nerode(&["schema"]).ok().stdout);
}

#[test]
fn the_schema_knows_fields_choices_keys_and_exercises() {
    let schema = Scratch::new().nerode(&["schema"]).json();
    let (top, problem) = (&schema["properties"], &schema["definitions"]["problem"]["properties"]);
    assert_eq!(top["plus"]["enum"], json!(["auto", "union", "repeat"]));
    assert_eq!(problem["plus"], top["plus"]);
    assert!(top["key"].is_null() && problem["title"].is_null());
    assert_eq!(problem["use"]["enum"], json!(names(&[])));
    let operations = &schema["definitions"]["key"]["anyOf"][1]["properties"];
    assert_eq!(operations["reverse"]["allOf"], problem["key"]["allOf"]);
    assert_eq!(operations["union"]["items"]["allOf"][0]["$ref"], "#/definitions/key");
}
