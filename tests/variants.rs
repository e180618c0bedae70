//! Problems that vary: their checks, and that each student is graded against their own sheet.

mod common;

use common::{Scratch, repository};
use serde_json::{Value, json};

/// Under this seed `u1` and `u3` to `u7` draw n = 2, and `u2` and `u8` draw n = 4.
const SPEC: &str = "alphabet = 'ab'\nseed = 's'\ncredit = 'none'\nreveal = 'counterexample'\n\
    [[problem]]\nid = 'q1'\nprompt = 'The words that consist of exactly {{n}} letters a.'\n\
    vary = { n = [4, 2, 3] }\nkey = 'a^{{{n}}}'\n";
const ROSTER: &str =
    "id,name,email\nu1,Ann Arc,ann@example.edu\nu2,Bo Loop,bo@example.edu\nu3,Cy Star,cy@example.edu\n";

fn class(files: &[(&str, &str)]) -> Scratch {
    let scratch = Scratch::new();
    scratch.write("spec.toml", SPEC).write("roster.csv", ROSTER);
    for (path, text) in files {
        scratch.write(&format!("class/{path}"), text);
    }
    scratch
}

/// `id n status` for each student.
fn outcomes(results: &Value) -> Vec<String> {
    let outcome = |student: &Value| {
        let answer = &student["problems"][0];
        [&student["id"], &answer["variant"]["n"], &answer["status"]]
            .map(|part| part.as_str().unwrap_or("?"))
            .join(" ")
    };
    results["students"].as_array().unwrap().iter().map(outcome).collect()
}

#[track_caller]
fn refusal(scratch: &Scratch, arguments: &[&str]) -> String {
    let run = scratch.nerode(arguments);
    assert_eq!(run.code, 2, "{}{}", run.stdout, run.stderr);
    assert!(!scratch.path("reports").exists());
    run.stderr
}

#[test]
fn check_covers_every_variant() {
    let many = format!("vary = {{ m = {0:?}, n = {0:?} }}\nkey = 'a'", (0..17).collect::<Vec<_>>());
    for (fields, code, said) in [
        ("vary = { w = ['a', 'c'] }\nkey = '{{w}}b'", 1, "where w = c"),
        (
            "vary = { w = ['a', 'b'] }\nkey = '{{w}}b*'\naccepts = ['a']",
            1,
            "where w = b: the key rejects `a`",
        ),
        ("vary = { n = [1, 2] }\nkey = 'aa'\nform = 'dfa'\nmax_states = '{{n}}'", 1, "`max_states = 1`"),
        ("vary = { word = ['a'] }\nkey = '{{wort}}'", 1, "did you mean `{{word}}`?"),
        ("vary = { w = ['a', 'b'] }\nkey = [{ file = 'k.txt' }, { reverse = 'ba{{w}}' }]", 0, ""),
        ("vary = { v = ['a'] }\nkey = { file = 'k.txt' }", 1, "k.txt: `vary` gives no values for `{{w}}`"),
        ("vary = { f = ['k', 'l'], w = 'a' }\nkey = { file = '{{f}}.txt' }", 1, "where f = l, w = a"),
        ("vary = { w = ['a', 'b'], n = [1] }\nkey = '{{w}}ab'", 0, "unused-value"),
        ("vary = { w = ['a', 'b'] }\nprompt = 'Words.'\nkey = '{{w}}ab'", 0, "value-not-in-prompt"),
        ("vary = { w = ['a', 'b'] }\nprompt = '{{w}}'\nkey = 'ab'", 0, "variants-alike"),
        ("vary = { n = [1, 9] }\nkey = 'ba^{{n}}'", 0, "variants-uneven"),
        ("prompt = '{{n}}'\nkey = 'ab'", 0, "has no `vary`"),
        ("vary = { n = [] }\nkey = 'a'", 1, "at least one value"),
        ("vary = { n = [1.5] }\nkey = 'a'", 1, "a whole number, or text"),
        ("vary = [{ n = 1 }, { m = 1 }]\nkey = 'a'", 1, "with the same names"),
        ("vary = []\nkey = 'a'", 1, "a table of lists"),
        ("use = 'no-such-exercise'", 1, "spec.toml:4"),
        (&many, 1, "`variants` limit"),
    ] {
        let scratch = Scratch::new();
        scratch
            .write("spec.toml", format!("alphabet = 'ab'\n[[problem]]\nid = 'q1'\n{fields}"))
            .write("k.txt", "{{w}}ab");
        let run = scratch.nerode(&["check", "spec.toml"]);
        assert!(run.code == code && run.stderr.contains(said), "{fields}\n{}", run.stderr);
    }
}

