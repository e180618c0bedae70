//! What each release stored and offered still works. See the README beside this file.

#[path = "../common/mod.rs"]
mod common;

mod assignments;
mod folders;
mod interface;
mod overrides;

// Frozen, so no later style or lint may ask for a change.
#[rustfmt::skip]
#[allow(deprecated, clippy::all)]
#[path = "1/program.rs"]
mod program_1;

use std::fs;
use std::path::Path;

use common::{Run, Scratch, repository};
use serde_json::Value;
use sha2::{Digest, Sha256};

/// A scratch copy of a folder under `tests/released/`.
fn stored(folder: &str) -> Scratch {
    fn copy(from: &Path, to: &Path) {
        fs::create_dir_all(to).unwrap();
        for entry in fs::read_dir(from).unwrap().map(Result::unwrap) {
            let (from, to) = (entry.path(), to.join(entry.file_name()));
            if from.is_dir() {
                copy(&from, &to);
            } else {
                fs::write(to, fs::read(from).unwrap()).unwrap();
            }
        }
    }
    let scratch = Scratch::new();
    copy(Path::new(&repository(&format!("tests/released/{folder}"))), &scratch.path(""));
    scratch
}

/// Runs a command whose arguments hold no spaces.
fn nerode(scratch: &Scratch, command: &str) -> Run {
    scratch.nerode(&command.split_whitespace().collect::<Vec<_>>())
}

/// Runs `nerode grade` into `out`, and gives `results.json`.
#[track_caller]
fn grade(scratch: &Scratch, arguments: &str) -> Value {
    nerode(scratch, &format!("grade {arguments} --out out --reports json")).ok();
    scratch.json("out/results.json")
}

fn said(run: &Run) -> String {
    format!("{}{}", run.stdout, run.stderr)
}

#[track_caller]
fn items(list: &Value) -> &[Value] {
    list.as_array().unwrap_or_else(|| panic!("not a list: {list}"))
}

#[track_caller]
fn by_id<'a>(list: &'a Value, id: &str) -> &'a Value {
    items(list).iter().find(|item| item["id"] == id).unwrap_or_else(|| panic!("no `{id}` in {list}"))
}

#[track_caller]
fn answer<'a>(results: &'a Value, student: &str, problem: &str) -> &'a Value {
    by_id(&by_id(&results["students"], student)["problems"], problem)
}

fn sha256(bytes: impl AsRef<[u8]>) -> String {
    Sha256::digest(bytes).iter().map(|byte| format!("{byte:02x}")).collect()
}

#[test]
fn the_files_of_release_1_are_unchanged() {
    let files = stored("1").files("");
    let listing: String = files.iter().map(|(path, bytes)| format!("{}  {path}\n", sha256(bytes))).collect();
    assert_eq!(
        sha256(listing),
        "0fa3de6f2b45e9fe69108835e632dabcad9fa5309a6b58ffc316b7852281d5a7",
        "tests/released/1/ must never change: restore it, and leave this digest as it is"
    );
}

#[test]
fn a_program_for_release_1_compiles_and_runs() {
    program_1::run(&stored("1").path(""));
}
