use crate::automata::Alphabet;
use crate::context_free::AcceptBy;
use crate::diagnostic::{Code, Severity};
use crate::language::{Conventions, Enumerated, Language};
use crate::limits::Limits;
use crate::notation::{self, Context, Plus, Reading};

fn read(text: &str, alphabet: &str, usual: &Conventions) -> Result<Reading, Code> {
    let (alphabet, limits) = (Alphabet::written(alphabet), Limits::default());
    let context = Context { context_free: Some(usual), ..Context::new(Some(&alphabet), Plus::Auto, &limits) };
    notation::read(text, &context).map_err(|error| error.code)
}

/// Its first three words, and whether it was read with a warning. It must also read back as it is written.
#[track_caller]
fn understood(text: &str, symbols: &str) -> (String, bool) {
    let (reading, alphabet) =
        (read(text, symbols, &Conventions::default()).unwrap(), Alphabet::written(symbols));
    let words = |language: &Language| {
        let words =
            Enumerated::new(language, &alphabet, 0, &Limits::default()).unwrap().slices.first_words(3);
        Vec::from_iter(words.iter().map(|word| alphabet.spell(word))).join(" ")
    };
    let others = Conventions { stack: vec!["Y".into()], accept_by: AcceptBy::Both };
    let again = read(&notation::write(&reading.language, &alphabet), symbols, &others).unwrap();
    assert_eq!(
        (words(&again.language), again.language.kind()),
        (words(&reading.language), reading.language.kind())
    );
    (words(&reading.language), reading.notes.iter().any(|note| note.severity == Severity::Warning))
}

/// The moves of a machine for `aⁿbⁿ`, each written by `shape`.
fn moves(shape: &str, bottom: &str) -> String {
    let moves = ["q0 a Z q0 AZ", "q0 a A q0 AA", "q0 b A q1 ε", "q1 b A q1 ε", "q1 ε Z q2 Z"].map(|each| {
        let parts = ["FROM", "READ", "POP", "TO", "PUSH"].into_iter().zip(each.split(' '));
        parts.fold(shape.to_owned(), |text, (hole, part)| text.replace(hole, &part.replace('Z', bottom)))
    });
    moves.join("\n")
}

#[test]
fn a_pushed_angle_bracket_is_no_arrowhead() {
    let text = "start: p\nfinal: r\nstack: Z\np → q: a, Z → X>Z\nq → r: b, X>Z → ε";
    assert_eq!(understood(text, "ab"), ("ab".into(), false));
}

