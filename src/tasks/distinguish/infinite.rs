//! For a language that is not regular: an infinite set of words that are pairwise distinguishable. Its first
//! words are checked, and a person reads the argument for the rest.

use std::sync::OnceLock;

use crate::automata::Alphabet;
use crate::diagnostic::{Code, Diagnostic, shown};
use crate::language::description::{Bindings, Condition, Segment, Stop};
use crate::language::{Description, Language};
use crate::limits::{Budget, Exceeded, Limit, Limits};
use crate::notation::fooling::{self, FoolingSet};
use crate::notation::powers::write_pieces;
use crate::problem::credit::Parts;
use crate::problem::key::withheld;
use crate::problem::{Answer, Reveal, Settings};
use crate::tasks::assessment::{Assessment, Finding, Understood};
use crate::tasks::marker::{Marker, Refusal};
use crate::tasks::task::{Sample, Task};

const CHECKED: usize = 8;
/// The sets that textbook proofs use, with `A` and `B` for symbols.
const USUAL_SETS: [&str; 4] = ["A^n", "A^n B", "(AB)^n", "A^{n^2}"];

#[derive(Debug)]
pub struct Fooling {
    /// `None` in a student's copy.
    language: Option<Description>,
    solution: OnceLock<Option<String>>,
}

/// A word of the set, and the number that spells it, if one does.
type Member = (Option<usize>, Vec<char>);

