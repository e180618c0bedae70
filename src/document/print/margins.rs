//! Drops running heads and page numbers.

use rustc_hash::FxHashMap;

use super::{Piece, Sheet};
use crate::text::{label, prose};

/// The share of a page's height, at its top and at its foot, where they may stand.
const MARGIN: f64 = 0.2;
/// How many lines a head or a foot may have.
const MOST_LINES: usize = 3;

/// The text of a phrase, or none for a picture, and its height on the page.
type Mark = (String, i64);

fn marks(piece: &Piece) -> Vec<Mark> {
    let height = piece.bounds.y1.round() as i64 / 3;
    match piece.phrases() {
        [] if piece.is_picture() => vec![(format!("{:.0}", piece.bounds.size()), height)],
        phrases => {
            let texts = phrases.iter().map(|phrase| phrase.text());
            texts.filter(|text| prose::has_words(text)).map(|text| (text, height)).collect()
        }
    }
}

/// From the edge inwards.
fn outermost(sheet: &Sheet, is_top: bool) -> Vec<usize> {
    let (pieces, height) = (&sheet.pieces, sheet.bounds.height());
    let depth = |at: usize| if is_top { pieces[at].bounds.y1 } else { height - pieces[at].bounds.y0 };
    let mut outer = Vec::from_iter((0..pieces.len()).filter(|&at| depth(at) < MARGIN * height));
    outer.sort_by(|&one, &other| depth(one).total_cmp(&depth(other)));
    outer.truncate(MOST_LINES);
    outer
}

/// The number in `7`, `- 7 -`, `Page 7`, `7/9` or `Page 7 of 9`.
fn page_number(text: &str) -> Option<usize> {
    let is_announced =
        label::read(text).is_some_and(|label| label.keyword.is_some_and(|word| word.len() > 1));
    let mut numbers = text.split(|digit: char| !digit.is_ascii_digit()).filter(|run| !run.is_empty());
    let is_plain = text.chars().all(|character| character.is_alphanumeric() || " /|-–—".contains(character));
    let first = numbers.next().filter(|_| is_plain && !is_announced && prose::runs(text).count() <= 2)?;
    first.parse().ok()
}

pub fn clear(sheets: &mut [Sheet]) {
    let mut counts: FxHashMap<Mark, usize> = FxHashMap::default();
    let mut offsets: FxHashMap<usize, usize> = FxHashMap::default();
    let offsets_in = |piece: &Piece, page: usize| {
        let numbers = piece.phrases().iter().filter_map(|phrase| page_number(&phrase.text()));
        Vec::from_iter(numbers.map(|number| number.wrapping_sub(page + 1)))
    };
    for (page, sheet) in sheets.iter().enumerate() {
        for piece in [true, false].into_iter().flat_map(|is_top| outermost(sheet, is_top)) {
            marks(&sheet.pieces[piece]).into_iter().for_each(|mark| *counts.entry(mark).or_default() += 1);
            for offset in offsets_in(&sheet.pieces[piece], page) {
                *offsets.entry(offset).or_default() += 1;
            }
        }
    }
    // The first page often has none, and odd and even pages may differ.
    let least = (sheets.len().saturating_sub(1) / 2).max(2);
    for (page, sheet) in sheets.iter_mut().enumerate() {
        let is_running = |at: &usize, is_edge: bool| {
            let piece = &sheet.pieces[*at];
            let is_count = |offset: &usize| *offset == 0 || offsets[offset] >= least;
            let repeats = Vec::from_iter(marks(piece).iter().map(|mark| counts[mark] >= least));
            let opens_problem = piece
                .phrases()
                .first()
                .is_some_and(|first| label::read(&first.text()).is_some_and(|label| label.is_announced()));
            is_edge && offsets_in(piece, page).iter().any(is_count) && !opens_problem
                || if opens_problem { repeats.first() == Some(&true) } else { repeats.contains(&true) }
        };
        let mut running = Vec::new();
        for is_top in [true, false] {
            let outer = outermost(sheet, is_top).into_iter().enumerate();
            running.extend(outer.take_while(|(rank, at)| is_running(at, *rank == 0)).map(|(_, at)| at));
        }
        let mut places = 0..;
        sheet.pieces.retain(|_| places.next().is_some_and(|at| !running.contains(&at)));
    }
}
