//! Small measures of rectangles and of lists of lengths.

use kurbo::{Point, Rect};

/// The rectangle that is only this point.
pub fn around(point: Point) -> Rect {
    Rect::from_points(point, point)
}

/// Zero where they touch or overlap.
pub fn gap(one: Rect, other: Rect) -> f64 {
    let across = (one.x0 - other.x1).max(other.x0 - one.x1).max(0.0);
    let down = (one.y0 - other.y1).max(other.y0 - one.y1).max(0.0);
    (across * across + down * down).sqrt()
}

pub fn least(values: impl IntoIterator<Item = f64>) -> f64 {
    values.into_iter().fold(f64::INFINITY, f64::min)
}

/// The value that this share of all lies below.
pub fn quantile(values: impl IntoIterator<Item = f64>, share: f64) -> Option<f64> {
    let mut values = Vec::from_iter(values);
    let place = (values.len() as f64 * share) as usize;
    (place < values.len()).then(|| *values.select_nth_unstable_by(place, f64::total_cmp).1)
}

pub fn median(values: impl IntoIterator<Item = f64>) -> Option<f64> {
    quantile(values, 0.5)
}

/// A stable sort, from the least length. Sorting by a whole number lets all callers share one copy of the algorithm.
pub fn sort_along<T>(items: &mut [T], length: impl Fn(&T) -> f64) {
    items.sort_by_cached_key(|item| {
        let (bits, sign) = (length(item).to_bits(), 1 << 63);
        if bits & sign == 0 { bits | sign } else { !bits }
    });
}

/// The least rectangle around them all.
pub fn hull(areas: impl IntoIterator<Item = Rect>) -> Rect {
    areas.into_iter().reduce(|all, area| all.union(area)).unwrap_or_default()
}
