//! The edits, and what each does to the tokens.

use std::ops::Range;

use super::tokens::{Atom, Binding, Leaves, Token, TokenKind, span_of};
use super::tree::{NodeKind, Tree};
use crate::language::Repetition;

/// A node, or a run of its children.
#[derive(Clone, Copy, Debug)]
pub struct Site {
    pub node: usize,
    pub run: Option<(u16, u16)>,
}

impl Site {
    pub fn whole(node: usize) -> Self {
        Self { node, run: None }
    }

    #[inline]
    pub fn children(self, tree: &Tree) -> &[usize] {
        let all = tree.children(self.node);
        self.run.map_or(all, |(from, to)| &all[from as usize..to as usize])
    }

    /// Its tokens, with its brackets.
    pub fn outer(self, tree: &Tree) -> Range<usize> {
        if self.run.is_some() {
            extent(tree, self.children(tree))
        } else {
            tree.nodes[self.node].outer.clone()
        }
    }

    /// The kind of the node that contains it.
    pub fn holder(self, tree: &Tree) -> Option<NodeKind> {
        let holder = if self.run.is_some() { Some(self.node) } else { tree.nodes[self.node].parent };
        holder.map(|node| tree.nodes[node].kind)
    }
}

/// The tokens of a run of parts.
pub fn extent(tree: &Tree, run: &[usize]) -> Range<usize> {
    tree.nodes[run[0]].outer.start..tree.nodes[run[run.len() - 1]].outer.end
}

/// Atoms in a row. Each costs an edit.
#[derive(Clone, Copy, Debug, Default)]
pub struct Chain {
    atoms: [Atom; Self::LONGEST],
    len: u8,
}

impl Chain {
    pub const LONGEST: usize = 6;

    pub fn then(mut self, atom: Atom) -> Self {
        self.atoms[self.len as usize] = atom;
        self.len += 1;
        self
    }

