//! Moves in words, with their parts in any order: "from p go to q on a, and stay on b".
//!
//! Every token must be a known word or fill a part. The state left may come from a heading above.

use super::draft::{Arrow, Draft};
use super::moves;
use super::names::{self, Name, Set};
use crate::language::Label;
use crate::notation::Context;
use crate::text::Sense;
use crate::text::lexer::{self, Token, Tokens};

struct Sentence<'a> {
    rest: Tokens<'a>,
    context: &'a Context<'a>,
    from: Option<Name>,
    labels: Option<Vec<Label>>,
    to: Option<Set>,
    stays: bool,
    /// A state was named, and no move has left it yet.
    is_open: bool,
}

fn is_noise(token: &Token) -> bool {
    token.is(",:;=.|\n")
        || token.means(Sense::Noise)
        || matches!(token.term(), Some(Sense::And | Sense::Filler | Sense::Is | Sense::Machine))
}

fn leads_to_source(token: &Token) -> bool {
    token.means(Sense::In) || matches!(token.term(), Some(Sense::Current | Sense::State))
}

fn leads_to_label(token: &Token) -> bool {
    token.means(Sense::If) || matches!(token.term(), Some(Sense::On | Sense::Input))
}

fn leads_to_target(token: &Token) -> bool {
    token.is("→") || token.means(Sense::Go) || token.means(Sense::Next)
}

/// Whether a label is plainly a symbol, where it might as well be a word or a state.
pub fn is_plain(label: &Label, context: &Context) -> bool {
    match label {
        Label::Symbol(c) if context.alphabet.is_some() => context.is_symbol(*c),
        Label::Symbol(c) => !c.is_uppercase(),
        Label::Word(_) | Label::Stack(_) => false,
        Label::Epsilon | Label::AllBut(_) => true,
    }
}

impl<'a> Sentence<'a> {
    fn skip(&mut self, wanted: impl Fn(&Token) -> bool) {
        self.rest = &self.rest[self.rest.iter().take_while(|token| wanted(token)).count()..];
    }

    /// The `a` of "on a 0" and of "va a q1" is a word, since what it leads to follows.
    fn skip_particle(&mut self) -> bool {
        let is_particle = matches!(self.rest, [particle, next, ..]
            if particle.means(Sense::ShortTo) && !next.is(",:;=.→-|(")
                && (next.means(Sense::State) || !next.is_known() && !next.means(Sense::ShortOr))
                && !next.means(Sense::ShortTo));
        self.rest = &self.rest[usize::from(is_particle)..];
        is_particle
    }

    fn opening_labels(&self) -> Option<(Vec<Label>, Tokens<'a>)> {
        let (labels, rest) = moves::opening_labels(self.rest, self.context)?;
        labels.iter().all(|label| is_plain(label, self.context)).then_some((labels, rest))
    }

    fn source(&mut self) -> Option<()> {
        self.skip(|token| leads_to_source(token) || token.is(":=") || token.means(Sense::Filler));
        let (name, rest) = names::name(self.rest)?;
        let is_same = self.from.as_ref().is_some_and(|from| from.key == name.key);
        (is_same || !self.is_open).then_some(())?;
        (self.from, self.rest, self.is_open) = (Some(name), rest, true);
        Some(())
    }

    fn label(&mut self) -> Option<()> {
        self.skip(|token| leads_to_label(token) || is_noise(token));
        if self
            .rest
            .first()
            .is_some_and(|next| leads_to_source(next) || next.means(Sense::Go) || next.means(Sense::Stay))
        {
            return Some(());
        }
        if self.rest.get(1).is_some_and(|next| next.character().is_some_and(|c| c.is_ascii_digit()))
            && !self.context.is_symbol('a')
        {
            self.skip_particle();
        }
        let (labels, rest) = match self.rest {
            [any, rest @ ..] if any.means(Sense::Any) => {
                let words = rest.iter().take_while(|token| token.means(Sense::Input)).count();
                (vec![Label::AllBut(Vec::new())], &rest[words..])
            }
            _ => self.opening_labels()?,
        };
        self.rest = rest;
        self.labels.replace(labels).is_none().then_some(())
    }

