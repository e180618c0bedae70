//! Finds the columns of a table, from its rules or from the gaps that its rows share.

use kurbo::Rect;

use super::phrases::Phrase;
use super::{Content, Piece};
use crate::document::geometry::{gap, hull, median, sort_along};
use crate::limits::{Budget, Exceeded};

/// In points. Rules that are this near are joined.
const JOINT: f64 = 3.0;

/// Its rows, their cells, and the lines of each cell.
pub type Table = Vec<Vec<Vec<Phrase>>>;

/// Takes the text of each ruled table out of `phrases`. Rules around one of the `others` only lay the page out.
pub fn ruled(
    rules: &[Rect],
    phrases: &mut Vec<Phrase>,
    others: &[Piece],
    budget: &mut Budget,
) -> Result<Vec<Piece>, Exceeded> {
    budget.spend(rules.len().saturating_mul(rules.len() + phrases.len() + others.len()) / 2)?;
    let (mut loose, mut tables) = (rules.to_vec(), Vec::new());
    while let Some(first) = loose.pop() {
        let (mut grid, mut done) = (vec![first], 0);
        while let Some(&rule) = grid.get(done) {
            grid.extend(loose.extract_if(.., |other| gap(*other, rule) < JOINT));
            done += 1;
        }
        let bounds = hull(grid.iter().copied());
        let holds = |phrase: &Phrase| phrase.is_level() && bounds.contains(phrase.bounds.center());
        let inside = Vec::from_iter(phrases.iter().filter(|phrase| holds(phrase)));
        let (uprights, levels): (Vec<Rect>, Vec<Rect>) =
            grid.iter().partition(|rule| rule.height() > rule.width());
        let parts_text = |rule: &Rect| {
            inside.iter().any(|phrase| phrase.bounds.x1 <= rule.x1)
                && inside.iter().any(|phrase| phrase.bounds.x0 >= rule.x0)
        };
        let is_prose = median(inside.iter().map(|phrase| phrase.bounds.width() / phrase.size)) > Some(15.0);
        if uprights.iter().any(parts_text)
            && !is_prose
            && !others.iter().any(|other| bounds.contains(other.bounds.center()))
        {
            let inside = Vec::from_iter(phrases.extract_if(.., |phrase| holds(phrase)));
            let order = inside.iter().map(Phrase::order).min().unwrap_or_default();
            tables.push(Piece::new(Content::Table(cells(inside, &uprights, &levels)), bounds, order));
        }
    }
    Ok(tables)
}

fn cells(mut phrases: Vec<Phrase>, uprights: &[Rect], levels: &[Rect]) -> Table {
    let band = |phrase: &Phrase| levels.iter().filter(|rule| rule.y0 < phrase.bounds.center().y).count();
    sort_along(&mut phrases, |phrase| phrase.baseline);
    // A heading over several columns would join them.
    let spans = |phrase: &&Phrase| {
        uprights.iter().any(|rule| (phrase.bounds.x0..phrase.bounds.x1).contains(&rule.center().x))
    };
    let columns = Columns::new(phrases.iter().filter(|phrase| !spans(phrase)));
    let bands = Vec::from_iter(phrases.chunk_by(|one, next| band(one) == band(next)));
    let mut table = Table::new();
    for band in &bands {
        let lines = Vec::from_iter(band.chunk_by(|one, next| next.baseline - one.baseline < 0.3 * one.size));
        // Where every row has its rule, further lines carry cells on.
        let is_one_row = bands.len() > 2 && lines.iter().any(|line| line.len() < columns.count());
        for (number, line) in lines.iter().enumerate() {
            if number == 0 || !is_one_row {
                table.push(vec![Vec::new(); columns.count().max(1)]);
            }
            let mut line = line.to_vec();
            sort_along(&mut line, |phrase| phrase.bounds.x0);
            let last = table.len() - 1;
            line.into_iter().for_each(|phrase| table[last][columns.of(&phrase)].push(phrase));
        }
    }
    table
}

/// From where to where each column reaches.
pub struct Columns(Vec<(f64, f64)>);

impl Columns {
    pub fn new<'a>(phrases: impl Iterator<Item = &'a Phrase>) -> Self {
        let mut extents = Vec::from_iter(phrases.map(|phrase| (phrase.bounds.x0, phrase.bounds.x1)));
        sort_along(&mut extents, |(left, _)| *left);
        extents.dedup_by(|next, column| {
            let overlaps = next.0 <= column.1;
            column.1 = if overlaps { column.1.max(next.1) } else { column.1 };
            overlaps
        });
        Self(extents)
    }

    pub fn count(&self) -> usize {
        self.0.len()
    }

    /// The first that `phrase` reaches into.
    pub fn of(&self, phrase: &Phrase) -> usize {
        self.0.partition_point(|column| column.1 < phrase.bounds.x0).min(self.0.len().saturating_sub(1))
    }
}
