//! Marks lists of words by membership. A wrong word cancels a right one, so guessing earns nothing.

use rustc_hash::FxHashSet;

use super::{Ask, Words};
use crate::automata::Word;
use crate::diagnostic::{Code, Diagnostic, counted, shown};
use crate::limits::Limits;
use crate::notation::lists::{Listed, Members, read_members, write_list};
use crate::problem::credit::Parts;
use crate::problem::key::withheld;
use crate::problem::{Answer, Reveal, Settings};
use crate::tasks::assessment::{Assessment, Finding, Understood};
use crate::tasks::marker::{Marker, Refusal};

/// How many wrong words are named.
const MOST_NAMED: usize = 5;

impl Marker for Words {
    type Reading = Members;

    fn read(&self, answer: &Answer, settings: &Settings, limits: &Limits) -> Result<Self::Reading, Refusal> {
        let is_one_sided = !matches!(self.ask, Ask::Examples(_));
        let listed =
            read_members(answer.text(), &settings.alphabet, &settings.context(limits), is_one_sided)?;
        let is_unfinished = match self.ask {
            Ask::Examples(count) => listed.inside.len().min(listed.outside.len()) < count,
            Ask::Shortest(count) => listed.inside.len() < count,
            Ask::All(_) => true,
        };
        if let Some(span) = listed.ellipsis.filter(|_| is_unfinished) {
            let error = Diagnostic::error(Code::UnclearList, "`…` leaves it open which words are meant");
            return Err(error.at(span).hint("write every word out").into());
        }
        Ok(listed)
    }

    fn mark(
        &self,
        answer: &mut Self::Reading,
        settings: &Settings,
        _limits: &Limits,
    ) -> Result<Assessment, Refusal> {
        let (key, alphabet) = (&self.key.as_ref().ok_or_else(withheld)?.minimal, &settings.alphabet);
        let spell = |word: &Word| shown(&alphabet.spell(word)).to_owned();
        let fault = |code, listed: &Listed, what: &str| {
            let note = Diagnostic::error(code, format!("`{}` {what}", spell(&listed.word))).at(listed.span);
            Finding { reveal: Reveal::Counterexample, note }
        };
        let (members, strangers): (Vec<_>, Vec<_>) =
            answer.inside.iter().partition(|listed| key.accepts(&listed.word));
        let mut wrong: Vec<Finding> = strangers
            .iter()
            .map(|listed| fault(Code::NotInLanguage, listed, "is not in the language"))
            .collect();
        let mut lacking = Vec::new();
        let mut require = |listed: usize, count: usize, what: &str| {
            let message = format!(
                "the answer has {}{what}, and the problem asks for {count}",
                counted(listed, "different word")
            );
            let note = Diagnostic::error(Code::TooFewWords, message);
            lacking.extend((listed < count).then_some(Finding { reveal: Reveal::Verdict, note }));
        };
        let (right, total) = if let Ask::Examples(count) = self.ask {
            let (mistaken, others): (Vec<_>, Vec<_>) =
                answer.outside.iter().partition(|listed| key.accepts(&listed.word));
            wrong.extend(mistaken.iter().map(|listed| fault(Code::InLanguage, listed, "is in the language")));
            require(answer.inside.len(), count, " under `in L`");
            require(answer.outside.len(), count, " under `not in L`");
            (members.len().min(count) + others.len().min(count), 2 * count)
        } else {
            let expected = self.ask.members(key);
            let (longest, excuse) = match self.ask {
                Ask::All(length) => (length, format!("is longer than {}", counted(length, "symbol"))),
                _ => {
                    require(answer.inside.len(), expected.len(), "");
                    (
                        expected.last().map_or(0, Vec::len),
                        "is in the language, but not among its shortest words".into(),
                    )
                }
            };
            let too_long = members.iter().filter(|listed| listed.word.len() > longest);
            wrong.extend(too_long.map(|listed| fault(Code::WordTooLong, listed, &excuse)));
            // Of the greatest length, any words will do.
            let is_last = |word: &Word| word.len() == longest;
            let places = expected.iter().filter(|word| is_last(word)).count();
            let last = members.iter().filter(|listed| is_last(&listed.word)).count().min(places);
            let is_missing = |word: &&Word| {
                !members.iter().any(|listed| listed.word == **word) && (!is_last(word) || last < places)
            };
            lacking.extend(expected.iter().find(is_missing).map(|word| Finding {
                reveal: Reveal::Counterexample,
                note: Diagnostic::error(
                    Code::MissingWord,
                    format!("`{}` is in the language, and is missing", spell(word)),
                ),
            }));
            let shorter = members.iter().filter(|listed| listed.word.len() < longest).count();
            // Where there is no word to list, saying so is the one part.
            if expected.is_empty() { (1, 1) } else { (shorter + last, expected.len()) }
        };
        let parts = Parts::new(right.saturating_sub(wrong.len()), total, "word");
        wrong.sort_by_key(|finding| finding.note.span);
        wrong.truncate(MOST_NAMED);
        let all =
            FxHashSet::from_iter(answer.inside.iter().chain(&answer.outside).map(|listed| &listed.word));
        let doubt = answer.mentioned.iter().find(|listed| !lacking.is_empty() && !all.contains(&listed.word));
        wrong.append(&mut lacking);
        wrong.extend(doubt.map(|listed| {
            let message = format!(
                "`{}` was read as part of a remark, but may be meant for the list",
                spell(&listed.word)
            );
            Finding {
                reveal: Reveal::Counterexample,
                note: Diagnostic::warning(Code::UnclearList, message).at(listed.span),
            }
        }));
        Ok(Assessment::by_parts(parts, wrong, doubt.is_some(), settings))
    }

    fn restate(&self, answer: Members, settings: &Settings) -> (Understood, Vec<Diagnostic>) {
        let list = |words: &[Listed]| write_list(words.iter().map(|listed| &listed.word), &settings.alphabet);
        let mut text = format!("in L: {}", list(&answer.inside));
        if matches!(self.ask, Ask::Examples(_)) || !answer.outside.is_empty() {
            text += &format!("\nnot in L: {}", list(&answer.outside));
        }
        (Understood::Text(text), answer.notes)
    }
}
