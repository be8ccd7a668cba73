use automata_core::Limits;
use automata_io::Format;

use crate::{assert_refused, outline, read, written};

const PLAIN: &str = r#"{
  "states": ["p", "q"],
  "letters": ["a"],
  "transition_function": [
    ["p", "a", "q"],
    ["q", "$", "p"]
  ],
  "start_states": ["p"],
  "final_states": ["q"]
}
"#;

#[test]
fn variants_are_one_automaton() {
    let both = r#""transition_matrix": [["q", "$", "p"], ["p", "a", "q"]], "start_states""#;
    for text in [
        PLAIN.to_owned(),
        format!("```json\n{PLAIN}```\n"),
        PLAIN.replace("transition_function", "transition_matrix"),
        PLAIN.replace("\"start_states\"", both),
        PLAIN.replace("[\"a\"]", "[\"$\", \"a\", \"\\u0061\"]"),
        PLAIN.replace("\"states\"", "\"author\": {\"x\": null}, \"STATES\""),
        PLAIN.replace("[\"p\"]", "\"p\""),
        format!("# comment\nA title\n  {}", PLAIN.replace(' ', "\u{A0}")),
    ] {
        let document = read(&text);
        assert_eq!(outline(&document), "→p a:q; *q ε:p", "{text}");
        assert_eq!(document.nfa().alphabet().len(), 1);
    }
}

#[test]
fn the_layout_and_the_key_of_the_input_are_written_back() {
    for text in [PLAIN.to_owned(), PLAIN.replace("transition_function", "transition_matrix")] {
        assert_eq!(written(&read(&text), Format::Json).unwrap(), text);
    }
}

#[test]
fn a_set_is_one_state_in_any_order_and_is_not_its_member() {
    let text = r#"{"states": [[], 1, [1], [2, "1"]], "letters": [0],
        "transition_function": [[[1], 0, [1, 2]], ["1", "0", []]],
        "start_states": [[1]], "final_states": [["2", 1]]}"#;
    assert_eq!(outline(&read(text)), "[]; 1 0:[]; →1 0:[2,1]; *[2,1]");
    assert!(written(&read(text), Format::Json).unwrap().contains(r#"[[], 1, [1], [2, "1"]]"#));
}

#[test]
fn a_real_dollar_is_escaped() {
    let text = written(&read("State|\"$\"\n→p|q\n*q|"), Format::Json).unwrap();
    assert!(text.contains(r#"["p", "\\$", "q"]"#), "{text}");
    assert!(read(&text).nfa().accepts("$") && !read(&text).nfa().accepts(""));
}

#[test]
fn faults_are_refused_at_their_place() {
    let deep = format!("{}{}", "[".repeat(100_000), "]".repeat(100_000));
    for (right, wrong, line, cause) in [
        (r#"["p", "q"]"#, r#"["p", "q", "p"]"#, 2, "`p` is declared twice"),
        (r#"["p", "q"]"#, r#"["p", null]"#, 2, "expected a state"),
        (r#"["p", "q"]"#, &deep, 2, "at most 32 deep"),
        (r#"["a"]"#, r#"["a" "b"]"#, 3, "not valid JSON"),
        (r#""letters""#, r#""states""#, 3, "given twice"),
        (r#""a", "q""#, r#""b", "q""#, 5, "symbol `b`"),
        (r#""a", "q""#, r#""a", "Q""#, 5, "did you mean `q`"),
        (r#""a", "q""#, r#""a""#, 5, "expected a transition"),
        ("start_states", "strat_states", 8, "`strat_states` is not known"),
        (r#""start_states""#, r#""more_edges": [1], "start_states""#, 8, "may change"),
        (r#""start_states""#, r#""transition_matrix": [], "start_states""#, 5, "but not in"),
        (r#"["q"]"#, r#"["r"]"#, 9, "state `r`"),
        (r#"["q"]"#, r#"["q"], "regex": "a""#, 9, "both"),
        ("\n}", "", 9, "ends too soon"),
    ] {
        assert_refused(&PLAIN.replace(right, wrong), line, cause);
    }
}

#[test]
fn a_regex_is_read_and_written() {
    let document = read(r#"{"regex": "(a+b)*"}"#);
    assert!(document.nfa().accepts("abba") && document.nfa().has_epsilon());
    let mut text = Vec::new();
    document.write_json_regex(&mut text, &Limits::new()).unwrap();
    assert_eq!(text, b"{\"regex\": \"(a+b)*\"}\n");
    assert!(read(r#"{"regex": ""}"#).nfa().accepts(""));
    let error = crate::read_as(r#"{"regex": "ab)"}"#, None).unwrap_err();
    assert_eq!(error.column(), Some(14));
}
