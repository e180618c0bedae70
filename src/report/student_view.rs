//! What one student may see, in no format. This is the only place where `reveal` is applied.

use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use rustc_hash::FxHashMap;

use super::blocks::{Block, Listing, Prose, Words};
use super::diagram::Highlight;
pub use super::feedback::understood::Machines;
use super::feedback::{hint, score, solution, trace, understood};
use super::note::Note;
use super::remark::{Remark, who};
use super::word_diff::{self, readable};
use super::wording::{out_of, visible};
use crate::assignment::{Assignment, Problem, Reveal};
use crate::grading::{AnswerResult, Assessment, Results, Status, StudentResult};
use crate::language::Language;
use crate::limits::Limits;
use crate::notation;
use crate::panics::contained;

pub struct StudentView {
    pub title: String,
    /// The name, and the id if that is something else.
    pub student: String,
    pub score: String,
    /// Says that the score may change.
    pub caveat: Option<&'static str>,
    pub sections: Vec<Section>,
    /// About the student's files that were not graded.
    pub notices: Vec<Note>,
}

/// One problem.
pub struct Section {
    pub id: String,
    pub status: Status,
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
    machines: Machines,
    /// By problem, a right answer, for the types that make their own.
    solutions: FxHashMap<usize, OnceLock<Option<String>>>,
    feedback: FxHashMap<(usize, usize), OnceLock<Feedback>>,
    /// Whose feedback was lost to a panic.
    faults: Mutex<BTreeSet<String>>,
}

/// What follows from the text of an answer alone.
#[derive(Default)]
struct Feedback {
    blocks: Vec<Block>,
    details: Vec<Block>,
}

impl<'a> StudentViews<'a> {
    pub fn new(assignment: &'a Assignment, results: &'a Results, machines: Machines) -> Self {
        let feedback = commonest(results).map(|identity| (identity, OnceLock::new())).collect();
        let answers = results.students.iter().flat_map(|student| &student.answers);
        let solutions = answers.map(|answer| (identity(answer).0, OnceLock::new())).collect();
        Self { assignment, machines, solutions, feedback, faults: Mutex::default() }
    }

    /// `result` is among the results given to [`Self::new`].
    pub fn of(&self, result: &StudentResult) -> StudentView {
        let section = |answer| self.bare_on_panic(result, answer, || self.section(answer, result.late));
        StudentView {
            title: visible(&self.assignment.title),
            student: visible(&who(&result.student)),
            score: out_of(result.score, self.assignment.points()),
            caveat: result
                .has_open_review()
                .then_some("This score may change: some of your work is on your instructor's review list."),
            sections: result.answers.iter().map(section).collect(),
            notices: result
                .notices
                .iter()
                .map(|n| Note::on_file(&n.diagnostic.for_student(), &n.path))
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
            Section { blocks: vec![Block::Note(Note::on_answer(&error, answer))], ..Section::bare(answer) }
        })
    }

    fn section(&self, answer: &AnswerResult, late: bool) -> Section {
        let (problem, assessment) = (&*answer.problem, &*answer.assessment);
        let make = || Feedback::new(problem, assessment, &self.solutions[&identity(answer).0], self.machines);
        let feedback = match self.feedback.get(&identity(answer)) {
            Some(kept) => kept.get_or_init(make),
            None => &make(),
        };
        let comment =
            answer.comment.iter().flat_map(|comment| comment.split("\n\n")).filter(|p| !p.trim().is_empty());
        let mut blocks: Vec<Block> = answer
            .notes_at(problem.reveal)
            .map(|note| Block::Note(Note::on_answer(&note.for_student(), answer)))
            .collect();
        let mut details = Vec::new();
        if let Some(source) = answer.source.as_ref().filter(|_| !assessment.text.trim().is_empty()) {
            let file = source.path.rsplit('/').next().unwrap_or_default();
            let how =
                if answer.overridden.transcribed { "transcribed by your instructor" } else { "handed in" };
            let listing = Block::Listing(Listing::new(&format!("As {how} ({file})"), &assessment.text));
            if assessment.reading.is_some() || assessment.marking.is_some() {
                &mut details
            } else {
                &mut blocks
            }
            .push(listing);
        }
        blocks
            .extend(headed("From your instructor", comment.map(|p| Block::Paragraph(Prose::new(p.trim())))));
        blocks.extend_from_slice(&feedback.blocks);
        blocks.extend(headed("How the score came about", score::account(answer, late)));
        details.extend_from_slice(&feedback.details);
        if blocks.iter().any(|block| matches!(block, Block::Heading(_))) {
            details = headed("Details", details);
        }
        Section { blocks, details, ..Section::bare(answer) }
    }
}

