//! The grammar of DOT, with Graphviz's rules for defaults: they reach what is first mentioned after
//! them, within their braces.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::graph::{Attributes, Edge, Graph, Node, Value};
use super::lexer::{self, Kind, Token, broken};
use crate::diagnostic::{Code, Diagnostic, Span};
use crate::limits::{Budget, Limit};

/// What comes before a graph's statements.
pub struct Header {
    pub start: usize,
    pub keyword: Span,
    pub is_strict: bool,
    pub is_directed: bool,
    /// Just after the `{`.
    pub body: usize,
}

/// The graph, and the offset after its `}`.
pub fn parse(source: &str, header: &Header, budget: &mut Budget) -> Result<(Graph, usize), Diagnostic> {
    let mut parser = Parser {
        source,
        next: lexer::token(source, header.body)?,
        previous: header.keyword,
        graph: Graph { is_directed: header.is_directed, span: header.keyword, ..Graph::default() },
        by_id: FxHashMap::default(),
        by_ends: header.is_strict.then(FxHashMap::default),
        named: FxHashMap::default(),
        subgraphs: 0,
        budget,
    };
    parser.statements(&mut Scope::default())?;
    Ok((parser.graph, parser.next.span.end as usize))
}

#[derive(Clone, Default)]
struct Defaults {
    node: Attributes,
    edge: Attributes,
}

#[derive(Default)]
struct Scope {
    number: usize,
    depth: usize,
    cluster: Option<usize>,
    /// The defaults in force, and those of them that were set here.
    defaults: Defaults,
    own: Defaults,
    members: BTreeSet<usize>,
}

struct Parser<'a> {
    source: &'a str,
    next: Token<'a>,
    previous: Span,
    graph: Graph,
    by_id: FxHashMap<String, usize>,
    /// In a strict graph, the one edge between two nodes.
    by_ends: Option<FxHashMap<(usize, usize), usize>>,
    /// Subgraphs by parent and name, since one can be opened again.
    named: FxHashMap<(usize, String), Scope>,
    subgraphs: usize,
    budget: &'a mut Budget,
}

