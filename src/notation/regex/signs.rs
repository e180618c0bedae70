//! Settles the signs whose meaning depends on their neighbours: line ends, `.` and `+`.

use super::token::{Kind, Lexed, Source, Token};
use crate::diagnostic::{Code, Diagnostic};
use crate::language::Repetition;
use crate::notation::Plus;

pub fn settle(source: &Source, lexed: &mut Lexed) -> Result<(), Diagnostic> {
    let has = |lexed: &Lexed, kind| lexed.tokens.iter().any(|token| token.kind == kind);
    if has(lexed, Kind::LineEnd) {
        join_lines(&mut lexed.tokens)?;
    }
    if has(lexed, Kind::Dot) {
        settle_dots(lexed)?;
    }
    if source.context.plus != Plus::Union {
        settle_pluses(&mut lexed.tokens);
    }
    if source.context.plus == Plus::Auto && lexed.has_union_sign {
        settle_pluses_beside_constants(&mut lexed.tokens);
    }
    note_assumptions(source, lexed);
    Ok(())
}

/// An expression goes on to the next line only inside brackets or at an operator. Two lines are
/// otherwise as likely two answers as one.
fn join_lines(tokens: &mut Vec<Token>) -> Result<(), Diagnostic> {
    tokens.dedup_by(|next, token| next.kind == Kind::LineEnd && token.kind == Kind::LineEnd);
    let mut depth = 0;
    for window in tokens.windows(3) {
        let [before, token, after] = [window[0].kind, window[1].kind, window[2].kind];
        depth += i64::from(matches!(before, Kind::Open(_))) - i64::from(matches!(before, Kind::Close(_)));
        let is_complete = before.ends_operand() || before == Kind::Dot;
        let starts_anew = after.starts_operand() || matches!(after, Kind::Difference | Kind::Repeat(_));
        if token == Kind::LineEnd && depth == 0 && is_complete && starts_anew {
            return Err(Diagnostic::error(Code::SecondExpression, "a second expression starts on this line")
                .at(window[2].span)
                .hint("give one expression; to continue it, end the line before with `|` or `·`"));
        }
    }
    tokens.retain(|token| token.kind != Kind::LineEnd);
    Ok(())
}

/// All dots mean the same: any symbol if one of them cannot be concatenation.
fn settle_dots(lexed: &mut Lexed) -> Result<(), Diagnostic> {
    let tokens = &lexed.tokens;
    let is_misplaced = |at: usize| {
        let follows_operand =
            at > 0 && (tokens[at - 1].kind.ends_operand() || tokens[at - 1].kind == Kind::Plus);
        !follows_operand || tokens.get(at + 1).is_some_and(|next| !next.kind.starts_operand())
    };
    let dots = || (0..tokens.len()).filter(|&at| tokens[at].kind == Kind::Dot);
    let are_any = dots().any(is_misplaced);
    let (first, last) = (dots().next().map(|at| tokens[at]), tokens.last().copied());
    if let Some(stop) = last.filter(|last| last.kind == Kind::Dot && !are_any) {
        let follows_symbol = matches!(tokens[..], [.., Token { kind: Kind::Symbol(_), .. }, _]);
        if lexed.is_programmers || follows_symbol && tokens.iter().any(|token| token.written == "|") {
            return Err(ambiguous_dot(stop, "a full stop"));
        }
        lexed.note(Code::FullStop, stop.span, || "the final `.` is read as a full stop".into());
        lexed.tokens.pop();
    } else if let Some(dot) = first.filter(|_| are_any) {
        lexed.note(Code::DotAsAny, dot.span, || "`.` is read as any one symbol".into());
    } else if let Some(dot) = first.filter(|_| lexed.is_programmers) {
        return Err(ambiguous_dot(dot, "concatenation"));
    }
    for token in lexed.tokens.iter_mut().filter(|token| token.kind == Kind::Dot) {
        token.kind = if are_any { Kind::Any } else { Kind::Concat };
    }
    Ok(())
}

fn ambiguous_dot(dot: Token, other_meaning: &str) -> Diagnostic {
    Diagnostic::error(Code::AmbiguousDot, format!("`.` may be any one symbol or {other_meaning}"))
        .at(dot.span)
        .hint("write `Σ` or `Sigma` for any one symbol; otherwise leave the dot out")
}