    fn target(&mut self) -> Option<()> {
        let leads = |token: &Token| {
            leads_to_target(token)
                || token.is(":=")
                || token.means(Sense::In)
                || matches!(token.term(), Some(Sense::State | Sense::Filler | Sense::Is))
        };
        let before = self.rest;
        self.skip(leads);
        // "to the start" describes a state, and does not name it.
        let article =
            before[..before.len() - self.rest.len()].last().filter(|word| word.means(Sense::Filler));
        (article.is_none() || self.rest.first()?.text.contains(char::is_numeric)).then_some(())?;
        // "go on a to q"
        if self.labels.is_none() && self.rest.first().is_some_and(leads_to_label)
            || self.rest.first().is_some_and(|token| token.means(Sense::Current) || token.means(Sense::Stay))
        {
            return Some(());
        }
        self.skip_particle();
        self.skip(|token| token.means(Sense::State));
        let (to, rest) = moves::opening_targets(self.rest)?;
        self.rest = rest;
        self.to.replace(to).is_none().then_some(())
    }

    fn stay(&mut self) -> Option<()> {
        self.skip(|token| token.means(Sense::Stay) || token.is("-"));
        self.stays = true;
        if let [place, rest @ ..] = self.rest
            && (place.means(Sense::In) || place.means(Sense::Next))
        {
            self.rest = rest;
            self.is_open = self.from.is_some();
            // "loops back to q" names a target, whichever state that is.
            if place.means(Sense::Next) {
                self.stays = false;
                return self.target();
            }
            self.source()?;
        }
        Some(())
    }

    fn step(&mut self, is_first: bool) -> Option<()> {
        let first = self.rest.first()?;
        let bare = self.from.as_ref().filter(|_| self.labels.is_none()).and_then(|_| self.opening_labels());
        if let Some((labels, rest)) = bare
            && rest
                .first()
                .is_some_and(|next| next.is(":") || leads_to_target(next) || next.means(Sense::Stay))
            && !first.is_known()
        {
            (self.labels, self.rest) = (Some(labels), rest);
            return self.target();
        }
        match first {
            _ if first.means(Sense::Stay) => self.stay(),
            _ if leads_to_target(first) && !(is_first && first.is("→") && self.from.is_none()) => {
                self.target()
            }
            _ if first.means(Sense::In) && self.is_open && self.labels.is_some() => self.target(),
            _ if leads_to_label(first) => self.label(),
            _ if leads_to_source(first) => self.source(),
            _ if is_noise(first) || first.means(Sense::Transitions) => {
                self.rest = &self.rest[1..];
                Some(())
            }
            _ if self.from.is_some() && self.skip_particle() => self.target(),
            _ if is_first => self.source(),
            _ => None,
        }
    }

    fn finished(&mut self, written: Tokens) -> Option<Arrow> {
        let from = self.from.clone().filter(|_| self.labels.is_some())?;
        let to = match std::mem::take(&mut self.stays) {
            true if self.to.is_none() => Set::one(from.clone()),
            _ => self.to.take()?,
        };
        self.is_open = false;
        Some(Arrow { from, labels: self.labels.take()?, to, span: lexer::span(written) })
    }
}

/// The moves that all of `tokens` state. `subject` is the state left, unless they name another.
pub fn arrows(tokens: Tokens, subject: Option<&Name>, context: &Context) -> Option<Vec<Arrow>> {
    let from = subject.cloned();
    let mut sentence =
        Sentence { rest: tokens, context, from, labels: None, to: None, stays: false, is_open: false };
    let (mut found, mut begin, mut is_first) = (Vec::new(), 0, true);
    while let Some(next) = sentence.rest.first() {
        sentence.step(is_first)?;
        is_first = is_first && is_noise(next) || next.is(";.");
        let end = tokens.len() - sentence.rest.len();
        if let Some(arrow) = sentence.finished(&tokens[begin..end]) {
            found.push(arrow);
            begin = end;
        }
    }
    let is_whole = sentence.labels.is_none() && sentence.to.is_none() && !sentence.stays && !sentence.is_open;
    (is_whole && !found.is_empty()).then_some(found)
}

/// Reads `tokens` as moves in words. Gives `false`, and changes nothing, if they are not.
pub fn read(tokens: Tokens, subject: Option<&Name>, draft: &mut Draft, context: &Context) -> bool {
    let Some(found) = arrows(tokens, subject, context) else { return false };
    draft.unmistakable |= tokens.iter().any(|token| leads_to_label(token) || token.means(Sense::Current));
    draft.arrows.extend(found);
    true
}

/// The state that a heading such as "From q0:" names, and any description after it.
pub fn subject(tokens: Tokens<'_>) -> Option<(Name, Tokens<'_>)> {
    let leads = |token: &&Token| {
        leads_to_source(token) || matches!(token.term(), Some(Sense::On | Sense::Transitions | Sense::Filler))
    };
    let (name, rest) = names::name(&tokens[tokens.iter().take_while(leads).count()..])?;
    let rest = lexer::trim(rest, ":,");
    rest.first().is_none_or(|next| next.is(":-(")).then_some((name, rest))
}
