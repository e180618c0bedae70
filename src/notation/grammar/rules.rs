//! Finds the rules among the tokens: a name, an arrow, and alternatives.

use super::tokens::{Kind, Token};
use crate::diagnostic::{Code, Diagnostic, Span};
use crate::notation::{Context, Plus};
use crate::text::Sense;

pub const EXAMPLE: &str = "write one rule a line, such as `S → aA | b | ε`";
const RULE_ENDS: &str = ",;.})]";

pub struct WrittenRule<'a> {
    pub head: Token<'a>,
    /// One is empty only where a context-free grammar leaves the empty word unwritten, beside a bar.
    pub alternatives: Vec<&'a [Token<'a>]>,
}

pub fn span_of(tokens: &[Token]) -> Option<Span> {
    Some(tokens.first()?.span.join(tokens.last()?.span))
}

/// The rules, and the other tokens. Among those, an arrow stands where each rule was.
pub fn extract<'a>(
    tokens: &'a [Token<'a>],
    context: &Context,
) -> Result<(Vec<WrittenRule<'a>>, Vec<Token<'a>>), Diagnostic> {
    let plus_is_union = context.plus != Plus::Repeat && !tokens.iter().any(|token| token.is_sign("|"));
    let mut parser = Parser { rest: tokens, context, plus_is_union };
    let (mut rules, mut others) = (Vec::new(), Vec::new());
    loop {
        match parser.rest {
            [] => return Ok((rules, others)),
            [head, arrow, rest @ ..] if starts_rule(parser.rest) => {
                parser.rest = rest;
                rules.push(WrittenRule { head: *head, alternatives: parser.alternatives(arrow)? });
                others.push(*arrow);
            }
            [arrow, ..] if arrow.kind == Kind::Arrow => {
                let error = Diagnostic::error(Code::BadGrammar, "this arrow has no variable before it");
                return Err(error.at(arrow.span).hint(EXAMPLE));
            }
            [other, rest @ ..] => {
                others.push(*other);
                parser.rest = rest;
            }
        }
    }
}

fn starts_rule(tokens: &[Token]) -> bool {
    matches!(tokens, [head, arrow, ..] if head.is_name() && arrow.kind == Kind::Arrow)
}

pub fn after_line_ends<'a>(tokens: &'a [Token<'a>]) -> &'a [Token<'a>] {
    &tokens[tokens.iter().take_while(|token| token.kind == Kind::LineEnd).count()..]
}

struct Parser<'a, 'c> {
    rest: &'a [Token<'a>],
    context: &'c Context<'c>,
    plus_is_union: bool,
}

impl<'a> Parser<'a, '_> {
    fn alternatives(&mut self, mut sign: &'a Token<'a>) -> Result<Vec<&'a [Token<'a>]>, Diagnostic> {
        let mut alternatives = Vec::new();
        loop {
            let rest = after_line_ends(self.rest);
            let mut depth = 0;
            let length = (0..rest.len()).find(|&at| {
                depth += usize::from(rest[at].is_sign("({["));
                rest[at].kind == Kind::LineEnd || depth == 0 && self.ends_alternative(&rest[at..])
            });
            let (alternative, rest) = rest.split_at(length.unwrap_or(rest.len()));
            let is_beside_bar = sign.is_sign("|") || rest.first().is_some_and(|next| next.is_sign("|"));
            if alternative.is_empty() && !(is_beside_bar && self.context.context_free.is_some()) {
                return Err(Diagnostic::error(
                    Code::BadGrammar,
                    format!("no alternative follows `{}`", sign.text),
                )
                .at(sign.span)
                .hint("write `ε` for the empty word, or remove the sign"));
            }
            alternatives.push(alternative);
            self.rest = rest;
            let next = after_line_ends(rest);
            match next {
                [first, after @ ..]
                    if self.is_choice(next) || first.kind == Kind::Arrow && next.len() < rest.len() =>
                {
                    (sign, self.rest) = (first, after);
                }
                _ => return Ok(alternatives),
            }
        }
    }

    fn ends_alternative(&self, tokens: &[Token]) -> bool {
        // A dot that runs on is concatenation or an ellipsis, not a full stop.
        let runs_on = matches!(tokens, [dot, next, ..] if dot.is_sign(".") && !next.spaced
            && (next.is_sign(".") || next.is_name() && !starts_rule(&tokens[1..])));
        self.is_choice(tokens) || starts_rule(tokens) || tokens[0].is_sign(RULE_ENDS) && !runs_on
    }

    fn is_choice(&self, tokens: &[Token]) -> bool {
        match tokens {
            [sign, ..] if sign.is_sign("|/∪") => true,
            [sign, next, ..]
                if sign.spaced && next.spaced && !starts_rule(tokens) && !starts_rule(&tokens[1..]) =>
            {
                sign.is_sign("+") && self.plus_is_union
                    || sign.means_any(&[Sense::Or]) && !self.context.spells(sign.text)
            }
            _ => false,
        }
    }
}
