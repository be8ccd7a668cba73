//! Look-around, boundaries and anchors, against a plain backtracking matcher.

use automata_core::{Limit, Limits, Regex};
use automata_seeds::Rng;

const CHARS: [char; 3] = ['a', 'b', '\n'];

/// A test of the characters before and after a place.
type Sides = fn(Option<char>, Option<char>) -> bool;

enum Pattern {
    /// A spelling, and the characters that it matches.
    Class(&'static str, &'static str),
    Anchor(&'static str, Sides),
    Concat(Box<Self>, Box<Self>),
    Union(Box<Self>, Box<Self>),
    Repeat(Box<Self>, usize, Option<usize>),
    Look {
        is_behind: bool,
        is_negated: bool,
        body: Box<Self>,
    },
}

fn is_word(c: Option<char>) -> bool {
    c.is_some_and(char::is_alphabetic)
}

const CLASSES: [(&str, &str); 7] = [
    ("a", "a"),
    ("a", "a"),
    ("b", "b"),
    (r"\n", "\n"),
    ("[ab]", "ab"),
    (r"[ab\n]", "ab\n"),
    ("[^a]", "b\n"),
];

const ANCHORS: [(&str, Sides); 9] = [
    ("()", |_, _| true),
    ("^", |before, _| before.is_none()),
    ("$", |_, after| after.is_none()),
    ("(?m:^)", |before, _| before.is_none_or(|c| c == '\n')),
    ("(?m:$)", |_, after| after.is_none_or(|c| c == '\n')),
    (r"(?-u:\b)", |before, after| is_word(before) != is_word(after)),
    (r"(?-u:\B)", |before, after| is_word(before) == is_word(after)),
    (r"(?-u:\<)", |before, after| !is_word(before) && is_word(after)),
    (r"(?-u:\b{end-half})", |_, after| !is_word(after)),
];

impl Pattern {
    fn random(rng: &mut Rng, depth: u32) -> Self {
        let part = |rng: &mut Rng| Box::new(Self::random(rng, depth - 1));
        match if depth == 0 { rng.u8(..4) } else { rng.u8(2..16) } {
            0..=2 => rng.choice(CLASSES).map(|(text, chars)| Self::Class(text, chars)).unwrap(),
            3 => rng.choice(ANCHORS).map(|(text, test)| Self::Anchor(text, test)).unwrap(),
            4..=7 => Self::Concat(part(rng), part(rng)),
            8..=9 => Self::Union(part(rng), part(rng)),
            10..=12 => {
                let min = rng.usize(..6).saturating_sub(2);
                let max = rng.bool().then(|| min + rng.usize(..3));
                Self::Repeat(part(rng), min, max)
            }
            _ => Self::Look { is_behind: rng.bool(), is_negated: rng.bool(), body: part(rng) },
        }
    }

    /// Whether it matches from `at` up to some place where `then` holds.
    fn matches(&self, word: &[char], at: usize, then: &dyn Fn(usize) -> bool) -> bool {
        match self {
            Self::Class(_, chars) => {
                word.get(at).is_some_and(|&c| chars.contains(c)) && then(at + 1)
            }
            Self::Anchor(_, test) => {
                test(word[..at].last().copied(), word.get(at).copied()) && then(at)
            }
            Self::Concat(a, b) => a.matches(word, at, &|at| b.matches(word, at, then)),
            Self::Union(a, b) => a.matches(word, at, then) || b.matches(word, at, then),
            Self::Repeat(body, min, max) => body.repeats((*min, *max), word, at, then),
            Self::Look { is_behind, is_negated, body } => {
                let is_found = if *is_behind {
                    (0..=at).any(|from| body.matches(word, from, &|end| end == at))
                } else {
                    body.matches(word, at, &|_| true)
                };
                is_found != *is_negated && then(at)
            }
        }
    }

    fn repeats(
        &self,
        (min, max): (usize, Option<usize>),
        word: &[char],
        at: usize,
        then: &dyn Fn(usize) -> bool,
    ) -> bool {
        // Trying each end once keeps nested repetitions from taking exponential time.
        let mut ends = at + usize::from(min == 0)..=word.len();
        let again = |end| {
            let rest = (min.saturating_sub(1), max.map(|max| max - 1));
            self.matches(word, at, &|other| other == end) && self.repeats(rest, word, end, then)
        };
        (min == 0 && then(at)) || (max != Some(0) && ends.any(again))
    }

