//! Words with exponents, such as `a^n (ab)^{2n+1}`, in normalised text. Keys and answers to `pumping` share them.

mod arithmetic;
mod write;

pub use write::{write_pieces, write_runs, write_term};

use super::Context;
use crate::diagnostic::{Code, Diagnostic, Span};
use crate::language::description::{Segment, Term};
use crate::limits::Limit;
use crate::text::{Sense, Text, lexer, lexicon, normalise};

type Read<T> = Result<T, Diagnostic>;

pub fn too_large(number: Span) -> Diagnostic {
    Diagnostic::error(Code::NumberTooLarge, "this number is too large").at(number).hint("use a smaller one")
}

/// Normalises, and keeps a raised `p+p!` in one exponent.
pub fn prepare<'a>(source: &'a str, context: &Context) -> Read<Text<'a>> {
    let text = without_spaces_at_carets(&normalise(source, context)?, context);
    let (mut joined, mut rest) = (Text::rewritten(), text.as_str());
    while let Some(at) = rest.find('}') {
        let (brace, after) = rest[at..].split_at(1);
        joined.push_slice(&text, &rest[..at]);
        let is_raised = !source[text.span_of(brace).within(source)].is_ascii();
        rest = if let Some(more) = after.strip_prefix("^+^{") {
            joined.push_slice(&text, &after[1..2]);
            more
        } else {
            // There is no raised `!` on most keyboards, so one on the line belongs to the last raised letter.
            let (sign, more) = after.split_at(usize::from(is_raised && after.starts_with('!')));
            joined.push_slice(&text, sign);
            joined.push_slice(&text, brace);
            more
        };
    }
    joined.push_slice(&text, rest);
    Ok(joined)
}

/// `a ^ p` is `a^p`. Between other things, a caret may mean "and".
fn without_spaces_at_carets(text: &Text, context: &Context) -> Text<'static> {
    let (mut closed, mut rest) = (Text::rewritten(), text.as_str());
    while let Some(at) = rest.find('^') {
        let (base, exponent) = (rest[..at].trim_end_matches(' '), rest[at + 1..].trim_start_matches(' '));
        let is_power = base.ends_with(|c| context.is_symbol(c) || ")yv".contains(c))
            && exponent.starts_with(|c: char| c.is_alphanumeric() || "({".contains(c));
        closed.push_slice(text, if is_power { base } else { &rest[..at] });
        closed.push_slice(text, &rest[at..=at]);
        rest = if is_power { exponent } else { &rest[at + 1..] };
    }
    closed.push_slice(text, rest);
    closed
}

