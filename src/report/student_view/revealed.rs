//! What a level of `reveal` shows of one assessment.

use crate::assignment::Problem;
use crate::grading::diagnosis::Diagnoser;
use crate::language::Language;
use crate::problem::{Reveal, Status};
use crate::render::blocks::{Block, Listing};
use crate::render::diagram::Highlight;
use crate::render::parse;
use crate::report::feedback::understood::{self, MachineStyle};
use crate::report::feedback::{counterexample, hint, solution, word_diff};
use crate::tasks::{Assessment, Understood};

pub const HINT: &str = "Hint";
pub const SOLUTION: &str = "Solution";

/// What follows from the text of an answer alone.
pub struct Feedback {
    pub blocks: Vec<Block>,
    pub details: Vec<Block>,
}

impl Feedback {
    pub fn new(
        problem: &Problem,
        reveal: Reveal,
        assessment: &Assessment,
        diagnoser: &Diagnoser,
        machines: MachineStyle,
    ) -> Self {
        let (mut blocks, mut details) = (Vec::new(), Vec::new());
        let alphabet = &problem.settings.alphabet;
        let listing = |caption, text: &str| Block::Listing(Listing::new(caption, text));
        details.extend(understood::given(problem, machines));

        if let Some((grammar, trees)) = diagnoser.two_trees(problem, assessment) {
            let captions =
                [["One parse tree", "One derivation"], ["Another parse tree", "Another derivation"]];
            let alphabet = &alphabet.with_foreign(grammar.symbols());
            blocks.extend(
                trees
                    .iter()
                    .zip(captions)
                    .map(|(tree, captions)| parse::tree(tree, captions, &grammar, alphabet)),
            );
        }
        let allows = |level| reveal >= level && assessment.status == Status::Wrong;
        let witness = allows(Reveal::Counterexample).then(|| diagnoser.counterexample(problem, assessment));
        match (witness.flatten(), &assessment.understood) {
            (Some(witness), _) => {
                details.extend(
                    witness.table.iter().flat_map(|table| word_diff::blocks(table, &witness.alphabet)),
                );
                blocks.extend(counterexample::blocks(witness, assessment, machines));
            }
            (None, Some(Understood::Language(reading))) => {
                let alphabet = &alphabet.with_foreign(reading.language.symbols());
                let understood = understood::block(
                    reading,
                    assessment.answer.text(),
                    alphabet,
                    &Highlight::default(),
                    machines,
                );
                if assessment.status == Status::Correct { &mut details } else { &mut blocks }
                    .push(understood);
            }
            (None, Some(Understood::Text(text))) => blocks.push(listing("As understood", text)),
            (None, None) => blocks.extend(understood::sketch(assessment, alphabet, machines)),
        }
        if allows(Reveal::Hint) {
            blocks.extend(headed(HINT, hint::blocks(diagnoser.shape(problem, assessment), assessment)));
        }
        if reveal >= Reveal::Solution && assessment.status != Status::Correct {
            let is_regex =
                assessment.reading().is_some_and(|reading| matches!(reading.language, Language::Regex(_)));
            let repair = assessment.repair.iter().flat_map(|repair| solution::blocks(repair, is_regex));
            let right = diagnoser.solution(problem).map(|text| problem.shown_solution(text));
            blocks.extend(headed(SOLUTION, repair.chain(right)));
        }
        Self { blocks, details }
    }
}

/// No heading stands over nothing.
pub fn headed(heading: &'static str, blocks: impl IntoIterator<Item = Block>) -> Vec<Block> {
    let mut blocks = blocks.into_iter().peekable();
    blocks.peek().is_some().then_some(Block::Heading(heading)).into_iter().chain(blocks).collect()
}

pub fn verdict(assessment: &Assessment, problem: &Problem) -> &'static str {
    let is_only_checked = assessment.only_checked().is_some();
    match assessment.status {
        Status::Correct if is_only_checked => "Your answer is right on every word that was checked.",
        Status::WrongForm if is_only_checked => {
            "Your answer is right on every word that was checked, but is not in the form asked for."
        }
        Status::Correct => problem.task.wording().correct,
        Status::Wrong => problem.task.wording().wrong,
        Status::WrongForm => "Your answer defines the right language, but not in the form asked for.",
        Status::Unreadable => "Your answer could not be read.",
        Status::Undecided => "Your answer could not be checked automatically.",
        Status::Missing => "No answer to this problem was found.",
        Status::Unmarked => "A person marks this problem.",
        Status::Marked => "Your instructor marked this answer.",
    }
}
