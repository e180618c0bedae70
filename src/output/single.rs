//! One file that is replaced whole or not at all.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::Path;

use crate::diagnostic::{Code, Diagnostic};

/// It returns once the text is on the disk. A link stays a link, and a file keeps its permissions.
pub fn replace(path: &Path, text: &str) -> Result<(), Diagnostic> {
    let target = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    let name = target.file_name().unwrap_or_default().to_string_lossy();
    let staged = target.with_file_name(format!(".{name}.{}.new", std::process::id()));
    let write = || {
        let mut file = File::create(&staged)?;
        if let Ok(old) = target.metadata() {
            if old.permissions().readonly() {
                return Err(io::ErrorKind::PermissionDenied.into());
            }
            file.set_permissions(old.permissions())?;
        }
        file.write_all(text.as_bytes())?;
        file.sync_all()?;
        fs::rename(&staged, &target)
    };
    write().map_err(|error: io::Error| {
        let _ = fs::remove_file(&staged);
        Diagnostic::error(Code::OutputFailed, format!("cannot write `{}`: {error}", path.display()))
            .hint("check its folder's permissions, and the free space")
    })
}
