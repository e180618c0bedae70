//! What every upload file is made from.

use crate::assignment::Assignment;
use crate::grading::{Results, StudentResult};
use crate::output::Output;
use crate::report::student_view::StudentViews;

pub struct Uploads<'a> {
    pub assignment: &'a Assignment,
    pub results: &'a Results,
    pub views: &'a StudentViews<'a>,
    pub output: &'a Output,
    /// Whether a student with an open review gets a grade and feedback all the same.
    pub include_reviews: bool,
}

impl Uploads<'_> {
    pub fn holds_back(&self, student: &StudentResult) -> bool {
        !self.include_reviews && student.has_open_review()
    }
}
