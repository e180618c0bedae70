//! What every version of Thompson's construction shares: one labelled move for each symbol of the regex, and
//! which of those moves can follow which.

use std::collections::BTreeSet;

use super::{Label, Machine};
use crate::automata::Alphabet;

/// A machine without its ε-moves and states.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Skeleton {
    /// For the start, and then for each labelled move.
    nodes: Vec<Node>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Node {
    word: String,
    /// Whether a run may end after it.
    is_last: bool,
    next: BTreeSet<usize>,
}

impl Skeleton {
    pub fn of(machine: &Machine, alphabet: &Alphabet) -> Self {
        let (mut labelled, mut silent) = (Vec::new(), vec![Vec::new(); machine.states.len()]);
        for each in &machine.moves {
            match each.label {
                Label::Epsilon => silent[each.from].push(each.to),
                _ => labelled
                    .extend(each.label.words(alphabet).into_iter().map(|word| (each.from, word, each.to))),
            }
        }
        let node = |word: &str, mut pending: Vec<usize>| {
            let mut closure = BTreeSet::new();
            while let Some(state) = pending.pop() {
                if closure.insert(state) {
                    pending.extend(&silent[state]);
                }
            }
            let next = (1..).zip(&labelled).filter(|(_, (from, ..))| closure.contains(from));
            let is_last = closure.iter().any(|&state| machine.states[state].accepting);
            Node { word: word.to_owned(), is_last, next: next.map(|(place, _)| place).collect() }
        };
        let moves = labelled.iter().map(|(_, word, to)| node(word, vec![*to]));
        Self { nodes: [node("", machine.starts.clone())].into_iter().chain(moves).collect() }
    }

    /// What each labelled move reads.
    pub fn words(&self) -> impl Iterator<Item = &str> {
        self.nodes[1..].iter().map(|node| node.word.as_str())
    }

    /// Whether the two are the same but for the order of their moves; `None` if the search is too long.
    pub fn is_like(&self, other: &Self) -> Option<bool> {
        if self.nodes.len() != other.nodes.len() {
            return Some(false);
        }
        self.extends(other, &mut Vec::new(), &mut 1_000_000)
    }

    /// `images` pairs the first nodes with some of `other`'s.
    fn extends(&self, other: &Self, images: &mut Vec<usize>, steps: &mut usize) -> Option<bool> {
        let place = images.len();
        let Some(node) = self.nodes.get(place) else { return Some(true) };
        for (image, twin) in other.nodes.iter().enumerate() {
            let is_alike =
                (&node.word, node.is_last, node.next.len()) == (&twin.word, twin.is_last, twin.next.len());
            if !is_alike || images.contains(&image) {
                continue;
            }
            *steps = steps.checked_sub(place + 1)?;
            images.push(image);
            let agrees = images.iter().enumerate().all(|(earlier, paired)| {
                node.next.contains(&earlier) == twin.next.contains(paired)
                    && self.nodes[earlier].next.contains(&place) == other.nodes[*paired].next.contains(&image)
            });
            if agrees && self.extends(other, images, steps)? {
                return Some(true);
            }
            images.pop();
        }
        Some(false)
    }
}
