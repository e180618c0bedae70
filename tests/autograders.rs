//! Each bundle's scripts, run in a scratch folder that is laid out as the platform does.
#![cfg(unix)]

mod common;

use std::process::Command;

use common::Scratch;
use serde_json::{Value, json};

const SPEC: &str = "alphabet = 'ab'\ncredit = 'none'\n\
    [[problem]]\nid = 'q1'\npoints = 3\nprompt = 'Ends in <b> {{twice}}'\nkey = '(b*a)*b*bb'\n\
    [[problem]]\nid = 'q2'\nkey = { file = '../keys/q2.txt' }\n";

fn bundle(platform: &str) -> Scratch {
    let scratch = Scratch::new();
    scratch.write("hw/spec.toml", SPEC).write("keys/q2.txt", "(aab)*baab");
    scratch.nerode(&["autograder", "hw/spec.toml", "--for", platform, "--any-binary", "--out", "out"]).ok();
    std::fs::remove_dir_all(scratch.path("keys")).unwrap();
    scratch
}

fn run(scratch: &Scratch, script: &str, folder: &str) {
    // Through a shell, so that a script that another test's child still holds open can run.
    let status = Command::new("bash").arg(scratch.path(script)).current_dir(scratch.path(folder)).status();
    assert!(status.unwrap().success());
}

fn assert_keeps_the_keys(text: &str) {
    assert!(!text.contains("(b*a)*") && !text.contains("(aab)*"), "{text}");
}

#[test]
fn the_gradescope_bundle_grades_a_submission() {
    let scratch = bundle("gradescope");
    let archive = std::fs::File::open(scratch.path("out/gradescope.zip")).unwrap();
    zip::ZipArchive::new(archive).unwrap().extract(scratch.path("autograder/source")).unwrap();
    run(&scratch, "autograder/source/setup.sh", "");
    scratch.write("autograder/run_autograder", scratch.read("autograder/source/run_autograder"));
    let grade = || -> Value {
        run(&scratch, "autograder/run_autograder", "autograder");
        assert_keeps_the_keys(&scratch.read("autograder/results/results.json"));
        scratch.json("autograder/results/results.json")
    };

    scratch
        .write("autograder/submission/hw/Q1.txt", "(a+b)*bb")
        .write("autograder/submission/hw/q2.txt", "b");
    let results = grade();
    assert_eq!((&results["score"], &results["output_format"]), (&json!(3.0), &json!("text")));
    assert_eq!([&results["tests"][0]["status"], &results["tests"][1]["status"]], ["passed", "failed"]);
    assert!(results["tests"][1]["output"].as_str().unwrap().contains("Wrongly accepted"));

    std::fs::remove_file(scratch.path("autograder/submission/hw/q2.txt")).unwrap();
    let link = scratch.path("autograder/submission/q2.txt");
    std::os::unix::fs::symlink(scratch.path("autograder/source/assignment.json"), link).unwrap();
    assert_eq!(grade()["score"], 3.0);

    scratch.write("autograder/source/assignment.json", "{");
    assert!(grade()["output"].as_str().unwrap().contains("tell your instructor"));
}

#[test]
fn the_prairielearn_question_grades_a_submission() {
    let scratch = bundle("prairielearn");
    let page = scratch.read("out/prairielearn/question.html");
    assert_keeps_the_keys(&page);
    assert!(page.contains("Ends in") && !page.contains("{{") && !page.contains("<b>"), "{page}");
    // Or the upload would hand in the editor's previous text.
    assert!(page.contains(r#"file-name="answers" allow-blank="true""#) && page.contains(r#"patterns="*.*""#));
    let info = scratch.json("out/prairielearn/info.json");
    assert!(info["externalGradingOptions"].get("enabled").is_none());
    assert_eq!(info["externalGradingOptions"]["entrypoint"], "/grade/tests/run.sh");

    std::fs::rename(scratch.path("out/prairielearn"), scratch.path("grade")).unwrap();
    let grade = |answers: &str| -> Value {
        run(scratch.write("grade/student/answers", answers), "grade/tests/run.sh", "");
        assert_keeps_the_keys(&scratch.read("grade/results/results.json"));
        scratch.json("grade/results/results.json")
    };
    let results = grade("# q1\n(a+b)*bb\n# q2\n");
    assert_eq!((&results["score"], &results["tests"][0]["max_points"]), (&json!(0.75), &json!(3.0)));
    let results = grade("# q1\n(a+b\n# q2\n");
    assert_eq!(results["gradable"], false);
    assert!(results["format_errors"][0].as_str().unwrap().contains("could not be read"));
    assert_eq!(results["review"], json!(["q1"]));
    assert!(results["message"].as_str().unwrap().contains("submit again"));
    assert!(!results.to_string().contains("review list"));

    scratch.write("grade/student/q1.txt", "(a+b)*bb");
    for blank in ["", "# q1\n\n# q2\n"] {
        let results = grade(blank);
        assert_eq!(results["score"], 0.75);
        assert!(!results["message"].as_str().unwrap().contains("for certain"), "{results}");
    }
}

#[test]
fn a_binary_that_will_not_serve_is_refused_with_the_remedy() {
    let scratch = Scratch::new();
    scratch.write("spec.toml", "alphabet = 'a'\n[[problem]]\nid = 'q1'\nkey = 'a'").write("nerode.exe", "MZ");
    let run = scratch.nerode(&["autograder", "spec.toml", "--for", "gradescope", "--binary", "nerode.exe"]);
    assert_eq!(run.code, 2);
    assert!(run.stderr.contains("+crt-static") && !scratch.path("autograders").exists(), "{}", run.stderr);
}
