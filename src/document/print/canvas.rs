//! Keeps what can be seen of all that is painted on a page.

use kurbo::{Affine, BezPath, Point, Rect, Shape as _, Vec2};

use super::shapes;
use crate::document::doubts::Look;
use crate::document::figure::{Form, Shape, around};
use crate::limits::{Budget, Exceeded};

/// Red, green, blue and opacity, each from 0 to 1.
pub type Colour = [f32; 4];

const PAPER: Colour = [1.0; 4];
/// In points. Smaller text is a speck.
const LEAST_SIZE: f64 = 1.5;
/// What a glyph or a point of a path counts against the `steps` limit, for the memory that it takes.
const STEPS_PER_MARK: usize = 20;

/// A glyph before it has a place. Its lengths are in font sizes.
#[derive(Clone, Copy)]
pub struct Letter {
    pub character: char,
    pub advance: f64,
    /// How thick its strokes are.
    pub weight: f64,
    pub look: Look,
}

#[derive(Clone, Copy, Debug)]
pub struct Glyph {
    pub character: char,
    /// On the baseline.
    pub origin: Point,
    /// Along the baseline, of length 1.
    pub direction: Vec2,
    pub advance: f64,
    pub size: f64,
    pub weight: f64,
    pub look: Look,
    pub order: usize,
}

impl Glyph {
    pub fn centre(&self) -> Point {
        self.origin + self.direction * self.advance / 2.0 - self.direction.turn_90() * 0.3 * self.size
    }
}

/// A picture made of pixels, or a mark that the file does not draw.
#[derive(Clone, Copy)]
pub struct Patch {
    pub bounds: Rect,
    pub order: usize,
}

/// A filled area, on which later marks may or may not show. A picture has no one colour.
struct Ground {
    outline: BezPath,
    bounds: Rect,
    colour: Option<Colour>,
}

impl Ground {
    /// What two of its outlines enclose is a hole.
    fn holds(&self, place: Point) -> bool {
        self.bounds.contains(place) && self.outline.winding(place) % 2 != 0
    }
}

/// Lengths are in points, from the top left corner.
pub struct Canvas {
    pub bounds: Rect,
    pub glyphs: Vec<Glyph>,
    pub shapes: Vec<Shape>,
    pub patches: Vec<Patch>,
    /// Nothing outside it shows.
    pub clip: Rect,
    grounds: Vec<Ground>,
    /// The bounds, the width and the colour of the last stroke.
    last_stroke: Option<(Rect, f64, Colour)>,
    painted: usize,
}

fn stands_out(colour: Colour, ground: Colour) -> bool {
    const LEAST_CONTRAST: f32 = 0.08;
    (0..3).any(|part| (colour[part] - ground[part]).abs() * colour[3] > LEAST_CONTRAST)
}

impl Canvas {
    pub fn new(bounds: Rect) -> Self {
        let (glyphs, shapes, patches, grounds) = Default::default();
        Self { bounds, glyphs, shapes, patches, clip: bounds, grounds, last_stroke: None, painted: 0 }
    }

    fn next(&mut self) -> usize {
        self.painted += 1;
        self.painted
    }

    fn shows(&self, colour: Colour, place: Point) -> bool {
        let ground = self.grounds.iter().rfind(|each| each.holds(place));
        ground
            .map_or(Some(PAPER), |ground| ground.colour)
            .map_or(colour[3] > 0.0, |ground| stands_out(colour, ground))
    }

    /// `place` takes a glyph one unit high, with `y` growing upwards, to the page.
    pub fn write(
        &mut self,
        Letter { character, advance, weight, look }: Letter,
        place: Affine,
        colour: Colour,
        budget: &mut Budget,
    ) -> Result<(), Exceeded> {
        budget.spend(STEPS_PER_MARK + self.grounds.len() / 4)?;
        let [a, b, c, d, x, y] = place.as_coeffs();
        let along = Vec2::new(a, b);
        let direction = along.normalize();
        let (size, advance) = (direction.cross(Vec2::new(c, d)).abs(), advance * along.length());
        let glyph = Glyph {
            character,
            origin: Point::new(x, y),
            direction,
            advance,
            size,
            weight,
            look,
            order: self.next(),
        };
        if size >= LEAST_SIZE && self.clip.contains(glyph.centre()) && self.shows(colour, glyph.centre()) {
            self.glyphs.push(glyph);
        }
        Ok(())
    }

