//! Each limit is named when it is passed, an option raises it, and no depth overflows the stack.

mod common;

use common::{Scratch, zipped};
use nerode::{Language, ReadOptions};
use serde_json::Value;

const KEY: &str = "(a|b)*abb";

/// `bo` hands in these files, beside `ada`, who is right.
fn class(files: &[(&str, &[u8])]) -> Scratch {
    let scratch = Scratch::new();
    scratch.write("spec.toml", format!("alphabet = 'ab'\n[[problem]]\nid = 'q1'\nkey = '{KEY}'"));
    scratch.write("class/ada/q1.txt", KEY);
    for (name, content) in files {
        scratch.write(&format!("class/bo/{name}"), content);
    }
    scratch
}

/// The result of `bo`.
#[track_caller]
fn grade(scratch: &Scratch, limits: &[&str]) -> Value {
    let mut results = scratch.grade(&Vec::from_iter(limits.iter().flat_map(|limit| ["--limit", limit])));
    assert_eq!(results["students"][0]["problems"][0]["status"], "correct");
    results["students"][1]["problems"][0].take()
}

#[track_caller]
fn assert_past(answer: &Value, limit: &str) {
    assert!(answer["status"] == "unreadable" || answer["status"] == "undecided", "{limit}: {answer}");
    let notes = answer["notes"].to_string();
    assert!(answer["review"] == true && notes.contains(&format!("`{limit}` limit")), "{limit}: {notes}");
}

#[test]
fn each_limit_is_named_and_can_be_raised() {
    let padded = format!("({}{KEY})", " ".repeat(1000)).into_bytes();
    let zip = zipped(&[("a.txt", &[b'.'; 1000]), ("b.txt", b""), ("c.txt", b""), ("q1.txt", &padded)]);
    let cases: &[(&str, usize, &str, &[u8])] = &[
        ("file-size", 1000, "q1.txt", &padded),
        ("answer-size", 1000, "q1.txt", &padded),
        ("archive-entries", 3, "work.zip", &zip),
        ("archive-depth", 1, "work.zip", &zipped(&[("inner.zip", &zip)])),
        ("inflated-bytes", 1500, "work.zip", &zip),
        ("student-files", 3, "work.zip", &zip),
        ("student-files", 3, "work.md", &format!("# q1\n{KEY}\n").repeat(4).into_bytes()),
        ("student-text", 900, "work.zip", &zip),
        ("blocks", 3, "q1.txt", b"\n\n\n\n(a|b)*abb"),
        ("nesting", 5, "q1.txt", b"((((((((a|b))))))))*abb"),
        ("expansion", 100, "q1.txt", b"(a|b)*abb|a{200}abb"),
        ("states", 100, "q1.txt", b"(a|b)*abb|a{200}abb"),
        ("steps", 10_000, "q1.txt", b"(a|b)*abb|(a|b)*a(a|b){11}abb"),
    ];
    for &(limit, value, name, content) in cases {
        let scratch = class(&[(name, content)]);
        let refused = grade(&scratch, &[&format!("{limit}={value}")]);
        assert_past(&refused, limit);
        let advice = refused["notes"].to_string();
        let suggested = advice.split(['`', ' ']).find(|word| word.starts_with(&format!("{limit}="))).unwrap();
        let is_measured =
            ["file-size", "answer-size", "archive-entries", "blocks", "expansion"].contains(&limit);
        assert_eq!(suggested.ends_with('N'), !is_measured, "{advice}");
        assert!(!is_measured || grade(&scratch, &[suggested])["status"] == "correct", "{suggested}");
        assert_eq!(grade(&scratch, &[&format!("{limit}={}", value * 500)])["status"], "correct", "{limit}");
    }
}

