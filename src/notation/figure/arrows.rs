//! Gives each line of a figure its heads, and the states at its ends.

use kurbo::{Point, Vec2};

use super::states::State;
use crate::document::figure::{Figure, Form, Shape};
use crate::document::geometry::{around, gap, least, median};

/// How far from a state's rim a line may stop, in radii.
const REACH: f64 = 0.5;
/// In points. A start arrow may be dragged so short that only its head shows.
const SPECK: f64 = 1.0;

pub struct Arrow<'a> {
    pub line: &'a Shape,
    pub ends: [End; 2],
}

#[derive(Clone, Copy)]
pub struct End {
    /// With a head, its tip.
    point: Point,
    outwards: Vec2,
    pub has_head: bool,
    pub state: Option<usize>,
    /// From that state's rim, in radii.
    pub gap: f64,
}

impl End {
    /// To the nearest state within `reach`. `radius` is that of most states.
    fn attach(&mut self, states: &[State], radius: f64, reach: f64) {
        let gaps = states.iter().map(|state| state.gap(self.point) / state.radius().min(radius)).enumerate();
        if let Some((state, gap)) =
            gaps.min_by(|one, other| one.1.total_cmp(&other.1)).filter(|(_, gap)| *gap < reach)
        {
            (self.state, self.gap) = (Some(state), gap);
        }
    }
}

impl Arrow<'_> {
    pub fn joins_states(&self) -> bool {
        self.ends.iter().all(|end| end.state.is_some())
    }
}

/// The arrows in the order of painting, and the shapes that are no state, line or head.
pub fn find<'a>(figure: &'a Figure, states: &[State]) -> (Vec<Arrow<'a>>, Vec<&'a Shape>) {
    let radius = median(states.iter().map(State::radius)).unwrap_or_default();
    let font = median(figure.labels.iter().map(|label| label.size)).unwrap_or(radius);
    let is_small = |shape: &Shape| shape.extent() < (0.8 * radius).min(1.2 * font);
    // An open head is bent, or else it is two barbs that meet at the end of a longer line.
    let is_barb = |barb: &Shape| {
        let meets = |line: &Shape| {
            line.ends().iter().any(|end| barb.ends().iter().any(|own| own.distance(*end) < 0.5))
        };
        figure.shapes.iter().any(|line| line.form == Form::Line && !is_small(line) && meets(line))
    };
    let is_line = |shape: &&Shape| {
        let [start, end] = shape.ends();
        shape.form == Form::Line
            && !(is_small(shape) && (shape.length() > 1.15 * start.distance(end) || is_barb(shape)))
    };
    let (lines, mut others): (Vec<_>, Vec<_>) =
        figure.shapes.iter().filter(|shape| !shape.is_oval() && shape.extent() > SPECK).partition(is_line);
    let mut arrows = Vec::from_iter(
        lines.into_iter().map(|line| Arrow { line, ends: [false, true].map(|is_last| end(line, is_last)) }),
    );
    others.retain(|head| !(head.extent() < 1.3 * radius && put_on(head, &mut arrows)));
    for arrow in &mut arrows {
        arrow.ends.iter_mut().for_each(|end| end.attach(states, radius, REACH));
        // A start arrow may stop at a name that is wider than its state.
        if arrow.ends.iter().all(|end| end.state.is_none()) {
            arrow
                .ends
                .iter_mut()
                .filter(|end| end.has_head)
                .for_each(|end| end.attach(states, radius, 3.0 * REACH));
        }
        // A short start arrow lies wholly within reach of its state.
        let [first, last] = &mut arrow.ends;
        if first.state == last.state && arrow.line.length() < 1.2 * first.point.distance(last.point) {
            (if first.gap > last.gap { first } else { last }).state = None;
        }
    }
    (arrows, others)
}

fn end(line: &Shape, is_last: bool) -> End {
    let point = line.ends()[usize::from(is_last)];
    let mut inner = line.points.iter().filter(|other| other.distance(point) > 1.0);
    let inner = if is_last { inner.next_back() } else { inner.next() };
    let outwards = inner.map_or(Vec2::ZERO, |inner| (point - *inner).normalize());
    End { point, outwards, has_head: false, state: None, gap: REACH }
}

/// Whether `head` is on the end of a line. Where several ends meet, it is on the line that was painted just before it,
/// or else on the one that runs through its middle.
fn put_on(head: &Shape, arrows: &mut [Arrow]) -> bool {
    let middle = head.bounds.center();
    let before = arrows.iter().rposition(|arrow| arrow.line.order <= head.order);
    let misfit = |at: usize, side: usize| {
        let (point, outwards) = (arrows[at].line.ends()[side], arrows[at].ends[side].outwards);
        let is_near = gap(around(point), head.bounds) < 0.4 * head.extent();
        let is_next = Some(at) == before && head.order <= arrows[at].line.order + 4;
        let aside = outwards.cross(middle - point).abs() + 0.2 * middle.distance(point);
        is_near.then_some((aside - if is_next { head.extent() / 2.0 } else { 0.0 }, at, side))
    };
    let ends = (0..arrows.len()).flat_map(|at| [misfit(at, 0), misfit(at, 1)]).flatten();
    let Some((_, at, side)) = ends.min_by(|one, other| one.0.total_cmp(&other.0)) else { return false };
    let end = &mut arrows[at].ends[side];
    let beyond = -least(head.points.iter().map(|point| end.outwards.dot(end.point - *point)));
    (end.point, end.has_head) = (end.point + end.outwards * beyond.max(0.0), true);
    true
}
