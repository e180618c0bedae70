//! Pushdown automata, and their runs.

use rustc_hash::FxHashSet;

use crate::automata::{Symbol, Word};
use crate::limits::{Budget, Exceeded};

/// What must hold once the whole word is read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum AcceptBy {
    #[default]
    FinalState,
    EmptyStack,
    Both,
}

/// Any of its three words may be empty, or long. A stack is written top first.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct PdaMove {
    pub from: usize,
    pub read: Word,
    pub pop: Vec<usize>,
    pub push: Vec<usize>,
    pub to: usize,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pda {
    pub symbols: usize,
    pub stack_symbols: usize,
    /// For each state.
    pub accepting: Vec<bool>,
    pub starts: Vec<usize>,
    /// What is on the stack at first.
    pub stack: Vec<usize>,
    pub accept_by: AcceptBy,
    pub moves: Vec<PdaMove>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Configuration {
    pub state: usize,
    /// How many symbols are read.
    pub read: usize,
    pub stack: Vec<usize>,
}

/// Each configuration of a run, with the move that led to it.
type Run = Vec<(Option<usize>, Configuration)>;

impl Pda {
    /// Two moves that can apply to one configuration.
    pub fn choice(&self) -> Option<[usize; 2]> {
        fn overlap<T: PartialEq>(one: &[T], other: &[T]) -> bool {
            one.starts_with(other) || other.starts_with(one)
        }
        let mut pairs =
            (0..self.moves.len()).flat_map(|second| (0..second).map(move |first| [first, second]));
        pairs.find(|pair| {
            let [one, other] = pair.map(|place| &self.moves[place]);
            one.from == other.from
                && one != other
                && overlap(&one.read, &other.read)
                && overlap(&one.pop, &other.pop)
        })
    }

    /// A shortest accepting run, or else one that reads most of `word` and leaves least on the stack, and whether it
    /// accepts. Runs whose stack grows far past the word's length are left out, so only a yes is certain.
    pub fn run(&self, word: &[Symbol], budget: &mut Budget) -> Result<(Run, bool), Exceeded> {
        let most_pushed = self.moves.iter().map(|each| each.push.len()).max().unwrap_or(0);
        let highest = self.stack.len() + (word.len() + 2) * most_pushed.min(3) + most_pushed;
        let first = |&state: &usize| (None, Configuration { state, read: 0, stack: self.stack.clone() });
        // Each with the place of the one before it, and the move.
        let mut found: Vec<(Option<(usize, usize)>, Configuration)> = self.starts.iter().map(first).collect();
        let (mut seen, mut best, mut is_accepted) = (FxHashSet::default(), 0, false);
        for place in 0.. {
            let Some((_, here)) = found.get(place).cloned() else { break };
            is_accepted = here.read == word.len() && self.accepts_in(&here);
            let progress = |it: &Configuration| (it.read, std::cmp::Reverse(it.stack.len()));
            if is_accepted || progress(&here) >= progress(&found[best].1) {
                best = place;
            }
            if is_accepted {
                break;
            }
            budget.spend(self.moves.len() + 16 + here.stack.len())?;
            for (taken, each) in self.moves.iter().enumerate().filter(|(_, each)| each.from == here.state) {
                let Some(below) = here.stack.strip_prefix(&each.pop[..]) else { continue };
                if word[here.read..].starts_with(&each.read) && each.push.len() + below.len() <= highest {
                    let stack = [&each.push, below].concat();
                    budget.spend(stack.len() / 8)?;
                    let next = Configuration { state: each.to, read: here.read + each.read.len(), stack };
                    found.extend(seen.insert(next.clone()).then_some((Some((place, taken)), next)));
                }
            }
        }
        let places = std::iter::successors(Some(best), |&place| Some(found.get(place)?.0?.0));
        let mut run: Run = places
            .filter_map(|place| found.get(place))
            .map(|(by, to)| (by.map(|by| by.1), to.clone()))
            .collect();
        run.reverse();
        Ok((run, is_accepted))
    }

    fn accepts_in(&self, Configuration { state, stack, .. }: &Configuration) -> bool {
        (self.accept_by == AcceptBy::EmptyStack || self.accepting[*state])
            && (self.accept_by == AcceptBy::FinalState || stack.is_empty())
    }
}
