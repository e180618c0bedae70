//! Keeps what can be seen of all that is painted on a page.

use kurbo::{Affine, BezPath, Point, Rect, Shape as _, Vec2};

use super::shapes;
use crate::document::doubts::Look;
use crate::document::figure::{Form, Shape};
use crate::document::geometry::around;
use crate::limits::{Budget, Exceeded};

/// Red, green, blue and opacity, each from 0 to 1.
pub type Colour = [f32; 4];

const PAPER: Colour = [1.0; 4];
/// In points. Smaller text is a speck, and a thinner stroke hides none.
const LEAST_SIZE: f64 = 1.5;
/// What a glyph or a path counts against the `steps` limit, for the memory that it takes.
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

    pub fn doubt(&mut self, look: Look) {
        self.look = self.look.max(look);
    }
}

#[derive(Clone, Copy)]
pub struct Pen {
    pub colour: Colour,
    pub width: f64,
    pub is_dashed: bool,
}

/// A picture made of pixels, or a mark that the file does not draw.
#[derive(Clone, Copy)]
pub struct Patch {
    pub bounds: Rect,
    pub order: usize,
}

struct Area {
    outline: BezPath,
    bounds: Rect,
}

impl Area {
    /// What two of its outlines enclose is a hole.
    fn holds(&self, place: Point, budget: &Budget) -> bool {
        let is_near = self.bounds.contains(place);
        budget.charge(if is_near { self.outline.elements().len() } else { 1 });
        is_near && self.outline.winding(place) % 2 != 0
    }
}

/// Lengths are in points, from the top left corner.
pub struct Canvas {
    pub bounds: Rect,
    pub glyphs: Vec<Glyph>,
    pub shapes: Vec<Shape>,
    pub patches: Vec<Patch>,
    /// Only what is within them all shows. The bounds of each lie within those of the one before.
    clips: Vec<Area>,
    /// Filled areas, on which later marks may or may not show. A picture has no one colour.
    grounds: Vec<(Area, Option<Colour>)>,
    last_stroke: Option<(Rect, Pen)>,
    painted: usize,
}

fn stands_out(colour: Colour, ground: Colour) -> bool {
    const LEAST_CONTRAST: f32 = 0.08;
    (0..3).any(|part| (colour[part] - ground[part]).abs() * colour[3] > LEAST_CONTRAST)
}

impl Canvas {
    pub fn new(bounds: Rect) -> Self {
        let (glyphs, shapes, patches, clips, grounds) = Default::default();
        Self { bounds, glyphs, shapes, patches, clips, grounds, last_stroke: None, painted: 0 }
    }

    fn next(&mut self) -> usize {
        self.painted += 1;
        self.painted
    }

    fn window(&self) -> Rect {
        self.clips.last().map_or(self.bounds, |clip| clip.bounds)
    }

    fn area(&self, outline: &BezPath) -> Area {
        Area { outline: outline.clone(), bounds: outline.bounding_box().intersect(self.window()) }
    }

    pub fn push_clip(&mut self, outline: &BezPath) {
        self.clips.push(self.area(outline));
    }

    pub fn pop_clip(&mut self) {
        self.clips.pop();
    }

    fn shows(&self, colour: Colour, place: Point, budget: &Budget) -> bool {
        // Past the limit the page is given up, so any ground will do.
        match self.grounds.iter().rfind(|(area, _)| area.holds(place, budget) || budget.is_spent()) {
            Some((_, None)) => colour[3] > 0.0,
            Some((_, Some(ground))) => stands_out(colour, *ground),
            None => stands_out(colour, PAPER),
        }
    }

    /// `place` takes a glyph one unit high, with `y` growing upwards, to the page.
    pub fn write(
        &mut self,
        letter: Letter,
        place: Affine,
        colour: Colour,
        budget: &mut Budget,
    ) -> Result<(), Exceeded> {
        budget.spend(STEPS_PER_MARK)?;
        let ([a, b, c, d, x, y], Letter { character, advance, weight, look }) = (place.as_coeffs(), letter);
        let (along, origin) = (Vec2::new(a, b), Point::new(x, y));
        let direction = along.normalize();
        let (size, advance) = (direction.cross(Vec2::new(c, d)).abs(), advance * along.length());
        let glyph = Glyph { character, origin, direction, advance, size, weight, look, order: self.next() };
        let is_within = self.bounds.contains(glyph.centre())
            && self.clips.iter().all(|clip| clip.holds(glyph.centre(), budget));
        if !is_within {
            let line = self
                .glyphs
                .last_mut()
                .filter(|last| (last.origin + last.direction * last.advance).distance(origin) < 0.7 * size);
            line.into_iter().for_each(|last| last.doubt(Look::Cut));
        } else if size >= LEAST_SIZE && self.shows(colour, glyph.centre(), budget) {
            self.glyphs.push(glyph);
        }
        Ok(())
    }

