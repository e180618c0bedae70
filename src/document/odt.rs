//! OpenDocument text, `.odt`.

use roxmltree::Node;
use rustc_hash::{FxHashMap, FxHashSet};

use super::doubts::Look;
use super::numbering::{Counters, numeral};
use super::outline::{Kind, Outline};
use super::package::{Package, attribute, child, damaged, name, parse};
use super::page::{Page, Position};
use super::{equation, for_eyes, symbol_font};
use crate::diagnostic::Diagnostic;
use crate::limits::Limit;

pub fn read(package: &mut Package) -> Result<Outline, Diagnostic> {
    if package.part("META-INF/manifest.xml")?.is_some_and(|manifest| manifest.contains("encryption-data")) {
        return Err(damaged("it needs a password"));
    }
    let content = package.part("content.xml")?.unwrap_or_default();
    let shared = package.optional("styles.xml")?;
    let (content, shared) = (parse(&content, package.limits)?, parse(&shared, package.limits)?);
    let text = child(content.root_element(), "body").and_then(|body| child(body, "text"));
    let text = text.ok_or_else(|| for_eyes("a drawing, a spreadsheet or slides"))?;
    let mut reader = Reader {
        package,
        styles: FxHashMap::default(),
        levels: FxHashMap::default(),
        blank_bullets: FxHashSet::default(),
        counters: FxHashMap::default(),
        repeated: 0,
    };
    shared.descendants().chain(content.descendants()).for_each(|node| {
        reader.learn(node);
    });
    let mut page = Page::default();
    reader.contents(text, Inherited::default(), &mut page)?;
    Ok(page.into_outline())
}

/// What text inherits from the elements around it.
#[derive(Clone, Copy, Default)]
struct Inherited<'a> {
    style: Style<'a>,
    in_paragraph: bool,
    /// Whether a style further out strikes the text.
    may_be_struck: bool,
    list: &'a str,
    depth: usize,
}

#[derive(Clone, Copy, Default)]
struct Style<'a> {
    position: Option<Position>,
    font: Option<&'a str>,
    is_italic: Option<bool>,
    is_struck: bool,
}

#[derive(Clone, Copy)]
struct Level<'a> {
    format: char,
    start: usize,
    around: [&'a str; 2],
}

/// The list style that numbers headings.
const OUTLINE: &str = "Outline";

struct Reader<'a, 'p, 'b> {
    package: &'p mut Package<'b>,
    styles: FxHashMap<&'a str, Style<'a>>,
    levels: FxHashMap<(&'a str, usize), Level<'a>>,
    /// Levels that only hold the further paragraphs of an item.
    blank_bullets: FxHashSet<(&'a str, usize)>,
    counters: FxHashMap<&'a str, Counters>,
    /// The room that copies of cells have taken.
    repeated: usize,
}

fn number<'a>(node: Node<'a, 'a>, wanted: &str) -> Option<usize> {
    attribute(node, wanted)?.parse().ok()
}

impl<'a> Reader<'a, '_, '_> {
    fn learn(&mut self, node: Node<'a, 'a>) -> Option<()> {
        let owner = || attribute(node.parent()?, "name");
        match name(node) {
            "text-properties" => {
                let position = attribute(node, "text-position").map(|shift| match shift {
                    _ if shift.starts_with("sub") || shift.starts_with('-') => Position::Lowered,
                    _ if shift.starts_with('0') => Position::Line,
                    _ => Position::Raised,
                });
                let is_italic = attribute(node, "font-style").map(|slant| slant != "normal");
                let is_struck = attribute(node, "text-line-through-style").is_some_and(|line| line != "none");
                self.styles.insert(
                    owner()?,
                    Style { position, font: attribute(node, "font-name"), is_italic, is_struck },
                );
            }
            "list-level-style-bullet" if attribute(node, "bullet-char")?.trim().is_empty() => {
                self.blank_bullets.insert((owner()?, number(node, "level")?));
            }
            "list-level-style-number" | "outline-level-style" => {
                let short =
                    |wanted| attribute(node, wanted).filter(|text| text.len() < 40).unwrap_or_default();
                let level = Level {
                    format: attribute(node, "num-format")?.chars().next()?,
                    start: number(node, "start-value").unwrap_or(1),
                    around: [short("num-prefix"), short("num-suffix")],
                };
                self.levels.insert((owner()?, number(node, "level")?), level);
            }
            _ => {}
        }
        Some(())
    }

