use automata_core::{Alphabet, Limits};
use automata_io::{Document, Format, Names, ReadOptions};
use automata_tests::nfa_of;
use automata_tests::round_trip::relabelled;

use crate::{assert_refused, assert_warns, outline, read, written};

const EQUAL: &str = "msd_fib lsd_3\n\n0 1\n0 0 -> 0\n1 1 -> 0\n";

#[test]
fn tracks_make_tuples_and_the_first_block_starts() {
    let document = read("# a remark\n{0, 1} {-1,1}\n\n1 0\n* -1 -> 0\n0 1->0 1\n\n0 1\n");
    assert_eq!(document.format(), Some(Format::Walnut));
    assert_eq!(outline(&document), "→1 (0,-1):0 (0,1):1 (0,1):0 (1,-1):0; *0");
    assert_eq!(document.nfa().alphabet().len(), 4);
    assert_eq!(outline(&read("msd_2\n0 1\n1 -> 0")), "→*0 1:0");
}

#[test]
fn a_number_system_gives_the_digits() {
    for (system, digits) in [("msd_10", 10), ("lsd_neg_3", 3), ("msd_pell", 3), ("msd", 2)] {
        assert_eq!(read(&format!("{system}\n0 0\n")).nfa().alphabet().len(), digits);
    }
    let custom = read("msd_mine\n0 1\n4 -> 0\n");
    assert_eq!(custom.nfa().alphabet().len(), 5);
    assert_warns(&custom, "number system");
}

#[test]
fn a_result_keeps_its_number_systems() {
    assert_eq!(written(&read(EQUAL), Format::Walnut).unwrap(), EQUAL);
    let limits = Limits::new();
    let minimal = read(EQUAL).minimize(&limits).unwrap();
    let text = written(&minimal.to_document(&limits).unwrap(), Format::Walnut).unwrap();
    assert_eq!(text, EQUAL);
}

#[test]
fn the_start_comes_first_and_is_one_state() {
    let edges = [(0, Some(0), 1), (1, Some(1), 2), (2, Some(0), 0)];
    let with_starts = |starts| {
        let nfa =
            relabelled(&nfa_of(3, 2, starts, &[0], &edges), Alphabet::new(["0", "1"]).unwrap());
        written(&Document::new(nfa, Names::default()), Format::Walnut).unwrap()
    };
    assert_eq!(with_starts(&[2]), "{0, 1}\n\n0 0\n0 -> 2\n\n1 0\n1 -> 0\n\n2 1\n0 -> 1\n");
    assert!(with_starts(&[0, 2]).starts_with("{0, 1}\n\n0 1\n0 -> 1 2\n\n1 1\n0 -> 2\n"));
}

#[test]
fn other_symbols_are_not_written() {
    for label in ["a", "0, '(0,1)'", "007"] {
        let document = read(&format!("stateDiagram\n[*] --> p\np --> p : {label}\np --> [*]"));
        assert!(
            written(&document, Format::Walnut).unwrap_err().to_string().contains("cannot hold")
        );
    }
}

#[test]
fn a_number_system_is_written_in_full_so_that_it_is_detected() {
    let mut options = ReadOptions::default();
    options.format = Some(Format::Walnut);
    let document = Document::read(b"fib\n0 1\n0 -> 0\n", &options, &Limits::new()).unwrap();
    assert_eq!(written(&document, Format::Walnut).unwrap(), "msd_fib\n\n0 1\n0 -> 0\n");
}

#[test]
fn faults_are_located() {
    assert_refused("msd_2\n0 0\n2 -> 0\n", 3, "no digit");
    assert_refused("msd_2 msd_2\n0 0\n1 -> 0\n", 3, "each track");
    assert_refused("msd_2\n0 0\n1 -> 7\n", 3, "not declared");
    assert_refused("msd_2\n0 0\n1 -> 1\n1 2\n", 4, "with output");
    assert_refused("msd_2\n0\n1 -> 0 / 1\n", 2, "transducer");
    assert_refused("msd_mine\n0 0\n* -> 0\n", 3, "another file");
    assert_refused("true\n", 1, "no tracks");
}

#[test]
fn an_alphabet_too_large_to_hold_reaches_the_limit() {
    let text = format!("{}\n0 0\n", "msd_10 ".repeat(40));
    let error = Document::read(text.as_bytes(), &ReadOptions::default(), &Limits::new());
    assert!(error.unwrap_err().limit().is_some());
}
