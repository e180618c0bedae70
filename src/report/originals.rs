//! `originals/`: copies of the files that a person must open.

use std::collections::BTreeMap;

use crate::diagnostic::Diagnostic;
use crate::grading::Results;
use crate::output::Output;
use crate::output::file_name::marked_file;

/// Kinds that a click shows and does not run. Any other file, a web page above all, is copied as `.txt`.
const EXTENSIONS: &[&str] = &[
    "pdf", "png", "jpg", "jpeg", "gif", "webp", "heic", "heif", "bmp", "tif", "tiff", "docx", "doc", "odt",
    "rtf", "pages", "pptx", "xlsx", "zip", "rar", "7z", "tar", "gz", "tgz", "jff", "tex", "md", "txt",
];

/// For one student. Each copy of a file in a zip opens that zip again.
const MOST_UNGRADED: usize = 25;

/// From a file's path among the submissions to its copy's path in the output folder.
pub type Copies<'a> = BTreeMap<&'a str, String>;

/// A file that cannot be fetched gets no copy; its note has the cause already.
pub fn copy<'a>(results: &'a Results, output: &Output) -> Result<Copies<'a>, Diagnostic> {
    let sources = results.answers().filter_map(|answer| answer.source.as_ref());
    let sources = sources.map(|source| (&source.path, &source.original));
    let own = results.students.iter().flat_map(|student| {
        let mut notices: Vec<_> = student.notices.iter().filter(|notice| notice.original.is_some()).collect();
        notices.sort_by_key(|notice| !notice.needs_review());
        notices.into_iter().take(MOST_UNGRADED)
    });
    let notices = own.chain(&results.notices).map(|notice| (&notice.path, &notice.original));
    let files: BTreeMap<_, _> =
        sources.chain(notices).filter_map(|(path, original)| Some((path, original.as_ref()?))).collect();
    let mut copies = Copies::new();
    for (path, content) in files {
        if let Ok(bytes) = content.bytes() {
            let copy = format!("originals/{}", marked_file(path, EXTENSIONS));
            output.write(&copy, |out| out.write_all(&bytes))?;
            copies.insert(path, copy);
        }
    }
    Ok(copies)
}
