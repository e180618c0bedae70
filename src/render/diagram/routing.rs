//! Arrows and their labels among placed states. Each in turn takes the shape that costs least.

use std::f64::consts::FRAC_1_SQRT_2 as DIAGONAL;

use super::geometry::{Curve, Outline, Rect, Segment, Vector, vector};
use super::graph::StateGraph;

const PIECES: usize = 8;
const START_LENGTH: f64 = 26.0;
const LOOP_REACH: f64 = 41.0;
/// Lines that are closer than this are hard to tell apart.
const LINE_CLEARANCE: f64 = 8.0;
const STATE_CLEARANCE: f64 = 14.0;
const LABEL_CLEARANCE: f64 = 4.0;

// Costs. A gentle bend is about 1.
const CROSSING: f64 = 14.0;
const SHARED_END: f64 = 20.0;
const STRUCK_LABEL: f64 = 40.0;
const UNREADABLE: f64 = 1000.0;
/// At this mean cost of an arrow, the eye cannot follow them.
const TANGLED: f64 = 42.0;

const BENDS: [f64; 10] = [0.0, 14.0, 24.0, 36.0, 48.0, 62.0, 80.0, 102.0, 130.0, 165.0];
/// Sides of a state, with what a loop and a start arrow cost there.
const SIDES: [(Vector, f64, f64); 8] = [
    (vector(0.0, -1.0), 0.0, 8.0),
    (vector(0.0, 1.0), 1.0, 9.0),
    (vector(1.0, 0.0), 3.0, 12.0),
    (vector(-1.0, 0.0), 4.0, 0.0),
    (vector(DIAGONAL, -DIAGONAL), 6.0, 13.0),
    (vector(-DIAGONAL, -DIAGONAL), 6.0, 6.0),
    (vector(DIAGONAL, DIAGONAL), 7.0, 13.0),
    (vector(-DIAGONAL, DIAGONAL), 7.0, 7.0),
];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ArrowShape {
    /// Its middle lies this far to the left of the straight line; 0 is straight.
    Bend(f64),
    /// On the side that this unit vector points to.
    Loop(Vector),
    /// From the side that this unit vector points to.
    Start(Vector),
}

#[derive(Clone, Debug)]
pub struct Arrow {
    pub shape: ArrowShape,
    /// From rim to rim.
    pub curve: Curve,
    pub label: Option<Rect>,
    /// Holds the label too.
    pub bounds: Rect,
    pieces: [Segment; PIECES],
}

pub struct Routing {
    pub outlines: Vec<Outline>,
    pub arrows: Vec<Arrow>,
    pub cost: f64,
    /// Labels that a line runs through.
    pub blemishes: usize,
    pub is_readable: bool,
}

/// An arrow that is to be drawn.
struct Request {
    from: usize,
    to: usize,
    label_size: Option<Vector>,
    /// Cheapest first.
    shapes: Vec<(ArrowShape, f64)>,
}

struct Canvas {
    outlines: Vec<Outline>,
    arrows: Vec<Option<Arrow>>,
}

