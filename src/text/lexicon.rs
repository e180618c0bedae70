//! What the words of human languages mean to a reader. The words themselves are in `lexicon/`, a file a language.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// The name and the text of each file in `lexicon/`, as `build.rs` found them.
const FILES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/lexicon.rs"));

/// Declares each sense once: its variant, and its key in the files. `lexicon/en.toml` explains them.
macro_rules! senses {
    ($($variant:ident $key:literal)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Sense {
            $($variant,)*
            /// Of no word.
            Unknown,
        }

        const KEYS: &[(&str, Sense)] = &[$(($key, Sense::$variant)),*];
    };
}

senses! {
    Numbers "problem"
    Part "part"
    Homework "homework"
    Points "points"
    Page "page"
    Figure "figure"
    Command "command"
    Pledge "pledge"

    Answer "answer"
    Own "own"
    Expression "expression"
    Concludes "concludes"
    Introduces "introduces"
    Explains "explains"
    Example "example"
    Defines "defines"
    Where "where"
    Restates "restates"
    Rival "rival"
    Rules "rules"

    Amends "amends"
    Alters "alters"
    Also "also"
    Negates "negates"
    Describes "describes"
    Refers "refers"
    Below "below"
    Continues "continues"
    Repeats "repeats"
    Partial "partial"
    Demands "demands"
    EmptyWord "empty-word"
    Everything "everything"
    Admits "admits"
    Succeeds "succeeds"
    Short "short"

    And "and"
    Or "or"
    Is "is"
    Yes "yes"
    No "no"
    Not "not"
    False "false"
    Nothing "nothing"
    Void "void"
    Empty "empty"
    Filler "filler"
    Both "both"
    Only "only"
    Any "any"
    Others "others"
    Word "word"

    Article "article"
    ShortAnd "short-and"
    ShortOr "short-or"
    ShortIs "short-is"
    ShortTo "short-to"

    Start "start"
    Accepting "accepting"
    State "state"
    States "states"
    Alphabet "alphabet"
    Transitions "transitions"
    Machine "machine"
    Input "input"
    Current "current"
    Next "next"
    Remark "remark"
    Output "output"
    On "on"
    If "if"
    In "in"
    Go "go"
    Stay "stay"
    Loop "loop"
    Dead "dead"
    Means "means"
    Noise "noise"
    Stack "stack"
    EmptyStack "empty-stack"
    Legend "legend"
    Mark "mark"
    Subset "subset"
    Closure "closure"

    Grammar "grammar"
    GrammarTitle "grammar-title"
    Axiom "axiom"
    Symbol "symbol"
    Variables "variables"
    Terminals "terminals"
    Derives "derives"

    Member "member"
    Outside "outside"
    Complement "complement"
    Equal "equal"
    Differ "differ"
    Witness "witness"
    But "but"
    Because "because"
    Suffix "suffix"
    Separates "separates"
    Length "length"
    Noun "noun"
    AfterArticle "after-article"
    Idle "idle"
    Hedges "hedges"

    Step "step"
    Round "round"
    Unreachable "unreachable"
    Removes "removes"
    Merges "merges"
    Splits "splits"
    AfterState "after-state"
    Grouping "grouping"
    AlreadyMinimal "already-minimal"

    Goal "goal"
    Reason "reason"
    Leads "leads"
    Statement "statement"
    Chooses "chooses"
    Regular "regular"
    Irregular "irregular"
    Fooling "fooling"
    Pump "pump"
    PumpingLength "pumping-length"
    PumpsDown "pumps-down"
    Exponent "exponent"
    Prime "prime"
    BeforePrime "before-prime"
    AtLeast "at-least"
    Above "above"
}

/// Names of signs, which are the same in every human language.
const SIGNS: &[(char, &[&str])] = &[
    ('ε', &["eps", "epsilon", "épsilon", "varepsilon", "lambda", "lamda"]),
    ('∅', &["phi", "emptyset", "varnothing"]),
    ('Σ', &["sigma"]),
    ('δ', &["delta"]),
];

/// All that one word may mean.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Senses([u64; KEYS.len() / 64 + 1]);

impl Senses {
    pub fn has(self, sense: Sense) -> bool {
        self.0[sense as usize / 64] >> (sense as usize % 64) & 1 == 1
    }

    pub fn has_any(self, senses: &[Sense]) -> bool {
        self.first_of(senses).is_some()
    }

    pub fn first_of(self, senses: &[Sense]) -> Option<Sense> {
        senses.iter().copied().find(|&sense| self.has(sense))
    }

    pub fn is_empty(self) -> bool {
        self == Self::default()
    }
}

impl From<Sense> for Senses {
    fn from(sense: Sense) -> Self {
        let mut senses = Self::default();
        senses.0[sense as usize / 64] = 1 << (sense as usize % 64);
        senses
    }
}

impl std::ops::BitOrAssign for Senses {
    fn bitor_assign(&mut self, other: Self) {
        self.0.iter_mut().zip(other.0).for_each(|(own, other)| *own |= other);
    }
}

#[derive(Default)]
struct Lexicon {
    words: FxHashMap<String, Senses>,
    /// Written with a closing `-`, which stands for any ending.
    stems: FxHashMap<String, Senses>,
    /// Words joined by `_`, by the first of them.
    phrases: FxHashMap<String, Vec<(String, Senses)>>,
}

