//! An SVG file, painted as a page of a PDF is. Nothing in it is run or fetched.

mod shapes;
mod style;
mod text;

use kurbo::{Affine, BezPath, ParamCurve, Point, Rect, Size};
use roxmltree::{Node, ParsingOptions};
use rustc_hash::FxHashMap;
use simplecss::StyleSheet;
use svgtypes::{Transform, ViewBox};

use super::for_eyes;
use super::outline::Outline;
use super::print::{self, Canvas, Pen, Sheet};
use crate::diagnostic::{Code, Diagnostic};
use crate::limits::{Budget, Exceeded, Limit, Limits};
use crate::text::xml;
use shapes::{area, number, path};
use style::{Style, length};

const POINTS_PER_PIXEL: f64 = 0.75;
/// In pixels, for a file that gives no size.
const ANY_SIZE: f64 = 10_000.0;
/// What an element or a character counts against the `steps` limit.
const STEPS_PER_ELEMENT: usize = 100;

pub fn recognises(text: &str) -> bool {
    text.starts_with('<') && text.contains("<svg") && !text.contains("<structure")
}

pub fn read(text: &str, limits: &Limits) -> Result<Outline, Diagnostic> {
    xml::check_size(text, limits)?;
    // Most programs name a DTD, which is never fetched. Entities of the file's own could grow without bound.
    let options = ParsingOptions { allow_dtd: !text.contains("<!ENTITY"), ..ParsingOptions::default() };
    let document = roxmltree::Document::parse_with_options(text, options).map_err(|error| {
        Diagnostic::error(Code::NotMachineReadable, format!("this SVG file is damaged: {error}"))
            .hint("export it again, and hand in the new file")
    })?;
    let (root, budget) = (document.root_element(), &mut Budget::new(limits));
    let styles = root.descendants().filter(|node| node.tag_name().name() == "style");
    let styles = String::from_iter(styles.filter_map(|node| node.text()));
    // The parser copies a rule for each of its selectors, and finds the line of each fault by counting from the top.
    let count = |signs: &[char]| styles.matches(signs).count();
    budget.spend(count(&[',']).saturating_mul(count(&[':'])).saturating_mul(4))?;
    budget.spend(count(&['{', '}', ',', ';', '@']).saturating_mul(styles.len() / STEPS_PER_ELEMENT))?;
    let sheet = StyleSheet::parse(&styles);
    let by_id = root.descendants().filter_map(|node| Some((node.attribute("id")?, node))).collect();
    let (size, view) = viewport(root, ["width", "height"], ANY_SIZE);
    let canvas = Canvas::new((size * POINTS_PER_PIXEL).to_rect());
    let mut painter = Painter { canvas, budget, sheet, by_id, depth: 0 };
    painter.paint(root, &Style::default(), Affine::scale(POINTS_PER_PIXEL) * view)?;
    let outline = print::outline(vec![Sheet::new(painter.canvas, budget)?]);
    outline.figures().next().ok_or_else(|| for_eyes("a picture"))?;
    Ok(Outline { places: Vec::new(), ..outline })
}

/// The size of an element that has coordinates of its own, and the way from those to its parent's.
fn viewport(node: Node, sides: [&str; 2], usual: f64) -> (Size, Affine) {
    let view = node.attribute("viewBox").and_then(|text| text.parse::<ViewBox>().ok());
    let side = |name, own: Option<f64>| {
        let whole = own.unwrap_or(usual);
        node.attribute(name).and_then(|text| length(text, whole)).unwrap_or(whole).clamp(0.0, 10.0 * ANY_SIZE)
    };
    let size = Size::new(side(sides[0], view.map(|view| view.w)), side(sides[1], view.map(|view| view.h)));
    let fit = |view: ViewBox| {
        Affine::scale((size.width / view.w).min(size.height / view.h)) * Affine::translate((-view.x, -view.y))
    };
    (size, view.map_or(Affine::IDENTITY, fit))
}

struct Painter<'a, 'b> {
    canvas: Canvas,
    budget: &'b mut Budget,
    sheet: StyleSheet<'a>,
    by_id: FxHashMap<&'a str, Node<'a, 'a>>,
    /// An element may use itself.
    depth: usize,
}

