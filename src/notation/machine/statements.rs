//! Cuts a line into its statements, and hands each to the grammar that reads it.

use super::gather::Gatherer;
use super::lines::Line;
use super::remarks::{self, RemarkRegion, unreadable};
use super::{code, declaration, moves, names, sentence, stack};
use crate::diagnostic::{Code, Diagnostic};
use crate::text::lexer::{self, Token, Tokens};
use crate::text::{Sense, prose};

impl<'a> Gatherer<'a> {
    /// `start a q1` is a move where `start` is a state, and so is `Q a b`.
    pub fn is_move_from_keyword(&self, tokens: Tokens) -> bool {
        let [first, label, _, ..] = tokens else { return false };
        let is_declaring = label.is(":=") || label.term().is_some();
        first.is_word() && !is_declaring && self.values.contains(first.text)
    }

    pub fn line(&mut self, line: &'a Line<'a>) -> Result<(), Diagnostic> {
        // Where `→` marks the start in a list of moves, `*` is a mark too, and no bullet.
        let is_marked = self.has_marks && self.draft.rows.is_empty() && line.tokens[0].is("*");
        if is_marked && moves::read(&line.tokens, &mut self.draft, self.context)? {
            return Ok(());
        }
        let tokens = lexer::trim(line.item(), ".,;");
        let tokens = declaration::named_parts(tokens).unwrap_or(tokens);
        if let Some(fields) = code::fields(tokens) {
            self.draft.unmistakable = true;
            return fields.into_iter().try_for_each(|field| self.read_or_defer(field));
        }
        let is_run = tokens.iter().filter(|token| token.is("→")).count() > 1
            && !tokens.iter().any(|token| token.is(",;"));
        if is_run && self.place == RemarkRegion::Examples {
            self.defer(tokens, unreadable(tokens));
            return Ok(());
        }
        let cuts = boundaries(tokens);
        if cuts.is_empty() {
            return self.read_or_defer(tokens);
        }
        if self.statement(tokens)? {
            return Ok(());
        }
        let (mut from, size, first_remark) = (0, self.draft.size(), self.remarks.len());
        for end in cuts.into_iter().chain([tokens.len()]) {
            let waiting = self.remarks.len();
            self.read_or_defer(lexer::trim(&tokens[from..end], ","))?;
            // The description of a state goes on to the end of its line.
            if from == 0
                && self.remarks.len() > waiting
                && matches!(tokens, [state, sign, ..] if !state.is_known() && sign.is(":-") && state.text.len() < 5)
                && self.remarks[waiting].tokens.len() == end
            {
                self.remarks[waiting].tokens = tokens;
                break;
            }
            from = end + 1;
        }
        // The stops of "i.e." end no statement.
        if self.draft.size() == size
            && !tokens.get(1).is_some_and(|sign| sign.is(":-="))
            && remarks::is_sentence(tokens, self.context)
        {
            self.remarks.truncate(first_remark);
            self.defer(tokens, unreadable(tokens));
        }
        Ok(())
    }

    fn read_or_defer(&mut self, tokens: Tokens<'a>) -> Result<(), Diagnostic> {
        let fault = match self.statement(tokens) {
            _ if tokens.is_empty() => return Ok(()),
            Ok(true) => return Ok(()),
            Ok(false) => unreadable(tokens),
            Err(fault) if matches!(fault.code, Code::UnclearLabel | Code::LongSymbol) => fault,
            Err(fault) => return Err(fault),
        };
        if self.last_step(tokens) || self.tuple_in_sentence(tokens, &fault)? {
            return Ok(());
        }
        // A move or a declaration may end in an aside.
        let opens_aside = |&at: &usize| {
            at > 2
                && !tokens[at].gap.is_empty()
                && (tokens[at].is("(") && at + tokens[at].extent == tokens.len()
                    || tokens[at].is("-←") && tokens.get(at + 1).is_some_and(|next| !next.gap.is_empty()))
        };
        if let Some(at) = lexer::outermost(tokens).find(opens_aside)
            && let aside = lexer::inside(&tokens[at..], "(").unwrap_or(&tokens[at + 1..])
            && prose::is_prose(&lexer::spelling(aside), self.context)
            && (!tokens[1].is(":") || tokens[0].is_known())
            && matches!(self.statement(&tokens[..at]), Ok(true))
        {
            self.defer(aside, fault);
            return Ok(());
        }
        let first = tokens.iter().find(|token| token.is_word());
        self.draft.unmistakable |= first.is_some_and(|word| word.text == "δ" || word.means(Sense::State));
        self.defer(tokens, fault);
        Ok(())
    }

    /// Reads `F = F1 × F2 = {…}` without its working.
    fn last_step(&mut self, tokens: Tokens) -> bool {
        match lexer::split(tokens, |sign| sign.is("="))[..] {
            [name, _, .., value] => {
                matches!(self.statement(&[&tokens[..=name.len()], value].concat()), Ok(true))
            }
            _ => false,
        }
    }

