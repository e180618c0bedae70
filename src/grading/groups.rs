//! The wrong answers to a problem, grouped by the language that they define.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use super::{AnswerResult, Fingerprint, Results};
use crate::assignment::VariantId;
use crate::problem::{Answer, Reveal, Status};

/// Wrong answers with one language, to one variant of a problem.
#[derive(Clone, Debug)]
pub struct Group<'a> {
    /// Places in [`Results::students`], ascending.
    pub students: Vec<usize>,
    /// The answer that stands for the rest, and the place of a student who gave it.
    pub typical: (usize, &'a AnswerResult),
}

#[derive(PartialEq, Eq, Hash)]
enum Mistake<'a> {
    /// As an override names it, so that one for a group reaches exactly its members.
    Language(Fingerprint),
    /// An answer too large to determinise is known to equal only itself.
    Answer(&'a Answer),
    /// Where the problem asks for no language: the first thing wrong.
    Finding(&'a str),
}

/// For the problem at `place` in the assignment: largest first, then in the order of their first students.
pub fn wrong_answers(results: &Results, place: usize) -> Vec<Group<'_>> {
    // Each language is hashed once for a text, not once for a student.
    let mut text_places = FxHashMap::default();
    let mut texts: Vec<Group> = Vec::new();
    for (student, result) in results.students.iter().enumerate() {
        let answer = &result.answers[place];
        if answer.assessment.status == Status::Wrong {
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

fn variant_and_mistake(answer: &AnswerResult) -> (VariantId, Mistake<'_>) {
    let mistake = match &answer.assessment.language {
        Some(language) => Mistake::Language(Fingerprint::of_language(language)),
        None => match answer.assessment.findings(Reveal::Solution).next() {
            Some(finding) => Mistake::Finding(&finding.message),
            None => Mistake::Answer(&answer.assessment.answer),
        },
    };
    (answer.problem.variant_id, mistake)
}
