//! Each operation against its definition, on all short words.

use std::collections::BTreeSet;

use automata_core::{Alphabet, Label, Limit, Limits, Nfa, Regex, StateId};
use automata_tests::{closure, step};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use crate::{LETTERS, any_labelled_nfa, texts};

type States = BTreeSet<StateId>;

fn start(nfa: &Nfa) -> States {
    closure(nfa, nfa.starts())
}

fn after(nfa: &Nfa, states: &States, text: &str) -> States {
    text.chars().fold(states.clone(), |states, c| match nfa.alphabet().find_char(c) {
        Some(symbol) => step(nfa, &states, symbol),
        None => States::new(),
    })
}

fn is_final(nfa: &Nfa, states: &States) -> bool {
    states.iter().any(|&state| nfa.is_final(state))
}

/// All the pairs of sets that one word, of any length, leads to in `a` from `from` and in `b`.
fn pairs(a: &Nfa, from: States, b: &Nfa) -> BTreeSet<(States, States)> {
    let (mut seen, mut pending) = (BTreeSet::new(), vec![(from, start(b))]);
    while let Some((p, q)) = pending.pop() {
        if seen.insert((p.clone(), q.clone())) {
            let letters = LETTERS.map(String::from);
            pending.extend(letters.map(|c| (after(a, &p, &c), after(b, &q, &c))));
        }
    }
    seen
}

/// The sets that a word of `prefixes` leads to in `nfa` from `from`.
fn after_any(nfa: &Nfa, from: States, prefixes: &Nfa) -> Vec<States> {
    let accepted = pairs(nfa, from, prefixes).into_iter().filter(|(_, q)| is_final(prefixes, q));
    accepted.map(|(p, _)| p).collect()
}

fn assert_language(nfa: &Nfa, mut is_member: impl FnMut(&str) -> bool) {
    for text in texts(&LETTERS, 3) {
        assert_eq!(nfa.accepts(&text), is_member(&text), "{text:?}");
    }
}

fn assert_left_quotient(result: &Nfa, nfa: &Nfa, prefixes: &Nfa) {
    let starts = after_any(nfa, start(nfa), prefixes);
    assert_language(result, |text| starts.iter().any(|set| is_final(nfa, &after(nfa, set, text))));
}

fn assert_right_quotient(result: &Nfa, nfa: &Nfa, suffixes: &Nfa) {
    let ends_well = |state: &StateId| {
        after_any(nfa, closure(nfa, [*state]), suffixes).iter().any(|set| is_final(nfa, set))
    };
    let finals: States = nfa.states().filter(ends_well).collect();
    assert_language(result, |text| !after(nfa, &start(nfa), text).is_disjoint(&finals));
}

fn nfa(pattern: &str) -> Nfa {
    Regex::parse(pattern).unwrap().to_nfa(&Limits::new()).unwrap()
}

