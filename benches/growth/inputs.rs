//! Classes of 300 in which one kind of input is so many `times` its usual size.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::Path;

use zip::ZipWriter;
use zip::write::SimpleFileOptions;

const STUDENTS: usize = 300;
const PROBLEMS: usize = 8;
pub const REGEX: &str = "(a|b)*abb";

/// Writes `spec.toml` and `class/` into a folder, and perhaps `gradebook.xlsx`.
pub type Input = fn(&Path, usize) -> io::Result<()>;

pub const ALL: [(&str, Input); 6] = [
    ("LaTeX, 80 sentences", latex),
    ("Word, 80 sentences", word),
    ("PDF, 80 sentences on 3 pages", pdf),
    ("workbook, 30 columns", workbook),
    ("context-free grammar, 6 rules", grammar),
    ("pushdown automaton, 5 states", pushdown),
];

fn class(folder: &Path, spec: &str, hand_in: impl Fn(&Path, usize) -> io::Result<()>) -> io::Result<()> {
    fs::write(folder.join("spec.toml"), format!("title = 'Sheet'\nalphabet = 'ab'\n{spec}"))?;
    fs::create_dir(folder.join("class"))?;
    (0..STUDENTS).try_for_each(|student| hand_in(&folder.join(format!("class/s{student}")), student))
}

fn regex_problems() -> String {
    (1..=PROBLEMS).map(|id| format!("[[problem]]\nid = 'q{id}'\nkey = '{REGEX}'\n")).collect()
}

/// Each problem has a heading, an explanation that is the student's own, and an answer.
fn paragraphs(student: usize, times: usize) -> impl Iterator<Item = String> {
    let sentence =
        move |page| format!("We follow the idea from page {page} of notebook {student} in this step.");
    (1..=PROBLEMS).flat_map(move |id| {
        [format!("Problem {id}")]
            .into_iter()
            .chain((0..10 * times).map(sentence))
            .chain([format!("Answer: {REGEX}")])
    })
}

fn latex(folder: &Path, times: usize) -> io::Result<()> {
    class(folder, &regex_problems(), |file, student| {
        let body =
            Vec::from_iter(paragraphs(student, times)).join("\n\n").replace(REGEX, r"$(a \cup b)^*abb$");
        let text = format!("\\documentclass{{article}}\n\\begin{{document}}\n{body}\n\\end{{document}}\n");
        fs::write(file.with_extension("tex"), text)
    })
}

fn word(folder: &Path, times: usize) -> io::Result<()> {
    class(folder, &regex_problems(), |file, student| {
        let body: String =
            paragraphs(student, times).map(|text| format!("<p><r><t>{text}</t></r></p>")).collect();
        let document = format!("<document><body>{body}</body></document>");
        zip(&file.with_extension("docx"), &[("word/document.xml", &document)])
    })
}

fn pdf(folder: &Path, times: usize) -> io::Result<()> {
    const LINES: usize = 32;
    class(folder, &regex_problems(), |file, student| {
        let (mut kids, mut objects) = (String::new(), String::new());
        for (lines, page) in Vec::from_iter(paragraphs(student, times)).chunks(LINES).zip((10..).step_by(2)) {
            let shown: String = lines.iter().map(|line| format!("({line}) Tj 0 -22 Td\n")).collect();
            let stream = page + 1;
            kids += &format!("{page} 0 R ");
            objects += &format!(
                "{page} 0 obj << /Type /Page /Parent 2 0 R /Contents {stream} 0 R >> endobj\n\
                 {stream} 0 obj << >> stream\nBT /F 11 Tf 70 750 Td\n{shown}ET\nendstream endobj\n"
            );
        }
        let text = format!(
            "%PDF-1.4\n1 0 obj << /Type /Catalog /Pages 2 0 R >> endobj\n\
             2 0 obj << /Type /Pages /Kids [{kids}] /MediaBox [0 0 600 800]\n\
             /Resources << /Font << /F << /Type /Font /Subtype /Type1 /BaseFont /Helvetica >> >> >> >> endobj\n\
             {objects}trailer << /Root 1 0 R >>\n%%EOF\n"
        );
        fs::write(file.with_extension("pdf"), text)
    })
}

fn workbook(folder: &Path, times: usize) -> io::Result<()> {
    let row = |first: String, other: &dyn Fn(usize) -> String| {
        let cells = first.split(',').map(str::to_owned).chain((0..30 * times).map(other));
        format!("<row>{}</row>", String::from_iter(cells.map(|cell| format!("<c t='str'><v>{cell}</v></c>"))))
    };
    let headings = row("Student,ID,SIS Login ID,Sheet (1)".into(), &|quiz| format!("Quiz {quiz} (2{quiz})"));
    let rows =
        (0..STUDENTS).map(|id| row(format!("Pupil {id},{id},s{id},"), &|quiz| (quiz % 10).to_string()));
    let parts = [
        ("xl/workbook.xml", "<workbook><sheet id='a'/></workbook>"),
        ("xl/_rels/workbook.xml.rels", "<links><link Id='a' Target='s.xml'/></links>"),
        ("xl/s.xml", &format!("<sheet>{headings}{}</sheet>", String::from_iter(rows))),
    ];
    zip(&folder.join("gradebook.xlsx"), &parts)?;
    class(folder, &regex_problems(), |file, _| {
        fs::write(file.with_extension("txt"), Vec::from_iter(paragraphs(0, 0)).join("\n"))
    })
}

/// aⁿbⁿ, by a ring of variables that bear the student's number. One student in four has a slip.
fn grammar(folder: &Path, times: usize) -> io::Result<()> {
    class(folder, "[[problem]]\nid = 'q1'\nform = 'cfg'\nkey = 'S -> aSb | ε'", |file, student| {
        let name = |place: usize| format!("<v{student}x{}>", place % (3 * times));
        let end = |place| if place == 1 && student % 4 == 0 { "b" } else { "ε" };
        let rules = (0..3 * times).map(|at| format!("{} -> a {} b | {}\n", name(at), name(at + 1), end(at)));
        fs::write(file.with_extension("txt"), String::from_iter(rules))
    })
}

/// Likewise, with a ring of states that push.
fn pushdown(folder: &Path, times: usize) -> io::Result<()> {
    class(
        folder,
        "[[problem]]\nid = 'q1'\nform = 'pda'\nstack = 'Z'\nkey = 'S -> aSb | ε'",
        |file, student| {
            let name = |place: usize| format!("p{student}x{}", place % (5 * times - 2));
            let pushed = |place| if place == 1 && student % 4 == 0 { "ε" } else { "A" };
            let moves = (0..5 * times - 2).map(|at| {
                format!(
                    "δ({0}, a, ε) = ({1}, {2})\nδ({0}, ε, ε) = (r, ε)\n",
                    name(at),
                    name(at + 1),
                    pushed(at)
                )
            });
            let ending = "δ(r, b, A) = (r, ε)\nδ(r, ε, Z) = (f, Z)";
            let text = format!("start: {}\naccept: f\n{}{ending}", name(0), String::from_iter(moves));
            fs::write(file.with_extension("txt"), text)
        },
    )
}

fn zip(file: &Path, parts: &[(&str, &str)]) -> io::Result<()> {
    let mut zip = ZipWriter::new(File::create(file)?);
    for (name, text) in parts {
        zip.start_file(*name, SimpleFileOptions::default())?;
        zip.write_all(text.as_bytes())?;
    }
    zip.finish().map(drop).map_err(io::Error::from)
}
