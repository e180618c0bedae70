//! Matches the assignment's problems to a document's sections, as a whole: by label, by nesting and by likeness to
//! the prompt. The document may hold problems that the assignment lacks.

use std::collections::BTreeMap;
use std::ops::Range;

use super::labels::Labels;
use super::likeness::Likeness;
use super::sections::Section;
use crate::document::Outline;
use crate::text::label::{Numeral, System};

/// A part of the document that answers a problem.
#[derive(Clone, Debug)]
pub struct Match {
    pub problem: usize,
    /// `None` for a paragraph that only its words gave away.
    pub section: Option<usize>,
    /// With its label, and without.
    pub start: usize,
    pub body: Range<usize>,
    /// Neither its label nor its words leave the problem beyond doubt.
    pub is_assumed: bool,
}

/// How like its prompt a section must be to be taken for the problem, and to be beyond doubt.
const LIKE: f64 = 0.6;
const SURELY_LIKE: f64 = 0.8;

pub struct Aligner<'a> {
    pub outline: &'a Outline,
    pub sections: &'a [Section],
    pub labels: &'a Labels<'a>,
    pub likeness: &'a Likeness<'a>,
}

/// One way in which a section's label ends in a problem's.
struct Fit {
    problem: usize,
    section: usize,
    /// The numerals above those that fit, such as a chapter's or a homework's.
    base: Vec<Numeral>,
    /// It gives the whole id, or says "Problem", so it needs no base.
    stands_alone: bool,
    /// Letters stand for letters and numbers for numbers, and none was counted by us.
    is_exact: bool,
    /// No level was skipped or supplied.
    is_direct: bool,
    likeness: f64,
    holds_work: bool,
}

/// What speaks for a fit, the weightiest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Merit {
    is_answered_in_place: bool,
    is_marked: bool,
    is_exact: bool,
    is_direct: bool,
    is_like_prompt: bool,
    has_base: bool,
}

