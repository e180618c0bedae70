//! TOML values with their places, read with errors that say what was expected.

use rustc_hash::FxHashSet;
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use crate::diagnostic::{Code, Diagnostic, Severity, Span, nearest};

/// All that is wrong with a file, so that one run shows everything.
#[derive(Debug, Default)]
pub struct Findings {
    list: Vec<Diagnostic>,
    seen: FxHashSet<Diagnostic>,
}

impl Findings {
    pub fn push(&mut self, diagnostic: Diagnostic) {
        if self.seen.insert(diagnostic.clone()) {
            self.list.push(diagnostic);
        }
    }

    /// The value, or `None` with the error noted.
    pub fn keep<T>(&mut self, result: Result<T, Diagnostic>) -> Option<T> {
        result.map_err(|diagnostic| self.push(diagnostic)).ok()
    }

    pub fn has_errors(&self) -> bool {
        self.list.iter().any(|diagnostic| diagnostic.severity == Severity::Error)
    }

    pub fn in_file_order(mut self) -> Vec<Diagnostic> {
        self.list.sort_by_key(|diagnostic| diagnostic.span);
        self.list
    }
}

/// A parsed TOML file.
pub struct Document<'a> {
    source: &'a str,
    root: Spanned<DeTable<'a>>,
}

impl<'a> Document<'a> {
    pub fn parse(source: &'a str) -> Result<Self, Diagnostic> {
        let root = DeTable::parse(source).map_err(|error| {
            if let Some(blank) = odd_blank(source, error.span().map_or(0, |span| span.start)) {
                return blank;
            }
            let span = error.span().map(Span::from);
            let diagnostic = Diagnostic::error(Code::TomlSyntax, error.message().trim()).at(span);
            if error.message().contains("escape") {
                diagnostic.hint("put text that holds a backslash in single quotes: '\\epsilon'")
            } else {
                diagnostic.hint("write each field as `name = \"value\"`, with straight quotes, and only once")
            }
        })?;
        Ok(Self { source, root })
    }

    pub fn root(&self) -> Table<'_> {
        Table { source: self.source, entries: self.root.get_ref(), span: Span::default() }
    }
}

/// Text pasted from a web page has blanks that TOML does not know. One on the line of the error at `at` is its
/// cause, if a plain space moves the error on.
fn odd_blank(source: &str, at: usize) -> Option<Diagnostic> {
    let is_odd = |c: char| !c.is_ascii() && (c.is_whitespace() || "\u{200b}\u{feff}".contains(c));
    let start = source.get(..at)?.rfind('\n').map_or(0, |end| end + 1);
    let blanks = source[start..].lines().next()?.match_indices(is_odd).take(8);
    let is_cause = |span: &std::ops::Range<usize>| {
        let mut mended = source.to_owned();
        mended.replace_range(span.clone(), &" ".repeat(span.len()));
        DeTable::parse(&mended).err().and_then(|error| error.span()).is_none_or(|error| error.start != at)
    };
    let span = blanks.map(|(offset, blank)| start + offset..start + offset + blank.len()).find(is_cause)?;
    let blank = source[span.clone()].chars().next()?;
    let name =
        if "\u{a0}\u{202f}".contains(blank) { "a no-break space" } else { "an unusual or invisible space" };
    let message =
        format!("{name} (U+{:04X}) stands here, which TOML allows only in quotes", u32::from(blank));
    let error = Diagnostic::error(Code::TomlSyntax, message).at(Span::from(span));
    Some(error.hint("type an ordinary space in its place; pasted text may hold more of them"))
}

#[derive(Clone, Copy)]
pub struct Table<'a> {
    source: &'a str,
    entries: &'a DeTable<'a>,
    pub span: Span,
}

impl<'a> Table<'a> {
    pub fn fields(&self) -> impl Iterator<Item = Value<'a>> + use<'a> {
        let source = self.source;
        self.entries.iter().map(move |(name, value)| Value {
            source,
            name: name.get_ref(),
            name_span: name.span().into(),
            value,
        })
    }

