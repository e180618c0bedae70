//! Which grade and comment each row of the instructor's sheet gets.

use std::collections::BTreeMap;

use super::ledger::{LastScore, LastScores, Ledger, Sent, is_same};
use super::{Uploads, brief};
use crate::diagnostic::{Diagnostic, counted};
use crate::grading::{Scope, StudentResult};
use crate::output::digest;
use crate::output::file_name::safe_file;
use crate::problem::credit::rounded;
use crate::report::remark::{Remark, who};
use crate::report::student_view::StudentView;
use crate::submission::{Entry, Gradebook, Platform};

/// Tells our comments from the instructor's own.
const SIGNATURE: &str = "Graded by nerode";

/// What the instructor is told about a student's row.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Case {
    Theirs,
    Pending,
    Review,
    Absent,
    Excused,
    Locked,
    NoRow,
    Restored,
    Zero,
    Capped,
    Replaced,
    OwnComment,
}

impl Case {
    /// `left` says what becomes of a row that gets no grade.
    fn text(self, left: &str) -> String {
        match self {
            Self::Theirs => {
                "Grade kept, since nerode did not give it (to replace it, empty the cell, or set their score by an override)".into()
            }
            Self::Pending => "Left out as unchanged, though the export lacks their grade (run without `--changed` to send it again)".into(),
            Self::Restored => "Not graded now, but given their last grade again, which the export lacks".into(),
            Self::Capped => "Moodle takes no grade above the maximum, so bonus points are cut off".into(),
            Self::Review => format!("Row {left}, for an open review (`--include-reviews` fills it)"),
            Self::Absent => format!("Row {left}, since no work matches it"),
            Self::Excused => format!("Row {left}, since the student is excused"),
            Self::Locked => format!("Row {left}, since the grade is locked or overridden in Moodle"),
            Self::Zero => "Recent versions of Moodle skip a grade of 0, so enter it there by hand".into(),
            Self::NoRow => "Graded, but given no row of the sheet".into(),
            Self::Replaced => "An earlier, different grade is replaced".into(),
            Self::OwnComment => "Your own comment is kept".into(),
        }
    }
}

/// Fills the rows one by one.
struct Filler<'a, 'run> {
    uploads: &'a Uploads<'run>,
    gradebook: &'a Gradebook,
    /// `None` on the first run, which replaces any grade.
    earlier: Option<&'a LastScores>,
    /// The column's maximum, where it is not the assignment's.
    scale: Option<f64>,
    /// A digest of the grades that the sheet came with.
    export: String,
    cases: BTreeMap<Case, Vec<String>>,
}

impl Filler<'_, '_> {
    fn note(&mut self, case: Case, student: &StudentResult) {
        self.cases.entry(case).or_default().push(who(&student.student));
    }

    fn grade(&self, score: f64) -> f64 {
        let points = rounded(self.uploads.assignment.points());
        let scaled = |maximum: f64| (score / points * maximum * 100.0).round() / 100.0;
        // Rounding alone must not pass the maximum.
        rounded(self.scale.map_or(score, |maximum| {
            if score > points { scaled(maximum) } else { scaled(maximum).min(maximum) }
        }))
    }

    fn untouched(&self) -> Entry {
        if self.gradebook.drops_rows() || self.uploads.options.changed {
            Entry::LeftOut
        } else {
            Entry::AsItWas
        }
    }

    /// For a student whom this run does not grade. An older export must not bring back an older grade.
    fn kept(&mut self, row: usize, id: &str, sent: Option<&Sent>) -> Entry {
        let Some((sent, &grade)) = sent.and_then(|sent| Some((sent, sent.grades.last()?))) else {
            return self.untouched();
        };
        let is_older = match self.gradebook.grade(row) {
            Some(theirs) => !is_same(theirs, grade) && sent.may_replace(theirs, &self.export),
            None => self.gradebook.grade_text(row).is_empty(),
        };
        match self.untouched() {
            Entry::AsItWas if is_older && self.uploads.options.only => {
                self.cases.entry(Case::Restored).or_default().push(id.to_owned());
                Entry::Filled { grade, comment: None }
            }
            untouched => untouched,
        }
    }

