use rand::RngExt;

use super::normalise;
use crate::automata::Alphabet;
use crate::automata::testing::seeded;
use crate::limits::Limits;
use crate::text::Text;
use crate::text::{Context, Plus};

fn normalised<'a>(alphabet: &str, source: &'a str) -> Text<'a> {
    let alphabet = Alphabet::new(alphabet.chars());
    normalise(source, &Context::new(Some(&alphabet), Plus::Auto, &Limits::default())).unwrap()
}

#[test]
fn markup_is_undone() {
    for (source, expected) in [
        ("```text\r\nab*\r\n```", "ab*"),
        ("**Start:** `p`, *note*", "Start: p, note"),
        ("**(ab)***", "(ab)*"),
        ("| ***p** | q |", "| *p | q |"),
        ("$q'$'s $a$", "q''s a"),
        ("_S -> aS_", "S → aS"),
        (r"a\*b\[ab\]\*", "a*b[ab]*"),
        ("<p>a<sup>*</sup>b<sup>12</sup> &lambda; q<sub>3</sub></p>", "a*b^{12} ε q₃"),
        ("<style>p {}</style>a<!-- b --><br>b", "a\nb"),
        ("<table>\n<tr><td></td><td>a</td></tr>\n<tr><td>p<td>q</table>", "|  | a |\n| p | q |"),
        (r"$\left(\mathtt{a}\cup{b}\right)^{\ast}$ % why", "(a∪b)*"),
        (r"\(\{a\}^+ {a,b}\)", "{a}^+ {a,b}"),
        (r"\overline{a}b \overline{a}^*", "¬(a)b (¬(a))*"),
        (r"q_{10} \xrightarrow{a} q_{acc}", "q₁₀ --a→ q_acc"),
        (r"\begin{align*}S&\to a\\[2pt]T&\to b\end{align*}", "S→ a\nT→ b"),
        ("\\begin{tabular}{c|c}\\hline\n&a\\\\\\hline\n$p$&q\\\\\n\\end{tabular}", "|  | a |\n| p | q |"),
        (r"\begin{array}{lcl}S&\to&a\end{array}", "S→a"),
        ("（𝑎∣ϵ）∗ b¹²⁺ ϕ", "(a|ε)* b^{12}^+ ∅"),
        ("p –a––> q => r", "p -a→ q ⇒ r"),
    ] {
        assert_eq!(normalised("ab", source).as_str().trim(), expected, "{source}");
    }
}

#[test]
fn what_may_carry_meaning_stays() {
    for (alphabet, source) in [
        ("ab", "a*b* (a|b) *a* b**a**"),
        ("ab", "*p q *r\n* item\n*ab*"),
        ("ab", "<b> ::= a <even> | <i>"),
        ("ab", r"<del>a</del> \unknown{a} ^a$"),
        ("ab", r#""$" a '$' "`" a"$"b"$""#),
        ("λφ$_", "λφ$_λ_$"),
        ("*+(", r"\*\+\("),
        ("->", "->"),
        ("a^", "a^*a²"),
    ] {
        assert_eq!(normalised(alphabet, source).as_str(), source);
    }
}

#[test]
fn places_lead_back_to_the_source() {
    let source = r"$a \cup b^{*}$";
    let text = normalised("ab", source);
    let pieces: Vec<_> = text
        .as_str()
        .matches(['∪', 'b', '*'])
        .map(|piece| &source[text.span_of(piece).within(source)])
        .collect();
    assert_eq!(pieces, [r"\cup", "b", "^{*}"]);
}

#[test]
fn plain_text_is_borrowed() {
    let source = "(a+ε)*b";
    assert!(std::ptr::eq(normalised("ab", source).as_str(), source));
}

#[test]
fn any_jumble_of_markup_keeps_its_places_in_bounds() {
    let pieces: Vec<&str> =
        r"\ \\ \( \) \[ \] { } $ ^ _ * ** ` & &lt; <b> </b> <td> <table> </table> <style> </style>
        <!-- --> % é ² 1 a \overline \text \color \begin{array} \end{array} \left . ~"
            .split_whitespace()
            .chain([" ", "\n"])
            .collect();
    for mut rng in seeded(3000) {
        let source: String = (0..12).map(|_| pieces[rng.random_range(0..pieces.len())]).collect();
        let text = normalised("a1", &source);
        assert!(text.span_of(text.as_str()).end as usize <= source.len(), "{source}");
    }
}