impl<'a> Painter<'a, '_> {
    /// An element may be used many times, so each look at it and its children is paid for.
    fn visit(&mut self, node: Node) -> Result<(), Exceeded> {
        let written: usize = node.attributes().map(|attribute| attribute.value().len()).sum();
        let texts = node.children().map(|child| child.text().filter(|_| child.is_text()).unwrap_or_default());
        let text: usize = texts.map(|text| 1 + text.len() + STEPS_PER_ELEMENT * text.trim().len()).sum();
        self.budget.spend(STEPS_PER_ELEMENT + written + text)
    }

    /// `None` for an element that is not displayed.
    fn style(&mut self, node: Node<'a, 'a>, parent: &Style<'a>) -> Result<Option<Style<'a>>, Exceeded> {
        self.budget.charge(10 * self.sheet.rules.len());
        self.visit(node)?;
        Ok(Some(parent.of(node, &self.sheet, self.budget)).filter(|style| style.is_displayed))
    }

    fn paint_all(
        &mut self,
        nodes: impl Iterator<Item = Node<'a, 'a>>,
        style: &Style<'a>,
        place: Affine,
    ) -> Result<(), Exceeded> {
        self.depth += 1;
        self.budget.limits().check(Limit::Nesting, self.depth)?;
        nodes.filter(Node::is_element).try_for_each(|node| self.paint(node, style, place))?;
        self.depth -= 1;
        Ok(())
    }

    fn paint(&mut self, node: Node<'a, 'a>, parent: &Style<'a>, place: Affine) -> Result<(), Exceeded> {
        let Some(style) = self.style(node, parent)? else { return Ok(()) };
        let own =
            node.attribute("transform").and_then(|text| text.parse::<Transform>().ok()).unwrap_or_default();
        let place = place * Affine::new([own.a, own.b, own.c, own.d, own.e, own.f]);
        let holder = style.clip.and_then(|id| self.by_id.get(id).copied());
        let shape = holder.and_then(|holder| holder.first_element_child());
        holder.into_iter().chain(shape).try_for_each(|node| self.visit(node))?;
        let clip = shape.and_then(path);
        if let Some(clip) = &clip {
            self.budget.spend(STEPS_PER_ELEMENT * clip.elements().len())?;
            self.canvas.push_clip(&(place * clip));
        }
        self.paint_element(node, style, place)?;
        clip.iter().for_each(|_| self.canvas.pop_clip());
        Ok(())
    }

    fn paint_element(&mut self, node: Node<'a, 'a>, style: Style<'a>, place: Affine) -> Result<(), Exceeded> {
        let Rect { x0: x, y0: y, .. } = area(node);
        match node.tag_name().name() {
            "svg" if self.depth > 0 => {
                let (_, view) = viewport(node, ["width", "height"], ANY_SIZE);
                self.paint_all(node.children(), &style, place * Affine::translate((x, y)) * view)
            }
            "svg" | "g" | "a" => self.paint_all(node.children(), &style, place),
            // The last choice is the one for programs that know no extensions.
            "switch" => self.paint_all(node.last_element_child().into_iter(), &style, place),
            "use" => {
                let link = node.attributes().find(|attribute| attribute.name() == "href");
                let used = link.and_then(|link| self.by_id.get(link.value().strip_prefix('#')?).copied());
                let symbol = used.filter(|used| used.tag_name().name() == "symbol");
                let nodes = used.into_iter().chain(symbol.into_iter().flat_map(|symbol| symbol.children()));
                self.paint_all(nodes, &style, place * Affine::translate((x, y)))
            }
            "text" => self.text(node, style, place),
            "foreignObject" => self.boxed_text(node, style, place),
            "image" => self.canvas.paste(place.transform_rect_bbox(area(node)), false, self.budget),
            _ => path(node).map_or(Ok(()), |path| self.draw(&path, &style, place)),
        }
    }

    fn draw(&mut self, path: &BezPath, style: &Style<'a>, place: Affine) -> Result<(), Exceeded> {
        let placed = place * path;
        if let Some(colour) = style.fill().filter(|_| path.elements().len() > 2) {
            self.canvas.fill(&placed, colour, self.budget)?;
        }
        if let Some(colour) = style.stroke().filter(|_| style.stroke_width > 0.0) {
            let width = style.stroke_width * place.determinant().abs().sqrt();
            self.canvas.stroke(&placed, Pen { colour, width, is_dashed: style.is_dashed }, self.budget)?;
        }
        // Each is the way that the line runs at one of its ends.
        let start = path.segments().next().map(|first| (first.start(), first.eval(0.05) - first.start()));
        let end = path.segments().last().map(|last| (last.end(), last.end() - last.eval(0.95)));
        for (is_start, (id, end)) in
            [true, false].into_iter().zip(style.markers.into_iter().zip([start, end]))
        {
            let Some((&marker, (point, way))) = id.and_then(|id| self.by_id.get(id)).zip(end) else {
                continue;
            };
            let is_reversed = is_start && marker.attribute("orient") == Some("auto-start-reverse");
            let way = way.normalize() * if is_reversed { -1.0 } else { 1.0 };
            let (_, view) = viewport(marker, ["markerWidth", "markerHeight"], 3.0);
            let unit = if marker.attribute("markerUnits") == Some("userSpaceOnUse") {
                1.0
            } else {
                style.stroke_width
            };
            let origin = view * Point::new(number(marker, "refX"), number(marker, "refY"));
            let onto = Affine::new([way.x, way.y, -way.y, way.x, point.x, point.y]) * Affine::scale(unit);
            if let Some(own) = self.style(marker, &Style::default())? {
                self.paint_all(
                    marker.children(),
                    &own,
                    place * onto * Affine::translate(-origin.to_vec2()) * view,
                )?;
            }
        }
        Ok(())
    }
}
