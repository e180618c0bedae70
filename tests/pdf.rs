//! PDF and SVG files, from the file to the verdicts: some that real programs wrote, and some painted here.

mod common;

use std::io::Write;

use common::{Scratch, repository};
use serde_json::{Value, json};

/// An id and its key, over `{a, b}`.
type Keys<'a> = &'a [(&'a str, &'a str)];

fn graded(keys: Keys, file: impl AsRef<[u8]>, options: &[&str]) -> (Scratch, Vec<Value>) {
    let problems = keys.iter().map(|(id, key)| format!("[[problem]]\nid = '{id}'\nkey = '{key}'\n"));
    let scratch = Scratch::new();
    scratch.write("spec.toml", format!("alphabet = 'ab'\n{}", String::from_iter(problems)));
    scratch.write("class/ann.pdf", file);
    let problems = scratch.grade(options)["students"][0]["problems"].as_array().unwrap().clone();
    (scratch, problems)
}

/// Its status, and the weightiest cause if a person is asked.
fn verdict(problem: &Value) -> String {
    let status = problem["status"].as_str().unwrap();
    let notes = problem["notes"].as_array().unwrap();
    let causes = notes.iter().filter(|note| note["severity"] != "note");
    match causes
        .min_by_key(|note| (note["severity"] != "error", note["code"] != "unclear-page"))
        .filter(|_| problem["review"] == true)
    {
        Some(note) => format!("{status}, review: {}", note["message"].as_str().unwrap()),
        None => status.to_owned(),
    }
}

fn verdicts(keys: Keys, file: impl AsRef<[u8]>) -> Vec<String> {
    graded(keys, file, &["--reports", "json"]).1.iter().map(verdict).collect()
}

fn fixture(name: &str) -> Vec<u8> {
    std::fs::read(repository(&format!("tests/pdf/{name}"))).unwrap()
}

#[test]
fn our_own_solutions_are_correct_by_every_engine() {
    let scratch = Scratch::new();
    for engine in ["pdflatex", "xelatex", "lualatex"] {
        scratch.write(&format!("class/{engine}.pdf"), fixture(&format!("solutions-{engine}.pdf")));
    }
    scratch
        .nerode(&["grade", &repository("assignments/hw1.toml"), "class", "--out", "out", "--reports", "json"])
        .ok();
    let students = scratch.json("out/results.json")["students"].take();
    let problems =
        students.as_array().unwrap().iter().flat_map(|student| student["problems"].as_array().unwrap());
    assert_eq!(Vec::from_iter(problems.map(verdict)), ["correct"; 18]);
}

#[test]
fn latex_is_read_however_it_sets_an_answer() {
    let scratch = Scratch::new();
    scratch.write("spec.toml", fixture("habits.toml")).write("class/tex.pdf", fixture("habits.pdf"));
    let problems =
        scratch.grade(&["--reports", "json"])["students"][0]["problems"].as_array().unwrap().clone();
    assert_eq!(Vec::from_iter(problems.iter().map(verdict)), ["correct"; 12]);
    let pages = |at: usize| {
        Vec::from_iter(
            problems[at]["regions"].as_array().unwrap().iter().map(|region| region["page"].clone()),
        )
    };
    assert_eq!([pages(0), pages(11)], [vec![1], vec![2, 3]]);
}

#[test]
fn an_office_program_and_a_browser_are_read() {
    for name in ["office.pdf", "browser.pdf"] {
        let keys = [("1a", "abababaa*|ε"), ("1b", "(a(b|ab)*)*bbbbbbbbbb"), ("2", "ba*"), ("3", "(a|b)*ab*")];
        assert_eq!(verdicts(&keys, fixture(name)), ["correct"; 4], "{name}");
    }
}

