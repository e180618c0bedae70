//! Which grade and comment each row of the instructor's sheet gets.

use std::collections::BTreeMap;

use super::{Uploads, brief};
use crate::diagnostic::{Diagnostic, counted};
use crate::grading::StudentResult;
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
    Review,
    Absent,
    Excused,
    Locked,
    NoRow,
    Zero,
    Replaced,
    OwnComment,
}

impl Case {
    /// `left` says what becomes of a row that gets no grade.
    fn text(self, left: &str) -> String {
        match self {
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

impl Uploads<'_> {
    /// Says what was written, and who is not in it. The rows of `gradebook` are the first of the class's roster.
    pub fn write_gradebook(&self, gradebook: &Gradebook) -> Result<Vec<Remark>, Diagnostic> {
        let (enrolment, points) = (&self.results.enrolment, rounded(self.assignment.points()));
        let scale = gradebook.maximum.filter(|&maximum| maximum > 0.0 && points > 0.0 && maximum != points);
        let mut rowless: BTreeMap<&str, &StudentResult> =
            self.results.students.iter().map(|result| (result.student.id.as_str(), result)).collect();
        let mut cases: BTreeMap<Case, Vec<String>> = BTreeMap::new();
        let mut entry = |(row, id): (usize, &String)| {
            let student = rowless.remove(id.as_str())?;
            let mut note = |case| cases.entry(case).or_default().push(who(&student.student));
            let left = [
                (enrolment.absent.contains(id), Case::Absent),
                (gradebook.is_excused(row), Case::Excused),
                (gradebook.is_locked(row), Case::Locked),
                (self.holds_back(student), Case::Review),
            ];
            if let Some((_, case)) = left.into_iter().find(|(applies, _)| *applies) {
                note(case);
                return None;
            }
            let scaled =
                |maximum: f64| ((student.score() / points * maximum * 100.0).round() / 100.0).min(maximum);
            let grade = rounded(scale.map_or(student.score(), scaled));
            if gradebook.grade(row).is_some_and(|earlier| (earlier - grade).abs() > 0.005) {
                note(Case::Replaced);
            }
            if grade == 0.0 && gradebook.platform == Platform::Moodle {
                note(Case::Zero);
            }
            let comment = gradebook.comment(row).and_then(|earlier| {
                let free = earlier.is_empty() || earlier.contains(SIGNATURE);
                if !free {
                    note(Case::OwnComment);
                }
                free.then(|| comment(student, &self.views.of(student)))
            });
            Some(Entry { grade, comment })
        };
        let entries: Vec<Option<Entry>> =
            enrolment.ids.iter().take(gradebook.roster.rows.len()).enumerate().map(&mut entry).collect();
        for (_, result) in rowless.into_iter().filter(|(id, _)| !enrolment.absent.contains(*id)) {
            cases.entry(Case::NoRow).or_default().push(who(&result.student));
        }

        let path = format!("upload/{}", safe_file(&gradebook.file_name, &["csv", "tsv", "xls", "txt"]));
        let (grades, platform) = (counted(entries.iter().flatten().count(), "grade"), gradebook.platform);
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
        let left = if gradebook.drops_rows() { "left out" } else { "left as it was" };
        remarks
            .extend(cases.into_iter().filter_map(|(case, names)| Remark::listing(&case.text(left), names)));
        Ok(remarks)
    }
}

fn comment(student: &StudentResult, view: &StudentView) -> String {
    let mut lines = vec![format!("{SIGNATURE}: {}", view.score)];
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
