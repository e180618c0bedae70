//! Words that are said to be pairwise distinguishable, apart from the suffixes offered for them.

use rustc_hash::FxHashSet;

use super::tokens::{self, Token, says};
use super::{Listed, distinct, lexer};
use crate::automata::{Alphabet, Word};
use crate::diagnostic::{Code, Diagnostic, Span};
use crate::notation::Context;
use crate::text::Sense::*;

const REMEDY: &str = "list the words on the first line, with commas between them; any suffixes go below";

#[derive(Debug)]
pub struct Prefixes {
    pub words: Vec<Listed>,
    /// Words in the argument that were taken for neither a listed word nor a suffix.
    pub mentioned: Vec<Listed>,
    pub notes: Vec<Diagnostic>,
}

#[derive(Default)]
struct Reader {
    words: Vec<Listed>,
    known: FxHashSet<Word>,
    /// Whether the words have been given as one list, to which no pair can add.
    is_declared: bool,
    /// Whether suffixes or pairs have been announced, so that a bare list may be of those.
    is_in_argument: bool,
    /// The first column of a table that holds suffixes.
    suffix_column: Option<usize>,
    mentioned: Vec<Listed>,
    skipped: Vec<Token>,
}

pub fn read_prefixes(source: &str, alphabet: &Alphabet, context: &Context) -> Result<Prefixes, Diagnostic> {
    let mut reader = Reader::default();
    for mut line in lexer::lines(source, alphabet, context)? {
        for token in &mut line {
            // `z = b` and `z: b` name a suffix.
            if !token.is_word() && tokens::quote(source, token.span) == "z" {
                token.kind = tokens::Kind::Prose(Suffix);
            }
        }
        if let Some(slip) = slip(&line).filter(|_| !reader.is_in_argument) {
            return Err(tokens::stray(slip, source, alphabet, REMEDY));
        }
        reader.line(&line)?;
    }
    if reader.words.is_empty() {
        return Err(unclear("no list of words was found", Span::new(0, source.len())));
    }
    let mut notes = Vec::new();
    if !reader.skipped.is_empty() {
        let mut note = tokens::skip(&reader.skipped, source)?;
        note.message = "only the words are marked; suffixes and explanations are not checked".into();
        notes.push(note);
    }
    reader.mentioned.retain(|listed| !reader.known.contains(&listed.word));
    Ok(Prefixes { words: distinct(reader.words), mentioned: reader.mentioned, notes })
}

fn unclear(message: &str, span: Span) -> Diagnostic {
    Diagnostic::error(Code::UnclearList, message).at(span).hint(REMEDY)
}

/// An item of a list that is no word: `abc`, `…`.
fn slip(line: &[Token]) -> Option<&Token> {
    let items: Vec<&[Token]> = line.split(|token| token.is(",{}")).filter(|item| !item.is_empty()).collect();
    let is_list = items.len() == 1 || items.iter().any(|item| matches!(item, [only] if only.is_word()));
    items.iter().find_map(|item| match item {
        [only] if is_list && (only.means(&[Unknown, Nothing]) || only.is("…")) => Some(only),
        _ => None,
    })
}

fn words(tokens: &[Token]) -> Vec<Listed> {
    tokens.iter().filter_map(Token::listed).collect()
}

impl Reader {
    fn line(&mut self, line: &[Token]) -> Result<(), Diagnostic> {
        let cells: Vec<&[Token]> = line.split(|token| token.is("|")).collect();
        let filled: Vec<&[Token]> =
            cells.iter().copied().filter(|cell| cell.iter().any(Token::is_word)).collect();
        if filled.is_empty() {
            self.suffix_column =
                cells.iter().position(|cell| says(cell, &[Suffix])).filter(|&column| column > 0);
        } else if let Some(column) = self.suffix_column.filter(|&column| column < cells.len()) {
            self.skipped.extend(cells[column..].concat());
            return self.add(words(&cells[..column].concat()));
        } else if filled.len() > 1 && self.is_declared {
            // A row of the table of pairs.
            self.skipped.extend(filled[1..].concat());
            return self.add(words(filled[0]));
        } else if filled.len() > 1 && line.iter().all(|token| token.is_word() || token.is("|")) {
            // Two cells could as well be a word and its suffix, and three a pair and its suffix.
            let has_corner = cells.iter().take(2).all(|cell| cell.is_empty());
            if !self.words.is_empty() || filled.len() <= 3 && !has_corner {
                return Err(unclear(
                    "it is unclear which columns hold words, and which suffixes",
                    tokens::span(line),
                ));
            }
            self.add(words(line))?;
            self.is_declared = true;
            return Ok(());
        }
        line.split(|token| token.is(";.")).try_for_each(|sentence| self.sentence(sentence))
    }

