//! The outlines that an element's attributes give.

use kurbo::{BezPath, Ellipse, Line, Point, Rect, Shape};
use roxmltree::Node;
use svgtypes::{PathParser, PathSegment, PointsParser, SimplifyingPathParser};

use super::style::{FARTHEST, length};

pub fn number(node: Node, name: &str) -> f64 {
    node.attribute(name).and_then(|text| length(text, 0.0)).unwrap_or(0.0)
}

pub fn area(node: Node) -> Rect {
    let [x, y, width, height] = ["x", "y", "width", "height"].map(|name| number(node, name));
    Rect::from_origin_size((x, y), (width, height))
}

/// `None` for an element that is no shape.
pub fn path(node: Node) -> Option<BezPath> {
    let area = area(node);
    let point = |x, y| Point::new(number(node, x), number(node, y));
    // An arc is cut into more curves the larger it is.
    let oval = |x: f64, y: f64| {
        Ellipse::new(point("cx", "cy"), (x, y), 0.0).to_path(x.abs().max(y.abs()).max(1.0) / 1000.0)
    };
    Some(match node.tag_name().name() {
        "path" => {
            let is_vast = |segment: PathSegment| matches!(segment, PathSegment::EllipticalArc { rx, ry, x, y, .. } if [rx, ry, x, y].iter().any(|length| length.abs() > FARTHEST));
            (!PathParser::from(node.attribute("d")?).map_while(Result::ok).any(is_vast)).then_some(())?;
            let mut path = BezPath::new();
            for segment in SimplifyingPathParser::from(node.attribute("d")?).map_while(Result::ok) {
                use svgtypes::SimplePathSegment::{ClosePath, CurveTo, LineTo, MoveTo, Quadratic};
                match segment {
                    MoveTo { x, y } => path.move_to((x, y)),
                    LineTo { x, y } => path.line_to((x, y)),
                    CurveTo { x1, y1, x2, y2, x, y } => path.curve_to((x1, y1), (x2, y2), (x, y)),
                    Quadratic { x1, y1, x, y } => path.quad_to((x1, y1), (x, y)),
                    ClosePath => path.close_path(),
                }
            }
            path
        }
        "circle" => oval(number(node, "r"), number(node, "r")),
        "ellipse" => oval(number(node, "rx"), number(node, "ry")),
        "rect" => {
            area.to_rounded_rect(number(node, "rx")).to_path(area.size().max_side().abs().max(1.0) / 1000.0)
        }
        "line" => Line::new(point("x1", "y1"), point("x2", "y2")).to_path(0.1),
        name @ ("polygon" | "polyline") => {
            let mut points = PointsParser::from(node.attribute("points")?);
            let mut path = BezPath::new();
            path.move_to(points.next()?);
            points.for_each(|point| path.line_to(point));
            // The Finite State Machine Designer writes a straight line as a polygon.
            if name == "polygon" && path.elements().len() > 2 {
                path.close_path();
            }
            path
        }
        _ => return None,
    })
}
