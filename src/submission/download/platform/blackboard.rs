//! Blackboard: `TITLE_USERNAME_attempt_STAMP_FILE`, and for each attempt a receipt, `…_STAMP.txt`.

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::PlatformEntry;
use super::entry::{Time, claim, numbers, text_of, typed, unreadable};
use crate::diagnostic::{Code, Diagnostic};
use crate::limits::Limits;
use crate::submission::download::node::Node;
use crate::submission::download::work::Item;
use crate::submission::{Account, Notice};

const STAMP: &[u8] = b"_0000-00-00-00-00-00";
/// What Blackboard calls an attempt. Another word counts only where a receipt bears it.
const ATTEMPT: &[&str] =
    &["attempt", "intento", "tentativa", "tentative", "tentativo", "versuch", "poging", "尝试"];

pub struct Name {
    /// The title and the username, either of which may hold `_`.
    owner: String,
    stamp: String,
    /// `None` for the receipt.
    file: Option<String>,
}

pub fn parse(name: &str) -> Option<Name> {
    split(name).filter(|(word, _)| ATTEMPT.contains(&word.to_lowercase().as_str())).map(|(_, name)| name)
}

fn split(name: &str) -> Option<(&str, Name)> {
    let fits = |(byte, shape): (&u8, &u8)| if *shape == b'0' { byte.is_ascii_digit() } else { byte == shape };
    let at = name.as_bytes().windows(STAMP.len()).position(|window| window.iter().zip(STAMP).all(fits))?;
    let (owner, word) = name[..at].rsplit_once('_').filter(|(owner, _)| owner.contains('_'))?;
    let (stamp, rest) = name[at + 1..].split_at(STAMP.len() - 1);
    let file = if rest == ".txt" { None } else { Some(rest.strip_prefix('_')?.to_owned()) };
    Some((word, Name { owner: owner.to_owned(), stamp: stamp.to_owned(), file }))
}

pub fn take(nodes: &mut Vec<Node>, limits: &Limits) -> Vec<PlatformEntry> {
    let receipts: FxHashMap<String, Receipt> = (nodes.par_iter())
        .filter_map(|node| {
            let (_, name) = split(node.name()).filter(|(_, name)| name.file.is_none())?;
            Some((node.path.clone(), Receipt::read(node, &name.owner, limits)))
        })
        .collect();
    let mut usernames = FxHashMap::default();
    for node in nodes.iter() {
        if let Some(username) = receipts.get(&node.path).and_then(|receipt| receipt.username.clone()) {
            usernames.extend(split(node.name()).map(|(_, name)| (name.owner, username)));
        }
    }
    let claimed = claim(nodes, |node| {
        let vouched =
            || split(node.name()).map(|(_, name)| name).filter(|name| usernames.contains_key(&name.owner));
        parse(node.name()).or_else(vouched)
    });
    let title = title(&claimed, &usernames);
    let pieces = claimed.into_iter().map(|(Name { owner, stamp, file }, node)| {
        let untitled = || owner.strip_prefix(&title).filter(|rest| !rest.is_empty()).unwrap_or(&owner);
        let username = usernames.get(&owner).map_or_else(untitled, String::as_str);
        let path = node.path.clone();
        let Receipt { name, late, mut items, .. } = receipts.get(&path).cloned().unwrap_or_default();
        items.extend(file.map(|file| Item::Named(node, file)));
        let account = Account::Blackboard { username: username.to_owned() };
        let time = Some(Time { fields: Some(numbers(&stamp)), text: stamp });
        PlatformEntry { late, time, ..PlatformEntry::new(username, name, account, path, items) }
    });
    pieces.collect()
}

/// With its final `_`: as a receipt gives it, or else the pieces that all names share.
fn title(claimed: &[(Name, Node)], usernames: &FxHashMap<String, String>) -> String {
    let owners = || claimed.iter().map(|(name, _)| name.owner.as_str());
    let given = owners().find_map(|owner| owner.strip_suffix(usernames.get(owner)?.as_str()));
    let first = owners().next().unwrap_or_default();
    let mut starts = first.rmatch_indices('_').map(|(at, _)| &first[..=at]);
    let shared = || starts.find(|start| owners().all(|owner| owner.starts_with(start)));
    given.or_else(shared).unwrap_or_default().to_owned()
}

#[derive(Clone, Default)]
struct Receipt {
    name: Option<String>,
    username: Option<String>,
    late: bool,
    items: Vec<Item>,
}

impl Receipt {
    fn read(node: &Node, owner: &str, limits: &Limits) -> Self {
        let text = match text_of(node, limits) {
            Ok(text) => text,
            Err(cause) => return Self { items: vec![unreadable(&node.path, cause)], ..Self::default() },
        };
        let lines: Vec<&str> = text.lines().collect();
        let person =
            lines.first().and_then(|line| line.split_once([':', '：'])).map(|(_, person)| person.trim());
        let (name, username) = match person.and_then(|person| person.strip_suffix(')')?.rsplit_once('(')) {
            Some((name, username)) => (Some(name.trim()), Some(username)),
            None => (person, None),
        };
        let is_owner =
            |username: &&str| owner.strip_suffix(username).is_some_and(|title| title.ends_with('_'));
        let head =
            lines.iter().take_while(|line| !line.trim().is_empty() && !line.starts_with("Submission Field:"));
        let is_late = |line: &&str| {
            line.split(|c: char| !c.is_alphabetic()).any(|word| word.eq_ignore_ascii_case("late"))
        };
        Self {
            name: name.filter(|name| !name.is_empty()).map(str::to_owned),
            username: username.filter(|username| !username.is_empty()).filter(is_owner).map(str::to_owned),
            late: head.filter(|line| line.starts_with("Date Submitted:")).any(is_late),
            items: blocks(&node.path, &lines),
        }
    }
}

/// The typed answer and the student's comment. Nothing else in a receipt is theirs.
fn blocks(path: &str, lines: &[&str]) -> Vec<Item> {
    let notice = |diagnostic| Item::Notice(Notice::new(path, diagnostic));
    let Some(field) = lines.iter().position(|line| line.starts_with("Submission Field:")) else {
        let message = "a receipt of an unknown form, so any text typed into it was not read";
        let has_files = lines.iter().any(|line| line.starts_with('\t'));
        let diagnostic = if has_files {
            Diagnostic::note(Code::Receipt, message)
        } else {
            Diagnostic::warning(Code::Receipt, message)
        };
        return vec![notice(diagnostic.instructor_hint("look into it for a typed answer"))];
    };
    // The last of each, since the student's text may hold these words too.
    let last = |label, end: usize| (field + 1..end).rfind(|&at| lines[at].trim_end() == label).unwrap_or(end);
    let files = last("Files:", lines.len());
    let comments = last("Comments:", files);
    let answer = lines[field..comments].join("\n");
    let answer = answer["Submission Field:".len()..].trim_end();
    let comment = lines.get(comments + 1..files).unwrap_or_default().join(" ");

    let mut items = Vec::new();
    if !answer.is_empty() && !answer.trim_start().starts_with("There is no student submission text") {
        items.push(typed(
            path,
            field,
            answer,
            ["</", "<br", "<p>"].iter().any(|tag| answer.contains(tag)) && !answer.contains("<structure"),
        ));
    }
    if !comment.trim().is_empty() && !comment.trim_start().starts_with("There are no student comments") {
        let comment = &comment[..comment.floor_char_boundary(500)];
        items.push(notice(Diagnostic::note(
            Code::StudentComment,
            format!("the student's comment: {}", comment.trim()),
        )));
    }
    items
}
