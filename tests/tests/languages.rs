//! Alphabets, comparison, the regular operations and words, against membership of short words.

use std::collections::BTreeMap;

use automata_core::{
    Alphabet, CharSet, Limit, Limits, Nfa, NfaBuilder, Regex, Side, Symbol, Witness, Word,
};
use automata_tests::round_trip::relabelled;
use automata_tests::{all_words, any_deterministic, any_nfa, nfa_of, plainly_accepts};
use proptest::collection::vec;
use proptest::prelude::*;

const LENGTH: usize = 4;
const EDGE_CHARS: [char; 10] =
    ['\0', ',', '-', ']', 'a', 'b', 'c', '\u{D7FF}', '\u{E000}', char::MAX];

fn nfa(pattern: &str) -> Nfa {
    Regex::parse(pattern).unwrap().to_nfa(&Limits::new()).unwrap()
}

/// The short words over `a`, `b` and `c` in order, each with whether `nfa` accepts it.
fn membership(nfa: &Nfa) -> Vec<(String, bool)> {
    let spell = |word: &[Symbol]| word.iter().map(|a| ['a', 'b', 'c'][a.index()]).collect();
    all_words(3, LENGTH).iter().map(|word| (spell(word), plainly_accepts(nfa, word))).collect()
}

fn texts(words: impl Iterator<Item = automata_core::Result<Word>>) -> Vec<String> {
    words.map(|word| word.unwrap().to_string()).collect()
}

/// `found` replays on both sides, and is `first` if there is a short witness at all.
fn check_witness(found: Option<Witness>, first: Option<&str>, a: &Nfa, b: &Nfa) {
    if let Some(witness) = &found {
        let (word, side) = (witness.word().as_str(), witness.accepted_by());
        assert_eq!((a.accepts(word), b.accepts(word)), (side == Side::First, side == Side::Second));
    }
    let short = found.map(|witness| witness.to_string()).filter(|word| word.len() <= LENGTH);
    assert_eq!(short.as_deref(), first);
}

fn any_automaton() -> impl Strategy<Value = Nfa> {
    prop_oneof![any_nfa(5, true), any_deterministic(5)]
}

fn any_set() -> impl Strategy<Value = CharSet> {
    let end = || proptest::sample::select(&EDGE_CHARS[..]);
    vec((end(), end()), 0..4).prop_map(|ends| CharSet::new(ends.into_iter().map(|(a, b)| a..=b)))
}

