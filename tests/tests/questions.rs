//! Questions whose plain answer would be out of reach. A small memory limit stands in for a clock:
//! a search that lost its way would reach it.

use automata_core::{Language, Limit, Limits, Nfa, Question, Regex, Side};

fn limits() -> Limits {
    Limits::new().max_memory(32 << 20)
}

fn regexes<T: AsRef<str>>(patterns: impl IntoIterator<Item = T>) -> Vec<Regex> {
    patterns.into_iter().map(|pattern| Regex::parse(pattern.as_ref()).unwrap()).collect()
}

fn nfas(regexes: &[Regex]) -> Vec<Nfa> {
    regexes.iter().map(|regex| regex.to_nfa(&limits()).unwrap()).collect()
}

/// The common word, which all are checked to accept.
fn common_word<'a, T>(languages: &'a [T], regexes: &[Regex]) -> Option<String>
where
    &'a T: Into<Language<'a>>,
{
    let word = Question::overlap(languages).witness(&limits()).unwrap()?.to_string();
    assert!(regexes.iter().all(|regex| regex.accepts(&word, &limits()).unwrap()), "{word}");
    Some(word)
}

fn overlaps(patterns: &[&str]) -> bool {
    let regexes = regexes(patterns);
    common_word(&regexes, &regexes).is_some()
}

fn is_subset(first: &str, second: &str) -> bool {
    let pair = regexes([first, second]);
    Question::subset(&pair[0], &pair[1]).holds(&limits()).unwrap()
}

#[test]
fn minimisation_settles_what_antichains_cannot() {
    let universal = "[ab]*(a[ab]{14}b|b[ab]{14}a)[ab]*|[ab]{0,15}|[ab]*(a[ab]{14}a|b[ab]{14}b)";
    let pair = regexes([universal, "[ab]*"]);
    assert!(Question::equiv(&pair[0], &pair[1]).holds(&limits()).unwrap());
    assert!(nfas(&pair)[0].is_universal(&limits()).unwrap());
}

#[test]
fn many_substrings_overlap_even_where_they_begin_alike() {
    let substrings = regexes(('b'..='z').map(|c| format!(".*a{c}.*")));
    assert_eq!(common_word(&substrings, &substrings).unwrap().len(), 50);
    assert!(common_word(&nfas(&substrings), &substrings).is_some());
}

#[test]
fn an_overlap_that_is_hard_from_the_left_is_found_from_the_right() {
    let marked = |(mark, period)| format!(".+{mark}0(.{{{period}}})+");
    let periodic = regexes("abcdefgh".chars().zip([11, 13, 17, 19, 23, 29, 31, 37]).map(marked));
    assert!(common_word(&nfas(&periodic), &periodic).is_some());

    let endings =
        regexes((0..10).map(|n| format!(".*a.{{{}}}[^{n}]&", 20 + n)).chain([".*[0-9]&".into()]));
    assert_eq!(common_word(&endings, &endings), None);
}

#[test]
fn counters_are_not_counted_down() {
    assert!(overlaps(&["[a-z]+@[a-z]+", "(?s).{0,2147483647}"]));
    assert!(!overlaps(&["[a-z]+@[a-z]+", "[a-z]{0,2147483647}"]));
    assert!(!overlaps(&["([a-z]+,?){1,2000000000}", ".*;.*", ".{0,1000000000}"]));
    assert!(!overlaps(&["a{2000000000}", "a{0,1999999999}"]));

    assert!(is_subset("[a-z]{1,100}", "(?s).{0,2147483647}"));
    assert!(is_subset("[a-z]{0,2000000000}", "(?s).{0,2147483647}"));
    assert!(is_subset("(ab){0,2000000000}", "(a|b)*"));
    assert!(!is_subset("[a-z]+", "(?s).{0,2147483647}"));
    assert!(!is_subset("[a-z]{0,2147483647}", "[a-y]{0,2147483647}"));
}

#[test]
fn a_witness_that_cannot_fit_is_a_limit() {
    let all = regexes(["a*", "a{0,2000000}", "a{0,2000000000}"]);
    let error = Question::subset(&all[0], &all[1]).witness(&Limits::new().max_memory(1 << 20));
    assert_eq!(error.unwrap_err().limit(), Some(Limit::Memory));

    let automaton = &nfas(&all[..1])[0];
    for first in [Language::from(&all[0]), Language::from(automaton)] {
        let error = Question::subset(first, &all[2]).witness(&limits()).unwrap_err();
        assert_eq!(error.limit(), Some(Limit::Capacity));
        assert!(error.to_string().contains("the answer is no"), "{error}");
    }
}

#[test]
fn a_large_count_that_does_not_matter_is_not_counted_through() {
    assert!(!overlaps(&["[a-z]{1000000000}", ".*0.*"]));
    assert!(!overlaps(&["(aa){1000000000}", "a(aa)*"]));
    assert!(is_subset("[a-z]{1000000000}-[0-9]{500000000,}", r"\w+-\d+"));
    assert!(!is_subset("a{1000000000}|bc", "a*"));
}

#[test]
fn large_counts_on_both_sides_are_compared_as_numbers() {
    assert!(is_subset("(ab){1,1000000000}", "(a[bc]){0,2000000000}"));
    assert!(is_subset(
        "[a-z]{1,999999999}@[a-z]{1,999999999}",
        "[^@]{1,2000000000}@.{1,2000000000}"
    ));
    assert!(is_subset("[a-z]{1,999999999}@[a-z]{1,999999999}", r"(.|\n){0,2147483647}"));
    let pair = regexes(["[a-z]{0,2147483647}", "([a-m]|[n-z]){0,2147483647}"]);
    assert_eq!(Question::equiv(&pair[0], &pair[1]).witness(&limits()).unwrap(), None);
}

#[test]
fn two_that_clash_are_found_among_many() {
    let substrings = ('b'..='z').map(|c| format!(".*a{c}.*"));
    let all = regexes(substrings.chain(["(?!.*am).*".into()]));
    assert_eq!(common_word(&all, &all), None);
}

#[test]
fn the_edge_cases_have_their_answers() {
    let witness = |question: Question<'_>| question.witness(&limits()).unwrap();
    assert_eq!(witness(Question::overlap(&[] as &[Regex])).unwrap().to_string(), "");
    let one = regexes(["b+|aaa"]);
    assert_eq!(witness(Question::overlap(&one).shortest()).unwrap().to_string(), "b");
    let missing = witness(Question::universal(&regexes(["a*b*"])[0])).unwrap();
    assert_eq!((missing.word().as_str(), missing.accepted_by()), ("ba", Side::First));
}
