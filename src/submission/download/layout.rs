//! Finds the level at which the students stand, under any folders and archives that wrap it.

use std::path::Path;

use rayon::prelude::*;
use rustc_hash::FxHashSet;

use super::archive::Archive;
use super::clutter::{sweep, sweep_own_output};
use super::debris::{Originals, is_debris};
use super::handin::Handin;
use super::names::{stem, words};
use super::node::{Kind, Node, Root};
use super::work::{self, Item};
use super::{plain, platform};
use crate::assignment::Assignment;
use crate::diagnostic::{Code, Diagnostic};
use crate::limits::{Limit, Limits};
use crate::submission::Notice;

/// How many folders or archives around a class are looked through.
const WRAPPERS: usize = 8;
/// More zips than this side by side are students' own, and are not opened to look for a download.
const DOWNLOADS: usize = 16;
/// How many entries of a folder are read to tell a class from one student.
const SAMPLE: usize = 12;

/// Every student's entries, in the order of their distinct ids, and notices about the other entries.
pub fn sort(
    mut root: Root,
    assignment: &Assignment,
    ids: &FxHashSet<&str>,
    limits: &Limits,
) -> (Vec<Handin>, Vec<Notice>) {
    let mut notices = Vec::new();
    sweep_own_output(&mut root.nodes, &mut notices, limits);
    if is_one_student(&root, assignment) {
        return (vec![Handin::whole(root)], notices);
    }
    let mut sorter = Sorter {
        assignment,
        ids,
        limits,
        fence: &root.path,
        pieces: Vec::new(),
        others: Vec::new(),
        notices,
    };
    sorter.level(root.nodes, &root.name, 0);
    let Sorter { pieces, others, mut notices, .. } = sorter;
    let handins = plain::add(platform::gather(pieces), others, assignment, &mut notices);
    (handins, notices)
}

fn is_one_student(root: &Root, assignment: &Assignment) -> bool {
    let mut nodes = root.nodes.iter().filter(|node| !is_debris(node.name())).peekable();
    let is_answer = |node: &Node| !node.is_folder() && plain::is_problem(stem(node.name()), assignment);
    root.is_file && !platform::is_download(&root.nodes, true)
        || nodes.peek().is_some() && nodes.all(is_answer)
}

struct Sorter<'a> {
    assignment: &'a Assignment,
    /// Those of the roster.
    ids: &'a FxHashSet<&'a str>,
    limits: &'a Limits,
    fence: &'a Path,
    pieces: Vec<platform::PlatformEntry>,
    /// Students' entries that no platform named, each with any doubt that it is one student's.
    others: Vec<(Node, Option<Notice>)>,
    notices: Vec<Notice>,
}

