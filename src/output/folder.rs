//! An output folder that is changed only once every new file is whole.
//!
//! Files are staged in a hidden folder and then renamed into place. A manifest lists the digest of each,
//! and only a file that still has its listed digest is ever replaced or removed.

use std::collections::{BTreeMap, BTreeSet};
use std::fs::{self, File, TryLockError};
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;
use serde::Serialize;
use sha2::{Digest, Sha256};

use super::file_name::{folded, hex};
use super::manifest::{self, Manifest};
use crate::diagnostic::{Code, Diagnostic};

/// Boxed, so that staging is compiled once and not for each kind of file.
type Fill<'a> = Box<dyn FnOnce(&mut dyn Write) -> io::Result<()> + 'a>;

pub struct Output {
    root: PathBuf,
    manifest: String,
    earlier: Manifest,
    /// Remarks in the manifest, by which one run tells the next about itself.
    earlier_marks: Vec<String>,
    marks: Vec<String>,
    /// Those of the earlier run's files that stay, though they are not written again.
    kept: Manifest,
    staging: PathBuf,
    next_number: AtomicUsize,
    staged: Mutex<BTreeMap<String, Staged>>,
    _lock: Option<File>,
}

struct Staged {
    file: PathBuf,
    digest: String,
}

/// What stands at a path of the output folder.
#[derive(PartialEq, Eq)]
enum Found {
    Nothing,
    File {
        digest: String,
    },
    /// A link, or a file where a folder belongs, or the reverse; at this path or on the way to it.
    Obstacle(PathBuf),
}

impl Output {
    /// Each `job` has its own manifest, so that jobs which share a folder leave each other's files alone.
    pub fn open(root: &Path, job: &str) -> Result<Self, Diagnostic> {
        fs::create_dir_all(root).map_err(failed("create", root))?;
        // Not every system can lock a folder; there, runs are not kept apart.
        let lock = File::open(root).ok();
        if let Some(Err(TryLockError::WouldBlock)) = lock.as_ref().map(File::try_lock) {
            let message = format!("another run is writing to `{}`", root.display());
            return Err(Diagnostic::error(Code::OutputBusy, message)
                .hint("wait for it to end, or choose another folder with `--out`"));
        }
        let staging = root.join(manifest::name(job) + ".staging");
        if staging.symlink_metadata().is_ok() {
            fs::remove_dir_all(&staging).map_err(failed("remove", &staging))?;
        }
        fs::create_dir(&staging).map_err(failed("write to", root))?;
        let mut output = Self {
            root: root.to_owned(),
            manifest: manifest::name(job),
            earlier: Manifest::new(),
            earlier_marks: Vec::new(),
            marks: Vec::new(),
            kept: Manifest::new(),
            staging,
            next_number: AtomicUsize::new(0),
            staged: Mutex::default(),
            _lock: lock,
        };
        output.read_manifest()?;
        Ok(output)
    }

    pub fn mark(&mut self, mark: &str) {
        self.marks.push(mark.to_owned());
    }

    pub fn had_mark(&self, mark: &str) -> bool {
        self.earlier_marks.iter().any(|earlier| earlier == mark)
    }

    /// Leaves `memory` for the next run to [`recall`](super::recall).
    pub fn remember(&mut self, memory: &impl Serialize) {
        self.marks.extend(serde_json::to_string(memory).ok());
    }

    /// The paths of the earlier run's files.
    pub fn earlier(&self) -> impl Iterator<Item = &str> {
        self.earlier.iter().map(|(path, _)| path.as_str())
    }

    /// Leaves the earlier run's files at these paths in place, unless they are written again.
    pub fn keep(&mut self, is_kept: impl Fn(&str) -> bool) {
        self.kept.extend(self.earlier.iter().filter(|(path, _)| is_kept(path)).cloned());
    }

    /// Whether the file staged at `path` has the bytes that the earlier run wrote there.
    pub fn is_as_before(&self, path: &str) -> bool {
        let staged = self.staged.lock().unwrap_or_else(|poisoned| poisoned.into_inner());
        staged.get(path).is_some_and(|new| self.earlier.contains(&(path.to_owned(), new.digest.clone())))
    }

