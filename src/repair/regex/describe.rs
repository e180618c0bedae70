//! Puts edits into words.

use super::change::{Change, Patch, extent};
use super::search::Draft;
use super::style::Style;
use super::tokens::{Atom, Token, TokenKind, span_of};
use super::tree::{NodeKind, Tree};
use crate::repair::Edit;

/// A longer part is quoted by its two ends.
const LONGEST_QUOTE: usize = 40;

/// The edits that lead from `answer` to `draft`, in order.
pub fn edits(draft: &Draft, answer: &Tree, style: &Style) -> Vec<Edit> {
    let Some((parent, patch)) = &draft.origin else { return Vec::new() };
    let mut edits = edits(parent, answer, style);
    let span = span_of(&parent.tree.tokens[patch.extent(&parent.tree)]);
    // The place quotes the answer as handed in, since a draft would show the earlier changes.
    let is_inside = |token: &Token| span.start <= token.span.start && token.span.end <= span.end;
    let written: Vec<Token> = answer.tokens.iter().copied().filter(is_inside).collect();
    let is_part = !written.is_empty() && written.len() < answer.tokens.len();
    let place = is_part.then(|| format!("the part {}", quote(&written, style)));
    let changes = changes(patch, &parent.tree, style);
    edits.extend(changes.into_iter().map(|change| Edit {
        place: place.clone(),
        site: None,
        span: Some(span),
        change,
    }));
    edits
}

fn quote(tokens: &[Token], style: &Style) -> String {
    let whole = |tokens: &[Token]| style.quote(tokens.iter().copied());
    if tokens.len() <= LONGEST_QUOTE {
        return whole(tokens);
    }
    let end = LONGEST_QUOTE / 4;
    format!("{} … {}", whole(&tokens[..end]), whole(&tokens[tokens.len() - end..]))
}

/// One sentence for each edit that `patch` counts as.
fn changes(patch: &Patch, tree: &Tree, style: &Style) -> Vec<String> {
    let tokens = &tree.tokens[patch.extent(tree)];
    let (part, span) = (quote(tokens, style), span_of(tokens));
    let row = |atoms: &[Atom]| style.quote(atoms.iter().flat_map(|atom| atom.tokens(span)));
    let sign = |sign| style.quote([Token { kind: TokenKind::Sign(sign), span }]);
    let change = match patch.change {
        Change::Before(atom) => format!("put {} before {part}", row(&[atom])),
        Change::After(atom) => format!("put {} after {part}", row(&[atom])),
        Change::Alternative(chain) => {
            let atoms = chain.atoms();
            let first = format!("add {} as an alternative to {part}", row(&atoms[..1]));
            let rest = (1..atoms.len())
                .map(|at| format!("put {} after the new {}", row(&atoms[at..=at]), row(&atoms[..at])));
            return [first].into_iter().chain(rest).collect();
        }
        Change::Replace(atom) => format!("replace {part} by {}", row(&[atom])),
        Change::Delete => format!("delete {part}"),
        Change::AddSign(new) => match new.bounds() {
            (0, Some(1)) => format!("make {part} optional"),
            (0, _) => format!("repeat {part} any number of times, with {}", sign(new)),
            _ => format!("repeat {part} one or more times"),
        },
        Change::SetSign(Some(new)) => format!("change the repetition sign of {part} to {}", sign(new)),
        Change::SetSign(None) => format!("drop the repetition sign of {part}"),
        Change::Swap if tree.nodes[patch.site.node].kind == NodeKind::Union => {
            format!("make the union {part} a concatenation")
        }
        Change::Swap => format!("make the concatenation {part} a union"),
        Change::Split(cut) => {
            let parts = patch.site.children(tree);

            let (first, second) = parts.split_at(cut as usize);
            let [first, second] = [first, second].map(|run| quote(&tree.tokens[extent(tree, run)], style));
            let is_union = tree.nodes[patch.site.node].kind == NodeKind::Union;
            let whole = if is_union { "concatenation" } else { "union" };
            format!("make {part} a {whole} of {first} and {second}")
        }
        Change::MoveBracket { from, to } => {
            let bracket =
                if tree.tokens[from as usize].kind == TokenKind::Open { "opening" } else { "closing" };
            let (way, passed) =
                if from < to { ("right", &tokens[1..]) } else { ("left", &tokens[..tokens.len() - 1]) };
            format!("move the {bracket} bracket to the {way}, past {}", quote(passed, style))
        }
        Change::AddBrackets { .. } => format!("put brackets around {part}"),
    };
    vec![change]
}
