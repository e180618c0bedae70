//! Reads one file, within the limit on its size.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use crate::diagnostic::{Code, Diagnostic};
use crate::limits::{Limit, Limits};
use crate::text::encoding::decode;

pub fn read_text(path: &Path, limits: &Limits) -> Result<String, Diagnostic> {
    decode(&read_file(path, Limit::FileSize, limits)?)
}

/// A small file takes two reads, and is never asked for its size.
pub fn read_file(path: &Path, limit: Limit, limits: &Limits) -> Result<Vec<u8>, Diagnostic> {
    let file = File::open(path).map_err(cannot_read)?;
    read_bytes(&file, limit, limits).or_else(|error| {
        limits.check_whole(
            limit,
            file.metadata().map_or(0, |file| file.len().try_into().unwrap_or(usize::MAX)),
        )?;
        Err(error)
    })
}

pub fn read_stream(stream: impl Read, limits: &Limits) -> Result<String, Diagnostic> {
    decode(&read_bytes(stream, Limit::FileSize, limits)?)
}

/// Stops as soon as `limit` is passed.
fn read_bytes(stream: impl Read, limit: Limit, limits: &Limits) -> Result<Vec<u8>, Diagnostic> {
    let mut bytes = Vec::with_capacity(4096);
    let most = limits.get(limit) as u64;
    stream.take(most.saturating_add(1)).read_to_end(&mut bytes).map_err(cannot_read)?;
    limits.check(limit, bytes.len())?;
    Ok(bytes)
}

pub fn cannot_read(error: io::Error) -> Diagnostic {
    Diagnostic::error(Code::CannotRead, format!("cannot be read: {error}"))
        .hint("check the path and its permissions")
}
