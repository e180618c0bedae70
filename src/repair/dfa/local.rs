//! Good alignments without proof: a greedy one, and simulated annealing from it.

use std::collections::VecDeque;

use super::alignment::{Alignment, Image, Pairing};
use crate::automata::{Dfa, State};
use crate::limits::Budget;
use crate::repair::canonical::mix;

/// How many moves ahead of a state are compared before an image is trusted.
const LOOKAHEAD: usize = 14;

/// Spreads images from the start. A move after which the two machines soon disagree is followed last,
/// so that one slip does not misalign all that lies behind it. While `budget` lasts, states that
/// a slip has cut off are matched with states of the key that are left over.
pub fn greedy(pairing: &Pairing, mut budget: Budget) -> Alignment {
    let mut images = vec![None; pairing.states()];
    let mut census = Census::new(pairing);
    let mut trusted = VecDeque::from_iter((pairing.starts > 0).then_some((0, Dfa::START)));
    let mut doubted = VecDeque::new();
    let mut needed = pairing.needed_images();
    let mut cut_off = |images: &[Image], census: &Census| loop {
        let image = needed.find(|&image| census.holders[image] == 0)?;
        budget.spend(LOOKAHEAD * pairing.states() + 1).ok()?;
        let fits = |&state: &usize| images[state].is_none() && looks_alike(pairing, state, image);
        if let Some(state) = (0..images.len()).find(fits) {
            return Some((state, image));
        }
    };
    while let Some((state, image)) =
        trusted.pop_front().or_else(|| doubted.pop_front()).or_else(|| cut_off(&images, &census))
    {
        if images[state].is_some() || !census.admits(image) {
            continue;
        }
        images[state] = Some(image);
        census.enter(image);
        for arrow in pairing.row(state).iter().filter(|arrow| images[arrow.to].is_none()) {
            let Some(wanted) = pairing.wanted(arrow, &images) else { continue };
            let queue = if looks_alike(pairing, arrow.to, wanted) { &mut trusted } else { &mut doubted };
            queue.push_back((arrow.to, wanted));
        }
    }
    Alignment { cost: pairing.cost(&images, &budget), images }
}

fn looks_alike(pairing: &Pairing, state: usize, image: State) -> bool {
    let mut pairs = Vec::with_capacity(LOOKAHEAD + 1);
    pairs.push((state, image));
    let mut visited = 0;
    while let Some(&(state, image)) = pairs.get(visited) {
        if pairing.flip_cost(state, image) > 0 {
            return false;
        }
        let arrows = pairing.row(state).iter().take(LOOKAHEAD + 1 - pairs.len());
        pairs.extend(arrows.filter_map(|arrow| Some((arrow.to, pairing.key.step(image, arrow.symbol?)))));
        visited += 1;
    }
    true
}

/// Improves `best` until `budget` ends or it costs `floor`. The random numbers are the same on every run.
pub fn anneal(pairing: &Pairing, best: &mut Alignment, floor: usize, budget: Budget) {
    /// In each round, the odds against accepting one more edit rise through these.
    const ODDS: [usize; 6] = [8, 16, 32, 64, 256, 4096];
    const ROUNDS: usize = 4;

    let stage = (budget.left() / (ROUNDS * ODDS.len())).max(1);
    let mut annealing = Annealing::new(pairing, &best.images, budget);
    while !annealing.budget.is_spent() && best.cost > floor && pairing.states() > 0 {
        // The first round starts cold, since a large machine would lose what the greedy choice got right.
        let odds = ODDS[(annealing.budget.spent() / stage + ODDS.len() - 1) % ODDS.len()];
        annealing.try_change(odds);
        if annealing.cost < best.cost {
            annealing.budget.charge(annealing.images.len() / 16);
            best.images.clone_from(&annealing.images);
            best.cost = annealing.cost;
        }
    }
}

/// How many states have each image.
struct Census<'a> {
    pairing: &'a Pairing<'a>,
    holders: Vec<usize>,
    extras: usize,
}

impl<'a> Census<'a> {
    fn new(pairing: &'a Pairing<'a>) -> Self {
        Self { pairing, holders: vec![0; pairing.key.len()], extras: 0 }
    }

    fn admits(&self, image: State) -> bool {
        self.pairing.admits(image, self.holders[image], self.extras)
    }

