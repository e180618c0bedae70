//! Marks words that should be pairwise distinguishable. A word counts if no other shares its state of the
//! minimal DFA, so a longer list is no safer.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Distinguish, suffixes};
use crate::automata::{Dfa, State, Word};
use crate::diagnostic::{Code, Diagnostic, counted, shown};
use crate::limits::Limits;
use crate::notation::lists::{Listed, Prefixes, read_prefixes, write_list};
use crate::problem::credit::Parts;
use crate::problem::key::withheld;
use crate::problem::{Answer, Reveal, Settings};
use crate::tasks::assessment::{Assessment, Finding, Understood};
use crate::tasks::marker::{Marker, Refusal};

impl Marker for Distinguish {
    type Reading = Prefixes;

    fn read(&self, answer: &Answer, settings: &Settings, limits: &Limits) -> Result<Self::Reading, Refusal> {
        Ok(read_prefixes(answer.text(), &settings.alphabet, &settings.context(limits))?)
    }

    fn mark(
        &self,
        answer: &mut Self::Reading,
        settings: &Settings,
        limits: &Limits,
    ) -> Result<Assessment, Refusal> {
        let (key, alphabet) = (&self.key.as_ref().ok_or_else(withheld)?.minimal, &settings.alphabet);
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
        let is_short = words.len() < self.count;
        if is_short {
            let message = format!(
                "the answer has {}, and the problem asks for {}",
                counted(words.len(), "different word"),
                self.count
            );
            findings.push(Finding {
                reveal: Reveal::Verdict,
                note: Diagnostic::error(Code::TooFewWords, message),
            });
        }
        let is_sound = |first: &[Word]| {
            first.iter().map(|word| key.run(Dfa::START, word)).collect::<FxHashSet<_>>().len() == first.len()
        };
        let spare =
            answer.words.get(self.count).filter(|_| !findings.is_empty() && is_sound(&words[..self.count]));
        if let Some(listed) = spare {
            let message =
                format!("the list is right up to `{}`, which may be meant as a suffix", spell(listed));
            let note = Diagnostic::warning(Code::UnclearList, message).at(listed.span);
            findings.push(Finding { reveal: Reveal::Counterexample, note });
        }
        let doubt = answer.mentioned.first().filter(|_| is_short);
        if let Some(listed) = doubt {
            let message = format!(
                "`{}` was read as part of the explanation, but may be meant for the list",
                spell(listed)
            );
            findings.push(Finding {
                reveal: Reveal::Verdict,
                note: Diagnostic::warning(Code::UnclearList, message).at(listed.span),
            });
        }
        if findings.is_empty() {
            let pairs = suffixes(&words, key, alphabet, limits);
            let note =
                Diagnostic::note(Code::Suffixes, format!("the words are told apart: {}", pairs.join("; ")));
            findings.extend((!pairs.is_empty()).then_some(Finding { reveal: Reveal::Counterexample, note }));
        }
        let alone =
            if words.len() < 2 { 0 } else { classes.values().filter(|class| class.len() == 1).count() };
        let parts = Parts::new(alone, self.count.max(words.len()), "word");
        // Of short words picked blindly, about two, or half, have a state to themselves.
        let parts = parts.beyond(2.max(self.count / 2));
        Ok(Assessment::by_parts(parts, findings, doubt.or(spare).is_some(), settings))
    }

    fn restate(&self, answer: Prefixes, settings: &Settings) -> (Understood, Vec<Diagnostic>) {
        let words = answer.words.iter().map(|listed| &listed.word);
        (Understood::Text(write_list(words, &settings.alphabet)), answer.notes)
    }
}
