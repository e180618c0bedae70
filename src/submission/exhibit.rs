//! A student's file as a person is shown it. Nothing that it gives can run.

use crate::document;
use crate::limits::Limits;
use crate::panics::contained;

#[derive(Default)]
pub struct Exhibit {
    pub text: Option<String>,
    /// How many pages or pictures there are to show.
    pub pictures: usize,
    /// The width and height of each page of a PDF, in points.
    pub pages: Vec<[f32; 2]>,
}

impl Exhibit {
    pub fn of(bytes: &[u8], limits: &Limits) -> Self {
        let look = || {
            if document::picture_type(bytes).is_some() {
                return Self { pictures: 1, ..Self::default() };
            }
            let pages = document::page_sizes(bytes, limits).unwrap_or_default();
            let text = match document::open(bytes, &mut 0, &mut |_| None, limits) {
                Ok(document) => Some(document.outline.text().to_owned()),
                Err(_) => document::text_of(bytes, limits).ok().filter(|_| pages.is_empty()),
            };
            Self { text, pictures: pages.len() + document::pictures_within(bytes, limits).len(), pages }
        };
        contained("showing this file", look).unwrap_or_default()
    }

    /// The file's picture or page with this number, counted from 0, and its media type.
    pub fn picture(bytes: Vec<u8>, number: usize, limits: &Limits) -> Option<(&'static str, Vec<u8>)> {
        let draw = || {
            let picture = match document::picture_type(&bytes) {
                Some(_) => bytes,
                None => match document::page_image(&bytes, number.checked_add(1)?, limits) {
                    Some(page) => page.into_bytes(),
                    None => document::pictures_within(&bytes, limits).into_iter().nth(number)?,
                },
            };
            Some((document::picture_type(&picture)?, picture))
        };
        contained("drawing this file", draw).ok()?
    }
}
