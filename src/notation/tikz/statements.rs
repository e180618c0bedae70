//! A picture's statements and scopes, and the nodes that they make.

use rustc_hash::FxHashMap;

use super::options::{look, restyle};
use super::places::{Frame, Places};
use super::styles::{Key, Styles};
use super::{path, unsupported, words};
use crate::diagnostic::{Code, Diagnostic, Span};
use crate::language::Point;
use crate::limits::Limit;
use crate::notation::Context;
use crate::notation::picture::{End, Node, Pen, Picture, plus};
use crate::text::tex::tokens::{Cursor, Token, find, malformed, span_of, spelt, trimmed};

/// Commands that draw nothing, each with its number of arguments.
const IDLE: &[(usize, &str)] = &[
    (
        0,
        "centering par pause relax qedhere noindent tiny scriptsize footnotesize small normalsize large Large LARGE",
    ),
    (0, "huge Huge sffamily ttfamily rmfamily bfseries itshape boldmath hfill quad qquad newline"),
    (1, "usetikzlibrary label caption vspace hspace color pgfsetlayers pgfdeclarelayer pgfsetlinewidth"),
    (2, "setlength colorlet"),
    (3, "definecolor"),
];
const PATHS: &str = "path draw fill filldraw shade shadedraw clip useasboundingbox";
/// A matrix is as wide as its contents, which are not measured.
const CELL: f64 = 2.0;

/// What a scope or a path hands down.
#[derive(Clone, Copy)]
pub struct Setting {
    pub frame: Frame,
    pub pen: Pen,
    depth: usize,
}

impl Setting {
    pub fn new() -> Self {
        Self { frame: Frame::new(), pen: Pen::default(), depth: 0 }
    }

    pub fn adjust(&mut self, keys: &[Key]) {
        self.frame.adjust(keys);
        restyle(&mut self.pen, keys);
    }
}

/// A node as it is written.
pub struct Written<'a> {
    pub id: String,
    pub keys: Vec<Key<'a>>,
    pub at: Option<Vec<Token<'a>>>,
    pub text: Vec<Token<'a>>,
    pub span: Span,
}

pub struct Canvas<'a, 'r> {
    pub picture: Picture,
    pub styles: Styles<'a, 'r>,
    pub context: &'r Context<'r>,
    ids: FxHashMap<String, usize>,
}

impl<'a, 'r> Canvas<'a, 'r> {
    pub fn new(context: &'r Context<'r>) -> Self {
        Self {
            picture: Picture::default(),
            styles: Styles::new(context.limits),
            context,
            ids: FxHashMap::default(),
        }
    }

