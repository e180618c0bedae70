use rand::RngExt;
use rand::rngs::ChaCha8Rng;

use super::{parse, read};
use crate::automata::testing::{seeded, words_up_to};
use crate::automata::{Alphabet, Symbol};
use crate::limits::{Budget, Limits};
use crate::notation::{self, Context, Plus};

fn over<T>(symbols: &str, run: impl FnOnce(&Context, &Alphabet) -> T) -> T {
    let (alphabet, limits) = (Alphabet::written(symbols), Limits::default());
    run(&Context::new(Some(&alphabet), Plus::Auto, &limits), &alphabet)
}

#[test]
fn conditions_mean_what_their_regexes_do() {
    let cases = [
        ("ab", "where count(aba) >= 2", "Σ*(ababa|abaΣ*aba)Σ*"),
        ("ab", "Where w does not contain 'ab'.", "b*a*"),
        ("ab", "where begins with a and not ends in a or length == 0", "aΣ*b|ε"),
        ("ab", "where 1 < |w| ≤ 3", "ΣΣ|ΣΣΣ"),
        ("ab", "where length is not between 1 and 2", "ε|ΣΣΣΣ*"),
        ("ab", "where every a is followed by b", "(b|ab)*"),
        ("ab", "where every aa is followed by a", "(b|ab)*(a|ε)"),
        ("ab", "where every a is preceded by bb", "(b|bba)*"),
        ("ab", "where no b is followed by a", "a*b*"),
        ("ab", "where contains a implies contains b", "ε|Σ*bΣ*"),
        ("ab", "where if contains a then contains b", "ε|Σ*bΣ*"),
        ("ab", "where contains a xor contains b", "aa*|bb*"),
        ("ab", "where (contains a) <=> (length > 0)", "ε|Σ*aΣ*"),
        ("ab", "where symbol(2) != a", "ΣbΣ*"),
        ("ab", "where symbol(1) = symbol(-1)", "Σ|aΣ*a|bΣ*b"),
        ("ab", "where count(ab) = count(ba)", "ε|Σ|aΣ*a|bΣ*b"),
        ("ab", "where count(a) + count(b) = length", "Σ*"),
        ("ab", "where length - count(a) < 2", "a*|a*ba*"),
        ("ab", "where count(a) * count(b) = 0", "a*|b*"),
        ("ab", "where count(a) ≡ count(b) (mod 2)", "(ΣΣ)*"),
        ("ab", "where ((length) + 1) % 2 = 0 and (matches \"(a|bb)*\")", "Σ(ΣΣ)* ∩ (a|bb)*"),
        ("a", "where (0 - length) mod 3 = 1", "aa(aaa)*"),
        ("10", "where value = 6", "0*110"),
        ("012", "where value is divisible by 3", "ε|Σ*0"),
        ("12", "where value in base 10 > 12", "2Σ|ΣΣΣΣ*"),
        ("a", r"$\{ a^n \mid n \equiv 1 \pmod{3} \}$", "a(aaa)*"),
        ("a", r"{ a^n | n \not\equiv 0 \pmod 2 }", "a(aa)*"),
        ("ab", "{ a^n b^n | n ∈ {1,3} }", "ab|aaabbb"),
        ("ab", "{ a^n b^m | n, m in {0, 2} }", "(aa)?(bb)?"),
        ("a", "{a^n|n∉{1}}", "ε|aaa*"),
        ("a", "where length mod 3 is not in {0, 2}", "a(aaa)*"),
        ("a#", "where count(#) is odd", "a*#(a*#a*#)*a*"),
    ];
    for (symbols, description, regex) in cases {
        let [described, expected] = [description, regex].map(|text| {
            over(symbols, |context, alphabet| {
                let reading = notation::read(text, context).unwrap_or_else(|fault| panic!("{text}: {fault}"));
                reading.language.to_minimal(alphabet, &mut Budget::default()).unwrap()
            })
        });
        assert_eq!(described, expected, "{description}");
    }
}

#[test]
fn faults_have_a_cause_a_place_and_a_remedy() {
    let cases = [
        ("where length > 1 and count(a) < count(c)", "count(a) < count(c)", "may not be regular"),
        ("where count(ab) = count(ba)", "count(ab) = count(ba)", "finite memory"),
        ("where contians ab", "contians", "did you mean `contains`"),
        ("where length is evn", "evn", "did you mean `even`"),
        ("where contains ad", "d", "not in the alphabet"),
        ("where matches \"a*d\"", "d", "not in the alphabet"),
        ("where contains ab or ba", "ba", "join whole conditions"),
        ("where length mod 0 = 0", "0", "above 0"),
        ("where length = 1 mod 3", "length = 1 mod 3", "congruence"),
        ("where symbol(0) = a", "symbol(0)", "first symbol"),
        ("where value > 2", "value", "no digit"),
        ("where contains \"ab", "\"", "never closed"),
        ("where length < 99999999999999999999", "99999999999999999999", "too large"),
        ("where (length > 1", "", "`)`"),
        ("{ a^n*b | n > 0 }", "b", "not a symbol"),
    ];
    for (text, place, words) in cases {
        let fault = over("abc", |context, _| read(text, context)).unwrap_err();
        assert_eq!(&text[fault.span.unwrap().within(text)], place, "{text}");
        assert!(format!("{fault} {:?}", fault.hints).contains(words) && !fault.hints.is_empty(), "{fault:?}");
    }
}

