//! How alike two names are. Only what is mere spelling is passed over.

use std::collections::BTreeSet;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::headings::words;

/// Bounds the work on a name.
const MOST_WORDS: usize = 8;

/// The closest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Likeness {
    /// But for case, punctuation, and whether the family name comes first.
    Same,
    /// One lacks the other's accents, or runs its words together.
    Spelling,
    /// The letters agree, but each has marks or spaces of its own: `Li Na` and `Lin A`.
    Resemblance,
}

/// The words of a name, in lower case and with their marks apart from their letters.
#[derive(Clone)]
pub struct Name(Vec<String>);

impl Name {
    pub fn new(text: &str) -> Self {
        let is_apostrophe = |c: &char| "'’ʼ`".contains(*c);
        let text: String = text.nfkd().filter(|c| !is_apostrophe(c)).flat_map(char::to_lowercase).collect();
        let words = text.split(|c: char| !c.is_alphanumeric() && !is_combining_mark(c));
        Self(words.filter(|word| !word.is_empty()).map(str::to_owned).collect())
    }

    /// Two names that are at all alike share one of these.
    pub fn keys(&self) -> Vec<String> {
        self.rotations().map(|order| letters(&order.concat())).collect()
    }

    pub fn likeness(&self, other: &Self) -> Option<Likeness> {
        let turned =
            |one: &Self, other: &Self| one.rotations().filter_map(|order| compare(&order, &other.0)).min();
        turned(self, other).into_iter().chain(turned(other, self)).min()
    }

    /// Whether a word of one stands in the other, which may have its words run together. Initials do not count.
    pub fn overlaps(&self, other: &Self) -> bool {
        let is_in = |one: &Self, other: &Self| {
            let whole = letters(&other.0.concat());
            one.0
                .iter()
                .take(MOST_WORDS)
                .map(|word| letters(word))
                .any(|word| word.len() > 1 && whole.contains(&word))
        };
        is_in(self, other) || is_in(other, self)
    }

    /// The words, beginning with each in turn: `Quill, Mara` is `Mara Quill`.
    fn rotations(&self) -> impl Iterator<Item = Vec<String>> {
        (0..self.0.len().min(MOST_WORDS)).map(|first| [&self.0[first..], &self.0[..first]].concat())
    }
}

fn compare(one: &[String], other: &[String]) -> Option<Likeness> {
    let (joined, other_joined) = (one.concat(), other.concat());
    if letters(&joined) != letters(&other_joined) {
        return None;
    }
    let bare = [unaccented(&joined), unaccented(&other_joined)];
    let marks_agree = joined == other_joined || joined == bare[1] || bare[0] == other_joined;
    let [ends, other_ends] = [one, other].map(word_ends);
    Some(if one == other {
        Likeness::Same
    } else if marks_agree && (ends.is_subset(&other_ends) || other_ends.is_subset(&ends)) {
        Likeness::Spelling
    } else {
        Likeness::Resemblance
    })
}

/// As someone who looks for a name would type it, on a keyboard with none of its special letters.
pub fn search_words(text: &str) -> Vec<String> {
    const PLAIN: [(char, &str); 9] = [
        ('ø', "o"),
        ('ł', "l"),
        ('đ', "d"),
        ('ð', "d"),
        ('ı', "i"),
        ('ß', "ss"),
        ('æ', "ae"),
        ('œ', "oe"),
        ('þ', "th"),
    ];
    words(&PLAIN.iter().fold(text.to_lowercase(), |text, (letter, plain)| text.replace(*letter, plain)))
}

fn letters(text: &str) -> String {
    words(text).concat()
}

/// Only the accents of Latin, Greek and Cyrillic are left out when a name is typed. In other scripts a mark
/// is a vowel, or makes another consonant.
fn unaccented(text: &str) -> String {
    text.replace(|c| ('\u{300}'..='\u{36f}').contains(&c), "")
}

/// After how many letters each word ends.
fn word_ends(words: &[String]) -> BTreeSet<usize> {
    let ends = words.iter().scan(0, |count, word| {
        *count += letters(word).chars().count();
        Some(*count)
    });
    ends.collect()
}

#[cfg(test)]
mod tests {
    use super::Likeness::{Resemblance, Same, Spelling};
    use super::Name;

    #[test]
    fn only_spelling_is_passed_over() {
        for (one, other, expected) in [
            ("Star, Zoé", "zoe\u{301}-star", Some(Same)),
            ("Tom & Jo's", "Tom  Jos", Some(Same)),
            ("Star, Zoé", "Zoe Star", Some(Spelling)),
            ("Star, Zoé", "starzoe", Some(Spelling)),
            ("Ann-Li Arc", "Annli Arc", Some(Spelling)),
            ("Lê Hà", "Lê Hạ", Some(Resemblance)),
            ("रमा शर्मा", "राम शर्मा", Some(Resemblance)),
            ("ハラ ケン", "バラ ゲン", Some(Resemblance)),
            ("Li Na", "Lin A", Some(Resemblance)),
            ("Zoé Star", "Zoé Stark", None),
            ("", "", None),
        ] {
            let (one, other) = (Name::new(one), Name::new(other));
            assert_eq!([one.likeness(&other), other.likeness(&one)], [expected; 2], "{:?}", one.0);
            assert_eq!(one.keys().iter().any(|key| other.keys().contains(key)), expected.is_some());
        }
    }
}
