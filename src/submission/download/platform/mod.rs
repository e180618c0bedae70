//! The names that course platforms give to students' files.

mod blackboard;
mod brightspace;
mod canvas;
mod gradescope;
mod moodle;

use std::collections::BTreeMap;

use super::handin::{Attempt, Handin};
use super::node::Node;
use super::work::Item;
use crate::diagnostic::{Code, Diagnostic};
use crate::limits::{Limit, Limits};
use crate::submission::encoding::decode;
use crate::submission::{Account, Content, Notice, Student, Upload};

/// One entry of a download, and what the platform says of it.
pub struct PlatformEntry {
    student: Student,
    path: String,
    late: bool,
    group: Option<String>,
    /// Where the platform keeps several attempts.
    time: Option<Time>,
    items: Vec<Item>,
}

#[derive(Clone)]
struct Time {
    text: String,
    /// From the year down; `None` where the text could not be read.
    fields: Option<Vec<u32>>,
}

impl PlatformEntry {
    fn new(id: &str, name: Option<String>, account: Account, path: String, items: Vec<Item>) -> Self {
        let student = Student { id: id.to_owned(), name, email: None, account: Some(account) };
        Self { student, path, late: false, group: None, time: None, items }
    }
}

/// Whether a folder's entries are a platform's. `alone` says that the folder is all there is.
pub fn is_download(nodes: &[Node], alone: bool) -> bool {
    let names = || nodes.iter().map(Node::name);
    names().any(|name| {
        gradescope::is_metadata(name)
            || moodle::parse(name).is_some()
            || blackboard::parse(name).is_some()
            || brightspace::parse(name).is_some()
    }) || canvas::users(nodes).len() > usize::from(!alone)
}

/// Takes out of `nodes` those that a platform named.
pub fn take(nodes: &mut Vec<Node>, notices: &mut Vec<Notice>, limits: &Limits) -> Vec<PlatformEntry> {
    let mut pieces = gradescope::take(nodes, notices, limits);
    pieces.extend(moodle::take(nodes, limits));
    pieces.extend(blackboard::take(nodes, limits));
    pieces.extend(brightspace::take(nodes));
    // Last, since its names are the least distinctive.
    pieces.extend(canvas::take(nodes, limits));
    pieces
}

/// Takes out the nodes whose names `parse` reads.
fn claim<T>(nodes: &mut Vec<Node>, parse: impl Fn(&Node) -> Option<T>) -> Vec<(T, Node)> {
    let mut names = Vec::new();
    let claimed: Vec<Node> =
        nodes.extract_if(.., |node| parse(node).map(|name| names.push(name)).is_some()).collect();
    names.into_iter().zip(claimed).collect()
}

/// Puts each student's pieces together, and the earlier attempts aside.
pub fn gather(pieces: Vec<PlatformEntry>) -> Vec<Handin> {
    let mut students: BTreeMap<_, Vec<PlatformEntry>> = BTreeMap::new();
    for piece in pieces {
        // One id may be two people's: on two platforms, or where it was typed in by hand.
        let Student { id, name, email, account } = &piece.student;
        let person = match account {
            Some(Account::Canvas { .. }) => ("canvas", None),
            Some(Account::Moodle { name, .. } | Account::MoodleGroup { name }) => {
                ("moodle", Some(name.clone()))
            }
            Some(Account::Blackboard { .. }) => ("blackboard", None),
            Some(Account::Brightspace { .. }) => ("brightspace", name.clone()),
            Some(Account::Gradescope { .. }) | None => ("gradescope", email.clone().or_else(|| name.clone())),
        };
        students.entry((id.clone(), person)).or_default().push(piece);
    }
    students.into_values().map(handin).collect()
}

fn handin(pieces: Vec<PlatformEntry>) -> Handin {
    // A name with a space is a person's own spelling; only an attachment lets feedback go back to Canvas.
    let names = pieces.iter().filter_map(|piece| piece.student.name.as_ref());
    let name = names.max_by_key(|name| name.contains(' ')).cloned();
    let has_attachment = |piece: &&PlatformEntry| {
        matches!(piece.student.account, Some(Account::Canvas { attachment: Some(_), .. }))
    };
    let known_as = pieces.iter().find(has_attachment).unwrap_or(&pieces[0]);
    let mut handin = Handin::new(Student { name, ..known_as.student.clone() }, Vec::new());

    let times = || pieces.iter().filter_map(|piece| piece.time.as_ref());
    let is_ordered = times().all(|time| time.fields.is_some());
    if !is_ordered && times().zip(times().skip(1)).any(|(a, b)| a.text != b.text) {
        let message = "one of several attempts whose dates cannot be put in order, so all were read";
        let warning =
            Diagnostic::warning(Code::EarlierAttempt, message).instructor_hint("delete the earlier attempts");
        handin.items.push(Item::Notice(Notice::new(&pieces[0].path, warning)));
    }
    let mut attempts: BTreeMap<Option<Vec<u32>>, Vec<PlatformEntry>> = BTreeMap::new();
    for piece in pieces {
        let order = piece.time.as_ref().filter(|_| is_ordered).and_then(|time| time.fields.clone());
        attempts.entry(order).or_default().push(piece);
    }
    for piece in attempts.pop_last().into_iter().flat_map(|(_, latest)| latest) {
        handin.late |= piece.late;
        handin.group = handin.group.or(piece.group);
        handin.items.extend(piece.items);
    }
    let earlier = attempts.into_values().map(|pieces| Attempt {
        path: pieces[0].path.clone(),
        time: pieces[0].time.as_ref().map_or_else(|| "undated".to_owned(), |time| time.text.clone()),
        items: pieces.into_iter().flat_map(|piece| piece.items).collect(),
    });
    handin.earlier = earlier.collect();
    handin
}

fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

fn numbers(text: &str) -> Vec<u32> {
    text.split(|c: char| !c.is_ascii_digit()).filter_map(|digits| digits.parse().ok()).collect()
}

fn text_of(node: &Node, limits: &Limits) -> Result<String, Diagnostic> {
    decode(&node.read(Limit::FileSize, limits)?)
}

/// The student's own part of a platform's page, which has `lines_before` lines above it.
fn typed(path: &str, lines_before: usize, own: &str, is_html: bool) -> Item {
    let blank = "\n".repeat(lines_before);
    let text = if is_html { format!("<html><body>{blank}{own}</body></html>") } else { blank + own };
    let content = Content::new(move || Ok(text.clone().into_bytes()));
    Item::Typed(Upload { path: path.to_owned(), name: None, content })
}

fn unreadable(path: &str, cause: Diagnostic) -> Item {
    Item::Typed(Upload { path: path.to_owned(), name: None, content: Content::failing(cause) })
}
