//! The zip of XML parts that an office document is, read within bounds.

use std::fmt::Display;
use std::io::{Cursor, Read};

use roxmltree::Node;
use zip::ZipArchive;

use crate::diagnostic::{Code, Diagnostic};
use crate::limits::{Limit, Limits};
use crate::text::encoding::decode_keeping;
use crate::text::xml::check_size;

pub struct Package<'a> {
    archive: ZipArchive<Cursor<&'a [u8]>>,
    pub limits: &'a Limits,
    pub inflated: usize,
}

impl<'a> Package<'a> {
    pub fn open(bytes: &'a [u8], limits: &'a Limits) -> Result<Self, Diagnostic> {
        Ok(Self { archive: ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?, limits, inflated: 0 })
    }

    pub fn has(&self, name: &str) -> bool {
        self.archive.index_for_name(name).is_some()
    }

    pub fn names(&self) -> Vec<String> {
        self.archive.file_names().flatten().map(String::from).collect()
    }

    /// All the parts that are read count as one file.
    pub fn bytes(&mut self, name: &str) -> Result<Option<Vec<u8>>, Diagnostic> {
        let Some(index) = self.archive.index_for_name(name) else { return Ok(None) };
        let room = self.limits.get(Limit::FileSize).saturating_sub(self.inflated) as u64;
        let mut bytes = Vec::new();
        let part = self.archive.by_index(index).map_err(damaged)?;
        part.take(room.saturating_add(1)).read_to_end(&mut bytes).map_err(damaged)?;
        self.inflated += bytes.len();
        self.limits.check(Limit::FileSize, self.inflated)?;
        Ok(Some(bytes))
    }

    pub fn part(&mut self, name: &str) -> Result<Option<String>, Diagnostic> {
        let Some(bytes) = self.bytes(name)? else { return Ok(None) };
        let (text, _) = decode_keeping(&bytes).map_err(|_| damaged(format!("`{name}` is not text")))?;
        Ok(Some(text))
    }

    /// A part that is missing reads as XML with nothing in it.
    pub fn optional(&mut self, name: &str) -> Result<String, Diagnostic> {
        Ok(self.part(name)?.unwrap_or_else(|| "<none/>".into()))
    }
}

pub fn damaged(cause: impl Display) -> Diagnostic {
    Diagnostic::error(Code::DocumentDamaged, format!("the document is damaged or encrypted: {cause}"))
        .instructor_hint("open it by hand, or ask for a copy without a password")
}

pub fn parse<'a>(xml: &'a str, limits: &Limits) -> Result<roxmltree::Document<'a>, Diagnostic> {
    // The place is in a part that nobody sees.
    check_size(xml, limits).map_err(|error| error.at(None))?;
    roxmltree::Document::parse(xml).map_err(damaged)
}

/// Names are compared without their namespace, which differs between editions of a standard.
pub fn name<'a>(node: Node<'a, 'a>) -> &'a str {
    node.tag_name().name()
}

pub fn children<'a>(node: Node<'a, 'a>, wanted: &'a str) -> impl Iterator<Item = Node<'a, 'a>> {
    node.children().filter(move |&child| name(child) == wanted)
}

pub fn child<'a>(node: Node<'a, 'a>, wanted: &'a str) -> Option<Node<'a, 'a>> {
    children(node, wanted).next()
}

/// A very long value is cut, since each child of its element may look it up again.
pub fn attribute<'a>(node: Node<'a, 'a>, wanted: &str) -> Option<&'a str> {
    const LONGEST: usize = 1000;
    let value = node.attributes().find(|attribute| attribute.name() == wanted)?.value();
    Some(&value[..value.floor_char_boundary(LONGEST)])
}

/// Word's way to give a property: `<w:wanted w:val="…"/>`.
pub fn value<'a>(node: Node<'a, 'a>, wanted: &'a str) -> Option<&'a str> {
    attribute(child(node, wanted)?, "val")
}
