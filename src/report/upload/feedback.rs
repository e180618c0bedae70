//! The zips of feedback files that Canvas and Moodle hand out to students.

use std::collections::BTreeMap;
use std::io::{self, Cursor, Write};

use askama::Template;
use rayon::prelude::*;
use zip::write::SimpleFileOptions;
use zip::{DateTime, System, ZipArchive, ZipWriter};

use super::brief::Brief;
use super::{Ledger, Uploads};
use crate::diagnostic::{Diagnostic, counted};
use crate::grading::{Results, StudentResult};
use crate::render::text::visible;
use crate::report::html::StudentPage;
use crate::report::remark::{Remark, who};
use crate::submission::{Account, Platform};

/// Whether some student's feedback file is a web page.
pub fn has_html(results: &Results) -> bool {
    results.students.iter().any(|result| matches!(result.student.account, Some(Account::Moodle { .. })))
}

impl Uploads<'_> {
    /// Says what was written, and who is not in it.
    pub fn write_feedback(&self, ledger: &mut Ledger) -> Result<Vec<Remark>, Diagnostic> {
        let mut remarks = self.write_zip(Platform::Canvas, ledger)?;
        remarks.extend(self.write_zip(Platform::Moodle, ledger)?);
        Ok(remarks)
    }

    fn write_zip(&self, platform: Platform, ledger: &mut Ledger) -> Result<Vec<Remark>, Diagnostic> {
        let Self { results, .. } = self;
        let address = |result: &StudentResult| address(result.student.account.as_ref()?, platform);
        if results.students.iter().all(|result| address(result).is_none()) {
            return Ok(Vec::new());
        }
        let mut readers: BTreeMap<_, Vec<&StudentResult>> = BTreeMap::new();
        for result in results.with_work() {
            let address = address(result).unwrap_or(Err("as the work did not come from the platform"));
            readers.entry(address).or_default().push(result);
        }
        let mut files: BTreeMap<String, &StudentResult> = BTreeMap::new();
        let mut left_out: BTreeMap<&str, Vec<String>> = BTreeMap::new();
        let mut reached = 0;
        for (address, readers) in readers {
            match address.and_then(|name| Ok((name, self.for_all(&readers)?))) {
                Ok((name, result)) => {
                    let digest = Some(self.digest(result).to_owned());
                    let last = std::mem::replace(
                        &mut ledger.entry(result.student.id.clone()).or_default().file,
                        digest.clone(),
                    );
                    if !self.options.changed || last != digest {
                        files.insert(name, result);
                        reached += readers.len();
                    }
                }
                Err(cause) => {
                    left_out.entry(cause).or_default().extend(readers.iter().map(|r| who(&r.student)))
                }
            }
        }
        let mut remarks = Vec::new();
        if !files.is_empty() {
            let path = format!("upload/{}-feedback.zip", platform.name().to_lowercase());
            self.output.write(&path, |out| self.zip(&files, platform, out))?;
            remarks.push(Remark::on_file(path, format!("feedback for {}", counted(reached, "student"))));
        }
        let listing = |(cause, names)| Remark::listing(&format!("No feedback file, {cause}"), names);
        remarks.extend(left_out.into_iter().filter_map(listing));
        Ok(remarks)
    }

    /// The result that one file may show to all who will read it, or why there is none.
    fn for_all<'a>(&self, readers: &[&'a StudentResult]) -> Result<&'a StudentResult, &'static str> {
        let marks = |result: &'a StudentResult| {
            result
                .answers
                .iter()
                .map(|answer| (answer.score, &answer.comment))
                .chain([(result.score(), &result.comment)])
        };
        let (first, others) = (readers[0], &readers[1..]);
        if readers.iter().any(|result| self.holds_back(result)) {
            Err("for an open review (`--include-reviews` adds it)")
        } else if others.iter().any(|other| other.group.is_none() || other.group != first.group) {
            Err("as another student has the same file")
        } else if others.iter().any(|other| marks(other).ne(marks(first))) {
            Err("as a team shares one file, and its members' marks or comments differ")
        } else {
            Ok(first)
        }
    }

    /// Parts are rendered and compressed in parallel, a batch at a time, and joined as they are.
    fn zip(
        &self,
        files: &BTreeMap<String, &StudentResult>,
        platform: Platform,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        const FILES_IN_A_PART: usize = 16;
        const FILES_IN_A_BATCH: usize = 32 * FILES_IN_A_PART;
        let files: Vec<_> = files.iter().map(|(name, &result)| (name.as_str(), result)).collect();
        let mut zip = ZipWriter::new_stream(out);
        for batch in files.chunks(FILES_IN_A_BATCH) {
            let parts: Vec<_> =
                batch.par_chunks(FILES_IN_A_PART).map(|files| self.part(files, platform)).collect();
            for part in parts {
                zip.merge_archive(ZipArchive::new(Cursor::new(part?))?)?;
            }
        }
        zip.finish()?;
        Ok(())
    }

    fn part(&self, files: &[(&str, &StudentResult)], platform: Platform) -> io::Result<Vec<u8>> {
        let options =
            SimpleFileOptions::default().last_modified_time(DateTime::default()).system(System::Unix);
        let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
        for &(name, result) in files {
            zip.start_file(name, options)?;
            let mut view = self.views.of(result);
            view.student = result.group.as_deref().map_or(view.student, visible);
            let text = match platform {
                Platform::Canvas => Brief(result, &view).to_string(),
                _ => StudentPage { view: &view }.render().map_err(io::Error::other)?,
            };
            zip.write_all(text.as_bytes())?;
        }
        Ok(zip.finish()?.into_inner())
    }
}

/// The name by which `platform` gives a file to the student, or why there is none. `None` for an account
/// on another platform.
fn address(account: &Account, platform: Platform) -> Option<Result<String, &'static str>> {
    let one_part = |name: &str| name.replace(|c: char| c.is_control() || "/\\:".contains(c), "-");
    Some(match (account, platform) {
        (Account::Canvas { attachment, .. }, Platform::Canvas) => match attachment {
            Some(name) if !name.rsplit('_').next().is_some_and(|last| last.starts_with("link")) => {
                Ok(one_part(name.rsplit('/').next().unwrap_or(name)))
            }
            Some(_) => Err("as Canvas skips a file whose name ends in a part that begins with `link`"),
            None => Err("as Canvas takes feedback only for an assignment's uploaded file"),
        },
        (Account::Moodle { participant, name }, Platform::Moodle) => {
            let name = one_part(name).replace('_', " ");
            let name = Some(name.trim_start_matches(['.', '~', ' '])).filter(|name| !name.is_empty());
            let (name, participant) = (name.unwrap_or("Participant"), one_part(participant));
            Ok(format!("{name}_{participant}_assignsubmission_file_/feedback.html"))
        }
        (Account::MoodleGroup { .. }, Platform::Moodle) => Err("as Moodle takes none for the default group"),
        _ => return None,
    })
}
