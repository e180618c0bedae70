//! `originals/`: copies of the files that a person must open.

use std::collections::{BTreeMap, BTreeSet};

use rayon::prelude::*;

use crate::diagnostic::Diagnostic;
use crate::grading::Results;
use crate::output::Output;
use crate::output::file_name::marked_file;
use crate::panics::contained;
use crate::text::encoding::decode;

/// Kinds that a click shows and does not run. Any other file, a web page above all, is copied as `.txt`.
pub const EXTENSIONS: &[&str] = &[
    "pdf", "png", "jpg", "jpeg", "gif", "webp", "heic", "heif", "bmp", "tif", "tiff", "docx", "doc", "odt",
    "rtf", "pages", "pptx", "xlsx", "zip", "rar", "7z", "tar", "gz", "tgz", "jff", "tex", "md", "txt",
];

/// For one student. Each copy of a file in a zip opens that zip again.
const MOST_UNGRADED: usize = 25;

/// By a file's path among the submissions.
pub type Copies<'a> = BTreeMap<&'a str, Copy>;

/// Makes pictures of these pages of a PDF.
pub type Draw<'a> = &'a (dyn Fn(&[u8], &[usize]) -> Option<Vec<String>> + Sync);

/// Paths in the output folder.
pub struct Copy {
    pub file: String,
    /// A picture of each page of a PDF that has an answer to review.
    pub pages: BTreeMap<usize, String>,
}

/// A file that cannot be fetched gets no copy; its note has the cause already.
pub fn copy<'a>(results: &'a Results, output: &Output, draw: Draw) -> Result<Copies<'a>, Diagnostic> {
    let sources = results.answers().filter_map(|answer| {
        let source = answer.source.as_ref()?;
        Some((&source.path, if answer.review { answer.file() } else { source.original.as_ref() }))
    });
    let own = results.students.iter().flat_map(|student| {
        let mut notices: Vec<_> = student.notices.iter().filter(|notice| notice.original.is_some()).collect();
        notices.sort_by_key(|notice| !notice.needs_review());
        notices.into_iter().take(MOST_UNGRADED)
    });
    let notices = own.chain(&results.notices).map(|notice| (&notice.path, notice.original.as_ref()));
    let files: BTreeMap<_, _> =
        sources.chain(notices).filter_map(|(path, original)| Some((path, original?))).collect();
    let mut pages: BTreeMap<&String, BTreeSet<usize>> = BTreeMap::new();
    for source in results.answers().filter(|answer| answer.review).filter_map(|answer| answer.source.as_ref())
    {
        pages.entry(&source.path).or_default().extend(source.regions.iter().map(|region| region.page));
    }
    let copies = files.into_par_iter().filter_map(|(path, content)| {
        let shown = Vec::from_iter(pages.get(path).into_iter().flatten().copied());
        Some(write(path, &content.bytes().ok()?, &shown, output, draw).map(|copy| (path.as_str(), copy)))
    });
    copies.collect::<Vec<_>>().into_iter().collect()
}

fn write(path: &str, bytes: &[u8], pages: &[usize], output: &Output, draw: Draw) -> Result<Copy, Diagnostic> {
    let mut copy =
        Copy { file: format!("originals/{}", marked_file(path, EXTENSIONS)), pages: BTreeMap::new() };
    // A web server does not say how a text is encoded, so the text must.
    let is_text = [".txt", ".md", ".tex"].iter().any(|ending| copy.file.ends_with(ending));
    let text = (is_text && !bytes.is_ascii())
        .then(|| decode(bytes).ok())
        .flatten()
        .map(|text| format!("\u{feff}{text}"));
    output.write(&copy.file, |out| out.write_all(text.as_ref().map_or(bytes, String::as_bytes)))?;
    // Without its pictures, an entry still has its link.
    let pictures = || contained("drawing a page", || draw(bytes, pages)).ok()?;
    for (&page, picture) in pages.iter().zip(pages.first().and_then(|_| pictures()).unwrap_or_default()) {
        let name = format!("{}.{page}.svg", copy.file);
        output.write(&name, |out| out.write_all(picture.as_bytes()))?;
        copy.pages.insert(page, name);
    }
    Ok(copy)
}
