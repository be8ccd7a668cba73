//! Warnings for a pattern that is valid but was probably written in another notation. It would
//! otherwise get a right answer to the wrong question.

use automata_core::{Dialect, Limits, RegexOptions};

use crate::excerpt::quoted;

/// A pattern shows its syntax within this many bytes.
pub(super) const SAMPLE: usize = 4096;

/// The warnings for `pattern` in standard syntax, where `dialect` is what the user has named.
pub(super) fn doubts(pattern: &str, dialect: Option<Dialect>) -> Vec<String> {
    let as_textbook = || like_a_textbook(&pattern[..pattern.floor_char_boundary(SAMPLE)]);
    let doubts = match dialect {
        None => [as_textbook(), read_differently(pattern)],
        Some(Dialect::Rust) => [as_textbook(), None],
        Some(dialect @ Dialect::JavaScript) => {
            let plain = needs_unicode_flag(pattern).or_else(|| named_class(pattern, dialect));
            [unknown_flags(pattern, dialect), plain]
        }
        Some(dialect @ Dialect::Python) => [named_class(pattern, dialect), None],
        Some(dialect @ Dialect::Pcre) => {
            let delimiters = unknown_flags(pattern, dialect).or_else(|| other_delimiters(pattern));
            [delimiters, lacks_first_count(pattern)]
        }
        Some(_) => [None, None],
    };
    doubts.into_iter().flatten().collect()
}

/// The help for a pattern that the default dialect refuses, if others take it.
pub(super) fn others_that_read(pattern: &str, limits: &Limits) -> Option<String> {
    // POSIX gives a meaning to nearly every text, so that it does is no hint.
    let others = [Dialect::Python, Dialect::JavaScript, Dialect::Pcre].into_iter();
    let names: Vec<&str> = others
        .filter(|&dialect| RegexOptions::new().dialect(dialect).parse(pattern, limits).is_ok())
        .map(Dialect::name)
        .collect();
    (!names.is_empty()).then(|| {
        format!(
            "this was read in rust's dialect; it is valid with --dialect {}",
            names.join(" or ")
        )
    })
}

fn like_a_textbook(pattern: &str) -> Option<String> {
    const MEND: &str = "use -t or --from textbook";
    if pattern.contains(['[', '?', '{', '.', '\\']) {
        return None;
    }
    if let Some(sign) = pattern.chars().find(|c| "εϵλ∅∪".contains(*c)) {
        return Some(format!(
            "in this syntax `{sign}` is a plain symbol; for a textbook's, {MEND}"
        ));
    }
    let is_inner_plus = |group: &str| {
        let mut terms = group.split(')').next().unwrap_or_default().split('+').skip(1);
        terms.any(|term| term.trim_start().starts_with(char::is_alphanumeric))
    };
    let has_union = pattern.split('(').skip(1).any(is_inner_plus)
        || ["*+", " + "].iter().any(|sign| pattern.contains(sign));
    (has_union && !pattern.contains('|'))
        .then(|| format!("in this syntax + means \"one or more\"; for + as union, {MEND}"))
}

/// The warning for a pattern of Rust's dialect whose shape is another to other engines. The named
/// classes and `$` differ too, but only on rare words, and a warning would meet most patterns.
fn read_differently(pattern: &str) -> Option<String> {
    let difference =
        if is_literal(pattern, Dialect::JavaScript) || is_literal(pattern, Dialect::Pcre) {
            "the slashes are plain characters here, and enclose the pattern in others".into()
        } else {
            first_difference(pattern)?
        };
    Some(format!("{difference}; say which is meant with --dialect, as in --dialect rust"))
}