impl Sorter<'_> {
    /// Sorts the entries of the folder or archive called `name`, which `depth` wrappers surround.
    fn level(&mut self, mut nodes: Vec<Node>, name: &str, depth: usize) {
        let has_debris = nodes.iter().any(|node| is_debris(node.name()));
        let originals = Originals::new(nodes.iter().map(Node::name).take_while(|_| has_debris));
        nodes.retain(|node| match &node.kind {
            Kind::Refused(cause) => {
                self.notices.push(Notice::new(&node.path, cause.clone()));
                false
            }
            _ => !is_debris(node.name()) || originals.lack(node.name()),
        });
        nodes.iter_mut().for_each(|node| node.follow_among_students(self.fence));
        self.pieces.extend(platform::take(&mut nodes, self.ids, &mut self.notices, self.limits));

        nodes.par_iter_mut().for_each(|node| list(node, self.limits));
        let mut enrolled = Vec::from_iter(nodes.extract_if(.., |node| self.ids.contains(node.name())));
        sweep(&mut nodes, &mut self.notices, self.limits);
        nodes.append(&mut enrolled);
        let alone = nodes.len() == 1 && self.pieces.is_empty() && self.others.is_empty();
        let open_zips = nodes.iter().filter(|node| node.is_zip()).count() <= DOWNLOADS;
        for node in nodes {
            let may_wrap = depth < WRAPPERS && (node.is_folder() || open_zips && node.is_zip());
            let wraps = may_wrap && self.wraps(&node, alone.then_some(name), depth);
            match wraps.then(|| self.inside(&node)).flatten() {
                Some(children) => self.level(children, title(&node), depth + 1),
                None => {
                    let doubt = self.doubt(&node, alone);
                    self.others.push((node, doubt));
                }
            }
        }
    }

    /// What is taken for one student might be several after all, by its name or by its folders.
    fn doubt(&self, node: &Node, alone: bool) -> Option<Notice> {
        let Kind::Listed(children, _) = &node.kind else { return None };
        let is_part = |child: &Node| {
            let is_numbered = words(child.name()).last().is_some_and(|word| word.parse::<u8>().is_ok());
            is_debris(child.name()) || self.starts_with_problem(child) || is_numbered && !alone
        };
        let folders = || children.iter().filter(|child| child.is_folder() && !is_part(child)).take(SAMPLE);
        let holds_work =
            |&folder: &&Node| alone || self.answered(Item::Whole(folder.clone())).contains(&true);
        let cause = if self.ids.contains(node.name()) {
            return None;
        } else if is_named_as_class(node.name()) {
            "it is named like a folder of students"
        } else {
            folders().nth(1).and_then(|_| folders().filter(holds_work).nth(1))?;
            "it holds several folders"
        };
        let warning = Diagnostic::warning(Code::OneStudent, format!("taken for one student, though {cause}"));
        Some(Notice::new(
            &node.path,
            warning.instructor_hint("if those are students, put them beside the others or give this folder as SUBMISSIONS; else give a roster with this id"),
        ))
    }

    fn inside(&self, node: &Node) -> Option<Vec<Node>> {
        let archive = match &node.kind {
            _ if node.is_folder() => return node.clone().into_children(self.limits).ok(),
            Kind::File(path) if node.is_zip() => Archive::open_file(path, self.limits),
            _ if node.is_zip() => node.open_archive(Limit::InflatedBytes, self.limits),
            _ => return None,
        };
        Some(Node::in_archive(&archive.ok()?, &node.path))
    }

    /// Whether `node` holds a class. `alone_in` names the folder around it, if nothing stands beside it.
    fn wraps(&self, node: &Node, alone_in: Option<&str>, depth: usize) -> bool {
        let opened;
        let children = match &node.kind {
            Kind::Listed(children, _) => children,
            _ => {
                opened = self.inside(node).unwrap_or_default();
                &opened
            }
        };
        if children.iter().any(|child| self.starts_with_problem(child)) {
            return false;
        }
        if platform::is_download(children, alone_in.is_some()) {
            return true;
        }
        if !self.ids.contains(title(node)) && self.holds_enrolled(children) {
            return true;
        }
        let called = words(title(node));
        let named_as_class = is_named_as_class(title(node)) || called == words(&self.assignment.title);
        if alone_in.is_none() && named_as_class && self.answer_alike(children) {
            return true;
        }
        let Some(outer) = alone_in else {
            let mut visible = children.iter().filter(|child| !is_debris(child.name()));
            let only = visible.next().filter(|_| visible.next().is_none() && depth < WRAPPERS);
            return only.is_some_and(|child| self.wraps(child, None, depth + 1));
        };
        let mut children = children.clone();
        children.retain(|child| !is_debris(child.name()) && !matches!(child.kind, Kind::Refused(_)));
        sweep(&mut children, &mut Vec::new(), self.limits);
        // Zipping a folder names the archive after it.
        let named_as_class = named_as_class || called == words(outer) && children.iter().all(Node::is_folder);
        match children.as_slice() {
            [] => false,
            _ if named_as_class => true,
            [only] => depth < WRAPPERS && self.wraps(only, Some(""), depth + 1),
            _ if children.len() <= DOWNLOADS
                && children.iter().any(|child| self.wraps(child, None, depth + 1)) =>
            {
                true
            }
            _ => self.answer_alike(&children),
        }
    }

    /// Whether the entries bear several ids of the roster, and nothing else. A short number may be a problem's.
    fn holds_enrolled(&self, children: &[Node]) -> bool {
        let visible = children.iter().filter(|child| !is_debris(child.name()));
        let owners: FxHashSet<&str> = visible.map(|child| plain::owner(child, self.assignment)).collect();
        owners.len() > 1 && owners.iter().all(|id| self.ids.contains(id) && id.parse::<u8>().is_err())
    }

    /// For each problem, whether `item` has an answer to it.
    fn answered(&self, item: Item) -> Vec<bool> {
        let (answers, ..) = work::read(vec![item], self.assignment, self.limits);
        answers.into_iter().map(|answer| answer.is_some_and(|answer| answer.content.is_ok())).collect()
    }

    fn starts_with_problem(&self, node: &Node) -> bool {
        let start = node.name().split(['.', ' ', '_', '-']).next().unwrap_or_default();
        plain::is_problem(start, self.assignment)
    }

    /// One student's entries answer different problems, unless they are versions; a class's answer the same.
    fn answer_alike(&self, children: &[Node]) -> bool {
        const VERSIONS: &[&str] =
            &["old", "new", "draft", "final", "copy", "backup", "scratch", "notes", "v1", "v2"];
        let mut counts = vec![0; self.assignment.problems.len()];
        let mut seen: Vec<Vec<String>> = Vec::new();
        for child in children.iter().take(SAMPLE) {
            let mut called = words(title(child));
            called.retain(|word| !VERSIONS.contains(&word.as_str()));
            if called.is_empty()
                || seen.iter().any(|other| other.starts_with(&called) || called.starts_with(other))
            {
                continue;
            }
            let item = match called.last() {
                Some(last) if !child.is_folder() && plain::is_problem(last, self.assignment) => {
                    Item::Named(child.clone(), last.clone())
                }
                _ => Item::Whole(child.clone()),
            };
            seen.push(called);
            for (count, is_answered) in counts.iter_mut().zip(self.answered(item)) {
                *count += usize::from(is_answered);
            }
        }
        // Or too many to be the pages of one scan, even where none can be read.
        children.len() > SAMPLE + 4 * counts.len() || counts.iter().any(|&count| count > 1)
    }
}

fn is_named_as_class(name: &str) -> bool {
    let called = words(name);
    // A student's own folder may be `sue_late`.
    called == ["late"]
        || called.iter().any(|word| word.ends_with("submissions") || word.starts_with("section"))
}

/// Lists a folder once, for all that is asked of it later.
fn list(node: &mut Node, limits: &Limits) {
    if node.is_folder() {
        let place = node.place().map(Path::to_owned);
        if let Ok(children) = node.clone().into_children(limits) {
            node.kind = Kind::Listed(children, place);
        }
    }
}

fn title(node: &Node) -> &str {
    if node.is_folder() { node.name() } else { stem(node.name()) }
}
