//! The tree over a row of tokens, in flat arrays, which are used again, as thousands are built in one search.

use std::ops::Range;

use super::tokens::{ANY, Atom, Binding, Leaf, Leaves, Token, TokenKind};
use crate::diagnostic::Span;
use crate::language::{Regex, RegexKind, Repetition};

#[derive(Clone, Copy, PartialEq)]
pub enum NodeKind {
    Leaf(Leaf),
    Concat,
    Union,
    Repeat(Repetition),
    Intersection,
    Difference,
    Complement,
}

impl NodeKind {
    /// Whether what it matches depends on more than where each match of a part starts and ends.
    pub fn is_opaque(self) -> bool {
        matches!(self.binding(), Binding::Boolean | Binding::Complement)
            || matches!(self, Self::Repeat(Repetition::Power { .. }))
    }

    pub fn binding(self) -> Binding {
        match self {
            Self::Leaf(_) => Binding::Atom,
            Self::Concat => Binding::Concat,
            Self::Union => Binding::Union,
            Self::Repeat(_) => Binding::Repeat,
            Self::Intersection | Self::Difference => Binding::Boolean,
            Self::Complement => Binding::Complement,
        }
    }
}

pub struct Node {
    pub kind: NodeKind,
    pub parent: Option<usize>,
    /// Its tokens, without its brackets and with them.
    pub inner: Range<usize>,
    pub outer: Range<usize>,
    /// The atom that matches the same, as for `(a*)?`, `a|a` and `Σ` written out.
    pub as_atom: Option<Atom>,
    children: Range<usize>,
}

impl Node {
    pub fn is_looser_than_factor(&self) -> bool {
        self.kind.binding() < Binding::Concat && self.inner == self.outer
    }
}

pub struct Tree {
    pub tokens: Vec<Token>,
    /// Each after its children.
    pub nodes: Vec<Node>,
    children: Vec<usize>,
    /// The parser's stack, kept to reuse its allocation.
    operands: Vec<usize>,
}

impl Tree {
    /// An empty tree, with the capacity for an edit of a tree of this many tokens.
    pub fn with_room(tokens: usize) -> Self {
        let room = tokens + 8;
        let [children, operands] = [(); 2].map(|()| Vec::with_capacity(room));
        Self { tokens: Vec::with_capacity(room), nodes: Vec::with_capacity(room), children, operands }
    }

    /// `None` where the tokens form no expression.
    pub fn parse(tokens: Vec<Token>, leaves: &Leaves) -> Option<Self> {
        let room = Self::with_room(tokens.len());
        let mut tree = Self { tokens, ..room };
        tree.parse_again(leaves).then_some(tree)
    }

    /// After a change to the tokens; false where they form no expression.
    pub fn parse_again(&mut self, leaves: &Leaves) -> bool {
        self.nodes.clear();
        self.children.clear();
        self.operands.clear();
        let mut parser = Parser { tree: self, leaves, at: 0 };
        parser.union().is_some() && parser.at == self.tokens.len()
    }

    pub fn root(&self) -> usize {
        self.nodes.len() - 1
    }

    #[inline]
    pub fn children(&self, node: usize) -> &[usize] {
        &self.children[self.nodes[node].children.clone()]
    }

    pub fn ancestors(&self, node: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(self.nodes[node].parent, |&above| self.nodes[above].parent)
    }

    /// Whether a part that matches more never makes the whole match less.
    pub fn is_monotone(&self) -> bool {
        !self.nodes.iter().any(|node| matches!(node.kind, NodeKind::Difference | NodeKind::Complement))
    }

    pub fn to_regex(&self, leaves: &Leaves) -> Regex {
        self.regex_at(self.root(), leaves)
    }

    fn regex_at(&self, node: usize, leaves: &Leaves) -> Regex {
        let children = self.children(node);
        let part = |place: usize| self.regex_at(children[place], leaves);
        let parts = || (0..children.len()).map(part).collect();
        let kind = match self.nodes[node].kind {
            NodeKind::Leaf(leaf) => leaves.kinds[leaf as usize].clone(),
            NodeKind::Concat => RegexKind::Concat(parts()),
            NodeKind::Union => RegexKind::Union(parts()),
            NodeKind::Repeat(sign) => RegexKind::Repeat(Box::new(part(0)), sign),
            NodeKind::Intersection => RegexKind::Intersection(parts()),
            NodeKind::Difference => RegexKind::Difference(Box::new([part(0), part(1)])),
            NodeKind::Complement => RegexKind::Complement(Box::new(part(0))),
        };
        Regex::new(kind, Span::new(0, 0))
    }
}

