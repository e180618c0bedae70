//! Repairs of context-free grammars and pushdown automata, by trying every edit and then every two.
//!
//! A candidate is first tried on a few words, the one that failed last in front. One that passes has its short words
//! compared with the key's, which may add a word to those few. Only then is it written out, read back and graded.

mod grammar;
mod pushdown;

use super::{Edit, Repair};
use crate::automata::{Alphabet, Symbol, Word};
use crate::context_free::{Cfg, Chart, Slices};
use crate::language::Language;
use crate::limits::{Budget, Exceeded, Limit, Limits};
use crate::notation;
use crate::problem::{ContextFreeKey, Form, Settings, decide_context_free, form};

/// These searches try far more candidates for each step, so they get one in this many.
const SHARE: usize = 10;
/// What one candidate is taken to cost, to read back and to grade.
const STEPS_OF_READING: usize = 20_000;
const STEPS_OF_GRADING: usize = 300_000;

/// A wrong answer to mend.
pub struct Job<'a> {
    pub settings: &'a Settings,
    /// As handed in.
    pub text: &'a str,
    /// The problem's, then the answer's foreign symbols.
    pub alphabet: &'a Alphabet,
    pub key: &'a ContextFreeKey,
    pub limits: &'a Limits,
}

/// A change to the list of rules or moves, or to a state.
#[derive(Clone, Debug)]
enum Change<T> {
    Replace(usize, T),
    Delete(usize),
    Insert(usize, T),
    Flip(usize),
    Start(usize),
}

/// A grammar or a machine that is being mended.
trait Patient {
    /// A rule or a move.
    type Part: Clone;

    fn parts(&mut self) -> &mut Vec<Self::Part>;
    /// Every edit to the parts from `first` on, in the order of their places. Those that need no part come last.
    fn changes(&self, first: usize) -> Vec<Change<Self::Part>>;
    /// Makes a change to a state, and gives the one that undoes it.
    fn change_state(&mut self, change: Change<Self::Part>) -> Change<Self::Part> {
        change
    }
    fn accepts(&self, word: &[Symbol], chart: &mut Chart, budget: &mut Budget) -> Result<bool, Exceeded>;
    fn to_cfg(&self, budget: &mut Budget) -> Result<Cfg, Exceeded>;
    /// A quick test of the rules of form, which spares listing the candidate's words.
    fn may_have_form(&self, job: &Job) -> bool;
    /// The answer before and after, as text.
    fn texts(&self, job: &Job) -> [String; 2];
    /// `change` is about to be made. `original` is the place that its part had in the answer.
    fn describe(&self, change: &Change<Self::Part>, original: usize, alphabet: &Alphabet) -> Edit;

    /// Makes a change, and gives the one that undoes it.
    fn apply(&mut self, change: Change<Self::Part>) -> Change<Self::Part> {
        match change {
            Change::Replace(place, new) => {
                Change::Replace(place, std::mem::replace(&mut self.parts()[place], new))
            }
            Change::Delete(place) => Change::Insert(place, self.parts().remove(place)),
            Change::Insert(place, new) => {
                self.parts().insert(place, new);
                Change::Delete(place)
            }
            other => self.change_state(other),
        }
    }
}

impl Job<'_> {
    /// `None` where none is found, and for an answer of a kind that the problem does not allow.
    pub fn find(&self, answer: &Language) -> Option<Repair> {
        let rules = &self.settings.rules;
        match (answer.as_grammar(), answer.as_pushdown(self.alphabet)) {
            (Some(own), _) if rules.allows_any(&[Form::Cfg, Form::Cnf]) => {
                self.search(grammar::Rules::new(&own, self.alphabet))
            }
            (_, Some(own)) if rules.allows(Form::Pda) => {
                self.search(pushdown::Moves::new(&own, self.alphabet))
            }
            _ => None,
        }
    }

    fn search(&self, patient: impl Patient) -> Option<Repair> {
        let budget = Budget::of_steps(self.limits, self.limits.get(Limit::Repair) / SHARE);
        let mut search = Search { job: self, patient, words: Vec::new(), chart: Chart::default(), budget };
        search.has_short_words_right().ok()?;
        (1..=2).find_map(|edits| search.with_edits(edits, 0, 0).transpose())?.ok()
    }
}

struct Search<'a, P> {
    job: &'a Job<'a>,
    patient: P,
    /// Words on which some candidate erred, each with whether the key has it.
    words: Vec<(Word, bool)>,
    chart: Chart,
    budget: Budget,
}

