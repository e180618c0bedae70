//! The grammars of `stack: Z`, `Γ = {A, Z}` and "accepts by empty stack".

use rustc_hash::FxHashSet;

use super::draft::{Arrow, Draft, contradiction};
use super::names;
use crate::context_free::AcceptBy;
use crate::diagnostic::{Diagnostic, Span};
use crate::language::accept_by_name;
use crate::notation::{Context, pushdown};
use crate::text::lexer::{self, Token, Tokens};
use crate::text::{Sense, prose};

/// Reads `tokens` as a statement about the stack. Gives `false` if they are none.
pub fn read(tokens: Tokens, draft: &mut Draft, context: &Context) -> Result<bool, Diagnostic> {
    let says = |words: Tokens, sense| words.iter().any(|word| word.means(sense));
    if let Some(accept_by) = acceptance(tokens, draft) {
        if draft.said.accept_by.replace(accept_by).is_some_and(|earlier| earlier != accept_by)
            || says(tokens, Sense::Or)
        {
            let message = format!(
                "two ways to accept are given, and the machine is taken to accept by {}",
                accept_by_name(accept_by)
            );
            draft.notes.push(pushdown::doubt(message).at(lexer::span(tokens)));
        }
        return Ok(true);
    }
    let Some(at) = lexer::outermost(tokens).find(|&at| tokens[at].is(":=") || tokens[at].means(Sense::Is))
    else {
        return Ok(false);
    };
    let (mut heading, mut value) = (&tokens[..at], &tokens[at + 1..]);
    if heading.len() == 1 && tokens[at].means(Sense::Is) && says(value, Sense::Stack) {
        std::mem::swap(&mut heading, &mut value);
    }
    let is_letter = |letters: &[&str]| heading.iter().any(|it| letters.contains(&&*names::plain(it.text)));
    let is_title = |word: &Token| {
        word.is_known() || word.means_any(&[Sense::Stack, Sense::Symbol]) || word.text.len() < 4
    };
    let is_about_stack =
        says(heading, Sense::Stack) || is_letter(&["Γ"]) || heading.len() == 1 && is_letter(&["Z", "Z0"]);
    if !is_about_stack || !heading.iter().all(is_title) {
        return Ok(false);
    }
    let is_list = value.iter().any(|token| token.is(","));
    let may_be_alphabet = says(heading, Sense::Stack) && !says(heading, Sense::Start);
    if is_letter(&["Γ"]) || says(heading, Sense::Alphabet) || is_list && may_be_alphabet {
        return Ok(true);
    }
    if is_list && says(heading, Sense::Stack) {
        let doubt = pushdown::doubt("this list is not read as what is on the stack at first");
        draft
            .notes
            .push(doubt.at(lexer::span(value)).hint("write it top first, with no commas: `stack: AZ`"));
        return Ok(true);
    }
    // `Start symbol of the stack: Z0 = $`
    let value = lexer::split(value, |token| token.is("=")).pop().unwrap_or_default();
    let value = lexer::inside(value, "{[").unwrap_or(value);
    let stack = match value {
        [nothing] if nothing.means(Sense::Nothing) => Some(Vec::new()),
        _ if is_list || value.is_empty() || value.iter().any(Token::is_known) => None,
        _ => pushdown::stack_word(&lexer::spelling(value), context),
    };
    if stack.is_some() && draft.said.stack.as_ref().is_some_and(|earlier| Some(earlier) != stack.as_ref()) {
        return Err(contradiction("the stack was given differently before".into(), lexer::span(value)));
    }
    if stack.is_some() && may_be_alphabet && says(heading, Sense::Symbol) {
        let message = "this is read as what is on the stack at first, but may list the stack's symbols";
        draft.notes.push(pushdown::doubt(message).at(lexer::span(tokens)));
    }
    Ok(stack.map(|stack| draft.said.stack = Some(stack)).is_some())
}

/// A short sentence that names no state and sets no condition.
fn acceptance(tokens: Tokens, draft: &Draft) -> Option<AcceptBy> {
    let count = |sense| tokens.iter().filter(|token| token.means(sense)).count();
    let is_plain = |token: &Token| {
        let is_state =
            !token.is_known() && !token.means(Sense::Stack) && draft.stack_states.contains(token.text);
        token.is(":()") || token.text.len() > 1 && token.text.chars().all(char::is_alphabetic) && !is_state
    };
    (tokens.len() <= 10 && tokens.iter().all(is_plain) && count(Sense::If) + count(Sense::Not) == 0)
        .then_some(())?;
    let by_state = count(Sense::Accepting) > 1
        && tokens.iter().any(|it| it.means(Sense::State) && !it.means(Sense::States));
    match (by_state, count(Sense::Accepting) > 0 && prose::says(&lexer::spelling(tokens), Sense::EmptyStack))
    {
        (true, true) => Some(AcceptBy::Both),
        (true, false) => Some(AcceptBy::FinalState),
        (false, is_empty) => is_empty.then_some(AcceptBy::EmptyStack),
    }
}

/// Warns of a move that is given only within a sentence, which may deny it.
pub fn only_mentioned(arrows: &[Arrow], in_sentences: &[Span]) -> Option<Diagnostic> {
    let is_mentioned =
        |arrow: &&Arrow| in_sentences.binary_search_by_key(&arrow.span.start, |span| span.start).is_ok();
    let (mentioned, stated): (Vec<_>, Vec<_>) = arrows.iter().partition(is_mentioned);
    let stated = FxHashSet::from_iter(stated.iter().map(|it| (&it.from.key, &it.labels, &it.to.whole.key)));
    let new = mentioned.iter().find(|it| !stated.contains(&(&it.from.key, &it.labels, &it.to.whole.key)))?;
    Some(pushdown::doubt("this is read as a move, though it stands only in a sentence").at(new.span))
}
