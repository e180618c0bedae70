//! What one run into a folder tells the next, and whose results the next leaves as they are.

use std::collections::BTreeSet;
use std::path::Path;

use serde::{Deserialize, Serialize};

use super::{Intake, earlier};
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
}

impl Memory {
    /// `None` for a folder that holds no earlier run. Of one by release 1, only the title is known.
    pub fn recall(folder: &Path) -> Option<Self> {
        let of_release_1 =
            || Some(Self { origin: Origin::titled(earlier::stored(folder)?.title), ledger: Ledger::new() });
        output::recall(folder, JOB).or_else(of_release_1)
    }
}

impl Intake {
    /// Makes this a later run into `folder`. `spec` is the assignment's file, if the folder is named after it.
    /// With `only`, no other student is graded. Nor is one whose work has gone from the download.
    pub fn resume(&mut self, folder: &Path, spec: Option<&Path>, only: &[String]) -> Result<(), Diagnostic> {
        self.origin = Origin::new(&self.assignment, spec);
        let before = Memory::recall(folder).map(|memory| memory.origin);
        self.origin.claim(folder, before.as_ref())?;
        let mut stored = Stored::default();
        if !only.is_empty() {
            if before.is_some() {
                stored = self.comparable(folder).ok_or_else(|| cannot_keep(folder))?;
            }
            let chosen = only.iter().map(|id| Ok(&self.class.students[self.class.place_of(id.trim())?]));
            let chosen =
                chosen.collect::<Result<Vec<_>, Diagnostic>>().map_err(|error| error.about("`--only`"))?;
            // A team has one piece of work, and on a platform one grade.
            let teams: BTreeSet<String> = chosen.iter().filter_map(|work| work.group.clone()).collect();
            let ids: BTreeSet<String> = chosen.iter().map(|work| work.student.id.clone()).collect();
            let is_in_team =
                |group: &Option<String>| group.as_ref().is_some_and(|group| teams.contains(group));
            self.class.set_aside(|work| !ids.contains(&work.student.id) && !is_in_team(&work.group));
            stored.students.retain(|student| self.class.find(&student.read.id).is_none());
        } else if !self.class.enrolment.absent.is_empty()
            && before.is_some_and(|before| self.origin.repeats(&before))
        {
            stored = self.comparable(folder).unwrap_or_default();
            // Work that may be theirs, but is in doubt, has not gone.
            let has_nothing = |id: &String| {
                self.class.enrolment.absent.contains(id)
                    && self.class.find(id).is_some_and(|place| self.class.students[place].notices.is_empty())
            };
            let is_gone = |student: &stored::Student| {
                !stored.roster.absent.contains(&student.id) && has_nothing(&student.id)
            };
            let gone: BTreeSet<String> =
                stored.students().filter(|each| is_gone(each)).map(|each| each.id.clone()).collect();
            stored.students.retain(|student| gone.contains(&student.read.id));
            stored.notices.clear();
            self.class.set_aside(|work| gone.contains(&work.student.id));
        }
        let kept: BTreeSet<String> = stored.students().map(|student| student.id.clone()).collect();
        stored.roster.absent.retain(|id| kept.contains(id));
        stored.roster.unmatched.retain(|id| kept.contains(id));
        stored.notices.retain(|old| self.class.notices.iter().all(|new| new.path != old.read.path));
        self.class.set_aside.extend(kept);
        self.kept = stored;
        Ok(())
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
