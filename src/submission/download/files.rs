//! One student's files, kept so that an override can be checked against them.

use std::fmt;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use rustc_hash::FxHashMap;
use sha2::{Digest, Sha256};

use super::archive::Archive;
use crate::assignment::Assignment;
use crate::diagnostic::{Code, Diagnostic};
use crate::limits::Limits;
use crate::submission::{Content, FoundAnswer, Source, Upload, answers};

/// It holds the ways to their bytes, and not the bytes.
#[derive(Default)]
pub struct Files {
    pub(super) uploads: Box<[Upload]>,
    /// Archives that could not be opened, and `None` for such a folder.
    pub(super) unopened: Box<[Option<Content>]>,
    /// The student's own, each before those inside it.
    pub(super) archives: Box<[Arc<Archive>]>,
    pub(super) digest: OnceLock<[u8; 32]>,
    /// By path and problem. Overrides are read again after every decision, and a PDF takes a while.
    pub(super) wholes: Mutex<FxHashMap<(String, usize), FoundAnswer>>,
}

impl Files {
    pub fn uploads(&self) -> &[Upload] {
        &self.uploads
    }

    pub fn upload(&self, path: &str) -> Option<&Upload> {
        self.uploads.iter().find(|upload| upload.path == path)
    }

    /// All of the file at `path` as the answer to `problem`.
    pub fn as_answer(
        &self,
        path: &str,
        problem: usize,
        assignment: &Assignment,
        limits: &Limits,
    ) -> FoundAnswer {
        let find = || match self.upload(path) {
            Some(upload) => answers::whole(upload, problem, assignment, limits),
            None => {
                let message = "the file that the instructor took for this answer is no longer there";
                FoundAnswer::new(
                    Source::new(path, None),
                    Err(Diagnostic::error(Code::OverrideOutdated, message)),
                )
            }
        };
        let mut wholes = self.wholes.lock().unwrap_or_else(PoisonError::into_inner);
        wholes.entry((path.to_owned(), problem)).or_insert_with(find).clone()
    }

    /// Gives `work` the uploads and what could not be opened. Meanwhile, each archive is opened only once.
    pub fn read<T>(&self, work: impl FnOnce(&[Upload], &[Option<Content>]) -> T) -> T {
        self.archives.iter().for_each(|archive| archive.reopen());
        let result = work(&self.uploads, &self.unopened);
        self.archives.iter().for_each(|archive| archive.close());
        result
    }

    /// Of the student's own names and the bytes, in any order. Instructors keep it, so it must never change.
    pub fn digest(&self) -> &[u8; 32] {
        let of_one = |name: Option<&str>, content: &Content| -> [u8; 32] {
            let name = Sha256::digest(name.unwrap_or_default());
            Sha256::new_with_prefix(name).chain_update(content.bytes().unwrap_or_default()).finalize().into()
        };
        self.digest.get_or_init(|| {
            let mut each = self.read(|uploads, unopened| {
                let uploads = uploads.iter().map(|upload| of_one(upload.name.as_deref(), &upload.content));
                Vec::from_iter(uploads.chain(unopened.iter().flatten().map(|archive| of_one(None, archive))))
            });
            each.sort_unstable();
            Sha256::digest(each.as_flattened()).into()
        })
    }
}

impl fmt::Debug for Files {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.uploads.fmt(f)
    }
}
