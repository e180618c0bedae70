//! HTML's tags: where one ends, and what it does to the text. Both `markup`, for the tags within an answer, and
//! `document`, for a whole page, read them here.

use super::xml::tag_extent;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Inline,
    Italic,
    Superscript,
    Subscript,
    Struck,
    Block,
    Heading,
    Preformatted,
    List,
    Item,
    Break,
    Table,
    Row,
    Cell,
    /// A browser shows nothing of it.
    Hidden,
    Image,
    /// Shown, but not as text.
    Embedded,
    Math,
    Unknown,
}

const TAGS: &[(Role, &str)] = &[
    (Role::Inline, "a b u strong span code tt kbd samp var font mark small big ins thead tbody tfoot"),
    (Role::Italic, "i em"),
    (Role::Superscript, "sup"),
    (Role::Subscript, "sub"),
    (Role::Struck, "s del strike"),
    (Role::Block, "p div blockquote center html body section article header footer main nav aside"),
    (Role::Block, "caption dl dt dd figure figcaption details summary"),
    (Role::Heading, "h1 h2 h3 h4 h5 h6"),
    (Role::Preformatted, "pre"),
    (Role::List, "ol ul"),
    (Role::Item, "li"),
    (Role::Break, "br hr"),
    (Role::Table, "table"),
    (Role::Row, "tr"),
    (Role::Cell, "td th"),
    (Role::Hidden, "head title style script template colgroup col meta link wbr"),
    (Role::Image, "img"),
    (Role::Embedded, "svg canvas iframe object embed video"),
    (Role::Math, "math m:math mml:math"),
];

#[derive(Clone, Copy)]
pub struct Tag<'a> {
    /// As written.
    pub name: &'a str,
    pub role: Role,
    pub closing: bool,
    pub length: usize,
    /// All that follows the name.
    pub attributes: &'a str,
}

impl<'a> Tag<'a> {
    /// The tag that opens `text`.
    pub fn read(text: &'a str) -> Option<Self> {
        let inner = text.strip_prefix('<')?;
        let inner = &inner[..tag_extent(inner).0];
        let length = inner.len() + 2;
        let body = inner.trim_start_matches('/');
        let end = body.find(|next: char| !next.is_ascii_alphanumeric() && !":-".contains(next));
        let (name, attributes) = body.split_at(end.unwrap_or(body.len()));
        let is_tag = text.get(length - 1..length) == Some(">")
            && name.starts_with(|first: char| first.is_ascii_alphabetic())
            && attributes.chars().next().is_none_or(|next| next == '/' || next.is_ascii_whitespace());
        is_tag.then_some(())?;
        let role =
            TAGS.iter().find(|(_, names)| names.split(' ').any(|known| known.eq_ignore_ascii_case(name)));
        let role = role.map_or(Role::Unknown, |&(role, _)| role);
        Some(Self { name, role, closing: inner.starts_with('/'), length, attributes })
    }

    pub fn is(&self, name: &str) -> bool {
        self.name.eq_ignore_ascii_case(name)
    }

    /// Empty if the tag lacks it. Entities are left as they are.
    pub fn attribute(&self, wanted: &str) -> &'a str {
        let mut rest = self.attributes;
        while let Some((names, after)) = rest.split_once('=') {
            let after = after.trim_ascii_start();
            let (value, after) = match after.strip_prefix(['"', '\'']) {
                Some(quoted) => quoted.split_once(&after[..1]).unwrap_or((quoted, "")),
                None => after.split_once(char::is_whitespace).unwrap_or((after, "")),
            };
            if names.split_whitespace().next_back().is_some_and(|name| name.eq_ignore_ascii_case(wanted)) {
                return value;
            }
            rest = after;
        }
        ""
    }
}

/// The closing tags of `text`, with their places.
pub fn closings(text: &str) -> impl Iterator<Item = (usize, Tag<'_>)> {
    text.match_indices("</").filter_map(|(at, _)| Some((at, Tag::read(&text[at..])?)))
}

/// What CSS declarations do to the meaning of a text.
#[derive(Clone, Copy, Default)]
pub struct Style {
    pub is_italic: bool,
    pub is_struck: bool,
    pub keeps_lines: bool,
    /// A superscript or a subscript.
    pub script: Option<Role>,
}

impl Style {
    pub fn of(declarations: &str) -> Self {
        let css = declarations.to_ascii_lowercase().replace(char::is_whitespace, "");
        let scripts = [("align:super", Role::Superscript), ("align:sub", Role::Subscript)];
        Self {
            is_italic: css.contains("font-style:italic"),
            is_struck: css.contains("line-through"),
            keeps_lines: css.contains("white-space:pre"),
            script: scripts.into_iter().find(|(rule, _)| css.contains(rule)).map(|(_, role)| role),
        }
    }

    pub fn and(self, other: Self) -> Self {
        Self {
            is_italic: self.is_italic || other.is_italic,
            is_struck: self.is_struck || other.is_struck,
            keeps_lines: self.keeps_lines || other.keeps_lines,
            script: self.script.or(other.script),
        }
    }
}

/// The classes that a style sheet styles.
pub fn classes(sheet: &str) -> impl Iterator<Item = (&str, Style)> {
    sheet.split('}').filter_map(|rule| rule.rsplit_once('{')).flat_map(|(selectors, declarations)| {
        let style = Style::of(declarations);
        selectors.split(',').filter_map(move |selector| Some((selector.rsplit_once('.')?.1.trim(), style)))
    })
}