#[test]
fn an_svg_file_is_read_as_a_drawing() {
    assert_eq!(verdicts(&[("1", "(a|b)*ab*")], fixture("graph.svg")), ["correct"]);
    // As the Finite State Machine Designer writes it: the head of the second arrow is at the start of its line.
    let designer = r#"<?xml version="1.0"?><!DOCTYPE svg PUBLIC "-//W3C//DTD SVG 1.1//EN" "svg11.dtd">
        <svg width="800" height="600" xmlns="http://www.w3.org/2000/svg"><g stroke="black" fill="none">
        <ellipse cx="100" cy="100" rx="30" ry="30"/><ellipse cx="300" cy="100" rx="30" ry="30"/>
        <ellipse cx="100" cy="100" rx="24" ry="24"/>
        <polygon fill="black" points="20,100 70,100"/><polygon fill="black" points="70,100 62,95 62,105"/>
        <polygon points="130,100 270,100"/><polygon fill="black" points="270,100 262,95 262,105"/></g>
        <text x="195" y="121" font-size="20">a</text>
        <path stroke="black" fill="none" d="M 121,79 A 140,140 0 0 1 279,79"/><polygon points="121,79 131,78 125,70"/>
        <text x="195" y="45" font-size="20">b</text></svg>"#;
    assert_eq!(verdicts(&[("1", "(ab)*")], designer), ["correct"]);
    let styled = r##"<svg viewBox="0 0 300 100"><style>.state, path { fill: none; stroke: #333 } path { marker-end: url(#tip) }</style>
        <defs><marker id="tip" markerWidth="8" markerHeight="8" refX="8" refY="4" orient="auto"><polygon points="0,0 8,4 0,8"/></marker>
        <circle id="state" class="state" r="20"/></defs><g transform="translate(60 50)">
        <use href="#state"/><use href="#state" x="150"/><circle class="state" cx="150" r="16"/>
        <path d="M-50 0h30"/><line stroke="black" marker-end="url(#tip)" x1="20" x2="130"/><text x="75" y="-6" text-anchor="middle">b<tspan display="none">, a</tspan></text></g></svg>"##;
    assert_eq!(verdicts(&[("1", "b")], styled), ["correct"]);
    let photograph = r#"<svg width="9" height="9"><image width="9" height="9" href="scan.png"/></svg>"#;
    assert_eq!(
        verdicts(&[("1", "b")], photograph),
        ["unreadable, review: this is a picture, which a person must read"]
    );
}

#[test]
fn a_printout_beside_its_source_is_a_second_answer_only_if_it_differs() {
    for (printed, expected) in
        [("b|a", "correct"), ("a|(b", "correct"), ("a", "correct, review: `1` has another answer")]
    {
        let scratch = Scratch::new();
        scratch.write("spec.toml", "alphabet = 'ab'\n[[problem]]\nid = '1'\nkey = 'a|b'");
        scratch.write("class/ann/work.pdf", painted(&text("F", 70, 670, &printed.replace('(', "\\("))));
        scratch.write("class/ann/work.tex", r"\section*{Problem 1} $a \cup b$");
        scratch.write("class/bo/1.txt", "a");
        let answer = &scratch.grade(&["--reports", "json"])["students"][0]["problems"][0];
        assert!(
            verdict(answer).starts_with(expected) && answer["review"] == expected.contains(','),
            "{answer}"
        );
        assert_eq!(answer["source"], "ann/work.tex");
    }
}

#[test]
fn a_printout_of_another_choice_than_its_source_goes_to_review() {
    for (printed, review) in [("(b)", false), ("(a)", true)] {
        let scratch = Scratch::new();
        scratch.write(
            "spec.toml",
            "[[problem]]\nid = '1'\ntype = 'choice'\noptions = ['odd', 'even']\nkey = 'even'",
        );
        scratch.write("class/ann/work.pdf", painted(&text("F", 70, 670, &format!("Answer: {printed}"))));
        scratch.write("class/ann/work.txt", "Problem 1\nAnswer: (b)");
        scratch.write("class/bo/1.txt", "a");
        let answer = &scratch.grade(&["--reports", "json"])["students"][0]["problems"][0];
        assert!(answer["status"] == "correct" && answer["review"] == review, "{answer}");
    }
}

/// A PDF whose first page has `Problem 1` at the height 700, with these operators below it.
fn painted(operators: &str) -> String {
    let page = format!("{} {operators}", text("B", 70, 700, "Problem 1"));
    include_str!("pdf/frame.txt").replace("FIRST", &page).replace("SECOND", "")
}

fn text(font: &str, x: i32, y: i32, text: &str) -> String {
    format!("BT /{font} 12 Tf {x} {y} Td ({text}) Tj ET ")
}

/// At the height 600.
fn circle(x: i32, radius: f64) -> String {
    let (r, k) = (radius, 0.5523 * radius);
    format!(
        "q 1 0 0 1 {x} 600 cm {r} 0 m {r} {k} {k} {r} 0 {r} c -{k} {r} -{r} {k} -{r} 0 c \
         -{r} -{k} -{k} -{r} 0 -{r} c {k} -{r} {r} -{k} {r} 0 c S Q "
    )
}

/// A level arrow that points right.
fn arrow(from: i32, to: i32, y: i32) -> String {
    format!("{from} {y} m {to} {y} l S {to} {y} m {0} {1} l {0} {2} l f ", to - 7, y + 3, y - 3)
}

