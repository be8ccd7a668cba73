//! A lexer against trying every rule on every prefix.

use std::collections::HashSet;
use std::ops::Range;

use automata_core::{Dfa, Lexer, Limits, Regex};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::{any_pattern, minimal};

/// The rule and place of each token; no rule for an error.
type Found = Vec<(Option<usize>, Range<usize>)>;

fn lexer(patterns: &[impl AsRef<str>]) -> Lexer {
    let rules: Vec<_> = patterns.iter().map(|text| Regex::parse(text.as_ref()).unwrap()).collect();
    Lexer::new(&rules, &Limits::new()).unwrap()
}

fn tokens(lexer: &Lexer, text: &[u8]) -> Found {
    let found = lexer.tokens(text).map(|token| match token {
        Ok(token) => (Some(token.rule()), token.span()),
        Err(error) => (None, error.span().unwrap()),
    });
    found.collect()
}

fn plain_tokens(rules: &[Dfa], text: &str) -> Found {
    let (mut found, mut start) = (Found::new(), 0);
    while let Some(first) = text[start..].chars().next() {
        let mut best = (None, start..start + first.len_utf8());
        let mut states: Vec<_> = rules.iter().map(|dfa| Some(dfa.start())).collect();
        for (offset, c) in text[start..].char_indices() {
            for (state, dfa) in states.iter_mut().zip(rules) {
                *state = state.and_then(|state| dfa.target(state, dfa.alphabet().find_char(c)?));
            }
            let accepts = |&rule: &usize| states[rule].is_some_and(|end| rules[rule].is_final(end));
            if let Some(rule) = (0..rules.len()).find(accepts) {
                best = (Some(rule), start..start + offset + c.len_utf8());
            }
        }
        start = best.1.end;
        found.push(best);
    }
    found
}

/// The number of states that Moore's rounds tell apart, starting from their rules.
fn distinct_states(lexer: &Lexer) -> usize {
    let dfa = lexer.dfa();
    let mut blocks: Vec<_> = dfa.states().map(|state| lexer.rule(state)).collect();
    for _ in dfa.states() {
        let signature = |state| {
            let edges = dfa.edges(state).map(|(symbol, to)| (symbol, blocks[to.index()]));
            (blocks[state.index()], edges.collect::<Vec<_>>())
        };
        let signatures: Vec<_> = dfa.states().map(signature).collect();
        blocks = signatures.iter().map(|own| signatures.iter().position(|s| s == own)).collect();
    }
    HashSet::<_>::from_iter(blocks).len()
}

proptest! {
    #![proptest_config(automata_seeds::config(150))]

    #[test]
    fn the_longest_match_of_the_first_rule_wins(
        patterns in vec(any_pattern(&["a", "b", "é", "[ab]", "[aé]*b"]), 0..5),
        texts in vec("[abéc]{0,12}", 8),
    ) {
        let (lexer, limits) = (lexer(&patterns), &Limits::new());
        let rules: Vec<_> = patterns.iter().map(|pattern| minimal(pattern)).collect();
        for text in texts {
            prop_assert_eq!(tokens(&lexer, text.as_bytes()), plain_tokens(&rules, &text));
        }
        prop_assert_eq!(distinct_states(&lexer), lexer.dfa().state_count());

        let mut taken = minimal("");
        for (rule, dfa) in rules.iter().enumerate() {
            let is_shadowed = dfa.check_subset(&taken, limits)?.is_none();
            prop_assert_eq!(lexer.shadowed_rules().contains(&rule), is_shadowed);
            taken = taken.union(dfa, limits)?;
        }
    }
}

proptest! {
    #![proptest_config(automata_seeds::config(25))]

    #[test]
    fn searches_that_read_far_ahead_lose_no_token(text in "([aé]{70,140}[bcd]?){1,2}") {
        let patterns = ["a", "([aé]{3})*b", "é[aé]*c"];
        let expected = plain_tokens(&patterns.map(minimal), &text);
        prop_assert_eq!(tokens(&lexer(&patterns), text.as_bytes()), expected);
    }
}

/// In quadratic time this would take five billion steps.
#[test]
fn reading_ahead_in_vain_takes_linear_time() {
    let text = "a".repeat(100_000);
    assert_eq!(lexer(&["a", "a*b"]).tokens(&text).flatten().count(), text.len());
}

#[test]
fn rules_that_overlap_do_not_multiply() {
    let patterns: Vec<_> = ('a'..='z').map(|c| format!(".*{c}.*")).collect();
    assert_eq!(lexer(&patterns).dfa().state_count(), 27);
}

#[test]
fn an_error_names_its_place_and_the_tokens_go_on() {
    let lexer = lexer(&["a+"]);
    let expected = [(Some(0), 0..1), (None, 1..3), (None, 3..4), (Some(0), 4..5)];
    assert_eq!(tokens(&lexer, b"a\xC3\xA9\xFFa"), expected);
    let error = lexer.tokens("a\n").last().unwrap().unwrap_err();
    assert_eq!(error.to_string(), r#"no token begins with "\n" at byte 1"#);
}