impl Aligner<'_> {
    /// In the order of the document. A problem that was answered twice has two matches.
    pub fn align(&self) -> Vec<Match> {
        let problems = self.labels.assignment.problems.len();
        let named = |(at, section): (usize, &Section)| Some(self.matched(section.opening.named?, at, false));
        let mut matches: Vec<Match> = self.sections.iter().enumerate().filter_map(named).collect();
        matches.dedup_by(|inner, outer| {
            inner.start == outer.start && std::mem::replace(outer, inner.clone()).problem == inner.problem
        });
        if !matches.iter().map(|each| each.problem).eq(0..problems) {
            matches = self.by_label();
            self.add_by_likeness(&mut matches);
            self.add_unlettered_parts(&mut matches);
        }
        if matches.is_empty() {
            matches = self.by_order();
        }
        matches.sort_by_key(|each| (each.start, each.body.start));
        // One that holds another ends where that starts.
        for at in 1..matches.len() {
            let next = matches[at..]
                .iter()
                .find(|next| next.body != matches[at - 1].body)
                .map_or(usize::MAX, |next| next.start);
            let body = &mut matches[at - 1].body;
            body.end = body.end.min(next).max(body.start);
        }
        matches
    }

    fn matched(&self, problem: usize, section: usize, is_assumed: bool) -> Match {
        let found = &self.sections[section];
        Match { problem, section: Some(section), start: found.opening.start, body: found.body(), is_assumed }
    }

    fn by_label(&self) -> Vec<Match> {
        let problems = 0..self.labels.assignment.problems.len();
        let pairs =
            problems.flat_map(|problem| (0..self.sections.len()).map(move |section| (problem, section)));
        let fits: Vec<Fit> = pairs.filter_map(|(problem, section)| self.fit(problem, section)).collect();
        let base = best_base(&fits);
        let is_contested = !base.is_empty() && fits.iter().any(|fit| fit.base.is_empty());
        let standing = |fit: &Fit| {
            let is_placed = fit.base == base || fit.stands_alone;
            let opening = &self.sections[fit.section].opening;
            (is_placed || fit.likeness >= LIKE).then_some(Merit {
                is_answered_in_place: is_placed && fit.holds_work,
                is_exact: fit.is_exact,
                is_direct: fit.is_direct,
                is_marked: opening.heads_answers && fit.holds_work,
                is_like_prompt: fit.likeness >= LIKE,
                has_base: fit.base == base,
            })
        };
        let mut matches: Vec<Match> = Vec::new();
        for rivals in fits.chunk_by(|one, next| one.problem == next.problem) {
            let best = rivals.iter().filter_map(standing).max();
            // Two labels are two answers, but of two guesses at a label the first will do.
            let most = if best.is_some_and(|best| best.is_direct) { usize::MAX } else { 1 };
            let tied: Vec<&Fit> =
                rivals.iter().filter(|fit| best.is_some() && standing(fit) == best).take(most).collect();
            // A question is often copied once more above its answer.
            let body = |fit: &Fit| self.sections[fit.section].body();
            let is_copied = matches!(tied[..], [question, answer] if self.likeness.is_repeated(body(question), body(answer)));
            for fit in &tied[usize::from(is_copied)..] {
                let is_answer = self.sections[fit.section].opening.heads_answers;
                // Another section has the problem's whole label, and might as well be meant.
                let is_doubled =
                    rivals.iter().any(|other| other.stands_alone && other.is_exact && other.holds_work);
                let is_placed = fit.stands_alone
                    || fit.base == base && (!is_contested || is_answer) && (!is_doubled || base.is_empty());
                let is_sure = is_placed && (fit.is_exact && fit.is_direct || self.has_just_the_parts(fit))
                    || fit.likeness >= SURELY_LIKE;
                matches.push(self.matched(fit.problem, fit.section, !is_sure));
            }
        }
        // A list inside an answer is part of it, unless that answer is only its question.
        let mut by_section: BTreeMap<_, Vec<_>> = BTreeMap::new();
        matches.iter().for_each(|each| {
            by_section.entry(each.section).or_default().push((each.problem, each.is_assumed))
        });
        let is_inside = |inner: &Match| {
            let above = std::iter::successors(inner.section, |&at| self.sections[at].parent).skip(1);
            let mut outer = above.filter_map(|at| by_section.get(&Some(at))).flatten();
            outer.any(|&(problem, is_assumed)| problem == inner.problem || inner.is_assumed && !is_assumed)
        };
        matches.retain(|each| !is_inside(each));
        matches
    }

    fn fit(&self, problem: usize, at: usize) -> Option<Fit> {
        let own = &self.sections[at];
        let is_named = own.opening.named == Some(problem)
            && self.sections.get(at + 1).is_none_or(|next| next.opening.start != own.opening.start);
        let (mut wanted, mut place) =
            (if is_named { &[] } else { self.labels.distinct_numerals(problem)? }, Some(at));
        let (mut stands_alone, mut is_exact, mut is_direct, mut is_under_title) =
            (is_named, true, true, false);
        while let Some((last, above)) = wanted.split_last() {
            // A sheet's first problem may have a title and no number.
            if place.is_none()
                && is_under_title
                && is_exact
                && matches!(wanted, [Numeral { system: System::Digits, value: 1 }])
            {
                is_direct = false;
                break;
            }
            let section = &self.sections[place?];
            is_under_title = section.numeral.is_none();
            let (opening, is_own) = (&section.opening, place == Some(at));
            let is_last_level = section.label() == opening.numerals.last().copied();
            if is_last_level
                && !opening.alias.is_empty()
                && wanted.ends_with(&opening.alias)
                && (!is_own || opening.alias.len() > 1)
            {
                (wanted, stands_alone) = (&wanted[..wanted.len() - opening.alias.len()], true);
            } else if !is_own && self.is_left_open(section, *last) {
                is_direct = false;
            } else if let Some(numeral) = section.numeral.filter(|_| is_own || !section.is_bullet) {
                let spellings = [Some(*last), last.as_roman()];
                let meant = spellings.into_iter().flatten().find(|each| each.value == numeral.value)?;
                // A part is called `a` or `1` alike, but a problem's number is no letter.
                (meant.system == numeral.system && !section.is_bullet || !above.is_empty()).then_some(())?;
                is_exact &= meant.system == numeral.system && !section.is_bullet;
                stands_alone =
                    !section.is_lower_level && (opening.style.has_keyword || opening.numerals.len() > 1);
                wanted = above;
            } else if is_own {
                return None;
            }
            place = section.parent;
        }
        let above = std::iter::successors(place.filter(|_| !is_named), |&at| self.sections[at].parent);
        Some(Fit {
            problem,
            section: at,
            base: above.filter_map(|at| self.sections[at].label()).collect(),
            stands_alone,
            is_exact,
            is_direct,
            likeness: self.likeness.of_opening(own.body(), problem),
            holds_work: self.likeness.view.holds_work(own.body()),
        })
    }

    /// Whether `section` is the last item of some other list within a problem, which seems to hold all that follows it.
    fn is_left_open(&self, section: &Section, wanted: Numeral) -> bool {
        let is_last = section.parent.is_some_and(|above| {
            self.sections[above].end == section.end && self.sections[above].label() == Some(wanted)
        });
        is_last
            && !section.opening.style.is_prominent()
            && section.opening.numerals.len() == 1
            && section.label() != Some(wanted)
    }

    /// Whether the list that a fit is in has as many items as the problem has parts.
    fn has_just_the_parts(&self, fit: &Fit) -> bool {
        let (own, wanted) = (&self.sections[fit.section], self.labels.numerals(fit.problem));
        let group = &wanted[..wanted.len().saturating_sub(1)];
        let all = (0..self.labels.assignment.problems.len()).map(|other| self.labels.numerals(other));
        let parts = all.filter(|other| other.len() == wanted.len() && other.starts_with(group)).count();
        let is_in_list = |other: &&Section| {
            other.parent == own.parent
                && other.numeral.is_some()
                && other.opening.heads_answers == own.opening.heads_answers
        };
        parts > 1 && parts == self.sections.iter().filter(is_in_list).count()
    }

    /// Where a problem's parts are not lettered, each gets all of it, and the form that it asks for picks its answer.
    fn add_unlettered_parts(&self, matches: &mut Vec<Match>) {
        let problems = 0..self.labels.assignment.problems.len();
        let group = |problem: usize| {
            self.labels
                .numerals(problem)
                .split_last()
                .map(|(_, above)| above)
                .filter(|above| !above.is_empty())
        };
        let shares_heading = |problem: usize| self.labels.assignment.problems[problem].heading.is_some();
        let is_sure = |problem: usize| {
            // Under a shared heading only a name is sure, since the sheet has no letters.
            let tells = |each: &Match| match shares_heading(problem) {
                true => {
                    each.problem == problem
                        && each.section.is_none_or(|at| self.sections[at].label().is_none())
                }
                false => group(each.problem) == group(problem),
            };
            matches.iter().any(|each| !each.is_assumed && tells(each))
        };
        let wanted: Vec<_> = problems
            .filter(|&problem| !is_sure(problem))
            .filter_map(|problem| Some((problem, group(problem)?)))
            .collect();
        for (problem, above) in wanted {
            let heads = |section: &Section| {
                let path = std::iter::successors(Some(section), |inner| Some(&self.sections[inner.parent?]))
                    .filter_map(Section::label);
                section.opening.alias == above
                    || section.label().is_some() && path.eq(above.iter().rev().copied())
            };
            let has_parts = |at: usize| {
                self.sections.iter().any(|part| {
                    part.parent == Some(at)
                        && part.label().is_some_and(|label| label.system != System::Digits)
                })
            };
            if let Some(at) =
                self.sections.iter().position(heads).filter(|&at| shares_heading(problem) || !has_parts(at))
            {
                let whole = self.matched(problem, at, true);
                let is_bullet = |each: &Match| {
                    each.section.is_some_and(|at| {
                        self.sections[at].is_bullet && !self.sections[at].opening.heads_answers
                    })
                };
                let is_placed = |each: &Match| {
                    each.problem == problem
                        && !is_bullet(each)
                        && !shares_heading(problem)
                        && each.start != whole.start
                        && whole.body.contains(&each.start)
                };
                if self.likeness.view.holds_work(whole.body.clone()) && !matches.iter().any(is_placed) {
                    matches.retain(|each| each.problem != problem);
                    matches.push(whole);
                }
            }
        }
    }

    /// Gives each problem that no label names the free paragraph most like its prompt, if no other prompt is more so.
    fn add_by_likeness(&self, matches: &mut Vec<Match>) {
        const MOST_COMPARED: usize = 2000;
        let problems = &self.labels.assignment.problems;
        let is_wanted = |problem: &usize| {
            problems[*problem].prompt.is_some() && matches.iter().all(|each| each.problem != *problem)
        };
        let wanted: Vec<usize> = (0..problems.len()).filter(is_wanted).collect();
        let is_free = |start: usize| matches.iter().all(|each| !(each.start..each.body.end).contains(&start));
        let blocks = self
            .outline
            .blocks()
            .iter()
            .filter(|block| !wanted.is_empty() && block.is_text() && is_free(block.range().start));
        let mut best: BTreeMap<usize, (f64, usize)> = BTreeMap::new();
        for block in blocks.take(MOST_COMPARED) {
            let Some((problem, likeness)) = self.likeness.likest(block.range()) else { continue };
            if likeness >= LIKE
                && wanted.contains(&problem)
                && best.get(&problem).is_none_or(|known| known.0 < likeness)
            {
                best.insert(problem, (likeness, block.range().start));
            }
        }
        for (problem, (likeness, start)) in best {
            let is_assumed = likeness < SURELY_LIKE;
            let opened = self
                .sections
                .iter()
                .rposition(|section| section.opening.start == start)
                .map(|at| self.answer_to(at));
            let ends = self
                .sections
                .iter()
                .filter(|section| section.label().is_some() || section.opening.style.heading.is_some());
            let end = ends
                .map(|section| section.opening.start)
                .find(|&next| next > start)
                .unwrap_or(self.outline.text().len());
            let unlabelled = Match { problem, section: None, start, body: start..end, is_assumed };
            let found = opened.map_or(unlabelled, |section| self.matched(problem, section, is_assumed));
            matches.extend(Some(found).filter(|found| self.likeness.view.holds_work(found.body.clone())));
        }
    }

    /// The item of a later list of answers that has the place of the section at `at`, or else that section.
    fn answer_to(&self, at: usize) -> usize {
        let question = &self.sections[at];
        let value = |section: &Section| section.numeral.map(|numeral| numeral.value);
        let answers = |other: &Section| {
            other.opening.heads_answers && other.parent == question.parent && value(other) == value(question)
        };
        self.sections[at..].iter().position(answers).map_or(at, |later| at + later)
    }

    /// Where no label fits, a list with just one item for each problem may answer them in order.
    fn by_order(&self) -> Vec<Match> {
        let is_top = |section: &Section| {
            std::iter::successors(section.parent, |&at| self.sections[at].parent)
                .all(|at| self.sections[at].label().is_none() || self.sections[at].opening.numerals.len() > 1)
        };
        let is_item = |&at: &usize| {
            let section = &self.sections[at];
            section.label().is_some()
                && section.label() == section.opening.numerals.last().copied()
                && section.opening.style.is_prominent()
                && is_top(section)
        };
        let items: Vec<usize> = (0..self.sections.len()).filter(is_item).collect();
        let is_complete = items.len() > 1 && items.len() == self.labels.assignment.problems.len();
        items
            .into_iter()
            .enumerate()
            .filter(|_| is_complete)
            .map(|(problem, at)| self.matched(problem, at, true))
            .collect()
    }
}

/// The numerals under which the most problems are found, with work in them and like their prompts.
fn best_base(fits: &[Fit]) -> Vec<Numeral> {
    let mut best: BTreeMap<(&[Numeral], usize), f64> = BTreeMap::new();
    for fit in fits {
        let merit = best.entry((&fit.base, fit.problem)).or_default();
        *merit = merit.max(f64::from(u8::from(fit.is_exact) + u8::from(fit.holds_work)) + 2.0 * fit.likeness);
    }
    let mut totals: BTreeMap<&[Numeral], f64> = BTreeMap::new();
    for ((base, _), merit) in best {
        // Problems are most often at the top.
        *totals.entry(base).or_default() += if base.is_empty() { 2.0 * merit } else { merit };
    }
    totals
        .into_iter()
        .rev()
        .max_by(|one, other| one.1.total_cmp(&other.1))
        .map(|(base, _)| base.to_vec())
        .unwrap_or_default()
}