/// A start state at 150 and an accepting one at 300, with `more` between them.
fn states(more: &str) -> String {
    painted(
        &[circle(150, 20.0), circle(300, 20.0), circle(300, 16.0), arrow(100, 130, 600), more.into()]
            .concat(),
    )
}

#[test]
fn text_that_cannot_be_seen_is_not_graded() {
    let hidden = text("F", 90, 670, "|b");
    for way in [
        format!("3 Tr {hidden}"),
        format!("1 g {hidden}"),
        format!("/Clear gs {hidden}"),
        format!("0 0 10 10 re W n {hidden}"),
        format!("{hidden} 1 g 88 660 30 25 re f"),
        format!("0 g 88 660 30 25 re f {hidden}"),
        "BT /F 0.5 Tf 82 670 Td (|b) Tj ET".into(),
        text("F", 700, 670, "|b"),
    ] {
        let file = painted(&(text("F", 70, 670, "a*") + &way));
        assert_eq!(verdicts(&[("1", "a*|b")], file), ["wrong"], "{way}");
    }
    let on_black = format!("0 g 60 660 90 25 re f 1 g {}", text("F", 70, 670, "a*|b"));
    assert_eq!(verdicts(&[("1", "a*|b")], painted(&on_black)), ["correct"]);
}

#[test]
fn a_last_line_in_small_type_is_a_footnote_only_with_a_raised_number_or_with_words() {
    let small = |size: i32, x: i32, y: i32, text: &str| format!("BT /F {size} Tf {x} {y} Td ({text}) Tj ET ");
    let marked = text("F", 70, 670, "ab") + &small(8, 84, 675, "2");
    for note in [small(6, 70, 103, "2") + &small(9, 74, 100, "b*"), small(9, 70, 100, "2 From the lecture.")]
    {
        assert_eq!(verdicts(&[("1", "ab")], painted(&(marked.clone() + &note))), ["correct"], "{note}");
    }
    let last_answer = small(9, 70, 640, "2. b*");
    assert_eq!(verdicts(&[("1", "abb"), ("2", "b*")], painted(&(marked + &last_answer))), ["correct"; 2]);
}

#[test]
fn ink_and_unnamed_glyphs_send_only_their_answer_to_review() {
    let inked = "correct, review: something is drawn over this, and may change it or strike it out";
    let second = text("B", 70, 500, "Problem 2") + &text("F", 70, 470, "b*");
    let answer = text("F", 70, 670, "ab*") + &second;
    let keys = [("1", "ab*"), ("2", "b*")];
    for ink in ["65 665 m 75 690 85 655 95 680 c S", "68 674 m 90 674 l S"] {
        assert_eq!(verdicts(&keys, painted(&(answer.clone() + ink))), [inked, "correct"], "{ink}");
    }
    let noted =
        painted(&answer).replace("/Annots []", "/Annots [<< /Subtype /Ink /Rect [60 660 100 690] >>]");
    assert!(verdicts(&keys, noted)[0].starts_with("correct, review"));
    let bitmap = text("F", 70, 670, "ab") + &text("Bitmap", 84, 670, "*") + &second;
    let guessed = "correct, review: the PDF does not say which characters these are, so they were guessed";
    assert_eq!(verdicts(&keys, painted(&bitmap)), [guessed, "correct"]);
    let letters = String::from_iter(
        [0xc7, 0xe0, 0xe4, 0xe0, 0xf7, 0xe0]
            .iter()
            .zip(0..)
            .map(|(code, at)| text("Bitmap", 70 + 2 * at, 500, &format!("\\{code:o}"))),
    );
    let russian = text("F", 70, 670, "ab*") + &letters + &text("F", 88, 500, "2") + &text("F", 70, 470, "b*");
    assert_eq!(
        verdicts(
            &keys,
            painted(&russian).replace(
                "/FirstChar 42 /LastChar 42 /Widths [0.5]",
                &format!("/FirstChar 0 /LastChar 255 /Widths [{}]", "0.17 ".repeat(256))
            )
        ),
        ["correct"; 2]
    );
}

