//! Two languages side by side: their first words as a diff, and their words counted by length.

use num_bigint::BigUint;

use crate::automata::Alphabet;
use crate::diagnostic::counted;
use crate::grading::word_table::{Counts, ListedWord, WordTable};
use crate::render::blocks::{Block, Cell, Change, Diff, DiffLine, Table};
use crate::render::text::readable;

pub fn blocks(table: &WordTable, alphabet: &Alphabet) -> Vec<Block> {
    let lines: Vec<DiffLine> = table.first_words.iter().map(|listed| line(listed, alphabet)).collect();
    let first_words = if lines.iter().all(|line| line.change == Change::Kept) {
        Block::paragraph(&format!("The two languages agree on their first {}.", counted(lines.len(), "word")))
    } else {
        Block::Diff(Diff { caption: "The first words of the two languages", lines })
    };
    vec![first_words, Block::Table(counts(&table.lengths))]
}

fn line(listed: &ListedWord, alphabet: &Alphabet) -> DiffLine {
    let (change, remark) = match (listed.in_key, listed.in_answer) {
        (true, false) => (Change::Removed, "missing from yours"),
        (false, true) => (Change::Added, "extra in yours"),
        _ => (Change::Kept, ""),
    };
    DiffLine { change, text: readable(&alphabet.spell(&listed.word), alphabet), remark }
}

fn counts(lengths: &[Counts]) -> Table {
    let row = |Counts { length, key, answer, both }: &Counts| {
        let cell = |count: &BigUint, stressed| Cell { text: count.to_string(), stressed };
        let mut cells = vec![cell(&(*length).into(), false), cell(key, false), cell(answer, false)];
        if let Some(both) = both {
            cells.extend([key, answer].map(|all| cell(&(all - both), all != both)));
        }
        cells
    };
    let rows: Vec<Vec<Cell>> = lengths.iter().map(row).collect();
    let head =
        ["Length", "Wanted", "Yours", "Missing", "Extra"].into_iter().take(rows.first().map_or(0, Vec::len));
    Table { caption: "Words of each length".into(), head: head.map(str::to_owned).collect(), rows }
}