#[test]
fn the_limit_on_repairs_leaves_the_verdict() {
    let scratch = class(&[("q1.txt", b"(a|b)*aba")]);
    let (without, with) = (grade(&scratch, &["repair=0"]), grade(&scratch, &[]));
    assert_eq!([&without["status"], &with["status"]], ["wrong"; 2]);
    assert!(without["repair"].is_null() && with["repair"]["edits"] == 1);
}

#[test]
fn too_many_variants_are_refused() {
    let scratch = Scratch::new();
    let problem =
        "[[problem]]\nid = 'q1'\nprompt = 'Only {{w}}.'\nkey = '{{w}}'\nvary = { w = ['a', 'b', 'ab'] }";
    scratch.write("spec.toml", format!("alphabet = 'ab'\n{problem}"));
    let refused = scratch.nerode(&["check", "spec.toml", "--limit", "variants=1"]);
    assert!(
        refused.code == 1 && refused.stderr.contains("`--limit variants=3` is enough"),
        "{}",
        refused.stderr
    );
    scratch.nerode(&["check", "spec.toml", "--limit", "variants=3"]).ok();
}

#[test]
fn a_roster_past_a_limit_is_refused_with_one_that_is_enough() {
    let scratch = class(&[("q1.txt", KEY.as_bytes())]);
    scratch.write("roster.csv", "id,name\nada,Ada Acceptor\nbo,Bo Backtrack\n");
    let grade = |limit: &str| {
        scratch.nerode(&["grade", "spec.toml", "class", "--roster", "roster.csv", "--limit", limit])
    };
    for name in ["sheet-rows", "sheet-cells"] {
        let refused = grade(&format!("{name}=1"));
        assert!(
            refused.code == 2 && refused.stderr.contains(&format!("{name}=3` is enough")),
            "{}",
            refused.stderr
        );
        grade(&format!("{name}=3")).ok();
    }
}

#[test]
fn an_answer_too_large_to_determinise_is_wrong_on_a_short_word() {
    let answer = grade(&class(&[("q1.txt", b"(a|b)*a(a|b){60}")]), &["states=2000", "repair=1000"]);
    assert_eq!([&answer["status"], &answer["wrongly_rejected"][0]], ["wrong", "abb"]);
}

#[test]
fn a_flood_of_faults_in_an_assignment_is_cut_short() {
    let scratch = Scratch::new();
    scratch.write("spec.toml", String::from_iter((0..300).map(|field| format!("x{field} = 1\n"))));
    let errors = scratch.nerode(&["check", "spec.toml"]).stderr;
    assert!(errors.matches("error[").count() == 100 && errors.contains(" more"), "{errors}");
}

fn nested(open: &str, inside: &str, close: &str, depth: usize) -> String {
    format!("{}{inside}{}", open.repeat(depth), close.repeat(depth))
}

/// Answers with about `depth` levels, in each notation that recurses.
fn deep_answers(depth: usize) -> Vec<String> {
    let nest = |open, inside, close| nested(open, inside, close, depth);
    let state = r#"<state id="0" name="q"><initial/><final/></state>"#;
    let styles = String::from_iter((0..depth).map(|level| format!("s{level}/.style={{s{}}},", level + 1)));
    vec![
        nest("(", "a", ")"),
        nested("(a|b", "a", ")*b", depth),
        nest("", "a", "*"),
        nest("~", "a", ""),
        nest("", "a*", "-b"),
        format!("where {}", nest("(", "length > 1", ")")),
        format!("where {}", nest("not ", "length > 1", "")),
        format!("where length > {}", nest("(1+", "1", ")")),
        format!(
            "<structure><type>fa</type><automaton>{state}{}</automaton></structure>",
            nest("<x>", "", "</x>")
        ),
        format!("digraph {{ s [shape=point]; s -> q; q [shape=doublecircle]; {} }}", nest("{", "q", "}")),
        format!(
            "\\begin{{tikzpicture}}[{styles}]\\node[state,initial,accepting,s0] (q) {{q}};\\end{{tikzpicture}}"
        ),
    ]
}

