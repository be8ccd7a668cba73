//! Names and symbols as pictures and explanations show them: visible, unambiguous and short.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use automata_core::{Alphabet, CharSet, Label, Nfa, StateId, Symbol};

use crate::excerpt::printable;

/// So many neighbouring symbols are written as a range.
const SHORTEST_RANGE: usize = 4;
/// A list of symbols is cut short after so many items.
const MAX_ITEMS: usize = 40;
/// A set with more ranges than this beyond ASCII, such as `\d`, is shown by its ASCII part.
const MAX_FOREIGN_RANGES: usize = 12;

/// `text` with an escape for whatever would not show, or that XML forbids.
pub(crate) fn visible(text: &str) -> String {
    printable(text).replace('\u{FFFE}', r"\u{fffe}").replace('\u{FFFF}', r"\u{ffff}")
}

/// `text`, or if it has more than `length` characters, so many and an ellipsis.
pub(crate) fn shortened(mut text: String, length: usize) -> String {
    if let Some((end, _)) = text.char_indices().nth(length) {
        text.replace_range(end.., "…");
    }
    text
}

/// `1 state`, `2 states`.
pub(crate) fn counted(count: usize, thing: &str) -> String {
    format!("{count} {thing}{}", if count == 1 { "" } else { "s" })
}

/// Each target of `state` with the symbols that lead there, in the order of their first symbols.
/// `None` is ε, and comes first.
pub(crate) fn bundles(nfa: &Nfa, state: StateId) -> Vec<(StateId, Vec<Option<Symbol>>)> {
    let epsilons = nfa.epsilon_targets(state).map(|to| (None, to));
    let mut by_target: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for (symbol, to) in epsilons.chain(nfa.edges(state).map(|(symbol, to)| (Some(symbol), to))) {
        by_target.entry(to).or_default().push(symbol);
    }
    let mut bundles = Vec::from_iter(by_target);
    bundles.sort_by_key(|(_, on)| on[0]);
    bundles
}

/// The label of an arrow, with every symbol listed.
pub(crate) fn label(alphabet: &Alphabet, has_epsilon: bool, on: &[Symbol]) -> String {
    let listed = symbols(on.iter().map(|&symbol| alphabet.label(symbol)));
    match (has_epsilon, on) {
        (true, []) => "ε".to_owned(),
        (true, _) => format!("ε, {listed}"),
        (false, _) => listed,
    }
}

/// A list such as `a, b`, `0-9, push` or `not x`.
pub(crate) fn symbols<'a>(labels: impl IntoIterator<Item = &'a Label>) -> String {
    let (mut ranges, mut numbers, mut names) = (Vec::new(), Vec::new(), Vec::new());
    for label in labels {
        ranges.extend(label.chars().into_iter().flat_map(CharSet::ranges));
        if let Some(name) = label.name() {
            match name.parse::<u32>() {
                Ok(number) if number.to_string() == name => numbers.push(u64::from(number)),
                _ => names.push(name),
            }
        }
    }
    // The digits of a numbered alphabet are characters, but belong in one range with the rest.
    if !numbers.is_empty() {
        let digits =
            ranges.extract_if(.., |r| r.start().is_ascii_digit() && r.end().is_ascii_digit());
        numbers.extend(digits.flatten().filter_map(|digit| digit.to_digit(10)).map(u64::from));
        numbers.sort_unstable();
    }
    let numbers = numbers.chunk_by(|a, b| a + 1 == *b).flat_map(|run| match run {
        [first, .., last] if run.len() >= SHORTEST_RANGE => vec![format!("{first}-{last}")],
        _ => run.iter().map(u64::to_string).collect(),
    });
    let chars = characters(&CharSet::new(ranges));
    list(numbers.chain(chars).chain(names.into_iter().map(name)))
}

fn list(mut items: impl Iterator<Item = String>) -> String {
    let mut shown: Vec<_> = items.by_ref().take(MAX_ITEMS).collect();
    shown.extend(items.next().map(|_| "…".to_owned()));
    shown.join(", ")
}

/// A set that reaches the end of Unicode is told by what it lacks.
fn characters(set: &CharSet) -> Vec<String> {
    if !set.contains(char::MAX) || set.len() == 1 {
        return ranges(set.ranges().collect());
    }
    let lacking = list(ranges(gaps(set).collect()).into_iter());
    vec![if lacking.is_empty() { "any".to_owned() } else { format!("not {lacking}") }]
}

/// The ranges of the characters that `set` lacks.
pub(crate) fn gaps(set: &CharSet) -> impl Iterator<Item = RangeInclusive<char>> {
    let after = set.ranges().filter_map(|range| (*range.end()..=char::MAX).nth(1));
    let before = set.ranges().filter_map(|range| ('\0'..=*range.start()).nth_back(1));
    let firsts = (!set.contains('\0')).then_some('\0').into_iter().chain(after);
    firsts.zip(before.chain([char::MAX])).map(|(first, last)| first..=last)
}

fn ranges(mut ranges: Vec<RangeInclusive<char>>) -> Vec<String> {
    let ascii = ranges.partition_point(|range| range.start().is_ascii());
    let is_cut = ranges.len() - ascii > MAX_FOREIGN_RANGES;
    if is_cut {
        ranges.truncate(if ascii == 0 { MAX_FOREIGN_RANGES } else { ascii });
    }
    ranges.into_iter().flat_map(range).chain(is_cut.then(|| "…".to_owned())).collect()
}

/// Few readers know what lies between `(` and `/`, so short runs of punctuation are spelled out.
fn range(chars: RangeInclusive<char>) -> Vec<String> {
    let (first, last) = (*chars.start(), *chars.end());
    let is_punctuation = chars.clone().all(|c| c.is_ascii_punctuation());
    if is_punctuation || chars.clone().nth(SHORTEST_RANGE - 1).is_none() {
        return chars.map(character).collect();
    }
    vec![format!("{}-{}", character(first), character(last))]
}

fn character(c: char) -> String {
    match c {
        ' ' => "␣".to_owned(),
        ',' | 'ε' | '␣' => format!("'{c}'"),
        _ if c.is_whitespace() => c.escape_default().to_string(),
        _ => visible(c.encode_utf8(&mut [0; 4])),
    }
}

fn name(name: &str) -> String {
    let could_mislead = name.contains([',', ' ']) || matches!(name, "any" | "other");
    if could_mislead { format!("'{}'", visible(name)) } else { visible(name) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn parallel_symbols_are_merged() {
        let of = |texts: &str| symbols(&texts.split('|').map(Label::from).collect::<Vec<_>>());
        assert_eq!(of("b|a"), "a, b");
        assert_eq!(of("0|1|2|3|4|5|6|7|8|9|x"), "0-9, x");
        assert_eq!(of("8|9|10|11|13|007|pop"), "8-11, 13, 007, pop");
        assert_eq!(of(" |,|ε|\n|a,b"), r"\n, ␣, ',', 'ε', 'a,b'");
        assert_eq!(of("*|+|,|-"), "*, +, ',', -");
    }

    #[test]
    fn huge_classes_are_told_by_what_they_lack() {
        let of = |ranges: &[RangeInclusive<char>]| symbols([&CharSet::new(ranges.to_vec()).into()]);
        assert_eq!(of(&['\0'..='/', ':'..='w', 'y'..=char::MAX]), "not 0-9, x");
        assert_eq!(of(&['\u{1}'..='a', 'b'..=char::MAX]), r"not \u{0}");
        assert_eq!(of(&['\0'..='a', 'b'..=char::MAX]), "any");
    }
}
