//! Marks a proof for each of 3,000 students, and times each request: from a decision to the next screen.
//!
//! `cargo bench --bench review`

#[path = "../../tests/common/client.rs"]
#[allow(dead_code)]
mod client;
#[path = "../common/mod.rs"]
mod common;

use std::fs;
use std::io;
use std::process::Command;
use std::time::Instant;

use client::Client;
use common::Class;
use serde_json::json;

const STUDENTS: usize = 3_000;
const ROWS: usize = 3;

fn main() -> io::Result<()> {
    let folder = tempfile::tempdir()?;
    let class = Class { students: STUDENTS, ..Class::USUAL };
    let files = class.write(folder.path())?;
    let proof = "[[problem]]\nid = 'proof'\ntype = 'manual'\nrubric = [{ id = 'gap', text = 'A gap.', points = -0.5 }]";
    fs::write(&files.spec, class.spec() + proof)?;
    for entry in fs::read_dir(&files.submissions)? {
        let path = entry?.path();
        fs::write(
            &path,
            format!("{}# proof\nBy induction, says {}.", fs::read_to_string(&path)?, path.display()),
        )?;
    }
    let mut command = Command::new(env!("CARGO_BIN_EXE_nerode"));
    command.arg("review").args([&files.spec, &files.submissions]).current_dir(folder.path());
    let app = Client::start(command);

    let mut screen = app.post(json!({"view": {}, "ask": "next"}));
    println!("| Decisions | Median | 99th percentile | Slowest |\n| --- | ---: | ---: | ---: |");
    for row in 0..ROWS {
        let count = STUDENTS / ROWS;
        let mut times = Vec::from_iter((0..count).map(|_| {
            let began = Instant::now();
            screen = app.decide(&screen, "one", json!({"do": "rubric", "items": ["gap"]}));
            assert!(screen["error"].is_null(), "{screen}");
            began.elapsed().as_millis()
        }));
        times.sort_unstable();
        let [median, most, slowest] = [count / 2, count * 99 / 100, count - 1].map(|place| times[place]);
        println!("| {} to {} | {median} ms | {most} ms | {slowest} ms |", row * count + 1, (row + 1) * count);
    }
    assert!(screen["at"].is_null(), "something is still open");
    Ok(())
}
