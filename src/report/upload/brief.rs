//! A student's feedback in a few lines, for a cell of a sheet or a small file.

use std::fmt::{self, Display, Formatter};

use crate::diagnostic::Severity;
use crate::grading::{AnswerResult, StudentResult};
use crate::render::blocks::Block;
use crate::render::plain::block;
use crate::report::plain::PlainPreface;
use crate::report::student_view::{ACCOUNT, INSTRUCTOR, Section, StudentView};
use crate::report::wording::rubric_item;

/// The verdict, with the first words on which the answer errs, where `reveal` shows them; then the
/// instructor's comment.
pub fn lines(answer: &AnswerResult, section: &Section) -> Vec<String> {
    let mut line = format!("{}: {}, {}", section.id, section.badge.label, section.score);
    for block in &section.blocks {
        if let Block::Words(list) = block {
            line += &format!(". {}: {}", list.caption, list.words[..list.words.len().min(3)].join(", "));
        }
    }
    let comment = answer.comment.iter().flat_map(|comment| comment.lines()).map(str::to_owned);
    std::iter::once(line).chain(answer.rubric.iter().map(rubric_item)).chain(comment).collect()
}

/// A text that says first what it is, since Canvas shows it under the name of the student's own file.
pub struct Brief<'a>(pub &'a StudentResult, pub &'a StudentView);

impl Display for Brief<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Self(student, view) = self;
        writeln!(f, "Feedback on {}, as plain text. This is not the file that you handed in.", view.title)?;
        write!(f, "{}: {}\n{}", view.student, view.score, PlainPreface(view))?;
        for (answer, section) in student.answers.iter().zip(&view.sections) {
            writeln!(f, "\n{}", lines(answer, section).join("\n"))?;
            let parts = section.blocks.chunk_by(|_, next| !matches!(next, Block::Heading(_)));
            let findings =
                parts.filter(|part| !matches!(part[0], Block::Heading(ACCOUNT | INSTRUCTOR))).flatten();
            let is_remedy =
                |each: &&Block| matches!(each, Block::Note(_) | Block::List(_) | Block::Pointer(_));
            let mut remedies = Vec::from_iter(findings.filter(is_remedy));
            // Where the mistake is matters more than how the answer was read.
            remedies.sort_by_key(|each| matches!(each, Block::Note(note) if note.severity < Severity::Error));
            let most = if answer.score < answer.problem.points { 3 } else { 0 };
            remedies.into_iter().take(most).try_for_each(|each| block(f, each))?;
        }
        Ok(())
    }
}
