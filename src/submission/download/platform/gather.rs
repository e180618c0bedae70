//! From a platform's entries to each student's latest attempt.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::entry::PlatformEntry;
use crate::diagnostic::{Code, Diagnostic};
use crate::submission::download::handin::{Attempt, Handin};
use crate::submission::download::work::Item;
use crate::submission::{Account, Notice, Student};

/// Puts each student's entries together, and the earlier attempts aside.
pub fn gather(entries: Vec<PlatformEntry>) -> Vec<Handin> {
    let mut students: BTreeMap<_, Vec<PlatformEntry>> = BTreeMap::new();
    for entry in entries {
        // One id may be two people's: on two platforms, or where it was typed in by hand.
        let Student { id, name, email, account } = &entry.student;
        let person = match account {
            Some(Account::Canvas { .. }) => ("canvas", None),
            Some(Account::Moodle { name, .. } | Account::MoodleGroup { name }) => {
                ("moodle", Some(name.clone()))
            }
            Some(Account::Blackboard { .. }) => ("blackboard", None),
            Some(Account::Brightspace { .. }) => ("brightspace", name.clone()),
            Some(Account::Gradescope { .. }) | None => ("gradescope", email.clone().or_else(|| name.clone())),
        };
        students.entry((id.clone(), person)).or_default().push(entry);
    }
    students.into_values().map(handin).collect()
}

fn handin(entries: Vec<PlatformEntry>) -> Handin {
    // A name with a space is a person's own spelling; only an attachment lets feedback go back to Canvas.
    let names = entries.iter().filter_map(|entry| entry.student.name.as_ref());
    let name = names.max_by_key(|name| name.contains(' ')).cloned();
    let has_attachment = |entry: &&PlatformEntry| {
        matches!(entry.student.account, Some(Account::Canvas { attachment: Some(_), .. }))
    };
    let known_as = entries
        .iter()
        .filter(has_attachment)
        .min_by_key(|entry| Reverse(entry.time.as_ref().map(|time| &time.fields)))
        .unwrap_or(&entries[0]);
    let mut handin = Handin::new(Student { name, ..known_as.student.clone() }, Vec::new());

    let times = || entries.iter().filter_map(|entry| entry.time.as_ref());
    let is_ordered = times().all(|time| time.fields.is_some());
    if !is_ordered && times().zip(times().skip(1)).any(|(a, b)| a.text != b.text) {
        let message = "one of several attempts whose dates cannot be put in order, so all were read";
        let warning =
            Diagnostic::warning(Code::EarlierAttempt, message).instructor_hint("delete the earlier attempts");
        handin.items.push(Item::Notice(Notice::new(&entries[0].path, warning)));
    }
    let mut attempts: BTreeMap<Option<Vec<u32>>, Vec<PlatformEntry>> = BTreeMap::new();
    for entry in entries {
        let order = entry.time.as_ref().filter(|_| is_ordered).and_then(|time| time.fields.clone());
        attempts.entry(order).or_default().push(entry);
    }
    let (order, latest) = attempts.pop_last().unwrap_or_default();
    handin.attempt = order.unwrap_or_default();
    for entry in latest {
        handin.late |= entry.late;
        handin.handed_in = entry.time.filter(|_| is_ordered).and_then(|time| time.moment());
        handin.group = handin.group.or(entry.group);
        handin.items.extend(entry.items);
    }
    let earlier = attempts.into_values().map(|entries| Attempt {
        path: entries[0].path.clone(),
        time: entries[0].time.as_ref().map_or_else(|| "undated".to_owned(), |time| time.text.clone()),
        items: entries.into_iter().flat_map(|entry| entry.items).collect(),
    });
    handin.earlier = earlier.collect();
    handin
}
