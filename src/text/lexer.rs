//! The lexer under every typed notation: words, signs and quoted symbols, each with its place.

use super::lexicon::{self, Sense, Senses, is_unspaced};
use super::{Context, Text};
use crate::diagnostic::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Letters and digits, with the `_` and primes that names have.
    Word,
    Sign(char),
    /// A symbol written `','`, `\,` or `U+002C`; `''` holds none.
    Quoted(Option<char>),
}

#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    /// The white space before it.
    pub gap: &'a str,
    pub span: Span,
    pub senses: Senses,
    /// Whether it is a word over the alphabet.
    pub is_spelt: bool,
    /// How many tokens it takes in: up to its closing bracket, or else 1.
    pub extent: usize,
}

pub type Tokens<'a> = &'a [Token<'a>];

impl Token<'_> {
    pub fn is(&self, signs: &str) -> bool {
        matches!(self.kind, Kind::Sign(sign) if signs.contains(sign))
    }

    pub fn is_word(&self) -> bool {
        self.kind == Kind::Word
    }

    pub fn means(&self, sense: Sense) -> bool {
        self.senses.has(sense)
    }

    pub fn means_any(&self, senses: &[Sense]) -> bool {
        self.senses.has_any(senses)
    }

    pub fn character(&self) -> Option<char> {
        match self.kind {
            Kind::Quoted(symbol) => symbol,
            _ => self.text.parse().ok(),
        }
    }
}

/// The tokens of `slice`, a slice of `text`. A line's end is the sign `\n`.
pub fn lex<'a>(text: &Text, slice: &'a str, context: &Context) -> Vec<Token<'a>> {
    let (mut tokens, mut open, mut rest) = (Vec::new(), Vec::new(), slice);
    while let Some((token, after)) = first(text, rest, context) {
        push(&mut tokens, &mut open, token);
        rest = after;
    }
    for at in 0..tokens.len() {
        let next = tokens[at + 1..].iter().take(2).find(|next| next.is_word()).map(|next| next.text);
        if tokens[at].is_word() && next.is_some() {
            tokens[at].senses = lexicon::senses(tokens[at].text, next);
        }
    }
    tokens
}

/// The first token of `slice` and what follows it, for a grammar that must look at the text between tokens.
pub fn first<'a>(text: &Text, slice: &'a str, context: &Context) -> Option<(Token<'a>, &'a str)> {
    let (gap, ahead) = slice.split_at(slice.find(|next: char| next == '\n' || !next.is_whitespace())?);
    let (kind, length) = opening(ahead);
    let (written, rest) = ahead.split_at(length);
    let senses = if kind == Kind::Word { lexicon::senses(written, None) } else { Senses::default() };
    let (span, is_spelt) = (text.span_of(written), context.spells(written));
    Some((Token { kind, text: written, gap, span, senses, is_spelt, extent: 1 }, rest))
}

/// Appends `token` and pairs brackets. `open` holds the places of those that are not closed yet.
pub fn push<'a>(tokens: &mut Vec<Token<'a>>, open: &mut Vec<usize>, token: Token<'a>) {
    if let Some(&at) = open.last()
        && matches!((tokens[at].text, token.text), ("(", ")") | ("{", "}") | ("[", "]"))
    {
        tokens[at].extent = tokens.len() + 1 - at;
        open.pop();
    } else if token.is("({[") {
        open.push(tokens.len());
    }
    tokens.push(Token { extent: 1, ..token });
}

/// The token that opens `text`, which is not empty, and its length.
fn opening(text: &str) -> (Kind, usize) {
    let first = text.chars().next().unwrap_or_default();
    if let Some((symbol, length)) = quoted(text) {
        (Kind::Quoted(symbol), length)
    } else if first.is_alphanumeric() {
        (Kind::Word, word_length(text))
    } else {
        (Kind::Sign(first), first.len_utf8())
    }
}

/// The length of the word that opens `text`. Where a script has no spaces, known words part the rest.
pub fn word_length(text: &str) -> usize {
    if !text.starts_with(is_unspaced) {
        let ends = |next: char| is_unspaced(next) || !(next.is_alphanumeric() || "_'".contains(next));
        return text.find(ends).unwrap_or(text.len());
    }
    let ends =
        |&(at, next): &(usize, char)| !is_unspaced(next) || lexicon::opening_word(&text[at..]).is_some();
    let unknown = || text.char_indices().find(ends).map_or(text.len(), |(at, _)| at);
    lexicon::opening_word(text).map_or_else(unknown, str::len)
}

fn quoted(text: &str) -> Option<(Option<char>, usize)> {
    if let Some(rest) = text.strip_prefix("U+") {
        let digits = rest.bytes().take(7).take_while(u8::is_ascii_hexdigit).count();
        let symbol = char::from_u32(u32::from_str_radix(&rest[..digits], 16).ok()?)?;
        return (digits >= 4).then_some((Some(symbol), 2 + digits));
    }
    let mut characters = text.chars();
    match (characters.next()?, characters.next()?, characters.next()) {
        ('\\', sign, _) if sign.is_ascii_punctuation() => Some((Some(sign), 2)),
        ('\'', '\'', _) | ('"', '"', _) => Some((None, 2)),
        (quote @ ('\'' | '"'), symbol, Some(end)) if end == quote => {
            Some((Some(symbol), 2 + symbol.len_utf8()))
        }
        _ => None,
    }
}

/// The place of each token that is outside all brackets, and of each outermost opening bracket.
pub fn outermost(tokens: Tokens<'_>) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(0), |&at| Some(at + tokens.get(at)?.extent))
        .take_while(|&at| at < tokens.len())
}

/// Cuts at the separators that are outside all brackets.
pub fn split<'a>(tokens: Tokens<'a>, separates: impl Fn(&Token) -> bool) -> Vec<Tokens<'a>> {
    let (mut parts, mut from) = (Vec::new(), 0);
    for at in outermost(tokens).filter(|&at| separates(&tokens[at])) {
        parts.push(&tokens[from..at]);
        from = at + 1;
    }
    parts.push(&tokens[from..]);
    parts
}

/// The first token or bracketed group, and the rest.
pub fn unit(tokens: Tokens<'_>) -> Option<(Tokens<'_>, Tokens<'_>)> {
    tokens.split_at_checked(tokens.first()?.extent)
}

/// What is between the brackets, if `tokens` is one group opened by one of `brackets`.
pub fn inside<'a>(tokens: Tokens<'a>, brackets: &str) -> Option<Tokens<'a>> {
    match tokens {
        [open, inner @ .., _] if open.is(brackets) && open.extent == tokens.len() => Some(trim(inner, "\n")),
        _ => None,
    }
}

pub fn trim<'a>(mut tokens: Tokens<'a>, signs: &str) -> Tokens<'a> {
    while let [rest @ .., last] = tokens
        && last.is(signs)
    {
        tokens = rest;
    }
    tokens
}

pub fn span(tokens: Tokens) -> Span {
    tokens.first().zip(tokens.last()).map(|(first, last)| first.span.join(last.span)).unwrap_or_default()
}

/// The tokens as they were written.
pub fn spelling(tokens: Tokens) -> String {
    let pieces = tokens.iter().flat_map(|token| [token.gap, token.text]);
    pieces.skip(1).collect()
}
