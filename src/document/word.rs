//! Word's `.docx`.

use roxmltree::Node;
use rustc_hash::FxHashMap;

use super::doubts::Look;
use super::numbering::{Counters, numeral};
use super::outline::{Kind, Outline};
use super::package::{Package, attribute, child, children, name, parse, value};
use super::page::{Page, Position};
use super::{equation, for_eyes, symbol_font};
use crate::diagnostic::Diagnostic;
use crate::limits::{Limit, Limits};

/// Longer patterns for a list's number are cut, since each paragraph repeats them.
const LONGEST_NUMBER: usize = 40;
/// How far Word indents each level of a list, in its own units.
const TAB: usize = 720;

pub fn read(package: &mut Package) -> Result<Outline, Diagnostic> {
    let main = if package.has("word/document2.xml") { "word/document2.xml" } else { "word/document.xml" };
    let body = package.part(main)?.ok_or_else(|| for_eyes("a packed file of another kind than Word's"))?;
    let (numbering, styles) = (package.optional("word/numbering.xml")?, package.optional("word/styles.xml")?);
    let parse = |xml| parse(xml, package.limits);
    let (body, numbering, styles) = (parse(&body)?, parse(&numbering)?, parse(&styles)?);
    let mut reader = Reader {
        lists: lists(numbering.root_element()),
        styles: children(styles.root_element(), "style")
            .filter_map(|node| Some((attribute(node, "styleId")?, Style::of(node))))
            .collect(),
        counters: FxHashMap::default(),
        limits: package.limits,
    };
    let mut page = Page::default();
    reader.contents(body.root_element(), &mut page)?;
    Ok(page.into_outline())
}

#[derive(Clone, Copy, Default)]
struct Level<'a> {
    /// `None` for bullets.
    format: Option<char>,
    pattern: &'a str,
    start: usize,
}

#[derive(Clone, Copy, Default)]
struct List<'a> {
    /// Lists of one definition count on from each other.
    definition: &'a str,
    levels: [Level<'a>; Counters::LEVELS],
    restarts: [Option<usize>; Counters::LEVELS],
}

fn lists<'a>(numbering: Node<'a, 'a>) -> FxHashMap<&'a str, List<'a>> {
    let depth =
        |node| attribute(node, "ilvl")?.parse().ok().filter(|&depth: &usize| depth < Counters::LEVELS);
    let level = |node| Level {
        format: match value(node, "numFmt") {
            Some("bullet" | "none") => None,
            Some("lowerLetter" | "upperLetter") => Some('a'),
            Some("lowerRoman") => Some('i'),
            Some("upperRoman") => Some('I'),
            _ => Some('1'),
        },
        pattern: value(node, "lvlText").map_or("", |text| &text[..text.floor_char_boundary(LONGEST_NUMBER)]),
        start: value(node, "start").and_then(|start| start.parse().ok()).unwrap_or(1),
    };
    let mut definitions = FxHashMap::default();
    for node in children(numbering, "abstractNum") {
        let definition = attribute(node, "abstractNumId").unwrap_or_default();
        let mut list = List { definition, ..List::default() };
        for (depth, node) in children(node, "lvl").filter_map(|node| Some((depth(node)?, node))) {
            list.levels[depth] = level(node);
        }
        definitions.insert(definition, list);
    }
    let list = |node| {
        let mut list = *definitions.get(value(node, "abstractNumId")?)?;
        for (depth, change) in children(node, "lvlOverride").filter_map(|node| Some((depth(node)?, node))) {
            list.levels[depth] = child(change, "lvl").map_or(list.levels[depth], level);
            list.restarts[depth] = value(change, "startOverride").and_then(|start| start.parse().ok());
        }
        Some((attribute(node, "numId")?, list))
    };
    children(numbering, "num").filter_map(list).collect()
}

/// What a style, or a paragraph or run itself, sets.
#[derive(Clone, Copy, Default)]
struct Style<'a> {
    /// The level in the name of one of Word's own styles for headings.
    heading: Option<u8>,
    /// The level that any other style has among the headings.
    outline: Option<u8>,
    is_italic: Option<bool>,
    is_struck: bool,
    list: Option<&'a str>,
    depth: Option<usize>,
    position: Option<Position>,
}

