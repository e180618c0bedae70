//! Descriptions as keys, as operands and as answers.

mod common;

use common::{Scratch, graded};

#[test]
fn a_description_is_a_key() {
    let fields = "key = 'where count(b) is odd'\ncredit = 'none'\nreveal = 'counterexample'";
    assert_eq!(graded(fields, "a*b(a|ba*b)*")["status"], "correct");
    assert_eq!(graded(fields, "a*ba*")["status"], "wrong");
}

#[test]
fn an_unbounded_key_is_refused_where_it_stands() {
    let scratch = Scratch::new();
    scratch.write("spec.toml", "alphabet = 'ab'\n[[problem]]\nid = 'q1'\nkey = 'where count(a) > count(b)'");
    let run = scratch.nerode(&["check", "spec.toml"]);
    let said = run.stdout + &run.stderr;
    assert!(
        run.code != 0 && said.contains("may not be regular") && said.contains("spec.toml:4:14"),
        "{said}"
    );
}

#[test]
fn as_an_answer_it_has_the_wrong_form_or_earns_nothing() {
    for form in ["", "form = 'dfa'", "form = 'regex'"] {
        let fields = format!("key = '(a|b)*ab'\n{form}");
        assert_eq!(graded(&fields, "where ends with ab")["status"], "wrong-form");
        let wrong = graded(&fields, "where ends with ab and length > 2");
        assert_eq!((wrong["status"].as_str(), wrong["score"].as_f64()), (Some("wrong"), Some(0.0)));
        assert!(wrong["repair"].is_null());
    }
}

#[test]
fn reports_show_it_as_text() {
    let scratch = Scratch::new();
    scratch.write("spec.toml", "alphabet = 'ab'\n[[problem]]\nid = 'q1'\nkey = 'where length <2'");
    scratch.write("class/s1/q1.txt", "where length <3").write("class/s2/q1.txt", "where length <2");
    scratch.grade(&[]);
    let files = scratch.files("out");
    let shows = |end: &str, text: &str| {
        files.iter().any(|(name, bytes)| name.ends_with(end) && String::from_utf8_lossy(bytes).contains(text))
    };
    assert!(shows("s1.md", "where length <3") && shows("s1.html", "where length &"));
    assert!(!shows(".html", "length <3"));
}

#[test]
fn without_an_alphabet_it_ranges_over_the_symbols_used() {
    let scratch = Scratch::new();
    scratch.nerode(&["equiv", "where not contains ba", "a*b*"]).ok();
    scratch.nerode(&["equiv", "where length is even", "((x|y)(x|y))*"]).ok();
    let facts = scratch.nerode(&["info", "where value mod 7 = 0", "--json"]).ok().json();
    assert_eq!(facts["minimal"]["next"].as_array().unwrap().len(), 7);
    for (arguments, words) in [
        (&["info", "where length = 2"][..], "--alphabet"),
        (&["equiv", "where count(ab) = count(ba)", "c*"], "may not be regular"),
        (&["equiv", "where value = 1", "z*"], "no digit"),
    ] {
        let run = scratch.nerode(arguments);
        assert!(run.code == 2 && run.stderr.contains(words), "{}", run.stderr);
    }
}

#[test]
fn a_sum_with_one_quotient_is_rounded() {
    for (exponent, word) in [("⌈n/2+1⌉", "aaa"), ("⌊n/2+1⌋", "aa"), ("⌊6-n/2⌋", "aaaa")] {
        let key = format!("{{ a^{{{exponent}}} b^n | n = 3 }}");
        let spec = format!(
            "alphabet = 'ab'\n[[problem]]\nid = 'q1'\ntype = 'words'\nask = 'classify'\nkey = '{key}'"
        );
        let scratch = common::Scratch::new();
        scratch.write(
            "spec.toml",
            format!("{spec}\nwords = ['a', 'b']\naccepts = ['{word}bbb']\nrejects = ['a{word}bbb']"),
        );
        scratch.nerode(&["check", "spec.toml"]).ok();
    }
}