proptest! {
    #![proptest_config(automata_seeds::config(300))]

    #[test]
    fn witnesses_are_first_and_shortest(a in any_automaton(), b in any_automaton()) {
        let (limits, in_a, in_b) = (Limits::new(), membership(&a), membership(&b));
        let first = |differ: fn(bool, bool) -> bool| {
            in_a.iter().zip(&in_b).find(|(a, b)| differ(a.1, b.1)).map(|(a, _)| a.0.as_str())
        };
        check_witness(a.compare(&b, &limits).unwrap(), first(|a, b| a != b), &a, &b);
        check_witness(a.check_subset(&b, &limits).unwrap(), first(|a, b| a && !b), &a, &b);
        let dfa = a.minimize(&limits).unwrap().to_nfa(&limits).unwrap();
        prop_assert_eq!(a.compare(&dfa, &limits).unwrap(), None);
    }

    #[test]
    fn operations_agree_with_membership(a in any_automaton(), b in any_automaton()) {
        let limits = Limits::new();
        let [in_a, in_b] = [&a, &b].map(|nfa| BTreeMap::from_iter(membership(nfa)));
        let results = [
            a.union(&b, &limits),
            a.intersect(&b, &limits),
            a.difference(&b, &limits),
            a.concat(&b, &limits),
            a.star(&limits),
            a.complement(&limits),
        ]
        .map(Result::unwrap);
        let mut in_star = BTreeMap::<String, bool>::new();
        for (word, x) in membership(&a) {
            let (y, cuts) = (in_b[&word], (0..=word.len()).map(|cut| word.split_at(cut)));
            let concat = cuts.clone().any(|(u, v)| in_a[u] && in_b[v]);
            let star = word.is_empty() || cuts.skip(1).any(|(u, v)| in_a[u] && in_star[v]);
            let is_spelled = word.chars().all(|c| a.alphabet().find_char(c).is_some());
            let expected = [x || y, x && y, x && !y, concat, star, !x && is_spelled];
            prop_assert_eq!(results.each_ref().map(|nfa| nfa.accepts(&word)), expected, "{}", word);
            in_star.insert(word, star);
        }
    }

    #[test]
    fn words_agree_with_membership(a in any_automaton()) {
        let limits = Limits::new();
        let accepted: Vec<_> = membership(&a).into_iter().filter(|w| w.1).map(|w| w.0).collect();
        let listed = texts(a.words(&limits).unwrap().take(accepted.len() + 1));
        prop_assert_eq!(&listed[..accepted.len()], &accepted[..]);
        prop_assert!(listed[accepted.len()..].iter().all(|w| w.len() > LENGTH && a.accepts(w)));
        let count = |length| a.count_words_of_length(length, &limits).unwrap().to_u128();
        for length in 0..=LENGTH {
            let expected: Vec<_> = accepted.iter().filter(|w| w.len() == length).cloned().collect();
            prop_assert_eq!(&texts(a.words_of_length(length, &limits).unwrap()), &expected);
            prop_assert_eq!(count(length), Some(expected.len() as u128));
            let drawn = texts(a.sample_words(length, 1, &limits).unwrap().take(3));
            prop_assert_eq!(drawn.len(), if expected.is_empty() { 0 } else { 3 });
            prop_assert!(drawn.iter().all(|word| expected.contains(word)));
        }

        // Five states accept a word of five to nine symbols exactly if they accept infinitely many.
        let is_finite = (5..10).all(|length| count(length) == Some(0));
        prop_assert_eq!(a.is_finite(&limits).unwrap(), is_finite);
        let total = a.count_words(&limits).unwrap().and_then(|count| count.to_u128());
        prop_assert_eq!(total, is_finite.then_some(accepted.len() as u128));
        prop_assert_eq!(listed.len(), accepted.len() + usize::from(!is_finite));
        prop_assert_eq!(a.is_empty(&limits).unwrap(), accepted.is_empty());
        let dfa = a.minimize(&limits).unwrap();
        prop_assert_eq!(a.is_universal(&limits).unwrap(), dfa.finals().len() == dfa.state_count());
    }

    #[test]
    fn sets_of_characters_are_canonical(a in any_set(), b in any_set()) {
        let both = CharSet::new(a.ranges().chain(b.ranges()));
        for c in EDGE_CHARS {
            prop_assert_eq!(both.contains(c), a.contains(c) || b.contains(c));
        }
        let ranges: Vec<_> = both.ranges().collect();
        prop_assert!(ranges.windows(2).all(|r| (*r[0].end()..*r[1].start()).nth(1).is_some()));
        if let Ok(alphabet) = Alphabet::new([both]) {
            let text = alphabet.labels()[0].to_string();
            prop_assert_eq!(Alphabet::parse(&[text]).unwrap(), alphabet);
        }
    }

    #[test]
    fn a_union_of_alphabets_is_the_coarsest_that_spells_both(sets in vec(any_set(), 1..4)) {
        let alphabets = sets.iter().filter_map(|set| Alphabet::new([set.clone()]).ok());
        let union = alphabets.fold(Alphabet::default(), |union, next| union.union(&next));
        let owners = |c| sets.iter().map(|set| set.contains(c)).collect::<Vec<_>>();
        for c in EDGE_CHARS {
            prop_assert_eq!(union.find_char(c).is_some(), owners(c).contains(&true));
            for d in EDGE_CHARS {
                prop_assert_eq!(union.find_char(c) == union.find_char(d), owners(c) == owners(d));
            }
        }
    }
}

#[test]
fn alphabets_keep_names_and_their_order() {
    let parse = |texts: &[&str]| Alphabet::parse(texts).unwrap();
    let union = parse(&["pop", "b", "a"]).union(&parse(&["[a-c]", "push", "pop"]));
    assert_eq!(union, parse(&["pop", "b", "a", "c", "push"]));
    assert_eq!(parse(&["[00]", "[01]"]).labels()[1].name(), Some("[01]"));
    assert_eq!(parse(&["[a-c]", "b"]).labels()[0].name(), Some("[a-c]"));
    assert!(Alphabet::parse(&["a", "a"]).is_err());
    assert!(Alphabet::parse(&[""]).is_err());
}

#[test]
fn another_alphabet_splits_and_drops_symbols() {
    let limits = Limits::new();
    let over = |texts: &[&str]| nfa("[a-z]").with_alphabet(&Alphabet::parse(texts)?, &limits);
    assert_eq!(texts(over(&["y", "0", "x"]).unwrap().words(&limits).unwrap()), ["y", "x"]);
    assert!(over(&["[0-9a]"]).is_err());
}

