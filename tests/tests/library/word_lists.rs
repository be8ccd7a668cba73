//! The DFA of a word list is the minimal DFA of the union of its words.

use automata_core::{Dfa, Limit, Limits};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::minimal;

proptest! {
    #![proptest_config(automata_seeds::config(200))]

    /// `é` and `è` share a byte, a zero byte sorts as the end of a word does, and the optional
    /// prefix is as long as the part of a word that is compared first.
    #[test]
    fn a_list_gives_the_dfa_of_its_regex(words in vec("(aaaaaaaa)?[a\0éè😀]{0,4}", 1..25)) {
        let limits = &Limits::new();
        let dfa = Dfa::from_words(&words, limits)?;
        prop_assert_eq!(dfa, minimal(&words.join("|")).trim(limits)?);
    }
}

#[test]
fn no_word_differs_from_the_empty_word() {
    let limits = &Limits::new();
    assert!(Dfa::from_words([""; 0], limits).unwrap().is_empty(limits).unwrap());
    assert!(Dfa::from_words([""], limits).unwrap().accepts(""));
}

#[test]
fn an_endless_list_reaches_a_limit() {
    let error = Dfa::from_words(std::iter::repeat(""), &Limits::new().max_memory(1 << 20));
    assert_eq!(error.unwrap_err().limit(), Some(Limit::Memory));
    let error = Dfa::from_words(["abcdef"], &Limits::new().max_states(6));
    assert_eq!(error.unwrap_err().limit(), Some(Limit::States));
}