impl<P: Patient> Search<'_, P> {
    /// A repair of exactly so many more edits, to the parts from `first` on. Before those, `deleted` parts are gone.
    fn with_edits(&mut self, edits: usize, first: usize, deleted: usize) -> Result<Option<Repair>, Exceeded> {
        let error = self.first_error()?;
        if edits == 0 {
            if error.is_some() || !self.patient.may_have_form(self.job) || !self.has_short_words_right()? {
                return Ok(None);
            }
            return self.graded();
        }
        let changes = self.patient.changes(first);
        self.budget.spend(4 * changes.len())?;
        for change in changes {
            let (place, is_deletion) = match change {
                // The last edit must mend the word that is wrong now.
                Change::Insert(..) if edits == 1 && error == Some(false) => continue,
                Change::Delete(_) if edits == 1 && error == Some(true) => continue,
                Change::Replace(place, _) | Change::Insert(place, _) => (place, false),
                Change::Delete(place) => (place, true),
                Change::Flip(_) | Change::Start(_) => (self.patient.parts().len(), false),
            };
            let undo = self.patient.apply(change);
            let found = self.with_edits(edits - 1, place, deleted + usize::from(is_deletion));
            let change = self.patient.apply(undo);
            if let Some(mut repair) = found? {
                repair.edits.insert(0, self.patient.describe(&change, place + deleted, self.job.alphabet));
                return Ok(Some(Repair { is_smallest: edits == 1, ..repair }));
            }
        }
        Ok(None)
    }

    /// The repair that the candidate is, if its text would be correct when handed in. It has no edits yet.
    fn graded(&mut self) -> Result<Option<Repair>, Exceeded> {
        let Job { settings, key, limits, .. } = *self.job;
        self.budget.spend(STEPS_OF_READING)?;
        let [before, answer] = self.patient.texts(self.job);
        let written = notation::read(&answer, &settings.context(limits)).ok().map(|reading| reading.language);
        let Some(written) = written.filter(|written| form::broken_rules(written, None, settings).is_empty())
        else {
            return Ok(None);
        };
        self.budget.spend(STEPS_OF_GRADING)?;
        let mut brief = limits.clone();
        [Limit::Proof, Limit::Search]
            .into_iter()
            .for_each(|limit| brief.set(limit, limits.get(limit) / SHARE));
        let decision = decide_context_free(&written, key, &brief).ok().filter(|decision| decision.is_right());
        Ok(decision.map(|decision| {
            let checked_length = decision.evidence.filter(|it| !it.is_proved).map(|it| it.checked_length);
            Repair { edits: Vec::new(), before, answer, is_smallest: false, checked_length }
        }))
    }

    /// Whether the key has the first of the words on which the candidate errs.
    fn first_error(&mut self) -> Result<Option<bool>, Exceeded> {
        for place in 0..self.words.len() {
            let (word, belongs) = &self.words[place];
            if self.patient.accepts(word, &mut self.chart, &mut self.budget)? != *belongs {
                self.words[..=place].rotate_right(1);
                return Ok(Some(self.words[0].1));
            }
        }
        Ok(None)
    }

    /// If not, it learns the words that show it.
    fn has_short_words_right(&mut self) -> Result<bool, Exceeded> {
        let cfg = self.patient.to_cfg(&mut self.budget)?;
        let listing = &mut Budget::at_most(self.job.limits, self.budget.left() / 100);
        let (own, key) = (Slices::of(&cfg, 0, listing), &self.job.key.main.slices);
        self.budget.spend(2 * listing.spent() + cfg.size() * cfg.variables / 8)?;
        let Ok(own) = own else { return Ok(false) };
        let known = self.words.len();
        for (one, other, belongs) in [(key, &own, true), (&own, key, false)] {
            let words = one.first_words_not_in(other, 1, &mut self.budget)?;
            self.words.extend(words.into_iter().map(|word| (word, belongs)));
        }
        Ok(self.words.len() == known)
    }
}

/// What one insertion, deletion or replacement makes of `items`.
fn neighbours<T: Copy + PartialEq>(items: &[T], choices: &[T]) -> Vec<Vec<T>> {
    let mut all = Vec::new();
    for place in 0..=items.len() {
        let (before, rest) = items.split_at(place);
        // Inserting an item before its like is inserting it after.
        let others = choices.iter().filter(|&choice| rest.first() != Some(choice));
        all.extend(others.clone().map(|&new| [before, &[new], rest].concat()));
        if let [_, after @ ..] = rest {
            all.push([before, after].concat());
            all.extend(others.map(|&new| [before, &[new], after].concat()));
        }
    }
    all
}
