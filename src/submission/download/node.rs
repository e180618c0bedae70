//! Folders and archives as one tree, listed on demand.

use std::fs::{self, File, FileType};
use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::archive::{Archive, Directory, Entry, Member};
use super::names::{composed, extension, joined, stem};
use crate::diagnostic::{Code, Diagnostic};
use crate::limits::{Limit, Limits};
use crate::submission::Content;
use crate::submission::file::{cannot_read, read_file};

#[derive(Clone)]
pub struct Node {
    /// From the root of the submissions, with `/` between the parts.
    pub path: String,
    pub kind: Kind,
}

#[derive(Clone)]
pub enum Kind {
    File(PathBuf),
    Folder(PathBuf),
    /// Not followed yet: where it may lead depends on whose it is.
    Link(PathBuf),
    Member(Member),
    Directory(Directory),
    /// A folder that has been listed already, and where it is on disk.
    Listed(Vec<Node>, Option<PathBuf>),
    /// Stands where a file or a folder should.
    Broken(Diagnostic),
    /// Stands for entries of an archive that are listed and never read.
    Refused(Diagnostic),
}

/// What SUBMISSIONS holds.
pub struct Root {
    /// Without an extension.
    pub name: String,
    pub path: PathBuf,
    pub nodes: Vec<Node>,
    /// Whether it is one file, and no archive.
    pub is_file: bool,
}

impl Root {
    pub fn open(path: &Path, limits: &Limits) -> Result<Self, Diagnostic> {
        let mut root = Self::open_one(path, limits)?;
        if root.is_file && is_class_archive(&root.nodes[0], path) {
            root.nodes = Node::in_archive(&Archive::open_file(path, limits)?, "");
            root.is_file = false;
        }
        Ok(root)
    }

    /// Leaves an archive closed, so that a broken one costs answers and not the run.
    pub fn open_one(path: &Path, limits: &Limits) -> Result<Self, Diagnostic> {
        let file_type = fs::metadata(path).map_err(cannot_read)?.file_type();
        let whole_path = path.file_name().is_none().then(|| path.canonicalize().ok()).flatten();
        let name = whole_path.as_deref().unwrap_or(path).file_name().unwrap_or_default();
        let name = composed(&name.to_string_lossy());
        let (name, nodes) = match kind(path.to_owned(), file_type) {
            Kind::Folder(_) => (name, list_folder(path, "", limits)?),
            Kind::Broken(cause) => return Err(cause),
            kind => (stem(&name).to_owned(), vec![Node { path: name, kind }]),
        };
        Ok(Self { name, path: path.to_owned(), nodes, is_file: !file_type.is_dir() })
    }
}

/// A browser may save a download without its extension. Office documents are zips too, but not folders.
fn is_class_archive(node: &Node, path: &Path) -> bool {
    let mut magic = [0; 4];
    let is_document = ["doc", "dot", "od", "ott", "xls", "ppt", "pages"]
        .iter()
        .any(|start| extension(node.name()).starts_with(start));
    node.is_zip()
        || !is_document
            && File::open(path).and_then(|mut file| file.read_exact(&mut magic)).is_ok()
            && magic == *b"PK\x03\x04"
}

impl Node {
    /// The top level of the archive that stands at `path`.
    pub fn in_archive(archive: &Arc<Archive>, path: &str) -> Vec<Node> {
        under(path, archive.list())
    }

    /// `limit` bounds the size of the zip itself.
    pub fn open_archive(&self, limit: Limit, limits: &Limits) -> Result<Arc<Archive>, Diagnostic> {
        let depth = self.depth() + 1;
        limits.check(Limit::ArchiveDepth, depth)?;
        Archive::open(self.read(limit, limits)?, self.clone().into_content(limits), depth, limits)
    }

    pub fn name(&self) -> &str {
        self.path.rsplit_once('/').map_or(&self.path, |(_, name)| name)
    }

    pub fn is_folder(&self) -> bool {
        matches!(self.kind, Kind::Folder(_) | Kind::Directory(_) | Kind::Listed(..))
    }

    pub fn is_zip(&self) -> bool {
        matches!(self.kind, Kind::File(_) | Kind::Member(_)) && extension(self.name()) == "zip"
    }

    /// Where a folder is on disk.
    pub fn place(&self) -> Option<&Path> {
        match &self.kind {
            Kind::Folder(path) | Kind::Listed(_, Some(path)) => Some(path),
            _ => None,
        }
    }

    /// A folder's entries, in the order of their names.
    pub fn into_children(self, limits: &Limits) -> Result<Vec<Node>, Diagnostic> {
        match self.kind {
            Kind::Folder(folder) => list_folder(&folder, &self.path, limits),
            Kind::Directory(directory) => Ok(under(&self.path, directory.list())),
            Kind::Listed(children, _) => Ok(children),
            _ => Ok(Vec::new()),
        }
    }