fn first_difference(pattern: &str) -> Option<String> {
    let (mut tokens, mut follows_repetition) = (tokens(pattern), false);
    let ignores_blanks = ignores_blanks(pattern);
    while let Some((token, rest)) = tokens.next() {
        let (here, elsewhere) = match token {
            "#" if ignores_blanks => {
                tokens.find(|&(token, _)| token == "\n");
                continue;
            }
            "[" if let Some(difference) = in_class(&mut tokens, ignores_blanks) => {
                return Some(difference);
            }
            "+" if follows_repetition => {
                ("repeats the repetition before it", "makes it possessive")
            }
            r"\<" | r"\>" => ("is a word boundary", "is a plain character"),
            "(" if rest.starts_with("?R)") => ("with `?R` sets a flag", "is recursion"),
            "{" if has_blank_in_counts(rest) => ("begins a count", "is plain if a blank follows"),
            _ => {
                follows_repetition = matches!(token, "*" | "+" | "?")
                    || (token == "{" && tokens.any(|(token, _)| token == "}"));
                continue;
            }
        };
        return Some(format!("{} {here} here, and {elsewhere} in other dialects", quoted(token)));
    }
    None
}

/// Reads a class, after its `[`, up to its end or to what other engines read otherwise.
fn in_class<'a>(
    tokens: &mut impl Iterator<Item = (&'a str, &'a str)>,
    ignores_blanks: bool,
) -> Option<String> {
    let (mut members, mut is_negated) = (0, false);
    loop {
        let (token, rest) = tokens.next()?;
        let here = match token {
            "^" if members == 0 && !is_negated => {
                is_negated = true;
                continue;
            }
            "]" if members > 0 => return None,
            "]" if is_negated && !rest.starts_with([']', '[']) => {
                return Some(
                    "`[^]` begins a class here, and is any character in JavaScript".into(),
                );
            }
            "[" if is_class_name(rest) => {
                tokens.find(|&(token, _)| token == "]");
                None
            }
            "[" => Some("`[` within a class opens another"),
            "-" | "&" | "~" if rest.starts_with(token) && (members > 0 || token != "-") => {
                Some("a doubled `-`, `&` or `~` within a class is an operator")
            }
            "-" if rest.starts_with('-') && !rest[1..].starts_with(']') => {
                return Some("a leading `--` is a dash here, and begins a range in others".into());
            }
            " " | "#" if ignores_blanks => {
                Some("under `(?x)` a blank or `#` in a class is skipped")
            }
            _ => None,
        };
        if let Some(here) = here {
            return Some(format!("{here} here, and is plain text in other dialects"));
        }
        members += 1;
    }
}

/// The characters and escapes of `pattern`, each with the text after it. An escape has its braces.
fn tokens(pattern: &str) -> impl Iterator<Item = (&str, &str)> {
    let mut rest = pattern;
    std::iter::from_fn(move || {
        let mut length = rest.chars().next()?.len_utf8();
        if let Some(escape) = rest.strip_prefix('\\') {
            length += escape.chars().next().map_or(0, char::len_utf8);
            if escape.starts_with(['p', 'P', 'x', 'u', 'U']) && rest[length..].starts_with('{') {
                length = rest.find('}').map_or(rest.len(), |end| end + 1);
            }
        }
        let token;
        (token, rest) = rest.split_at(length);
        Some((token, rest))
    })
}

/// Whether `text`, which follows a `[`, goes on like `:alpha:]`.
fn is_class_name(text: &str) -> bool {
    let name = text.strip_prefix(':').map(|name| name.strip_prefix('^').unwrap_or(name));
    name.is_some_and(|name| {
        name.trim_start_matches(|c: char| c.is_ascii_lowercase()).starts_with(":]")
    })
}

/// Whether `text`, which follows a `{`, goes on like `1, 2}`.
fn has_blank_in_counts(text: &str) -> bool {
    text.chars().take_while(|c| matches!(c, '0'..='9' | ',' | ' ')).any(|c| c == ' ')
}

/// Whether `dialect` reads `pattern` as `/…/flags`. The parser decides, on a short one of its shape.
fn is_literal(pattern: &str, dialect: Dialect) -> bool {
    slashed(pattern).is_some_and(|Slashed { flags, has_bare_slash }| {
        let (body, limits) = (if has_bare_slash { "0/0" } else { "0" }, Limits::new());
        let probe =
            RegexOptions::new().dialect(dialect).parse(&format!("/{body}/{flags}"), &limits);
        probe.and_then(|regex| regex.accepts(body, &limits)).unwrap_or(false)
    })
}

