//! A puzzle in canonical order over dense numbers, and plans to change it.

use super::puzzle::{Candidate, Change, Edge, EdgeStatus, MOST_EDITS, Puzzle, Solution, Vertex};
use super::sample::{EPSILON, LabelId, Sample};
use super::units::STEP;
use crate::limits::{Budget, Exceeded};

pub const SOURCE: usize = 0;
pub const SINK: usize = 1;

pub type Link = Edge<usize, LabelId>;

/// The nodes are the source, the sink, the states, and then spare states: by turns a plain and an accepting one.
pub struct Graph {
    pub links: Vec<Link>,
    pub statuses: Vec<EdgeStatus>,
    /// Each link's place among the puzzle's edges.
    pub origins: Vec<usize>,
    /// For each node, the links that start there, and those that end there.
    leaving: Vec<Vec<usize>>,
    entering: Vec<Vec<usize>>,
    nodes: Vec<Vertex>,
    first_spare: usize,
    most_new_states: usize,
    new_states_may_accept: bool,
}

/// Changes made so far. A removal may yet become an alteration, and so may an addition.
#[derive(Clone, Default)]
pub struct Plan {
    pub changes: Vec<Change<Link>>,
    /// How many plain and how many accepting spare states are in use.
    pub new_states: [usize; 2],
    pub edits: usize,
}

impl Plan {
    pub fn removes(&self, link: usize) -> bool {
        self.changes.iter().any(|change| change.old == Some(link))
    }

    /// The links that are removed and not replaced, each with its place in `changes`.
    pub fn removals(&self) -> impl Iterator<Item = (usize, usize)> {
        let alone = self.changes.iter().enumerate().filter(|(_, change)| change.new.is_none());
        alone.filter_map(|(place, change)| Some((place, change.old?)))
    }

    /// The links that are added and replace none, each with its place in `changes`.
    pub fn additions(&self) -> impl Iterator<Item = (usize, Link)> {
        let alone = self.changes.iter().enumerate().filter(|(_, change)| change.old.is_none());
        alone.filter_map(|(place, change)| Some((place, change.new?)))
    }

    /// With `change` in place of the one at `place`, or as one more.
    pub fn with(&self, place: Option<usize>, change: Change<Link>, price: usize) -> Self {
        let mut changes = Vec::with_capacity(self.changes.len() + 1);
        changes.extend_from_slice(&self.changes);
        match place {
            Some(place) => changes[place] = change,
            None => changes.push(change),
        }
        Self { changes, new_states: self.new_states, edits: self.edits + price }
    }
}

impl Graph {
    pub fn new(puzzle: &Puzzle, sample: &mut Sample, budget: &mut Budget) -> Result<Self, Exceeded> {
        budget.spend(STEP * 4 * (puzzle.order.len() + puzzle.edges.len()))?;
        let states = puzzle.order.len();
        let mut numbers = vec![0; states];
        (2..).zip(&puzzle.order).for_each(|(number, &state)| numbers[state] = number);
        let number = |node| match node {
            Vertex::Source => SOURCE,
            Vertex::Sink => SINK,
            Vertex::State(state) => numbers[state],
        };
        let mut origins: Vec<usize> = (0..puzzle.edges.len()).collect();
        origins.sort_by_key(|&origin| {
            let (edge, status) = &puzzle.edges[origin];
            (number(edge.from), &edge.label, number(edge.to), status)
        });
        let spares = states..states + 2 * (MOST_EDITS + 1);
        let mut nodes = vec![Vertex::Source, Vertex::Sink];
        nodes.extend(puzzle.order.iter().copied().chain(spares).map(Vertex::State));
        let [mut leaving, mut entering] = [(); 2].map(|()| vec![Vec::new(); nodes.len()]);
        let mut links = Vec::new();
        for (edge, _) in origins.iter().map(|&origin| &puzzle.edges[origin]) {
            let (from, to) = (number(edge.from), number(edge.to));
            leaving[from].push(links.len());
            entering[to].push(links.len());
            links.push(Link { from, label: sample.id(&edge.label, budget)?, to });
        }
        Ok(Self {
            links,
            statuses: origins.iter().map(|&origin| puzzle.edges[origin].1).collect(),
            origins,
            leaving,
            entering,
            nodes,
            first_spare: states + 2,
            most_new_states: puzzle.most_new_states,
            new_states_may_accept: puzzle.new_states_may_accept,
        })
    }