    /// `setting` is what the document sets for all pictures.
    pub fn draw(
        &mut self,
        mut setting: Setting,
        options: &[Token<'a>],
        body: &[Token<'a>],
    ) -> Result<Picture, Diagnostic> {
        self.styles.open();
        let drawn = self.styles.implied("every picture").and_then(|keys| {
            setting.adjust(&keys);
            setting.adjust(&self.styles.keys(options)?);
            self.statements(body, setting)
        });
        // Even a picture that failed leaves nothing to the next.
        (0..self.styles.groups).for_each(|_| self.styles.close());
        self.ids.clear();
        let picture = std::mem::take(&mut self.picture);
        drawn.map(|()| picture)
    }

    pub fn places(&self, frame: Frame) -> Places<'_> {
        Places { nodes: &self.picture.nodes, ids: &self.ids, frame }
    }

    fn statements(&mut self, body: &[Token<'a>], mut setting: Setting) -> Result<(), Diagnostic> {
        setting.depth += 1;
        self.context.limits.check(Limit::Nesting, setting.depth)?;
        let (mut cursor, mut enclosing) = (Cursor(body), Vec::new());
        loop {
            let statement = cursor;
            let Some(token) = cursor.take() else { break };
            let name = token.text.strip_prefix('\\').unwrap_or_default();
            match token.text {
                "\\begin" | "{" => {
                    if token.text == "\\begin" {
                        match &*spelt(cursor.argument()?) {
                            "pgfonlayer" => drop(cursor.argument()?),
                            "scope" | "center" | "small" | "footnotesize" | "scriptsize" => {}
                            other => return Err(unsupported(other, token.span)),
                        }
                    }
                    enclosing.push(setting);
                    self.styles.open();
                    setting.adjust(&self.styles.keys(cursor.options()?.unwrap_or_default())?);
                }
                "\\end" | "}" => {
                    if token.text == "\\end" {
                        cursor.argument()?;
                    }
                    setting = enclosing.pop().ok_or_else(|| malformed("this ends nothing", token.span))?;
                    self.styles.close();
                }
                "\\tikzset" => setting.adjust(&self.styles.keys(cursor.argument()?)?),
                "\\tikzstyle" => self.styles.tikzstyle(&mut cursor, token.span)?,
                "\\node" | "\\coordinate" | "\\matrix" => {
                    cursor = statement;
                    path::draw(self, &mut cursor, token, setting)?;
                }
                _ if PATHS.split(' ').any(|path| path == name) => {
                    path::draw(self, &mut cursor, token, setting)?
                }
                // TeX prints no stray text in a picture, but a bracket means a `;` that came too early.
                "(" | "[" => {
                    return Err(malformed(
                        "this stands outside any `\\path`: a `;` may end one too early",
                        token.span,
                    ));
                }
                _ if !token.is_command() => {}
                _ => {
                    let idle = IDLE.iter().find(|(_, names)| names.split(' ').any(|idle| idle == name));
                    let (arguments, _) = idle.ok_or_else(|| unsupported(token.text, token.span))?;
                    cursor.eat("*");
                    for _ in 0..*arguments {
                        cursor.argument()?;
                    }
                }
            }
        }
        enclosing.iter().for_each(|_| self.styles.close());
        Ok(())
    }

    /// What follows `node`, `coordinate` or `matrix`, which is `kind`. The parts come in any order.
    pub fn written(
        &mut self,
        cursor: &mut Cursor<'_, 'a>,
        kind: &str,
        start: Span,
    ) -> Result<Written<'a>, Diagnostic> {
        let keys = if kind == "node" { self.styles.implied("every node")? } else { Vec::new() };
        let mut node = Written { id: String::new(), keys, at: None, text: Vec::new(), span: start };
        if kind != "node" {
            node.keys.push(Key { name: kind.to_owned(), value: None, is_style: false, span: None });
        }
        let all = cursor.0;
        // Definitions in a node's options are for the cells of a matrix only.
        self.styles.open();
        loop {
            if let Some(options) = cursor.options()? {
                self.add_options(&mut node, options)?;
            } else if cursor.eat("at") {
                let at = cursor.between("(", ")")?;
                node.at = Some(at.ok_or_else(|| malformed("`at` lacks its `(x, y)`", start))?.to_vec());
            } else if (kind != "coordinate" || node.id.is_empty())
                && let Some(id) = cursor.between("(", ")")?
            {
                node.id = spelt(id);
            } else {
                break;
            }
        }
        if node.keys.iter().any(|key| key.name.starts_with("matrix")) {
            let cells = self.styles.definitions.get("every node").map(|options| options.to_vec());
            node.keys.push(Key { name: "nodes".into(), value: cells, is_style: false, span: None });
        }
        self.styles.close();
        if kind != "coordinate" {
            node.text =
                cursor.group()?.ok_or_else(|| malformed("this node lacks its `{text}`", start))?.to_vec();
        }
        node.span =
            span_of(trimmed(&all[..all.len() - cursor.0.len()])).map_or(start, |span| span.join(start));
        Ok(node)
    }

    /// A style such as `every state` applies where `state` stands in the list.
    fn add_options(&mut self, node: &mut Written<'a>, options: &[Token<'a>]) -> Result<(), Diagnostic> {
        for key in self.styles.keys(options)? {
            let is_state = key.name == "state";
            if key.name == "name" {
                node.id = key.text();
            }
            node.keys.push(key);
            if is_state {
                node.keys.extend(self.styles.implied("every state")?);
            }
        }
        Ok(())
    }