#[test]
fn a_drawing_in_doubt_goes_to_review_with_what_was_read() {
    let (plain, label) = (arrow(170, 280, 600), text("F", 220, 605, "a"));
    let two = arrow(168, 282, 609) + &arrow(168, 282, 591);
    for (more, expected) in [
        (plain.clone() + &label, "correct"),
        (label.clone() + &plain, "correct"),
        (
            "170 600 m 280 600 l S ".to_owned() + &label,
            "wrong, review: a line between `#1` and `#2` has no arrowhead",
        ),
        (plain.clone(), "wrong, review: a line from `#1` to `#2` has no label"),
        (arrow(170, 250, 600) + &label, "wrong, review: a line at `#1` leads to no state"),
        (
            two + &text("F", 220, 596, "a"),
            "correct, review: the label `a` was read on the arrow from `#1` to `#2`, but may be",
        ),
        (
            plain + &label + "215 590 m 230 620 240 580 250 615 c S",
            "correct, review: a line beside the states has no arrowhead",
        ),
    ] {
        let verdict = verdicts(&[("1", "a")], states(&more)).remove(0);
        assert!(
            verdict.starts_with(expected) && verdict.contains(',') == expected.contains(','),
            "{more}: {verdict}"
        );
    }
}

#[test]
fn what_stands_near_a_formula_is_read_as_a_person_would() {
    let small = |size: f64, x: f64, y: f64, text: &str| format!("BT /F {size} Tf {x} {y} Td ({text}) Tj ET ");
    let (ab, star) = (text("F", 70, 670, "ab"), text("F", 70, 670, "a*b"));
    for (operators, key, expected) in [
        (ab.clone() + &small(8.0, 83.5, 675.0, "2"), "abb", "correct"),
        (ab.clone() + &small(11.0, 83.5, 674.0, "+"), "abb*", "correct"),
        (
            star.clone() + &small(8.0, 88.0, 675.0, "2") + &small(9.0, 70.0, 60.0, "2 See the notes."),
            "a*b",
            "correct",
        ),
        (star.clone() + "70 679 m 88 679 l S", "(a|b)*b(a|b)(a|b)*|a*", "wrong-form"),
        (star.clone() + "69 666 20 14 re S", "a*b", "correct"),
        (star.clone() + "70 679 m 91 679 l S", "a", "wrong, review: a raised sign or a line"),
        (star.clone() + "85 660 m 85 690 l S", "a*b", "correct, review: something is drawn over"),
        (star.clone() + "1 G 16 w 82 673 m 95 673 l S", "a*b", "correct, review: something is drawn over"),
        (star.clone() + &text("F", 200, 670, "ab"), "a*b", "correct"),
        ("0 0 82 800 re W n ".to_owned() + &star, "a*b", "wrong, review: this line is cut off"),
    ] {
        let verdict = verdicts(&[("1", key)], painted(&operators)).remove(0);
        assert!(
            verdict.starts_with(expected) && verdict.contains(',') == expected.contains(','),
            "{operators}: {verdict}"
        );
    }
}

#[test]
fn a_bold_number_before_a_plain_title_leaves_the_title_whole() {
    let operators = [
        text("F", 70, 670, "ababababab"),
        text("B", 70, 630, "(b)"),
        text("F", 170, 630, "Problem 2"),
        text("F", 70, 600, "babababa"),
    ];
    assert_eq!(verdicts(&[("1", "(ab)^5"), ("2", "(ba)^4")], painted(&operators.concat())), ["correct"; 2]);
}

#[test]
fn a_move_that_ends_two_pages_is_no_running_foot() {
    let machine = |heading| {
        let lines = [heading, "start: p", "accept: q", "p a q", "q b q"]
            .into_iter()
            .zip((0..).map(|row| 130 - 14 * row));
        String::from_iter(lines.map(|(line, y)| text("F", 70, y, line)))
    };
    let file = include_str!("pdf/frame.txt")
        .replace("FIRST", &machine("Problem 1"))
        .replace("SECOND", &machine("Problem 2"));
    assert_eq!(verdicts(&[("1", "ab*"), ("2", "ab*")], file), ["correct"; 2]);
}

#[test]
fn an_empty_section_may_have_lost_its_figure() {
    let below = text("B", 70, 670, "Problem 9") + &arrow(170, 280, 600) + &text("F", 220, 605, "a");
    assert!(
        verdicts(&[("1", "a"), ("2", "a")], states(&(below.clone() + &text("B", 70, 500, "Problem 2"))))[0]
            .starts_with("missing, review")
    );
    let captioned = below + &text("F", 150, 550, "Figure 1: For Problem 1");
    assert_eq!(verdicts(&[("1", "a")], states(&captioned)), ["correct"]);
}

