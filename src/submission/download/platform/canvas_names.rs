//! Canvas's names for files: `NAME[_LATE]_USER_ATTACHMENT_FILE`, `NAME[_LATE]_USER_text.html`,
//! `[LATE_]anon_ID_ATTACHMENT_FILE`, and from a quiz `NAMEUSER_question_QUESTION_ATTACHMENT_FILE`.

use rustc_hash::{FxHashMap, FxHashSet};

use super::entry::is_number;
use crate::submission::download::node::Node;
use crate::submission::roster::split_number;

#[derive(Clone)]
pub struct Name {
    /// `None` under anonymous grading.
    pub student: Option<String>,
    pub user: String,
    pub late: bool,
    pub part: Part,
    /// The other numbers in the name that may as well be the user's id.
    pub rivals: Vec<String>,
}

#[derive(Clone)]
pub enum Part {
    File { attachment: String, name: String },
    QuizFile(String),
    Text,
    Link,
}

impl Name {
    pub fn attachment(&self) -> Option<&str> {
        if let Part::File { attachment, .. } = &self.part { Some(attachment) } else { None }
    }

    /// The name under which Canvas takes a file back. It reads the first two numbers as the ids.
    pub fn for_feedback(&self) -> Option<String> {
        let Part::File { attachment, name } = &self.part else { return None };
        let late = if self.late { "LATE_" } else { "" };
        let Some(student) = &self.student else {
            return Some(format!("{late}anon_{}_{attachment}_{name}", self.user));
        };
        let pieces =
            student.split(' ').map(|piece| if is_number(piece) { format!("n{piece}") } else { piece.into() });
        Some(format!("{}_{late}{}_{attachment}_{name}", Vec::from_iter(pieces).join("_"), self.user))
    }
}

/// What the names among `nodes` say, by their paths. `roster` has the ids of the class, where they are known.
pub fn read(nodes: &[Node], roster: &FxHashSet<&str>) -> FxHashMap<String, Name> {
    let files = nodes.iter().filter(|node| !node.is_folder());
    let all: Vec<(&Node, Vec<Name>)> = files.map(|node| (node, readings(node.name()))).collect();
    let plain = || all.iter().filter_map(|(_, readings)| readings.first().filter(|_| readings.len() == 1));
    let attachment_lengths: FxHashSet<usize> = plain().filter_map(Name::attachment).map(str::len).collect();
    let mut uses: FxHashMap<&str, usize> = FxHashMap::default();
    for attachment in all.iter().flat_map(|(_, readings)| readings).filter_map(Name::attachment) {
        *uses.entry(attachment).or_default() += 1;
    }
    let signs: [&dyn Fn(&Name) -> bool; 3] = [
        &|name| roster.contains(name.user.as_str()),
        &|name| name.attachment().is_none_or(|id| attachment_lengths.contains(&id.len())),
        &|name| name.attachment().is_none_or(|id| uses[id] == 1),
    ];
    let settled =
        all.iter().filter_map(|(node, readings)| Some((node.path.clone(), settle(readings, &signs)?)));
    let mut names: FxHashMap<String, Name> = settled.collect();

    // A number that goes with two names is a year or a course, and no id.
    let mut students: FxHashMap<String, FxHashSet<Option<String>>> = FxHashMap::default();
    for name in names.values() {
        students.entry(name.user.clone()).or_default().insert(name.student.clone());
    }
    names.retain(|_, name| students[&name.user].len() == 1);
    names
}

/// The one reading that has every sign that any has; else the likeliest, with its rivals.
fn settle(readings: &[Name], signs: &[&dyn Fn(&Name) -> bool]) -> Option<Name> {
    let lacks = |name: &Name| signs.iter().filter(|sign| !sign(name) && readings.iter().any(sign)).count();
    let mut best = readings.iter().min_by_key(|name| lacks(name))?.clone();
    if readings.iter().filter(|name| lacks(name) == 0).count() != 1 {
        best.rivals =
            readings.iter().map(|name| name.user.clone()).filter(|user| *user != best.user).collect();
    }
    Some(best)
}

/// A number in the name of a team, or at the start of a file's own, allows more than one.
fn readings(name: &str) -> Vec<Name> {
    let pieces: Vec<&str> = name.split('_').collect();
    let is_late = |piece: &str| piece.eq_ignore_ascii_case("late");
    let reading =
        |student, user: &str, late, part| Name { student, user: user.into(), late, part, rivals: Vec::new() };
    let late = is_late(pieces[0]);
    if let ["anon", user, rest @ ..] = &pieces[usize::from(late)..]
        && !user.is_empty()
        && let Some(part) = part(rest)
    {
        return vec![reading(None, user, late, part)];
    }
    if let Some(at) = pieces.iter().position(|&piece| piece == "question")
        && !pieces[..at.saturating_sub(1)].iter().any(|piece| is_id(piece))
        && let Some(Part::File { name, .. }) =
            pieces.get(at + 1).filter(|id| is_id(id)).and_then(|_| part(&pieces[at + 2..]))
        && let owner = pieces[..at].join(" ")
        && let (student, user) = split_number(&owner)
        && is_id(user)
    {
        return vec![reading(Some(student.trim().to_owned()), user, false, Part::QuizFile(name))];
    }
    // The first piece is never an id: a group's name may be all digits.
    let ids = (1..pieces.len()).filter(|&at| is_id(pieces[at]));
    let at_id = |at: usize| {
        let late = at > 1 && is_late(pieces[at - 1]);
        Some(reading(
            Some(pieces[..at - usize::from(late)].join(" ")),
            pieces[at],
            late,
            part(&pieces[at + 1..])?,
        ))
    };
    ids.filter_map(at_id).take(4).collect()
}

fn part(pieces: &[&str]) -> Option<Part> {
    match pieces {
        ["text.html"] => Some(Part::Text),
        ["link.html"] => Some(Part::Link),
        [attachment, file @ ..] if is_id(attachment) && !file.is_empty() => {
            Some(Part::File { attachment: (*attachment).to_owned(), name: file.join("_") })
        }
        _ => None,
    }
}

fn is_id(piece: &str) -> bool {
    is_number(piece) && !piece.starts_with('0')
}
