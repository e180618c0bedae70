//! What scripts rely on: commands, flags, exit statuses, codes and JSON fields.

use std::collections::BTreeSet;
use std::fs::File;

use serde::Deserialize;
use serde_json::Value;

use crate::folders::grade_again;
use crate::{answer, items, nerode, stored};

#[derive(Deserialize)]
struct Commands {
    run: Vec<Command>,
}

#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Command {
    args: Vec<String>,
    input: String,
    exit: i32,
    code: Option<String>,
    writes: Vec<String>,
}

#[test]
fn commands_keep_their_flags_exit_statuses_and_codes() {
    let scratch = stored("1");
    let commands: Commands = toml::from_str(&scratch.read("commands.toml")).unwrap();
    let failure = |command: &Command| {
        let input = File::open(scratch.write("input.toml", &command.input).path("input.toml")).unwrap();
        let args: Vec<&str> = command.args.iter().map(String::as_str).collect();
        let output = scratch.command(&args).stdin(input).output().unwrap();
        let errors = String::from_utf8_lossy(&output.stderr);
        let holds = output.status.code() == Some(command.exit)
            && command.code.iter().all(|code| errors.contains(&format!("[{code}]")))
            && command.writes.iter().all(|file| scratch.path(file).is_file());
        (!holds).then(|| format!("{command:?}\n{}\n{errors}\n", output.status))
    };
    let failures: String = commands.run.iter().filter_map(failure).collect();
    assert!(failures.is_empty(), "{failures}");
}

/// Each path with its JSON type, such as `.students[].late: boolean`. A null shows only that the field is there.
fn fields(value: &Value, path: &str, found: &mut BTreeSet<String>) {
    found.insert(path.to_owned());
    let kind = match value {
        Value::Null => return,
        Value::Bool(_) => "boolean",
        Value::Number(_) => "number",
        Value::String(_) => "string",
        Value::Array(list) => {
            list.iter().for_each(|item| fields(item, &format!("{path}[]"), found));
            "array"
        }
        Value::Object(object) => {
            object.iter().for_each(|(name, field)| fields(field, &format!("{path}.{name}"), found));
            "object"
        }
    };
    found.insert(format!("{path}: {kind}"));
}

#[track_caller]
fn assert_keeps_fields(before: &Value, now: &Value) {
    let [before, now] = [before, now].map(|value| {
        let mut found = BTreeSet::new();
        fields(value, "", &mut found);
        found
    });
    let lost: Vec<_> = before.difference(&now).collect();
    assert!(lost.is_empty(), "no longer written: {lost:#?}");
}

#[test]
fn results_keep_their_fields() {
    let scratch = stored("1/folders");
    let before = scratch.json("reports/results.json");
    grade_again(&scratch).ok();
    let now = scratch.json("reports/results.json");
    assert_keeps_fields(&before, &now);
    // Cy handed in nothing. These are null then, and not left out.
    for field in ["source", "repair"] {
        assert_eq!(answer(&now, "cy", "q1").get(field), Some(&Value::Null), "{field}");
    }
}

#[test]
fn info_equiv_and_library_keep_their_fields() {
    let scratch = stored("1/json");
    for (file, command) in [
        ("info.json", "info a*b --trace ab --json"),
        ("equiv.json", "equiv a*b ab* --json"),
        ("library.json", "library --json"),
    ] {
        assert_keeps_fields(&scratch.json(file), &nerode(&scratch, command).json());
    }
}

#[test]
fn the_schema_still_offers_every_field_and_choice() {
    /// The names under each `properties`, and the values of each `enum` by the field that has them.
    fn offers(schema: &Value, field: &str, found: &mut BTreeSet<String>) {
        match schema {
            Value::Array(list) => list.iter().for_each(|item| offers(item, field, found)),
            Value::Object(object) => {
                for (keyword, value) in object {
                    match (keyword.as_str(), value) {
                        ("enum", _) => {
                            found.extend(items(value).iter().map(|one| format!("{field} = {one}")))
                        }
                        ("properties", Value::Object(properties)) => {
                            found.extend(properties.keys().cloned());
                            properties.iter().for_each(|(name, schema)| offers(schema, name, found));
                        }
                        _ => offers(value, field, found),
                    }
                }
            }
            _ => {}
        }
    }
    let scratch = stored("1/json");
    let [before, now] = [scratch.json("schema.json"), nerode(&scratch, "schema").json()].map(|schema| {
        let mut found = BTreeSet::new();
        offers(&schema, "", &mut found);
        found
    });
    assert!(before.contains("late_penalty") && before.contains("type = \"pumping\""));
    let lost: Vec<_> = before.difference(&now).collect();
    assert!(lost.is_empty(), "no longer offered: {lost:#?}");
}
