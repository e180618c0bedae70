//! Entries that are named after their students: the plain layouts, and work added to a download by hand.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::debris;
use super::handin::Handin;
use super::names::stem;
use super::node::{Kind, Node};
use super::work::Item;
use crate::assignment::Assignment;
use crate::diagnostic::{Code, Diagnostic};
use crate::submission::distinct_ids::DistinctIds;
use crate::submission::roster::{Likeness, Name};
use crate::submission::{Notice, Student};

/// Adds the students of `nodes` to those of a platform, and sorts all by their ids, which it makes distinct.
pub fn add(
    mut handins: Vec<Handin>,
    nodes: Vec<(Node, Option<Notice>)>,
    assignment: &Assignment,
    notices: &mut Vec<Notice>,
) -> Vec<Handin> {
    let beside_platform = !handins.is_empty();
    let known = if nodes.is_empty() { Known::default() } else { Known::new(&handins) };
    for ((_, id), (path, mut items)) in by_student(nodes, assignment, notices) {
        let candidates = known.candidates(&id);
        if beside_platform {
            items.push(Item::Notice(Notice::new(path, added_by_hand(&candidates, &handins))));
        }
        match candidates[..] {
            [only] => handins[only].items.append(&mut items),
            _ => handins.push(Handin::new(Student { id, ..Student::default() }, items)),
        }
    }
    make_distinct(&mut handins);
    handins.sort_by(|a, b| a.student.id.cmp(&b.student.id));
    handins
}

/// By the folder that they stand in and their student's id: the first path, and the items.
/// The top folder is `None`, since some C libraries are very slow to compare empty strings.
type ByStudent = BTreeMap<(Option<String>, String), (String, Vec<Item>)>;

fn by_student(
    nodes: Vec<(Node, Option<Notice>)>,
    assignment: &Assignment,
    notices: &mut Vec<Notice>,
) -> ByStudent {
    let mut students = ByStudent::new();
    for (node, doubt) in nodes {
        let name = node.name();
        let path = node.path.clone();
        let folder = path.rfind('/').map(|end| path[..=end].to_owned());
        let is_file = !node.is_folder();
        let title = if is_file { stem(name) } else { name };
        if is_file && is_problem(title, assignment) && !matches!(node.kind, Kind::Broken(_)) {
            let warning =
                Diagnostic::warning(Code::StrayFile, "an answer that stands in no student's folder");
            notices
                .push(Notice::new(path, warning.instructor_hint("move it into the folder of its student")));
            continue;
        }
        let id = owner(&node, assignment).to_owned();
        let item = if debris::is_debris(name) {
            Item::Notice(debris::without_original(&path))
        } else if id == title {
            Item::Whole(node)
        } else {
            let own = name[id.len() + 1..].to_owned();
            Item::Named(node, own)
        };
        students
            .entry((folder, id))
            .or_insert_with(|| (path, Vec::new()))
            .1
            .extend([item].into_iter().chain(doubt.map(Item::Notice)));
    }
    students
}

/// The student after whom an entry is named: `sue` for `sue/`, `sue.txt` and `sue_q1.txt`.
pub fn owner<'a>(node: &'a Node, assignment: &Assignment) -> &'a str {
    if node.is_folder() {
        return node.name();
    }
    let name = debris::original(node.name()).filter(|name| !name.is_empty());
    let title = stem(name.unwrap_or(node.name()));
    let parts = title.rsplit_once(['_', '-', ' ']);
    parts
        .filter(|(id, problem)| !id.is_empty() && is_problem(problem, assignment))
        .map_or(title, |(id, _)| id)
}

/// Only an id such as `q1` counts: a bare number or a word could as well name a student.
pub fn is_problem(name: &str, assignment: &Assignment) -> bool {
    assignment.problems.iter().any(|problem| problem.id.eq_ignore_ascii_case(name))
        && name.starts_with(char::is_alphabetic)
        && name.contains(|c: char| c.is_ascii_digit())
}

fn added_by_hand(candidates: &[usize], handins: &[Handin]) -> Diagnostic {
    let ids: Vec<&str> = candidates.iter().take(5).map(|&at| handins[at].student.id.as_str()).collect();
    let outcome = match ids[..] {
        [] => "graded as a student of its own".to_owned(),
        [id] => format!("graded with the work of {id}, whom its name identifies"),
        _ => format!("graded as a student of its own, since its name fits each of {}", ids.join(", ")),
    };
    Diagnostic::warning(Code::AddedByHand, format!("not named by the platform: {outcome}"))
        .instructor_hint("check whose it is; named by a student's id, it is graded with their work")
}

/// The platform's students, by id and by name.
#[derive(Default)]
struct Known {
    ids: FxHashMap<String, Vec<usize>>,
    /// By each key of the name.
    names: FxHashMap<String, Vec<(usize, Name)>>,
}

impl Known {
    fn new(handins: &[Handin]) -> Self {
        let mut known = Self::default();
        for (at, Handin { student, .. }) in handins.iter().enumerate() {
            for id in student.email.iter().chain([&student.id]) {
                known.ids.entry(id.to_lowercase()).or_default().push(at);
            }
            let name = Name::new(student.name.as_deref().unwrap_or_default());
            for key in name.keys() {
                known.names.entry(key).or_default().push((at, name.clone()));
            }
        }
        known
    }

    /// Those whose id or whole name `title` is, with the family name first or last.
    fn candidates(&self, title: &str) -> Vec<usize> {
        if self.ids.is_empty() {
            return Vec::new();
        }
        let mut found = self.ids.get(&title.to_lowercase()).cloned().unwrap_or_default();
        let name = Name::new(title);
        let alike = name.keys().into_iter().filter_map(|key| self.names.get(&key)).flatten();
        let is_same =
            |other: &Name| other.likeness(&name).is_some_and(|likeness| likeness < Likeness::Resemblance);
        found.extend(alike.filter(|(_, other)| is_same(other)).map(|&(at, _)| at).take(50));
        found.sort_unstable();
        found.dedup();
        found
    }
}

/// The first to have an id keeps it, and the platform's students come first.
fn make_distinct(handins: &mut [Handin]) {
    let mut ids = DistinctIds::default();
    let repeats = Vec::from_iter(handins.iter_mut().filter(|handin| !ids.take(&handin.student.id)));
    for Handin { student, items, .. } in repeats {
        let id = ids.claim(&student.id);
        let message = format!("another student has this id, so this one is `{id}`");
        let warning =
            Diagnostic::warning(Code::SameId, message).instructor_hint("check whether they are one person");
        items.push(Item::Notice(Notice::new(std::mem::replace(&mut student.id, id), warning)));
    }
}