fn deep_documents(depth: usize) -> Vec<(&'static str, Vec<u8>)> {
    let table = nested("<tbl><tr><tc>", "<p><r><t>a</t></r></p>", "</tc></tr></tbl>", depth / 3);
    let word = format!("<document><body>{table}</body></document>");
    let open = format!("<c><body><text><p>{}</p></text></body></c>", nested("<span>", "a", "</span>", depth));
    vec![
        ("q1.docx", zipped(&[("word/document.xml", word.as_bytes())])),
        ("q1.odt", zipped(&[("content.xml", open.as_bytes())])),
    ]
}

#[test]
fn every_reader_follows_the_nesting_limit_and_has_the_stack_for_it() {
    let answers = deep_answers(600).into_iter().map(|text| ("q1.txt", text.into_bytes()));
    for (place, (name, content)) in answers.chain(deep_documents(600)).enumerate() {
        let scratch = class(&[(name, &content)]);
        assert_past(&grade(&scratch, &[]), "nesting");
        let raised = grade(&scratch, &["nesting=1300", "repair=1000"]);
        assert!(!raised["notes"].to_string().contains("past-limit"), "{place}: {}", raised["notes"]);
    }
}

#[test]
fn the_library_needs_only_an_ordinary_stack() {
    let work = || {
        let options = ReadOptions::new().alphabet("ab");
        for kind in 0..deep_answers(0).len() {
            let read = |depth| Language::read(&deep_answers(depth)[kind], &options);
            assert_eq!(read(2000).unwrap_err().code(), "past-limit", "{kind}");
            let depths = Vec::from_iter(1..=200);
            let deepest = read(depths.partition_point(|&depth| read(depth).is_ok())).unwrap();
            assert!(deepest.compare(&deepest.clone()).unwrap().equivalent);
            assert!(deepest.minimal_states().unwrap() > 0 && !format!("{deepest:?}").is_empty());
        }
    };
    std::thread::Builder::new().stack_size(2 << 20).spawn(work).unwrap().join().unwrap();
}

#[test]
fn a_huge_wrong_answer_still_gets_its_counterexample() {
    let scratch = class(&[("q1.txt", format!("b{}", "|b".repeat(260_000)).as_bytes())]);
    assert_eq!(grade(&scratch, &["repair=0"])["status"], "wrong");
    let report = scratch.read("out/students/bo.md");
    assert!(report.contains("accepts `b`") && !report.contains("As understood"));
}

#[test]
fn only_so_many_stray_files_are_copied() {
    let scratch = class(&[("q1.txt", KEY.as_bytes())]);
    for number in 0..40 {
        scratch.write(&format!("class/bo/notes-{number}.txt"), "some notes");
    }
    assert_eq!(grade(&scratch, &[])["status"], "correct");
    assert_eq!(scratch.files("out/originals").len(), 25);
}

#[test]
fn an_answer_past_a_limit_is_shown_with_its_unions() {
    let answer = format!("(a+b)*abb+(a+b)*a{}abb", "(a+b)".repeat(12));
    let scratch = class(&[("q1.txt", answer.as_bytes())]);
    assert_past(&grade(&scratch, &["steps=300"]), "steps");
    let report = scratch.read("out/students/bo.md");
    assert!(report.contains("(a + b)*abb + (a + b)*a(a + b)") && !report.contains("^+"), "{report}");
}

#[test]
fn what_a_short_answer_repeats_is_counted_in_all() {
    let names = "A = aaaaaaaaaa\nB = AAAAAAAAAA\nC = BBBBBBBBBB\n".to_owned() + &"CCCC*\n".repeat(30);
    let lists = format!("where {}contains a", "w,w ".repeat(40));
    for (answer, limit) in [(names, "steps"), (lists, "expansion")] {
        let scratch = class(&[("q1.txt", answer.as_bytes())]);
        assert_past(&grade(&scratch, &["steps=1000000", "expansion=20000"]), limit);
    }
}
