//! Operations on documents: languages, names and notes.

use automata_core::{Dfa, Limits, Nfa, StateId};
use automata_io::{Document, Format, Name, NamedDfa, Names, ReadOptions};
use automata_tests::{all_words, any_deterministic, any_nfa, closure, nfa_of, plainly_accepts};
use proptest::prelude::*;

fn numbered(nfa: Nfa) -> Document {
    Document::new(nfa, Names::default())
}

fn named(nfa: Nfa, names: &[&'static str]) -> Document {
    Document::new(nfa, names.iter().map(|&name| Name::Text(name.into())).collect())
}

fn pattern(text: &str, alphabet: Option<&str>) -> Document {
    let mut options = ReadOptions::default();
    options.format = Some(Format::Regex);
    options.alphabet = alphabet.map(Into::into);
    Document::read(text.as_bytes(), &options, &Limits::new()).unwrap()
}

fn minimal(document: &Document) -> NamedDfa {
    document.minimize(&Limits::new()).unwrap()
}

fn names_of(result: &NamedDfa) -> Vec<String> {
    result.dfa().states().map(|state| result.names().get(state).to_string()).collect()
}

/// The input states that a state of a result from a numbered input is named after.
fn members(result: &NamedDfa, state: StateId) -> Vec<StateId> {
    let Name::Set(members) = result.names().get(state) else { panic!("not a set") };
    members.iter().map(|member| StateId::new(member.to_string().parse().unwrap())).collect()
}

fn assert_same_language(nfa: &Nfa, other: &Nfa) {
    for word in all_words(nfa.alphabet().len(), 4) {
        assert_eq!(plainly_accepts(nfa, &word), plainly_accepts(other, &word), "{word:?}");
    }
}

fn nfa_from(dfa: &Dfa) -> Nfa {
    dfa.to_nfa(&Limits::new()).unwrap()
}

/// `p` leads to the equivalent `q` and `r`, and has no edge on `b`; `s` is unreachable.
fn partial() -> Document {
    let edges = [(0, Some(0), 1), (1, Some(0), 2), (2, Some(0), 1), (3, Some(1), 0)];
    named(nfa_of(4, 2, &[0], &[1, 2], &edges), &["p", "q", "r", "s"])
}

#[test]
fn a_partial_dfa_stays_partial_and_keeps_its_names() {
    let result = minimal(&partial());
    assert_eq!(names_of(&result), ["p", "[q,r]"]);
    assert_eq!(result.notes(), ["1 unreachable state was dropped"]);
    let completed = result.complete(&Limits::new()).unwrap();
    assert_eq!(names_of(&completed), ["p", "[q,r]", "[]"]);
    assert!(completed.notes()[1].starts_with("a dead state was added"));
}

#[test]
fn a_regex_is_completed_even_if_its_nfa_is_deterministic() {
    let result = minimal(&pattern("a", None));
    assert_eq!(names_of(&result), ["0", "1", "2"]);
    assert!(result.notes()[0].starts_with("a dead state was added"));
    assert!(result.trim(&Limits::new()).unwrap().notes().is_empty());
    assert!(minimal(&pattern("a*", None)).notes().is_empty());
}

#[test]
fn the_completed_empty_language_has_one_state() {
    let result = minimal(&numbered(nfa_of(2, 2, &[0], &[], &[(0, Some(0), 1)])));
    let completed = result.complete(&Limits::new()).unwrap();
    assert_eq!((completed.dfa().state_count(), completed.dfa().is_complete()), (1, true));
    assert_eq!(completed.notes(), ["the language is empty: no word is accepted"]);
}

#[test]
fn an_added_dead_state_gets_a_free_name() {
    let document = named(nfa_of(2, 1, &[0], &[1], &[(0, Some(0), 1)]), &["dead", "dead2"]);
    let completed = document.complete(&Limits::new()).unwrap();
    assert_eq!(completed.names().get(StateId::new(2)).to_string(), "dead3");
}

#[test]
fn sets_nest_only_where_the_brackets_tell_something() {
    let limits = Limits::new();
    let subsets = partial().determinize(&limits).unwrap().to_document(&limits).unwrap();
    let result = minimal(&subsets);
    let text = |name: &'static str| Name::Text(name.into());
    let names: Vec<_> = result.dfa().states().map(|state| result.names().get(state)).collect();
    let expected = [vec![text("p")], vec![text("q"), text("r")], vec![]].map(Name::Set);
    assert_eq!(names, expected);
}

#[test]
fn the_powerset_is_ordered_by_size_and_then_members() {
    let all = named(nfa_of(4, 0, &[0], &[], &[]), &["a", "b", "c", "d"]).powerset(&Limits::new());
    let expected = "[] a b c d [a,b] [a,c] [a,d] [b,c] [b,d] [c,d] \
                    [a,b,c] [a,b,d] [a,c,d] [b,c,d] [a,b,c,d]";
    assert_eq!(names_of(&all.unwrap()).join(" "), expected);
    let none = numbered(nfa_of(0, 1, &[], &[], &[])).powerset(&Limits::new());
    assert_eq!(names_of(&none.unwrap()), ["[]"]);
}

#[test]
fn a_complement_says_when_its_alphabet_was_inferred() {
    let notes = |alphabet| pattern("a*", alphabet).complement(&Limits::new()).unwrap().notes();
    assert!(notes(None)[0].contains("alphabet {a} that was inferred"));
    assert!(notes(Some("ab")).is_empty());
}

proptest! {
    #![proptest_config(automata_seeds::config(150))]

    #[test]
    fn states_behave_as_the_subsets_that_name_them(nfa in any_nfa(5, true)) {
        let (document, limits) = (numbered(nfa.clone()), Limits::new());
        for result in [document.determinize(&limits)?, document.powerset(&limits)?] {
            assert_same_language(&nfa, &nfa_from(result.dfa()));
            for result in [result.clone(), result.trim(&limits)?] {
                for state in result.dfa().states() {
                    let subset = members(&result, state);
                    let is_final = subset.iter().any(|&member| nfa.is_final(member));
                    prop_assert_eq!(result.dfa().is_final(state), is_final);
                    for (symbol, to) in result.dfa().edges(state) {
                        let targets = subset.iter().flat_map(|&member| nfa.targets(member, symbol));
                        let expected = Vec::from_iter(closure(&nfa, targets));
                        prop_assert_eq!(members(&result, to), expected);
                    }
                }
            }
        }
    }

    #[test]
    fn merged_states_behave_as_their_members(nfa in any_deterministic(7)) {
        let (result, limits) = (minimal(&numbered(nfa.clone())), Limits::new());
        prop_assert!(result.dfa().is_complete() || !nfa.is_complete());
        let (dfa, given) = (result.dfa(), nfa.as_dfa().unwrap());
        for word in all_words(dfa.alphabet().len(), 3) {
            let accepts = |dfa: &Dfa, from| {
                let end = word.iter().try_fold(from, |state, &symbol| dfa.target(state, symbol));
                end.is_some_and(|state| dfa.is_final(state))
            };
            for state in dfa.states() {
                for member in members(&result, state) {
                    prop_assert_eq!(accepts(dfa, state), accepts(&given, member));
                }
            }
        }
        let canonical = nfa.minimize(&limits)?;
        let completed = result.clone().complete(&limits)?;
        prop_assert_eq!(completed.dfa().state_count(), canonical.state_count());
        let trimmed = result.trim(&limits)?;
        prop_assert_eq!(trimmed.dfa().state_count(), canonical.trim(&limits)?.state_count());
    }

    #[test]
    fn reshaping_keeps_the_language(nfa in any_nfa(6, true)) {
        let (document, limits) = (numbered(nfa.clone()), Limits::new());
        let (trimmed, completed) = (document.trim(&limits)?, document.complete(&limits)?);
        let (closed, reduced) = (document.remove_epsilon(&limits)?, document.reduce(&limits)?);
        for result in [&trimmed, &completed, &closed, &reduced] {
            assert_same_language(&nfa, result.nfa());
        }
        prop_assert!(completed.nfa().is_complete() && !closed.nfa().has_epsilon());
        let again = completed.trim(&limits)?;
        prop_assert_eq!(again.nfa(), trimmed.nfa());
    }

    #[test]
    fn notes_tell_the_truth(nfa in any_nfa(5, true)) {
        let (document, limits) = (numbered(nfa.clone()), Limits::new());
        let words = all_words(nfa.alphabet().len(), 4);
        let is_empty = !words.iter().any(|word| plainly_accepts(&nfa, word));
        let says = |notes: &[String], text| notes.iter().any(|note| note.contains(text));
        prop_assert_eq!(says(document.trim(&limits)?.notes(), "empty"), is_empty);
        let (reachable, all) = (document.determinize(&limits)?, document.powerset(&limits)?);
        for result in [minimal(&document), reachable, all] {
            prop_assert_eq!(says(&result.notes(), "empty"), is_empty);
            let has_dead = result.dfa().live_states(&limits)?.len() < result.dfa().state_count();
            prop_assert!(has_dead || !says(&result.notes(), "dead state"));
        }
    }
}

#[test]
fn names_survive_any_number_of_operations() {
    let work = || {
        let mut document = named(nfa_of(2, 1, &[0], &[1], &[(0, Some(0), 1)]), &["p", "q"]);
        for _ in 0..2000 {
            document = minimal(&document).to_document(&Limits::new()).unwrap();
        }
        names_of(&minimal(&document))
    };
    let thread = std::thread::Builder::new().stack_size(256 << 10).spawn(work).unwrap();
    assert_eq!(thread.join().unwrap(), ["p", "q"]);
}