    pub fn to_owned(self) -> OwnedTable<'a> {
        OwnedTable { source: self.source, entries: self.entries.clone(), span: self.span }
    }

    pub fn get(&self, name: &str) -> Option<Value<'a>> {
        self.fields().find(|field| field.name == name)
    }

    /// The field as `read` takes it; `None` if it is absent or, with an error noted, malformed.
    pub fn read<T>(
        &self,
        name: &str,
        findings: &mut Findings,
        read: impl FnOnce(Value<'a>) -> Result<T, Diagnostic>,
    ) -> Option<T> {
        findings.keep(read(self.get(name)?))
    }

    /// A field that a problem must have. `example` is a value for it, as it stands between the quotes.
    pub fn require(&self, name: &str, example: &str) -> Result<Value<'a>, Diagnostic> {
        self.get(name).ok_or_else(|| {
            Diagnostic::error(Code::MissingField, format!("this problem has no `{name}`"))
                .at(self.span)
                .hint(format!("add a line such as `{name} = \"{example}\"`"))
        })
    }

    pub fn refuse_unknown(&self, known: &[&str], findings: &mut Findings) {
        for field in self.fields().filter(|field| !known.contains(&field.name)) {
            let error = Diagnostic::error(Code::UnknownField, format!("unknown field `{}`", field.name));
            findings.push(error.at(field.name_span).hint(suggestion(field.name, known)));
        }
    }
}

/// The field in the first of `tables` that has it.
pub fn first<'a>(tables: &[Table<'a>], name: &str) -> Option<Value<'a>> {
    tables.iter().find_map(|table| table.get(name))
}

/// The choice that [`first`] names, or else the default.
pub fn choose<T: Copy + Default>(
    tables: &[Table],
    name: &str,
    choices: &[(&str, T)],
    findings: &mut Findings,
) -> T {
    first(tables, name).and_then(|value| findings.keep(value.choice(choices))).unwrap_or_default()
}

/// A table that can be changed. Its values keep places in the source.
pub struct OwnedTable<'a> {
    source: &'a str,
    entries: DeTable<'a>,
    span: Span,
}

impl<'a> OwnedTable<'a> {
    pub fn table(&self) -> Table<'_> {
        Table { source: self.source, entries: &self.entries, span: self.span }
    }

    /// Sets a field to a value from anywhere, all of which then stands at `place`.
    pub fn set(&mut self, name: &'a str, value: Value<'a>, place: Span) {
        let value = value.copy(Some(place), &mut |_, text| text.to_owned());
        self.entries.insert(Spanned::new(place.within(self.source), name.into()), value);
    }

    /// Replaces every text in one of its fields, at any depth.
    pub fn rewrite(&mut self, field: Value<'a>, rewrite: &mut dyn FnMut(Value, &str) -> String) {
        let name = Spanned::new(field.name_span.within(self.source), field.name.into());
        self.entries.insert(name, field.copy(None, rewrite));
    }
}

fn suggestion(word: &str, known: &[&str]) -> String {
    match nearest(word, known.iter().copied()) {
        Some(near) => format!("did you mean `{near}`?"),
        None => format!("use one of `{}`", known.join("`, `")),
    }
}

/// A field's value, or one item of it.
#[derive(Clone, Copy)]
pub struct Value<'a> {
    source: &'a str,
    pub name: &'a str,
    name_span: Span,
    value: &'a Spanned<DeValue<'a>>,
}

impl<'a> Value<'a> {
    pub fn span(self) -> Span {
        self.value.span().into()
    }

    pub fn expected(self, what: &str) -> Diagnostic {
        Diagnostic::error(Code::BadValue, format!("`{}` must be {what}", self.name)).at(self.span())
    }

