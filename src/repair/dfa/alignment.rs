//! An alignment of the answer with the key: what a choice of images costs, and the edits that it stands for.

use std::ops::Range;

use crate::automata::{Alphabet, Dfa, State, Symbol};
use crate::language::{Label, Machine};
use crate::limits::Budget;
use crate::repair::Job;
use crate::repair::canonical::canonical_order;
use crate::repair::machine_edit::MachineEdit;

/// The key's state that a state of the answer stands for; `None` if the repair leaves it unreachable.
pub type Image = Option<State>;

/// An image for each state of the answer. A needed state of the key that no state has as its image is added.
pub struct Alignment {
    pub images: Vec<Image>,
    /// The number of edits.
    pub cost: usize,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Arrow {
    pub from: usize,
    /// `None` for `ε` or a word, which no DFA may keep.
    pub symbol: Option<Symbol>,
    pub to: usize,
    /// Its place among the machine's moves.
    pub index: usize,
}

/// The answer's states are numbered canonically here, so that no search sees names or the order of lines.
pub struct Pairing<'a> {
    pub key: &'a Dfa,
    alphabet: &'a Alphabet,
    dead: Image,
    complete: bool,
    minimal: bool,
    /// How many states there may be beyond one for each needed state of the key.
    room: usize,
    /// For each state of the key, how many moves a state with that image must have.
    pub needed_moves: Vec<usize>,
    /// For each state of the key, whether it must be an image. Only the dead state may not be.
    pub is_needed: Vec<bool>,

    /// Each state's place in the machine.
    order: Vec<usize>,
    pub accepting: Vec<bool>,
    /// The states below this number are the starts.
    pub starts: usize,
    /// Sorted.
    pub arrows: Vec<Arrow>,
    /// For each state, the arrows that leave it.
    pub rows: Vec<Range<usize>>,
    /// For each state, the arrows that enter it.
    pub entering: Vec<Vec<usize>>,
}

impl<'a> Pairing<'a> {
    pub fn new(job: &Job<'a>, machine: &Machine) -> Self {
        let order = canonical_order(machine);
        let mut numbers = vec![0; order.len()];
        order.iter().enumerate().for_each(|(number, &state)| numbers[state] = number);
        let arrows = machine.moves.iter().enumerate().map(|(index, step)| {
            let symbol =
                if let Label::Symbol(symbol) = step.label { job.alphabet.symbol(symbol) } else { None };
            Arrow { from: numbers[step.from], symbol, to: numbers[step.to], index }
        });
        let mut arrows: Vec<Arrow> = arrows.collect();
        arrows.sort_unstable();
        let first = |state: usize| arrows.partition_point(|arrow| arrow.from < state);
        let mut entering = vec![Vec::new(); order.len()];
        arrows.iter().enumerate().for_each(|(at, arrow)| entering[arrow.to].push(at));

        let (key, rules) = (job.key, &job.settings.rules);
        let mut pairing = Self {
            key,
            alphabet: job.alphabet,
            dead: key.dead_state(),
            complete: rules.complete,
            minimal: rules.minimal,
            room: 0,
            needed_moves: vec![0; key.len()],
            is_needed: key.states().map(|image| image == Dfa::START).collect(),
            accepting: order.iter().map(|&state| machine.states[state].accepting).collect(),
            starts: machine.starts.len(),
            rows: (0..order.len()).map(|state| first(state)..first(state + 1)).collect(),
            order,
            arrows,
            entering,
        };
        for image in key.states() {
            for (symbol, next) in key.moves(image) {
                if pairing.needs_move(image, symbol) {
                    pairing.needed_moves[image] += 1;
                    pairing.is_needed[next] |= next != image;
                }
            }
        }
        let needed = pairing.needed_images().count();
        pairing.room = rules.max_states.map_or(usize::MAX, |most| most.saturating_sub(needed));
        pairing
    }

    pub fn states(&self) -> usize {
        self.order.len()
    }

    pub fn row(&self, state: usize) -> &[Arrow] {
        &self.arrows[self.rows[state].clone()]
    }

    /// A move to the dead state may be left out, unless the DFA must be complete.
    pub fn needs_move(&self, image: State, symbol: Symbol) -> bool {
        Some(self.key.step(image, symbol)) != self.dead || self.complete && self.alphabet.is_proper(symbol)
    }

    pub fn needed_symbols(&self, image: State) -> impl Iterator<Item = Symbol> {
        Symbol::below(self.key.symbols()).filter(move |&symbol| self.needs_move(image, symbol))
    }

    pub fn needed_images(&self) -> impl Iterator<Item = State> {
        self.key.states().filter(|&image| self.is_needed[image])
    }