fn spelt(
    pieces: &[Segment],
    number: usize,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<Option<Vec<char>>, Exceeded> {
    let numbers = pieces.iter().flat_map(Segment::variables).map(|name| (name, number.into())).collect();
    Stop::defined(Bindings { numbers, words: Vec::new() }.spell(pieces, alphabet, budget))
}

/// The first words of the set, as far as they are found; `None` if it is finite.
fn members(
    set: &Description,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<Option<Vec<Member>>, Exceeded> {
    let is_regular = set.check_bounded(alphabet, budget).is_ok();
    let dfa =
        is_regular.then(|| Language::Description(set.clone()).to_minimal(alphabet, budget)).transpose()?;
    let numbered = set.condition.parts().into_iter().find_map(|part| match part {
        Condition::Pattern(pattern) => Some(numbered(&pattern.pieces, set, alphabet, budget)),
        _ => None,
    });
    let numbered = numbered.transpose()?.unwrap_or_default();
    let letters = |word: Vec<_>| (None, word.into_iter().map(|symbol| alphabet.character(symbol)).collect());
    Ok(match dfa {
        Some(dfa) if dfa.is_finite() => None,
        Some(dfa) if numbered.len() < CHECKED => {
            Some(dfa.first_words(CHECKED).into_iter().map(letters).collect())
        }
        _ => Some(numbered),
    })
}

/// The first words of a pattern that has one named number.
fn numbered(
    pieces: &[Segment],
    set: &Description,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<Vec<Member>, Exceeded> {
    let names = Vec::from_iter(pieces.iter().flat_map(Segment::variables));
    let is_numbered = names.iter().all(|name| name.is_alphabetic() && *name == names[0])
        && pieces.iter().flat_map(Segment::leaves).all(|leaf| matches!(leaf, Segment::Symbol(_)));
    let mut members: Vec<Member> = Vec::new();
    for number in (0..200).filter(|_| is_numbered) {
        let Some(word) = spelt(pieces, number, alphabet, budget)? else { continue };
        if members.len() == CHECKED || word.len() > 300 {
            break;
        } else if members.iter().all(|(_, known)| *known != word) && set.holds(&word, alphabet, budget)? {
            members.push((Some(number), word));
        }
    }
    Ok(members)
}

impl Fooling {
    pub fn new(language: Option<Description>) -> Self {
        Self { language, solution: OnceLock::new() }
    }

    /// The first two members that the answer's own suffix does not tell apart, with the number of either.
    fn misled<'a>(
        &self,
        suffix: &[Segment],
        members: &'a [Member],
        alphabet: &Alphabet,
        budget: &mut Budget,
    ) -> Result<Option<[&'a Vec<char>; 2]>, Refusal> {
        let language = self.language.as_ref().ok_or_else(withheld)?;
        for (place, (number, word)) in members.iter().enumerate() {
            for (other_number, other) in &members[..place] {
                let mut is_told = false;
                for &number in number.iter().chain(other_number) {
                    let suffix = spelt(suffix, number, alphabet, budget)?.unwrap_or_default();
                    let mut holds =
                        |word: &[char]| language.holds(&[word, &suffix].concat(), alphabet, budget);
                    is_told |= holds(word)? != holds(other)?;
                }
                if !is_told {
                    return Ok(Some([other, word]));
                }
            }
        }
        Ok(None)
    }
}

impl Marker for Fooling {
    type Reading = FoolingSet;

    fn read(&self, answer: &Answer, settings: &Settings, limits: &Limits) -> Result<FoolingSet, Refusal> {
        Ok(fooling::read(answer.text(), &settings.context(limits))?)
    }

    fn mark(
        &self,
        answer: &mut FoolingSet,
        settings: &Settings,
        limits: &Limits,
    ) -> Result<Assessment, Refusal> {
        let (language, alphabet) = (self.language.as_ref().ok_or_else(withheld)?, &settings.alphabet);
        let share = || Budget::of_steps(limits, limits.get(Limit::Steps) / 8);
        let spell = |word: &[char]| format!("`{}`", shown(&String::from_iter(word)));
        let verdict = |right, code, reveal, message: String, review| {
            let findings = vec![Finding { reveal, note: Diagnostic::note(code, message) }];
            Ok(Assessment::by_parts(Parts::new(right, 2, "step"), findings, review, settings))
        };
        let Some(members) = members(&answer.set, alphabet, &mut share())? else {
            let message = "the set is finite, and only an infinite one shows that no DFA is large enough";
            return verdict(0, Code::TooFewWords, Reveal::Verdict, message.to_owned(), false);
        };
        if members.len() < CHECKED / 2 {
            let error =
                Diagnostic::error(Code::UnclearList, "too few words of the set were found to check it");
            return Err(error.hint("write it with one number, as in `F = { a^n | n >= 0 }`").into());
        }
        let words = Vec::from_iter(members.iter().map(|(_, word)| word.clone()));
        let suffix = answer.suffix.as_ref().filter(|_| members[0].0.is_some());
        let misled =
            suffix.map(|suffix| self.misled(suffix, &members, alphabet, &mut share())).transpose()?;
        if misled != Some(None) {
            let longest = 2 * words.iter().map(Vec::len).max().unwrap_or_default() + 8;
            let classes = language.classes(&words, longest, alphabet, &mut share())?;
            if let Some(&[one, other, ..]) =
                classes.members.iter().map(Vec::as_slice).find(|class| class.len() > 1)
            {
                let (one, other, longest) = (spell(&words[one]), spell(&words[other]), classes.longest);
                let message = format!(
                    "no suffix was found that tells {one} and {other} apart, in a search up to length {longest}"
                );
                // A few exceptions leave an infinite set that does fool.
                let right = usize::from(classes.members.len() + 2 >= words.len());
                return verdict(right, Code::Indistinguishable, Reveal::Counterexample, message, true);
            }
        }
        if let Some([one, other]) = misled.flatten() {
            let message = format!(
                "the set is sound, but your suffix does not tell {} and {} apart",
                spell(one),
                spell(other)
            );
            return verdict(1, Code::Indistinguishable, Reveal::Counterexample, message, true);
        }
        let message = format!(
            "some suffix tells apart any two of the first {} words of the set; a search is no proof, so a person should read the argument",
            words.len()
        );
        verdict(2, Code::FoolingBound, Reveal::Verdict, message, true)
    }

    fn restate(&self, answer: FoolingSet, _settings: &Settings) -> (Understood, Vec<Diagnostic>) {
        let suffix =
            answer.suffix.map(|pieces| format!("\nz = {}", write_pieces(&pieces))).unwrap_or_default();
        (Understood::Text(format!("F = {}{suffix}", answer.set.text)), answer.notes)
    }
}

impl Task for Fooling {
    fn asks_for(&self, _settings: &Settings) -> Option<String> {
        Some("an infinite fooling set (the key has no DFA, so it is taken as not regular)".to_owned())
    }

    fn irregular_key(&self) -> Option<&Description> {
        self.language.as_ref()
    }

    fn instructions(&self, _settings: &Settings) -> Vec<(&'static str, String)> {
        let task = "Give an infinite set F of words such that, for any two of them, some suffix puts exactly one in \
                    the language. You may add the suffix z.";
        vec![("Task", task.to_owned())]
    }

    fn samples(&self, _settings: &Settings, _limits: &Limits) -> Vec<Sample> {
        vec![Sample::over_other_symbols("a fooling set", "F = { c^{2n} d | n >= 1 }\nz = e^n")]
    }

    fn public_fields(&self, _settings: &Settings) -> Vec<(&'static str, toml::Value)> {
        vec![("regular", false.into())]
    }

    fn solution(&self, settings: &Settings, limits: &Limits) -> Option<String> {
        let search = || {
            let symbols = &settings.alphabet.proper()[..settings.alphabet.proper().len().min(3)];
            let pairs = symbols.iter().flat_map(|&one| symbols.iter().map(move |&other| (one, other)));
            let mut texts = Vec::from_iter(USUAL_SETS.iter().flat_map(|set| {
                pairs.clone().map(move |(one, other)| {
                    let symbol = |it| "AB".find(it).map_or(it, |place| [one, other][place]);
                    let word = String::from_iter(set.chars().map(symbol));
                    format!("F = {{ {word} | n >= 1 }}")
                })
            }));
            texts.dedup();
            texts.into_iter().find(|text| {
                let marked = self
                    .read(&Answer::from_text(text), settings, limits)
                    .and_then(|mut set| self.mark(&mut set, settings, limits));
                marked.is_ok_and(|assessment| assessment.status.is_right())
            })
        };
        self.solution.get_or_init(search).clone()
    }
}