static LEXICON: LazyLock<Lexicon> = LazyLock::new(|| {
    let mut lexicon = Lexicon::default();
    // A test holds every file to its format, so nothing is dropped here.
    for (sense, words) in FILES.iter().filter_map(|(_, text)| entries(text).ok()).flatten() {
        let senses = Senses::from(sense);
        for word in words.split_whitespace().map(key) {
            if let Some((first, second)) = word.split_once('_') {
                lexicon.phrases.entry(first.into()).or_default().push((second.into(), senses));
            } else if let Some(stem) = word.strip_suffix('-') {
                *lexicon.stems.entry(stem.into()).or_default() |= senses;
            } else {
                *lexicon.words.entry(word).or_default() |= senses;
            }
        }
    }
    lexicon
});

fn entries(file: &str) -> Result<Vec<(Sense, String)>, String> {
    let table = toml::de::DeTable::parse(file).map_err(|error| error.to_string())?;
    let mut entries = Vec::new();
    for (key, words) in table.get_ref() {
        let known = KEYS.iter().find(|(known, _)| known == key.get_ref()).zip(words.get_ref().as_str());
        let (&(_, sense), words) = known.ok_or_else(|| format!("`{key}` is no sense with its words"))?;
        entries.push((sense, words.to_owned()));
    }
    Ok(entries)
}

/// A word without its case and accents.
pub fn fold(word: &str) -> String {
    if word.is_ascii() {
        return word.to_ascii_lowercase();
    }
    word.nfd().filter(|&mark| !is_combining_mark(mark)).flat_map(char::to_lowercase).collect()
}

/// A lone letter keeps its accent, which is all that tells `é` from `e`.
fn key(word: &str) -> String {
    if word.chars().nth(1).is_none() { word.to_lowercase() } else { fold(word) }
}

/// Chinese and Japanese put no space between words.
pub fn is_unspaced(character: char) -> bool {
    matches!(character, '\u{3040}'..='\u{30ff}' | '\u{3400}'..='\u{9fff}')
}

/// What `word` may mean. With `next`, that includes what the two mean together.
pub fn senses(word: &str, next: Option<&str>) -> Senses {
    const LONGEST: usize = 64;
    if word.len() > LONGEST || word.contains(char::is_numeric) {
        return Senses::default();
    }
    let word = key(word);
    let mut senses = LEXICON.words.get(&word).copied().unwrap_or_default();
    for end in (2..=word.len()).filter(|&end| word.is_char_boundary(end)) {
        senses |= LEXICON.stems.get(&word[..end]).copied().unwrap_or_default();
    }
    if let Some((phrases, next)) = LEXICON.phrases.get(&word).zip(next) {
        let next = fold(next);
        phrases.iter().filter(|(second, _)| *second == next).for_each(|&(_, meant)| senses |= meant);
    }
    senses
}

pub fn means(word: &str, sense: Sense) -> bool {
    senses(word, None).has(sense)
}

pub fn means_any(word: &str, wanted: &[Sense]) -> bool {
    senses(word, None).has_any(wanted)
}

/// How many of `words` make the shortest phrase that opens them and has this sense.
pub fn opening_phrase(words: &[&str], sense: Sense) -> Option<usize> {
    const LONGEST: usize = 5;
    (1..=words.len().min(LONGEST)).find(|&end| senses(words[0], Some(&words[1..end].join("_"))).has(sense))
}

/// The sign that `word` spells out.
pub fn sign(word: &str) -> Option<char> {
    let spells = |names: &[&str]| names.iter().any(|name| name.eq_ignore_ascii_case(word));
    SIGNS.iter().find(|(_, names)| spells(names)).map(|&(sign, _)| sign)
}

/// The longest known word that opens `text`, in a script without spaces.
pub fn opening_word(text: &str) -> Option<&str> {
    const LONGEST: usize = 6;
    let letters = text.char_indices().take(LONGEST).take_while(|&(_, letter)| is_unspaced(letter));
    let prefixes = letters.map(|(at, letter)| &text[..at + letter.len_utf8()]);
    prefixes.filter(|prefix| LEXICON.words.contains_key(&key(prefix))).last()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_file_is_well_formed_and_english_has_every_sense() {
        for (name, text) in FILES {
            let entries = entries(text).unwrap_or_else(|fault| panic!("lexicon/{name}: {fault}"));
            assert!(*name != "en.toml" || entries.len() == KEYS.len());
        }
    }

    #[test]
    fn case_accents_and_endings_do_not_count() {
        assert!(means("LÖSUNG", Sense::Answer) && means("losung", Sense::Answer));
        assert!(means("complements", Sense::Amends) && !means("comple", Sense::Amends));
        assert!(senses("should", Some("be")).has(Sense::Amends) && !means("should", Sense::Amends));
        assert_eq!(opening_word("答案是"), Some("答案"));
        assert!(means("É", Sense::ShortIs) && !means("e", Sense::ShortIs));
        assert_eq!(opening_phrase(&["no", "less", "than", "p"], Sense::AtLeast), Some(3));
    }
}
