//! `@NFA-bits`.

use automata_core::{Limits, Question};
use automata_io::{Document, Format, ReadOptions, Result};

fn read(body: &str) -> Result<Document> {
    let text = format!("@NFA-bits\n%Initial q0\n%Final q1\n{body}");
    Document::read(text.as_bytes(), &ReadOptions::default(), &Limits::new())
}

fn accepts(document: &Document, word: &str) -> bool {
    document.nfa().accepts_symbols(document.parse_word(word).unwrap())
}

fn written(document: &Document, format: Format) -> (String, Vec<String>) {
    let mut text = Vec::new();
    let notes = document.write(format, &mut text, &Limits::new()).unwrap();
    (String::from_utf8(text).unwrap(), notes)
}

#[test]
fn a_formula_is_a_set_of_assignments() {
    let document =
        read("q0 \\true q0\nq0 (a1 & !a0) | \\\n  a2 q1 # the end\nq1 \\false q0\n").unwrap();
    assert_eq!(document.nfa().alphabet().len(), 2);
    assert!(accepts(&document, "(!a2&!a1&!a0) (!a2&a1&!a0)") && accepts(&document, "(a2)"));
    assert!(!accepts(&document, "(a2) (!a2&a1&a0)"));
    assert!(document.parse_word("(a1)").is_err());
}

#[test]
fn inputs_align_by_variable_name() {
    let limits = &Limits::new();
    let [narrow, wide] = ["q0 y&x q1", "q0 x & z q1\nq0 !z & x q1"].map(|body| read(body).unwrap());
    assert!(Question::subset(narrow.nfa(), wide.nfa()).holds(limits).unwrap());
    let witness = Question::subset(wide.nfa(), narrow.nfa()).witness(limits).unwrap().unwrap();
    assert_eq!(witness.to_string(), "(x&!y&!z)");
    assert!(accepts(&wide, witness.word().as_str()) && !accepts(&narrow, witness.word().as_str()));
    assert!(!read("q0 x q1\n%Final q0\nq1 x q1").unwrap().nfa().is_universal(limits).unwrap());
}

#[test]
fn results_are_written_with_formulas() {
    let limits = &Limits::new();
    let [first, second] = ["q0 x q1\nq1 y q0", "q0 x | y q1"].map(|body| read(body).unwrap());
    let both = Document::new(first.nfa().union(second.nfa(), limits).unwrap(), Default::default());
    let (text, notes) = written(&both, Format::Mata);
    assert!(text.starts_with("@NFA-bits\n") && text.contains(" (!x&y) ") && notes.is_empty());
    let back = Document::read(text.as_bytes(), &ReadOptions::default(), limits).unwrap();
    assert_eq!(back.nfa(), both.nfa());
    assert!(written(&both, Format::Json).1[0].contains("will read back as a name"));
}

#[test]
fn faults_are_refused_at_their_place() {
    let faults = [
        ("q0 x q1\nq0 x & (y q1", "5:8", "never closed"),
        ("q0 x y q1", "4:6", "`&` or `|`"),
        ("q0 ~x q1", "4:4", "a variable"),
        ("q0 q1", "4:1", "source formula target"),
        ("q0 (x & y)", "4:9", "target state"),
        ("%Epsilon e", "4:1", "`%Epsilon`"),
    ];
    for (body, place, cause) in faults {
        let error = read(body).unwrap_err();
        assert_eq!(format!("{}:{}", error.line().unwrap(), error.column().unwrap()), place);
        assert!(error.to_string().contains(cause), "{body}: {error}");
    }
}
