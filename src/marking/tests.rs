//! A regrade gives what a fresh run would, though the class's files are gone.

use std::fs;

use super::*;
use crate::assignment::{Environment, parse};
use crate::limits::Limits;
use crate::problem::{Answer, Status};
use crate::report::json;

const BO_Q1: AnswerId = AnswerId { student: 1, problem: 0 };

fn assignment(second_key: &str) -> Assignment {
    let source = format!(
        "alphabet = 'ab'\ncredit = 'none'\n[[problem]]\nid = 'q1'\nkey = 'a*'\n[[problem]]\nid = 'q2'\nkey = '{second_key}'"
    );
    parse(&source, &Environment { name: "", read_file: &|_| unreachable!(), limits: &Limits::default() })
        .unwrap()
}

fn marking(assignment: Assignment, overrides: Option<&str>) -> Marking {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("ada.txt"), "# q1\na*\n# q2\nab").unwrap();
    fs::write(folder.path().join("bo.txt"), "# q1\n(a*\n# q2\nba").unwrap();
    let intake = Intake::read(assignment, folder.path(), &ClassLists::default(), &Limits::default()).unwrap();
    let overrides = overrides.map(|source| intake.read_overrides(source, folder.path()).unwrap().0);
    Marking::new(intake, overrides, Detail::Feedback, &|_| ())
}

fn json(marking: &Marking) -> String {
    let mut bytes = Vec::new();
    json::write(marking.assignment(), marking.results(), &Default::default(), &mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

fn statuses(marking: &Marking) -> Vec<Status> {
    marking.results().answers().map(|answer| answer.assessment.status).collect()
}

/// For each answer, whether its assessment was made again.
fn reassessed(before: &Marking, after: &Marking) -> Vec<bool> {
    let pairs = before.results().answers().zip(after.results().answers());
    pairs.map(|(before, after)| !Arc::ptr_eq(&before.assessment, &after.assessment)).collect()
}

#[test]
fn one_answer_is_regraded_and_the_regrade_can_be_undone() {
    let before = marking(assignment("ab"), None);
    let mut after = before.clone();
    after.regrade_answer(
        BO_Q1,
        Some(Entry { transcription: Some(Answer::from_text("(a*)")), ..Entry::default() }),
    );
    assert_eq!(statuses(&before), [Status::Correct, Status::Correct, Status::Unreadable, Status::Wrong]);
    assert_eq!(statuses(&after), [Status::Correct, Status::Correct, Status::Correct, Status::Wrong]);
    assert_eq!(reassessed(&before, &after), [false, false, true, false]);
    let typed = "[[override]]\nstudent = 'bo'\nproblem = 'q1'\ntranscription = '(a*)'";
    assert_eq!(json(&after), json(&marking(assignment("ab"), Some(typed))));

    after.regrade_answer(BO_Q1, None);
    assert_eq!(json(&after), json(&before));
}

#[test]
fn one_problem_is_regraded_by_another_key_and_keeps_its_overrides() {
    let overrides = Some("[[override]]\nstudent = 'ada'\nproblem = 'q2'\nscore = 0.5");
    let before = marking(assignment("ab"), overrides);
    let mut after = before.clone();
    let revised = &assignment("ba").problems[1];
    let reweighted = Problem { points: 0.25, ..Problem::clone(revised) };
    assert_eq!(after.regrade_problem(&Arc::new(reweighted)), Err(NeedsIntake));
    assert_eq!(after.regrade_problem(revised), Ok(()));
    assert_eq!(statuses(&after), [Status::Correct, Status::Wrong, Status::Unreadable, Status::Correct]);
    assert_eq!(Vec::from_iter(after.results().students.iter().map(|student| student.score())), [1.5, 1.0]);
    assert_eq!(reassessed(&before, &after), [false, true, false, true]);
    assert_eq!(json(&after), json(&marking(assignment("ba"), overrides)));
}
