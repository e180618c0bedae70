//! One path, from its command to its `;`.

use super::options::{is_along, is_curve, is_lasting, is_loop, look, restyle};
use super::statements::{Canvas, Setting, Written};
use super::styles::Key;
use super::{unsupported, words};
use crate::diagnostic::{Diagnostic, Span};
use crate::notation::picture::{Caption, End, Head, Look, Node, Stroke, Tips, plus, polar, times, unclear};
use crate::text::tex::arithmetic::number;
use crate::text::tex::tokens::{Cursor, Token, malformed, span_of, spelt, trimmed};

pub fn draw<'a>(
    canvas: &mut Canvas<'a, '_>,
    cursor: &mut Cursor<'_, 'a>,
    command: Token,
    mut setting: Setting,
) -> Result<(), Diagnostic> {
    setting.pen.is_drawn = command.text.ends_with("draw");
    let keys = canvas.styles.implied("every path")?;
    canvas.styles.open();
    let first_stroke = canvas.picture.strokes.len();
    let mut path = Path {
        canvas,
        setting,
        keys: Vec::new(),
        command: command.span,
        here: None,
        base: None,
        open: None,
        last: None,
        corners: Vec::new(),
    };
    path.adjust(keys);
    while !cursor.eat(";") {
        path.operation(cursor)?;
    }
    let Path { corners, .. } = path;
    canvas.styles.close();
    if let ("\\fill", &[End { position: Some(tip), node: None }, _, _]) = (command.text, &corners[..]) {
        canvas.picture.strokes.truncate(first_stroke);
        canvas.picture.heads.push(Head { tip, strokes_before: first_stroke, span: command.span });
    }
    Ok(())
}

struct Path<'p, 'a, 'r> {
    canvas: &'p mut Canvas<'a, 'r>,
    setting: Setting,
    keys: Vec<Key<'a>>,
    command: Span,
    here: Option<End>,
    /// What `+(x, y)` counts from.
    base: Option<End>,
    /// The stroke that has not reached a node yet.
    open: Option<usize>,
    /// The stroke that a node written now would follow.
    last: Option<usize>,
    corners: Vec<End>,
}

impl<'a> Path<'_, 'a, '_> {
    fn operation(&mut self, cursor: &mut Cursor<'_, 'a>) -> Result<(), Diagnostic> {
        let unended = || malformed("this statement lacks its closing `;`", self.command);
        let next = cursor.peek().ok_or_else(unended)?;
        let is_first = next.span == self.command && self.here.is_none() && self.last.is_none();
        if !is_first && ["\\node", "\\path", "\\draw", "\\end"].contains(&next.text) {
            return Err(unended());
        }
        let span = next.span;
        if let Some(options) = cursor.options()? {
            let keys = self.canvas.styles.keys(options)?;
            self.adjust(keys);
        } else if let Some(kind) = ["node", "coordinate", "matrix"]
            .into_iter()
            .find(|kind| cursor.eat(kind) || cursor.eat(&format!("\\{kind}")))
        {
            let written = self.canvas.written(cursor, kind, span)?;
            self.node(written, next.is_command())?;
        } else if let Some(operation) =
            ["edge", "to", "--", "-|", "|-", ".."].into_iter().find(|name| cursor.eat(name))
        {
            self.line(cursor, operation, span)?;
        } else if cursor.eat("arc") {
            self.arc(cursor, span)?;
        } else if cursor.eat("circle") || cursor.eat("ellipse") {
            self.circle(cursor, span)?;
        } else if cursor.eat("rectangle") || cursor.eat("grid") {
            cursor.options()?;
        } else if let Some(end) = self.target(cursor)? {
            (self.open, self.last) = (None, None);
            self.reach(end);
        } else if !(cursor.eat("{") || cursor.eat("}")) {
            let word: String = cursor
                .0
                .iter()
                .map(|token| token.text)
                .take_while(|text| text.chars().all(char::is_alphabetic))
                .collect();
            return Err(unsupported(if word.is_empty() { next.text } else { &word }, span));
        }
        Ok(())
    }

    fn adjust(&mut self, keys: Vec<Key<'a>>) {
        self.setting.adjust(&keys);
        for key in keys.into_iter().filter(is_lasting) {
            self.keys.retain(|earlier| earlier.name != key.name);
            self.keys.push(key);
        }
    }

    fn reach(&mut self, end: End) {
        self.here = Some(end);
        self.corners.push(end);
    }

    /// A coordinate, if one comes next. `()` is the current point.
    fn target(&mut self, cursor: &mut Cursor<'_, 'a>) -> Result<Option<End>, Diagnostic> {
        let moves_base = cursor.eat("++");
        let is_relative = moves_base || cursor.eat("+");
        let Some(inner) = cursor.between("(", ")")? else { return Ok(None) };
        let end = if is_relative {
            let base = self.base.map_or(self.setting.frame.origin, |base| base.position);
            let step = self.setting.frame.vector(&spelt(inner));
            End { node: None, position: base.zip(step).map(|(base, step)| plus(base, step)) }
        } else if trimmed(inner).is_empty() {
            self.here.unwrap_or_default()
        } else {
            self.canvas.places(self.setting.frame).end(inner)?
        };
        if moves_base || !is_relative {
            self.base = Some(end);
        }
        Ok(Some(end))
    }

