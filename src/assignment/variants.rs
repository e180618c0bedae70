//! `vary`: one problem for each choice of values.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::problem::{Problem, VariantId, label};
use super::{Environment, fields};
use crate::diagnostic::{Code, Diagnostic, Span, counted, nearest};
use crate::limits::{Limit, Limits};
use crate::problem::field::{FieldLevel, Kind};
use crate::problem::toml_tree::{Findings, Table, Value};
use crate::tasks::TYPES;

/// The fields in which `{{name}}` is filled in, besides a type's own texts and numbers.
const FILLED: &[&str] =
    &["prompt", "key", "accepts", "rejects", "max_states", "max_symbols", "given", "solution"];

/// One variant's values, in the order of their names.
type Choice<'a> = BTreeMap<&'a str, Value<'a>>;

/// Reads a problem whose table has nothing left to fill in.
pub type Reader<'a> = &'a dyn Fn(Table, &Environment, &mut Findings) -> Option<Problem>;

pub fn read(
    table: Table,
    environment: &Environment,
    findings: &mut Findings,
    reader: Reader,
) -> Option<Problem> {
    let Some(vary) = table.get("vary") else {
        warn_of_placeholders(table, findings);
        return reader(table, environment, findings);
    };
    let choices = findings.keep(choices(vary, environment.limits))?;
    let used = RefCell::new(FxHashSet::default());
    let to_fill = fillable(table);
    let (mut variants, mut found) = (Vec::new(), Vec::new());
    for (number, choice) in choices.iter().enumerate() {
        let filler = Filler { choice, used: &used };
        let read_file = |path: &str| filler.fill(&(environment.read_file)(path)?).map_err(|e| e.about(path));
        let mut filled = table.to_owned();
        let mut unknown = false;
        for &(field, kind) in &to_fill {
            match filler.number(field).filter(|_| kind == Kind::Count) {
                Some(number) => filled.set(field.name, number, field.span()),
                None => filled.rewrite(field, &mut |value, text| {
                    let text = findings.keep(filler.fill(text).map_err(|error| value.locate(text, error)));
                    unknown |= text.is_none();
                    text.unwrap_or_default()
                }),
            }
        }
        if unknown {
            return None;
        }
        let mut own = Findings::default();
        let values =
            choice.iter().map(|(name, value)| (name.to_string(), written(*value))).collect::<Vec<_>>();
        let problem =
            reader(filled.table(), &Environment { read_file: &read_file, ..*environment }, &mut own);
        found.push((label(&values), own.in_file_order()));
        variants.push(problem.map(|problem| {
            Arc::new(Problem {
                variant_id: VariantId { variant: Some(number), ..problem.variant_id },
                values,
                ..problem
            })
        }));
    }
    gather(found, findings);
    let variants: Vec<_> = variants.into_iter().collect::<Option<_>>()?;
    // A student's copy has lost the key, and with it perhaps the only use of a name.
    if table.get("key").is_some() {
        check_uses(table, vary, &choices[0], &used.into_inner(), findings);
        check_fairness(vary, &variants, findings);
    }
    let first = Problem::clone(&variants[0]);
    Some(Problem { variant_id: VariantId { variant: None, ..first.variant_id }, variants, ..first })
}

/// The fields of `problem` in which `{{name}}` is filled in, each with what it takes.
fn fillable(problem: Table<'_>) -> Vec<(Value<'_>, Kind)> {
    let own =
        || TYPES.iter().flat_map(|each| each.own_fields).filter(|own| !matches!(own.kind, Kind::Choice(_)));
    let is_own = |name| own().any(|own| own.name == name);
    let known = fields::at(FieldLevel::Problem).into_iter();
    let filled = known.filter(|field| FILLED.contains(&field.name) || is_own(field.name));
    filled.filter_map(|field| Some((problem.get(field.name)?, field.kind))).collect()
}

fn written(value: Value) -> String {
    value.label().unwrap_or_default()
}

