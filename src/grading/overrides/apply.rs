//! Puts overrides into a graded class.

use std::cell::OnceCell;
use std::collections::BTreeSet;
use std::sync::Arc;

use rayon::prelude::*;

use super::entries::{Entry, Mark, Overrides, Target};
use super::{policies, release1};
use crate::assignment::Assignment;
use crate::diagnostic::{Code, Diagnostic, Severity};
use crate::grading::groups::Mistake;
use crate::grading::results::Applied;
use crate::grading::{
    AnswerId, AnswerResult, Assessor, Fingerprint, Results, Scope, StudentResult, variants,
};
use crate::limits::Limits;
use crate::panics::contained;
use crate::problem::credit::{Share, rounded};
use crate::problem::{Lateness, Rubric, Status};
use crate::submission::{Files, Notice};
use crate::tasks::Assessment;

/// What the overrides did for one student.
#[derive(Default)]
struct Effect<'a> {
    used: Vec<&'a Target>,
    closed_by_group: Vec<AnswerId>,
}

impl Overrides {
    /// `results` are those of the class that the file was checked against.
    pub fn apply(&self, results: &mut Results, assignment: &Assignment, assessor: &Assessor) {
        let rubrics = Vec::from_iter(assignment.problems.iter().map(|problem| self.rubric(problem)));
        let students = results.students.par_iter_mut().enumerate();
        let effects: Vec<Effect> = students
            .map(|(place, student)| {
                let is_absent = results.enrolment.absent.contains(&student.student.id);
                self.apply_to_student(place, student, is_absent, &rubrics, assignment, assessor)
            })
            .collect();
        let mut used: BTreeSet<&Target> = effects.iter().flat_map(|effect| effect.used.clone()).collect();
        used.extend(results.notices.iter_mut().filter_map(|notice| self.apply_to_file(notice, None)));
        let unused =
            self.entries.iter().filter(|(target, entry)| !used.contains(target) && entry.item.is_none());
        let unused = BTreeSet::from_iter(unused.map(|(_, entry)| entry.place))
            .into_iter()
            .map(|place| self.describe(place))
            .collect();
        let closed_by_group = effects.into_iter().flat_map(|effect| effect.closed_by_group).collect();
        results.overrides = Some(Applied { entries: self.entries.len(), unused, closed_by_group });
    }

    fn apply_to_student(
        &self,
        student: usize,
        result: &mut StudentResult,
        is_absent: bool,
        rubrics: &[Rubric],
        assignment: &Assignment,
        assessor: &Assessor,
    ) -> Effect<'_> {
        let mut effect = Effect::default();
        let in_release_1 = OnceCell::new();
        for (problem, answer) in result.answers.iter_mut().enumerate() {
            let id = AnswerId { student, problem };
            if let Some((target, entry)) = self.entries.get_key_value(&Target::Answer(id)) {
                effect.used.push(target);
                let still_fits = |earlier: &Fingerprint| match entry.files {
                    _ if *earlier == answer.fingerprint => true,
                    Some(files) => files == Fingerprint::of_files(&answer.files),
                    None => in_release_1
                        .get_or_init(|| as_in_release_1(&answer.files, assignment, &assessor.limits))
                        .get(problem)
                        .is_some_and(|possible| possible.contains(earlier)),
                };
                match entry.written_for.filter(|earlier| entry.judges_text() && !still_fits(earlier)) {
                    Some(earlier) => lapse(answer, earlier),
                    None => apply_own(entry, answer, result.lateness, &rubrics[problem], assessor),
                }
                (answer.overridden.excused, answer.overridden.variant) =
                    (entry.excused, entry.variant.is_some());
                answer.overridden.assigned = entry.source.is_some();
                answer.other_variant = variants::other(&assignment.problems[problem], &answer.assessment);
            }
            for (target, entry) in self.groups_of(problem, answer) {
                effect.used.push(target);
                let was_open = answer.review;
                apply_group(entry, answer, result.lateness, &rubrics[problem]);
                effect.closed_by_group.extend((was_open && !answer.review).then_some(id));
            }
        }
        let has_work = !is_absent || result.answers.iter().any(AnswerResult::is_entered);
        for (problem, answer) in result.answers.iter_mut().enumerate() {
            if let Some((target, entry)) = self.entries.get_key_value(&Target::Problem(problem)) {
                effect.used.push(target);
                if entry.full_marks && has_work {
                    policies::give_full_marks(entry, answer, result.lateness);
                }
            }
        }
        policies::fill_in_excused(&mut result.answers);
        if let Some((target, entry)) = self.entries.get_key_value(&Target::Student(student)) {
            effect.used.push(target);
            policies::apply_to_whole(entry, result);
        }
        result.answers.iter_mut().for_each(|answer| tell_if_marked(answer, result.decided.total.is_some()));
        effect
            .used
            .extend(result.notices.iter_mut().filter_map(|notice| self.apply_to_file(notice, Some(student))));
        effect
    }

    /// What is said of the rubric of `answer` and of its groups, as text that changes when they do.
    pub fn shared_with(&self, answer: &AnswerResult) -> String {
        let groups = self.groups_of(answer.problem.variant_id.problem, answer);
        let marks = Vec::from_iter(groups.iter().map(|(_, entry)| (&entry.mark, &entry.comment)));
        format!("{:?} {marks:?}", self.rubric(&answer.problem))
    }

    fn groups_of(&self, problem: usize, answer: &AnswerResult) -> Vec<(&Target, &Entry)> {
        let target = |mistake| Target::Group { problem, variant: answer.problem.variant_label(), mistake };
        Mistake::all_of(&answer.assessment)
            .filter_map(|mistake| self.entries.get_key_value(&target(mistake)))
            .collect()
    }

    fn apply_to_file(&self, notice: &mut Notice, owner: Option<usize>) -> Option<&Target> {
        let target = |student, fingerprint| Target::File { path: notice.path.clone(), student, fingerprint };
        // Only a file that an entry names is fetched.
        let (first, _) = self.entries.range(target(None, None)..).next()?;
        if !matches!(first, Target::File { path, .. } if *path == notice.path) {
            return None;
        }
        let now = Some(Fingerprint::of_file(notice.original.as_ref()));
        let (target, entry) = [(owner, now), (owner, None), (None, now), (None, None)]
            .into_iter()
            .find_map(|(student, fingerprint)| self.entries.get_key_value(&target(student, fingerprint)))?;
        if entry.reviewed {
            settle(&mut notice.diagnostic);
        }
        Some(target)
    }
}

