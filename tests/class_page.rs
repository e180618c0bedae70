//! The class page's groups of mistakes, overrides to paste and leads. `.ci/browser` tests its script.

mod common;

use common::Scratch;

/// Each student's answers to `q1`, `q2` and so on, which all have the key `a*b`.
fn class(answers: &[(&str, &[&str])]) -> Scratch {
    let scratch = Scratch::new();
    let problem = |number| format!("[[problem]]\nid = 'q{number}'\nkey = 'a*b'\npoints = 10\n");
    let problems: String = (1..=answers[0].1.len()).map(problem).collect();
    scratch.write("spec.toml", format!("alphabet = 'ab'\ncredit = 'none'\nreveal = 'verdict'\n{problems}"));
    for (student, texts) in answers {
        for (number, text) in (1..).zip(*texts) {
            scratch.write(&format!("class/{student}/q{number}.txt"), text);
        }
    }
    scratch
}

fn section(scratch: &Scratch, id: &str) -> String {
    scratch.grade(&[]);
    between(&scratch.read("out/index.html"), &format!("<section id=\"{id}\""), "</section>").remove(0)
}

fn between(text: &str, start: &str, end: &str) -> Vec<String> {
    let pieces = text.split(start).skip(1).map(|piece| piece.split(end).next().unwrap());
    pieces.map(str::to_owned).collect()
}

/// The students that the text lists, by their places in the class.
fn rows(text: &str) -> Vec<usize> {
    between(text, "data-row=\"", "\"").iter().map(|row| row.parse().unwrap()).collect()
}

fn snippets(text: &str) -> Vec<String> {
    let snippets = between(text, "<pre class=\"snippet\">", "</pre>");
    snippets.iter().map(|snippet| html_escape::decode_html_entities(snippet).into_owned()).collect()
}

const MISTAKES: &[(&str, &[&str])] = &[
    ("s0", &["ab*"]),
    ("s1", &["S -> aS | ab"]),
    ("s2", &["a*ab"]),
    ("s3", &["a*ab"]),
    ("s4", &["a*b"]),
    ("s5", &["a*b)"]),
];

#[test]
fn wrong_answers_are_grouped_by_language_largest_first() {
    let problem = section(&class(MISTAKES), "problem-1");
    let groups: Vec<_> = problem.split("class=\"mistake\"").skip(1).collect();
    assert_eq!(groups.iter().map(|group| rows(group)).collect::<Vec<_>>(), [vec![1, 2, 3], vec![0]]);
    assert!(groups[0].contains("<pre>a*ab</pre>") && groups[0].contains(">rejects <code>b</code>"));
    assert!(groups[1].contains("accepts <code>a</code>, rejects <code>b</code>"));
    assert!(problem.contains("From 0%: 4. From 100%: 1."), "{problem}");
}

#[test]
fn snippets_work_as_pasted() {
    let scratch = class(MISTAKES);
    let group = snippets(&section(&scratch, "problem-1"))[0].replace("# score = 0", "score = 4");
    let transcription = snippets(&section(&scratch, "review"))[1].replace("'''\n\n", "'''\na*b\n");
    scratch.write("overrides.toml", group + &transcription);
    let results = scratch.grade(&["--overrides", "overrides.toml"]);
    let scores: Vec<_> = (0..6).map(|place| results["students"][place]["score"].as_f64().unwrap()).collect();
    assert_eq!(scores, [0.0, 4.0, 4.0, 4.0, 10.0, 10.0]);
    assert!(scratch.read("out/index.html").contains("Wrong, overridden"));
}

#[test]
fn a_long_tail_is_folded_and_capped() {
    let scratch = class(&[("s0", &["a*b"])]);
    for length in 1..=45 {
        scratch.write(&format!("class/t{length}/q1.txt"), "a".repeat(length));
    }
    let problem = section(&scratch, "problem-1");
    let (head, tail) = problem.split_once("fold tail").unwrap();
    assert_eq!([rows(head).len(), rows(tail).len()], [12, 28]);
    assert!(tail.contains("Not listed: 5 wrong answers with 5 languages"));
}

