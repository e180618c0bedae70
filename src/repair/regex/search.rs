//! A beam search over edits, run again with a wider beam for as long as a smaller repair is likely.

use std::hash::{Hash, Hasher};
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet, FxHasher};

use super::brackets::{self, PARSING};
use super::change::{Change, Patch};
use super::flow::Flow;
use super::judge::Judge;
use super::matcher::Matcher;
use super::neighbours::{Aim, LONG_LIST, Neighbours};
use super::pool::Pool;
use super::sample::Marks;
use super::tokens::{Atom, Leaves};
use super::tree::Tree;
use crate::limits::Budget;

#[derive(Clone, Copy)]
struct Round {
    /// For each number of edits, how many drafts are edited in every way.
    width: usize,
    /// The width at the last level, where only a final edit is sought, which is far cheaper.
    last_width: usize,
    /// The most edits that it looks for.
    most: usize,
}

const ROUNDS: [Round; 4] = [
    Round { width: 1, last_width: 16, most: 2 },
    Round { width: 2, last_width: 24, most: 4 },
    Round { width: 10, last_width: 96, most: 8 },
    Round { width: 32, last_width: 400, most: 4 },
];
/// Each draft in the beam is chosen among this many, by its true score.
const SHORTLIST: usize = 4;
/// Brackets are edited only in drafts of at most this many edits.
const EARLY: usize = 2;
/// Past the first edit, only this many symbols are brought in.
const LIKELY_SYMBOLS: usize = 6;
/// In a draft of more tokens, a bracket is edited only where that is the whole repair.
const SHORT_DRAFT: usize = 80;
/// The most edits of one draft that wait for a proof.
const MOST_HITS: usize = 4096;
/// What a wrong word adds to a score. A step towards a repair seldom spoils a word that was right, so that adds more.
const WRONG: u32 = 16;
const SPOILT: u32 = 8;

/// The answer after some edits.
pub struct Draft {
    pub tree: Tree,
    pub edits: usize,
    pub origin: Option<(Rc<Draft>, Patch)>,
}

pub struct BestDraft {
    pub draft: Rc<Draft>,
    pub is_smallest: bool,
}

pub fn search(tree: Tree, leaves: &Leaves, judge: Judge, budget: &Budget) -> Option<BestDraft> {
    let answer = Rc::new(Draft { tree, edits: 0, origin: None });
    let (atoms, flow, finished) = (Atom::all(leaves.symbols), Flow::default(), FxHashMap::default());
    let mut search =
        BeamSearch { leaves, judge, budget, atoms, flow, finished, best: None, has_skipped: false };
    let allowed = budget.left();
    let (hits, _) = search.last_edits(&answer.tree);
    search.prove(&answer, hits);
    if search.best.is_none() {
        search.finish_by_brackets(&answer);
    }
    let has_long_list = (0..answer.tree.nodes.len()).any(|node| answer.tree.children(node).len() > LONG_LIST);
    let needs_two = leaves.is_complete
        && !has_long_list
        && !budget.is_spent()
        && !search.has_skipped
        && !search.judge.has_given_up;
    search.atoms = Atom::all(leaves.symbols.min(LIKELY_SYMBOLS));
    for round in ROUNDS {
        // A small repair can hardly be improved, so less is spent on trying.
        match search.best.as_ref().map(|best| best.edits) {
            Some(..=2) => break,
            Some(3 | 4) => budget.cap(allowed / 16),
            Some(_) => budget.cap(allowed / 4),
            None => {}
        }
        search.round(&answer, round);
    }
    search
        .best
        .map(|draft| BestDraft { is_smallest: draft.edits == 1 || draft.edits == 2 && needs_two, draft })
}

struct Candidate {
    parent: usize,
    patch: Patch,
    /// The part of its score that is for the words that it spoils.
    harm: u32,
}

