use automata_core::Limits;
use automata_io::{Document, Format, ReadOptions};

use crate::{assert_refused, assert_warns, outline, read, read_as, written};

const PLAIN: &str = r#"<?xml version="1.0"?><structure><type>fa</type><automaton>
<state id="0" name="p"><x>1.0</x><y>2.0</y><initial/></state>
<state id="1" name="q"><final/></state>
<transition><from>0</from><to>1</to><read>a</read></transition>
</automaton></structure>"#;

fn reading(label: &str) -> Document {
    read(&PLAIN.replace("<read>a", &format!("<read>{label}")))
}

#[test]
fn versions_4_to_8_are_read() {
    let version_4 = r#"<structure><type>fa</type>
        <state id="10"><final /></state><state id="9"><name>p</name><initial /></state>
        <transition><from> 9 </from><to>010</to></transition></structure>"#;
    let version_8 = r#"<structure type="editor_panel"><structure type="transition_graph">
        <structure type="fsa">
        <structure type="transition_set"><fsa_trans><input>a</input>
          <from><name>p</name><id>0</id></from><to><name>q</name><id>1</id></to></fsa_trans></structure>
        <structure type="start_state"><state><name>p</name><id>0</id></state></structure>
        <structure type="final_states"><state><name>q</name><id>1</id></state></structure>
        <structure type="input_alph"><symbol>a</symbol><symbol>b</symbol></structure>
        <structure type="state_set"><state><name>q</name><id>1</id></state>
          <state><name>p</name><id>0</id></state></structure></structure>
        <state_point_map><state_point><state>0</state></state_point></state_point_map>
        </structure></structure>"#;
    assert_eq!(outline(&read(version_4)), "→p ε:q10; *q10");
    assert_eq!(outline(&read(PLAIN)), "→p a:q; *q");
    assert_eq!(outline(&read(&format!("A title\n\n  {PLAIN}"))), "→p a:q; *q");
    assert_eq!(outline(&read(version_8)), "→p a:q; *q");
    assert_eq!(read(version_8).nfa().alphabet().len(), 2);
    assert_refused(&version_8.replace("\"fsa\"", "\"pda\""), 2, "pushdown");
}

#[test]
fn states_are_told_apart_by_id() {
    assert_eq!(outline(&read(&PLAIN.replace("\"q\"", "\"p\""))), "→p a:p; *p");
}

#[test]
fn labels_are_strings_or_ranges() {
    for (label, accepted, rejected) in [
        ("", "", "a"),
        (" ", " ", ""),
        (",", ",", ""),
        ("&lt;<!-- c -->b", "<b", "<"),
        ("[a-c]", "b", "d"),
        ("[[-]]", "\\", "-"),
        ("[ -\u{FFFD}]", "é", "\n"),
    ] {
        let document = reading(label);
        assert!(document.nfa().accepts(accepted) && !document.nfa().accepts(rejected), "{label}");
        assert_eq!(document.notes(), [""; 0]);
    }
}

#[test]
fn labels_that_look_like_choices_are_strings_with_a_warning() {
    for (label, warning) in [("a,b", "--split-commas"), ("[a-zA-Z]", "range"), ("0..9", "range")] {
        assert!(reading(label).nfa().accepts(label));
        assert_warns(&reading(label), warning);
    }
}

#[test]
fn commas_are_split_on_request() {
    let mut options = ReadOptions::default();
    options.split_commas = true;
    for (label, expected) in [("a, [0-1]", "→p 0:q 1:q a:q; *q"), (",", "→p ,:q; *q")] {
        let text = PLAIN.replace("<read>a", &format!("<read>{label}"));
        let document = Document::read(text.as_bytes(), &options, &Limits::new()).unwrap();
        assert_eq!(outline(&document), expected);
    }
}

#[test]
fn overlapping_ranges_are_cut_into_symbols() {
    let second = "</transition><transition><from>1</from><to>1</to><read>m</read></transition>";
    let document =
        read(&PLAIN.replace("<read>a", "<read>[a-\u{3FF}]").replace("</transition>", second));
    assert_eq!(document.nfa().alphabet().len(), 3);
    assert!(document.nfa().accepts("mm") && document.nfa().accepts("λm"));
    assert!(!document.nfa().accepts("mλ"));
}

#[test]
fn several_initial_states_are_read_but_never_written() {
    let document = read(&PLAIN.replace("<final/>", "<final/><initial/>"));
    assert_eq!(outline(&document), "→p a:q; →*q");
    assert_warns(&document, "2 states are initial");
    let text = written(&document, Format::Jflap).unwrap();
    assert_eq!(outline(&read(&text)), "p a:q; *q; →start ε:p ε:q");
}

#[test]
fn a_regex_has_its_own_empty_word() {
    let document = read("<structure><type>re</type><expression>a(b+!)</expression></structure>");
    assert!(document.nfa().accepts("a") && !document.nfa().accepts("a!"));
}

#[test]
fn faults_are_refused_at_their_place() {
    let entity = "?>\n<!DOCTYPE structure [<!ENTITY a \"b\">]>";
    let crowded = format!("<final{}/>", String::from_iter((0..300).map(|n| format!(" a{n}=''"))));
    for (right, wrong, line, cause) in [
        (">fa<", ">turing<", 1, "`turing`"),
        ("<initial/>", "", 2, "choose Initial"),
        ("?>", entity, 2, "DTD"),
        ("id=\"1\"", "id=\"0\"", 3, "`0` is declared twice"),
        ("<final/>", "<final>", 3, "not valid XML"),
        ("<final/>", &crowded, 3, "256 attributes"),
        ("<to>1", "<to>7", 4, "`7` is not declared"),
        ("<to>1</to>", "", 4, "no `<to>`"),
        ("<read>a", "<read>[z-a]", 4, "backwards"),
        ("<read>a", "<read>b</read><read>a", 4, "already"),
        ("</structure>", "", 5, "not valid XML"),
    ] {
        assert_refused(&PLAIN.replace(right, wrong), line, cause);
    }
}

#[test]
fn deep_nesting_needs_no_stack() {
    let deep = format!("{}{}<final/>", "<a>".repeat(20_000), "</a>".repeat(20_000));
    assert_eq!(outline(&read(&PLAIN.replace("<final/>", &deep))), "→p a:q; *q");
}

#[test]
fn only_wide_classes_and_a_lone_bracket_are_written_as_ranges() {
    let as_jflap =
        |pattern| written(&read_as(pattern, Some(Format::Regex)).unwrap(), Format::Jflap);
    let text = as_jflap(r"[0-9x]\[[Ā-Ѐ]").unwrap();
    for part in ["<read>7</read>", "<read>[Ā-Ѐ]</read>", "<read>[[-[]</read>", "<x>"] {
        assert!(text.contains(part), "{text}");
    }
    assert!(as_jflap(".").unwrap_err().to_string().contains("--alphabet"));
}
