//! Pairs of students whose work is alike in ways that chance seldom explains.
//!
//! Each wrong language and each layout is indexed to those who have it, and only rare ones yield pairs.
//! Since "rare" is at most a constant, the work is linear in the class.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::Results;
use super::groups::Group;
use crate::language::{Language, Point};
use crate::problem::Status;
use crate::problem::credit::Basis;
use crate::tasks::Assessment;

/// Two states fit too many drawings.
const FEWEST_STATES: usize = 3;
/// Coordinates are compared in hundredths of their unit.
const RESOLUTION: f64 = 100.0;
/// A regular layout may be off by this part of its size, since tools round to pixels.
const TOLERANCE: f64 = 0.01;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lead {
    /// Places in [`Results::students`]. The first member of a team stands for it.
    pub students: [usize; 2],
    /// In the order of the problems.
    pub evidence: Vec<Evidence>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Evidence {
    /// Its place in the assignment.
    pub problem: usize,
    pub likeness: Likeness,
    /// How many students or teams have it, the pair included.
    pub holders: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Likeness {
    WrongLanguage { same_text: bool },
    Layout { states: usize },
}

/// `groups` has each problem's wrong answers. The leads with the most evidence come first.
pub fn leads(results: &Results, groups: &[Vec<Group>]) -> Vec<Lead> {
    let authors = authors(results);
    let class = authors.iter().enumerate().filter(|&(student, &author)| student == author).count();
    let rare = most_holders(class);
    let mut shared: BTreeMap<[usize; 2], Vec<Evidence>> = BTreeMap::new();
    let mut coincidences = 0;
    for (problem, groups) in groups.iter().enumerate() {
        let assessment = |student: usize| &*results.students[student].answers[problem].assessment;
        // A mistake is rare only among those who were set the same variant.
        let mut takers: FxHashMap<_, usize> = FxHashMap::default();
        for (_, &author) in authors.iter().enumerate().filter(|&(student, &author)| student == author) {
            *takers.entry(results.students[author].answers[problem].problem.variant_id).or_default() += 1;
        }
        for group in groups.iter().filter(|group| {
            group.typical.1.assessment.status == Status::Wrong && !is_trivial(&group.typical.1.assessment)
        }) {
            let rare = most_holders(takers.get(&group.typical.1.problem.variant_id).copied().unwrap_or(0));
            for (pair, holders) in rare_pairs(&group.students, &authors, rare) {
                let [one, other] = pair.map(|student| assessment(student).answer.outline());
                let same_text = one.text().trim() == other.text().trim() && one.figures().eq(other.figures());
                let likeness = Likeness::WrongLanguage { same_text };
                shared.entry(pair).or_default().push(Evidence { problem, likeness, holders });
                coincidences += 1;
            }
        }
        let mut layouts: FxHashMap<_, Vec<usize>> = FxHashMap::default();
        for student in 0..authors.len() {
            if let Some(layout) = freehand_layout(assessment(student)) {
                layouts.entry(layout).or_default().push(student);
            }
        }
        for (layout, students) in layouts {
            for (pair, holders) in rare_pairs(&students, &authors, rare) {
                let likeness = Likeness::Layout { states: layout.len() };
                shared.entry(pair).or_default().push(Evidence { problem, likeness, holders });
            }
        }
    }
    let is_several = |count: usize| count >= fewest_shared(class, coincidences - count);
    let is_layout = |evidence: &Evidence| matches!(evidence.likeness, Likeness::Layout { .. });
    let mut leads: Vec<Lead> = shared
        .into_iter()
        .filter(|(_, evidence)| evidence.iter().any(is_layout) || is_several(evidence.len()))
        .map(|(students, evidence)| Lead { students, evidence })
        .collect();
    leads.sort_by_key(|lead| Reverse(lead.evidence.len()));
    leads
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

/// How many rare wrong answers make a lead: at least two, and so many that under a tenth of a pair would
/// have them if the other pairs' `coincidences` fell at random (the bound `pairs · λᵏ / k!`).
fn fewest_shared(class: usize, coincidences: usize) -> usize {
    let pairs = (class as f64 * (class as f64 - 1.0) / 2.0).max(1.0);
    let rate = coincidences as f64 / pairs;
    let (mut shared, mut expected) = (2, pairs * rate * rate / 2.0);
    while expected >= 0.1 && expected.is_finite() {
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

/// The places of the states, if a hand put them there, whatever their names and wherever the whole lies.
fn freehand_layout(assessment: &Assessment) -> Option<Vec<[i64; 2]>> {
    let reading = assessment.reading()?;
    let Language::Machine(machine) = &reading.language else { return None };
    let points: Vec<Point> = machine.states.iter().map(|state| state.position).collect::<Option<_>>()?;
    if reading.format.has_computed_layout() || points.len() < FEWEST_STATES || is_regular(&points) {
        return None;
    }
    let least = |axis: fn(&Point) -> f64| points.iter().map(axis).fold(f64::INFINITY, f64::min);
    let (left, top) = (least(|point| point.x), least(|point| point.y));
    let offsets = points.iter().map(|point| [point.x - left, point.y - top]);
    let mut layout: Vec<_> = offsets.map(|offset| offset.map(|d| (d * RESOLUTION).round() as i64)).collect();
    layout.sort_unstable();
    Some(layout)
}

/// Whether the points lie on a coarse grid or around a circle, as automatic layouts put them.
fn is_regular(points: &[Point]) -> bool {
    let [xs, ys]: [Vec<f64>; 2] =
        [points.iter().map(|p| p.x).collect(), points.iter().map(|p| p.y).collect()];
    let slack = TOLERANCE * spread(&xs).max(spread(&ys));
    let [x, y] = [&xs, &ys].map(|values| values.iter().sum::<f64>() / values.len() as f64);
    let radii: Vec<f64> =
        points.iter().map(|p| ((p.x - x) * (p.x - x) + (p.y - y) * (p.y - y)).sqrt()).collect();
    spread(&radii) <= slack || is_evenly_spaced(xs, slack) && is_evenly_spaced(ys, slack)
}

fn spread(values: &[f64]) -> f64 {
    values.iter().copied().fold(f64::NEG_INFINITY, f64::max)
        - values.iter().copied().fold(f64::INFINITY, f64::min)
}

/// Whether each gap between neighbours is nothing, the smallest gap, or twice that.
fn is_evenly_spaced(mut values: Vec<f64>, slack: f64) -> bool {
    values.sort_by(f64::total_cmp);
    let gaps = || values.windows(2).map(|pair| pair[1] - pair[0]).filter(|&gap| gap > slack);
    let step = gaps().fold(f64::INFINITY, f64::min);
    gaps().all(|gap| gap - step <= slack || (gap - 2.0 * step).abs() <= slack)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn grids_and_circles_are_regular() {
        let cases: [(&[(i32, i32)], bool); 6] = [
            (&[(0, 0), (0, 0), (0, 0)], true),
            (&[(50, 80), (200, 80), (351, 80), (650, 80)], true),
            (&[(0, 100), (120, 0), (120, 200), (240, 100)], true),
            (&[(100, 0), (195, 69), (159, 181), (41, 181), (5, 69)], true),
            (&[(50, 80), (173, 80), (351, 80)], false),
            (&[(61, 92), (187, 71), (305, 133)], false),
        ];
        for (points, regular) in cases {
            let points: Vec<_> = points.iter().map(|&(x, y)| Point { x: x.into(), y: y.into() }).collect();
            assert_eq!(is_regular(&points), regular, "{points:?}");
        }
    }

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
            [(0, 0, 2), (12, 3, 2), (300, 50, 2), (300, 400, 3), (300, 4000, 5)]
        {
            assert_eq!(fewest_shared(class, coincidences), needed, "{class}, {coincidences}");
        }
        assert_eq!([3, 12, 100, 300, 30_000].map(most_holders), [2, 3, 4, 6, 10]);
    }
}
