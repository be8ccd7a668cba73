//! What is said about a pattern that may be meant in another dialect, and inputs left unexpanded.

use automata_core::{Algorithm, Dialect, Limits};
use automata_io::{Document, Format, Input, ReadOptions};

use crate::random;

fn input(pattern: &str, dialect: Option<Dialect>) -> automata_io::Result<Input> {
    let mut options = ReadOptions::default();
    options.dialect = dialect;
    Input::from_regex_text(pattern, &options, &Limits::new())
}

fn notes(pattern: &str, dialect: Option<Dialect>) -> String {
    input(pattern, dialect).unwrap().notes().concat()
}

#[test]
fn a_pattern_that_dialects_read_differently_names_the_option() {
    let patterns = r"[a[b]c] [+--] [--a] [a&&b] [\w~~a] a++ a{2}+ a?+ /abc/i /a[/]/ /abc/smiR /^/a/b/Ui \<a a(?R) [^]a] a{1,␣2} (?x)[a␣]";
    for pattern in patterns.split(' ').map(|pattern| pattern.replace('␣', " ")) {
        assert!(notes(&pattern, None).contains("--dialect"), "{pattern}");
        assert!(!notes(&pattern, Some(Dialect::Rust)).contains("--dialect"), "{pattern}");
    }
}

#[test]
fn everyday_patterns_get_no_warning() {
    let patterns = r"^\d+\.\w*$ [[:alpha:]_]+ [+\--] \++ [*+]+ \p{L}+ \x{61}+ a+? (?:a)+ /usr/bin /a/b/ [^]] \\< [a-]";
    for pattern in patterns.split(' ') {
        assert_eq!(notes(pattern, None), "", "{pattern}");
    }
}

#[test]
fn a_named_dialect_warns_of_its_own_traps() {
    assert!(notes(r"\p{L}", Some(Dialect::JavaScript)).contains("`u`"));
    assert_eq!(notes(r"/\p{L}/u", Some(Dialect::JavaScript)), "");
    assert!(notes("/a/x", Some(Dialect::JavaScript)).contains("slashes"));
    assert!(notes("/a/ii", Some(Dialect::JavaScript)).contains("slashes"));
    assert!(notes("#a+#i", Some(Dialect::Pcre)).contains("only slashes"));
    assert_eq!(notes("/usr/local/bin", Some(Dialect::Pcre)), "");
    assert!(notes("[_[:digit:]]", Some(Dialect::Python)).contains("[:alpha:]"));
    assert_eq!(notes("[:a:][[:]", Some(Dialect::Python)), "");
    assert!(notes("a{,2}", Some(Dialect::Pcre)).contains("{0,n}"));
}

#[test]
fn an_error_names_the_dialects_that_take_the_pattern() {
    let help = |pattern| input(pattern, None).unwrap_err().to_string();
    assert!(help(r"a\Z").contains("--dialect python"));
    assert!(!help("a(").contains("--dialect"));
}

#[test]
fn a_regex_file_is_left_unexpanded() {
    let (limits, mut options) = (Limits::new(), ReadOptions::default());
    let json = Input::read(br#"{"regex": "a*"}"#, &options, &limits).unwrap();
    assert!(json.regex().is_some() && json.document().is_none());
    assert!(Input::read(b"1 1 0 -1 0 -1 -1", &options, &limits).unwrap().regex().is_none());

    (options.format, options.alphabet) = (Some(Format::Regex), Some("ab".into()));
    let input = Input::read(b".{2,2000000000}\n", &options, &limits).unwrap();
    let accepts = |word| input.regex().unwrap().accepts(word, &limits).unwrap();
    assert!(accepts("aba") && !accepts("abc"));
}

#[test]
fn minimising_a_regex_gives_what_its_document_gives() {
    let (rng, limits) = (&mut automata_seeds::rng(5), Limits::new());
    for _ in 0..automata_seeds::cases(200) {
        let (pattern, mut options) =
            (random::awkward_regex(rng).to_string(), ReadOptions::default());
        options.search = rng.bool();
        options.alphabet = rng.bool().then(|| random::AWKWARD.into());
        let Ok(input) = Input::from_regex_text(&pattern, &options, &limits) else { continue };
        let fast = input.minimize_with(Algorithm::Auto, &limits).unwrap();
        let document = Document::from_regex_text(&pattern, &options, &limits).unwrap();
        let plain = document.minimize(&limits).unwrap();
        assert_eq!((fast.dfa(), fast.notes()), (plain.dfa(), plain.notes()), "{pattern}");
        assert_eq!(input.into_document(&limits).unwrap().nfa(), document.nfa());
    }
}
