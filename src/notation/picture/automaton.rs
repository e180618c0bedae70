//! Which nodes of a picture are states, and which strokes are moves or start arrows.

use super::{Caption, Node, Picture, Remedies, Stroke, Tips, says_start, unclear};
use crate::diagnostic::{Code, Diagnostic, Span};
use crate::language::{Machine, MachineState, Point};
use crate::notation::drawing::Drawing;
use crate::notation::{Context, label, machine};
use crate::text::tex::tokens::malformed;

/// Whether the picture is meant as an automaton, rightly drawn or not.
pub fn is_attempted(picture: &Picture) -> bool {
    let is_round = |node: Option<usize>| node.is_some_and(|node| picture.nodes[node].look.is_outlined());
    picture.nodes.iter().any(|node| node.look.is_state || node.look.is_marked())
        || picture.strokes.iter().any(|stroke| !stroke.labels.is_empty() && is_round(stroke.to.node))
}

pub fn read(
    picture: &Picture,
    place: Span,
    remedies: Remedies,
    context: &Context,
) -> Result<(Machine, Vec<Diagnostic>), Diagnostic> {
    let drawing = Drawing::new(context, |cause| malformed(cause, None));
    let mut reader = Reader {
        nodes: &picture.nodes,
        context,
        remedies,
        drawing,
        states: Vec::new(),
        notes: Vec::new(),
        plain_starts: Vec::new(),
        exits: Vec::new(),
    };
    reader.add_states(&picture.strokes)?;
    for stroke in picture.strokes.iter().filter(|stroke| !stroke.pen.is_ornament()) {
        reader.add_stroke(stroke)?;
    }
    reader.settle_marks()?;
    reader.check_styles()?;
    reader.check_captions(&picture.strokes)?;
    Ok((reader.drawing.finish(place, remedies.start)?, reader.notes))
}

fn is_ellipsis(text: &str) -> bool {
    !text.is_empty() && text.chars().all(|character| "….· ".contains(character))
}

/// The tail and the head of each arrow that a stroke is.
fn arrows(stroke: &Stroke) -> impl Iterator<Item = [Option<usize>; 2]> {
    let (Tips { backward, forward }, from, to) =
        (stroke.pen.tips.unwrap_or(Tips::FORWARD), stroke.from.node, stroke.to.node);
    [forward.then_some([from, to]), backward.then_some([to, from])].into_iter().flatten()
}

struct Reader<'a> {
    nodes: &'a [Node],
    context: &'a Context<'a>,
    remedies: Remedies,
    drawing: Drawing<'a>,
    /// The state that each node is.
    states: Vec<Option<usize>>,
    notes: Vec<Diagnostic>,
    /// Lines into a state that are start arrows only if nothing else is: they are faint, or come from a remark.
    plain_starts: Vec<(usize, Span, bool)>,
    /// Arrows from a state to nowhere.
    exits: Vec<(usize, Span)>,
}