    pub fn text(self) -> Result<&'a str, Diagnostic> {
        self.value.get_ref().as_str().ok_or_else(|| self.expected("text").hint("put it in quotes"))
    }

    /// Text, or a whole number as text.
    pub fn label(self) -> Result<String, Diagnostic> {
        let integer = self.value.get_ref().as_integer();
        let number = integer.and_then(|integer| i128::from_str_radix(integer.as_str(), integer.radix()).ok());
        number
            .map(|number| number.to_string())
            .or_else(|| self.text().ok().map(str::to_owned))
            .ok_or_else(|| self.expected("a whole number, or text in quotes"))
    }

    pub fn boolean(self) -> Result<bool, Diagnostic> {
        self.value.get_ref().as_bool().ok_or_else(|| self.expected("`true` or `false`, without quotes"))
    }

    pub fn whole_number(self) -> Result<usize, Diagnostic> {
        let integer = self.value.get_ref().as_integer();
        integer
            .and_then(|integer| usize::from_str_radix(integer.as_str(), integer.radix()).ok())
            .ok_or_else(|| self.expected("a whole number, without quotes"))
    }

    /// One that is not absurdly large.
    pub fn number(self) -> Result<f64, Diagnostic> {
        let value = self.value.get_ref();
        let whole =
            || value.as_integer().and_then(|whole| i32::from_str_radix(whole.as_str(), whole.radix()).ok());
        let number =
            value.as_float().and_then(|float| float.as_str().parse().ok()).or_else(|| whole().map(f64::from));
        let number = number.filter(|number| number.abs() <= 1e6).map(|number| number + 0.0);
        number.ok_or_else(|| self.expected("a number up to a million, without quotes"))
    }

    /// A number that is not negative.
    pub fn amount(self) -> Result<f64, Diagnostic> {
        let amount = self.number().ok().filter(|&amount| amount >= 0.0);
        amount.ok_or_else(|| self.expected("a number from 0 to a million, without quotes"))
    }

    /// A date and a time, as they are written.
    pub fn datetime(self) -> Option<String> {
        self.value
            .get_ref()
            .as_datetime()
            .map(ToString::to_string)
            .or_else(|| self.text().ok().map(str::to_owned))
    }

    pub fn choice<T: Copy>(self, choices: &[(&str, T)]) -> Result<T, Diagnostic> {
        let names: Vec<&str> = choices.iter().map(|(name, _)| *name).collect();
        let error = || self.expected(&format!("one of \"{}\"", names.join("\", \"")));
        let text = self.text().map_err(|_| error())?;
        let found = choices.iter().find(|(name, _)| name.eq_ignore_ascii_case(text));
        found.map(|(_, value)| *value).ok_or_else(|| error().hint(suggestion(text, &names)))
    }

    pub fn table(self) -> Option<Table<'a>> {
        let entries = self.value.get_ref().as_table()?;
        Some(Table { source: self.source, entries, span: self.span() })
    }

    pub fn is_list(self) -> bool {
        self.value.get_ref().is_array()
    }

    /// The items of a list, or else the value alone.
    pub fn items(self) -> Vec<Value<'a>> {
        match self.value.get_ref().as_array() {
            Some(items) => items.iter().map(|value| Value { value, ..self }).collect(),
            None => vec![self],
        }
    }

    /// The TOML parser bounds the depth.
    fn copy(
        self,
        place: Option<Span>,
        rewrite: &mut dyn FnMut(Value, &str) -> String,
    ) -> Spanned<DeValue<'a>> {
        let range = |own: Span| place.unwrap_or(own).start as usize..place.unwrap_or(own).end as usize;
        let value = if let Ok(text) = self.text() {
            DeValue::String(rewrite(self, text).into())
        } else if let Some(table) = self.table() {
            let entry = |field: Value<'a>| {
                (Spanned::new(range(field.name_span), field.name.into()), field.copy(place, rewrite))
            };
            DeValue::Table(table.fields().map(entry).collect())
        } else if self.is_list() {
            DeValue::Array(self.items().into_iter().map(|item| item.copy(place, rewrite)).collect())
        } else {
            self.value.get_ref().clone()
        };
        Spanned::new(range(self.span()), value)
    }

    /// Moves a diagnostic about this value's `text` to its place in the TOML. Where escapes make the
    /// two differ, that is the whole value.
    pub fn locate(self, text: &str, diagnostic: Diagnostic) -> Diagnostic {
        let whole = self.span().within(self.source);
        let offset = self.source[whole.clone()].rfind(text).map(|offset| whole.start + offset);
        let place = diagnostic.span.zip(offset).map(|(span, offset)| {
            let inner = span.within(text);
            Span::new(offset + inner.start, offset + inner.end)
        });
        diagnostic.at(place.unwrap_or(self.span()))
    }
}