    /// A node that does not stand between a line's sign and its target.
    fn node(&mut self, written: Written<'a>, opens_path: bool) -> Result<(), Diagnostic> {
        let look = look(&written.keys);
        let is_along = written.keys.iter().chain(&self.keys).any(is_along);
        let is_text = !(look.is_point || look.is_state || look.is_marked()) && written.at.is_none();
        if let Some(last) = self.last.filter(|_| is_text && (is_along || !look.is_outlined())) {
            let caption = self.caption(&written)?;
            let stroke = &mut self.canvas.picture.strokes[last];
            if stroke.pen.is_drawn || is_along {
                if !is_along && caption.is_some() && !stroke.labels.is_empty() {
                    let cause = "this text follows an arrow that has a label already";
                    return Err(unclear(cause, written.span, "put every label before the arrow's target"));
                }
                stroke.labels.extend(caption);
                return Ok(());
            }
        }
        let node = self.canvas.add(written, self.here, self.setting)?;
        let Node { position, look, .. } = &self.canvas.picture.nodes[node];
        // `\node … edge (p)` leaves the node itself.
        if opens_path
            || self.here.is_none_or(|here| here.node.is_none()) && (look.is_outlined() || self.here.is_none())
        {
            let end = End { node: Some(node).filter(|_| !look.is_point), position: *position };
            if let Some(open) = self.open.take() {
                self.canvas.picture.strokes[open].to = end;
            }
            (self.here, self.base, self.last) = (Some(end), Some(end), None);
        }
        Ok(())
    }

    /// `None` if the node shows nothing.
    fn caption(&self, written: &Written<'a>) -> Result<Option<Caption>, Diagnostic> {
        let mut lines = words::lines(&written.text, self.canvas.context)?;
        for key in written.keys.iter().filter(|key| key.name == "label") {
            let mut text = Cursor(key.value.as_deref().unwrap_or_default());
            text.options()?;
            text.until(":");
            lines.extend(words::lines(text.0, self.canvas.context)?);
        }
        Ok((!lines.is_empty()).then_some(Caption { lines, span: written.span }))
    }

