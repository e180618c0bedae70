//! The marking app: its files, and the requests that its page makes of a [`Desk`].

mod lists;
mod screen;
mod view;
mod work;

use askama::Template;
use hyper::StatusCode;
use serde::{Deserialize, Serialize};

use super::server::{Exchange, Reply, Server};
use crate::diagnostic::{Code, Failure};
use crate::grading::overrides::Decision;
use crate::grading::queue::Subject;
use crate::marking::{Desk, Reach};
use crate::panics::contained;
use crate::submission::Exhibit;
use crate::workers;
use lists::{Ending, Side};
use screen::{Screen, Verdict};
use view::View;

const SCRIPT: &str = "text/javascript; charset=utf-8";
const STYLE: &str = "text/css; charset=utf-8";
const FILES: &[(&str, &str, &str)] = &[
    ("", "text/html; charset=utf-8", include_str!("../../../templates/review/index.html")),
    ("icon.svg", "image/svg+xml", include_str!("../../../templates/icon.svg")),
    ("style.css", STYLE, include_str!("../../../templates/style.css")),
    ("review.css", STYLE, include_str!("../../../templates/review/review.css")),
    ("editor.css", STYLE, include_str!("../../../templates/editor.css")),
    ("review.js", SCRIPT, include_str!("../../../templates/scripts/review.js")),
    ("answering.js", SCRIPT, include_str!("../../../templates/scripts/answering.js")),
    ("viewer.js", SCRIPT, include_str!("../../../templates/scripts/viewer.js")),
    ("session.js", SCRIPT, include_str!("../../../templates/scripts/session.js")),
    ("dom.js", SCRIPT, include_str!("../../../templates/scripts/dom.js")),
    ("editor.js", SCRIPT, include_str!("../../../templates/scripts/editor.js")),
    ("machine.js", SCRIPT, include_str!("../../../templates/scripts/machine.js")),
    ("drawing.js", SCRIPT, include_str!("../../../templates/scripts/drawing.js")),
];

#[derive(Deserialize)]
struct Request {
    view: View,
    #[serde(flatten)]
    ask: Ask,
}

#[derive(Deserialize)]
#[serde(tag = "ask", rename_all = "kebab-case")]
enum Ask {
    Show,
    Next,
    Decide {
        version: String,
        reach: Reach,
        decisions: Vec<Decision>,
        advance: bool,
    },
    Undo {
        number: usize,
    },
    /// What would this text get?
    Try {
        text: String,
    },
    /// Has anything changed?
    Pulse {
        revision: usize,
    },
    Finish,
}

/// The parts of the page that are new, as HTML.
#[derive(Default, Serialize)]
struct Update {
    revision: usize,
    at: Option<Subject>,
    screen: Option<String>,
    side: Option<String>,
    preview: Option<String>,
    undo: Option<usize>,
    error: Option<String>,
}

/// Serves until the process ends.
pub fn review(mut desk: Desk, server: &Server) {
    for exchange in server.exchanges() {
        let reply = match (exchange.path.as_str(), &exchange.body) {
            ("api", Some(body)) => match serde_json::from_slice(body) {
                Ok(request) => answer(&mut desk, request),
                Err(error) => Reply::refusal(StatusCode::BAD_REQUEST, &error.to_string()),
            },
            (path, None) if path.starts_with("file/") => {
                send_file(&desk, exchange);
                continue;
            }
            (path, _) => {
                let file = FILES.iter().find(|(name, ..)| *name == path);
                file.map_or_else(Reply::not_found, |&(_, media_type, text)| Reply::own(media_type, text))
            }
        };
        exchange.answer(reply);
    }
}

fn answer(desk: &mut Desk, request: Request) -> Reply {
    let update = contained("answering the page", || update(desk, request)).map_err(Failure::from).flatten();
    let update = update.unwrap_or_else(|failure| Update { error: Some(failure.text), ..Update::default() });
    Reply::own(
        "application/json",
        serde_json::to_vec(&Update { revision: desk.revision(), ..update }).unwrap_or_default(),
    )
}

fn update(desk: &mut Desk, Request { mut view, ask }: Request) -> Result<Update, Failure> {
    desk.refresh();
    view.at = view.at.filter(|&at| desk.version(at).is_some());
    let (mut update, mut notes) = (Update::default(), None);
    match ask {
        Ask::Pulse { revision } if revision == desk.revision() => return Ok(update),
        Ask::Show | Ask::Pulse { .. } => {}
        Ask::Next => view.advance(desk, true),
        Ask::Decide { version, reach, decisions, advance } => {
            let at = view
                .at
                .ok_or_else(|| Failure::new(Code::ChangedMeanwhile, "That answer is no longer there."))?;
            update.undo = Some(desk.decide(at, &version, reach, &decisions)?);
            if advance {
                view.advance(desk, false);
            }
        }
        Ask::Undo { number } => desk.undo(number)?,
        Ask::Try { text } => {
            let Some(Subject::Answer(id)) = view.at else { return Ok(update) };
            return Ok(Update {
                preview: Some(html(&Verdict::of(&desk.marking().with_text(id, &text), true))?),
                ..update
            });
        }
        Ask::Finish => (notes, view.at) = (Some(desk.finish()?), None),
    }
    let screen = match view.at {
        Some(at) => html(&Screen::new(desk, at, &view))?,
        None => html(&Ending::new(desk, notes, &view))?,
    };
    Ok(Update { at: view.at, screen: Some(screen), side: Some(html(&Side::new(desk, &view))?), ..update })
}

fn html(part: &impl Template) -> Result<String, Failure> {
    part.render().map_err(|error| Failure::new(Code::InternalError, error.to_string()))
}

/// `file/SUBJECT/FILE/PICTURE`, where `PICTURE` is a number, or else a name to save the whole file under.
/// A scan takes a while to draw, so the marker is not kept waiting for it.
fn send_file(desk: &Desk, exchange: Exchange) {
    let find = || {
        let [_, subject, file, picture] = Vec::from_iter(exchange.path.split('/'))[..] else { return None };
        let files = work::files(desk.results(), subject.to_owned().try_into().ok()?);
        Some((files.get(file.parse::<usize>().ok()?)?.1.clone(), picture.parse().ok()))
    };
    let (found, limits) = (find(), desk.marking().limits().clone());
    // Without a thread, the request is dropped, and its sender is told that we are busy.
    let _ = std::thread::Builder::new().spawn(move || {
        let fetch = || {
            let (content, picture) = found?;
            let bytes = content.bytes().ok()?;
            match picture {
                Some(number) => Exhibit::picture(bytes, number, &limits),
                None => Some(("application/octet-stream", bytes)),
            }
        };
        let fetched = workers::run_alone(&limits, fetch).ok().flatten();
        exchange.answer(
            fetched.map_or_else(Reply::not_found, |(media_type, bytes)| Reply::foreign(media_type, bytes)),
        );
    });
}