    fn graded(&mut self, row: usize, student: &StudentResult, sent: &mut Sent) -> Entry {
        let Self { uploads, gradebook, .. } = *self;
        let left = [
            (!uploads.results.has_work(student), Case::Absent),
            (gradebook.is_excused(row), Case::Excused),
            (gradebook.is_locked(row), Case::Locked),
            (uploads.holds_back(student), Case::Review),
        ];
        if let Some((_, case)) = left.into_iter().find(|(applies, _)| *applies) {
            self.note(case, student);
            return self.untouched();
        }
        let whole = self.grade(student.score());
        let most = gradebook.maximum.filter(|&most| most > 0.0 && gradebook.platform == Platform::Moodle);
        let grade = most.map_or(whole, |most| whole.min(most));
        let decisions = decisions(student);
        let is_old =
            self.last(student, sent).is_some_and(|last| last.was_overridden && last.score == student.score());
        let is_asked = decisions.is_some() && decisions != sent.decisions && !is_old;
        if !is_asked && self.is_theirs(row, student, sent, grade) {
            let line = format!(
                "{} has {}, where nerode gives {grade}",
                who(&student.student),
                gradebook.grade_text(row)
            );
            self.cases.entry(Case::Theirs).or_default().push(line);
            // Should the cell be emptied, the row has changed.
            sent.row = None;
            return self.untouched();
        }
        let feedback = Some(uploads.digest(student).to_owned());
        if uploads.options.changed && sent.row == feedback && sent.grades.last() == Some(&grade) {
            if !gradebook.grade(row).is_some_and(|theirs| is_same(theirs, grade)) {
                self.note(Case::Pending, student);
            }
            return Entry::LeftOut;
        }
        let other = gradebook.grade(row).filter(|&theirs| !is_same(theirs, grade));
        sent.replaced =
            other.filter(|&theirs| !sent.wrote(theirs)).map(|theirs| (theirs, self.export.clone()));
        sent.add(grade);
        (sent.decisions, sent.row) = (decisions, feedback);

        let earlier_comment = gradebook.comment(row);
        let is_free = |comment: &&str| comment.is_empty() || comment.contains(SIGNATURE);
        let cases = [
            (other.is_some(), Case::Replaced),
            (grade < whole, Case::Capped),
            (grade == 0.0 && gradebook.platform == Platform::Moodle, Case::Zero),
            (earlier_comment.is_some_and(|comment| !is_free(&comment)), Case::OwnComment),
        ];
        cases.into_iter().filter(|(applies, _)| *applies).for_each(|(_, case)| self.note(case, student));
        Entry::Filled {
            grade,
            comment: earlier_comment.filter(is_free).map(|_| comment(student, &uploads.views.of(student))),
        }
    }

    fn last(&self, student: &StudentResult, sent: &Sent) -> Option<&LastScore> {
        self.earlier?.get(&student.student.id).filter(|_| sent.grades.is_empty())
    }

    /// Whether a person has put a grade other than `grade` into the row.
    fn is_theirs(&self, row: usize, student: &StudentResult, sent: &Sent, grade: f64) -> bool {
        if self.earlier.is_none() {
            return false;
        }
        let Some(theirs) = self.gradebook.grade(row) else {
            return !self.gradebook.grade_text(row).is_empty();
        };
        let last = self.last(student, sent).map(|last| self.grade(last.score));
        !sent.may_replace(theirs, &self.export)
            && !last.into_iter().chain([grade]).any(|ours| is_same(ours, theirs))
    }
}

/// A digest of the overrides that are this student's alone and bear on their score; `None` if they have none.
fn decisions(student: &StudentResult) -> Option<String> {
    let answers = student.answers.iter().flat_map(|answer| {
        let overridden = answer.overridden;
        let decided = [
            (overridden.score == Some(Scope::Student)).then(|| answer.score.to_string()),
            overridden.transcribed.then(|| answer.assessment.answer.text().to_owned()),
            overridden.excused.then(|| "excused".to_owned()),
            answer.problem.variant_label().filter(|_| overridden.variant),
        ];
        decided.into_iter().flatten().map(|what| format!("{}: {what}\n", answer.problem.id))
    });
    let all: String = answers
        .chain(student.decided.lateness.then(|| student.lateness.describe()))
        .chain(student.decided.total.map(|total| total.to_string()))
        .collect();
    (!all.is_empty()).then(|| digest(all))
}

