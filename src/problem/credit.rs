//! Partial credit: for the way from what a blind guess or a copy of the question gets, to the key.
//!
//! Only IEEE's exactly rounded operations are used, so that a score is the same on every machine.

use super::{AnswerLanguage, AnyKey, Credit, Lateness, Scoring};
use crate::automata::{Dfa, MinimalDfa};
use crate::language::{Language, Regex, RegexKind, Repetition};
use crate::limits::{Budget, Limits};

/// An answer of this many symbols or moves is a real attempt, in which one edit is a slip.
const ATTEMPT: usize = 5;
const SLIP_SHARE: f64 = 0.6;
/// The most that a wrong answer can approach.
pub const MOST_EARNED: f64 = 0.9;

/// The part of the points that an answer earns, and why.
#[derive(Clone, Debug, PartialEq)]
pub struct Share {
    /// From 0 to 1.
    pub fraction: f64,
    pub basis: Basis,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Basis {
    /// Correct, missing, unjudged, or graded without partial credit.
    AllOrNothing,
    /// The right language in the wrong form.
    WrongForm,
    /// It could be written without reading the problem.
    Trivial,
    Formula(Formula),
    /// The share of the parts that are right, times the cap.
    Parts(Parts),
}

/// How much of an answer that is marked part by part is right.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Parts {
    pub right: usize,
    pub total: usize,
    /// What one part is: "row", "word".
    pub unit: &'static str,
    /// How many a blind guess gets right. Only those beyond them earn anything.
    pub blind: usize,
}

impl Parts {
    pub fn new(right: usize, total: usize, unit: &'static str) -> Self {
        Self { right, total, unit, blind: 0 }
    }

    /// For replies of yes or no, where so many should be `yes`. One reply to all is a guess, and so is a coin.
    pub fn of_replies(right: usize, total: usize, yes: usize, unit: &'static str) -> Self {
        Self { right, total, unit, blind: yes.max(total - yes).max(total / 2 + 1) }
    }

    /// With so many that a guess or a copy gets right. One slip in work that goes beyond them costs only its part.
    pub fn beyond(self, blind: usize) -> Self {
        let is_slip = self.right + 1 == self.total && self.right > blind;
        Self { blind: if is_slip { 0 } else { blind }, ..self }
    }
}

pub fn for_parts(scoring: &Scoring, parts: Parts) -> Share {
    if scoring.credit == Credit::None {
        return Share::all_or_nothing(false);
    }
    let [right, total] = [parts.right, parts.total].map(|count| count.saturating_sub(parts.blind));
    let fraction = whole_percent(scoring.cap * right as f64 / total.max(1) as f64).min(scoring.cap);
    Share { fraction, basis: Basis::Parts(parts) }
}

/// The terms of the formula, each from 0 to 1, in the order in which they apply.
#[derive(Clone, Debug, PartialEq)]
pub struct Formula {
    /// `None` where no repair was found.
    pub edits: Option<usize>,
    pub closeness: f64,
    pub agreement: f64,
    /// How much of the way the size of the repair shows, beside building the key from nothing.
    pub by_edits: f64,
    /// How much of the way the words show, beyond agreement by chance.
    pub by_words: f64,
    /// Each of those two covers its share of what the other leaves; times [`MOST_EARNED`].
    pub earned: f64,
    /// The share for a single slip, if `earned` was raised to it.
    pub raised_to: Option<f64>,
    /// The share for the wrong form, if the answer has one that no repair mends.
    pub form_factor: Option<f64>,
    /// The assignment's cap, if it bound.
    pub capped_at: Option<f64>,
}

impl Share {
    pub fn all_or_nothing(is_correct: bool) -> Self {
        Self { fraction: f64::from(u8::from(is_correct)), basis: Basis::AllOrNothing }
    }

    pub fn for_wrong_form(scoring: &Scoring, written: &Language) -> Self {
        if matches!(written, Language::Description(_)) {
            return Self { fraction: 0.0, basis: Basis::Trivial };
        }
        Self { fraction: scoring.wrong_form, basis: Basis::WrongForm }
    }
}

pub struct WrongAnswer<'a> {
    pub written: &'a Language,
    pub language: Option<&'a AnswerLanguage>,
    /// How many its repair has; `None` where none was found.
    pub edits: Option<usize>,
    pub breaks_form: bool,
}

