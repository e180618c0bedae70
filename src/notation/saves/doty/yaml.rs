//! The YAML form. Every scalar is text, so `0`, `00` and `no` are three names.

use std::borrow::Cow;

use rustc_hash::{FxHashMap, FxHashSet};
use saphyr_parser::{Event, Parser, ScalarStyle};

use super::{Definition, PARTS, Word, damaged};
use crate::diagnostic::{Diagnostic, Span};
use crate::limits::{Budget, Limit, Limits};
use crate::notation::Reading;
use crate::notation::saves::surroundings::lines;

/// `None` unless `delta` maps states to maps, or the text is broken but has the look of this form.
pub fn read(
    source: &str,
    start: usize,
    limits: &Limits,
    build: impl FnOnce(Definition) -> Result<Reading, Diagnostic>,
) -> Option<Result<Reading, Diagnostic>> {
    // The first line's indent counts.
    let start = source[..start].trim_end_matches(' ').len();
    match Document::parse(source, start, limits) {
        Ok(document) => document.has_nested_delta().then(|| document.definition(limits).and_then(build)),
        Err(error) => {
            let code = || lines(source, start..source.len()).filter_map(|(_, line)| line.split('#').next());
            let has_list = code().any(|line| line.starts_with("states:") && line.contains('['));
            let is_typed = code().any(|line| line.contains("->") || line.contains(['→', '|', '=']));
            (has_list && !is_typed).then_some(Err(error))
        }
    }
}

enum Content<'a> {
    Nothing,
    Text(Cow<'a, str>),
    List(Vec<usize>),
    /// Keys and values in turn.
    Map(Vec<usize>),
}

/// Nodes refer to one another by place, so an alias copies nothing and no work recurses. The root is first.
struct Document<'a>(Vec<(Content<'a>, Span)>);

impl<'a> Document<'a> {
    fn parse(source: &'a str, start: usize, limits: &Limits) -> Result<Self, Diagnostic> {
        let text = &source[start..];
        // The parser counts characters.
        let offsets: Vec<usize> = text.char_indices().map(|(at, _)| start + at).collect();
        let offset = |index: usize| offsets.get(index).copied().unwrap_or(source.len());
        let (mut nodes, mut open, mut anchors) = (Vec::new(), Vec::<usize>::new(), FxHashMap::default());
        for event in Parser::new_from_str(text) {
            let (event, place) = event.map_err(|error| {
                let at = offset(error.marker().index()).min(source.trim_end().len().saturating_sub(1));
                damaged(&format!("it is not valid YAML ({})", error.info()))
                    .at(Span::of_character(source, at))
            })?;
            let span = Span::new(offset(place.start.index()), offset(place.end.index()));
            let (content, anchor) = match event {
                Event::Scalar(text, ScalarStyle::Plain, anchor, _)
                    if text.is_empty() || text == "~" && &source[span.within(source)] != "~" =>
                {
                    (Some(Content::Nothing), anchor)
                }
                Event::Scalar(text, _, anchor, _) => (Some(Content::Text(text)), anchor),
                Event::SequenceStart(anchor, _) => (Some(Content::List(Vec::new())), anchor),
                Event::MappingStart(anchor, _) => (Some(Content::Map(Vec::new())), anchor),
                Event::Alias(anchor) => (None, anchor),
                Event::SequenceEnd | Event::MappingEnd => {
                    open.pop();
                    continue;
                }
                _ => continue,
            };
            let node = match content {
                Some(_) => nodes.len(),
                None => *anchors.get(&anchor).ok_or_else(|| damaged("this alias has no anchor").at(span))?,
            };
            match open.last().map(|&parent| &mut nodes[parent]) {
                Some((Content::List(children) | Content::Map(children), _)) => children.push(node),
                _ if node == 0 || matches!(content, Some(Content::Nothing)) => {}
                _ => return Err(damaged("it holds a second document").at(span)),
            }
            if let Some(content) = content {
                open.extend(matches!(content, Content::List(_) | Content::Map(_)).then_some(node));
                anchors.insert(anchor, node);
                nodes.push((content, span));
            }
            limits
                .check(Limit::Nesting, open.len())
                .map_err(|exceeded| Diagnostic::from(exceeded).at(span))?;
        }
        Ok(Self(nodes))
    }

