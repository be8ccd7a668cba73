//! Worked solutions and pictures, read back from what is written.

use automata_core::{Limit, Limits, Nfa, StateId, Symbol, classic};
use automata_io::{Document, ExplainOptions, Markup, Method, Name, Names, Picture, ReadOptions};
use automata_tests::{all_words, any_deterministic, any_nfa, nfa_of};
use proptest::prelude::*;

const METHODS: [Method; 3] = [Method::Table, Method::Partition, Method::Rows];

fn example(name: &str) -> Document {
    let path = format!("{}/../examples/{name}", env!("CARGO_MANIFEST_DIR"));
    Document::open(path, &ReadOptions::default(), &Limits::new()).unwrap()
}

fn unnamed(nfa: Nfa) -> Document {
    Document::new(nfa, Names::default())
}

/// A DFA of one word: `length` times `a`.
fn chain(length: u32) -> Document {
    let edges: Vec<_> = (0..length).map(|state| (state, Some(0), state + 1)).collect();
    unnamed(nfa_of(length + 1, 1, &[0], &[length], &edges))
}

fn explain(document: &Document, markup: Markup, method: Method) -> String {
    let (mut options, mut out) = (ExplainOptions::default(), Vec::new());
    (options.markup, options.method) = (markup, method);
    document.explain(&options, &mut out, &Limits::new()).unwrap();
    String::from_utf8(out).unwrap()
}

fn draw(document: &Document, picture: Picture) -> String {
    let mut out = Vec::new();
    document.draw(picture, &mut out, &Limits::new()).unwrap();
    String::from_utf8(out).unwrap()
}

/// The cells of the last table between `heading` and the next heading, without the header or styles.
fn table_under(markdown: &str, heading: &str) -> Vec<Vec<String>> {
    let section = markdown.split_once(heading).unwrap().1.split("\n##").next().unwrap();
    let table = section.split("\n\n").filter(|block| block.starts_with('|')).last().unwrap();
    let cell = |cell: &str| cell.replace("**", "").replace(['`', '\\', ' '], "");
    table.lines().skip(2).map(|row| row.trim_matches('|').split('|').map(cell).collect()).collect()
}

/// The same table on one line, without the cells that name its rows.
fn flat(markdown: &str, heading: &str) -> String {
    let rows = table_under(markdown, heading);
    rows.iter().map(|row| row[1..].concat()).collect::<Vec<_>>().join(" ")
}

#[test]
fn seven_states_are_marked_in_three_rounds() {
    let page = explain(&example("seven.tuple"), Markup::Markdown, Method::Table);
    assert_eq!(flat(&page, "Round 0"), "· 00 ··0 ··0· 00·00 ··0··0");
    assert_eq!(flat(&page, "Round 1"), "1 00 ·10 1·01 00·00 ·10·10");
    assert_eq!(flat(&page, "Round 2"), "1 00 210 1·01 00·00 210210");
    assert_eq!(flat(&page, "Round 3"), "a εε aaaε a≡εa εε≡εε aaaεbaaε");
    assert!(!page.contains("Round 4"));
    assert_eq!(flat(&page, "The groups"), "1 [2,5] [3,6] 4 7");
}

#[test]
fn seven_states_are_split_in_three_rounds() {
    let page = explain(&example("seven.tuple"), Markup::Markdown, Method::Partition);
    assert_eq!(flat(&page, "Round 0"), "{1,2,4,5,7} {3,6}");
    assert_eq!(flat(&page, "Round 1"), "{1,4,7} {2,5} {3,6}");
    assert_eq!(flat(&page, "Round 2"), "{1} {2,5} {3,6} {4} {7}");
    assert!(page.contains("none splits") && !page.contains("Round 4"));
}

#[test]
fn the_lab_recipe_owns_up_to_what_it_misses() {
    let page = explain(&example("lab.table"), Markup::Markdown, Method::Rows);
    assert!(page.contains("These rows are identical: {`Q3`, `Q5`}."), "{page}");
    assert!(page.contains("missed these equivalent states: {`Q0`, `Q1`}."), "{page}");
    assert!(!explain(&chain(3), Markup::Text, Method::Rows).contains("missed"));
}

