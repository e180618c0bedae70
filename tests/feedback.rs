//! What a student is told about a wrong answer, and what is held back.

mod common;

use common::Scratch;
use rand::rngs::ChaCha8Rng;
use rand::{RngExt, SeedableRng};

fn report(fields: &str, answer: &str) -> String {
    let scratch = Scratch::new();
    scratch.write("spec.toml", format!("alphabet = 'xy'\n[[problem]]\nid = 'q1'\npoints = 10\n{fields}"));
    scratch.write("class/s1/q1.txt", answer).grade(&[]);
    scratch.read("out/students/s1.md")
}

#[test]
fn the_trace_and_the_hint_say_what_happens() {
    let machine = |moves: &str| format!("start: p\naccept: r\n{}", moves.replace(", ", "\n"));
    let cases: &[(&str, &str, &[&str])] = &[
        (
            "x*y",
            &machine("p y r"),
            &["rejects `xy`", "stuck at the start: there is no move from `p` on `x`."],
        ),
        ("x*y", &machine("p y r, p x p, r y r"), &["p –y→ r –y→ r", "too generous", "ends in `yy`"]),
        (
            "x*y+xx",
            &machine("p x p, p x q, p y r"),
            &["{p} –x→ {p, q} –x→ {p, q}", "except that it misses `xx`."],
        ),
        (
            "(xxx)*x",
            &machine("p x r, r x p"),
            &["`ε` and `xx` both reach `p`", "`x` should be accepted and `xxx` should not"],
        ),
        ("x*y", "S -> xS | yT | y\nT -> y", &["S ⇒ yT ⇒ yy"]),
        ("x*y", "S -> Ty | y\nT -> x", &["S ⇒ Ty ⇒ xy", "with `x` still to come before it", "ends in `xxy`"]),
        ("x*y", "S -> xS | yT\nT -> yT", &["S ⇒ yT", "left with `T`"]),
        ("x*y", "x*yy*", &["x*  takes  ε\ny   takes  y\ny*  takes  y"]),
        ("xyy*", "yy*x", &["the reverse of what was asked"]),
        ("(x+y)*y", "ε+(x+y)*x", &["the complement of what was asked"]),
        ("xx+xy*", "xy*", &["stuck after `x`", "can match `x` there"]),
        ("x^{99}", "x^{99}+(yx)^{40}", &["except that it accepts `yxyx"]),
        ("x^{0,59}", &machine("p ε r, r x r"), &["… 42 steps …"]),
    ];
    for (key, answer, expected) in cases {
        let page = report(&format!("key = '{key}'\ncredit = 'none'"), answer);
        expected.iter().for_each(|text| assert!(page.contains(text), "{text}\n{page}"));
    }
}

#[test]
fn the_account_of_a_score_ends_in_the_score() {
    for (fields, answer, expected) in [
        ("", "(x+y)*", &["A trivial answer"][..]),
        ("credit = 'none'", "x*", &["no partial credit"]),
        ("cap = 0.01", "x*y+yyyy", &["beyond chance", "at most 1%", "1% of 10 is 0.1."]),
        (
            "form = 'dfa'\nwrong_form = 0.37\nstep = 0.5",
            "x*y",
            &["37% of 10 is 3.7.", "multiple of 0.5: 3.5."],
        ),
    ] {
        let page = report(&format!("key = 'x*y'\n{fields}"), answer);
        expected.iter().for_each(|text| assert!(page.contains(text), "{text}\n{page}"));
    }
}

