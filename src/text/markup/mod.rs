//! Undoes markup and unifies characters once, so that the typed readers see one spelling.
//!
//! A character of the alphabet is never rewritten. Otherwise, in the result:
//!
//! | written | becomes |
//! | --- | --- |
//! | any line end, `<br>`, LaTeX's `\\` | `\n` |
//! | other white space | a space; tabs and runs of spaces stay, since they align columns |
//! | `ϵ`, `λ`, `Λ`, `\epsilon`, `&lambda;` (not spelt-out words, `e`, `&` or `^`) | `ε` |
//! | `ϕ`, `φ`, `Φ`, `Ø`, `\emptyset`, `\varnothing` | `∅` |
//! | `∑`, `\Sigma`; `\delta`, `∂` | `Σ`; `δ` |
//! | `->`, `-->`, `⟶`, `\to` (so `p --a--> q` is `p --a→ q`) | `→` |
//! | `\xrightarrow{a}` | `--a→` |
//! | `=>`, `\Rightarrow` | `⇒` |
//! | dashes and minus signs | `-` |
//! | `∗`, `^*`, `^{*}`, `\ast`, `\*`, `<sup>*</sup>` | `*` |
//! | other superscripts | `^+`, `^{12}` |
//! | `\overline{x}` | `¬(x)`; `(¬(x))` under a repetition sign |
//! | subscript digits: `q_0`, `q_{10}`, `<sub>0</sub>` | `q₀`, `q₁₀` |
//! | other subscripts | `q_f`, `q_acc` |
//! | `\{`, `\mid`, `\cup`, `\cap`, `\cdot`, `\dots`, full-width forms | `{`, `\|`, `∪`, `∩`, `·`, `…`, ASCII |
//! | `$`, emphasis, code marks, font commands, LaTeX grouping braces | nothing |
//! | HTML and LaTeX tables | Markdown rows |
//! | a symbol of several characters | its stand-in |
//!
//! A backslash before a sign that is in the alphabet stays, as do unknown commands and tags, list
//! bullets, and superscript characters where `^` is a symbol.

mod characters;
mod html;
mod markdown;
mod scripts;
#[cfg(test)]
mod tests;

pub use scripts::{lowered, plain_digit};

use std::ops::Range;

use super::rewriter::Rewriter;
use super::{Context, Text, tex};
use crate::automata::Alphabet;
use crate::diagnostic::Diagnostic;
use crate::limits::Limit;
use crate::long_symbols;

type Layer = fn(&mut Rewriter, &Context);

/// Outermost markup first: each layer may leave work for those after it.
const LAYERS: [Layer; 6] = [
    markdown::undo,
    html::undo,
    tex::inline::undo,
    characters::unify,
    characters::unify_arrows,
    scripts::unify,
];

pub fn normalise<'a>(source: &'a str, context: &Context) -> Result<Text<'a>, Diagnostic> {
    normalise_edited(source, Vec::new(), context)
}

/// Normalises `source` with some of its ranges, which are in order, replaced.
pub fn normalise_edited<'a>(
    source: &'a str,
    edits: Vec<(Range<usize>, &str)>,
    context: &Context,
) -> Result<Text<'a>, Diagnostic> {
    context.limits.check(Limit::AnswerSize, source.len())?;
    let mut text = Text::verbatim(source);
    let mut rewriter = Rewriter::new(&text);
    edits.into_iter().for_each(|(range, replacement)| rewriter.replace(range, replacement));
    text = rewriter.finish().unwrap_or(text);
    let has_long_symbols = context.alphabet.is_some_and(Alphabet::has_long_symbols);
    if !has_long_symbols && is_plain(text.as_str()) {
        return Ok(text);
    }
    for layer in LAYERS.into_iter().chain(has_long_symbols.then_some(shorten_symbols as Layer)) {
        let mut rewriter = Rewriter::new(&text);
        layer(&mut rewriter, context);
        if let Some(rewritten) = rewriter.finish() {
            text = rewritten;
        }
    }
    Ok(text)
}

fn shorten_symbols(rewriter: &mut Rewriter, context: &Context) {
    for (range, symbol) in
        long_symbols::find(rewriter.source(), context.alphabet.map_or(&[], Alphabet::proper))
    {
        rewriter.replace(range, symbol.encode_utf8(&mut [0; 4]));
    }
}

/// Where a line is cut between `before` and `after`: the markup that must be opened again, and how many bytes of `after`
/// only close some.
pub fn still_open(before: &str, after: &str) -> (String, usize) {
    if before.is_empty() {
        return Default::default();
    }
    let is_odd = |mark: &str| before.matches(mark).count() % 2 == 1;
    let groups = before.matches('{').count().saturating_sub(before.matches('}').count());
    let mut open = vec![("\\text{", "}"); groups];
    open.extend(["**", "__", "`"].into_iter().filter(|mark| is_odd(mark)).map(|mark| (mark, mark)));
    open.extend(is_odd("$").then_some(("$", "$")));
    let mut rest = after;
    while let Some((at, inner)) =
        open.iter().enumerate().rev().find_map(|(at, (_, closer))| Some((at, rest.strip_prefix(closer)?)))
    {
        open.remove(at);
        rest = inner;
    }
    (open.iter().map(|(opener, _)| *opener).collect(), after.len() - rest.trim_start_matches(' ').len())
}

/// Whether no layer could find anything to do.
fn is_plain(source: &str) -> bool {
    let mut previous = '\n';
    source.chars().all(|character| match (std::mem::replace(&mut previous, character), character) {
        (_, '\\' | '$' | '`' | '<' | '>' | '&' | '_' | '^') => false,
        ('{', '.') | (_, '~') => false,
        ('=', next) if !next.is_whitespace() => false,
        (before, '*') => !markdown::may_precede_emphasis(before),
        (_, ' '..='~' | '\n' | '\t' | 'ε' | 'Σ' | '∅' | '∪' | '∩' | '→' | 'δ') => true,
        _ => false,
    })
}
