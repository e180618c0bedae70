//! A JSON Schema of the assignment, made from the parser's own table of fields.

use serde_json::{Map, Value, json};

use super::{fields, library};
use crate::problem::field::{Field, FieldLevel, Kind};
use crate::problem::key::operation;
use crate::tasks::{KeySource, TYPES};

/// In draft 7, which the most editors read.
pub fn text() -> String {
    let mut schema = table(FieldLevel::Top, "problem");
    schema["$schema"] = json!("http://json-schema.org/draft-07/schema#");
    schema["title"] = json!("A nerode assignment");
    schema["definitions"] = json!({"problem": table(FieldLevel::Problem, "id"), "key": key()});
    schema["if"] = json!({"required": ["student_copy"], "properties": {"student_copy": {"const": true}}});
    let mut sources: Vec<&[&str]> = vec![&["key"], &["use"], &["given"]];
    for each in TYPES {
        if let KeySource::Own(names) = each.key_source
            && !names.is_empty()
            && !sources.contains(&names)
        {
            sources.push(names);
        }
    }
    let keyless = Vec::from_iter(
        TYPES
            .iter()
            .filter(|each| matches!(each.key_source, KeySource::Person | KeySource::Own([])))
            .map(|each| each.name),
    );
    let keyless = json!({"required": ["type"], "properties": {"type": {"enum": keyless}}});
    let has_key = json!({"anyOf": Vec::from_iter(sources.iter().map(|names| json!({"required": names})).chain([keyless]))});
    schema["else"] = json!({"properties": {"problem": {"items": has_key}}});
    format!("{schema:#}")
}

fn table(level: FieldLevel, required: &str) -> Value {
    let fields = fields::at(level).into_iter();
    let mut table = object(fields.map(|field| (field.name, values(field.kind), description(field))));
    table["required"] = json!([required]);
    table
}

/// The meaning of a field, after the types that it belongs to.
fn description(field: &Field) -> String {
    let owners = TYPES.iter().filter(|each| each.own_fields.iter().any(|own| own.name == field.name));
    match &Vec::from_iter(owners.map(|each| each.name))[..] {
        [] => field.meaning.to_owned(),
        names => format!("For `{}`: {}", names.join("` and `"), field.meaning),
    }
}

/// A table with no other fields than these, each given by its name, values and meaning.
fn object<'a>(fields: impl Iterator<Item = (&'a str, Value, String)>) -> Value {
    let property = |(name, mut values, meaning): (&str, Value, String)| {
        values["description"] = json!(meaning);
        (name.to_owned(), values)
    };
    let properties: Map<String, Value> = fields.map(property).collect();
    json!({"type": "object", "properties": properties, "additionalProperties": false})
}

fn values(kind: Kind) -> Value {
    let label = || json!({"type": ["string", "integer"], "minimum": 0});
    match kind {
        Kind::Text => json!({"type": "string"}),
        Kind::Texts => json!({"type": ["string", "array"], "items": {"type": "string"}}),
        Kind::Label => label(),
        Kind::Boolean => json!({"type": "boolean"}),
        Kind::Count => json!({"type": ["integer", "string"], "minimum": 0, "pattern": r"\{\{.+\}\}"}),
        Kind::Amount => json!({"type": "number", "minimum": 0, "maximum": 1_000_000}),
        Kind::Share => json!({"type": "number", "minimum": 0, "maximum": 1}),
        Kind::Choice(names) => json!({"enum": names}),
        Kind::Choices(names) => json!({"anyOf": [{"enum": names}, list(json!({"enum": names}))]}),
        Kind::Alphabet => {
            let symbol = json!({"type": ["string", "integer"], "minLength": 1, "minimum": 0});
            json!({"anyOf": [{"type": "string", "minLength": 1}, list(symbol)]})
        }
        Kind::Key => reference("key"),
        Kind::Type => json!({"enum": Vec::from_iter(TYPES.iter().map(|each| each.name))}),
        Kind::Exercise => {
            let exercises = library::exercises();
            let names: Vec<&str> = exercises.iter().map(|exercise| exercise.name).collect();
            let prompts: Vec<&str> = exercises.iter().map(|exercise| exercise.prompt.as_str()).collect();
            json!({"enum": names, "x-taplo": {"docs": {"enumValues": prompts}}})
        }
        Kind::Vary => {
            let table = |values| json!({"type": "object", "additionalProperties": values});
            json!({"anyOf": [table(list(label())), list(table(label()))]})
        }
        Kind::Rubric => list(object(
            [
                ("id", label(), "Names the item in overrides.".to_owned()),
                ("text", values(Kind::Text), "What the student is told.".to_owned()),
                (
                    "points",
                    json!({"type": "number"}),
                    "Added; or, if negative, taken off the full score.".to_owned(),
                ),
            ]
            .into_iter(),
        )),
        Kind::Problems => list(reference("problem")),
    }
}

fn list(items: Value) -> Value {
    json!({"type": "array", "items": items, "minItems": 1})
}

/// Wrapped, since draft 7 ignores a description beside `$ref`.
fn reference(name: &str) -> Value {
    json!({"allOf": [{"$ref": format!("#/definitions/{name}")}]})
}

fn key() -> Value {
    let operand = |name| match name {
        "file" => values(Kind::Text),
        "map" => json!({
            "type": "object",
            "propertyNames": {"minLength": 1, "maxLength": 1},
            "additionalProperties": {"type": "string"}
        }),
        _ if operation::BINARY.iter().any(|(binary, _)| *binary == name) => list(reference("key")),
        _ => reference("key"),
    };
    let mut table =
        object(operation::fields().into_iter().map(|name| (name, operand(name), meaning(name).to_owned())));
    table["dependencies"] = json!({"image": ["map"], "preimage": ["map"]});
    table["oneOf"] = json!([
        {"minProperties": 1, "maxProperties": 1, "not": {"required": ["map"]}},
        {"maxProperties": 2, "required": ["image", "map"]},
        {"maxProperties": 2, "required": ["preimage", "map"]}
    ]);
    let text = "A regex, a machine, a grammar, or a description such as `where count(a) is even`.";
    json!({"anyOf": [{"type": "string", "description": text}, table, list(reference("key"))]})
}

/// Of a field in a key's table.
fn meaning(name: &str) -> &'static str {
    match name {
        "file" => "A file that holds the key, from the assignment's folder.",
        "reverse" => "The words of this key, written backwards.",
        "complement" => "The words that this key rejects.",
        "star" => "The concatenations of zero or more words of this key.",
        "prefixes" => "The prefixes of the words of this key.",
        "suffixes" => "The suffixes of the words of this key.",
        "half" => "The first halves of this key's words of even length.",
        "union" => "The words of at least one of these keys.",
        "intersection" => "The words of all these keys.",
        "difference" => "The words of the first key that are in no other.",
        "concatenation" => "A word of each of these keys, one after the other.",
        "quotient" => "The words that some word of the second key extends to a word of the first.",
        "image" => "The words of this key, with each symbol replaced as `map` says.",
        "preimage" => "The words that `map` turns into words of this key.",
        "map" => "The word that replaces each symbol.",
        _ => "An operation on keys.",
    }
}