    fn sentence(&mut self, sentence: &[Token]) -> Result<(), Diagnostic> {
        let start = sentence.iter().position(Token::is_word).unwrap_or(sentence.len());
        let (lead, rest) = sentence.split_at(start);
        let heads_words =
            says(lead, &[Noun]) && !says(lead, &[Suffix, Separates, Unknown, Member, Outside, Not, Because]);
        if says(lead, &[Suffix]) && !(rest.is_empty() && says(lead, &[And]) && says(lead, &[Noun])) {
            self.is_in_argument = true;
            self.skipped.extend_from_slice(sentence);
            return Ok(());
        }
        if heads_words && self.words.is_empty() {
            self.is_in_argument = false;
        }
        if rest.is_empty() {
            // What stands under a second heading is not the same list.
            self.is_declared |= !self.words.is_empty() && says(lead, &[Noun, Differ, Separates]);
            if says(lead, &[Unknown]) {
                self.skipped.extend_from_slice(sentence);
            }
            return Ok(());
        }
        let is_list_part = |token: &Token| {
            token.is_word() || token.is(",()[]{}=") || token.means(&[And]) || token.kind == tokens::Kind::Name
        };
        let (head, tail) =
            rest.split_at(rest.iter().position(|token| !is_list_part(token)).unwrap_or(rest.len()));
        // `(ε, a) b`
        let is_pair = lead.last().is_some_and(|token| token.is("("));
        let end = head.windows(2).position(|two| is_pair && two[0].is(")") && two[1].is_word());
        let (head, tail) = end.map_or((head, tail), |at| rest.split_at(at + 1));
        let verb = tail.iter().find(|token| !token.means(&[Is, Not, Idle]));
        let is_in_brackets = head.last().is_some_and(|token| token.is("("));
        let is_remark =
            verb.is_some_and(|token| token.means(&[Member, Outside, Separates])) && !is_in_brackets;
        if is_remark
            || says(lead, &[Member, Outside, Not, Because, Separates])
            || says(lead, &[Unknown]) && self.is_declared
        {
            self.mentioned.extend(words(sentence));
            self.skipped.extend_from_slice(sentence);
            return Ok(());
        }
        // `ε (a), a (ε)` and `(ε, a), (a, ε)` may pair each word with its suffix.
        let has_bracketed_word = head.windows(2).any(|pair| pair[0].is("(") && pair[1].is_word());
        let is_bare = !tail.iter().any(Token::is_word);
        if has_bracketed_word && !self.is_declared {
            return Err(unclear(
                "a word in brackets may be one of the list, or a suffix",
                tokens::span(head),
            ));
        }
        let listed = words(head);
        if self.is_in_argument && is_bare && tail.is_empty() && !heads_words {
            self.skipped.extend_from_slice(sentence);
            return Ok(());
        }
        // `ε (start), a (one a)`: the list goes on after a remark.
        let resumes = is_in_brackets.then(|| tail.iter().position(|token| token.is(")"))).flatten();
        let (tail, more) = tail.split_at(resumes.map_or(tail.len(), |at| at + 1));
        let is_list = listed.len() > 2 || listed.len() == 2 && is_bare;
        let repeats = listed.iter().filter(|listed| self.known.contains(&listed.word)).count();
        if is_bare && is_list && repeats > 0 && repeats < listed.len() {
            return Err(unclear("this list repeats some words and adds others", tokens::span(head)));
        }
        let is_whole = is_list && (!is_bare || heads_words || lead.last().is_some_and(|token| token.is("{")));
        let was_pair = listed.len() == 2 && !is_bare;
        if was_pair && self.words.len() > 2 && self.skipped.is_empty() {
            self.is_declared = true;
        }
        self.add(listed)?;
        self.is_declared |= is_whole;
        let suffix = tail.iter().position(Token::is_word).map_or(tail.len(), |at| at + 1);
        self.mentioned.extend(words(&tail[suffix..]));
        if !is_bare || says(tail, &[Unknown]) {
            self.skipped.extend_from_slice(tail);
        }
        // Brackets close before the rest is read, so this never nests.
        for item in more.split_inclusive(|token| token.is(")")) {
            let end =
                item.iter().position(|token| !token.is_word() && !token.is(",") && !token.means(&[And]));
            let (head, remark) = item.split_at(end.unwrap_or(item.len()));
            if remark.get(1).is_some_and(Token::is_word) {
                return Err(unclear(
                    "a word in brackets may be one of the list, or a suffix",
                    tokens::span(item),
                ));
            }
            self.add(words(head))?;
            self.skipped.extend_from_slice(remark);
        }
        Ok(())
    }

    fn add(&mut self, words: Vec<Listed>) -> Result<(), Diagnostic> {
        for listed in words {
            if self.known.insert(listed.word.clone()) && self.is_declared {
                return Err(unclear("this word is not in the list above, and may be a suffix", listed.span));
            }
            self.words.push(listed);
        }
        Ok(())
    }
}
