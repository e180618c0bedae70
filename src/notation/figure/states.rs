//! Which ovals of a figure are states, and which are their rings.

use kurbo::{Point, Rect};

use crate::document::figure::{Figure, Form, Label, Shape};
use crate::document::geometry::median;

pub struct State {
    /// Those of its outermost ring.
    pub bounds: Rect,
    pub name: String,
    pub is_accepting: bool,
}

impl State {
    pub fn radius(&self) -> f64 {
        self.bounds.size().min_side() / 2.0
    }

    /// In a crowded drawing, the label of an arrow may lie across its rim.
    pub fn is_named_by(&self, label: &Label) -> bool {
        let (centre, own) = (label.bounds.center(), self.bounds.center());
        self.gap(centre) < 0.0 && (centre.x - own.x).abs() < 0.25 * self.bounds.width()
    }

    /// How far `point` lies outside its rim. Within it, this is negative.
    pub fn gap(&self, point: Point) -> f64 {
        let (offset, size) = (point - self.bounds.center(), self.bounds.size());
        let radii = 2.0 * ((offset.x / size.width).powi(2) + (offset.y / size.height).powi(2)).sqrt();
        if radii > 0.0 { offset.length() * (1.0 - 1.0 / radii) } else { -self.radius() }
    }
}

/// The states in the order of painting, and the ovals that lie across one.
pub fn find(figure: &Figure) -> (Vec<State>, Vec<&Shape>) {
    let mut ovals = Vec::from_iter(figure.shapes.iter().filter(|shape| shape.is_oval()));
    let largest = ovals.iter().map(|oval| oval.bounds.size().min_side()).fold(0.0, f64::max);
    let font = median(figure.labels.iter().map(|label| label.size)).unwrap_or(largest);
    // A dot is where a start arrow comes from.
    ovals.retain(|oval| oval.extent() > (0.4 * largest).min(0.8 * font));
    // An outline counts before a shadow.
    ovals.sort_by(|one, other| {
        one.is_filled.cmp(&other.is_filled).then(other.extent().total_cmp(&one.extent()))
    });
    let is_on =
        |inner: Rect, outer: Rect| inner.center().distance(outer.center()) < 0.12 * outer.size().min_side();
    let is_frame = |oval: &Shape| {
        ovals
            .iter()
            .any(|inner| oval.bounds.contains_rect(inner.bounds) && inner.extent() < 0.55 * oval.extent())
    };
    let (mut states, mut strays) = (Vec::<(&Shape, State)>::new(), Vec::new());
    for &oval in ovals.iter().filter(|oval| !is_frame(oval)) {
        let is_double = oval.form == Form::DoubleOval;
        match states.iter_mut().find(|(_, state)| state.gap(oval.bounds.center()) < 0.0) {
            Some((outer, _)) if outer.is_filled => {}
            Some((outer, state)) if is_on(oval.bounds, outer.bounds) => {
                // The fill of a state may stop a little short of its outline.
                let most = if oval.is_filled { 0.92 } else { 0.98 };
                state.is_accepting |= is_double || oval.extent() < most * outer.extent();
            }
            Some(_) => strays.extend((!oval.is_filled).then_some(oval)),
            None => states
                .push((oval, State { bounds: oval.bounds, name: String::new(), is_accepting: is_double })),
        }
    }
    states.sort_by_key(|(oval, _)| oval.order);
    (states.into_iter().map(|(_, state)| state).collect(), strays)
}
