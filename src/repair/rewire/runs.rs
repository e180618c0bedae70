//! Runs a changed graph on all the sample's words at once, forwards and backwards.

use super::graph::{Graph, Link, Plan, SINK, SOURCE};
use super::sample::{EPSILON, Sample, Words};
use super::units::{STEP, may_hold};
use crate::automata::{Alphabet, Nfa, NfaBuilder, State};
use crate::limits::{Budget, Exceeded};

/// A link, with its place in the graph unless it is new.
type Placed = (Link, Option<usize>);

/// Both tables have a row for each position in a word, and a cell in it for each node.
#[derive(Default)]
pub struct Runs {
    width: usize,
    /// ε-links out of the source, between states and into the sink; then the links that read something.
    entries: Vec<Placed>,
    silent: Vec<Placed>,
    exits: Vec<Placed>,
    reading: Vec<Placed>,
    /// The words whose part before the position leads from the source to the node.
    reached: Vec<Words>,
    /// The words whose part after the position leads from the node to the sink.
    finishing: Vec<Words>,
    is_removed: Vec<bool>,
    is_visited: Vec<bool>,
}

impl Runs {
    pub fn load(&mut self, graph: &Graph, plan: &Plan) {
        self.width = graph.width(plan);
        self.is_removed.clear();
        self.is_removed.resize(graph.links.len(), false);
        plan.changes.iter().filter_map(|change| change.old).for_each(|old| self.is_removed[old] = true);
        [&mut self.entries, &mut self.silent, &mut self.exits, &mut self.reading]
            .into_iter()
            .for_each(Vec::clear);
        let old = graph.links.iter().enumerate().filter(|&(place, _)| !self.is_removed[place]);
        let new = graph.new_links(plan).map(|link| (link, None));
        old.map(|(place, &link)| (link, Some(place))).chain(new).for_each(|placed| match placed.0 {
            Link { label: EPSILON, from: SOURCE, .. } => self.entries.push(placed),
            Link { label: EPSILON, to: SINK, .. } => self.exits.push(placed),
            Link { label: EPSILON, .. } => self.silent.push(placed),
            _ => self.reading.push(placed),
        });
    }

    fn links(&self) -> impl Iterator<Item = &Placed> {
        self.entries.iter().chain(&self.reading).chain(&self.exits).chain(&self.silent)
    }

    fn pay_for_pass(&self, sample: &Sample, budget: &mut Budget) -> Result<usize, Exceeded> {
        let cells = self.width * sample.ends.len();
        may_hold(cells, budget)?;
        budget.spend(60 + cells / 4 + (self.reading.len() + self.exits.len()) * (sample.ends.len() + 2))?;
        Ok(cells)
    }

    /// The words that are accepted.
    pub fn forwards(&mut self, sample: &Sample, budget: &mut Budget) -> Result<Words, Exceeded> {
        let cells = self.pay_for_pass(sample, budget)?;
        self.reached.clear();
        self.reached.resize(cells, 0);
        self.reached[SOURCE] = sample.wanted | sample.unwanted;
        self.entries.iter().for_each(|(link, _)| self.reached[link.to] = self.reached[SOURCE]);
        let mut accepted = 0;
        for (position, ends) in sample.ends.iter().enumerate() {
            let rows = &mut self.reached[position * self.width..];
            close(rows, self.silent.iter().map(|(link, _)| (link.from, link.to)), budget)?;
            self.exits.iter().for_each(|(link, _)| rows[SINK] |= rows[link.from]);
            accepted |= rows[SINK] & ends;
            for (link, _) in &self.reading {
                let reader = &sample.labels[link.label];
                let words = rows[link.from] & reader.at[position];
                if let Some(cell) = rows.get_mut(reader.length * self.width + link.to) {
                    *cell |= words;
                }
            }
        }
        Ok(accepted)
    }

    pub fn backwards(&mut self, sample: &Sample, budget: &mut Budget) -> Result<(), Exceeded> {
        let cells = self.pay_for_pass(sample, budget)?;
        self.finishing.clear();
        self.finishing.resize(cells, 0);
        for (position, &ends) in sample.ends.iter().enumerate().rev() {
            let rows = &mut self.finishing[position * self.width..];
            rows[SINK] = ends;
            self.exits.iter().for_each(|(link, _)| rows[link.from] |= ends);
            for (link, _) in &self.reading {
                let reader = &sample.labels[link.label];
                if let Some(&words) = rows.get(reader.length * self.width + link.to) {
                    rows[link.from] |= words & reader.at[position];
                }
            }
            close(rows, self.silent.iter().rev().map(|(link, _)| (link.to, link.from)), budget)?;
        }
        Ok(())
    }