    /// The labels that a line's options give it.
    fn option_labels(&mut self, keys: &[Key<'a>], span: Span) -> Result<Vec<Caption>, Diagnostic> {
        let mut labels = Vec::new();
        for key in keys {
            let (value, span) = (key.value.as_deref().unwrap_or_default(), key.span.unwrap_or(span));
            if ["\"", "edge label", "edge label'"].contains(&&*key.name) {
                let lines = words::lines(value, self.canvas.context)?;
                labels.extend((!lines.is_empty()).then_some(Caption { lines, span }));
            } else if key.name == "edge node" {
                let mut nodes = Cursor(value);
                while nodes.eat("node") {
                    let written = self.canvas.written(&mut nodes, "node", span)?;
                    labels.extend(self.caption(&written)?);
                }
            }
        }
        Ok(labels)
    }

    fn line(&mut self, cursor: &mut Cursor<'_, 'a>, operation: &str, start: Span) -> Result<(), Diagnostic> {
        let (all, is_edge, base) = (cursor.0, operation == "edge", self.base);
        let is_styled = is_edge || operation == "to";
        let mut keys =
            if is_styled { self.canvas.styles.implied(&format!("every {operation}"))? } else { Vec::new() };
        let (mut labels, mut pen) = (Vec::new(), self.setting.pen);
        pen.is_drawn |= is_edge;
        let to = loop {
            let span = cursor.peek().map_or(start, |next| next.span);
            if let Some(options) = cursor.options()? {
                keys.extend(self.canvas.styles.keys(options)?);
            } else if let Some(kind) = ["node", "coordinate"].into_iter().find(|kind| cursor.eat(kind)) {
                let written = self.canvas.written(cursor, kind, span)?;
                let look = look(&written.keys);
                if look.is_point || look.is_state || look.is_marked() {
                    self.canvas.add(written, Some(End::default()), self.setting)?;
                } else {
                    labels.extend(self.caption(&written)?);
                }
            } else if operation == ".." && (cursor.eat("controls") || cursor.eat("and")) {
                self.target(cursor)?;
                self.base = base;
                cursor.eat("..");
            } else if cursor.eat("cycle") {
                let open = self.open.take().map(|open| &mut self.canvas.picture.strokes[open]);
                let shape = open.filter(|stroke| {
                    stroke.from.node.is_none() || stroke.labels.is_empty() && labels.is_empty()
                });
                shape.ok_or_else(|| unsupported("cycle", span))?.pen.is_closed = true;
                return Ok(());
            } else if is_styled && self.keys.iter().chain(&keys).any(is_loop) {
                // TikZ never looks at a loop's target, so it need not exist.
                let name = cursor.between("(", ")")?.map(spelt).unwrap_or_default();
                let node = self.canvas.places(self.setting.frame).centred(&name);
                break node
                    .map_or(self.here.unwrap_or_default(), |node| End { node: Some(node), position: None });
            } else {
                let lacking = format!("this `{operation}` lacks its target in round brackets");
                break self.target(cursor)?.ok_or_else(|| malformed(lacking, start.join(span)))?;
            }
        };
        let span = span_of(&all[..all.len() - cursor.0.len()]).map_or(start, |span| span.join(start));
        let from = self
            .here
            .ok_or_else(|| malformed(format!("this `{operation}` has no node to start from"), span))?;
        labels.extend(self.option_labels(&keys, span)?);
        restyle(&mut pen, &keys);
        let route: Vec<&Key> =
            self.keys.iter().chain(&keys).filter(|key| is_loop(key) || is_curve(key)).collect();
        let loops = is_styled && route.iter().any(|key| is_loop(key));
        if loops && to.node != from.node && route.last().is_some_and(|key| is_curve(key)) {
            let cause = "this arrow is both a loop and a curve to another node";
            return Err(unclear(cause, span, "remove `loop`, or give the arrow's own state as its target"));
        }
        if loops {
            pen.tips = Some(Tips::FORWARD);
        }
        let stroke = Stroke { from, to: if loops { from } else { to }, labels, pen, span };
        if is_edge {
            self.base = base;
            self.last = Some(self.canvas.picture.strokes.len());
            self.canvas.picture.strokes.push(stroke);
        } else {
            self.extend(stroke);
        }
        Ok(())
    }

    /// Carries the open stroke on, or begins one.
    fn extend(&mut self, piece: Stroke) {
        let (strokes, to) = (&mut self.canvas.picture.strokes, piece.to);
        let number = self.open.unwrap_or(strokes.len());
        match strokes.get_mut(number) {
            Some(stroke) => {
                (stroke.to, stroke.span) = (to, stroke.span.join(piece.span));
                stroke.pen = piece.pen;
                stroke.labels.extend(piece.labels);
            }
            None => strokes.push(piece),
        }
        (self.open, self.last) = (to.node.is_none().then_some(number), Some(number));
        self.reach(to);
    }

    /// The values of `names` in a shape's options, or the same in round brackets.
    fn measures(&mut self, cursor: &mut Cursor<'_, 'a>, names: &[&str]) -> Result<Vec<String>, Diagnostic> {
        let keys = self.canvas.styles.keys(cursor.options()?.unwrap_or_default())?;
        let value =
            |name: &&str| keys.iter().chain(&self.keys).find(|key| key.name.ends_with(*name)).map(Key::text);
        match names.iter().map(value).collect() {
            Some(values) => Ok(values),
            None => Ok(spelt(cursor.between("(", ")")?.unwrap_or_default())
                .split(':')
                .map(str::to_owned)
                .collect()),
        }
    }

    fn arc(&mut self, cursor: &mut Cursor<'_, 'a>, span: Span) -> Result<(), Diagnostic> {
        let measures = self.measures(cursor, &["start angle", "end angle", "radius"])?;
        let from = self.here.unwrap_or_default();
        let position = || {
            let [first, last, radius] = &measures[..] else { return None };
            let chord = plus(polar(number(last)?, 1.0), polar(number(first)?, -1.0));
            Some(plus(from.position?, times(chord, self.setting.frame.radius(radius)?)))
        };
        let to = End { node: None, position: position() };
        self.base = Some(to);
        self.extend(Stroke {
            from,
            to,
            labels: Vec::new(),
            pen: self.setting.pen,
            span: self.command.join(span),
        });
        Ok(())
    }

    fn circle(&mut self, cursor: &mut Cursor<'_, 'a>, span: Span) -> Result<(), Diagnostic> {
        let measures = self.measures(cursor, &["radius"])?.concat();
        if !self.setting.pen.is_drawn {
            return Ok(());
        }
        let radius = measures.split("and").next().and_then(|radius| self.setting.frame.radius(radius));
        let here = self.here.filter(|here| here.position.is_some() || here.node.is_some());
        let (radius, here) = radius.zip(here).ok_or_else(|| unsupported("circle", span))?;
        let is_accepting = look(&self.keys).is_accepting;
        let picture = &mut self.canvas.picture;
        picture.nodes.push(Node {
            look: Look {
                is_round: true,
                is_drawn: Some(true),
                is_bare_circle: true,
                is_accepting,
                radius,
                ..Look::default()
            },
            position: here.position,
            is_placed: true,
            over: here.node,
            strokes_before: picture.strokes.len(),
            span: self.command.join(span),
            ..Node::default()
        });
        Ok(())
    }
}
