//! Worked solutions and pictures, read back from what is written.

mod elimination;
mod minimal;
mod pictures;
mod traces;

use automata_core::{Limits, Nfa};
use automata_io::{Document, ExplainOptions, Markup, Method, Names, Picture, ReadOptions};
use automata_tests::nfa_of;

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
    explain_by(&[document], |options| (options.markup, options.method) = (markup, method))
}

/// The page for one input or two, in Markdown unless `choose` says otherwise.
fn explain_by(inputs: &[&Document], choose: impl FnOnce(&mut ExplainOptions)) -> String {
    let (mut options, mut out) = (ExplainOptions::default(), Vec::new());
    options.markup = Markup::Markdown;
    choose(&mut options);
    match inputs {
        [first, second] => {
            first.explain_product(second, &options, &mut out, &Limits::new()).unwrap()
        }
        _ => inputs[0].explain(&options, &mut out, &Limits::new()).unwrap(),
    }
    String::from_utf8(out).unwrap()
}

fn regex(pattern: &str) -> Document {
    Document::from_regex_text(pattern, &ReadOptions::default(), &Limits::new()).unwrap()
}

/// What a page opens with, without styles.
fn answer(markdown: &str) -> String {
    let line = markdown.lines().nth(2).unwrap().strip_prefix("**Answer.** ").unwrap();
    line.replace("**", "").replace('`', "")
}

fn draw(document: &Document, picture: Picture) -> String {
    let mut out = Vec::new();
    document.draw(picture, &mut out, &Limits::new()).unwrap();
    String::from_utf8(out).unwrap()
}

/// The cells of each table between `heading` and the next heading, without the header or styles.
fn tables_under(markdown: &str, heading: &str) -> Vec<Vec<Vec<String>>> {
    let section = markdown.split_once(heading).unwrap().1.split("\n##").next().unwrap();
    let cell = |cell: &str| cell.replace("**", "").replace(['`', '\\', ' '], "");
    let row = |row: &str| row.trim_matches('|').split('|').map(cell).collect();
    let tables = section.split("\n\n").filter(|block| block.starts_with('|'));
    tables.map(|table| table.lines().skip(2).map(row).collect()).collect()
}

/// The last of those tables.
fn table_under(markdown: &str, heading: &str) -> Vec<Vec<String>> {
    tables_under(markdown, heading).pop().unwrap()
}

/// The same table on one line, without the cells that name its rows.
fn flat(markdown: &str, heading: &str) -> String {
    let rows = table_under(markdown, heading);
    rows.iter().map(|row| row[1..].concat()).collect::<Vec<_>>().join(" ")
}
