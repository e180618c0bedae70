//! The pieces of a description: keywords, signs, numbers and words.

use std::collections::BTreeMap;

use super::sets::Names;
use crate::diagnostic::{Code, Diagnostic, Span, nearest};
use crate::limits::Limit;
use crate::notation::{Context, powers};

const KEYWORDS: &str = "and or not implies iff xor count length value symbol mod is even odd divisible by \
                        contains starts ends begins with matches every followed preceded between \
                        palindrome prime square factorial";
const QUOTES: [(char, char); 5] = [('"', '"'), ('\'', '\''), ('“', '”'), ('‘', '’'), ('`', '`')];

pub type Parsed<T> = Result<T, Diagnostic>;

pub struct Parser<'a> {
    pub source: &'a str,
    pub names: Names,
    pub context: &'a Context<'a>,
    /// Where the next piece starts, and where the last one ended.
    pub at: usize,
    end: usize,
    pub depth: usize,
    /// The bytes that one statement about several things has stood for so far.
    repeated: usize,
    pub symbols: BTreeMap<char, Span>,
    pub notes: Vec<Diagnostic>,
}

pub fn syntax(message: impl Into<String>, span: Span) -> Diagnostic {
    Diagnostic::error(Code::DescriptionSyntax, message).at(span)
}

fn closing_quote(opening: char) -> Option<char> {
    QUOTES.iter().find(|pair| pair.0 == opening).map(|pair| pair.1)
}

fn leading(text: &str, belongs: impl Fn(char) -> bool) -> &str {
    &text[..text.find(|character| !belongs(character)).unwrap_or(text.len())]
}

/// What follows `phrase`, whose pieces are set apart by spaces, at the start of `text`.
pub fn after<'a>(text: &'a str, phrase: &str) -> Option<&'a str> {
    phrase.split(' ').try_fold(text, |text, piece| {
        let (head, tail) = text.trim_start().split_at_checked(piece.len())?;
        let runs_on = piece.ends_with(char::is_alphabetic) && tail.starts_with(char::is_alphabetic);
        (head.eq_ignore_ascii_case(piece) && !runs_on).then_some(tail)
    })
}

impl<'a> Parser<'a> {
    pub fn new(source: &'a str, context: &'a Context<'a>) -> Self {
        let at = source.len() - source.trim_start().len();
        Self {
            source,
            names: Names::default(),
            context,
            at,
            end: at,
            depth: 0,
            repeated: 0,
            symbols: BTreeMap::new(),
            notes: Vec::new(),
        }
    }