impl Section {
    /// The verdict and the score alone.
    fn bare(answer: &AnswerResult) -> Self {
        let (problem, status) = (&*answer.problem, answer.assessment.status);
        let prompt = visible(problem.prompt.as_deref().unwrap_or_default());
        let review = if answer.review { " It is on your instructor's review list." } else { "" };
        Self {
            id: visible(&problem.id),
            status,
            score: out_of(answer.score, problem.points),
            prompt: prompt.split("\n\n").map(str::trim).filter(|p| !p.is_empty()).map(Prose::new).collect(),
            verdict: format!("{}{review}", verdict(status, problem)),
            blocks: Vec::new(),
            details: Vec::new(),
        }
    }
}

fn identity(answer: &AnswerResult) -> (usize, usize) {
    (Arc::as_ptr(&answer.problem).addr(), Arc::as_ptr(&answer.assessment).addr())
}

/// The answers whose feedback is kept. That takes kilobytes each, so a very large class keeps only some.
fn commonest(results: &Results) -> impl Iterator<Item = (usize, usize)> {
    const MOST_KEPT: usize = 8_192;
    let mut counts: FxHashMap<_, usize> = FxHashMap::default();
    for answer in results.students.iter().flat_map(|student| &student.answers) {
        *counts.entry(identity(answer)).or_default() += 1;
    }
    let mut counts = Vec::from_iter(counts);
    counts.sort_unstable_by_key(|&(_, count)| Reverse(count));
    counts.into_iter().take(MOST_KEPT).map(|(identity, _)| identity)
}

fn verdict(status: Status, problem: &Problem) -> &'static str {
    match status {
        Status::Correct if problem.task.is_some() => "No fault was found in your answer.",
        Status::Wrong if problem.task.is_some() => "Your answer has a fault.",
        Status::Correct => "Your answer defines exactly the language asked for.",
        Status::Wrong => "Your answer defines a different language from the one asked for.",
        Status::WrongForm => "Your answer defines the right language, but not in the form asked for.",
        Status::Unreadable => "Your answer could not be read.",
        Status::Undecided => "Your answer could not be checked automatically.",
        Status::Missing => "No answer to this problem was found.",
    }
}

impl Feedback {
    fn new(
        problem: &Problem,
        assessment: &Assessment,
        solution: &OnceLock<Option<String>>,
        machines: Machines,
    ) -> Self {
        let mut feedback = Self::default();
        if let Some(given) = &problem.given {
            feedback
                .details
                .push(Block::Listing(Listing::new("Given", &notation::write(given, &problem.alphabet))));
        }
        if let Some(task) = &problem.task {
            let listing = |caption, text: &str| Block::Listing(Listing::new(caption, text));
            feedback.blocks.extend(
                assessment.marking.iter().map(|marking| listing("As understood", &marking.understood)),
            );
            if problem.reveal >= Reveal::Solution && assessment.status != Status::Correct {
                let solution = solution.get_or_init(|| task.question().solution(problem, &Limits::default()));
                feedback
                    .blocks
                    .extend(headed("Solution", solution.iter().map(|text| listing("A right answer", text))));
            }
            return feedback;
        }
        let allows = |level| problem.reveal >= level && assessment.status == Status::Wrong;
        if allows(Reveal::Counterexample) {
            feedback.add_counterexamples(problem, assessment, machines);
        } else if let Some(reading) = &assessment.reading {
            let alphabet = &problem.alphabet.with_foreign(reading.language.symbols());
            let is_correct = assessment.status == Status::Correct;
            let understood = understood::block(reading, alphabet, &Highlight::default(), machines);
            if is_correct { &mut feedback.details } else { &mut feedback.blocks }.push(understood);
        }
        if allows(Reveal::Hint) {
            feedback.blocks.extend(headed("Hint", hint::blocks(problem, assessment)));
        }
        if problem.reveal >= Reveal::Solution && assessment.status != Status::Correct {
            let is_regex =
                assessment.reading.as_ref().is_some_and(|r| matches!(r.language, Language::Regex(_)));
            let repair = assessment.repair.iter().flat_map(|repair| solution::blocks(repair, is_regex));
            let key = Block::Listing(Listing::new("The key", &problem.key.text));
            feedback.blocks.extend(headed("Solution", repair.chain([key])));
        }
        feedback
    }

