//! Named items with points, which a marker applies to answers.

use super::credit::rounded;
use super::toml_tree::{Findings, Table, Value};
use crate::diagnostic::{Code, Diagnostic};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Rubric(pub Vec<RubricItem>);

#[derive(Clone, Debug, PartialEq)]
pub struct RubricItem {
    pub id: String,
    pub text: String,
    /// Negative for a deduction.
    pub points: f64,
}

impl Rubric {
    pub fn read(list: Value, findings: &mut Findings) -> Self {
        let mut rubric = Self::default();
        for value in list.items() {
            let malformed = || {
                let error = value.expected("a list of tables, each with `id`, `text` and `points`");
                error.hint("write `rubric = [{ id = \"base\", text = \"No base case\", points = -2 }]`")
            };
            let is_whole =
                |table: &Table| ["id", "text", "points"].iter().all(|name| table.get(name).is_some());
            value.table().iter().for_each(|table| table.refuse_unknown(&["id", "text", "points"], findings));
            let Some(table) = findings.keep(value.table().filter(is_whole).ok_or_else(malformed)) else {
                continue;
            };
            let (id, text) =
                (table.read("id", findings, Value::label), table.read("text", findings, Value::text));
            let Some(((id, text), points)) = id.zip(text).zip(table.read("points", findings, Value::number))
            else {
                continue;
            };
            if rubric.item(&id).is_some() {
                findings.push(value.expected(&format!("a list with only one item `{id}`")));
            }
            rubric.0.push(RubricItem { id, text: text.to_owned(), points });
        }
        rubric
    }

    pub fn item(&self, id: &str) -> Option<&RubricItem> {
        self.0.iter().find(|item| item.id == id)
    }

    /// In place of the item with its id, or else at the end.
    pub fn set(&mut self, item: RubricItem) {
        match self.0.iter_mut().find(|old| old.id == item.id) {
            Some(old) => *old = item,
            None => self.0.push(item),
        }
    }

    /// Items that earn points add up from nothing, and deductions alone come off the `full` score. An item
    /// worth nothing means "no merit" if the first item with points earns them, and else "no fault". The first
    /// decides, so that an item added later changes nobody's score.
    pub fn score(&self, applied: &[RubricItem], full: f64) -> f64 {
        let is_neutral = applied.iter().all(|item| item.points == 0.0);
        let first = self.0.iter().find(|item| item.points != 0.0).filter(|_| is_neutral);
        let start = if applied.iter().chain(first).any(|item| item.points > 0.0) { 0.0 } else { full };
        rounded(applied.iter().fold(start, |score, item| score + item.points).clamp(0.0, full))
    }

    /// For an `id` that it lacks.
    pub fn unknown(&self, id: &str) -> Diagnostic {
        let ids = Vec::from_iter(self.0.iter().map(|item| item.id.as_str()));
        let remedy = if ids.is_empty() {
            "give the problem a `rubric`".to_owned()
        } else {
            format!("use one of `{}`", ids.join("`, `"))
        };
        Diagnostic::error(Code::UnknownItem, format!("the problem's rubric has no item `{id}`")).hint(remedy)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn items_are_added_up_or_taken_off() {
        let items = |points: &[f64]| {
            Vec::from_iter(points.iter().map(|&points| RubricItem {
                id: String::new(),
                text: String::new(),
                points,
            }))
        };
        for (all, applied, score) in [
            (&[0.0, -2.0, -9.0][..], &[0.0][..], 10.0),
            (&[0.0, -2.0, 1.0], &[0.0], 10.0),
            (&[0.0, -2.0, -9.0], &[-2.0], 8.0),
            (&[0.0, -2.0, -9.0], &[-2.0, -9.0], 0.0),
            (&[0.0, 4.0, 7.0, -1.0], &[0.0], 0.0),
            (&[0.0, 4.0, 7.0, -1.0], &[4.0, -1.0], 3.0),
            (&[0.0, 4.0, 7.0, -1.0], &[4.0, 7.0], 10.0),
        ] {
            assert_eq!(Rubric(items(all)).score(&items(applied), 10.0), score, "{applied:?}");
        }
    }
}