proptest! {
    #![proptest_config(automata_seeds::config(150))]

    #[test]
    fn symmetric_difference_and_complement(a in any_labelled_nfa(), b in any_labelled_nfa()) {
        let limits = Limits::new();
        let either = a.symmetric_difference(&b, &limits).unwrap();
        assert_language(&either, |text| a.accepts(text) != b.accepts(text));
        let is_over_b = |text: &str| text.chars().all(|c| b.alphabet().find_char(c).is_some());
        let rest = a.complement_over(b.alphabet(), &limits).unwrap();
        assert_language(&rest, |text| is_over_b(text) && !a.accepts(text));
        let rest = a.complement_over(&Alphabet::all_chars(), &limits).unwrap();
        assert_language(&rest, |text| !a.accepts(text));
        prop_assert!(rest.accepts(&String::from_iter([char::MIN, char::MAX])));
    }

    #[test]
    fn quotients(a in any_labelled_nfa(), b in any_labelled_nfa()) {
        assert_left_quotient(&a.left_quotient(&b, &Limits::new()).unwrap(), &a, &b);
        assert_right_quotient(&a.right_quotient(&b, &Limits::new()).unwrap(), &a, &b);
    }

    #[test]
    fn closures(a in any_labelled_nfa()) {
        let anything = nfa("[a-d]*");
        assert_right_quotient(&a.prefix_closure(&Limits::new()).unwrap(), &a, &anything);
        assert_left_quotient(&a.suffix_closure(&Limits::new()).unwrap(), &a, &anything);
    }

    #[test]
    fn shuffle(a in any_labelled_nfa(), b in any_labelled_nfa()) {
        assert_language(&a.shuffle(&b, &Limits::new()).unwrap(), |text| {
            (0..1 << text.len()).any(|mask| {
                let part = |side| -> String {
                    text.char_indices().filter(|(at, _)| mask >> at & 1 == side).map(|(_, c)| c).collect()
                };
                a.accepts(&part(0)) && b.accepts(&part(1))
            })
        });
    }

    #[test]
    fn rename(a in any_labelled_nfa(), pairs in vec((any_range(), any_range()), 0..4)) {
        let can_become = |old: char, new: char| {
            let mut images = pairs.iter().filter(|(from, _)| from.contains(&old)).peekable();
            if images.peek().is_none() { old == new } else { images.any(|(_, to)| to.contains(&new)) }
        };
        assert_language(&a.rename(pairs.clone(), &Limits::new()).unwrap(), |text| {
            let end = text.chars().fold(start(&a), |states, new| {
                let olds = LETTERS.into_iter().filter(|&old| can_become(old, new));
                olds.flat_map(|old| after(&a, &states, &old.to_string())).collect()
            });
            is_final(&a, &end)
        });
    }

    #[test]
    fn erase(a in any_labelled_nfa(), erased in any_range()) {
        let unseen = nfa(&format!("[{}-{}]*", erased.start(), erased.end()));
        let skip = |states| after_any(&a, states, &unseen).into_iter().flatten().collect::<States>();
        let result = a.erase([erased.clone()], &Limits::new()).unwrap();
        prop_assert!(erased.clone().all(|c| result.alphabet().find_char(c).is_none()));
        assert_language(&result, |text| {
            let read = |states, c: char| skip(after(&a, &states, &c.to_string()));
            !text.contains(|c| erased.contains(&c))
                && is_final(&a, &text.chars().fold(skip(start(&a)), read))
        });
    }
}

fn any_range() -> impl Strategy<Value = std::ops::RangeInclusive<char>> {
    select(vec!['a'..='a', 'b'..='b', 'c'..='c', 'd'..='d', 'a'..='b', 'b'..='d'])
}

#[test]
fn renaming_projects_named_tracks() {
    let limits = Limits::new();
    let tracks = [('a', "[0,0]"), ('b', "[0,1]"), ('c', "[1,1]")];
    let both = nfa("(a|bc)*").rename(tracks, &limits).unwrap();
    assert_eq!(both.alphabet(), &Alphabet::new(tracks.map(|(_, name)| name)).unwrap());
    let first = both.rename([("[0,0]", "0"), ("[0,1]", "0"), ("[1,1]", "1")], &limits).unwrap();
    assert_eq!(first.compare(&nfa("(0|01)*"), &limits).unwrap(), None);
    assert!(both.erase([""], &limits).is_err());
    assert_eq!(both.rename([] as [(Label, Label); 0], &limits).unwrap(), both);
}

#[test]
fn products_keep_to_the_limits() {
    let (a, b, limits) = (nfa("(a{30})*"), nfa("(a{31})*"), Limits::new().max_states(200));
    for operation in [Nfa::shuffle, Nfa::left_quotient, Nfa::symmetric_difference] {
        assert_eq!(operation(&a, &b, &limits).unwrap_err().limit(), Some(Limit::States));
    }
}

#[test]
fn a_word_of_numbered_symbols_can_be_replayed() {
    let limits = Limits::new();
    let alphabet = Alphabet::numbered(11, &limits).unwrap();
    let ten = nfa("x1").rename([('x', "10")], &limits).unwrap();
    let ten = ten.with_alphabet(&alphabet, &limits).unwrap();
    let word = ten.words(&limits).unwrap().next().unwrap().unwrap();
    assert_eq!(word.symbols(&alphabet), Some(vec![10.into(), 1.into()]));
    assert_eq!(word.symbols(nfa("1").alphabet()), None);
}
