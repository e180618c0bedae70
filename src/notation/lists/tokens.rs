//! The pieces of an answer that lists words.

use super::Listed;
use crate::automata::{Alphabet, Word};
use crate::diagnostic::{Code, Diagnostic, Span};
use crate::notation::reading::skipped;
use crate::text::{Sense, lexicon, prose};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Kind {
    Word(Word),
    Prose(Sense),
    /// A regex, or a name such as `L` or `w₁`.
    Name,
    Sign(char),
}

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: Kind,
    pub span: Span,
}

impl Token {
    pub fn is(&self, signs: &str) -> bool {
        matches!(self.kind, Kind::Sign(sign) if signs.contains(sign))
    }

    pub fn means(&self, senses: &[Sense]) -> bool {
        matches!(self.kind, Kind::Prose(sense) if senses.contains(&sense))
    }

    pub fn is_word(&self) -> bool {
        matches!(self.kind, Kind::Word(_))
    }

    pub fn listed(&self) -> Option<Listed> {
        let Kind::Word(word) = &self.kind else { return None };
        Some(Listed { word: word.clone(), span: self.span })
    }
}

/// The one sense that `word` has beside a list.
pub fn sense(word: &str) -> Sense {
    use Sense::*;
    let senses = lexicon::senses(word, None);
    let telling = [
        Void, Equal, Differ, Member, Outside, Not, False, No, Yes, Witness, Both, Only, Is, And, But,
        Because, Suffix, Separates, Length, Nothing, Noun, Idle, ShortAnd, Filler, Answer, Numbers,
    ];
    match senses.first_of(&telling) {
        None | Some(Void) => Unknown,
        Some(ShortAnd) => And,
        Some(Filler | Answer | Numbers) => Idle,
        Some(sense) => sense,
    }
}

/// Whether a word takes back or hedges what stands around it.
pub fn amends(word: &str) -> bool {
    prose::says(word, Sense::Amends) || lexicon::means(word, Sense::Hedges)
}

pub fn says(tokens: &[Token], senses: &[Sense]) -> bool {
    tokens.iter().any(|token| token.means(senses))
}

pub fn span(tokens: &[Token]) -> Span {
    tokens.iter().map(|token| token.span).reduce(Span::join).unwrap_or_default()
}

pub fn quote(source: &str, span: Span) -> String {
    prose::excerpt(&source[span.within(source)])
}

/// Says that a token has no place where it stands.
pub fn stray(token: &Token, source: &str, alphabet: &Alphabet, remedy: &str) -> Diagnostic {
    let message =
        format!("`{}` is not understood here, and is no word over {alphabet}", quote(source, token.span));
    Diagnostic::error(Code::UnclearList, message).at(token.span).hint(remedy)
}

/// The note that an explanation was skipped, or the refusal if it may take the answer back.
pub fn skip(tokens: &[Token], source: &str) -> Result<Diagnostic, Diagnostic> {
    let (span, written) = (span(tokens), |token: &Token| quote(source, token.span));
    match tokens.iter().filter(|token| token.means(&[Sense::Unknown])).map(written).find(|w| amends(w)) {
        Some(cause) => Err(prose::refusal(&quote(source, span), &cause, span)),
        None => Ok(skipped(&source[span.within(source)], span)),
    }
}
