//! Canvas's files, and the pages that it makes of typed text and web addresses.

use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::PlatformEntry;
use super::canvas_names::{self, Name, Part};
use super::entry::{Time, claim, is_number, text_of, typed, unreadable};
use crate::diagnostic::{Code, Diagnostic};
use crate::limits::Limits;
use crate::submission::download::node::Node;
use crate::submission::download::work::Item;
use crate::submission::{Account, Notice};

pub fn count_users(nodes: &[Node]) -> usize {
    canvas_names::read(nodes, &FxHashSet::default())
        .into_values()
        .map(|name| name.user)
        .collect::<FxHashSet<_>>()
        .len()
}

pub fn take(nodes: &mut Vec<Node>, ids: &FxHashSet<&str>, limits: &Limits) -> Vec<PlatformEntry> {
    let names = canvas_names::read(nodes, ids);
    let claimed = claim(nodes, |node| names.get(&node.path).cloned());
    let mut files: FxHashMap<_, Vec<_>> = FxHashMap::default();
    for name in names.values() {
        if let (Some(id), Part::File { name: file, .. }) = (number(name), &name.part) {
            files.entry((&name.user, name.late)).or_default().push((id, file.as_str()));
        }
    }
    let starts: FxHashMap<_, _> = files.into_iter().map(|(owner, files)| (owner, attempts(files))).collect();
    let attempt = |name: &Name| {
        let starts = starts.get(&(&name.user, name.late)).into_iter().flatten().copied();
        starts.take_while(|&start| number(name).is_none_or(|id| start <= id)).last().unwrap_or_default()
    };
    claimed.into_par_iter().map(|(name, node)| piece(attempt(&name), name, node, limits)).collect()
}

fn number(name: &Name) -> Option<u64> {
    name.attachment()?.parse().ok()
}

/// The first attachment of each attempt, where two downloads were put together. Canvas numbers all uploads in
/// order, and calls a second `answers.txt` `answers-1.txt`. So a name that comes back much later is a new attempt.
fn attempts(mut files: Vec<(u64, &str)>) -> Vec<u64> {
    const MUCH_LATER: u64 = 100;
    fn as_first_named(file: &str) -> (&str, &str) {
        let (stem, extension) = file.rsplit_once('.').unwrap_or((file, ""));
        (
            stem.rsplit_once('-').filter(|(_, count)| is_number(count)).map_or(stem, |(stem, _)| stem),
            extension,
        )
    }
    files.sort_unstable();
    let (mut seen, mut starts) = (FxHashSet::default(), Vec::new());
    for batch in files.chunk_by(|(one, _), (next, _)| next - one <= MUCH_LATER) {
        if seen.is_empty() || batch.iter().any(|(_, file)| seen.contains(&as_first_named(file))) {
            starts.push(batch[0].0);
        }
        seen.extend(batch.iter().map(|(_, file)| as_first_named(file)));
    }
    starts
}

fn piece(attempt: u64, name: Name, node: Node, limits: &Limits) -> PlatformEntry {
    let (path, attachment) = (node.path.clone(), name.for_feedback());
    let Name { mut student, user, late, part, rivals } = name;
    let mut items = vec![match part {
        Part::File { name, .. } | Part::QuizFile(name) => Item::Named(node, name),
        Part::Text | Part::Link => match text_of(&node, limits) {
            Ok(page) => {
                student = student.map(|squashed| titled(&page).unwrap_or(squashed));
                if matches!(part, Part::Text) { entry(&path, &page) } else { unreadable(&path, link(&page)) }
            }
            Err(cause) => unreadable(&path, cause),
        },
    }];
    if !rivals.is_empty() {
        let message =
            format!("taken for the work of user {user}, though the id may be {}", rivals.join(" or "));
        let warning = Diagnostic::warning(Code::DoubtfulStudent, message)
            .instructor_hint("give `--gradebook`, or rename the file so that the user's id is its first number and only two stand in a row");
        items.push(Item::Notice(Notice::new(&path, warning)));
    }
    let account = Account::Canvas { user: user.clone(), anonymous: student.is_none(), attachment };
    // Canvas marks a whole attempt as late, so files with and without the mark are from two downloads.
    let time = Time {
        text: if late { "late" } else { "in time" }.to_owned(),
        fields: Some(vec![late.into(), (attempt >> 32) as u32, attempt as u32]),
    };
    PlatformEntry {
        late,
        time: Some(time),
        ..PlatformEntry::new(&user, student.filter(|name| !name.is_empty()), account, path, items)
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