    /// Stages the file at `path`, which is relative and has `/` between its parts.
    pub fn write(
        &self,
        path: &str,
        fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<(), Diagnostic> {
        let refused = |cause| Diagnostic::error(Code::OutputPath, format!("cannot write `{path}`: {cause}"));
        if !stays_inside(path) {
            return Err(refused("it leads outside the output folder"));
        }
        let staged = self.stage(path, Box::new(fill))?;
        let mut all = self.staged.lock().unwrap_or_else(|poisoned| poisoned.into_inner());
        match all.insert(path.to_owned(), staged) {
            Some(_) => Err(refused("two files have this name")),
            None => Ok(()),
        }
    }

    /// Puts the staged files in place, and removes those of the earlier run that were not written again.
    pub fn commit(mut self) -> Result<(), Diagnostic> {
        let staged = std::mem::take(self.staged.get_mut().unwrap_or_else(|poisoned| poisoned.into_inner()));
        let earlier = std::mem::take(&mut self.earlier);
        let mut changed = self.changed(&staged, &earlier)?;
        let stale = self.stale(&staged, &earlier);
        let kept = self.kept.iter().filter(|(path, _)| !staged.contains_key(path)).cloned();
        let current: Manifest =
            staged.iter().map(|(path, new)| (path.clone(), new.digest.clone())).chain(kept).collect();

        // Until all is in place, either version of a file is ours.
        self.write_manifest(&(&earlier | &current))?;
        // Removals come first: where case is ignored, a stale name may be the same file as a new one.
        for path in stale {
            let file = self.root.join(path);
            fs::remove_file(&file).map_err(failed("remove", &file))?;
            for folder in folders_of(path).rev() {
                // Fails, as it should, unless the folder is now empty.
                let _ = fs::remove_dir(self.root.join(folder));
            }
        }
        for folder in changed.iter().flat_map(|path| folders_of(path)).collect::<BTreeSet<_>>() {
            let folder = self.root.join(folder);
            fs::create_dir_all(&folder).map_err(failed("create", &folder))?;
        }
        // An index is replaced after the pages that it links to.
        changed.sort_by_key(|path| !path.contains('/'));
        for path in changed {
            let file = self.root.join(path);
            fs::rename(&staged[path].file, &file).map_err(failed("write", &file))?;
        }
        if earlier.is_subset(&current) { Ok(()) } else { self.write_manifest(&current) }
    }

    /// The staged paths that are not in place already. Fails if anything not ours is in the way of one.
    fn changed<'a>(
        &self,
        staged: &'a BTreeMap<String, Staged>,
        earlier: &Manifest,
    ) -> Result<Vec<&'a str>, Diagnostic> {
        let ours: Manifest = earlier.iter().map(|(path, digest)| (folded(path), digest.clone())).collect();
        let checked = staged.par_iter().map(|(path, new)| match self.look(path)? {
            Found::Nothing => Ok(Some(path.as_str())),
            Found::Obstacle(obstacle) => Err(in_the_way(&obstacle)),
            Found::File { digest } if digest == new.digest => {
                Ok((!earlier.contains(&(path.clone(), digest))).then_some(path.as_str()))
            }
            Found::File { digest } if ours.contains(&(folded(path), digest.clone())) => {
                Ok(Some(path.as_str()))
            }
            Found::File { .. } => Err(in_the_way(&self.root.join(path))),
        });
        // Collected in order first, so that the error does not depend on the threads.
        checked.collect::<Vec<_>>().into_iter().filter_map(Result::transpose).collect()
    }

    fn stale<'a>(&self, staged: &BTreeMap<String, Staged>, earlier: &'a Manifest) -> Vec<&'a str> {
        let untouched = |path, digest: &str| self.look(path) == Ok(Found::File { digest: digest.to_owned() });
        earlier
            .par_iter()
            .filter(|entry| !self.kept.contains(entry))
            .filter(|(path, digest)| !staged.contains_key(path) && untouched(path, digest))
            .map(|(path, _)| path.as_str())
            .collect()
    }

    fn stage(&self, path: &str, fill: Fill) -> Result<Staged, Diagnostic> {
        let file = self.staging.join(self.next_number.fetch_add(1, Ordering::Relaxed).to_string());
        let written = File::create_new(&file).and_then(|file| {
            let mut out = BufWriter::with_capacity(1 << 16, Digesting(file, Sha256::new()));
            fill(&mut out)?;
            Ok(out.into_inner()?.digest())
        });
        Ok(Staged { file, digest: written.map_err(failed("write", &self.root.join(path)))? })
    }

    /// Follows no link below the root.
    fn look(&self, path: &str) -> Result<Found, Diagnostic> {
        for part in folders_of(path).chain([path]) {
            let place = self.root.join(part);
            match place.symlink_metadata() {
                Err(error) if error.kind() == ErrorKind::NotFound => return Ok(Found::Nothing),
                Err(error) => return Err(failed("read", &place)(error)),
                Ok(found) if if part == path { found.is_file() } else { found.is_dir() } => {}
                Ok(_) => return Ok(Found::Obstacle(place)),
            }
        }
        let file = self.root.join(path);
        let mut sink = Digesting(io::sink(), Sha256::new());
        File::open(&file)
            .and_then(|mut file| io::copy(&mut file, &mut sink))
            .map_err(failed("read", &file))?;
        Ok(Found::File { digest: sink.digest() })
    }

    fn read_manifest(&mut self) -> Result<(), Diagnostic> {
        let file = self.root.join(&self.manifest);
        match self.look(&self.manifest)? {
            Found::Nothing => Ok(()),
            Found::Obstacle(obstacle) => Err(in_the_way(&obstacle)),
            Found::File { .. } => {
                let bytes = fs::read(&file).map_err(failed("read", &file))?;
                let text = String::from_utf8_lossy(&bytes);
                self.earlier_marks = manifest::marks(&text).map(str::to_owned).collect();
                self.earlier = manifest::entries(&text)
                    .filter(|(_, path)| stays_inside(path))
                    .map(|(digest, path)| (path.to_owned(), digest.to_owned()))
                    .collect();
                Ok(())
            }
        }
    }

    fn write_manifest(&self, files: &Manifest) -> Result<(), Diagnostic> {
        let staged = self.stage(&self.manifest, Box::new(|out| manifest::write(out, &self.marks, files)))?;
        let file = self.root.join(&self.manifest);
        fs::rename(staged.file, &file).map_err(failed("write", &file))
    }
}

