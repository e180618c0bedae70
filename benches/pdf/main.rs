//! Grades 300 PDFs of eight pages, and runs `pdftotext` on the same files if it is installed.
//!
//! `cargo bench --bench pdf`

use std::fs;
use std::io;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use rayon::prelude::*;
use wait4::Wait4;

const STUDENTS: usize = 300;

fn main() -> io::Result<()> {
    let (fixtures, folder) = (Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/pdf"), tempfile::tempdir()?);
    let (class, out) = (folder.path().join("class"), folder.path().join("out"));
    fs::create_dir(&class)?;
    let files = Vec::from_iter((0..STUDENTS).map(|student| class.join(format!("s{student:03}.pdf"))));
    files.iter().try_for_each(|file| fs::copy(fixtures.join("habits.pdf"), file).map(drop))?;

    let mut nerode = Command::new(env!("CARGO_BIN_EXE_nerode"));
    nerode.arg("grade").args([&fixtures.join("habits.toml"), &class]).arg("--out").arg(&out);
    println!("| Program | Wall time | CPU time | Peak memory |\n| --- | ---: | ---: | ---: |");
    measure("nerode, with every report", vec![nerode])?;
    // A file that is refused would be quick for the wrong reason.
    let grades = fs::read_to_string(out.join("grades.csv"))?;
    assert_eq!(grades.lines().filter(|row| row.ends_with(",12,")).count(), STUDENTS, "not all are correct");

    let pdftotext = files.iter().map(|file| {
        let mut command = Command::new("pdftotext");
        command.arg(file).arg("-");
        command
    });
    measure("`pdftotext`, on every core", pdftotext.collect()).or_else(|error| {
        eprintln!("pdftotext was not run: {error}");
        Ok(())
    })
}

/// Prints a row for all of `commands` together.
fn measure(name: &str, commands: Vec<Command>) -> io::Result<()> {
    let began = Instant::now();
    let ended = commands.into_par_iter().map(|mut command| command.stdout(Stdio::null()).spawn()?.wait4());
    let ended = ended.collect::<io::Result<Vec<_>>>()?;
    let wall = began.elapsed().as_secs_f64();
    assert!(ended.iter().all(|each| each.status.success()), "{name} failed");
    let cpu: f64 = ended.iter().map(|each| (each.rusage.utime + each.rusage.stime).as_secs_f64()).sum();
    let memory = ended.iter().map(|each| each.rusage.maxrss).max().unwrap_or_default();
    println!("| {name} | {wall:.1} s | {cpu:.1} s | {} MB |", memory / 1_000_000);
    Ok(())
}
