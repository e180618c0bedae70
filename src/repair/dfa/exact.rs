//! The cheapest alignment, by iterative deepening on a lower bound (Korf's IDA*).
//!
//! Images spread from the start along the answer's moves. At a move to a state that has no image yet, either
//! that state takes an image that the move can serve, or the move is *cut*: it will be edited. When no such
//! move is left, a state of the key that is nobody's image goes to any free state, or to a new one. So the
//! search branches on edits rather than on states, and a few slips in a large machine are found quickly.

use super::alignment::{Alignment, Image, Pairing};
use crate::automata::{Dfa, State};
use crate::limits::Budget;

/// Improves `best` until `budget` ends. Returns a cost below which there is proved to be none.
pub fn search(pairing: &Pairing, best: &mut Alignment, budget: Budget) -> usize {
    let mut search = IdaStar::new(pairing, budget);
    let mut floor = 1;
    while floor < best.cost {
        match search.within(floor, best) {
            Some(next) => floor = next,
            None => break,
        }
    }
    floor
}

#[derive(Clone, Copy)]
enum Step {
    Assign(usize, State),
    Cut(usize),
    Add(State),
}

/// What is restored by copying when a step is taken back.
#[derive(Clone, Copy, Default)]
struct Progress {
    /// The edits that the steps so far are sure to take.
    cost: usize,
    /// States without an image.
    free: usize,
    /// Needed states of the key without a holder.
    unheld: usize,
    extras: usize,
    /// The arrows of `queue` before this place, and the key's states before this one, are dealt with.
    next_arrow: usize,
    next_image: usize,
}

/// A point at which the search branches, with the lengths of its stacks there.
struct Branch {
    progress: Progress,
    options: usize,
    queue: usize,
    trail: usize,
    taken: Option<Step>,
}

struct IdaStar<'a> {
    pairing: &'a Pairing<'a>,
    /// At place `n`, the least that `n` new states cost.
    adding_costs: Vec<usize>,
    images: Vec<Image>,
    holders: Vec<usize>,
    is_added: Vec<bool>,
    is_cut: Vec<bool>,
    /// For each state with an image, a lower bound on the edits to its moves.
    bounds: Vec<usize>,
    /// Earlier values of `bounds`.
    trail: Vec<(usize, usize)>,
    /// The arrows from states with an image, each with whether relabelling it can save an edit.
    queue: Vec<(usize, bool)>,
    /// The steps not yet tried, of all open branches; the next is last.
    options: Vec<Step>,
    progress: Progress,
    budget: Budget,
}

impl<'a> IdaStar<'a> {
    fn new(pairing: &'a Pairing<'a>, budget: Budget) -> Self {
        let mut adding_costs: Vec<usize> =
            pairing.needed_images().map(|image| pairing.adding_cost(image)).chain([0]).collect();
        adding_costs.sort_unstable();
        (1..adding_costs.len()).for_each(|at| adding_costs[at] += adding_costs[at - 1]);
        Self {
            pairing,
            progress: Progress {
                free: pairing.states(),
                unheld: adding_costs.len() - 1,
                ..Default::default()
            },
            adding_costs,
            images: vec![None; pairing.states()],
            holders: vec![0; pairing.key.len()],
            is_added: vec![false; pairing.key.len()],
            is_cut: vec![false; pairing.arrows.len()],
            bounds: vec![0; pairing.states()],
            trail: Vec::new(),
            queue: Vec::new(),
            options: Vec::new(),
            budget,
        }
    }

    /// Tries every alignment whose bound is at most `limit`, and returns the least cost that is still
    /// possible. `None` once one costs no more than `limit`, or the steps have run out.
    fn within(&mut self, limit: usize, best: &mut Alignment) -> Option<usize> {
        let mut next_limit = best.cost;
        let mut branches = Vec::from_iter(self.branch());
        while let Some(branch) = branches.last_mut() {
            self.budget.spend(2).ok()?;
            self.take_back(branch);
            let Some(step) = (self.options.len() > branch.options).then(|| self.options.pop()).flatten()
            else {
                branches.pop();
                continue;
            };
            if !self.is_allowed(step) {
                continue;
            }
            branch.taken = Some(step);
            self.take(step);
            let Progress { cost, free, unheld, .. } = self.progress;
            let bound = cost + self.adding_costs[unheld.saturating_sub(free)];
            if bound > limit {
                next_limit = next_limit.min(bound);
            } else if let Some(branch) = self.branch() {
                branches.push(branch);
            } else {
                let cost = self.pairing.cost(&self.images, &self.budget);
                if cost < best.cost {
                    *best = Alignment { images: self.images.clone(), cost };
                }
                if cost <= limit {
                    return None;
                }
                next_limit = next_limit.min(cost);
            }
        }
        Some(next_limit)
    }

    /// Lists the options for the next undecided arrow or image; `None` if the alignment is complete.
    fn branch(&mut self) -> Option<Branch> {
        let (options, progress) = (self.options.len(), self.progress);
        if !self.list_for_arrow() && !self.list_for_image() {
            return None;
        }
        self.budget.charge(
            2 * (self.options.len() - options)
                + (self.progress.next_arrow - progress.next_arrow)
                + (self.progress.next_image - progress.next_image),
        );
        let (queue, trail) = (self.queue.len(), self.trail.len());
        Some(Branch { progress: self.progress, options, queue, trail, taken: None })
    }

