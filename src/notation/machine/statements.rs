//! Cuts a line into its statements.

use crate::text::Sense;
use crate::text::lexer::{self, Tokens};

/// Where one statement of a line ends and the next begins.
pub fn boundaries(tokens: Tokens) -> Vec<(usize, usize)> {
    let opens_statement = |rest: Tokens| {
        let words = rest.iter().take(9).take_while(|token| token.is_word()).count();
        let then = |at: usize, signs| rest.get(at).is_some_and(|token| token.is(signs));
        words > 0 && (then(words, ":=") || then(words, "(") && then(words + rest[words].extent, "=→"))
            || rest[..words].iter().any(|token| token.means(Sense::Is))
            || matches!(rest, [role, state, value, ..] if role.means_any(&[Sense::Start, Sense::Accepting]) && state.means(Sense::State) && !value.is(",;.|") && !value.is_known())
    };
    let ends = |&at: &usize| {
        let follows_tuple =
            at > 0 && tokens[at - 1].is(")") && tokens[at].means_any(&[Sense::Where, Sense::Continues]);
        let joins = tokens[at].is(",|") || tokens[at].means(Sense::And) || follows_tuple;
        // In "p and q are final", the first statement has no verb yet.
        let is_whole = || {
            tokens[at.saturating_sub(12)..at].iter().any(|token| token.is(":=→)}") || token.means(Sense::Is))
        };
        tokens[at].is(";.")
            || joins && (at + 1 == tokens.len() || opens_statement(&tokens[at + 1..])) && is_whole()
    };
    lexer::outermost(tokens).filter(ends).map(|at| (at, at + 1)).collect()
}