impl Uploads<'_> {
    /// Says what was written, and who is not in it. The rows of `gradebook` are the first of the class's roster.
    /// `earlier` has the scores of the last run, if there was one.
    pub fn write_gradebook(
        &self,
        gradebook: &Gradebook,
        earlier: Option<&LastScores>,
        ledger: &mut Ledger,
    ) -> Result<Vec<Remark>, Diagnostic> {
        let (enrolment, points) = (&self.results.enrolment, rounded(self.assignment.points()));
        let scale = gradebook.maximum.filter(|&maximum| maximum > 0.0 && points > 0.0 && maximum != points);
        let mut rowless: BTreeMap<&str, &StudentResult> =
            self.results.students.iter().map(|result| (result.student.id.as_str(), result)).collect();
        let export = digest(
            Vec::from_iter((0..gradebook.roster.rows.len()).map(|row| gradebook.grade_text(row))).join("\n"),
        );
        let mut filler = Filler { uploads: self, gradebook, earlier, scale, export, cases: BTreeMap::new() };
        let entry = |(row, id): (usize, &String)| match rowless.remove(id.as_str()) {
            Some(student) => filler.graded(row, student, ledger.entry(id.clone()).or_default()),
            None => filler.kept(row, id, ledger.get(id)),
        };
        let entries: Vec<Entry> =
            enrolment.ids.iter().take(gradebook.roster.rows.len()).enumerate().map(entry).collect();
        rowless
            .into_values()
            .filter(|result| self.results.has_work(result))
            .for_each(|result| filler.note(Case::NoRow, result));

        let path = format!("upload/{}", safe_file(&gradebook.file_name, &["csv", "tsv", "xls", "txt"]));
        let filled = entries.iter().filter(|entry| matches!(entry, Entry::Filled { .. })).count();
        let (grades, platform) = (counted(filled, "grade"), gradebook.platform);
        self.output.write(&path, |out| out.write_all(&gradebook.filled(entries)))?;
        let summary = format!("{grades} for {}, in the column `{}`", platform.name(), gradebook.heading());
        let mut remarks = vec![Remark::on_file(path, summary)];
        if let Some(maximum) = scale {
            remarks.push(Remark::new(format!(
                "The column is out of {maximum} and the assignment out of {points}, so grades are scaled to \
                 {maximum} and rounded to two decimals; reports keep the assignment's points"
            )));
        } else if gradebook.maximum != Some(points) {
            let text = format!("The column has no maximum to scale to, so grades are out of {points}");
            remarks.push(Remark::new(text));
        }
        if platform == Platform::Moodle {
            let text = "When you upload it, tick the box that allows updating records modified more recently";
            remarks.push(Remark::new(text.to_owned()));
        }
        let left = if matches!(filler.untouched(), Entry::LeftOut) { "left out" } else { "left as it was" };
        remarks.extend(
            filler.cases.into_iter().filter_map(|(case, names)| Remark::listing(&case.text(left), names)),
        );
        Ok(remarks)
    }
}

fn comment(student: &StudentResult, view: &StudentView) -> String {
    let mut lines = vec![format!("{SIGNATURE}: {}", view.score)];
    lines.extend_from_slice(&view.remarks);
    for (answer, section) in student.answers.iter().zip(&view.sections) {
        lines.extend(brief::lines(answer, section));
    }
    format!("<p>{}</p>", lines.iter().map(|line| escaped(line)).collect::<Vec<_>>().join("<br>"))
}

/// As HTML in ASCII, and with no sign that could begin a formula, wherever a spreadsheet splits it.
fn escaped(text: &str) -> String {
    let escape = |c: char| match c {
        ' ' | '.' | ',' | ':' | '/' | '(' | ')' | '_' | '0'..='9' | 'A'..='Z' | 'a'..='z' => c.to_string(),
        _ => format!("&#{};", u32::from(c)),
    };
    text.chars().map(escape).collect()
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_comment_holds_no_markup_and_no_formula() {
        assert_eq!(super::escaped("<b>,=1 ε"), "&#60;b&#62;,&#61;1 &#949;");
    }
}