impl Drop for Output {
    fn drop(&mut self) {
        // Whatever is left, the next run clears.
        let _ = fs::remove_dir_all(&self.staging);
    }
}

struct Digesting<W>(W, Sha256);

impl<W> Digesting<W> {
    fn digest(self) -> String {
        hex(&self.1.finalize())
    }
}

impl<W: Write> Write for Digesting<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let count = self.0.write(bytes)?;
        self.1.update(&bytes[..count]);
        Ok(count)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

/// On every system: no root, drive, parent or hidden part.
fn stays_inside(path: &str) -> bool {
    !path.contains(|c: char| c.is_control() || c == '\\' || c == ':')
        && path.split('/').all(|part| !part.is_empty() && !part.starts_with('.'))
}

/// `a` and `a/b`, for `a/b/c`.
fn folders_of(path: &str) -> impl DoubleEndedIterator<Item = &str> {
    path.match_indices('/').map(|(at, _)| &path[..at])
}

fn failed(action: &str, path: &Path) -> impl FnOnce(io::Error) -> Diagnostic {
    move |error| {
        let remedy = match error.kind() {
            ErrorKind::StorageFull | ErrorKind::QuotaExceeded | ErrorKind::FileTooLarge => "free some space",
            ErrorKind::PermissionDenied => "check the permissions, close any program that has it open",
            _ => "check the path",
        };
        Diagnostic::error(Code::OutputFailed, format!("cannot {action} `{}`: {error}", path.display()))
            .hint(format!("{remedy}, or choose another folder with `--out`"))
    }
}

fn in_the_way(path: &Path) -> Diagnostic {
    let cause = if path.is_symlink() {
        "it is a link, and nerode never writes through one"
    } else {
        "nerode did not write it, or it was edited since"
    };
    Diagnostic::error(Code::OutputInTheWay, format!("`{}` is in the way: {cause}", path.display()))
        .hint("move or delete it, or choose another folder with `--out`; no file was changed")
}

