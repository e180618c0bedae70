//! Marks words that should be pairwise distinguishable. A word counts if no other shares its state of the
//! minimal DFA, so a longer list is no safer.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Finding, Marking};
use crate::assignment::task::distinguish::Distinguish;
use crate::assignment::{Problem, Reveal};
use crate::automata::{Dfa, State, Word};
use crate::diagnostic::{Code, Diagnostic, counted, shown};
use crate::grading::credit::Parts;
use crate::limits::Limits;
use crate::notation::lists::{Listed, read_prefixes, write_list};

pub fn mark(
    task: &Distinguish,
    problem: &Problem,
    text: &str,
    limits: &Limits,
) -> Result<Marking, Diagnostic> {
    let (key, alphabet) = (&problem.key.minimal, &problem.alphabet);
    let answer = read_prefixes(text, alphabet, &problem.context(limits))?;
    let spell = |listed: &Listed| shown(&alphabet.spell(&listed.word)).to_owned();
    let mut findings = Vec::new();
    let mut classes: FxHashMap<State, Vec<&Listed>> = FxHashMap::default();
    for listed in &answer.words {
        let class = classes.entry(key.run(Dfa::START, &listed.word)).or_default();
        if let Some(twin) = class.first().filter(|_| findings.is_empty()) {
            let message = format!(
                "no suffix tells `{}` and `{}` apart: whatever follows, both are in the language or neither is",
                spell(twin),
                spell(listed)
            );
            let note = Diagnostic::error(Code::Indistinguishable, message).at(listed.span);
            findings.push(Finding { reveal: Reveal::Counterexample, note });
        }
        class.push(listed);
    }
    let words: Vec<Word> = answer.words.iter().map(|listed| listed.word.clone()).collect();
    let is_short = words.len() < task.count;
    if is_short {
        let message = format!(
            "the answer has {}, and the problem asks for {}",
            counted(words.len(), "different word"),
            task.count
        );
        findings
            .push(Finding { reveal: Reveal::Verdict, note: Diagnostic::error(Code::TooFewWords, message) });
    }
    let is_sound = |first: &[Word]| {
        first.iter().map(|word| key.run(Dfa::START, word)).collect::<FxHashSet<_>>().len() == first.len()
    };
    let spare =
        answer.words.get(task.count).filter(|_| !findings.is_empty() && is_sound(&words[..task.count]));
    if let Some(listed) = spare {
        let message = format!("the list is right up to `{}`, which may be meant as a suffix", spell(listed));
        let note = Diagnostic::warning(Code::UnclearList, message).at(listed.span);
        findings.push(Finding { reveal: Reveal::Counterexample, note });
    }
    let doubt = answer.mentioned.first().filter(|_| is_short);
    if let Some(listed) = doubt {
        let message =
            format!("`{}` was read as part of the explanation, but may be meant for the list", spell(listed));
        findings.push(Finding {
            reveal: Reveal::Verdict,
            note: Diagnostic::warning(Code::UnclearList, message).at(listed.span),
        });
    }
    if findings.is_empty() {
        let pairs = Distinguish::suffixes(&words, problem, limits);
        let note =
            Diagnostic::note(Code::Suffixes, format!("the words are told apart: {}", pairs.join("; ")));
        findings.extend((!pairs.is_empty()).then_some(Finding { reveal: Reveal::Counterexample, note }));
    }
    let alone = if words.len() < 2 { 0 } else { classes.values().filter(|class| class.len() == 1).count() };
    Ok(Marking {
        parts: Parts { right: alone, total: task.count.max(words.len()), unit: "word" },
        understood: write_list(&words, alphabet),
        review: doubt.or(spare).is_some(),
        notes: answer.notes,
        findings,
    })
}
