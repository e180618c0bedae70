//! Tells what shape a path has.

use kurbo::{BezPath, PathEl, Point, Rect};

use crate::document::figure::{Form, Shape};
use crate::document::geometry::{around, hull, sort_along};
use crate::limits::{Budget, Exceeded};

/// How far, in points, a straight piece may stray from its curve.
const TOLERANCE: f64 = 0.05;
/// A filled shape that is thinner than this, in points, is a line.
const THIN: f64 = 2.5;

/// Each part of `path`, as at least two different points.
pub fn flattened(path: &BezPath, budget: &mut Budget) -> Result<Vec<Vec<Point>>, Exceeded> {
    let mut courses: Vec<Vec<Point>> = Vec::new();
    kurbo::flatten(path, TOLERANCE, |element| {
        budget.charge(8);
        match (element, courses.last_mut()) {
            _ if budget.is_spent() => {}
            (PathEl::MoveTo(start), _) => courses.push(vec![start]),
            (PathEl::LineTo(next), Some(course)) => course.push(next),
            (PathEl::ClosePath, Some(course)) => course.push(course[0]),
            _ => {}
        }
    });
    budget.spend(1)?;
    courses.iter_mut().for_each(|course| course.dedup_by(|next, last| next.distance(*last) < 0.01));
    courses.retain(|course| course.len() > 1);
    Ok(courses)
}

pub fn bounds(points: &[Point]) -> Rect {
    hull(points.iter().copied().map(around))
}

pub fn stroked(mut points: Vec<Point>, is_dashed: bool, order: usize) -> Shape {
    // A polygon with two corners is a line.
    if let [start, _, end] = points[..]
        && start == end
    {
        points.pop();
    }
    let bounds = bounds(&points);
    let mut shape = Shape { form: Form::Line, points, bounds, is_filled: false, is_dashed, order };
    let [start, end] = shape.ends();
    if start.distance(end) < 0.02 * shape.extent() {
        shape.form = closed_form(&shape);
    }
    shape
}

/// The shapes that one filled path shows. What lies between two ovals is an outline, and Word draws a double one so.
pub fn filled(courses: Vec<Vec<Point>>, order: usize) -> Vec<Shape> {
    let mut shapes = Vec::from_iter(courses.into_iter().filter_map(|course| filled_part(course, order)));
    let all = hull(shapes.iter().map(|shape| shape.bounds));
    if shapes.len() > 1
        && shapes.iter().all(|ring| ring.is_oval() && ring.bounds.center().distance(all.center()) < 1.0)
    {
        let form = if shapes.len() > 2 { Form::DoubleOval } else { Form::Oval };
        sort_along(&mut shapes, |ring| -ring.extent());
        shapes.truncate(1);
        (shapes[0].form, shapes[0].is_filled) = (form, false);
    }
    shapes
}

/// Rules, and all of Word's arrows, are thin filled shapes. They become the lines that they look like.
fn filled_part(mut points: Vec<Point>, order: usize) -> Option<Shape> {
    points.push(points[0]);
    points.dedup();
    (points.len() > 3).then_some(())?;
    let mut shape = Shape { is_filled: true, ..stroked(points, false, order) };
    let (Rect { x0, y0, x1, y1 }, centre) = (shape.bounds, shape.bounds.center());
    let thickness = 2.0 * area(&shape) / shape.length();
    let (least, most) = (shape.bounds.size().min_side(), shape.extent());
    let course = if least < THIN && most > 3.0 * least {
        if x1 - x0 > y1 - y0 { [(x0, centre.y), (x1, centre.y)] } else { [(centre.x, y0), (centre.x, y1)] }
            .map(Point::from)
            .into()
    } else if thickness < THIN && most > 12.0_f64.max(12.0 * thickness) && shape.form == Form::Polygon {
        one_side(&shape)
    } else {
        return (least > 0.0).then_some(shape);
    };
    shape = Shape { form: Form::Line, bounds: bounds(&course), points: course, is_filled: false, ..shape };
    Some(shape)
}

/// The first half of the outline of a thin shape, which starts at one of its ends.
fn one_side(shape: &Shape) -> Vec<Point> {
    let mut left = shape.length() / 2.0;
    let mut course = vec![shape.points[0]];
    for segment in shape.segments() {
        // The cap across an end would turn the line aside.
        if left > THIN && segment.length() > 0.0 {
            course.push(segment.p0.lerp(segment.p1, (left / segment.length()).min(1.0)));
        }
        left -= segment.length();
    }
    course
}

fn area(shape: &Shape) -> f64 {
    shape.segments().map(|segment| segment.p0.to_vec2().cross(segment.p1.to_vec2())).sum::<f64>().abs() / 2.0
}

fn closed_form(shape: &Shape) -> Form {
    let (centre, size) = (shape.bounds.center(), shape.bounds.size());
    let is_on_ellipse = |point: Point| {
        let (x, y) = ((point.x - centre.x) / size.width, (point.y - centre.y) / size.height);
        (2.0 * (x * x + y * y).sqrt() - 1.0).abs() < 0.07
    };
    if shape.segments().all(|segment| is_on_ellipse(segment.p0) && is_on_ellipse(segment.midpoint())) {
        Form::Oval
    } else if area(shape) > 0.86 * shape.bounds.area() {
        Form::Box
    } else {
        Form::Polygon
    }
}

/// The level and upright pieces of a frame or a rule; `None` for a shape that is anything more.
pub fn rules(shape: &Shape) -> Option<Vec<Rect>> {
    let pieces = shape.segments().map(|segment| Rect::from_points(segment.p0, segment.p1));
    let straight = Vec::from_iter(pieces.filter(|piece| {
        piece.size().min_side() < 0.3 && piece.size().max_side() > 30.0 * piece.size().min_side()
    }));
    let length: f64 = straight.iter().map(|piece| piece.size().max_side()).sum();
    match shape.form {
        Form::Box if shape.is_filled => Some(Vec::new()),
        Form::Box => Some(straight),
        _ => (length > 0.85 * shape.length()).then_some(straight),
    }
}
