//! Gradescope's autograder zip.

use std::io::{self, Cursor, Write};
use std::path::{Path, PathBuf};

use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

use super::Bundle;
use crate::diagnostic::Diagnostic;
use crate::output::Output;

const ARCHIVE: &str = "gradescope.zip";

pub fn write_archive(bundle: &Bundle, folder: &Path) -> Result<PathBuf, Diagnostic> {
    let output = Output::open(folder, "gradescope")?;
    output.write(ARCHIVE, |out| out.write_all(&archive(bundle)?))?;
    output.commit()?;
    Ok(folder.join(ARCHIVE))
}

fn archive(bundle: &Bundle) -> io::Result<Vec<u8>> {
    let run = include_str!("../../../templates/autograder/gradescope.sh")
        .replace("@LIMITS@", &bundle.limit_options());
    let files = [
        ("setup.sh", 0o755, include_bytes!("../../../templates/autograder/setup.sh").as_slice()),
        ("run_autograder", 0o755, run.as_bytes()),
        ("nerode", 0o755, bundle.binary),
        ("assignment.json", 0o644, bundle.packed),
    ];
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, mode, content) in files {
        zip.start_file(
            name,
            SimpleFileOptions::DEFAULT.compression_method(CompressionMethod::Stored).unix_permissions(mode),
        )?;
        zip.write_all(content)?;
    }
    Ok(zip.finish()?.into_inner())
}
