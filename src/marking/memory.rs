//! What one run into a folder tells the next, and whose results the next leaves as they are.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use serde::{Deserialize, Serialize};

use super::{Intake, Job, earlier};
use crate::assignment::Origin;
use crate::diagnostic::{Code, Diagnostic};
use crate::output;
use crate::problem::credit::rounded;
use crate::report::json;
use crate::report::stored::{self, Stored};
use crate::report::upload::Ledger;

pub(super) const JOB: &str = "reports";

#[derive(Serialize, Deserialize)]
pub(super) struct Memory {
    pub origin: Origin,
    pub ledger: Ledger,
    #[serde(default, skip_serializing_if = "Apart::is_empty")]
    pub apart: Apart,
}

/// Those last graded by `--only`, perhaps from a download of their own, each with the attempt that counted.
pub(super) type Apart = BTreeMap<String, Vec<u32>>;

impl Memory {
    /// `None` for a folder that holds no earlier run. Of one by release 1, only the title is known.
    pub fn recall(folder: &Path) -> Option<Self> {
        let of_release_1 = || {
            Some(Self {
                origin: Origin::titled(earlier::stored(folder)?.title),
                ledger: Ledger::new(),
                apart: Apart::new(),
            })
        };
        output::recall(folder, JOB).or_else(of_release_1)
    }
}

impl Intake {
    /// Makes this a later run into the folder of `job`. With `only`, no other student is graded. Nor is one
    /// whose work this download lacks, or has an older attempt of.
    pub(super) fn resume(&mut self, job: &Job) -> Result<(), Diagnostic> {
        let (folder, only) = (&job.folder(), &job.only);
        self.origin = Origin::new(&self.assignment, Some(&job.spec));
        let memory = Memory::recall(folder);
        if job.out.is_none() {
            self.origin.claim(folder, memory.as_ref().map(|memory| &memory.origin))?;
        }
        let mut stored = Stored::default();
        if !only.is_empty() {
            if output::has_run(folder, JOB) {
                stored = self.comparable(folder).ok_or_else(|| cannot_keep(folder))?;
            }
            self.choose(only)?;
            if let Some(student) = stored.students().find(|student| self.has_lost_work(student, &stored)) {
                return Err(work_is_gone(&student.id));
            }
            stored.students.retain(|student| self.class.find(&student.read.id).is_none());
        } else if let Some(Memory { origin, apart, .. }) = memory
            && self.origin.continues(&origin)
            && !(self.class.enrolment.absent.is_empty() && apart.is_empty())
        {
            stored = self.comparable(folder).unwrap_or_default();
            let is_superseded = |student: &stored::Student| {
                let attempt = self.class.find(&student.id).map(|place| &self.class.students[place].attempt);
                apart
                    .get(&student.id)
                    .is_some_and(|counted| attempt.is_none_or(|own| !own.is_empty() && own < counted))
            };
            let stays =
                |student: &&stored::Student| self.has_lost_work(student, &stored) || is_superseded(student);
            let staying: BTreeSet<String> =
                stored.students().filter(stays).map(|each| each.id.clone()).collect();
            stored.students.retain(|student| staying.contains(&student.read.id));
            stored.notices.clear();
            self.class.set_aside(|work| staying.contains(&work.student.id));
        }
        let kept: BTreeSet<String> = stored.students().map(|student| student.id.clone()).collect();
        stored.roster.absent.retain(|id| kept.contains(id));
        stored.roster.unmatched.retain(|id| kept.contains(id));
        stored.notices.retain(|old| self.class.notices.iter().all(|new| new.path != old.read.path));
        self.class.set_aside.extend(kept);
        self.kept = stored;
        Ok(())
    }

    /// Sets aside all others. A team has one piece of work, and on a platform one grade, so it stays together.
    fn choose(&mut self, ids: &[String]) -> Result<(), Diagnostic> {
        let (mut students, mut teams) = (BTreeSet::new(), BTreeSet::new());
        for id in ids {
            let work = &self.class.students
                [self.class.place_of(id.trim()).map_err(|error| error.about("`--only`"))?];
            students.insert(work.student.id.clone());
            teams.extend(work.group.clone());
        }
        self.class.set_aside(|work| {
            !students.contains(&work.student.id)
                && !work.group.as_ref().is_some_and(|team| teams.contains(team))
        });
        Ok(())
    }

    /// Whether a student of the roster had work then, and has none now. Work that is in doubt is not lost.
    fn has_lost_work(&self, student: &stored::Student, then: &Stored) -> bool {
        let has_no_doubt = |place: usize| self.class.students[place].notices.is_empty();
        !then.roster.absent.contains(&student.id)
            && self.class.enrolment.absent.contains(&student.id)
            && self.class.find(&student.id).is_some_and(has_no_doubt)
    }

    /// The last run's results, if they are for the problems and points that the assignment has now.
    fn comparable(&self, folder: &Path) -> Option<Stored> {
        let now =
            || self.assignment.problems.iter().map(|problem| (problem.id.clone(), rounded(problem.points)));
        let fits = |student: &stored::Student| {
            student.problems.iter().map(|answer| (answer.id.clone(), answer.points)).eq(now())
        };
        earlier::stored(folder).filter(|stored| stored.students().all(fits))
    }
}

fn work_is_gone(id: &str) -> Diagnostic {
    Diagnostic::error(
        Code::NoStudents,
        format!("`{id}` had work in the last run, but this download has none of theirs"),
    )
    .hint("give the download that has it; nothing was changed")
    .hint(format!("to grade them as missing, put an empty file `{id}.txt` into this one"))
}

fn cannot_keep(folder: &Path) -> Diagnostic {
    let file = folder.join(json::FILE);
    let message = format!(
        "`--only` keeps the others' results from `{}`, which is missing, damaged, or for other problems or points",
        file.display()
    );
    Diagnostic::error(Code::NoEarlierResults, message).hint(
        "grade the whole class, with `json` among the `--reports`; or choose another folder with `--out`",
    )
}
