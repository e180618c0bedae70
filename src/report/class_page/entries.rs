//! The review list, and the files that were not graded.

use super::links::{Person, href};
use crate::document::Region;
use crate::grading::overrides::{snippet_for_answer, snippet_for_file, snippet_for_transcription};
use crate::grading::{AnswerResult, Results};
use crate::problem::Status;
use crate::render::blocks::{Block, Listing};
use crate::render::note::Note;
use crate::render::text::visible;
use crate::report::originals::{Copies, Copy};
use crate::report::wording::{Badge, cut, titled};
use crate::report::{MachineStyle, understood};
use crate::submission::{Notice, Student};

#[derive(Default)]
pub struct Entries {
    pub reviews: Vec<Entry>,
    pub not_graded: Vec<Entry>,
}

/// An answer or a file that the instructor is told about.
pub struct Entry {
    pub student: Option<Person>,
    pub answer: Option<ReviewedAnswer>,
    /// What was handed in, where that can be shown here.
    pub work: Vec<Block>,
    pub notes: Vec<Note>,
    /// The address of the file's copy.
    pub original: Option<String>,
    pub clippings: Vec<Clipping>,
    /// Overrides, any one of which settles it.
    pub snippets: Vec<Listing>,
}

/// The part of a page on which an answer stands.
pub struct Clipping {
    pub page: usize,
    pub href: String,
    /// In pixels.
    pub width: i32,
    pub height: i32,
}

impl Clipping {
    fn new(&Region { page, bounds: [left, top, right, bottom] }: &Region, copy: &Copy) -> Option<Self> {
        /// In points.
        const MARGIN: i32 = 6;
        let (width, height) = (right - left + 2 * MARGIN, bottom - top + 2 * MARGIN);
        let view = format!("svgView(viewBox({},{},{width},{height}))", left - MARGIN, top - MARGIN);
        let href = format!("{}#{view}", href(copy.pages.get(&page)?));
        Some(Self { page, href, width: width * 3 / 2, height: height * 3 / 2 })
    }
}

pub struct ReviewedAnswer {
    pub place: usize,
    pub problem: String,
    pub badge: Badge,
    pub path: String,
}

impl Entries {
    pub fn new(results: &Results, people: &[Person], copies: &Copies) -> Self {
        let mut entries = Self::default();
        results.notices.iter().for_each(|notice| entries.add_notice(notice, None, copies));
        for (result, person) in results.students.iter().zip(people) {
            for (place, answer) in result.answers.iter().enumerate().filter(|(_, answer)| answer.review) {
                let path = answer.source.as_ref().map(|source| source.path.as_str());
                let copy = path.and_then(|path| copies.get(path));
                let regions = answer.source.as_ref().map_or(&[][..], |source| &source.regions);
                let page = regions.first().map(|first| format!("#page={}", first.page)).unwrap_or_default();
                entries.reviews.push(Entry {
                    student: Some(person.at(place)),
                    answer: Some(ReviewedAnswer {
                        place,
                        problem: titled(&answer.problem),
                        badge: Badge::of(answer.assessment.status),
                        path: path.map(visible).unwrap_or_default(),
                    }),
                    work: work(answer, regions.is_empty()),
                    notes: answer.all_notes().map(|note| Note::on_text(note, answer.excerpt(note))).collect(),
                    original: copy.map(|copy| href(&copy.file) + &page),
                    clippings: regions.iter().filter_map(|region| Clipping::new(region, copy?)).collect(),
                    snippets: snippets(&result.student, answer),
                });
            }
            result.notices.iter().for_each(|notice| entries.add_notice(notice, Some(person), copies));
        }
        entries
    }

    fn add_notice(&mut self, notice: &Notice, student: Option<&Person>, copies: &Copies) {
        let mut entry = Entry {
            student: student.cloned(),
            answer: None,
            work: Vec::new(),
            notes: vec![Note::on_file(&notice.diagnostic, &notice.path)],
            original: copies.get(notice.path.as_str()).map(|copy| href(&copy.file)),
            clippings: Vec::new(),
            snippets: Vec::new(),
        };
        if notice.needs_review() {
            entry.snippets.push(Listing::new("Mark it as reviewed", &snippet_for_file(notice)));
            self.reviews.push(entry);
        } else {
            self.not_graded.push(entry);
        }
    }
}

fn work(answer: &AnswerResult, is_typed: bool) -> Vec<Block> {
    let text = answer.assessment.answer.text();
    let typed = || {
        (is_typed && !text.trim().is_empty())
            .then(|| Block::Listing(Listing::new("As handed in", &cut(text, 4_000))))
    };
    Vec::from_iter(
        understood::sketch(&answer.assessment, &answer.problem.settings.alphabet, MachineStyle::Drawn)
            .or_else(typed),
    )
}

fn snippets(student: &Student, answer: &AnswerResult) -> Vec<Listing> {
    let mut snippets = vec![Listing::new("Set the score", &snippet_for_answer(student, answer))];
    if matches!(answer.assessment.status, Status::Unreadable | Status::Missing) {
        snippets.push(Listing::new("Or type the answer in", &snippet_for_transcription(student, answer)));
    }
    snippets
}
