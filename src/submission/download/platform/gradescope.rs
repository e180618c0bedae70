//! Gradescope: a folder or a PDF for each submission, and `submission_metadata.yml` to say whose it is.

use std::collections::BTreeMap;

use saphyr::{LoadableYamlNode, Yaml};

use super::PlatformEntry;
use super::entry::{Time, is_number, numbers};
use crate::diagnostic::{Code, Diagnostic};
use crate::limits::{Limit, Limits};
use crate::submission::download::names::{composed, stem};
use crate::submission::download::node::Node;
use crate::submission::download::work::Item;
use crate::submission::{Account, Notice};

pub fn is_metadata(name: &str) -> bool {
    matches!(name, "submission_metadata.yml" | "submission_metadata.yaml")
}

#[derive(Default)]
struct Record {
    submitters: Vec<Submitter>,
    created_at: Option<String>,
    late: bool,
}

#[derive(Default)]
struct Submitter {
    name: Option<String>,
    sid: Option<String>,
    email: Option<String>,
}

pub fn take(nodes: &mut Vec<Node>, notices: &mut Vec<Notice>, limits: &Limits) -> Vec<PlatformEntry> {
    let Some(at) = nodes.iter().position(|node| is_metadata(node.name())) else { return Vec::new() };
    let metadata = nodes.remove(at);
    // It holds the whole class's earlier results, so it may be far larger than any one file.
    let mut records = match metadata.read(Limit::InflatedBytes, limits) {
        Ok(bytes) => records(&String::from_utf8_lossy(&bytes)),
        Err(cause) => {
            notices.push(Notice::new(&metadata.path, cause));
            BTreeMap::new()
        }
    };
    let is_submission = |name: &str| stem(name).strip_prefix("submission_").is_some_and(is_number);
    let claimed = Vec::from_iter(
        nodes.extract_if(.., |node| records.contains_key(node.name()) || is_submission(node.name())),
    );
    let mut pieces = Vec::new();
    for node in claimed {
        let record = records.remove(node.name()).unwrap_or_default();
        let (name, path) = (stem(node.name()).to_owned(), node.path.clone());
        pieces.extend(share(record, &name, &path, Item::Whole(node)));
    }
    for (name, record) in records.into_iter().filter(|(_, record)| !record.submitters.is_empty()) {
        let cause =
            Diagnostic::error(Code::CannotRead, format!("`{name}` is listed, but is not in the export"));
        let item =
            super::entry::unreadable(&metadata.path, cause.instructor_hint("export the submissions again"));
        pieces.extend(share(record, stem(&name), &metadata.path, item));
    }
    pieces
}

/// The same work for each member of a group.
fn share(mut record: Record, submission: &str, path: &str, item: Item) -> Vec<PlatformEntry> {
    let mut items = vec![item];
    if record.submitters.is_empty() {
        let warning =
            Diagnostic::warning(Code::UnknownStudent, "the export's metadata does not say whose this is");
        items.push(Item::Notice(Notice::new(
            path,
            warning.instructor_hint("look the submission up on Gradescope"),
        )));
        record.submitters.push(Submitter::default());
    }
    let group = (record.submitters.len() > 1).then(|| submission.to_owned());
    let time = record
        .created_at
        .map(|text| Time { fields: Some(numbers(&text).into_iter().take(6).collect()), text });
    let pieces = record.submitters.into_iter().enumerate().map(|(at, Submitter { name, sid, email })| {
        let unnamed = || if at == 0 { submission.to_owned() } else { format!("{submission}-{}", at + 1) };
        let id = sid.clone().or_else(|| email.clone()).unwrap_or_else(unnamed);
        let mut piece =
            PlatformEntry::new(&id, name, Account::Gradescope { sid }, path.to_owned(), items.clone());
        piece.student.email = email;
        PlatformEntry { late: record.late, group: group.clone(), time: time.clone(), ..piece }
    });
    pieces.collect()
}

/// Goes by indentation and reads only the few fields that it needs: the rest is the output of students'
/// programs, and one fault there must not cost the class its names.
fn records(text: &str) -> BTreeMap<String, Record> {
    let mut records: Vec<(String, Record)> = Vec::new();
    let (mut field_indent, mut in_submitters) = (None, false);
    for line in text.trim_start_matches('\u{feff}').lines() {
        let content = line.trim_start();
        let indent = line.len() - content.len();
        let item = content.strip_prefix("- ");
        let content = item.unwrap_or(content).trim();
        let pair = content.split_once(": ").or_else(|| Some((content.strip_suffix(':')?, "")));
        if indent == 0 {
            if let Some(key) = pair.and_then(|(key, _)| scalar(key)) {
                records.push((key, Record::default()));
                (field_indent, in_submitters) = (None, false);
            }
            continue;
        }
        let Some((_, record)) = records.last_mut() else { continue };
        if in_submitters && item.is_some() {
            record.submitters.push(Submitter::default());
        }
        let Some((key, value)) = pair else { continue };
        let key = key.trim_matches(['"', '\'', ':']);
        if item.is_none() && indent == *field_indent.get_or_insert(indent) {
            in_submitters = key == "submitters";
            match key {
                "created_at" => record.created_at = scalar(value),
                "late" => record.late |= value.trim() == "true",
                "lateness" => record.late |= numbers(value).iter().any(|&number| number > 0),
                _ => {}
            }
        } else if let Some(submitter) = record.submitters.last_mut().filter(|_| in_submitters) {
            match key {
                "name" => submitter.name = scalar(value),
                "sid" => submitter.sid = scalar(value),
                "email" => submitter.email = scalar(value),
                _ => {}
            }
        }
    }
    records.into_iter().collect()
}

/// Always text, so that an id keeps its leading zeros.
fn scalar(value: &str) -> Option<String> {
    let value = value.trim();
    let value = if value.starts_with('&') { value.split_once(' ')?.1 } else { value };
    let text = match value.chars().next()? {
        '"' | '\'' => composed(Yaml::load_from_str(value).ok()?.first()?.as_str()?.trim()),
        '!' | '*' | '|' | '>' | '#' | '~' => return None,
        _ => composed(value),
    };
    (!text.is_empty() && value != "null").then_some(text)
}
