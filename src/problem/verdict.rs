//! The exact verdict: whether an answer has the key's language.

use serde::Serialize;

use super::Key;
use crate::automata::{Alphabet, MinimalDfa};
use crate::language::{Comparison, Language, compare_with_key};
use crate::limits::{Budget, Exceeded, Limits};

/// An answer beside the key.
pub struct Decision {
    /// Of the answer, as the first, with the key.
    pub comparison: Comparison,
    /// Its symbols that are not in the alphabet.
    pub foreign: Vec<char>,
    /// `None` where the answer is too large to determinise.
    pub language: Option<AnswerLanguage>,
}

impl Decision {
    pub fn is_right(&self) -> bool {
        self.comparison.is_equivalent()
    }
}

/// `alphabet` is the problem's.
pub fn decide(
    answer: &Language,
    key: &Key,
    alphabet: &Alphabet,
    limits: &Limits,
) -> Result<Decision, Exceeded> {
    let alphabet = alphabet.with_foreign(answer.symbols());
    let (comparison, minimal) = compare_with_key(answer, &key.over(&alphabet), &alphabet, limits)?;
    let foreign = alphabet.foreign().to_vec();
    Ok(Decision {
        comparison,
        foreign,
        language: minimal.map(|minimal| AnswerLanguage { alphabet, minimal }),
    })
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AnswerLanguage {
    /// The problem's, then the answer's foreign symbols. `Dfa::widened` takes the key there.
    pub alphabet: Alphabet,
    pub minimal: MinimalDfa,
}

impl AnswerLanguage {
    /// `alphabet` is the problem's.
    pub fn of(written: &Language, alphabet: &Alphabet, budget: &mut Budget) -> Result<Self, Exceeded> {
        let alphabet = alphabet.with_foreign(written.symbols());
        Ok(Self { minimal: written.to_minimal(&alphabet, budget)?, alphabet })
    }
}

/// The verdict on one answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Status {
    /// Right, and in the form asked for.
    Correct,
    /// Another language than the key's, or with some other fault.
    Wrong,
    /// The key's language, but a form rule is broken.
    WrongForm,
    /// It could not be read.
    Unreadable,
    /// It is past a limit.
    Undecided,
    /// Nothing was handed in.
    Missing,
    /// The problem is one that a person marks, and nobody has yet.
    Unmarked,
    /// A person has marked it.
    Marked,
}

impl Status {
    /// In the order of their discriminants.
    pub(crate) const ALL: [Status; 8] = [
        Self::Correct,
        Self::Wrong,
        Self::WrongForm,
        Self::Unreadable,
        Self::Undecided,
        Self::Missing,
        Self::Unmarked,
        Self::Marked,
    ];

    /// Whether the answer was compared with what was asked.
    pub(crate) fn is_judged(self) -> bool {
        matches!(self, Self::Correct | Self::Wrong | Self::WrongForm)
    }

    /// Whether the answer is right, in whatever form.
    pub(crate) fn is_right(self) -> bool {
        matches!(self, Self::Correct | Self::WrongForm)
    }

    /// Its name in `results.json`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Correct => "correct",
            Self::Wrong => "wrong",
            Self::WrongForm => "wrong-form",
            Self::Unreadable => "unreadable",
            Self::Undecided => "undecided",
            Self::Missing => "missing",
            Self::Unmarked => "unmarked",
            Self::Marked => "marked",
        }
    }
}
