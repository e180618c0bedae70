//! The prose around the claims, as sentences: what leads up to each claim, and what follows it.

use crate::diagnostic::{Diagnostic, Span};
use crate::notation::claim::{Claim, Kind, Standing};
use crate::notation::reading::skipped;
use crate::text::lexer::{self, Token, Tokens};
use crate::text::{Context, Sense, Text, prose};

/// How many tokens before a claim can still be said to lead up to it.
const LONGEST_LEAD: usize = 60;

pub struct Prose<'a> {
    text: &'a Text<'a>,
    /// Of every line that is no machine and no grammar.
    tokens: Tokens<'a>,
    claims: &'a [Claim],
    context: &'a Context<'a>,
    /// Where the first line that opens with "Answer" or "Solution" starts.
    first_mark: Option<u32>,
}

impl<'a> Prose<'a> {
    pub fn new(text: &'a Text, tokens: Tokens<'a>, claims: &'a [Claim], context: &'a Context) -> Self {
        let mut lines = tokens.split(|token| token.is("\n"));
        let first_mark = lines.find_map(|line| {
            let (word, rest) = line[line.iter().position(Token::is_word)?..].split_first()?;
            (word.means(Sense::Answer) && rest.first().is_none_or(|stop| stop.is(":.")))
                .then_some(word.span.start)
        });
        Self { text, tokens, claims, context, first_mark }
    }

    fn place(&self, offset: u32) -> usize {
        self.tokens.partition_point(|token| token.span.start < offset)
    }

