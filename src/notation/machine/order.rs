//! Lists of moves that give the symbol last.

use rustc_hash::FxHashSet;

use super::lines::Line;
use super::words;
use crate::diagnostic::Span;
use crate::notation::label;
use crate::text::lexer::{self, Token};
use crate::text::{Context, Sense, prose};

/// Puts the symbol in the middle of every `p q a`, if the text names that order or can only mean it. Gives the first such move.
pub fn reorder(lines: &mut [Line], text: &str, context: &Context) -> Option<Span> {
    let places = |line: &Line| {
        let tokens = &line.tokens;
        let words: Vec<usize> = (0..tokens.len()).filter(|&at| !tokens[at].is(",;()")).collect();
        let words: [usize; 3] = words.try_into().ok()?;
        (words.iter().all(|&at| tokens[at].is_word()) && tokens[words[0]].term().is_none()).then_some(words)
    };
    let is_label = |token: &Token| {
        label::is_empty_word(token.text, context)
            || token.character().is_some_and(|c| context.alphabet.is_none() || context.is_symbol(c))
    };
    let triples: Vec<(usize, [usize; 3])> =
        lines.iter().enumerate().filter_map(|(at, line)| Some((at, places(line)?))).collect();
    let column =
        |part: usize| triples.iter().map(|(at, words)| lines[*at].tokens[words[part]]).collect::<Vec<_>>();
    let sources: FxHashSet<&str> = column(0).iter().map(|token| token.text).collect();
    let is_source = |token: &Token| sources.contains(token.text);
    let (middles, lasts) = (column(1), column(2));
    let is_announced = || {
        // With nothing else on their line, the three words head a table, whose reader goes by them.
        text.lines().filter(|line| line.contains(['#', '(', ':', '/', '%'])).any(|line| {
            let terms: Vec<_> = prose::runs(line).map(words::term).collect();
            terms.windows(3).any(|three| three == [Sense::Current, Sense::Next, Sense::Input].map(Some))
        })
    };
    let is_reordered = !lasts.is_empty() && lasts.iter().all(is_label) && is_announced()
        || lasts.iter().all(|last| is_label(last) && (context.alphabet.is_some() || !is_source(last)))
        && middles.iter().any(|middle| is_source(middle) && (context.alphabet.is_none() || !middle.is_spelt))
        && (context.alphabet.is_some() || 2 * middles.iter().filter(|middle| is_source(middle)).count() > middles.len())
        // A table's rows have three words too.
        && !lines.iter().any(|line| line.tokens.len() > 1 && line.tokens.len() < 4 && line.tokens.iter().rev().take(2).all(is_label) && places(line).is_none() && !line.tokens.iter().any(|token| token.is(":=")));
    is_reordered.then_some(())?;
    let span = lexer::span(&lines[triples[0].0].tokens);
    for ((at, [_, middle, last]), (to, label)) in triples.into_iter().zip(middles.into_iter().zip(lasts)) {
        let tokens = &mut lines[at].tokens;
        tokens[middle] = Token { gap: to.gap, ..label };
        tokens[last] = Token { gap: label.gap, ..to };
    }
    Some(span)
}