    pub fn rest(&self) -> &'a str {
        &self.source[self.at..]
    }

    pub fn take(&mut self, bytes: usize) {
        self.end = self.at + bytes;
        self.at = self.source.len() - self.source[self.end..].trim_start().len();
    }

    pub fn since(&self, start: usize) -> Span {
        Span::new(start, self.end.max(start))
    }

    pub fn eat(&mut self, phrase: &str) -> bool {
        after(self.rest(), phrase).map(|tail| self.take(self.rest().len() - tail.len())).is_some()
    }

    pub fn eat_any(&mut self, phrases: &[&str]) -> bool {
        phrases.iter().any(|phrase| self.eat(phrase))
    }

    pub fn expect(&mut self, phrase: &str) -> Parsed<()> {
        if self.eat(phrase) { Ok(()) } else { Err(self.unexpected(&format!("`{phrase}`"))) }
    }

    pub fn unexpected(&self, wanted: &str) -> Diagnostic {
        let Some(first) = self.rest().chars().next() else {
            return syntax(
                format!("the description ends where {wanted} should follow"),
                self.since(self.end),
            )
            .hint("complete it, as in `where count(ab) >= 2 and ends with b`");
        };
        let run = leading(self.rest(), char::is_alphanumeric);
        let found = &self.rest()[..run.floor_char_boundary(40).max(first.len_utf8())];
        let error = syntax(
            format!("expected {wanted}, but found `{found}`"),
            Span::new(self.at, self.at + found.len()),
        );
        match nearest(found, KEYWORDS.split(' ')) {
            Some(keyword) if found.len() > 1 && !keyword.eq_ignore_ascii_case(found) => {
                error.hint(format!("did you mean `{keyword}`?"))
            }
            _ => error.hint(
                "join whole conditions, as in `contains ab or contains ba`, `count(a) is even and length > 2`",
            ),
        }
    }

    /// Goes one level down; the caller restores `depth`.
    pub fn deepen(&mut self) -> Parsed<()> {
        self.depth += 1;
        let checked = self.context.limits.check(Limit::Nesting, self.depth);
        checked.map_err(|exceeded| Diagnostic::from(exceeded).at(self.since(self.at)))
    }

    /// Counts a further copy of `part`. Copies nest, so that their number can grow exponentially.
    pub fn repeat(&mut self, part: Span) -> Parsed<()> {
        self.repeated += part.within(self.source).len();
        let checked = self.context.limits.check(Limit::Expansion, self.repeated);
        checked.map_err(|exceeded| Diagnostic::from(exceeded).at(part))
    }

    pub fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        self.deepen()?;
        let parsed = parse(self);
        self.depth -= 1;
        parsed
    }

    /// What follows the bracket that closes the one just ahead.
    pub fn after_brackets(&self) -> Option<&'a str> {
        let mut characters = self.rest().strip_prefix('(')?.chars();
        let mut open = 1_usize;
        while open > 0 {
            match characters.next()? {
                '(' => open += 1,
                ')' => open -= 1,
                other => {
                    if let Some(closing) = closing_quote(other) {
                        characters.find(|&character| character == closing)?;
                    }
                }
            }
        }
        Some(characters.as_str())
    }

    pub fn number(&mut self) -> Parsed<i64> {
        let (start, digits) = (self.at, leading(self.rest(), |character| character.is_ascii_digit()));
        if digits.is_empty() {
            return Err(self.unexpected("a number"));
        }
        self.take(digits.len());
        digits.parse().map_err(|_| self.too_large(start))
    }

    pub fn too_large(&self, start: usize) -> Diagnostic {
        powers::too_large(self.since(start))
    }

    /// The text between the quotes just ahead, if there are any, and where it starts.
    pub fn quoted(&mut self) -> Parsed<Option<(&'a str, usize)>> {
        let Some(opening) = self.rest().chars().next() else { return Ok(None) };
        let Some(closing) = closing_quote(opening) else { return Ok(None) };
        let start = self.at + opening.len_utf8();
        let Some((inner, _)) = self.source[start..].split_once(closing) else {
            return Err(syntax("this quote is never closed", Span::new(self.at, start))
                .hint(format!("add the closing {closing}")));
        };
        self.take(opening.len_utf8() + inner.len() + closing.len_utf8());
        Ok(Some((inner, start)))
    }

    /// A word that is not empty: bare, quoted or in brackets.
    pub fn word(&mut self) -> Parsed<Vec<char>> {
        let start = self.at;
        if self.eat("(") {
            let word = self.nested(Self::word)?;
            return self.expect(")").map(|()| word);
        }
        let (text, offset) = match self.quoted()? {
            Some(quoted) => quoted,
            None => (self.bare_word()?, start),
        };
        if text.is_empty() || ["ε", "λ"].contains(&text) && !text.chars().all(|c| self.context.is_symbol(c))
        {
            return Err(syntax(
                "the empty word occurs everywhere, so it says nothing here",
                self.since(start),
            )
            .hint("for the empty word itself, write `length = 0`"));
        }
        for (at, symbol) in text.char_indices() {
            self.name(symbol, Span::new(offset + at, offset + at + symbol.len_utf8()))?;
        }
        Ok(text.chars().collect())
    }

    fn bare_word(&mut self) -> Parsed<&'a str> {
        let is_sign = |c: char| match self.context.alphabet {
            Some(alphabet) => alphabet.contains(c) && !c.is_whitespace() && !"()".contains(c),
            None => "#$@_".contains(c),
        };
        let text = leading(self.rest(), |c| c.is_alphanumeric() || is_sign(c));
        let is_keyword = KEYWORDS.split(' ').any(|keyword| keyword == text);
        if text.is_empty() || is_keyword && !text.chars().all(|c| self.context.is_symbol(c)) {
            return Err(self
                .unexpected("a word")
                .hint("put a word in quotes if it holds signs or is a keyword"));
        }
        self.take(text.len());
        Ok(text)
    }

    /// Records a symbol. One outside the alphabet is a slip, which would silently never occur.
    pub fn name(&mut self, symbol: char, span: Span) -> Parsed<()> {
        if let Some(alphabet) = self.context.alphabet.filter(|alphabet| !alphabet.contains(symbol)) {
            return Err(Diagnostic::error(
                Code::ForeignSymbol,
                format!("`{symbol}` is not in the alphabet {alphabet}"),
            )
            .at(span)
            .hint("correct the word, or add the symbol to the alphabet"));
        }
        self.symbols.entry(symbol).or_insert(span);
        Ok(())
    }
}
