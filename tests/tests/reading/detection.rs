//! Telling apart the formats that are nothing but words and numbers.

use automata_io::Format;

use crate::{SAMPLES, read, read_with, try_read};

#[test]
fn close_calls_go_the_right_way() {
    let cases = [
        (Format::Int, "1\n1\n0 -1\n-1\n-1\n"),
        (Format::Int, "2 1 -1 1 -1 0 0 1 -1"),
        (Format::Int, "3\t2\t0\t-1\n-1\n-1\n"),
        (Format::Matrix, "1\n1\n0\n0\n"),
        (Format::Matrix, "2\n3\n1\n0 1 1\n1 1 1\n"),
        (Format::Lines, "0 1 2\n0\n0\n2\n0 0 1\n1 0 2\n"),
        (Format::Lines, "0 1\n-1 1\n0\n1\n0 -1 1\n"),
        (Format::Lines, "0\n0\n0\n0\n0 0 0\n"),
        (Format::Lines, "p\n# a\np\np\np # p\n"),
        (Format::Att, "0\n"),
        (Format::Att, "0 1 1\n1 2 0\n2\n"),
        (Format::Att, "0\t1\t-1\t-1\n1\n"),
        (Format::Att, "0\tInfinity\n1\t2\ta\ta\n2\n"),
        (Format::Mata, "@NFA-explicit\n%Alphabet-enum a \"|\"\n%Initial\n%Final\n> \"|\" p\n"),
        (Format::Ba, "0\n1\n0,0->1\n1\n"),
    ];
    for (format, text) in cases {
        assert_eq!(read(text).format(), Some(format), "{text}");
    }
}

#[test]
fn a_title_may_open_as_data_does() {
    for title in ["3 states", "NFA -> DFA", "(a+b)*abb", "{a, b}* only", "% mine", "2024-03-01"] {
        for (format, text) in SAMPLES.into_iter().filter(|(format, _)| *format != Format::Ba) {
            let document = read(format!("{title}\n{text}"));
            assert_eq!(document.format(), Some(format), "{title}\n{text}");
            assert_eq!(document.nfa(), read(text).nfa(), "{title}\n{text}");
            assert!(document.notes()[0].contains("is taken as a title"));
        }
    }
}

#[test]
fn a_damaged_first_line_is_no_title() {
    for text in ["0 l a\n1 2 b\n2\n", "3 x\n1\n1\n0\n0\n", "a p->q\nb,q->p\nq\n"] {
        assert!(try_read(text).is_err(), "{text}");
    }
}

#[test]
fn a_weak_reading_needs_a_choice_or_an_extension() {
    let text = "p q\na\np\nq\n";
    assert!(try_read(text).unwrap_err().to_string().contains("--from lines"));
    let named = read_with(text, |options| options.name = Some("x.lines".into()));
    let stated = read_with(text, |options| options.format = Some(Format::Lines));
    assert_eq!([named, stated].map(|read| read.unwrap().nfa().state_count()), [2, 2]);
}

#[test]
fn content_beats_the_extension() {
    let document = read_with("1 1 0 -1 -1 -1", |options| options.name = Some("x.mata".into()));
    assert_eq!(document.unwrap().format(), Some(Format::Int));
}

#[test]
fn an_empty_file_is_no_automaton_whatever_its_extension() {
    let result = read_with("\n", |options| options.name = Some("x.att".into()));
    assert_eq!(result.unwrap_err().to_string(), "x.att: the input is empty");
}

#[test]
fn a_regex_is_never_guessed() {
    assert!(try_read("(a+b)*abb\n").unwrap_err().to_string().contains("--from"));
}

#[test]
fn long_lists_do_not_hide_the_format() {
    let numbers: Vec<_> = (0..3000).map(|number| number.to_string()).collect();
    let (row, column) = (numbers.join(" "), numbers.join("\n"));
    assert_eq!(read(format!("3000\n1\n{row} -1\n-1\n-1\n")).format(), Some(Format::Int));
    assert_eq!(read(format!("3000\n1\n{row}\n{column}\n")).format(), Some(Format::Matrix));
    assert_eq!(read(format!("{row}\na\n2999\n{row}\n0 a 1\n")).format(), Some(Format::Lines));
    assert_eq!(read(format!("{column}\n0,0->1\n1\n")).format(), Some(Format::Ba));
}

#[test]
fn every_format_parses_from_its_name() {
    for &format in Format::ALL {
        assert_eq!(format.to_string().parse::<Format>().unwrap(), format);
    }
    assert!("xml".parse::<Format>().unwrap_err().to_string().contains("jflap"));
}