struct BeamSearch<'a> {
    leaves: &'a Leaves,
    judge: Judge<'a>,
    budget: &'a Budget,
    atoms: Vec<Atom>,
    flow: Flow,
    /// By fingerprint, the wrong words of each draft for which a last edit has been sought.
    finished: FxHashMap<u64, Marks>,
    best: Option<Rc<Draft>>,
    /// Whether an edit that fits the sample went without a proof.
    has_skipped: bool,
}

impl BeamSearch<'_> {
    /// The most edits that are still of use.
    fn within(&self, most: usize) -> usize {
        self.best.as_ref().map_or(most, |best| most.min(best.edits - 1))
    }

    fn round(&mut self, answer: &Rc<Draft>, Round { width, last_width, most }: Round) {
        let most = self.within(most);
        let room = |edits| if edits + 1 == most { last_width } else { SHORTLIST * width };
        let mut pools: Vec<_> = (0..most).map(|edits| Pool::new(room(edits))).collect();
        let mut parents = vec![answer.clone()];
        let mut seen = FxHashSet::from_iter([fingerprint(&answer.tree)]);
        let mut tree = Tree::with_room(answer.tree.tokens.len());
        self.expand(answer, 0, true, &mut pools);
        for edits in 1..most {
            // The pool ranks candidates by estimated scores, and the beam by true ones.
            let mut beam = Pool::new(width);
            for Candidate { parent, patch, harm } in
                std::mem::replace(&mut pools[edits], Pool::new(0)).best_first()
            {
                if edits >= self.within(most) || self.budget.is_spent() {
                    return;
                }
                if self.apply(&patch, &parents[parent].tree, &mut tree) && seen.insert(fingerprint(&tree)) {
                    let wrong = self.finish(&tree, &parents[parent], &patch);
                    beam.push(WRONG * wrong.count() + harm, wrong, (parent, patch));
                }
            }
            for (rank, (parent, patch)) in beam.best_first().enumerate() {
                let (is_leading, edits_left) = (rank <= width / 4, self.within(most).saturating_sub(edits));
                if edits_left == 0 || edits_left == 1 && !(is_leading && edits <= EARLY) {
                    return;
                }
                let Some(draft) = self.edited(&parents[parent], &patch) else { continue };
                if edits_left > 1 {
                    self.expand(&draft, parents.len(), is_leading, &mut pools);
                    parents.push(draft);
                } else if draft.tree.tokens.len() <= SHORT_DRAFT {
                    self.finish_by_brackets(&draft);
                }
            }
        }
    }

    fn apply(&self, patch: &Patch, tree: &Tree, edited: &mut Tree) -> bool {
        self.budget.charge(40 + PARSING * tree.tokens.len());
        patch.apply(tree, edited, self.leaves)
    }

    fn edited(&self, parent: &Rc<Draft>, patch: &Patch) -> Option<Rc<Draft>> {
        let mut tree = Tree::with_room(parent.tree.tokens.len());
        self.apply(patch, &parent.tree, &mut tree).then(|| {
            Rc::new(Draft {
                tree,
                edits: parent.edits + patch.cost(),
                origin: Some((parent.clone(), *patch)),
            })
        })
    }

    /// The edits of parts that make `tree` right on the sample, and the words that it gets wrong.
    fn last_edits(&mut self, tree: &Tree) -> (Hits, Marks) {
        let matcher = &Matcher { tree, sample: self.judge.sample(), budget: self.budget };
        self.flow.follow(matcher);
        let mut hits = Hits::default();
        Neighbours::new(matcher, &self.flow, &self.atoms, Aim::Finish, |patch, _| hits.add(patch))
            .edit_parts();
        (hits, self.flow.accepted(matcher) ^ matcher.sample.wanted)
    }

    /// Looks for a last edit to `tree`, which `patch` makes of `parent`. Gives the words that it gets wrong.
    fn finish(&mut self, tree: &Tree, parent: &Rc<Draft>, patch: &Patch) -> Marks {
        let fingerprint = fingerprint(tree);
        if let Some(&wrong) = self.finished.get(&fingerprint) {
            return wrong;
        }
        let (hits, wrong) = self.last_edits(tree);
        self.finished.insert(fingerprint, wrong);
        if !hits.0.is_empty()
            && let Some(draft) = self.edited(parent, patch)
        {
            self.prove(&draft, hits);
        }
        wrong
    }

    fn finish_by_brackets(&mut self, draft: &Rc<Draft>) {
        let matcher = &Matcher { tree: &draft.tree, sample: self.judge.sample(), budget: self.budget };
        let mut hits = Hits::default();
        brackets::edit(matcher, self.leaves, |patch, accepted| {
            if accepted == matcher.sample.wanted {
                hits.add(patch);
            }
        });
        self.prove(draft, hits);
    }

    /// Scores the edits of `draft`, which is parent number `parent`. The costly ones only if it `is_leading`.
    fn expand(&mut self, draft: &Rc<Draft>, parent: usize, is_leading: bool, pools: &mut [Pool<Candidate>]) {
        let (most, budget, alphabet) = (self.within(pools.len()), self.budget, self.judge.alphabet());
        let matcher = &Matcher { tree: &draft.tree, sample: self.judge.sample(), budget };
        self.flow.follow(matcher);
        let wanted = matcher.sample.wanted;
        let was_wrong = self.flow.accepted(matcher) ^ wanted;
        let mut hits = Hits::default();
        let mut report = |patch: &Patch, accepted: Marks| {
            let (edits, wrong) = (draft.edits + patch.cost(), accepted ^ wanted);
            // A last edit of one part has been sought already.
            if wrong.is_empty() && (patch.cost() > 1 || patch.change.is_of_brackets()) {
                hits.add(patch);
            }
            budget.charge(3);
            let Some(pool) = pools[..most].get_mut(edits) else { return };
            let harm = SPOILT * (wrong - was_wrong).count();
            let score = WRONG * wrong.count() + harm;
            if pool.admits(score) {
                budget.charge(12);
                // A removal that changes nothing may be the first of two, so it is ranked apart from
                // additions.
                let is_removal = matches!(patch.change, Change::Delete | Change::SetSign(None));
                pool.push(score, (accepted, is_removal), Candidate { parent, patch: *patch, harm });
            }
        };
        let mut neighbours = Neighbours::new(matcher, &self.flow, &self.atoms, Aim::Survey, &mut report);
        neighbours.edit_parts();
        if is_leading {
            neighbours.add_cases(most.saturating_sub(draft.edits), self.leaves, alphabet);
            if draft.tree.tokens.len() <= SHORT_DRAFT && draft.edits <= EARLY {
                brackets::edit(matcher, self.leaves, report);
            }
        }
        self.prove(draft, hits);
    }

    /// Keeps the first of `hits` that is right. A changed sign, or else the narrowest edit, is the easiest to learn from.
    fn prove(&mut self, draft: &Rc<Draft>, Hits(mut hits): Hits) {
        self.has_skipped |= hits.len() == MOST_HITS;
        hits.sort_by_key(|patch| {
            (patch.cost(), !matches!(patch.change, Change::SetSign(_)), patch.extent(&draft.tree).len())
        });
        for patch in &hits {
            if self.budget.is_spent() || draft.edits + patch.cost() > self.within(usize::MAX) {
                return;
            }
            if let Some(edited) = self.edited(draft, patch).filter(|edited| self.judge.is_right(&edited.tree))
            {
                self.best = Some(edited);
            }
        }
    }
}

/// Edits that fit the sample, and wait for a proof.
#[derive(Default)]
struct Hits(Vec<Patch>);

impl Hits {
    fn add(&mut self, patch: &Patch) {
        if self.0.len() < MOST_HITS {
            self.0.push(*patch);
        }
    }
}

fn fingerprint(tree: &Tree) -> u64 {
    let mut hasher = FxHasher::default();
    tree.tokens.iter().for_each(|token| token.kind.hash(&mut hasher));
    hasher.finish()
}