impl<'a> Style<'a> {
    fn of(node: Node<'a, 'a>) -> Self {
        let numbered = |wanted| value(child(child(node, "pPr")?, "numPr")?, wanted);
        Self {
            heading: value(node, "name").and_then(|name| {
                Some(name.to_lowercase().strip_prefix("heading")?.trim().parse().unwrap_or(1))
            }),
            outline: child(node, "pPr")
                .and_then(|node| value(node, "outlineLvl")?.parse().ok())
                .filter(|&level| level < 9)
                .map(|level: u8| level + 1),
            is_italic: child(node, "rPr").and_then(|node| child(node, "i")).map(is_on),
            is_struck: child(node, "rPr").is_some_and(is_struck),
            list: numbered("numId"),
            depth: numbered("ilvl").and_then(|depth| depth.parse().ok()),
            position: child(node, "rPr").and_then(position),
        }
    }
}

/// Whether text is moved off the line by a distance. Less than two points only evens a line out.
fn displacement(properties: Node) -> Option<Position> {
    match value(properties, "position")?.parse::<i32>().ok()? {
        4.. => Some(Position::Raised),
        ..=-4 => Some(Position::Lowered),
        _ => None,
    }
}

fn position(properties: Node) -> Option<Position> {
    match value(properties, "vertAlign") {
        Some("superscript") => Some(Position::Raised),
        Some("subscript") => Some(Position::Lowered),
        // LibreOffice writes a script as a distance and a size.
        script => child(properties, "sz").and(displacement(properties)).or(script.map(|_| Position::Line)),
    }
}

fn is_on(property: Node) -> bool {
    !property.attributes().any(|value| matches!(value.value(), "0" | "false" | "off"))
}

/// Whether a run's properties strike it out or hide it.
pub fn is_struck(properties: Node) -> bool {
    properties
        .children()
        .any(|property| matches!(name(property), "strike" | "dstrike" | "vanish") && is_on(property))
}

struct Reader<'a> {
    lists: FxHashMap<&'a str, List<'a>>,
    styles: FxHashMap<&'a str, Style<'a>>,
    counters: FxHashMap<&'a str, Counters>,
    limits: &'a Limits,
}

impl<'a> Reader<'a> {
    fn contents(&mut self, parent: Node<'a, 'a>, page: &mut Page) -> Result<(), Diagnostic> {
        for node in parent.children() {
            match name(node) {
                "p" => self.paragraph(node, page)?,
                "r" => self.run(node, page),
                "tbl" => self.table(node, page)?,
                "oMath" | "oMathPara" => page.formula(equation::from_omml(node)),
                "altChunk" | "AlternateContent" => page.picture(None),
                "del" | "moveFrom" | "pPr" | "sdtPr" => {}
                _ => self.contents(node, page)?,
            }
        }
        Ok(self.limits.check(Limit::FileSize, page.len())?)
    }

