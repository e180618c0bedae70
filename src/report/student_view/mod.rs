//! What one student may see, in no format. This folder is the only place where `reveal` is applied.

mod revealed;
mod stepwise;

use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::sync::{Mutex, OnceLock, PoisonError};

use rustc_hash::FxHashMap;

pub use stepwise::Stepwise;

use self::revealed::{Feedback, headed, verdict};
use super::feedback::score;
use super::feedback::understood::MachineStyle;
use super::occasion::Occasion;
use super::remark::{Remark, who};
use super::wording::{Badge, out_of, pages, rubric_item};
use crate::assignment::{Assignment, VariantId};
use crate::diagnostic::Diagnostic;
use crate::grading::diagnosis::Diagnoser;
use crate::grading::{AnswerResult, Results, StudentResult};
use crate::panics::contained;
use crate::problem::{Answer, Lateness, Reveal, Status};
use crate::render::blocks::{Block, List, Listing};
use crate::render::note::Note;
use crate::render::prose::Prose;
use crate::render::text::visible;

/// Heads the last blocks of a section.
pub const ACCOUNT: &str = "How the score came about";
pub const INSTRUCTOR: &str = "From your instructor";

pub struct StudentView {
    pub title: String,
    /// The name, and the id if that is something else.
    pub student: String,
    pub score: String,
    /// Says that the score may change.
    pub caveat: Option<&'static str>,
    /// What the instructor decided about the whole of the work, and said of it.
    pub remarks: Vec<String>,
    pub sections: Vec<Section>,
    /// About the student's files that were not graded.
    pub notices: Vec<Note>,
}

/// One problem.
pub struct Section {
    pub id: String,
    pub status: Status,
    pub badge: Badge,
    pub score: String,
    pub prompt: Vec<Prose>,
    pub verdict: String,
    pub blocks: Vec<Block>,
    /// What comes last, folded away where the format can do that.
    pub details: Vec<Block>,
}

/// Makes views, and works out once what equal answers have in common.
pub struct StudentViews<'a> {
    assignment: &'a Assignment,
    machines: MachineStyle,
    occasion: Occasion,
    diagnoser: Diagnoser<'a>,
    feedback: FxHashMap<(VariantId, Status, &'a Answer), OnceLock<Feedback>>,
    /// Whose feedback was lost to a panic.
    faults: Mutex<BTreeSet<String>>,
}

impl<'a> StudentViews<'a> {
    pub fn new(
        assignment: &'a Assignment,
        results: &'a Results,
        diagnoser: Diagnoser<'a>,
        machines: MachineStyle,
        occasion: Occasion,
    ) -> Self {
        let feedback = commonest(results).map(|identity| (identity, OnceLock::new())).collect();
        Self { assignment, machines, occasion, diagnoser, feedback, faults: Mutex::default() }
    }

    /// `result` is among the results given to [`Self::new`].
    pub fn of(&self, result: &StudentResult) -> StudentView {
        let section = |answer| self.bare_on_panic(result, answer, || self.section(answer, result.lateness));
        let assigned = || result.answers.iter().filter(|answer| answer.overridden.assigned);
        let is_assigned = |path: &str| assigned().flat_map(|answer| &answer.source).any(|it| it.path == path);
        StudentView {
            title: visible(&self.assignment.title),
            student: visible(&who(&result.student)),
            score: out_of(result.score(), self.assignment.points()),
            caveat: result.has_open_review().then_some(self.occasion.caveat()),
            remarks: score::on_whole(result),
            sections: result.answers.iter().map(section).collect(),
            notices: result
                .notices
                .iter()
                .filter(|notice| !is_assigned(&notice.path))
                .map(|n| Note::on_file(&self.occasion.with_hints(&n.diagnostic), &n.path))
                .collect(),
        }
    }

    /// About the views made so far.
    pub fn faults(&self) -> Option<Remark> {
        let faults = self.faults.lock().unwrap_or_else(PoisonError::into_inner);
        Remark::listing("Graded, but without feedback", faults.iter().cloned().collect())
    }

    fn bare_on_panic(
        &self,
        result: &StudentResult,
        answer: &AnswerResult,
        make: impl FnOnce() -> Section,
    ) -> Section {
        contained("writing this feedback", make).unwrap_or_else(|error| {
            let fault = format!("{}, {}: {error}", who(&result.student), answer.problem.id);
            self.faults.lock().unwrap_or_else(PoisonError::into_inner).insert(fault);
            Section { blocks: vec![self.note(&error, answer)], ..Section::bare(answer, self.occasion) }
        })
    }

    fn note(&self, diagnostic: &Diagnostic, answer: &AnswerResult) -> Block {
        Block::Note(Note::on_text(&self.occasion.with_hints(diagnostic), answer.excerpt(diagnostic)))
    }

