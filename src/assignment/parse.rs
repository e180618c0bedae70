//! From TOML to an [`Assignment`].

use std::sync::Arc;

use globset::{GlobBuilder, GlobSet, GlobSetBuilder};

use super::problem::{Assignment, Problem, Statement, VariantId};
use super::{Environment, HandedOut, fields, ids, library, variants};
use crate::diagnostic::{Code, Diagnostic};
use crate::document::{self, Outline};
use crate::problem::field::FieldLevel;
use crate::problem::toml_tree::{Document, Findings, Table, Value, choose};
use crate::problem::{Given, Moment, Rubric, Settings, examples, key};
use crate::render::markup::Markup;
use crate::tasks::{Fields, KeySource, TYPES, Type};

/// What `use` takes from an exercise.
const BORROWED: &[&str] = &["prompt", "alphabet", "plus", "form", "key", "accepts", "rejects", "vary"];

/// Reads and checks an assignment. An unsound one gives all its errors and warnings.
pub fn parse(source: &str, environment: &Environment) -> Result<Assignment, Vec<Diagnostic>> {
    let document = Document::parse(source).map_err(|error| vec![error])?;
    let root = document.root();
    let mut findings = Findings::default();
    root.refuse_unknown(&fields::names(FieldLevel::Top), &mut findings);
    let title = root.read("title", &mut findings, Value::text).unwrap_or(environment.name).to_owned();
    let seed = root.read("seed", &mut findings, Value::label).unwrap_or_default();
    let is_student_copy = root.read("student_copy", &mut findings, Value::boolean).unwrap_or(false);
    let is_practice = root.read("practice", &mut findings, Value::boolean).unwrap_or(false);
    let sheet = root.read("sheet", &mut findings, |value| sheet(value, environment));
    let due = root.read("due", &mut findings, due);
    // Read here too, or a bad value that every problem overrides would pass unseen.
    Settings::read(root, root, &mut findings);

    let tables = findings.keep(problem_tables(root)).unwrap_or_default();
    ids::check_distinct(&tables, &mut findings);
    let problems = tables.iter().enumerate().filter_map(|(place, &table)| {
        let read = |table: Table, environment: &Environment, findings: &mut Findings| {
            problem(place, table, root, is_student_copy, environment, findings)
        };
        table.refuse_unknown(&fields::names(FieldLevel::Problem), &mut findings);
        let Some(name) = table.get("use") else {
            return variants::read(table, environment, &mut findings, &read);
        };
        let exercise = name.text().and_then(library::find).and_then(Document::parse);
        let exercise = findings.keep(exercise.map_err(|error| error.at(name.span())))?;
        let mut whole = table.to_owned();
        for field in exercise.root().fields().filter(|field| BORROWED.contains(&field.name)) {
            // The exercise's examples hold for its own values only.
            let is_outdated = matches!(field.name, "accepts" | "rejects") && table.get("vary").is_some();
            if table.get(field.name).is_none() && !is_outdated {
                whole.set(field.name, field, name.span());
            }
        }
        variants::read(whole.table(), environment, &mut findings, &read)
    });
    let problems = problems.map(Arc::new).collect();
    if findings.has_errors() {
        return Err(findings.in_file_order());
    }
    let (handed_out, warnings) = (HandedOut::default(), findings.in_file_order());
    Ok(Assignment { title, problems, seed, handed_out, due, sheet, is_practice, is_student_copy, warnings })
}

/// It needs its offset, since some platforms give their times in UTC.
fn due(value: Value) -> Result<Moment, Diagnostic> {
    value.datetime().and_then(|text| Moment::parse(&text)).ok_or_else(|| {
        value
            .expected("a date, a time and its offset from UTC")
            .hint("write `due = 2031-03-07T23:59:00-05:00`")
    })
}

fn sheet(value: Value, environment: &Environment) -> Result<Arc<Outline>, Diagnostic> {
    let neighbour = &mut |name: &str| (environment.read_file)(name).ok();
    let opened = (environment.read_file)(value.text()?)
        .and_then(|text| document::open(text.as_bytes(), &mut 0, neighbour, environment.limits));
    Ok(Arc::new(opened.map_err(|error| error.at(value.span()))?.outline))
}

fn problem_tables(root: Table<'_>) -> Result<Vec<Table<'_>>, Diagnostic> {
    let remedy = "begin each problem with a line `[[problem]]`";
    let items = root.get("problem").map(Value::items).unwrap_or_default();
    if items.is_empty() {
        return Err(Diagnostic::error(Code::NoProblems, "the assignment has no problems").hint(remedy));
    }
    items.iter().map(|item| item.table().ok_or_else(|| item.expected("a table").hint(remedy))).collect()
}

fn files(value: Value) -> Result<GlobSet, Diagnostic> {
    let refusal = |value: Value, error: globset::Error| {
        value.expected("a list of patterns such as `\"*even*.jff\"`").hint(error.kind().to_string())
    };
    let mut patterns = GlobSetBuilder::new();
    for item in value.items() {
        let pattern = GlobBuilder::new(item.text()?).case_insensitive(true).backslash_escape(true).build();
        patterns.add(pattern.map_err(|error| refusal(item, error))?);
    }
    patterns.build().map_err(|error| refusal(value, error))
}

/// Refuses the fields that belong to other types.
fn problem_type(table: Table, findings: &mut Findings) -> Option<&'static Type> {
    let choices = Vec::from_iter(TYPES.iter().map(|each| (each.name, each)));
    let chosen = findings.keep(table.get("type").map_or(Ok(&TYPES[0]), |value| value.choice(&choices)))?;
    for field in table.fields().filter(|field| !chosen.takes(field.name)) {
        if let Some(owner) = TYPES.iter().find(|other| other.takes(field.name)) {
            let message = format!("a problem of type `{}` has no field `{}`", chosen.name, field.name);
            let remedy =
                format!("remove it, or choose a type that has it, such as `type = \"{}\"`", owner.name);
            findings.push(Diagnostic::error(Code::UnknownField, message).at(field.span()).hint(remedy));
        }
    }
    Some(chosen)
}

