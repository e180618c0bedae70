use rand::RngExt;

use crate::automata::Alphabet;
use crate::automata::testing::seeded;
use crate::diagnostic::Diagnostic;
use crate::language::{Grammar, Language, Linearity, Rule, compare};
use crate::notation::{self, Context, Plus, Reading};
use crate::text::Text;

/// An empty `alphabet` is an unknown one.
pub fn read(source: &str, alphabet: &str) -> Result<Reading, Diagnostic> {
    let known = Alphabet::new(alphabet.chars());
    let alphabet = (!alphabet.is_empty()).then_some(&known);
    notation::read(source, &Context::new(alphabet, Plus::Auto, &Default::default()))
}

fn assert_reads_as(source: &str, alphabet: &str, expected: &Language) {
    let reading = read(source, alphabet).unwrap_or_else(|error| panic!("{source}: {error}"));
    let comparison = compare(&reading.language, expected, &Alphabet::default(), &Default::default()).unwrap();
    assert!(comparison.is_equivalent(), "{source}: {comparison:?}");
}

pub fn assert_means(source: &str, alphabet: &str, regex: &str) {
    assert_reads_as(source, alphabet, &read(regex, alphabet).unwrap().language);
}

pub fn assert_refused(source: &str, alphabet: &str, cause: &str) {
    let Err(error) = read(source, alphabet) else { panic!("{source} was read") };
    assert!(error.message.contains(cause), "{source}: {error}");
    assert!(error.span.is_some() && !error.hints.is_empty(), "{source}: {error:?}");
}

#[test]
fn habits_are_read() {
    for (source, alphabet, meaning) in [
        ("S → xyS | T\nT → y | eps", "xy", "(xy)*y?"),
        ("S → Sx / y", "", "yx*"),
        ("S → xS or y", "xy", "x*y"),
        ("S = xS + y", "xy", "x*y"),
        ("S ⇒ xS | e", "xy", "x*"),
        ("<go on> ::= \"x\" <go on>\n  | 'yy'\n  | \"\"", "xy", "x*(yy)?"),
        ("S → xS |\n y\n → yy", "xy", "x*(y|yy)"),
        ("S → xA, A → yB; B → x  B → y.", "xy", "xy(x|y)"),
        ("1. S → xS # any number\n2) S → y ⇒ then stop", "xy", "x*y"),
        ("S0 → 1S0 | 0S1\nS1 → ε", "", "1*0"),
        ("S → S1 | T0\nT → 1", "", "101*"),
        ("S → 0S1\nS1 → 1S | 1", "01", "(01)*01"),
        ("S → S1x\nS1 → S1y | y", "", "yy*x"),
        ("S' → xS\nS → yS | y", "xy", "xyy*"),
        ("p0 → xp1 | yp7\np1 → x", "xy", "xx"),
        ("Even → xOdd | ε\nOdd → xEven", "x", "(xx)*"),
        ("G = ({A, B}, {x, y}, P, B)\nP = {A → x, B → yA}", "", "yx"),
        ("G = ({A, B}, {x, y}, B, {A → x, B → yA})", "", "yx"),
        ("G[B]: A → x, B → yA", "xy", "yx"),
        ("A → x\nB → yA\nB is the start symbol", "xy", "yx"),
        ("Start symbol: B\nA → x\nB → yA", "xy", "yx"),
        ("A → x\nS → yA", "xy", "yx"),
        ("S → XS | Y", "XY", "X*Y"),
        ("S ::= xS | y\nS -> ε   (base case)", "xy", "x*y?"),
        ("# DFA -> grammar\nS ::= xS | y\nS ::= ε (base case)", "xy", "x*y?"),
        ("S → ∅", "x", "∅"),
        ("S → x.y.S | y. T → x", "xy", "(xy)*y"),
        ("A → xB # the start\nB → y", "xy", "xy"),
    ] {
        assert_means(source, alphabet, meaning);
    }
}

