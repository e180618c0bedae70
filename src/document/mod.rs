//! From a file of any kind, told by its content, to an [`Outline`].

mod counters;
mod doubts;
mod equation;
pub mod figure;
pub mod geometry;
mod html;
mod inputs;
mod latex;
mod numbering;
mod odt;
mod outline;
mod package;
mod page;
mod pdf;
mod pictures;
mod plain;
mod print;
mod saved;
mod svg;
mod symbol_font;
mod word;
pub mod workbook;

pub use inputs::Neighbour;
pub use outline::{Block, Kind, Outline, Region};
pub use pdf::{page_image, page_images, page_sizes};
pub use pictures::{picture_type, pictures_within};
pub use saved::{Saved, is_answer_page};

use crate::diagnostic::{Code, Diagnostic};
use crate::limits::{Limit, Limits};
use crate::text::encoding::decode;
use inputs::Joined;
use package::Package;

/// Stands where a document has a picture, or anything else that only a person can read.
const PICTURE: &str = "[picture]";
/// Stands where a page has shapes that a notation may read.
const DRAWING: &str = "[drawing]";

#[derive(Debug)]
pub struct Document {
    pub outline: Outline,
    /// Whether the outline leaves out a layout that a person may need to see.
    pub is_converted: bool,
}

/// `read` counts the text of this student's files, a document's XML included, whether or not it proves usable.
pub fn open(
    bytes: &[u8],
    read: &mut usize,
    neighbour: Neighbour,
    limits: &Limits,
) -> Result<Document, Diagnostic> {
    check(bytes, limits)?;
    limits.check(Limit::StudentText, *read)?;
    let (outline, is_converted) = if bytes.starts_with(b"PK\x03\x04") {
        let mut package = Package::open(bytes, limits)?;
        let outline =
            if package.has("content.xml") { odt::read(&mut package) } else { word::read(&mut package) };
        *read += package.inflated;
        (outline?, true)
    } else if pdf::recognises(bytes) {
        let outline = pdf::read(bytes, limits)?;
        *read += outline.text.len();
        (outline, true)
    } else {
        open_text(decode(bytes)?, read, neighbour, limits)?
    };
    limits.check_whole(Limit::Blocks, outline.blocks.len())?;
    Ok(Document { outline, is_converted })
}

/// Its outline, and whether that is converted.
fn open_text(
    text: String,
    read: &mut usize,
    neighbour: Neighbour,
    limits: &Limits,
) -> Result<(Outline, bool), Diagnostic> {
    *read += text.len();
    let typed = |text: String| {
        // Each line may become a block, which takes far more room than its text.
        limits.check_whole(Limit::Blocks, outline::line_ends(&text) + 1).map(|()| Outline::of_text(text))
    };
    Ok(if Saved::of(&text).is_some() {
        (typed(text)?, false)
    } else if html::recognises(&text) {
        saved::refuse_page(&text)?;
        (html::read(&text, limits)?, true)
    } else if latex::recognises(&text) {
        let joined = Joined::new(&text, neighbour, limits)?;
        *read += joined.text.len().saturating_sub(text.len());
        (latex::read(&joined, limits)?, false)
    } else if svg::recognises(&text) {
        (svg::read(&text, limits)?, true)
    } else {
        (typed(text)?, false)
    })
}

/// The text of a file that a document pulls in.
pub fn text_of(bytes: &[u8], limits: &Limits) -> Result<String, Diagnostic> {
    check(bytes, limits).and_then(|()| decode(bytes))
}

fn check(bytes: &[u8], limits: &Limits) -> Result<(), Diagnostic> {
    limits.check(Limit::FileSize, bytes.len())?;
    refusal(bytes).map_or(Ok(()), Err)
}

fn refusal(bytes: &[u8]) -> Option<Diagnostic> {
    let archive = |kind| {
        Diagnostic::error(
            Code::UnsupportedArchive,
            format!("this is a {kind} archive, which is not unpacked"),
        )
        .file_hint("unpack it in its place")
    };
    Some(match bytes {
        [b'I', b'I', b'*', 0, ..] | [b'M', b'M', 0, b'*', ..] | [0, 0, 0, _, b'f', b't', b'y', b'p', ..] => {
            for_eyes("a picture")
        }
        _ if pictures::raster_type(bytes).is_some() => for_eyes("a picture"),
        [b'{', b'\\', b'r', b't', b'f', ..] => for_eyes("an RTF document"),
        [0xd0, 0xcf, 0x11, 0xe0, ..] => for_eyes("an old or password-protected Office document"),
        [b'R', b'a', b'r', b'!', ..] => archive("RAR"),
        [b'7', b'z', 0xbc, 0xaf, ..] => archive("7z"),
        [0x1f, 0x8b, ..] => archive("gzip"),
        _ => return None,
    })
}

pub fn for_eyes(kind: &str) -> Diagnostic {
    Diagnostic::error(Code::NotMachineReadable, format!("this is {kind}, which a person must read"))
        .instructor_hint("open the file and grade it by hand, or ask for text, `.docx` or a JFLAP file")
}
