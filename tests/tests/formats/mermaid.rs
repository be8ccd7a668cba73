use automata_io::{Document, Format, Name};

use crate::{assert_refused, outline, read, written};

#[track_caller]
fn diagram(statements: &str) -> String {
    outline(&read(&format!("stateDiagram-v2\n{statements}\n")))
}

#[test]
fn a_diagram_in_markdown() {
    let text = "Ends in b:\n\n```mermaid\n---\ntitle: Example\n---\n%%{init: {'theme':'base'}}%%
stateDiagram\n  direction LR\n  [*]-->p: start\n  p --> p: a, b\n  %% a remark\n  p-->q : \"b\"
  q --> [*]\n  note right of q\n    p --> q : c\n  end note\n  classDef big font-size:20px\n```\n";
    assert_eq!(read(text).format(), Some(Format::Mermaid));
    assert_eq!(outline(&read(text)), "→p a:p b:p b:q; *q");
}

#[test]
fn every_way_to_mark_a_final_state() {
    for mark in [
        "q --> [*]",
        "q --> [*] : accept",
        "q:::accepting",
        "class r, q finalState;",
        "note right of q : Accepting state",
        "q : q\nq : final",
    ] {
        let found = diagram(&format!("[*] --> p\np --> q : a\n{mark}"));
        assert!(found.starts_with("→p a:q; *q"), "{mark}: {found}");
    }
    assert_eq!(diagram("[*] --> p\np --> q : a\nq : q (final)"), "→p a:q (final); *q (final)");
}

#[test]
fn names_entities_and_semicolons() {
    let text = "state \"{p, q}\" as s\n[*] --> s; s --> t : #59;, #epsilon;<br>b; t --> [*];";
    assert_eq!(diagram(text), "→{p, q} ;:t b:t ε:t; *t");
}

#[test]
fn what_is_no_automaton_is_refused() {
    for (line, cause) in [
        ("state Busy {", "composite"),
        ("state split <<fork>>", "forks"),
        ("p --> q", "no label"),
        ("p --> [*] : b", "could be a symbol"),
        ("p -> q : a", "expected the name"),
        ("p --> q : a / x", "Mealy"),
    ] {
        assert_refused(&format!("stateDiagram-v2\n[*] --> p\n{line}\nq --> [*]\n"), 3, cause);
    }
    assert_refused("stateDiagram-v2\n[*] --> p\np --> q : a\nq : not accepting", 2, "--final");
    assert_refused("```mermaid\ngraph LR\np[Mix] -->|ok| q[Bake]\n```", 2, "no circles");
}

#[test]
fn a_flowchart_with_circles_is_read() {
    for body in [
        "s(( )) --> p((p))\np -->|a| p & q(((q)))",
        "s[Start] --> p; p((p)) -- \"a\" --> p --a--> q(((\"q\"))); style s fill:none",
        "s@{ shape: sm-circ } --> p\np -. a .-> p\np == a ==> q@{ shape: dbl-circ }\np ~~~ q",
        "subgraph one\n%% two\ns --> p((p))\nend\np --> | a | p ---> |a| q((q)):::final",
    ] {
        assert_eq!(outline(&read(&format!("flowchart LR\n{body}"))), "→p a:p a:q; *q", "{body}");
    }
    assert_refused("graph LR\ns --> p((p))\np -->|a| q((q))", 2, "--final");
    assert_refused("graph LR\ns --> p((p))\np ---|a| q(((q)))", 3, "no direction");
}

#[test]
fn plain_names_are_ids() {
    let text = "stateDiagram-v2\n  direction LR\n  %% alphabet: [\"a\",\"b\"]\n  [*] --> p\n  \
        p --> q_1 : a, b\n  q_1 --> [*]\n";
    assert_eq!(written(&read(text), Format::Mermaid).unwrap(), text);
}

#[test]
fn names_stay_text() {
    let nfa = read("stateDiagram\n[*] --> p\np --> q : '%%{a}'\nq --> [*]").nfa().clone();
    let names = ["<b>\"x\"; direction TB", "note"];
    let document =
        Document::new(nfa, names.map(|name| Name::Text(name.into())).into_iter().collect());
    let text = written(&document, Format::Mermaid).unwrap();
    assert!(text.contains("state \"#60;b#62;#34;x#34;#59; #100;irection TB\" as s0"), "{text}");
    assert!(!text.contains("%%{"), "{text}");
    assert_eq!(outline(&read(&text)), outline(&document));
}