    fn contents(
        &mut self,
        parent: Node<'a, 'a>,
        mut place: Inherited<'a>,
        page: &mut Page,
    ) -> Result<(), Diagnostic> {
        if let Some(own) = attribute(parent, "style-name").and_then(|style| self.styles.get(style)) {
            let outer = place.style;
            place.style = Style {
                position: own.position.or(outer.position),
                font: own.font.or(outer.font),
                is_italic: own.is_italic.or(outer.is_italic),
                ..*own
            };
            place.may_be_struck |= outer.is_struck;
        }
        for node in parent.children() {
            match name(node) {
                "" if node.is_text() && place.in_paragraph && !place.style.is_struck => {
                    let text = node.text().unwrap_or_default().replace('\n', " ");
                    let text = symbol_font::shown(&text, place.style.font.unwrap_or_default());
                    let look = Look::of(place.style.is_italic == Some(true), place.may_be_struck);
                    page.write(&text, place.style.position.unwrap_or_default(), look);
                }
                kind @ ("p" | "h") => {
                    let level = number(node, "outline-level").unwrap_or(1);
                    page.depth = place.depth;
                    page.begin(Kind::Paragraph);
                    if kind == "h" && place.depth == 0 {
                        page.heading(level as u8);
                        self.count(OUTLINE, level, None, page);
                    } else if kind == "h" {
                        page.promote(level as u8);
                    }
                    self.contents(node, Inherited { in_paragraph: true, ..place }, page)?;
                    page.push("\n");
                }
                "s" => page.push(&" ".repeat(number(node, "c").unwrap_or(1).min(80))),
                "tab" => page.push("\t"),
                "line-break" => page.push("\n"),
                "list" => self.list(node, place, page)?,
                "table" => {
                    page.depth = place.depth;
                    page.begin(Kind::Paragraph);
                    self.rows(node, page)?;
                }
                "frame" => match self.formula(node)? {
                    Some(formula) => page.formula(formula),
                    None => page.picture(None),
                },
                "tracked-changes" | "annotation" | "note" | "table-of-content" | "number" => {}
                _ if node.tag_name().namespace().is_some_and(|space| space.contains(":drawing:")) => {
                    page.picture(None)
                }
                _ => self.contents(node, place, page)?,
            }
        }
        Ok(self.package.limits.check(Limit::FileSize, page.len())?)
    }

    fn list(&mut self, node: Node<'a, 'a>, place: Inherited<'a>, page: &mut Page) -> Result<(), Diagnostic> {
        let list = attribute(node, "style-name").unwrap_or(place.list);
        let continues = attribute(node, "continue-numbering") == Some("true")
            || attribute(node, "continue-list").is_some();
        if place.depth == 0 && !continues {
            self.counters.remove(list);
        }
        let place = Inherited { list, depth: place.depth + 1, ..place };
        for item in node.children().filter(Node::is_element) {
            // An item that opens with a list only holds the deeper level.
            if name(item) == "list-item"
                && item.first_element_child().is_none_or(|first| name(first) != "list")
            {
                page.depth = place.depth;
                if !self.blank_bullets.contains(&(list, place.depth)) {
                    page.begin(Kind::Item);
                }
                self.count(list, place.depth, number(item, "start-value"), page);
            } else if item.prev_sibling_element().is_some_and(|before| name(before) == "list-item") {
                self.counters.entry(list).or_default().pass(place.depth - 1);
            }
            if item.first_element_child().is_none() {
                page.push("\n");
            }
            self.contents(item, place, page)?;
        }
        Ok(())
    }

    fn count(&mut self, list: &'a str, depth: usize, restart: Option<usize>, page: &mut Page) {
        let (counters, place) =
            (self.counters.entry(list).or_default(), depth.clamp(1, Counters::LEVELS) - 1);
        let level = self.levels.get(&(list, depth));
        if restart.is_some() {
            counters.restart(place);
        }
        let number = counters.step(place, restart.or(level.map(|level| level.start)).unwrap_or(1));
        if let Some(&Level { format, around: [before, after], .. }) = level {
            page.write(
                &format!("{before}{}{after} ", numeral(number, format)),
                Position::Line,
                counters.look(place),
            );
        }
    }

    fn rows(&mut self, parent: Node<'a, 'a>, page: &mut Page) -> Result<(), Diagnostic> {
        for node in parent.children() {
            if name(node) != "table-row" {
                self.rows(node, page)?;
                continue;
            }
            let mut cells = Vec::new();
            for cell in node.children().filter(|&cell| name(cell).ends_with("table-cell")) {
                let mut content = Page::default();
                self.contents(cell, Inherited::default(), &mut content)?;
                let copies = number(cell, "number-columns-repeated").unwrap_or(1);
                let room = copies.saturating_sub(1).saturating_mul(content.len() + size_of::<Page>());
                self.repeated = self.repeated.saturating_add(room);
                self.package.limits.check(Limit::FileSize, self.repeated)?;
                let is_covered = name(cell) == "covered-table-cell" && content.is_blank();
                cells.extend(std::iter::repeat_n((!is_covered).then(|| Box::new(content)), copies));
            }
            page.row(cells);
        }
        Ok(())
    }

    /// A formula is a MathML document of its own within the package.
    fn formula(&mut self, frame: Node<'a, 'a>) -> Result<Option<(String, Look)>, Diagnostic> {
        let Some(object) = child(frame, "object") else { return Ok(None) };
        if let Some(math) = child(object, "math") {
            return Ok(Some(equation::from_mathml(math)));
        }
        let folder =
            attribute(object, "href").unwrap_or_default().trim_start_matches("./").trim_end_matches('/');
        let Some(xml) = self.package.part(&format!("{folder}/content.xml"))? else { return Ok(None) };
        Ok(parse(&xml, self.package.limits).ok().map(|formula| equation::from_mathml(formula.root_element())))
    }
}
