//! Named subexpressions, and how they are written out.

use std::collections::BTreeMap;

use super::wrapping::unwrapped;
use crate::diagnostic::{Code, Diagnostic};
use crate::limits::{Budget, Limit};
use crate::notation::Context;
use crate::text::{Text, prose};

const LONGEST_NAME: usize = 24;
/// The `expansion` limit bounds one formula, and this all that a text has.
const STEPS_PER_BYTE: usize = 32;

/// An alphabet of many letters spells names too: `ans`, `vowel`.
fn is_like_a_word(name: &str) -> bool {
    name.len() > 2 && name.chars().all(char::is_alphabetic) && prose::has_words(name)
}

/// `R`, `r₁`, `digit`, `L(M)`, `Σ`.
pub fn is_name(text: &str, context: &Context) -> bool {
    let (head, argument) =
        text.strip_suffix(')').and_then(|call| call.split_once('(')).unwrap_or((text, text));
    let is_plain = |part: &str| {
        part.starts_with(|first: char| first.is_alphabetic() && first != 'ε')
            && part.chars().all(|letter| letter.is_alphanumeric() || "_'".contains(letter))
            && (!context.spells(part) || is_like_a_word(part))
    };
    let is_like_symbols =
        context.alphabet.is_none() && head.len() > 1 && head.chars().all(|letter| "abc".contains(letter));
    text.len() <= LONGEST_NAME && is_plain(head) && is_plain(argument) && !is_like_symbols
}

/// Each name with the formula that it stands for.
pub struct Names<'a>(pub BTreeMap<&'a str, &'a str>);

impl<'a> Names<'a> {
    /// The longest name that opens `text`.
    fn opening(&self, text: &str) -> Option<&'a str> {
        let mut lengths = (1..=LONGEST_NAME.min(text.len())).rev();
        let is_whole = |name: &&str| !text[name.len()..].starts_with(|next| matches!(next, '₀'..='₉' | '_'));
        lengths.find_map(|length| {
            self.0.get_key_value(text.get(..length)?).map(|(name, _)| *name).filter(is_whole)
        })
    }

    /// `formula` as names and single characters.
    fn split<'f>(&self, formula: &'f str) -> impl Iterator<Item = (&'f str, Option<&'a str>)> {
        let mut rest = formula;
        std::iter::from_fn(move || {
            let word = &rest[..rest.bytes().take(LONGEST_NAME).take_while(u8::is_ascii_alphabetic).count()];
            let is_sign = super::prose::sign(word).is_some() && !self.0.contains_key(word);
            let name = self.opening(rest).filter(|_| !is_sign);
            let length =
                if is_sign { word.len() } else { name.map_or(rest.chars().next()?.len_utf8(), str::len) };
            let part;
            (part, rest) = rest.split_at(length);
            Some((part, name))
        })
    }

    pub fn used_in(&self, formula: &str) -> Vec<&'a str> {
        self.split(formula).filter_map(|(_, name)| name).collect()
    }

    /// Whether `run` is made of names and symbols, with at least one name.
    pub fn spell(&self, run: &str, context: &Context) -> bool {
        let is_symbol =
            |letter| context.is_symbol(letter) || context.alphabet.is_none() && "ab".contains(letter);
        !self.used_in(run).is_empty()
            && self.split(run).all(|(part, name)| name.is_some() || part.chars().all(is_symbol))
    }

    /// Appends `formula` to `out` with its names written out. `open` holds those being written.
    pub fn expand(
        &self,
        formula: &str,
        text: &Text,
        open: &mut Vec<&'a str>,
        out: &mut Text,
        context: &Context,
        budget: &mut Budget,
    ) -> Result<(), Diagnostic> {
        budget.spend(formula.len().saturating_mul(STEPS_PER_BYTE))?;
        context.limits.check(Limit::Nesting, open.len())?;
        let formula = if self.0.contains_key(formula) { formula } else { unwrapped(formula, context) };
        for (part, name) in self.split(formula) {
            let Some(name) = name else {
                out.push_slice(text, part);
                continue;
            };
            if open.contains(&name) {
                return Err(Diagnostic::error(
                    Code::RecursiveDefinition,
                    format!("`{name}` is defined by itself"),
                )
                .at(text.span_of(name))
                .hint("solve the equation, and give an expression made of symbols and operators"));
            }
            open.push(name);
            out.push("(", text.span_of(part));
            self.expand(self.0[name], text, open, out, context, budget)?;
            out.push(")", text.span_of(part));
            open.pop();
            context.limits.check(Limit::Expansion, out.as_str().len())?;
        }
        Ok(())
    }
}
