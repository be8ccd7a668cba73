//! Files and pipes give what their bytes give, within the limits.

use std::fmt::Write;

use automata_core::{Limit, Limits};
use automata_io::{Document, ReadOptions};

use crate::{read, state_names, try_read};

/// An `int` file of several hundred kilobytes.
fn large_int() -> String {
    const STATES: usize = 12_000;
    let mut text = format!("{STATES} 2\n0 -1\n");
    (0..STATES).step_by(3).for_each(|state| write!(text, "{state} ").unwrap());
    text.push_str("-1\n");
    for cell in 0..2 * STATES {
        writeln!(text, "{} {} {}", cell / 2, cell % 2, cell * 7919 % STATES).unwrap();
    }
    text + "-1\n"
}

fn open(name: &str, text: &str, limits: &Limits) -> automata_io::Result<Document> {
    let path = format!("{}/{name}", env!("CARGO_TARGET_TMPDIR"));
    std::fs::write(&path, text).unwrap();
    Document::open(path, &ReadOptions::default(), limits)
}

#[test]
fn a_large_file_reads_as_its_bytes_do() {
    let plain = large_int();
    let late = |inserted: &str| plain.replace("\n11000 0 ", &format!("\n{inserted}\n11000 0 "));
    let texts = [
        plain.clone(),
        plain.replace('\n', "\r\n"),
        plain.trim_end().replace('\n', " "),
        plain.replace(' ', "  "),
        format!("A title\n{plain}"),
        late(&format!("#{}", " 1 1 1".repeat(20_000))),
        late("5\u{A0}1\u{A0}5"),
        late("000000000005 1 5"),
        late("5 1 12000"),
        late("5 2 5"),
        late("5 1 x"),
        late("-1"),
        plain[..plain.len() - 3].to_owned(),
    ];
    let outcome = |result: automata_io::Result<Document>| {
        let parts = |d: Document| (d.nfa().clone(), d.format(), d.notes().to_vec());
        result.map(parts).map_err(|error| (error.line(), error.column()))
    };
    for (index, text) in texts.iter().enumerate() {
        let (opened, read) = (open("large.txt", text, &Limits::new()), try_read(text));
        assert_eq!(read.is_ok(), index < 8, "text {index}");
        assert!(outcome(opened) == outcome(read), "text {index}");
    }
}

/// A trailing blank keeps a line off the short way through the readers.
#[test]
fn plain_lines_read_as_padded_ones_do() {
    let names = [
        "0",
        "7",
        "07",
        "q7",
        "q0",
        "q",
        "12345678",
        "123456789",
        "q1234567",
        "q12345678",
        "[3]",
        "é",
        "7x",
        "a-b",
        "a_very_long_state_name",
    ];
    let symbols = ["0", "a", "255", "+", "push", "12345678", "123456789", "é", "<eps>"];
    let shapes = ["P\tQ\tA\tA", "P Q A", "P A Q", "A,P->Q"];
    let mut seed = 1959usize;
    let mut below = |bound: usize| {
        seed = (seed * 75 + 74) % 65_537;
        seed % bound
    };
    for (shape, first) in
        shapes.into_iter().flat_map(|shape| [0, 3, 10].map(|first| (shape, first)))
    {
        let is_att = shape.starts_with("P\t") || shape == "P Q A";
        let fits = |name: &&str| !is_att || name.parse::<u64>().is_ok();
        let names: Vec<_> = names[first..].iter().chain(&names).copied().filter(fits).collect();
        let mut text = if shape == "P A Q" { "@NFA\n%Initial 0\n" } else { "" }.to_owned();
        let mut from = names[0];
        for _ in 0..400 {
            let (symbol, to) = (symbols[below(symbols.len())], names[below(names.len())]);
            text += &(shape.replace('A', symbol).replace('P', from).replace('Q', to) + "\n");
            from = [from, to][below(2)];
        }
        text += if is_att { "0\n" } else { "" };
        let (plain, padded) = (read(&text), read(text.replace('\n', " \n")));
        assert_eq!(plain.nfa(), padded.nfa(), "{shape}");
        assert_eq!(state_names(&plain), state_names(&padded), "{shape}");
    }
}

#[test]
fn threads_change_nothing_in_a_long_run_of_edges() {
    // The run is broken by a new symbol, a name of another kind, and a comment.
    let line = |cell: usize| match cell {
        20_000 => "q1 new q2\n".to_owned(),
        30_000 => "q1 a 2\n# a comment\n".to_owned(),
        _ => format!("q{} {} q{}\n", cell / 2, ["a", "b"][cell % 2], cell * 7919 % 30_000),
    };
    let mata = format!("@NFA\n%Initial q0\n{}", String::from_iter((0..60_000).map(line)));
    let int = large_int().replace(' ', "      ");
    for (name, text) in [("long.mata", mata), ("long.txt", int)] {
        let padded = read(format!("# A title\n{}", text.replace('\n', " \n")));
        for threads in [1, 3] {
            let plain = open(name, &text, &Limits::new().threads(threads)).unwrap();
            assert!(plain.nfa() == padded.nfa(), "{name} on {threads} threads");
            assert!(state_names(&plain) == state_names(&padded), "{name} on {threads} threads");
        }
    }
}

#[test]
fn a_plain_int_file_is_not_held() {
    let text = large_int().replace('\n', &format!("{}\n", " ".repeat(50)));
    let limits = Limits::new().max_memory(text.len() / 2);
    assert_eq!(open("padded.txt", &text, &limits).unwrap().nfa().edge_count(), 24_000);
}

#[test]
fn an_endless_stream_reaches_the_memory_limit() {
    let limits = Limits::new().max_memory(4 << 20);
    let result = Document::read_from(std::io::repeat(b'1'), &ReadOptions::default(), &limits);
    assert_eq!(result.unwrap_err().limit(), Some(Limit::Memory));
}

#[test]
fn a_missing_file_is_named() {
    let error = Document::open("nothing.txt", &ReadOptions::default(), &Limits::new()).unwrap_err();
    assert!(error.io().is_some() && error.to_string().starts_with("nothing.txt: "));
}
