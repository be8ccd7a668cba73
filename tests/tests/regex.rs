//! Regular expressions: parsing, expansion, printing and state elimination.

use std::time::{Duration, Instant};

use automata_core::{
    Alphabet, CharSet, Limit, Limits, Nfa, NfaBuilder, Regex, StateId, Symbol, Syntax,
};
use automata_tests::{all_words, any_deterministic, any_nfa, nfa_of};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

fn nfa(pattern: &str) -> Nfa {
    Regex::parse(pattern).unwrap().to_nfa(&Limits::new()).unwrap()
}

fn textbook_nfa(pattern: &str) -> Nfa {
    Regex::parse_textbook(pattern).unwrap().to_nfa(&Limits::new()).unwrap()
}

fn same(a: &Nfa, b: &Nfa) -> bool {
    a.compare(b, &Limits::new()).unwrap().is_none()
}

/// Items of a list that blanks separate.
fn items(list: &str) -> Vec<String> {
    list.split_whitespace().map(String::from).collect()
}

fn any_pattern(leaves: &str) -> impl Strategy<Value = String> + use<> {
    select(items(leaves)).prop_recursive(4, 14, 3, |inner| {
        let times = select(items("* + ? *? {0} {1} {2} {0,2} {1,3} {2,3} {2,} {0,}"));
        let list = vec(inner.clone(), 2..4);
        prop_oneof![
            list.clone().prop_map(|parts| parts.concat()),
            list.prop_map(|parts| format!("({})", parts.join("|"))),
            (inner, times).prop_map(|(operand, times)| format!("(?:{operand}){times}")),
        ]
    })
}

/// Bracketed classes with nesting, negation and set operations.
fn any_class() -> impl Strategy<Value = String> {
    let leaves = r"a k S ſ é a-m K-Z À-ÿ \d \s [:upper:] [:^alpha:] \p{Greek}";
    let body = select(items(leaves)).prop_recursive(3, 8, 2, |inner| {
        let operator = select(vec!["", "", "&&", "--", "~~"]);
        prop_oneof![
            (inner.clone(), operator, inner.clone()).prop_map(|(a, op, b)| format!("{a}{op}{b}")),
            (select(vec!["", "^"]), inner).prop_map(|(not, body)| format!("[{not}{body}]")),
        ]
    });
    (select(items("[ [^ (?i)[ (?i)[^")), body).prop_map(|(open, body)| format!("{open}{body}]"))
}

const SMALL_LEAVES: &str = "a b a b c [ab] [bc] () [a&&b]";
const RICH_LEAVES: &str =
    r"a b é \n 1 . (?s:.) [^a] [a-é] [0-9] \s (?i:A) (?i) (?-u:\w) [[:alpha:]--b] (|a)";
const AWKWARD_CHARS: &str = "-][\\^$.|?*+(){}#&~: \n\0ελ∅∪a\u{301}\u{D7FF}\u{E000}";

/// Both spellings of the expression for `automaton` read back as its language.
fn check_elimination(automaton: &Nfa) -> Result<(), TestCaseError> {
    let limits = Limits::new();
    let regex = automaton.to_regex(&limits).unwrap();
    prop_assert!(same(automaton, &nfa(&regex.to_string())), "{regex}");
    prop_assert!(same(automaton, &textbook_nfa(&regex.to_textbook(&limits).unwrap())), "{regex}");
    Ok(())
}

