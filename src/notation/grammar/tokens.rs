//! Groups tokens into the words, arrows and literals of a grammar. Words stay whole, since splitting them needs the variables' names.

use std::borrow::Cow;

use crate::diagnostic::{Code, Diagnostic, Span};
use crate::limits::Limit;
use crate::notation::Context;
use crate::text::{Sense, Text, is_quoted, lexer, lexicon, prose};

/// ASCII arrows reach the reader where one of their characters is in the alphabet.
const PLAIN_ARROWS: &[&str] = &["→", "::=", "-->", "->", "-→"];
/// In order of preference.
const BORROWED_ARROWS: &[&str] = &["⇒", "=>", ":=", "=", ":"];

/// The signs that a text uses between the two sides of a rule.
#[derive(Clone, Copy, PartialEq)]
pub enum Arrows {
    Plain,
    Borrowed(&'static str),
}

impl Arrows {
    pub fn of(source: &str, context: &Context) -> Option<Self> {
        if !source.bytes().any(|byte| matches!(byte, b'=' | b':' | b'>' | 0xE2)) {
            return None;
        }
        let is_used = |sign: &&&str| source.contains(**sign) && !context.spells(sign);
        let plain = PLAIN_ARROWS.iter().find(is_used).map(|_| Self::Plain);
        plain.or_else(|| BORROWED_ARROWS.iter().find(is_used).map(|sign| Self::Borrowed(sign)))
    }

    /// The sign to look for in `line`, since a text may mix the plain ones. In BNF, `→` may be a terminal.
    pub fn sign(self, line: &str, context: &Context) -> &'static str {
        let is_terminal = |at| context.spells("→") || is_quoted(line, at);
        match (self, line.find('→')) {
            (Self::Borrowed(sign), _) => sign,
            (_, Some(at)) if is_terminal(at) => "::=",
            (_, at) if line[..at.unwrap_or(line.len())].contains("::=") => "::=",
            _ => "→",
        }
    }

    /// Whether they can hardly belong to anything but rules.
    pub fn are_sure(self, context: &Context) -> bool {
        self == Self::Plain || context.context_free.is_some() && matches!(self, Self::Borrowed("⇒" | "=>"))
    }
}

/// What makes a new name of the name before it: `S₁`, `S'`, `S_a`.
pub fn is_decoration(character: char) -> bool {
    matches!(character, '₀'..='₉' | '_' | '\'')
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Letters, digits, decorations and symbols of the alphabet.
    Word,
    /// A variable in angle brackets.
    Angled,
    /// Terminals in quotes or after a backslash.
    Literal,
    Arrow,
    LineEnd,
    Sign,
}

#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    pub kind: Kind,
    /// Without its brackets or quotes.
    pub text: &'a str,
    pub span: Span,
    /// Whether white space stands before it.
    pub spaced: bool,
}

impl<'a> Token<'a> {
    pub fn is_sign(&self, signs: &str) -> bool {
        self.kind == Kind::Sign && signs.contains(self.text)
    }

    pub fn means_any(&self, senses: &[Sense]) -> bool {
        self.kind == Kind::Word && lexicon::means_any(self.text, senses)
    }

    pub fn is_name(&self) -> bool {
        matches!(self.kind, Kind::Word | Kind::Angled)
    }

    /// A name keeps its brackets, so that `<a>` is never sought inside the word `ab`.
    pub fn name(&self) -> Cow<'a, str> {
        if self.kind == Kind::Angled { format!("<{}>", self.text).into() } else { self.text.into() }
    }
}

/// A comment, which runs to the end of its line.
#[derive(Clone, Copy)]
pub struct Remark<'a> {
    pub text: &'a str,
    /// The name before the last arrow on its line.
    pub head: Option<Token<'a>>,
    pub span: Span,
}

impl Remark<'_> {
    /// The note that it is skipped, or the refusal if it corrects the grammar.
    pub fn note(&self) -> Result<Diagnostic, Diagnostic> {
        let adds_rule = || prose::find(self.text, Sense::Alters).filter(|_| self.text.contains(['→', 'ε']));
        if let Some(cause) = prose::find(self.text, Sense::Amends).or_else(adds_rule) {
            return Err(prose::refusal(self.text, cause, self.span));
        }
        Ok(Diagnostic::note(
            Code::SkippedText,
            format!("the remark `{}` is skipped", prose::excerpt(self.text)),
        )
        .at(self.span))
    }
}

