//! What each dialect means by a pattern, and what it refuses.

use automata_core::Dialect::{self, JavaScript, Pcre, Posix, Python, Rust};
use automata_core::{Limits, Regex, RegexOptions, Result, Syntax};
use automata_tests::patterns::check_pattern;

use crate::random;

pub fn read(dialect: Dialect, pattern: &str) -> Result<Regex> {
    RegexOptions::new().dialect(dialect).parse(pattern, &Limits::new())
}

pub fn same(a: &Regex, b: &Regex) -> bool {
    let limits = Limits::new();
    let [a, b] = [a, b].map(|regex| regex.to_nfa(&limits).unwrap());
    a.compare(&b, &limits).unwrap().is_none()
}

/// Each pattern of `dialect` means what the one beside it does in the default dialect.
fn check(dialect: Dialect, cases: &[(&str, &str)]) {
    for (pattern, meaning) in cases {
        let regex = read(dialect, pattern).unwrap_or_else(|error| panic!("{pattern}: {error}"));
        assert!(same(&regex, &Regex::parse(meaning).unwrap()), "{pattern} is {regex}");
    }
}

#[test]
fn python() {
    check(
        Python,
        &[
            ("[a[b]c]", r"[ab\[]c\]"),
            ("[+--][a&&b][]a]", r"[+,\-][a&b][\]a]"),
            (r"\w\d(?a:\w\s)", r"[\pL\pN_]\d(?-u:\w\s)"),
            (r"a$\n?", r"a\n?"),
            (r"a\Z\n?", "a"),
            ("a{,2}b{,}{}c{1, 2}", r"a{0,2}b*\{\}c\{1, 2\}"),
            (r"(?P<x>\0\101\u00E9\<)(?#no)+", r"(\x00Aé<)+"),
            ("(?x) a [ #] # b\n c", "a[ #]c"),
            ("(?i)i(?a:k)", "[iIİı][kK]"),
        ],
    );
}

#[test]
fn javascript() {
    check(
        JavaScript,
        &[
            ("/ab/i", "[aA][bB]"),
            ("/usr/bin", "/usr/bin"),
            ("/a/b/i", "/a/b/i"),
            (r"\d\w.", r"(?-u:\d\w)[^\n\r\x{2028}\x{2029}]"),
            (r"[^][\d-a]|[]", r"(?s:.)[0-9a\-]"),
            (r"a$\n?", "a"),
            (r"a{,2}\p{L}\1\k\8\cJ\c", r"a\{,2\}p\{L\}\x01k8\n\\c"),
            (r"/(?<x>\p{Lu})\u{61}\uD83D\uDE00/u", r"\p{Lu}a😀"),
            (r"\uD83D[\uDE00-\uDE02][\x80-\uFFFF]", r"[😀-😂][^\x00-\x7F]"),
            ("/kµ/i", "[kK][µμΜ]"),
            ("/k/iu", "(?i)k"),
            (r"/[a\p{Lu}]/v", r"[a\p{Lu}]"),
        ],
    );
}

#[test]
fn pcre() {
    check(
        Pcre,
        &[
            (r"/a.\d/siR", "(?s)[aA].[0-9]"),
            (r"/\d/u", r"\d"),
            ("/^/a/b/Wi", "/[aA]/[bB]"),
            ("/usr/bin/", "/usr/bin/"),
            (r"(*UCP)[[:alpha:]]", r"\pL"),
            (r"a$\n?", r"a\n?"),
            (r"/a$\n?/D", "a"),
            (r"(?m)a\n^b?", r"a\nb"),
            (r"\Qa.\E+[\Q]-\E]\e\o{101}\x{E9}a{,2}", r"a\.+[\]\-]\x1BAéa\{,2\}"),
            (r"\R\n", r"(\r\n|[\n\v\f\x85\x{2028}\x{2029}])\n"),
            ("(?'x'e)(*F)|f", "f"),
            ("(*nla:a)[a-c](*positive_lookbehind:b)(*atomic:d)", "bd"),
            ("(?xxx)[a b]", "[ab]"),
            ("(a(?i)b|c)d", "(a[bB]|[cC])d"),
        ],
    );
}

#[test]
fn posix() {
    check(
        Posix,
        &[
            (r"[\d][]a-][^]]", r"[\\d][\]a\-][^\]]"),
            ("[[:digit:][.-.]].", r"[0-9\-](?s:.)"),
            ("a+?b{,2}c{1)", r"a*b{0,2}c\{1\)"),
            (r"\<[a ]+\>", "a([a ]*a)?"),
        ],
    );
}