#[cfg(test)]
mod tests {
    use super::*;

    fn run(root: &Path, files: &[(&str, &str)]) -> Result<(), Diagnostic> {
        let output = Output::open(root, "test")?;
        files.iter().try_for_each(|(path, text)| output.write(path, |out| out.write_all(text.as_bytes())))?;
        output.commit()
    }

    fn text(path: PathBuf) -> String {
        fs::read_to_string(path).unwrap()
    }

    #[test]
    fn a_failed_write_changes_nothing() {
        let root = tempfile::tempdir().unwrap();
        run(root.path(), &[("a", "old"), ("b", "old")]).unwrap();
        let output = Output::open(root.path(), "test").unwrap();
        output.write("a", |out| out.write_all(b"new")).unwrap();
        let error = output.write("b", |_| Err(ErrorKind::StorageFull.into())).unwrap_err();
        assert!(error.hints[0].text.contains("space"));
        drop(output);
        assert_eq!([text(root.path().join("a")), text(root.path().join("b"))], ["old", "old"]);
        assert_eq!(fs::read_dir(root.path()).unwrap().count(), 3);
    }

    #[test]
    fn what_a_killed_run_staged_is_cleared() {
        let root = tempfile::tempdir().unwrap();
        let staging = root.path().join(".nerode-test.staging");
        fs::create_dir(&staging).unwrap();
        fs::write(staging.join("0"), "half").unwrap();
        run(root.path(), &[("a", "whole")]).unwrap();
        assert_eq!(text(root.path().join("a")), "whole");
        assert!(!staging.exists());
    }

    #[test]
    fn an_edited_file_is_neither_replaced_nor_removed() {
        let root = tempfile::tempdir().unwrap();
        run(root.path(), &[("a", "old"), ("b", "old")]).unwrap();
        fs::write(root.path().join("b"), "edited").unwrap();
        assert_eq!(run(root.path(), &[("a", "new"), ("b", "new")]).unwrap_err().code, "output-in-the-way");
        assert_eq!(text(root.path().join("a")), "old");
        run(root.path(), &[("a", "new")]).unwrap();
        assert_eq!(text(root.path().join("b")), "edited");
    }

    #[test]
    fn an_unlisted_file_with_the_same_bytes_is_adopted() {
        let root = tempfile::tempdir().unwrap();
        fs::write(root.path().join("a"), "same").unwrap();
        run(root.path(), &[("a", "same")]).unwrap();
        run(root.path(), &[("a", "new")]).unwrap();
        assert_eq!(text(root.path().join("a")), "new");
    }

    #[test]
    fn no_path_leads_outside() {
        let scratch = tempfile::tempdir().unwrap();
        let (root, outside) = (scratch.path().join("out"), scratch.path().join("outside"));
        fs::create_dir(&root).unwrap();
        fs::write(&outside, "mine").unwrap();
        let digest = hex(&Sha256::digest("mine"));
        let manifest = format!("{digest}  ../outside\n{digest}  {}\n", outside.display());
        fs::write(root.join(".nerode-test"), manifest).unwrap();
        run(&root, &[("a", "new")]).unwrap();
        assert_eq!(run(&root, &[("../outside", "new")]).unwrap_err().code, "output-path");
        assert_eq!(text(outside), "mine");
    }

    #[cfg(unix)]
    #[test]
    fn links_are_not_followed() {
        let scratch = tempfile::tempdir().unwrap();
        let (root, moved) = (scratch.path().join("out"), scratch.path().join("moved"));
        run(&root, &[("pages/a", "old")]).unwrap();
        fs::rename(root.join("pages"), &moved).unwrap();
        std::os::unix::fs::symlink(&moved, root.join("pages")).unwrap();
        assert!(run(&root, &[("pages/a", "new")]).unwrap_err().message.contains("link"));
        run(&root, &[]).unwrap();
        assert_eq!(text(moved.join("a")), "old");
    }

    #[cfg(unix)]
    #[test]
    fn two_runs_do_not_share_a_folder() {
        let root = tempfile::tempdir().unwrap();
        let _first = Output::open(root.path(), "test").unwrap();
        assert_eq!(run(root.path(), &[]).unwrap_err().code, "output-busy");
    }
}
