//! `grades.csv`: one row for each student.

use std::io::{self, Write};

use super::stored::Stored;
use crate::assignment::Assignment;
use crate::grading::Results;
use crate::problem::credit::rounded;

pub const FILE: &str = "grades.csv";

pub fn write(
    assignment: &Assignment,
    results: &Results,
    kept: &Stored,
    out: &mut dyn Write,
) -> io::Result<()> {
    let mut sheet = csv::Writer::from_writer(out);
    let problems = assignment.problems.iter().map(|problem| problem.id.as_str());
    sheet.write_record(
        ["student", "name"].into_iter().chain(problems).chain(["total", "review"]).map(inert),
    )?;
    let new = results.students.iter().map(|result| {
        let scores = result.answers.iter().map(|answer| answer.score).chain([result.score()]);
        let answers = result.answers.iter().filter(|answer| answer.review).map(|answer| &answer.problem.id);
        let files = result.notices.iter().filter(|notice| notice.needs_review());
        let review = answers.chain(files.map(|notice| &notice.path)).map(String::as_str).collect();
        (&result.student.id, &result.student.name, Vec::from_iter(scores), review)
    });
    let kept = kept.students().map(|student| {
        let scores = student.problems.iter().map(|answer| answer.score).chain([student.score]);
        (&student.id, &student.name, scores.collect(), student.open_reviews())
    });
    let mut rows = Vec::from_iter(new.chain(kept));
    rows.sort_by_key(|&(id, ..)| id);
    for (id, name, scores, review) in rows {
        let mut row = vec![inert(id), inert(name.as_deref().unwrap_or(""))];
        row.extend(scores.into_iter().map(|score| rounded(score).to_string()));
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
