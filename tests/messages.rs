//! The codes of messages, and who is shown which hints.

mod common;

use common::Scratch;

#[test]
fn explain_lists_each_code_once_with_its_meaning() {
    let listing = Scratch::new().nerode(&["explain"]).ok().stdout;
    let (codes, meanings): (Vec<_>, Vec<_>) =
        listing.lines().map(|line| line.split_once("  ").unwrap()).unzip();
    assert!(codes.len() > 250 && codes.is_sorted_by(|a, b| a < b));
    assert!(meanings.iter().all(|meaning| meaning.ends_with('.')));
}

#[test]
fn explain_takes_a_code_as_a_message_shows_it() {
    let scratch = Scratch::new();
    let message = scratch.nerode(&["info", "S -> aSb | ab"]).stderr;
    for code in ["not-linear", "Not-Linear", message.lines().next().unwrap()] {
        let meaning = scratch.nerode(&["explain", code]).ok().stdout;
        assert!(meaning.starts_with("not-linear  ") && meaning.lines().count() == 1, "{meaning}");
    }
    assert!(scratch.nerode(&["explain", "undecided"]).stderr.contains("is an answer's status"));
    let slip = scratch.nerode(&["explain", "not-liner"]);
    assert!(slip.code == 2 && slip.stderr.contains("did you mean `not-linear`?"), "{}", slip.stderr);
}

#[test]
fn a_hint_for_the_instructor_stays_off_the_student_s_report() {
    let scratch = Scratch::new();
    scratch.write(
        "spec.toml",
        "alphabet = 'ab'\n[[problem]]\nid = 'q1'\nkey = 'a*'\n[[problem]]\nid = 'q2'\nkey = 'b'",
    );
    scratch
        .write("class/ada/q1.txt", "a*")
        .write("class/ada/q1.md", "b*")
        .write("class/ada/other.txt", "(a|b)*");
    scratch.write("class/ada/all.txt", "# Problem 7\na*b").write("class/bo/q1.txt", "(a");
    scratch.write("class/cy/q1.rar", b"Rar!\x1a\x07\x00\0\0");
    let results = scratch.grade(&[]).to_string();
    for hint in
        ["remove the one that should not count", "it may be a missing answer", "unpack it in its place"]
    {
        assert!(results.contains(hint) && scratch.read("out/index.html").contains(hint), "{hint}");
    }
    for (name, page) in scratch.files("out/students") {
        assert!(!String::from_utf8(page).unwrap().contains("grade again"), "{name}");
    }
    assert!(scratch.read("out/students/bo.md").contains("- Help: "));
    // Before the deadline, the student can still change the files.
    let own_check = scratch.nerode(&["check", "spec.toml", "class/ada"]).stdout;
    assert!(own_check.contains("help: remove the one that should not count\n"), "{own_check}");
}

#[test]
fn a_no_break_space_in_an_assignment_is_named() {
    let scratch = Scratch::new();
    for (line, is_cause) in [
        ("key =\u{a0}'a'", true),
        ("\u{a0}key = 'a'", true),
        ("key = 'a'\u{202f}", true),
        ("key = 'a\u{a0}' b", false),
    ] {
        scratch.write("spec.toml", format!("alphabet = 'a'\n[[problem]]\nid = 'q1'\n{line}"));
        let run = scratch.nerode(&["check", "spec.toml"]);
        assert!(run.code != 0 && run.stderr.contains("a no-break space") == is_cause, "{}", run.stderr);
    }
}

#[test]
fn an_export_warns_of_each_symbol_that_jflap_takes_for_a_sign() {
    for (language, to, taken) in [(r"a\[", "dfa", "gives `[` a"), (r"\+\[", "regex", "gives `+`, `[` a")] {
        let run = Scratch::new().nerode(&["convert", language, "--to", to, "--format", "jflap"]).ok();
        assert!(run.stderr.contains(taken), "{}", run.stderr);
    }
}