#[test]
fn only_the_steps_that_are_needed_are_shown() {
    let steps = |document: &Document| {
        let page = explain(document, Markup::Markdown, Method::Table);
        let headings = page.lines().filter_map(|line| line.strip_prefix("## ")?.split_once(": "));
        let headings: Vec<_> = headings.map(|(_, heading)| heading).collect();
        headings[..headings.len() - 3].join("; ")
    };
    let nfa = |edge| unnamed(nfa_of(2, 1, &[0], &[1], &[(0, Some(0), 0), (0, edge, 1)]));
    assert_eq!(steps(&example("seven.tuple")), "The given DFA");
    assert_eq!(steps(&unnamed(nfa_of(2, 0, &[0], &[], &[]))), "The given DFA; Unreachable states");
    assert_eq!(steps(&chain(2)), "The given DFA; The missing transitions");
    assert_eq!(steps(&nfa(Some(0))), "The given NFA; The subset construction");
    assert_eq!(steps(&nfa(None)), "The given NFA; The ε-closures; The subset construction");
}

#[test]
fn a_regex_is_shown_and_gets_a_complete_dfa() {
    let regex = Document::from_regex_text("ab", &ReadOptions::default(), &Limits::new()).unwrap();
    let page = explain(&regex, Markup::Markdown, Method::Table);
    assert!(page.contains("Thompson's construction\n\nThe regular expression is `ab`."));
    assert_eq!(flat(&page, ": The minimal DFA"), "12 23 22 22");
}

#[test]
fn large_inputs_are_shortened_with_a_note() {
    for method in METHODS {
        let page = explain(&chain(20_000), Markup::Html, method);
        assert!(page.len() < 40_000 && page.contains("the first 64 of the 20001 states"));
        assert!(page.contains("too long to show") && page.contains("too large to read"));
    }
    let page = explain(&chain(100), Markup::Text, Method::Table);
    assert!(page.contains("Rounds 8 to 99 go the same way") && page.contains("Round 100\n"));
}

#[test]
fn a_large_diagram_is_left_to_graphviz() {
    for picture in [Picture::Svg, Picture::Tikz] {
        let error = chain(1000).draw(picture, &mut Vec::new(), &Limits::new()).unwrap_err();
        assert!(format!("{error:#}").contains("too large to read"), "{error}");
    }
    assert_eq!(draw(&chain(1000), Picture::Dot).matches("[label=\"a\"]").count(), 1000);
}

#[test]
fn limits_hold() {
    let (six, options) = (example("E6.txt"), ExplainOptions::default());
    let stopped = six.explain(&options, &mut Vec::new(), &Limits::new().max_states(30));
    assert_eq!(stopped.unwrap_err().limit(), Some(Limit::States));
    let stopped =
        six.draw(Picture::Svg, &mut Vec::new(), &Limits::new().timeout(Default::default()));
    assert_eq!(stopped.unwrap_err().limit(), Some(Limit::Time));
}

