//! What often stands beside a table and says nothing new: a legend of its marks, a table of test words or of meanings.

use super::lines::Line;
use crate::notation::Context;
use crate::text::lexer::{Token, Tokens};
use crate::text::prose;
use crate::text::{Sense, lexicon};

/// How many lines of `below` belong to the legend that `line` opens, if it opens one.
pub fn legend_rows(line: &Line, below: &[Line]) -> Option<usize> {
    let next = below.first().filter(|_| line.tokens.last().is_some_and(|last| last.is(",")));
    let runs_on = next.is_some_and(|next| is_legend(&[&line.tokens[..], &next.tokens].concat()));
    (runs_on || is_legend(&line.tokens)).then_some(usize::from(runs_on))
}

/// Any word beyond these few could name a state, and a legend that swaps the marks is not understood.
fn is_legend(tokens: Tokens) -> bool {
    use Sense::*;
    let is_plain = |at: usize| {
        let token = &tokens[at];
        let is_placeholder = token.text == "q" && at > 0 && tokens[at - 1].is("→*");
        let wording = [
            Start,
            Accepting,
            State,
            Filler,
            Is,
            And,
            Remark,
            On,
            Transitions,
            Means,
            Dead,
            Noise,
            Legend,
            Mark,
            Article,
            ShortAnd,
        ];
        token.means_any(&wording) || is_placeholder || token.is("→>*-()[],;.:=")
    };
    let names = |words: Tokens, role| words.iter().any(|word| word.means(role));
    let has = |words: Tokens, signs| words.iter().any(|word| word.is(signs));
    let agrees = |clause: Tokens| {
        (!names(clause, Start) || has(clause, "→>")) && (!names(clause, Accepting) || has(clause, "*"))
    };
    let (start, accepting) = (names(tokens, Start), names(tokens, Accepting));
    let mut clauses = tokens.split(|token: &Token| token.is(",;") || token.means_any(&[And, ShortAnd]));
    let explains = tokens.iter().any(|token| token.means(Means));
    // `* start → final` is an item of a list.
    let is_parted = clauses.clone().all(|clause| !(names(clause, Start) && names(clause, Accepting)));
    (0..tokens.len()).all(is_plain)
        && (start && accepting || (start || accepting) && explains)
        && is_parted
        && clauses.all(agrees)
}

/// How many lines of `below` are rows of test words under the heading `line`, such as `| 0110 | accepted |`.
pub fn test_rows(line: &Line, below: &[Line], context: &Context) -> usize {
    let opens = |line: &Line, wanted: &dyn Fn(&str) -> bool| matches!(&line.tokens[..], [bar, first, ..] if bar.is("|") && wanted(first.text));
    let is_heading =
        opens(line, &|word| lexicon::means_any(word, &[Sense::Word, Sense::Input, Sense::Example]))
            && line.tokens.iter().all(|token| token.is("|?") || prose::is_prose(token.text, context));
    let is_input = |word: &str| word == "ε" || word.chars().all(|symbol| context.is_symbol(symbol));
    let has_verdict = |row: &Line| {
        row.tokens.iter().any(|word| {
            word.means(Sense::Dead) || word.means(Sense::Accepting) || prose::gives_examples(word.text)
        })
    };
    let rows = below.iter().take_while(|row| is_heading && opens(row, &is_input) && has_verdict(row));
    // Single symbols may head the rows of a machine's own table.
    if rows.clone().any(|row| row.tokens[1].text.chars().count() > 1) { rows.count() } else { 0 }
}

/// How many lines of `below` are rows of a table that only says in words what each state stands for.
pub fn meaning_rows(line: &Line, below: &[Line], context: &Context) -> usize {
    fn cells<'a>(line: &'a Line) -> Option<(Tokens<'a>, Tokens<'a>)> {
        match line.tokens.split(|token| token.is("|")).collect::<Vec<_>>()[..] {
            [[], state @ [_, ..], meaning, []] => Some((state, meaning)),
            _ => None,
        }
    }
    let is_worded = |cell: Tokens| cell.iter().any(|token| prose::is_prose(token.text, context));
    let is_heading = |(state, meaning): (Tokens, Tokens)| {
        let names_a_column =
            |word: &Token| word.term().is_some_and(|term| !matches!(term, Sense::Remark | Sense::Filler));
        matches!(state, [word] if word.means(Sense::State))
            && is_worded(meaning)
            && !meaning.iter().any(names_a_column)
    };
    if !cells(line).is_some_and(is_heading) {
        return 0;
    }
    let rows = below.iter().map_while(cells).take_while(|&row| !is_heading(row));
    // One word may be the state that a move leads to.
    let is_told = rows.clone().any(|(_, meaning)| meaning.len() > 1)
        && rows.clone().all(|(_, meaning)| is_worded(meaning));
    if is_told { rows.count() } else { 0 }
}
