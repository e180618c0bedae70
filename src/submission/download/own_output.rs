//! Tells what nerode wrote into a folder from what else lies there.

use std::collections::BTreeMap;

use sha2::{Digest, Sha256};

use super::debris::is_debris;
use super::names::joined;
use super::node::Node;
use crate::limits::{Limit, Limits};
use crate::output::file_name::hex;
use crate::output::manifest_entries;
use crate::submission::answers::is_handout;

const REPORTS: &[&str] = &["results.json", "grades.csv", "index.html", "students", "upload", "originals"];

/// Takes out of one folder's entries those that nerode wrote.
pub fn take(nodes: &mut Vec<Node>, limits: &Limits) -> Vec<Node> {
    let mut ours: Vec<Node> = nodes.extract_if(.., |node| node.name().starts_with(".nerode-")).collect();
    if ours.is_empty() {
        // A copy may have lost its hidden manifest.
        let has_reports = REPORTS[..2].iter().all(|&name| nodes.iter().any(|node| node.name() == name));
        return nodes.extract_if(.., |node| has_reports && REPORTS.contains(&node.name())).collect();
    }
    let bytes = ours.iter().flat_map(|node| node.read(Limit::InflatedBytes, limits).unwrap_or_default());
    let manifests = Vec::from_iter(bytes.take(limits.get(Limit::InflatedBytes)));
    let manifests = String::from_utf8_lossy(&manifests);
    let digests = manifest_entries(&manifests).map(|(digest, path)| (path, digest)).collect();
    ours.extend(nodes.extract_if(.., |node| is_listed(node, node.name(), &digests, limits)));
    ours
}

fn is_listed(node: &Node, path: &str, digests: &BTreeMap<&str, &str>, limits: &Limits) -> bool {
    if node.is_folder() {
        let folder = format!("{path}/");
        let holds_ours = digests.range(&*folder..).next().is_some_and(|(ours, _)| ours.starts_with(&folder));
        let fits = |child: &Node| {
            is_debris(child.name()) || is_listed(child, &joined(path, child.name()), digests, limits)
        };
        return holds_ours
            && limits.check(Limit::Nesting, folder.matches('/').count()).is_ok()
            && node.clone().into_children(limits).is_ok_and(|children| children.iter().all(fits));
    }
    // A student may have written their answers into the handout.
    let is_unchanged = |digest: &str| {
        node.read(Limit::FileSize, limits).is_ok_and(|bytes| hex(&Sha256::digest(bytes)) == digest)
    };
    digests.get(path).is_some_and(|digest| !is_handout(path) || is_unchanged(digest))
}
