//! Finite and pushdown automata. A state is known by its id; its name is for display.

use roxmltree::Node;

use super::xml;
use crate::automata::Alphabet;
use crate::diagnostic::{Code, Diagnostic};
use crate::language::{Label, Language, Machine, MachineState, Point};
use crate::notation::drawing::Drawing;
use crate::notation::pushdown::{self, Said};
use crate::notation::{Context, Format, Reading, label};

/// Parts of a move that only other kinds of machine have.
const OTHER_MACHINES: &[(&str, &str)] = &[
    ("pop", "a pushdown automaton"),
    ("push", "a pushdown automaton"),
    ("write", "a Turing machine"),
    ("transout", "a Mealy machine (a transducer)"),
];

/// What is drawn, even with no start state.
pub fn sketch<'a>(definition: Node<'a, 'a>, context: &Context) -> Option<Machine> {
    let body = xml::child(definition, "automaton").ok()?.unwrap_or(definition);
    Some(build(definition, body, context).ok()?.drawing.machine().clone())
        .filter(|machine| !machine.states.is_empty())
}

fn build<'a, 'c>(
    definition: Node<'a, 'a>,
    body: Node<'a, 'a>,
    context: &'c Context,
) -> Result<Builder<'c>, Diagnostic> {
    let mut builder = Builder { drawing: Drawing::new(context, xml::damaged), notes: Vec::new() };
    for state in listed(definition, "state", ["state_set", "state"]) {
        builder.add_state(state)?;
    }
    for state in xml::members(body, "start_state", "state").filter(|state| !xml::trimmed(*state).is_empty()) {
        builder.add_start(builder.state(state)?, state)?;
    }
    for state in xml::members(body, "final_states", "state") {
        let state = builder.state(state)?;
        builder.drawing.state_mut(state).accepting = true;
    }
    let arrows = ["fsa_trans", "transition"]
        .map(|member| listed(definition, "transition", ["transition_set", member]));
    for arrow in arrows.into_iter().find(|arrows| !arrows.is_empty()).unwrap_or_default() {
        builder.add_arrow(arrow, context)?;
    }
    builder.place_states(definition);
    Ok(builder)
}

pub fn read<'a>(definition: Node<'a, 'a>, context: &Context) -> Result<Reading, Diagnostic> {
    let body = xml::child(definition, "automaton")?.unwrap_or(definition);
    let Builder { drawing, notes } = build(definition, body, context)?;
    let machine =
        drawing.finish(xml::span(body), "in JFLAP, right-click the start state and choose Initial")?;
    // JFLAP 8 collects the characters of the labels, so its list is wrong where a label is not literal.
    let symbols: String = xml::members(body, "input_alph", "symbol").map(xml::trimmed).collect();
    let declared_alphabet = (!symbols.is_empty() && notes.is_empty())
        .then(|| Alphabet::new(symbols.chars().chain(machine.symbols())));
    Ok(Reading {
        declared_alphabet,
        notes,
        ..Reading::new(Language::Machine(machine), Format::JflapAutomaton)
    })
}

/// JFLAP begins with `Z` on the stack, and asks only for each run how to accept.
pub fn read_pushdown<'a>(definition: Node<'a, 'a>, context: &Context) -> Result<Reading, Diagnostic> {
    let mut reading = read(definition, context)?;
    let bottom =
        xml::members(definition, "BOS_symbol", "value").map(xml::trimmed).find(|symbol| !symbol.is_empty());
    let stack = Some(stack_symbols(bottom.as_deref().unwrap_or("Z")));
    pushdown::settle(&mut reading, Said { stack, accept_by: None }, context);
    Ok(reading)
}

/// Each character is one.
fn stack_symbols(text: &str) -> Vec<String> {
    text.chars().filter(|it| !it.is_whitespace() && !"λεϵ".contains(*it)).map(String::from).collect()
}

/// The elements called `name`, however they are wrapped; in JFLAP 8, the members of a part.
fn listed<'a>(
    definition: Node<'a, 'a>,
    name: &'static str,
    [part, member]: [&'static str; 2],
) -> Vec<Node<'a, 'a>> {
    if definition.has_attribute("type") && xml::children(definition, "type").next().is_none() {
        xml::members(definition, part, member).collect()
    } else {
        definition.descendants().filter(|node| node.has_tag_name(name)).collect()
    }
}

/// JFLAP 8 writes as a child what earlier versions write as an attribute.
fn property<'a>(node: Node<'a, 'a>, name: &'static str) -> Option<String> {
    let attribute = node.attribute(name).map(|value| value.trim().to_owned());
    attribute.or_else(|| xml::children(node, name).next().map(xml::trimmed))
}