    fn add_counterexamples(&mut self, problem: &Problem, assessment: &Assessment, machines: Machines) {
        let alphabet = &match (&assessment.reading, &assessment.language) {
            (Some(reading), _) => problem.alphabet.with_foreign(reading.language.symbols()),
            (None, Some(language)) => language.alphabet.clone(),
            (None, None) => problem.alphabet.clone(),
        };
        let lists = [
            ("Wrongly accepted, shortest first", "accepts", "reject", &assessment.wrongly_accepted),
            ("Wrongly rejected, shortest first", "rejects", "accept", &assessment.wrongly_rejected),
        ];
        let firsts =
            lists.iter().filter_map(|&(_, does, should, words)| Some((does, should, words.first()?)));
        let Some((does, should, word)) = firsts.min_by_key(|(.., word)| word.chars().count()) else { return };
        let empty = if word.is_empty() { "the empty word " } else { "" };
        let claim =
            format!("Your answer {does} {empty}`{}`, which it should {should}.", readable(word, alphabet));
        self.blocks
            .extend([Block::Heading("A shortest counterexample"), Block::Paragraph(Prose::new(&claim))]);
        if let Some(reading) = &assessment.reading {
            let told = trace::tell(&reading.language, word, alphabet);
            self.blocks.push(understood::block(reading, alphabet, &told.lit, machines));
            self.blocks.extend(told.blocks);
        }
        for (caption, .., words) in lists.into_iter().filter(|(.., words)| !words.is_empty()) {
            let words = words.iter().map(|word| readable(word, alphabet)).collect();
            self.blocks.push(Block::Words(Words { caption, words }));
        }
        if let Some(language) = &assessment.language {
            let key = problem.key.minimal.widened(alphabet.len());
            self.details.extend(word_diff::blocks(&key, &language.minimal, alphabet, word.chars().count()));
        }
    }
}

/// No heading stands over nothing.
fn headed(heading: &'static str, blocks: impl IntoIterator<Item = Block>) -> Vec<Block> {
    let mut blocks = blocks.into_iter().peekable();
    blocks.peek().is_some().then_some(Block::Heading(heading)).into_iter().chain(blocks).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grading;
    use crate::submission::{self, SpecFile};

    #[test]
    fn a_panic_costs_the_feedback_and_keeps_the_score() {
        let (folder, limits) = (tempfile::tempdir().unwrap(), &Limits::default());
        let (spec, class) = (folder.path().join("spec.toml"), folder.path().join("class"));
        std::fs::write(&spec, "alphabet = 'a'\n[[problem]]\nid = 'q1'\nkey = 'a*'").unwrap();
        std::fs::create_dir_all(class.join("ada")).unwrap();
        std::fs::write(class.join("ada/q1.txt"), "a*").unwrap();
        let assignment = SpecFile::open(&spec, limits).unwrap().parse(limits).unwrap();
        let class = submission::collect(&class, &assignment, limits).unwrap();
        let results = grading::grade(&assignment, class, limits, grading::Detail::Feedback, &|_| ());
        let (views, ada) = (StudentViews::new(&assignment, &results, Machines::Drawn), &results.students[0]);
        let whole = views.of(ada).sections.remove(0);
        assert!(views.faults().is_none());

        let bare = views.bare_on_panic(ada, &ada.answers[0], || panic!());
        assert_eq!((bare.status, bare.score), (Status::Correct, whole.score));
        assert!(matches!(bare.blocks[..], [Block::Note(_)]));
        assert!(views.faults().unwrap().students[0].starts_with("ada, q1: nerode failed"));
    }
}