/// Every combination of a table's lists, or else each table of a list. There is at least one.
fn choices<'a>(vary: Value<'a>, limits: &Limits) -> Result<Vec<Choice<'a>>, Diagnostic> {
    let malformed = |value: Value| {
        vary.expected("a table of lists, or a list of tables with the same names").at(value.span()).hint(
            "write `vary = { n = [3, 4] }`, or `vary = [{ n = 3, w = \"aaa\" }, { n = 4, w = \"aaaa\" }]`",
        )
    };
    let combinations =
        |table: Table| table.fields().map(|field| field.items().len().max(1)).fold(1, usize::saturating_mul);
    let count =
        vary.items().iter().filter_map(|item| item.table()).map(combinations).fold(0, usize::saturating_add);
    limits
        .check_whole(Limit::Variants, count)
        .map_err(|exceeded| Diagnostic::from(exceeded).at(vary.span()))?;
    let mut all: Vec<Choice> = Vec::new();
    for item in vary.items() {
        let mut choices = vec![Choice::new()];
        for field in item.table().ok_or_else(|| malformed(item))?.fields() {
            if !is_name(field.name) {
                let message = format!("`{}` cannot be the name of a value", field.name);
                let error = Diagnostic::error(Code::BadValue, message).at(field.span());
                return Err(error.hint("use a letter, then letters, digits or `_`"));
            }
            let values = field.items();
            if values.is_empty() {
                return Err(field.expected("at least one value"));
            }
            values.iter().try_for_each(|value| value.label().map(drop))?;
            let extended = |choice: &Choice<'a>, value| {
                choice.clone().into_iter().chain([(field.name, value)]).collect()
            };
            choices = choices
                .iter()
                .flat_map(|choice| values.iter().map(|&value| extended(choice, value)))
                .collect();
        }
        if choices[0].is_empty() || all.first().is_some_and(|first| !first.keys().eq(choices[0].keys())) {
            return Err(malformed(item));
        }
        all.extend(choices);
    }
    // Sorted, so that writing the same values in another order moves nobody.
    let texts = |choice: &Choice| {
        choice.values().map(|&value| written(value)).map(|text| (text.len(), text)).collect::<Vec<_>>()
    };
    all.sort_by_cached_key(texts);
    all.dedup_by_key(|choice| texts(choice));
    if all.is_empty() { Err(malformed(vary)) } else { Ok(all) }
}

fn is_name(text: &str) -> bool {
    text.starts_with(char::is_alphabetic) && text.chars().all(|c| c.is_alphanumeric() || c == '_')
}

/// Each `{{name}}` and its place. Other doubled braces, as sets and LaTeX have, are text.
fn placeholders(text: &str) -> impl Iterator<Item = (Range<usize>, &str)> {
    text.match_indices('{').filter_map(|(start, _)| {
        let rest = text[start..].strip_prefix("{{")?;
        let (inner, after) = rest.split_at(rest.find(['{', '}'])?);
        (after.starts_with("}}") && is_name(inner.trim()))
            .then(|| (start..start + inner.len() + 4, inner.trim()))
    })
}

struct Filler<'a, 'b> {
    choice: &'b Choice<'a>,
    used: &'b RefCell<FxHashSet<&'a str>>,
}

impl<'a> Filler<'a, '_> {
    fn value(&self, name: &str) -> Option<Value<'a>> {
        let (name, value) = self.choice.get_key_value(name)?;
        self.used.borrow_mut().insert(name);
        Some(*value)
    }

    fn fill(&self, text: &str) -> Result<String, Diagnostic> {
        let (mut filled, mut done) = (String::new(), 0);
        for (place, name) in placeholders(text) {
            let value = self.value(name).ok_or_else(|| {
                let hint = match nearest(name, self.choice.keys().copied()) {
                    Some(near) => format!("did you mean `{{{{{near}}}}}`?"),
                    None => format!("add `{name} = […]` to `vary`"),
                };
                let error = Diagnostic::error(
                    Code::UnknownValue,
                    format!("`vary` gives no values for `{{{{{name}}}}}`"),
                );
                error.at(Span::from(place.clone())).hint(hint)
            })?;
            filled += &text[done..place.start];
            filled += &written(value);
            done = place.end;
        }
        Ok(filled + &text[done..])
    }

    /// The value that `max_states = "{{n}}"` stands for.
    fn number(&self, field: Value) -> Option<Value<'a>> {
        let text = field.text().ok()?.trim();
        self.value(placeholders(text).find(|(place, _)| place.len() == text.len())?.1)
    }
}

