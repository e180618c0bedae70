//! The kinds of entry, and which fields each takes. Instructors keep these files: a field may be added, but never changed.

use std::collections::BTreeSet;

use crate::diagnostic::{Code, Diagnostic};
use crate::problem::toml_tree::{Findings, Table};

/// Of each list, one entry may have only one field.
const RIVALS: [&[&str]; 3] = [
    &["language", "like", "rule"],
    &["late", "days_late"],
    &["excused", "score", "earned", "rubric", "also_accept"],
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Answer,
    Student,
    Problem,
    Group,
    File,
    Item,
}

impl Kind {
    const ALL: [Self; 6] = [Self::Answer, Self::Student, Self::Problem, Self::Group, Self::File, Self::Item];

    /// By the first of these fields that an entry has.
    pub fn of(has: impl Fn(&str) -> bool) -> Option<Self> {
        let telling = [
            ("file", Self::File),
            ("item", Self::Item),
            ("late", Self::Student),
            ("days_late", Self::Student),
            ("total", Self::Student),
            ("student", Self::Answer),
            ("language", Self::Group),
            ("like", Self::Group),
            ("rule", Self::Group),
            ("full_marks", Self::Problem),
        ];
        telling.into_iter().find_map(|(name, kind)| has(name).then_some(kind))
    }

    fn name(self) -> &'static str {
        match self {
            Self::Answer => "a student's answer",
            Self::Student => "a student",
            Self::Problem => "everyone's answer",
            Self::Group => "a group",
            Self::File => "a file",
            Self::Item => "a rubric's item",
        }
    }

    /// The fields that say what it is for: those that it must have, and the others.
    fn subjects(self) -> [&'static [&'static str]; 2] {
        match self {
            Self::Answer => [&["student", "problem"], &["fingerprint", "files_fingerprint"]],
            Self::Student => [&["student"], &[]],
            Self::Problem => [&["problem"], &[]],
            Self::Group => [&["problem"], &["variant", "language", "like", "rule"]],
            Self::File => [&["file"], &["student", "fingerprint"]],
            Self::Item => [&["problem", "item", "text", "points"], &[]],
        }
    }

    /// The fields that say what it does.
    pub fn actions(self) -> &'static [&'static str] {
        match self {
            Self::Answer => &[
                "score",
                "comment",
                "transcription",
                "reviewed",
                "earned",
                "rubric",
                "source",
                "excused",
                "variant",
            ],
            Self::Student => &["late", "days_late", "total", "comment"],
            Self::Problem => &["full_marks", "comment"],
            Self::Group => &["score", "comment", "rubric", "also_accept"],
            Self::File => &["reviewed"],
            Self::Item => &["text"],
        }
    }

    fn fields(self) -> impl Iterator<Item = &'static str> {
        self.subjects().into_iter().chain([self.actions()]).flatten().copied()
    }
}

/// The kind of `table`, with an error for each field that it should or should not have.
pub(super) fn check(table: Table, findings: &mut Findings) -> Option<Kind> {
    let names = Vec::from_iter(table.fields().map(|field| field.name));
    let has = |name: &str| names.contains(&name);
    let lacks = |what: &str, remedy: &str| {
        let error = Diagnostic::error(Code::IncompleteOverride, format!("this override does not say {what}"));
        error.at(table.span).hint(remedy)
    };
    let kind = Kind::of(has);
    let strays = Vec::from_iter(
        table.fields().filter(|field| !kind.is_some_and(|kind| kind.fields().any(|own| own == field.name))),
    );
    let known = if strays.is_empty() {
        BTreeSet::new()
    } else {
        Kind::ALL.into_iter().flat_map(Kind::fields).collect()
    };
    // A misspelt field would be reported again as a missing one.
    let is_misspelt = strays.iter().any(|field| !known.contains(field.name));
    if is_misspelt {
        table.refuse_unknown(&Vec::from_iter(known.iter().copied()), findings);
    } else if kind.is_none() {
        findings.push(lacks(
            "whom it is for",
            "add `student`, `language`, `like` or `file`; for everyone, write `full_marks = true`",
        ));
    }
    let kind = kind?;
    for field in strays.iter().filter(|field| known.contains(field.name)) {
        let error = Diagnostic::error(
            Code::MisplacedField,
            format!("an override for {} takes no `{}`", kind.name(), field.name),
        );
        findings.push(
            error.at(field.span()).hint(format!("it takes `{}`", Vec::from_iter(kind.fields()).join("`, `"))),
        );
    }
    for rivals in RIVALS {
        if let [one, other, ..] = Vec::from_iter(rivals.iter().filter(|name| has(name)))[..] {
            let error = Diagnostic::error(
                Code::MisplacedField,
                format!("both `{one}` and `{other}` decide the same thing"),
            );
            findings.push(error.at(table.get(other).map(|field| field.span())).hint("keep one of them"));
        }
    }
    if is_misspelt {
        return Some(kind);
    }
    for &name in kind.subjects()[0].iter().filter(|name| !has(name)) {
        findings.push(match name {
            "problem" | "student" => {
                lacks(&format!("which {name} it is for"), &format!("add `{name}`, with the {name}'s id"))
            }
            _ => lacks(&format!("the item's {name}"), &format!("add `{name}`")),
        });
    }
    if kind == Kind::Answer && has("files_fingerprint") && !has("fingerprint") {
        findings.push(lacks(
            "which answer it was written for",
            "add `fingerprint`, or delete `files_fingerprint`",
        ));
    }
    if !kind.actions().iter().any(|action| has(action)) {
        findings.push(lacks("what to do", &format!("add `{}`", kind.actions().join("` or `"))));
    }
    Some(kind)
}
