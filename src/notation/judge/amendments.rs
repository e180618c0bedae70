//! Whether the prose around an answer may extend, restrict or negate it.
//!
//! An explanation has all the words that an amendment has, so place decides. A word amends the answer if it is attached
//! to it, or is the point of a short sentence below it. Elsewhere it is only a doubt, which counts if marks are lost.

use std::cell::LazyCell;

use super::sentences::Prose;
use crate::context_free::Chart;
use crate::diagnostic::{Code, Diagnostic, Severity};
use crate::language::Language;
use crate::limits::{Budget, Exceeded};
use crate::notation::claim::{Claim, Kind, alphabet_of};
use crate::text::lexer::{self, Token, Tokens};
use crate::text::lexicon::fold;
use crate::text::{Context, Sense, prose};

/// A sentence of at most so many words says one thing.
const SHORT: usize = 8;
/// An explanation of more sentences is a proof.
const LONG: usize = 6;

/// Where a sentence stands, from the answer.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Distance {
    Next,
    Near,
    Far,
}

/// The doubts, or the refusal. Where the answer is given several times, `first` and `last` are the outer ones.
pub fn check(
    prose: &Prose,
    [first, answer, last]: [&Claim; 3],
    language: &Language,
    context: &Context,
) -> Result<Vec<Diagnostic>, Diagnostic> {
    let lead = prose.lead(first);
    if let Some(cause) = governor(prose, lead, first.kind).or_else(|| disowns(lead)) {
        return Err(refusal(lead, cause));
    }
    let (tail, below) = prose.after(last);
    check_tail(prose, tail, answer, language, context)?;

    let is_between = |sentence: &Tokens| {
        first.span != last.span && sentence.first().is_none_or(|word| word.span.start < last.span.start)
    };
    let between = prose.after(first).1.into_iter().take_while(is_between);
    let between = between.filter(|sentence| !sentence.iter().any(|token| prose.is_claimed(token)));
    let below = below.into_iter().filter(|sentence| {
        prose.words(sentence) > 0 && !sentence.iter().any(|token| answer.covers(token.span))
    });
    let distances = [Distance::Next, Distance::Near].into_iter().chain(std::iter::repeat(Distance::Far));
    let sentences =
        between.chain([tail]).map(|sentence| (Distance::Near, sentence)).chain(distances.zip(below));
    // What the question speaks of, a long explanation will speak of too.
    let topics: Vec<String> =
        prose.within(0, first.span.start).iter().filter(|word| is_change(word)).map(stem).collect();
    let (sentences, mut doubts) = (Vec::from_iter(sentences), Vec::new());
    let has_empty_word = LazyCell::new(|| has_empty_word(language, context));
    for (at, &(distance, sentence)) in sentences.iter().enumerate() {
        // A caption names its figure, and the middle of a long proof is no place for an afterthought.
        let only_explains =
            sentence.iter().find(|token| token.is_word()).is_some_and(|word| word.means(Sense::Figure))
                || at > LONG && at + 2 < sentences.len();
        match on_empty_word(prose, sentence) {
            Some(says_in) if says_in == (*has_empty_word)? => {}
            Some(_) => return Err(contradiction(sentence)),
            None => match weigh(prose, sentence, distance, &topics) {
                Err(fault) if only_explains => doubts.push(fault.with_severity(Severity::Warning)),
                weighed => doubts.extend(weighed?),
            },
        }
    }
    Ok(doubts)
}

fn refusal(words: Tokens, cause: &Token) -> Diagnostic {
    let words = lexer::trim(&words[words.iter().take_while(|token| token.is("\n,;.:-")).count()..], "\n");
    prose::refusal(&lexer::spelling(words), cause.text, lexer::span(words))
}

fn is_change(word: &Token) -> bool {
    word.means_any(&[Sense::Amends, Sense::Alters])
}

fn stem(word: &Token) -> String {
    fold(word.text).chars().take(6).collect()
}

/// Checks the rest of the answer's own sentence.
fn check_tail(
    prose: &Prose,
    tail: Tokens,
    answer: &Claim,
    language: &Language,
    context: &Context,
) -> Result<(), Diagnostic> {
    let definition = tail.iter().position(|token| answer.covers(token.span));
    // A few words that lead to a definition are judged by that.
    let cause =
        attached(prose, tail, &prose.squeezed(answer.span)).filter(|_| definition.is_none_or(|at| at > 3));
    let is_used = |letter: char| !context.is_symbol(letter) && language.symbols().contains(&letter);
    let defined_in_words = || {
        tail.iter().find(|word| word.means(Sense::Where) && definition.is_none())?;
        tail.iter().find(|token| token.character().is_some_and(is_used))
    };
    cause
        .or_else(defined_in_words)
        .or_else(|| denial(prose, tail))
        .map_or(Ok(()), |cause| Err(refusal(tail, cause)))
}

