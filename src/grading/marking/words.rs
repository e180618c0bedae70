//! Marks lists of words by membership. A wrong word cancels a right one, so guessing earns nothing.

use super::{Finding, Marking};
use crate::assignment::task::words::Words;
use crate::assignment::{Problem, Reveal};
use crate::automata::Word;
use crate::diagnostic::{Code, Diagnostic, counted, shown};
use crate::grading::credit::Parts;
use crate::limits::Limits;
use crate::notation::lists::{Listed, read_members, write_list};

/// How many wrong words are named.
const MOST_NAMED: usize = 5;

pub fn mark(task: &Words, problem: &Problem, text: &str, limits: &Limits) -> Result<Marking, Diagnostic> {
    let (key, alphabet) = (&problem.key.minimal, &problem.alphabet);
    let is_one_sided = !matches!(task, Words::Examples(_));
    let answer = read_members(text, alphabet, &problem.context(limits), is_one_sided)?;
    let is_unfinished = match *task {
        Words::Examples(count) => answer.inside.len().min(answer.outside.len()) < count,
        Words::Shortest(count) => answer.inside.len() < count,
        Words::All(_) => true,
    };
    if let Some(span) = answer.ellipsis.filter(|_| is_unfinished) {
        let error = Diagnostic::error(Code::UnclearList, "`…` leaves it open which words are meant");
        return Err(error.at(span).hint("write every word out"));
    }
    let spell = |word: &Word| shown(&alphabet.spell(word)).to_owned();
    let fault = |code, listed: &Listed, what: &str| {
        let note = Diagnostic::error(code, format!("`{}` {what}", spell(&listed.word))).at(listed.span);
        Finding { reveal: Reveal::Counterexample, note }
    };
    let (members, strangers): (Vec<_>, Vec<_>) =
        answer.inside.iter().partition(|listed| key.accepts(&listed.word));
    let mut wrong: Vec<Finding> =
        strangers.iter().map(|listed| fault(Code::NotInLanguage, listed, "is not in the language")).collect();
    let mut lacking = Vec::new();
    let mut require = |listed: usize, count: usize, what: &str| {
        let message = format!(
            "the answer has {}{what}, and the problem asks for {count}",
            counted(listed, "different word")
        );
        let note = Diagnostic::error(Code::TooFewWords, message);
        lacking.extend((listed < count).then_some(Finding { reveal: Reveal::Verdict, note }));
    };
    let (right, total) = if let Words::Examples(count) = *task {
        let (mistaken, others): (Vec<_>, Vec<_>) =
            answer.outside.iter().partition(|listed| key.accepts(&listed.word));
        wrong.extend(mistaken.iter().map(|listed| fault(Code::InLanguage, listed, "is in the language")));
        require(answer.inside.len(), count, " under `in L`");
        require(answer.outside.len(), count, " under `not in L`");
        (members.len().min(count) + others.len().min(count), 2 * count)
    } else {
        let expected = task.members(key);
        let (longest, excuse) = match *task {
            Words::All(length) => (length, format!("is longer than {}", counted(length, "symbol"))),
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
    let parts = Parts { right: right.saturating_sub(wrong.len()), total, unit: "word" };
    wrong.sort_by_key(|finding| finding.note.span);
    wrong.truncate(MOST_NAMED);
    let is_listed =
        |word: &Word| answer.inside.iter().chain(&answer.outside).any(|listed| listed.word == *word);
    let doubt =
        answer.mentioned.iter().find(|listed| !is_listed(&listed.word)).filter(|_| !lacking.is_empty());
    wrong.append(&mut lacking);
    wrong.extend(doubt.map(|listed| {
        let message =
            format!("`{}` was read as part of a remark, but may be meant for the list", spell(&listed.word));
        Finding {
            reveal: Reveal::Counterexample,
            note: Diagnostic::warning(Code::UnclearList, message).at(listed.span),
        }
    }));

    let list = |words: &[Listed]| write_list(words.iter().map(|listed| &listed.word), alphabet);
    let mut understood = format!("in L: {}", list(&answer.inside));
    if !is_one_sided || !answer.outside.is_empty() {
        understood += &format!("\nnot in L: {}", list(&answer.outside));
    }
    Ok(Marking { parts, understood, notes: answer.notes, findings: wrong, review: doubt.is_some() })
}
