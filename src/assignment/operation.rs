//! Keys that are built from other keys by a closure operation.

use std::collections::BTreeSet;

use super::Key;
use super::key::KeyReader;
use super::toml_tree::{Table, Value};
use crate::automata::{Alphabet, Dfa, Word};
use crate::diagnostic::{Code, Diagnostic, shown};
use crate::limits::{Budget, Exceeded};

type Unary = fn(&Dfa, &mut Budget) -> Result<Dfa, Exceeded>;
type Binary = fn(&Dfa, &Dfa, &mut Budget) -> Result<Dfa, Exceeded>;

pub const UNARY: &[(&str, Unary)] = &[
    ("reverse", |dfa, budget| dfa.reverse().determinise(budget)),
    ("complement", |dfa, _| Ok(dfa.complement())),
    ("star", |dfa, budget| dfa.star().determinise(budget)),
    ("prefixes", |dfa, _| Ok(dfa.prefixes())),
    ("suffixes", |dfa, budget| dfa.suffixes().determinise(budget)),
    ("half", Dfa::half),
];

/// They take a list, and work from its left.
pub const BINARY: &[(&str, Binary)] = &[
    ("union", Dfa::union),
    ("intersection", Dfa::intersection),
    ("difference", Dfa::difference),
    ("concatenation", |first, second, budget| first.concatenation(second).determinise(budget)),
    ("quotient", Dfa::right_quotient),
];

/// The fields of a key that is a table.
pub fn fields() -> Vec<&'static str> {
    let operations = UNARY.iter().map(|(name, _)| *name).chain(BINARY.iter().map(|(name, _)| *name));
    operations.chain(["image", "preimage", "map", "file"]).collect()
}

impl KeyReader<'_> {
    /// `operand` is the field of `table` that names the operation.
    pub(super) fn operation(&mut self, table: Table, operand: Value, alphabet: &Alphabet) -> Option<Key> {
        let budget = &mut Budget::new(self.context.limits);
        let (dfa, arguments) = if let Some((_, apply)) = UNARY.iter().find(|(name, _)| *name == operand.name)
        {
            let key = self.any(operand, alphabet)?;
            (apply(&key.minimal, budget), vec![key.text])
        } else if let Some((_, apply)) = BINARY.iter().find(|(name, _)| *name == operand.name) {
            if !operand.is_list() || operand.items().is_empty() {
                self.findings.push(operand.expected("a list of keys").hint("write `[\"a*\", \"b*\"]`"));
                return None;
            }
            let keys: Vec<Option<Key>> =
                operand.items().into_iter().map(|item| self.any(item, alphabet)).collect();
            let keys: Vec<Key> = keys.into_iter().collect::<Option<_>>()?;
            let first = Dfa::clone(&keys[0].minimal);
            let dfa =
                keys[1..].iter().try_fold(first, |dfa, key| apply(&dfa.minimise(), &key.minimal, budget));
            (dfa, keys.into_iter().map(|key| key.text).collect())
        } else {
            let map = self.findings.keep(Homomorphism::read(table, operand))?;
            let (source, target) = match operand.name {
                "image" => (&map.domain(), alphabet),
                _ => (alphabet, &self.preimage_alphabet(operand, &map)),
            };
            let images = self.findings.keep(map.images(source, target))?;
            let key = self.any(operand, if operand.name == "image" { source } else { target })?;
            let dfa = match operand.name {
                "image" => {
                    key.minimal.image(&images, target.len(), budget).and_then(|nfa| nfa.determinise(budget))
                }
                _ => Ok(key.minimal.preimage(&images)),
            };
            (dfa, vec![key.text, map.to_string()])
        };
        let dfa = self.findings.keep(dfa.map_err(|exceeded| Diagnostic::from(exceeded).at(table.span)))?;
        Some(Key {
            minimal: dfa.minimise(),
            text: call(operand.name, &arguments),
            written: None,
            span: table.span,
        })
    }

    /// The symbols that the key and the map's values use.
    fn preimage_alphabet(&self, key: Value, map: &Homomorphism) -> Alphabet {
        let mut symbols = map.range();
        let known = Alphabet::new(symbols.iter().copied());
        let mut pending = vec![key];
        while let Some(value) = pending.pop() {
            let Some(table) = value.table() else {
                match value.text() {
                    Ok(text) => symbols.extend(self.symbols_in(text, &known)),
                    Err(_) if value.is_list() => pending.extend(value.items()),
                    Err(_) => {}
                }
                continue;
            };
            for field in table.fields() {
                match (field.name, Homomorphism::read(table, field)) {
                    ("image", Ok(inner)) => symbols.extend(inner.range()),
                    ("preimage", Ok(inner)) => symbols.extend(inner.domain().characters()),
                    ("file", _) => {
                        let text = field.text().and_then(self.environment.read_file).unwrap_or_default();
                        symbols.extend(self.symbols_in(&text, &known));
                    }
                    ("map", _) => {}
                    _ => pending.push(field),
                }
            }
        }
        Alphabet::new(symbols)
    }
}