    pub fn within(&self, start: u32, end: u32) -> Tokens<'a> {
        &self.tokens[self.place(start)..self.place(end.max(start))]
    }

    /// A formula without its spaces.
    pub fn squeezed(&self, span: Span) -> String {
        self.within(span.start, span.end).iter().map(|token| token.text).collect()
    }

    pub fn is_word(&self, token: &Token) -> bool {
        token.is_word() && prose::is_prose(token.text, self.context)
    }

    pub fn words(&self, tokens: Tokens) -> usize {
        tokens.iter().filter(|token| self.is_word(token)).count()
    }

    /// Whether a sentence ends with the token at `at`. A line that goes on in lower case was only wrapped.
    fn ends_sentence(&self, at: usize) -> bool {
        let (token, next) = (&self.tokens[at], self.tokens.get(at + 1));
        let is_abbreviated = at > 1
            && self.tokens[at - 1].text.len() == 1
            && self.tokens[at - 1].is_word()
            && self.tokens[at - 2].is(".");
        let is_wrapped = || {
            at > 0
                && (self.is_word(&self.tokens[at - 1]) || self.tokens[at - 1].is(","))
                && next.is_some_and(|next| next.text.starts_with(char::is_lowercase) && self.is_word(next))
        };
        match token.text {
            "\n" => !is_wrapped(),
            "." | "?" | "!" => {
                !is_abbreviated
                    && next.is_none_or(|next| !next.gap.is_empty() || !next.text.is_ascii())
                    && !self.is_claimed(token)
            }
            _ => false,
        }
    }

    pub fn is_claimed(&self, token: &Token) -> bool {
        let first = self.claims.partition_point(|claim| claim.span.start <= token.span.start);
        first > 0 && self.claims[first - 1].covers(token.span)
    }

    /// The start of the claim's own sentence.
    fn opening(&self, claim: &Claim) -> Tokens<'a> {
        let end = self.place(claim.span.start);
        let reach = end.saturating_sub(LONGEST_LEAD);
        &self.tokens[(reach..end).rev().find(|&at| self.ends_sentence(at)).map_or(reach, |at| at + 1)..end]
    }

    /// What leads up to a claim: the start of its sentence or, where that has no words, the sentence above.
    pub fn lead(&self, claim: &Claim) -> Tokens<'a> {
        let (end, opening) = (self.place(claim.span.start), self.opening(claim));
        if self.words(opening) > 0 {
            return opening;
        }
        let earlier = self
            .claims
            .iter()
            .rfind(|other| other.span.end <= claim.span.start && other.standing == Standing::Stated);
        let reach =
            end.saturating_sub(LONGEST_LEAD).max(earlier.map_or(0, |other| self.place(other.span.end)));
        let Some(last) = (reach..end - opening.len()).rev().find(|&at| self.tokens[at].is_word()) else {
            return opening;
        };
        &self.tokens[(reach..last).rev().find(|&at| self.ends_sentence(at)).map_or(reach, |at| at + 1)..end]
    }

    pub fn lead_says(&self, claim: &Claim, senses: &[Sense]) -> bool {
        self.lead(claim).iter().any(|word| word.means_any(senses))
    }

    /// The rest of the claim's sentence, and each sentence after that.
    pub fn after(&self, claim: &Claim) -> (Tokens<'a>, Vec<Tokens<'a>>) {
        let (mut start, mut sentences) = (self.place(claim.span.end), Vec::new());
        // A machine or a grammar ends with its line.
        sentences.extend((claim.kind != Kind::Regex).then_some(&self.tokens[..0]));
        for end in (start..self.tokens.len()).filter(|&at| self.ends_sentence(at)).chain([self.tokens.len()])
        {
            sentences.push(&self.tokens[start.min(end)..end]);
            start = end + 1;
        }
        (sentences.remove(0), sentences)
    }

    /// Right after "Answer:" or "the answer is". Under a bare "Solution", only what comes alone is marked.
    pub fn is_marked(&self, claim: &Claim) -> bool {
        let lead = self.lead(claim);
        let Some(mark) = lead.iter().rposition(|word| word.means(Sense::Answer)) else { return false };
        let is_heading = lead[mark..].iter().any(|token| token.is("\n")) && self.words(lead) == 1;
        let is_followed = || {
            self.claims.iter().any(|other| {
                other.span.start > claim.span.start
                    && other.kind == claim.kind
                    && other.standing == Standing::Stated
            })
        };
        self.words(&lead[mark + 1..]) <= 4
            && claim.standing > Standing::Mentioned
            && !(is_heading && is_followed())
    }

    pub fn is_below_mark(&self, claim: &Claim) -> bool {
        self.first_mark.is_some_and(|mark| mark < claim.span.start)
    }

    /// Whether it stands inside a sentence that sets a task or asks something.
    pub fn is_in_question(&self, claim: &Claim) -> bool {
        let opening = self.opening(claim);
        let sets_task =
            opening.iter().find(|token| self.is_word(token)).is_some_and(|word| word.means(Sense::Command));
        let is_asked = || {
            self.tokens[self.place(claim.span.end)..]
                .iter()
                .take(LONGEST_LEAD)
                .find(|token| token.is("\n.?"))
                .is_some_and(|stop| stop.is("?"))
        };
        claim.kind == Kind::Regex
            && (sets_task && !opening.iter().any(|token| token.is(":"))
                || self.words(opening) > 0 && is_asked())
    }

    /// Whether the task above it points to it: "Convert the following NFA".
    pub fn is_given(&self, claim: &Claim) -> bool {
        let mut words = self.lead(claim).iter().filter(|token| self.is_word(token));
        words.clone().take(3).any(|word| word.means(Sense::Command))
            && words.any(|word| word.means(Sense::Below))
    }

    /// Whether words on its line, or a short heading above it, tell what it is.
    pub fn is_told(&self, claim: &Claim) -> bool {
        let mut line = self.tokens[self.place(claim.span.end)..]
            .iter()
            .take(LONGEST_LEAD)
            .take_while(|token| !token.is("\n"));
        self.words(self.lead(claim)) > 0 || line.any(|token| self.is_word(token))
    }

    /// Whether every claim is this same formula.
    pub fn is_sole(&self, claim: &Claim) -> bool {
        self.claims.iter().all(|other| self.squeezed(other.span) == self.squeezed(claim.span))
    }

    pub fn has_words_beside(&self, claim: &Claim) -> bool {
        self.tokens.iter().any(|token| token.is_word() && !claim.covers(token.span))
    }

    pub fn has_words_between(&self, first: &Claim, second: &Claim) -> bool {
        self.words(self.within(first.span.end, second.span.start)) > 0
    }

    /// A note on what stands above the answer, and one on what stands below it.
    pub fn skipped(&self, answer: &Claim) -> impl Iterator<Item = Diagnostic> {
        [self.within(0, answer.span.start), self.within(answer.span.end, u32::MAX)].into_iter().filter_map(
            |tokens| {
                let is_content = |token: &Token| token.is_word() && !answer.covers(token.span);
                let tokens =
                    &tokens[tokens.iter().position(is_content)?..=tokens.iter().rposition(is_content)?];
                let written = self.text.through(tokens.first()?.text, tokens.last()?.text);
                Some(skipped(written, lexer::span(tokens)))
            },
        )
    }
}