#[test]
fn huge_subset_constructions_are_not_needed() {
    let limits = Limits::new().max_memory(20 << 20);
    let subset = |a, b| nfa(a).check_subset(&nfa(b), &limits).unwrap().map(|w| w.to_string());
    let compare = |a, b| nfa(a).compare(&nfa(b), &limits).unwrap().map(|w| w.to_string());
    let a39 = "a".repeat(39);
    assert_eq!(subset("[ab]*aa[ab]{39}", "[ab]*a[ab]{40}"), None);
    assert_eq!(subset("[ab]{39}aa[ab]*", "[ab]{40}a[ab]*"), None);
    assert_eq!(subset("[ab]*aa[ab]{29}c[ab]{29}aa[ab]*", "[ab]*a[ab]{30}c[ab]{30}a[ab]*"), None);
    assert_eq!(compare("[ab]*a[ab]{40}", "(a*b*)*a(a|b){20}[ab]{20}"), None);
    assert_eq!(compare("[ab]{40}a[ab]*", "(a|b){40}a(a*b)*a*"), None);
    assert_eq!(compare("[ab]*aa[ab]{39}", "[ab]*a[ab]{40}"), Some(format!("ab{a39}")));
    assert_eq!(compare("[ab]{39}aa[ab]*", "[ab]{40}a[ab]*"), Some(format!("{a39}ba")));
    assert_eq!(compare("[ab]*a[ab]{40}", "[ab]*a[ab]{41}"), Some(format!("{a39}aa")));
    assert!(nfa("[ab]*a[ab]{40}|[ab]*b[ab]{40}|[ab]{0,40}").is_universal(&limits).unwrap());
    assert!(!nfa("[ab]*a[ab]{40}|[ab]*b[ab]{40}|[ab]{0,39}").is_universal(&limits).unwrap());

    let wide = nfa("[ab]*a[ab]{40}");
    assert_eq!(texts(wide.words(&limits).unwrap().take(2))[1], format!("{a39}ab"));
    assert_eq!(wide.count_words_of_length(50, &limits).unwrap().to_u128(), Some(1 << 49));
    let rest = nfa("b{41}|a{41}").difference(&wide, &limits).unwrap();
    assert_eq!(texts(rest.words(&limits).unwrap()), ["b".repeat(41)]);
}

#[test]
fn a_long_witness_is_found_past_epsilon_edges() {
    // The first multiple of 97 that is one short of a multiple of 101.
    let (left, right) = (nfa("(a{97})*"), nfa("(a{101})*a{0,99}"));
    let witness = left.check_subset(&right, &Limits::new()).unwrap().unwrap();
    assert_eq!(witness.to_string(), "a".repeat(97 * 76));
}

#[test]
fn states_that_share_a_large_set_compare_it_once() {
    // Each word leads to 30,000 states of both sides, so comparing for each would take minutes.
    let loops = |count: u32| {
        let states: Vec<u32> = (0..count).collect();
        let edges: Vec<_> = states.iter().map(|&p| (p, Some(0), p)).collect();
        let grown = [(0, Some(0), count), (count, Some(0), count)];
        nfa_of(count + 1, 1, &states, &states, &[&edges[..], &grown].concat())
    };
    let limits = Limits::new().timeout(std::time::Duration::from_secs(10));
    assert_eq!(loops(30_000).check_subset(&loops(30_001), &limits).unwrap(), None);
}

#[test]
fn a_witness_is_readable() {
    let limits = Limits::new();
    assert_eq!(nfa(".").check_subset(&nfa(r"\w"), &limits).unwrap().unwrap().to_string(), "!");

    let mut builder = NfaBuilder::new(&limits);
    let states = [(); 3].map(|()| builder.add_state().unwrap());
    let alphabet = Alphabet::new(["go on", "x"]).unwrap();
    for (pair, symbol) in states.windows(2).zip(alphabet.symbols()) {
        builder.add_edge(pair[0], symbol, pair[1]).unwrap();
    }
    builder.add_start(states[0]).unwrap();
    builder.add_final(states[2]).unwrap();
    let named = builder.build(alphabet).unwrap();
    let witness = named.check_subset(&nfa("x*"), &limits).unwrap().unwrap();
    assert_eq!(witness.to_string(), "go on x");
    assert_eq!(witness.word().letters().collect::<Vec<_>>(), ["go on", "x"]);
}

