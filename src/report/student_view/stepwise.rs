//! The feedback on an answer in practice, which a student asks for one step at a time.

use super::revealed::{Feedback, HINT, SOLUTION, verdict};
use crate::assignment::Problem;
use crate::diagnostic::{Diagnostic, Excerpt};
use crate::grading::diagnosis::Diagnoser;
use crate::problem::{Reveal, Status};
use crate::render::blocks::Block;
use crate::render::note::Note;
use crate::report::feedback::counterexample;
use crate::report::feedback::understood::MachineStyle;
use crate::report::wording::Badge;
use crate::tasks::Assessment;

pub struct Stepwise {
    /// How the answer was read, and the notes on it.
    pub read: Vec<Block>,
    pub badge: Badge,
    pub verdict: &'static str,
    /// What each step offers, and what it shows.
    pub steps: Vec<(&'static str, Vec<Block>)>,
    pub counterexample: Option<String>,
}

impl Stepwise {
    pub fn new(problem: &Problem, assessment: &Assessment, diagnoser: &Diagnoser) -> Self {
        let reveal = problem.settings.reveal;
        let note = |note: &Diagnostic| {
            let excerpt = note
                .span
                .filter(|_| assessment.reading().is_none_or(|reading| reading.format.is_seen_by_author()));
            Block::Note(Note::on_text(
                &note.for_own_check(),
                excerpt.map(|span| Excerpt::new(assessment.answer.text(), span)),
            ))
        };
        let at = |level| Feedback::new(problem, level, assessment, diagnoser, MachineStyle::Drawn).blocks;
        let mut read = at(Reveal::Verdict);
        read.extend(assessment.findings(Reveal::Verdict).chain(&assessment.notes).map(note));
        let all = if assessment.status == Status::Correct { Vec::new() } else { at(reveal) };
        let is_new = |block: &&Block| {
            !read.iter().any(
                |shown| matches!((shown, block), (Block::Listing(old), Block::Listing(new)) if old == new),
            )
        };
        let mut steps = Vec::new();
        for (level, offer, headings) in [
            (Reveal::Counterexample, "Show me where it goes wrong", &counterexample::HEADINGS[..]),
            (Reveal::Hint, "Give me a hint", &[HINT]),
            (Reveal::Solution, "Show me the solution", &[SOLUTION]),
        ] {
            let parts = all.chunk_by(|_, next| !matches!(next, Block::Heading(_)));
            let own = parts
                .filter(|part| matches!(part[0], Block::Heading(heading) if headings.contains(&heading)));
            let findings =
                assessment.findings.iter().filter(|finding| finding.reveal == level && level <= reveal);
            let blocks = Vec::from_iter(
                own.flatten().filter(is_new).cloned().chain(findings.map(|finding| note(&finding.note))),
            );
            steps.extend((!blocks.is_empty()).then_some((offer, blocks)));
        }
        let counterexample = assessment.counterexample().filter(|_| reveal >= Reveal::Counterexample);
        Self {
            read,
            badge: Badge::of(assessment.status),
            verdict: verdict(assessment, problem),
            steps,
            counterexample: counterexample.map(|(word, _)| word.clone()),
        }
    }
}
