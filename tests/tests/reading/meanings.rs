//! What each format's files mean, and what is written for other tools to read.

use automata_core::Limits;
use automata_io::Format;

use crate::{SAMPLES, read, read_with, state_names, symbol_names, try_write, write};

#[test]
fn tidy_files_are_written_as_they_are_read() {
    for (format, text) in SAMPLES {
        let document = read(text);
        let written = write(&document, format);
        // `ba` is written with one start state.
        if format == Format::Ba && document.nfa().starts().len() > 1 {
            continue;
        }
        assert_eq!(read(&written).nfa(), document.nfa());
        if matches!(format, Format::Int | Format::Matrix | Format::Att | Format::Ba) {
            assert_eq!(written, text);
        }
    }
}

#[test]
fn the_three_examples_are_one_automaton() {
    let [att, mata, ba] = [5, 6, 7].map(|index| read(SAMPLES[index].1));
    assert!(att.nfa().accepts("babb") && !att.nfa().accepts("abba"));
    assert_eq!((att.nfa(), att.nfa()), (mata.nfa(), ba.nfa()));
}

#[test]
fn edges_lists_connected_pairs() {
    let five = read(include_str!("../../../examples/five.lines"));
    assert_eq!(write(&five, Format::Edges), include_str!("../../../examples/five.edges"));
    let odd = read("@NFA\n%Epsilon e\n%Initial p' q\np' e q\np' a q\n");
    let expected = "(\"p'\", 'q') : ['a', 'ε']\n2 states. 0 final states. start states - p', q\n";
    assert_eq!(write(&odd, Format::Edges), expected);
}

#[test]
fn matrix_is_written_complete_and_from_its_start() {
    let (text, notes) = try_write(&read("p q\na b\nq\np\nq b p\n"), Format::Matrix).unwrap();
    assert_eq!(text, "3\n2\n1\n2 1\n2 2\n2 2\n");
    assert_eq!(notes[0], "the symbols are numbered: 0 = `a`, 1 = `b`");
    assert!(notes[1].contains("dead state"));
}

#[test]
fn a_format_that_cannot_hold_an_automaton_says_what_to_do() {
    let (epsilon, two_starts) = (read("0 1 <eps>\n1\n"), read("2 1 0 1 -1 -1 -1"));
    let cases = [
        (&epsilon, Format::Int, "--no-epsilon"),
        (&epsilon, Format::Lines, "--no-epsilon"),
        (&epsilon, Format::Ba, "--no-epsilon"),
        (&epsilon, Format::Matrix, "determinize"),
        (&two_starts, Format::Lines, "determinize"),
    ];
    for (document, format, advice) in cases {
        assert!(try_write(document, format).unwrap_err().to_string().contains(advice), "{format}");
    }
}

#[test]
fn undeclared_names_are_in_natural_order() {
    let document = read("q10\n10,q10->q9\n9,q9->p\nb,p->q09\na,q09->q10\np\n");
    assert_eq!(state_names(&document), ["p", "q09", "q9", "q10"]);
    assert_eq!(symbol_names(&document), ["9", "10", "a", "b"]);
    let sparse = read("4000000000000 7 a\n007 12 a\n12\n");
    assert_eq!(state_names(&sparse), ["7", "12", "4000000000000"]);
    assert!(sparse.nfa().accepts("aa"));
}

#[test]
fn the_alphabet_option_adds_symbols() {
    let document =
        read_with("0 1 b\n1\n", |options| options.alphabet = Some("abca".into())).unwrap();
    assert_eq!(symbol_names(&document), ["b", "a", "c"]);
    assert!(document.nfa().accepts("b") && !document.nfa().accepts("a"));
}

#[test]
fn att_is_read_as_foma_and_openfst_write_it() {
    assert!(read("0\t1\t0\t0\n1\t2\t \t \n2\t3\t@0@\t<eps>\n3\n").nfa().accepts("0 "));
    assert!(read("5 2 a a 0.000\n2 3 @_SPACE_@ @_SPACE_@ 0\n3 0\n").nfa().accepts("a "));
    assert!(read("0 1 a 0.0\n1\n").nfa().accepts("a"));
    assert!(!read("0 1 a\n1 Infinity\n").nfa().accepts("a"));
}

#[test]
fn att_is_written_with_state_0_first_and_as_the_start() {
    assert_eq!(write(&read("2 1 1 -1 0 -1 1 0 0 -1"), Format::Att), "0\t1\t0\t0\n1\n");
    let expected = "0\t1\t@0@\t@0@\n0\t2\t@0@\t@0@\n2\n";
    assert_eq!(write(&read("2 0 0 1 -1 1 -1 -1"), Format::Att), expected);
    assert_eq!(write(&read("1 0 0 -1 -1 -1"), Format::Att), "0\t0\t@0@\t@0@\n");
}

#[test]
fn a_symbol_table_gives_the_alphabet_by_name_or_by_number() {
    let table = "eps 0\nz\t1\na 2\nunused 7\n";
    let through = |text| read_with(text, |options| options.symbols = Some(table.into()));
    let named = through("0 1 z z\n1 2 eps eps\n2 3 a a\n3\n").unwrap();
    assert_eq!(symbol_names(&named), ["z", "a", "unused"]);
    assert!(named.nfa().accepts("za"));
    assert_eq!(through("0 1 1 1\n1 2 0 0\n2 3 2 2\n3\n").unwrap().nfa(), named.nfa());
    assert_eq!(through("0 1 z\n1 2 b\n").unwrap_err().line(), Some(2));

    let digits =
        read_with("0 1 1\n1\n", |options| options.symbols = Some("0 1\n1 2\n".into())).unwrap();
    assert!(digits.nfa().accepts("1") && digits.notes()[0].contains("read as names"));

    let mut written = Vec::new();
    named.write_symbols(&mut written, &Limits::new()).unwrap();
    assert_eq!(written, b"@0@\t0\nz\t1\na\t2\nunused\t3\n");
}

#[test]
fn mata_has_quotes_comments_continued_lines_and_keys_anywhere() {
    let text = "@NFA-explicit # one\n%Initial \"p\"|\"a \\\"b\\\"\"\np x q# two\np \\\n \"#\" q\n\
                q e \"a \\\"b\\\"\"\n%Final q \\\n r\n%Alphabet-enum x e \"#\"\n%Epsilon e\n";
    let document = read(text);
    assert_eq!(state_names(&document), ["a \"b\"", "p", "q", "r"]);
    assert_eq!(symbol_names(&document), ["x", "#"]);
    let nfa = document.nfa();
    assert_eq!((nfa.starts().len(), nfa.finals().len(), nfa.edge_count()), (2, 2, 3));
    assert!(nfa.accepts("#") && nfa.has_epsilon());
}

#[test]
fn mata_can_say_which_states_are_not_final() {
    let document =
        read("@NFA-explicit\n%Initial q0\n%Final !q0 & !q2\nq0 a q1\nq1 a q2\nq2 a q3\n");
    let accepted = ["", "a", "aa", "aaa"].map(|word| document.nfa().accepts(word));
    assert_eq!(accepted, [false, true, false, true]);
}

#[test]
fn ba_may_leave_out_its_start_and_final_states() {
    let document = read("a,[2 0]->[1 0]\nb,[1 0]->[1 0]\n");
    assert_eq!(["", "ab", "b"].map(|word| document.nfa().accepts(word)), [true, true, false]);
    assert!(document.notes()[0].contains("all states are final"));
    assert_eq!(symbol_names(&read("0\n[0, -1],0->1\n1\n")), ["[0, -1]"]);
}
