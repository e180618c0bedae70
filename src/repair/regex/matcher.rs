//! Matches a tree on all the words of a sample at once, as it is or as an edit would leave it.

use super::change::{Change, Site};
use super::sample::{Marks, PackedSample};
use super::tokens::{ANY, Atom, EPSILON, Leaf};
use super::tree::{NodeKind, Tree};
use crate::language::Repetition;
use crate::limits::Budget;

/// What is matched in place of a site.
#[derive(Clone, Copy)]
pub enum Filling<'a> {
    Nothing,
    Anything,
    Changed(&'a Change),
}

/// Its results are wrong once the budget is spent. That is safe, since they only choose what to prove.
pub struct Matcher<'a> {
    pub tree: &'a Tree,
    pub sample: &'a PackedSample,
    /// A step is about one operation on a set of marks.
    pub budget: &'a Budget,
}

impl Matcher<'_> {
    pub fn accepted(&self) -> Marks {
        self.forward(self.tree.root(), self.sample.starts) & self.sample.ends
    }

    pub fn accepted_with(&self, site: Site, filling: Filling) -> Marks {
        self.around(self.tree.root(), site, filling, self.sample.starts) & self.sample.ends
    }

    /// Where a match of `node` can end that starts at one of `marks`.
    #[inline(always)]
    pub fn forward(&self, node: usize, marks: Marks) -> Marks {
        self.cross::<false>(node, marks)
    }

    /// Going `BACK`, where a match of `node` can start that ends at one of `marks`.
    #[inline(always)]
    pub fn cross<const BACK: bool>(&self, node: usize, marks: Marks) -> Marks {
        self.budget.charge(1);
        match self.tree.nodes[node].as_atom {
            Some(atom) => self.cross_atom::<BACK>(atom, marks),
            None => self.cross_inner::<BACK>(node, marks),
        }
    }

    fn cross_inner<const BACK: bool>(&self, node: usize, marks: Marks) -> Marks {
        let (kind, parts) = (self.tree.nodes[node].kind, self.tree.children(node));
        if let NodeKind::Repeat(Repetition::Star) = kind {
            return self.star::<BACK>(parts[0], marks);
        }
        self.combine::<BACK>(kind, parts, marks, |part, marks| self.cross::<BACK>(part, marks))
    }

    /// Across any number of copies of `body`.
    #[inline(always)]
    pub fn star<const BACK: bool>(&self, body: usize, marks: Marks) -> Marks {
        match self.tree.nodes[body].as_atom {
            Some(atom) => marks.slide_over::<BACK>(self.sample.matched_by[atom.leaf as usize]),
            None => self.repeat(Repetition::Star, marks, |marks| self.cross::<BACK>(body, marks)),
        }
    }

    #[inline(always)]
    fn leaf<const BACK: bool>(&self, leaf: Leaf, marks: Marks) -> Marks {
        if leaf == EPSILON { marks } else { marks.step::<BACK>(self.sample.matched_by[leaf as usize]) }
    }

    #[inline(always)]
    pub fn atom(&self, atom: Atom, marks: Marks) -> Marks {
        self.budget.charge(1);
        self.cross_atom::<false>(atom, marks)
    }

    #[inline(always)]
    fn cross_atom<const BACK: bool>(&self, atom: Atom, marks: Marks) -> Marks {
        let letters = self.sample.matched_by[atom.leaf as usize];
        let mut reached = marks.step::<BACK>(letters);
        if atom.repeats() {
            reached = reached.slide_over::<BACK>(letters);
        }
        if atom.is_nullable() { reached | marks } else { reached }
    }

    /// Crosses a node of this `kind`, given how to `cross` its `parts`.
    #[inline(always)]
    fn combine<const BACK: bool>(
        &self,
        kind: NodeKind,
        parts: &[usize],
        mut marks: Marks,
        cross: impl Fn(usize, Marks) -> Marks,
    ) -> Marks {
        match kind {
            NodeKind::Leaf(leaf) => self.leaf::<BACK>(leaf, marks),
            NodeKind::Concat => {
                for place in 0..parts.len() {
                    marks = cross(parts[if BACK { parts.len() - 1 - place } else { place }], marks);
                }
                marks
            }
            NodeKind::Union => parts.iter().fold(Marks::NONE, |all, &part| all | cross(part, marks)),
            NodeKind::Repeat(sign) => self.repeat(sign, marks, |marks| cross(parts[0], marks)),
            _ => self.boolean::<BACK>(kind, parts, marks, &cross),
        }
    }

    #[inline(always)]
    fn repeat(&self, sign: Repetition, mut marks: Marks, cross: impl Fn(Marks) -> Marks) -> Marks {
        let (min, max) = sign.bounds();
        let mut reached = if min == 0 { marks } else { Marks::NONE };
        for copies in 1..=max.unwrap_or(u32::MAX) {
            if marks.is_empty() || self.budget.is_spent() {
                break;
            }
            self.budget.charge(1);
            marks = cross(marks) - reached;
            if copies >= min {
                reached = reached | marks;
            }
        }
        reached
    }

    /// The operands must match the same stretch, so each word's marks are taken one at a time.
    fn boolean<const BACK: bool>(
        &self,
        kind: NodeKind,
        parts: &[usize],
        marks: Marks,
        cross: &dyn Fn(usize, Marks) -> Marks,
    ) -> Marks {
        let (mut column, mut reached) = (self.sample.starts, Marks::NONE);
        while !column.is_empty() && !self.budget.is_spent() {
            self.budget.charge(1);
            let from = marks & column;
            column = column.step::<false>(self.sample.letters);
            if from.is_empty() {
                continue;
            }
            let first = cross(parts[0], from);
            reached = reached
                | match kind {
                    NodeKind::Intersection => first & cross(parts[1], from),
                    NodeKind::Difference => first - cross(parts[1], from),
                    _ => self.repeat(Repetition::Star, from, |marks| self.leaf::<BACK>(ANY, marks)) - first,
                };
        }
        reached
    }

    /// Forward across `node`, with `filling` in place of `site`.
    pub fn around(&self, node: usize, site: Site, filling: Filling, marks: Marks) -> Marks {
        self.budget.charge(2);
        let (kind, parts) = (self.tree.nodes[node].kind, self.tree.children(node));
        if node != site.node {
            // Nodes follow their descendants, so the first part that is not before the site holds it.
            let holder = parts.iter().copied().find(|&part| part >= site.node);
            return self.combine::<false>(kind, parts, marks, |part, marks| {
                if Some(part) == holder {
                    self.around(part, site, filling, marks)
                } else {
                    self.forward(part, marks)
                }
            });
        }
        let Some((from, to)) = site.run else { return self.filled(site, filling, marks) };
        let (before, after) = (&parts[..from as usize], &parts[to as usize..]);
        if kind == NodeKind::Concat {
            self.list(kind, after, self.filled(site, filling, self.list(kind, before, marks)))
        } else {
            self.list(kind, before, marks) | self.filled(site, filling, marks) | self.list(kind, after, marks)
        }
    }

    fn list(&self, kind: NodeKind, parts: &[usize], marks: Marks) -> Marks {
        self.combine::<false>(kind, parts, marks, |part, marks| self.forward(part, marks))
    }

    /// Forward across `filling` alone, in place of `site`.
    pub fn filled(&self, site: Site, filling: Filling, marks: Marks) -> Marks {
        self.budget.charge(2);
        let change = match filling {
            Filling::Nothing => return Marks::NONE,
            Filling::Anything => return marks.slide(self.sample.letters),
            Filling::Changed(change) => change,
        };
        let (kind, parts) = (self.tree.nodes[site.node].kind, site.children(self.tree));
        let old = |marks| {
            if site.run.is_some() { self.list(kind, parts, marks) } else { self.forward(site.node, marks) }
        };
        match change {
            Change::Before(atom) => old(self.atom(*atom, marks)),
            Change::After(atom) => self.atom(*atom, old(marks)),
            Change::Alternative(chain) => {
                old(marks) | chain.atoms().iter().fold(marks, |marks, &atom| self.atom(atom, marks))
            }
            Change::Replace(atom) => self.atom(*atom, marks),
            Change::Delete if site.holder(self.tree) == Some(NodeKind::Union) => Marks::NONE,
            Change::Delete => marks,
            Change::AddSign(sign) => self.repeat(*sign, marks, old),
            Change::SetSign(Some(sign)) => self.list(NodeKind::Repeat(*sign), parts, marks),
            Change::SetSign(None) => self.forward(parts[0], marks),
            Change::Swap if kind == NodeKind::Union => self.list(NodeKind::Concat, parts, marks),
            Change::Swap => self.list(NodeKind::Union, parts, marks),
            Change::Split(cut) => {
                let (first, second) = parts.split_at(*cut as usize);
                let halfway = self.list(kind, first, marks);
                if kind == NodeKind::Union {
                    self.list(kind, second, halfway)
                } else {
                    halfway | self.list(kind, second, marks)
                }
            }
            // These reshape the tree, which is matched anew.
            Change::MoveBracket { .. } | Change::AddBrackets { .. } => old(marks),
        }
    }
}