    fn has_nested_delta(&self) -> bool {
        let Some((Content::Map(root), _)) = self.0.first() else { return false };
        let is_delta = |pair: &&[usize]| self.word(pair[0]).is_ok_and(|key| key.text == "delta");
        match root.chunks_exact(2).find(is_delta).map(|pair| &self.0[pair[1]].0) {
            Some(Content::Map(rows)) => {
                rows.is_empty() || rows.iter().any(|&row| matches!(self.0[row].0, Content::Map(_)))
            }
            Some(Content::Nothing) => root.len() == 2 * PARTS.len(),
            _ => false,
        }
    }

    fn word(&self, node: usize) -> Result<Word<'_>, Diagnostic> {
        match &self.0[node] {
            (Content::Text(text), span) => Ok(Word { text, span: *span }),
            (Content::Nothing, span) => Ok(Word { text: "", span: *span }),
            (_, span) => Err(damaged("one name or symbol is expected here").at(*span)),
        }
    }

    /// A list, a set in braces, or one word.
    fn words(&self, node: usize, budget: &mut Budget) -> Result<Vec<Word<'_>>, Diagnostic> {
        let is_nothing = |pair: &[usize]| matches!(self.0[pair[1]].0, Content::Nothing);
        let members = match &self.0[node].0 {
            Content::Nothing => Vec::new(),
            Content::List(items) => items.clone(),
            Content::Map(pairs) if pairs.chunks_exact(2).all(is_nothing) => {
                pairs.iter().copied().step_by(2).collect()
            }
            _ => vec![node],
        };
        let words: Vec<Word> =
            members.into_iter().map(|member| self.word(member)).collect::<Result<_, _>>()?;
        budget.spend(words.iter().map(|word| 1 + word.text.len()).sum())?;
        Ok(words)
    }

    fn entries(&self, node: usize, budget: &mut Budget) -> Result<Vec<(Word<'_>, usize)>, Diagnostic> {
        let pairs = match &self.0[node] {
            (Content::Map(pairs), _) => &pairs[..],
            (Content::Nothing, _) => &[],
            (_, span) => return Err(damaged("lines of the form `symbol: state` are expected here").at(*span)),
        };
        let mut seen = FxHashSet::default();
        let entry = |pair: &[usize]| {
            let key = self.word(pair[0])?;
            budget.spend(1 + key.text.len())?;
            if !seen.insert(key.text) {
                let error = damaged(&format!("the key `{}` is given twice", key.text)).at(key.span);
                return Err(error.hint("give several targets as one list: `a: [p, q]`"));
            }
            Ok((key, pair[1]))
        };
        pairs.chunks_exact(2).map(entry).collect()
    }

    fn definition(&self, limits: &Limits) -> Result<Definition<'_>, Diagnostic> {
        let budget = &mut Budget::new(limits);
        let parts = self.entries(0, budget)?;
        if let Some((key, _)) = parts.iter().find(|(key, _)| !PARTS.contains(&key.text)) {
            return Err(damaged(&format!("`{}` is none of its five parts", key.text)).at(key.span));
        }
        let [states, alphabet, starts, accepting, delta] = PARTS.map(|name| {
            let part = parts.iter().find(|(key, _)| key.text == name).map(|&(_, node)| node);
            part.ok_or_else(|| {
                damaged(&format!("it has no `{name}`")).at(parts.first().map(|(key, _)| key.span))
            })
        });
        let (mut moves, mut written) = (Vec::new(), 0);
        for (from, row) in self.entries(delta?, budget)? {
            for (symbol, targets) in self.entries(row, budget)? {
                let targets = self.words(targets, budget)?;
                written += 1 + targets.len();
                limits
                    .check(Limit::Expansion, written)
                    .map_err(|exceeded| Diagnostic::from(exceeded).at(from.span))?;
                budget.spend(from.text.len())?;
                moves.push((from, symbol, targets));
            }
        }
        Ok(Definition {
            states: self.words(states?, budget)?,
            alphabet: self.words(alphabet?, budget)?,
            starts: self.words(starts?, budget)?,
            accepting: self.words(accepting?, budget)?,
            moves,
        })
    }
}
