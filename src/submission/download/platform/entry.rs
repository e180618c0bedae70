//! What the readers of all platforms make, and make it with.

use crate::diagnostic::Diagnostic;
use crate::limits::{Limit, Limits};
use crate::problem::Moment;
use crate::submission::download::node::Node;
use crate::submission::download::work::Item;
use crate::submission::{Account, Content, Student, Upload};
use crate::text::encoding::decode;

/// One entry of a download, and what the platform says of it.
pub struct PlatformEntry {
    pub(super) student: Student,
    pub(super) path: String,
    pub(super) late: bool,
    pub(super) group: Option<String>,
    /// Where the platform keeps several attempts.
    pub(super) time: Option<Time>,
    pub(super) items: Vec<Item>,
}

#[derive(Clone)]
pub(super) struct Time {
    pub(super) text: String,
    /// What puts attempts in order, as a date from the year down; `None` where the text could not be read.
    pub(super) fields: Option<Vec<u32>>,
}

impl Time {
    pub(super) fn moment(&self) -> Option<Moment> {
        Moment::parse(&self.text).or_else(|| Moment::local(self.fields.as_ref()?))
    }
}

impl PlatformEntry {
    pub(super) fn new(
        id: &str,
        name: Option<String>,
        account: Account,
        path: String,
        items: Vec<Item>,
    ) -> Self {
        let student = Student { id: id.to_owned(), name, email: None, account: Some(account) };
        Self { student, path, late: false, group: None, time: None, items }
    }
}

/// Takes out the nodes whose names `parse` reads.
pub(super) fn claim<T>(nodes: &mut Vec<Node>, parse: impl Fn(&Node) -> Option<T>) -> Vec<(T, Node)> {
    let mut names = Vec::new();
    let claimed: Vec<Node> =
        nodes.extract_if(.., |node| parse(node).map(|name| names.push(name)).is_some()).collect();
    names.into_iter().zip(claimed).collect()
}

pub(super) fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

pub(super) fn numbers(text: &str) -> Vec<u32> {
    text.split(|c: char| !c.is_ascii_digit()).filter_map(|digits| digits.parse().ok()).collect()
}

pub(super) fn text_of(node: &Node, limits: &Limits) -> Result<String, Diagnostic> {
    decode(&node.read(Limit::FileSize, limits)?)
}

/// The student's own part of a platform's page, which has `lines_before` lines above it.
pub(super) fn typed(path: &str, lines_before: usize, own: &str, is_html: bool) -> Item {
    let blank = "\n".repeat(lines_before);
    let text = if is_html { format!("<html><body>{blank}{own}</body></html>") } else { blank + own };
    let content = Content::new(move || Ok(text.clone().into_bytes()));
    Item::Typed(Upload { path: path.to_owned(), name: None, content })
}

pub(super) fn unreadable(path: &str, cause: Diagnostic) -> Item {
    Item::Typed(Upload { path: path.to_owned(), name: None, content: Content::failing(cause) })
}
