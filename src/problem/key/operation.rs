//! The closure operations that build a key from other keys.

use std::collections::BTreeSet;

use crate::automata::{Alphabet, Dfa, Word};
use crate::diagnostic::{Code, Diagnostic, shown};
use crate::limits::{Budget, Exceeded};
use crate::problem::toml_tree::{Table, Value};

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

/// `reverse(a*b)`, or with each argument indented on its own lines if one has several.
pub(super) fn call(name: &str, arguments: &[String]) -> String {
    let arguments: Vec<&str> = arguments.iter().map(|argument| argument.trim_end()).collect();
    if arguments.iter().any(|argument| argument.contains('\n')) {
        return format!("{name}(\n  {}\n)", arguments.join("\n,\n").replace('\n', "\n  "));
    }
    format!("{name}({})", arguments.join(", "))
}

pub(super) struct Homomorphism<'a> {
    map: Value<'a>,
    entries: Vec<(char, &'a str, Value<'a>)>,
}

impl<'a> Homomorphism<'a> {
    pub fn read(table: Table<'a>, operand: Value) -> Result<Self, Diagnostic> {
        let remedy = "write `map = { 0 = \"ab\", 1 = \"\" }`";
        let map = table.get("map").ok_or_else(|| operand.expected("followed by a `map`").hint(remedy))?;
        let fields = map.table().ok_or_else(|| map.expected("a table").hint(remedy))?.fields();
        let entry = |field: Value<'a>| {
            let symbol = field.name.parse().map_err(|_| field.expected("a single symbol").hint(remedy))?;
            Ok((symbol, field.text()?, field))
        };
        Ok(Self { map, entries: fields.map(entry).collect::<Result<_, Diagnostic>>()? })
    }

    pub fn domain(&self) -> Alphabet {
        Alphabet::new(self.entries.iter().map(|(symbol, ..)| *symbol))
    }

    pub fn range(&self) -> BTreeSet<char> {
        self.entries.iter().flat_map(|(_, word, _)| word.chars()).filter(|&symbol| symbol != 'ε').collect()
    }

    /// The image of each symbol of `source`, over `target`.
    pub fn images(&self, source: &Alphabet, target: &Alphabet) -> Result<Vec<Word>, Diagnostic> {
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
