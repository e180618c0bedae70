//! "Equal", or "not equal" with a word that shows it.

use super::tokens::{self, Kind, Token, says};
use super::{Listed, distinct, lexer};
use crate::automata::Alphabet;
use crate::diagnostic::{Code, Diagnostic, Span};
use crate::notation::Context;
use crate::text::Sense::{self, *};

const REMEDY: &str = "write `equal`, or `not equal:` and a word that only one side matches";

#[derive(Debug)]
pub struct Claim {
    pub is_equal: bool,
    /// The first word named, or the first list of them.
    pub witnesses: Vec<Listed>,
    /// Whether they stand in prose that was not understood, and so may be meant as something else.
    pub is_loose: bool,
    /// The other words, which may only explain.
    pub mentioned: Vec<Listed>,
}

struct Clause<'a> {
    tokens: &'a [Token],
    /// It follows "because" in its sentence.
    is_reason: bool,
    is_question: bool,
}

pub fn read_claim(source: &str, alphabet: &Alphabet, context: &Context) -> Result<Claim, Diagnostic> {
    let mut lines = lexer::lines(source, alphabet, context)?;
    // The `T` or `F` of a true-or-false question.
    if let Some([first, rest @ ..]) = lines.first_mut().map(Vec::as_mut_slice)
        && first.means(&[Unknown])
        && rest.first().is_none_or(|next| next.is(",.:;-("))
    {
        match tokens::quote(source, first.span).as_str() {
            "T" => first.kind = Kind::Prose(Yes),
            "F" => first.kind = Kind::Prose(False),
            _ => {}
        }
    }
    let all = lines.concat();
    tokens::skip(&all, source)?;
    let clauses = clauses(&lines);
    let unclear = |message: &str, span| Diagnostic::error(Code::UnclearClaim, message).at(span).hint(REMEDY);

    // What is said in so many words; what stands in other prose; and what `=` says, which may only quote the problem.
    let (mut plain, mut loose, mut quoted): (Vec<(bool, Span)>, Vec<_>, Vec<_>) = Default::default();
    for clause in &clauses {
        let span = tokens::span(clause.tokens);
        if clause.is_question {
            if says(clause.tokens, &[Not, Differ, Witness]) || clause.tokens.iter().any(|token| token.is("≠"))
            {
                return Err(unclear("a reply to this question could mean either", span));
            }
            continue;
        }
        let has_word = clause.tokens.iter().any(Token::is_word);
        for part in clause.tokens.split(|token| token.is_word() || token.means(&[And])) {
            let Some((is_equal, is_plain)) = verdict(part, has_word) else { continue };
            let is_sign = !says(part, &[Equal, Yes, No, False, Not, Differ, Witness]);
            match (is_plain && !(has_word && is_equal), clause.is_reason) {
                (true, false) if is_sign && is_equal => quoted.push((true, span)),
                (true, false) => plain.push((is_equal, span)),
                (false, false) => loose.push((is_equal, span)),
                (_, true) => {}
            }
        }
    }

    let first = clauses.iter().find(|clause| !clause.is_question && clause.tokens.iter().any(Token::is_word));
    let mut words: Vec<Listed> = all.iter().filter_map(Token::listed).collect();
    let stated = plain.first().or(quoted.first().filter(|_| words.is_empty() && loose.is_empty()));
    if let Some((is_equal, _)) = stated
        && let Some((_, span)) = plain.iter().chain(&loose).find(|(other, _)| other != is_equal)
    {
        return Err(unclear("this seems to say the opposite of the rest of the answer", *span));
    }
    let is_loose = first.is_some_and(|clause| says(clause.tokens, &[Unknown, Both]));
    let is_equal = match stated {
        Some(&(is_equal, _)) => is_equal,
        None if first.is_some()
            && !is_loose
            && loose.is_empty()
            && quoted.is_empty()
            && !says(&all, &[Both]) =>
        {
            false
        }
        None => {
            return Err(unclear(
                "the answer does not plainly say whether the two are equal",
                tokens::span(&all),
            ));
        }
    };
    if is_equal
        && let Some(clause) = clauses.iter().find(|clause| !clause.is_question && dissents(clause.tokens))
    {
        return Err(unclear(
            "the answer says `equal`, and this may say otherwise",
            tokens::span(clause.tokens),
        ));
    }
    let list = all.iter().skip_while(|token| !token.is_word());
    let listed = list.take_while(|token| token.is_word() || token.is(",") || token.means(&[And]));
    let mut witnesses: Vec<Listed> = listed.filter_map(Token::listed).collect();
    // Words on lines of their own carry the list on.
    let alone = lines.iter().filter(|line| line.iter().all(|token| token.is_word() || token.is(",;.")));
    witnesses.extend(alone.flatten().filter_map(Token::listed));
    // `a b` may be one word, spelt out.
    for run in lines.iter().flat_map(|line| line.split(|token| !token.is_word())).filter(|run| run.len() > 1)
    {
        let word = run.iter().filter_map(Token::listed).flat_map(|listed| listed.word).collect();
        words.push(Listed { word, span: tokens::span(run) });
    }
    Ok(Claim { is_equal, witnesses: distinct(witnesses), is_loose, mentioned: distinct(words) })
}