#[test]
fn another_problem_or_student_moves_nobody() {
    let scratch = class(&[("u1/q1.txt", "aa"), ("U2/q1.txt", "aaaa")]);
    assert_eq!(outcomes(&scratch.grade(&[])), ["U2 4 correct", "u1 2 correct"]);
    let more = SPEC.replace("[4, 2, 3]", "[2, 3, 4]") + "[[problem]]\nid = 'q0'\nkey = 'ab'";
    scratch.write("spec.toml", more).write("class/a0/q1.txt", "b");
    let outcomes = outcomes(&scratch.grade(&[]));
    assert_eq!([&outcomes[0], &outcomes[2]], ["U2 4 correct", "u1 2 correct"]);
}

#[test]
fn every_download_is_translated_by_the_roster() {
    for [ann, bo] in [
        ["ann/q1.txt", "Bo Loop/q1.txt"],
        ["arcann_71_900_q1.txt", "loopbo_72_901_q1.txt"],
        ["Ann Arc_5_assignsubmission_file/q1.txt", "Bo Loop_6_assignsubmission_file/q1.txt"],
        ["Set_ann_attempt_2031-02-09-08-00-00_q1.txt", "Set_bo_attempt_2031-02-09-08-00-00_q1.txt"],
        ["7-88 - Ann Arc - Feb 9, 2031 105 PM - q1.txt", "8-88 - Bo Loop - Feb 9, 2031 105 PM - q1.txt"],
    ] {
        let scratch = class(&[(ann, "aa"), (bo, "aaaa")]);
        let results = scratch.grade(&["--roster", "roster.csv"]);
        assert_eq!(outcomes(&results), ["u1 2 correct", "u2 4 correct", "u3 2 missing"], "{ann}");
        assert!(refusal(&scratch, &["grade", "spec.toml", "class"]).contains("--roster"));
    }
}

#[test]
fn a_gradebook_only_links_a_download_to_the_roster() {
    let scratch = class(&[("x_71_900_q1.txt", "aa"), ("y_72_901_q1.txt", "aaaa"), ("z_73_902_q1.txt", "aa")]);
    scratch.write(
        "book.csv",
        "Student,ID,SIS User ID,SIS Login ID,Section,spec (5)\nPoints Possible,,,,,1\n\
         X,71,u1,x,A,\nY,72,u2,y,A,\nZ,73,u4,z,A,\n",
    );
    assert!(
        refusal(&scratch, &["grade", "spec.toml", "class", "--gradebook", "book.csv"])
            .contains("`--roster` too")
    );
    assert!(
        refusal(&scratch, &["grade", "spec.toml", "class", "--roster", "roster.csv"]).contains("--gradebook")
    );
    let results = scratch.grade(&["--roster", "roster.csv", "--gradebook", "book.csv"]);
    assert_eq!(outcomes(&results), ["73 ? undecided", "u1 2 correct", "u2 4 correct", "u3 2 missing"]);
    assert_eq!(results["students"][0]["problems"][0]["review"], true);
}

