//! The labels of arrows, which mean the same in DOT, TikZ and Mermaid.

use automata_core::{Limits, Regex};
use automata_io::{Document, Format, Names, Picture, ReadOptions};

use crate::{assert_refused, outline, read, written};

/// A picture whose second line has an arrow to the final state for each of `labels`.
fn picture(labels: &[&str]) -> String {
    let arrow = |label: &&str| format!("p -> q [label=\"{}\"];", label.replace('"', "\\\""));
    format!(
        "digraph {{ start -> p; q [peripheries=2]\n{} }}",
        String::from_iter(labels.iter().map(arrow))
    )
}

#[test]
fn lists_of_symbols() {
    for (label, symbols) in [
        ("a ", "a"),
        ("0,1", "0 1"),
        ("a, b,", "a b"),
        (r"a\nb", "a b"),
        ("a b c", "a b c"),
        ("a | b", "a b"),
        ("a+b", "a b"),
        ("a ∪ ε", "a ε"),
        ("plus or minus", "minus plus"),
        ("{a, b}", "a b"),
        ("['0', '1']", "0 1"),
        ("[a, b]", "a b"),
        ("a-c, x", "a b c x"),
        ("[a-cx]", "a b c x"),
        ("a, ..., d", "a b c d"),
        ("8-11", "8 9 10 11"),
        ("(0, 1), (1,1)", "(0,1) (1,1)"),
        ("(, )", "( )"),
        (",", ","),
        ("',', 'a/b'", ", a/b"),
        ("<=", "<="),
        ("10c", "10c"),
        ("λ", "ε"),
        ("<eps>", "ε"),
        ("&epsilon;", "ε"),
        (r"$\\varepsilon$", "ε"),
    ] {
        let edges = String::from_iter(symbols.split(' ').map(|symbol| format!(" {symbol}:q")));
        assert_eq!(outline(&read(&picture(&[label]))), format!("→p{edges}; *q"), "{label}");
    }
    assert!(!read(&picture(&["'ε'"])).nfa().has_epsilon());
    assert!(read(&picture(&["insert coin"])).nfa().alphabet().find("insert coin").is_some());
}

#[test]
fn a_negated_label_has_all_other_characters() {
    for label in ["not a, 0-9", "[^a0-9]"] {
        let document = read(&picture(&[label, "5"]));
        let verdicts = ["b", "字", "5", "a", "4"].map(|word| document.nfa().accepts(word));
        assert_eq!(verdicts, [true, true, true, false, false]);
    }
}

#[test]
fn other_and_sigma_need_an_alphabet() {
    let text = "digraph { start -> p; q [peripheries=2]
        p -> q [label=other]; p -> p [label=a]; q -> q [label=Σ] }";
    assert_refused(text, 2, "--alphabet");
    let mut options = ReadOptions::default();
    options.alphabet = Some("abc".into());
    let document = Document::read(text.as_bytes(), &options, &Limits::new()).unwrap();
    assert_eq!(outline(&document), "→p a:p b:q c:q; *q a:q b:q c:q");
}

#[test]
fn what_is_no_list_is_refused() {
    for (labels, cause) in [
        (&["a/1"][..], "Mealy"),
        (&["a:b"], "transducer"),
        (&["0 → 1"], "transducer"),
        (&["p & q"], "no list"),
        (&["a, Z → AZ"], "pushdown"),
        (&["a,Z,Z", "b,A,ε"], "pushdown"),
        (&["0,1,R", "1,1,L"], "Turing"),
        (&["ab*"], "no list"),
        (&["(a|b)c"], "no list"),
        (&["~a & b"], "no list"),
        (&[r"0 1\n0,1"], "no list"),
        (&["[97-122]"], "no list"),
        (&["[0,1]"], "no list"),
        (&["any letter"], "no list"),
        (&["∅"], "no list"),
        (&["a, b, …"], "cut short"),
        (&["a", "b", "ab"], "one symbol, or several"),
    ] {
        assert_refused(&picture(labels), 2, cause);
    }
}

#[test]
fn a_lookalike_of_epsilon_that_makes_all_the_choices_is_asked_about() {
    let text = "digraph { start -> p; r [peripheries=2]
        p -> {q r} [label=\"$\"]; q -> r [label=a] }";
    assert_refused(text, 2, "--epsilon '$'");
    let mut options = ReadOptions::default();
    options.epsilon = Some("$".into());
    let document = Document::read(text.as_bytes(), &options, &Limits::new()).unwrap();
    assert_eq!(outline(&document), "→p ε:q ε:r; q a:r; *r");
}

#[test]
fn a_huge_range_reaches_the_limit_at_once() {
    let limits = Limits::new().max_memory(1 << 24);
    let text = picture(&["0-4000000000"]);
    let error = Document::read(text.as_bytes(), &ReadOptions::default(), &limits).unwrap_err();
    assert!(error.limit().is_some(), "{error}");
}

#[test]
fn our_own_pictures_keep_their_language_whatever_their_labels_show() {
    let limits = Limits::new();
    for pattern in ["if|else|while|for|float|int", r"\d+\.[^a]", r"\w", "(?s).,"] {
        let nfa = Regex::parse(pattern).unwrap().to_nfa(&limits).unwrap();
        let dfa = nfa.minimize(&limits).unwrap();
        let document = Document::new(dfa.to_nfa(&limits).unwrap(), Names::default());
        let mut texts = vec![written(&document, Format::Mermaid).unwrap()];
        for picture in [Picture::Dot, Picture::Tikz] {
            let mut bytes = Vec::new();
            document.draw(picture, &mut bytes, &limits).unwrap();
            texts.push(String::from_utf8(bytes).unwrap());
        }
        for text in texts {
            let back = read(&text);
            assert_eq!(back.nfa().alphabet(), document.nfa().alphabet());
            assert!(back.nfa().compare(&nfa, &limits).unwrap().is_none(), "{text}");
            assert_eq!(back.notes(), [""; 0]);
        }
    }
}
