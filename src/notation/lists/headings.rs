//! Ways to say "in L" and "not in L" that mean so only in a list of members.

use super::tokens::{Kind, Token, quote, says};
use crate::text::Sense::*;
use crate::text::lexicon::{self, fold};

/// Gives `valid`, the complement of L and a table's `1` and `0` their senses, and empties a column of lengths.
pub fn interpret(lines: &mut [Vec<Token>], source: &str) {
    let written = |token: &Token| fold(&quote(source, token.span));
    let is_complement = |token: &Token| {
        token.is("∁") || token.means(&[Unknown]) && lexicon::means(&written(token), Complement)
    };
    let has_complement = lines.iter().flatten().any(is_complement);
    let mut columns = Columns::default();
    for line in lines {
        for at in 0..line.len() {
            let opens_list = at == 0 && line.get(1).is_some_and(|next| next.is("=:"));
            if line[at].means(&[Equal, Differ]) {
                let side = lexicon::senses(&written(&line[at]), None).first_of(&[Member, Outside]);
                side.into_iter().for_each(|side| line[at].kind = Kind::Prose(side));
            } else if opens_list && has_complement && line[at].kind == Kind::Name && written(&line[at]) == "l"
            {
                line[at].kind = Kind::Prose(Member);
            } else if is_complement(&line[at]) {
                turn_round(&mut line[..=at]);
            }
        }
        if !line.iter().any(|token| token.is("|")) {
            columns = Columns::default();
        } else if !line.iter().any(Token::is_word) {
            columns = Columns::of(line);
        } else {
            columns.apply(line, written);
        }
    }
}

/// `tokens` end with the complement. To be in it is to be out of the language; any other mention is left unread.
fn turn_round(tokens: &mut [Token]) {
    let Some((complement, before)) = tokens.split_last_mut() else { return };
    let mut telling = before.iter_mut().rev().filter(|token| !token.means(&[Idle, Noun, Is]));
    complement.kind = match (telling.next(), telling.next()) {
        (None, _) => Kind::Prose(Outside),
        (Some(inside), earlier)
            if inside.means(&[Member]) && earlier.as_ref().is_none_or(|it| !it.means(&[Not, No, Member])) =>
        {
            inside.kind = Kind::Prose(Outside);
            Kind::Name
        }
        _ => Kind::Prose(Unknown),
    };
}

/// The columns of a table that hold no words, though over {0, 1} they seem to.
#[derive(Default)]
struct Columns {
    marks: Option<usize>,
    lengths: Option<usize>,
}

impl Columns {
    fn of(heading: &[Token]) -> Self {
        let cells: Vec<&[Token]> = heading.split(|token| token.is("|")).collect();
        let mut sides = (0..cells.len()).filter(|&at| says(cells[at], &[Member, Outside]));
        let side = sides.next().filter(|_| sides.next().is_none());
        let is_length = |cell: &&[Token]| matches!(cell, [only] if only.means(&[Length]));
        let follows_words = |at: usize| cells[..at].iter().any(|cell| !cell.is_empty() && !is_length(cell));
        Self {
            marks: side.filter(|&at| !says(cells[at], &[Noun]) && follows_words(at)),
            lengths: cells.iter().position(is_length),
        }
    }

    fn apply(&self, row: &mut [Token], written: impl Fn(&Token) -> String) {
        let has_words = |cell: &[Token]| cell.iter().any(Token::is_word);
        let mut follows_word = false;
        for (column, cell) in row.split_mut(|token| token.is("|")).enumerate() {
            if let [only] = cell {
                let (text, is_mark) = (written(only), self.marks == Some(column) && follows_word);
                match text.as_str() {
                    "1" | "y" | "t" if is_mark => only.kind = Kind::Prose(Yes),
                    "0" | "n" | "f" if is_mark => only.kind = Kind::Prose(False),
                    _ if self.lengths == Some(column) && text.bytes().all(|b| b.is_ascii_digit()) => {
                        only.kind = Kind::Prose(Idle);
                    }
                    _ => {}
                }
            }
            follows_word |= has_words(cell);
        }
    }
}