#[test]
fn moodle_s_participant_numbers_do_not_enter_the_draw() {
    let draws = [61, 62, 63].map(|number| {
        let scratch = class(&[(&format!("Bo Loop_{number}_assignsubmission_file/q1.txt"), "aaaa")]);
        let headings = "Identifier,Full name,ID number,Status,Grade,Maximum Grade";
        scratch.write("roster.csv", format!("{headings}\nParticipant {number},Bo Loop,u2,Submitted,,1\n"));
        scratch.grade(&["--roster", "roster.csv", "--gradebook", "roster.csv"])["students"][0]["problems"][0]
            ["variant"]
            .take()
    });
    assert_eq!(draws, [(); 3].map(|()| json!({"n": "4"})));
}

#[test]
fn an_anonymous_download_stops_the_run() {
    let scratch = class(&[("anon_k3Zp1_900_q1.txt", "aa"), ("anon_Qw9x2_901_q1.txt", "aa")]);
    assert!(
        refusal(&scratch, &["grade", "spec.toml", "class", "--roster", "roster.csv"]).contains("anonymous")
    );
}

#[test]
fn only_the_instructor_hears_of_another_variant() {
    let pasted = "The words that consist of exactly 4 letters a.\naaa";
    let scratch = class(&[("u1/q1.txt", "aaa"), ("u2/q1.txt", pasted), ("u3/q1.txt", "aaa")]);
    scratch.write("o.toml", "[[override]]\nproblem = 'q1'\nvariant = 'n = 2'\nlike = 'aaa'\nscore = 0.5");
    let results = scratch.grade(&["--overrides", "o.toml"]);
    for (student, score) in [json!(0.5), json!(0), json!(0.5)].into_iter().enumerate() {
        let answer = &results["students"][student]["problems"][0];
        assert_eq!((&answer["fits_variant"], &answer["score"]), (&json!({"n": "3"}), &score));
    }
    assert_eq!(results["students"][1]["problems"][0]["review"], true);
    let page = scratch.read("out/index.html");
    for said in ["u2, q1 (set n = 4, fits n = 3)", "3 wrong answers with 2 languages", "So many answers"] {
        assert!(page.contains(said), "{said}");
    }
    for (name, report) in scratch.files("out/students") {
        let report = String::from_utf8(report).unwrap();
        assert!(!report.contains("n = 3") && !report.contains("another variant"), "{name}");
    }
    scratch.write("o.toml", "[[override]]\nproblem = 'q1'\nlike = 'aaa'\nscore = 0.5");
    assert!(
        refusal(&scratch, &["grade", "spec.toml", "class", "--overrides", "o.toml"])
            .contains("which variant")
    );
}

#[test]
fn gradescope_s_metadata_says_whose_sheet_it_is() {
    let scratch = class(&[]);
    scratch.write("binary", "any");
    let bundle =
        |platform| ["autograder", "spec.toml", "--for", platform, "--binary", "binary", "--any-binary"];
    assert!(refusal(&scratch, &bundle("gradescope")).contains("--roster"));
    scratch.nerode(&[bundle("gradescope").as_slice(), &["--roster", "roster.csv"]].concat()).ok();
    let zip = std::fs::File::open(scratch.path("autograders/spec/gradescope.zip")).unwrap();
    zip::ZipArchive::new(zip).unwrap().extract(scratch.path("source")).unwrap();
    let (ann, bo) = (json!({"sid": "u1"}), json!({"sid": null, "email": "bo@example.edu"}));
    for (users, answer, score, review) in [
        (json!([ann]), "aa", 1.0, false),
        (json!([bo]), "aa", 0.0, false),
        (json!([bo]), "aaaa", 1.0, false),
        (json!([ann, bo]), "aaaa", 1.0, false),
        (json!([ann, bo]), "aaa", 0.0, true),
        (json!([{"sid": "u4", "name": "Ann Arc"}]), "aa", 0.0, true),
    ] {
        scratch
            .write("submission/q1.txt", answer)
            .write("submission_metadata.json", json!({"users": users}).to_string());
        let results = scratch
            .nerode(&["autograde", "source/assignment.json", "submission", "--for", "gradescope"])
            .json();
        assert_eq!(
            (results["score"].as_f64(), results["tests"][0]["tags"][0] == "review"),
            (Some(score), review),
            "{users}"
        );
    }
}

