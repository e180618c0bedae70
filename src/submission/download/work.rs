//! Unpacks one student's folders and archives into a list of files, within the limits.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::archive::Archive;
use super::debris::{self, Originals, is_debris};
use super::files::Files;
use super::names::{joined, stem};
use super::node::{Kind, Node};
use crate::assignment::Assignment;
use crate::diagnostic::{Code, Diagnostic};
use crate::limits::{Limit, Limits};
use crate::submission::{Content, FoundAnswer, Notice, Source, Upload, answers};

/// Something that is known to be a certain student's.
#[derive(Clone)]
pub enum Item {
    /// A file or a folder, and what the student called it.
    Named(Node, String),
    /// A file or a folder that is named after its student.
    Whole(Node),
    /// Entries that still have the student's own names.
    Own(Vec<Node>),
    /// Text typed into the platform.
    Typed(Upload),
    Notice(Notice),
}

pub type Found = (Vec<Option<FoundAnswer>>, Vec<Notice>, Files);

pub fn read(items: Vec<Item>, assignment: &Assignment, limits: &Limits) -> Found {
    let mut work = Work {
        limits,
        uploads: Vec::new(),
        notices: Vec::new(),
        unopened: Vec::new(),
        debris: Vec::new(),
        archives: Vec::new(),
        inflated: 0,
        entries: 0,
    };
    for item in items {
        match item {
            Item::Named(node, name) => work.add_tree(node, Some(name)),
            Item::Whole(node) => work.add_tree(node, None),
            Item::Own(nodes) => {
                let link = nodes.iter().find_map(|node| match &node.kind {
                    Kind::Link(link) => link.parent().map(Path::to_owned),
                    _ => None,
                });
                work.add_tree(Node { path: String::new(), kind: Kind::Listed(nodes, link) }, None);
            }
            Item::Typed(upload) => work.uploads.push(upload),
            Item::Notice(notice) => work.notices.push(notice),
        }
    }
    let (mut answers, mut notices) = answers::find(&work.uploads, assignment, limits);
    if !work.debris.is_empty() && answers.iter().any(Option::is_none) {
        notices.extend(work.lone_debris());
    }
    work.archives.iter().for_each(|archive| archive.close());
    let files = Files {
        uploads: work.uploads.into(),
        unopened: work.unopened.iter().map(|notice| notice.original.clone()).collect(),
        archives: work.archives.into(),
        ..Files::default()
    };
    // What could not be opened may hold any answer that was not found elsewhere.
    for notice in work.unopened {
        if answers.iter().all(Option::is_some) {
            notices.push(notice);
            continue;
        }
        let source = Source::new(notice.path, notice.original);
        for answer in answers.iter_mut().filter(|answer| answer.is_none()) {
            *answer = Some(FoundAnswer::new(source.clone(), Err(notice.diagnostic.clone())));
        }
    }
    notices.append(&mut work.notices);
    (answers, notices, files)
}

struct Work<'a> {
    limits: &'a Limits,
    uploads: Vec<Upload>,
    notices: Vec<Notice>,
    /// Archives and folders that could not be opened.
    unopened: Vec<Notice>,
    /// The path of each piece, and what the student called it.
    debris: Vec<(String, String)>,
    archives: Vec<Arc<Archive>>,
    inflated: usize,
    /// Of all archives together, since each may hold many more.
    entries: usize,
}

impl Work<'_> {
    fn add_tree(&mut self, top: Node, name: Option<String>) {
        let fence: Option<PathBuf> = top.place().map(Path::to_owned);
        let mut pending = vec![(top, name, 0)];
        while let Some((mut node, name, level)) = pending.pop() {
            if self.skips(&node, name.as_deref()) {
                continue;
            }
            if let Kind::Link(link) = &node.kind {
                let fence = fence.clone().or_else(|| link.parent().map(Path::to_owned)).unwrap_or_default();
                node.follow(&fence, "the student's own folder");
                // A folder inside the fence is reached under its own name.
                if node.is_folder() {
                    continue;
                }
            }
            self.charge(&mut node);
            let is_container = node.is_folder() || node.is_zip();
            if !is_container {
                let path = node.path.clone();
                self.uploads.push(Upload { path, name, content: node.into_content(self.limits) });
                continue;
            }
            let folder = name.as_deref().map_or("", |name| if node.is_zip() { stem(name) } else { name });
            let children = self.open(node, level).into_iter().rev();
            pending.extend(children.map(|child| {
                let name = joined(folder, child.name());
                (child, Some(name), level + 1)
            }));
        }
    }

    fn skips(&mut self, node: &Node, name: Option<&str>) -> bool {
        let name = name.and_then(|name| name.rsplit('/').next()).unwrap_or_default();
        if let Kind::Refused(cause) = &node.kind {
            self.notices.push(Notice::new(&node.path, cause.clone()));
        } else if node.is_folder() && name.starts_with('.') && !is_debris(name) {
            self.notices.push(Notice::new(&node.path, Diagnostic::note(Code::StrayFile, "a hidden folder")));
        } else if is_debris(name) {
            self.debris.push((node.path.clone(), name.to_owned()));
        } else {
            return false;
        }
        true
    }

    /// A lock or a backup without its file shows that some work did not arrive.
    fn lone_debris(&self) -> Vec<Notice> {
        let paths = self.uploads.iter().flat_map(|upload| upload.name.iter().chain([&upload.path]));
        let originals = Originals::new(paths.flat_map(|path| path.split('/')));
        let lone = self.debris.iter().filter(|(_, name)| originals.lack(name));
        lone.map(|(path, _)| debris::without_original(path)).collect()
    }

    /// Counts a member against the student's budget, in the order of the names, before anything is inflated.
    fn charge(&mut self, node: &mut Node) {
        let Kind::Member(member) = &node.kind else { return };
        if self.limits.check(Limit::FileSize, member.size()).is_err() {
            return;
        }
        let total = self.inflated.saturating_add(member.size());
        match self.limits.check(Limit::InflatedBytes, total) {
            Ok(()) => self.inflated = total,
            Err(exceeded) => node.kind = Kind::Broken(exceeded.into()),
        }
    }

    fn open(&mut self, node: Node, level: usize) -> Vec<Node> {
        let path = node.path.clone();
        let original: Option<Content> = node.is_zip().then(|| node.clone().into_content(self.limits));
        let children = self.limits.check(Limit::Nesting, level).map_err(Diagnostic::from).and_then(|()| {
            let children =
                if node.is_zip() { self.open_zip(&node) } else { node.into_children(self.limits) }?;
            self.limits.check(Limit::StudentFiles, self.uploads.len() + children.len())?;
            Ok(children)
        });
        children.unwrap_or_else(|diagnostic| {
            self.unopened.push(Notice { original, ..Notice::new(path, diagnostic) });
            Vec::new()
        })
    }

    fn open_zip(&mut self, node: &Node) -> Result<Vec<Node>, Diagnostic> {
        self.limits.check(Limit::StudentFiles, self.entries)?;
        let archive = node.open_archive(Limit::FileSize, self.limits)?;
        self.entries += archive.entry_count();
        self.limits.check(Limit::StudentFiles, self.entries)?;
        let children = Node::in_archive(&archive, &node.path);
        self.archives.push(archive);
        Ok(children)
    }
}
