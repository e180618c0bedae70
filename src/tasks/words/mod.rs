//! `words`: words in and not in a language, its shortest words, all up to a length, or given ones to classify.

mod classify;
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
    key_source: KeySource::AnyLanguage,
    shared_fields: &["key", "given", "accepts", "rejects"],
    own_fields: &[
        Field::of_type("ask", Kind::Choice(ASKS), "which words to list."),
        COUNT,
        Field::of_type("length", Kind::Count, "list all words up to this length."),
        Field::of_type("words", Kind::Texts, "the words to classify."),
    ],
    read,
};

const ASKS: &[&str] = &["examples", "shortest", "all", "classify"];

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

fn read(fields: &Fields, findings: &mut Findings) -> Option<Arc<dyn Task>> {
    match findings.keep(kind_of_question(fields))? {
        "classify" => Some(Arc::new(classify::read(fields, findings)?)),
        ask => Some(Arc::new(Words { ask: findings.keep(asked(fields, ask))?, key: fields.key.clone() })),
    }
}

/// The field that goes with a value of `ask`.
fn field_of(ask: &str) -> &'static str {
    match ask {
        "all" => "length",
        "classify" => "words",
        _ => "count",
    }
}

fn kind_of_question(fields: &Fields) -> Result<&'static str, Diagnostic> {
    let table = fields.table;
    let choices = Vec::from_iter(ASKS.iter().map(|&name| (name, name)));
    let implied = ["all", "classify"].into_iter().find(|ask| table.get(field_of(ask)).is_some());
    let ask = table.get("ask").map_or(Ok(implied.unwrap_or("examples")), |value| value.choice(&choices))?;
    let own = field_of(ask);
    let other = ASKS
        .iter()
        .map(|other| field_of(other))
        .filter(|&other| other != own)
        .find_map(|other| table.get(other));
    other.map_or(Ok(ask), |value| {
        let message = format!("`ask = \"{ask}\"` takes `{own}`, not `{}`", value.name);
        Err(Diagnostic::error(Code::UnknownField, message)
            .at(value.span())
            .hint("remove it, or change `ask`"))
    })
}

fn asked(fields: &Fields, ask: &str) -> Result<Ask, Diagnostic> {
    let (table, own) = (fields.table, field_of(ask));
    if fields.described.is_some() {
        let error = Diagnostic::error(
            Code::UnboundedDescription,
            "the key cannot be shown to be regular, so its words cannot be listed",
        );
        return Err(error
            .at(table.get("key").map(Value::span))
            .hint("give `words` to classify, or a regular key"));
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

    fn public_fields(&self, _settings: &Settings) -> Vec<(&'static str, toml::Value)> {
        let (ask, number) = match self.ask {
            Ask::Examples(count) => ("examples", count),
            Ask::Shortest(count) => ("shortest", count),
            Ask::All(length) => ("all", length),
        };
        vec![("ask", ask.into()), (field_of(ask), i64::try_from(number).unwrap_or(i64::MAX).into())]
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
