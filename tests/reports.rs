//! The files that `nerode grade` writes.

mod common;

use std::collections::BTreeMap;

use common::{Run, Scratch};
use serde_json::{Value, json};

/// A class with one problem, whose language is the words that end in `xy`.
struct Course(Scratch);

impl Course {
    fn new(settings: &str, answers: &[(&str, &str)]) -> Self {
        let scratch = Scratch::new();
        let problem = "[[problem]]\nid = 'q1'\nkey = '(y+x)*xy'\npoints = 4\nfiles = ['q1.*']";
        scratch.write("spec.toml", format!("alphabet = 'xy'\ncredit = 'none'\n{settings}\n{problem}"));
        for (path, text) in answers {
            scratch.write(&format!("class/{path}"), text);
        }
        Self(scratch)
    }

    fn run(&self, options: &[&str]) -> Run {
        self.0.nerode(&[&["grade", "spec.toml", "class", "--out", "out"], options].concat())
    }

    fn grade(&self, options: &[&str]) -> BTreeMap<String, String> {
        self.run(options).ok();
        self.reports()
    }

    fn reports(&self) -> BTreeMap<String, String> {
        let files = self.0.files("out").into_iter().filter(|(name, _)| name != ".nerode-reports");
        files.map(|(name, bytes)| (name, String::from_utf8(bytes).unwrap())).collect()
    }
}

const CLASS: &[(&str, &str)] = &[
    ("ada/q1.txt", "(x+y)*xy"),
    ("bo/q1.txt", "x*y"),
    ("cy.txt", "# q1\n(x+y))xy\n"),
    ("di/holiday.txt", "no answer here"),
];

#[test]
fn the_instructor_gets_verdicts_words_places_and_notices() {
    let reports = Course::new("", CLASS).grade(&[]);
    let results: Value = serde_json::from_str(&reports["results.json"]).unwrap();
    for (pointer, expected) in [
        ("/format", json!(1)),
        ("/students/0/score", json!(4)),
        ("/students/1/problems/0/status", json!("wrong")),
        ("/students/1/problems/0/source", json!("bo/q1.txt")),
        ("/students/1/problems/0/wrongly_accepted", json!(["y"])),
        ("/students/1/problems/0/wrongly_rejected/0", json!("yxy")),
        ("/students/1/problems/0/repair/edits", json!(2)),
        ("/students/2/problems/0/review", json!(true)),
        ("/students/2/problems/0/notes/0/line", json!(2)),
        ("/students/2/problems/0/notes/0/column", json!(6)),
        ("/students/3/problems/0/source", Value::Null),
        ("/students/3/notices/0/path", json!("di/holiday.txt")),
    ] {
        assert_eq!(results.pointer(pointer), Some(&expected), "{pointer}");
    }
    let rows = "student,name,q1,total,review\nada,,4,4,\nbo,,0,0,\ncy,,0,0,q1\n";
    assert!(reports["grades.csv"].starts_with(rows), "{}", reports["grades.csv"]);
    let (before_scores, scores) = reports["index.html"].split_once("id=\"scores\"").unwrap();
    assert!(before_scores.contains("(x+y)<mark>)</mark>xy") && before_scores.contains("di/holiday.txt"));
    assert!(scores.contains("href=\"students/bo.html#problem-1\""));
    let may_change = |id| reports[&format!("students/{id}.md")].contains("This score may change");
    assert_eq!(["ada", "bo", "cy", "di"].map(may_change), [false, false, true, true]);
    assert!(reports["students/cy.md"].contains("(x+y))xy\n     ^\n"));
}

#[test]
fn a_student_sees_what_reveal_allows_and_no_more() {
    for (reveal, words, key) in [
        ("verdict", false, false),
        ("counterexample", true, false),
        ("hint", true, false),
        ("solution", true, true),
    ] {
        let reports = Course::new(&format!("reveal = '{reveal}'"), CLASS).grade(&[]);
        assert!(reports["results.json"].contains("yxy"));
        for page in [&reports["students/bo.html"], &reports["students/bo.md"]] {
            assert!(page.contains("x*y") && page.contains("As understood"));
            for sign in ["yxy", "Wrongly", "missing from yours", "Words of each length"] {
                assert_eq!(page.contains(sign), words, "{reveal}: {sign}");
            }
            assert_eq!(page.contains(")*xy"), key, "{reveal}");
            assert!(!page.contains("holiday"));
        }
    }
}

#[test]
fn markup_stays_text() {
    let answer = "x <i>(</i> <script>1</script>\n```\n# y";
    let reports = Course::new("title = '<i>T</i> *a*'", &[("=b&[c]#/q1.txt", answer)]).grade(&[]);
    let page = |extension| reports.iter().rfind(|(name, _)| name.ends_with(extension)).unwrap();
    let ((name, html), (_, markdown)) = (page(".html"), page(".md"));
    for html in [html, &reports["index.html"]] {
        assert!(!["<i>", "<script>1", "b&["].iter().any(|markup| html.contains(markup)), "{html}");
    }
    assert!(name.starts_with("students/_b__c__~") && reports["index.html"].contains(name));
    assert!(markdown.starts_with(r"# &lt;i&gt;T&lt;/i&gt; \*a\*: \=b&amp;\[c\]\#"), "{markdown}");
    assert!(markdown.contains(&format!("\n````text\n{answer}\n````\n")), "{markdown}");
    assert!(reports["grades.csv"].contains("\n'=b&[c]#,"));
    let results: Value = serde_json::from_str(&reports["results.json"]).unwrap();
    assert_eq!(results["students"][0]["id"], "=b&[c]#");
}

#[test]
fn a_second_run_removes_stale_reports_and_nothing_else() {
    let course = Course::new("", CLASS);
    course.grade(&[]);
    course.0.write("out/students/remarks.md", "mine");
    std::fs::remove_dir_all(course.0.path("class/bo")).unwrap();
    let names: Vec<String> = course.grade(&["--reports", "md"]).into_keys().collect();
    assert_eq!(names, ["ada", "cy", "di", "remarks"].map(|stem| format!("students/{stem}.md")));
}

#[test]
fn a_foreign_file_in_the_way_stops_the_run_and_changes_nothing() {
    let course = Course::new("", CLASS);
    course.grade(&["--reports", "csv,md"]);
    course.0.write("out/index.html", "mine");
    course.0.write("class/bo/q1.txt", "(x+y)*xy");
    let before = course.reports();
    let output = course.run(&[]);
    assert_eq!(output.code, 2);
    assert!(output.stderr.contains("index.html"));
    assert_eq!(course.reports(), before);
}

#[test]
fn the_number_of_threads_changes_no_byte() {
    let [one, eight] = ["1", "8"].map(|jobs| Course::new("", CLASS).grade(&["--jobs", jobs]));
    assert_eq!(one.len(), 13);
    assert_eq!(one, eight);
}
