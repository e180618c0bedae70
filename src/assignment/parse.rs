//! From TOML to an [`Assignment`].

use std::sync::Arc;

use globset::{GlobBuilder, GlobSet, GlobSetBuilder};

use super::Key;
use super::fields::{self, FieldLevel};
use super::task::{Fields, Source, Type};
use super::toml_tree::{Document, Findings, Table, Value};
use super::{Assignment, Credit, Problem, Reveal, Scoring, checks, key, library, rules, variants};
use crate::automata::Alphabet;
use crate::diagnostic::{Code, Diagnostic};
use crate::limits::Limits;
use crate::notation::{Context, Plus};

/// What `use` takes from an exercise.
const BORROWED: &[&str] = &["prompt", "alphabet", "plus", "key", "accepts", "rejects", "vary"];

/// What lies outside the TOML.
#[derive(Clone, Copy)]
pub struct Environment<'a> {
    /// The title, if the TOML has none.
    pub name: &'a str,
    /// The text of a file that the TOML names.
    pub read_file: &'a dyn Fn(&str) -> Result<String, Diagnostic>,
    pub limits: &'a Limits,
}

/// Reads and checks an assignment. An unsound one gives all its errors and warnings.
pub fn parse(source: &str, environment: &Environment) -> Result<Assignment, Vec<Diagnostic>> {
    let document = Document::parse(source).map_err(|error| vec![error])?;
    let root = document.root();
    let mut findings = Findings::default();
    root.refuse_unknown(&fields::names(FieldLevel::Top), &mut findings);
    let title = root.read("title", &mut findings, Value::text).unwrap_or(environment.name).to_owned();
    let seed = root.read("seed", &mut findings, Value::label).unwrap_or_default();
    let is_student_copy = root.read("student_copy", &mut findings, Value::boolean).unwrap_or(false);
    // Read here too, or a bad value that every problem overrides would pass unseen.
    Settings::read(&[root], &mut findings);

    let tables = findings.keep(problem_tables(root)).unwrap_or_default();
    checks::distinct_ids(&tables, &mut findings);
    let read = |table: Table, environment: &Environment, findings: &mut Findings| {
        problem(table, root, is_student_copy, environment, findings)
    };
    let problems = tables.iter().filter_map(|&table| {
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
    Ok(Assignment { title, problems, seed, is_student_copy, warnings: findings.in_file_order() })
}

fn problem_tables(root: Table<'_>) -> Result<Vec<Table<'_>>, Diagnostic> {
    let remedy = "begin each problem with a line `[[problem]]`";
    let items = root.get("problem").map(Value::items).unwrap_or_default();
    if items.is_empty() {
        return Err(Diagnostic::error(Code::NoProblems, "the assignment has no problems").hint(remedy));
    }
    items.iter().map(|item| item.table().ok_or_else(|| item.expected("a table").hint(remedy))).collect()
}

struct Settings {
    alphabet: Option<Alphabet>,
    plus: Plus,
    credit: Credit,
    reveal: Reveal,
    operators: super::Operators,
    scoring: Scoring,
}

impl Settings {
    /// Each setting comes from the first of `tables` that has it.
    fn read(tables: &[Table], findings: &mut Findings) -> Self {
        fn choose<T: Copy + Default>(
            value: Option<Value>,
            choices: &[(&str, T)],
            findings: &mut Findings,
        ) -> T {
            value.and_then(|value| findings.keep(value.choice(choices))).unwrap_or_default()
        }
        let get = |name| tables.iter().find_map(|table| table.get(name));
        let plus = [("auto", Plus::Auto), ("union", Plus::Union), ("repeat", Plus::Repeat)];
        let reveal = [
            ("verdict", Reveal::Verdict),
            ("counterexample", Reveal::Counterexample),
            ("hint", Reveal::Hint),
            ("solution", Reveal::Solution),
        ];
        let credit = choose(get("credit"), &[("partial", Credit::Partial), ("none", Credit::None)], findings);
        Self {
            scoring: Scoring::read(tables, credit, findings),
            alphabet: get("alphabet").and_then(|value| findings.keep(alphabet(value))),
            plus: choose(get("plus"), &plus, findings),
            credit,
            reveal: choose(get("reveal"), &reveal, findings),
            operators: choose(get("operators"), rules::OPERATORS, findings),
        }
    }
}

fn alphabet(value: Value) -> Result<Alphabet, Diagnostic> {
    let symbol = |item: Value| {
        let digit = || item.whole_number().ok().and_then(|digit| digit.to_string().parse().ok());
        let character = item.text().ok().and_then(|text| text.parse::<char>().ok()).or_else(digit);
        character.ok_or_else(|| item.expected("a list of single characters").hint("write `[\"0\", \"1\"]`"))
    };
    let alphabet = if value.is_list() {
        Alphabet::new(value.items().into_iter().map(symbol).collect::<Result<Vec<_>, _>>()?)
    } else {
        Alphabet::written(value.text()?)
    };
    if alphabet.characters().is_empty() {
        return Err(value.expected("at least one symbol").hint("write `alphabet = \"01\"`"));
    }
    Ok(alphabet)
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

fn problem(
    table: Table,
    root: Table,
    is_student_copy: bool,
    environment: &Environment,
    findings: &mut Findings,
) -> Option<Problem> {
    let kind = Type::of(table, findings)?;
    let has_given = table.get("given").is_some();
    let required = [
        ("id", "q1", true),
        ("key", "(0|1)*00", kind.source == Source::KeyOrGiven && !has_given && !is_student_copy),
        ("given", "(0|1)*00", kind.source == Source::Given),
        ("alphabet", "01", root.get("alphabet").is_none()),
    ];
    for (name, example, is_required) in required {
        if is_required && table.get(name).is_none() {
            let error = Diagnostic::error(Code::MissingField, format!("this problem has no `{name}`"));
            findings.push(error.at(table.span).hint(format!("add a line such as `{name} = \"{example}\"`")));
        }
    }
    let id = table.read("id", findings, checks::id);
    let prompt = table.read("prompt", findings, Value::text).map(str::to_owned);
    let files = table.read("files", findings, files);
    let points = table.read("points", findings, Value::amount).unwrap_or(1.0);
    let Settings { alphabet, plus, credit, reveal, operators, scoring } =
        Settings::read(&[table, root], findings);
    let rules = rules::read(table, operators, findings);

    let alphabet = alphabet?;
    let context = Context { alphabet: Some(&alphabet), plus, limits: environment.limits };
    let mut read =
        |name| table.get(name).map(|value| key::read(value, &alphabet, &context, environment, findings));
    let (key, given) = if kind.source == Source::Own { (None, None) } else { (read("key"), read("given")) };
    let shown = match &given {
        Some(given) => Some(findings.keep(checks::written_out(given.as_ref()?))?),
        None => None,
    };
    let key = match key.or(given) {
        Some(key) => key.inspect(|key| {
            checks::examples(table, &|word| Ok(key.minimal.accepts(word)), &alphabet, findings);
            checks::attainable(table, key, &rules, environment.limits, findings);
        })?,
        None if is_student_copy || kind.source == Source::Own => Key::stand_in(&alphabet),
        None => return None,
    };
    let fields = Fields {
        table,
        alphabet: &alphabet,
        context: &context,
        key: &key,
        given: shown.as_ref(),
        is_student_copy,
    };
    let task = (kind.read)(&fields, findings)?;
    Some(Problem {
        id: id?,
        prompt,
        files,
        statement: super::Statement::read(table),
        points,
        alphabet,
        plus,
        credit,
        scoring,
        reveal,
        rules,
        key,
        given: shown,
        task,
        variants: Vec::new(),
        values: Vec::new(),
    })
}
