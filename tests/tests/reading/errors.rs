//! Bad input gets its place and its cause.

use automata_core::Limit;
use automata_io::Format;

use crate::{read_with, try_read};

#[test]
fn faults_are_located_and_named() {
    let cases = [
        ("2\n1\n0 -1\n1 -1\n0 0 7\n-1\n", 5, 5, "no state `7`"),
        ("2\n1\n0 -1\n1 -1\n0 1 1\n-1\n", 5, 3, "no symbol `1`"),
        ("2\n1\n0 -1\n1 -1\n0 a 1\n-1\n", 5, 3, "found `a`"),
        ("2\n1\n0 -1\n1 -1\n0 0 1\n\n", 5, 6, "the last -1"),
        ("2\n1\n0 -1\n1 -1\n-1\n0 0 1\n", 6, 1, "nothing after"),
        ("2\n1\n0 -1\n99999999999 -1\n-1\n", 4, 1, "no state"),
        ("two\n1\n0 -1\n1 -1\n0 0 1\n-1\n", 1, 1, "found `two`"),
        ("# mine\r\n2 1 0 -1\r\n5 -1 -1\r\n", 3, 1, "no state `5`"),
        ("2\n2\n1\n0 1\n1\n", 5, 1, "2 targets, not 1"),
        ("2\n2\n1\n0 1 1\n1 0\n", 4, 1, "2 targets, not 3"),
        ("2\n2\n0 1\n0 1\n", 4, 4, "after 1 of 2 rows"),
        ("1\n1\n0\n0\n0\n", 5, 1, "more than"),
        ("2\n1\n1\n0\n2\n", 5, 1, "no state `2`"),
        ("p p\na\np\np\np a p\n", 1, 3, "declared twice"),
        ("p q\na\nr\nq\np a q\n", 3, 1, "`r` is not declared"),
        ("p q\na\np\nq\np b q\n", 5, 3, "symbol `b`"),
        ("p q\na\np\nq\np a q\np a\n", 6, 1, "three words"),
        ("even odd\na\neven\nodd\neven a Odd\n", 5, 8, "mean `odd`? Names are case"),
        ("even odd\na\neven\nodd\nevne a odd\n", 5, 1, "did you mean `even`?"),
        ("0\t1\ta\tb\n1\n", 1, 7, "only unweighted acceptors"),
        ("0\t1\ta\ta\t0.5\n1\n", 1, 9, "weight `0.5`"),
        ("0\t1\ta\ta\n1\t2\n", 2, 3, "weight `2`"),
        ("0\t1\t1\t0\n1\t2\t1\t1\n2\n", 1, 7, "output or weight `0`"),
        ("0\t1\ta\ta\n1\n--\n0\n", 3, 1, "second automaton"),
        ("0\t1\ta\ta\n1\tq\ta\ta\n", 2, 3, "found `q`"),
        ("@AFA-bits\nq a1 & q\n", 1, 1, "`@AFA-bits`"),
        ("@NFA\n%Alphabet a\np b p\n", 3, 3, "symbol `b`"),
        ("@NFA\np a q\n%States-enum p\n", 2, 5, "state `q`"),
        ("@NFA\n%Inital p\n", 2, 1, "`%Initial`"),
        ("@NFA\n%Initial p & q\n", 2, 1, "formula"),
        ("@NFA\np \"a p\n", 2, 3, "never closed"),
        ("@NFA\np a p\n@NFA\n", 3, 1, "second section"),
        ("0\na,0->1\n1\na,1->0\n", 3, 1, "among the transitions"),
        ("0\na,0->1\na,1->\n", 3, 1, "symbol,source->target"),
        ("0\na,0->1\na,1", 3, 1, "no `->`"),
    ];
    let missed = cases.iter().filter_map(|&(text, line, column, cause)| match try_read(text) {
        Ok(document) => Some(format!("{text:?} was read as {:?}", document.format())),
        Err(error) => {
            let is_located = (error.line(), error.column()) == (Some(line), Some(column));
            (!is_located || !error.to_string().contains(cause))
                .then(|| format!("{text:?}: {error}"))
        }
    });
    assert_eq!(missed.collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn an_error_shows_its_line_with_carets() {
    let error =
        read_with("界 q\na\n界\nq\n界\ta Q\n", |options| options.name = Some("x.txt".into()));
    let expected = "x.txt:5:5: the state `Q` is not declared\n 5 | 界 a Q\n   |      ^\n\
                    help: did you mean `q`? Names are case-sensitive";
    assert_eq!(error.unwrap_err().to_string(), expected);
}

#[test]
fn long_lines_are_cut_and_control_characters_escaped() {
    let zeros = "0 ".repeat(5000);
    let error = try_read(format!("1 1 0 -1 {zeros}\x1B[2J {zeros}-1 -1")).unwrap_err();
    assert_eq!(error.column(), Some(10_010));
    let message = error.to_string();
    assert!(message.len() < 400 && !message.contains('\x1B'), "{message}");
    assert!(message.contains("\\u{1b}[2J"), "{message}");
}

#[test]
fn other_kinds_of_file_are_named() {
    let cases: [(&[u8], _); 5] = [
        (b"", "empty"),
        (b"PK\x03\x04\x14\x00", "CSV"),
        (b"\xD6\xFD\xB2\x7E\x06", "fstprint"),
        (b"\xC3\xA9 p\n\xE9\n", "2:1: this is not valid UTF-8"),
        (b"\xFF\xFE1\x00\n", "not valid UTF-16"),
    ];
    for (bytes, cause) in cases {
        let message = try_read(bytes).unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn an_absurd_header_reaches_a_limit() {
    let huge = "9".repeat(30);
    for text in
        [format!("{huge} 1 -1 -1 -1"), format!("1 {huge} -1 -1 -1"), format!("1\n{huge}\n0\n")]
    {
        let format = if text.ends_with("-1") { None } else { Some(Format::Matrix) };
        let error = read_with(&text, |options| options.format = format).unwrap_err();
        assert_eq!(error.limit(), Some(Limit::Memory));
    }
}
