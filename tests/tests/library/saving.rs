//! What is saved loads as it was, and nothing that loads can panic.

use automata_core::{Alphabet, Dfa, Limits, Matcher, Nfa};
use automata_tests::round_trip::relabelled;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::Index;

use crate::{any_dfa, any_labelled_nfa, minimal};

const NFA: &str = concat!(
    r#"{"nfa-1":{"alphabet":{"labels":[{"name":"push"},{"chars":[["a","z"]]}]},"#,
    r#""starts":[0],"finals":[1],"edges":[[[0,0],[1,1]],[]],"epsilons":[[1,0]]}}"#,
);
const DFA: &str = concat!(
    r#"{"dfa-1":{"alphabet":{"labels":[{"chars":[["a","a"]]},{"chars":[["b","b"]]}]},"#,
    r#""columns":[0,0],"start":0,"finals":[1],"edges":[[[0,1]],[],[]],"dead":2}}"#,
);

/// Runs the algorithms that lean most on a DFA's invariants, and checks them against each other.
fn exercise(dfa: &Dfa) {
    let limits = &Limits::new();
    let nfa = dfa.to_nfa(limits).unwrap();
    assert_eq!((nfa.edge_count(), nfa.is_complete()), (dfa.edge_count(), dfa.is_complete()));
    assert_eq!(dfa.canonical(limits).unwrap().compare(dfa, limits).unwrap(), None);
    assert_eq!(dfa.union(dfa, limits).unwrap(), nfa.minimize(limits).unwrap());
    if let Ok(matcher) = Matcher::new(dfa, limits) {
        assert_eq!(matcher.accepts("ab"), dfa.accepts("ab"));
    }
}

fn damaged(mut bytes: Vec<u8>, changes: &[(Index, u8)]) -> Vec<u8> {
    for (index, byte) in changes {
        *index.get_mut(&mut bytes) = *byte;
    }
    bytes
}

proptest! {
    #![proptest_config(automata_seeds::config(300))]

    #[test]
    fn automata_come_back_equal(nfa in any_labelled_nfa(), dfa in any_dfa()) {
        let both = (nfa, dfa);
        prop_assert_eq!(&serde_json::from_str::<(Nfa, Dfa)>(&serde_json::to_string(&both)?)?, &both);
        prop_assert_eq!(&postcard::from_bytes::<(Nfa, Dfa)>(&postcard::to_stdvec(&both)?)?, &both);
    }

    #[test]
    fn damaged_bytes_are_refused_or_give_a_sound_automaton(
        nfa in any_labelled_nfa(),
        dfa in any_dfa(),
        damages in vec(vec((any::<Index>(), prop_oneof![4 => 0..5u8, 1 => any::<u8>()]), 1..3), 12),
    ) {
        for changes in damages {
            if let Ok(dfa) = postcard::from_bytes(&damaged(postcard::to_stdvec(&dfa)?, &changes)) {
                exercise(&dfa);
            }
            if let Ok(nfa) = postcard::from_bytes::<Nfa>(&damaged(postcard::to_stdvec(&nfa)?, &changes)) {
                prop_assert_eq!(nfa.minimize(&Limits::new())?.accepts("ab"), nfa.accepts("ab"));
            }
        }
    }
}

#[test]
fn version_1_keeps_its_meaning() {
    let nfa: Nfa = serde_json::from_str(NFA).unwrap();
    assert!(nfa.accepts("xy") && !nfa.accepts_symbols([0.into()]));
    assert_eq!(serde_json::to_string(&nfa).unwrap(), NFA);

    let expected = minimal("a|b");
    assert_eq!(serde_json::from_str::<Dfa>(DFA).unwrap(), expected);
    let bytes = b"\x01\0\x02\x01\x01\x01a\x01a\x01\x01\x01b\x01b\x02\0\0\0\x01\x01\x03\x01\0\x01\0\0\x01\x02";
    assert_eq!(postcard::from_bytes::<Dfa>(bytes).unwrap(), expected);
}

#[test]
fn faults_are_named() {
    for (old, new, message) in [
        ("dfa-1", "dfa-2", "unknown variant `dfa-2`"),
        (r#""start":0"#, r#""start":3"#, "state 3 is out of range"),
        ("[0,0]", "[0,2]", "columns"),
        ("[[0,1]]", "[[0,1],[0,0]]", "both 0 and 1"),
        (r#""dead":2"#, r#""dead":1"#, "dead state"),
        (r#"["b","b"]"#, r#"["a","b"]"#, "twice"),
    ] {
        let error = serde_json::from_str::<Dfa>(&DFA.replace(old, new)).unwrap_err();
        assert!(error.to_string().contains(message), "{error}");
    }
    assert!(serde_json::from_str::<Dfa>(NFA).unwrap_err().to_string().contains("`Nfa`"));
}

#[test]
fn implied_edges_are_not_written_and_formulas_stay_formulas() {
    let limits = &Limits::new();
    let word: String = ('\u{100}'..'\u{200}').collect();
    let dfa = Dfa::from_words([word], limits).unwrap().complete(limits).unwrap();
    let bytes = postcard::to_stdvec(&dfa).unwrap();
    assert!(bytes.len() < dfa.edge_count() / 10);
    assert_eq!(postcard::from_bytes::<Dfa>(&bytes).unwrap(), dfa);

    let (alphabet, _) = Alphabet::from_formulas(&["x & y"], limits).unwrap();
    let nfa = relabelled(&minimal("ab").to_nfa(limits).unwrap(), alphabet);
    assert_eq!(postcard::from_bytes::<Nfa>(&postcard::to_stdvec(&nfa).unwrap()).unwrap(), nfa);
}
