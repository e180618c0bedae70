//! Web pages, and what a platform's editor saves.

use html_escape::decode_html_entities;
use rustc_hash::FxHashMap;

use super::doubts::Look;
use super::equation;
use super::numbering::numeral;
use super::outline::{Kind, Outline, line_ends};
use super::package::parse;
use super::page::{Cell, Page, Position};
use crate::diagnostic::Diagnostic;
use crate::limits::{Limit, Limits};
use crate::text::html::{Role, Style, Tag, classes, closings};

/// How pandoc, LibreOffice and Word link to a footnote, and the classes of the notes. Neither is the answer.
const NOTE_LINKS: [&str; 4] = ["#fn", "#sdfootnote", "#ftn", "#_ftn"];
const NOTES: [&str; 4] = ["footnotes", "sdfootnote", "Footnote", "MsoFootnoteText"];
/// A whole file may leave these open.
const OPTIONAL_ENDS: [&str; 5] = ["html", "body", "p", "dt", "dd"];

fn is_block(role: Role) -> bool {
    use Role::*;
    matches!(role, Block | Heading | Preformatted | List | Item | Table)
}

/// A grammar may open with `<p>`, but never closes it.
pub fn recognises(text: &str) -> bool {
    text.trim_start().starts_with('<')
        && !text.contains("<structure")
        && (text.to_ascii_lowercase().contains("<html") || closings(text).any(|(_, tag)| is_block(tag.role)))
}

pub fn read(source: &str, limits: &Limits) -> Result<Outline, Diagnostic> {
    let mut reader = Reader {
        closed: closings(source).map(|(at, tag)| (tag.name, source.len() - at)).collect(),
        spells_numbers: source.contains("class=\"odfLiEnd\""),
        ..Reader::default()
    };
    let (mut rest, mut line) = (source, 1);
    while !rest.is_empty() {
        reader.page.line = Some(line);
        let length = reader.step(rest, limits);
        line += line_ends(&rest[..length]);
        rest = &rest[length..];
        limits.check(Limit::Nesting, reader.open.len())?;
        limits.check(Limit::FileSize, reader.page.len())?;
    }
    let needs_end = |open: &Element| !OPTIONAL_ENDS.iter().any(|name| open.tag.is(name));
    if reader.ends_in_comment || reader.open.iter().any(needs_end) {
        reader.page.doubt_last(Look::Unended);
    }
    reader.close_from(0);
    Ok(reader.page.into_outline())
}

/// What text inherits from the elements around it.
#[derive(Clone, Copy, Default)]
struct Inherited {
    style: Style,
    position: Position,
    is_hidden: bool,
    is_code: bool,
    /// The place of the innermost list among the open elements.
    list: Option<usize>,
    depth: usize,
}

struct Element<'a> {
    tag: Tag<'a>,
    inside: Inherited,
    line: Option<usize>,
    /// Written when it closes.
    end: &'static str,
    /// Of a list, its format and its next number.
    numbers: Option<(char, usize)>,
    /// Of a row, or of a table that has cells outside any.
    cells: Vec<Cell>,
    /// Of a cell, the page that its table is on.
    outer: Option<Page>,
}

#[derive(Default)]
struct Reader<'a> {
    page: Page,
    open: Vec<Element<'a>>,
    /// For each name, how far from the end it is last closed.
    closed: FxHashMap<&'a str, usize>,
    classes: FxHashMap<&'a str, Style>,
    /// LibreOffice's XHTML has the numbers of items in its text.
    spells_numbers: bool,
    /// Counted apart from `open`, since a browser goes on striking past the end of a paragraph.
    strikes: usize,
    /// An item or a heading has begun, and has no words yet.
    awaits_words: bool,
    follows_math: bool,
    ends_in_comment: bool,
}

impl<'a> Reader<'a> {
    fn inherited(&self) -> Inherited {
        self.open.last().map(|element| element.inside).unwrap_or_default()
    }

