//! Gives a class the ids and names of its roster, and the students who handed in nothing.

use rustc_hash::FxHashSet;

use super::headings::words;
use super::identity::{self, Identity, Match};
use super::{Roster, Row};
use crate::diagnostic::{Code, Diagnostic};
use crate::submission::distinct_ids::DistinctIds;
use crate::submission::{Account, Class, Enrolment, Notice, Student, Submission};

impl Roster {
    /// Those who handed in nothing get `problems` missing answers.
    pub fn enrol(&self, class: &mut Class, problems: usize) -> Enrolment {
        let (submissions, members): (Vec<_>, Vec<_>) =
            self.share_among_teams(std::mem::take(&mut class.students)).into_iter().unzip();
        let people = submissions.iter().zip(&members).map(|(submission, member)| {
            member.map_or_else(|| Identity::of_student(&submission.student), Identity::of_row)
        });
        let matches = identity::find(&people.collect::<Vec<_>>(), &self.rows);

        let mut ids = DistinctIds::default();
        let mut enrolment = Enrolment {
            ids: self.rows.iter().map(|row| ids.claim(&row.id)).collect(),
            ..Enrolment::default()
        };
        let mut work: Vec<Option<Submission>> = vec![None; self.rows.len()];
        let is_plain = self.rows.iter().all(|row| row.account.is_none());
        let mut in_doubt = FxHashSet::default();
        for ((mut submission, found), member) in submissions.into_iter().zip(matches).zip(members) {
            let candidates = match found {
                Match::Row(place)
                    if member.is_some() || !is_chance_number(&submission.student, &self.rows[place]) =>
                {
                    work[place] = Some(submission);
                    continue;
                }
                Match::Row(place) => vec![place],
                Match::Doubtful(places) => places,
                Match::Nobody => Vec::new(),
            };
            if is_plain {
                enrolment.remedy = Some(remedy(&submission.student));
            }
            submission.student.id = ids.claim(&submission.student.id);
            let names = candidates.iter().map(|&place| enrolment.ids[place].clone()).collect();
            enrolment.unmatched.push((submission.student.id.clone(), names));
            in_doubt.extend(candidates);
            class.students.push(submission);
        }
        for (place, (row, work)) in self.rows.iter().zip(work).enumerate() {
            let id = enrolment.ids[place].clone();
            let mut submission = work.unwrap_or_else(|| {
                enrolment.absent.insert(id.clone());
                let (student, answers) = (Student::default(), vec![None; problems]);
                Submission {
                    student,
                    lateness: Default::default(),
                    attempt: Vec::new(),
                    group: None,
                    answers,
                    notices: Vec::new(),
                    files: Default::default(),
                }
            });
            let student = &mut submission.student;
            student.id = id;
            student.name = row.name.clone().or(student.name.take());
            student.email = row.email.clone().or(student.email.take());
            submission.notices.extend(in_doubt.contains(&place).then(doubt));
            class.students.push(submission);
        }
        class.students.sort_by(|a, b| a.student.id.cmp(&b.student.id));
        enrolment
    }
}

/// Moodle numbers groups and participants apart, and anew for each assignment. So a number under another name proves nothing.
fn is_chance_number(student: &Student, row: &Row) -> bool {
    let (Some(Account::Moodle { participant, name: owner }), Some(folder), Some(name)) =
        (&student.account, &student.name, &row.name)
    else {
        return false;
    };
    let is_anonymous = *folder == format!("{owner} {participant}");
    let (folder, name) = (words(folder), words(name));
    let shared = name.iter().take(8).filter(|word| folder.contains(word)).count();
    row.account.is_some() && !is_anonymous && folder.concat() != name.concat() && shared < name.len().min(2)
}

/// How to match the work of this student, who fits no row.
pub(super) fn remedy(student: &Student) -> &'static str {
    match &student.account {
        Some(Account::Canvas { anonymous: true, .. }) => {
            "post the grades or end anonymous grading, and download again: an anonymous download names nobody"
        }
        Some(Account::Canvas { .. }) => {
            "add `--gradebook` with Canvas's export, which ties its user ids to your roster"
        }
        Some(Account::Moodle { .. }) => {
            "add `--gradebook` with this assignment's grading worksheet; if marking is anonymous, reveal the identities and download again"
        }
        Some(Account::MoodleGroup { .. }) => {
            "add `--gradebook` with this assignment's grading worksheet, which lists each group's members"
        }
        Some(Account::Blackboard { .. }) => {
            "add a column of user names to the roster, or `--gradebook` with the Grade Center's export"
        }
        Some(Account::Brightspace { .. }) => {
            "spell the roster's names as Brightspace does, since most of its downloads have no ids"
        }
        Some(Account::Gradescope { .. }) => {
            "add a column with the students' Gradescope email addresses to the roster"
        }
        None => "name each folder by the student's id on the roster",
    }
}

/// It names nobody, since the student reads it too.
fn doubt() -> Notice {
    let message = "some work could not be matched to one student, and may belong here";
    let diagnostic = Diagnostic::warning(Code::DoubtfulStudent, message);
    Notice::new("roster", diagnostic)
}
