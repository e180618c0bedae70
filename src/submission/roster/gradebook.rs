//! A platform's exported sheet, and the column of it that takes this assignment's grades.

use std::path::Path;

use super::headings::{ColumnRole, words};
use super::platform::{Item, participant_column};
use super::sheet::Sheet;
use super::status::{Status, says_no};
use super::{NamedColumn, Platform, Roster, rows};
use crate::diagnostic::{Code, Diagnostic};
use crate::limits::Limits;
use crate::submission::{Account, Class, Notice};

#[derive(Clone, Debug)]
pub struct Gradebook {
    pub platform: Platform,
    pub file_name: String,
    pub roster: Roster,
    /// Of the grade column, where the sheet states it.
    pub maximum: Option<f64>,
    sheet: Sheet,
    /// The record of each row of the roster.
    records: Vec<usize>,
    grades: usize,
    comments: Option<usize>,
    /// Where Blackboard is told that a comment is HTML.
    comment_format: Option<usize>,
    decimal_comma: bool,
}

/// What becomes of one student's row.
pub enum Entry {
    Filled {
        grade: f64,
        /// HTML in ASCII, which every encoding can hold. `None` keeps the cell.
        comment: Option<String>,
    },
    AsItWas,
    LeftOut,
}

impl Gradebook {
    /// `title` is the assignment's.
    pub fn open(
        path: &Path,
        title: &str,
        named: &[NamedColumn],
        limits: &Limits,
    ) -> Result<Self, Diagnostic> {
        let file_name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
        let read = Sheet::open(path, named, limits).and_then(|sheet| Self::new(sheet, file_name, title));
        read.map_err(|error| error.about(path.display()))
    }

    fn new(sheet: Sheet, file_name: String, title: &str) -> Result<Self, Diagnostic> {
        let file_name = if sheet.is_converted {
            Path::new(&file_name).with_extension("csv").to_string_lossy().into_owned()
        } else {
            file_name
        };
        let platform = Platform::of(&sheet).ok_or_else(|| unknown_platform(&sheet))?;
        let (records, rows) = rows::read(&sheet, Some(platform))?.into_iter().unzip();
        let Item { column: grades, maximum: written, .. } = choose(&sheet, platform, title)?;
        let maximum = written.map(|text| number(text).ok_or_else(|| not_points(text))).transpose()?;

        let after = |steps: usize, heading: &str| {
            Some(grades + steps).filter(|&column| words(sheet.header.get(column)) == words(heading))
        };
        let (comments, comment_format) = match platform {
            Platform::Moodle => (sheet.column(ColumnRole::Comments), None),
            Platform::Blackboard => after(3, "Feedback to Learner").zip(after(4, "Feedback Format")).unzip(),
            Platform::Canvas | Platform::Brightspace => (None, None),
        };
        // Canvas and Moodle take a point in every language; Moodle may misread a comma.
        let mut numbers = sheet.records.iter().map(|record| record.get(grades)).chain(written);
        let decimal_comma = matches!(platform, Platform::Blackboard | Platform::Brightspace)
            && numbers.any(|text| text.contains(',') && !text.contains('.') && number(text).is_some());
        let roster = Roster { rows };
        Ok(Self {
            platform,
            file_name,
            roster,
            maximum,
            sheet,
            records,
            grades,
            comments,
            comment_format,
            decimal_comma,
        })
    }

    pub fn heading(&self) -> &str {
        self.sheet.header.get(self.grades)
    }

    /// The grade that a row of the roster has now, if it is a number.
    pub fn grade(&self, row: usize) -> Option<f64> {
        number(self.cell(row, self.grades))
    }

    /// As it is written: a number, a letter, or nothing.
    pub fn grade_text(&self, row: usize) -> &str {
        Some(self.cell(row, self.grades))
            .filter(|text| text.contains(char::is_alphanumeric))
            .unwrap_or_default()
    }

    pub fn is_excused(&self, row: usize) -> bool {
        ["ex", "excused", "exempt"].contains(&self.cell(row, self.grades).to_lowercase().as_str())
    }

    pub fn is_locked(&self, row: usize) -> bool {
        self.moodle_column(ColumnRole::Changeable).is_some_and(|column| says_no(self.cell(row, column)))
    }

    /// Whether it tells who was late.
    pub fn has_status(&self) -> bool {
        self.moodle_column(ColumnRole::Status).is_some()
    }

    /// Marks the work that was late, or was not submitted. These rows are the first of the class's roster.
    pub fn mark_status(&self, class: &mut Class) {
        let Some(column) = self.moodle_column(ColumnRole::Status) else { return };
        let rows = class.enrolment.ids.iter().take(self.records.len()).enumerate();
        for (row, id) in rows.filter(|(_, id)| !class.enrolment.absent.contains(*id)) {
            let Some(place) = class.find(id) else { continue };
            let work = &mut class.students[place];
            let (code, message) = match Status::read(self.cell(row, column)) {
                Status::Draft => (Code::Draft, "this work is a draft on Moodle, and was never submitted"),
                Status::NoSubmission if matches!(work.student.account, Some(Account::Moodle { .. })) => (
                    Code::DoubtfulStudent,
                    "the download has this work, but the worksheet says that there is none",
                ),
                Status::NoSubmission => continue,
                Status::Submitted(lateness) => {
                    work.lateness = work.lateness.max(lateness);
                    continue;
                }
            };
            let warning = Diagnostic::warning(code, message)
                .instructor_hint("check it in Moodle, and decide whether it counts");
            work.notices.push(Notice::new(work.student.display_name(), warning));
        }
    }