#[test]
fn only_several_rare_wrong_answers_are_a_lead() {
    let (right, common, trivial): (&[&str], &[&str], &[&str]) =
        (&["a*a*b", "a*a*b"], &["ab", "ab"], &["(a+b)*", "(a+b)*"]);
    let scratch = class(&[
        ("a", &["ba*", "aab*"]),
        ("b", &["ba*", "aa(b*)*"]),
        ("c", &["bba", "bb"]),
        ("d", &["bba", "aa"]),
        ("e", right),
        ("f", right),
        ("g", common),
        ("h", common),
        ("i", common),
        ("j", common),
        ("k", trivial),
        ("l", trivial),
    ]);
    let alike = section(&scratch, "alike");
    assert_eq!(rows(&alike), [0, 1]);
    assert!(alike.contains("same wrong text; nobody else") && alike.contains("in other text"));
}

#[test]
fn only_a_rare_freehand_layout_is_a_lead() {
    let jflap = |points: [(u32, u32); 3]| {
        let states =
            points.iter().zip(["<initial/>", "<final/>", ""]).enumerate().map(|(id, ((x, y), mark))| {
                format!("<state id='{id}' name='n{x}{id}'><x>{x}</x><y>{y}</y>{mark}</state>")
            });
        let moves = "<transition><from>0</from><to>0</to><read>a</read></transition>\
                     <transition><from>0</from><to>1</to><read>b</read></transition>";
        format!("<structure><type>fa</type>{}{moves}</structure>", states.collect::<String>())
    };
    let drawn = jflap([(61, 92), (187, 71), (305, 133)]);
    let shifted = jflap([(71, 97), (197, 76), (315, 138)]);
    let in_a_row = jflap([(50, 50), (150, 50), (250, 50)]);
    let template = jflap([(40, 33), (171, 90), (260, 41)]);
    let dot = "digraph { i [shape=point]; i -> p; p [pos=\"11,7\"]; q [shape=doublecircle, pos=\"93,41\"];\
               r [pos=\"140,19\"]; p -> p [label=a]; p -> q [label=b]; q -> r [label=a] }";
    let tikz = r"\begin{tikzpicture} \node[state,initial] (p) at (0,0) {p};
        \node[state,accepting] (q) at (1.4,1.4) {q}; \node[state] (r) at (3.7,0.5) {r};
        \path[->] (p) edge[loop above] node {a} (p) (p) edge node {b} (q) (q) edge node {a} (r);
        \end{tikzpicture}";
    let scratch = class(&[("s00", &[&drawn])]);
    let others =
        [&shifted, &in_a_row, &in_a_row, &template, &template, &template, &template, dot, dot, tikz, tikz];
    for (number, text) in (1..).zip(others) {
        scratch.write(&format!("class/s{number:02}/q1.txt"), text);
    }
    let alike = section(&scratch, "alike");
    assert_eq!(rows(&alike), [0, 1]);
    assert!(alike.contains("All 3 states drawn in the same places"));
    assert!(scratch.read("out/index.html").contains("From 100%: 12."));
}

#[test]
fn a_shared_remark_is_lit_side_by_side_but_a_pledge_is_no_lead() {
    let remark = "a*b\n\nhonestly this one took ages untill the <loop> finally made sense yesterday";
    let pledge = "a*b\n\nI have neither given nor received unauthorized aid on this assignment";
    let answers: [(&str, &[&str]); 5] =
        [("s0", &[remark]), ("s1", &[remark]), ("s2", &[pledge]), ("s3", &[pledge]), ("s4", &["a*b"])];
    let alike = section(&class(&answers), "alike");
    assert_eq!(rows(&alike), [0, 1]);
    assert!(alike.matches("<mark>honestly").count() == 2 && !alike.contains("<loop>"), "{alike}");
}