/// The doubt that a sentence raises, or the refusal.
fn weigh(
    prose: &Prose,
    sentence: Tokens,
    distance: Distance,
    topics: &[String],
) -> Result<Option<Diagnostic>, Diagnostic> {
    let words: Vec<&Token> = sentence.iter().filter(|token| prose.is_word(token)).collect();
    let (is_short, is_next) = (words.len() <= SHORT, distance == Distance::Next);
    let says = |sense| sentence.iter().any(|word| word.means(sense));
    let is_example = says(Sense::Example) && sentence.iter().any(|word| word.is_spelt && word.text.len() > 1);
    let is_heading = sentence.last().is_some_and(|last| last.is(":"));
    let amends = |&at: &usize| {
        let word = words[at];
        let adds =
            word.means(Sense::Also) && !words[at..].iter().take(3).any(|next| next.means(Sense::Restates));
        let changes = is_change(word) && !is_example && (is_short || !topics.contains(&stem(word)));
        let carries_on = at == 0
            && is_next
            && is_short
            && word.means(Sense::Continues)
            && !is_heading
            && !says(Sense::Concludes);
        let restricts =
            at + 1 == words.len() && is_next && is_short && word.means(Sense::Only) && !says(Sense::Example);
        let retracts = at == 0 && word.means(Sense::Negates) && words.len() <= 2 && !is_example;
        adds || changes || carries_on || restricts || retracts
    };
    let Some(at) = (0..words.len()).find(amends) else {
        return denial(prose, sentence)
            .filter(|_| is_next)
            .map_or(Ok(None), |cause| Err(refusal(sentence, cause)));
    };
    let (fault, is_strong) = (refusal(sentence, words[at]), words[at].means(Sense::Amends));
    let names_words = || {
        sentence
            .iter()
            .any(|word| word.is_spelt || word.means_any(&[Sense::EmptyWord, Sense::Accepting, Sense::Alters]))
    };
    let is_the_point = if is_short {
        is_strong || distance < Distance::Far || at <= 1 && names_words()
    } else {
        is_strong && at <= 2
    };
    if is_the_point && !(is_heading && distance == Distance::Far) {
        return Err(fault);
    }
    Ok((is_short || is_strong || is_next || at <= 1).then(|| fault.with_severity(Severity::Warning)))
}

/// The "not" of a few words that are about the answer, and not about its words: "is not right", "does not work".
fn denial<'a>(prose: &Prose, sentence: Tokens<'a>) -> Option<&'a Token<'a>> {
    let describes = |word: &Token| {
        word.is_spelt && !word.means(Sense::Article)
            || word.means_any(&[
                Sense::Describes,
                Sense::Example,
                Sense::Word,
                Sense::State,
                Sense::Transitions,
            ])
    };
    let is_bare = prose.words(sentence) <= 5
        && !sentence.iter().any(describes)
        && sentence.iter().all(|token| prose.is_word(token) || token.is(",.!'"));
    let is_judged = sentence.iter().any(|word| word.means_any(&[Sense::Answer, Sense::Succeeds]));
    sentence.iter().find(|word| is_bare && is_judged && word.means(Sense::Negates))
}

/// The word by which the clause that names the answer takes it back: "Wrong answer:", "I don't think the answer is".
fn disowns<'a>(lead: Tokens<'a>) -> Option<&'a Token<'a>> {
    let mark =
        lead.iter().rposition(|word| word.means(Sense::Answer)).filter(|mark| lead.len() - mark <= 4)?;
    let clause = lead[..mark].rsplit(|stop| stop.is(",;:.\n")).next()?;
    let describes =
        clause.iter().any(|word| word.is_spelt && word.text.len() > 1 || word.means(Sense::Describes));
    clause.iter().find(|word| !describes && word.means_any(&[Sense::Amends, Sense::Negates]))
}

fn has_empty_word(language: &Language, context: &Context) -> Result<bool, Exceeded> {
    let (alphabet, budget) = (&alphabet_of([language], context), &mut Budget::new(context.limits));
    if language.is_context_free() {
        return Chart::default().accepts(&language.to_cfg(alphabet, budget)?, &[], budget);
    }
    Ok(language.to_minimal(alphabet, budget)?.accepts(&[]))
}

