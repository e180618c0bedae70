//! Lists of words, with headings or marks that say which are in a language.

use super::tokens::{self, Kind, Token};
use super::{Listed, distinct, headings, lexer};
use crate::automata::{Alphabet, Word};
use crate::diagnostic::{Code, Diagnostic, Span};
use crate::notation::Context;
use crate::text::Sense;

const REMEDY: &str = "write `in L:` or `not in L:`, then the words with commas between them";

#[derive(Debug, Default)]
pub struct Members {
    pub inside: Vec<Listed>,
    pub outside: Vec<Listed>,
    /// Where a list trails off with `…`.
    pub ellipsis: Option<Span>,
    /// The words of skipped remarks.
    pub mentioned: Vec<Listed>,
    pub notes: Vec<Diagnostic>,
}

/// Where `is_one_sided`, only words of the language were asked for, so a word needs no heading.
pub fn read_members(
    source: &str,
    alphabet: &Alphabet,
    context: &Context,
    is_one_sided: bool,
) -> Result<Members, Diagnostic> {
    let mut reader = Reader { source, alphabet, members: Members::default(), scope: Scope::default() };
    let mut lines = lexer::lines(source, alphabet, context)?;
    headings::interpret(&mut lines, source);
    for line in &lines {
        reader.line(line)?;
    }
    let Reader { mut members, scope, .. } = reader;
    if let Some(first) = scope.unmarked.first() {
        if !is_one_sided || scope.is_heading_unused || !members.inside.is_empty() {
            return Err(unmarked(first, source));
        }
        members.inside = scope.unmarked;
    }
    let says_none = lines.iter().flatten().any(|token| token.means(&[Sense::Nothing]))
        || lines.iter().any(|line| line.windows(2).any(|pair| pair[0].is("{") && pair[1].is("}")))
        || lines.iter().any(|line| denies_any(line));
    if members.inside.is_empty() && (is_one_sided || members.outside.is_empty()) && !says_none {
        return Err(unclear("no word of the language is listed".into(), Span::new(0, source.len())));
    }
    members.inside = distinct(members.inside);
    members.outside = distinct(members.outside);
    Ok(members)
}

/// "Yes, no, no", for `words` in their order. `None` if the answer is anything else.
pub fn read_replies(
    source: &str,
    words: &[Word],
    alphabet: &Alphabet,
    context: &Context,
) -> Result<Option<Members>, Diagnostic> {
    let lines = lexer::lines(source, alphabet, context)?;
    let phrases =
        lines.iter().flat_map(|line| line.split(|token| token.is(",;."))).filter(|phrase| !phrase.is_empty());
    let is_reply = |phrase: &[Token]| !phrase.iter().any(|token| token.is_word() || is_foreign(token));
    let replies: Option<Vec<(bool, Span)>> = phrases
        .map(|phrase| Some((side(phrase).filter(|_| is_reply(phrase))?, tokens::span(phrase))))
        .collect();
    Ok(replies.filter(|replies| replies.len() == words.len()).map(|replies| {
        let mut members = Members::default();
        for (word, (belongs, span)) in words.iter().cloned().zip(replies) {
            if belongs { &mut members.inside } else { &mut members.outside }.push(Listed { word, span });
        }
        members
    }))
}

fn unclear(message: String, span: Span) -> Diagnostic {
    Diagnostic::error(Code::UnclearList, message).at(span).hint(REMEDY)
}

fn unmarked(word: &Listed, source: &str) -> Diagnostic {
    unclear(
        format!("nothing says whether `{}` is in the language", tokens::quote(source, word.span)),
        word.span,
    )
}

/// What earlier lines say of the words to come.
#[derive(Default)]
struct Scope {
    heading: Option<bool>,
    is_heading_unused: bool,
    /// The headings of a table's columns, where they differ.
    columns: Vec<Option<bool>>,
    /// Prose that may head what follows, and was not understood.
    unread: Option<Token>,
    unmarked: Vec<Listed>,
}

struct Reader<'a> {
    source: &'a str,
    alphabet: &'a Alphabet,
    members: Members,
    scope: Scope,
}

/// Whether a phrase says "in" or "not in"; `None` if it says neither, or both.
fn side(phrase: &[Token]) -> Option<bool> {
    use Sense::*;
    let telling = phrase.iter().filter_map(|token| match token.kind {
        Kind::Prose(sense @ (Member | Outside | Not | Yes | No | False)) => Some(sense),
        _ => None,
    });
    let mut senses: Vec<Sense> = telling.collect();
    senses.dedup_by(|a, b| (*a, *b) == (Member, Member));
    match senses[..] {
        [Member] | [Yes] | [Yes, Member] => Some(true),
        [Outside | Not | No | False] | [Not | No | False, Member] | [No, Outside] | [No, Not, Member] => {
            Some(false)
        }
        _ => None,
    }
}