#[test]
fn a_mod_that_may_be_meant_more_widely_is_warned_of() {
    for (text, warnings) in [
        ("where count(a) + count(b) mod 2 = 0", 1),
        ("where count(a) = count(b) mod 2", 1),
        ("where count(a) + (count(b) mod 2) = 0", 0),
        ("where count(a) mod 2 = count(b) mod 2", 0),
    ] {
        assert_eq!(over("ab", |context, _| read(text, context)).unwrap().notes.len(), warnings, "{text}");
    }
}

#[test]
fn depth_is_bounded() {
    for piece in ["(", "not ", "-", "length * ", "length > 0 implies ", "count("] {
        let text = format!("where {}", piece.repeat(5000));
        let fault = over("ab", |context, _| read(&text, context)).unwrap_err();
        assert!(piece == "count(" || fault.code == "past-limit", "{piece}: {fault}");
    }
    let chains = format!("{})", " * length".repeat(90)).repeat(100);
    let text = format!("where {}length{chains} > 1", "(".repeat(100));
    assert_eq!(over("ab", |context, _| read(&text, context)).unwrap_err().code, "past-limit");
    let wide = format!("where {}", ["length mod 2 = 0"; 500].join(" or "));
    assert!(over("ab", |context, _| read(&wide, context)).is_ok());
}

#[test]
fn a_condition_that_is_not_regular_is_still_evaluated() {
    over("01", |context, alphabet| {
        let (description, _) = parse("where count(0) = count(1) and value * value > value", context).unwrap();
        let holds = |ones, zeros| {
            let word = [vec!['1'; ones], vec!['0'; zeros]].concat();
            description.holds(&word, alphabet, &mut Budget::default()).unwrap()
        };
        assert_eq!([holds(200, 200), holds(200, 201), holds(0, 0)], [true, false, false]);
    });
}

fn pick<'a>(rng: &mut ChaCha8Rng, choices: &[&'a str]) -> &'a str {
    choices[rng.random_range(0..choices.len())]
}

fn random_word(rng: &mut ChaCha8Rng) -> &'static str {
    pick(rng, &["0", "1", "0", "1", "00", "01", "10", "11", "010"])
}

fn random_term(rng: &mut ChaCha8Rng, depth: usize) -> String {
    match rng.random_range(0..if depth == 0 { 5 } else { 11 }) {
        0 | 1 => rng.random_range(-2..4).to_string(),
        2 => pick(rng, &["length", "value"]).to_owned(),
        3 | 4 => format!("count({})", random_word(rng)),
        5 | 6 => format!("({} mod {})", random_term(rng, depth - 1), rng.random_range(1..5)),
        _ => {
            let sign = pick(rng, &["+", "-", "*"]);
            format!("({} {sign} {})", random_term(rng, depth - 1), random_term(rng, depth - 1))
        }
    }
}

fn random_condition(rng: &mut ChaCha8Rng, depth: usize) -> String {
    match rng.random_range(0..if depth == 0 { 12 } else { 16 }) {
        0 => format!("{} {}", pick(rng, &["contains", "starts with", "not ends with"]), random_word(rng)),
        1 => {
            let side = pick(rng, &["followed", "preceded"]);
            format!("every {} is {side} by {}", random_word(rng), random_word(rng))
        }
        2 => {
            let other = pick(rng, &["0", "1", "symbol(2)", "symbol(-1)"]);
            format!("symbol({}) {} {other}", pick(rng, &["1", "3", "-2"]), pick(rng, &["=", "!="]))
        }
        3..12 => {
            let relation = pick(rng, &["<", "<=", "=", "!=", ">=", ">"]);
            format!("{} {relation} {}", random_term(rng, 3), random_term(rng, 1))
        }
        _ => {
            let connective = pick(rng, &["and", "or", "implies", "iff", "and not"]);
            format!(
                "({} {connective} {})",
                random_condition(rng, depth - 1),
                random_condition(rng, depth - 1)
            )
        }
    }
}