    /// The image that `arrow` must lead to if it is to stay as it is.
    pub fn wanted(&self, arrow: &Arrow, images: &[Image]) -> Image {
        Some(self.key.step(images[arrow.from]?, arrow.symbol?))
    }

    /// Whether one more state with `image`, which `holders` states have already, is more than the key needs.
    pub fn is_extra(&self, image: State, holders: usize) -> bool {
        holders > 0 || !self.is_needed[image]
    }

    /// Whether the rules of form allow that state, when there are `extras` such states already.
    pub fn admits(&self, image: State, holders: usize, extras: usize) -> bool {
        !(self.minimal && holders > 0 || self.is_extra(image, holders) && extras >= self.room)
    }

    pub fn flip_cost(&self, state: usize, image: State) -> usize {
        usize::from(self.accepting[state] != self.key.is_accepting(image))
    }

    /// A new state and its moves.
    pub fn adding_cost(&self, image: State) -> usize {
        1 + self.needed_moves[image]
    }

    fn kept_start(&self, images: &[Image]) -> Option<usize> {
        images[..self.starts].iter().position(|&image| image == Some(Dfa::START))
    }

    pub fn start_cost(&self, images: &[Image]) -> usize {
        self.starts - usize::from(self.kept_start(images).is_some())
    }

    /// For each state of the key, the first state that has it as its image.
    fn holders(&self, images: &[Image]) -> Vec<Option<usize>> {
        let mut holders = vec![None; self.key.len()];
        for (state, image) in images.iter().enumerate() {
            if let Some(image) = image {
                holders[*image].get_or_insert(state);
            }
        }
        holders
    }

    /// The number of [`Self::edits`].
    pub fn cost(&self, images: &[Image], budget: &Budget) -> usize {
        budget.charge(self.key.len() + self.states());
        let holders = self.holders(images);
        let added = self.needed_images().filter(|&image| holders[image].is_none());
        self.start_cost(images)
            + added.map(|image| self.adding_cost(image)).sum::<usize>()
            + (0..self.states()).map(|state| self.state_cost(state, images, budget)).sum::<usize>()
    }

    pub fn edits(&self, images: &[Image]) -> Vec<MachineEdit> {
        let mut holders: Vec<_> =
            self.holders(images).into_iter().map(|holder| holder.map(|state| self.order[state])).collect();
        let added: Vec<State> = self.needed_images().filter(|&image| holders[image].is_none()).collect();
        let mut edits = Vec::new();
        for (state, &image) in (self.states()..).zip(&added) {
            holders[image] = Some(state);
            edits.push(MachineEdit::AddState { accepting: self.key.is_accepting(image) });
        }
        let target = |image: State, symbol: Symbol| holders[self.key.step(image, symbol)];
        let label = |symbol: Symbol| Label::Symbol(self.alphabet.character(symbol));
        let add_move = |from: usize, image: State, symbol: Symbol| {
            target(image, symbol).map(|to| MachineEdit::AddMove { from, label: label(symbol), to })
        };

        // The starts come first, so one that can stay is the first holder.
        if let Some(to) = holders[Dfa::START] {
            let others = self.order[..self.starts].iter().filter(|&&from| from != to);
            edits.extend(others.map(|&from| MachineEdit::MoveStart { from, to }));
        }
        for (state, &image) in images.iter().enumerate() {
            let Some(image) = image else { continue };
            let from = self.order[state];
            edits.extend((self.flip_cost(state, image) > 0).then_some(MachineEdit::Flip { state: from }));
            let row = self.row_edits(state, image, images, &Budget::default());
            for (symbol, filler) in row.gaps {
                edits.extend(match filler {
                    None => add_move(from, image, symbol),
                    Some(Arrow { symbol: old, index, .. }) if old == Some(symbol) => {
                        target(image, symbol).map(|to| MachineEdit::Redirect { index, to })
                    }
                    Some(Arrow { index, .. }) => Some(MachineEdit::Relabel { index, label: label(symbol) }),
                });
            }
            let is_lone = |symbol: Symbol| {
                let row = self.row(state);
                let first = row.partition_point(|arrow| arrow.symbol < Some(symbol));
                row.get(first + 1).is_none_or(|next| next.symbol != Some(symbol))
            };
            for Arrow { symbol, index, .. } in row.spare {
                // A student who drew a dead state would send the move there.
                let to_dead = symbol
                    .filter(|&a| self.alphabet.is_proper(a) && !self.needs_move(image, a) && is_lone(a));
                edits.push(match to_dead.and_then(|symbol| target(image, symbol)) {
                    Some(to) => MachineEdit::Redirect { index, to },
                    None => MachineEdit::DeleteMove { index },
                });
            }
        }
        for (from, &image) in (self.states()..).zip(&added) {
            edits.extend(self.needed_symbols(image).filter_map(|symbol| add_move(from, image, symbol)));
        }
        edits
    }
}
