//! Sets the text of an SVG file. It brings no fonts, so every character is taken to be half as wide as it is high.

use kurbo::{Affine, Point};
use roxmltree::Node;

use super::style::{Style, length};
use super::{Painter, number};
use crate::document::doubts::Look;
use crate::document::print::Letter;
use crate::limits::Exceeded;

const ADVANCE: f64 = 0.5;

/// A character, and where it would stand if its line were anchored at its start.
struct Set<'a> {
    character: char,
    place: Point,
    style: Style<'a>,
    /// It has an `x` of its own.
    opens_line: bool,
}

#[derive(Default)]
struct Setter<'a> {
    set: Vec<Set<'a>>,
    pen: Point,
    is_placed: bool,
}

impl<'a> Setter<'a> {
    fn add(&mut self, text: &str, style: Style<'a>) {
        for character in text.chars() {
            let follows_space =
                self.is_placed || self.set.last().is_none_or(|last| last.character.is_whitespace());
            if !(character.is_whitespace() && follows_space) {
                self.set.push(Set {
                    character,
                    place: self.pen,
                    style,
                    opens_line: std::mem::take(&mut self.is_placed),
                });
                self.pen.x += ADVANCE * style.font_size;
            }
        }
    }

    fn start_line(&mut self, place: Point) {
        (self.pen, self.is_placed) = (place, true);
    }
}

impl<'a> Painter<'a, '_> {
    pub(super) fn text(
        &mut self,
        node: Node<'a, 'a>,
        style: Style<'a>,
        place: Affine,
    ) -> Result<(), Exceeded> {
        let mut setter = Setter::default();
        self.span(node, style, &mut setter)?;
        self.write(&setter.set, place)
    }

    fn span(
        &mut self,
        node: Node<'a, 'a>,
        style: Style<'a>,
        setter: &mut Setter<'a>,
    ) -> Result<(), Exceeded> {
        let first = |name| length(node.attribute(name)?.split([' ', ',']).next()?, style.font_size);
        if let Some(x) = first("x") {
            setter.start_line(Point::new(x, setter.pen.y));
        }
        setter.pen.x += first("dx").unwrap_or(0.0);
        setter.pen.y = first("y").unwrap_or(setter.pen.y) + first("dy").unwrap_or(0.0);
        for child in node.children() {
            if child.is_text() {
                setter.add(child.text().unwrap_or_default(), style);
            } else if matches!(child.tag_name().name(), "tspan" | "a")
                && let Some(style) = self.style(child, &style)?
            {
                self.span(child, style, setter)?;
            }
        }
        Ok(())
    }

    /// HTML in a box, which Mermaid makes just large enough for it.
    pub(super) fn boxed_text(
        &mut self,
        node: Node<'a, 'a>,
        mut style: Style<'a>,
        place: Affine,
    ) -> Result<(), Exceeded> {
        let [x, y, width, height] = ["x", "y", "width", "height"].map(|name| number(node, name));
        let lines = 1 + node.descendants().filter(|inner| inner.tag_name().name() == "br").count();
        let (mut setter, step) = (Setter::default(), height / lines as f64);
        (style.anchor, style.drop) = (0.5, 0.3 * style.font_size);
        setter.start_line(Point::new(x + width / 2.0, y + step / 2.0));
        for inner in node.descendants() {
            self.visit(inner)?;
            if inner.is_text() {
                setter.add(inner.text().unwrap_or_default(), style);
            } else if inner.tag_name().name() == "br" {
                setter.start_line(Point::new(x + width / 2.0, setter.pen.y + step));
            }
        }
        self.write(&setter.set, place)
    }

    fn write(&mut self, set: &[Set], place: Affine) -> Result<(), Exceeded> {
        for line in set.chunk_by(|_, next| !next.opens_line) {
            let (first, last) = (&line[0], &line[line.len() - 1]);
            let shift = first.style.anchor * (last.place.x + ADVANCE * last.style.font_size - first.place.x);
            for Set { character, place: at, style, .. } in
                line.iter().filter(|set| !set.character.is_whitespace())
            {
                let Some(colour) = style.fill().or(style.stroke()) else { continue };
                let own = Affine::new([
                    style.font_size,
                    0.0,
                    0.0,
                    -style.font_size,
                    at.x - shift,
                    at.y + style.drop,
                ]);
                let letter = Letter {
                    character: *character,
                    advance: ADVANCE,
                    weight: 0.0,
                    look: if style.is_struck { Look::Inked } else { Look::Plain },
                };
                self.canvas.write(letter, place * own, colour, self.budget)?;
            }
        }
        Ok(())
    }
}
