//! Grades classes and inputs of ten times the usual size, and prints the time and memory that each takes.
//!
//! `cargo bench --bench growth [-- ROW... [--keep]]`. A row is run if its name holds one of the words.
//! `--keep` leaves the class and its reports on disk.

#[path = "../common/mod.rs"]
mod common;
mod inputs;

use std::fs;
use std::io::{self, BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::time::Instant;

use common::Class;
use wait4::Wait4;

const NERODE: &str = env!("CARGO_BIN_EXE_nerode");
const USUAL: Class = Class::USUAL;
const ROWS: [(&str, Class); 7] = [
    ("usual: 300 students", USUAL),
    ("3,000 students", Class { students: 3_000, ..USUAL }),
    ("30,000 students", Class { students: 30_000, ..USUAL }),
    ("answers ten times as long", Class { wordiness: 10, ..USUAL }),
    ("ten times as many states", Class { states: 10 * USUAL.states, ..USUAL }),
    ("100 symbols", Class { symbols: 100, ..USUAL }),
    ("ten times as many problems", Class { problems: 10 * USUAL.problems, ..USUAL }),
];

fn main() -> io::Result<()> {
    let (flags, words): (Vec<_>, Vec<_>) = std::env::args().skip(1).partition(|word| word.starts_with('-'));
    let is_chosen = |name: &str| words.is_empty() || words.iter().any(|word| name.contains(word));
    let new_folder = || {
        let mut folder = tempfile::tempdir()?;
        if flags.iter().any(|flag| flag == "--keep") {
            eprintln!("kept {}", folder.path().display());
            folder.disable_cleanup(true);
        }
        io::Result::Ok(folder)
    };
    println!("| Class | Answers | Reports | Class page | Wall time | CPU time | Peak memory |");
    println!("| --- | ---: | ---: | ---: | ---: | ---: | ---: |");
    for (name, class) in ROWS.iter().filter(|(name, _)| is_chosen(name)) {
        let folder = new_folder()?;
        class.write(folder.path())?;
        let cost = grade(folder.path())?;
        let sizes =
            ["class", "out", "out/index.html"].map(|path| size(&folder.path().join(path)).map(megabytes));
        println!("| {name} | {} | {cost} |", sizes.into_iter().collect::<io::Result<Vec<_>>>()?.join(" | "));
    }

    println!(
        "\n| Input, at its usual size | Wall time | CPU time | Peak memory | Ten times: wall | CPU | Memory |"
    );
    println!("| --- | ---: | ---: | ---: | ---: | ---: | ---: |");
    for (name, write) in inputs::ALL.iter().filter(|(name, _)| is_chosen(name)) {
        let cost =
            |times| new_folder().and_then(|at| write(at.path(), times).and_then(|()| grade(at.path())));
        println!("| {name} | {} | {} |", cost(1)?, cost(10)?);
    }
    let name = "request to `practice`, a regex of 5 alternatives";
    if is_chosen(name) {
        println!(
            "| {name} | {} | {} |",
            practise(new_folder()?.path(), 1)?,
            practise(new_folder()?.path(), 10)?
        );
    }
    Ok(())
}

fn grade(folder: &Path) -> io::Result<String> {
    let mut command = Command::new(NERODE);
    command.current_dir(folder).args(["grade", "spec.toml", "class", "--out", "out"]);
    if folder.join("gradebook.xlsx").exists() {
        command.args(["--gradebook", "gradebook.xlsx"]);
    }
    let cost = cost(Instant::now(), command.stdout(Stdio::null()).spawn()?)?;
    assert_all_judged(&folder.join("out")).map(|()| cost)
}

/// 300 checks of a wrong answer, one after another.
fn practise(folder: &Path, times: usize) -> io::Result<String> {
    let (spec, key) = (folder.join("spec.toml"), inputs::REGEX);
    fs::write(&spec, format!("alphabet = 'ab'\n[[problem]]\nid = 'q1'\nkey = '{key}'"))?;
    let began = Instant::now();
    let mut server =
        Command::new(NERODE).args(["practice", "--no-open"]).arg(spec).stdout(Stdio::piped()).spawn()?;
    let mut printed = BufReader::new(server.stdout.take().expect("a pipe")).lines().map_while(Result::ok);
    let url = printed.find_map(|line| Some(line.split_once("http://")?.1.to_owned())).expect("a URL");
    let (host, root) = url.split_once('/').expect("a path");
    for student in 0..USUAL.students {
        let words = (0..5 * times - 1)
            .map(|place| format!("|{:b}abb", student + place).replace('0', "a").replace('1', "b"));
        let body = serde_json::json!({"place": 0, "text": format!("(a|b)*aba{}", String::from_iter(words))})
            .to_string();
        let (mut stream, mut reply) = (TcpStream::connect(host)?, String::new());
        let headers = format!("Host: {host}\r\nConnection: close\r\nContent-Length: {}", body.len());
        stream.write_all(format!("POST /{root}api HTTP/1.1\r\n{headers}\r\n\r\n{body}").as_bytes())?;
        stream.read_to_string(&mut reply)?;
        assert!(reply.contains(r#""word":"a"#), "no counterexample: {reply}");
    }
    server.kill()?;
    cost(began, server)
}

/// Waits for `process`, and gives the cells for its wall time, CPU time and peak memory.
fn cost(began: Instant, process: Child) -> io::Result<String> {
    let used = process.wait4()?.rusage;
    let (wall, cpu) = (began.elapsed().as_secs_f64(), (used.utime + used.stime).as_secs_f64());
    Ok(format!("{wall:.2} s | {cpu:.2} s | {}", megabytes(used.maxrss)))
}

fn megabytes(bytes: u64) -> String {
    format!("{:.1} MB", bytes as f64 / 1e6)
}

/// An answer that is unreadable or past a limit would be quick for the wrong reason.
fn assert_all_judged(out: &Path) -> io::Result<()> {
    for row in csv::Reader::from_path(out.join("grades.csv"))?.records() {
        let row = row?;
        assert_eq!(row.iter().next_back(), Some(""), "{} has an answer to review", &row[0]);
    }
    Ok(())
}

fn size(path: &Path) -> io::Result<u64> {
    if path.is_dir() {
        fs::read_dir(path)?.map(|entry| size(&entry?.path())).sum()
    } else {
        Ok(fs::metadata(path)?.len())
    }
}