    pub fn fill(&mut self, path: &BezPath, colour: Colour, budget: &mut Budget) -> Result<(), Exceeded> {
        let (order, area) = (self.next(), self.area(path));
        let mut shown = shapes::filled(self.courses(path, budget)?, order);
        // An arrowhead counts even on another of its own colour, since two arrows may end in one place.
        shown.retain(|shape| stands_out(colour, PAPER) || self.shows(colour, shape.bounds.center(), budget));
        if colour[3] > 0.9 && area.bounds.size().min_side() > 2.0 * LEAST_SIZE {
            self.cover(area, Some(colour), budget)?;
        }
        self.shapes.extend(shown);
        Ok(())
    }

    pub fn stroke(&mut self, path: &BezPath, pen: Pen, budget: &mut Budget) -> Result<(), Exceeded> {
        let (courses, bounds, order) = (self.courses(path, budget)?, path.bounding_box(), self.next());
        // TikZ doubles a line by painting a thinner and lighter one along its middle.
        let lightness = |pen: Pen| pen.colour[..3].iter().sum::<f32>();
        if let Some((under, outer)) = self.last_stroke.replace((bounds, pen))
            && under == bounds
            && outer.width > pen.width
            && lightness(outer) < lightness(pen)
        {
            self.shapes
                .last_mut()
                .filter(|last| last.is_oval())
                .into_iter()
                .for_each(|oval| oval.form = Form::DoubleOval);
            return Ok(());
        }
        for shape in courses.into_iter().map(|course| shapes::stroked(course, pen.is_dashed, order)) {
            self.paint_over(&shape, pen, budget)?;
            if !stands_out(pen.colour, PAPER) && !self.shows(pen.colour, shape.points[0], budget) {
                continue;
            }
            let is_its_fill =
                |last: &&mut Shape| last.is_filled && last.bounds == shape.bounds && last.order + 1 == order;
            match self.shapes.last_mut().filter(is_its_fill) {
                Some(last) => last.is_filled = last.form == Form::Polygon,
                None => self.shapes.push(shape),
            }
        }
        Ok(())
    }

    /// A broad stroke hides text, and a white one rubs out the shape that it traces.
    fn paint_over(&mut self, stroke: &Shape, pen: Pen, budget: &mut Budget) -> Result<(), Exceeded> {
        if pen.colour[3] > 0.9 && pen.width > 2.0 * LEAST_SIZE {
            budget.spend(self.glyphs.len().saturating_mul(stroke.points.len()) / 4)?;
            let under = self
                .glyphs
                .iter_mut()
                .filter(|glyph| stroke.gap_to(around(glyph.centre())) < pen.width / 2.0);
            under.for_each(|glyph| glyph.doubt(Look::Inked));
        }
        if pen.colour == PAPER {
            budget.spend(self.shapes.len())?;
            let is_traced = |shape: &Shape| {
                stroke.bounds.inflate(pen.width / 2.0, pen.width / 2.0).contains_rect(shape.bounds)
                    && shape.points.iter().all(|point| {
                        budget.charge(stroke.points.len());
                        !budget.is_spent() && stroke.gap_to(around(*point)) < pen.width / 2.0
                    })
            };
            self.shapes.retain(|shape| !is_traced(shape));
        }
        Ok(())
    }

    pub fn paste(&mut self, bounds: Rect, is_opaque: bool, budget: &mut Budget) -> Result<(), Exceeded> {
        let (bounds, order) = (bounds.intersect(self.window()), self.next());
        budget.spend(STEPS_PER_MARK)?;
        if !(bounds.is_finite() && bounds.area() > 0.0) {
            return Ok(());
        }
        if is_opaque {
            self.cover(self.area(&bounds.to_path(0.0)), None, budget)?;
        }
        self.patches.push(Patch { bounds, order });
        Ok(())
    }

    /// The parts of `path` that lie on the page, as straight pieces.
    fn courses(&self, path: &BezPath, budget: &mut Budget) -> Result<Vec<Vec<Point>>, Exceeded> {
        budget.spend(STEPS_PER_MARK + path.elements().len())?;
        // Flattening takes longer the larger a curve is.
        let reach = self.bounds.inflate(self.bounds.width(), self.bounds.height());
        if !path.is_finite() || !reach.contains_rect(path.control_box()) {
            return Ok(Vec::new());
        }
        let mut courses = shapes::flattened(path, budget)?;
        courses.retain(|course| shapes::bounds(course).overlaps(self.window()));
        Ok(courses)
    }

    /// Takes away what `area` hides.
    fn cover(&mut self, area: Area, colour: Option<Colour>, budget: &mut Budget) -> Result<(), Exceeded> {
        budget.spend(self.shapes.len() + self.patches.len())?;
        // Past the limit the page is given up, so nothing more is tested.
        let hides = |point: &Point| !budget.is_spent() && area.holds(*point, budget);
        let encloses = |bounds: Rect| area.bounds.contains_rect(bounds.inflate(0.5, 0.5));
        self.glyphs.retain(|glyph| !hides(&glyph.centre()));
        self.shapes.retain(|shape| !(encloses(shape.bounds) && shape.points.iter().all(hides)));
        self.patches
            .retain(|patch| !(area.bounds.contains_rect(patch.bounds) && hides(&patch.bounds.center())));
        self.grounds.push((area, colour));
        budget.spend(1)
    }
}
