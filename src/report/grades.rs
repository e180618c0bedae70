//! `grades.csv`: one row for each student.

use std::io::{self, Write};

use crate::assignment::Assignment;
use crate::grading::Results;
use crate::problem::credit::rounded;

pub const FILE: &str = "grades.csv";

pub fn write(assignment: &Assignment, results: &Results, out: &mut dyn Write) -> io::Result<()> {
    let mut sheet = csv::Writer::from_writer(out);
    let problems = assignment.problems.iter().map(|problem| problem.id.as_str());
    sheet.write_record(
        ["student", "name"].into_iter().chain(problems).chain(["total", "review"]).map(inert),
    )?;
    for result in &results.students {
        let scores = result.answers.iter().map(|answer| answer.score).chain([result.score()]);
        let answers = result.answers.iter().filter(|answer| answer.review).map(|answer| &answer.problem.id);
        let files = result.notices.iter().filter(|notice| notice.needs_review());
        let review: Vec<&str> = answers.chain(files.map(|notice| &notice.path)).map(String::as_str).collect();

        let mut row = vec![inert(&result.student.id), inert(result.student.name.as_deref().unwrap_or(""))];
        row.extend(scores.map(|score| rounded(score).to_string()));
        row.push(inert(&review.join(", ")));
        sheet.write_record(row)?;
    }
    sheet.flush()
}

/// With an apostrophe before whatever could begin a formula, also for a spreadsheet that splits cells
/// at another separator than ours.
pub fn inert(text: &str) -> String {
    let mut cell = String::with_capacity(text.len());
    let mut at_start = true;
    for character in text.chars() {
        if at_start && "=+-@＝＋－＠".contains(character) {
            cell.push('\'');
        }
        cell.push(character);
        let skipped = character.is_whitespace() || character.is_control() || character == '"';
        at_start = ",;\t\r\n".contains(character) || (at_start && skipped);
    }
    cell
}

#[cfg(test)]
mod tests {
    #[test]
    fn no_cell_begins_a_formula() {
        for (text, cell) in [
            ("ann-lee@example.edu", "ann-lee@example.edu"),
            ("=1+1", "'=1+1"),
            ("-2", "'-2"),
            (" \t@SUM(A1)", " \t'@SUM(A1)"),
            ("a;\"=1", "a;\"'=1"),
            ("a\n+1", "a\n'+1"),
        ] {
            assert_eq!(super::inert(text), cell);
        }
    }
}