    pub fn atoms(&self) -> &[Atom] {
        &self.atoms[..self.len as usize]
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Change {
    Before(Atom),
    After(Atom),
    Alternative(Chain),
    Replace(Atom),
    Delete,
    AddSign(Repetition),
    /// Changes or drops the sign of a repetition.
    SetSign(Option<Repetition>),
    /// Alternatives become factors, or factors alternatives.
    Swap,
    /// A swap between two groups: this many leading parts, and the rest.
    Split(u16),
    /// The bracket that is token `from` goes before token `to`.
    MoveBracket {
        from: u16,
        to: u16,
    },
    /// Around these tokens.
    AddBrackets {
        from: u16,
        to: u16,
    },
}

impl Change {
    pub fn is_of_brackets(&self) -> bool {
        matches!(self, Self::MoveBracket { .. } | Self::AddBrackets { .. })
    }

    /// Whether its site is sure to still match all that it did.
    #[inline]
    pub fn only_adds(&self) -> bool {
        match self {
            Self::Before(atom) | Self::After(atom) => atom.is_nullable(),
            Self::Alternative(_) | Self::AddSign(_) | Self::SetSign(Some(Repetition::Star)) => true,
            _ => false,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Patch {
    pub site: Site,
    pub change: Change,
}

impl Patch {
    /// How many edits it is.
    pub fn cost(&self) -> usize {
        if let Change::Alternative(chain) = &self.change { chain.atoms().len() } else { 1 }
    }

    /// The tokens that it concerns.
    pub fn extent(&self, tree: &Tree) -> Range<usize> {
        match self.change {
            Change::MoveBracket { from, to } => from.min(to) as usize..to.max(from + 1) as usize,
            Change::AddBrackets { from, to } => from as usize..to as usize,
            _ => self.site.outer(tree),
        }
    }

    /// Makes `edited` what `tree` is after the edit; false where that is no expression.
    pub fn apply(&self, tree: &Tree, edited: &mut Tree, leaves: &Leaves) -> bool {
        let mut replaced = self.extent(tree);
        let holder = self.site.holder(tree);
        let needed = match holder {
            None | Some(NodeKind::Union) => Binding::Union,
            Some(NodeKind::Repeat(_) | NodeKind::Complement) => Binding::Atom,
            Some(_) => Binding::Concat,
        };
        if let (Change::Delete, Some(NodeKind::Union)) = (self.change, holder) {
            if tree.tokens.get(replaced.end).is_some_and(|next| next.kind == TokenKind::Or) {
                replaced.end += 1;
            } else {
                replaced.start -= 1;
            }
        }
        let tokens = &mut edited.tokens;
        tokens.clear();
        tokens.extend(&tree.tokens[..replaced.start]);
        let binding = self.push_replacement(tree, tokens);
        bracket(tokens, replaced.start, binding < needed);
        tokens.extend(&tree.tokens[replaced.end..]);
        edited.parse_again(leaves)
    }

    fn push_replacement(&self, tree: &Tree, tokens: &mut Vec<Token>) -> Binding {
        let (node, parts) = (&tree.nodes[self.site.node], self.site.children(tree));
        let old = &tree.tokens[self.extent(tree)];
        let inner = if self.site.run.is_some() { old } else { &tree.tokens[node.inner.clone()] };
        let span = span_of(old);
        let new = |kind| Token { kind, span };
        let push_site = |tokens: &mut Vec<Token>, needed| {
            let start = tokens.len();
            let is_loose = node.kind.binding() < needed;
            tokens.extend(if is_loose { old } else { inner });
            bracket(tokens, start, is_loose && old.len() == inner.len());
        };
        match self.change {
            Change::Before(atom) => {
                tokens.extend(atom.tokens(span));
                push_site(tokens, Binding::Concat);
                Binding::Concat
            }
            Change::After(atom) => {
                push_site(tokens, Binding::Concat);
                tokens.extend(atom.tokens(span));
                Binding::Concat
            }
            Change::Alternative(chain) => {
                push_site(tokens, Binding::Union);
                tokens.push(new(TokenKind::Or));
                tokens.extend(chain.atoms().iter().flat_map(|atom| atom.tokens(span)));
                Binding::Union
            }
            Change::Replace(atom) => {
                tokens.extend(atom.tokens(span));
                if atom.sign().is_some() { Binding::Repeat } else { Binding::Atom }
            }
            Change::Delete => Binding::Atom,
            Change::AddSign(sign) => {
                push_site(tokens, Binding::Atom);
                tokens.push(new(TokenKind::Sign(sign)));
                Binding::Repeat
            }
            Change::SetSign(sign) => {
                tokens.extend(&inner[..inner.len() - 1]);
                tokens.extend(sign.map(|sign| new(TokenKind::Sign(sign))));
                if sign.is_some() { Binding::Repeat } else { Binding::Atom }
            }
            Change::Swap if node.kind == NodeKind::Union => {
                for part in parts.iter().map(|&part| &tree.nodes[part]) {
                    let start = tokens.len();
                    tokens.extend(&tree.tokens[part.outer.clone()]);
                    bracket(tokens, start, part.is_looser_than_factor());
                }
                Binding::Concat
            }
            Change::Split(cut) if node.kind == NodeKind::Union => {
                let (first, second) = parts.split_at(cut as usize);
                for group in [first, second] {
                    let (start, lone) = (tokens.len(), &tree.nodes[group[0]]);
                    tokens.extend(&tree.tokens[extent(tree, group)]);
                    bracket(tokens, start, group.len() > 1 || lone.is_looser_than_factor());
                }
                Binding::Concat
            }
            Change::Swap | Change::Split(_) => {
                for (place, &part) in (0..).zip(parts) {
                    let is_cut = if let Change::Split(cut) = self.change { place == cut } else { place > 0 };
                    tokens.extend(is_cut.then(|| new(TokenKind::Or)));
                    tokens.extend(&tree.tokens[tree.nodes[part].outer.clone()]);
                }
                Binding::Union
            }
            Change::MoveBracket { from, to } => {
                let start = tokens.len();
                tokens.extend(old);
                if from < to {
                    tokens[start..].rotate_left(1)
                } else {
                    tokens[start..].rotate_right(1)
                }
                Binding::Atom
            }
            Change::AddBrackets { from, .. } => {
                tokens.extend(old);
                bracket(tokens, from as usize, true);
                Binding::Atom
            }
        }
    }
}

/// Puts the tokens from `start` on in brackets, if that `is_needed`.
fn bracket(tokens: &mut Vec<Token>, start: usize, is_needed: bool) {
    if is_needed {
        let span = span_of(&tokens[start..]);
        tokens.insert(start, Token { kind: TokenKind::Open, span });
        tokens.push(Token { kind: TokenKind::Close, span });
    }
}
