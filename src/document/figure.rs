//! A drawing as shapes and labels. What they mean is for a notation to say.
//!
//! Lengths are in points, and `y` grows downwards.

use kurbo::{Line, ParamCurveNearest, Point, Rect};

use super::geometry::{around, gap, least};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Figure {
    /// Both in the order of painting.
    pub shapes: Vec<Shape>,
    pub labels: Vec<Label>,
}

/// Every coordinate is finite.
impl Eq for Figure {}

#[derive(Clone, Debug, PartialEq)]
pub struct Shape {
    pub form: Form,
    /// Its course, in at least two points. A closed one ends where it starts.
    pub points: Vec<Point>,
    pub bounds: Rect,
    pub is_filled: bool,
    pub is_dashed: bool,
    /// Counts all that was painted before it.
    pub order: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// A circle or an upright ellipse.
    Oval,
    /// An oval whose outline is two lines.
    DoubleOval,
    /// An upright rectangle, perhaps with round corners.
    Box,
    /// Any other closed shape.
    Polygon,
    /// Straight or not.
    Line,
}

/// One line of text.
#[derive(Clone, Debug, PartialEq)]
pub struct Label {
    /// With its scripts as in LaTeX.
    pub text: String,
    pub bounds: Rect,
    /// That of its font.
    pub size: f64,
    pub order: usize,
}

impl Shape {
    pub fn is_oval(&self) -> bool {
        matches!(self.form, Form::Oval | Form::DoubleOval)
    }

    pub fn ends(&self) -> [Point; 2] {
        [self.points[0], self.points[self.points.len() - 1]]
    }

    pub fn segments(&self) -> impl Iterator<Item = Line> {
        self.points.windows(2).map(|pair| Line::new(pair[0], pair[1]))
    }

    pub fn length(&self) -> f64 {
        self.segments().map(Line::length).sum()
    }

    /// The longer side of its bounds.
    pub fn extent(&self) -> f64 {
        self.bounds.size().max_side()
    }

    /// How near its course comes to `area`.
    pub fn gap_to(&self, area: Rect) -> f64 {
        let gap = |segment: Line| {
            let places = [0.0, 1.0, segment.nearest(area.center(), 0.0).t];
            least(places.map(|t| gap(area, around(segment.p0.lerp(segment.p1, t)))))
        };
        least(self.segments().map(gap))
    }
}
