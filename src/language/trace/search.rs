//! Every way to read a word in a graph whose edges read strings: a breadth-first search over pairs of a
//! node and a place in the word. Machines, grammars and regexes are all traced as such graphs.

use rustc_hash::FxHashSet;

use crate::limits::{Budget, Exceeded};

/// Each edge carries a tag, which says what it stands for.
pub struct WordGraph<T>(Vec<Vec<Edge<T>>>);

struct Edge<T> {
    reads: Vec<char>,
    to: usize,
    tag: T,
}

pub struct Paths<T> {
    pub accepted: bool,
    /// Where `path` starts.
    pub start: usize,
    /// Each edge's tag, and the letters read after it. A shortest accepting path, or else a shortest
    /// of those that read most.
    pub path: Vec<(T, usize)>,
    /// The nodes that each prefix leads to, sorted, up to the longest prefix that leads anywhere.
    pub reached: Vec<Vec<usize>>,
    /// The edges that any path takes, with repeats.
    pub taken: Vec<T>,
}

struct Visit<T> {
    node: usize,
    read: usize,
    /// The visit before, and the edge from there.
    from: Option<(usize, T)>,
}

impl<T: Copy> WordGraph<T> {
    pub fn new(nodes: usize) -> Self {
        Self((0..nodes).map(|_| Vec::new()).collect())
    }

    pub fn add_node(&mut self) -> usize {
        self.0.push(Vec::new());
        self.0.len() - 1
    }

    pub fn add_edge(&mut self, from: usize, reads: impl IntoIterator<Item = char>, to: usize, tag: T) {
        self.0[from].push(Edge { reads: reads.into_iter().collect(), to, tag });
    }

    pub fn search(
        &self,
        starts: &[usize],
        is_goal: impl Fn(usize) -> bool,
        word: &[char],
        budget: &mut Budget,
    ) -> Result<Paths<T>, Exceeded> {
        let mut visits: Vec<Visit<T>> =
            starts.iter().map(|&node| Visit { node, read: 0, from: None }).collect();
        let mut seen: FxHashSet<(usize, usize)> = starts.iter().map(|&node| (node, 0)).collect();
        let (mut taken, mut place) = (Vec::new(), 0);
        while let Some(&Visit { node, read, .. }) = visits.get(place) {
            for edge in &self.0[node] {
                budget.spend(1 + edge.reads.len())?;
                if word[read..].starts_with(&edge.reads) {
                    let read = read + edge.reads.len();
                    taken.push(edge.tag);
                    if seen.insert((edge.to, read)) {
                        visits.push(Visit { node: edge.to, read, from: Some((place, edge.tag)) });
                    }
                }
            }
            place += 1;
        }

        let furthest = visits.iter().map(|visit| visit.read).max().unwrap_or(0);
        let mut reached = vec![Vec::new(); furthest + 1];
        visits.iter().for_each(|visit| reached[visit.read].push(visit.node));
        reached.iter_mut().for_each(|nodes| nodes.sort_unstable());

        let goal = visits.iter().find(|visit| visit.read == word.len() && is_goal(visit.node));
        let mut last = goal.or_else(|| visits.iter().find(|visit| visit.read == furthest));
        let mut path = Vec::new();
        while let Some(&Visit { read, from: Some((before, tag)), .. }) = last {
            path.push((tag, read));
            last = Some(&visits[before]);
        }
        path.reverse();
        Ok(Paths {
            accepted: goal.is_some(),
            start: last.map_or(0, |visit| visit.node),
            path,
            reached,
            taken,
        })
    }
}