proptest! {
    #![proptest_config(automata_seeds::config(150))]

    #[test]
    fn patterns_match_what_the_regex_crate_matches(pattern in any_pattern(RICH_LEAVES)) {
        let theirs = regex::Regex::new(&format!("^(?:{pattern})$")).unwrap();
        let (ours, thompson) = (Regex::parse(&pattern).unwrap(), nfa(&pattern));
        let dfa = ours.minimize(&Limits::new()).unwrap();
        let chars = ['a', 'b', 'A', 'é', '\n', '1'];
        for word in all_words(chars.len(), 3) {
            let word: String = word.iter().map(|symbol| chars[symbol.index()]).collect();
            prop_assert_eq!(dfa.accepts(&word), theirs.is_match(&word), "{:?}", word);
        }
        prop_assert_eq!(thompson.minimize(&Limits::new()).unwrap(), dfa);
        prop_assert!(same(&thompson, &nfa(&ours.to_string())), "{ours}");
    }

    #[test]
    fn classes_hold_what_those_of_the_regex_crate_hold(class in any_class()) {
        let (ours, theirs) = (nfa(&class), regex::Regex::new(&class).unwrap());
        for c in "aAkK\u{212A}sSſzZéÉÿŸµμΜ1 -\u{10FFFF}".chars().map(String::from) {
            prop_assert_eq!(ours.accepts(&c), theirs.is_match(&c), "{}", c);
        }
    }

    #[test]
    fn patterns_survive_every_conversion(pattern in any_pattern(SMALL_LEAVES)) {
        let (limits, regex) = (Limits::new(), Regex::parse(&pattern).unwrap());
        prop_assert!(same(&nfa(&pattern), &textbook_nfa(&regex.to_textbook(&limits).unwrap())));
        check_elimination(&regex.minimize(&limits).unwrap().to_nfa(&limits).unwrap())?;
        check_elimination(&nfa(&pattern))?;

        // A dead alternative makes the pattern too large for the direct construction.
        let large = Regex::parse(&format!("{pattern}|[a&&b]{{256}}")).unwrap();
        prop_assert_eq!(large.minimize(&limits).unwrap(), regex.minimize(&limits).unwrap());
    }

    #[test]
    fn state_elimination_keeps_the_language(a in any_nfa(5, true), b in any_deterministic(5)) {
        check_elimination(&a)?;
        check_elimination(&b)?;
    }

    #[test]
    fn awkward_characters_read_back(
        words in vec(vec(select(AWKWARD_CHARS.chars().collect::<Vec<_>>()), 1..3), 1..6),
    ) {
        let escape = |word: &Vec<char>| regex::escape(&String::from_iter(word));
        check_elimination(&nfa(&words.iter().map(escape).collect::<Vec<_>>().join("|")))?;
    }
}

/// The direct construction keeps its positions and its states in one, two or four 64-bit words.
#[test]
fn patterns_of_every_small_size_minimise_as_their_nfa_does() {
    let (rng, limits) = (&mut automata_seeds::rng(6), Limits::new());
    let parts = items("a a b b c d e [ab] [c-e]+ d? (ab|c) e* a{2,4} (b|cd){3} |");
    for _ in 0..automata_seeds::cases(100) {
        let pattern: String = (0..rng.u8(1..150)).map(|_| &**rng.choice(&parts).unwrap()).collect();
        let direct = Regex::parse(&pattern).unwrap().minimize(&limits).unwrap();
        assert_eq!(direct, nfa(&pattern).minimize(&limits).unwrap(), "{pattern}");
    }
}

#[test]
fn thompson_numbers_states_as_the_dragon_book_does() {
    let (a, b) = (Some(0), Some(1));
    let epsilons = [(0, 1), (0, 7), (1, 2), (1, 4), (3, 6), (5, 6), (6, 1), (6, 7)];
    let mut edges = vec![(2, a, 3), (4, b, 5), (7, a, 8), (8, b, 9), (9, b, 10)];
    edges.extend(epsilons.map(|(from, to)| (from, None, to)));
    assert_eq!(textbook_nfa("(a+b)*abb"), nfa_of(11, 2, &[0], &[10], &edges));
    assert_eq!(nfa("(a|b)*abb"), textbook_nfa("(a ∪ b)* a b b"));
}

#[test]
fn errors_point_at_the_place() {
    let standard = [
        ("ab[", "["),
        ("a(b", "("),
        ("a{3,2}", "{3,2}"),
        (r"(a)\1", r"\1"),
        ("a(?=b", "("),
        (r"(?<!é)\8", r"\8"),
        (r"\p{Nope}{0}", r"\p{Nope}"),
        (r"(?-u:\xFF)", r"\xFF"),
    ];
    for (pattern, place) in standard {
        assert_eq!(&pattern[Regex::parse(pattern).unwrap_err().span().unwrap()], place);
    }
    let textbook =
        [("(a+b", 0..1), ("é)", 2..3), ("a+*", 2..3), ("a+", 1..2), ("(∪a)", 1..4), ("a\\", 1..2)];
    for (pattern, span) in textbook {
        assert_eq!(Regex::parse_textbook(pattern).unwrap_err().span(), Some(span), "{pattern}");
    }
}

#[test]
fn anchors_at_the_ends_and_flags_change_nothing_else() {
    for pattern in ["^a|^b$", r"\A(a|b)\z", "(?m)^^(a$|b)", "(^a)|b($)?", "(?x) a | b # c"] {
        assert!(same(&nfa(pattern), &nfa("a|b")), "{pattern}");
    }
}