impl<'a> Parser<'a> {
    fn advance(&mut self) -> Result<Token<'a>, Diagnostic> {
        let next = lexer::token(self.source, self.next.span.end as usize)?;
        self.previous = self.next.span;
        Ok(std::mem::replace(&mut self.next, next))
    }

    fn eat(&mut self, sign: char) -> Result<bool, Diagnostic> {
        Ok(self.next.kind == Kind::Sign(sign) && self.advance().map(|_| true)?)
    }

    fn expected(&self, what: &str) -> Diagnostic {
        let cause = match self.next.kind {
            Kind::End => "it ends before its closing `}`".to_owned(),
            _ => format!("{what} is expected here"),
        };
        broken(&cause).at(self.next.span)
    }

    fn value(&mut self, what: &str) -> Result<Value, Diagnostic> {
        if !self.next.is_id() {
            return Err(self.expected(what));
        }
        let first = self.advance()?;
        let mut text = first.text.to_owned();
        while first.kind == Kind::Quoted && self.eat('+')? {
            if self.next.kind != Kind::Quoted {
                return Err(self.expected("a quoted text"));
            }
            text += self.advance()?.text;
        }
        if first.kind == Kind::Quoted && text.contains('\\') {
            text = text.replace("\\\r\n", "").replace("\\\n", "").replace("\\\r", "").replace("\\\"", "\"");
        }
        Ok(Value { text, is_html: first.kind == Kind::Html, span: first.span.join(self.previous) })
    }

    /// Stops at the closing brace.
    fn statements(&mut self, scope: &mut Scope) -> Result<(), Diagnostic> {
        while self.next.kind != Kind::Sign('}') {
            if !self.eat(';')? && !self.eat(',')? {
                self.statement(scope)?;
            }
        }
        Ok(())
    }

    fn statement(&mut self, scope: &mut Scope) -> Result<(), Diagnostic> {
        if let Some(keyword) = ["node", "edge", "graph"].into_iter().find(|word| self.next.is_keyword(word)) {
            self.advance()?;
            if self.next.kind != Kind::Sign('[') {
                return Err(self.expected(&format!("`[` after `{keyword}`")));
            }
            let attributes = self.attributes()?;
            for defaults in [&mut scope.defaults, &mut scope.own] {
                match keyword {
                    "node" => defaults.node.overlay(&attributes),
                    "edge" => defaults.edge.overlay(&attributes),
                    _ => {}
                }
            }
            return Ok(());
        }
        let start = self.next.span;
        if self.next.is_id() && lexer::token(self.source, start.end as usize)?.kind == Kind::Sign('=') {
            self.advance()?;
            self.advance()?;
            return self.value("a value").map(drop);
        }
        let is_subgraph = self.at_subgraph();
        let mut chain = vec![self.end_of_edge(scope)?];
        while matches!(self.next.kind, Kind::Arrow | Kind::Line) {
            if (self.next.kind == Kind::Arrow) != self.graph.is_directed {
                return Err(broken("a `digraph` takes `->`, and a `graph` takes `--`").at(self.next.span));
            }
            self.advance()?;
            chain.push(self.end_of_edge(scope)?);
        }
        let attributes = self.attributes()?;
        let span = start.join(self.previous);
        match &chain[..] {
            [_] if is_subgraph && attributes.has_ring() => {
                let message = "Graphviz ignores a shape after `}`, so these states are drawn with no ring";
                let error = Diagnostic::error(Code::Ambiguous, message).at(span);
                return Err(
                    error.hint("list the accepting states without braces: `p, q [shape=doublecircle]`")
                );
            }
            [_] if is_subgraph => {}
            [nodes] => {
                let is_ringed_list = scope.defaults.node.has_ring() && attributes.get("shape").is_none();
                for &node in nodes {
                    let node = &mut self.graph.nodes[node];
                    node.attributes.overlay(&attributes);
                    node.missed_ring = node.missed_ring.or(is_ringed_list.then_some(span));
                    self.budget.spend(attributes.size())?;
                }
            }
            _ => {
                for pair in chain.windows(2) {
                    for (&tail, &head) in
                        pair[0].iter().flat_map(|tail| pair[1].iter().map(move |h| (tail, h)))
                    {
                        self.add_edge(Edge { tail, head, attributes: attributes.clone(), span }, scope)?;
                    }
                }
            }
        }
        Ok(())
    }

    fn attributes(&mut self) -> Result<Attributes, Diagnostic> {
        let mut attributes = Attributes::default();
        while self.eat('[')? {
            while !self.eat(']')? {
                let name = self.value("an attribute or `]`")?;
                if !self.eat('=')? {
                    return Err(self.expected(&format!("`=` after `{}`", name.text)));
                }
                attributes.set(&name.text, self.value("a value")?);
                while self.eat(',')? || self.eat(';')? {}
            }
        }
        Ok(attributes)
    }

    fn at_subgraph(&self) -> bool {
        self.next.kind == Kind::Sign('{') || self.next.is_keyword("subgraph")
    }

    /// The nodes of a list or a subgraph.
    fn end_of_edge(&mut self, scope: &mut Scope) -> Result<Vec<usize>, Diagnostic> {
        let mut nodes = if self.at_subgraph() { self.subgraph(scope)? } else { vec![self.node(scope)?] };
        while self.previous_is_id() && self.eat(',')? && self.next.is_id() {
            nodes.push(self.node(scope)?);
        }
        self.budget.spend(nodes.len())?;
        if scope.depth > 0 {
            scope.members.extend(&nodes);
        }
        Ok(nodes)
    }

    fn previous_is_id(&self) -> bool {
        &self.source[self.previous.within(self.source)] != "}"
    }

    fn node(&mut self, scope: &Scope) -> Result<usize, Diagnostic> {
        if ["digraph", "graph", "node", "edge"].iter().any(|keyword| self.next.is_keyword(keyword)) {
            return Err(self.expected("a node's name or `}`, not a keyword,"));
        }
        let Value { text: id, span, .. } = self.value("a node's name")?;
        while self.eat(':')? {
            self.value("a port")?;
        }
        let nodes = &mut self.graph.nodes;
        let node = *self.by_id.entry(id.clone()).or_insert(nodes.len());
        if node == nodes.len() {
            let attributes = scope.defaults.node.clone();
            self.budget.spend(attributes.size())?;
            self.budget.limits().check(Limit::Expansion, node)?;
            nodes.push(Node { id, attributes, span, cluster: None, missed_ring: None });
        }
        nodes[node].cluster = nodes[node].cluster.or(scope.cluster);
        Ok(node)
    }

    fn subgraph(&mut self, parent: &Scope) -> Result<Vec<usize>, Diagnostic> {
        let checked = self.budget.limits().check(Limit::Nesting, parent.depth + 1);
        checked.map_err(|exceeded| Diagnostic::from(exceeded).at(self.next.span))?;
        let mut key = None;
        if self.next.is_keyword("subgraph") {
            self.advance()?;
            if self.next.is_id() {
                key = Some((parent.number, self.value("a name")?.text));
            }
        }
        if !self.eat('{')? {
            return Err(self.expected("`{`"));
        }
        let mut scope = key.as_ref().and_then(|key| self.named.remove(key)).unwrap_or_else(|| {
            self.subgraphs += 1;
            let is_cluster = key.as_ref().is_some_and(|(_, name)| name.to_lowercase().starts_with("cluster"));
            let cluster = if is_cluster { Some(self.subgraphs) } else { parent.cluster };
            Scope { number: self.subgraphs, depth: parent.depth + 1, cluster, ..Scope::default() }
        });
        scope.defaults = parent.defaults.clone();
        scope.defaults.node.overlay(&scope.own.node);
        scope.defaults.edge.overlay(&scope.own.edge);
        self.statements(&mut scope)?;
        self.advance()?;
        let members = scope.members.iter().copied().collect();
        self.named.extend(key.map(|key| (key, scope)));
        Ok(members)
    }

    fn add_edge(&mut self, mut edge: Edge, scope: &Scope) -> Result<(), Diagnostic> {
        let (edges, span) = (&mut self.graph.edges, edge.span);
        let past_limit = |exceeded| Diagnostic::from(exceeded).at(span);
        self.budget.limits().check(Limit::Expansion, edges.len()).map_err(past_limit)?;
        self.budget.spend(1 + edge.attributes.size() + scope.defaults.edge.size()).map_err(past_limit)?;
        let place =
            self.by_ends.as_mut().map(|all| *all.entry((edge.tail, edge.head)).or_insert(edges.len()));
        let Some(earlier) = place.and_then(|place| edges.get_mut(place)) else {
            let own = std::mem::replace(&mut edge.attributes, scope.defaults.edge.clone());
            edge.attributes.overlay(&own);
            edges.push(edge);
            return Ok(());
        };
        let labels = [earlier.attributes.text("label"), edge.attributes.text("label")];
        if labels[0] != labels[1] && !labels.contains(&"") {
            let [old, new] = labels;
            let message =
                format!("a `strict` graph keeps one of these two arrows: `{new}` would replace `{old}`");
            return Err(Diagnostic::error(Code::Ambiguous, message)
                .at(span)
                .hint("delete the word `strict`"));
        }
        earlier.attributes.overlay(&edge.attributes);
        Ok(())
    }
}
