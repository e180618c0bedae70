//! A typeset PDF. Its pages are only painted: nothing in it is run or fetched.

mod characters;
mod device;
mod packing;
mod picture;

pub use picture::{page_image, page_images, page_sizes};

use hayro_interpret::InterpreterCache;
use hayro_interpret::hayro_syntax::Pdf;

use super::for_eyes;
use super::outline::Outline;
use super::print::{self, Sheet};
use crate::diagnostic::{Code, Diagnostic};
use crate::limits::{Budget, Limit, Limits};

pub fn recognises(bytes: &[u8]) -> bool {
    bytes.trim_ascii_start().starts_with(b"%PDF-")
}

pub fn read(bytes: &[u8], limits: &Limits) -> Result<Outline, Diagnostic> {
    let (pdf, largest_form) = load(bytes, limits)?;
    let (cache, budget) = (InterpreterCache::new(), &mut Budget::new(limits));
    let mut characters = characters::Cache::default();
    let mut sheets = Vec::new();
    for (page, number) in pdf.pages().iter().zip(1..) {
        let canvas = device::paint(page, &cache, &mut characters, largest_form, budget);
        let sheet = canvas.and_then(|canvas| Ok(Sheet::new(canvas, budget)?));
        sheets.push(sheet.map_err(|error| error.about(format_args!("page {number}")))?);
    }
    let outline = print::outline(sheets);
    if outline.blocks.is_empty() { Err(for_eyes("a PDF with no text")) } else { Ok(outline) }
}

/// With the size of its largest form, in bytes.
fn load(bytes: &[u8], limits: &Limits) -> Result<(Pdf, usize), Diagnostic> {
    packing::check_file(bytes, limits)?;
    let pdf = Pdf::new(bytes.to_vec()).map_err(|_| match memchr::memmem::find(bytes, b"/Encrypt") {
        Some(_) => Diagnostic::error(Code::NotMachineReadable, "this PDF is encrypted, and needs a password")
            .hint("a copy without a password is needed"),
        None => damaged("its pages cannot be found"),
    })?;
    limits.check_whole(Limit::PdfObjects, pdf.len())?;
    limits.check_whole(Limit::PdfPages, pdf.pages().len())?;
    if pdf.pages().is_empty() {
        return Err(damaged("it has no pages"));
    }
    let largest_form = packing::check_streams(&pdf, limits)?;
    Ok((pdf, largest_form))
}

fn damaged(cause: &str) -> Diagnostic {
    Diagnostic::error(Code::NotMachineReadable, format!("this PDF is damaged: {cause}"))
        .hint("export it again, and hand in the new file")
}