    fn moodle_column(&self, role: ColumnRole) -> Option<usize> {
        self.sheet.column(role).filter(|_| self.platform == Platform::Moodle)
    }

    /// Whether a row with no new grade is left out. In Moodle, its comment would replace a newer one.
    pub fn drops_rows(&self) -> bool {
        self.platform == Platform::Moodle
    }

    /// `None` where the sheet takes no comments.
    pub fn comment(&self, row: usize) -> Option<&str> {
        self.comments.map(|column| self.cell(row, column))
    }

    fn cell(&self, row: usize, column: usize) -> &str {
        self.sheet.records[self.records[row]].get(column)
    }

    /// The file as it was read, but for `entries`: one for each row of the roster.
    pub fn filled(&self, entries: Vec<Entry>) -> Vec<u8> {
        let changes = self.records.iter().zip(entries).filter_map(|(&record, entry)| {
            let Entry::Filled { grade, comment } = entry else {
                return matches!(entry, Entry::LeftOut).then_some((record, None));
            };
            let grade = grade.to_string().replace('.', if self.decimal_comma { "," } else { "." });
            let mut cells = vec![(self.grades, grade)];
            if let Some(comment) = self.comments.zip(comment) {
                cells.push(comment);
                cells.extend(self.comment_format.map(|column| (column, "HTML".to_owned())));
            }
            cells.sort();
            Some((record, Some(cells)))
        });
        self.sheet.with_cells(changes)
    }
}

/// The column that the user named; else the one with the assignment's title; else the only one.
fn choose<'a>(sheet: &'a Sheet, platform: Platform, title: &str) -> Result<Item<'a>, Diagnostic> {
    let (items, named) = (platform.items(sheet), sheet.named(ColumnRole::Grade));
    let wanted = named.unwrap_or(title);
    let (heading, wanted_words) = (|item: &Item| sheet.header.get(item.column), words(wanted));
    let fits = |item: &&Item| words(item.title) == wanted_words || words(heading(item)) == wanted_words;
    let fitting: Vec<&Item> = items.iter().filter(fits).collect();
    let message = match (&fitting[..], &items[..]) {
        ([item], _) => return Ok((*item).clone()),
        ([], [item]) if named.is_none() => return Ok(item.clone()),
        (_, []) => {
            let message = format!("no column of this {} sheet takes points", platform.name());
            return Err(Diagnostic::error(Code::GradebookColumn, message).hint(
                "create the assignment on the platform, graded in points, and export the sheet again",
            ));
        }
        ([], _) => format!("no grade column is called `{wanted}`"),
        _ => format!("several grade columns are called `{wanted}`"),
    };
    let choices: Vec<String> = items.iter().map(|item| format!("--column {:?}", heading(item))).collect();
    Err(Diagnostic::error(Code::GradebookColumn, message)
        .hint(format!("choose one:\n{}", choices.join("\n"))))
}

fn unknown_platform(sheet: &Sheet) -> Diagnostic {
    if participant_column(sheet).is_none() {
        let message = "this is not a sheet that Canvas, Moodle, Blackboard or Brightspace exports";
        return Diagnostic::error(Code::UnknownGradebook, message)
            .hint("give the export unchanged; from Moodle, the assignment's grading worksheet")
            .hint("for a plain list of students, use `--roster`");
    }
    let message = "this looks like a Moodle worksheet, but its grade and maximum columns were not both found";
    Diagnostic::error(Code::GradebookColumn, message)
        .hint("name them: `--column grade=HEADING --column max=HEADING`; likewise `comments=` and `group=`")
        .hint("the assignment must be graded in points, not on a scale")
        .hint(sheet.headings())
}

fn not_points(maximum: &str) -> Diagnostic {
    Diagnostic::error(
        Code::GradebookColumn,
        format!("the grade column's maximum, `{maximum}`, is not a number"),
    )
    .hint("set the assignment to be graded in points, and export the sheet again")
}

/// The last point or comma is the decimal mark, and any other parts thousands.
fn number(text: &str) -> Option<f64> {
    let (whole, fraction) = text.rsplit_once(['.', ',']).unwrap_or((text, "0"));
    let whole = whole.replace(|c: char| c.is_whitespace() || ".,'".contains(c), "");
    let has_digit = text.contains(|c: char| c.is_ascii_digit());
    format!("{whole}.{fraction}").parse().ok().filter(|number: &f64| has_digit && number.is_finite())
}

#[cfg(test)]
mod tests {
    #[test]
    fn numbers_are_read_with_either_decimal_mark() {
        let texts = ["7", "6,50", "1.200,5", "1,200.5", "", "-", "EX", "(read only)"];
        let numbers = [Some(7.0), Some(6.5), Some(1200.5), Some(1200.5), None, None, None, None];
        assert_eq!(texts.map(super::number), numbers);
    }
}
