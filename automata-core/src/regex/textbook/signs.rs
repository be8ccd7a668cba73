//! The signs of textbook syntax, as books print them, PDFs paste them and TeX spells them.

use std::ops::Range;

/// What a piece of a pattern means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token {
    Symbol(char),
    /// `Σ`.
    AnySymbol,
    Epsilon,
    Nothing,
    Open,
    Close,
    Union,
    /// A sign for concatenation, which needs none.
    Dot,
    Star,
    /// `⁺`.
    OneOrMore,
    /// `^`, before an exponent.
    Caret,
    RaisedDigit(char),
    /// An operator of sets that regular expressions lack.
    Intersection,
    Blank,
    /// A backslash at the end of the pattern.
    LoneBackslash,
}

const RAISED_DIGITS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/// TeX's commands, each before any that begins it.
const COMMANDS: [(&str, Token); 19] = [
    ("varepsilon", Token::Epsilon),
    ("epsilon", Token::Epsilon),
    ("lambda", Token::Epsilon),
    ("Lambda", Token::Epsilon),
    ("emptyset", Token::Nothing),
    ("varnothing", Token::Nothing),
    ("phi", Token::Nothing),
    ("Sigma", Token::AnySymbol),
    ("cup", Token::Union),
    ("mid", Token::Union),
    ("vert", Token::Union),
    ("vee", Token::Union),
    ("cap", Token::Intersection),
    ("cdot", Token::Dot),
    ("circ", Token::Dot),
    ("ast", Token::Star),
    ("star", Token::Star),
    ("left", Token::Blank),
    ("right", Token::Blank),
];

/// Whether `c` needs a backslash to stand for itself. A comma and `=` do in some places.
pub(in crate::regex) fn is_special(c: char) -> bool {
    meaning(c) != Token::Symbol(c) || matches!(c, ',' | '=')
}

fn meaning(c: char) -> Token {
    match c {
        '(' => Token::Open,
        ')' => Token::Close,
        '+' | '|' | '∪' | '⋃' | '∨' | '∣' => Token::Union,
        '*' | '∗' | '⋆' | '★' | '＊' => Token::Star,
        '·' | '⋅' | '•' | '∙' | '∘' | '◦' => Token::Dot,
        '$' | 'ε' | 'ϵ' | 'ɛ' | 'Ɛ' | '𝜀' | '𝜖' | '∈' | 'λ' | '𝜆' | 'Λ' => {
            Token::Epsilon
        }
        '∅' | 'Ø' | '⌀' | 'φ' | 'ϕ' | '𝜙' | 'Φ' => Token::Nothing,
        'Σ' | '∑' | '𝛴' => Token::AnySymbol,
        '∩' | '⋂' => Token::Intersection,
        '⁺' => Token::OneOrMore,
        '^' | 'ˆ' => Token::Caret,
        '\\' => Token::LoneBackslash,
        _ if c.is_ascii_graphic() => Token::Symbol(c),
        _ if c.is_whitespace() => Token::Blank,
        _ => match RAISED_DIGITS.chars().zip('0'..).find(|&(raised, _)| raised == c) {
            Some((_, digit)) => Token::RaisedDigit(digit),
            None => Token::Symbol(upright(c).unwrap_or(c)),
        },
    }
}

/// The ASCII character for one of Unicode's mathematical alphabets, such as the italic `𝑎`.
fn upright(c: char) -> Option<char> {
    let after = |first: char| c as usize - first as usize;
    match c {
        'ℎ' => Some('h'),
        '𝐀'..='𝚣' => ('A'..='Z').chain('a'..='z').nth(after('𝐀') % 52),
        '𝟎'..='𝟿' => ('0'..='9').nth(after('𝟎') % 10),
        _ => None,
    }
}

/// The first token of `pattern` from the byte `from` on, other than a blank, and its bytes.
pub(super) fn next_token(pattern: &str, mut from: usize) -> Option<(Token, Range<usize>)> {
    loop {
        let (token, length) = first_token(&pattern[from..])?;
        if token != Token::Blank {
            return Some((token, from..from + length));
        }
        from += length;
    }
}

fn first_token(text: &str) -> Option<(Token, usize)> {
    if let Some(escaped) = text.strip_prefix('\\')
        && let Some(c) = escaped.chars().next()
    {
        return Some(match COMMANDS.iter().find(|(name, _)| escaped.starts_with(name)) {
            Some(&(name, token)) => (token, 1 + name.len()),
            None => (Token::Symbol(c), 1 + c.len_utf8()),
        });
    }
    text.chars().next().map(|c| (meaning(c), c.len_utf8()))
}