#[test]
fn a_student_s_copy_needs_no_keys_and_grades_nothing() {
    let scratch = class(&[("u1/q1.txt", "aa")]);
    scratch.write("spec.toml", "student_copy = true\nalphabet = 'ab'\n[[problem]]\nid = 'q1'");
    assert!(refusal(&scratch, &["grade", "spec.toml", "class"]).contains("student-copy"));
    assert!(refusal(&scratch, &["autograder", "spec.toml", "--for", "gradescope"]).contains("student-copy"));
    assert_eq!(nerode::Assignment::load(scratch.path("spec.toml")).unwrap_err().code(), "student-copy");
}

#[test]
fn the_example_grades_each_student_by_their_sheet() {
    let scratch = Scratch::new();
    let spec = std::fs::read_to_string(repository("assignments/hw2.toml")).unwrap();
    scratch.write("spec.toml", format!("credit = 'none'\nreveal = 'counterexample'\n{spec}"));
    let (class, roster) = (repository("submissions/hw2"), repository("assignments/hw2-roster.csv"));
    let run = scratch.nerode(&["grade", "spec.toml", &class, "--roster", &roster, "--out", "out"]).ok();
    assert_eq!(run.stderr, "");
    let results = scratch.json("out/results.json");
    let scores: Vec<_> =
        results["students"].as_array().unwrap().iter().map(|student| &student["score"]).collect();
    assert_eq!(scores, [50, 40, 40, 30, 0]);
}

#[test]
fn an_exercise_gives_the_fields_that_a_problem_leaves_out() {
    let scratch = class(&[("u1/q1.txt", "(a|b)*aba(a|b)*")]);
    let spec = "alphabet = '01'\n[[problem]]\nid = 'q1'\nuse = 'contains-aba'\npoints = 4\n";
    scratch.write("spec.toml", format!("{spec}prompt = 'My own words.'"));
    assert_eq!(scratch.grade(&[])["students"][0]["score"], 4);
    assert!(scratch.read("out/students/u1.md").contains("My own words."));
    scratch.write("spec.toml", format!("{spec}alphabet = 'xy'"));
    assert!(scratch.nerode(&["check", "spec.toml"]).stderr.contains("spec.toml:4:"));
}

#[test]
fn prairielearn_grades_the_variant_that_it_showed() {
    let scratch = Scratch::new();
    scratch.write("binary", "any").write(
        "spec.toml",
        "alphabet = 'a'\ncredit = 'none'\n[[problem]]\nid = 'q1'\nprompt = 'Length {{n}}.'\nkey = 'a^{{{n}}}'\nvary = { n = [2, 3] }",
    );
    scratch
        .nerode(&[
            "autograder",
            "spec.toml",
            "--for",
            "prairielearn",
            "--binary",
            "binary",
            "--any-binary",
            "--out",
            ".",
        ])
        .ok();
    assert!(scratch.read("prairielearn/question.html").contains("{{{params.problems}}}"));
    let grade = |data: Value| {
        scratch.write("student/answers", "# q1\naa").write("data/data.json", data.to_string());
        scratch
            .nerode(&["autograde", "prairielearn/tests/assignment.json", "student", "--for", "prairielearn"])
            .json()
    };
    let sheets = scratch.json("prairielearn/sheets.json");
    for (prompt, score) in [("Length 2.", 1.0), ("Length 3.", 0.0)] {
        let sheet =
            sheets.as_array().unwrap().iter().position(|sheet| sheet.as_str().unwrap().contains(prompt));
        assert_eq!(grade(json!({"params": {"sheet": sheet.unwrap().to_string()}}))["score"], score);
    }
    assert_eq!(grade(json!({}))["gradable"], false);
}
