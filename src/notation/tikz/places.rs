//! Where things are. A place that cannot be worked out is `None`, which only costs the layout.

use rustc_hash::FxHashMap;

use super::styles::Key;
use crate::diagnostic::{Diagnostic, nearest};
use crate::language::Point;
use crate::notation::picture::{End, Node, plus, polar, times};
use crate::text::tex::arithmetic::{POINT, length, number};
use crate::text::tex::tokens::{Cursor, Token, malformed, span_of, spelt};

/// An end that is shifted no further than this still touches its node.
const NUDGE: f64 = 0.3;
const LONGEST_FORMULA: usize = 200;

/// The coordinate system and the spacing of a scope.
#[derive(Clone, Copy)]
pub struct Frame {
    pub origin: Option<Point>,
    scale: Point,
    unit: Point,
    node_distance: Option<Point>,
    on_grid: bool,
}

impl Frame {
    pub fn new() -> Self {
        let one = Point { x: 1.0, y: 1.0 };
        Self {
            origin: Some(Point::default()),
            scale: one,
            unit: one,
            node_distance: Some(one),
            on_grid: false,
        }
    }

    pub fn adjust(&mut self, keys: &[Key]) {
        self.space(keys);
        for key in keys {
            if self.transform(key).is_none() {
                self.origin = None;
            }
        }
    }

    fn space(&mut self, keys: &[Key]) {
        for key in keys {
            match &*key.name {
                "node distance" => self.node_distance = distances(&key.text()),
                "on grid" => self.on_grid = key.text() != "false",
                _ => {}
            }
        }
    }

    fn transform(&mut self, key: &Key) -> Option<()> {
        let value = key.text();
        match &*key.name {
            "scale" => self.scale = times(self.scale, number(&value)?),
            "xscale" => self.scale.x *= number(&value)?,
            "yscale" => self.scale.y *= number(&value)?,
            "x" => self.unit.x = length(&value, POINT)?,
            "y" => self.unit.y = length(&value, POINT)?,
            "xshift" | "yshift" | "shift" => {
                self.origin = Some(plus(self.origin?, self.shift(&key.name, &value)?))
            }
            "rotate" | "rotate around" | "cm" => return None,
            _ => {}
        }
        Some(())
    }

    fn shift(&self, name: &str, value: &str) -> Option<Point> {
        match name {
            "xshift" => Some(Point { x: length(value, POINT)? * self.scale.x, y: 0.0 }),
            "yshift" => Some(Point { x: 0.0, y: length(value, POINT)? * self.scale.y }),
            "shift" => self.vector(value.strip_prefix('(')?.strip_suffix(')')?),
            _ => Some(Point::default()),
        }
    }

    pub fn radius(&self, text: &str) -> Option<f64> {
        Some((length(text, self.unit.x)? * self.scale.x).abs())
    }

    /// `x,y` or `angle:radius`.
    pub fn vector(&self, text: &str) -> Option<Point> {
        let point = match text.split_once(':') {
            Some((angle, radius)) => polar(number(angle)?, length(radius, self.unit.x)?),
            None => {
                let (x, y) = text.split_once(',')?;
                Point { x: length(x, self.unit.x)?, y: length(y, self.unit.y)? }
            }
        };
        Some(Point { x: point.x * self.scale.x, y: point.y * self.scale.y })
    }
}

/// `2cm`, or `1cm and 2cm` with the vertical one first.
fn distances(text: &str) -> Option<Point> {
    let (y, x) = text.split_once("and").unwrap_or((text, text));
    Some(Point { x: length(x, 1.0)?, y: length(y, 1.0)? })
}

/// `above left` or `north west`, as a step of one along each axis that it names.
fn direction(name: &str) -> Option<Point> {
    name.split(' ').try_fold(Point::default(), |sum, word| match word {
        "above" | "north" => Some(Point { y: 1.0, ..sum }),
        "below" | "south" => Some(Point { y: -1.0, ..sum }),
        "left" | "west" => Some(Point { x: -1.0, ..sum }),
        "right" | "east" => Some(Point { x: 1.0, ..sum }),
        _ => None,
    })
}

pub struct Places<'p> {
    pub nodes: &'p [Node],
    pub ids: &'p FxHashMap<String, usize>,
    pub frame: Frame,
}

