//! From tokens to a tree, by recursive descent.
//!
//! From loosest to tightest: union; intersection and difference; concatenation; complement; repetition.

use super::token::{Kind, Lexed, Source, Token};
use crate::diagnostic::{Code, Diagnostic, Span};
use crate::language::{Regex, RegexKind, Repetition};
use crate::limits::Limit;

pub fn parse(source: &Source, lexed: &Lexed, plus_is_union: bool) -> Result<Regex, Diagnostic> {
    if lexed.tokens.is_empty() {
        return Err(Diagnostic::error(Code::EmptyAnswer, "there is nothing to read")
            .at(source.text.span_of(source.expression))
            .hint("write `ε` for the empty word, or `∅` for the empty language"));
    }
    let mut parser = Parser { source, lexed, plus_is_union, at: 0, open: 0 };
    let part = parser.union()?;
    match parser.peek() {
        Some(stray) => Err(unopened(stray)),
        None => Ok(part.regex),
    }
}

/// A subtree and its levels of nesting: brackets, and operators piled on each other without them.
struct Part {
    regex: Regex,
    levels: usize,
}

type Parsed = Result<Part, Diagnostic>;

struct Parser<'a> {
    source: &'a Source<'a>,
    lexed: &'a Lexed<'a>,
    plus_is_union: bool,
    at: usize,
    /// How many brackets and complement signs are being read.
    open: usize,
}

impl<'a> Parser<'a> {
    fn peek(&self) -> Option<&'a Token<'a>> {
        self.lexed.tokens.get(self.at)
    }

    fn previous(&self) -> Option<&'a Token<'a>> {
        self.lexed.tokens.get(self.at.checked_sub(1)?)
    }

    fn kind(&self) -> Option<Kind> {
        self.peek().map(|token| match token.kind {
            Kind::Plus if self.plus_is_union => Kind::Union,
            Kind::Plus => Kind::Repeat(Repetition::OneOrMore),
            kind => kind,
        })
    }

    fn eat(&mut self, kind: Kind) -> bool {
        let found = self.kind() == Some(kind);
        self.at += usize::from(found);
        found
    }

    fn check_nesting(&self, levels: usize, span: Span) -> Result<(), Diagnostic> {
        self.source
            .context
            .limits
            .check(Limit::Nesting, levels)
            .map_err(|exceeded| Diagnostic::from(exceeded).at(span))
    }

    fn part(&self, kind: RegexKind, span: Span, levels: usize) -> Parsed {
        self.check_nesting(levels, span)?;
        Ok(Part { regex: Regex::new(kind, span), levels })
    }

    /// `first`, joined with an `operand` for as long as there is `another`.
    fn list(
        &mut self,
        first: Part,
        another: impl Fn(&mut Self) -> bool,
        operand: impl Fn(&mut Self) -> Parsed,
        join: fn(Vec<Regex>) -> RegexKind,
    ) -> Parsed {
        if !another(self) {
            return Ok(first);
        }
        let (mut span, mut levels) = (first.regex.span, first.levels);
        let mut operands = Vec::with_capacity(4);
        operands.push(first.regex);
        loop {
            let next = operand(self)?;
            (span, levels) = (span.join(next.regex.span), levels.max(next.levels));
            operands.push(next.regex);
            if !another(self) {
                return Ok(Part { regex: Regex::new(join(operands), span), levels });
            }
        }
    }

    fn union(&mut self) -> Parsed {
        let first = self.alternative()?;
        self.list(first, |parser| parser.eat(Kind::Union), Self::alternative, RegexKind::Union)
    }

    fn alternative(&mut self) -> Parsed {
        if let Some(span) = self.empty_alternative() {
            return self.part(RegexKind::Epsilon, span, 0);
        }
        let mut left = self.concatenation()?;
        loop {
            left = self.list(
                left,
                |parser| parser.eat(Kind::Intersection),
                Self::concatenation,
                RegexKind::Intersection,
            )?;
            if !self.eat(Kind::Difference) {
                return Ok(left);
            }
            let right = self.concatenation()?;
            let (span, levels) = (left.regex.span.join(right.regex.span), left.levels.max(right.levels) + 1);
            left = self.part(RegexKind::Difference(Box::new([left.regex, right.regex])), span, levels)?;
        }
    }

    /// The place of an alternative left empty. Only `|` allows one, and `||` is more likely "or".
    fn empty_alternative(&self) -> Option<Span> {
        let is_bar = |token: &Token| token.kind == Kind::Union && token.written == "|";
        let (before, after) = (self.previous(), self.peek());
        let at = match (before, after) {
            (Some(bar), _) if is_bar(bar) && after.is_none_or(|next| matches!(next.kind, Kind::Close(_))) => {
                bar.span.end
            }
            (_, Some(bar)) if is_bar(bar) && before.is_none_or(|last| matches!(last.kind, Kind::Open(_))) => {
                // Bars on both ends are a table's row, not two empty words.
                let is_row = before.is_none() && self.lexed.tokens.last().is_some_and(is_bar);
                (!is_row).then_some(bar.span.start)?
            }
            _ => return None,
        };
        Some(Span { start: at, end: at })
    }

