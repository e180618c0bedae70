//! Chooses among the things that could be one problem's answer.

use std::cell::Cell;

use crate::assignment::Problem;
use crate::diagnostic::{Code, Diagnostic};
use crate::language::compare;
use crate::limits::{Limit, Limits};
use crate::panics::contained;
use crate::problem::Answer;
use crate::submission::{Content, FoundAnswer, Notice};
use crate::tasks::Understood;
use crate::text::prose::is_only_words;

const MOST_TRIED: usize = 24;

pub struct Candidate<'a> {
    pub answer: FoundAnswer,
    pub file: &'a Content,
}

/// The first that can be read. Where another could say something else, the answer goes to review.
pub fn choose(
    mut candidates: Vec<Candidate>,
    problem: &Problem,
    limits: &Limits,
    notices: &mut Vec<Notice>,
) -> Option<FoundAnswer> {
    if candidates.len() < 2 {
        return candidates.pop().map(|candidate| candidate.answer);
    }
    // Reading may take as long as grading, so a flood of candidates is not read to its end.
    let (tried, bytes) = (Cell::new(0), Cell::new(0));
    let reads = |answer: &Answer| {
        tried.update(|tried| tried + 1);
        bytes.update(|bytes| bytes + answer.text().len());
        let read = || problem.task.try_read(answer, &problem.settings, limits).is_ok();
        (tried.get() <= MOST_TRIED && bytes.get() <= limits.get(Limit::AnswerSize))
            .then(|| contained("reading an answer", read).unwrap_or(false))
    };
    let merit = |candidate: &Candidate| match &candidate.answer.content {
        Ok(answer) if reads(answer) == Some(true) => 0,
        Ok(answer) if !is_only_words(answer.text()) => 1,
        Err(error) if error.code == Code::PastLimit => 1,
        Err(_) => 2,
        Ok(_) => 3,
    };
    candidates.sort_by_cached_key(|candidate| (merit(candidate), is_printed(&candidate.answer)));
    let Candidate { mut answer, file } = candidates.remove(0);
    let place = |answer: &FoundAnswer| match answer.source.first_line {
        1 => format!("`{}`", answer.source.path),
        line => format!("`{}`, line {line}", answer.source.path),
    };
    for other in candidates {
        let is_pair = is_printed(&answer) != is_printed(&other.answer);
        let harmless = match (&answer.content, &other.answer.content) {
            (Ok(own), Ok(other))
                if is_pair && reads(own) == Some(true) && !differ(own, other, problem, limits) =>
            {
                Some(if is_printed(&answer) { "the source of a printout" } else { "a printout" })
            }
            (Ok(own), Ok(other)) if lines(own).eq(lines(other)) => Some("a copy"),
            (_, Ok(other)) if is_only_words(other.text()) && reads(other) == Some(false) => Some("a remark"),
            (Ok(_), Err(error)) if error.code == Code::NotMachineReadable => Some("a picture or a printout"),
            _ => None,
        };
        let diagnostic = if let Some(kind) = harmless {
            Diagnostic::note(
                Code::NotUsed,
                format!("taken for {kind}; `{}` was graded from {}", problem.id, place(&answer)),
            )
        } else {
            let message = format!(
                "`{}` has another answer in {}; {} was graded",
                problem.id,
                place(&other.answer),
                place(&answer)
            );
            let warning = Diagnostic::warning(Code::TwoAnswers, message)
                .file_hint("remove the one that should not count");
            answer.notes.push(warning);
            answer.source.original = Some(file.clone());
            Diagnostic::note(Code::NotUsed, format!("another answer to `{}`, not graded", problem.id))
        };
        notices.push(Notice {
            original: Some(other.file.clone()),
            ..Notice::new(other.answer.source.path, diagnostic)
        });
    }
    Some(answer)
}

/// Students often hand in a PDF or an SVG file with its source.
fn is_printed(answer: &FoundAnswer) -> bool {
    !answer.source.regions.is_empty()
        || answer.content.as_ref().is_ok_and(|own| own.outline().figures().next().is_some())
}

/// Whether both can be read, and then as different things.
fn differ(one: &Answer, other: &Answer, problem: &Problem, limits: &Limits) -> bool {
    let settings = &problem.settings;
    let read = |answer| Some(problem.task.preview(answer, settings, limits).ok()?.understood);
    let is_same = || match (read(one)?, read(other)?) {
        (Understood::Language(one), Understood::Language(other)) => {
            let compared = compare(&one.language, &other.language, &settings.alphabet, limits);
            Some(compared.is_ok_and(|comparison| comparison.is_equivalent()))
        }
        (Understood::Text(one), Understood::Text(other)) => Some(one == other),
        _ => Some(false),
    };
    contained("reading an answer", is_same).is_ok_and(|is_same| is_same == Some(false))
}

fn lines(answer: &Answer) -> impl Iterator<Item = &str> {
    answer.text().trim().lines().map(str::trim_end)
}