    fn is_shown(&self) -> bool {
        self.strikes == 0 && !self.inherited().is_hidden
    }

    /// Reads what opens `rest`, and gives its length.
    fn step(&mut self, rest: &'a str, limits: &Limits) -> usize {
        let unshown = [("<!--", "-->"), ("<!", ">"), ("<?", ">")];
        if let Some((_, end)) = unshown.iter().find(|(start, _)| rest.starts_with(start)) {
            let length = rest.find(end).map(|at| at + end.len());
            self.ends_in_comment = length.is_none();
            return length.unwrap_or(rest.len());
        }
        let is_closed = |tag: &Tag| self.closed.get(tag.name).is_some_and(|&left| left <= rest.len());
        // A bare name that nothing closes is a grammar's variable, such as `<S>`.
        let is_markup = |tag: &Tag| {
            use Role::*;
            let needs_end = matches!(tag.role, Inline | Italic | Superscript | Subscript | Struck | Unknown);
            !needs_end || is_closed(tag) || tag.attributes.contains(['=', '/'])
        };
        let Some(tag) = Tag::read(rest).filter(is_markup) else {
            let first = rest.ceil_char_boundary(1);
            let length = rest[first..].find(['<', '\n']).map_or(rest.len(), |at| first + at);
            let length = if rest.starts_with('\n') { 1 } else { length };
            self.words(&rest[..length]);
            return length;
        };
        let has_content = is_closed(&tag) && !tag.attributes.ends_with('/');
        match tag.role {
            Role::Struck if tag.closing => self.strikes = self.strikes.saturating_sub(1),
            Role::Struck => self.strikes += usize::from(has_content),
            _ if tag.closing => self.close(&tag),
            Role::Hidden | Role::Embedded | Role::Math if !tag.is("head") => {
                let end = has_content.then(|| closings(rest).find(|(_, end)| end.is(tag.name))).flatten();
                let (end, length) = end.map_or((0, tag.length), |(at, end)| (at, at + end.length));
                self.whole(&tag, rest.get(tag.length..end).unwrap_or_default(), &rest[..length], limits);
                return length;
            }
            Role::Break if self.is_shown() => {
                self.page.push("\n");
                self.awaits_words = false;
            }
            Role::Image => self.image(&tag),
            _ if has_content || is_block(tag.role) || matches!(tag.role, Role::Row | Role::Cell) => {
                self.open(tag)
            }
            _ => {}
        }
        tag.length
    }

    /// The page, ready for something that is shown.
    fn line(&mut self) -> Option<&mut Page> {
        self.is_shown().then_some(())?;
        if !std::mem::take(&mut self.awaits_words) && !self.inherited().is_code {
            self.page.begin(Kind::Paragraph);
        }
        self.follows_math = false;
        Some(&mut self.page)
    }

    fn end_line(&mut self) {
        if self.page.last() != '\n' {
            self.page.push("\n");
        }
        self.awaits_words = false;
    }

    fn words(&mut self, written: &str) {
        let Inherited { style, position, is_code, .. } = self.inherited();
        let mut text = String::new();
        for character in written.chars().filter(|&character| character != '\r') {
            if is_code || style.keeps_lines || !character.is_ascii_whitespace() {
                text.push(character);
            } else if !text.chars().next_back().unwrap_or(self.page.last()).is_ascii_whitespace() {
                text.push(' ');
            }
        }
        if !text.is_empty()
            && let Some(page) = self.line()
        {
            page.write(
                &decode_html_entities(&text).replace('\u{a0}', " "),
                position,
                Look::of(style.is_italic, false),
            );
        }
    }