/// Each rule leaves one node on `operands`.
struct Parser<'a> {
    tree: &'a mut Tree,
    leaves: &'a Leaves,
    at: usize,
}

impl Parser<'_> {
    fn peek(&self) -> Option<TokenKind> {
        self.tree.tokens.get(self.at).map(|token| token.kind)
    }

    /// Joins the last `count` operands, read since token `start`.
    #[inline(always)]
    fn join(&mut self, kind: NodeKind, count: usize, start: usize) {
        let (first, node) = (self.tree.operands.len() - count, self.tree.nodes.len());
        let as_atom = match kind {
            NodeKind::Leaf(leaf) => Some(Atom::bare(leaf)),
            NodeKind::Repeat(sign) => self.tree.nodes[node - 1].as_atom.and_then(|atom| atom.under(sign)),
            NodeKind::Union => self.choice_as_atom(&self.tree.operands[first..]),
            _ => None,
        };
        let children = self.tree.children.len()..self.tree.children.len() + count;
        for place in first..first + count {
            let child = self.tree.operands[place];
            self.tree.nodes[child].parent = Some(node);
            self.tree.children.push(child);
        }
        self.tree.operands.truncate(first);
        let inner = start..self.at;
        self.tree.nodes.push(Node { kind, parent: None, outer: inner.clone(), inner, as_atom, children });
        self.tree.operands.push(node);
    }

    fn choice_as_atom(&self, parts: &[usize]) -> Option<Atom> {
        let atoms = || parts.iter().map(|&part| self.tree.nodes[part].as_atom);
        let first = atoms().next()??;
        if atoms().all(|atom| atom == Some(first)) {
            return Some(first);
        }
        let symbols = ANY + 1..=ANY + self.leaves.symbols as Leaf;
        let is_letter = |atom: Atom| atom.sign().is_none() && (ANY..=*symbols.end()).contains(&atom.leaf);
        let has = |leaf| atoms().any(|atom| atom == Some(Atom::bare(leaf)));
        let is_any = atoms().all(|atom| atom.is_some_and(is_letter))
            && (has(ANY) || self.leaves.is_complete && symbols.clone().all(has));
        is_any.then(|| Atom::bare(ANY))
    }

    fn union(&mut self) -> Option<()> {
        let (start, mut count) = (self.at, 1);
        self.alternative()?;
        while self.peek() == Some(TokenKind::Or) {
            self.at += 1;
            self.alternative()?;
            count += 1;
        }
        if count > 1 {
            self.join(NodeKind::Union, count, start);
        }
        Some(())
    }

    fn alternative(&mut self) -> Option<()> {
        let start = self.at;
        self.concatenation()?;
        while let Some(kind @ (TokenKind::And | TokenKind::Minus)) = self.peek() {
            self.at += 1;
            self.concatenation()?;
            self.join(
                if kind == TokenKind::And { NodeKind::Intersection } else { NodeKind::Difference },
                2,
                start,
            );
        }
        Some(())
    }

    fn concatenation(&mut self) -> Option<()> {
        let (start, mut count) = (self.at, 1);
        self.factor()?;
        while self.peek().is_some_and(TokenKind::starts_operand) {
            self.factor()?;
            count += 1;
        }
        if count > 1 {
            self.join(NodeKind::Concat, count, start);
        }
        Some(())
    }

    fn factor(&mut self) -> Option<()> {
        let (start, kind) = (self.at, self.peek()?);
        self.at += 1;
        match kind {
            TokenKind::Leaf(leaf) => self.join(NodeKind::Leaf(leaf), 0, start),
            TokenKind::Not => {
                self.factor()?;
                self.join(NodeKind::Complement, 1, start);
            }
            TokenKind::Open => {
                self.union()?;
                self.peek().filter(|&kind| kind == TokenKind::Close)?;
                self.at += 1;
                self.tree.nodes.last_mut()?.outer = start..self.at;
            }
            _ => return None,
        }
        while let Some(TokenKind::Sign(sign)) = self.peek() {
            self.at += 1;
            self.join(NodeKind::Repeat(sign), 1, start);
        }
        Some(())
    }
}
