//! A set of characters in POSIX's syntax. It has no escape for a character, and none at all within
//! brackets, so the characters that are special there go where they are not.

use crate::CharSet;

/// Up to this many characters beyond ASCII are listed one by one, since glibc refuses a range of
/// them in the locale `C.UTF-8`.
const MOST_LISTED: usize = 4096;

/// Matches no word.
pub(super) const NOTHING: &str = "(.^)";

pub(super) fn spell(set: &CharSet) -> String {
    match set.as_char() {
        Some(c) if r"\.+*?()|[{^$".contains(c) => return format!("\\{c}"),
        Some(c) if !c.is_control() => return c.into(),
        _ => {}
    }
    // A C string cannot hold a NUL, so a set that has it is spelled by what it lacks.
    if !set.contains('\0') {
        return format!("[{}]", members(set, false));
    }
    let others = set.complement();
    if others.is_empty() {
        return ".".into();
    }
    // `grep` ends a pattern at a newline, which can be left unwritten only within a range.
    let beside: CharSet = ['\t', '\u{B}'].into_iter().filter(|&c| set.contains(c)).collect();
    if others.contains('\n') && !beside.is_empty() {
        let wider = CharSet::new(others.ranges().chain(beside.ranges()));
        return format!("([^{}]|[{}])", members(&wider, true), members(&beside, false));
    }
    format!("[^{}]", members(&others, true))
}

/// What goes between the brackets, after the `^` if `is_negated`.
fn members(set: &CharSet, is_negated: bool) -> String {
    let ascii = CharSet::new(['\0'..='\x7F']);
    let is_listed = set.without(&ascii).len() <= MOST_LISTED;
    let (mut text, mut special) = (String::new(), String::new());
    let mut ranged = if is_listed { set.without(&ascii.complement()) } else { set.clone() };
    let ends = ranged.ranges().flat_map(|range| [*range.start(), *range.end()]);
    if ends.into_iter().any(|c| "]^-".contains(c)) {
        special.extend("]^-".chars().filter(|&c| set.contains(c)));
        ranged = ranged.without(&special.chars().collect());
    }
    for range in ranged.ranges() {
        if range.size_hint().0 > 2 {
            text.extend([*range.start(), '-', *range.end()]);
        } else {
            text.extend(range);
        }
    }
    if is_listed {
        text.extend(set.without(&ascii).iter());
    }
    match special.strip_prefix(']') {
        Some(rest) => format!("]{text}{rest}"),
        None if text.is_empty() && !is_negated && special == "^-" => "-^".into(),
        None => text + &special,
    }
}