fn names_in(value: Value<'_>) -> Vec<(Value<'_>, &str)> {
    match (value.text(), value.table()) {
        (Ok(text), _) => placeholders(text).map(|(_, name)| (value, name)).collect(),
        (_, Some(table)) => table.fields().flat_map(names_in).collect(),
        _ if value.is_list() => value.items().into_iter().flat_map(names_in).collect(),
        _ => Vec::new(),
    }
}

/// Only a warning, since `{{a}}` is also a set or LaTeX.
fn warn_of_placeholders(table: Table, findings: &mut Findings) {
    if let Some((value, name)) = fillable(table).into_iter().flat_map(|(field, _)| names_in(field)).next() {
        let message = format!("`{{{{{name}}}}}` is not filled in, as this problem has no `vary`");
        let warning = Diagnostic::warning(Code::UnknownValue, message).at(value.span());
        findings.push(warning.hint(format!("add a line such as `vary = {{ {name} = [3, 4, 5] }}`")));
    }
}

/// A fault of several variants is told once, and names the first unless all have it word for word.
fn gather(found: Vec<(String, Vec<Diagnostic>)>, findings: &mut Findings) {
    let mut faults: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for (label, diagnostics) in &found {
        let mut counts = FxHashMap::default();
        for diagnostic in diagnostics {
            let kind = (diagnostic.span, diagnostic.code, diagnostic.severity);
            let count = counts.entry(kind).and_modify(|count| *count += 1).or_insert(0_usize);
            faults.entry((kind, *count)).or_default().push((label, diagnostic));
        }
    }
    for cases in faults.into_values() {
        let (label, first) = cases[0];
        if cases.len() == found.len() && cases.iter().all(|(_, other)| *other == first) {
            findings.push(first.clone());
            continue;
        }
        let mut named = first.clone().about(format!("where {label}"));
        if let Some((next, _)) = cases.get(1) {
            named = named.hint(format!(
                "likewise in {}, first where {next}",
                counted(cases.len() - 1, "other variant")
            ));
        }
        findings.push(named);
    }
}

fn check_uses(table: Table, vary: Value, choice: &Choice, used: &FxHashSet<&str>, findings: &mut Findings) {
    let names = |field| table.get(field).map(names_in).unwrap_or_default();
    for (&name, value) in choice {
        let is_in = |field| names(field).iter().any(|(_, other)| *other == name);
        let (code, message, hint) = if !used.contains(name) {
            (
                Code::UnusedValue,
                format!("`{name}` is varied but never used"),
                "in the prompt and the key, or remove it",
            )
        } else if table.get("prompt").is_some() && is_in("key") && !is_in("prompt") && !vary.is_list() {
            (
                Code::ValueNotInPrompt,
                format!("the key depends on `{name}`, which the prompt does not tell"),
                "in the prompt",
            )
        } else {
            continue;
        };
        findings.push(
            Diagnostic::warning(code, message)
                .at(value.span())
                .hint(format!("write `{{{{{name}}}}}` {hint}")),
        );
    }
}

fn check_fairness(vary: Value, variants: &[Arc<Problem>], findings: &mut Findings) {
    let [first, rest @ ..] = variants else { return };
    let asks_the_same = |other: &Arc<Problem>| {
        other.task.key().zip(first.task.key()).is_some_and(|(one, other)| one.minimal == other.minimal)
            && other.task.public_fields(&other.settings) == first.task.public_fields(&first.settings)
    };
    if first.given.is_none()
        && rest.iter().all(asks_the_same)
        && rest.iter().any(|other| other.prompt != first.prompt)
    {
        let warning = Diagnostic::warning(
            Code::VariantsAlike,
            "the prompt varies, but every variant's key has one language",
        );
        findings.push(warning.at(vary.span()).hint("write the `{{name}}` in the key too"));
    }
    let sizes = || {
        variants.iter().filter_map(|variant| Some((variant.subject()?.minimal.len(), label(&variant.values))))
    };
    let (Some((few, easiest)), Some((many, hardest))) = (sizes().min(), sizes().max()) else { return };
    if many >= 2 * few && many >= few + 4 {
        let message = format!(
            "the variants differ widely: the minimal DFA has {} where {easiest}, but {many} where {hardest}",
            counted(few, "state")
        );
        let warning = Diagnostic::warning(Code::VariantsUneven, message).at(vary.span());
        findings.push(warning.hint("choose values that make about the same work for every student"));
    }
}
