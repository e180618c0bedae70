//! What systems and editors leave behind.

use rustc_hash::FxHashSet;

use crate::diagnostic::{Code, Diagnostic};
use crate::submission::Notice;

const OF_SYSTEMS: &[&str] = &[
    "__MACOSX",
    ".DS_Store",
    "Thumbs.db",
    "ehthumbs.db",
    "desktop.ini",
    "Icon\r",
    ".git",
    ".gitkeep",
    ".svn",
];

/// What stands before and after the name of a file, in that of its lock, its backup or its Mac twin.
const AFFIXES: &[(&str, &str)] = &[
    ("._", ""),
    ("~$", ""),
    (".~lock.", "#"),
    (".#", ""),
    ("", "~"),
    (".", ".swp"),
    (".", ".swo"),
    ("", ".swp"),
    ("", ".swo"),
];

pub fn is_debris(name: &str) -> bool {
    OF_SYSTEMS.iter().any(|debris| debris.eq_ignore_ascii_case(name)) || original(name).is_some()
}

/// The file whose lock or backup this is.
pub fn original(name: &str) -> Option<&str> {
    // Some C libraries are very slow to compare empty strings.
    AFFIXES.iter().find_map(|&(start, end)| {
        let rest = if start.is_empty() { name } else { name.strip_prefix(start)? };
        if end.is_empty() { Some(rest) } else { rest.strip_suffix(end) }
    })
}

/// The names of the files that came with some debris.
pub struct Originals(FxHashSet<String>);

impl Originals {
    pub fn new<'a>(names: impl Iterator<Item = &'a str>) -> Self {
        // Word's `~$` takes the place of up to two letters of a long name.
        let names = names.filter(|name| !is_debris(name));
        let endings = names.flat_map(|name| name.char_indices().take(3).map(move |(at, _)| &name[at..]));
        Self(endings.map(str::to_owned).collect())
    }

    /// Whether `name` is all that is left of a file.
    pub fn lack(&self, name: &str) -> bool {
        original(name).is_some_and(|original| !self.0.contains(original) && !is_debris(original))
    }
}

pub fn without_original(path: &str) -> Notice {
    let warning =
        Diagnostic::warning(Code::StrayFile, "a lock or backup file, without the file that it is for");
    Notice::new(path, warning.file_hint("put the file itself in its place"))
}