    /// A file's bytes, of which `limit` bounds the number.
    pub fn read(&self, limit: Limit, limits: &Limits) -> Result<Vec<u8>, Diagnostic> {
        match &self.kind {
            Kind::File(path) => read_file(path, limit, limits),
            Kind::Member(member) => member.read(limit, limits),
            Kind::Broken(cause) => Err(cause.clone()),
            _ => Err(not_a_file()),
        }
    }

    pub fn into_content(self, limits: &Limits) -> Content {
        // Every file of the class keeps one of these, so it holds no more than it needs.
        let most = limits.get(Limit::FileSize);
        let read = move |kind| {
            let mut limits = Limits::default();
            limits.set(Limit::FileSize, most);
            Self { path: String::new(), kind }.read(Limit::FileSize, &limits)
        };
        match self.kind {
            Kind::File(path) => Content::new(move || read(Kind::File(path.clone()))),
            Kind::Member(member) => Content::new(move || read(Kind::Member(member.clone()))),
            kind => Content::new(move || read(kind.clone())),
        }
    }

    /// How many archives are around it.
    pub fn depth(&self) -> usize {
        match &self.kind {
            Kind::Member(member) => member.depth(),
            _ => 0,
        }
    }

    /// Replaces a link by what it leads to, which must lie inside `fence`, the folder of `owner`.
    pub fn follow(&mut self, fence: &Path, owner: &str) {
        let Kind::Link(link) = &self.kind else { return };
        let target = link.canonicalize().map_err(|_| refused("is broken or goes round in a loop".to_owned()));
        let followed = target.and_then(|target| {
            if !target.starts_with(fence.canonicalize().map_err(cannot_read)?) {
                return Err(refused(format!("leads outside {owner}")));
            }
            let folder = link.parent().unwrap_or(fence).canonicalize().map_err(cannot_read)?;
            if folder.starts_with(&target) {
                return Err(refused("goes round in a loop".to_owned()));
            }
            let file_type = fs::metadata(&target).map_err(cannot_read)?.file_type();
            Ok(kind(target, file_type))
        });
        self.kind = followed.unwrap_or_else(Kind::Broken);
    }

    /// Where the students stand, whatever is not hidden is someone's work already.
    pub fn follow_among_students(&mut self, submissions: &Path) {
        let Kind::Link(_) = self.kind else { return };
        self.follow(submissions, "the folder of submissions");
        let (Kind::File(target) | Kind::Folder(target)) = &self.kind else { return };
        let depth = submissions.canonicalize().map_or(0, |path| path.iter().count());
        if !target.iter().skip(depth).any(|part| part.as_encoded_bytes().starts_with(b".")) {
            self.kind = Kind::Broken(refused("leads to other work in the folder of submissions".to_owned()));
        }
    }
}

fn under(path: &str, entries: Vec<(&str, Entry)>) -> Vec<Node> {
    let node = |(name, entry)| Node {
        path: joined(path, name),
        kind: match entry {
            Entry::Member(member) => Kind::Member(member),
            Entry::Directory(directory) => Kind::Directory(directory),
            Entry::Broken(cause) => Kind::Broken(cause),
            Entry::Refused(cause) => Kind::Refused(cause),
        },
    };
    entries.into_iter().map(node).collect()
}

fn list_folder(folder: &Path, path: &str, limits: &Limits) -> Result<Vec<Node>, Diagnostic> {
    let mut entries = Vec::new();
    for entry in folder.read_dir().map_err(cannot_read)? {
        let entry = entry.map_err(cannot_read)?;
        // The type comes with the listing, so that no file needs a call of its own.
        entries.push((entry.file_name(), entry.file_type()));
        limits.check(Limit::ArchiveEntries, entries.len())?;
    }
    entries.sort_unstable_by(|a, b| a.0.cmp(&b.0));
    let nodes = entries.into_iter().map(|(name, file_type)| Node {
        path: joined(path, &super::zip_names::on_disk(&name)),
        kind: match file_type {
            Ok(file_type) => kind(folder.join(name), file_type),
            Err(error) => Kind::Broken(cannot_read(error)),
        },
    });
    Ok(nodes.collect())
}

fn kind(path: PathBuf, file_type: FileType) -> Kind {
    if file_type.is_file() {
        Kind::File(path)
    } else if file_type.is_dir() {
        Kind::Folder(path)
    } else if file_type.is_symlink() {
        Kind::Link(path)
    } else {
        // Opening a pipe or a device could wait for ever.
        Kind::Broken(not_a_file())
    }
}

fn refused(cause: String) -> Diagnostic {
    Diagnostic::error(Code::UnsafeLink, format!("a link that {cause}, and is not followed"))
        .hint("put a copy of the file in its place")
}

fn not_a_file() -> Diagnostic {
    Diagnostic::error(Code::CannotRead, "cannot be read: it is not an ordinary file")
        .hint("put the file itself in its place")
}
