//! How a score came about. It holds figures only, and no word of either language.

use crate::diagnostic::counted;
use crate::grading::{AnswerResult, StudentResult};
use crate::problem::credit::{Basis, Formula, MOST_EARNED, rounded};
use crate::problem::{Credit, Lateness, Status};
use crate::render::blocks::{Block, List};
use crate::render::prose::Prose;
use crate::render::text::visible;
use crate::report::wording::out_of;

/// Sentences on all of a student's work: its lateness, a total that was set, and the instructor's comment.
pub fn on_whole(result: &StudentResult) -> Vec<String> {
    let is_reduced =
        result.answers.iter().any(|answer| answer.problem.settings.scoring.penalty(result.lateness) > 0.0);
    let lateness = match (result.decided.lateness, result.lateness.describe()) {
        (true, lateness) => Some(format!("Your instructor counts this work as {lateness}.")),
        (false, lateness) => {
            is_reduced.then(|| format!("This work is {lateness}, so its scores bear the late penalty."))
        }
    };
    let total = |total| {
        format!("Your instructor set the total to {total}. The problems alone come to {}.", result.sum())
    };
    let comment = result.comment.iter().map(|comment| format!("From your instructor: {}", visible(comment)));
    lateness.into_iter().chain(result.decided.total.map(total)).chain(comment).collect()
}

/// Nothing, where the verdict says it all. `tells_guess` is whether to say how many parts a guess gets right.
pub fn account(answer: &AnswerResult, lateness: Lateness, tells_guess: bool) -> Option<Block> {
    let (problem, share) = (&answer.problem, &answer.assessment.share);
    let penalty = problem.settings.scoring.penalty(lateness);
    let late_work = match lateness {
        Lateness::Days(_) => format!("work that is {}", lateness.describe()),
        _ => "late work".to_owned(),
    };
    let score = out_of(answer.score, problem.points);
    if answer.overridden.excused {
        let text = format!("It counts at the rate that you scored on the other problems: {score}.");
        return (!problem.bonus).then(|| Block::paragraph(&text));
    }
    if answer.overridden.score.is_some() {
        let is_reduced = answer.overridden.earned.is_some() && penalty > 0.0;
        let less =
            if is_reduced { format!(", less {} for {late_work}", percent(penalty)) } else { String::new() };
        return Some(Block::paragraph(&format!("Your instructor set this score{less}: {score}.")));
    }
    let mut steps = match &share.basis {
        Basis::AllOrNothing
            if answer.assessment.status == Status::Wrong
                && problem.settings.scoring.credit == Credit::None =>
        {
            return Some(Block::paragraph("This problem gives no partial credit."));
        }
        Basis::AllOrNothing => Vec::new(),
        Basis::Trivial => {
            return Some(Block::paragraph(
                "A trivial answer earns no partial credit: a description, one that has a single state, or one that accepts no word, \
                 only the empty word, or every word over some symbols.",
            ));
        }
        Basis::WrongForm => {
            vec![format!("The right language in the wrong form earns {}.", percent(share.fraction))]
        }
        Basis::Formula(formula) => vec![reason(formula, share.fraction)],
        Basis::Parts(parts) => vec![format!(
            "You have {} of {} right{}. That earns {}.",
            parts.right,
            counted(parts.total, parts.unit),
            match parts.blind {
                0 => String::new(),
                _ if !tells_guess => ", but only those beyond a guess count".to_owned(),
                blind => format!(", and a guess or a copy of the question gets {blind}"),
            },
            percent(share.fraction)
        )],
    };
    let mut points = rounded(problem.points * share.fraction);
    if !steps.is_empty() {
        steps.push(format!(
            "Points: {} of {} is {points}.",
            percent(share.fraction),
            rounded(problem.points)
        ));
    }
    if penalty > 0.0 && points > 0.0 {
        points = rounded(problem.points * share.fraction * (1.0 - penalty));
        let (first, rest) = late_work.split_at(1);
        steps.push(format!(
            "{}{rest} loses {}, which leaves {points}.",
            first.to_uppercase(),
            percent(penalty)
        ));
    }
    if let Some(step) = problem.settings.scoring.step.filter(|_| points != rounded(answer.score)) {
        let limit = if (points - answer.score).abs() > step / 2.0 + 1e-6 {
            ", without passing the most it may earn"
        } else {
            ""
        };
        steps.push(format!("Rounded to a multiple of {}{limit}: {}.", rounded(step), rounded(answer.score)));
    }
    (!steps.is_empty()).then(|| Block::List(List(steps.iter().map(|step| Prose::new(step)).collect())))
}

fn reason(formula: &Formula, share: f64) -> String {
    let repair = formula.edits.map(|edits| format!("is {} away from a right one", counted(edits, "edit")));
    let words = match formula.by_words {
        0.85.. => "gets nearly every word right",
        0.5.. => "gets most words right",
        _ => "gets more words right than a guess would",
    };
    let facts = match (
        repair.filter(|_| formula.by_edits > 0.0 || formula.raised_to.is_some()),
        formula.by_words > 0.0,
    ) {
        (Some(repair), true) => format!("{repair}, and {words}"),
        (Some(repair), false) => repair,
        (None, true) => words.to_owned(),
        (None, false) => "is no nearer to a right one than a guess would be".to_owned(),
    };
    let form = if formula.form_factor.is_some() { ", but is not in the form asked for" } else { "" };
    format!("Your answer {facts}{form}. That earns {}.", percent(share))
}

/// The figures behind the sentence of [`account`].
pub fn arithmetic(answer: &AnswerResult, tells_guess: bool) -> Option<Block> {
    let steps = match answer.assessment.share.basis {
        _ if answer.overridden.score.is_some() || answer.overridden.excused => return None,
        Basis::Formula(ref formula) => terms(formula),
        Basis::Parts(parts) if parts.right > parts.blind && tells_guess => {
            vec![format!(
                "The score: {} of {}, times the {} that a wrong answer can earn.",
                parts.right - parts.blind,
                parts.total - parts.blind,
                percent(answer.problem.settings.scoring.cap)
            )]
        }
        _ => return None,
    };
    Some(Block::List(List(steps.iter().map(|step| Prose::new(step)).collect())))
}

fn terms(formula: &Formula) -> Vec<String> {
    let (by_edits, by_words) = (percent(formula.by_edits), percent(formula.by_words));
    let repair = match formula.edits {
        Some(edits) => format!("a repair of {}", counted(edits, "edit")),
        None => "no small repair".to_owned(),
    };
    let mut steps = vec![
        format!(
            "The score: with {repair}, the edits cover {by_edits} of the way from a guess to a right answer."
        ),
        format!("The words on which you agree with it, beyond chance, cover {by_words} of that way."),
        format!(
            "Together: {} × (1 − (1 − {by_edits}) × (1 − {by_words})) = {}.",
            percent(MOST_EARNED),
            percent(formula.earned)
        ),
    ];
    steps.extend(formula.raised_to.map(|least| format!("A single slip earns at least {}.", percent(least))));
    steps.extend(
        formula
            .form_factor
            .map(|part| format!("It is not in the form asked for, so it keeps {} of that.", percent(part))),
    );
    steps.extend(formula.capped_at.map(|cap| format!("A wrong answer earns at most {}.", percent(cap))));
    steps
}

fn percent(fraction: f64) -> String {
    format!("{}%", rounded(fraction * 100.0))
}
