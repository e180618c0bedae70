//! `ask = "classify"`: whether each of some given words is in the language, which need not be regular.

use super::TYPE;
use crate::automata::Word;
use crate::diagnostic::{Code, Diagnostic, shown};
use crate::limits::Limits;
use crate::notation::lists::{Listed, Members, read_members, read_replies, write_list, write_word};
use crate::problem::credit::Parts;
use crate::problem::key::withheld;
use crate::problem::toml_tree::Findings;
use crate::problem::{Answer, Reveal, Settings, examples};
use crate::tasks::assessment::{Assessment, Finding, Understood};
use crate::tasks::marker::{Marker, Refusal};
use crate::tasks::problem_type::Fields;
use crate::tasks::task::{Sample, Task};
use crate::tasks::word_count::MOST;

#[derive(Debug)]
pub struct Classify {
    words: Vec<Word>,
    /// For each word; `None` in a student's copy.
    key: Option<Vec<bool>>,
}

pub fn read(fields: &Fields, findings: &mut Findings) -> Option<Classify> {
    let list = findings.keep(fields.table.require("words", "ab"))?;
    let words = list.items().into_iter().map(|item| examples::word(item, &fields.settings.alphabet));
    let words: Vec<Word> = findings.keep(words.collect())?;
    let is_repeated = || words.iter().enumerate().any(|(place, word)| words[..place].contains(word));
    if !(1..=MOST).contains(&words.len()) || is_repeated() {
        return findings.keep(Err(list.expected(&format!("a list of 1 to {MOST} different words"))));
    }
    let key: Result<Option<Vec<bool>>, _> =
        words.iter().map(|word| fields.accepts(word).transpose()).collect();
    Some(Classify {
        key: findings.keep(key.map_err(|exceeded| Diagnostic::from(exceeded).at(list.span())))?,
        words,
    })
}

impl Classify {
    fn table(&self, replies: impl Iterator<Item = Option<bool>>, settings: &Settings) -> String {
        let line = |(word, reply): (&Word, Option<bool>)| {
            let reply = reply.map_or("not answered", |belongs| if belongs { "yes" } else { "no" });
            format!("{}: {reply}", write_word(word, &settings.alphabet))
        };
        Vec::from_iter(self.words.iter().zip(replies).map(line)).join("\n")
    }

    /// A list of only the members says no to the rest.
    fn replies<'a>(&'a self, answer: &'a Members) -> impl Iterator<Item = Option<bool>> {
        self.words.iter().map(|word| {
            match [&answer.inside, &answer.outside].map(|side| side.iter().any(|listed| listed.word == *word))
            {
                [true, true] => None,
                [false, false] => answer.outside.is_empty().then_some(false),
                [belongs, _] => Some(belongs),
            }
        })
    }
}

impl Task for Classify {
    fn instructions(&self, settings: &Settings) -> Vec<(&'static str, String)> {
        let task = "Say of each word whether it is in the language: one word a line, with `yes` or `no`.";
        vec![
            ("Words", format!("`{}`", write_list(&self.words, &settings.alphabet))),
            ("Task", task.to_owned()),
        ]
    }

    fn shows_examples(&self) -> bool {
        false
    }

    fn samples(&self, _settings: &Settings, _limits: &Limits) -> Vec<Sample> {
        vec![Sample::of_type("words to classify", "xy: yes\nyxx: no")]
    }

    fn public_fields(&self, settings: &Settings) -> Vec<(&'static str, toml::Value)> {
        let words = Vec::from_iter(self.words.iter().map(|word| settings.alphabet.spell(word)));
        vec![("ask", "classify".into()), ("words", words.into())]
    }

    fn asks_for(&self, settings: &Settings) -> Option<String> {
        let members = self.words.iter().zip(self.key.as_ref()?).filter(|(_, belongs)| **belongs);
        Some(format!(
            "{} to classify (in: {})",
            TYPE.name,
            write_list(members.map(|(word, _)| word), &settings.alphabet)
        ))
    }

    fn solution(&self, settings: &Settings, _limits: &Limits) -> Option<String> {
        Some(self.table(self.key.as_ref()?.iter().copied().map(Some), settings))
    }
}

impl Marker for Classify {
    type Reading = Members;

    fn read(&self, answer: &Answer, settings: &Settings, limits: &Limits) -> Result<Members, Refusal> {
        let (text, alphabet, context) = (answer.text(), &settings.alphabet, &settings.context(limits));
        let members = match read_replies(text, &self.words, alphabet, context)? {
            Some(members) => members,
            None => read_members(text, alphabet, context, false)
                .or_else(|_| read_members(text, alphabet, context, true))?,
        };
        let is_stray = |listed: &&Listed| !self.words.contains(&listed.word);
        if let Some(stray) = members.inside.iter().chain(&members.outside).find(is_stray) {
            let message =
                format!("`{}` is not one of the words that were given", shown(&alphabet.spell(&stray.word)));
            return Err(Diagnostic::error(Code::UnclearList, message)
                .at(stray.span)
                .hint("copy each word as it is given")
                .into());
        }
        Ok(members)
    }

    fn mark(
        &self,
        answer: &mut Members,
        settings: &Settings,
        _limits: &Limits,
    ) -> Result<Assessment, Refusal> {
        let key = self.key.as_ref().ok_or_else(withheld)?;
        let mut findings = Vec::new();
        for ((word, &belongs), reply) in self.words.iter().zip(key).zip(self.replies(answer)) {
            let (code, fault) = match reply {
                None => (Code::MissingWord, "has no one answer"),
                Some(reply) if reply == belongs => continue,
                Some(true) => (Code::NotInLanguage, "is not in the language"),
                Some(false) => (Code::InLanguage, "is in the language"),
            };
            let note =
                Diagnostic::error(code, format!("`{}` {fault}", shown(&settings.alphabet.spell(word))));
            findings.push(Finding { reveal: Reveal::Counterexample, note });
        }
        let members = key.iter().filter(|&&belongs| belongs).count();
        let parts = Parts::of_replies(key.len() - findings.len(), key.len(), members, "word");
        // In a copy of the whole list, the members may be in bold.
        let is_copy = answer.inside.len() == key.len() && answer.outside.is_empty();
        let review = !findings.is_empty() && (is_copy || !answer.mentioned.is_empty());
        Ok(Assessment::by_parts(parts, findings, review, settings))
    }

    fn restate(&self, answer: Members, settings: &Settings) -> (Understood, Vec<Diagnostic>) {
        (Understood::Text(self.table(self.replies(&answer), settings)), answer.notes)
    }
}
