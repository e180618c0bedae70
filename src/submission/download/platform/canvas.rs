//! Canvas: `NAME[_LATE]_USER_ATTACHMENT_FILE`, `NAME[_LATE]_USER_text.html`, `[LATE_]anon_ID_ATTACHMENT_FILE`.

use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::PlatformEntry;
use super::entry::{claim, is_number, text_of, typed, unreadable};
use crate::diagnostic::{Code, Diagnostic};
use crate::limits::Limits;
use crate::submission::Account;
use crate::submission::download::node::Node;
use crate::submission::download::work::Item;

struct Name {
    /// `None` under anonymous grading.
    student: Option<String>,
    user: String,
    late: bool,
    part: Part,
}

enum Part {
    File(String),
    Text,
    Link,
}

fn parse(node: &Node) -> Option<Name> {
    if node.is_folder() || node.name().matches('_').count() < 2 {
        return None;
    }
    let pieces: Vec<&str> = node.name().split('_').collect();
    let is_late = |piece: &str| piece.eq_ignore_ascii_case("late");
    let is_id = |piece: &str| is_number(piece) && !piece.starts_with('0');
    let part = |rest: &[&str]| match rest {
        ["text.html"] => Some(Part::Text),
        ["link.html"] => Some(Part::Link),
        [attachment, file @ ..] if is_id(attachment) && !file.is_empty() => Some(Part::File(file.join("_"))),
        _ => None,
    };
    let late = is_late(pieces[0]);
    if let ["anon", user, rest @ ..] = &pieces[usize::from(late)..]
        && let Some(part) = part(rest)
    {
        return Some(Name { student: None, user: (*user).to_owned(), late, part });
    }
    // The first piece is never an id: a group's name may be all digits.
    let (at, part) = (1..pieces.len())
        .filter(|&at| is_id(pieces[at]))
        .find_map(|at| Some((at, part(&pieces[at + 1..])?)))?;
    let late = at > 1 && is_late(pieces[at - 1]);
    let student = Some(pieces[..at - usize::from(late)].join(" "));
    Some(Name { student, user: pieces[at].to_owned(), late, part })
}

/// The user ids in these names. A number that goes with two names is a year or a course, and no id.
pub fn users(nodes: &[Node]) -> FxHashSet<String> {
    let mut students: FxHashMap<String, (Option<String>, bool)> = FxHashMap::default();
    for name in nodes.iter().filter_map(parse) {
        let (student, is_one) = students.entry(name.user).or_insert_with(|| (name.student.clone(), true));
        *is_one &= *student == name.student;
    }
    students.into_iter().filter(|(_, (_, is_one))| *is_one).map(|(user, _)| user).collect()
}

pub fn take(nodes: &mut Vec<Node>, limits: &Limits) -> Vec<PlatformEntry> {
    let users = users(nodes);
    if users.is_empty() {
        return Vec::new();
    }
    let claimed = claim(nodes, |node| parse(node).filter(|name| users.contains(&name.user)));
    claimed.into_par_iter().map(|(name, node)| piece(name, node, limits)).collect()
}

fn piece(Name { mut student, user, late, part }: Name, node: Node, limits: &Limits) -> PlatformEntry {
    let path = node.path.clone();
    let attachment = matches!(part, Part::File(_)).then(|| node.name().to_owned());
    let item = match part {
        Part::File(name) => Item::Named(node, name),
        Part::Text | Part::Link => match text_of(&node, limits) {
            Ok(page) => {
                student = student.map(|squashed| titled(&page).unwrap_or(squashed));
                if matches!(part, Part::Text) { entry(&path, &page) } else { unreadable(&path, link(&page)) }
            }
            Err(cause) => unreadable(&path, cause),
        },
    };
    let account = Account::Canvas { user: user.clone(), anonymous: student.is_none(), attachment };
    PlatformEntry {
        late,
        ..PlatformEntry::new(&user, student.filter(|name| !name.is_empty()), account, path, vec![item])
    }
}

fn between<'a>(page: &'a str, start: &str, end: &str) -> Option<&'a str> {
    Some(page.split_once(start)?.1.split_once(end)?.0)
}

/// The page's title is `Assignment: Student Name`.
fn titled(page: &str) -> Option<String> {
    let (_, name) = between(page, "<title>", "</title>")?.rsplit_once(": ")?;
    Some(html_escape::decode_html_entities(name.trim()).into_owned())
}

/// The student's text is in the one `div` that follows the heading.
fn entry(path: &str, page: &str) -> Item {
    let head = page.find("</title>").and_then(|title| {
        let heading = page[title..].find("</h1>").or_else(|| page[title..].find("</head>"))?;
        Some(title + heading + page[title + heading..].find('>')? + 1)
    });
    let mut start = head.unwrap_or(0);
    let mut end = page[start..].rfind("</body>").map_or(page.len(), |at| start + at);
    let body = &page[start..end];
    if body.trim_start().starts_with("<div")
        && let (Some(open), Some(close)) = (body.find('>'), body.trim_end().strip_suffix("</div>"))
        && open < close.len()
    {
        (start, end) = (start + open + 1, start + close.len());
    }
    typed(path, page[..start].matches('\n').count(), &page[start..end], true)
}

fn link(page: &str) -> Diagnostic {
    let address = between(page, "href=\"", "\"").map(html_escape::decode_html_entities);
    let address = address.map(|address| format!(" ({address})")).unwrap_or_default();
    Diagnostic::error(
        Code::WebLink,
        format!("a web address was handed in{address}, which nerode does not open"),
    )
    .instructor_hint("save the work that it leads to in a folder named by the student's id")
}
