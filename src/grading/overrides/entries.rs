//! What files of overrides say.

use std::collections::{BTreeMap, BTreeSet};

use crate::assignment::Problem;
use crate::diagnostic::Span;
use crate::grading::groups::Mistake;
use crate::grading::{AnswerId, Fingerprint};
use crate::problem::{Answer, Lateness, Rubric, RubricItem};
use crate::submission::FoundAnswer;

/// Overrides that have passed their checks. Students and problems are places in the class and the
/// assignment that they were checked against.
#[derive(Clone, Debug, Default)]
pub struct Overrides {
    pub(super) entries: BTreeMap<Target, Entry>,
    /// The names of their files.
    pub(super) files: Vec<String>,
}

/// Answers sort first, and rubric items last.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Target {
    Answer(AnswerId),
    Student(usize),
    Problem(usize),
    Group { problem: usize, variant: Option<String>, mistake: Mistake },
    File { path: String, student: Option<usize>, fingerprint: Option<Fingerprint> },
    Item { problem: usize, id: String },
}

/// Where an entry stands. One that several files have stands in the last of them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Place {
    pub file: usize,
    /// Among the file's entries.
    pub ordinal: usize,
    pub line: usize,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Mark {
    /// No penalty touches it.
    Final(f64),
    /// For work that was on time.
    Earned(f64),
    /// The ids of the items that apply.
    Rubric(BTreeSet<String>),
}

#[derive(Clone, Debug, Default)]
pub(super) struct Entry {
    pub place: Place,
    /// The answer that it was written for, if known.
    pub written_for: Option<Fingerprint>,
    /// All of the student's files at that time. Release 1 did not record it.
    pub files: Option<Fingerprint>,
    pub mark: Option<Mark>,
    pub comment: Option<String>,
    pub transcription: Option<Answer>,
    /// A file that is the answer, whatever it is called.
    pub source: Option<FoundAnswer>,
    pub reviewed: bool,
    pub excused: bool,
    /// A place among the problem's variants.
    pub variant: Option<usize>,
    pub lateness: Option<Lateness>,
    pub total: Option<f64>,
    pub full_marks: bool,
    /// The group's language answers another reading of the question.
    pub also_accept: bool,
    pub item: Option<RubricItem>,
}

impl Entry {
    /// Whether it passes judgement on the text of an answer, and so lapses when that changes.
    pub fn judges_text(&self) -> bool {
        let is_policy = self.excused || self.variant.is_some() || self.source.is_some();
        self.mark.is_some() || self.transcription.is_some() || self.reviewed || !is_policy
    }

    /// With what an `earlier` file says of the same thing. The error names what they disagree on.
    pub fn merged(self, earlier: Self) -> Result<Self, &'static str> {
        fn agreed<T: PartialEq>(
            one: Option<T>,
            other: Option<T>,
            what: &'static str,
        ) -> Result<Option<T>, &'static str> {
            match (one, other) {
                (Some(one), Some(other)) if one != other => Err(what),
                (one, other) => Ok(one.or(other)),
            }
        }
        let paths = [&self, &earlier].map(|entry| entry.source.as_ref().map(|found| &found.source.path));
        agreed(paths[0], paths[1], "the answer's file")?;
        Ok(Self {
            place: self.place,
            written_for: agreed(
                self.written_for,
                earlier.written_for,
                "the answer that they were written for",
            )?,
            files: self.files.or(earlier.files),
            mark: agreed(self.mark, earlier.mark, "the score")?,
            comment: agreed(self.comment, earlier.comment, "the comment")?,
            transcription: agreed(self.transcription, earlier.transcription, "the transcription")?,
            source: self.source.or(earlier.source),
            reviewed: self.reviewed || earlier.reviewed,
            excused: self.excused || earlier.excused,
            variant: agreed(self.variant, earlier.variant, "the variant")?,
            lateness: agreed(self.lateness, earlier.lateness, "the lateness")?,
            total: agreed(self.total, earlier.total, "the total")?,
            full_marks: self.full_marks || earlier.full_marks,
            also_accept: self.also_accept || earlier.also_accept,
            item: agreed(self.item, earlier.item, "the rubric's item")?,
        })
    }
}

impl Overrides {
    pub const NONE: &'static Self = &Self { entries: BTreeMap::new(), files: Vec::new() };

    fn for_answers(&self) -> impl Iterator<Item = (AnswerId, &Entry)> {
        self.entries.iter().map_while(
            |(target, entry)| if let Target::Answer(id) = target { Some((*id, entry)) } else { None },
        )
    }

    /// The texts that are graded in place of those that were found.
    pub fn answers(&self) -> impl Iterator<Item = (AnswerId, &Answer)> {
        self.for_answers().flat_map(|(id, entry)| {
            let whole = entry.source.iter().flat_map(|found| &found.content);
            entry.transcription.iter().chain(whole).map(move |answer| (id, answer))
        })
    }

    pub fn source(&self, id: AnswerId) -> Option<&FoundAnswer> {
        self.entries.get(&Target::Answer(id))?.source.as_ref()
    }

    pub fn variants(&self) -> impl Iterator<Item = (AnswerId, usize)> {
        self.for_answers().filter_map(|(id, entry)| Some((id, entry.variant?)))
    }

    pub fn lateness(&self, student: usize) -> Option<Lateness> {
        self.entries.get(&Target::Student(student))?.lateness
    }

    /// The assignment's rubric for `problem`, with the items that markers have changed or added.
    pub fn rubric(&self, problem: &Problem) -> Rubric {
        let first = |problem| Target::Item { problem, id: String::new() };
        let place = problem.variant_id.problem;
        let mut entries =
            Vec::from_iter(self.entries.range(first(place)..first(place + 1)).map(|(_, entry)| entry));
        entries.sort_by_key(|entry| entry.place);
        let mut rubric = problem.rubric.clone();
        entries.into_iter().filter_map(|entry| entry.item.clone()).for_each(|item| rubric.set(item));
        rubric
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

    /// `line 7`, with the file's name where there are several.
    pub(super) fn describe(&self, place: Place) -> String {
        match &self.files[..] {
            [_] => format!("line {}", place.line),
            files => format!("line {} of {}", place.line, files[place.file]),
        }
    }
}