/// Whether a clause may set a word apart, or put a condition on "equal".
fn dissents(clause: &[Token]) -> bool {
    says(clause, &[Only, Not, Outside]) && clause.iter().any(Token::is_word)
        || clause.first().is_some_and(|token| token.means(&[Not, Only]))
            && verdict(clause, false).is_none_or(|(is_equal, _)| !is_equal)
}

fn clauses(lines: &[Vec<Token>]) -> Vec<Clause<'_>> {
    let closes = |token: &Token| token.is(",;.:?→-()|") || token.means(&[Because, But]);
    let mut clauses: Vec<Clause> = Vec::new();
    for line in lines {
        let (mut is_reason, mut is_label) = (false, false);
        for piece in line.split_inclusive(closes) {
            let Some((last, opening)) = piece.split_last() else { continue };
            let tokens = if closes(last) { opening } else { piece };
            // `Equal: no`
            if is_label
                && matches!(tokens, [only] if only.means(&[Yes, No, False]))
                && let Some(label) = clauses.last_mut().filter(|label| !says(label.tokens, &[Not, Differ]))
            {
                label.is_question = true;
            }
            clauses.push(Clause { tokens, is_reason, is_question: last.is("?") });
            is_label = last.is(":");
            is_reason = last.means(&[Because]) || is_reason && !last.is(";.") && !last.means(&[But]);
        }
    }
    clauses
}

/// Whether a phrase says "equal" or the opposite, and whether all of it was understood.
fn verdict(phrase: &[Token], is_beside_word: bool) -> Option<(bool, bool)> {
    let is_relation = |at: usize| at > 0 && at + 1 < phrase.len() && phrase[at].is("=≠");
    let cue = |at: usize| match phrase[at].kind {
        Kind::Prose(Equal | Yes) => Some(true),
        Kind::Prose(Differ | Witness | False | Separates) => Some(false),
        Kind::Sign(sign) if is_relation(at) || phrase.len() == 1 && phrase[at].is("=≠") => {
            Some(sign == '=')
        }
        _ => None,
    };
    let cues: Vec<(usize, bool)> = (0..phrase.len()).filter_map(|at| Some((at, cue(at)?))).collect();
    let count = |senses: &[Sense]| phrase.iter().filter(|token| token.means(senses)).count();
    // "No not equal" denies once.
    let is_doubled = phrase.first().is_some_and(|token| token.means(&[No])) && count(&[Not]) == 1;
    let denials = count(&[Not, No, Nothing]) - usize::from(is_doubled);
    let Some(&(place, is_equal)) = cues.first() else {
        // "No", or "they are not"
        let is_bare = phrase.iter().all(|token| token.means(&[Not, No, Is, Idle]));
        let is_reply = phrase.last().is_some_and(|token| token.means(&[No, Not]));
        return (is_bare && is_reply && denials == 1 && !is_beside_word).then_some((false, true));
    };
    let is_plain = denials <= 1
        && count(&[False, Differ]) <= 1
        && cues.iter().all(|&(_, other)| other == is_equal)
        && !says(phrase, &[Unknown, Only, Outside, Length])
        && !says(&phrase[..place], &[Member])
        // "No they are equal", "no they differ"
        && !(phrase[0].means(&[No]) && !is_doubled && says(&phrase[..place], &[Idle]));
    Some((is_equal == (denials % 2 == 0), is_plain))
}