#[test]
fn the_empty_word_is_not_the_empty_language() {
    for pattern in ["", "$", "ε", "λ", "()", "∅*"] {
        assert!(same(&textbook_nfa(pattern), &nfa("")), "{pattern}");
    }
    assert!(textbook_nfa("a∅").is_empty(&Limits::new()).unwrap());
}

#[test]
fn the_alphabet_has_one_symbol_for_each_class() {
    assert_eq!(nfa("[a-z]+x0{0}").alphabet(), &Alphabet::parse(&["[a-wyz]", "x"]).unwrap());
    assert_eq!(nfa(r"\w{1,200}").alphabet().len(), 1);

    let (limits, alphabet) = (Limits::new(), Alphabet::new(['x', 'y']).unwrap());
    let over = |pattern| Regex::parse(pattern).unwrap().to_nfa_over(&alphabet, &limits);
    assert!(same(&over(".[^x]").unwrap(), &nfa("[xy]y")));
    assert!(over("xz").unwrap_err().to_string().contains("`z`"));
}

#[test]
fn printing_uses_the_fewest_parentheses() {
    let cases = [
        ("((a)(b))|((c))", "ab|c", "ab+c"),
        ("(a|(b|c))(d*)", "(a|b|c)d*", "(a+b+c)d*"),
        ("(ab)?|[xy]", "(ab)?|[xy]", "ab+$+x+y"),
        ("(a+)?", "(a+)?", "aa*+$"),
        ("(a{2})+", "(a{2})+", "aa(aa)*"),
        ("a{2,3}", "a{2,3}", "aa(a+$)"),
        (r"\+\$ ", r"\+\$[ ]", r"\+\$\ "),
    ];
    for (pattern, standard, textbook) in cases {
        let regex = Regex::parse(pattern).unwrap();
        assert_eq!(regex.to_string(), standard);
        assert_eq!(regex.to_textbook(&Limits::new()).unwrap(), textbook);
    }
}

#[test]
fn simple_expressions_come_back_as_they_were() {
    let patterns = r"a* ab [ab]* (ab)+ a*b* [ab]*abb [ab]*a[ab]{6} colou?r () . [^\s\S] [\s\S]*
        \d+(\.\d+)? \w{1,20}@\w+ [\w\-.]+ [^\s@] [^\W\d]\w*";
    let limits = Limits::new();
    for pattern in items(patterns) {
        let dfa = Regex::parse(&pattern).unwrap().minimize(&limits).unwrap();
        assert_eq!(dfa.to_nfa(&limits).unwrap().to_regex(&limits).unwrap().to_string(), pattern);
    }
}

#[test]
fn named_symbols_and_huge_classes_cannot_be_spelled() {
    let limits = Limits::new();
    let mut builder = NfaBuilder::new(&limits);
    let state = builder.add_state().unwrap();
    builder.add_start(state).unwrap();
    builder.add_final(state).unwrap();
    builder.add_edge(state, Symbol::new(0), state).unwrap();
    let named = builder.build(Alphabet::new(["push"]).unwrap()).unwrap();
    assert!(named.to_regex(&limits).unwrap_err().to_string().contains("`push`"));
    let error = Regex::parse(".").unwrap().to_textbook(&limits).unwrap_err();
    assert!(error.to_string().contains("standard syntax"));
}

#[test]
fn blow_ups_are_refused_by_their_size() {
    let limits = Limits::new().max_memory(50 << 20);
    for bomb in ["((a{1000}){1000}){1000}", "((a?){4000000000}b){4000000000}", "(a||b){99999999}"] {
        let regex = Regex::parse(bomb).unwrap();
        assert_eq!(regex.to_nfa(&limits).unwrap_err().limit(), Some(Limit::Memory));
        assert_eq!(regex.minimize(&limits).unwrap_err().limit(), Some(Limit::Memory));
        assert_eq!(regex.to_textbook(&limits).unwrap_err().limit(), Some(Limit::Memory));
    }
    let row = |p| [(p, Some(0), (p + 1) % 301), (p, Some(1), (7 * p + 3) % 301)];
    let tangle = nfa_of(301, 2, &[0], &[0, 5, 77], &(0..301).flat_map(row).collect::<Vec<_>>());
    let error = tangle.to_regex(&Limits::new().max_memory(4 << 20)).unwrap_err();
    assert_eq!(error.limit(), Some(Limit::Memory));
}