    fn concatenation(&mut self) -> Parsed {
        let first = self.factor()?;
        let another =
            |parser: &mut Self| parser.eat(Kind::Concat) || parser.kind().is_some_and(Kind::starts_operand);
        self.list(first, another, Self::factor, RegexKind::Concat)
    }

    fn factor(&mut self) -> Parsed {
        let Some(token) = self.peek().filter(|token| token.kind.starts_operand()) else {
            return Err(self.missing_operand());
        };
        self.at += 1;
        let leaf = |kind| Part { regex: Regex::new(kind, token.span), levels: 0 };
        let atom = match token.kind {
            Kind::Symbol(symbol) => leaf(RegexKind::Symbol(symbol)),
            Kind::Epsilon => leaf(RegexKind::Epsilon),
            Kind::Empty => leaf(RegexKind::Empty),
            Kind::Any => leaf(RegexKind::Any),
            Kind::Class { index, negated } => {
                leaf(RegexKind::Class { members: self.lexed.classes[index as usize].clone(), negated })
            }
            _ => self.nested(token)?,
        };
        self.repetitions(atom)
    }

    /// What a bracket or a complement sign starts.
    fn nested(&mut self, token: &Token) -> Parsed {
        self.open += 1;
        self.check_nesting(self.open, token.span)?;
        let part = if let Kind::Open(bracket) = token.kind {
            self.group(token, bracket)
        } else {
            let Part { regex, levels } = self.factor()?;
            let span = token.span.join(regex.span);
            self.part(RegexKind::Complement(Box::new(regex)), span, levels + 1)
        };
        self.open -= 1;
        part
    }

    fn group(&mut self, open: &Token, bracket: char) -> Parsed {
        let closer = match bracket {
            '(' => ')',
            '[' => ']',
            _ => '}',
        };
        let (kind, levels) = match self.kind() {
            None | Some(Kind::Close(_)) => {
                (if bracket == '(' { RegexKind::Epsilon } else { RegexKind::Empty }, 0)
            }
            _ => self.union().map(|inner| (inner.regex.kind, inner.levels))?,
        };
        match self.peek() {
            Some(close) if self.eat(Kind::Close(closer)) => {
                self.part(kind, open.span.join(close.span), levels + 1)
            }
            found => Err(unclosed(open, closer, found)),
        }
    }

    fn repetitions(&mut self, mut part: Part) -> Parsed {
        let mut is_piled = false;
        while let Some(token) = self.peek() {
            let span = part.regex.span.join(token.span);
            let kind = match self.kind() {
                Some(Kind::Repeat(repetition)) => RegexKind::Repeat(Box::new(part.regex), repetition),
                Some(Kind::Complemented) => RegexKind::Complement(Box::new(part.regex)),
                _ => break,
            };
            part = self.part(kind, span, part.levels + usize::from(is_piled))?;
            is_piled = true;
            self.at += 1;
        }
        Ok(part)
    }

    fn missing_operand(&self) -> Diagnostic {
        let error = |token: &Token, fault: &str| {
            Diagnostic::error(Code::MissingOperand, format!("`{}` has nothing {fault}", token.written))
                .at(token.span)
        };
        let operator = self.previous().filter(|before| !matches!(before.kind, Kind::Open(_)));
        match (operator, self.peek()) {
            (_, Some(sign)) if matches!(sign.kind, Kind::Repeat(_)) => error(sign, "before it to repeat")
                .hint("a repetition sign follows what it repeats, as in `(ab)*`; `Σ*` is any word"),
            (Some(plus), _) if plus.kind == Kind::Plus => error(plus, "after it, and `+` means union here")
                .hint("write `^+` for one or more, or `ε` for an empty alternative"),
            (Some(sign), _) => error(sign, "after it")
                .hint("add the missing part, or remove the sign; `ε` is the empty word"),
            (None, Some(close)) if matches!(close.kind, Kind::Close(_)) => unopened(close),
            (None, Some(sign)) => error(sign, "before it")
                .hint("add the missing part, or remove the sign; `ε` is the empty word"),
            (None, None) => Diagnostic::error(Code::MissingOperand, "the expression ends too soon"),
        }
    }
}

fn unopened(close: &Token) -> Diagnostic {
    Diagnostic::error(
        Code::UnmatchedBracket,
        format!("unmatched `{}`: it closes no open bracket", close.written),
    )
    .at(close.span)
    .hint("remove it, or add the opening bracket")
}

fn unclosed(open: &Token, closer: char, found: Option<&Token>) -> Diagnostic {
    match found {
        Some(other) => Diagnostic::error(
            Code::UnmatchedBracket,
            format!("`{}` is closed by `{}`", open.written, other.written),
        )
        .at(open.span.join(other.span))
        .hint(format!("close it with `{closer}`")),
        None => Diagnostic::error(Code::UnmatchedBracket, format!("this `{}` is never closed", open.written))
            .at(open.span)
            .hint(format!("add `{closer}` where the group ends")),
    }
}
