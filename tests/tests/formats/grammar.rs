use automata_core::{Limits, Regex};
use automata_io::Format;

use crate::{assert_refused, assert_warns, outline, read, written};

#[track_caller]
fn assert_language(text: &str, regex: &str) {
    let limits = Limits::new();
    let expected = Regex::parse(regex).unwrap().to_nfa(&limits).unwrap();
    assert_eq!(read(text).nfa().compare(&expected, &limits).unwrap(), None, "{text}");
}

fn jflap(rules: &[(&str, &str)]) -> String {
    let rule = |(left, right): &(&str, &str)| {
        format!("<production><left>{left}</left><right>{right}</right></production>\n")
    };
    let rules: String = rules.iter().map(rule).collect();
    format!("<structure><type>grammar</type>\n{rules}</structure>")
}

#[test]
fn right_linear_grammars_may_be_typed_in_many_ways() {
    for text in [
        "S -> aS | bS | ab",
        "S → aS | bS | aA\nA → b",
        "S → a S\n  | b S\n  | a b B\nB →",
        "S->aS|bS|A1;\nA1->abA;\nA->λ.",
        "S -> aS | bS | aA, A -> bB, B -> &",
        "<word> ::= a<word> | 'b' <word> | \"ab\" <the end>\n<the end> ::= <>",
        "q0 -> aq0 | bq0 | aq1\nq1 -> bq2\nq2 -> epsilon",
        "Variant 3:\nVN={S, A}, VT={a, b},\nP={\n1. A → b\n2. S → aS\n3. S → bS\n4. S → aA }\nstart: S",
        "G = ({X, Y}, {a, b}, P, Y)\nX => b\nY => aY | bY | aX",
        "G = ({S}, {a, b}, {S → aS | bS, S → ab}, S)\nS → ab",
        "A S\na b\nS\nA ---> b\nS ---> aS | bS | aA",
        "$S \\to aS \\mid bS \\mid aA$\n$A \\to b$ // the last",
        "Q={S,T}\nF={T}\nS->aS|bS|abT",
    ] {
        assert_language(text, "[ab]*ab");
        assert_eq!(read(text).format(), Some(Format::Grammar), "{text}");
    }
}

#[test]
fn a_left_linear_grammar_is_not_reversed() {
    assert_language("S → Aab\nA → Aa | Ab | ε", "[ab]*ab");
    assert_language("S → S0 | A\nA → 12 | A3", "123*0*");
}

#[test]
fn declared_terminals_may_be_words_capitals_or_look_like_epsilon() {
    assert_eq!(outline(&read("Σ = {coin, X, e}\nS → coin S | XS | e")), "→S coin:S X:S e:s1; *s1");
    assert_language("<id> ::= A<id> | e<id> | e", "[Ae]*e");
    assert_language("T = {a}\nS → aS | E", "a*");
    assert_language("T = {a}\nS → aS | e", "a*");
}

#[test]
fn a_variable_without_a_rule_derives_nothing() {
    assert_language("S → aS | bD | a", "a+");
    assert_warns(&read("S → aS | bD | a"), "`D` has no rule");
}

#[test]
fn other_grammars_are_refused_at_their_rule() {
    for (rule, cause) in [
        ("A → aAb", "both sides"),
        ("A → (S)", "both sides"),
        ("A → AS", "more than one variable"),
        ("A → Sa", "variable first"),
        ("aA → b", "not one variable"),
        ("A S → b", "not one variable"),
    ] {
        assert_refused(&format!("S → aS | bA | b\n{rule}"), 2, cause);
        assert_refused(&format!("S → aS | bA | b\n{rule}"), 2, "not right- or left-linear");
    }
}

#[test]
fn what_could_be_two_grammars_is_refused() {
    for (text, line, cause) in [
        ("S → aS\nS → e", 2, "--epsilon"),
        ("S → aS\nS → *", 2, "--epsilon"),
        ("S → aS | a\nS → X", 2, "has no rule"),
        ("S → a\nS → (a | b)S", 2, "an operator"),
        ("S → a\nS → a*S", 2, "an operator"),
        ("S → a\nS → id S", 2, "one terminal or several"),
        ("S → aS\nS → b  the end", 2, "one terminal or several"),
        ("A → aS | b\nS → bA", 1, "start may be"),
        ("p -> q a\nq -> p b", 1, "no word is derived"),
        ("S → aA | b\nA = aS | b", 2, "not a rule"),
    ] {
        assert_refused(text, line, cause);
    }
}

#[test]
fn an_automaton_is_written_right_linear() {
    let grammar = |text: &str| written(&read(text), Format::Grammar).unwrap();
    assert_eq!(grammar("2 1 0 -1 1 -1 0 0 1 1 0 1 -1"), "Q0 → 0 Q1\nQ1 → 0 Q1 | ε\n");
    let awkward = "Q = {S, \"x y\", a}\nΣ = {a, A}\nstart = {S, a}\nF = {S}\nδ(a, A) = \"x y\"";
    let rules = "Σ = {a, \"A\"}\nS' → S | <a>\nS → ε\n<x\\u{20}y> → ∅\n<a> → \"A\" <x\\u{20}y>\n";
    assert_eq!(grammar(awkward), rules);
}

#[test]
fn a_name_of_capitals_is_written_as_one_variable() {
    let text = "Q = {A, AA}\nΣ = {a}\nstart = A\nF = {A}\nδ(A, a) = A\nδ(AA, a) = A";
    let rules = written(&read(text), Format::Grammar).unwrap();
    assert_eq!(rules, "A → a A | ε\n<AA> → a A\n");
    assert_language(&rules, "a*");
}

#[test]
fn the_grammars_of_jflap_are_read() {
    assert_language(&jflap(&[("A", "aA"), ("A", "bS"), ("S", ""), ("S", "cd")]), "a*b(cd)?");
    assert_language(&jflap(&[("S", "Sab"), ("S", "c")]), "c(ab)*");
    assert_refused(&jflap(&[("S", "a"), ("S", "aSb")]), 3, "not right- or left-linear");
    assert_refused(&jflap(&[("S", "a"), ("aS", "b")]), 3, "not one variable");
    let version_8 = r#"<structure type="grammar">
        <structure type="start_var"><value>S</value></structure>
        <structure type="variable_alph"><symbol>B</symbol><symbol>S</symbol></structure>
        <structure type="production_set">
          <production><rhs/><lhs>B</lhs></production>
          <production><rhs>a X B</rhs><lhs>S</lhs></production>
        </structure></structure>"#;
    assert_language(version_8, "aX");
}
