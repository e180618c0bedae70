//! The hidden file in which a job lists what it wrote, and leaves marks for its next run.

use std::collections::BTreeSet;
use std::fs;
use std::io::{self, Write};
use std::path::Path;

use serde::de::DeserializeOwned;

/// Pairs of a path and a digest. After an interrupted run, a path may have two.
pub type Manifest = BTreeSet<(String, String)>;

pub fn name(job: &str) -> String {
    format!(".nerode-{job}")
}

pub fn write(out: &mut dyn Write, marks: &[String], files: &Manifest) -> io::Result<()> {
    writeln!(out, "# The files that nerode wrote here, with their SHA-256 digests.")?;
    marks.iter().try_for_each(|mark| writeln!(out, "# {mark}"))?;
    files.iter().try_for_each(|(path, digest)| writeln!(out, "{digest}  {path}"))
}

pub fn marks(text: &str) -> impl Iterator<Item = &str> {
    text.lines().filter_map(|line| line.strip_prefix("# "))
}

/// The digest and the path of each file that a manifest lists.
pub fn entries(text: &str) -> impl Iterator<Item = (&str, &str)> {
    text.lines().filter(|line| !line.starts_with('#')).filter_map(|line| line.split_once("  "))
}

pub fn has_run(root: &Path, job: &str) -> bool {
    root.join(name(job)).is_file()
}

/// What the last run of `job` into `root` remembered; `None` if nothing that can be read.
pub fn recall<T: DeserializeOwned>(root: &Path, job: &str) -> Option<T> {
    let text = has_run(root, job).then(|| fs::read_to_string(root.join(name(job))))?.ok()?;
    marks(&text).find_map(|mark| serde_json::from_str(mark).ok())
}
