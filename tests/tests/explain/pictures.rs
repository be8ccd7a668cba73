//! Diagrams, and names in every markup.

use automata_core::Limits;
use automata_io::{Document, DrawOptions, Markup, Method, Name, Picture};
use automata_tests::nfa_of;

use crate::{chain, draw, example, explain, regex};

const PICTURES: [Picture; 3] = [Picture::Svg, Picture::Dot, Picture::Tikz];

fn minimal(pattern: &str) -> Document {
    regex(pattern).minimize(&Limits::new()).unwrap().to_document(&Limits::new()).unwrap()
}

fn draw_all(document: &Document, picture: Picture) -> String {
    let (mut options, mut out) = (DrawOptions::default(), Vec::new());
    options.keep_dead = true;
    document.draw_with(picture, &options, &mut out, &Limits::new()).unwrap();
    String::from_utf8(out).unwrap()
}

fn drawn_states(svg: &str) -> usize {
    svg.matches("data-state=").count()
}

#[test]
fn a_dead_state_is_left_out_only_where_it_crowds() {
    let keywords = minimal("if|else|while|for|float|int");
    let count = keywords.nfa().state_count();
    assert_eq!(drawn_states(&draw(&keywords, Picture::Svg)), count - 1);
    assert_eq!(drawn_states(&draw_all(&keywords, Picture::Svg)), count);
    for picture in PICTURES {
        let caption = format!("Not drawn: the dead state 1 and the {} arrows into it.", count - 1);
        assert!(draw(&keywords, picture).contains(&caption));
        assert!(!draw_all(&keywords, picture).contains("Not drawn"));
        assert!(!draw(&minimal("abba"), picture).contains("Not drawn"));
    }
}

#[test]
fn the_remaining_symbols_are_other() {
    let dot = draw_all(&minimal("if|else|while|for|float|int"), Picture::Dot);
    assert!(dot.contains(r#"0 -> 1 [label="other", symbols="0 3 5-10"];"#), "{dot}");
    assert!(dot.contains(r#"1 -> 1 [label="any", symbols="0-11"];"#), "{dot}");
    assert!(
        dot.contains("“other” is the rest of the alphabet a, e, f, h, i, l, n, o, r, s, t, w.")
    );
    // Here the listed symbols are not all that remain: `z` leads nowhere from the start.
    let partial = minimal("[acegikm]z|b").trim(&Limits::new()).unwrap();
    assert!(draw(&partial, Picture::Dot).contains(r#"[label="a, c, e, g, i, k, m""#));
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
        (page(Markup::Latex), &[r"\name{$<$b$>$\&lt;}", r"\_", r"\%", r"$\alpha$"]),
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