#[test]
fn only_a_ring_that_shows_makes_a_state_accepting() {
    let (ring, bare) = (circle(300, 16.0), arrow(170, 280, 600) + &text("F", 220, 605, "a"));
    let halo = format!("q 1 1 0 RG 6 w {} Q {}", circle(150, 20.0), circle(150, 20.0));
    assert_eq!(verdicts(&[("1", "a")], states(&(bare.clone() + &halo))), ["correct"]);
    let disc = states(&bare).replace(&ring, &format!("q .7 g {} Q ", ring.replace(" S ", " f ")));
    assert_eq!(verdicts(&[("1", "a")], disc), ["correct"]);
    assert_eq!(verdicts(&[("1", "a")], states(&format!("{bare} 1 G 3 w {ring}"))), ["wrong"]);
}

#[test]
fn an_svg_file_cannot_stall_a_run() {
    let arc = r#"<svg><path d="M0 0 A1e60 1e60 0 1 1 1e60 1e60"/></svg>"#.to_owned();
    let selector = format!(
        "<svg><style>a{} {{ fill: red }}</style>{}{}</svg>",
        " g".repeat(12),
        "<g>".repeat(40),
        "</g>".repeat(40)
    );
    for file in [arc, selector, r##"<svg><g id="g"><use href="#g"/></g></svg>"##.into()] {
        let (_, problems) = graded(&[("1", "a")], file, &["--reports", "json", "--limit", "steps=100000"]);
        assert_eq!(problems[0]["status"], "unreadable");
    }
}

#[test]
fn a_pasted_picture_is_shown_in_its_place() {
    let file = painted(
        &("q 200 0 0 100 70 580 cm /Photo Do Q ".to_owned()
            + &text("B", 70, 500, "Problem 2")
            + &text("F", 70, 470, "b*")),
    );
    let (scratch, problems) = graded(&[("1", "a"), ("2", "b*")], file, &[]);
    let unread = "unreadable, review: this is an answer with a picture, which a person must read";
    assert_eq!(Vec::from_iter(problems.iter().map(verdict)), [unread, "correct"]);
    assert_eq!(problems[0]["regions"], json!([{"page": 1, "bounds": [70, 120, 270, 220]}]));
    let (name, picture) = scratch.files("out/originals").pop_last().unwrap();
    let name = name.rsplit('/').next().unwrap();
    assert!(scratch.read("out/index.html").contains(&format!("{name}#svgView(viewBox(64,114,212,112))")));
    assert!(name.ends_with(".1.svg") && String::from_utf8(picture).unwrap().contains("<image"));
    assert!(scratch.read("out/students/ann.md").contains("As read from page 1 (ann.pdf)"));
}

#[test]
fn a_scan_is_not_read_by_the_text_under_it() {
    let scan = painted(&(text("F", 70, 670, "a*") + "600 0 0 800 0 0 cm /Photo Do"));
    let unread = "unreadable, review: this is a scanned PDF, which a person must read";
    assert_eq!(verdicts(&[("1", "a*"), ("2", "b")], scan), [unread; 2]);
}

#[test]
fn a_bad_file_is_refused_with_the_cause() {
    let good = painted(&text("F", 70, 670, "a*"));
    let mut packer = flate2::write::ZlibEncoder::new(Vec::new(), flate2::Compression::fast());
    packer.write_all(&[b' '; 200_000]).unwrap();
    let (head, tail) = good.split_once("6 0 obj << >> stream\n").unwrap();
    let packed = [
        head.as_bytes(),
        b"6 0 obj << /Filter /FlateDecode >> stream\n",
        &packer.finish().unwrap(),
        tail.as_bytes(),
    ];
    let lock = format!(
        "/Root 1 0 R /ID [(a) (a)] /Encrypt << /Filter /Standard /V 1 /R 2 /P -4 /O ({0}) /U ({0}) >>",
        "x".repeat(32)
    );
    for (file, limit, cause) in [
        (b"%PDF-1.4\n1 0 obj".to_vec(), "steps=1000000", "this PDF is damaged"),
        (good.replace("/Root 1 0 R", &lock).into(), "steps=1000000", "this PDF is encrypted"),
        (good.clone().into(), "pdf-pages=1", "past the `pdf-pages` limit"),
        (good.clone().into(), "pdf-objects=5", "past the `pdf-objects` limit"),
        (packed.concat(), "inflated-bytes=100000", "past the `inflated-bytes` limit"),
        (painted("/Loop Do").into(), "steps=1000000", "page 1: past the `steps` limit"),
    ] {
        let (_, problems) = graded(&[("1", "a*")], file, &["--reports", "json", "--limit", limit]);
        assert!(
            verdict(&problems[0]).starts_with(&format!("unreadable, review: {cause}")),
            "{}",
            problems[0]
        );
    }
}