/// "There are no such words."
fn denies_any(line: &[Token]) -> bool {
    let mut after = line.iter().skip_while(|token| !token.means(&[Sense::No])).skip(1);
    !line.iter().any(Token::is_word)
        && after.find(|token| !token.means(&[Sense::Idle])).is_some_and(|token| token.means(&[Sense::Noun]))
}

fn takes_side(token: &Token) -> bool {
    use Sense::*;
    token.means(&[Member, Outside, Not, Yes, No, False])
}

fn is_foreign(token: &Token) -> bool {
    use Sense::*;
    token.means(&[Unknown, Equal, Differ, Witness, Both, Suffix, Separates]) || token.is("≠")
}

impl Reader<'_> {
    fn line(&mut self, line: &[Token]) -> Result<(), Diagnostic> {
        let line = self.without_remarks(line)?;
        let cells: Vec<&[Token]> = line.split(|token| token.is("|")).collect();
        if !line.iter().any(Token::is_word) {
            if let Some(foreign) = line.iter().find(|token| is_foreign(token)) {
                // Prose has several words; one alone is more likely a word with a slip in it.
                let is_prose =
                    line.windows(2).any(|pair| pair.iter().all(|token| !matches!(token.kind, Kind::Sign(_))));
                if !is_prose {
                    return Err(self.stray(foreign));
                }
                self.members.notes.push(tokens::skip(&line, self.source)?);
                self.scope.unread = Some(foreign.clone());
                return Ok(());
            }
            if denies_any(&line) {
                return Ok(());
            }
            let sides: Vec<Option<bool>> = cells.iter().map(|cell| side(cell)).collect();
            if sides.contains(&Some(true)) && sides.contains(&Some(false)) {
                (self.scope.columns, self.scope.is_heading_unused, self.scope.unread) = (sides, true, None);
                return Ok(());
            }
        } else if !self.scope.columns.is_empty() {
            if cells.len() > self.scope.columns.len() || cells.len() == 1 || line.iter().any(takes_side) {
                return Err(unclear("this row does not fit the table's columns".into(), tokens::span(&line)));
            }
            for (column, cell) in cells.into_iter().enumerate() {
                self.scope.heading = self.scope.columns[column];
                self.sentence(cell)?;
            }
            return Ok(());
        } else if line.split(|token| token.is(":;.")).any(|part| {
            part.iter().any(Token::is_word) && part.iter().any(|token| token.means(&[Sense::Nothing]))
        }) {
            return Err(unclear("this list has both words and `none` or `∅`".into(), tokens::span(&line))
                .hint("the empty word is `ε`"));
        }
        line.split(|token| token.is(";.")).try_for_each(|sentence| self.sentence(sentence))
    }

    /// Drops what explains a word: "(ends in b)", "because …", "- has two b's".
    fn without_remarks(&mut self, line: &[Token]) -> Result<Vec<Token>, Diagnostic> {
        let (mut kept, mut rest): (Vec<Token>, _) = (Vec::new(), line);
        let mut has_word = false;
        while let Some(first) = rest.first() {
            let until = |signs| rest.iter().position(|token| token.is(signs)).unwrap_or(rest.len());
            let follows_word = kept
                .last()
                .is_some_and(|token| token.is_word() || takes_side(token) || token.kind == Kind::Name);
            let opens_prose = rest.get(1).is_some_and(|token| matches!(token.kind, Kind::Prose(_)));
            let length = match first {
                _ if !has_word => 0,
                _ if first.means(&[Sense::Because]) => until(";.|)"),
                _ if first.is("(") && opens_prose => (until(")") + 1).min(rest.len()),
                _ if first.is("-:→") && follows_word && opens_prose => until(";.|"),
                _ => 0,
            };
            let remark = &rest[..length];
            let reason = remark.iter().position(|token| token.means(&[Sense::Because]));
            let claim = &remark[..reason.unwrap_or(length)];
            let foreign = claim.iter().position(|token| is_foreign(token) || token.means(&[Sense::Nothing]));
            // A remark that opens with a mark, as "(not accepted, sadly)" does, is not skipped.
            let is_remark = match foreign {
                Some(at) => {
                    !claim[..at].iter().any(takes_side) && claim.iter().filter(|t| !t.is("()-:→")).count() > 1
                }
                None => reason.is_some_and(|at| at <= 1),
            };
            let hides_words = !first.is("(")
                && remark
                    .windows(2)
                    .any(|pair| pair[0].is(",:") && pair[1].is_word() && pair[0].span != first.span);
            if is_remark && !hides_words {
                self.members.mentioned.extend(remark.iter().filter_map(Token::listed));
                self.members.notes.push(tokens::skip(remark, self.source)?);
                rest = &rest[length..];
            } else {
                has_word |= first.is_word();
                kept.push(first.clone());
                rest = &rest[1..];
            }
        }
        Ok(kept)
    }

    fn sentence(&mut self, sentence: &[Token]) -> Result<(), Diagnostic> {
        if let Some(foreign) =
            sentence.iter().find(|token| is_foreign(token) || token.means(&[Sense::Because]))
        {
            return Err(self.stray(foreign));
        }
        // `Σ* - L`
        let is_name = |token: &Token| token.kind == Kind::Name;
        if let Some(three) = sentence.windows(3).find(|t| is_name(&t[0]) && t[1].is("-") && is_name(&t[2])) {
            return Err(self.stray(&three[1]));
        }
        let mut pending: Vec<Listed> = Vec::new();
        let (mut has_heading, mut has_mark, mut follows_word) = (false, false, false);
        let mut rest = sentence;
        while let Some(first) = rest.first() {
            if first.is_word() || first.is(",…") {
                if first.is("…") {
                    self.members.ellipsis = Some(first.span);
                }
                pending.extend(first.listed());
                follows_word = first.is_word();
                rest = &rest[1..];
                continue;
            }
            let ends =
                |token: &Token| token.is_word() || token.is(",…") || token.means(&[Sense::But, Sense::And]);
            let end = 1 + rest[1..].iter().position(ends).unwrap_or(rest.len() - 1);
            let (phrase, after) = rest.split_at(end);
            rest = after;
            let Some(told) = phrase.iter().position(takes_side) else {
                // A new label, such as "Second list:", ends the heading's reach.
                let is_label = phrase.len() > 1 && phrase.last().is_some_and(|token| token.is(":"));
                let is_item = phrase.iter().any(|token| token.means(&[Sense::Length]))
                    || phrase.len() == 2 && is_name(first);
                if is_label && !is_item && !self.scope.is_heading_unused {
                    self.settle(&mut pending, has_mark && !has_heading)?;
                    self.scope.heading = None;
                }
                follows_word &= phrase.iter().all(|token| token.is(")]}"));
                continue;
            };
            let place = tokens::span(phrase);
            let conflict = || {
                unclear(
                    format!("it is unclear what `{}` refers to", tokens::quote(self.source, place)),
                    place,
                )
            };
            let opener = phrase.iter().find(|token| !token.is(")]}"));
            let is_predicate = !pending.is_empty() && opener.is_some_and(|token| token.means(&[Sense::Is]));
            let is_joined = first.means(&[Sense::But, Sense::And]);
            let announces = phrase[told..].iter().any(|token| token.is(":"));
            let is_mark = is_predicate && !announces || follows_word && !announces && !is_joined;
            let says = side(phrase);
            if is_mark {
                let is_member = says.ok_or_else(conflict)?;
                let is_reply = phrase.iter().any(|token| token.means(&[Sense::Yes, Sense::No, Sense::False]));
                let overrules = self.scope.heading == Some(!is_member) && (has_heading || pending.len() > 1);
                if overrules
                    || is_reply && self.scope.heading == Some(false)
                    || phrase.iter().any(|t| t.is("?"))
                {
                    return Err(conflict());
                }
                self.scope.is_heading_unused = false;
                self.list(is_member).append(&mut pending);
                has_mark = true;
            } else {
                let has_words_after = rest.iter().any(Token::is_word);
                let dangles = !pending.is_empty() && !announces && !has_words_after;
                if dangles
                    || is_predicate && !has_heading
                    || says.is_none() && (has_words_after || phrase.len() < 3)
                {
                    return Err(conflict());
                }
                self.settle(&mut pending, has_mark && !has_heading)?;
                // "Words in L and not in L" heads nothing.
                let is_title = has_heading && self.scope.is_heading_unused && is_joined;
                self.scope.heading = says.filter(|_| !is_title);
                (self.scope.is_heading_unused, self.scope.unread) = (true, None);
                self.scope.columns.clear();
                (has_heading, has_mark) = (true, false);
            }
            follows_word = false;
        }
        self.settle(&mut pending, has_mark && !has_heading)
    }

    /// Files words that have no mark of their own. Beside words that have one, they are unclear.
    fn settle(&mut self, words: &mut Vec<Listed>, is_beside_marks: bool) -> Result<(), Diagnostic> {
        let Some(first) = words.first() else { return Ok(()) };
        if is_beside_marks {
            return Err(unmarked(first, self.source));
        }
        if let Some(unread) = &self.scope.unread {
            return Err(self.stray(unread));
        }
        self.scope.is_heading_unused = false;
        match self.scope.heading {
            Some(is_member) => self.list(is_member).append(words),
            None => self.scope.unmarked.append(words),
        }
        Ok(())
    }

    fn list(&mut self, is_member: bool) -> &mut Vec<Listed> {
        if is_member { &mut self.members.inside } else { &mut self.members.outside }
    }

    fn stray(&self, token: &Token) -> Diagnostic {
        tokens::stray(token, self.source, self.alphabet, REMEDY)
    }
}