#[test]
fn a_drawn_stack_symbol_that_typed_text_would_lose_is_written_as_a_letter() {
    for symbol in ["`", "²", "│"] {
        let moves = format!(r#"p -> q [label="a, ε; {symbol}"]; q -> r [label="b, {symbol}; ε"]"#);
        let text = format!("digraph {{ s [shape=point]; r [shape=doublecircle]; s -> p; {moves} }}");
        assert_eq!(understood(&text, "ab").0, "ab", "{symbol}");
    }
}

#[test]
fn brackets_in_a_declared_alphabet_are_no_pairs() {
    let text = "Σ = {(, ), [, ]}\nstart: p\nfinal: r\np → q: (, ε → X\nq → r: ), X → ε";
    assert_eq!(understood(text, "()[]").0, "()");
}

#[test]
fn each_way_to_type_a_move_gives_the_same_machine() {
    let shapes = [
        "δ(FROM, READ, POP) = (TO, PUSH)",
        "1. d(FROM,READ,POP) = {(TO,PUSH)}   // as before",
        "- δ(FROM, READ, POP) → ⟨TO, PUSH⟩ — as before",
        "((FROM, READ, POP), (TO, PUSH)),",
        "(FROM, READ, POP, TO, PUSH)",
        "FROM -> TO: READ, POP -> PUSH",
        "FROM -> TO: READ, POP / PUSH",
        "FROM --READ,POP;PUSH--> TO",
        "FROM, READ, POP -> TO, PUSH",
        "| FROM | READ | POP | TO | PUSH |",
        "| 7 | δ(FROM, READ, POP) = (TO, PUSH) | as before |",
    ];
    for (shape, bottom) in
        shapes.into_iter().flat_map(|shape| ["Z", "Z0", "Z₀", "#", "$"].map(|bottom| (shape, bottom)))
    {
        let text = format!("start: q0\nfinal: q2\nstack: {bottom}\n\n{}", moves(shape, bottom));
        assert_eq!(understood(&text, "ab"), ("ab aabb aaabbb".into(), false), "{text}");
    }
}

#[test]
fn a_tuple_or_a_sentence_gives_the_stack() {
    let headings = [
        "M = ({q0, q1, q2}, {a, b}, {A, Z}, δ, q0, Z, {q2})",
        "M = (Q, Σ, Γ, δ, q0, Z, F)\nΓ = {A, Z}\nF = {q2}",
        "Stack alphabet: A, Z\nInitial stack symbol: Z\nStart state: q0\nF = {q2}",
        "Z is the initial stack symbol\nstart: q0\naccept: q2\nAccepts by final state",
    ];
    for heading in headings {
        let text = format!("{heading}\n{}", moves("δ(FROM, READ, POP) = (TO, PUSH)", "Z"));
        assert_eq!(understood(&text, "ab"), ("ab aabb aaabbb".into(), false), "{text}");
    }
}

#[test]
fn brackets_and_dollars_are_symbols_and_a_move_may_have_several_results() {
    let brackets = "start: q\naccept: f\nstack: Z\nδ(q, (, Z) = (q, (Z)\nδ(q, (, () = (q, (()\nδ(q, ), () = (q, ε)\nδ(q, ε, Z) = (f, Z)";
    assert_eq!(understood(brackets, "()"), (" () (())".into(), false));
    let dollars = "start: s\naccept: f\ns -> p: ε, ε -> $\np -> p: a, ε -> x; b, x -> ε\np -> f: ε, $ -> ε";
    assert_eq!(understood(dollars, "ab"), (" ab aabb".into(), false));
    let several = "start: q\nstack: S\naccept by empty stack\nδ(q, ε, S) = {(q, aSa), (q, b)}\nδ(q, a, a) = (q, ε), δ(q, b, b) = (q, ε)";
    assert_eq!(understood(several, "ab"), ("b aba aabaa".into(), false));
}

#[test]
fn what_is_left_unsaid_is_a_warning() {
    let typed = moves("δ(FROM, READ, POP) = (TO, PUSH)", "Z");
    assert_eq!(understood(&format!("start: q0\naccept: q2\n{typed}"), "ab"), ("ab aabb aaabbb".into(), true));
    assert!(understood(&format!("start: q0\naccept: q2\nstack: Z\nInitial stack: A, Z\n{typed}"), "ab").1);
    let emptying = typed.replace("(q2, Z)", "(q2, ε)");
    assert_eq!(
        understood(&format!("start: q0\nF = {{}}\nstack: Z\n{emptying}"), "ab"),
        ("ab aabb aaabbb".into(), true)
    );
    // The mark is forgotten, and not one that the course supplies.
    let unmarked = "start: p\naccept: f\np -> p: a, ε -> x; b, x -> ε\np -> f: ε, $ -> ε";
    assert_eq!(understood(unmarked, "ab"), (String::new(), true));
    assert!(
        understood(
            &format!("start: q0\naccept: q2\nstack: Z\n{}", typed.replace("(q1, ε)", "(q1, pop)")),
            "ab"
        )
        .1
    );
    assert_eq!(
        read(&format!("start: q0\n{typed}"), "ab", &Conventions::default()).err(),
        Some(Code::NoAccepting)
    );
}

#[test]
fn drawings_have_stacks_and_a_list_of_symbols_stays_one() {
    let graph = |labels: [&str; 3]| {
        let [push, turn, pop] = labels;
        format!(
            "digraph {{ s [shape=none]; f [shape=doublecircle]; s -> p; p -> p [label=\"{push}\"]; \
             p -> f [label=\"{turn}\"]; f -> f [label=\"{pop}\"] }}"
        )
    };
    for labels in
        [["a, ε → A", "ε, A → A", "b, A → ε"], ["a,λ;A", "λ,A;A", "b,A;λ"], ["(a,e/A)", "e,A,A", "b A/e"]]
    {
        assert_eq!(understood(&graph(labels), "ab"), ("a aa ab".into(), false), "{labels:?}");
    }
    let chart = "flowchart LR\nstart --> p\np -->|\"a, ε → A\"| p\np -->|\"b, A → ε\"| f(((f)))";
    assert_eq!(understood(chart, "ab"), ("ab aab aaab".into(), false));
    let finite = read(&graph(["a,b,c", "a", "b"]), "abc", &Conventions::default()).unwrap();
    assert!(matches!(finite.language, Language::Machine(_)));
}

#[test]
fn a_jflap_file_begins_with_z_and_takes_each_character_for_a_symbol() {
    let moves = [(0, "a", "Z", "Z0Z", 0), (0, "b", "Z0", "", 1), (1, "", "Z", "", 2)].map(|(from, read, pop, push, to)| {
        format!("<transition><from>{from}</from><to>{to}</to><read>{read}</read><pop>{pop}</pop><push>{push}</push></transition>")
    });
    let file = format!(
        "<structure><type>pda</type><automaton><state id='0'><initial/></state><state id='1'/>\
         <state id='2'><final/></state>{}</automaton></structure>",
        moves.concat()
    );
    // Were `Z0` one symbol, no second `a` could be read.
    assert_eq!(understood(&file, "ab"), ("ab aab aaab".into(), false));
}

#[test]
fn a_grammar_is_read_with_a_warning_where_it_could_be_another() {
    assert_eq!(understood("S -> (S)S | ε", "()"), (" () (())".into(), false));
    assert_eq!(understood("S -> aSb |\nT -> a", "ab"), (" ab aabb".into(), true));
    assert_eq!(understood("S -> aSb |\n  ab", "ab"), ("ab aabb aaabbb".into(), false));
    assert_eq!(
        understood("We get:\n- S => AB | ASB\n- A => a\n- B => b", "ab"),
        ("ab aabb aaabbb".into(), false)
    );
    assert_eq!(understood("A = {a^n b^n | n > 0}\nS -> aSb | ab", "ab"), ("ab aabb aaabbb".into(), false));
    assert_eq!(understood("S_1 -> 0S_11 | ε", "01"), (" 01 0011".into(), false));
    for sensitive in ["S -> AB; A -> b; B -> a; AB -> ε", "S -> aSB | ε; aB -> ab"] {
        assert_eq!(read(sensitive, "ab", &Conventions::default()).err(), Some(Code::NotLinear));
    }
    assert!(understood("S0 -> S\nS -> 0S0 | 1S1 | ε", "01").1);
    assert_eq!(understood("S0 -> S\nS -> 0 S 0 | 1 S 1 | ε", "01"), (" 00 11".into(), false));
}
