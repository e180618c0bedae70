//! What the fuzzer in `fuzz/` runs and checks. Each function panics on a fault.
//!
//! Tests compile it too, so that it keeps up with the code that it calls.

mod answers;
mod files;
mod instructor;

use std::sync::LazyLock;

use crate::assignment::{self, Assignment, Environment};
use crate::diagnostic::{Diagnostic, Span};
use crate::limits::{Limit, Limits};
use crate::notation::fuzzing::Parser;

/// Checks one input of a target, and says whether the input is of that target's kind.
pub fn run(target: &str, data: &[u8]) -> bool {
    match target {
        "regex" => return answers::language(Parser::Regex, data),
        "grammar" => return answers::language(Parser::Grammar, data),
        "tables" => return answers::language(Parser::Tables, data),
        "descriptions" => return answers::language(Parser::Descriptions, data),
        "tikz" => return answers::language(Parser::Tikz, data),
        "dot" => return answers::language(Parser::Saves, data),
        "context_free" => answers::context_free(data),
        "answers" => answers::other_type(data),
        "documents" => files::document(data),
        "pages" => files::pages(data),
        "downloads" => files::download(data),
        "sheets" => instructor::sheet(data),
        "assignments" => instructor::toml(data),
        _ => panic!("there is no target `{target}`"),
    }
    true
}

static LIMITS: LazyLock<Limits> = LazyLock::new(|| {
    let mut limits = Limits::default();
    limits.set(Limit::FileSize, 1 << 16);
    limits.set(Limit::InflatedBytes, 1 << 18);
    limits.set(Limit::Expansion, 2_000);
    limits.set(Limit::States, 500);
    limits.set(Limit::Steps, 50_000);
    limits.set(Limit::Repair, 20_000);
    limits.set(Limit::GrammarSize, 300);
    limits.set(Limit::Search, 200);
    limits.set(Limit::Proof, 5_000);
    limits.set(Limit::Variants, 8);
    limits
});

/// One problem of each type.
static EXAM: LazyLock<Assignment> = LazyLock::new(|| sound(include_str!("../../assignments/exam.toml")));

fn sound(source: &str) -> Assignment {
    let read_file = &|name: &str| panic!("the assignment names the file {name}");
    let environment = Environment { name: "exam", read_file, limits: &Limits::default() };
    assignment::parse(source, &environment).expect("a sound assignment")
}

/// The first byte picks one of `choices`, counting from the digit `0`; the rest is the content.
fn split(data: &[u8], choices: usize) -> (usize, &[u8]) {
    data.split_first()
        .map_or((0, data), |(first, rest)| (usize::from(first.wrapping_sub(b'0')) % choices, rest))
}

fn check_span(span: Span, source: &str) {
    let is_slice = source.get(span.start as usize..span.end as usize).is_some();
    assert!(is_slice, "{span:?} is no slice of a text of {} bytes", source.len());
}

fn check_all<'a>(diagnostics: impl IntoIterator<Item = &'a Diagnostic>, source: &str) {
    for diagnostic in diagnostics {
        assert!(!diagnostic.message.is_empty(), "`{}` gives no cause", diagnostic.code);
        diagnostic.span.into_iter().for_each(|span| check_span(span, source));
        assert!(diagnostic.render("answer", source).contains(diagnostic.code.name()));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::diagnostic::Code;

    #[test]
    fn a_text_is_kept_only_by_its_own_target() {
        let picture = r"0\tikz{\node[state,initial,accepting](p){}; \path (p) edge[loop] node{a} (p);}";
        let texts = [
            ("regex", "0(a+b)*b"),
            ("grammar", "0S -> aS | b"),
            ("tables", "0    a b\n->*p p q\n   q q p"),
            ("tikz", picture),
            ("dot", "0digraph { start [shape=point]; start -> p; p -> p [label=a] }"),
            ("descriptions", "0where contains ab"),
        ];
        for (target, _) in &texts[..5] {
            for (own, text) in texts {
                assert_eq!(run(target, text.as_bytes()), *target == own, "{target} on {text}");
            }
        }
    }

    #[test]
    fn every_seed_passes_the_checks_of_its_target() {
        let Ok(targets) = std::fs::read_dir("fuzz/seeds") else { return };
        for target in targets.flatten() {
            for seed in target.path().read_dir().unwrap().flatten() {
                let data = std::fs::read(seed.path()).unwrap();
                assert!(run(&target.file_name().to_string_lossy(), &data), "{seed:?} is of another kind");
            }
        }
    }

    #[test]
    fn a_broken_save_is_underlined_by_whole_characters() {
        for text in [
            "0<?xml é",
            "0<structure>é<é é</structure>",
            "0<structure><a é/></structure>",
            "0digraph { é",
            r#"0{"projectType":"FSA",ε"#,
        ] {
            assert!(run("dot", text.as_bytes()));
        }
    }

    #[test]
    fn a_state_named_like_a_foreign_symbol_is_written_readably() {
        let save = r#"0{"type":"NFA","nfa":{"transitions":{"p":{"q":["q"]}},"startState":"p","acceptStates":["q"]}}"#;
        assert!(run("dot", save.as_bytes()));
    }

    #[test]
    fn a_grammar_with_a_sign_in_quotes_is_written_readably() {
        assert!(run("grammar", b"2<s> ::= \"a>+\""));
        assert!(run("grammar", b"0<s> ::= a \\$ b \\$ <s> | a"));
        assert!(run("grammar", b":<;s> ::= @ \"+S\""));
        assert!(run("grammar", "0<s> ::= \"aεb\"".as_bytes()));
        assert!(run("grammar", b"2<s> ::= a\" < a\" <t> | a\n<t> ::= a"));
        assert!(run("grammar", b"2<s> ::= a <t> | \"< V1\"\n<t> ::= a"));
    }

    #[test]
    fn a_linear_grammar_is_written_readably_for_a_context_free_problem() {
        assert!(run("context_free", "0S0S -> aS\r $| b 0-> aS\r $| bε".as_bytes()));
    }

    #[test]
    fn an_anonymous_file_without_an_id_gives_no_student_an_empty_one() {
        assert!(run("downloads", b"anon__2003_q1.txt\n\ta\nanon_x7_2004_q1.txt\n\tb"));
    }

    #[test]
    #[should_panic(expected = "is no slice")]
    fn a_span_inside_a_character_is_a_fault() {
        check_all([&Diagnostic::error(Code::BadValue, "cause").at(Span::new(0, 1))], "ε");
    }
}
