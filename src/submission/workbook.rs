//! Lets a workbook stand wherever a CSV file may.

use crate::diagnostic::{Code, Diagnostic};
use crate::document::workbook;
use crate::limits::Limits;

/// The first sheet as CSV, with a line for each row. `None` for a file that is text already.
pub fn as_csv(bytes: &[u8], limits: &Limits) -> Result<Option<Vec<u8>>, Diagnostic> {
    let refusal = || {
        Diagnostic::error(
            Code::NotCsv,
            "this is an archive, or a workbook in an old format or with a password",
        )
        .hint("save the sheet as `.xlsx`, `.ods` or CSV, without a password")
    };
    if bytes.starts_with(b"\xd0\xcf\x11\xe0") {
        return Err(refusal());
    }
    if !bytes.starts_with(b"PK\x03\x04") {
        return Ok(None);
    }
    let rows = workbook::rows(bytes, limits)?.ok_or_else(refusal)?;
    let mut csv = csv::Writer::from_writer(Vec::new());
    for row in rows {
        csv.write_record(row).map_err(|_| refusal())?;
    }
    csv.into_inner().map(Some).map_err(|_| refusal())
}
