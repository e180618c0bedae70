//! The properties that an element has from its parents, its attributes and the style sheets.

use roxmltree::Node;
use simplecss::{AttributeOperator, DeclarationTokenizer, PseudoClass, StyleSheet};
use svgtypes::{Length, LengthUnit, Paint};

use crate::document::print::Colour;
use crate::limits::Budget;

/// In pixels. The larger an arc is, the more curves it is cut into.
pub const FARTHEST: f64 = 1e6;
const BLACK: Colour = [0.0, 0.0, 0.0, 1.0];

#[derive(Clone, Copy)]
pub struct Style<'a> {
    fill: Option<Colour>,
    stroke: Option<Colour>,
    /// Of the element and all around it.
    opacity: f32,
    fill_opacity: f32,
    stroke_opacity: f32,
    /// The id of the shape that it is cut to. It is not inherited.
    pub clip: Option<&'a str>,
    pub is_struck: bool,
    pub is_displayed: bool,
    is_visible: bool,
    pub stroke_width: f64,
    pub is_dashed: bool,
    pub font_size: f64,
    /// The share of a text's width that lies left of its place.
    pub anchor: f64,
    /// How far its baseline lies below its place.
    pub drop: f64,
    /// The ids of those at the start and at the end of a line.
    pub markers: [Option<&'a str>; 2],
}

impl Default for Style<'_> {
    fn default() -> Self {
        Self {
            fill: Some(BLACK),
            stroke: None,
            opacity: 1.0,
            fill_opacity: 1.0,
            stroke_opacity: 1.0,
            clip: None,
            is_struck: false,
            is_displayed: true,
            is_visible: true,
            stroke_width: 1.0,
            is_dashed: false,
            font_size: 16.0,
            anchor: 0.0,
            drop: 0.0,
            markers: [None; 2],
        }
    }
}

impl<'a> Style<'a> {
    pub fn fill(&self) -> Option<Colour> {
        self.seen(self.fill?, self.fill_opacity)
    }

    pub fn stroke(&self) -> Option<Colour> {
        self.seen(self.stroke?, self.stroke_opacity)
    }

    fn seen(&self, [red, green, blue, own]: Colour, opacity: f32) -> Option<Colour> {
        self.is_visible.then_some([red, green, blue, own * opacity * self.opacity])
    }

    /// That of `node`, which is a child of the element that has this one.
    pub fn of(&self, node: Node<'a, 'a>, sheet: &StyleSheet<'a>, budget: &Budget) -> Self {
        let attributes = node.attributes().map(|attribute| (attribute.name(), attribute.value()));
        let rules = sheet.rules.iter().filter(|rule| rule.selector.matches(&Element(node, budget)));
        let own = DeclarationTokenizer::from(node.attribute("style").unwrap_or_default());
        let declarations = rules.flat_map(|rule| rule.declarations.iter().copied()).chain(own);
        let mut style = Self { clip: None, ..*self };
        for (name, value) in attributes.chain(declarations.map(|each| (each.name, each.value))) {
            budget.charge(1 + name.len() + value.len());
            style.set(name, value.trim(), self);
        }
        style
    }

    fn set(&mut self, name: &str, value: &'a str, parent: &Self) {
        let share = || length(value, 1.0).unwrap_or(1.0).clamp(0.0, 1.0) as f32;
        let id = || value.split_once('#').map(|(_, id)| id.trim_end_matches([')', '"', '\'']));
        match name {
            _ if value == "inherit" => {}
            "fill" => self.fill = colour(value),
            "stroke" => self.stroke = colour(value),
            "opacity" => self.opacity = parent.opacity * share(),
            "fill-opacity" => self.fill_opacity = share(),
            "stroke-opacity" => self.stroke_opacity = share(),
            "display" => self.is_displayed = value != "none",
            "visibility" => self.is_visible = value == "visible",
            "stroke-width" => self.stroke_width = length(value, 1.0).unwrap_or(1.0),
            "stroke-dasharray" => self.is_dashed = value.contains(|digit| ('1'..='9').contains(&digit)),
            "font-size" => self.font_size = length(value, parent.font_size).unwrap_or(parent.font_size),
            "font" => {
                let size = value.split([' ', '/']).find(|part| part.ends_with("px") || part.ends_with("pt"));
                self.font_size = size.and_then(|size| length(size, 1.0)).unwrap_or(parent.font_size);
            }
            "text-anchor" => {
                self.anchor = [("middle", 0.5), ("end", 1.0)]
                    .iter()
                    .find(|(own, _)| *own == value)
                    .map_or(0.0, |(_, share)| *share)
            }
            "dominant-baseline" if matches!(value, "middle" | "central") => self.drop = 0.3 * self.font_size,
            "baseline-shift" if value == "sub" => self.drop = parent.drop + 0.2 * parent.font_size,
            "baseline-shift" if value == "super" => self.drop = parent.drop - 0.35 * parent.font_size,
            "clip-path" => self.clip = id(),
            "text-decoration" => self.is_struck |= value.contains("line-through"),
            "marker-start" => self.markers[0] = id(),
            "marker-end" => self.markers[1] = id(),
            _ => {}
        }
    }
}

/// What is not a plain colour shows as some colour, and may not hide what is below it.
fn colour(value: &str) -> Option<Colour> {
    match Paint::from_str(value) {
        Ok(Paint::None) => None,
        Ok(Paint::Color(own)) => {
            Some([own.red, own.green, own.blue, own.alpha].map(|part| f32::from(part) / 255.0))
        }
        _ => Some([0.0, 0.0, 0.0, 0.5]),
    }
}

/// In pixels. `whole` is what a percentage or an `em` is a share of.
pub fn length(text: &str, whole: f64) -> Option<f64> {
    let Length { number, unit } = text.parse().ok()?;
    let pixels = match unit {
        LengthUnit::None | LengthUnit::Px => 1.0,
        LengthUnit::Em => whole,
        LengthUnit::Ex => whole / 2.0,
        LengthUnit::Percent => whole / 100.0,
        LengthUnit::In => 96.0,
        LengthUnit::Cm => 96.0 / 2.54,
        LengthUnit::Mm => 96.0 / 25.4,
        LengthUnit::Pt => 96.0 / 72.0,
        LengthUnit::Pc => 16.0,
    };
    Some(number * pixels).filter(|pixels| pixels.abs() < FARTHEST)
}

/// A selector may try every choice of ancestors, so each step to another element is paid for.
struct Element<'a>(Node<'a, 'a>, &'a Budget);

impl<'a> Element<'a> {
    fn step(&self, other: Option<Node<'a, 'a>>) -> Option<Self> {
        self.1.charge(1);
        Some(Self(other.filter(|_| !self.1.is_spent())?, self.1))
    }
}

impl simplecss::Element for Element<'_> {
    fn parent_element(&self) -> Option<Self> {
        self.step(self.0.parent_element())
    }

    fn prev_sibling_element(&self) -> Option<Self> {
        self.step(self.0.prev_sibling_element())
    }

    fn has_local_name(&self, name: &str) -> bool {
        self.0.tag_name().name() == name
    }

    fn attribute_matches(&self, name: &str, operator: AttributeOperator) -> bool {
        let value = self.0.attribute(name).filter(|_| !self.1.is_spent());
        self.1.charge(1 + value.map_or(0, str::len) / 8);
        value.is_some_and(|value| operator.matches(value))
    }

    fn pseudo_class_matches(&self, _: PseudoClass) -> bool {
        false
    }
}
