//! The faulty answers to a problem, grouped by their language, or by the rule of form that they break.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use super::{AnswerResult, Fingerprint, Results};
use crate::assignment::VariantId;
use crate::diagnostic::Code;
use crate::problem::{Answer, Reveal, Status};
use crate::tasks::Assessment;

/// Answers with one mistake, to one variant of a problem.
#[derive(Clone, Debug)]
pub struct Group<'a> {
    /// Places in [`Results::students`], ascending.
    pub students: Vec<usize>,
    /// The answer that stands for the rest, and the place of a student who gave it.
    pub typical: (usize, &'a AnswerResult),
}

/// A mistake as an override names it, so that one for a group reaches exactly its members.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Mistake {
    /// The language is right, and this is the first rule of form that is broken.
    Rule(Code),
    Language(Fingerprint),
}

impl Mistake {
    /// In an override.
    pub fn field(self) -> (&'static str, String) {
        match self {
            Self::Rule(code) => ("rule", code.name().to_owned()),
            Self::Language(language) => ("language", language.to_string()),
        }
    }

    /// The names that fit an answer, the most telling first. A correct answer has none, or mending a key
    /// would leave it with the score of a mistake.
    pub fn all_of(assessment: &Assessment) -> impl Iterator<Item = Self> {
        let language = assessment.language.iter().filter(|_| assessment.status != Status::Correct);
        let rule = assessment.broken_rule().map(|note| Self::Rule(note.code));
        rule.into_iter().chain(language.map(|language| Self::Language(Fingerprint::of_language(language))))
    }
}

#[derive(PartialEq, Eq, Hash)]
enum Likeness<'a> {
    Named(Mistake),
    /// An answer too large to determinise is known to equal only itself.
    Answer(&'a Answer),
    /// Where the problem asks for no language: the first thing wrong.
    Finding(&'a str),
}

/// For the problem at `place` in the assignment: largest first, then in the order of their first students.
pub fn mistakes(results: &Results, place: usize) -> Vec<Group<'_>> {
    // Each language is hashed once for a text, not once for a student.
    let mut text_places = FxHashMap::default();
    let mut texts: Vec<Group> = Vec::new();
    for (student, result) in results.students.iter().enumerate() {
        let answer = &result.answers[place];
        if matches!(answer.assessment.status, Status::Wrong | Status::WrongForm) {
            let text = *text_places.entry(answer.identity()).or_insert_with(|| {
                texts.push(Group { students: Vec::new(), typical: (student, answer) });
                texts.len() - 1
            });
            texts[text].students.push(student);
        }
    }

    // The first text of each language becomes its typical answer.
    texts.sort_by_key(|text| {
        let assessment = &text.typical.1.assessment;
        let edits = assessment.repair.as_ref().map(|repair| repair.edits.len());
        (edits.is_none(), Reverse(text.students.len()), edits, assessment.answer.text().len())
    });
    let mut languages: FxHashMap<_, Group> = FxHashMap::default();
    for text in texts {
        languages
            .entry(variant_and_mistake(text.typical.1))
            .and_modify(|group| group.students.extend(&text.students))
            .or_insert(text);
    }
    let mut groups: Vec<Group> = languages.into_values().collect();
    groups.iter_mut().for_each(|group| group.students.sort_unstable());
    groups.sort_by_key(|group| (Reverse(group.students.len()), group.students[0]));
    groups
}

fn variant_and_mistake(answer: &AnswerResult) -> (VariantId, Likeness<'_>) {
    let assessment = &answer.assessment;
    let finding = || Some(Likeness::Finding(&assessment.findings(Reveal::Solution).next()?.message));
    let likeness = Mistake::all_of(assessment).next().map(Likeness::Named).or_else(finding);
    (answer.problem.variant_id, likeness.unwrap_or(Likeness::Answer(&assessment.answer)))
}
