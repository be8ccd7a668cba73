//! The JSON of other programs.

use automata_core::Limits;
use automata_io::{Document, ReadOptions};

use crate::{assert_refused, assert_warns, outline, read};

const MARKS: &str = r#""start": "p", "final": ["q"]"#;

fn with_edges(edges: &str) -> String {
    format!("{{{MARKS},\n\"transitions\": {edges}}}")
}

#[test]
fn every_shape_of_edges_is_one_automaton() {
    for edges in [
        r#"{"p": {"a": ["p", "q"], "b": "q"}, "q": {"": "p", "a": [], "b": null}}"#,
        r#"{"p": {"a": "p", "a,b": "q"}, "q": {"λ": ["p"]}}"#,
        r#"{"p": {"a": "p,q", "b": {"target": "q"}}, "q": {"eps": "{p}"}}"#,
        r#"{"a": {"p": ["p", "q"]}, "b": {"p": ["q"]}, "ε": {"q": ["p"]}}"#,
        r#"{"p": {"p": "a", "q": ["a", "b"]}, "q": {"p": "ε"}}"#,
        r#"{"p,a": ["p", "q"], "('p', 'b')": "q", "q,": "p"}"#,
        r#"{"p": [["a", "p"], ["a", "q"], ["b", "q"]], "q": [{"symbol": "", "next": "p"}]}"#,
        r#"[["p", "a", ["p", "q"]], ["p", "b", "q"], ["q", null, "p"]]"#,
        r#"[["p", "p", "a"], ["p", "q", ["a", "b"]], ["q", "p", ""]]"#,
        r#"[[["p", "a"], ["p", "q"]], [["p", "b"], "q"], [["q", "&"], "p"]]"#,
        r#"[{"state": "p", "a": ["p", "q"], "b": "q"}, {"state": "q", "ε": "p"}]"#,
        r#"{"p": {"a": ["p", "q"], "b": "q"}, "q": {"$": "p"}}, "V": ["a", "b", "$"]"#,
        r#"["p,a -> p", "δ(p, a) = q", "p -b-> q", "q,ε,p"]"#,
        r#"[{"from": "p", "to": ["p", "q"], "input": "a", "id": 7}, {"src": "p", "dst": "q", "on": "b"},
            {"currentState": "q", "nextState": "p", "read": null, "bend": 0.5}]"#,
        r#"[{"source": "p", "target": "p", "label": "a"}, {"source": "p", "target": "q", "label": "a-b"},
            {"state": "q", "transitions": {"ε": "p"}}]"#,
    ] {
        assert_eq!(outline(&read(&with_edges(edges))), "→p a:p a:q b:q; *q ε:p", "{edges}");
    }
}

