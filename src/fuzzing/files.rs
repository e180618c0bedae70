//! The targets whose input is a student's file, or a class's download.

use std::collections::BTreeMap;
use std::io::{Cursor, Write};

use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

use super::{EXAM, LIMITS, check_all, split};
use crate::limits::{Limit, Limits};
use crate::notation::{self, Context};
use crate::problem::Answer;
use crate::submission::{self, Content, FoundAnswer, Notice, Upload};

/// Finds the answers in one file. The first byte picks the bytes as they are, or as the parts of a `.docx` or an `.odt`.
pub fn document(data: &[u8]) {
    let (choice, bytes) = split(data, 3);
    let file = match choice {
        0 => bytes.to_vec(),
        1 => package(bytes, &["word/document.xml", "word/numbering.xml", "word/styles.xml"]),
        _ => package(bytes, &["content.xml", "styles.xml", "Object 1/content.xml"]),
    };
    check_file(file, &LIMITS);
}

/// Finds the answers in a PDF whose two pages are painted by these operators, with a form feed between them.
pub fn pages(data: &[u8]) {
    let operators = String::from_utf8_lossy(data);
    let (first, second) = operators.split_once('\x0c').unwrap_or((&operators, ""));
    let file = include_str!("../../tests/pdf/frame.txt").replace("FIRST", first).replace("SECOND", second);
    let mut limits = LIMITS.clone();
    limits.set(Limit::Steps, 2_000_000);
    for answer in check_file(file.into_bytes(), &limits).iter().flatten().flat_map(|found| &found.content) {
        let context = Context::without_alphabet(&limits);
        check_all(
            notation::read_answer(answer.outline(), notation::Wanted::ANY, &context).as_ref().err(),
            answer.text(),
        );
    }
}

fn check_file(file: Vec<u8>, limits: &Limits) -> Vec<Option<FoundAnswer>> {
    let content = Content::new(move || Ok(file.clone()));
    let upload = Upload { path: "work".to_owned(), name: Some("work".to_owned()), content };
    let (answers, notices) = submission::find_answers(&[upload], &EXAM, limits);
    check_found(&answers, &notices);
    answers
}

/// Sorts a download by student. Each line names a file, and the lines after it that start with a tab
/// are its content. `x.zip/y` stands in an inner archive.
pub fn download(data: &[u8]) {
    let mut files: Vec<(String, Vec<u8>)> = Vec::new();
    for line in String::from_utf8_lossy(data).lines() {
        match (line.strip_prefix('\t'), files.last_mut()) {
            (Some(text), Some((_, content))) => content.extend(text.bytes().chain([b'\n'])),
            _ => files.push((line.to_owned(), Vec::new())),
        }
    }
    let folder = tempfile::tempdir().expect("a temporary folder");
    let path = folder.path().join("download.zip");
    std::fs::write(&path, zipped(files)).expect("room for a small zip");
    match submission::collect(&path, &EXAM, &Default::default(), &LIMITS) {
        Ok(class) => {
            let ids: Vec<_> = class.students.iter().map(|work| &work.student.id).collect();
            assert!(ids.is_sorted_by(|a, b| a < b), "the ids {ids:?} are not distinct and in order");
            assert!(ids.iter().all(|id| !id.is_empty()), "a student has no id");
            class.students.iter().for_each(|work| check_found(&work.answers, &work.notices));
            check_all(class.notices.iter().map(|notice| &notice.diagnostic), "");
        }
        Err(error) => check_all([&error], ""),
    }
}

fn check_found(answers: &[Option<FoundAnswer>], notices: &[Notice]) {
    assert_eq!(answers.len(), EXAM.problems.len());
    for answer in answers.iter().flatten() {
        assert!(answer.source.first_line >= 1, "lines count from 1");
        let text = answer.content.as_ref().map_or("", Answer::text);
        check_all(answer.notes.iter().chain(answer.content.as_ref().err()), text);
    }
    assert!(notices.iter().all(|notice| !notice.diagnostic.message.is_empty()), "a notice gives no cause");
}

/// A zip of the parts in `bytes`, which have a form feed between them.
pub fn package(bytes: &[u8], names: &[&str]) -> Vec<u8> {
    let parts = bytes.split(|&byte| byte == b'\x0c').map(<[u8]>::to_vec);
    zipped(names.iter().map(|&name| name.to_owned()).zip(parts).collect())
}

fn zipped(files: Vec<(String, Vec<u8>)>) -> Vec<u8> {
    let mut entries = BTreeMap::new();
    let mut inner: BTreeMap<String, Vec<_>> = BTreeMap::new();
    for (name, content) in files {
        match name.split_once(".zip/") {
            Some((zip, rest)) => {
                inner.entry(format!("{zip}.zip")).or_default().push((rest.to_owned(), content))
            }
            None => drop(entries.insert(name, content)),
        }
    }
    entries.extend(inner.into_iter().map(|(name, files)| (name, zipped(files))));
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    let options = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
    for (name, content) in entries {
        zip.start_file(name, options).expect("a new name");
        zip.write_all(&content).expect("room in memory");
    }
    zip.finish().expect("room in memory").into_inner()
}