pub fn route(graph: &StateGraph, outlines: Vec<Outline>) -> Routing {
    let requests = requests(graph, &outlines);
    let length = |request: &Request| (outlines[request.from].centre - outlines[request.to].centre).length();
    // Short arrows have the least choice, and loops the most.
    let turn = |request: &Request| match request.label_size {
        None => 0.0,
        Some(_) if request.from == request.to => 170.0,
        Some(_) => length(request),
    };
    let mut order: Vec<usize> = (0..requests.len()).collect();
    order.sort_by(|&a, &b| turn(&requests[a]).total_cmp(&turn(&requests[b])));
    let mut cost = requests.iter().map(length).sum::<f64>() / 60.0;

    let mut canvas = Canvas { outlines, arrows: vec![None; requests.len()] };
    let mut costs = vec![f64::MAX; requests.len()];
    for _ in 0..3 {
        let mut has_changed = false;
        for &place in &order {
            let before = canvas.arrows[place].take().map(|arrow| arrow.shape);
            (canvas.arrows[place], costs[place]) = canvas.best_arrow(&requests[place]);
            has_changed |= before != canvas.arrows[place].as_ref().map(|arrow| arrow.shape);
        }
        if !has_changed || costs.iter().all(|&cost| cost < CROSSING) {
            break;
        }
    }
    cost += costs.iter().sum::<f64>();

    let arrows: Vec<Arrow> = canvas.arrows.into_iter().flatten().collect();
    let is_struck = |label: &Rect| arrows.iter().any(|arrow| arrow.enters(*label));
    let blemishes = arrows.iter().filter_map(|arrow| arrow.label).filter(is_struck).count();
    let is_readable = costs.iter().all(|&cost| cost < UNREADABLE)
        && blemishes <= arrows.len() / 12
        && cost < TANGLED * arrows.len() as f64;
    Routing { outlines: canvas.outlines, arrows, cost, blemishes, is_readable }
}

fn requests(graph: &StateGraph, outlines: &[Outline]) -> Vec<Request> {
    let middle = Rect::enclosing(outlines.iter().map(|outline| outline.centre)).centre();
    let edges = graph.edges.iter().map(|edge| {
        let shapes = if edge.from == edge.to {
            // Loops look best on the outside of the picture.
            let inwards = middle - outlines[edge.from].centre;
            let depth = |side: Vector| (side.dot(inwards) / 16.0).clamp(0.0, 6.0);
            SIDES.iter().map(|&(side, cost, _)| (ArrowShape::Loop(side), cost + depth(side))).collect()
        } else {
            let is_opposed = graph.edges.iter().any(|other| (other.to, other.from) == (edge.from, edge.to));
            bends((outlines[edge.to].centre - outlines[edge.from].centre).length(), is_opposed)
        };
        Request { from: edge.from, to: edge.to, label_size: Some(edge.caption.size()), shapes }
    });
    let starts = graph.starts.iter().map(|&state| {
        let shapes = SIDES.iter().map(|&(side, _, cost)| (ArrowShape::Start(side), cost)).collect();
        Request { from: state, to: state, label_size: None, shapes }
    });
    let mut requests: Vec<Request> = edges.chain(starts).collect();
    requests.iter_mut().for_each(|request| request.shapes.sort_by(|a, b| a.1.total_cmp(&b.1)));
    requests
}

/// Opposite arrows both bend to their left, so that they do not overlap.
fn bends(length: f64, is_opposed: bool) -> Vec<(ArrowShape, f64)> {
    let sizes = BENDS.into_iter().filter(|&size| size <= length * 0.5);
    let cost = |bend: f64| match (is_opposed, bend.abs() / 8.0) {
        (true, 0.0) => 9.0,
        (true, size) if bend < 0.0 => size + 5.0,
        (true, size) => size - 1.0,
        (false, 0.0) => 0.0,
        (false, size) => size + if bend < 0.0 { 2.5 } else { 2.0 },
    };
    sizes.flat_map(|size| [size, -size]).skip(1).map(|bend| (ArrowShape::Bend(bend), cost(bend))).collect()
}