    fn list_for_arrow(&mut self) -> bool {
        let pairing = self.pairing;
        while let Some(&(at, may_relabel)) = self.queue.get(self.progress.next_arrow) {
            self.progress.next_arrow += 1;
            let arrow = &pairing.arrows[at];
            let (Some(image), None) = (self.images[arrow.from], self.images[arrow.to]) else { continue };
            let wanted = pairing.wanted(arrow, &self.images);
            self.options.push(Step::Cut(at));
            if may_relabel {
                self.budget.charge(2 + pairing.key.symbols());
                let others = pairing.needed_symbols(image).map(|symbol| pairing.key.step(image, symbol));
                let mut others: Vec<State> = others.filter(|&other| Some(other) != wanted).collect();
                others.sort_unstable();
                others.dedup();
                self.options.extend(others.into_iter().map(|other| Step::Assign(arrow.to, other)));
            }
            self.options.extend(wanted.map(|wanted| Step::Assign(arrow.to, wanted)));
            return true;
        }
        false
    }

    fn list_for_image(&mut self) -> bool {
        let is_unheld = |&image: &State| {
            self.pairing.is_needed[image] && self.holders[image] == 0 && !self.is_added[image]
        };
        if self.progress.unheld == 0 {
            return false;
        }
        let Some(image) = (self.progress.next_image..self.pairing.key.len()).map(State::new).find(is_unheld)
        else {
            return false;
        };
        self.progress.next_image = image.index();
        self.options.push(Step::Add(image));
        if self.progress.free > 0 {
            self.budget.charge(self.images.len() / 4);
            let free = (0..self.images.len()).rev().filter(|&state| self.images[state].is_none());
            self.options.extend(free.map(|state| Step::Assign(state, image)));
        }
        true
    }

    /// An image that a cut arrow wanted, or that was added, belongs to a branch that has been tried.
    fn is_allowed(&mut self, step: Step) -> bool {
        let Step::Assign(state, image) = step else { return true };
        let pairing = self.pairing;
        self.budget.charge(pairing.entering[state].len() / 2);
        let was_refused =
            |&at: &usize| self.is_cut[at] && pairing.wanted(&pairing.arrows[at], &self.images) == Some(image);
        !self.is_added[image]
            && pairing.admits(image, self.holders[image], self.progress.extras)
            && !pairing.entering[state].iter().any(was_refused)
    }

    fn take(&mut self, step: Step) {
        let pairing = self.pairing;
        match step {
            Step::Assign(state, image) => {
                let holders = self.holders[image];
                if image == Dfa::START && holders == 0 {
                    self.progress.cost += pairing.starts - usize::from(state < pairing.starts);
                }
                if pairing.is_extra(image, holders) {
                    self.progress.extras += 1;
                } else {
                    self.progress.unheld -= 1;
                }
                self.progress.free -= 1;
                self.progress.cost += pairing.flip_cost(state, image);
                self.holders[image] += 1;
                self.images[state] = Some(image);
                for &at in &pairing.entering[state] {
                    let arrow = &pairing.arrows[at];
                    if !self.is_cut[at]
                        && pairing.wanted(arrow, &self.images).is_some_and(|other| other != image)
                    {
                        self.raise_bound(arrow.from);
                    }
                }
                let has_blanks = self.raise_bound(state);
                self.queue.extend(pairing.rows[state].clone().map(|at| (at, has_blanks)));
            }
            Step::Cut(at) => {
                self.is_cut[at] = true;
                self.raise_bound(pairing.arrows[at].from);
            }
            Step::Add(image) => {
                self.is_added[image] = true;
                self.progress.unheld -= 1;
                self.progress.cost +=
                    pairing.adding_cost(image) + usize::from(image == Dfa::START) * pairing.starts;
            }
        }
    }

    /// Bounds the edits to the moves of `state` afresh, and tells whether it lacks a move altogether.
    fn raise_bound(&mut self, state: usize) -> bool {
        let Some(image) = self.images[state] else { return false };
        let pairing = self.pairing;
        self.budget.charge(1 + pairing.rows[state].len() / 2);
        let counts =
            pairing.count_moves(state, image, |at, wanted| match self.images[pairing.arrows[at].to] {
                Some(target) => target == wanted,
                None => !self.is_cut[at] && !self.is_added[wanted],
            });
        let old = std::mem::replace(&mut self.bounds[state], counts.least_cost());
        self.trail.push((state, old));
        self.progress.cost = self.progress.cost + counts.least_cost() - old;
        counts.blanks > 0
    }

    fn take_back(&mut self, branch: &mut Branch) {
        match branch.taken.take() {
            Some(Step::Assign(state, image)) => {
                self.images[state] = None;
                self.holders[image] -= 1;
            }
            Some(Step::Cut(at)) => self.is_cut[at] = false,
            Some(Step::Add(image)) => self.is_added[image] = false,
            None => return,
        }
        for (state, bound) in self.trail.drain(branch.trail..).rev() {
            self.bounds[state] = bound;
        }
        self.queue.truncate(branch.queue);
        self.progress = branch.progress;
    }
}
