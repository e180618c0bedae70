//! A written derivation as a graph: its expressions, and the steps that are claimed between them.
//!
//! A graph takes a chain in either direction, two chains that meet, and a restated goal, all alike.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::automata::{Alphabet, MinimalDfa};
use crate::diagnostic::{Code, Diagnostic, Span, shown};
use crate::language::{Language, Regex};
use crate::limits::{Budget, Exceeded, Limit, Limits};
use crate::notation::{self, Chains, Link, Member, Plus};
use crate::problem::Settings;
use crate::tasks::witness::first_difference;
use crate::textbook::explain::{Term, explain};

pub const GIVEN: usize = 0;
pub const TARGET: usize = 1;

/// One step's search gets at most this part of the `steps` limit.
const SHARE_OF_A_STEP: usize = 20;

#[derive(Clone, Debug)]
pub struct Expression {
    pub text: String,
    pub term: Option<Term>,
    language: MinimalDfa,
}

/// With `+` for union, in a course that writes it so.
pub fn write(regex: &Regex, Settings { alphabet, plus, .. }: &Settings) -> String {
    let text = notation::write(&Language::Regex(regex.clone()), alphabet);
    let is_plus = *plus == Plus::Union && !alphabet.contains('|') && !alphabet.contains('+');
    if is_plus { text.replace('|', " + ") } else { text }
}

impl Expression {
    pub fn new(regex: &Regex, settings: &Settings, budget: &mut Budget) -> Result<Self, Exceeded> {
        Ok(Self {
            text: write(regex, settings),
            term: Term::new(regex, &settings.alphabet, budget)?,
            language: Language::Regex(regex.clone()).to_minimal(&settings.alphabet, budget)?,
        })
    }

    /// The same for two that differ only in order, grouping and shorthand.
    pub fn key(&self) -> Result<Regex, String> {
        self.term.as_ref().map(|term| term.sorted.clone()).ok_or_else(|| self.text.clone())
    }

    fn is_trivially(&self, other: &Self) -> bool {
        let terms = self.term.as_ref().zip(other.term.as_ref());
        terms.map_or(self.text == other.text, |(this, other)| this.tidy == other.tidy)
    }

