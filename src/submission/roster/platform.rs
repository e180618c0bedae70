//! Which platform exported a sheet, and which of its columns take grades.

use super::headings::{ColumnRole, words};
use super::sheet::{Record, Sheet};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Platform {
    Canvas,
    Moodle,
    Blackboard,
    Brightspace,
}

/// A column that takes grades.
#[derive(Clone, Debug)]
pub struct Item<'a> {
    pub column: usize,
    /// Its heading, without what the platform adds.
    pub title: &'a str,
    /// As written.
    pub maximum: Option<&'a str>,
}

impl Platform {
    pub fn name(self) -> &'static str {
        match self {
            Self::Canvas => "Canvas",
            Self::Moodle => "Moodle",
            Self::Blackboard => "Blackboard",
            Self::Brightspace => "Brightspace",
        }
    }

    pub(super) fn of(sheet: &Sheet) -> Option<Self> {
        let has = |heading| sheet.headed(heading).is_some();
        let numbered = || sheet.header.values().any(|heading| canvas_title(heading).is_some());
        if has("End-of-Line Indicator") || has("OrgDefinedId") {
            Some(Self::Brightspace)
        } else if sheet.header.values().any(|heading| blackboard_title(heading).is_some()) {
            Some(Self::Blackboard)
        } else if has("ID") && (has("SIS Login ID") || has("SIS User ID") || has("Section") && numbered()) {
            Some(Self::Canvas)
        } else {
            let graded =
                sheet.column(ColumnRole::Grade).is_some() && sheet.column(ColumnRole::Maximum).is_some();
            (graded && participant_column(sheet).is_some()).then_some(Self::Moodle)
        }
    }

    /// The column by which the platform knows a row.
    pub(super) fn key_column(self, sheet: &Sheet) -> Option<usize> {
        match self {
            Self::Canvas => sheet.headed("ID"),
            Self::Moodle => participant_column(sheet),
            Self::Blackboard if sheet.named(ColumnRole::Id).is_some() => sheet.column(ColumnRole::Id),
            Self::Blackboard => sheet.column(ColumnRole::Username),
            Self::Brightspace => sheet.column(ColumnRole::Id).or_else(|| sheet.column(ColumnRole::Username)),
        }
    }

    pub(super) fn items(self, sheet: &Sheet) -> Vec<Item<'_>> {
        let key = self.key_column(sheet).unwrap_or(0);
        // Canvas has its `Points Possible` above the students.
        let mut above = sheet.records.iter().take_while(|record| record.get(key).is_empty());
        let possible = above.find(|record| !record.get(0).is_empty());
        let maximum = sheet.column(ColumnRole::Maximum);
        let item = |(column, heading)| {
            let (title, maximum) = match self {
                Self::Canvas => (canvas_title(heading)?, possible.map(|record| record.get(column))),
                Self::Moodle => {
                    let maximum = maximum.zip(sheet.records.first()).map(|(column, first)| first.get(column));
                    (sheet.role(column) == Some(ColumnRole::Grade)).then_some((heading, maximum))?
                }
                Self::Blackboard => blackboard_item(heading)?,
                Self::Brightspace => brightspace_item(heading)?,
            };
            Some(Item { column, title, maximum: maximum.filter(|maximum| !maximum.is_empty()) })
        };
        sheet.header.values().enumerate().filter_map(item).collect()
    }
}

/// The column whose every cell is one word, in any language, and a number: `Participant 70312`.
pub(super) fn participant_column(sheet: &Sheet) -> Option<usize> {
    (0..sheet.width()).find(|&column| {
        let word = sheet.records.first().map_or("", |first| split_number(first.get(column)).0);
        let fits = |record: &Record| {
            let (before, number) = split_number(record.get(column));
            before == word && !number.is_empty()
        };
        (column == 0 || sheet.role(column) == Some(ColumnRole::Id))
            && word.chars().filter(|c| c.is_alphabetic()).count() >= 3
            && sheet.records.iter().all(fits)
    })
}

/// What stands before the digits at the end, and those digits.
pub fn split_number(text: &str) -> (&str, &str) {
    text.split_at(text.trim_end_matches(|c: char| c.is_ascii_digit()).len())
}

/// Of `Homework 1 (5512)`.
fn canvas_title(heading: &str) -> Option<&str> {
    let (before, id) = split_number(heading.strip_suffix(')')?);
    before.strip_suffix('(').filter(|_| !id.is_empty()).map(str::trim)
}

/// Of `Homework 1 [Total Pts: 10 Score] |30417`, with the part in brackets.
fn blackboard_title(heading: &str) -> Option<&str> {
    let (before, id) = split_number(heading);
    before.strip_suffix('|').filter(|_| !id.is_empty()).map(str::trim)
}

/// Totals are worked out by the platform, and a column of letters or percentages takes no points.
fn blackboard_item(heading: &str) -> Option<(&str, Option<&str>)> {
    let heading = blackboard_title(heading)?;
    let (title, details) = heading.rsplit_once('[').unwrap_or((heading, ""));
    let no_points = ["up", "percentage", "letter", "text", "complete"];
    let excluded = words(details).iter().any(|word| no_points.contains(&word.as_str()))
        || ["total", "weightedtotal"].contains(&words(title).concat().as_str());
    (!excluded).then_some((title.trim(), first_number(details)))
}

/// Of `Homework 1 Points Grade <Numeric MaxPoints:10 Weight:5>`.
fn brightspace_item(heading: &str) -> Option<(&str, Option<&str>)> {
    let lower = heading.to_ascii_lowercase();
    let maximum = lower.rfind("maxpoints").and_then(|at| first_number(&heading[at..]));
    Some((heading[..lower.rfind("points grade")?].trim(), maximum))
}

fn first_number(text: &str) -> Option<&str> {
    let runs = text.split(|c: char| !c.is_ascii_digit() && !".,".contains(c));
    runs.map(|run| run.trim_matches(['.', ','])).find(|run| !run.is_empty())
}
