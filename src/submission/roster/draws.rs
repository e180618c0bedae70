//! Whose sheet each piece of work answers, where problems vary.
//!
//! A sheet is drawn from the id in the handouts' roster. A download knows students by other ids, so work
//! gets its sheet only through that roster, or from a plain folder that bears the id itself.

use rustc_hash::FxHashMap;

use super::Roster;
use super::identity::{self, Identity, Match};
use super::join::remedy;
use crate::diagnostic::{Code, Diagnostic};
use crate::submission::{Class, Draws, Student, Submission};

const GIVE_ROSTER: &str = "give `--roster FILE`, the very file that the handouts were made from";

/// For a class with no roster.
pub fn draws_by_name(class: &Class) -> Result<Draws, Diagnostic> {
    let students = || class.students.iter().map(|work| &work.student);
    if students().any(|student| student.account.is_some()) {
        return Err(needs_roster("a platform's download need not know students by the ids on their sheets"));
    }
    // `sue (2)` is a second download, or a second Sue.
    let is_copy = |id: &str| {
        let number = id.strip_suffix(')').and_then(|rest| rest.rsplit_once('('));
        number.is_some_and(|(_, number)| number.parse::<usize>().is_ok())
    };
    if let Some(Student { id, .. }) =
        students().find(|student| student.id.contains(char::is_whitespace) && !is_copy(&student.id))
    {
        return Err(needs_roster(&format!("`{id}` looks like a name, not the id on a sheet")));
    }
    Ok(students()
        .filter(|student| is_copy(&student.id))
        .map(|student| (student.id.clone(), Vec::new()))
        .collect())
}

pub fn needs_roster(cause: &str) -> Diagnostic {
    Diagnostic::error(Code::VariantsNeedRoster, format!("problems vary by student, and {cause}"))
        .hint(GIVE_ROSTER)
}

impl Roster {
    /// Marks these as the students who were given sheets, so that a merge keeps their ids.
    pub fn of_handouts(mut self) -> Self {
        self.rows.iter_mut().for_each(|row| row.sheet = Some(row.draw_id().to_owned()));
        self
    }

    /// `class` is enrolled by this roster. It fails where most work has no sheet.
    pub fn draws(&self, class: &Class) -> Result<Draws, Diagnostic> {
        let enrolment = &class.enrolment;
        let sheets: FxHashMap<&String, &String> = enrolment
            .ids
            .iter()
            .zip(&self.rows)
            .filter_map(|(id, row)| Some((id, row.sheet.as_ref()?)))
            .collect();
        let sheet = |work: &Submission| sheets.get(&work.student.id).map(|&sheet| sheet.clone());
        let handed_in = || class.students.iter().filter(|work| !enrolment.absent.contains(&work.student.id));
        let unknown: Vec<&Student> =
            handed_in().filter(|work| sheet(work).is_none()).map(|work| &work.student).collect();
        if unknown.len() > 1 && 2 * unknown.len() > handed_in().count() {
            return Err(unmatched(&unknown, handed_in().count()));
        }
        let mut teams: FxHashMap<&String, Vec<String>> = FxHashMap::default();
        for work in &class.students {
            work.group.iter().for_each(|group| teams.entry(group).or_default().extend(sheet(work)));
        }
        let draw = |work: &Submission| match &work.group {
            Some(group) => teams[group].clone(),
            None => Vec::from_iter(sheet(work)),
        };
        Ok(class.students.iter().map(|work| (work.student.id.clone(), draw(work))).collect())
    }

    /// The sheets of those among `students` who are surely on it.
    pub fn sheets_of(&self, students: &[Student]) -> Vec<String> {
        let people: Vec<Identity> = students.iter().map(Identity::of_student).collect();
        let sheet = |found| match found {
            Match::Row(place) => Some(self.rows[place].draw_id().to_owned()),
            Match::Doubtful(_) | Match::Nobody => None,
        };
        identity::find(&people, &self.rows).into_iter().filter_map(sheet).collect()
    }
}

fn unmatched(unknown: &[&Student], all: usize) -> Diagnostic {
    let cause = format!(
        "{} of {all} submissions, such as `{}`, fit nobody on the roster",
        unknown.len(),
        unknown[0].id
    );
    needs_roster(&cause).hint(remedy(unknown[0]))
}