    pub fn reached(&self, position: usize) -> &[Words] {
        &self.reached[position * self.width..][..self.width]
    }

    pub fn finishing(&self, position: usize) -> &[Words] {
        &self.finishing[position * self.width..][..self.width]
    }

    /// The words that reach `node` at a position in which `at` has them.
    pub fn reaching(&self, node: usize, at: &[Words]) -> Words {
        let column = self.reached[node..].iter().step_by(self.width);
        column.zip(at).fold(0, |found, (reached, at)| found | reached & at)
    }

    /// The words that finish from `node`, `length` symbols after a position in which `at` has them.
    pub fn finishing_after(&self, node: usize, at: &[Words], length: usize) -> Words {
        let column = self.finishing[length * self.width + node..].iter().step_by(self.width);
        column.zip(at).fold(0, |found, (finishing, at)| found | finishing & at)
    }

    /// The graph's own links on one path that accepts the one word in `only`.
    pub fn path(
        &mut self,
        only: Words,
        sample: &Sample,
        budget: &mut Budget,
    ) -> Result<Vec<usize>, Exceeded> {
        let end = sample.word(only).len();
        let mut is_visited = std::mem::take(&mut self.is_visited);
        is_visited.clear();
        is_visited.resize((end + 1) * self.width, false);
        // Depth-first from the sink through cells that the word reaches, so only ε-cycles cause backtracking.
        let mut trail = vec![(end, SINK, None)];
        let links = self.reading.len() + self.silent.len() + self.exits.len() + self.entries.len();
        while let Some(&(position, node, _)) = trail.last().filter(|step| step.1 != SOURCE) {
            budget.spend(4 + links)?;
            let mut back = None;
            self.links().filter(|(link, _)| link.to == node).for_each(|&(link, place)| {
                let reader = &sample.labels[link.label];
                let Some(before) = position.checked_sub(reader.length) else { return };
                let cell = before * self.width + link.from;
                // A new link is preferred, since it cannot be removed and so adds no branch.
                if self.reached[cell] & reader.at[before] & only != 0
                    && !is_visited[cell]
                    && (back.is_none() || place.is_none())
                {
                    back = Some((before, link.from, place));
                }
            });
            match back {
                Some(step) => {
                    is_visited[step.0 * self.width + step.1] = true;
                    trail.push(step);
                }
                None => drop(trail.pop()),
            }
        }
        self.is_visited = is_visited;
        let mut path: Vec<usize> = trail.into_iter().filter_map(|step| step.2).collect();
        path.sort_unstable();
        path.dedup();
        Ok(path)
    }

    pub fn to_nfa(&self, sample: &Sample, alphabet: &Alphabet, budget: &mut Budget) -> Result<Nfa, Exceeded> {
        let mut nfa = NfaBuilder::new(alphabet.len());
        for node in 0..self.width {
            nfa.add_state(node == SINK);
        }
        nfa.add_start(State::new(SOURCE));
        for (link, _) in self.links() {
            let words = sample.labels[link.label].label.words(alphabet);
            for word in words.iter().filter_map(|word| alphabet.word(word).ok()) {
                budget.spend(STEP * (8 + word.len()))?;
                nfa.add_path(State::new(link.from), &word, State::new(link.to));
            }
        }
        Ok(nfa.build())
    }
}

/// Passes words along `pairs` of cells until nothing changes.
#[inline]
fn close(
    row: &mut [Words],
    pairs: impl ExactSizeIterator<Item = (usize, usize)> + Clone,
    budget: &mut Budget,
) -> Result<(), Exceeded> {
    loop {
        budget.spend(2 * pairs.len())?;
        let mut news = 0;
        for (from, to) in pairs.clone() {
            news |= row[from] & !row[to];
            row[to] |= row[from];
        }
        if news == 0 || pairs.len() == 1 {
            return Ok(());
        }
    }
}