#[test]
fn every_shape_of_states_is_one_automaton() {
    let edges = r#""edges": [["p", "a", "q"]]"#;
    for text in [
        format!(r#"{{"Q": ["p", "q"], "sigma": "a", "q0": "p", "F": "q", {edges}}}"#),
        format!(
            r#"{{"estados": ["p", "q"], "estadoInicial": "p", "estados_finales": ["q"], {edges}}}"#
        ),
        format!(r#"{{"states": 2, "startstate": ["p"], "acceptStates": ["q"], {edges}}}"#),
        format!(
            r#"{{"states": {{"p": {{"x": 1, "isStart": true}}, "q": {{"final": 1}}}}, {edges}}}"#
        ),
        format!(
            r#"{{"nodes": [{{"id": "p", "type": "start"}}, {{"id": "q", "type": "accept"}}], {edges}}}"#
        ),
        format!(
            r#"{{"type": "DFA", "dfa": {{{MARKS}, {edges}}}, "states": {{"p": {{"top": 3}}}}}}"#
        ),
        format!(r#"[{{"name": "only", {MARKS}, {edges}}}]"#),
        r#"{"states": [{"id": 0, "name": "p"}, {"id": 1, "name": "q", "isFinal": true}],
            "initialState": 0, "transitions": [{"from": 0, "to": 1, "read": "a"}]}"#
            .into(),
        r#"{"startingState": "p", "p": {"isTerminatingState": "False", "a": "q"},
            "q": {"isTerminatingState": "True"}}"#
            .into(),
        format!(r#"{{"states": [{{"state": "p", "a": "q"}}, {{"state": "q"}}], {MARKS}}}"#),
        format!(r#"{{"states": "p, q", "input": ["a"], "t_func": [["p", "a", ["q"]]], {MARKS}}}"#),
        format!(r#"{{"type": "dfa", "blank_symbol": "_", "tape_count": 1, {MARKS}, {edges}}}"#),
        r#"{"initial": "p", "states": {"p": {"on": {"a": "q"}}, "q": {"type": "final"}}}"#.into(),
    ] {
        assert_eq!(outline(&read(&text)), "→p a:q; *q", "{text}");
    }
}

#[test]
fn a_state_may_have_the_name_of_a_key_or_of_a_list() {
    let keyed = r#"{"start": "q0", "q0": {"final": false, "a": "end"}, "end": {"final": true}}"#;
    assert_eq!(outline(&read(keyed)), "→q0 a:end; *end");
    let commas = r#"{"states": ["p", "q", "p,q"], "start": "p", "final": ["p,q"],
        "delta": {"p,a": "p,q", "p,q,a": "q"}}"#;
    assert_eq!(outline(&read(commas)), "→p a:p,q; q; *p,q a:q");
    let sets = r#"{"states": [["p"], ["p", "q"]], "start": ["p"], "final": [["q", "p"]],
        "delta": [[["p"], "a", ["q", "p"]]]}"#;
    assert_eq!(outline(&read(sets)), "→p a:[p,q]; *[p,q]");
}

#[test]
fn epsilon_is_named_or_listed_apart() {
    for extra in [
        r#""delta": {"p": {"x": "q"}}, "alphabet": ["x"], "epsilon_symbol": "x""#,
        r#""delta": {}, "epsilonTransitions": {"p": ["q"]}"#,
        r#""delta": [], "lambda_edges": [["p", "q"]]"#,
    ] {
        assert_eq!(outline(&read(&format!("{{{MARKS}, {extra}}}"))), "→p ε:q; *q", "{extra}");
    }
}

#[test]
fn a_sign_is_a_symbol_of_a_complete_dfa_or_by_option() {
    let complete = with_edges(r#"{"p": {"$": "q"}, "q": {"$": "q"}}, "alphabet": ["$"]"#);
    assert_eq!(outline(&read(&complete)), "→p $:q; *q $:q");
    let mut options = ReadOptions::default();
    options.epsilon = Some("ε".into());
    let text = with_edges(r#"{"p": {"&": "q"}}"#);
    let document = Document::read(text.as_bytes(), &options, &Limits::new()).unwrap();
    assert_eq!(outline(&document), "→p &:q; *q");
}

#[test]
fn a_label_of_automatarium_is_a_choice_of_characters() {
    let project = |label: &str| {
        let edges = format!(r#"[{{"from": "p", "to": "q", "read": "{label}"}}]"#);
        with_edges(&edges).replacen('{', r#"{"projectType": "FSA", "#, 1)
    };
    assert_eq!(outline(&read(&project("xy[0-1]"))), "→p 0:q 1:q x:q y:q; *q");
    assert_refused(&project("!a"), 2, "is a pattern");
}

#[test]
fn an_unknown_key_is_passed_over_only_if_it_cannot_matter() {
    let with = |member: &str| with_edges(&format!("[[\"p\", \"a\", \"q\"]],\n{member}"));
    for member in [r#""comment": "p""#, r#""tests": {"accept": ["a"]}"#, r#""extra": []"#] {
        assert_eq!(read(&with(member)).notes(), [""; 0], "{member}");
    }
    assert_warns(&read(&with(r#""student": "Ada""#)), "`student` is not known");
    for member in [r#""complement": true"#, r#""jumps": {"q": "p"}"#, r#""default_state": "r""#] {
        assert_refused(&with(member), 3, "may change the language");
    }
    let guarded = r#"[{"from": "p", "to": "q", "on": "a", "guard": "x"}]"#;
    assert_refused(&with_edges(guarded), 2, "`guard` is not known");
}

#[test]
fn what_is_no_finite_automaton_is_refused_by_name() {
    for (edges, cause) in [
        (r#"[], "type": "PDA""#, "pushdown"),
        (r#"[], "stackAlphabet": ["Z"]"#, "pushdown"),
        (r#"[{"from": "p", "to": "q", "read": "a", "push": "Z"}]"#, "pushdown"),
        (r#"[{"from": "p", "to": "q", "read": "a", "move": "R"}]"#, "Turing"),
        (r#"[["p", "a", "q", "b", "R"]]"#, "Turing"),
        (r#"[{"from": "p", "to": "q", "input": "a", "output": "b"}]"#, "transducer"),
        (r#"{"p": {"a/b": "q"}}"#, "transducer"),
        (r#"[], "productions": {"S": ["aS"]}"#, "grammar"),
    ] {
        assert_refused(&with_edges(edges), 2, cause);
    }
    assert_refused(r#"{"name": "x", "scripts": {"start": "node ."}}"#, 1, "no finite automaton");
}

#[test]
fn what_could_be_two_automata_is_refused() {
    for (edges, cause) in [
        (r#"{"p": {"a": "p", "e": "q"}}"#, "--epsilon"),
        (r#"{"p": {"a": "p", "*": "q"}}"#, "--epsilon"),
        (r#"{"p": {"$": "q"}, "q": {"a": "q"}}, "alphabet": "a$""#, "--epsilon"),
        (r#"{"p": {"a": "p", "b": "p", "ab": "q"}}"#, "a word or a choice"),
        (r#"{"p": {"a": "p", "other": "q"}}"#, "all others"),
        (r#"[{"from": "p", "to": "q"}]"#, "no key such as `symbol`"),
        (r#"[["p", "a", "q"]], "initial": "q""#, "marked elsewhere"),
    ] {
        assert_refused(&with_edges(edges), 2, cause);
    }
    assert_refused(r#"{"start": "p", "delta": [["p", "a", "p"]]}"#, 1, "--final");
}

#[test]
fn one_of_several_automata_is_picked() {
    let [first, second] = ["a", "b"].map(|on| with_edges(&format!(r#"[["p", "{on}", "q"]]"#)));
    let text = format!(r#"{{"one": {first}, "two": {second}}}"#);
    assert_refused(&text, 2, "--pick");
    let mut options = ReadOptions::default();
    options.pick = Some(2);
    let document = Document::read(text.as_bytes(), &options, &Limits::new()).unwrap();
    assert_eq!(outline(&document), "→p b:q; *q");
}

#[test]
fn deep_nesting_is_refused() {
    for (open, close) in [("[", "]"), (r#"{"p":"#, "}"), (r#"[{"state":"p","edges":"#, "}]")] {
        let deep = format!("{}0{}", open.repeat(20_000), close.repeat(20_000));
        assert!(crate::read_as(&with_edges(&deep), None).is_err());
        assert!(crate::read_as(&deep, None).is_err());
    }
}