impl Reader<'_> {
    fn add_states(&mut self, strokes: &[Stroke]) -> Result<(), Diagnostic> {
        let mut is_state: Vec<bool> =
            self.nodes.iter().map(|node| node.look.is_outlined() || node.look.is_marked()).collect();
        let moves = strokes.iter().filter(|stroke| !stroke.pen.is_ornament() && !stroke.reads_nothing());
        for number in moves.flat_map(|stroke| [stroke.from.node, stroke.to.node]).flatten() {
            let Node { text, look, .. } = &self.nodes[number];
            let shows = !text.is_empty()
                || look.is_drawn == Some(true)
                || look.is_filled
                || !look.unknown_styles.is_empty();
            is_state[number] |= shows && !look.is_frame;
        }
        let states = || self.nodes.iter().zip(&is_state).filter(|(_, is_state)| **is_state);
        let is_laid_out = states().all(|(node, _)| node.position.is_some_and(|at| (at.x + at.y).is_finite()));
        for (number, node) in self.nodes.iter().enumerate() {
            if !is_state[number] {
                self.states.push(None);
                continue;
            }
            if is_ellipsis(&node.text) {
                return Err(unclear("the dots leave states out", node.span, "draw every state"));
            }
            let count = self.drawing.machine().states.len();
            let name = [&node.text, &node.id].into_iter().find(|name| !name.is_empty());
            // Rounded, so that the last digit of a sine cannot differ between machines.
            let round = |value: f64| (value * 1000.0).round() / 1000.0 + 0.0;
            let state = MachineState {
                name: name.cloned().unwrap_or_else(|| format!("#{}", count + 1)),
                accepting: node.look.is_accepting,
                position: node
                    .position
                    .filter(|_| is_laid_out)
                    .map(|at| Point { x: round(at.x), y: round(-at.y) }),
                span: Some(node.span),
            };
            let state = self.drawing.add_state(&number.to_string(), state)?;
            if node.look.is_initial {
                self.drawing.add_start(state);
            }
            self.states.push(Some(state));
        }
        Ok(())
    }

    fn state(&self, node: Option<usize>) -> Option<usize> {
        self.states[node?]
    }

    fn add_stroke(&mut self, stroke: &Stroke) -> Result<(), Diagnostic> {
        let Stroke { labels, pen, span, .. } = stroke;
        let touched = [stroke.from.node, stroke.to.node].iter().filter_map(|&end| self.state(end)).count();
        let is_blunt = arrows(stroke).next().is_none();
        if !pen.is_drawn || is_blunt {
            let fault = if is_blunt { "has no arrowhead" } else { "is not drawn" };
            if touched == 2 && (pen.is_drawn && !pen.is_dashed || !labels.is_empty()) {
                return Err(unclear(format!("this line between states {fault}"), *span, self.remedies.arrow));
            }
            return Ok(());
        }
        let is_faint = pen.tips.is_none() || pen.is_dashed;
        for [tail, head] in arrows(stroke) {
            let text = |end: Option<usize>| end.map_or("", |node| &self.nodes[node].text);
            if is_ellipsis(text(tail)) || is_ellipsis(text(head)) {
                return Err(unclear("the dots leave states out", *span, "draw every state"));
            }
            match (self.state(tail), self.state(head)) {
                (Some(from), Some(to)) => self.add_moves(from, to, stroke)?,
                (None, Some(state)) if stroke.reads_nothing() => {
                    let is_remark = !text(tail).is_empty() && !says_start(text(tail));
                    if is_remark || is_faint {
                        self.plain_starts.push((state, *span, is_remark));
                    } else {
                        self.drawing.add_start(state);
                    }
                }
                (Some(state), None) if labels.is_empty() && text(head).is_empty() && !is_faint => {
                    self.exits.push((state, *span))
                }
                (Some(_), None) if labels.is_empty() && !text(head).is_empty() => {
                    self.notes.push(skipped("an arrow to a remark", *span))
                }
                (None, None)
                    if pen.is_dashed
                        || labels.is_empty() && (pen.tips.is_none() || tail.and(head).is_some()) => {}
                (None, _) => {
                    return Err(unclear("this arrow comes from no state", *span, self.remedies.arrow));
                }
                (_, None) => return Err(unclear("this arrow leads to no state", *span, self.remedies.arrow)),
            }
        }
        Ok(())
    }

    fn add_moves(&mut self, from: usize, to: usize, stroke: &Stroke) -> Result<(), Diagnostic> {
        if stroke.labels.is_empty() {
            let machine = self.drawing.machine();
            let cause =
                format!("the arrow from `{}` to `{}` has no label", machine.name(from), machine.name(to));
            let remedy = "write its symbols on it, or `\\varepsilon` for a move that reads nothing";
            return Err(Diagnostic::error(Code::UnlabelledArrow, cause).at(stroke.span).hint(remedy));
        }
        for Caption { lines, span } in &stroke.labels {
            for (number, line) in lines.iter().enumerate() {
                // A list may run on to the next line.
                let runs_on = (number + 1 < lines.len() || stroke.labels.len() > 1) && line.len() > 1;
                let line = line.strip_suffix(',').filter(|_| runs_on).unwrap_or(line);
                self.drawing.add_moves(
                    from,
                    label::read(line, Some(*span), self.context)?,
                    to,
                    stroke.span,
                )?;
            }
        }
        Ok(())
    }

    /// Decides on the lines that mark a state only where the usual marks are absent.
    fn settle_marks(&mut self) -> Result<(), Diagnostic> {
        let starts = self.drawing.machine().starts.clone();
        let is_only_remark = starts.is_empty() && self.plain_starts.len() == 1;
        for &(state, span, is_remark) in &self.plain_starts {
            if is_remark && !is_only_remark {
                self.notes.push(skipped("an arrow from a remark", span));
            } else if starts.is_empty() {
                self.drawing.add_start(state);
                let message = format!(
                    "the line into `{}` is read as the start arrow",
                    self.drawing.machine().name(state)
                );
                self.notes.push(Diagnostic::note(Code::AssumedStart, message).at(span));
            } else if starts != [state] {
                return Err(unclear("this line may be a further start arrow", span, self.remedies.arrow));
            }
        }
        self.check_start();
        let has_rings = self.drawing.machine().states.iter().any(|state| state.accepting);
        for &(state, span) in &self.exits {
            let state = self.drawing.state_mut(state);
            if has_rings && !state.accepting {
                return Err(unclear("this arrow leads to no state", span, self.remedies.arrow));
            }
            state.accepting = true;
            let message = format!("the arrow out of `{}` is read as marking an accepting state", state.name);
            self.notes.push(Diagnostic::note(Code::AssumedAccepting, message).at(span));
        }
        Ok(())
    }

    /// As in a typed machine, `q0` starts where nothing else does. A start that touches no move may be a stray mark.
    fn check_start(&mut self) {
        let machine = self.drawing.machine();
        let is_usual = |state: &MachineState| matches!(machine::plain(&state.name).as_str(), "q0" | "s0");
        match (&machine.starts[..], machine.states.iter().position(is_usual)) {
            ([], Some(state)) => {
                let message = format!("no start arrow is drawn, so `{}` starts", machine.name(state));
                self.notes
                    .push(Diagnostic::warning(Code::AssumedStart, message).at(machine.states[state].span));
                self.drawing.add_start(state);
            }
            (&[start], _)
                if !machine.moves.is_empty()
                    && machine.moves.iter().all(|each| each.from != start && each.to != start) =>
            {
                let message = "the start state has no moves, so its arrow may be meant for another";
                self.notes
                    .push(Diagnostic::warning(Code::AssumedStart, message).at(machine.states[start].span));
            }
            _ => {}
        }
    }

    /// A style that was not handed in may be all that marks a state.
    fn check_styles(&mut self) -> Result<(), Diagnostic> {
        let machine = self.drawing.machine();
        let mut starts = vec![false; machine.states.len()];
        machine.starts.iter().for_each(|&start| starts[start] = true);
        let has_rings = machine.states.iter().any(|state| state.accepting);
        let mut unknown = None;
        for (node, state) in self.nodes.iter().zip(&self.states) {
            let (Some(state), look) = (*state, &node.look) else { continue };
            let doubtful = (look.start_style.as_ref().filter(|_| !starts[state]))
                .or(look.accepting_style.as_ref().filter(|_| !machine.states[state].accepting))
                .or(look.unknown_styles.first().filter(|_| !has_rings));
            if let Some(style) = doubtful {
                let cause = format!(
                    "the style `{style}` may mark a start or an accepting state, but no arrow or ring is known for it"
                );
                return Err(unclear(
                    cause,
                    node.span,
                    "use the options `initial` and `accepting`, or hand in a definition that does",
                ));
            }
            unknown = unknown.or(look.unknown_styles.first().map(|style| (style, node.span)));
        }
        self.notes
            .extend(unknown.map(|(style, span)| skipped(&format!("the undefined style `{style}`"), span)));
        Ok(())
    }

    /// Loose text is a caption, unless it is a label that was put beside its arrow by hand.
    fn check_captions(&mut self, strokes: &[Stroke]) -> Result<(), Diagnostic> {
        let mut is_loose: Vec<bool> = self.states.iter().map(Option::is_none).collect();
        for node in strokes.iter().flat_map(|stroke| [stroke.from.node, stroke.to.node]).flatten() {
            is_loose[node] = false;
        }
        let symbols = self.drawing.machine().symbols();
        let is_symbol = |item: &str| {
            item == "ε" || item.parse().is_ok_and(|c| self.context.is_symbol(c) || symbols.contains(&c))
        };
        for (node, _) in
            self.nodes.iter().zip(is_loose).filter(|(node, is_loose)| *is_loose && !node.text.is_empty())
        {
            if node.text.split(',').map(str::trim).all(is_symbol) {
                return Err(unclear(
                    format!("the text `{}` is on no arrow, but may be a label", node.text),
                    node.span,
                    self.remedies.arrow,
                ));
            }
            self.notes.push(skipped("a caption", node.span));
        }
        Ok(())
    }
}

fn skipped(what: &str, span: Span) -> Diagnostic {
    Diagnostic::note(Code::SkippedText, format!("skipped {what}")).at(span)
}
