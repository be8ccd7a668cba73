//! Telling a title, a caption or a remark from data, which is never skipped.

use super::{ARROWS, Part, epsilon, statement};
use crate::text::is_number;

/// Whether `line` is words, a date, a rule or an empty row, and so is the data of no format, sound
/// or damaged. `3 states`, `(a+b)*abb` and `NFA -> DFA` are prose.
pub(crate) fn is_prose(line: &str) -> bool {
    const LONGEST: usize = 1000;
    let line = line.trim();
    let is_rule = || line.chars().all(|c| "=-_*~`,;\"\t ".contains(c));
    let is_date = || line.split(['-', '/', '.']).map(is_number).eq([true; 3]);
    let is_data = || opens_as_data(line) || has_edge(line) || is_names(line) || defines(line);
    line.len() <= LONGEST
        && (is_rule() || is_date() || (line.contains(char::is_alphabetic) && !is_data()))
}

/// Whether `text` opens with more letters than the name of a state mostly has.
fn is_word(text: &str) -> bool {
    text.chars().take_while(|c| c.is_alphabetic()).count() > 2
}

/// Whether `word` is like `p`, `q10` or `7`, and so is no word of a sentence.
pub(crate) fn is_short_name(word: &str) -> bool {
    word.starts_with(char::is_alphanumeric) && word.matches(char::is_alphabetic).count() <= 1
}

fn opens_as_data(line: &str) -> bool {
    let mut words = line.split([' ', '\t', ',', ';']).filter(|word| !word.is_empty());
    let is_numbered = words.next().is_some_and(|first| first.parse::<i64>().is_ok());
    match line.as_bytes() {
        [b'(', ..] => line.contains(','),
        [b'{', ..] => line.contains(['"', ':']),
        [b'%', next, ..] => next.is_ascii_alphabetic(),
        _ if is_numbered => !words.next().is_some_and(is_word),
        _ => line.starts_with(['<', '@', '|', '→']),
    }
}

/// Whether it has an arrow between names, or a value of δ.
fn has_edge(line: &str) -> bool {
    let arrow = ARROWS.iter().find_map(|arrow| line.split_once(arrow));
    let is_between_names = arrow.is_some_and(|(left, right)| {
        let sides =
            [left.split([' ', ',']).rfind(|w| !w.is_empty()), right.split_whitespace().next()];
        left.contains(',') || !sides.into_iter().all(|side| side.is_some_and(is_word))
    });
    let call = ["δ(", "δ (", "delta("].iter().find_map(|call| line.split_once(call));
    is_between_names || call.is_some_and(|(_, rest)| rest.contains('='))
}

/// Whether it is three or more short names, as a row or a transition is.
fn is_names(line: &str) -> bool {
    let mut names = line.split([' ', '\t', ',', ';', '|']).filter(|word| !word.is_empty());
    let is_name = |word: &str| {
        let word = word.trim_matches(['*', '{', '}', '\'']).trim_end_matches(char::is_numeric);
        word.trim_end_matches('_').chars().count() <= 1 || epsilon(word).is_some()
    };
    names.clone().count() > 2 && names.all(is_name)
}

/// Whether it gives a part of an automaton, as `F = {q2}` does, or all five.
fn defines(line: &str) -> bool {
    line.replace([' ', '\\'], "").contains("=({")
        || statement(line).is_some_and(|(part, value)| {
            let is_sentence = value.split(' ').filter(|word| is_word(word)).count() > 1;
            !value.is_empty() && (matches!(part, Part::Start | Part::Final) || !is_sentence)
        })
}