    fn image(&mut self, tag: &Tag) {
        // Canvas keeps an equation as a picture that carries its LaTeX.
        let [latex, file] =
            ["data-equation-content", "src"].map(|name| decode_html_entities(tag.attribute(name)));
        match self.line() {
            Some(page) if !latex.is_empty() => page.push(&format!("${}$", latex.replace('\n', " "))),
            Some(page) => {
                page.picture(Some(&*file).filter(|file| !file.is_empty() && !file.starts_with("data:")))
            }
            None => {}
        }
    }

    /// An element whose content is not HTML.
    fn whole(&mut self, tag: &Tag, content: &'a str, element: &str, limits: &Limits) {
        if tag.is("style") {
            for (class, style) in classes(content) {
                self.classes.entry(class).and_modify(|known| *known = known.and(style)).or_insert(style);
            }
        } else if tag.attribute("type").starts_with("math/tex") {
            self.words(&format!("${content}$"));
        } else if tag.role != Role::Hidden
            && let Some(page) = self.line()
        {
            match parse(&with_xml_entities(element), limits).ok().filter(|_| tag.role == Role::Math) {
                Some(math) => page.formula(equation::from_mathml(math.root_element())),
                None => page.picture(None),
            }
            self.follows_math = true;
        }
    }

    fn open(&mut self, tag: Tag<'a>) {
        self.close_implied(&tag);
        let mut element = Element {
            tag,
            inside: self.inherited(),
            end: "",
            numbers: None,
            cells: Vec::new(),
            outer: None,
            line: self.page.line,
        };
        self.apply_styles(&mut element);
        if !element.inside.is_hidden || tag.role == Role::Item && self.is_shown() {
            self.lay_out(&mut element);
        }
        self.page.depth = element.inside.depth;
        self.open.push(element);
    }

    fn apply_styles(&mut self, Element { tag, inside, end, .. }: &mut Element) {
        let names = || tag.attribute("class").split_whitespace();
        let own = Style {
            is_italic: tag.role == Role::Italic,
            script: Some(tag.role).filter(|role| matches!(role, Role::Superscript | Role::Subscript)),
            ..Style::default()
        };
        let written = tag.attribute("style");
        let own = names()
            .filter_map(|name| self.classes.get(name).copied())
            .fold(own.and(Style::of(written)), Style::and);
        inside.style = inside.style.and(own);
        inside.is_hidden |= own.is_struck
            || written.split(';').any(|rule| rule.split(':').map(str::trim).eq(["display", "none"]))
            || names().any(|name| NOTES.contains(&name))
            || NOTE_LINKS.iter().any(|link| tag.attribute("href").starts_with(link));
        // KaTeX draws a formula from pieces in no useful order, after its MathML if it gives any.
        if names().any(|name| name == "katex-html") {
            inside.is_hidden = true;
            if !self.follows_math {
                self.image(tag);
            }
        }
        if self.spells_numbers && written.contains("float:left") && tag.is("span") {
            inside.is_hidden |= inside.list.is_some_and(|list| self.open[list].tag.is("ul"));
            *end = " ";
        }
        let Some(script) = own.script.filter(|_| !inside.is_hidden) else { return };
        let (position, opening) =
            if script == Role::Superscript { (Position::Raised, "^{") } else { (Position::Lowered, "_{") };
        if inside.position == Position::Line {
            inside.position = position;
        } else if let Some(page) = self.line() {
            page.write(opening, inside.position, Look::Plain);
            *end = "}";
        }
    }