fn point<'a>(node: Node<'a, 'a>) -> Option<Point> {
    let coordinate = |name| property(node, name)?.parse().ok().filter(|value: &f64| value.is_finite());
    Some(Point { x: coordinate("x")?, y: coordinate("y")? })
}

/// JFLAP's marks are empty elements; other tools write a truth value in them.
fn is_marked<'a>(state: Node<'a, 'a>, mark: &'static str) -> Result<bool, Diagnostic> {
    match property(state, mark).map(|value| value.to_lowercase()).as_deref() {
        Some("" | "true" | "1") => Ok(true),
        None | Some("false" | "0") => Ok(false),
        Some(value) => Err(xml::damaged(&format!("`<{mark}>` holds `{value}`")).at(xml::span(state))),
    }
}

struct Builder<'c> {
    drawing: Drawing<'c>,
    notes: Vec<Diagnostic>,
}

impl Builder<'_> {
    fn add_state<'a>(&mut self, node: Node<'a, 'a>) -> Result<(), Diagnostic> {
        let span = xml::span(node);
        let id = property(node, "id").ok_or_else(|| xml::damaged("a state has no id").at(span))?;
        let state = MachineState {
            name: property(node, "name").filter(|name| !name.is_empty()).unwrap_or_else(|| format!("q{id}")),
            accepting: is_marked(node, "final")?,
            position: point(node),
            span: Some(span),
        };
        let state = self.drawing.add_state(&id, state)?;
        if is_marked(node, "initial")? { self.add_start(state, node) } else { Ok(()) }
    }

    /// JFLAP shows only one start, so a second may be one that the student never saw.
    fn add_start(&mut self, state: usize, node: Node) -> Result<(), Diagnostic> {
        let machine = self.drawing.machine();
        if let Some(&first) = machine.starts.first().filter(|&&first| first != state) {
            let (first, second) = (machine.name(first), machine.name(state));
            let message =
                format!("both `{first}` and `{second}` are initial, but JFLAP keeps only one initial state");
            return Err(Diagnostic::error(Code::SeveralStarts, message)
                .at(xml::span(node))
                .hint("keep one, or add a new initial state with a λ-move to each"));
        }
        self.drawing.add_start(state);
        Ok(())
    }

    fn state<'a>(&self, reference: Node<'a, 'a>) -> Result<usize, Diagnostic> {
        let id = property(reference, "id").unwrap_or_else(|| xml::trimmed(reference));
        self.drawing.state(&id, xml::span(reference))
    }

    fn add_arrow<'a>(&mut self, arrow: Node<'a, 'a>, context: &Context) -> Result<(), Diagnostic> {
        let with_stack = context.context_free.and(xml::child(arrow, "pop")?.zip(xml::child(arrow, "push")?));
        for &(part, kind) in OTHER_MACHINES.iter().filter(|_| with_stack.is_none()) {
            if let Some(node) = xml::children(arrow, part).find(|node| !xml::trimmed(*node).is_empty()) {
                return Err(Diagnostic::error(
                    Code::NotFiniteAutomaton,
                    format!("`<{part}>` belongs to {kind}"),
                )
                .at(xml::span(node))
                .hint("in JFLAP's menu, choose Finite Automaton"));
            }
        }
        let from = self.state(xml::required(arrow, &["from"])?)?;
        let to = self.state(xml::required(arrow, &["to"])?)?;
        let written = xml::required(arrow, &["read", "input"])?;
        let (text, span) = (xml::text(written), xml::span(written));
        let mut labels = label::read(&text, Some(span), &Context { context_free: None, ..*context })?;
        if self.notes.is_empty() && labels != [Label::reading(&text)] {
            let meaning: Vec<String> = labels.iter().map(Label::to_string).collect();
            let message = format!("the label `{text}` is read as {{{}}}", meaning.join(", "));
            let note = Diagnostic::note(Code::LabelNotLiteral, message).at(span);
            self.notes.push(note.hint("JFLAP itself may take such a label character by character"));
        }
        if let Some((pop, push)) = with_stack {
            let [pop, push] = [pop, push].map(|part| stack_symbols(&xml::text(part)));
            labels = pushdown::with_stack(&labels, &pop, &push, context).map_err(|error| error.at(span))?;
        }
        self.drawing.add_moves(from, labels, to, span)
    }

    /// JFLAP 8 keeps the coordinates apart from the states.
    fn place_states<'a>(&mut self, definition: Node<'a, 'a>) {
        for entry in definition.document().descendants().filter(|node| node.has_tag_name("state_point")) {
            if let Some(state) = property(entry, "state").and_then(|id| self.drawing.find(&id)) {
                self.drawing.state_mut(state).position = xml::children(entry, "point").next().and_then(point);
            }
        }
    }
}
