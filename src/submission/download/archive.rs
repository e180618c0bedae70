//! Reads zips in place. Nothing is extracted.

use std::fs::File;
use std::io::{self, Cursor, Read, Seek, SeekFrom};
use std::ops::Range;
use std::path::Path;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use zip::ZipArchive;
use zip::result::ZipError;

use super::names::composed;
use super::zip_names::code_page;
use super::zip_repeats::repeated_names;
use crate::diagnostic::{Code, Diagnostic};
use crate::limits::{Limit, Limits};
use crate::submission::Content;
use crate::submission::file::cannot_read;

/// A class's zip up to this size is read in one call; a larger one stays on disk.
const HELD_IN_MEMORY: u64 = 32 << 20;

pub struct Archive {
    /// `None` once it is closed.
    zip: Mutex<Option<ZipArchive<Reader>>>,
    /// The file from which a closed archive is opened again.
    origin: Option<Content>,
    /// Sorted by name, so that a folder is a range.
    entries: Vec<Indexed>,
    /// Names that lead outside.
    escaping: Vec<String>,
    depth: usize,
}

struct Indexed {
    name: String,
    index: usize,
    size: u64,
    refusal: Option<Diagnostic>,
}

/// What stands under one name in a folder of an archive.
pub enum Entry {
    Member(Member),
    Directory(Directory),
    /// A file that cannot be read.
    Broken(Diagnostic),
    /// Stands for entries that are listed and never read.
    Refused(Diagnostic),
}

#[derive(Clone)]
pub struct Member {
    archive: Arc<Archive>,
    entry: usize,
}

#[derive(Clone)]
pub struct Directory {
    archive: Arc<Archive>,
    entries: Range<usize>,
    /// The length of the start that these entries' names share.
    prefix: usize,
}

impl Archive {
    pub fn open_file(path: &Path, limits: &Limits) -> Result<Arc<Self>, Diagnostic> {
        let mut file = File::open(path).map_err(cannot_read)?;
        let reader = if file.metadata().map_err(cannot_read)?.len() <= HELD_IN_MEMORY {
            let mut bytes = Vec::new();
            file.read_to_end(&mut bytes).map_err(cannot_read)?;
            Reader::Memory(Cursor::new(bytes.into()))
        } else {
            Reader::File { file: Arc::new(Mutex::new(file)), position: 0 }
        };
        Self::index(reader, None, 1, limits)
    }

    /// `origin` gives the same bytes again. `depth` counts this archive and those around it.
    pub fn open(
        bytes: Vec<u8>,
        origin: Content,
        depth: usize,
        limits: &Limits,
    ) -> Result<Arc<Self>, Diagnostic> {
        Self::index(Reader::Memory(Cursor::new(bytes.into())), Some(origin), depth, limits)
    }

    fn index(
        reader: Reader,
        origin: Option<Content>,
        depth: usize,
        limits: &Limits,
    ) -> Result<Arc<Self>, Diagnostic> {
        let zip = ZipArchive::new(reader.clone()).map_err(damaged)?;
        limits.check_whole(Limit::ArchiveEntries, zip.len())?;
        let repeated =
            zip.has_duplicate_names().then(|| repeated_names(reader, zip.central_directory_start()));
        let repeated = repeated.transpose().map_err(|error| damaged(error.into()))?.unwrap_or_default();
        let code_page = code_page(zip.file_names_raw());
        let (mut entries, mut escaping) = (Vec::with_capacity(zip.len()), Vec::new());
        for index in 0..zip.len() {
            let entry = zip.by_index_data(index).map_err(damaged)?;
            let name = match code_page.filter(|_| str::from_utf8(entry.name_raw()).is_err()) {
                Some(code_page) => code_page.decode_without_bom_handling(entry.name_raw()).0,
                None => entry.name().map_err(damaged)?,
            };
            // Only now, since a backslash's byte may be half of a character.
            let name = composed(&name).replace('\\', "/");
            let parts: Vec<&str> = name.split('/').filter(|part| !matches!(*part, "" | ".")).collect();
            let has_drive = matches!(name.as_bytes(), [b'A'..=b'Z' | b'a'..=b'z', b':', b'/', ..]);
            if parts.is_empty() {
                continue;
            }
            if name.starts_with('/') || has_drive || parts.contains(&"..") {
                escaping.push(name);
                continue;
            }
            let refusal = if entry.is_symlink() {
                let error =
                    Diagnostic::error(Code::UnsafeLink, "a link in an archive, which is not followed");
                Some(error.instructor_hint("ask for the file itself"))
            } else if entry.encrypted() {
                let error = Diagnostic::error(Code::Encrypted, "encrypted with a password");
                Some(error.instructor_hint("ask for a copy without a password"))
            } else if repeated.contains(entry.name_raw()) {
                let error =
                    Diagnostic::error(Code::DuplicateEntry, "the zip holds two different files of this name");
                Some(error.file_hint("keep only the one that should count"))
            } else {
                None
            };
            let end = if name.ends_with('/') { "/" } else { "" };
            entries.push(Indexed { name: parts.join("/") + end, index, size: entry.size(), refusal });
        }
        entries.sort_by(|a, b| a.name.cmp(&b.name));
        Ok(Arc::new(Self { zip: Mutex::new(Some(zip)), origin, entries, escaping, depth }))
    }