fn contradiction(sentence: Tokens) -> Diagnostic {
    let message = format!(
        "`{}` says otherwise of the empty word than the answer itself",
        prose::excerpt(&lexer::spelling(sentence))
    );
    Diagnostic::error(Code::Prose, message)
        .at(lexer::span(sentence))
        .hint("make the answer say it, or leave the remark out")
}

/// The word of which the answer is only the object: "the complement of", "followed by", "not".
fn governor<'a>(prose: &Prose, lead: Tokens<'a>, kind: Kind) -> Option<&'a Token<'a>> {
    let (mut is_named, mut is_linked) = (kind != Kind::Regex, kind == Kind::Regex);
    if lead.iter().any(|word| word.means(Sense::Example)) && lead.last().is_some_and(|end| end.is("\n")) {
        return None;
    }
    // The words in a set only describe it.
    let lead = &lead[lead.iter().rposition(|close| close.is("}")).map_or(0, |close| close + 1)..];
    if let [before @ .., dash] = lead
        && dash.is("-")
    {
        return before.iter().rev().take(3).find(|word| word.means(Sense::Everything));
    }
    let is_apart = lead.iter().rev().take_while(|token| !token.is_word()).any(|stop| stop.is("."));
    let words = lead.iter().rev().filter(|token| token.is_word());
    if is_apart && prose.words(lead) > 3 && !words.clone().take(3).any(|word| word.means(Sense::Below)) {
        return None;
    }
    for word in words.take(6) {
        if word.means_any(&[Sense::Amends, Sense::Alters, Sense::Negates]) {
            return is_linked.then_some(word);
        } else if word.means_any(&[Sense::Concludes, Sense::Is, Sense::Answer]) || word.is_spelt {
            break;
        } else if word.means_any(&[Sense::Partial, Sense::Continues]) {
            return (!is_named).then_some(word);
        } else if prose.is_word(word)
            && !word.means_any(&[
                Sense::Short,
                Sense::Filler,
                Sense::Refers,
                Sense::Noun,
                Sense::Machine,
                Sense::Expression,
            ])
        {
            break;
        }
        is_named |= word.means(Sense::Expression);
        is_linked |= word.means(Sense::Short);
    }
    None
}

/// The word in the rest of its sentence that carries `formula` on: "followed by 1", "twice", "(length must be even)".
fn attached<'a>(prose: &Prose, tail: Tokens<'a>, formula: &str) -> Option<&'a Token<'a>> {
    let remark = &tail[tail.iter().take_while(|sign| sign.is(",.;:-(#%/←<→⇒=")).count()..];
    let first = remark.first()?;
    let is_clause = !first.means(Sense::Or)
        && remark
            .get(1)
            .is_some_and(|next| next.means_any(&[Sense::Noise, Sense::Explains, Sense::Concludes]));
    if first.means(Sense::Continues) && !is_clause
        || first.means_any(&[Sense::Amends, Sense::Alters])
        || first.is("+|∪{")
    {
        return Some(first);
    }
    let is_short = prose.words(remark) <= 3;
    // "0*1 - the word 1" takes a word away.
    if tail[0].is("-") && is_short && remark.iter().any(|word| word.means(Sense::Word)) {
        return Some(&tail[0]);
    }
    let changes = |word: &&Token| {
        word.means_any(&[Sense::Demands, Sense::Only])
            && !first.means(Sense::Explains)
            && remark.len() <= 2 * SHORT
            && (word.means(Sense::Demands) || remark.len() == tail.len())
            || word.means(Sense::Repeats) && (is_short || !formula.contains(['*', '^', '{']))
    };
    remark.iter().find(changes)
}

/// Whether a short sentence says that the empty word is in the language, or that it is not.
fn on_empty_word(prose: &Prose, sentence: Tokens) -> Option<bool> {
    let says = |sense| sentence.iter().any(|word| word.means(sense));
    let is_named = says(Sense::EmptyWord) || sentence.iter().any(|word| word.text == "ε");
    let has_other_words =
        sentence.iter().any(|token| token.is(":*") || token.is_spelt && !token.means(Sense::Article));
    (is_named && says(Sense::Admits) && prose.words(sentence) <= SHORT && !has_other_words)
        .then(|| !says(Sense::Negates))
}
