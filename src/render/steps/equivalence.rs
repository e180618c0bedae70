//! Two languages compared by the table of state pairs.

use super::states::{MOST_ROWS, by_symbol, cell, picture, section, table};
use crate::automata::Alphabet;
use crate::diagnostic::{Diagnostic, counted};
use crate::language::{Comparison, Language};
use crate::limits::{Budget, Exceeded, Limits};
use crate::render::blocks::{Block, Cell, Words};
use crate::render::document::{Document, DocumentFormat, Part, Section};
use crate::render::text::readable;
use crate::textbook::state_pairs::{Side, StatePairs};

const SIDES: [&str; 2] = ["first", "second"];

/// The whole document. Where the table is past a limit it says so, and still gives the verdict.
pub fn equivalence(
    languages: [&Language; 2],
    comparison: &Comparison,
    alphabet: &Alphabet,
    format: DocumentFormat,
    limits: &Limits,
) -> String {
    let alphabet = &alphabet.with_foreign(&languages[0].symbols() | &languages[1].symbols());
    let mut sections = working(languages, alphabet, &mut Budget::new(limits)).unwrap_or_else(|exceeded| {
        let text = format!("The table was not worked out: it is {}.", Diagnostic::from(exceeded).message);
        vec![section("The pairs of states", vec![Part::paragraph(&text)])]
    });
    let verdict = if comparison.is_equivalent() { "Equivalent" } else { "Not equivalent" };
    let mut parts = vec![Part::paragraph(&format!("{verdict} over {alphabet}."))];
    for (caption, words) in
        [("Only in the first", &comparison.only_first), ("Only in the second", &comparison.only_second)]
    {
        let words: Vec<String> = words.iter().map(|word| readable(word, alphabet)).collect();
        parts.extend((!words.is_empty()).then_some(Part::Block(Block::Words(Words { caption, words }))));
    }
    sections.push(section("Result", parts));
    let title = "Are the two languages the same?".to_owned();
    Document { title, details: Vec::new(), warning: None, sections }.single(format)
}

fn working(
    languages: [&Language; 2],
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<Vec<Section>, Exceeded> {
    let sides =
        [Side::new(languages[0], 'p', alphabet, budget)?, Side::new(languages[1], 'q', alphabet, budget)?];
    let run = StatePairs::new(&sides, alphabet.len(), budget)?;
    let mut sections =
        Vec::from([0, 1].map(|place| introduced(place, languages[place], &sides[place], alphabet)));
    sections.push(section("The pairs of states", pairs(&run, &sides, alphabet)));
    Ok(sections)
}

pub(super) fn introduced(place: usize, language: &Language, side: &Side, alphabet: &Alphabet) -> Section {
    let mut parts = vec![Part::language("As given", language, alphabet)];
    parts.extend((!side.is_as_written).then(|| match side.machine.states.len() {
        states if states > MOST_ROWS => {
            Part::paragraph(&format!("Its minimal DFA has {states} states, too many to show."))
        }
        _ => picture("Its minimal DFA", &side.machine, alphabet),
    }));
    section(&format!("The {} language", SIDES[place]), parts)
}

fn pairs(run: &StatePairs, sides: &[Side; 2], alphabet: &Alphabet) -> Vec<Part> {
    let is_taken = |name: &&str| sides.iter().flat_map(|side| &side.machine.states).any(|q| q.name == *name);
    let dead = ["∅", "dead"].into_iter().find(|name| !is_taken(name)).unwrap_or("no state");
    let name = |place: usize| {
        let [p, q] = [0, 1].map(|side| run.pairs[place][side].map_or(dead, |q| sides[side].machine.name(q)));
        format!("({p}, {q})")
    };
    let accepts = |place: usize| [0, 1].map(|side| sides[side].accepts(run.pairs[place][side]));
    let word = |place: usize| readable(&alphabet.spell(&run.word(place)), alphabet);
    let row = |place: usize| {
        let accepting = match accepts(place) {
            [true, true] => "both",
            [false, false] => "neither",
            [true, false] => "only the first",
            [false, true] => "only the second",
        };
        let start = if place == 0 { "→ " } else { "" };
        let next = run.next.get(place);
        let targets = (0..alphabet.len()).map(|symbol| next.map_or(String::new(), |next| name(next[symbol])));
        let texts =
            [format!("{start}{}", name(place)), word(place), accepting.into()].into_iter().chain(targets);
        texts.map(|text| Cell { stressed: next.is_none() && !text.is_empty(), ..cell(text) }).collect()
    };

    let mut method = "Start from the pair of start states, and follow each symbol in both DFAs at once. Each new \
        pair gets a row. The languages differ exactly if some pair has one accepting state and one that is not."
        .to_owned();
    if run.pairs.iter().flatten().any(Option::is_none) {
        method += &format!(" A missing move leads to `{dead}`, which accepts nothing.");
    }
    let ending = match run.disagreement() {
        Some(place) => format!(
            "In `{}` only the {} state is accepting, so `{}` tells the languages apart.",
            name(place),
            SIDES[usize::from(accepts(place)[1])],
            word(place)
        ),
        None => format!(
            "No new pair appears after {}, and in each the two states agree.",
            counted(run.pairs.len(), "row")
        ),
    };
    let head = by_symbol(&["Pair", "Reached by", "Accepting"], alphabet.characters());
    let rows = (0..run.pairs.len().min(run.next.len() + 1)).map(row);
    vec![Part::paragraph(&method), table("The table of pairs", head, rows), Part::paragraph(&ending)]
}