/// A `+` with no operand after it is one-or-more.
fn settle_pluses(tokens: &mut [Token]) {
    let mut operand_follows = false;
    for token in tokens.iter_mut().rev() {
        if token.kind == Kind::Plus && !operand_follows {
            token.kind = Kind::Repeat(Repetition::OneOrMore);
        }
        operand_follows = token.kind.starts_operand();
    }
}

/// Nobody repeats `ε` or `∅`, or appends one to a repetition: `ε + a` and `a + ε` are unions.
fn settle_pluses_beside_constants(tokens: &mut [Token]) {
    let is_constant = |token: &Token| matches!(token.kind, Kind::Epsilon | Kind::Empty);
    for at in 1..tokens.len().saturating_sub(1) {
        if tokens[at].kind == Kind::Plus && (is_constant(&tokens[at - 1]) || is_constant(&tokens[at + 1])) {
            tokens[at].kind = Kind::Union;
        }
    }
}

/// Under `auto`, a warning at the first `+` whose surroundings speak for the other reading.
pub fn doubtful_plus(lexed: &Lexed, is_union: bool) -> Option<Diagnostic> {
    let tokens = &lexed.tokens;
    let is_tight = |at: usize| {
        tokens[at].written.as_bytes().as_ptr_range().end == tokens[at + 1].written.as_bytes().as_ptr()
    };
    let is_symbol = |token: &&Token| matches!(token.kind, Kind::Symbol(_));
    let has_textbook_union = tokens.iter().any(|token| token.kind == Kind::Union && token.written != "|");
    let has_programmers_sign = lexed.is_programmers
        || tokens.iter().any(|token| matches!((token.kind, token.written), (Kind::Repeat(_), "+" | "?")));
    let mut depth = 0;
    let is_doubtful = |&at: &usize| {
        depth += i64::from(matches!(tokens[at].kind, Kind::Open(_)))
            - i64::from(matches!(tokens[at].kind, Kind::Close(_)));
        if tokens[at].kind != Kind::Plus || at == 0 || at + 1 == tokens.len() {
            return false;
        }
        let follows_repetition = matches!(tokens[at - 1].kind, Kind::Repeat(_));
        if is_union {
            let clings_to_left = is_tight(at - 1) && !follows_repetition;
            return clings_to_left && depth == 0 && (has_programmers_sign || !is_tight(at));
        }
        let before = tokens[..at].iter().rev().find(|token| !is_symbol(token));
        let after = tokens[at + 1..].iter().find(|token| !is_symbol(token));
        let parts_two_words =
            before.zip(after).is_some_and(|(a, b)| (a.kind, b.kind) == (Kind::Open('('), Kind::Close(')')));
        has_textbook_union || follows_repetition || !is_tight(at - 1) || parts_two_words
    };
    let at = (0..tokens.len()).find(is_doubtful)?;
    let message = match is_union {
        true => "`+` is read as union, since there is no other union sign; it may mean one-or-more",
        false => "`+` is read as one-or-more, since there is another union sign; it may mean union",
    };
    let warning = Diagnostic::warning(Code::DoubtfulPlus, message).at(tokens[at].span);
    Some(warning.hint("write `|` for union and `^+` for one-or-more"))
}

fn note_assumptions(source: &Source, lexed: &mut Lexed) {
    let needs_alphabet = |kind| {
        matches!(kind, Kind::Any | Kind::Complement | Kind::Complemented | Kind::Class { negated: true, .. })
    };
    if source.context.alphabet.is_none()
        && let Some(&token) = lexed.tokens.iter().find(|token| needs_alphabet(token.kind))
    {
        lexed.note(Code::AlphabetAssumed, token.span, || {
            format!("`{}` ranges over the symbols used, since no alphabet is given", token.written)
        });
    }
    if let Some(&last) = lexed.tokens.last().filter(|last| last.written == "|") {
        lexed.note(Code::EmptyAlternative, last.span, || {
            "the empty alternative after `|` is read as `ε`".into()
        });
    }
}
