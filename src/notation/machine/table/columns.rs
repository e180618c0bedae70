//! What the heading of a column says it holds.

use crate::language::Label;
use crate::notation::Context;
use crate::notation::machine::{moves, sentence};
use crate::text::Sense;
use crate::text::lexer::{self, Token, Tokens};

#[derive(Clone, Debug, PartialEq)]
pub enum Column {
    State,
    /// The states reached on these labels.
    On(Vec<Label>),
    /// What a row's move reads, and where it leads.
    Input,
    Next,
    /// Yes or no.
    Start,
    Accepting,
    /// Has no heading, and holds `→` and `*`.
    Marks,
    Remark,
    /// Another name for the row's state.
    Alias,
    /// What a Moore or Mealy machine writes.
    Output,
}

/// `strict` admits only what is plainly a symbol, since a line of bare words may be a move.
pub fn column(cell: Tokens, strict: bool, context: &Context) -> Option<Column> {
    let is_symbol = |token: &Token| token.character().is_some_and(|c| context.is_symbol(c));
    if cell.iter().any(|word| word.means(Sense::Output)) {
        return Some(Column::Output);
    }
    if matches!(cell, [letter] if letter.text == "F" && !is_symbol(letter)) {
        return Some(Column::Accepting);
    }
    // `State (q)` and `Next state (x = 0)` say no more in brackets than without.
    if let Some(open) =
        lexer::outermost(cell).last().filter(|&at| at > 0 && cell[..at].iter().all(Token::is_known))
        && let Some(aside) = lexer::inside(&cell[open..], "(")
        && !aside.iter().any(|token| token.is(",("))
        && let Some(Column::On(labels)) = column(aside, strict, context)
        && column(&cell[..open], true, context) != Some(Column::State)
    {
        return Some(Column::On(labels));
    }
    // `x = 0` heads the column of `0`.
    if let [.., variable, equals, symbol] = cell
        && equals.is("=")
        && variable.character().is_some_and(char::is_alphabetic)
        && cell[..cell.len() - 3].iter().all(Token::is_known)
        && (!strict || matches!(variable.text, "x" | "X" | "w"))
    {
        return column(std::slice::from_ref(symbol), true, context);
    }
    // `δ(q, a)` heads the column of `a`.
    let argument =
        cell.get(1..).and_then(|rest| lexer::inside(rest, "(")).filter(|_| cell[0].means(Sense::Transitions));
    let cell = argument.and_then(|inner| inner.get(2..)).unwrap_or(cell);
    let is_wording = |token: &&Token| {
        (token.term().is_some() && !token.means(Sense::Nothing) || token.means(Sense::If))
            && !is_symbol(token)
            || cell.len() > 1 && token.is("=:\\/∖")
    };
    let (words, rest) = cell.split_at(cell.iter().take_while(is_wording).count());
    let has = |term| words.iter().any(|word| word.means(term));
    if has(Sense::Start) && has(Sense::Accepting) && rest.is_empty() {
        return Some(Column::Marks);
    }
    let is_corner = |token: &Token| matches!(token.text, "Q" | "q" | "Σ") && !is_symbol(token);
    if rest
        .iter()
        .all(|token| is_corner(token) || token.is("\\/∖?()↓→") && !is_symbol(token) || token.term().is_some())
        && !matches!(cell, [only] if only.text == "Σ" || only.means(Sense::Nothing))
    {
        return [
            (Sense::No, None),
            (Sense::Remark, Some(Column::Remark)),
            (Sense::Accepting, Some(Column::Accepting)),
            (Sense::Start, Some(Column::Start)),
            (Sense::Next, Some(Column::Next)),
            (Sense::State, Some(Column::State)),
            (Sense::Current, Some(Column::State)),
            (Sense::Transitions, Some(Column::State)),
            (Sense::Input, Some(Column::Input)),
            (Sense::On, Some(Column::Input)),
        ]
        .into_iter()
        .find(|(term, _)| has(*term))
        .map_or(
            if cell.is_empty() {
                Some(Column::Marks)
            } else {
                rest.iter().any(is_corner).then_some(Column::State)
            },
            |found| found.1,
        );
    }
    if [
        Sense::Start,
        Sense::Accepting,
        Sense::Alphabet,
        Sense::Machine,
        Sense::Answer,
        Sense::Remark,
        Sense::No,
        Sense::Is,
    ]
    .into_iter()
    .any(has)
    {
        return None;
    }
    let labels = moves::labels(rest, context)?.ok()?;
    let is_plain = |label: &Label| match label {
        Label::Symbol(_) if !strict => true,
        Label::Word(word) if !strict => context.spells(word),
        _ => sentence::is_plain(label, context),
    };
    labels.iter().all(is_plain).then_some(Column::On(labels))
}
