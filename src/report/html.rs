//! A student's view as a web page. The templates escape every string.

use askama::Template;

use super::student_view::StudentView;
use crate::render::blocks::Block;
use crate::render::prose::Inline;

#[derive(Template)]
#[template(path = "student.html")]
pub struct StudentPage<'a> {
    pub view: &'a StudentView,
}

/// The id of a problem's section on a student's page, from its place in the assignment.
pub fn anchor(place: usize) -> String {
    format!("problem-{}", place + 1)
}
