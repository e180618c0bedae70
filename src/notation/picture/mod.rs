//! What a picture shows, before any of it is taken for a state or a move.

pub mod automaton;

use crate::diagnostic::{Code, Diagnostic, Span};
use crate::language::Point;
use crate::text::{Sense, lexicon};

/// How to draw these in the format that a picture came from.
#[derive(Clone, Copy)]
pub struct Remedies {
    pub start: &'static str,
    pub arrow: &'static str,
}

#[derive(Default)]
pub struct Picture {
    pub nodes: Vec<Node>,
    pub strokes: Vec<Stroke>,
    pub heads: Vec<Head>,
}

/// A node that is not a stroke's label, or a circle drawn as a path.
#[derive(Default)]
pub struct Node {
    pub id: String,
    pub text: String,
    pub look: Look,
    /// In centimetres, with `y` growing upwards, as everywhere in a picture.
    pub position: Option<Point>,
    /// It is put with `at` or by a path, rather than left where it falls.
    pub is_placed: bool,
    /// The node on whose centre it is put.
    pub over: Option<usize>,
    pub strokes_before: usize,
    pub span: Span,
}

#[derive(Clone, Default)]
pub struct Look {
    /// It has the style `state`.
    pub is_state: bool,
    pub is_initial: bool,
    pub is_accepting: bool,
    pub is_round: bool,
    /// `None` where no option says whether it has a border.
    pub is_drawn: Option<bool>,
    pub is_filled: bool,
    /// A `\coordinate`, through which a stroke runs on.
    pub is_point: bool,
    /// A `circle` in a path.
    pub is_bare_circle: bool,
    /// It is fitted around other nodes.
    pub is_frame: bool,
    pub radius: f64,
    /// Styles that neither TikZ nor the text defines.
    pub unknown_styles: Vec<String>,
    /// Styles of the author's, defined or not, whose names speak of a start or of acceptance.
    pub start_style: Option<String>,
    pub accepting_style: Option<String>,
}

impl Look {
    /// It shows as a state, with or without arrows.
    pub fn is_outlined(&self) -> bool {
        let shows = if self.is_state {
            self.is_filled || self.is_drawn != Some(false)
        } else {
            self.is_round && self.is_drawn == Some(true)
        };
        shows && !self.is_frame
    }

    pub fn is_marked(&self) -> bool {
        self.is_initial || self.is_accepting
    }
}

/// A line from one node or free end to the next, however it bends.
pub struct Stroke {
    pub from: End,
    pub to: End,
    pub labels: Vec<Caption>,
    pub pen: Pen,
    pub span: Span,
}

impl Stroke {
    /// It has no label, or only "start".
    pub fn reads_nothing(&self) -> bool {
        self.labels.iter().flat_map(|label| &label.lines).all(|line| says_start(line))
    }
}

/// Whether `text` says "start", in any of the known languages.
pub fn says_start(text: &str) -> bool {
    text.split(|c: char| !c.is_alphabetic()).any(|word| lexicon::means(word, Sense::Start))
}

#[derive(Clone, Copy, Default)]
pub struct End {
    pub node: Option<usize>,
    pub position: Option<Point>,
}

pub struct Caption {
    pub lines: Vec<String>,
    pub span: Span,
}

#[derive(Clone, Copy, Default)]
pub struct Pen {
    pub is_drawn: bool,
    /// `None` where no option says, since the preamble may.
    pub tips: Option<Tips>,
    pub is_closed: bool,
    pub is_decorated: bool,
    pub decorates_as_brace: bool,
    pub is_dashed: bool,
}

impl Pen {
    pub fn is_ornament(&self) -> bool {
        self.is_closed || self.is_decorated && self.decorates_as_brace
    }
}

#[derive(Clone, Copy, PartialEq)]
pub struct Tips {
    pub backward: bool,
    pub forward: bool,
}

impl Tips {
    pub const FORWARD: Self = Self { backward: false, forward: true };
}

/// An arrowhead drawn as a filled triangle.
pub struct Head {
    pub tip: Point,
    pub strokes_before: usize,
    pub span: Span,
}

pub fn distance(a: Point, b: Point) -> f64 {
    (a.x - b.x).hypot(a.y - b.y)
}

pub fn plus(a: Point, b: Point) -> Point {
    Point { x: a.x + b.x, y: a.y + b.y }
}

pub fn times(a: Point, factor: f64) -> Point {
    Point { x: a.x * factor, y: a.y * factor }
}

pub fn polar(degrees: f64, radius: f64) -> Point {
    let (sine, cosine) = degrees.to_radians().sin_cos();
    Point { x: radius * cosine, y: radius * sine }
}

/// Something that is shown, and may be a part of the machine, but cannot be read with certainty.
pub fn unclear(cause: impl Into<String>, span: Span, remedy: &str) -> Diagnostic {
    Diagnostic::error(Code::UnclearDrawing, cause).at(span).hint(remedy)
}