#[test]
fn classes_are_listed_in_character_order() {
    let limits = Limits::new();
    let words = |pattern, count| texts(nfa(pattern).words(&limits).unwrap().take(count));
    assert_eq!(words("[ace]x|[bd]y", 9), ["ax", "by", "cx", "dy", "ex"]);
    assert_eq!(words("[a-zA-Z]*", 3), ["", "A", "B"]);
    assert_eq!(words(r"[\x{D7FF}-\x{E000}]", 9), ["\u{D7FF}", "\u{E000}"]);
    assert_eq!(words("(a{100})*", 3)[2].len(), 200);
    let count = nfa("(?s).").count_words(&limits).unwrap().unwrap();
    assert_eq!(count.to_u128(), Some(0x11_0000 - 0x800));
}

#[test]
fn listing_ends_after_an_error() {
    let limits = Limits::new().max_memory(100_000);
    let mut words = nfa("a*").words_of_length(usize::MAX, &limits).unwrap();
    assert_eq!(words.next().unwrap().unwrap_err().limit(), Some(Limit::Memory));
    assert!(words.next().is_none());
}

#[test]
fn samples_are_uniform_over_words_and_not_paths() {
    let mut seen = BTreeMap::new();
    let samples = nfa("aa|aa|a[ab]|[b-d][xz]").sample_words(2, 0, &Limits::new()).unwrap();
    texts(samples.take(4000)).into_iter().for_each(|word| *seen.entry(word).or_insert(0) += 1);
    assert_eq!(seen.len(), 8);
    assert!(seen.values().all(|count| (420..580).contains(count)), "{seen:?}");
}

#[test]
fn samples_depend_only_on_the_language_and_the_seed() {
    // SplitMix64 from 0 begins E220…, 6E78…, 06C4…, F88B…, 1B39…, and a rank below 1,000 is the top
    // ten bits of one of these.
    for pattern in ["[0-9]*", "([02468]|[13579])+"] {
        let samples = nfa(pattern).sample_words(3, 0, &Limits::new()).unwrap();
        assert_eq!(texts(samples.take(5)), ["904", "441", "027", "994", "108"]);
    }
}

#[test]
fn regrouped_symbols_do_not_depend_on_the_spelling() {
    let limits = Limits::new();
    let minimal = |pattern| nfa(pattern).minimize(&limits).unwrap();
    let regrouped = |pattern| minimal(pattern).regroup_symbols(&limits).unwrap();
    assert_eq!(regrouped("[ac]b|[bd]*"), regrouped("(a|c)b|(b|d)*"));
    assert_eq!(regrouped("[^x]*x.*"), regrouped("([^xy]|y)*x([^a\n]|a)*"));
    assert_eq!(regrouped("(a|[^a])x").alphabet().len(), 2);

    let plain = nfa_of(3, 2, &[0], &[2], &[(0, Some(0), 1), (1, Some(1), 2)]).as_dfa().unwrap();
    assert_eq!(plain.regroup_symbols(&limits).unwrap(), plain);
    for pattern in ["[ab]c[de]fgh", r"\w\dx|\wyz"] {
        let listed = minimal(pattern).trim(&limits).unwrap().to_nfa(&limits).unwrap();
        let sparse = listed.as_dfa().unwrap().regroup_symbols(&limits).unwrap();
        assert_eq!(sparse, regrouped(pattern).trim(&limits).unwrap());
    }
}

#[test]
fn regrouping_keeps_apart_the_names_that_shared_a_column_with_a_class() {
    let limits = Limits::new();
    let mut edges = vec![(0, Some(0), 1), (0, Some(1), 2), (0, Some(3), 2), (0, None, 3)];
    edges.extend((0..4).flat_map(|symbol| [(1, Some(symbol), 1), (2, Some(symbol), 2)]));
    let alphabet = Alphabet::parse(&["[0-9A-Z]", "[_a-z\\x{100}-\\x{200}]", "no", "yes"]).unwrap();
    let nfa = relabelled(&nfa_of(4, 4, &[0], &[1, 2], &edges), alphabet);
    let dfa = nfa.minimize(&limits).unwrap().regroup_symbols(&limits).unwrap();
    let accepts = |name| dfa.accepts_symbols(dfa.alphabet().find(name));
    assert_eq!((dfa.alphabet().len(), accepts("no"), accepts("yes")), (3, false, true));
}