#[test]
fn parsing_keeps_to_the_limits() {
    let small = Limits::new().max_memory(1 << 20);
    let late = Limits::new().timeout(Duration::ZERO);
    for syntax in [Syntax::Standard, Syntax::Textbook] {
        let limit = |limits| Regex::parse_with(&"ab".repeat(20_000), syntax, limits).err()?.limit();
        assert_eq!((limit(&small), limit(&late)), (Some(Limit::Memory), Some(Limit::Time)));
    }
    let classes: String = ('\u{2200}'..'\u{22FF}').map(|c| format!(r"[\w{c}]")).collect();
    let error = Regex::parse_with(&classes, Syntax::Standard, &small).unwrap_err();
    assert_eq!(error.limit(), Some(Limit::Memory));
}

#[test]
fn one_class_keeps_to_the_limits() {
    let limit =
        |class: &str, limits| Regex::parse_with(class, Syntax::Standard, limits).err()?.limit();
    let (small, began) = (Limits::new().max_memory(1 << 20), Instant::now());
    assert_eq!(limit(&(r"[\w".repeat(300) + &"]".repeat(300)), &small), Some(Limit::Memory));
    assert_eq!(limit(&format!("[{}]", r"\w".repeat(300)), &small), None);

    // Folding all these would take minutes.
    let brief = Limits::new().timeout(Duration::from_millis(50));
    assert_eq!(limit(&format!("(?i)[{}]", r"\p{Any}".repeat(5000)), &brief), Some(Limit::Time));
    assert!(began.elapsed() < Duration::from_secs(20));
}

#[test]
fn the_waiting_copies_of_a_repetition_count_as_memory() {
    let bounds: Vec<usize> = (0..4 << 20).step_by(4096).collect();
    let peak = |pattern| {
        let regex = Regex::parse(pattern).unwrap();
        let fails = |&bytes: &usize| regex.to_nfa(&Limits::new().max_memory(bytes)).is_err();
        bounds[bounds.partition_point(fails)]
    };
    // Both have 10,001 states. The first has 16 more bytes of ε-edges for each, and a waiting task.
    assert!(peak("a{0,10000}") > peak("(a?b){5000}") + (16 + 12) * 10_000);
}

#[test]
fn a_text_that_no_machine_holds_is_an_error_under_any_limit() {
    let bomb = Regex::parse("((a{4000000000}){4000000000})").unwrap();
    let error = bomb.to_textbook(&Limits::new().max_memory(usize::MAX)).unwrap_err();
    assert_eq!(error.limit(), Some(Limit::Memory));
}

#[test]
fn the_state_limit_is_checked_against_the_exact_size() {
    let regex = Regex::parse("(a|bc*){2,4}(d+|e?){3,}").unwrap();
    let states = regex.to_nfa(&Limits::new()).unwrap().state_count();
    assert!(regex.to_nfa(&Limits::new().max_states(states)).is_ok());
    let error = regex.to_nfa(&Limits::new().max_states(states - 1)).unwrap_err();
    assert_eq!(error.limit(), Some(Limit::States));
}

#[test]
fn counted_repetition_keeps_closures_small() {
    for pattern in ["a{0,500}", "(a?){500}"] {
        assert_eq!(nfa(pattern).epsilon_closure([StateId::new(0)]).len(), 2);
    }
}

#[test]
fn depth_and_length_do_not_overflow_the_stack() {
    let (limits, depth) = (Limits::new(), 20_000);
    let nested = "(a".repeat(depth) + &")*".repeat(depth);
    for regex in [Regex::parse(&nested).unwrap(), Regex::parse_textbook(&nested).unwrap()] {
        assert_eq!(regex.to_nfa(&limits).unwrap().state_count(), 3 * depth + 1);
        assert_eq!(regex.to_string().len(), nested.len() - 2);
    }
    let word: String = (0..5_000u32).map(|n| ['a', 'b'][n.count_ones() as usize % 2]).collect();
    assert_eq!(nfa(&word).to_regex(&limits).unwrap().to_textbook(&limits).unwrap(), word);
}

#[test]
fn negation_passes_over_the_surrogates() {
    let class = nfa(r"[^\x{D7FF}\x{E000}]");
    assert!(class.accepts("\u{D7FE}") && !class.accepts("\u{D7FF}") && !class.accepts("\u{E000}"));
}

#[test]
fn classes_read_back() {
    let sets = [vec!['\0'..='\u{D7FF}'], vec!['\u{E000}'..=char::MAX], vec![':'..=':', 'a'..='a']];
    for set in sets.map(CharSet::new) {
        let back = nfa(&Regex::parse(&set.to_string()).unwrap().to_string());
        assert_eq!(back.alphabet().labels()[0].chars(), Some(&set));
    }
}
