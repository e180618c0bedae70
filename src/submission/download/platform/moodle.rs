//! Moodle: `NAME[_ID]_assignsubmission_PLUGIN[_]` as a folder, or followed by `_FILE`.

use rustc_hash::{FxHashMap, FxHashSet};

use super::PlatformEntry;
use super::entry::{claim, is_number};
use crate::limits::Limits;
use crate::submission::Account;
use crate::submission::download::debris::is_debris;
use crate::submission::download::names::extension;
use crate::submission::download::node::Node;
use crate::submission::download::work::Item;

pub struct Name {
    owner: String,
    /// The default group has none.
    id: Option<String>,
    is_typed: bool,
    file: String,
}

pub fn parse(name: &str) -> Option<Name> {
    let (owner, rest) = name.split_once("_assignsubmission_")?;
    let (plugin, file) = rest.split_once('_').unwrap_or((rest, ""));
    let (owner, id) = match owner.rsplit_once('_') {
        Some((owner, id)) if is_number(id) => (owner, Some(id.to_owned())),
        _ => (owner.trim_end_matches('_'), None),
    };
    (id.is_some() || !owner.is_empty()).then_some(())?;
    Some(Name { owner: owner.to_owned(), id, is_typed: plugin == "onlinetext", file: file.to_owned() })
}

pub fn take(nodes: &mut Vec<Node>, limits: &Limits) -> Vec<PlatformEntry> {
    let claimed = claim(nodes, |node| parse(node.name()));
    let owners: FxHashSet<(&str, &str)> =
        claimed.iter().filter_map(|(name, _)| Some((name.owner.as_str(), name.id.as_deref()?))).collect();
    let groups = groups(&owners);
    // Under anonymous grading all are called by one word, in the site's language.
    let is_anonymous =
        owners.len() > 1 && owners.iter().map(|(owner, _)| owner).collect::<FxHashSet<_>>().len() == 1;
    let pieces = claimed.into_iter().map(|(Name { owner, id, is_typed, file }, node)| {
        let path = node.path.clone();
        let items = match file {
            _ if is_typed && node.is_folder() => match node.clone().into_children(limits) {
                Ok(children) => {
                    children.into_iter().map(|child| beside_text(child.name().to_owned(), child)).collect()
                }
                Err(_) => vec![Item::Whole(node)],
            },
            file if file.is_empty() => vec![Item::Whole(node)],
            file if is_typed => vec![beside_text(file, node)],
            file => vec![Item::Named(node, file)],
        };
        let Some(id) = id else {
            let account = Account::MoodleGroup { name: owner.clone() };
            return PlatformEntry {
                group: Some(owner.clone()),
                ..PlatformEntry::new(&owner, None, account, path, items)
            };
        };
        let group = groups.get(&owner).cloned();
        let name = match &group {
            Some(group) => owner[group.len() + 1..].trim().to_owned(),
            None if (is_anonymous && !owner.contains(' ')) || owner == "Participant" => {
                format!("{owner} {id}")
            }
            None => owner.clone(),
        };
        let account = Account::Moodle { participant: id.clone(), name: owner };
        PlatformEntry { group, ..PlatformEntry::new(&id, Some(name), account, path, items) }
    });
    pieces.collect()
}

/// Typed text is a page, whose name is Moodle's and may be translated. Pasted pictures lie beside it.
fn beside_text(name: String, node: Node) -> Item {
    if extension(&name).starts_with("htm") && !is_debris(&name) {
        Item::Whole(node)
    } else {
        Item::Named(node, name)
    }
}

/// Older versions write `GROUP-NAME` for every member. A hyphen in only some names is part of them.
fn groups(owners: &FxHashSet<(&str, &str)>) -> FxHashMap<String, String> {
    fn starts(owner: &str) -> impl Iterator<Item = &str> {
        owner.rmatch_indices('-').map(|(at, _)| &owner[..at])
    }
    let mut members: FxHashMap<&str, usize> = FxHashMap::default();
    for start in owners.iter().flat_map(|(owner, _)| starts(owner)) {
        *members.entry(start).or_default() += 1;
    }
    let has_member = |owner: &str| owner.split_once('-').is_some_and(|(_, name)| name.trim().contains(' '));
    if !owners.iter().all(|(owner, _)| has_member(owner)) || members.values().all(|&count| count == 1) {
        return FxHashMap::default();
    }
    let groups = owners.iter().filter_map(|(owner, _)| {
        let group = starts(owner).find(|start| members[start] > 1).or_else(|| starts(owner).last())?;
        Some(((*owner).to_owned(), group.to_owned()))
    });
    groups.collect()
}
