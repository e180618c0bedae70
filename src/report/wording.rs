//! How scores and verdicts are put in every report.

use crate::assignment::Problem;
use crate::diagnostic::Code;
use crate::document::Region;
use crate::grading::{AnswerResult, Scope};
use crate::problem::credit::rounded;
use crate::problem::{Reveal, RubricItem, Status};
use crate::render::blocks::Words;
use crate::render::text::{readable, visible};

/// `6.5 / 10`.
pub fn out_of(score: f64, points: f64) -> String {
    format!("{} / {}", rounded(score), rounded(points))
}

/// What is wrong with an answer, in a few words each.
pub fn symptoms(answer: &AnswerResult) -> Vec<String> {
    let assessment = &answer.assessment;
    let sides = [("accepts", &assessment.wrongly_accepted), ("rejects", &assessment.wrongly_rejected)];
    let words = sides.into_iter().filter_map(|(verb, words)| {
        Some(format!("{verb} `{}`", shortened(&readable(words.first()?, &answer.problem.settings.alphabet))))
    });
    let rule = assessment.broken_rule().map(|note| match note.code {
        Code::NotChomsky => "not in Chomsky normal form".to_owned(),
        Code::NotThompson => "not Thompson's".to_owned(),
        code => code.name().replace('-', " "),
    });
    let finding = assessment.findings(Reveal::Solution).next().map(|finding| finding.message.clone());
    let variant = answer.problem.variant_label().map(|label| format!("where {label}"));
    let fitted = answer
        .other_variant
        .as_ref()
        .and_then(|other| other.variant_label())
        .map(|label| format!("but right for {label}"));
    words.chain([rule, finding, variant, fitted].into_iter().flatten()).collect()
}

/// The first words on which an answer errs, each way.
pub fn witnesses(answer: &AnswerResult) -> impl Iterator<Item = Words> {
    let sides = [
        ("Wrongly accepted", &answer.assessment.wrongly_accepted),
        ("Wrongly rejected", &answer.assessment.wrongly_rejected),
    ];
    sides.into_iter().filter(|(_, words)| !words.is_empty()).map(|(caption, words)| Words {
        caption,
        words: words.iter().take(4).map(|word| readable(word, &answer.problem.settings.alphabet)).collect(),
    })
}

/// `q1 (n = 3)`
pub fn titled(problem: &Problem) -> String {
    visible(
        &problem
            .variant_label()
            .map_or_else(|| problem.id.clone(), |label| format!("{} ({label})", problem.id)),
    )
}

/// To fit in a heading.
pub fn shortened(text: &str) -> String {
    cut(text, 48)
}

pub fn cut(text: &str, characters: usize) -> String {
    text.char_indices()
        .nth(characters)
        .map_or_else(|| text.to_owned(), |(end, _)| format!("{}…", &text[..end]))
}

/// `−2: No base case`
pub fn rubric_item(RubricItem { text, points, .. }: &RubricItem) -> String {
    // A zero would read as the score.
    if *points == 0.0 { text.clone() } else { format!("{}: {text}", signed(*points)) }
}

pub fn signed(points: f64) -> String {
    let sign = if points < 0.0 {
        "−"
    } else if points > 0.0 {
        "+"
    } else {
        ""
    };
    format!("{sign}{}", rounded(points.abs()))
}

/// `page 2`, or `pages 2, 3`.
pub fn pages(regions: &[Region]) -> String {
    let numbers = Vec::from_iter(regions.iter().map(|region| region.page.to_string()));
    format!("page{} {}", if numbers.len() == 1 { "" } else { "s" }, numbers.join(", "))
}

/// How an answer stands, in a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Badge {
    /// In the style sheet.
    pub class: &'static str,
    /// Tells badges apart where there is no colour.
    pub sign: char,
    pub label: &'static str,
}

impl Badge {
    pub const EXCUSED: Self = Self { class: "marked", sign: '–', label: "Excused" };

    pub fn of(status: Status) -> Self {
        let (sign, label) = match status {
            Status::Correct => ('✓', "Correct"),
            Status::Wrong => ('✗', "Wrong"),
            Status::WrongForm => ('△', "Wrong form"),
            Status::Unreadable => ('?', "Unreadable"),
            Status::Undecided => ('…', "Undecided"),
            Status::Missing => ('○', "Missing"),
            Status::Unmarked => ('…', "Not yet marked"),
            Status::Marked => ('✎', "Marked"),
        };
        Self { class: status.name(), sign, label }
    }

    /// With its sentence, where the instructor's decision and not the verdict is what the student needs to know.
    pub fn of_decision(answer: &AnswerResult) -> Option<(Self, &'static str)> {
        let status = answer.assessment.status;
        let (sign, label, sentence) = match answer.overridden.score {
            _ if answer.overridden.excused => {
                return Some((Self::EXCUSED, "Your instructor excused you from this problem."));
            }
            Some(Scope::Everyone) => {
                ('✓', "Given to all", "Your instructor gave everyone the points for this problem.")
            }
            Some(_) if !status.is_judged() => ('✎', "Marked", "Your instructor marked this answer."),
            _ => return None,
        };
        Some((Self { class: "marked", sign, label }, sentence))
    }
}
