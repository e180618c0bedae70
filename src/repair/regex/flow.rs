//! How the matches of a whole tree pass each of its nodes, so that an edit can be tried where it applies.

use super::change::Site;
use super::matcher::Matcher;
use super::sample::Marks;
use super::tree::NodeKind;
use crate::language::Repetition;

/// The places in the sample on the two sides of a part.
#[derive(Clone, Copy, Default)]
pub struct Passage {
    /// Where matches enter the part, and where they leave it.
    pub entered: Marks,
    pub left: Marks,
    /// Where a match must enter it, and where it must leave it, to end in acceptance.
    pub good_entries: Marks,
    pub good_exits: Marks,
}

/// A passage for each node that is not inside an opaque one.
#[derive(Default)]
pub struct Flow(Vec<Passage>);

impl Flow {
    pub fn follow(&mut self, matcher: &Matcher) {
        let root = matcher.tree.root();
        self.0.resize(root + 1, Passage::default());
        self.cross::<false>(matcher, root, matcher.sample.starts);
        self.cross::<true>(matcher, root, matcher.sample.ends);
    }

    pub fn accepted(&self, matcher: &Matcher) -> Marks {
        self.0[matcher.tree.root()].left & matcher.sample.ends
    }

    pub fn of(&self, node: usize) -> &Passage {
        &self.0[node]
    }

    pub fn at(&self, site: Site, matcher: &Matcher) -> Passage {
        if site.run.is_none() {
            return self.0[site.node];
        }
        let parts = site.children(matcher.tree);
        let (first, last) = (&self.0[parts[0]], &self.0[parts[parts.len() - 1]]);
        let mut passage = Passage { left: last.left, good_exits: last.good_exits, ..*first };
        if matcher.tree.nodes[site.node].kind == NodeKind::Union {
            matcher.budget.charge(parts.len());
            for &part in parts {
                passage.left = passage.left | self.0[part].left;
                passage.good_entries = passage.good_entries | self.0[part].good_entries;
            }
        }
        passage
    }

    fn cross<const BACK: bool>(&mut self, matcher: &Matcher, node: usize, marks: Marks) -> Marks {
        matcher.budget.charge(2);
        let (kind, parts) = (matcher.tree.nodes[node].kind, matcher.tree.children(node));
        let mut cross = |marks, &part| self.cross::<BACK>(matcher, part, marks);
        let reached = match kind {
            NodeKind::Concat if BACK => parts.iter().rev().fold(marks, cross),
            NodeKind::Concat => parts.iter().fold(marks, cross),
            NodeKind::Union => parts.iter().fold(Marks::NONE, |all, part| all | cross(marks, part)),
            NodeKind::Repeat(Repetition::Optional) => marks | cross(marks, &parts[0]),
            NodeKind::Repeat(sign @ (Repetition::Star | Repetition::OneOrMore)) => {
                let between_copies = matcher.star::<BACK>(parts[0], marks);
                let after_one = cross(between_copies, &parts[0]);
                if sign == Repetition::Star { between_copies } else { after_one }
            }
            _ => matcher.cross::<BACK>(node, marks),
        };
        let passage = &mut self.0[node];
        if BACK {
            (passage.good_exits, passage.good_entries) = (marks, reached);
        } else {
            (passage.entered, passage.left) = (marks, reached);
        }
        reached
    }
}