/// Its spans are places in `text`.
#[derive(Clone)]
pub struct Cursor<'a> {
    text: &'a str,
    pub at: usize,
    context: &'a Context<'a>,
    /// In an answer, what it calls `x`, `y` and `z`. In a key, a letter that is no symbol names a word.
    split: Option<[char; 3]>,
    depth: usize,
    brackets: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str, at: usize, context: &'a Context<'a>, split: Option<[char; 3]>) -> Self {
        Self { text, at, context, split, depth: 0, brackets: 0 }
    }

    pub fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    fn eat(&mut self, piece: &str) -> bool {
        let is_next = self.rest().starts_with(piece);
        self.at += if is_next { piece.len() } else { 0 };
        is_next
    }

    fn skip_spaces(&mut self) {
        self.at = self.text.len() - self.rest().trim_start_matches([' ', '\t']).len();
    }

    pub fn fault(&self, wanted: &str) -> Diagnostic {
        let next = self.peek().filter(|&next| next != '\n');
        let found = next.map_or("the line ends".to_owned(), |next| format!("found `{next}`"));
        Diagnostic::error(Code::PowerSyntax, format!("expected {wanted}, but {found}"))
            .at(Span::new(self.at, self.at + next.map_or(0, char::len_utf8)))
            .hint("write powers of the alphabet's symbols, with braces round a long exponent: `a^{p+1} b^p`")
    }

    /// Counts one more level of the tree. Nothing gives it back, so a long chain pays as a deep one does.
    fn deepen(&mut self) -> Read<()> {
        self.depth += 1;
        let checked = self.context.limits.check(Limit::Nesting, self.depth);
        checked.map_err(|exceeded| Diagnostic::from(exceeded).at(Span::new(self.at, self.at)))
    }

    fn close(&mut self, bracket: &str) -> Read<()> {
        self.skip_spaces();
        if self.eat(bracket) { Ok(()) } else { Err(self.fault(&format!("`{bracket}`"))) }
    }

    /// As much as is a word. What follows a space and is not one is left, unless it has an exponent.
    pub fn word(&mut self) -> Read<Vec<Segment>> {
        let mut pieces = self.unspaced()?;
        loop {
            let mut ahead = self.clone();
            ahead.skip_spaces();
            if ahead.at == self.at {
                return Ok(pieces);
            }
            if ahead.eat("·") || !ahead.context.is_symbol('.') && ahead.eat("* ") {
                ahead.skip_spaces();
            }
            let (chunk, after) = ahead.rest().split_once(char::is_whitespace).unwrap_or((ahead.rest(), ""));
            let is_article = chunk == "a"
                && lexicon::means_any(
                    &after[..lexer::word_length(after)],
                    &[Sense::Word, Sense::AfterArticle],
                );
            let is_keyword = self.split.is_none()
                && ["where", "with", "for", "such", "in", "if", "s.t.", "and", "or"].contains(&chunk);
            match ahead.unspaced() {
                Ok(more) if !is_article && !is_keyword => pieces.extend(more),
                Err(fault) if fault.code == Code::PastLimit => return Err(fault),
                Err(fault) if chunk.split([',', '=']).next().is_some_and(|chunk| chunk.contains('^')) => {
                    return Err(fault);
                }
                _ => return Ok(pieces),
            }
            *self = ahead;
        }
    }

    fn unspaced(&mut self) -> Read<Vec<Segment>> {
        let (start, mut pieces) = (self.at, Vec::new());
        while let Some(next) = self.peek() {
            let mut body = if self.context.is_symbol(next) {
                self.at += next.len_utf8();
                vec![Segment::Symbol(next)]
            } else if self.eat("(") {
                self.deepen()?;
                self.skip_spaces();
                let body = self.word()?;
                self.close(")").map(|()| body)?
            } else if self.eat("ε") || self.at > start && self.eat("·") {
                continue;
            } else if next.is_alphabetic() && self.split.is_none() {
                self.at += next.len_utf8();
                vec![Segment::Word { name: next, is_reversed: self.eat_reversal() }]
            } else if next.is_alphanumeric() {
                return Err(self.fault("a symbol of the alphabet"));
            } else {
                break;
            };
            self.deepen()?;
            if self.eat("^") {
                pieces.push(Segment::Power(body, self.exponent()?));
                self.at += usize::from(self.is_at_joint());
            } else if self.split.is_none() && !self.context.is_symbol('*') && self.eat("*") {
                pieces.push(Segment::Power(body, self.unnamed()));
            } else {
                pieces.append(&mut body);
            }
        }
        if self.at == start { Err(self.fault("a word")) } else { Ok(pieces) }
    }

    /// Whether a `*` or `.` only joins two powers, as in `a^p*b^p`.
    fn is_at_joint(&self) -> bool {
        let mut next = self.rest().chars();
        next.next().is_some_and(|sign| "*.".contains(sign) && !self.context.is_symbol(sign))
            && next.next().is_some_and(|base| self.context.is_symbol(base))
            && next.next() == Some('^')
    }

    pub fn eat_reversal(&mut self) -> bool {
        ["^R", "^{R}", "^{r}", "^rev", "^{rev}", "^r"].iter().any(|sign| self.eat(sign))
    }

    /// The exponent that a star stands for, with a name from the private use area.
    fn unnamed(&self) -> Term {
        Term::Variable(char::from_u32(0xF_0000 + (self.at % 0xFFF0) as u32).unwrap_or('*'))
    }
}