    /// A sentence with a shortest word that only one of the two has; `None` if they are equal.
    pub fn witness(
        &self,
        other: &Self,
        alphabet: &Alphabet,
        limits: &Limits,
    ) -> Result<Option<String>, Exceeded> {
        Ok(first_difference(&self.language, &other.language, limits)?.map(|word| {
            let (has, lacks) = if self.language.accepts(&word) { (self, other) } else { (other, self) };
            format!("`{}` is in `{}` but not in `{}`", shown(&alphabet.spell(&word)), has.text, lacks.text)
        }))
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Ground {
    False,
    /// True, but by no few identities.
    Leap,
    Identities(Vec<&'static str>),
}

#[derive(Clone, Debug)]
pub struct Step {
    pub from: usize,
    pub to: usize,
    pub span: Span,
    pub ground: Ground,
    pub is_in_prose: bool,
}

pub struct Line {
    pub expression: usize,
    /// In this line's own order and shorthand.
    pub text: String,
    pub span: Span,
    pub continues: bool,
}

pub struct Proof {
    /// [`GIVEN`], [`TARGET`], and the others as they first appear.
    pub expressions: Vec<Expression>,
    pub lines: Vec<Line>,
    /// Those that are written, then those that join one chain to the next.
    pub steps: Vec<Step>,
    pub notes: Vec<Diagnostic>,
}

impl Proof {
    pub fn new(
        chains: &Chains,
        ends: &[Expression; 2],
        settings: &Settings,
        limits: &Limits,
    ) -> Result<Self, Exceeded> {
        let mut proof = Self::unexplained(&chains.links, ends, settings, limits)?;
        if let Some(links) = chains.other_plus.as_ref().filter(|_| proof.faults() > 0) {
            let mut other = Self::unexplained(links, ends, settings, limits)?;
            if other.faults() < proof.faults() {
                let message =
                    "`+` can be read two ways here; the whole chain is read in the way that fits it";
                let note = Diagnostic::note(Code::PlusReadOtherwise, message);
                other.notes.push(note.hint("write `|` for union and `^+` for one-or-more"));
                proof = other;
            }
        }
        proof.find_grounds(limits);
        Ok(proof)
    }

    fn unexplained(
        links: &[Link],
        ends: &[Expression; 2],
        settings: &Settings,
        limits: &Limits,
    ) -> Result<Self, Exceeded> {
        let budget = &mut Budget::new(limits);
        let mut proof =
            Self { expressions: ends.to_vec(), lines: Vec::new(), steps: Vec::new(), notes: Vec::new() };
        let mut places: FxHashMap<_, usize> = ends.iter().map(Expression::key).zip(0..).collect();
        let mut written = Vec::new();
        for link in links {
            written.push(match &link.member {
                Member::Expression(regex) => {
                    let expression = Expression::new(regex, settings, budget)?;
                    let (text, fresh) = (expression.text.clone(), proof.expressions.len());
                    let place = *places.entry(expression.key()).or_insert(fresh);
                    proof.expressions.extend((place == fresh).then_some(expression));
                    Some((place, text))
                }
                _ => None,
            });
        }
        let end_of = |link: &Link| if matches!(link.member, Member::LeftSide) { GIVEN } else { TARGET };
        // A chain that calls the target its left side, and goes on from there, has the names the other way round.
        let is_swapped = matches!((links, &written[..]), ([name, _, next, ..], [None, Some((first, _)), Some(_), ..])
            if *first == 1 - end_of(name) && next.continues);
        let mut follows_name = false;
        for (link, written) in links.iter().zip(written) {
            let is_name = written.is_none();
            let end = end_of(link) ^ usize::from(is_swapped);
            let (to, text) = written.unwrap_or_else(|| (end, ends[end].text.clone()));
            let before = proof.lines.last().map(|line| line.expression).filter(|_| link.continues);
            // `LHS = RHS` sums up, and is no step.
            let before = before.filter(|_| !(follows_name && is_name));
            follows_name = is_name;
            if before == Some(to) {
                continue;
            }
            if let Some(from) = before {
                let ground = if proof.are_equal(from, to) { Ground::Leap } else { Ground::False };
                proof.steps.push(Step { from, to, span: link.span, ground, is_in_prose: link.is_in_prose });
            }
            proof.lines.push(Line { expression: to, text, span: link.span, continues: before.is_some() });
        }
        Ok(proof)
    }

    pub fn are_equal(&self, first: usize, second: usize) -> bool {
        self.expressions[first].language == self.expressions[second].language
    }

    /// Its false steps, and whether it lacks each end: what tells one reading of `+` from the other.
    fn faults(&self) -> usize {
        let is_absent = |end: &usize| self.lines.iter().all(|line| line.expression != *end);
        self.false_steps().count() + [GIVEN, TARGET].into_iter().filter(is_absent).count()
    }

    pub fn false_steps(&self) -> impl Iterator<Item = &Step> {
        self.steps.iter().filter(|step| step.ground == Ground::False)
    }

    fn find_grounds(&mut self, limits: &Limits) {
        let joins = self.joins();
        let share = limits.get(Limit::Steps) / SHARE_OF_A_STEP.max(self.steps.len() + joins.len());
        let ground = |proof: &Self, step: &Step| {
            let term = |at: usize| proof.expressions[at].term.as_ref();
            explain(term(step.from)?, term(step.to)?, &mut Budget::of_steps(limits, share))
                .map(Ground::Identities)
        };
        for at in 0..self.steps.len() {
            if self.steps[at].ground == Ground::Leap {
                self.steps[at].ground = ground(self, &self.steps[at]).unwrap_or(Ground::Leap);
            }
        }
        if self.route().is_none_or(|route| route.iter().any(|step| self.is_doubtful(step))) {
            for join in joins {
                let explained = ground(self, &join);
                self.steps.extend(explained.map(|ground| Step { ground, ..join }));
            }
        }
    }

    /// The steps that may be meant between one chain and the next, as in `x = y`, `x = z` or in `x = z`, `y = z`.
    fn joins(&self) -> Vec<Step> {
        let chains: Vec<&[Line]> = self.lines.chunk_by(|_, next| next.continues).collect();
        let pair = |a: usize, b: usize| (a.min(b), a.max(b));
        let mut known: FxHashSet<_> = self.steps.iter().map(|step| pair(step.from, step.to)).collect();
        let mut joins = Vec::new();
        for (above, below) in chains.iter().zip(chains.iter().skip(1)) {
            // A restated goal that is followed by work from one end has not been used.
            let is_goal = above.iter().all(|line| line.expression <= TARGET);
            if is_goal
                && below[0].expression <= TARGET
                && below.last().is_some_and(|line| line.expression > TARGET)
            {
                continue;
            }
            for from in [above.last(), above.first()].into_iter().flatten().map(|line| line.expression) {
                for line in [below.first(), below.get(1), below.last()].into_iter().flatten() {
                    let step = Step {
                        from,
                        to: line.expression,
                        span: line.span,
                        ground: Ground::Leap,
                        is_in_prose: false,
                    };
                    // An end that a later line only names has not been reached by that.
                    let is_named_only = below.len() == 1 || step.to <= TARGET && from <= TARGET;
                    if from != step.to
                        && !is_named_only
                        && self.are_equal(from, step.to)
                        && known.insert(pair(from, step.to))
                    {
                        joins.push(step);
                    }
                }
            }
        }
        joins
    }

    /// Whether the step says no more than the problem does.
    pub fn is_the_claim(&self, step: &Step) -> bool {
        let is = |at: usize, end: usize| self.expressions[at].is_trivially(&self.expressions[end]);
        is(step.from, GIVEN) && is(step.to, TARGET) || is(step.from, TARGET) && is(step.to, GIVEN)
    }

    pub fn is_doubtful(&self, step: &Step) -> bool {
        step.ground == Ground::Leap || self.is_the_claim(step)
    }

    /// For each expression that the `usable` steps reach from `end`, the cheapest last step; `Some(None)` for `end`.
    pub fn reached(&self, end: usize, usable: impl Fn(&Step) -> bool) -> Vec<Option<Option<usize>>> {
        let mut touching = vec![Vec::new(); self.expressions.len()];
        for (at, step) in self.steps.iter().enumerate().filter(|(_, step)| usable(step)) {
            touching[step.from].push((at, step.to));
            touching[step.to].push((at, step.from));
        }
        let mut reached = vec![None; self.expressions.len()];
        // Working is preferred to the bare claim, and identities to leaps.
        let mut queue = BinaryHeap::from([Reverse(([0usize; 3], end, None))]);
        while let Some(Reverse(([claims, leaps, steps], here, by))) = queue.pop() {
            if reached[here].is_none() {
                reached[here] = Some(by);
                queue.extend(touching[here].iter().map(|&(at, there)| {
                    let (is_claim, is_leap) =
                        (self.is_the_claim(&self.steps[at]), self.steps[at].ground == Ground::Leap);
                    Reverse((
                        [claims + usize::from(is_claim), leaps + usize::from(is_leap), steps + 1],
                        there,
                        Some(at),
                    ))
                }));
            }
        }
        reached
    }

    /// The best way from one end to the other by true steps.
    pub fn route(&self) -> Option<Vec<&Step>> {
        let reached = self.reached(TARGET, |step| step.ground != Ground::False);
        let (mut route, mut here) = (Vec::new(), GIVEN);
        while let Some(at) = reached[here]? {
            let step = &self.steps[at];
            here = if step.from == here { step.to } else { step.from };
            route.push(step);
        }
        Some(route)
    }

    /// The first false step, with its witness.
    pub fn refutation(&self, alphabet: &Alphabet, limits: &Limits) -> Result<Option<Diagnostic>, Exceeded> {
        let Some(step) = self.false_steps().next() else { return Ok(None) };
        let witness = self.expressions[step.from].witness(&self.expressions[step.to], alphabet, limits)?;
        let message =
            format!("this expression does not equal the one before it: {}", witness.unwrap_or_default());
        Ok(Some(Diagnostic::error(Code::FalseStep, message).at(step.span)))
    }

    /// Why no route joins the ends, however true the steps are; `None` if that is not the fault.
    pub fn gap(&self) -> Option<Diagnostic> {
        let (first, last) = (self.lines.first()?, self.lines.last()?);
        if self.reached(GIVEN, |_| true)[TARGET].is_some() {
            return None;
        }
        let name = |end: usize| {
            format!("the {} `{}`", ["given expression", "target"][end], self.expressions[end].text)
        };
        let is_worked = |end: usize| self.steps.iter().any(|step| step.from == end || step.to == end);
        let stop = self.lines.iter().rfind(|line| line.continues).unwrap_or(last);
        let (code, message, span) = if is_worked(GIVEN) && is_worked(TARGET) {
            (
                Code::ChainsApart,
                format!("no step joins the chain of {} to that of {}", name(GIVEN), name(TARGET)),
                stop.span,
            )
        } else if first.expression <= TARGET {
            (
                Code::StopsShort,
                format!("the chain stops at `{}`, short of {}", stop.text, name(1 - first.expression)),
                stop.span,
            )
        } else {
            let missing = usize::from(is_worked(GIVEN));
            (
                Code::StartsElsewhere,
                format!("the chain starts at `{}`, not at {}", first.text, name(missing)),
                first.span,
            )
        };
        Some(Diagnostic::note(code, message).at(span))
    }
}
