//! What a file of overrides says.

use std::collections::BTreeMap;

use crate::grading::{AnswerId, Fingerprint};
use crate::problem::{Answer, Lateness};

/// A file of overrides that has passed its checks. Students and problems are places in the class and
/// the assignment that it was checked against.
#[derive(Clone, Debug, Default)]
pub struct Overrides {
    pub(super) entries: BTreeMap<Target, Entry>,
}

/// Answers sort first.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Target {
    Answer(AnswerId),
    Student(usize),
    Problem(usize),
    Group { problem: usize, variant: Option<String>, language: Fingerprint },
    File { path: String, student: Option<usize>, fingerprint: Option<Fingerprint> },
}

#[derive(Clone, Debug, Default)]
pub struct Entry {
    /// Where it begins in the file, counted from 1.
    pub line: usize,
    /// The answer that it was written for, if known.
    pub written_for: Option<Fingerprint>,
    /// All of the student's files at that time. Release 1 did not record it.
    pub files: Option<Fingerprint>,
    pub score: Option<f64>,
    pub comment: Option<String>,
    pub transcription: Option<Answer>,
    pub reviewed: bool,
    pub excused: bool,
    /// A place among the problem's variants.
    pub variant: Option<usize>,
    pub lateness: Option<Lateness>,
    pub total: Option<f64>,
    pub full_marks: bool,
}

impl Entry {
    /// Whether it passes judgement on the text of an answer, and so lapses when that changes.
    pub(super) fn judges_text(&self) -> bool {
        let is_policy = self.excused || self.variant.is_some();
        self.score.is_some() || self.transcription.is_some() || !is_policy
    }
}

impl Overrides {
    /// Replaces the entry for one answer, or with `None` removes it.
    pub fn set(&mut self, id: AnswerId, entry: Option<Entry>) {
        match entry {
            Some(entry) => self.entries.insert(Target::Answer(id), entry),
            None => self.entries.remove(&Target::Answer(id)),
        };
    }

    fn for_answers(&self) -> impl Iterator<Item = (AnswerId, &Entry)> {
        self.entries.iter().map_while(
            |(target, entry)| if let Target::Answer(id) = target { Some((*id, entry)) } else { None },
        )
    }

    pub fn transcriptions(&self) -> impl Iterator<Item = (AnswerId, &Answer)> {
        self.for_answers().filter_map(|(id, entry)| Some((id, entry.transcription.as_ref()?)))
    }

    pub fn variants(&self) -> impl Iterator<Item = (AnswerId, usize)> {
        self.for_answers().filter_map(|(id, entry)| Some((id, entry.variant?)))
    }

    pub fn lateness(&self, student: usize) -> Option<Lateness> {
        self.entries.get(&Target::Student(student))?.lateness
    }

    /// Whether an entry for a student's answer does not say which text it was written for.
    pub fn lacks_fingerprints(&self) -> bool {
        self.for_answers().any(|(_, entry)| entry.judges_text() && entry.written_for.is_none())
    }

    /// Ties each such entry to the answer that `earlier` knows for its student and problem.
    pub fn assume_fingerprints(&mut self, earlier: impl Fn(AnswerId) -> Option<Fingerprint>) {
        for (target, entry) in &mut self.entries {
            if let Target::Answer(id) = *target {
                entry.written_for = entry.written_for.or_else(|| earlier(id));
            }
        }
    }
}
