//! What a reader knows before it sees a text.

use crate::automata::Alphabet;
use crate::language::Conventions;
use crate::limits::Limits;

/// What a bare `+` means in a regex.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Plus {
    /// One-or-more where no operand follows or the expression has another union sign; else union.
    #[default]
    Auto,
    /// Always union, as in most textbooks.
    Union,
    /// Always one-or-more, as in programming.
    Repeat,
}

#[derive(Clone, Copy, Debug)]
pub struct Context<'a> {
    /// The problem's alphabet, if it is known.
    pub alphabet: Option<&'a Alphabet>,
    pub plus: Plus,
    pub limits: &'a Limits,
    /// Only with these are pushdown automata read, and grammars and descriptions that may not be regular.
    pub context_free: Option<&'a Conventions>,
}

impl<'a> Context<'a> {
    /// For regular languages.
    pub fn new(alphabet: Option<&'a Alphabet>, plus: Plus, limits: &'a Limits) -> Self {
        Self { alphabet, plus, limits, context_free: None }
    }

    /// For text that belongs to no one problem, such as a heading.
    pub fn without_alphabet(limits: &'a Limits) -> Self {
        Self::new(None, Plus::Auto, limits)
    }

    /// A character of the alphabet is that symbol, before it is anything else.
    pub fn is_symbol(&self, character: char) -> bool {
        self.alphabet.is_some_and(|alphabet| alphabet.contains(character))
    }

    /// The symbol of the alphabet that `text` opens with, as it is written there.
    pub fn opening_symbol<'t>(&self, text: &'t str) -> Option<&'t str> {
        let first = text.chars().next().filter(|&first| self.is_symbol(first))?;
        Some(&text[..first.len_utf8()])
    }

    /// Whether `text` is a word over the alphabet.
    pub fn spells(&self, text: &str) -> bool {
        text.chars().all(|character| self.is_symbol(character))
    }
}