    fn section(&self, answer: &AnswerResult, lateness: Lateness) -> Section {
        let (problem, assessment) = (&*answer.problem, &*answer.assessment);
        let make =
            || Feedback::new(problem, problem.settings.reveal, assessment, &self.diagnoser, self.machines);
        let feedback = match self.feedback.get(&answer.identity()) {
            Some(kept) => kept.get_or_init(make),
            None => &make(),
        };
        let comment =
            answer.comment.iter().flat_map(|comment| comment.split("\n\n")).filter(|p| !p.trim().is_empty());
        // Why we could not judge an answer is of no use once a person has.
        let is_superseded = !assessment.status.is_judged() && Badge::of_decision(answer).is_some();
        let notes = answer.notes_at(problem.settings.reveal).filter(|_| !is_superseded);
        let mut blocks: Vec<Block> = notes.map(|each| self.note(each, answer)).collect();
        if let Some(label) = problem.variant_label().filter(|_| answer.overridden.variant) {
            blocks.insert(
                0,
                Block::paragraph(&format!("Your instructor had this graded for the sheet with {label}.")),
            );
        }
        let mut details = Vec::new();
        if let Some(source) = answer.source.as_ref().filter(|_| !assessment.answer.text().trim().is_empty()) {
            let file = source.path.rsplit('/').next().unwrap_or_default();
            let how = match &source.regions[..] {
                _ if answer.overridden.transcribed => "transcribed by your instructor".into(),
                [] => "handed in".into(),
                regions => format!("read from {}", pages(regions)),
            };
            let listing =
                Block::Listing(Listing::new(&format!("As {how} ({file})"), assessment.answer.text()));
            if assessment.understood.is_some() || assessment.sketch.is_some() {
                &mut details
            } else {
                &mut blocks
            }
            .push(listing);
        }
        let items = Vec::from_iter(answer.rubric.iter().map(|item| Prose::new(&rubric_item(item))));
        let items = (!items.is_empty()).then_some(Block::List(List(items)));
        blocks
            .extend(headed(INSTRUCTOR, items.into_iter().chain(comment.map(|p| Block::paragraph(p.trim())))));
        blocks.extend_from_slice(&feedback.blocks);
        let tells_guess = problem.settings.reveal >= Reveal::Hint;
        blocks.extend(headed(ACCOUNT, score::account(answer, lateness, tells_guess)));
        details.extend_from_slice(&feedback.details);
        details.extend(score::arithmetic(answer, tells_guess));
        if blocks.iter().any(|block| matches!(block, Block::Heading(_))) {
            details = headed("Details", details);
        }
        Section { blocks, details, ..Section::bare(answer, self.occasion) }
    }
}

impl Section {
    /// The verdict and the score alone.
    fn bare(answer: &AnswerResult, occasion: Occasion) -> Self {
        let (problem, status) = (&*answer.problem, answer.assessment.status);
        let review = if answer.review { occasion.on_review() } else { "" };
        let (badge, verdict) =
            Badge::of_decision(answer).unwrap_or((Badge::of(status), verdict(&answer.assessment, problem)));
        Self {
            id: visible(&problem.id),
            status,
            badge,
            score: out_of(answer.score, problem.points) + if problem.bonus { " bonus" } else { "" },
            prompt: problem.prompt_paragraphs(),
            verdict: format!("{verdict}{review}"),
            blocks: Vec::new(),
            details: Vec::new(),
        }
    }
}

/// The answers whose feedback is kept. That takes kilobytes each, so a very large class keeps only some.
fn commonest(results: &Results) -> impl Iterator<Item = (VariantId, Status, &Answer)> {
    const MOST_KEPT: usize = 8_192;
    let mut counts: FxHashMap<_, usize> = FxHashMap::default();
    for answer in results.answers() {
        *counts.entry(answer.identity()).or_default() += 1;
    }
    let mut counts = Vec::from_iter(counts);
    counts.sort_unstable_by_key(|&(_, count)| Reverse(count));
    counts.into_iter().take(MOST_KEPT).map(|(identity, _)| identity)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grading::{self, Assessor, Detail};
    use crate::limits::Limits;
    use crate::submission::{self, SpecFile};

    #[test]
    fn a_panic_costs_the_feedback_and_keeps_the_score() {
        let (folder, limits) = (tempfile::tempdir().unwrap(), &Limits::default());
        let (spec, class) = (folder.path().join("spec.toml"), folder.path().join("class"));
        std::fs::write(&spec, "alphabet = 'a'\n[[problem]]\nid = 'q1'\nkey = 'a*'").unwrap();
        std::fs::create_dir_all(class.join("ada")).unwrap();
        std::fs::write(class.join("ada/q1.txt"), "a*").unwrap();
        let assignment = SpecFile::open(&spec, limits).unwrap().parse(limits).unwrap();
        let class = submission::collect(&class, &assignment, &Default::default(), limits).unwrap();
        let results =
            grading::grade(&assignment, &class, None, &mut Assessor::new(limits, Detail::Feedback), &|_| ());
        let (views, ada) = (
            StudentViews::new(
                &assignment,
                &results,
                Diagnoser::new(&assignment, limits),
                MachineStyle::Drawn,
                Occasion::AfterGrading,
            ),
            &results.students[0],
        );
        let whole = views.of(ada).sections.remove(0);
        assert!(views.faults().is_none());

        let bare = views.bare_on_panic(ada, &ada.answers[0], || panic!());
        assert_eq!((bare.status, bare.score), (Status::Correct, whole.score));
        assert!(matches!(bare.blocks[..], [Block::Note(_)]));
        assert!(views.faults().unwrap().students[0].starts_with("ada, q1: nerode failed"));
    }
}
