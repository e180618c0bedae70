//! What lies in a download and is nobody's work.

use super::debris::is_debris;
use super::names::{extension, stem, words};
use super::node::{Kind, Node};
use super::own_output;
use crate::diagnostic::{Code, Diagnostic, Severity};
use crate::limits::{Limit, Limits};
use crate::submission::{Notice, workbook};
use crate::text::encoding::decode;

/// Whole names, without their extension, of what an instructor keeps beside the class.
const INSTRUCTORS_OWN: &[&str] = &[
    "readme",
    "roster",
    "classlist",
    "gradebook",
    "grades",
    "key",
    "keys",
    "answerkey",
    "solution",
    "solutions",
    "rubric",
    "handout",
    "manifest",
    "downloaderrors",
];

/// Words in the headings of a list of students.
const ROSTER_HEADINGS: &[&str] =
    &["student", "name", "id", "sid", "email", "username", "identifier", "orgdefinedid", "login"];

/// Takes out of the entries beside the students those that are no student's, with a notice for each.
pub fn sweep(nodes: &mut Vec<Node>, notices: &mut Vec<Notice>, limits: &Limits) {
    sweep_own_output(nodes, notices, limits);
    nodes.retain(|node| {
        let Some(what) = clutter(node, limits) else { return true };
        // Key is a family name too.
        let severity =
            if stem(node.name()).eq_ignore_ascii_case("key") { Severity::Warning } else { Severity::Note };
        let note = Diagnostic::note(Code::StrayFile, format!("{what}, so taken for no student's work"))
            .with_severity(severity);
        notices.push(Notice::new(
            &node.path,
            note.instructor_hint("if it is a student's, name it by their full name or id"),
        ));
        false
    });
}

pub fn sweep_own_output(nodes: &mut Vec<Node>, notices: &mut Vec<Notice>, limits: &Limits) {
    let note = Diagnostic::note(Code::StrayFile, "written by nerode, so taken for no student's work");
    notices.extend(own_output::take(nodes, limits).iter().map(|node| Notice::new(&node.path, note.clone())));
}

fn clutter(node: &Node, limits: &Limits) -> Option<&'static str> {
    let name = node.name();
    let is_report = match &node.kind {
        Kind::Listed(children, _) if holds_only_output(children, limits) => true,
        Kind::Listed(children, _) if name == "reports" => children.iter().all(Node::is_folder),
        _ => matches!(name, "index.html" | "results.json"),
    };
    let (title, extension) =
        if node.is_folder() { (name, String::new()) } else { (stem(name), extension(name)) };
    if name.starts_with('.') {
        Some("hidden")
    } else if is_report {
        Some("an index or a report")
    } else if extension == "toml" {
        Some("an assignment")
    } else if INSTRUCTORS_OWN.contains(&words(title).concat().as_str()) {
        Some("named like a file of the instructor's")
    } else if matches!(&*extension, "csv" | "tsv" | "xls" | "xlsx" | "ods") && lists_students(node, limits) {
        Some("a list of students")
    } else {
        None
    }
}

/// A student's folder may hold a handout or a report too, beside their work.
fn holds_only_output(nodes: &[Node], limits: &Limits) -> bool {
    let mut others = nodes.to_vec();
    !own_output::take(&mut others, limits).is_empty()
        && others.iter().all(|node| is_debris(node.name()) || extension(node.name()) == "toml")
}

/// A sheet may also be a student's table of moves.
fn lists_students(node: &Node, limits: &Limits) -> bool {
    let text = |bytes: Vec<u8>| decode(&workbook::as_csv(&bytes, limits)?.unwrap_or(bytes));
    let text = node.read(Limit::FileSize, limits).and_then(text).unwrap_or_default();
    let rows = text.lines().filter(|line| line.contains([',', ';', '\t'])).take(2);
    !text.lines().any(|line| line.starts_with("# "))
        && rows.flat_map(words).any(|word| ROSTER_HEADINGS.contains(&word.as_str()))
}
