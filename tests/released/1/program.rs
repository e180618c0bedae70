//! A program that uses the whole of release 1's Rust API.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use nerode::{
    Assignment, Comparison, Error, Grades, Language, Plus, ProblemGrade, ReadOptions, Repair, Status,
    StudentGrade,
};

/// `stored` is a copy of this folder, and is written to.
pub fn run(stored: &Path) {
    traits();
    enums();
    languages().unwrap();
    errors(stored);
    grades(stored).unwrap();
    teams_and_variants(stored).unwrap();
}

fn traits() {
    fn shared<T: Clone + Debug + Send + Sync + Unpin + 'static>() {}
    fn value<T: Clone + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static>() {}
    fn partial_eq<T: PartialEq>() {}
    fn eq<T: Eq>() {}
    fn key<T: Copy + Eq + Hash>() {}
    fn error<T: std::error::Error + Display>() {}
    shared::<Grades>();
    value::<Assignment>();
    value::<Comparison>();
    value::<Error>();
    value::<Language>();
    value::<Plus>();
    value::<ProblemGrade>();
    value::<ReadOptions>();
    value::<Repair>();
    value::<Status>();
    value::<StudentGrade>();
    partial_eq::<ProblemGrade>();
    partial_eq::<StudentGrade>();
    eq::<Comparison>();
    eq::<Repair>();
    key::<Plus>();
    key::<Status>();
    error::<Error>();
    let _: fn() -> ExitCode = nerode::run;
}

fn enums() {
    // No wildcard: `Plus` is exhaustive, so a new variant would break this match.
    let name = |plus| match plus {
        Plus::Auto => "auto",
        Plus::Union => "union",
        Plus::Repeat => "repeat",
    };
    assert_eq!(name(Plus::default()), "auto");
    assert_eq!([Plus::Auto as u8, Plus::Union as u8, Plus::Repeat as u8], [0, 1, 2]);

    let statuses = [
        (Status::Correct, "correct"),
        (Status::Wrong, "wrong"),
        (Status::WrongForm, "wrong-form"),
        (Status::Unreadable, "unreadable"),
        (Status::Undecided, "undecided"),
        (Status::Missing, "missing"),
    ];
    for (status, expected) in statuses {
        let name: &'static str = status.name();
        assert_eq!(name, expected);
        assert_eq!(serde_json::to_value(status).unwrap(), expected);
    }
    assert_eq!(statuses.map(|(status, _)| status as u8), [0, 1, 2, 3, 4, 5]);
    assert!(statuses.windows(2).all(|pair| pair[0].0 < pair[1].0 && pair[0].0.cmp(&pair[1].0).is_lt()));
}

fn languages() -> Result<(), Error> {
    let options: ReadOptions = ReadOptions::new().alphabet("ba");
    let key: Language = Language::read("(a+b)*b", &options)?;
    let comparison: Comparison = key.compare(&Language::read("S -> aS | b | a", &options)?)?;
    let Comparison { equivalent, only_first, only_second, .. } = comparison;
    let (equivalent, only_first, only_second): (bool, Vec<String>, Vec<String>) =
        (equivalent, only_first, only_second);
    assert!(!equivalent);
    // Shortest first, and then `b` before `a`.
    assert_eq!(only_first[..4], ["bb", "bbb", "bab", "abb"]);
    assert_eq!(only_second[..2], ["a", "aa"]);
    let states: usize = key.minimal_states()?;
    assert_eq!(states, 2);
    assert_eq!(Language::read("a*", &ReadOptions::default())?.minimal_states()?, 1);
    assert_eq!(Language::read("a*", &options)?.minimal_states()?, 2);

    for (plus, meant) in [(Plus::Auto, "a|b"), (Plus::Union, "a|b"), (Plus::Repeat, "aa*b")] {
        let options = ReadOptions::default().plus(plus);
        assert!(Language::read("a+b", &options)?.compare(&Language::read(meant, &options)?)?.equivalent);
    }
    Ok(())
}

