use rand::RngExt;

use super::write;
use crate::automata::Alphabet;
use crate::automata::testing::seeded;
use crate::diagnostic::Diagnostic;
use crate::language::testing::random_regex;
use crate::language::{Language, compare};
use crate::limits::Limits;
use crate::notation::{self, Context, Plus, Reading};

/// An empty `alphabet` is none.
fn read(alphabet: &str, plus: Plus, source: &str) -> Result<Reading, Diagnostic> {
    let alphabet = (!alphabet.is_empty()).then(|| Alphabet::new(alphabet.chars()));
    notation::read(source, &Context::new(alphabet.as_ref(), plus, &Limits::default()))
}

fn written(language: &Language, alphabet: &str) -> String {
    notation::write(language, &Alphabet::new(alphabet.chars()))
}

#[test]
fn each_notation_is_read() {
    let mut faults = Vec::new();
    for (alphabet, source, expected) in [
        ("xy", "x + yx*", "x|yx*"),
        ("xy", "x+y+", "x|y^+"),
        ("xy", "(ε + x) ∪ (y + ε)", "ε|x|y|ε"),
        ("xy", "x++y", "x^+|y"),
        ("xy", "x+y|y", "x^+y|y"),
        ("xy", "{x,y}* + x", "(x|y)*|x"),
        ("xy", "x⁺ + y^{+}", "x^+|y^+"),
        ("xy", "xUy ∪ x/y or (x,y)", "x|y|x|y|x|y"),
        ("xy", "x·y∘x.y", "xyxy"),
        ("xy", "(x+y)*x.", "(x|y)*x"),
        ("xy", ".*x..", "Σ*xΣΣ"),
        ("xy", ".*x...", "Σ*xΣΣΣ"),
        ("xy", "(e+x)(λ+Eps)(^+y)(&+x)()", "(ε|x)(ε|ε)(ε|y)(ε|x)ε"),
        ("xy", "(|x)(y|)", "(ε|x)(y|ε)"),
        ("xy", "{} + phi + Ø", "∅|∅|∅"),
        ("xy", "x³y^2x^{1,2}y^(4)x{2,}y{,3}", "x^{3}y^{2}x^{1,2}y^{4}x^{2,}y^{0,3}"),
        ("xy", "/^(?:xy)?[^x]$/", "(xy)?[^x]"),
        ("xy", "^x$|^$", "x|ε"),
        ("xy", "[x|y]*[x,yy][xx]", "(x|y)*(x|yy)xx"),
        ("xy", "[a-z]", "[xy]"),
        ("xy", "~x*y & !(x)", "¬(x*)y∩¬x"),
        ("xy", r"Σ* - x \ y | (x)' | y^c", "((Σ*-x)-y)|¬x|¬y"),
        ("xy", r"\overline{x}^*", "(¬x)*"),
        ("xy", "L(M) = x +\n y(x\ny)", "x|yxy"),
        ("xy", "(x+z)*2", "(x|z)*2"),
        ("01", "(a+b)*abb", "(a|b)*abb"),
        ("01", "1{0,1}*0{0,1}", "1(0|1)*0(0|1)"),
        ("01", "[01]{0,1}", "[01]^{0,1}"),
        ("01", "0{2}1{1,10}", "0^{2}1^{1,10}"),
        ("01", "0{01,1}", "0(01|1)"),
        ("01", "0^12 1^10", "0^{12}1^{10}"),
        ("01", "$0^21^3$", "0^{2}1^{3}"),
        ("01", r"\d+", "[01]^+"),
        ("01", r"0\*1", "0*1"),
        ("0*", r"0\**", r"0\**"),
        ("0+", r"0\++0", r"0\+|0"),
        ("0+-", "[+-]?0-", r"[\+\-]?0-"),
        ("e.U/", "e.U/", "e.U/"),
        ("λa", "λ+ε", "λ|ε"),
        ("a^", "a^a⁺a²", r"a\^a{1..}a{2..2}"),
        ("eps", "eps", "eps"),
    ] {
        let found = read(alphabet, Plus::Auto, source).map(|reading| written(&reading.language, alphabet));
        if found.as_deref() != Ok(expected) {
            faults.push(format!("{source}: {found:?}"));
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn without_an_alphabet_letters_are_symbols() {
    for (source, expected) in [
        ("(e+a)*", "(e|a)*"),
        ("red|green", "red|green"),
        ("(0 U 1)*eps", "(0|1)*ε"),
        ("a{0,1}[a-c]", "a^{0,1}[abc]"),
        (r"1(\+1)*\.", r"1(\+1)*."),
    ] {
        let reading = read("", Plus::Auto, source).unwrap();
        assert_eq!(notation::write(&reading.language, &Alphabet::new(reading.language.symbols())), expected);
    }
}

#[test]
fn the_plus_setting_decides_and_auto_keeps_the_other_reading() {
    for (plus, source, expected, other) in [
        (Plus::Union, "x+y|x", "x|y|x", None),
        (Plus::Repeat, "x+y", "x^+y", None),
        (Plus::Auto, "x+y+", "x|y^+", Some("x^+y^+")),
        (Plus::Auto, "x+y|x", "x^+y|x", Some("x|y|x")),
        (Plus::Auto, "x^+y+", "x^+y^+", None),
    ] {
        let reading = read("xy", plus, source).unwrap();
        assert_eq!(written(&reading.language, "xy"), expected);
        assert_eq!(reading.other_plus.map(|other| written(&other, "xy")).as_deref(), other);
    }
    assert!(read("xy", Plus::Union, "xy+").unwrap_err().hints[0].text.contains("^+"));
}

#[test]
fn a_refusal_has_a_cause_a_place_and_a_remedy() {
    let mut faults = Vec::new();
    for (alphabet, source, code, place) in [
        ("xy", " ", "empty-answer", ""),
        ("xy", "x(y(x)", "unmatched-bracket", "("),
        ("xy", "xy)", "unmatched-bracket", ")"),
        ("xy", "x(y]", "unmatched-bracket", "(y]"),
        ("xy", "(*x)", "missing-operand", "*"),
        ("xy", r"$x \cup$", "missing-operand", r"\cup"),
        ("xy", "x||y", "missing-operand", "|"),
        ("xy", "x^k", "bad-exponent", "^k"),
        ("xy", "xⁿ", "bad-exponent", "ⁿ"),
        ("xy", "x{3,2}", "backward-range", "{3,2}"),
        ("xy", "[y-x]", "backward-range", "[y-x]"),
        ("xy", "x^99999999999", "past-limit", "^99999999999"),
        ("xy", "x+xx+...", "ellipsis", "..."),
        ("xy", r"(x)\1", "unknown-escape", r"\1"),
        ("xy", "(?!x)y", "unsupported-construct", "(?"),
        ("xy", "x*;y", "unexpected-character", ";"),
        ("xy", "x*\ny*", "second-expression", "y*"),
        ("xy", "[xy]*x.", "ambiguous-dot", "."),
        ("xy", "[x+y][xy]", "ambiguous-brackets", "[xy]"),
        ("xy", "E*x", "ambiguous-letter", "E"),
        ("01", "1{0,1}", "ambiguous-braces", "{0,1}"),
        ("01", "0^21*", "ambiguous-power", "^21"),
        ("01", "1. 0*1", "ambiguous-label", "1."),
        ("ab", "(a) b*", "ambiguous-label", "(a)"),
        ("01", "1. 0* . 1", "ambiguous-label", "1."),
        ("ab", "~~a~~ b", "struck-out", "~~a~~"),
        ("ab", "no", "prose", "no"),
        ("ab", "n/a", "prose", "n/a"),
        ("ab", "[skip]", "prose", "skip"),
        ("ab", "a*b or so I guess", "prose", "or so I guess"),
        ("", "ran out of time", "prose", "ran"),
    ] {
        let found = read(alphabet, Plus::Auto, source).map(|reading| written(&reading.language, alphabet));
        let is_right = found.as_ref().is_err_and(|error| {
            let marked = error.span.map(|span| &source[span.within(source)]);
            error.code == code && marked == Some(place) && !error.hints.is_empty()
        });
        if !is_right {
            faults.push(format!("{source}: {found:?}"));
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn an_assumption_is_noted() {
    for (alphabet, source, code) in [
        ("xy", "x+e", "letter-as-epsilon"),
        ("0+", "0+0", "sign-not-symbol"),
        ("xy", "x+?", "not-lazy"),
        ("01", "0{10}", "braces-as-count"),
        ("01", "0^21", "long-exponent"),
        ("", "Σx", "alphabet-assumed"),
        ("", "zz$", "ambiguous"),
        ("xy", "x* = ε + xx*", "second-expression"),
    ] {
        let codes: Vec<_> =
            read(alphabet, Plus::Auto, source).unwrap().notes.iter().map(|note| note.code).collect();
        assert_eq!(codes, [code], "{source}");
    }
}

#[test]
fn every_part_knows_its_place() {
    let source = r"$(x \cup \epsilon)^{*} y$";
    let Language::Regex(regex) = read("xy", Plus::Auto, source).unwrap().language else { panic!() };
    let places: Vec<_> = regex.parts().map(|part| &source[part.span.within(source)]).collect();
    assert_eq!(
        places,
        [&source[1..source.len() - 1], r"(x \cup \epsilon)^{*}", r"(x \cup \epsilon)", "x", r"\epsilon", "y"]
    );
}

#[test]
fn depth_is_bounded_however_it_is_built() {
    for (before, after) in [("(", ")"), ("~", ""), ("", "*"), ("", "-x"), ("", "-x&x"), ("{", "}?")] {
        let nested =
            |levels| read("xy", Plus::Auto, &format!("{}x{}", before.repeat(levels), after.repeat(levels)));
        assert!(nested(200).is_ok(), "{before}{after}");
        assert_eq!(nested(5000).unwrap_err().code, "past-limit");
    }
}

#[test]
fn what_is_written_reads_back() {
    let pool: Vec<char> = "01abeUor+*().|[]{}\\^$?-~&,/<>=:;_#%`' \nεΣ∅λ∩∧⊓¬∪∖→²".chars().collect();
    for mut rng in seeded(1500) {
        // The last symbol is outside the alphabet.
        let symbols: Vec<char> = (0..5).map(|_| pool[rng.random_range(0..pool.len())]).collect();
        let alphabet = Alphabet::new(symbols[..4].iter().copied());
        let regex = random_regex(&mut rng, &symbols, 3);
        let text = write(&regex, &alphabet);
        let plus = [Plus::Auto, Plus::Union, Plus::Repeat][rng.random_range(0..3)];
        let reading = read(&String::from_iter(&symbols[..4]), plus, &text)
            .unwrap_or_else(|error| panic!("{text} over {alphabet}: {error}"));
        let comparison = compare(&Language::Regex(regex), &reading.language, &alphabet, &Limits::default());
        assert!(comparison.unwrap().is_equivalent(), "{text} over {alphabet}");
    }
}

#[test]
fn any_jumble_is_read_or_refused_with_a_place() {
    let pool: Vec<char> = "01aeUdu+*().|[]{}\\^$?-~&,/' \nεé²ⁿ=".chars().collect();
    for mut rng in seeded(6000) {
        let source: String =
            (0..rng.random_range(1..9)).map(|_| pool[rng.random_range(0..pool.len())]).collect();
        let alphabet = ["", "01", "a^\\"][rng.random_range(0..3)];
        let context = Alphabet::new(alphabet.chars());
        let limits = &Limits::default();
        let context = Context::new(Some(&context).filter(|_| !alphabet.is_empty()), Plus::Auto, limits);
        let text = crate::text::normalise(&source, &context).unwrap();
        if let Err(error) = super::read(&text, &context) {
            assert!(error.span.is_some() && !error.hints.is_empty(), "{source}: {error}");
        }
    }
}