/// `None` only with an error among the findings.
fn problem(
    place: usize,
    table: Table,
    root: Table,
    is_student_copy: bool,
    environment: &Environment,
    findings: &mut Findings,
) -> Option<Problem> {
    let kind = problem_type(table, findings)?;
    let has_language_key = matches!(kind.key_source, KeySource::KeyOrGiven | KeySource::AnyLanguage);
    let needs_alphabet = kind.needs_alphabet() || table.get("given").is_some();
    let needs_key = has_language_key && table.get("given").is_none() && !is_student_copy;
    let required = [
        ("id", "q1", true),
        ("key", "(0|1)*00", needs_key),
        ("given", "(0|1)*00", kind.key_source == KeySource::Given),
        ("alphabet", "01", root.get("alphabet").is_none() && needs_alphabet),
    ];
    for (name, example, _) in required.into_iter().filter(|&(.., is_required)| is_required) {
        findings.keep(table.require(name, example));
    }
    let id = table.read("id", findings, ids::read);
    let prompt = table.read("prompt", findings, Value::text).map(str::to_owned);
    // The library's prompts are plain, and stand at the place of `use`.
    let is_borrowed =
        table.get("use").is_some_and(|name| table.get("prompt").map(Value::span) == Some(name.span()));
    let is_marked_up =
        choose(&[table, root], "markup", &[("plain", false), ("markdown", true)], findings) && !is_borrowed;
    if let Some(doubt) = prompt.clone().filter(|_| is_marked_up).and_then(|text| Markup(text).doubt()) {
        findings.push(doubt.at(table.get("prompt").map(Value::span)));
    }
    let heading = table.read("heading", findings, |value| {
        let numbered = Some(value.label()?).filter(|label| label.contains(|it: char| it.is_ascii_digit()));
        numbered
            .ok_or_else(|| value.expected("the number that the sheet gives the question, such as `\"2\"`"))
    });
    let files = table.read("files", findings, files);
    let points = table.read("points", findings, Value::amount).unwrap_or(1.0);
    let bonus = table.read("bonus", findings, Value::boolean).unwrap_or(false);
    let rubric = table.get("rubric").map(|list| Rubric::read(list, findings)).unwrap_or_default();
    let settings = Settings::read(table, root, findings)?;
    (!needs_alphabet || !settings.alphabet.characters().is_empty()).then_some(())?;

    let (alphabet, context) = (&settings.alphabet, &settings.context(environment.limits));
    let read_file = environment.read_file;
    // The type reads a context-free key itself.
    let is_context_free = settings.rules.is_context_free();
    if let Some(form) = table.get("form").filter(|_| is_context_free && kind.name != TYPES[0].name) {
        findings.push(form.expected("a regular form").hint("only the type `language` can be context-free"));
        return None;
    }
    let own_key = table.get("key").filter(|_| has_language_key && !is_context_free);
    let given = match table.get("given").filter(|_| !matches!(kind.key_source, KeySource::Own(_))) {
        Some(value) if is_context_free => Some(Given::context_free(value, context, read_file, findings)?),
        Some(value) => {
            let is_elsewhere = table.get("key").is_some() || is_student_copy;
            let given = key::given(value, is_elsewhere, alphabet, context, read_file, findings)?;
            let is_sound = given.parts.len() == 1 || kind.key_source != KeySource::Given;
            Some(findings.keep(is_sound.then_some(given).ok_or_else(|| value.expected("one language")))?)
        }
        None => None,
    };
    let described = own_key.filter(|_| kind.key_source == KeySource::AnyLanguage);
    let described = described.and_then(|value| key::described(value, context, findings));
    let key = match own_key {
        Some(_) if described.is_some() => None,
        Some(value) => Some(Arc::new(key::read(value, alphabet, context, read_file, findings)?)),
        None if needs_key && table.get("key").is_none() => return None,
        None => given.as_ref().and_then(|given| given.key.clone()),
    };
    let mut fields = Fields {
        table,
        settings: &settings,
        context,
        key,
        described: described.as_ref(),
        given: given.as_ref(),
        read_file,
        is_student_copy,
    };
    if fields.accepts(&[]).is_some() {
        examples::check(table, &|word| fields.accepts(word).transpose(), alphabet, findings);
    }
    fields.key.take_if(|_| is_student_copy);
    let task = (kind.read)(&fields, findings)?;
    Some(Problem {
        id: id?,
        heading,
        variant_id: VariantId { problem: place, variant: None },
        prompt,
        is_marked_up,
        files,
        statement: statement(table),
        points,
        bonus,
        rubric,
        settings,
        given,
        kind,
        task,
        variants: Vec::new(),
        values: Vec::new(),
    })
}

fn statement(problem: Table) -> Statement {
    let texts = |field| {
        let items = problem.get(field).map(Value::items).unwrap_or_default();
        items.iter().filter_map(|item| Some(item.text().ok()?.to_owned())).collect()
    };
    Statement { accepts: texts("accepts"), rejects: texts("rejects"), files: texts("files") }
}