#[test]
fn refusals_point_at_the_place() {
    let cases = [
        (Rust, "(?=a)(?P<x>a)(?P=x)", "(?P=x)", "back-reference"),
        (Rust, r"(?<x>a)\k<x>", r"\k", "back-reference"),
        (Rust, "(a)?(?(1)b|c)", "(?(1)", "conditional"),
        (Rust, "(a(?-1)?)", "(?-1)", "recursion"),
        (Rust, "(?>a|ab)c", "(?>", "atomic"),
        (Rust, "(?Rz)", "z", "flag"),
        (Python, r"(a+)b\1", r"\1", "back-reference"),
        (Python, "(?P<x>a)(?P=x)", "(?P=x)", "back-reference"),
        (Python, "(a)?(?(1)b|c)", "(?(1)", "conditional"),
        (Python, "b++a*+a", "*+", "possessive"),
        (Python, "(?>a|ab)c++", "(?>", "atomic"),
        (Python, "(?>(a*)*)b", "(?>", "could not be shown"),
        (Python, "a(?i)", "(?i)", "only at the start"),
        (Python, r"é[\d-a]", r"\d-a", "range"),
        (Python, "a**", "*", "parentheses"),
        (Python, "a{99999999999}", "{99999999999}", "at most"),
        (JavaScript, r"/\1(a)/", r"\1", "back-reference"),
        (JavaScript, r"\k<x>(?<x>a)", r"\k", "back-reference"),
        (JavaScript, r"\uD83D+", r"\uD83D", "half"),
        (JavaScript, "/[a--b]/v", "-", "`v`"),
        (JavaScript, "/a(b/i", "(", "never closed"),
        (Pcre, "a(?R)?b", "(?R)", "recursion"),
        (Pcre, "(a(?-1)?)", "(?-1)", "recursion"),
        (Pcre, r"(a)\g1", r"\g", "back-reference"),
        (Pcre, "a(*SKIP)b", "(*SKIP)", "verbs"),
        (Pcre, r"\p{Nope}", r"\p{Nope}", "property"),
        (Posix, r"(a)\1", r"\1", "back-reference"),
        (Posix, r"\d", r"\d", "not supported"),
        (Posix, "[[:nope:]]", "[:nope:]", "name"),
    ];
    for (dialect, pattern, place, cause) in cases {
        let error = read(dialect, pattern).unwrap_err();
        assert_eq!(&pattern[error.span().unwrap()], place, "{pattern}");
        assert!(error.to_string().contains(cause), "{pattern}: {error}");
    }
}

#[test]
fn atomic_forms_that_change_no_word_are_taken() {
    check(
        Pcre,
        &[
            (r#""[^"]*+"\d{1,3}+"#, r#""[^"]*"[0-9]{1,3}"#),
            ("(?>ab|a)c", "ab?c"),
            ("(?>a+?b)(?:c++d)*+", "a+b(c+d)*"),
        ],
    );
    assert!(read(Pcre, "(?>a+?)").is_err() && read(Pcre, "(?U)(?>a+?)").is_ok());
}

#[test]
fn a_search_keeps_the_meaning_of_anchors() {
    let (limits, search) = (Limits::new(), RegexOptions::new().search(true));
    let cases = [
        (search.clone(), "^ab|cd", "(?s)ab.*|.*cd.*"),
        (search.clone().flags("m"), "^a$", r"(?s)(.*\n)?a(\n.*)?"),
        (search.clone().dialect(Python), "a$", r"(?s).*a\n?"),
        (search.clone().dialect(JavaScript), "/a|b/y", "(?s)[ab].*"),
        (search.clone().syntax(Syntax::Textbook), "a+b", "(?s).*[ab].*"),
        (search, "", "(?s).*"),
    ];
    for (options, pattern, meaning) in cases {
        let regex = options.parse(pattern, &limits).unwrap();
        assert!(same(&regex, &Regex::parse(meaning).unwrap()), "{pattern}");
    }
}

#[test]
fn flags_are_the_letters_of_the_dialect() {
    let with = |dialect, flags| {
        RegexOptions::new().dialect(dialect).flags(flags).parse("a b", &Limits::new())
    };
    for dialect in [Rust, Python, Pcre] {
        assert!(same(&with(dialect, "ix").unwrap(), &Regex::parse("(?i)ab").unwrap()));
    }
    assert!(with(JavaScript, "x").unwrap_err().to_string().contains("`x`"));
}

#[test]
fn any_text_is_read_or_refused_at_a_place() {
    let rng = &mut automata_seeds::rng(3);
    for _ in 0..automata_seeds::cases(400) {
        let dialect = *rng.choice(Dialect::ALL).unwrap();
        let mut chars = Vec::from_iter(random::pattern(rng, dialect).chars());
        chars.remove(rng.usize(..chars.len()));
        let pattern = String::from_iter(&chars[..rng.usize(chars.len() / 2..=chars.len())]);
        check_pattern(&pattern, dialect, rng.bool());
    }
}
