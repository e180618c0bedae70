//! What every upload file is made from.

use std::sync::OnceLock;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use crate::assignment::Assignment;
use crate::grading::{Results, StudentResult};
use crate::output::{Output, digest};
use crate::report::Markdown;
use crate::report::student_view::StudentViews;

#[derive(Clone, Copy, Default)]
pub struct UploadOptions {
    /// Whether a student with an open review gets a grade and feedback all the same.
    pub include_reviews: bool,
    /// Whether to leave out those who would get what they were last given.
    pub changed: bool,
    /// Whether the user chose whom to grade, and so stands by the others' last grades.
    pub only: bool,
}

pub struct Uploads<'a> {
    pub(super) assignment: &'a Assignment,
    pub(super) results: &'a Results,
    pub(super) views: &'a StudentViews<'a>,
    pub(super) output: &'a Output,
    pub(super) options: UploadOptions,
    digests: OnceLock<FxHashMap<&'a str, String>>,
}

impl<'a> Uploads<'a> {
    pub fn new(
        assignment: &'a Assignment,
        results: &'a Results,
        views: &'a StudentViews<'a>,
        output: &'a Output,
        options: UploadOptions,
    ) -> Self {
        Self { assignment, results, views, output, options, digests: OnceLock::new() }
    }

    pub(super) fn holds_back(&self, student: &StudentResult) -> bool {
        !self.options.include_reviews && student.has_open_review()
    }

    /// Of all that the student is told.
    pub(super) fn digest(&self, student: &StudentResult) -> &str {
        let of = |each: &'a StudentResult| {
            (each.student.id.as_str(), digest(Markdown(&self.views.of(each)).to_string()))
        };
        &self.digests.get_or_init(|| self.results.students.par_iter().map(of).collect())
            [student.student.id.as_str()]
    }
}
