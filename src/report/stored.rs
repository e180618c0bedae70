//! An earlier run's `results.json`, read back. It may be of any release, so little is required of it.

use std::collections::BTreeSet;

use serde::{Deserialize, Deserializer};
use serde_json::value::RawValue;

use crate::grading::Decided;
use crate::problem::Status;

#[derive(Clone, Debug, Default, Deserialize)]
pub struct Stored {
    pub title: String,
    pub notices: Vec<Verbatim<Notice>>,
    pub students: Vec<Verbatim<Student>>,
    #[serde(default)]
    pub roster: Roster,
}

/// A record, with the text in which it can be written again.
#[derive(Clone, Debug)]
pub struct Verbatim<T> {
    pub json: Box<RawValue>,
    pub read: T,
}

impl<'de, T: for<'a> Deserialize<'a>> Deserialize<'de> for Verbatim<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let json = Box::<RawValue>::deserialize(deserializer)?;
        Ok(Self { read: serde_json::from_str(json.get()).map_err(serde::de::Error::custom)?, json })
    }
}

#[derive(Clone, Debug, Default, Deserialize)]
pub struct Roster {
    pub absent: BTreeSet<String>,
    pub unmatched: Vec<String>,
}

#[derive(Clone, Debug, Default, Deserialize)]
pub struct Student {
    pub id: String,
    pub name: Option<String>,
    pub group: Option<String>,
    pub late: bool,
    pub days_late: Option<u32>,
    pub score: f64,
    pub problems: Vec<Answer>,
    pub notices: Vec<Notice>,
    #[serde(default, rename = "override")]
    pub decided: Decided,
}

#[derive(Clone, Debug, Default, Deserialize)]
pub struct Answer {
    pub id: String,
    status: String,
    pub score: f64,
    pub points: f64,
    pub review: bool,
    pub fingerprint: Option<String>,
    #[serde(default, rename = "override")]
    pub overridden: Overridden,
}

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default)]
pub struct Overridden {
    pub score: Option<String>,
    pub transcribed: bool,
    pub excused: bool,
    pub outdated: Option<String>,
}

#[derive(Clone, Debug, Deserialize)]
pub struct Notice {
    pub path: String,
    pub review: bool,
}

impl Stored {
    pub fn students(&self) -> impl Iterator<Item = &Student> {
        self.students.iter().map(|student| &student.read)
    }
}

impl Student {
    /// The problems and the files that are on the review list.
    pub fn open_reviews(&self) -> Vec<&str> {
        let answers = self.problems.iter().filter(|answer| answer.review).map(|answer| answer.id.as_str());
        answers
            .chain(self.notices.iter().filter(|notice| notice.review).map(|notice| notice.path.as_str()))
            .collect()
    }
}

impl Answer {
    pub fn scored(id: &str, score: f64) -> Self {
        Self { id: id.to_owned(), score, ..Self::default() }
    }

    pub fn status(&self) -> Status {
        Status::ALL.into_iter().find(|status| status.name() == self.status).unwrap_or(Status::Undecided)
    }
}
