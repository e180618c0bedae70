//! Option lists, with the author's styles written out.

use std::rc::Rc;

use crate::diagnostic::{Diagnostic, Span};
use crate::limits::{Limit, Limits};
use crate::text::tex::scoped::Scoped;
use crate::text::tex::tokens::{Cursor, Token, find, malformed, span_of, spelt, split, unwrapped};

/// One `name` or `name=value`. A label in quotation marks has the name `"`.
#[derive(Clone)]
pub struct Key<'a> {
    pub name: String,
    pub value: Option<Vec<Token<'a>>>,
    /// The author defines it, and its meaning follows it in the list.
    pub is_style: bool,
    pub span: Option<Span>,
}

impl Key<'_> {
    pub fn text(&self) -> String {
        spelt(self.value.as_deref().unwrap_or_default())
    }
}

pub struct Styles<'a, 'l> {
    pub definitions: Scoped<Rc<[Token<'a>]>>,
    /// How many groups of definitions are open.
    pub groups: usize,
    limits: &'l Limits,
    written: usize,
}

impl<'a, 'l> Styles<'a, 'l> {
    pub fn new(limits: &'l Limits) -> Self {
        Self { definitions: Scoped::new(), groups: 0, limits, written: 0 }
    }

    pub fn open(&mut self) {
        self.groups += 1;
        self.definitions.open();
    }

    pub fn close(&mut self) {
        self.groups = self.groups.saturating_sub(1);
        self.definitions.close();
    }

    /// The keys of an option list, whose definitions take effect.
    pub fn keys(&mut self, options: &[Token<'a>]) -> Result<Vec<Key<'a>>, Diagnostic> {
        let mut keys = Vec::new();
        self.collect(options, 0, &mut keys).map_err(|error| error.at(span_of(options)))?;
        Ok(keys)
    }

    /// The keys of a style that TikZ applies by itself, such as `every node`.
    pub fn implied(&mut self, name: &str) -> Result<Vec<Key<'a>>, Diagnostic> {
        self.definitions.get(name).cloned().map_or(Ok(Vec::new()), |options| self.keys(&options))
    }

    /// What follows `\tikzstyle`: `{name}=[…]` or `{name}+=[…]`.
    pub fn tikzstyle(&mut self, cursor: &mut Cursor<'_, 'a>, span: Span) -> Result<(), Diagnostic> {
        let name = match cursor.group()? {
            Some(name) => Some(name),
            None => cursor.until("="),
        };
        let appends = cursor.eat("+");
        cursor.eat("=");
        let parts = name.zip(cursor.options()?);
        let (name, options) = parts.ok_or_else(|| malformed("`\\tikzstyle` lacks its `{name}=[…]`", span))?;
        self.define(&spelt(name), options, appends)
    }

    fn charge(&mut self, tokens: usize) -> Result<(), Diagnostic> {
        self.written += tokens + 1;
        Ok(self.limits.check(Limit::Expansion, self.written)?)
    }

    fn define(&mut self, name: &str, options: &[Token<'a>], appends: bool) -> Result<(), Diagnostic> {
        let mut tokens = Vec::new();
        if let Some(earlier) = self.definitions.get(name).filter(|_| appends) {
            tokens.extend(earlier.iter());
            tokens.extend(options.first().map(|first| Token { text: ",", ..*first }));
        }
        tokens.extend(options);
        self.charge(tokens.len())?;
        self.definitions.define(name.to_owned(), tokens.into());
        Ok(())
    }

    fn collect(
        &mut self,
        options: &[Token<'a>],
        depth: usize,
        keys: &mut Vec<Key<'a>>,
    ) -> Result<(), Diagnostic> {
        self.limits.check(Limit::Nesting, depth)?;
        self.charge(options.len())?;
        for item in split(options, ",").into_iter().filter(|item| !item.is_empty()) {
            let (span, mut cursor) = (span_of(item), Cursor(item));
            if cursor.eat("\"") {
                let value = Some(cursor.until("\"").unwrap_or(cursor.0).to_vec());
                keys.push(Key { name: "\"".into(), value, is_style: false, span });
                continue;
            }
            let (name, value) = match find(item, |text| text == "=") {
                Some(at) => (spelt(&item[..at]), Some(unwrapped(&item[at + 1..]))),
                None => (spelt(unwrapped(item)), None),
            };
            let (name, argument) = (name.trim_start_matches("/tikz/"), value.unwrap_or_default());
            match name.split_once("/.").map(|(style, handler)| (style.trim_end(), handler)) {
                Some((style, "style")) => self.define(style, argument, false)?,
                Some((style, "append style" | "prefix style")) => self.define(style, argument, true)?,
                Some((style, "default")) => self.define(&format!("{style}/.default"), argument, false)?,
                Some(_) => {}
                None if name == "nodes" => self.define("every node", argument, true)?,
                None if name == "style" => self.collect(argument, depth + 1, keys)?,
                None => {
                    let meaning = self.meaning(name, value)?;
                    let value = value.map(<[_]>::to_vec);
                    keys.push(Key { name: name.to_owned(), value, is_style: meaning.is_some(), span });
                    if let Some(meaning) = meaning {
                        self.collect(&meaning, depth + 1, keys)?;
                    }
                }
            }
        }
        Ok(())
    }

    /// The options of the style `name`, with `value` for each `#1`.
    fn meaning(
        &mut self,
        name: &str,
        value: Option<&[Token<'a>]>,
    ) -> Result<Option<Vec<Token<'a>>>, Diagnostic> {
        let Some(body) = self.definitions.get(name).cloned() else { return Ok(None) };
        let default = self.definitions.get(&format!("{name}/.default")).cloned();
        let argument = value.or(default.as_deref()).unwrap_or_default();
        let (mut options, mut body) = (Vec::new(), body.iter().peekable());
        while let Some(token) = body.next() {
            if body.next_if(|next| token.text == "#" && next.text == "1").is_some() {
                self.charge(argument.len())?;
                options.extend(argument);
            } else {
                options.push(*token);
            }
        }
        Ok(Some(options))
    }
}