#[test]
fn a_compiled_description_accepts_the_words_on_which_it_holds() {
    let mut compiled = 0;
    for mut rng in seeded(1000) {
        let text = format!("where {}", random_condition(&mut rng, 1));
        // Long, lopsided words pass the thresholds that short ones do not reach.
        let mut words = words_up_to(2, 6);
        for tenths in 0..=30 {
            let ones = f64::from(tenths % 11) / 10.0;
            words.push(
                (0..rng.random_range(7..40)).map(|_| Symbol::new(rng.random_bool(ones).into())).collect(),
            );
        }
        over("01", |context, alphabet| {
            let reading = match read(&text, context) {
                Ok(reading) => reading,
                Err(fault) => return assert_eq!(fault.code, "unbounded-description", "{text}"),
            };
            let dfa = reading.language.to_minimal(alphabet, &mut Budget::default()).unwrap();
            let (description, _) = parse(&text, context).unwrap();
            for word in words {
                let letters: Vec<char> = alphabet.spell(&word).chars().collect();
                let holds = description.holds(&letters, alphabet, &mut Budget::default()).unwrap();
                assert_eq!(dfa.accepts(&word), holds, "{text} on {letters:?}");
            }
            compiled += 1;
        });
    }
    assert!(compiled > 600, "{compiled}");
}

/// Backtracking and its short cuts, against trying every value of both numbers.
#[test]
fn a_pattern_matches_the_words_that_it_spells() {
    type Exponent = (&'static str, fn(usize, usize) -> Option<usize>);
    const EXPONENTS: [Exponent; 8] = [
        ("n", |n, _| Some(n)),
        ("m", |_, m| Some(m)),
        ("2", |_, _| Some(2)),
        ("{2n+1}", |n, _| Some(2 * n + 1)),
        ("{n+m}", |n, m| Some(n + m)),
        ("{nm}", |n, m| Some(n * m)),
        ("{m^2}", |_, m| Some(m * m)),
        ("{m-1}", |_, m| m.checked_sub(1)),
    ];
    for mut rng in seeded(100) {
        let mut power =
            || (pick(&mut rng, &["0", "1", "01"]), EXPONENTS[rng.random_range(0..EXPONENTS.len())]);
        let powers = [power(), power(), power()];
        let text = powers.map(|(base, (exponent, _))| format!("({base})^{exponent}")).join(" ");
        let spell = |n, m| powers.iter().map(|(base, (_, times))| Some(base.repeat(times(n, m)?))).collect();
        let spelt: Vec<String> = (0..81).filter_map(|both| spell(both / 9, both % 9)).collect();
        over("01", |context, alphabet| {
            let (description, _) = parse(&text, context).unwrap();
            for word in words_up_to(2, 6).iter().map(|word| alphabet.spell(word)) {
                let holds =
                    description.holds(&Vec::from_iter(word.chars()), alphabet, &mut Budget::default());
                assert_eq!(holds, Ok(spelt.contains(&word)), "{text} on {word}");
            }
        });
    }
}

#[test]
fn a_set_that_compiles_has_the_words_that_fit_its_pattern() {
    let pieces = ["a", "a^n", "b^m", "(ab)^{2n+1}", "b^{m-1}", "a^{n+m}", "w", "b^{n^2}", "w w^R"];
    let conditions = [
        "n >= 1",
        "n <= 2",
        "m < 3",
        "n != 2",
        "n + m is even",
        "n*m >= 2",
        "n mod 3 = m mod 2",
        "n = 2m + 1",
        "(n = 1 or m > 1)",
        "|w| > n mod 2",
        "w in {a}*",
        "w ends with ab",
        "|w|_{ab} = 1",
        "length is odd",
    ];
    let mut compiled = 0;
    for mut rng in seeded(300) {
        let mut some = |all: &[&'static str], most| {
            Vec::from_iter((0..rng.random_range(1..=most)).map(|_| all[rng.random_range(0..all.len())]))
        };
        let text = format!("{{ {} | {} }}", some(&pieces, 3).join(" "), some(&conditions, 2).join(", "));
        over("ab", |context, alphabet| {
            let Ok(reading) = notation::read(&text, context) else { return };
            let (dfa, set) = (
                reading.language.to_minimal(alphabet, &mut Budget::default()).unwrap(),
                parse(&text, context).unwrap().0,
            );
            for word in words_up_to(2, 6) {
                let letters = Vec::from_iter(alphabet.spell(&word).chars());
                assert_eq!(
                    dfa.accepts(&word),
                    set.holds(&letters, alphabet, &mut Budget::default()).unwrap(),
                    "{text} {letters:?}"
                );
            }
            compiled += 1;
        });
    }
    assert!(compiled > 40, "{compiled}");
}
