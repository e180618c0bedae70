//! Keys: text, a file, an operation on keys, or a list of keys that must agree.

use std::collections::BTreeSet;

use super::toml_tree::{Findings, Table, Value};
use super::{Environment, Key, doubts, operation};
use crate::automata::{Alphabet, Dfa, MinimalDfa};
use crate::diagnostic::{Code, Diagnostic, Excerpt, Severity, Span, shown};
use crate::language::Language;
use crate::limits::Budget;
use crate::notation::{self, Context};

pub fn read(
    value: Value,
    alphabet: &Alphabet,
    context: &Context,
    environment: &Environment,
    findings: &mut Findings,
) -> Option<Key> {
    let key = KeyReader { context, environment, findings, is_confirmed: false }.any(value, alphabet)?;
    doubts::about_language(&key, alphabet).into_iter().for_each(|doubt| findings.push(doubt));
    Some(key)
}

pub(super) struct KeyReader<'a> {
    pub context: &'a Context<'a>,
    pub environment: &'a Environment<'a>,
    pub findings: &'a mut Findings,
    /// Whether another key must agree with the one being read, which settles how its `+` was meant.
    is_confirmed: bool,
}

impl KeyReader<'_> {
    pub fn any(&mut self, value: Value, alphabet: &Alphabet) -> Option<Key> {
        if value.is_list() {
            return self.agreeing(value, alphabet);
        }
        if let Ok(text) = value.text() {
            return self.written(text, value.span(), alphabet, |diagnostic| {
                value.locate(text, diagnostic.about("key"))
            });
        }
        let remedy =
            "write `key = \"(0|1)*00\"`, `key = { file = \"keys/q1.jff\" }` or `key = { reverse = \"0*1\" }`";
        let table = value.table().ok_or_else(|| value.expected("text, a table or a list").hint(remedy));
        let table = self.findings.keep(table)?;
        let field = self.sole_field(table, remedy)?;
        if field.name == "file" { self.file(field, alphabet) } else { self.operation(table, field, alphabet) }
    }

    fn sole_field<'t>(&mut self, table: Table<'t>, remedy: &str) -> Option<Value<'t>> {
        let known = operation::fields();
        table.refuse_unknown(&known, self.findings);
        if table.fields().any(|field| !known.contains(&field.name)) {
            return None;
        }
        let takes_map = table.get("image").or(table.get("preimage")).is_some();
        let fields: Vec<Value> = table.fields().filter(|field| !(takes_map && field.name == "map")).collect();
        let error = || Diagnostic::error(Code::BadValue, "a key's table must name one file or one operation");
        self.findings.keep(match fields[..] {
            [field] if field.name != "map" => Ok(field),
            _ => Err(error().at(table.span).hint(remedy).hint("to combine operations, nest them")),
        })
    }

    fn file(&mut self, value: Value, alphabet: &Alphabet) -> Option<Key> {
        let path = self.findings.keep(value.text())?;
        let text = (self.environment.read_file)(path).map_err(|error| error.at(value.span()));
        let text = self.findings.keep(text)?;
        self.written(&text, value.span(), alphabet, |diagnostic| {
            let place = diagnostic.span.map(|span| Excerpt::new(&text, span));
            let place = place.map(|place| format!(":{}:{}", place.line, place.column)).unwrap_or_default();
            diagnostic.about(format!("{path}{place}")).at(value.span())
        })
    }

    /// The symbols of a text whose alphabet is not settled yet; none if it is unreadable.
    pub fn symbols_in(&self, text: &str, known: &Alphabet) -> BTreeSet<char> {
        let read = |alphabet| notation::read(text, &Context { alphabet, ..*self.context });
        read(Some(known))
            .or_else(|_| read(None))
            .map(|reading| reading.language.symbols())
            .unwrap_or_default()
    }

    /// `locate` moves a diagnostic about `text` into the TOML, within `span`.
    fn written(
        &mut self,
        text: &str,
        span: Span,
        alphabet: &Alphabet,
        locate: impl Fn(Diagnostic) -> Diagnostic,
    ) -> Option<Key> {
        let context = &Context { alphabet: Some(alphabet), ..*self.context };
        let reading = self.findings.keep(notation::read(text, context).map_err(&locate))?;
        for note in reading.notes {
            self.findings.push(locate(note));
        }
        let language = reading.language;
        let compile = || {
            let budget = &mut Budget::new(context.limits);
            let foreign = language.foreign_symbols(alphabet, budget)?;
            if let Some(note) = language.foreign_note(&foreign, alphabet) {
                return Err(note
                    .with_severity(Severity::Error)
                    .hint("correct the key, or add to `alphabet`"));
            }
            Ok(language.to_minimal(alphabet, budget)?)
        };
        let minimal = self.findings.keep(compile().map_err(&locate))?;
        let key = Key { minimal, text: notation::write(&language, alphabet), written: Some(language), span };
        let other = reading.other_plus.filter(|_| !self.is_confirmed);
        if let Some(doubt) =
            other.and_then(|other| doubts::about_plus(&key, &other, alphabet, context.limits))
        {
            self.findings.push(locate(doubt));
        }
        Some(key)
    }

    fn agreeing(&mut self, list: Value, alphabet: &Alphabet) -> Option<Key> {
        let items = list.items();
        if items.is_empty() {
            self.findings.push(list.expected("at least one key"));
        }
        let was_confirmed = self.is_confirmed;
        self.is_confirmed |= items.len() > 1;
        let mut keys = items.iter().map(|&item| self.any(item, alphabet)).collect::<Vec<_>>().into_iter();
        self.is_confirmed = was_confirmed;
        let mut first = keys.next()??;
        for other in keys.flatten() {
            if other.minimal != first.minimal {
                let error = self.disagreement(&first.minimal, &other.minimal, alphabet);
                self.findings.push(error.at(other.span));
            } else if !matches!(first.written, Some(Language::Regex(_))) {
                // A model regex is the hardest form to construct, so one that is written is kept.
                first.written = other.written.or(first.written);
            }
        }
        Some(first)
    }

    fn disagreement(&self, first: &MinimalDfa, other: &MinimalDfa, alphabet: &Alphabet) -> Diagnostic {
        let difference = match first.compare(other, 1, &mut Budget::new(self.context.limits)) {
            Ok(difference) => difference,
            Err(exceeded) => return Diagnostic::from(exceeded).about("the keys disagree"),
        };
        let sides = [(difference.only_first, "the first key"), (difference.only_second, "this key")];
        let facts = sides.iter().filter_map(|(words, side)| {
            Some(format!("only {side} accepts `{}`", shown(&alphabet.spell(words.first()?))))
        });
        let message = format!("the keys disagree: {}", facts.collect::<Vec<_>>().join(", and "));
        Diagnostic::error(Code::KeysDisagree, message)
            .hint("try the word against the prompt, and correct the key that fails")
    }
}

impl Key {
    /// The empty language, for a problem that has no key.
    pub(super) fn stand_in(alphabet: &Alphabet) -> Self {
        let minimal = Dfa::universal(alphabet.len(), alphabet.len()).complement().minimise();
        Self { minimal, text: String::new(), written: None, span: Span::default() }
    }
}