impl Arrow {
    fn new(shape: ArrowShape, from: Outline, to: Outline) -> Self {
        let curve = match shape {
            ArrowShape::Bend(bend) => {
                let heading = (to.centre - from.centre).unit();
                // An arrow leaves a stretched state near the end that faces its way.
                let lean = vector(heading.x * 0.4, 0.0);
                let (a, b) = (from.hub(lean), to.hub(lean * -1.0));
                let lift = (b - a).unit().left() * (bend * 4.0 / 3.0);
                let shoulder = if bend.abs() > BENDS[2] { 0.2 } else { 0.3 };
                let whole = Curve([a, a.towards(b, shoulder) + lift, b.towards(a, shoulder) + lift, b]);
                let leaves = whole.exit(0.0, 0.7, |point| from.distance(point) < 0.0);
                whole.part(leaves, whole.exit(1.0, leaves, |point| to.distance(point) < 0.0))
            }
            ArrowShape::Loop(side) => {
                let (hub, across) = (from.hub(side), side.left());
                let out = hub + side * (from.radius * from.radius - 64.0).sqrt();
                let far = out + side * LOOP_REACH;
                Curve([out + across * 8.0, far + across * 24.0, far - across * 24.0, out - across * 8.0])
            }
            ArrowShape::Start(side) => {
                let tip = to.hub(side) + side * to.radius;
                Curve([3.0, 2.0, 1.0, 0.0].map(|thirds| tip + side * (START_LENGTH * thirds / 3.0)))
            }
        };
        let points: [Vector; PIECES + 1] = std::array::from_fn(|step| curve.at(step as f64 / PIECES as f64));
        let pieces = std::array::from_fn(|step| Segment(points[step], points[step + 1]));
        Self { shape, curve, label: None, bounds: Rect::enclosing(points), pieces }
    }

    pub fn tip(&self) -> Vector {
        self.curve.0[3]
    }

    fn enters(&self, rect: Rect) -> bool {
        self.bounds.meets(rect) && self.pieces.iter().any(|piece| piece.enters(rect))
    }

    /// The cost of this line, given the other's line and label.
    fn clash(&self, other: &Self) -> f64 {
        let reach = other.bounds.grown(LINE_CLEARANCE + 4.0);
        if !self.bounds.meets(reach) {
            return 0.0;
        }
        // A start arrow fits inside a loop without touching it.
        if let (ArrowShape::Loop(a), ArrowShape::Start(b)) | (ArrowShape::Start(a), ArrowShape::Loop(b)) =
            (self.shape, other.shape)
            && a == b
            && (self.tip() - other.tip()).length() < 2.0 * LINE_CLEARANCE
        {
            return UNREADABLE;
        }
        let mut cost = 0.0;
        for piece in &self.pieces {
            let near = piece.bounds().grown(LINE_CLEARANCE);
            if !near.meets(other.bounds) {
                continue;
            }
            let middle = piece.0.towards(piece.1, 0.5);
            let (mut nearest, mut is_crossed) = (LINE_CLEARANCE, false);
            for theirs in other.pieces.iter().filter(|theirs| theirs.bounds().meets(near)) {
                is_crossed |= piece.crosses(*theirs);
                nearest = nearest.min((theirs.nearest(middle) - middle).length());
            }
            cost += if is_crossed { CROSSING } else { (1.0 - nearest / LINE_CLEARANCE) * piece.length() };
        }
        let ends =
            [(self.tip(), other.tip()), (self.tip(), other.curve.0[0]), (self.curve.0[0], other.tip())];
        cost += ends.iter().map(|&(a, b)| SHARED_END * (1.0 - (a - b).length() / 11.0).max(0.0)).sum::<f64>();
        // Striking the other's label costs less, since that label can still move.
        let is_struck = other.label.is_some_and(|label| self.enters(label.grown(2.0)));
        cost + if is_struck { STRUCK_LABEL / 3.0 } else { 0.0 }
    }

    /// Places for a label, cheapest first: the parameter along the curve, the side, and the cost.
    fn label_spots(&self) -> impl Iterator<Item = (f64, f64, f64)> {
        let (outside, spots): (f64, &[f64]) = match self.shape {
            ArrowShape::Bend(bend) => {
                let direction = self.curve.direction(0.5);
                let is_left = if bend == 0.0 { direction.x + direction.y * 0.2 > 0.0 } else { bend > 0.0 };
                (if is_left { 1.0 } else { -1.0 }, &[0.5, 0.38, 0.62, 0.26, 0.74, 0.15])
            }
            _ => (1.0, &[0.5, 0.36, 0.64]),
        };
        let sides = if matches!(self.shape, ArrowShape::Bend(_)) { 2 } else { 1 };
        spots.iter().enumerate().flat_map(move |(rank, &t)| {
            let cost = rank as f64;
            [(t, outside, cost), (t, -outside, cost + 0.9)].into_iter().take(sides)
        })
    }
}