    /// The plan that only removes the misfits.
    pub fn first_plan(&self) -> Plan {
        let misfits = (0..self.links.len()).filter(|&link| self.statuses[link] == EdgeStatus::Misfit);
        let changes: Vec<_> = misfits.map(|link| Change { old: Some(link), new: None }).collect();
        Plan { edits: changes.len(), changes, new_states: [0, 0] }
    }

    /// The nodes that `plan` or its next change can use are numbered below this.
    pub fn width(&self, plan: &Plan) -> usize {
        self.spare(plan.new_states[0].max(plan.new_states[1]) + 1, false)
    }

    fn spare(&self, place: usize, accepting: bool) -> usize {
        self.first_spare + 2 * place + usize::from(accepting)
    }

    /// The spare state of this kind that `plan` would add next, if it may.
    pub fn next_spare(&self, plan: &Plan, accepting: bool) -> Option<usize> {
        let has_room = plan.new_states[0] + plan.new_states[1] < self.most_new_states;
        (has_room && (self.new_states_may_accept || !accepting))
            .then(|| self.spare(plan.new_states[usize::from(accepting)], accepting))
    }

    /// For a spare state that `plan` does not use, its place in `Plan::new_states`.
    pub fn unused_kind(&self, plan: &Plan, node: usize) -> Option<usize> {
        let spare = node.checked_sub(self.first_spare)?;
        (spare / 2 >= plan.new_states[spare % 2]).then_some(spare % 2)
    }

    /// The nodes at which a new link can end.
    pub fn targets(&self, plan: &Plan) -> impl Iterator<Item = usize> {
        let used = (SINK..self.width(plan)).filter(|&node| self.unused_kind(plan, node).is_none());
        used.chain([false, true].into_iter().filter_map(|accepting| self.next_spare(plan, accepting)))
    }

    /// The links that start or end as `link` does.
    pub fn sharing_an_end(&self, link: Link) -> Vec<usize> {
        let others = self.entering[link.to].iter().filter(|&&other| self.links[other].from != link.from);
        self.leaving[link.from].iter().chain(others).copied().collect()
    }

    /// The links that `plan` brings, with those that make spare states accept.
    pub fn new_links(&self, plan: &Plan) -> impl Iterator<Item = Link> {
        let accepting = 0..plan.new_states[1] + usize::from(self.new_states_may_accept);
        let exits = accepting.map(|place| Link { from: self.spare(place, true), label: EPSILON, to: SINK });
        plan.changes.iter().filter_map(|change| change.new).chain(exits)
    }

    pub fn candidate<'s>(&self, link: Link, sample: &'s Sample) -> Candidate<'s> {
        Edge { from: self.nodes[link.from], label: &sample.labels[link.label].label, to: self.nodes[link.to] }
    }

    /// `plan` in the puzzle's terms. New states are numbered as they first appear.
    pub fn solution(&self, plan: &Plan, sample: &Sample) -> Solution {
        let mut spares = Vec::new();
        let mut node = |node: usize| {
            if node < self.first_spare {
                return self.nodes[node];
            }
            let place = spares.iter().position(|&spare| spare == node).unwrap_or(spares.len());
            spares.extend((place == spares.len()).then_some(node));
            Vertex::State(self.first_spare - 2 + place)
        };
        let change = |change: &Change<Link>| Change {
            old: change.old.map(|link| self.origins[link]),
            new: change.new.map(|link| Edge {
                from: node(link.from),
                label: sample.labels[link.label].label.clone(),
                to: node(link.to),
            }),
        };
        let changes = plan.changes.iter().map(change).collect();
        let new_states = spares.iter().map(|spare| (spare - self.first_spare) % 2 == 1).collect();
        Solution { changes, new_states, edits: plan.edits }
    }
}
