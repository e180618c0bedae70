//! `words`: words in and not in a language, its shortest words, or all up to a length.

mod mark;

use std::sync::Arc;

use super::problem_type::{Fields, KeySource, Type};
use super::task::{Sample, Task};
use super::word_count::{self, COUNT, MOST};
use crate::automata::{Dfa, Word};
use crate::diagnostic::{Code, Diagnostic, counted};
use crate::limits::Limits;
use crate::notation::lists::write_list;
use crate::problem::field::{Field, Kind};
use crate::problem::toml_tree::{Findings, Value};
use crate::problem::{Key, Settings};

pub const TYPE: Type = Type {
    name: "words",
    key_source: KeySource::KeyOrGiven,
    shared_fields: &["key", "given", "accepts", "rejects"],
    own_fields: &[
        Field::of_type("ask", Kind::Choice(ASKS), "which words to list."),
        COUNT,
        Field::of_type("length", Kind::Count, "list all words up to this length."),
    ],
    read: |fields, findings| Some(Arc::new(read(fields, findings)?)),
};

const ASKS: &[&str] = &["examples", "shortest", "all"];

#[derive(Debug)]
struct Words {
    ask: Ask,
    /// `None` in a student's copy.
    key: Option<Arc<Key>>,
}

#[derive(Clone, Copy, Debug)]
enum Ask {
    /// This many in the language, and as many outside it.
    Examples(usize),
    Shortest(usize),
    /// Every word up to this length.
    All(usize),
}

fn read(fields: &Fields, findings: &mut Findings) -> Option<Words> {
    Some(Words { ask: findings.keep(asked(fields))?, key: fields.key.clone() })
}

fn asked(fields: &Fields) -> Result<Ask, Diagnostic> {
    let table = fields.table;
    let choices = Vec::from_iter(ASKS.iter().map(|&name| (name, name)));
    let implied = if table.get("length").is_some() { "all" } else { "examples" };
    let ask = table.get("ask").map_or(Ok(implied), |value| value.choice(&choices))?;
    let (own, other) = if ask == "all" { ("length", "count") } else { ("count", "length") };
    if let Some(value) = table.get(other) {
        return Err(Diagnostic::error(
            Code::UnknownField,
            format!("`ask = \"{ask}\"` takes `{own}`, not `{other}`"),
        )
        .at(value.span())
        .hint("remove it, or change `ask`"));
    }
    let count = || table.get("count").map_or(Ok(3), |value| word_count::count(value, 1));
    let words = match (ask, table.get("length")) {
        ("examples", _) => Ask::Examples(count()?),
        ("shortest", _) => Ask::Shortest(count()?),
        (_, Some(length)) => Ask::All(length.whole_number()?),
        (_, None) => {
            return Err(Diagnostic::error(Code::MissingField, "`ask = \"all\"` needs a `length`")
                .at(table.get("ask").map(Value::span))
                .hint("add a line such as `length = 3`"));
        }
    };
    let Some(key) = &fields.key else { return Ok(words) };
    words
        .obstacle(&key.minimal)
        .map_or(Ok(words), |error| Err(error.at(table.get(own).map_or(key.span, Value::span))))
}

impl Ask {
    /// Why no answer can be right.
    fn obstacle(self, key: &Dfa) -> Option<Diagnostic> {
        let too_few = |language: &Dfa, count: usize, place: &str| {
            let found = language.first_words(count).len();
            let message = format!(
                "no answer can list {} {place} the language: there are {found}",
                counted(count, "word")
            );
            let remedy = match found {
                0 => "correct the key, or ask something else".to_owned(),
                _ => format!("set `count = {found}` or less"),
            };
            (found < count).then(|| Diagnostic::error(Code::ImpossibleRule, message).hint(remedy))
        };
        match self {
            Self::Examples(count) => {
                too_few(key, count, "in").or_else(|| too_few(&key.complement(), count, "outside"))
            }
            Self::Shortest(count) => too_few(key, count, "in"),
            Self::All(length) => {
                let excess =
                    key.first_words(MOST + 1).get(MOST).map(Vec::len).filter(|&excess| excess <= length)?;
                let message = format!(
                    "the language has more than {MOST} words up to length {length}, too many to list"
                );
                let remedy = format!("set `length = {}` or less", excess.saturating_sub(1));
                Some(Diagnostic::error(Code::ImpossibleRule, message).hint(remedy))
            }
        }
    }

    /// The first words of the language that make a right answer.
    fn members(self, key: &Dfa) -> Vec<Word> {
        match self {
            Self::Examples(count) | Self::Shortest(count) => key.first_words(count),
            Self::All(length) => {
                key.first_words(MOST).into_iter().filter(|word| word.len() <= length).collect()
            }
        }
    }
}

impl Task for Words {
    fn key(&self) -> Option<&Key> {
        self.key.as_deref()
    }

    fn instructions(&self, _settings: &Settings) -> Vec<(&'static str, String)> {
        let task = match self.ask {
            Ask::Examples(count) => format!(
                "List {} in the language after `in L:`, and {count} outside it after `not in L:`.",
                counted(count, "word")
            ),
            Ask::Shortest(1) => "Give a shortest word of the language.".to_owned(),
            Ask::Shortest(count) => {
                format!(
                    "List the {count} shortest words of the language. Among words of one length, any will do."
                )
            }
            Ask::All(length) => {
                format!("List every word of the language of length at most {length}, or write `none`.")
            }
        };
        vec![("Task", task)]
    }

    /// A student could hand in the listed examples as their answer.
    fn shows_examples(&self) -> bool {
        false
    }

    fn samples(&self, _settings: &Settings, _limits: &Limits) -> Vec<Sample> {
        let text = match self.ask {
            Ask::Examples(_) => "in L: ε, xy, xxy\nnot in L: y, yx, xyx",
            _ => "ε, xy, xxy",
        };
        vec![Sample::of_type(TYPE.name, text)]
    }

    fn public_fields(&self) -> Vec<(&'static str, toml::Value)> {
        let (ask, field, number) = match self.ask {
            Ask::Examples(count) => ("examples", "count", count),
            Ask::Shortest(count) => ("shortest", "count", count),
            Ask::All(length) => ("all", "length", length),
        };
        vec![("ask", ask.into()), (field, i64::try_from(number).unwrap_or(i64::MAX).into())]
    }

    fn solution(&self, settings: &Settings, _limits: &Limits) -> Option<String> {
        let (key, alphabet) = (&self.key()?.minimal, &settings.alphabet);
        let inside = write_list(&self.ask.members(key), alphabet);
        let Ask::Examples(count) = self.ask else { return Some(inside) };
        let outside = write_list(&key.complement().first_words(count), alphabet);
        let colon = if alphabet.contains(':') { "\n" } else { ": " };
        Some(format!("in L{colon}{inside}\nnot in L{colon}{outside}"))
    }
}