impl Canvas {
    fn best_arrow(&self, request: &Request) -> (Option<Arrow>, f64) {
        let (mut best, mut least) = (None, f64::MAX);
        for &(shape, mut cost) in &request.shapes {
            if cost >= least {
                break;
            }
            let mut arrow = Arrow::new(shape, self.outlines[request.from], self.outlines[request.to]);
            cost += self.intrusion(&arrow, request);
            for other in self.arrows.iter().flatten() {
                if cost < least {
                    cost += arrow.clash(other);
                }
            }
            if let Some(size) = request.label_size.filter(|_| cost < least) {
                let (label, label_cost) = self.best_label(&arrow, size);
                arrow.label = Some(label);
                arrow.bounds = Rect::enclosing([arrow.bounds.min, arrow.bounds.max, label.min, label.max]);
                cost += label_cost;
            }
            if cost < least {
                (best, least) = (Some(arrow), cost);
            }
        }
        (best, least)
    }

    /// The cost of passing near or through other states.
    fn intrusion(&self, arrow: &Arrow, request: &Request) -> f64 {
        let reach = arrow.bounds.grown(STATE_CLEARANCE);
        let others = self.outlines.iter().enumerate().filter(|&(state, outline)| {
            state != request.from && state != request.to && outline.bounds().meets(reach)
        });
        let costs = others.map(|(_, outline)| {
            let hubs = [-1.0, 0.0, 1.0].map(|x| outline.hub(vector(x, 0.0)));
            let hubs = &hubs[..if outline.stretch > 0.0 { 3 } else { 1 }];
            let points = arrow.pieces.iter().flat_map(|piece| hubs.iter().map(|&hub| piece.nearest(hub)));
            let distance = points.map(|point| outline.distance(point)).fold(STATE_CLEARANCE, f64::min);
            if distance < 3.0 { UNREADABLE } else { (STATE_CLEARANCE - distance) * 2.0 }
        });
        costs.sum()
    }

    fn best_label(&self, arrow: &Arrow, size: Vector) -> (Rect, f64) {
        let mut best = (arrow.bounds, f64::MAX);
        for (t, side, cost) in arrow.label_spots() {
            if cost >= best.1 {
                break;
            }
            let normal = arrow.curve.direction(t).left() * side;
            let distance = (normal.x.abs() * size.x + normal.y.abs() * size.y) / 2.0 + LABEL_CLEARANCE;
            let label = Rect::around(arrow.curve.at(t) + normal * distance, size);
            let cost = cost + self.crowding(label) + if arrow.enters(label) { STRUCK_LABEL } else { 0.0 };
            if cost < best.1 {
                best = (label, cost);
            }
        }
        best
    }

    /// The cost of a label here. One that is merely near another line could be taken for that line's.
    fn crowding(&self, label: Rect) -> f64 {
        let near = label.grown(7.0);
        let states = self.outlines.iter().filter(|outline| outline.bounds().meets(near)).map(|outline| {
            let distance = outline.distance_to_box(label.centre(), label.size());
            if distance < 0.0 { UNREADABLE } else { (5.0 - distance).max(0.0) * 2.0 }
        });
        let arrows = self.arrows.iter().flatten().filter(|other| other.bounds.meets(near)).map(|other| {
            let line = match other.enters(near) {
                true if other.enters(label.grown(1.0)) => STRUCK_LABEL,
                true if other.enters(label.grown(4.0)) => 12.0,
                true => 7.0,
                false => 0.0,
            };
            line + match other.label {
                Some(theirs) if theirs.meets(label) => UNREADABLE,
                Some(theirs) if theirs.meets(label.grown(3.0)) => STRUCK_LABEL,
                Some(theirs) if theirs.meets(near) => 8.0,
                _ => 0.0,
            }
        });
        states.chain(arrows).sum()
    }
}
