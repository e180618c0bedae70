//! Any text as LaTeX that pdflatex sets as that text, given T1 fonts and `amssymb`.

use unicode_normalization::UnicodeNormalization;

/// Each character, then its command in mathematics.
const MATHEMATICS: &str = "α alpha β beta γ gamma δ delta ε varepsilon ϵ epsilon ζ zeta η eta θ theta ι iota \
    κ kappa λ lambda μ mu ν nu ξ xi π pi ρ rho σ sigma ς varsigma τ tau υ upsilon φ varphi ϕ phi χ chi ψ psi \
    ω omega Γ Gamma Δ Delta Θ Theta Λ Lambda Ξ Xi Π Pi Σ Sigma Φ Phi Ψ Psi Ω Omega ∑ Sigma ∅ emptyset ∪ cup \
    ∩ cap ∖ setminus ∈ in ∉ notin ∋ ni ⊂ subset ⊆ subseteq ⊃ supset ⊇ supseteq → rightarrow ← leftarrow \
    ↔ leftrightarrow ⇒ Rightarrow ⇐ Leftarrow ⇔ Leftrightarrow ↦ mapsto ⟶ longrightarrow ↑ uparrow \
    ↓ downarrow ≤ leq ≥ geq ≠ neq ≡ equiv ≢ not\\equiv ≈ approx ∼ sim ∀ forall ∃ exists ∧ wedge ∨ vee ¬ neg \
    ∘ circ ⋅ cdot · cdot ∗ ast ⋆ star × times ÷ div ± pm ⊕ oplus ∣ mid ∤ nmid ∞ infty ⊢ vdash ⊥ bot ⊤ top \
    ⟨ langle ⟩ rangle ⌊ lfloor ⌋ rfloor ⌈ lceil ⌉ rceil ⋯ cdots ′ prime ℓ ell ℕ mathbb{N} ℤ mathbb{Z} \
    ℝ mathbb{R} ✓ checkmark □ square △ triangle ♠ spadesuit ♣ clubsuit ♥ heartsuit ♦ diamondsuit";
const RAISED: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ⁿⁱᵃᵇᶜʲᵏˡᵐᵖʳᴿᵀ";
const LOWERED: &str = "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐᵢⱼₖₘₙₚ";
/// Latin letters that the T1 fonts lack.
const LACKING: &str = "ĦħĸĿŀŉŦŧſ";
/// Code longer than this may be broken, after each piece of `PIECE` characters.
const LONGEST_UNBROKEN: usize = 48;
const PIECE: usize = 8;

/// On one line. A character that the fonts lack is shown by its code point.
pub fn escaped(text: &str) -> String {
    text.nfc().map(character).collect()
}

/// For a fixed-width font: every space is kept, and a long text may be broken anywhere.
pub fn verbatim(text: &str) -> String {
    let characters: Vec<String> =
        text.nfc().map(|c| if c == ' ' { "\\ ".to_owned() } else { character(c) }).collect();
    if characters.len() <= LONGEST_UNBROKEN {
        return characters.concat();
    }
    characters.chunks(PIECE).map(<[String]>::concat).collect::<Vec<_>>().join("\\allowbreak\n")
}

/// The command in mathematics for a character beyond ASCII.
pub fn command(character: char) -> Option<&'static str> {
    let after = MATHEMATICS.split_once(character).filter(|_| !character.is_ascii())?.1;
    after.split_whitespace().next()
}

fn character(c: char) -> String {
    let plain = || escaped(&c.nfkc().collect::<String>());
    if let Some(command) = command(c) {
        return format!("\\ensuremath{{\\{command}}}");
    }
    match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
        '\\' => "\\textbackslash{}".into(),
        '^' => "\\textasciicircum{}".into(),
        '~' => "\\textasciitilde{}".into(),
        '`' => "\\textasciigrave{}".into(),
        '␣' => "\\textvisiblespace{}".into(),
        '−' => "\\ensuremath{-}".into(),
        // Braces prevent ligatures, and keep a command before them from taking an option.
        '-' | '<' | '>' | '\'' | '[' | ']' | '*' => format!("{{{c}}}"),
        _ if c.is_whitespace() => " ".into(),
        _ if RAISED.contains(c) => format!("\\textsuperscript{{{}}}", plain()),
        _ if LOWERED.contains(c) => format!("\\textsubscript{{{}}}", plain()),
        '!'..='~' | '¡'..='ſ' | '–' | '—' | '‘' | '’' | '“' | '”' | '„' | '…' | '•' | '€' | 'Ș'..='ț'
            if !LACKING.contains(c) =>
        {
            c.into()
        }
        _ => format!("{{[U+{:04X}]}}", c as u32),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_stays_text() {
        for (text, expected) in [
            (r"\input{x} 5% $a_1$", r"\textbackslash{}input\{x\} 5\% \$a\_1\$"),
            ("^^5c\n\n--", r"\textasciicircum{}\textasciicircum{}5c  {-}{-}"),
            ("Σ→ε", r"\ensuremath{\Sigma}\ensuremath{\rightarrow}\ensuremath{\varepsilon}"),
            ("aⁿq₁", r"a\textsuperscript{n}q\textsubscript{1}"),
            ("Zoe\u{308} 王", "Zoë {[U+738B]}"),
        ] {
            assert_eq!(escaped(text), expected);
        }
        assert_eq!(verbatim("a  b"), r"a\ \ b");
    }
}
