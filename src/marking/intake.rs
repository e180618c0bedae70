//! An assignment and its class, read and matched to the roster, but not yet graded.

use std::path::Path;

use super::earlier::Earlier;
use crate::assignment::{Assignment, Origin};
use crate::diagnostic::{Code, Diagnostic, Failure};
use crate::grading::AnswerId;
use crate::grading::overrides::Overrides;
use crate::limits::Limits;
use crate::report::autograder::Autograder;
use crate::report::stored::Stored;
use crate::submission::{self, Class, Draws, Gradebook, NamedColumn, PackedSpec, Roster, SpecFile};

/// The files that say who is in the class, besides its work.
#[derive(Default)]
pub struct ClassLists<'a> {
    pub roster: Option<&'a Path>,
    pub gradebook: Option<&'a Path>,
    pub columns: &'a [NamedColumn],
}

#[derive(Clone, Debug)]
pub struct Intake {
    pub(super) assignment: Assignment,
    pub(super) class: Class,
    pub(super) gradebook: Option<Gradebook>,
    pub(super) limits: Limits,
    pub(super) origin: Origin,
    /// The results of an earlier run that stay as they are.
    pub(super) kept: Stored,
}

impl Intake {
    fn new(assignment: Assignment, class: Class, gradebook: Option<Gradebook>, limits: &Limits) -> Self {
        let origin = Origin::new(&assignment, None);
        Self { assignment, class, gradebook, limits: limits.clone(), origin, kept: Stored::default() }
    }

    pub fn read(
        assignment: Assignment,
        submissions: &Path,
        lists: &ClassLists,
        limits: &Limits,
    ) -> Result<Self, Diagnostic> {
        let (gradebook, roster) = lists.open(&assignment, limits)?;
        let ids = roster.as_ref().map(Roster::ids).unwrap_or_default();
        let mut class = submission::collect(submissions, &assignment, &ids, limits)?;
        if let Some(roster) = &roster {
            class.enrolment = roster.enrol(&mut class, assignment.problems.len());
        }
        gradebook.iter().for_each(|gradebook| gradebook.mark_status(&mut class));
        if assignment.varies() {
            class.draws = match &roster {
                Some(roster) => roster.draws(&class)?,
                None => submission::draws_by_name(&class)?,
            };
        }
        Ok(Self::new(assignment, class, gradebook, limits))
    }

    /// The one submission that a platform gives to a bundle.
    pub fn on_platform(
        packed: PackedSpec,
        submission: &Path,
        platform: Autograder,
        limits: &Limits,
    ) -> Result<Self, Diagnostic> {
        let assignment = packed.parse(limits)?;
        let mut work = submission::collect_one(submission, &assignment, limits)?;
        if platform == Autograder::Gradescope {
            work.lateness = submission::lateness_on_gradescope(submission);
        }
        let sheets = match platform {
            Autograder::Gradescope => packed
                .roster
                .map(|roster| roster.sheets_of(&submission::submitters_on_gradescope(submission))),
            Autograder::Prairielearn => {
                submission::sheet_on_prairielearn(submission).map(|sheet| vec![sheet])
            }
        };
        let draws = Draws::from([(work.student.id.clone(), sheets.unwrap_or_default())]);
        let class = Class { students: vec![work], draws, ..Class::default() };
        Ok(Self::new(assignment, class, None, limits))
    }

    /// An entry without a fingerprint is tied to the answer that the last run into `reports` graded.
    /// The warning tells where there was no such run.
    pub fn read_overrides(
        &self,
        files: &[SpecFile],
        reports: &Path,
    ) -> Result<(Overrides, Option<Diagnostic>), Failure> {
        let Self { assignment, class, limits, .. } = self;
        let mut overrides = Overrides::parse(files, assignment, class, limits)?;
        if !overrides.lacks_fingerprints() {
            return Ok((overrides, None));
        }
        let Some(earlier) = Earlier::from_results(reports) else {
            let message =
                "overrides with no `fingerprint` are applied unchecked, as there is no earlier results.json";
            let warning = Diagnostic::warning(Code::OverrideUnchecked, message)
                .hint("paste entries from the class page, so that a changed answer is noticed");
            return Ok((overrides, Some(warning)));
        };
        overrides.assume_fingerprints(|AnswerId { student, problem }| {
            earlier.fingerprint(&class.students[student].student.id, &assignment.problems[problem].id)
        });
        Ok((overrides, None))
    }
}

impl ClassLists<'_> {
    /// The gradebook, and one roster of everyone in either file, with the gradebook's rows first.
    fn open(
        &self,
        assignment: &Assignment,
        limits: &Limits,
    ) -> Result<(Option<Gradebook>, Option<Roster>), Diagnostic> {
        let (for_roster, for_gradebook): (Vec<_>, Vec<_>) = (self.columns.iter().cloned())
            .partition(|column| self.gradebook.is_none() || self.roster.is_some() && column.is_for_roster());
        let open = |path| Gradebook::open(path, &assignment.title, &for_gradebook, limits);
        let gradebook = self.gradebook.map(open).transpose()?;
        let roster = self.roster.map(|path| Roster::open(path, &for_roster, limits)).transpose()?;
        if assignment.varies() && roster.is_none() && gradebook.is_some() {
            let error = submission::needs_roster("a gradebook need not lead with the ids on their sheets");
            return Err(error.hint("if they were made from the gradebook, give it as `--roster` too"));
        }
        let rosters = gradebook.iter().map(|book| book.roster.clone()).chain(roster.map(Roster::of_handouts));
        let roster = rosters.reduce(Roster::merged);
        Ok((gradebook, roster))
    }
}
