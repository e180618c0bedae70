//! Symbols as dense indices, and the characters that they stand for.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::Symbol;
use crate::long_symbols;

pub type Word = Vec<Symbol>;

/// Distinct characters, in the order in which words are listed.
///
/// An answer may use characters that its problem does not have. Those *foreign* symbols come last,
/// and neither `Σ` nor a complement ranges over them.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Alphabet {
    /// Shared, since each answer keeps its alphabet.
    table: Arc<Table>,
    proper: usize,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
struct Table {
    characters: Vec<char>,
    /// By code point, as far as the last one in use.
    ascii: Vec<Option<Symbol>>,
    others: FxHashMap<char, Symbol>,
}

impl Table {
    fn push(&mut self, character: char) {
        let symbol = Symbol::new(self.characters.len());
        self.characters.push(character);
        if character.is_ascii() {
            self.ascii.resize(self.ascii.len().max(character as usize + 1), None);
            self.ascii[character as usize] = Some(symbol);
        } else {
            self.others.insert(character, symbol);
        }
    }
}

impl Alphabet {
    /// Keeps the order given and drops repeats.
    pub fn new(characters: impl IntoIterator<Item = char>) -> Self {
        let mut alphabet = Self::default().with_foreign(characters);
        alphabet.proper = alphabet.len();
        alphabet
    }

    /// Each character of `text` is a symbol, except in a list of letters and digits such as `{a, b}`.
    pub fn written(text: &str) -> Self {
        let inner = text.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).unwrap_or(text);
        let items: Vec<&str> = inner.split([',', ' ']).filter(|item| !item.is_empty()).collect();
        let is_symbol = |item: &&str| item.parse().is_ok_and(char::is_alphanumeric);
        let is_list = inner.starts_with(char::is_alphanumeric) && inner.ends_with(char::is_alphanumeric);
        if is_list && items.iter().all(is_symbol) {
            Self::new(items.iter().flat_map(|item| item.chars()))
        } else {
            Self::new(text.chars())
        }
    }

    /// This alphabet, followed by those of `characters` that it lacks.
    pub fn with_foreign(&self, characters: impl IntoIterator<Item = char>) -> Self {
        let mut wider = self.clone();
        for character in characters {
            if !wider.contains(character) {
                Arc::make_mut(&mut wider.table).push(character);
            }
        }
        wider
    }

    pub fn len(&self) -> usize {
        self.table.characters.len()
    }

    pub fn characters(&self) -> &[char] {
        &self.table.characters
    }

    /// The characters that `Σ` stands for.
    pub fn proper(&self) -> &[char] {
        &self.table.characters[..self.proper]
    }

    pub fn foreign(&self) -> &[char] {
        &self.table.characters[self.proper..]
    }

    #[inline]
    pub fn contains(&self, character: char) -> bool {
        self.symbol(character).is_some()
    }

    #[inline]
    pub fn symbol(&self, character: char) -> Option<Symbol> {
        match self.table.ascii.get(character as usize) {
            Some(&symbol) => symbol,
            None if character.is_ascii() => None,
            None => self.table.others.get(&character).copied(),
        }
    }

    #[inline]
    pub fn character(&self, symbol: Symbol) -> char {
        self.table.characters[symbol]
    }

    /// Whether `Σ` ranges over it.
    #[inline]
    pub fn is_proper(&self, symbol: Symbol) -> bool {
        symbol.index() < self.proper
    }

    /// The proper symbols other than `excluded`.
    pub fn all_but<'a>(&'a self, excluded: &'a [char]) -> impl Iterator<Item = Symbol> + 'a {
        Symbol::below(self.proper).filter(|&symbol| !excluded.contains(&self.character(symbol)))
    }

    pub fn has_long_symbols(&self) -> bool {
        self.table.others.keys().copied().any(long_symbols::is_stand_in)
    }

    /// `text` with the stand-in for each long symbol.
    pub fn shorten(&self, text: &str) -> String {
        let (mut short, mut done) = (String::new(), 0);
        for (range, symbol) in long_symbols::find(text, self.proper()) {
            short += &text[done..range.start];
            short.push(symbol);
            done = range.end;
        }
        short + &text[done..]
    }

    /// Each symbol as it is written.
    pub fn spellings(&self) -> Vec<String> {
        self.characters().iter().map(|symbol| long_symbols::spelt(&symbol.to_string()).into_owned()).collect()
    }

    /// The word that `text` spells, or its first character that is no symbol.
    pub fn word(&self, text: &str) -> Result<Word, char> {
        text.chars().map(|character| self.symbol(character).ok_or(character)).collect()
    }

    pub fn spell(&self, word: &[Symbol]) -> String {
        word.iter().map(|&symbol| self.character(symbol)).collect()
    }
}

impl std::fmt::Display for Alphabet {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let symbols: Vec<String> = self.proper().iter().map(char::to_string).collect();
        write!(f, "{{{}}}", symbols.join(", "))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_list_of_letters_and_digits_loses_its_punctuation() {
        for (text, symbols) in [
            ("bab", "ba"),
            ("{a, b}", "ab"),
            ("0,1", "01"),
            ("a,", "a,"),
            (",a", ",a"),
            ("ab,c", "ab,c"),
            ("a,+,b", "a,+b"),
            ("{}", "{}"),
        ] {
            assert_eq!(String::from_iter(Alphabet::written(text).characters()), symbols, "{text}");
        }
    }

    #[test]
    fn foreign_symbols_come_last_and_are_not_in_sigma() {
        let alphabet = Alphabet::written("bαa").with_foreign(['a', 'β', 'c']);
        assert_eq!((alphabet.proper(), alphabet.foreign()), (&['b', 'α', 'a'][..], &['β', 'c'][..]));
        assert_eq!((alphabet.len(), alphabet.to_string()), (5, "{b, α, a}".into()));
        assert_eq!(Vec::from_iter(alphabet.all_but(&['α'])), [0, 2].map(Symbol::new));
    }

    #[test]
    fn long_symbols_are_shortened_and_the_rest_is_kept() {
        let [zeros, pair] = ["00", "[0,1]"].map(|symbol| long_symbols::stand_in(symbol).unwrap());
        let short = Alphabet::new([zeros, pair]).shorten("q00 0000, [0, 1] é");
        assert_eq!(short, format!("q00 {zeros}{zeros}, {pair} é"));
    }

    #[test]
    fn a_word_is_spelt_as_it_was_read() {
        let alphabet = Alphabet::written("bαa");
        let word = [2, 1, 0, 2].map(Symbol::new);
        assert_eq!(alphabet.word("aαba"), Ok(word.to_vec()));
        assert_eq!(alphabet.spell(&word), "aαba");
        assert_eq!(["a0z", "az", "aβ"].map(|text| alphabet.word(text)), [Err('0'), Err('z'), Err('β')]);
    }
}
