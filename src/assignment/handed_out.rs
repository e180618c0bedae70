//! The record of which variant each student was handed. It outranks the draw, which any edit to `vary` changes.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::{self, Display, Formatter};

use super::draw::canonical;
use super::{Assignment, Problem};
use crate::diagnostic::{Code, Diagnostic, counted};

/// As the file has it: the students, by a problem's id and a variant's label.
type Listed = BTreeMap<String, BTreeMap<String, BTreeSet<String>>>;

/// By a problem's id and a student's, each in the spelling that the draw uses, the label of a variant.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct HandedOut(BTreeMap<String, BTreeMap<String, String>>);

impl HandedOut {
    pub fn parse(text: &str) -> Result<Self, Diagnostic> {
        let listed: Listed = toml::from_str(text).map_err(|error| {
            Diagnostic::error(
                Code::TomlSyntax,
                format!("this record of the handouts is damaged: {}", error.message()),
            )
            .hint("restore it; without it, every student's variant is drawn afresh")
        })?;
        let mut record = Self::default();
        for (problem, variants) in listed {
            for (label, students) in variants {
                students.iter().for_each(|student| record.set(&problem, student, label.clone()));
            }
        }
        Ok(record)
    }

    fn set(&mut self, problem: &str, student: &str, label: String) {
        self.0.entry(problem.to_lowercase()).or_default().insert(canonical(student), label);
    }

    /// Notes that `student` is handed `problem`, if that is a variant.
    pub fn add(&mut self, student: &str, problem: &Problem) {
        problem.variant_label().into_iter().for_each(|label| self.set(&problem.id, student, label));
    }

    pub fn label(&self, problem: &Problem, student: &str) -> Option<&str> {
        self.0.get(&problem.id.to_lowercase())?.get(&canonical(student)).map(String::as_str)
    }

    /// Whether others were handed a sheet, and `student` was not.
    pub fn leaves_out(&self, student: &str) -> bool {
        !self.0.is_empty() && !self.0.values().any(|students| students.contains_key(&canonical(student)))
    }

    fn listed(&self) -> Listed {
        let mut listed = Listed::new();
        for (problem, students) in &self.0 {
            for (student, label) in students {
                listed
                    .entry(problem.clone())
                    .or_default()
                    .entry(label.clone())
                    .or_default()
                    .insert(student.clone());
            }
        }
        listed
    }

    /// Where `assignment` is no longer what was handed out. `file` is the record's name.
    pub fn differences(&self, assignment: &Assignment, file: &str) -> Vec<Diagnostic> {
        let afresh =
            format!("if the sheets have not gone out, delete `{file}` and run `nerode handout` again");
        let mut warnings = Vec::new();
        for (id, variants) in self.listed() {
            let Some(problem) = assignment.problems.iter().find(|problem| problem.id.to_lowercase() == id)
            else {
                let message =
                    format!("the handouts have a problem `{id}` that varies, and the assignment has none");
                let warning = Diagnostic::warning(Code::HandoutDiffers, message);
                warnings.push(
                    warning.hint(format!("if you renamed it, rename it in `{file}` too")).hint(&afresh),
                );
                continue;
            };
            let mut kept = 0;
            for (label, students) in variants {
                let Some(variant) = problem.variant(&label) else {
                    let students = Vec::from_iter(students).join(", ");
                    let message =
                        format!("`{id}` no longer has the variant {label}, which was handed to {students}");
                    let remedy = format!(
                        "put its values back into `vary`; or, to hand those students new sheets, delete its line from `{file}` and run `nerode handout`"
                    );
                    warnings.push(Diagnostic::warning(Code::HandoutDiffers, message).hint(remedy));
                    continue;
                };
                let is_redrawn =
                    |student: &&String| assignment.drawn(problem, student).variant_id != variant.variant_id;
                kept += students.iter().filter(is_redrawn).count();
            }
            if kept > 0 {
                let students = counted(kept, "student");
                let message = format!(
                    "`vary` or `seed` has changed since `{id}` was handed out; the handouts still count for {students}"
                );
                warnings.push(Diagnostic::note(Code::HandoutDiffers, message).hint(&afresh));
            }
        }
        warnings
    }
}

impl Display for HandedOut {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        writeln!(
            f,
            "# The variant that `nerode handout` gave each student. Grading follows it, so keep it beside the assignment.\n"
        )?;
        f.write_str(&toml::to_string(&self.listed()).map_err(|_| fmt::Error)?)
    }
}