    fn spelling(&self) -> String {
        match self {
            Self::Class(text, _) | Self::Anchor(text, _) => (*text).into(),
            Self::Concat(a, b) => a.spelling() + &b.spelling(),
            Self::Union(a, b) => format!("({}|{})", a.spelling(), b.spelling()),
            Self::Repeat(body, min, max) => {
                let max = max.map(|max| max.to_string()).unwrap_or_default();
                format!("({}){{{min},{max}}}", body.spelling())
            }
            Self::Look { is_behind, is_negated, body } => {
                let (side, sign) =
                    (["", "<"][usize::from(*is_behind)], ["=", "!"][usize::from(*is_negated)]);
                format!("(?{side}{sign}{})", body.spelling())
            }
        }
    }
}

fn words() -> Vec<Vec<char>> {
    let spell = |word: Vec<automata_core::Symbol>| word.iter().map(|s| CHARS[s.index()]).collect();
    automata_tests::all_words(CHARS.len(), 4).into_iter().map(spell).collect()
}

/// Every way to run `regex` accepts exactly the words that are `right`.
fn check(regex: &Regex, text: &str, right: impl Fn(&[char]) -> bool) {
    let limits = Limits::new();
    let (nfa, dfa) = (regex.to_nfa(&limits).unwrap(), regex.minimize(&limits).unwrap());
    let printed = Regex::parse(&regex.to_string()).unwrap();
    let mut lazy = [regex, &printed].map(|regex| regex.lazy_dfa(&limits).unwrap());
    for word in words() {
        let (right, word) = (right(&word), String::from_iter(word));
        assert_eq!(dfa.accepts(&word), right, "{text} on {word:?}");
        for lazy in &mut lazy {
            assert_eq!(lazy.accepts(&word).unwrap(), right, "{text} on {word:?}");
        }
    }
    assert_eq!(nfa.minimize(&limits).unwrap(), dfa, "{text}");
    assert_eq!(&regex.alphabet(&limits).unwrap(), nfa.alphabet(), "{text}");
}

#[test]
fn nested_assertions_match_what_backtracking_matches() {
    let rng = &mut automata_seeds::rng(1);
    for _ in 0..automata_seeds::cases(500) {
        let mut pattern = Pattern::random(rng, 4);
        // Few random patterns match a whole word of any length, so most are put in a loop.
        if rng.u8(..3) > 0 {
            let (text, chars) = rng.choice(&CLASSES[4..]).unwrap();
            let body = Pattern::Concat(Box::new(pattern), Box::new(Pattern::Class(text, chars)));
            let other = Box::new(Pattern::random(rng, 2));
            pattern = Pattern::Repeat(Box::new(Pattern::Union(Box::new(body), other)), 0, None);
        }
        let text = pattern.spelling();
        let is_match = |word: &[char]| pattern.matches(word, 0, &|end| end == word.len());
        check(&Regex::parse(&text).unwrap(), &text, is_match);
    }
}

fn accepts(pattern: &str, word: &str) -> bool {
    Regex::parse(pattern).unwrap().accepts(word, &Limits::new()).unwrap()
}

#[test]
fn the_signs_of_look_around_are_plain_text_elsewhere() {
    assert!(accepts(r"[(?!-/]+\(?=(?=a)a", "(?#(=a") && !accepts("[(?=](?!b).", ":a"));
    assert!(accepts("(?x) a # (?<= \n (?<= a ) b", "ab"));
}

#[test]
fn crlf_is_one_line_end() {
    let pattern = r"(?mRs).*^.*";
    assert!(accepts(r"(?mR)a$\r\n^b", "a\r\nb") && accepts(pattern, "\r"));
    assert!(!accepts(r"(?mR)\r^\n", "\r\n") && !accepts(r"(?mR)\r$\n", "\r\n"));
}

#[test]
fn assertions_add_nothing_to_the_alphabet() {
    let alphabet = |pattern| Regex::parse(pattern).unwrap().alphabet(&Limits::new()).unwrap();
    assert_eq!(alphabet(r"\bcat\b(?!s)"), alphabet("cat"));
}

#[test]
fn counters_are_not_written_out() {
    assert!(accepts("a{2,2000000000}", "aaa") && !accepts("a{2000000000}", "aaa"));
    assert!(accepts(r"(a|\b){2000000000}", "aaa") && !accepts(r"(a|\B){2000000000}", "a"));
    assert!(accepts("((a{1,4000000000}|){4000000000}b?){4000000000}", "aab"));
}

#[test]
fn a_long_word_takes_bounded_memory() {
    let limits = Limits::new().max_memory(1 << 20);
    let regex = Regex::parse("(?=[ab]*a[ab]{20}$)[ab]{1,1000000}(?<=b[ab]{19})").unwrap();
    let (mut lazy, rng) = (regex.lazy_dfa(&limits).unwrap(), &mut automata_seeds::rng(2));
    for middle in ["ab", "aa", "bb", "ab"] {
        let mut random = |length| String::from_iter((0..length).map(|_| rng.char('a'..='b')));
        let word = random(3000) + middle + &random(19);
        assert_eq!(lazy.accepts(&word).unwrap(), middle == "ab");
    }
}

#[test]
fn deep_nesting_is_taken_or_refused_without_overflowing_the_stack() {
    let nested = |open: &str, close: &str, depth| open.repeat(depth) + "a" + &close.repeat(depth);
    assert!(accepts(&(nested("(?=(?<=", "))", 25).replace('a', "") + "a"), "a"));
    assert!(accepts(&nested(r"(\b", ")", 20_000), "a"));
    assert!(Regex::parse(&nested("(?!", ")", 51)).unwrap_err().span().is_some());
    let choices =
        Regex::parse(&nested("((?=a)(?!ab)|(?=.b)", "|(?=c))", 5000).replace(")a|", ")|")).unwrap();
    let result = choices.accepts("", &Limits::new()).map_err(|error| error.limit());
    assert!(matches!(result, Ok(false) | Err(Some(Limit::Capacity))));
}
