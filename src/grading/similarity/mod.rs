//! Pairs of students whose work is alike in ways that chance seldom explains.
//!
//! Each wrong language and each habit is indexed to those who have it, and only rare ones yield pairs.
//! Since "rare" is at most a constant, the work is linear in the class.

#[cfg(test)]
mod classes;
mod habits;
mod layout;

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashMap;

use super::Results;
use super::groups::Group;
use crate::assignment::Assignment;
use crate::diagnostic::Span;
use crate::problem::Status;
use crate::problem::credit::Basis;
use crate::tasks::Assessment;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lead {
    /// Places in [`Results::students`]. The first member of a team stands for it.
    pub students: [usize; 2],
    /// In the order of the problems.
    pub evidence: Vec<Evidence>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Evidence {
    /// Its place in the assignment.
    pub problem: usize,
    pub likeness: Likeness,
    /// How many students or teams have it, the pair included.
    pub holders: usize,
    /// Where it stands in each of the two answers.
    pub places: [Vec<Span>; 2],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Likeness {
    WrongLanguage {
        same_text: bool,
    },
    Layout {
        states: usize,
    },
    Names,
    Remark {
        words: usize,
    },
    /// The moves stand in one order, which turns back to an earlier state so many times. Forward moves, then
    /// loops, then the rest make two turns, and a slip may add one.
    Order {
        turns: usize,
    },
    /// One of the two has the other's very text, which is right for the other's variant.
    Variant,
}

impl Evidence {
    /// Whether chance explains it so seldom that it is a lead by itself.
    fn is_telling(&self) -> bool {
        match self.likeness {
            Likeness::Layout { .. } => true,
            Likeness::Remark { words } => words >= 10,
            Likeness::Order { turns } => turns >= 4,
            Likeness::Variant => self.holders == 2,
            Likeness::WrongLanguage { .. } | Likeness::Names => false,
        }
    }
}

/// `groups` has each problem's wrong answers. The leads with the most evidence come first.
pub fn leads(assignment: &Assignment, results: &Results, groups: &[Vec<Group>]) -> Vec<Lead> {
    let authors = authors(results);
    let class = authors.iter().enumerate().filter(|&(student, &author)| student == author).count();
    let rare = most_holders(class);
    let mut shared: BTreeMap<[usize; 2], Vec<Evidence>> = BTreeMap::new();
    for (problem, groups) in groups.iter().enumerate() {
        let found = wrong_languages(results, problem, groups, &authors).into_iter();
        let found = found.chain(habits::shared(assignment, results, problem, &authors, rare));
        for (pair, evidence) in found.chain(variants(results, problem, &authors, rare)) {
            shared.entry(pair).or_default().push(evidence);
        }
    }
    // Slight likenesses are weighed together, and the rarest wrong languages also by themselves.
    let unique = |evidence: &[Evidence]| {
        evidence
            .iter()
            .filter(|each| matches!(each.likeness, Likeness::WrongLanguage { .. }) && each.holders == 2)
            .count()
    };
    let counts: [fn(&[Evidence]) -> usize; 2] = [slight, unique];
    let counts = counts.map(|count| (count, shared.values().map(|evidence| count(evidence)).sum::<usize>()));
    let is_several = |evidence: &[Evidence]| {
        counts.iter().any(|(count, all)| count(evidence) >= fewest_shared(class, all - count(evidence)))
    };
    let mut leads: Vec<Lead> = shared
        .into_iter()
        .filter(|(_, evidence)| evidence.iter().any(Evidence::is_telling) || is_several(evidence))
        .map(|(students, evidence)| Lead { students, evidence })
        .collect();
    leads.sort_by_key(|lead| Reverse(lead.evidence.len()));
    leads
}

fn wrong_languages(
    results: &Results,
    problem: usize,
    groups: &[Group],
    authors: &[usize],
) -> Vec<([usize; 2], Evidence)> {
    let answer = |student: usize| &results.students[student].answers[problem];
    // A mistake is rare only among those who were set the same variant.
    let mut takers: FxHashMap<_, usize> = FxHashMap::default();
    for (_, &author) in authors.iter().enumerate().filter(|&(student, &author)| student == author) {
        *takers.entry(answer(author).problem.variant_id).or_default() += 1;
    }
    let mut found = Vec::new();
    for Group { students, typical: (_, typical) } in groups {
        if typical.assessment.status != Status::Wrong || is_trivial(&typical.assessment) {
            continue;
        }
        let rare = most_holders(takers.get(&typical.problem.variant_id).copied().unwrap_or(0));
        for (pair, holders) in rare_pairs(students, authors, rare) {
            let [one, other] = pair.map(|student| answer(student).assessment.answer.outline());
            let same_text = one.text().trim() == other.text().trim() && one.figures().eq(other.figures());
            let likeness = Likeness::WrongLanguage { same_text };
            found.push((pair, Evidence { problem, likeness, holders, places: Default::default() }));
        }
    }
    found
}

/// Pairs each student whose answer is for another variant with those who have that variant and the same text.
fn variants(
    results: &Results,
    problem: usize,
    authors: &[usize],
    rare: usize,
) -> Vec<([usize; 2], Evidence)> {
    let answers = || results.students.iter().map(|student| &student.answers[problem]).enumerate();
    let mut right: FxHashMap<_, Vec<usize>> = FxHashMap::default();
    for (student, answer) in
        answers().filter(|(_, it)| !it.problem.values.is_empty() && it.assessment.status.is_right())
    {
        right
            .entry((answer.problem.variant_id, answer.assessment.answer.text().trim()))
            .or_default()
            .push(student);
    }
    let mut found = Vec::new();
    for (taker, answer) in answers() {
        let text = answer.assessment.answer.text().trim();
        let sources = answer.other_variant.as_ref().and_then(|other| right.get(&(other.variant_id, text)));
        let Some(sources) = sources.filter(|sources| sources.len() < rare) else { continue };
        let evidence = Evidence {
            problem,
            likeness: Likeness::Variant,
            holders: sources.len() + 1,
            places: Default::default(),
        };
        let pairs = sources.iter().flat_map(|&source| rare_pairs(&[source, taker], authors, rare));
        found.extend(pairs.map(|(pair, _)| (pair, evidence.clone())));
    }
    found
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Source {
    Style,
    Phrases,
    Answer(usize),
}

/// How many of the likenesses that chance may explain are independent. A student names states and lists moves
/// alike in every answer, so all of that is one, and so are their stock phrases.
fn slight(evidence: &[Evidence]) -> usize {
    let source = |each: &Evidence| match each.likeness {
        Likeness::Names | Likeness::Order { turns: ..=2 } => Source::Style,
        Likeness::Remark { .. } => Source::Phrases,
        _ => Source::Answer(each.problem),
    };
    BTreeSet::from_iter(evidence.iter().filter(|each| !each.is_telling()).map(source)).len()
}

/// For each student, the first of those who handed in with them.
fn authors(results: &Results) -> Vec<usize> {
    let mut firsts = FxHashMap::default();
    let students = results.students.iter().enumerate();
    students
        .map(|(place, student)| student.group.as_ref().map_or(place, |g| *firsts.entry(g).or_insert(place)))
        .collect()
}

/// What more authors than this share is a common mistake, or a template.
fn most_holders(class: usize) -> usize {
    (class / 4).clamp(2, 4).max(class / 50).min(10)
}

/// Every pair of the students' authors, with the number of authors; none if there are more than `rare`.
fn rare_pairs(students: &[usize], authors: &[usize], rare: usize) -> Vec<([usize; 2], usize)> {
    let mut holders: Vec<usize> = students.iter().map(|&student| authors[student]).collect();
    holders.sort_unstable();
    holders.dedup();
    let count = holders.len();
    if count > rare {
        return Vec::new();
    }
    let places = (0..count).flat_map(|second| (0..second).map(move |first| [first, second]));
    places.map(|pair| (pair.map(|place| holders[place]), count)).collect()
}

/// How many slight likenesses make a lead: at least two, and so many that under a twentieth of a pair would
/// have them if the other pairs' `coincidences` fell at random (the bound `pairs · λᵏ / k!`).
fn fewest_shared(class: usize, coincidences: usize) -> usize {
    let pairs = (class as f64 * (class as f64 - 1.0) / 2.0).max(1.0);
    let rate = coincidences as f64 / pairs;
    let (mut shared, mut expected) = (2, pairs * rate * rate / 2.0);
    while expected >= 0.05 && expected.is_finite() {
        shared += 1;
        expected *= rate / shared as f64;
    }
    shared
}

/// Anyone who gives up may write it.
fn is_trivial(assessment: &Assessment) -> bool {
    assessment.share.basis == Basis::Trivial
        || assessment.language.as_ref().is_some_and(|language| language.minimal.len() == 1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_team_is_one_author() {
        let authors = [0, 0, 0, 3, 4];
        assert_eq!(rare_pairs(&[0, 1, 2], &authors, 2), []);
        assert_eq!(rare_pairs(&[1, 2, 4], &authors, 2), [([0, 4], 2)]);
        assert_eq!(rare_pairs(&[1, 3, 4], &authors, 2), []);
    }

    #[test]
    fn a_lead_needs_more_where_coincidences_are_many() {
        for (class, coincidences, needed) in
            [(0, 0, 2), (12, 2, 2), (300, 50, 2), (300, 400, 3), (300, 4000, 5)]
        {
            assert_eq!(fewest_shared(class, coincidences), needed, "{class}, {coincidences}");
        }
        assert_eq!([3, 12, 100, 300, 30_000].map(most_holders), [2, 3, 4, 6, 10]);
    }
}