fn errors(stored: &Path) {
    let error: Error = Language::read("S -> aSb | ε", &ReadOptions::new()).unwrap_err();
    let code: &str = error.code();
    assert_eq!(code, "not-linear");
    let boxed: Box<dyn std::error::Error + Send + Sync> = error.into();
    assert!(!boxed.to_string().is_empty());

    let unsound = stored.join("unsound.toml");
    std::fs::write(&unsound, "alphabet = 'ab'\n[[problem]]\nid = 'q1'\nkey = ['a', 'b']\n").unwrap();
    assert_eq!(Assignment::load(unsound).unwrap_err().code(), "unsound-assignment");
    assert_eq!(Assignment::load("no such file.toml").unwrap_err().code(), "cannot-read");
    assert_eq!(Assignment::load(stored.join("copies/forms.toml")).unwrap_err().code(), "student-copy");
}

fn grades(stored: &Path) -> Result<(), Error> {
    let folder: PathBuf = stored.join("assignments/settings");
    let assignment: Assignment = Assignment::load(folder.join("assignment.toml").as_path())?;
    let points: f64 = assignment.points();
    assert_eq!(points, 50.0);
    let grades: Grades = assignment.grade(folder.join("class").to_str().unwrap())?;
    // The grades borrow nothing.
    drop(assignment);

    fn sendable<T: Send + Sync + Unpin>(value: T) -> T {
        value
    }
    let students: Vec<StudentGrade> = sendable(grades.students()).collect();
    assert_eq!(students.iter().map(|student| &student.id).collect::<Vec<_>>(), ["ada", "bo", "cy", "di"]);
    let StudentGrade { id, name, late, group, score, problems, .. } = students[2].clone();
    let fields: (String, Option<String>, bool, Option<String>, f64) = (id, name, late, group, score);
    assert_eq!(fields, ("cy".to_owned(), Some("Cy Closure".to_owned()), true, None, 37.0));
    let problems: Vec<ProblemGrade> = problems;
    assert!(problems.len() == 5 && problems.iter().all(|problem| problem.status == Status::Correct));

    // `abba(baa)*`, for the key `abba(bab)*`.
    let ProblemGrade { id, status, score, review, wrongly_accepted, wrongly_rejected, repair, .. } =
        students[1].problems[3].clone();
    let fields: (String, Status, bool) = (id, status, review);
    assert_eq!(fields, ("q4".to_owned(), Status::Wrong, false));
    let score: f64 = score;
    assert!((0.0..=5.0).contains(&score));
    let words: [Vec<String>; 2] = [wrongly_accepted, wrongly_rejected];
    assert_eq!([&words[0][0], &words[1][0]], ["abbabaa", "abbabab"]);
    let repair: Option<Repair> = repair;
    let Repair { edits, answer, .. } = repair.unwrap();
    let (edits, answer): (usize, String) = (edits, answer);
    assert_eq!(edits, 1);
    let read = |text: &str| Language::read(text, &ReadOptions::new().alphabet("ab"));
    assert!(read(&answer)?.compare(&read("abba(bab)*")?)?.equivalent);

    let out = stored.join("written");
    let (): () = grades.write_reports(&out)?;
    for file in ["index.html", "grades.csv", "results.json", "students/bo.html", "students/bo.md"] {
        assert!(out.join(file).is_file(), "{file}");
    }
    Ok(())
}

fn teams_and_variants(stored: &Path) -> Result<(), Error> {
    let grades = Assignment::load(stored.join("folders/single.toml"))?.grade(stored.join("folders/class"))?;
    let groups: Vec<Option<String>> = grades.students().map(|student| student.group).collect();
    assert!(groups[0].is_some() && groups[0] == groups[1] && groups[2].is_none());

    let folder = stored.join("assignments/variants");
    let grades = Assignment::load(folder.join("assignment.toml"))?.grade(folder.join("class"))?;
    assert_eq!(grades.students().map(|student| student.score).collect::<Vec<_>>(), [6.0; 3]);
    Ok(())
}