    fn lay_out(&mut self, element: &mut Element) {
        let (tag, inside) = (element.tag, &mut element.inside);
        let joins_item = self.awaits_words && matches!(tag.role, Role::Block | Role::Heading);
        if is_block(tag.role) && !joins_item {
            self.end_line();
        }
        match tag.role {
            Role::Heading => {
                let level = tag.name[1..].parse().unwrap_or(1);
                if joins_item {
                    self.page.promote(level)
                } else {
                    self.page.heading(level)
                }
                self.awaits_words = true;
            }
            Role::Preformatted => {
                self.page.begin(Kind::Code);
                inside.is_code = true;
            }
            Role::List => {
                (inside.list, inside.depth) = (Some(self.open.len()), inside.depth + 1);
                let start = tag.attribute("start").parse().unwrap_or(1);
                element.numbers = (tag.is("ol") && !self.spells_numbers).then(|| (format(&tag), start));
            }
            Role::Item => {
                self.page.begin(Kind::Item);
                if let Some((format, next)) = inside.list.and_then(|list| self.open[list].numbers.as_mut()) {
                    let number = tag.attribute("value").parse().unwrap_or(*next);
                    *next = number.saturating_add(1);
                    self.page.push(&format!("{}. ", numeral(number, *format)));
                }
                self.awaits_words = true;
            }
            Role::Table => self.page.begin(Kind::Paragraph),
            Role::Cell if self.open.iter().any(|outer| matches!(outer.tag.role, Role::Row | Role::Table)) => {
                element.outer = Some(std::mem::take(&mut self.page));
            }
            _ => {}
        }
    }

    /// An item, a row, a cell or a paragraph ends where the next begins.
    fn close_implied(&mut self, tag: &Tag) {
        let is_bound: fn(Role) -> bool = match tag.role {
            Role::Item => |role| matches!(role, Role::List | Role::Table),
            Role::Row | Role::Cell => |role| role == Role::Table,
            role if is_block(role) => is_block,
            _ => return,
        };
        let is_ended = |open: &Tag| match tag.role {
            Role::Item | Role::Row | Role::Cell => open.role == tag.role,
            _ => open.is("p") || open.is("dt"),
        };
        let nearest = self.open.iter().rposition(|open| is_ended(&open.tag) || is_bound(open.tag.role));
        if let Some(place) = nearest.filter(|&place| is_ended(&self.open[place].tag)) {
            self.close_from(place);
        }
    }

    fn close(&mut self, tag: &Tag) {
        let nearest =
            self.open.iter().rposition(|open| open.tag.is(tag.name) || open.tag.role == Role::Table);
        if let Some(place) = nearest.filter(|&place| self.open[place].tag.is(tag.name)) {
            self.close_from(place);
        }
    }

    fn close_from(&mut self, place: usize) {
        while self.open.len() > place
            && let Some(Element { tag, inside, end, cells, outer, line, .. }) = self.open.pop()
        {
            if !inside.is_hidden {
                self.page.write(end, inside.position, Look::Plain);
            }
            if let Some(outer) = outer {
                let cell = std::mem::replace(&mut self.page, outer);
                let row = self.open.iter_mut().rfind(|open| matches!(open.tag.role, Role::Row | Role::Table));
                if let Some(row) = row {
                    row.cells.extend(cell.into_cells(tag.attribute("colspan").parse().unwrap_or(1)));
                }
            }
            if !cells.is_empty() || is_block(tag.role) && self.is_shown() {
                self.end_line();
            }
            if !cells.is_empty() {
                self.page.line = line;
                self.page.row(cells);
            }
            self.page.depth = self.inherited().depth;
        }
    }
}

/// The first number of a list: `1`, `a`, `A`, `i` or `I`.
fn format(list: &Tag) -> char {
    let styles = [("-alpha", 'a'), ("-latin", 'a'), ("-roman", 'i')];
    let styled = styles.into_iter().find(|(style, _)| list.attributes.contains(style));
    list.attribute("type").chars().next().or(styled.map(|(_, format)| format)).unwrap_or('1')
}

/// XML knows few of HTML's entities.
fn with_xml_entities(html: &str) -> String {
    let respelt = |piece: &str| match piece.split_once(';') {
        Some((name, rest)) => {
            html_escape::encode_text(&decode_html_entities(&format!("&{name};"))).into_owned() + rest
        }
        None => format!("&amp;{piece}"),
    };
    let mut pieces = html.split('&');
    pieces.next().unwrap_or_default().to_owned() + &pieces.map(respelt).collect::<String>()
}