    pub fn fill(&mut self, path: &BezPath, colour: Colour, budget: &mut Budget) -> Result<(), Exceeded> {
        let courses = self.courses(path, budget)?;
        let bounds = path.bounding_box().intersect(self.clip);
        let mut shown = shapes::filled(courses, self.painted + 1);
        // Two arrows may end in one head.
        shown.retain(|shape| stands_out(colour, PAPER) || self.shows(colour, shape.bounds.center()));
        if colour[3] > 0.9 && bounds.size().min_side() > 2.0 * LEAST_SIZE {
            self.cover(Ground { outline: path.clone(), bounds, colour: Some(colour) }, budget)?;
        }
        self.next();
        self.shapes.extend(shown);
        Ok(())
    }

    pub fn stroke(
        &mut self,
        path: &BezPath,
        (width, is_dashed): (f64, bool),
        colour: Colour,
        budget: &mut Budget,
    ) -> Result<(), Exceeded> {
        let (courses, bounds, order) = (self.courses(path, budget)?, path.bounding_box(), self.next());
        // TikZ doubles a line by painting a thinner one along its middle.
        let last = self.last_stroke.replace((bounds, width, colour));
        if last.is_some_and(|last| last.0 == bounds && last.1 > width && last.2 != colour) {
            self.shapes.last_mut().filter(|last| last.is_oval()).into_iter().for_each(|oval| {
                oval.form = Form::DoubleOval;
            });
            return Ok(());
        }
        for shape in courses.into_iter().map(|course| shapes::stroked(course, is_dashed, order)) {
            let is_fill =
                |last: &Shape| last.is_filled && last.bounds == shape.bounds && last.order + 1 == order;
            if !stands_out(colour, PAPER) && !self.shows(colour, shape.points[0]) {
                continue;
            }
            match self.shapes.last_mut().filter(|last| is_fill(last) && last.form != Form::Line) {
                Some(last) => last.is_filled = last.form == Form::Polygon,
                None => self.shapes.push(shape),
            }
        }
        Ok(())
    }

    pub fn paste(&mut self, bounds: Rect, is_opaque: bool, budget: &mut Budget) -> Result<(), Exceeded> {
        let (bounds, order) = (bounds.intersect(self.clip), self.next());
        budget.spend(STEPS_PER_MARK)?;
        if !(bounds.is_finite() && bounds.area() > 0.0) {
            return Ok(());
        }
        if is_opaque {
            self.cover(Ground { outline: bounds.to_path(0.0), bounds, colour: None }, budget)?;
        }
        self.patches.push(Patch { bounds, order });
        Ok(())
    }

    /// The parts of `path` that lie on the page, as straight pieces.
    fn courses(&self, path: &BezPath, budget: &mut Budget) -> Result<Vec<Vec<Point>>, Exceeded> {
        // Flattening takes longer the larger a curve is.
        let reach = self.bounds.inflate(self.bounds.width(), self.bounds.height());
        if !path.is_finite() || !reach.contains_rect(path.control_box()) {
            return Ok(Vec::new());
        }
        let mut courses = shapes::flattened(path, budget)?;
        budget.spend(STEPS_PER_MARK + courses.len() * self.grounds.len() / 4)?;
        courses.retain(|course| shapes::bounds(course).overlaps(self.clip));
        Ok(courses)
    }

    /// Takes away what `ground` hides.
    fn cover(&mut self, ground: Ground, budget: &mut Budget) -> Result<(), Exceeded> {
        budget.spend((self.glyphs.len() + self.shapes.len() + self.patches.len()) / 4)?;
        let hides = |area: Rect| {
            let corners = [(area.x0, area.y0), (area.x0, area.y1), (area.x1, area.y0), (area.x1, area.y1)];
            ground.bounds.contains_rect(area)
                && corners.into_iter().all(|corner| ground.holds(corner.into()))
                && ground.holds(area.center())
        };
        self.glyphs.retain(|glyph| !hides(around(glyph.centre())));
        self.shapes.retain(|shape| !hides(shape.bounds.inflate(0.5, 0.5)));
        self.patches.retain(|patch| !hides(patch.bounds));
        self.grounds.push(ground);
        Ok(())
    }
}