/// A pattern that begins with a slash, and has only letters after its last one.
struct Slashed<'a> {
    flags: &'a str,
    /// Between those two, and outside a class.
    has_bare_slash: bool,
}

fn slashed(pattern: &str) -> Option<Slashed<'_>> {
    let (body, flags) = pattern.strip_prefix('/')?.rsplit_once('/')?;
    let mut is_in_class = false;
    let has_bare_slash = tokens(body).any(|(token, _)| {
        is_in_class = token == "[" || (is_in_class && token != "]");
        token == "/" && !is_in_class
    });
    let is_closed = tokens(body).last().is_some_and(|(token, _)| token != "\\");
    let is_word = flags.len() <= SAMPLE && flags.chars().all(|c| c.is_ascii_alphabetic());
    (is_closed && is_word).then_some(Slashed { flags, has_bare_slash })
}

/// The warning for what looks like `/…/flags`, but has a flag that `dialect` lacks.
fn unknown_flags(pattern: &str, dialect: Dialect) -> Option<String> {
    let Slashed { flags, has_bare_slash } = slashed(pattern)?;
    (!has_bare_slash && !is_literal(pattern, dialect)).then(|| {
        let flags = quoted(flags);
        format!("{flags} is no list of flags in {dialect}, so the slashes are plain characters")
    })
}

/// The warning for PHP's `#…#flags` and its like.
fn other_delimiters(pattern: &str) -> Option<String> {
    let sign = pattern.chars().next().filter(|&sign| "#~!@%".contains(sign))?;
    let (body, flags) = pattern[1..].split_once(sign)?;
    (!body.is_empty() && flags.chars().all(|flag| "imsxuADSU".contains(flag))).then(|| {
        format!("each `{sign}` is a plain character; only slashes enclose a pattern, as in /…/i")
    })
}

fn needs_unicode_flag(pattern: &str) -> Option<String> {
    if slashed(pattern).is_some_and(|slashed| slashed.flags.contains(['u', 'v'])) {
        return None;
    }
    let is_braced =
        |token: &str| [r"\p{", r"\P{", r"\u{"].iter().any(|sign| token.starts_with(sign));
    let (token, _) = tokens(pattern).find(|(token, _)| is_braced(token))?;
    Some(format!(
        "without the flag `u`, {} is plain text; write the pattern as /…/u",
        quoted(token)
    ))
}

/// The warning for `[[:alpha:]]`, where `dialect` has no such classes.
fn named_class(pattern: &str, dialect: Dialect) -> Option<String> {
    let mut is_in_class = false;
    let has_name = tokens(pattern).any(|(token, rest)| {
        let is_name = is_in_class && token == "[" && is_class_name(rest);
        is_in_class = token == "[" || (is_in_class && token != "]");
        is_name
    });
    has_name.then(|| format!("{dialect} has no classes such as `[:alpha:]`, so that is plain text"))
}

fn lacks_first_count(pattern: &str) -> Option<String> {
    let is_count = |rest: &str| {
        let digits =
            rest.strip_prefix(',').filter(|rest| rest.starts_with(|c: char| c.is_ascii_digit()));
        digits.is_some_and(|rest| {
            rest.trim_start_matches(|c: char| c.is_ascii_digit()).starts_with('}')
        })
    };
    tokens(pattern).any(|(token, rest)| token == "{" && is_count(rest)).then(|| {
        "`{,n}` is read as plain text, as PCRE2 did before 10.43; for a count, write `{0,n}`".into()
    })
}

/// Whether `pattern` opens by setting the flag `x`.
pub(super) fn ignores_blanks(pattern: &str) -> bool {
    let flags = pattern.strip_prefix("(?").unwrap_or_default().chars();
    flags.take_while(char::is_ascii_alphabetic).any(|flag| flag == 'x')
}