/// A regex, a DFA, an NFA or a grammar, whose states and variables carry the student's number.
fn random_answer(rng: &mut ChaCha8Rng, student: usize) -> String {
    let mut pick = |choices: &[&'static str]| choices[rng.random_range(0..choices.len())];
    let name = |state: &str| format!("{state}{student}77");
    let mut lines = vec![format!("start: {}\naccept: {}", name("P"), name("R"))];
    let states = ["P", "Q", "R"];
    for (from, symbol) in states.iter().flat_map(|from| [(name(from), "x"), (name(from), "y")]) {
        let (to, other) = (name(pick(&states)), pick(&["x", "y", "ε"]));
        lines.push(match student % 4 {
            0 => pick(&["x", "y", "x*", "(x|y)*", "(xy)*", "y?"]).to_owned(),
            1 => format!("{from} {symbol} {to}"),
            2 => format!("{from} {other} {to}"),
            _ => format!("<{from}> -> {symbol}<{to}> | {other}"),
        });
    }
    match student % 4 {
        0 => lines[1..].concat(),
        3 => format!("start: <{}>\n{}", name("P"), lines[1..].join("\n")),
        _ => lines.join("\n"),
    }
}

fn canvas_name(student: usize) -> String {
    format!("pupil{student}_70{student}_90{student}_q1.txt")
}

/// The plain text that Canvas hands out.
fn plain(scratch: &Scratch, student: usize) -> String {
    let file = std::fs::File::open(scratch.path("out/upload/canvas-feedback.zip")).unwrap();
    let mut zip = zip::ZipArchive::new(file).unwrap();
    std::io::read_to_string(zip.by_name(&canvas_name(student)).unwrap()).unwrap()
}

/// As a reader sees it: without tags, escapes or Markdown's backslashes.
fn text_of(page: &str, is_html: bool) -> String {
    if !is_html {
        return page.replace('\\', "").replace("&lt;", "<").replace("&gt;", ">");
    }
    let body = page.split_once("<body>").unwrap().1.replace("</text>", " ");
    let text: String =
        body.split('<').map(|piece| piece.split_once('>').map_or(piece, |(_, text)| text)).collect();
    html_escape::decode_html_entities(&text).into_owned()
}

#[test]
fn no_report_tells_more_than_reveal_allows_or_anything_of_another_student() {
    const STUDENTS: std::ops::Range<usize> = 10..26;
    const KEY: &str = "(y|x)*xy(y|x)";
    let scratch = Scratch::new();
    for student in STUDENTS {
        let answer = random_answer(&mut ChaCha8Rng::seed_from_u64(student as u64), student);
        scratch.write(&format!("class/{}", canvas_name(student)), answer);
    }
    for (level, reveal) in ["verdict", "counterexample", "hint", "solution"].into_iter().enumerate() {
        let spec = format!("alphabet = 'xy'\nreveal = '{reveal}'\n[[problem]]\nid = 'q1'\nkey = '{KEY}'");
        let results = scratch.write("spec.toml", spec).grade(&["--limit", "repair=100000"]);
        for (student, result) in STUDENTS.zip(results["students"].as_array().unwrap()) {
            let (id, result) = (result["id"].as_str().unwrap(), &result["problems"][0]);
            assert_eq!(result["status"], "wrong", "{result}");
            let page = |extension| scratch.read(&format!("out/students/{id}.{extension}"));
            let pages = [page("html"), page("md"), plain(&scratch, student)];
            let is_repaired = !result["repair"].is_null();
            for (format, raw) in pages.iter().enumerate() {
                let page = text_of(raw, format == 0);
                let signs = [
                    ("As understood", true),
                    ("which it should", level >= 1),
                    ("Wrongly", level >= 1),
                    ("Words of each length", level >= 1),
                    ("your answer right", level >= 3 && is_repaired),
                    ("Your answer, repaired", level >= 3 && is_repaired),
                    (KEY, level >= 3),
                ];
                let points =
                    ["you are in", "keeps it out", "lets it through"].iter().any(|sign| page.contains(sign));
                assert!(
                    (!points || is_repaired) && (level >= 2 || !points && !page.contains("Hint")),
                    "{page}"
                );
                for (sign, is_shown) in signs {
                    // Canvas's file is brief, so it may say less.
                    let may_lack = format == 2 && sign != "Wrongly";
                    assert!(
                        page.contains(sign) == is_shown || may_lack && is_shown,
                        "{reveal}: {sign}\n{page}"
                    );
                }
                if level < 3
                    && let Some(repaired) = result["repair"]["answer"].as_str()
                {
                    assert!(!page.contains(repaired), "{reveal}\n{page}");
                }
                if level == 0 && student % 4 != 0 {
                    assert!(!["xx", "xy", "yx", "yy"].iter().any(|word| page.contains(word)), "{page}");
                }
                for other in STUDENTS.filter(|&other| other != student) {
                    let traces = [format!("pupil{other}"), format!("P{other}77"), format!("R{other}77")];
                    assert!(!traces.iter().any(|trace| raw.contains(trace)), "{page}");
                }
            }
        }
    }
}

#[test]
fn a_hint_names_a_word_and_a_place_or_says_nothing() {
    let dfa = "start: p\naccept: r\np a q\np b p\nq a p\nq b r\nr a q\nr b p";
    common::says(
        &report("alphabet = 'ab'\nkey = '(a|b)*ab'", dfa),
        &["After `a` you are in `q`, and its move on `a` takes `aab` the wrong way."],
    );
    common::says(
        &report("alphabet = 'ab'\nkey = 'ab*a'", "abb*a"),
        &["`aa` should be accepted, and what keeps it out is at or beside the part `"],
    );
    assert!(!report("alphabet = 'ab'\nkey = '(ab)*'", "ab").contains("is at"));
}

#[test]
fn an_answer_and_its_repair_keep_the_students_signs() {
    common::says(
        &report("alphabet = 'ab'\nkey = 'a*'\nplus = 'union'", "λ+a{2}"),
        &["with + for union", "λ + a{2}"],
    );
    common::says(&report("alphabet = 'ab'\nkey = 'a*'\nplus = 'repeat'", "a+"), &["with + for one or more"]);
    let mixed = report("alphabet = 'ab'\nkey = 'a*'", "(a U b)+bb");
    assert!(!mixed.contains("+ for union"), "{mixed}");
    let table = "| | a | b |\n| ->p | q | p |\n| *q | q | q |";
    let repaired = report("alphabet = 'ab'\nkey = '(a|b)*a'\nreveal = 'solution'", table);
    assert!(repaired.lines().any(|line| line.starts_with("+ |")), "{repaired}");
}

#[test]
fn brief_feedback_tells_of_lateness_and_the_mistake_and_lists_an_item_once() {
    let scratch = Scratch::new();
    let problems =
        "[[problem]]\nid = 'q1'\nkey = '(a|b)*abb'\n[[problem]]\nid = 'q2'\ntype = 'manual'\npoints = 5
        rubric = [{ id = 'base', text = 'No base case', points = -2 }]";
    scratch.write("spec.toml", format!("alphabet = 'ab'\nlate_penalty = 0.1\n{problems}"));
    let work = "# q1\nMy idea is simple.\nWe read the whole word first.\nThen we look at its ending.\nAnswer: (a|b)*aba.\n# q2\nBy induction.";
    scratch.write("class/acceptorada_LATE_301_9001_work.txt", work);
    scratch.write("class/bracketbo_302_9002_work.txt", "# q1\n(a|b)*abb");
    scratch.write("marks.toml", "[[override]]\nstudent = '301'\nproblem = 'q2'\nrubric = ['base']");
    scratch.grade(&["--overrides", "marks.toml", "--include-reviews"]);
    let files = common::unzipped(&scratch, "out/upload/canvas-feedback.zip");
    let brief = files.values().next().unwrap();
    common::says(brief, &["This work is late, so its scores bear the late penalty.", "what lets it through"]);
    assert_eq!(brief.matches("No base case").count(), 1, "{brief}");
}
