//! The edits of brackets. They cost far more to try than others, as each needs a new tree.

use super::change::{Change, Patch, Site};
use super::matcher::Matcher;
use super::sample::Marks;
use super::tokens::{Leaves, TokenKind};
use super::tree::Tree;

/// The steps that it takes to splice and parse one token.
pub const PARSING: usize = 3;

/// Moves each bracket, and adds each pair that changes the tree.
pub fn edit(matcher: &Matcher, leaves: &Leaves, mut report: impl FnMut(&Patch, Marks)) {
    let Matcher { tree, sample, budget } = *matcher;
    let kind = |place: usize| tree.tokens.get(place).map(|token| token.kind);
    let opens_at = |gap: usize| kind(gap).is_some_and(TokenKind::starts_operand);
    let closes_at = |gap: usize| gap > 0 && kind(gap - 1).is_some_and(TokenKind::ends_operand);
    let mut edited = Tree::with_room(tree.tokens.len());
    let mut attempt = |change: Change| {
        budget.charge(PARSING * tree.tokens.len());
        let patch = Patch { site: Site::whole(tree.root()), change };
        if !budget.is_spent() && patch.apply(tree, &mut edited, leaves) {
            report(&patch, Matcher { tree: &edited, sample, budget }.accepted());
        }
    };
    for from in 0..tree.tokens.len() {
        let fits = |&to: &usize| match kind(from) {
            Some(TokenKind::Open) => opens_at(to),
            Some(TokenKind::Close) => closes_at(to),
            _ => false,
        };
        for to in (0..=tree.tokens.len()).filter(|&to| to != from && to != from + 1).filter(fits) {
            attempt(Change::MoveBracket { from: from as u16, to: to as u16 });
        }
        let (mut depth, mut has_operator) = (0, false);
        for to in (from + 1..=tree.tokens.len()).take_while(|_| opens_at(from)) {
            match kind(to - 1) {
                Some(TokenKind::Open) => depth += 1,
                Some(TokenKind::Close) if depth == 0 => break,
                Some(TokenKind::Close) => depth -= 1,
                Some(TokenKind::Or | TokenKind::And | TokenKind::Minus) => has_operator |= depth == 0,
                _ => {}
            }
            let regroups = has_operator
                || matches!(kind(to), Some(TokenKind::Sign(_)))
                || from > 0 && kind(from - 1) == Some(TokenKind::Not);
            if depth == 0 && closes_at(to) && regroups && to > from + 1 {
                attempt(Change::AddBrackets { from: from as u16, to: to as u16 });
            }
        }
    }
}