impl Places<'_> {
    /// What stands in a path's round brackets.
    pub fn end(&self, tokens: &[Token]) -> Result<End, Diagnostic> {
        let mut cursor = Cursor(tokens);
        let options = cursor.options()?.map(spelt).unwrap_or_default();
        let shift = options
            .split(',')
            .filter_map(|option| option.split_once('='))
            .try_fold(Point::default(), |sum, (name, value)| {
                Some(plus(sum, self.frame.shift(name.trim(), value)?))
            });
        let text = spelt(cursor.0);
        let node = self.named(&text).map(|(node, _)| node);
        let is_formula = text.contains([',', ':', '$', '|'])
            || text.starts_with("current ")
            || text.starts_with("intersection");
        if node.is_none() && !is_formula {
            let mut error = malformed(format!("no node before this one is named `{text}`"), span_of(tokens));
            if text.len() <= LONGEST_FORMULA
                && let Some(name) = nearest(&text, self.nodes.iter().map(|node| &*node.id))
            {
                error = error.hint(format!("did you mean `{name}`?"));
                error.hints.rotate_right(1);
            }
            return Err(error);
        }
        let touches = shift.is_some_and(|shift| shift.x.hypot(shift.y) <= NUDGE);
        Ok(End {
            node: node.filter(|&node| touches && !self.nodes[node].look.is_point),
            position: self.point(&text).zip(shift).map(|(point, shift)| plus(point, shift)),
        })
    }

    /// The node and the anchor in `id` or `id.anchor`.
    fn named<'t>(&self, text: &'t str) -> Option<(usize, &'t str)> {
        let whole = self.ids.get(text).map(|&node| (node, "center"));
        whole.or_else(|| {
            let (id, anchor) =
                text.split_once('.').filter(|(_, anchor)| !anchor.contains([',', '|', ':']))?;
            Some((*self.ids.get(id.trim())?, anchor.trim()))
        })
    }

    /// The node whose centre `text` names.
    pub fn centred(&self, text: &str) -> Option<usize> {
        self.named(text).filter(|(_, anchor)| *anchor == "center").map(|(node, _)| node)
    }

    fn point(&self, text: &str) -> Option<Point> {
        let text = text.trim();
        if let Some((node, anchor)) = self.named(text) {
            let Node { position, look, .. } = &self.nodes[node];
            let angle = direction(anchor).map(|step| step.y.atan2(step.x).to_degrees()).or(number(anchor));
            return Some(plus(
                (*position)?,
                angle.map_or(Point::default(), |angle| polar(angle, look.radius)),
            ));
        }
        if text.len() > LONGEST_FORMULA {
            return None;
        }
        if let Some(formula) = text.strip_prefix('$') {
            return self.formula(formula.strip_suffix('$')?);
        }
        if let Some((x, y)) = text.split_once("|-").or(text.split_once("-|").map(|(y, x)| (x, y))) {
            return Some(Point { x: self.point(x)?.x, y: self.point(y)?.y });
        }
        Some(plus(self.frame.origin?, self.frame.vector(text)?))
    }

    /// The calc library's `(a) + 2*(1,0)` and `(a)!0.5!(b)`.
    fn formula(&self, mut text: &str) -> Option<Point> {
        let mut sum = None;
        while let Some((before, rest)) = text.split_once('(') {
            let (inner, rest) = rest.split_once(')')?;
            let term = sum.and(self.frame.vector(inner)).or_else(|| self.point(inner))?;
            let (so_far, before) = (sum.unwrap_or_default(), before.trim());
            sum = Some(match before.strip_prefix('!') {
                Some(part) => {
                    let part: f64 = part.strip_suffix('!')?.trim().parse().ok()?;
                    plus(times(so_far, 1.0 - part), times(term, part))
                }
                None => plus(so_far, times(term, number(&format!("{before}1"))?)),
            });
            text = rest;
        }
        sum
    }

    /// The centre of a node that its path puts `at`, once its own keys have moved it.
    pub fn centre(mut self, mut at: Option<Point>, keys: &[Key], radius: f64) -> Option<Point> {
        self.frame.space(keys);
        let mut shift = Point::default();
        for key in keys {
            let value = key.text();
            shift = plus(shift, self.frame.shift(&key.name, &value)?);
            if key.name == "at" {
                at = self.point(value.strip_prefix('(')?.strip_suffix(')')?);
            } else if key.name == "on chain" {
                at = None;
            } else if let Some(step) = key.name.strip_suffix(" of").and_then(direction) {
                let reach = self.frame.node_distance?.y / step.x.hypot(step.y);
                at = self.point(&value).map(|other| plus(other, times(step, reach)));
            } else if let Some(step) = direction(&key.name).filter(|_| !value.is_empty()) {
                let (gap, other) = value.split_once("of").unwrap_or((&value, ""));
                let gap = if gap.trim().is_empty() { self.frame.node_distance? } else { distances(gap)? };
                let other_radius =
                    self.centred(other.trim()).map_or(0.0, |node| self.nodes[node].look.radius);
                let rims =
                    if self.frame.on_grid { 0.0 } else { (radius + other_radius) / step.x.hypot(step.y) };
                let from = if other.is_empty() { at } else { self.point(other) };
                at = from
                    .map(|from| plus(from, Point { x: step.x * (gap.x + rims), y: step.y * (gap.y + rims) }));
            }
        }
        Some(plus(at?, shift))
    }
}