#[test]
fn a_mark_of_markup_in_quotes_is_a_terminal() {
    let reading = read(r#"S → "$" x "$" '`'"#, "").unwrap();
    let Language::Grammar(grammar) = reading.language else { panic!("{reading:?}") };
    assert_eq!(Vec::from_iter(grammar.rules.iter().map(|rule| &*rule.terminals)), ["$x$`"]);
}

#[test]
fn an_arrow_may_be_a_terminal_in_bnf() {
    for (source, alphabet) in
        [("S ::= → | * T\nT ::= x → S", "x*→"), ("<s> ::= \"→\" | \"*\" <t>\n<t> ::= x \"→\" <s>", "")]
    {
        let language = read(source, alphabet).unwrap().language;
        let Language::Grammar(grammar) = language else { panic!("{source}") };
        assert_eq!(
            Vec::from_iter(grammar.rules.iter().map(|rule| &*rule.terminals)),
            ["→", "*", "x→"],
            "{source}"
        );
    }
}

#[test]
fn refusals_name_the_cause() {
    for (source, alphabet, cause) in [
        ("S → xSy | ε", "xy", "`S → xSy`"),
        ("S → xT\nT → Sy | y", "xy", "other end"),
        ("S → xS\nxS → y", "xy", "left side"),
        ("S → S1 | 0\nS1 → 1", "01", "`<S1>` or `<S>1`"),
        ("A → xS | x\nS → yA", "xy", "could be `A`"),
        ("S → xT₁\nT1 → y", "xy", "meant as `T1`"),
        ("A → x\nB → yA // initial", "xy", "remark suggests `B`"),
        ("# we start at B\nA → x\nB → yA", "xy", "remark suggests `B`"),
        ("S → xS |", "xy", "no alternative"),
        ("S → xS | ë", "xy", "empty word"),
        ("S → x*S | y", "xy", "regular expression"),
        ("S → x | xx | …", "xy", "leaves something out"),
        ("S → xS, y", "xy", "`y` is not part"),
        ("S → xS | y\nbut never twice", "xy", "may change the answer"),
        ("S → xS | y then stop", "xy", "remark"),
        ("G[Z]: S → x", "xy", "`Z` has no rules"),
    ] {
        assert_refused(source, alphabet, cause);
    }
}

#[test]
fn a_variable_without_rules_gets_one_note() {
    let notes = read("S → xT | yT | yU | x\nU → ∅", "xy").unwrap().notes;
    assert_eq!(
        notes.iter().map(Diagnostic::to_string).collect::<Vec<_>>(),
        ["`T` has no rules, so it derives no word"]
    );
}

#[test]
fn regexes_are_not_grammars() {
    let limits = &Default::default();
    let context = Context::new(None, Plus::Auto, limits);
    for source in ["(x+y)*", "R = x | y", "Answer: xy", "X = x | y\nR = Xx", "L = xR"] {
        assert!(!super::recognises(&Text::verbatim(source), &context), "{source}");
    }
}

#[test]
fn writing_keeps_names() {
    for (source, alphabet) in [("Go → xyGo | T\nT → ε", "xy"), ("<A> → A <A> | \\|", "A|")] {
        let language = read(source, alphabet).unwrap().language;
        assert_eq!(notation::write(&language, &Alphabet::new(alphabet.chars())), source);
    }
}

#[test]
fn any_grammar_reads_back() {
    let names = [
        "S", "S0", "S1", "A", "q0", "x", "0", "eps", "{p,q}", "<b>", "a b", "", "A'", "A_1", "A₁", "→",
        "start",
    ];
    let alphabets = [
        "01", "xy", "SA", "|,;", "->", "+*(", "ε∅", "'\"\\", "<>", "#/ ", "→e", "$_`", "[]:", "⟨⟩", "&^.",
        "{}=", "'\" ", "δ=,", "→*^", "<V1",
    ];
    for mut rng in seeded(1500) {
        let symbols = alphabets[rng.random_range(0..alphabets.len())];
        let alphabet = Alphabet::new(symbols.chars());
        let count = rng.random_range(1..=4);
        let variables = (0..count).map(|_| names[rng.random_range(0..names.len())].to_owned()).collect();
        let rules = (0..rng.random_range(0..7)).map(|_| Rule {
            head: rng.random_range(0..count),
            terminals: (0..rng.random_range(0..3))
                .map(|_| alphabet.proper()[rng.random_range(0..alphabet.len())])
                .collect(),
            variable: rng.random_bool(0.6).then(|| rng.random_range(0..count)),
            span: None,
        });
        let rules = rules.collect();
        let linearity = if rng.random_bool(0.5) { Linearity::Right } else { Linearity::Left };
        let grammar =
            Language::Grammar(Grammar { variables, start: rng.random_range(0..count), rules, linearity });
        assert_reads_as(&notation::write(&grammar, &alphabet), symbols, &grammar);
    }
}