pub fn tokenise<'a>(
    text: &'a Text,
    context: &Context,
) -> Result<(Vec<Token<'a>>, Vec<Remark<'a>>), Diagnostic> {
    let borrowed = match Arrows::of(text.as_str(), context) {
        Some(Arrows::Borrowed(sign)) => Some(sign),
        _ => None,
    };
    let arrows = borrowed.as_ref().map_or(PLAIN_ARROWS, std::slice::from_ref);
    let arrows: Vec<&str> = arrows.iter().copied().filter(|sign| !context.spells(sign)).collect();
    let grouper = Grouper { text, arrows, context };
    let (mut tokens, mut remarks) = (Vec::<Token>::new(), Vec::new());
    for line in text.as_str().lines() {
        let (mut rest, mut head) = (line, None);
        while let Some((first, _)) = lexer::first(text, rest, context) {
            let start = &rest[first.gap.len()..];
            let spaced = !first.gap.is_empty() || rest.len() == line.len();
            let after_operand =
                tokens.last().is_some_and(|last| last.is_name() || last.kind == Kind::Literal);
            if spaced
                && (after_operand || rest.len() == line.len())
                && grouper.is_remark(start, head.is_some())
            {
                remarks.push(Remark { text: start.trim_end(), head, span: text.span_of(start) });
                break;
            }
            let (kind, inner, length) = grouper.group(start, first);
            if kind == Kind::Arrow {
                head = tokens.last().copied();
            }
            tokens.push(Token { kind, text: inner, span: text.span_of(&start[..length]), spaced });
            context.limits.check(Limit::Expansion, tokens.len())?;
            rest = &start[length..];
        }
        tokens.push(Token { kind: Kind::LineEnd, text: "", span: text.span_of(rest), spaced: true });
    }
    Ok((tokens, remarks))
}

struct Grouper<'a> {
    text: &'a Text<'a>,
    arrows: Vec<&'static str>,
    context: &'a Context<'a>,
}

impl Grouper<'_> {
    fn arrow(&self, text: &str) -> Option<&'static str> {
        self.arrows.iter().copied().find(|sign| text.starts_with(sign))
    }

    /// A comment, or prose after `⇒`.
    fn is_remark(&self, text: &str, in_rule: bool) -> bool {
        let after = |sign| text.strip_prefix(sign).filter(|_| !self.context.spells(sign));
        let is_prose = |remark: &&str| {
            remark
                .split(' ')
                .take(3)
                .any(|word| prose::is_prose(word, self.context) && !word.contains(char::is_uppercase))
                && !remark.contains(['→', '|', '⇒'])
        };
        let explanation = || after("⇒").filter(|_| in_rule && self.arrow(text).is_none()).filter(is_prose);
        let remark = after("//").or_else(|| after("#")).or_else(|| after("%")).or_else(explanation);
        remark.is_some_and(|remark| {
            !in_rule || remark.len() > 2 && remark.chars().take(8).any(char::is_alphabetic)
        })
    }

    /// The kind, content and length of the group that `text` opens with its token `first`.
    fn group<'t>(&self, text: &'t str, first: lexer::Token<'t>) -> (Kind, &'t str, usize) {
        if let Some(arrow) = self.arrow(text) {
            return (Kind::Arrow, arrow, arrow.len());
        }
        let (open, rest) = text.split_at(text.ceil_char_boundary(1));
        let enclosure = match open {
            "\\" if let Some(sign) = rest.chars().next().filter(|sign| !sign.is_alphanumeric()) => {
                return (Kind::Literal, &rest[..sign.len_utf8()], 1 + sign.len_utf8());
            }
            _ if self.context.spells(open) => None,
            "<" => rest
                .find(['<', '>'])
                .filter(|&end| rest[end..].starts_with('>'))
                .map(|end| (Kind::Angled, rest[..end].trim(), end + 2)),
            "'" | "\"" => rest.find(open).map(|end| (Kind::Literal, &rest[..end], end + 2)),
            _ => None,
        };
        enclosure.unwrap_or_else(|| match self.word_length(text) {
            0 => (Kind::Sign, first.text, first.text.len()),
            end => (Kind::Word, &text[..end], end),
        })
    }

    /// Words, symbols and decorations with no space between them are one word.
    fn word_length(&self, text: &str) -> usize {
        let mut rest = text;
        while let Some((token, after)) = lexer::first(self.text, rest, self.context)
            && token.gap.is_empty()
            && self.arrow(rest).is_none()
        {
            let decoration = rest.strip_prefix(is_decoration).filter(|_| rest.len() < text.len());
            let symbol = self.context.opening_symbol(rest).filter(|symbol| !"|\\".contains(symbol));
            let part = symbol.map(|symbol| &rest[symbol.len()..]).or(decoration);
            let Some(after) = token.is_word().then_some(after).or(part) else { break };
            rest = after;
        }
        text.len() - rest.len()
    }
}