    /// Returns the cost of the new state that this saves.
    fn enter(&mut self, image: State) -> usize {
        let is_extra = self.pairing.is_extra(image, self.holders[image]);
        self.holders[image] += 1;
        self.extras += usize::from(is_extra);
        if is_extra { 0 } else { self.pairing.adding_cost(image) }
    }

    /// Returns the cost of the new state that this calls for.
    fn leave(&mut self, image: State) -> usize {
        self.holders[image] -= 1;
        let is_extra = self.pairing.is_extra(image, self.holders[image]);
        self.extras -= usize::from(is_extra);
        if is_extra { 0 } else { self.pairing.adding_cost(image) }
    }
}

/// An alignment whose cost is kept up to date as images change.
struct Annealing<'a> {
    pairing: &'a Pairing<'a>,
    images: Vec<Image>,
    census: Census<'a>,
    state_costs: Vec<usize>,
    cost: usize,
    draws: u64,
    budget: Budget,
}

impl<'a> Annealing<'a> {
    fn new(pairing: &'a Pairing<'a>, images: &[Image], budget: Budget) -> Self {
        let uncounted = &Budget::default();
        let mut census = Census::new(pairing);
        for &image in images.iter().flatten() {
            census.enter(image);
        }
        Self {
            pairing,
            images: images.to_vec(),
            census,
            state_costs: (0..images.len())
                .map(|state| pairing.state_cost(state, images, uncounted))
                .collect(),
            cost: pairing.cost(images, uncounted),
            draws: 0,
            budget,
        }
    }

    fn draw(&mut self, below: usize) -> usize {
        self.draws += 1;
        (mix(0, self.draws) % below as u64) as usize
    }

    /// Changes one image or swaps two. Each edit that this adds is accepted once in `odds` times.
    fn try_change(&mut self, odds: usize) {
        self.budget.charge(3);
        let (pairing, before) = (self.pairing, self.cost);
        let state = self.draw(pairing.states());
        let (old, entering) = (self.images[state], &pairing.entering[state]);
        let mut partner = None;
        let new = match self.draw(9) {
            0 => None,
            1 | 2 => {
                let other = self.draw(pairing.states());
                partner = Some(other);
                self.images[other]
            }
            3..=5 if !entering.is_empty() => {
                let at = entering[self.draw(entering.len())];
                pairing.wanted(&pairing.arrows[at], &self.images)
            }
            6 => self.fitting_image(state),
            _ => Some(State::new(self.draw(pairing.key.len()))),
        };
        if new == old || partner.is_none() && new.is_some_and(|image| !self.census.admits(image)) {
            return;
        }
        self.set(state, new);
        partner.into_iter().for_each(|other| self.set(other, old));
        if !(before..self.cost).all(|_| self.draw(odds) == 0) {
            self.set(state, old);
            partner.into_iter().for_each(|other| self.set(other, new));
        }
    }

    /// The next image, from a random one, under which a random move from `state` can stay.
    fn fitting_image(&mut self, state: usize) -> Image {
        let (key, row) = (self.pairing.key, self.pairing.row(state));
        let arrow = row.get(self.draw(row.len().max(1)))?;
        let (symbol, target) = (arrow.symbol?, self.images[arrow.to]?);
        let first = self.draw(key.len());
        self.budget.charge(key.len() / 16);
        (first..key.len()).chain(0..first).map(State::new).find(|&image| key.step(image, symbol) == target)
    }

    fn set(&mut self, state: usize, image: Image) {
        let pairing = self.pairing;
        self.budget.charge(2 + pairing.starts / 4 + pairing.entering[state].len() / 2);
        self.cost -= pairing.start_cost(&self.images);
        self.cost +=
            std::mem::replace(&mut self.images[state], image).map_or(0, |old| self.census.leave(old));
        self.cost -= image.map_or(0, |new| self.census.enter(new));
        self.cost += pairing.start_cost(&self.images);
        let sources =
            pairing.entering[state].chunk_by(|&a, &b| pairing.arrows[a].from == pairing.arrows[b].from);
        for changed in sources.map(|arrows| pairing.arrows[arrows[0]].from).chain([state]) {
            let cost = pairing.state_cost(changed, &self.images, &self.budget);
            self.cost = self.cost + cost - std::mem::replace(&mut self.state_costs[changed], cost);
        }
    }
}
