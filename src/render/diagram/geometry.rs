//! Points, boxes, outlines and curves, in pixels, with `y` growing downwards.

use std::ops::{Add, Mul, Sub};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Vector {
    pub x: f64,
    pub y: f64,
}

pub const fn vector(x: f64, y: f64) -> Vector {
    Vector { x, y }
}

impl Add for Vector {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        vector(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Vector {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        vector(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Vector {
    type Output = Self;
    fn mul(self, factor: f64) -> Self {
        vector(self.x * factor, self.y * factor)
    }
}

impl Vector {
    pub fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    pub fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    /// Rightwards, if it has no direction.
    pub fn unit(self) -> Self {
        let length = self.length();
        if length > 1e-9 { self * (1.0 / length) } else { vector(1.0, 0.0) }
    }

    /// A quarter turn to the left of one who travels along it.
    pub fn left(self) -> Self {
        vector(self.y, -self.x)
    }

    pub fn towards(self, other: Self, share: f64) -> Self {
        self + (other - self) * share
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Segment(pub Vector, pub Vector);

impl Segment {
    pub fn bounds(self) -> Rect {
        let Self(a, b) = self;
        Rect { min: vector(a.x.min(b.x), a.y.min(b.y)), max: vector(a.x.max(b.x), a.y.max(b.y)) }
    }

    pub fn length(self) -> f64 {
        (self.1 - self.0).length()
    }

    pub fn nearest(self, point: Vector) -> Vector {
        let along = self.1 - self.0;
        self.0 + along * ((point - self.0).dot(along) / along.dot(along).max(1e-9)).clamp(0.0, 1.0)
    }

    pub fn crosses(self, other: Self) -> bool {
        self.separates(other.0, other.1) && other.separates(self.0, self.1)
    }

    fn separates(self, a: Vector, b: Vector) -> bool {
        let normal = (self.1 - self.0).left();
        (normal.dot(a - self.0) > 0.0) != (normal.dot(b - self.0) > 0.0)
    }

    pub fn enters(self, rect: Rect) -> bool {
        let Rect { min, max } = rect;
        self.bounds().meets(rect)
            && (self.separates(min, max) || self.separates(vector(min.x, max.y), vector(max.x, min.y)))
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Rect {
    pub min: Vector,
    pub max: Vector,
}

impl Rect {
    pub fn around(centre: Vector, size: Vector) -> Self {
        Self { min: centre - size * 0.5, max: centre + size * 0.5 }
    }

    pub fn enclosing(points: impl IntoIterator<Item = Vector>) -> Self {
        let nothing = Self { min: vector(f64::MAX, f64::MAX), max: vector(f64::MIN, f64::MIN) };
        points.into_iter().fold(nothing, |Self { min, max }, Vector { x, y }| Self {
            min: vector(min.x.min(x), min.y.min(y)),
            max: vector(max.x.max(x), max.y.max(y)),
        })
    }

    pub fn centre(self) -> Vector {
        self.min.towards(self.max, 0.5)
    }

    pub fn size(self) -> Vector {
        self.max - self.min
    }

    pub fn grown(self, margin: f64) -> Self {
        Self { min: self.min - vector(margin, margin), max: self.max + vector(margin, margin) }
    }

    pub fn meets(self, other: Self) -> bool {
        self.min.x <= other.max.x
            && other.min.x <= self.max.x
            && self.min.y <= other.max.y
            && other.min.y <= self.max.y
    }
}

/// A circle, pulled apart sideways by `stretch` each way to hold a long name.
#[derive(Clone, Copy, Debug)]
pub struct Outline {
    pub centre: Vector,
    pub radius: f64,
    pub stretch: f64,
}

impl Outline {
    pub fn size(self) -> Vector {
        vector(self.radius + self.stretch, self.radius) * 2.0
    }

    pub fn bounds(self) -> Rect {
        Rect::around(self.centre, self.size())
    }

    /// From the rim; negative inside.
    pub fn distance(self, point: Vector) -> f64 {
        self.distance_to_box(point, Vector::default())
    }

    pub fn distance_to_box(self, centre: Vector, size: Vector) -> f64 {
        let apart = centre - self.centre;
        let x = apart.x.abs() - self.stretch - size.x / 2.0;
        vector(x.max(0.0), (apart.y.abs() - size.y / 2.0).max(0.0)).length() - self.radius
    }

    pub fn gap(self, other: Self) -> f64 {
        self.distance_to_box(other.centre, vector(other.stretch * 2.0, 0.0)) - other.radius
    }

    /// The centre of the end that faces `direction`; the middle, for straight up or down.
    pub fn hub(self, direction: Vector) -> Vector {
        self.centre + vector(self.stretch * (direction.x * 2.0).clamp(-1.0, 1.0), 0.0)
    }
}

/// A cubic Bézier curve.
#[derive(Clone, Copy, Debug)]
pub struct Curve(pub [Vector; 4]);

impl Curve {
    fn blossom(self, r: f64, s: f64, t: f64) -> Vector {
        let [a, b, c, d] = self.0;
        let (a, b, c) = (a.towards(b, r), b.towards(c, r), c.towards(d, r));
        a.towards(b, s).towards(b.towards(c, s), t)
    }

    pub fn at(self, t: f64) -> Vector {
        self.blossom(t, t, t)
    }

    pub fn direction(self, t: f64) -> Vector {
        (self.blossom(t, t, 1.0) - self.blossom(t, t, 0.0)).unit()
    }

    pub fn part(self, from: f64, to: f64) -> Self {
        Self([self.at(from), self.blossom(from, from, to), self.blossom(from, to, to), self.at(to)])
    }

    /// Where it leaves a region on the way from the parameter `inside` to `outside`.
    pub fn exit(self, mut inside: f64, mut outside: f64, holds: impl Fn(Vector) -> bool) -> f64 {
        for _ in 0..10 {
            let middle = (inside + outside) / 2.0;
            if holds(self.at(middle)) { inside = middle } else { outside = middle }
        }
        (inside + outside) / 2.0
    }
}