    /// The top level, by name.
    pub fn list(self: &Arc<Self>) -> Vec<(&str, Entry)> {
        let mut listed = self.list_folder(0..self.entries.len(), 0);
        listed.extend(self.escaping.iter().map(|name| {
            let warning = Diagnostic::warning(
                Code::UnsafePath,
                "its path leads outside the archive, so it was not read",
            );
            (name.as_str(), Entry::Refused(warning.instructor_hint("ask for a zip with ordinary paths")))
        }));
        listed
    }

    /// The names of the entries in `range` share their first `shared` bytes.
    fn list_folder(self: &Arc<Self>, range: Range<usize>, shared: usize) -> Vec<(&str, Entry)> {
        let entries = &self.entries[..range.end];
        let mut listed = Vec::new();
        let mut next = range.start;
        while let Some(entry) = entries.get(next) {
            let (first, archive) = (next, Arc::clone(self));
            let rest = &entry.name[shared..];
            next += 1;
            if let Some((folder, _)) = rest.split_once('/') {
                let prefix = shared + folder.len() + 1;
                next +=
                    entries[next..].partition_point(|other| other.name.starts_with(&entry.name[..prefix]));
                listed.push((folder, Entry::Directory(Directory { archive, entries: first..next, prefix })));
            } else if !rest.is_empty() {
                let member = Entry::Member(Member { archive, entry: first });
                listed.push((rest, entry.refusal.clone().map_or(member, Entry::Broken)));
            }
        }
        listed
    }

    pub fn entry_count(&self) -> usize {
        self.entries.len() + self.escaping.len()
    }

    /// Frees the bytes, which a report that links to one member would otherwise keep in memory.
    pub fn close(&self) {
        *locked(&self.zip) = None;
    }

    /// Undoes `close`, so that reading many members does not fetch the archive for each.
    pub fn reopen(&self) {
        let zip = self.reader().ok();
        *locked(&self.zip) = zip;
    }

    fn reader(&self) -> Result<ZipArchive<Reader>, Diagnostic> {
        let open = locked(&self.zip).clone();
        match (open, &self.origin) {
            (Some(zip), _) => Ok(zip),
            (None, Some(origin)) => {
                let bytes = origin.bytes()?;
                ZipArchive::new(Reader::Memory(Cursor::new(bytes.into()))).map_err(damaged)
            }
            (None, None) => Err(damaged(ZipError::FileNotFound)),
        }
    }
}

impl Directory {
    pub fn list(&self) -> Vec<(&str, Entry)> {
        self.archive.list_folder(self.entries.clone(), self.prefix)
    }
}

impl Member {
    /// As the archive declares it. `read` never inflates more, so that budgets can be settled beforehand.
    pub fn size(&self) -> usize {
        usize::try_from(self.archive.entries[self.entry].size).unwrap_or(usize::MAX)
    }

    pub fn depth(&self) -> usize {
        self.archive.depth
    }

    pub fn read(&self, limit: Limit, limits: &Limits) -> Result<Vec<u8>, Diagnostic> {
        limits.check_whole(limit, self.size())?;
        let entry = &self.archive.entries[self.entry];
        let mut zip = self.archive.reader()?;
        let stream = zip.by_index(entry.index).map_err(damaged)?;
        let mut bytes = Vec::with_capacity(self.size().min(1 << 20) + 1);
        let read = stream.take(entry.size.saturating_add(1)).read_to_end(&mut bytes);
        read.map_err(|error| damaged(error.into()))?;
        if bytes.len() != self.size() {
            return Err(damaged(ZipError::InvalidArchive(
                "an entry is not of the size that it declares".into(),
            )));
        }
        Ok(bytes)
    }
}

fn damaged(error: ZipError) -> Diagnostic {
    let cause = match error {
        ZipError::CompressionMethodNotSupported(_) | ZipError::UnsupportedArchive(_) => {
            return Diagnostic::error(
                Code::BrokenArchive,
                "the zip is packed by a method that nerode cannot undo",
            )
            .instructor_hint("unpack it with another program, and put the folder in its place");
        }
        ZipError::InvalidArchive(cause) if cause.contains("EOCD") => "its end is missing".to_owned(),
        ZipError::InvalidArchive(cause) => cause.into_owned(),
        ZipError::Io(error) => error.to_string(),
        error => error.to_string(),
    };
    Diagnostic::error(Code::BrokenArchive, format!("the zip is damaged, or is no zip ({cause})"))
        .instructor_hint("download it again, or ask for another copy")
}

fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Each copy has its own position, so that threads inflate side by side.
#[derive(Clone)]
enum Reader {
    Memory(Cursor<Arc<[u8]>>),
    File { file: Arc<Mutex<File>>, position: u64 },
}

impl Read for Reader {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self {
            Self::Memory(cursor) => cursor.read(buffer),
            Self::File { file, position } => {
                let mut file = locked(file);
                file.seek(SeekFrom::Start(*position))?;
                let count = file.read(buffer)?;
                *position += count as u64;
                Ok(count)
            }
        }
    }
}

impl Seek for Reader {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        match self {
            Self::Memory(cursor) => cursor.seek(to),
            Self::File { file, position } => {
                *position = match to {
                    SeekFrom::Start(offset) => offset,
                    SeekFrom::Current(by) => {
                        position.checked_add_signed(by).ok_or(io::ErrorKind::InvalidInput)?
                    }
                    SeekFrom::End(_) => locked(file).seek(to)?,
                };
                Ok(*position)
            }
        }
    }
}
