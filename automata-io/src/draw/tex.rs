//! Any text as LaTeX source that `pdflatex` sets with no package and only its standard fonts.

use std::borrow::Cow;

/// Characters that those fonts have only in mathematics, each followed by its source.
const MATHEMATICS: &str = r"α \alpha β \beta γ \gamma δ \delta ε \varepsilon ϵ \epsilon ζ \zeta
    η \eta θ \theta ι \iota κ \kappa λ \lambda μ \mu ν \nu ξ \xi ο o π \pi ρ \rho ς \varsigma
    σ \sigma τ \tau υ \upsilon φ \varphi χ \chi ψ \psi ω \omega Γ \Gamma Δ \Delta Θ \Theta
    Λ \Lambda Ξ \Xi Π \Pi Σ \Sigma Υ \Upsilon Φ \Phi Ψ \Psi Ω \Omega
    ₀ _0 ₁ _1 ₂ _2 ₃ _3 ₄ _4 ₅ _5 ₆ _6 ₇ _7 ₈ _8 ₉ _9 ⁰ ^0 ¹ ^1 ² ^2 ³ ^3 ′ '
    ∅ \emptyset ∪ \cup ∩ \cap ∈ \in ¬ \neg ∧ \wedge ∨ \vee ⊥ \bot ⊤ \top ⊢ \vdash ⊣ \dashv
    → \rightarrow ← \leftarrow ≤ \leq ≥ \geq ≠ \neq × \times · \cdot ∞ \infty ⟨ \langle ⟩ \rangle
    ≡ \equiv ∗ ^* − -
    < < > > | | \ \backslash { \{ } \}";

/// Characters beyond ASCII that LaTeX sets as they are, most from a letter and an accent.
const COMPOSED: &str = "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿ\
    ĀāĂăĆćČčĎďĒēĚěĞğĪīİıŁłŃńŇňŌōŐőŒœŘřŚśŞşŠšŤťŪūŮůŰűŹźŻżŽž…␣“”";

/// The star of a regular expression, which is set as a superscript.
pub(crate) const RAISED_STAR: char = '∗';

fn in_mathematics(c: char) -> Option<&'static str> {
    mathematics().find_map(|(character, source)| character.starts_with(c).then_some(source))
}

/// The character that `command` sets in mathematics.
pub(crate) fn character(command: &str) -> Option<&'static str> {
    mathematics().find_map(|(character, source)| (source == command).then_some(character))
}

fn mathematics() -> impl Iterator<Item = (&'static str, &'static str)> {
    let mut words = MATHEMATICS.split_whitespace();
    std::iter::from_fn(move || words.next().zip(words.next()))
}

/// `text` with each character that the fonts lack replaced by its number, as `⟨U+4E2D⟩`.
pub(crate) fn spell(text: &str) -> String {
    let spelling = |c: char| {
        let is_known = c.is_ascii() || COMPOSED.contains(c) || in_mathematics(c).is_some();
        if is_known { c.to_string() } else { format!("⟨U+{:04X}⟩", u32::from(c)) }
    };
    text.chars().map(spelling).collect()
}

/// The source that sets `text`, which has been [spelled](spell).
pub(crate) fn escape(text: &str) -> String {
    let source = |c: char| -> Cow<'_, str> {
        match c {
            '#' | '%' | '&' | '_' => format!(r"\{c}").into(),
            '"' | '$' | '^' | '~' => format!(r"\texttt{{\char{}}}", u32::from(c)).into(),
            // Unbraced, these could form a ligature, or an argument of the `\\` before them.
            '-' | '`' | '\'' | '[' | '*' => format!("{{{c}{{}}}}").into(),
            '…' => r"\dots{}".into(),
            '␣' => r"\texttt{\char32}".into(),
            _ => in_mathematics(c).map_or_else(|| c.to_string(), |math| format!("${math}$")).into(),
        }
    };
    text.chars().map(source).collect()
}
