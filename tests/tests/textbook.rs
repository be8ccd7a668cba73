//! Textbook regexes as books print them, and as version 0.1.0 wrote them.

use automata_core::{Limits, Regex};
use automata_io::{Document, Format, ReadOptions, Result};

fn options(format: Format, alphabet: Option<&str>) -> ReadOptions {
    let mut options = ReadOptions::default();
    options.format = Some(format);
    options.alphabet = alphabet.map(String::from);
    options
}

fn typed(pattern: &str, alphabet: Option<&str>) -> Result<Document> {
    Document::from_regex_text(pattern, &options(Format::Textbook, alphabet), &Limits::new())
}

fn file(text: &str, options: &ReadOptions) -> Document {
    Document::read(text.as_bytes(), options, &Limits::new()).unwrap()
}

#[track_caller]
fn assert_means(document: &Document, standard: &str) {
    let limits = Limits::new();
    let expected = Regex::parse(standard).unwrap().to_nfa(&limits).unwrap();
    assert_eq!(document.nfa().compare(&expected, &limits).unwrap(), None, "{standard}");
}

#[test]
fn printed_and_pasted_signs_have_their_meaning() {
    for (textbook, standard) in [
        ("(a∪b)∗", "[ab]*"),
        ("a^*b^{*}c^\\ast d^{\\star}", "a*b*c*d*"),
        ("a⁺ ∪ b^+c ∪ d^{+}", "a+|b+c|d+"),
        ("a^3(ab)^{2}b^12c¹⁰d^0", "a{3}ababb{12}c{10}"),
        ("0^2 1^{10}0^(3)", "001{10}000"),
        ("a·b∘c \\cdot d", "abcd"),
        ("Λ+a𝜀+\\epsilon b+\\varepsilon c+Ø+\\emptyset", "|a|b|c"),
        ("\\left(a \\cup b\\right)^*", "[ab]*"),
        ("(𝑎 ∪ 𝐛)∗ℎ𝟏", "[ab]*h1"),
        ("\\^\\∗\\Σ\\𝑎\\\\cup", "\\^∗Σ𝑎\\\\cup"),
        ("x=1", "x=1"),
    ] {
        let document = typed(textbook, None).unwrap();
        assert_means(&document, standard);
        assert_eq!(document.notes(), [""; 0], "{textbook}");
    }
    assert_means(&typed("Σ*1\\Sigma^2", Some("01")).unwrap(), "[01]*1[01]{2}");
}

#[test]
fn what_is_meant_otherwise_is_refused_at_its_place() {
    for (pattern, column, cause) in [
        ("(0∪1)+0", 6, "one or more"),
        ("01+ ∪ 1", 3, "one or more"),
        ("(a|b)+c", 6, "one or more"),
        ("{a,b}*", 3, "comma"),
        ("(a,b)*", 3, "comma"),
        ("a*, b*", 3, "comma"),
        ("a* ∩ b*", 4, "intersection"),
        ("r = ab", 1, "name"),
        ("L1=ab", 1, "name"),
        ("1Σ*", 2, "--alphabet"),
        ("a^n", 2, "exponent"),
        ("a^{2", 2, "exponent"),
        ("0^21", 3, "braces"),
        ("a^{99999999999}", 4, "too large"),
        ("a·", 2, "each side"),
        ("⁺a", 1, "nothing before"),
    ] {
        let error = typed(pattern, None).unwrap_err();
        assert_eq!(error.column(), Some(column), "{error}");
        assert!(error.to_string().contains(cause), "{error}");
    }
}

#[test]
fn signs_stay_symbols_only_in_what_the_first_release_could_have_written() {
    let mut textbook = options(Format::Textbook, None);
    for (text, standard) in [("a∗\n", "a∗"), ("a^3+Σ·Λ\\ \n", "a\\^3|Σ·Λ "), ("(a,b)*\n", "(a,b)*")]
    {
        let document = file(text, &textbook);
        assert_means(&document, standard);
        assert!(document.notes()[0].contains("--textbook-signs"), "{text}");
    }
    assert_means(&file("{\"regex\": \"a+Λ\"}\n", &options(Format::Json, None)), "a|Λ");
    assert_means(&file("{\"regex\":\"a+Λ\"}\n", &options(Format::Json, None)), "a?");
    for text in ["(a)∗\n", "a ∗\n", "a∗", "# title\na∗\n", "a∗∪ε\n", "a∗+\\epsilon\n"]
    {
        assert_means(&file(text, &textbook), "a*");
    }
    textbook.textbook_signs = true;
    assert_means(&file("a∗\n", &textbook), "a*");
}

#[test]
fn every_sign_is_escaped_when_it_is_a_symbol() {
    let standard = "r=\\^∗·⁺ΛΣ𝜀³𝑎∩(a,b)*\\\\cup";
    let regex = Regex::parse(standard).unwrap();
    let written = regex.to_textbook(&Limits::new()).unwrap() + "\n";
    let document = file(&written, &options(Format::Textbook, None));
    assert_means(&document, standard);
    assert_eq!(document.notes(), [""; 0]);
}