    /// Reads the tuple of "Consider the DFA M = (…) with:", and leaves the words around it to be judged.
    fn tuple_in_sentence(&mut self, tokens: Tokens<'a>, fault: &Diagnostic) -> Result<bool, Diagnostic> {
        let sizes = if self.context.context_free.is_some() { 5..=7 } else { 5..=5 };
        let is_tuple = |&at: &usize| {
            at > 1
                && tokens[at].is("(")
                && (tokens[at - 1].is("=") && tokens[at - 2].is_word()
                    || tokens[at - 1].means(Sense::Machine))
                && lexer::inside(&tokens[at..at + tokens[at].extent], "(")
                    .is_some_and(|parts| sizes.contains(&lexer::split(parts, |token| token.is(",")).len()))
        };
        let Some(at) = lexer::outermost(tokens).find(is_tuple) else { return Ok(false) };
        let end = at + tokens[at].extent;
        let is_named = tokens[at - 1].is("=");
        let start = if is_named { at - 2 } else { at };
        let read = if is_named { declaration::read } else { declaration::read_bare };
        if !read(&tokens[start..end], &mut self.draft, self.context)? {
            return Ok(false);
        }
        let is_link = |token: &Token| {
            token.is(",:") || matches!(token.term(), Some(Sense::On | Sense::Filler | Sense::Is))
        };
        for words in [&tokens[..start], &tokens[end..]] {
            if !words.iter().all(is_link) {
                self.defer(words, fault.clone());
            }
        }
        Ok(true)
    }

    fn statement(&mut self, tokens: Tokens) -> Result<bool, Diagnostic> {
        let is_move = self.is_move_from_keyword(tokens);
        // `S: a → A` lists moves where `S` is a state, though `S:` may also declare the start.
        let lists_moves = matches!(tokens, [state, colon, rest @ ..]
            if colon.is(":") && self.values.contains(state.text) && rest.iter().skip(1).any(|token| token.is("→")));
        let (draft, context) = (&mut self.draft, self.context);
        let tokens = &tokens[usize::from(tokens.len() > 1 && tokens[0].means(Sense::Filler))..];
        // `Q = {p}; F = {p}` is two statements, though `;` may also part the members of a set.
        let is_single = lexer::outermost(tokens).all(|at| !tokens[at].is(";"));
        if is_single && context.context_free.is_some() && stack::read(tokens, draft, context)? {
            return Ok(true);
        }
        if is_single
            && !lists_moves
            && (declaration::read(tokens, draft, context)?
                || !is_move && declaration::read_bare(tokens, draft, context)?)
        {
            return Ok(true);
        }
        if let Some(name) = names::whole_name(tokens).filter(|name| name.marks != names::Marks::default()) {
            draft.described.push(name);
            return Ok(true);
        }
        if moves::leaves_out_the_rest(tokens) {
            return Ok(true);
        }
        if let Some(names) = names::with_roles(tokens) {
            draft.described.extend(names);
            return Ok(true);
        }
        let inner = lexer::inside(tokens, "{").unwrap_or(tokens);
        if let Some(arrows) = code::dictionary(inner, context) {
            draft.arrows.extend(arrows);
            return Ok(true);
        }
        // In "p on a: stay", the last word is no state.
        if tokens.iter().any(|token| token.means(Sense::Stay) && !token.means(Sense::Loop))
            && sentence::read(tokens, None, draft, context)
        {
            return Ok(true);
        }
        match moves::read(inner, draft, context) {
            Ok(true) => Ok(true),
            _ if sentence::read(tokens, None, draft, context) => Ok(true),
            outcome => outcome,
        }
    }
}

/// The places of the tokens that part the statements of a line.
fn boundaries(tokens: Tokens) -> Vec<usize> {
    let opens_statement = |rest: Tokens| {
        let words = rest.iter().take(9).take_while(|token| token.is_word()).count();
        let then = |at: usize, signs| rest.get(at).is_some_and(|token| token.is(signs));
        words > 0 && (then(words, ":=") || then(words, "(") && then(words + rest[words].extent, "=→"))
            || rest[..words].iter().any(|token| token.means(Sense::Is))
            || matches!(rest, [role, state, value, ..] if role.means_any(&[Sense::Start, Sense::Accepting]) && state.means(Sense::State) && !value.is(",;.|") && !value.is_known())
    };
    let ends = |&at: &usize| {
        let follows_tuple =
            at > 0 && tokens[at - 1].is(")") && tokens[at].means_any(&[Sense::Where, Sense::Continues]);
        let joins = tokens[at].is(",|") || tokens[at].means(Sense::And) || follows_tuple;
        // In "p and q are final", the first statement has no verb yet.
        let is_whole = || {
            tokens[at.saturating_sub(12)..at].iter().any(|token| token.is(":=→)}") || token.means(Sense::Is))
        };
        tokens[at].is(";.")
            || joins && (at + 1 == tokens.len() || opens_statement(&tokens[at + 1..])) && is_whole()
    };
    lexer::outermost(tokens).filter(ends).collect()
}
