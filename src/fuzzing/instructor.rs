//! The targets whose input is one of the instructor's own files.

use std::sync::LazyLock;

use super::files::package;
use super::{EXAM, LIMITS, check_all, split};
use crate::assignment::{self, Environment};
use crate::grading::overrides::Overrides;
use crate::grading::{self, Assessor, Detail};
use crate::publish::answer_page::ProblemPart;
use crate::render::markup::Markup;
use crate::submission::{self, Class, Entry, Gradebook, Roster, SpecFile};

static CLASS: LazyLock<Class> = LazyLock::new(|| {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/submissions/exam");
    submission::collect(folder.as_ref(), &EXAM, &Default::default(), &Default::default())
        .expect("the example class")
});

/// Reads a roster and fills in a gradebook. The first byte picks CSV, or the parts of an `.xlsx` or an `.ods`.
pub fn sheet(data: &[u8]) {
    const EXCEL: [&str; 5] = [
        "xl/s.xml",
        "xl/workbook.xml",
        "xl/_rels/workbook.xml.rels",
        "xl/sharedStrings.xml",
        "xl/styles.xml",
    ];
    let (choice, bytes) = split(data, 3);
    let content = match choice {
        0 => bytes.to_vec(),
        1 => package(bytes, &EXCEL),
        _ => package(bytes, &["content.xml"]),
    };
    let file = tempfile::NamedTempFile::new().expect("a temporary file");
    std::fs::write(&file, content).expect("room for a small file");
    match Roster::open(file.path(), &[], &LIMITS) {
        Ok(roster) => {
            let mut class = CLASS.clone();
            assert_eq!(roster.enrol(&mut class, EXAM.problems.len()).ids.len(), roster.rows.len());
            assert!(
                class.students.is_sorted_by(|a, b| a.student.id < b.student.id),
                "two students share an id"
            );
        }
        Err(error) => check_all([&error], ""),
    }
    if let Ok(book) = Gradebook::open(file.path(), "Exam", &[], &LIMITS) {
        let rows = 0..book.roster.rows.len();
        let filled = rows.clone().map(|_| Entry::Filled { grade: 7.5, comment: Some("a, \"b\"".to_owned()) });
        std::fs::write(&file, book.filled(filled.collect())).expect("room for a small file");
        // In a file of noise, the new cells can make another row look like the headings.
        let is_same =
            |again: &Gradebook| again.heading() == book.heading() && again.roster.rows.len() == rows.end;
        if let Some(again) = Gradebook::open(file.path(), "Exam", &[], &LIMITS).ok().filter(is_same) {
            assert!(rows.map(|row| again.grade(row)).all(|grade| grade == Some(7.5)), "a grade was lost");
        }
    }
}

/// The first byte picks an assignment, whose problems are then set; overrides, which are applied; or a prompt.
pub fn toml(data: &[u8]) {
    let (choice, bytes) = split(data, 3);
    let source = String::from_utf8_lossy(bytes).into_owned();
    match choice {
        0 => {
            let environment =
                Environment { name: "hw", read_file: &|name| Ok(name.to_owned()), limits: &LIMITS };
            match assignment::parse(&source, &environment) {
                Ok(assignment) => assignment.problems.iter().for_each(|problem| {
                    assert!(!ProblemPart::new(problem, 0, &LIMITS).to_string().is_empty());
                }),
                Err(errors) => check_all(&errors, &source),
            }
        }
        1 => {
            let file = SpecFile { path: "overrides.toml".into(), source };
            if let Ok(overrides) = Overrides::parse(&[file], &EXAM, &CLASS, &LIMITS) {
                let assessor = &mut Assessor::new(&LIMITS, Detail::Verdict);
                let results = grading::grade(&EXAM, &CLASS, Some(&overrides), assessor, &|_| ());
                assert!(results.students.iter().all(|student| student.score().is_finite()));
            }
        }
        _ => {
            let prompt = Markup(source);
            assert!(!prompt.html().contains("<script"), "markup in a prompt did not stay text");
            prompt.latex();
        }
    }
}