    /// Adds a node that its path puts `here`, and returns its number.
    pub fn add(
        &mut self,
        written: Written<'a>,
        here: Option<End>,
        setting: Setting,
    ) -> Result<usize, Diagnostic> {
        let (places, look) = (self.places(setting.frame), look(&written.keys));
        let at = written.at.as_ref().map(|at| places.end(at)).transpose()?.or(here);
        let start = at.map_or(setting.frame.origin, |at| at.position);
        let fit = written.keys.iter().find(|key| key.name == "fit" && look.is_round).map(Key::text);
        let fitted = fit.and_then(|fit| places.centred(fit.strip_prefix('(')?.strip_suffix(')')?));
        let centred = written.at.as_ref().and_then(|at| places.centred(&spelt(at)));
        let position = places.centre(start, &written.keys, look.radius);
        let mut node = Node {
            look,
            position,
            is_placed: at.is_some() || fitted.is_some(),
            over: fitted.or(centred.filter(|_| position == start)),
            strokes_before: self.picture.strokes.len(),
            span: written.span,
            ..Node::default()
        };
        if let Some(inner) = fitted {
            (node.look.is_frame, node.look.radius) = (false, 1.4 * self.picture.nodes[inner].look.radius);
        }
        if written.keys.iter().any(|key| key.name.starts_with("matrix")) {
            self.matrix(&written, position, setting)?;
            node.look.is_frame = true;
        } else {
            let lower = written.text.iter().find(|token| token.text == "\\nodepart");
            if let Some(lower) = lower {
                let cause = "a state with an output belongs to a Moore machine (a transducer)";
                return Err(Diagnostic::error(Code::NotFiniteAutomaton, cause)
                    .at(lower.span)
                    .hint("use the plain style `state`"));
            }
            node.text = words::lines(&written.text, self.context)?.join(" ");
        }
        let number = self.picture.nodes.len();
        if !written.id.is_empty() {
            self.ids.insert(written.id.clone(), number);
        }
        self.picture.nodes.push(Node { id: written.id, ..node });
        Ok(number)
    }

    fn matrix(
        &mut self,
        matrix: &Written<'a>,
        corner: Option<Point>,
        mut setting: Setting,
    ) -> Result<(), Diagnostic> {
        let holds_text = matrix.keys.iter().any(|key| key.name.starts_with("matrix of"));
        let cells = matrix.keys.iter().rfind(|key| key.name == "nodes").and_then(|key| key.value.as_deref());
        self.styles.open();
        self.styles.definitions.define("every node".into(), cells.unwrap_or_default().into());
        let (mut rest, mut row, mut column) = (&matrix.text[..], 1, 1);
        while !rest.is_empty() {
            let end = find(rest, |text| matches!(text, "&" | "\\&" | "\\\\")).unwrap_or(rest.len());
            let mut cell = Cursor(&rest[..end]);
            cell.options()?;
            let step = Point { x: CELL * f64::from(column - 1), y: -CELL * f64::from(row - 1) };
            setting.frame.origin = corner.map(|corner| plus(corner, step));
            match cell.peek() {
                Some(first)
                    if holds_text
                        && !["\\node", "\\path", "\\draw", "\\coordinate"].contains(&first.text) =>
                {
                    let id = format!("{}-{row}-{column}", matrix.id);
                    self.text_cell(cell, id, first.span, setting)?;
                }
                _ => self.statements(cell.0, setting)?,
            }
            let ends_row = rest.get(end).is_some_and(|token| token.text == "\\\\");
            (row, column) = if ends_row { (row + 1, 1) } else { (row, column + 1) };
            rest = rest.get(end + 1..).unwrap_or_default();
        }
        self.styles.close();
        Ok(())
    }

    /// A cell of a `matrix of nodes`: `|[options] (id)| text`.
    fn text_cell(
        &mut self,
        mut cell: Cursor<'_, 'a>,
        id: String,
        span: Span,
        setting: Setting,
    ) -> Result<(), Diagnostic> {
        let mut parts = if cell.eat("|") { cell.until("|").unwrap_or_default().to_vec() } else { Vec::new() };
        parts.extend(["{", "}"].map(|text| Token { text, span }));
        let written = Written { text: cell.0.to_vec(), ..self.written(&mut Cursor(&parts), "node", span)? };
        if written.keys.iter().any(|key| key.name.starts_with("matrix")) {
            return Err(unsupported("matrix", span));
        }
        let node = self.add(written, None, setting)?;
        self.ids.insert(id, node);
        Ok(())
    }
}