pub fn for_wrong(scoring: &Scoring, answer: &WrongAnswer, key: &AnyKey, limits: &Limits) -> Share {
    if scoring.credit == Credit::None {
        return Share::all_or_nothing(false);
    }
    let edits = answer.edits;
    let is_slip = edits == Some(1) && size(answer.written) >= ATTEMPT;
    if is_trivially_written(answer.written) || !is_slip && answer.language.is_some_and(is_trivial) {
        return Share { fraction: 0.0, basis: Basis::Trivial };
    }
    let (words, longest, key_size) = match key {
        AnyKey::Regular(key) => {
            (Some(&key.minimal), (2 * key.minimal.len()).clamp(8, 200), live_moves(&key.minimal))
        }
        AnyKey::ContextFree(key) => {
            let short = key.short_words.as_ref();
            let smallest = key.all().map(|each| size(&each.written)).filter(|&size| size > 0).min();
            (
                short.map(|it| &it.minimal),
                short.and_then(|it| it.longest).unwrap_or(0),
                smallest.unwrap_or(2 * ATTEMPT),
            )
        }
    };
    let closeness = edits.map_or(0.0, |edits| closeness(edits, key_size));
    let (agreement, kappa) = words.zip(answer.language).map_or((0.0, 0.0), |(words, own)| {
        agreement(words, &own.minimal, own.longest.map_or(longest, |own| own.min(longest)), limits)
    });
    let (closeness, agreement) = (whole_percent(closeness), whole_percent(agreement));
    let saved = edits.map_or(0.0, |edits| (1.0 - edits as f64 / key_size.max(1) as f64).max(0.0));
    let by_edits = whole_percent(SLIP_SHARE * closeness * saved);
    // In a sparse language the short words decide kappa, so the overlap of all lengths bounds it.
    let by_words = whole_percent(kappa.min(2.0 * agreement / (1.0 + agreement)).max(0.0));
    let earned = whole_percent(MOST_EARNED * (1.0 - (1.0 - by_edits) * (1.0 - by_words)));

    let raised_to = (is_slip && earned < SLIP_SHARE).then_some(SLIP_SHARE);
    let form_factor = (answer.breaks_form && edits.is_none()).then_some(scoring.wrong_form);
    let uncapped = raised_to.unwrap_or(earned) * form_factor.unwrap_or(1.0);
    let capped_at = (uncapped > scoring.cap).then_some(scoring.cap);
    let formula = Formula {
        edits,
        closeness,
        agreement,
        by_edits,
        by_words,
        earned,
        raised_to,
        form_factor,
        capped_at,
    };
    Share { fraction: capped_at.unwrap_or(uncapped), basis: Basis::Formula(formula) }
}

pub fn whole_percent(fraction: f64) -> f64 {
    (fraction * 100.0).round() / 100.0
}

/// 1 for one edit, falling to 0 at `2 + √m`, where `m` counts the live moves of the key's minimal DFA, or the
/// symbols of a context-free key.
/// The key's size is used, not the answer's, so that padding an answer brings it no closer.
fn closeness(edits: usize, key_size: usize) -> f64 {
    let left = (1.0 - (edits - 1) as f64 / (1.0 + (key_size as f64).sqrt())).max(0.0);
    left * left
}

fn live_moves(key: &MinimalDfa) -> usize {
    let dead = key.dead_state();
    key.states().flat_map(|state| key.row(state)).filter(|&&next| Some(next) != dead).count()
}

/// For each length, the words in both languages as a part of the words in either; and likewise for the
/// words outside them. The smaller of the two means counts, so that neither accepting nor rejecting
/// nearly everything agrees with much. With it comes Cohen's kappa for a random word of a random length.
fn agreement(key: &Dfa, answer: &Dfa, longest: usize, limits: &Limits) -> (f64, f64) {
    let budget = &mut Budget::new(limits);
    let proper = key.symbols();
    let key = key.widened(answer.symbols());
    let Ok((product, pairs)) = key.product_with_pairs(answer, |_, _| false, budget) else {
        return (0.0, 0.0);
    };
    if budget.spend(longest * product.len() * product.symbols()).is_err() {
        return (0.0, 0.0);
    }
    let means_over = |symbols: usize| {
        let [mut inside, mut outside] = [Mean::default(); 2];
        let mut pooled = [0.0; 4];
        // The chance that a random word of the current length ends in each state.
        let mut chance = vec![0.0; product.len()];
        chance[Dfa::START] = 1.0;
        for _ in 0..=longest {
            let mut cells = [0.0; 4];
            let mut further = vec![0.0; product.len()];
            for (state, &(p, q)) in product.states().zip(&pairs) {
                let here = chance[state];
                cells[2 * usize::from(key.is_accepting(p)) + usize::from(answer.is_accepting(q))] += here;
                let row = &product.row(state)[..symbols];
                row.iter().for_each(|&next| further[next] += here / proper as f64);
            }
            let [neither, extra, missed, both] = cells;
            inside.add(both, both + extra + missed);
            outside.add(neither, neither + extra + missed);
            pooled.iter_mut().zip(cells).for_each(|(sum, cell)| *sum += cell);
            chance = further;
        }
        (inside.value(), outside.value(), kappa(pooled))
    };
    // Words with a foreign symbol count against an answer that accepts them, never for one that does not.
    let (inside, outside, kappa) = means_over(proper);
    (outside.min(if answer.symbols() == proper { inside } else { means_over(answer.symbols()).0 }), kappa)
}