#[test]
fn names_stay_text() {
    let names = ["<b>&lt;", "\\N\"", "`|`*", "\u{1b}[2J\u{ffff}", "$_%中α"];
    let edges = [0, 1, 2, 3].map(|state| (state, Some(0), state + 1));
    let names = names.into_iter().map(|name| Name::Text(name.into())).collect();
    let document = Document::new(nfa_of(5, 1, &[0], &[4], &edges), names);
    let page = |markup| explain(&document, markup, Method::Table);
    for (text, wanted) in [
        (draw(&document, Picture::Svg), &[">&lt;b&gt;&amp;lt;<"][..]),
        (draw(&document, Picture::Dot), &[r#""<b>&amp;lt;""#, r#""\\N\"""#]),
        (draw(&document, Picture::Tikz), &[r"$<$b$>$\&lt;", r"\_", r"\%", "U+4E2D", r"$\alpha$"]),
        (page(Markup::Html), &["<code>&lt;b&gt;&amp;lt;</code>"]),
        (page(Markup::Markdown), &["<code>&#96;&#124;&#96;&#42;</code>", "`$_%中α`"]),
        (page(Markup::Text), &[r"\u{1b}[2J"]),
    ] {
        assert!(wanted.iter().all(|wanted| text.contains(wanted)), "{text}");
        assert!(!text.contains(['\u{1b}', '\u{ffff}']));
    }
    assert!(!page(Markup::Html).contains("<b>") && !page(Markup::Markdown).contains("<b>"));
}

#[test]
fn merged_states_share_a_colour_before_and_after() {
    let page = explain(&example("seven.tuple"), Markup::Html, Method::Table);
    let fills = |figure: &str| -> Vec<String> {
        let fills = figure.split("</svg>").next().unwrap().split("fill=\"hsl").skip(1);
        fills.map(|rest| rest.split('"').next().unwrap().to_owned()).collect()
    };
    let figures: Vec<_> = page.split("<svg").skip(1).map(fills).collect();
    let [_, before, after] = &figures[..] else { panic!("{figures:?}") };
    assert!(after.len() == 2 && after[0] != after[1]);
    assert_eq!(*before, [&after[..], after].concat());
}

/// Checks each word of the last triangle against all words, on a complete DFA.
fn replay(document: &Document) {
    let page = explain(document, Markup::Markdown, Method::Table);
    let Some((_, words)) = page.rsplit_once("### Round") else { return };
    let dfa = document.nfa().as_dfa().unwrap();
    let states: Vec<_> = classic::reachable_states(&dfa, &Limits::new()).unwrap().iter().collect();
    let accepts = |from: StateId, word: &[Symbol]| {
        word.iter().try_fold(from, |at, &a| dfa.target(at, a)).is_some_and(|end| dfa.is_final(end))
    };
    let candidates = all_words(dfa.alphabet().len(), states.len());
    for (row, &q) in table_under(words, "\n").iter().zip(&states[1..]) {
        for (cell, &p) in row[1..].iter().zip(states.iter().take_while(|&&p| p < q)) {
            let shown = cell.chars().filter(|&c| c != 'ε').map(|c| dfa.alphabet().find_char(c));
            let shortest = candidates.iter().find(|word| accepts(p, word) != accepts(q, word));
            assert_eq!(shown.collect::<Option<Vec<_>>>().as_ref(), shortest, "{p} and {q}");
        }
    }
}

#[test]
fn the_words_of_seven_states_tell_them_apart() {
    replay(&example("seven.tuple"));
}

proptest! {
    #![proptest_config(automata_seeds::config(100))]

    #[test]
    fn every_word_is_the_first_that_tells_its_pair_apart(nfa in any_deterministic(6)) {
        replay(&unnamed(nfa));
    }

    #[test]
    fn the_result_is_that_of_minimize(nfa in prop_oneof![any_nfa(5, true), any_deterministic(7)]) {
        let document = unnamed(nfa);
        let minimal = document.minimize(&Limits::new()).unwrap();
        let (dfa, name) = (minimal.dfa(), |state| minimal.names().get(state).to_string());
        let row = |state| {
            let start = if state == dfa.start() { "→" } else { "" };
            let marks = start.to_owned() + if dfa.is_final(state) { "*" } else { "" };
            let targets = dfa.alphabet().symbols().map(|a| dfa.target(state, a).map_or("-".into(), name));
            [marks + &name(state)].into_iter().chain(targets).collect::<Vec<_>>()
        };
        for method in METHODS {
            let shown = table_under(&explain(&document, Markup::Markdown, method), ": The minimal DFA");
            prop_assert_eq!(shown, dfa.states().map(row).collect::<Vec<_>>());
        }
    }

    #[test]
    fn the_recipe_merges_identical_rows_until_there_are_none(nfa in any_deterministic(8)) {
        let limits = Limits::new();
        for dfa in [nfa.as_dfa().unwrap(), nfa.as_dfa().unwrap().complete(&limits).unwrap()] {
            let mut merged: Vec<_> = dfa.states().collect();
            let rounds = classic::identical_row_rounds(&dfa, &limits).unwrap();
            for round in 0..=rounds.len() {
                let row = |state| {
                    let edges = dfa.edges(state).map(|(a, to)| (a, merged[to.index()]));
                    (dfa.is_final(state), edges.collect::<Vec<_>>())
                };
                let next = |state| rounds.get(round).map_or(merged[StateId::index(state)], |r| r.block_of(state).unwrap());
                for (p, q) in dfa.states().flat_map(|p| dfa.states().map(move |q| (p, q))) {
                    prop_assert_eq!(row(p) == row(q), next(p) == next(q));
                }
                merged = dfa.states().map(next).collect();
            }
        }
    }
}
