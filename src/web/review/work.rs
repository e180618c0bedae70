//! The side of the screen with what the student handed in.

use super::view::View;
use crate::diagnostic::Severity;
use crate::document::Region;
use crate::grading::Results;
use crate::grading::queue::Subject;
use crate::marking::Desk;
use crate::output::file_name::{marked_file, url_part};
use crate::render::blocks::Listing;
use crate::render::text::{clipped, lit_pieces};
use crate::report::originals::EXTENSIONS;
use crate::submission::{Content, Exhibit, Upload};

const MOST_TABS: usize = 24;
const MOST_PAGES: usize = 100;
/// In bytes.
const LONGEST: usize = 200_000;

#[derive(Default)]
pub struct Work {
    /// The place and the name of each file that is offered.
    pub tabs: Vec<(usize, String)>,
    pub shown: usize,
    /// Whether the answer was not taken from this file.
    pub is_other: bool,
    /// The text that matters, in pieces, each with whether it is the doubtful place.
    pub text: Vec<(String, bool)>,
    /// All of the file's text, where that is not shown already.
    pub whole: Option<Listing>,
    pub pictures: Vec<Picture>,
    pub download: Option<String>,
}

pub struct Picture {
    pub href: String,
    /// In points, for a page.
    pub size: Option<[f32; 2]>,
    /// Where the answer stands.
    pub regions: Vec<[i32; 4]>,
}

/// The student's files in their order, and then the one that `subject` is about, if it is none of them.
pub fn files(results: &Results, subject: Subject) -> Vec<(&str, &Content)> {
    let mut files = Vec::from_iter(
        uploads(results, subject).iter().map(|upload| (upload.path.as_str(), &upload.content)),
    );
    files.extend(own(results, subject).filter(|(path, _)| files.iter().all(|(known, _)| known != path)));
    files
}

fn uploads(results: &Results, subject: Subject) -> &[Upload] {
    subject
        .student()
        .and_then(|place| results.students.get(place)?.answers.first())
        .map_or(&[], |answer| answer.files.uploads())
}

fn own(results: &Results, subject: Subject) -> Option<(&str, &Content)> {
    match subject.answer(results) {
        Some(answer) => Some((&answer.source.as_ref()?.path, answer.file()?)),
        None => {
            subject.notice(results).and_then(|notice| Some((notice.path.as_str(), notice.original.as_ref()?)))
        }
    }
}

impl Work {
    pub fn new(desk: &Desk, subject: Subject, view: &View) -> Self {
        let results = desk.results();
        let files = files(results, subject);
        let own = own(results, subject).and_then(|(own, _)| files.iter().position(|(path, _)| *path == own));
        let shown = view.file.filter(|&file| file < files.len()).or(own).unwrap_or_default();
        let Some(&(path, content)) = files.get(shown) else { return Self::default() };
        let name = |place: usize| match view.hide_names {
            true => format!("File {}", place + 1),
            false => clipped(
                uploads(results, subject)
                    .get(place)
                    .and_then(|upload| upload.name.as_deref())
                    .unwrap_or(files[place].0)
                    .rsplit('/')
                    .next()
                    .unwrap_or_default(),
            ),
        };
        let exhibit = Exhibit::of(&content.bytes().unwrap_or_default(), desk.marking().limits());
        let href = |last: &str| format!("file/{}/{shown}/{last}", String::from(subject));
        let answer = subject.answer(results).filter(|_| own == Some(shown));
        let regions =
            answer.and_then(|answer| answer.source.as_ref()).map_or(&[][..], |source| &source.regions);
        let picture = |number: usize| Picture {
            href: href(&number.to_string()),
            size: exhibit.pages.get(number).copied(),
            regions: regions.iter().filter(|region| region.page == number + 1).map(frame).collect(),
        };

        let cut = answer.filter(|answer| !answer.overridden.transcribed && exhibit.pages.is_empty());
        let cut = cut.map(|answer| &answer.assessment).filter(|each| !each.answer.text().trim().is_empty());
        let section =
            subject.notice(results).filter(|_| own == Some(shown)).and_then(|notice| notice.diagnostic.span);
        let whole = exhibit.text.as_deref().unwrap_or_default();
        let (text, spans) = match cut {
            Some(assessment) => {
                let doubts = assessment.notes.iter().filter(|note| note.severity > Severity::Note);
                (assessment.answer.text(), doubts.filter_map(|note| note.span).collect())
            }
            None if exhibit.pages.is_empty() || section.is_some() => (whole, Vec::from_iter(section)),
            None => ("", Vec::new()),
        };
        let saved_as = if view.hide_names { path.rfind('.').map_or("", |dot| &path[dot..]) } else { path };
        Self {
            tabs: (0..files.len())
                .skip(shown.saturating_sub(MOST_TABS / 2))
                .take(MOST_TABS)
                .map(|place| (place, name(place)))
                .collect(),
            shown,
            is_other: own != Some(shown),
            text: lit_pieces(&text[..text.floor_char_boundary(LONGEST)], spans),
            whole: (whole.trim() != text.trim()).then(|| Listing::new("All of the file's text", whole)),
            pictures: (0..exhibit.pictures.min(MOST_PAGES)).map(picture).collect(),
            download: Some(href(&url_part(&marked_file(saved_as, EXTENSIONS)))),
        }
    }
}

/// Left, top, width and height, with a margin.
fn frame(&Region { bounds: [left, top, right, bottom], .. }: &Region) -> [i32; 4] {
    [left - 5, top - 5, right - left + 10, bottom - top + 10]
}
