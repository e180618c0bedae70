//! Two languages side by side: their first words as a diff, and their words counted by length.

use num_bigint::BigUint;
use similar::{Algorithm, ChangeTag, capture_diff_slices};

use super::blocks::{Block, Cell, Change, Diff, DiffLine, Prose, Table};
use super::wording::visible;
use crate::automata::{Alphabet, Dfa, Word};
use crate::diagnostic::{counted, shown};
use crate::limits::{Budget, Limit, Limits};

const DIFF_LINES: usize = 12;
const LENGTHS: usize = 9;
/// Counting takes a step for each move and length; a report spends no more than this on one table.
const COUNTING_STEPS: usize = 1 << 20;
/// Beyond this length, counts have too many digits to tell a reader anything.
const LONGEST_COUNTED: usize = 40;
const LONGEST_SHOWN: usize = 200;

/// Both automata are over `alphabet`; `shortest` is the length of the first word on which they differ.
pub fn blocks(key: &Dfa, answer: &Dfa, alphabet: &Alphabet, shortest: usize) -> Vec<Block> {
    let lines = first_words(key, answer, alphabet);
    let counts = Block::Table(counts(key, answer, shortest));
    if lines.iter().all(|line| line.change == Change::Kept) {
        let agreement = format!("The two languages agree on their first {}.", counted(lines.len(), "word"));
        return vec![Block::Paragraph(Prose::new(&agreement)), counts];
    }
    vec![Block::Diff(Diff { caption: "The first words of the two languages", lines }), counts]
}

/// A word that can be told from every other: the empty one, and one with spaces, too.
pub fn readable(word: &str, alphabet: &Alphabet) -> String {
    if word.is_empty() && alphabet.contains('ε') {
        return "(empty word)".to_owned();
    }
    let start: String = shown(word).chars().take(LONGEST_SHOWN).collect();
    let start = visible(&start).replace(char::is_whitespace, "␣");
    match word.chars().count() {
        length if length > LONGEST_SHOWN => format!("{start}… ({length} symbols)"),
        _ => start,
    }
}

fn first_words(key: &Dfa, answer: &Dfa, alphabet: &Alphabet) -> Vec<DiffLine> {
    let (wanted, given) = (key.first_words(DIFF_LINES), answer.first_words(DIFF_LINES));
    let mut changes: Vec<(Word, ChangeTag)> = capture_diff_slices(Algorithm::Myers, &wanted, &given)
        .iter()
        .flat_map(|operation| operation.iter_changes(&wanted, &given))
        .map(|change| (change.value(), change.tag()))
        .collect();
    changes.sort_by(|(a, _), (b, _)| (a.len(), a).cmp(&(b.len(), b)));
    // Further on, a word may be absent from a list only because that list has ended.
    changes.truncate(DIFF_LINES);
    let line = |(word, tag): (Word, ChangeTag)| {
        let (change, remark) = match tag {
            ChangeTag::Equal => (Change::Kept, ""),
            ChangeTag::Delete => (Change::Removed, "missing from yours"),
            ChangeTag::Insert => (Change::Added, "extra in yours"),
        };
        DiffLine { change, text: readable(&alphabet.spell(&word), alphabet), remark }
    };
    changes.into_iter().map(line).collect()
}

fn counts(key: &Dfa, answer: &Dfa, shortest: usize) -> Table {
    let mut limits = Limits::default();
    limits.set(Limit::Steps, COUNTING_STEPS);
    let both = key.intersection(answer, &mut Budget::new(&limits)).ok();
    // The lengths shown move up to take in the first difference.
    let reaches = both.is_some() && shortest + 2 <= LONGEST_COUNTED;
    let longest = if reaches { (shortest + 2).max(LENGTHS - 1) } else { LENGTHS - 1 };
    let (wanted, given) = (key.words_per_length(longest), answer.words_per_length(longest));
    let shared = both.map(|both| both.words_per_length(longest));

    let row = |length: usize| {
        let (wanted, given) = (&wanted[length], &given[length]);
        let cell = |count: &BigUint, stressed| Cell { text: count.to_string(), stressed };
        let mut cells = vec![cell(&length.into(), false), cell(wanted, false), cell(given, false)];
        if let Some(shared) = &shared {
            let shared = &shared[length];
            cells.extend([wanted, given].map(|all| cell(&(all - shared), all != shared)));
        }
        cells
    };
    let columns = if shared.is_some() { 5 } else { 3 };
    Table {
        caption: "Words of each length".into(),
        head: ["Length", "Wanted", "Yours", "Missing", "Extra"][..columns]
            .iter()
            .map(|&c| c.into())
            .collect(),
        rows: (longest + 1 - LENGTHS..=longest).map(row).collect(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::automata::testing::{random_dfa, seeded, words_up_to};

    #[test]
    fn every_line_and_count_is_true() {
        let (alphabet, words) = (Alphabet::new("ab".chars()), words_up_to(2, LENGTHS - 1));
        for mut rng in seeded(200) {
            let (key, answer) = (random_dfa(&mut rng, 4, 2), random_dfa(&mut rng, 4, 2));
            let membership = |word: &Word| (key.accepts(word), answer.accepts(word));
            let expected = words.iter().filter_map(|word| {
                let change = match membership(word) {
                    (true, true) => Change::Kept,
                    (true, false) => Change::Removed,
                    (false, true) => Change::Added,
                    (false, false) => return None,
                };
                Some((change, readable(&alphabet.spell(word), &alphabet)))
            });
            let found = first_words(&key, &answer, &alphabet).into_iter().map(|l| (l.change, l.text));
            let found: Vec<_> = found.filter(|(_, text)| text.len() < LENGTHS).collect();
            assert_eq!(found, expected.take(DIFF_LINES).collect::<Vec<_>>());

            for (length, row) in counts(&key, &answer, 0).rows.iter().enumerate() {
                let count =
                    |kind| words.iter().filter(|w| w.len() == length && membership(w) == kind).count();
                let (shared, missing, extra) =
                    (count((true, true)), count((true, false)), count((false, true)));
                let cells = [length, shared + missing, shared + extra, missing, extra];
                assert_eq!(
                    row.iter().map(|cell| &*cell.text).collect::<Vec<_>>(),
                    cells.map(|cell| cell.to_string())
                );
            }
        }
    }
}
