//! Where much of a class agrees on one wrong language, it may be the key that is wrong.

use std::cmp::Reverse;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::{AnswerResult, Results};
use crate::problem::Status;

/// A group is large if it has this many pieces of work, and a third of those that were judged.
const FEWEST: usize = 3;

pub struct Suspicion<'a> {
    /// One of the answers that agree, and the place of its student.
    pub student: usize,
    pub answer: &'a AnswerResult,
    pub agreeing: usize,
    /// Among the answers to the same variant of the problem.
    pub judged: usize,
    pub right: usize,
}

/// The largest such group of each problem and variant, in the assignment's order.
pub fn about_keys(results: &Results) -> Vec<Suspicion<'_>> {
    let problems = results.students.first().map_or(0, |student| student.answers.len());
    (0..problems).into_par_iter().flat_map_iter(|place| about_key(results, place)).collect()
}

fn about_key(results: &Results, place: usize) -> Vec<Suspicion<'_>> {
    // For each variant, its judged and its right answers; for each language, its first student and its count.
    let mut variants: FxHashMap<_, (usize, usize)> = FxHashMap::default();
    let mut languages: FxHashMap<_, (usize, usize)> = FxHashMap::default();
    let mut groups = rustc_hash::FxHashSet::default();
    for (student, result) in results.students.iter().enumerate() {
        let answer = &result.answers[place];
        let (variant, status) = (answer.problem.variant_id, answer.assessment.status);
        let is_repeat = result.group.as_ref().is_some_and(|group| !groups.insert(group));
        if is_repeat || !status.is_judged() {
            continue;
        }
        let (judged, right) = variants.entry(variant).or_default();
        *judged += 1;
        *right += usize::from(status != Status::Wrong);
        if let Some(language) = answer.assessment.language.as_ref().filter(|_| status == Status::Wrong) {
            languages
                .entry((variant, language.alphabet.characters(), &language.minimal))
                .or_insert((student, 0))
                .1 += 1;
        }
    }
    let mut large: Vec<_> = languages.into_iter().filter(|(_, (_, count))| *count >= FEWEST).collect();
    large.sort_by_key(|&(_, (student, count))| (Reverse(count), student));
    let suspicions = large.into_iter().filter_map(|((variant, ..), (student, agreeing))| {
        let (judged, right) = variants.remove(&variant)?;
        (3 * agreeing >= judged).then(|| Suspicion {
            answer: &results.students[student].answers[place],
            student,
            agreeing,
            judged,
            right,
        })
    });
    suspicions.collect()
}