/// After a fault there are none, so the entries lapse and their answers go to review.
fn as_in_release_1(files: &Files, assignment: &Assignment, limits: &Limits) -> Vec<Vec<Fingerprint>> {
    files.read(|uploads, unopened| {
        contained("checking an override", || release1::fingerprints(uploads, unopened, assignment, limits))
            .unwrap_or_default()
    })
}

fn lapse(answer: &mut AnswerResult, earlier: Fingerprint) {
    let message = "the instructor's override was written for an earlier answer, and is not applied";
    answer.notes.push(Diagnostic::warning(Code::OverrideOutdated, message));
    (answer.overridden.outdated, answer.review) = (Some(earlier), true);
}

fn apply_own(
    entry: &Entry,
    answer: &mut AnswerResult,
    lateness: Lateness,
    rubric: &Rubric,
    assessor: &Assessor,
) {
    if let Some(typed) = &entry.transcription {
        (_, answer.assessment) = assessor.assess(&answer.problem, typed);
        answer.score = answer.problem.score(&answer.assessment.share, lateness);
        answer.overridden.transcribed = true;
        if let Some(source) = &mut answer.source {
            source.first_line = 1;
        }
        close_review(answer);
        answer.review = answer.assessment.review;
    }
    entry.mark.iter().for_each(|mark| apply_mark(mark, Scope::Student, answer, lateness, rubric));
    if entry.mark.is_some() || entry.reviewed {
        close_review(answer);
    }
    answer.comment.clone_from(&entry.comment);
}

/// Gives what the student's own entry left unsaid.
fn apply_group(entry: &Entry, answer: &mut AnswerResult, lateness: Lateness, rubric: &Rubric) {
    answer.comment = answer.comment.take().or_else(|| entry.comment.clone());
    if entry.also_accept && answer.assessment.status == Status::Wrong {
        let assessment = answer.assessment.accepted(&answer.problem.settings);
        let score = answer.problem.score(&assessment.share, lateness);
        answer.score = answer.overridden.score.map_or(score, |_| answer.score);
        (answer.assessment, answer.overridden.also_accepted) = (Arc::new(assessment), true);
        answer.review &= answer.overridden.outdated.is_some();
    }
    let Some(mark) = entry.mark.as_ref().filter(|_| answer.overridden.score.is_none()) else { return };
    apply_mark(mark, Scope::Group, answer, lateness, rubric);
    if answer.overridden.outdated.is_none() {
        close_review(answer);
    }
}

fn apply_mark(mark: &Mark, scope: Scope, answer: &mut AnswerResult, lateness: Lateness, rubric: &Rubric) {
    let problem = &answer.problem;
    let (score, lateness) = match mark {
        Mark::Final(score) => (*score, None),
        Mark::Earned(score) => (*score, Some(lateness)),
        Mark::Rubric(ids) => {
            answer.rubric = rubric.0.iter().filter(|item| ids.contains(&item.id)).cloned().collect();
            (rubric.score(&answer.rubric, problem.points), Some(lateness))
        }
    };
    answer.score =
        match lateness.filter(|&lateness| problem.settings.scoring.penalty(lateness) > 0.0 && score > 0.0) {
            Some(lateness) => {
                let share = Share { fraction: score / problem.points, ..Share::all_or_nothing(false) };
                problem.score(&share, lateness).min(rounded(score))
            }
            None => rounded(score),
        };
    (answer.overridden.score, answer.overridden.earned) = (Some(scope), lateness.map(|_| rounded(score)));
}

/// An answer to a manual problem stays open until it has a score, or needs none.
fn tell_if_marked(answer: &mut AnswerResult, has_total: bool) {
    if answer.problem.kind.is_manual() && answer.overridden.score.is_some() {
        answer.assessment =
            Arc::new(Assessment { status: Status::Marked, ..Assessment::clone(&answer.assessment) });
    }
    answer.review |= answer.assessment.status == Status::Unmarked && !answer.overridden.excused && !has_total;
}

pub(super) fn close_review(answer: &mut AnswerResult) {
    answer.review = false;
    answer.notes.iter_mut().for_each(settle);
}

/// A warning that the instructor has dealt with is only a note, and needs no remedy.
pub(super) fn settle(diagnostic: &mut Diagnostic) {
    if diagnostic.severity > Severity::Note {
        diagnostic.severity = Severity::Note;
        diagnostic.hints.clear();
    }
}