/// `reverse(a*b)`, or with each argument indented on its own lines if one has several.
fn call(name: &str, arguments: &[String]) -> String {
    let arguments: Vec<&str> = arguments.iter().map(|argument| argument.trim_end()).collect();
    if arguments.iter().any(|argument| argument.contains('\n')) {
        return format!("{name}(\n  {}\n)", arguments.join("\n,\n").replace('\n', "\n  "));
    }
    format!("{name}({})", arguments.join(", "))
}

struct Homomorphism<'a> {
    map: Value<'a>,
    entries: Vec<(char, &'a str, Value<'a>)>,
}

impl<'a> Homomorphism<'a> {
    fn read(table: Table<'a>, operand: Value) -> Result<Self, Diagnostic> {
        let remedy = "write `map = { 0 = \"ab\", 1 = \"\" }`";
        let map = table.get("map").ok_or_else(|| operand.expected("followed by a `map`").hint(remedy))?;
        let fields = map.table().ok_or_else(|| map.expected("a table").hint(remedy))?.fields();
        let entry = |field: Value<'a>| {
            let symbol = field.name.parse().map_err(|_| field.expected("a single symbol").hint(remedy))?;
            Ok((symbol, field.text()?, field))
        };
        Ok(Self { map, entries: fields.map(entry).collect::<Result<_, Diagnostic>>()? })
    }

    fn domain(&self) -> Alphabet {
        Alphabet::new(self.entries.iter().map(|(symbol, ..)| *symbol))
    }

    fn range(&self) -> BTreeSet<char> {
        self.entries.iter().flat_map(|(_, word, _)| word.chars()).filter(|&symbol| symbol != 'ε').collect()
    }

    /// The image of each symbol of `source`, over `target`.
    fn images(&self, source: &Alphabet, target: &Alphabet) -> Result<Vec<Word>, Diagnostic> {
        let foreign = |symbol, alphabet: &Alphabet, field: &Value| {
            Diagnostic::error(Code::ForeignSymbol, format!("`{symbol}` is not in the alphabet {alphabet}"))
                .at(field.span())
                .hint("correct the map, or add to `alphabet`")
        };
        if let Some((symbol, _, field)) = self.entries.iter().find(|(symbol, ..)| !source.contains(*symbol)) {
            return Err(foreign(*symbol, source, field));
        }
        let image = |symbol: &char| match self.entries.iter().find(|(known, ..)| known == symbol) {
            Some((_, "ε", _)) if !target.contains('ε') => Ok(Word::new()),
            Some((_, word, field)) => target.word(word).map_err(|symbol| foreign(symbol, target, field)),
            None => Err(self
                .map
                .expected(&format!("given for `{symbol}` too"))
                .hint("map every symbol of the alphabet")),
        };
        source.characters().iter().map(image).collect()
    }
}

impl std::fmt::Display for Homomorphism<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let entries: Vec<String> =
            self.entries.iter().map(|(symbol, word, _)| format!("{symbol} ↦ {}", shown(word))).collect();
        write!(f, "{{{}}}", entries.join(", "))
    }
}