/// How far two verdicts agree beyond chance: 0 for a blind guess, and 1 for the same verdicts.
fn kappa([neither, extra, missed, both]: [f64; 4]) -> f64 {
    let by_chance = (both + extra) * (extra + neither) + (both + missed) * (missed + neither);
    if by_chance > 0.0 { 2.0 * (both * neither - extra * missed) / by_chance } else { 1.0 }
}

/// The mean of the ratios that are defined.
#[derive(Clone, Copy, Default)]
struct Mean {
    sum: f64,
    count: f64,
}

impl Mean {
    fn add(&mut self, part: f64, whole: f64) {
        if whole > 0.0 {
            self.sum += part / whole;
            self.count += 1.0;
        }
    }

    fn value(self) -> f64 {
        if self.count == 0.0 { 1.0 } else { self.sum / self.count }
    }
}

/// Its symbols or moves, as written.
pub fn size(written: &Language) -> usize {
    match written {
        Language::Regex(regex) => regex.size(),
        Language::Description(_) => 0,
        Language::Machine(machine) => machine.moves.len(),
        Language::Pushdown(pushdown) => pushdown.machine().moves.len(),
        Language::Grammar(_) | Language::ContextFree(_) => written
            .as_grammar()
            .iter()
            .flat_map(|it| &it.productions)
            .map(|rule| rule.body.len().max(1))
            .sum(),
    }
}

/// Whether it is `∅`, `{ε}` or `Σ*`.
fn is_trivial(AnswerLanguage { alphabet, minimal, .. }: &AnswerLanguage) -> bool {
    let has_only_epsilon = minimal.accepts(&[]) && !minimal.used_symbols().contains(&true);
    minimal.is_empty()
        || has_only_epsilon
        || *minimal == Dfa::universal(alphabet.proper().len(), alphabet.len()).minimise()
}

/// A machine of one state, its grammar, or a star over a choice of symbols, however many it lists.
fn is_trivially_written(written: &Language) -> bool {
    let is_choice = |part: &Regex| part.children().is_empty() || matches!(part.kind, RegexKind::Union(_));
    match written {
        // It builds nothing, and only restates a problem.
        Language::Description(_) => true,
        Language::Machine(machine) => machine.states.len() == 1,
        Language::Grammar(grammar) => grammar.rules.iter().all(|rule| {
            let most_terminals = usize::from(rule.variable.is_some());
            grammar.variables.len() == 1 && rule.terminals.chars().count() <= most_terminals
        }),
        Language::Regex(Regex { kind: RegexKind::Repeat(body, Repetition::Star), .. }) => {
            body.parts().all(is_choice)
        }
        _ => false,
    }
}

/// The points for a share, less any penalty for lateness, on the assignment's steps.
pub fn score(points: f64, scoring: &Scoring, share: &Share, lateness: Lateness) -> f64 {
    let kept = 1.0 - scoring.penalty(lateness);
    let exact = points * share.fraction * kept;
    let Some(step) = scoring.step.filter(|_| share.fraction * kept < 1.0) else { return rounded(exact) };
    let most =
        points * if matches!(share.basis, Basis::Formula(_) | Basis::Parts(_)) { scoring.cap } else { 1.0 };
    rounded((rounded(exact / step).round()).min(rounded(most / step).floor()) * step)
}

/// Drops the noise of binary fractions, so that 0.1 + 0.2 is 0.3.
pub fn rounded(score: f64) -> f64 {
    (score * 1e6).round() / 1e6 + 0.0
}

#[cfg(test)]
mod tests;
