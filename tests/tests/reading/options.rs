//! The options for what a file leaves open work alike in every format.

use automata_io::{Document, Error};

use crate::{read, read_with, state_names, symbol_names};

/// In each, the states 0 and 1 swap on the symbol 0 and keep on the symbol 1. 0 starts and is final.
const SWAPS: [&str; 7] = [
    "2 2 0 -1 0 -1 0 0 1 1 0 0 0 1 0 1 1 1 -1",
    "2\n2\n0\n1 0\n0 1\n",
    "0 1\n0 1\n0\n0\n0 0 1\n1 0 0\n0 1 0\n1 1 1\n",
    "0\t1\t0\t0\n1\t0\t0\t0\n0\t0\t1\t1\n1\t1\t1\t1\n0\n",
    "@NFA\n%Initial 0\n%Final 0\n0 0 1\n1 0 0\n0 1 0\n1 1 1\n",
    "0\n0,0->1\n0,1->0\n1,0->0\n1,1->1\n0\n",
    "State 0 1\n→*0 1 0\n1 0 1\n",
];

fn with_marks(text: &str, start: &[&str], finals: &[&str]) -> Result<Document, Error> {
    let owned = |names: &[&str]| names.iter().map(|&name| name.to_owned()).collect();
    read_with(text, |options| (options.start, options.finals) = (owned(start), owned(finals)))
}

fn verdicts(document: &Document) -> [bool; 3] {
    ["", "0", "1"].map(|word| document.nfa().accepts(word))
}

#[test]
fn named_states_replace_the_marked_ones() {
    for text in SWAPS {
        assert_eq!(verdicts(&read(text)), [true, false, true], "{text}");
        for (start, finals, expected) in [
            (&["1"][..], &[][..], [false, true, false]),
            (&[], &["1"], [false, true, false]),
            (&["1"], &["1"], [true, false, true]),
            (&[], &["0, 1"], [true; 3]),
        ] {
            assert_eq!(verdicts(&with_marks(text, start, finals).unwrap()), expected, "{text}");
        }
        let message = with_marks(text, &["7"], &[]).unwrap_err().to_string();
        assert!(message.contains("--start names `7`"), "{message}");
    }
}

#[test]
fn a_named_symbol_is_epsilon() {
    for text in SWAPS {
        let document = read_with(text, |options| options.epsilon = Some("0".into())).unwrap();
        assert_eq!(symbol_names(&document), ["1"], "{text}");
        assert_eq!(document.nfa().epsilon_closure(document.nfa().starts()).len(), 2, "{text}");
    }
}

#[test]
fn named_states_supply_what_a_table_leaves_out() {
    let text = "State a\nq₀ q1\nq₁ -\n";
    assert!(with_marks(text, &[], &[]).unwrap_err().to_string().contains("--start"));
    let document = with_marks(text, &["q0"], &["q_1"]).unwrap();
    assert!(document.nfa().accepts("a") && document.notes().is_empty());
}

#[test]
fn one_of_several_automata_is_picked() {
    let tables = "|State|a|\n|-|-|\n|→*p|p|\n\nAnd:\n\n|State|b|\n|-|-|\n|→*q|q|\n";
    let blocks = "```\np\na,p->p\np\n```\nAnd:\n```\n@NFA\n%Initial q\n%Final q\nq b q\n```\n";
    for text in [tables, blocks] {
        let pick = |number| read_with(text, |options| options.pick = number);
        assert_eq!([1, 2].map(|number| state_names(&pick(Some(number)).unwrap())), [["p"], ["q"]]);
        for number in [None, Some(0), Some(3)] {
            assert!(pick(number).unwrap_err().to_string().contains("from 1 to 2"), "{text}");
        }
    }
    assert!(read_with(SWAPS[0], |options| options.pick = Some(2)).is_err());
}

#[test]
fn ba_keeps_a_start_state_that_is_on_no_edge() {
    for text in ["p\nq\na,q->r\nr\n", "idle\nq\na,q->r\nr\n"] {
        assert_eq!(read(text).nfa().starts().len(), 2, "{text}");
    }
}