    fn style(&self, node: Node<'a, 'a>, properties: &'a str, reference: &'a str) -> Style<'a> {
        let named = child(node, properties).and_then(|node| self.styles.get(value(node, reference)?));
        let (own, named) = (Style::of(node), named.copied().unwrap_or_default());
        Style {
            heading: named.heading,
            outline: own.outline.or(named.outline),
            is_italic: own.is_italic.or(named.is_italic),
            is_struck: named.is_struck,
            list: own.list.or(named.list),
            depth: own.depth.or(named.depth),
            position: own.position.or(named.position),
        }
    }

    fn paragraph(&mut self, node: Node<'a, 'a>, page: &mut Page) -> Result<(), Diagnostic> {
        let style = self.style(node, "pPr", "pStyle");
        let mark = child(node, "pPr").and_then(|properties| child(properties, "rPr"));
        let is_deleted = mark.is_some_and(|mark| child(mark, "del").or(child(mark, "moveFrom")).is_some());
        let level = style.list.and_then(|list| self.lists.get(list)?.levels.get(style.depth.unwrap_or(0)));
        let margin = child(node, "pPr")
            .and_then(|node| child(node, "ind"))
            .and_then(|node| attribute(node, "left").or(attribute(node, "start"))?.parse().ok());
        page.depth = match level {
            Some(_) => style.depth.unwrap_or(0) + 1,
            None => margin.map_or(0, |margin: usize| (margin / TAB).min(Counters::LEVELS)),
        };
        // pandoc gives the further paragraphs of an item a blank bullet.
        let is_item = level.is_some_and(|level| !level.pattern.trim().is_empty());
        page.begin(style.outline.map_or(if is_item { Kind::Item } else { Kind::Paragraph }, Kind::Heading));
        if !is_deleted {
            if let Some(level) = style.heading {
                page.heading(level);
            }
            if let Some((number, look)) = self.number(style) {
                page.write(&number, Position::Line, look);
            }
        }
        self.contents(node, page)?;
        page.push(if is_deleted { "" } else { "\n" });
        Ok(())
    }

    fn number(&mut self, style: Style<'a>) -> Option<(String, Look)> {
        let (list, depth) = (self.lists.get_mut(style.list?)?, style.depth.unwrap_or(0));
        let level = *list.levels.get(depth)?;
        level.format?;
        let counters = self.counters.entry(list.definition).or_default();
        let restart = list.restarts[depth].take();
        if restart.is_some() {
            counters.restart(depth);
        }
        counters.step(depth, restart.unwrap_or(level.start));
        let mut text = format!("{} ", level.pattern);
        for (place, level) in list.levels.iter().enumerate().take(depth + 1) {
            let number = numeral(counters.0[place].unwrap_or(level.start), level.format.unwrap_or('1'));
            text = text.replace(&format!("%{}", place + 1), &number);
        }
        Some((text, counters.look(depth)))
    }

    fn run(&self, run: Node<'a, 'a>, page: &mut Page) {
        let properties = child(run, "rPr");
        if properties.is_some_and(is_struck) {
            return;
        }
        let style = self.style(run, "rPr", "rStyle");
        let position = style.position.unwrap_or_default();
        let look = match properties.and_then(displacement) {
            Some(_) if !style.is_struck => Look::Detached,
            _ => Look::of(style.is_italic == Some(true), style.is_struck),
        };
        let font = properties.and_then(|node| attribute(child(node, "rFonts")?, "ascii")).unwrap_or_default();
        for node in run.children() {
            match name(node) {
                "t" => page.write(&symbol_font::shown(node.text().unwrap_or_default(), font), position, look),
                "sym" => {
                    let code = attribute(node, "char").and_then(|code| u32::from_str_radix(code, 16).ok());
                    let sign = code.and_then(char::from_u32).unwrap_or('\u{fffd}').to_string();
                    page.write(
                        &symbol_font::shown(&sign, attribute(node, "font").unwrap_or(font)),
                        position,
                        look,
                    );
                }
                "tab" => page.push("\t"),
                "br" | "cr" => page.push("\n"),
                "noBreakHyphen" => page.push("-"),
                "drawing" | "pict" | "object" | "AlternateContent" | "contentPart" => page.picture(None),
                _ => {}
            }
        }
    }

    fn table(&mut self, table: Node<'a, 'a>, page: &mut Page) -> Result<(), Diagnostic> {
        page.begin(Kind::Paragraph);
        for row in members(table, "tr") {
            if child(row, "trPr").is_some_and(|properties| child(properties, "del").is_some()) {
                continue;
            }
            let mut cells = Vec::new();
            for cell in members(row, "tc") {
                let mut content = Page::default();
                self.contents(cell, &mut content)?;
                let properties = child(cell, "tcPr");
                let span = properties.and_then(|node| value(node, "gridSpan")?.parse().ok()).unwrap_or(1);
                let is_covered =
                    content.is_blank() && properties.is_some_and(|node| child(node, "vMerge").is_some());
                cells.extend(content.into_cells(span).map(|cell| cell.filter(|_| !is_covered)));
            }
            page.row(cells);
        }
        Ok(())
    }
}

/// Rows or cells, which a form control may wrap.
fn members<'a>(parent: Node<'a, 'a>, wanted: &str) -> Vec<Node<'a, 'a>> {
    parent
        .children()
        .flat_map(|node| if name(node) == wanted { vec![node] } else { members(node, wanted) })
        .collect()
}
