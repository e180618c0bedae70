//! Drops what only helps a reader to find a page: running heads, page numbers and the table of contents.

use kurbo::Rect;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Piece, Sheet};
use crate::document::geometry::{gap, least, sort_along};
use crate::text::label::{self, Numeral};
use crate::text::{Sense, lexicon, prose};

/// The share of a page's height, at its top and at its foot, where they may stand.
const MARGIN: f64 = 0.2;
/// How many lines a head or a foot may have.
const MOST_LINES: usize = 5;
/// In points, from the edge of a page.
const RIM: f64 = 28.0;

#[derive(Clone, PartialEq, Eq, Hash)]
enum Mark {
    /// With its height on the page. The text of a picture is its size.
    Text(String, i64),
    /// How far a page's number runs ahead of its place in the file.
    Number(usize),
}

fn marks(piece: &Piece, page: usize) -> Vec<Mark> {
    let height = piece.bounds.y1.round() as i64 / 3;
    let mark = |text: String| match page_number(&text) {
        Some(number) => Mark::Number(number.wrapping_sub(page + 1)),
        None => Mark::Text(text, height),
    };
    match piece.phrases() {
        [] if piece.is_picture() => vec![Mark::Text(format!("{:.0}", piece.bounds.size()), height)],
        phrases => phrases.iter().map(|phrase| mark(phrase.text())).collect(),
    }
}

/// The number in `7`, `- vii -`, `Page 7`, `7/9` or `Page 7 of 9`.
fn page_number(text: &str) -> Option<usize> {
    let mut words = text.split(|sign| " /|-–—−".contains(sign)).filter(|word| !word.is_empty()).peekable();
    words.next_if(|word| lexicon::means(word.trim_end_matches(['.', ':']), Sense::Page));
    let numeral = Numeral::parse(words.next()?)?;
    let numeral = numeral.as_roman().or((numeral.system != label::System::Letters).then_some(numeral))?;
    let rest = Vec::from_iter(words);
    let is_total = |word: &&str| word.parse::<usize>().is_ok_and(|total| total >= numeral.value);
    let is_plain = match &rest[..] {
        [] => true,
        [total] => is_total(total),
        [of, total] => of.chars().all(char::is_alphabetic) && is_total(total),
        _ => false,
    };
    is_plain.then_some(numeral.value)
}

/// The lines at the top and those at the foot, each from the edge inwards.
fn outermost(sheet: &Sheet) -> [Vec<usize>; 2] {
    let (pieces, height) = (&sheet.pieces, sheet.bounds.height());
    [true, false].map(|is_top| {
        let depth = |at: usize| if is_top { pieces[at].bounds.y1 } else { height - pieces[at].bounds.y0 };
        let mut outer = Vec::from_iter((0..pieces.len()).filter(|&at| depth(at) < MARGIN * height));
        sort_along(&mut outer, |&at| depth(at));
        outer.truncate(MOST_LINES);
        outer
    })
}

/// What stands at the edges of many pages.
struct Census {
    counts: FxHashMap<Mark, usize>,
    least: usize,
    /// The problem with which a page is headed, and the page after it.
    heading: Option<(String, usize)>,
}

impl Census {
    fn new(sheets: &[Sheet]) -> Self {
        let mut counts: FxHashMap<Mark, usize> = FxHashMap::default();
        for (page, sheet) in sheets.iter().enumerate() {
            let outer = outermost(sheet).into_iter().flatten().flat_map(|at| marks(&sheet.pieces[at], page));
            outer.for_each(|mark| *counts.entry(mark).or_default() += 1);
        }
        // The first page often has none, and odd and even pages may differ.
        Self { counts, least: (sheets.len().saturating_sub(1) / 2).max(2), heading: None }
    }

    fn repeats(&self, mark: &Mark) -> bool {
        self.counts[mark] >= self.least || *mark == Mark::Number(0)
    }

    /// `is_edge` tells that no line is further out.
    fn is_running(&mut self, piece: &Piece, sheet: Rect, page: usize, is_edge: bool) -> bool {
        let marks = marks(piece, page);
        if let Some(Mark::Text(first, _)) = marks.first()
            && let Some(label) = label::read(first).filter(|label| label.is_closed || label.keyword.is_some())
        {
            // The first page that is headed with a problem opens it.
            return is_edge
                && label.is_announced()
                && self.heading.replace((first.clone(), page + 1)) == Some((first.clone(), page));
        }
        let is_wording = |mark: &Mark| matches!(mark, Mark::Text(text, _) if prose::has_words(text) && !prose::says(text, Sense::Points));
        let is_long = |mark: &Mark| matches!(mark, Mark::Text(text, _) if text.len() > 3);
        match &marks[..] {
            [only @ Mark::Number(_)] => {
                is_edge && self.repeats(only) && piece.bounds.x0 > sheet.width() / 4.0
            }
            [first, .., last @ Mark::Number(_)] if is_edge && is_wording(first) && self.repeats(last) => true,
            // A browser prints the date, the title and the address in small type, even on a single page.
            [_, _]
                if is_edge
                    && piece.phrases()[0].size < 9.0
                    && !sheet.inflate(0.0, -RIM).overlaps(piece.bounds) =>
            {
                true
            }
            all if all.iter().any(is_wording) => {
                all.iter().any(|mark| is_wording(mark) && self.repeats(mark))
            }
            all => all.iter().all(|mark| self.repeats(mark)) && all.iter().any(is_long),
        }
    }
}

pub fn clear(sheets: &mut [Sheet]) {
    let mut census = Census::new(sheets);
    for (page, sheet) in sheets.iter_mut().enumerate() {
        let mut running = Vec::new();
        for outer in outermost(sheet) {
            let is_running = |(rank, at): &(usize, &usize)| {
                census.is_running(&sheet.pieces[**at], sheet.bounds, page, *rank == 0)
            };
            let count = outer.iter().enumerate().take_while(is_running).count();
            // Full pages end at one height, and may end in the same move. But that has no room around it.
            let is_apart = |&count: &usize| {
                let own = sheet.pieces[outer[count - 1]].bounds;
                let body = (0..sheet.pieces.len())
                    .filter(|at| !outer[..count].contains(at))
                    .map(|at| sheet.pieces[at].bounds);
                least(body.map(|other| gap(own, other))) > own.height().min(10.0)
            };
            running.extend_from_slice(&outer[..(1..=count).rfind(is_apart).unwrap_or(0)]);
        }
        let mut places = 0..;
        sheet.pieces.retain(|_| places.next().is_some_and(|at| !running.contains(&at)));
    }
    drop_contents(sheets);
}

/// A line of the contents is a later line, and then the number of its page.
fn drop_contents(sheets: &mut [Sheet]) {
    let gist = |text: &str| String::from_iter(text.chars().filter(|character| character.is_alphanumeric()));
    let mut later = FxHashSet::default();
    for sheet in sheets.iter_mut().rev() {
        sheet.pieces.reverse();
        sheet.pieces.retain(|piece| {
            let text = piece.text();
            let title = text.trim_end_matches(|digit: char| digit.is_ascii_digit());
            let is_led = title.replace(' ', "").ends_with("....");
            let is_entry =
                title.len() < text.len() && (is_led || title.ends_with('\t')) && prose::has_words(title);
            let is_listed = is_entry && later.contains(&gist(title));
            later.insert(gist(&text));
            !is_listed
        });
        sheet.pieces.reverse();
    }
}
