//! A typed text without its comments, bullets and markup, which still knows where each line was.

use std::borrow::Cow;
use std::ops::Range;

use super::plain;
use crate::text::quoted_length;

/// The lines of a text, cleaned. Slices of it can be traced back to the original.
pub(crate) struct Sheet {
    text: String,
    lines: Vec<Line>,
}

struct Line {
    /// Where it begins in the sheet.
    start: usize,
    /// Where its content lies in the original.
    origin: Range<usize>,
    /// It was copied, so that each of its bytes has its own place in the original.
    is_verbatim: bool,
}

impl Sheet {
    /// About how many bytes the sheet of `text` takes.
    pub fn size_for(text: &str) -> usize {
        let lines = memchr::memchr_iter(b'\n', text.as_bytes()).count() + 1;
        2 * (text.len() + lines * size_of::<Line>())
    }

    /// Cleans `original`. A line that is all comment is dropped, unless its text `is_heading`: then
    /// it stays, with `#` as its mark.
    pub fn new(original: &str, is_heading: impl Fn(&str) -> bool) -> Self {
        let mut sheet = Self { text: String::new(), lines: Vec::new() };
        for line in original.lines() {
            let (content, clean) = match comment_text(line.trim()) {
                Some(text) if is_heading(text) => (text, format!("#{text}").into()),
                Some(_) => continue,
                None => {
                    let content = without_bullet(without_comment(line).trim());
                    (content, without_markup(content))
                }
            };
            let from = content.as_ptr().addr() - original.as_ptr().addr();
            let (start, origin) = (sheet.text.len(), from..from + content.len());
            sheet.lines.push(Line { start, origin, is_verbatim: clean == content });
            sheet.text.extend([&*clean, "\n"]);
        }
        sheet
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// The place in the original of `part`, a slice of the sheet; at most its first line.
    pub fn span(&self, part: &str) -> Range<usize> {
        let at = part.as_ptr().addr().saturating_sub(self.text.as_ptr().addr());
        let above = self.lines.partition_point(|line| line.start <= at);
        match self.lines[..above].last() {
            Some(Line { start, origin, is_verbatim: true }) => {
                let from = origin.end.min(origin.start + (at - start));
                from..origin.end.min(from + part.len())
            }
            Some(line) => line.origin.clone(),
            None => 0..0,
        }
    }
}

/// The text of a line that is all comment. `#` before a comma or a one-letter word is a symbol.
fn comment_text(line: &str) -> Option<&str> {
    let text = line.trim_start_matches(['#', '%', ';']);
    let is_symbol = line.len() == 1 || text.trim_start().starts_with(',');
    match line.strip_prefix("//") {
        Some(text) => Some(text.trim()),
        None => (text.len() < line.len() && !is_symbol).then(|| text.trim()),
    }
}

/// `line` up to `//`, or up to a `#` that words follow.
fn without_comment(line: &str) -> &str {
    let mut resume = 0;
    for (at, mark) in line.match_indices(['"', '/', '#']) {
        let (before, after) = (&line[..at], &line[at + 1..]);
        match mark {
            _ if at < resume => {}
            // A quote that is not closed protects the rest, so that no byte is scanned twice.
            "\"" => resume = at + quoted_length(&line[at..]).unwrap_or(line.len()),
            "/" if after.starts_with('/') => return before,
            "#" if opens_comment(before, after) => return before,
            _ => {}
        }
    }
    line
}

/// Whether a `#` between these texts opens a comment. In `p # q` it is a symbol.
fn opens_comment(before: &str, after: &str) -> bool {
    let letters = |word: &str| word.chars().take_while(|c| c.is_alphabetic()).count();
    let mut words = after[..after.floor_char_boundary(64)].split_whitespace().map(letters);
    let is_set_off = ["  ", "\t", ") ", "} ", "; "].iter().any(|end| before.ends_with(end));
    match (words.next(), words.next()) {
        _ if !before.ends_with([' ', '\t']) => false,
        (Some(2..), _) if is_set_off => true,
        (Some(6..), _) | (Some(1..), Some(2..)) | (Some(2..), Some(1..)) => true,
        _ => false,
    }
}

/// `line` without the `-` or `1.` of a list. A rule or a code fence is nothing.
fn without_bullet(line: &str) -> &str {
    let is_rule = line.len() > 2 && line.chars().all(|c| "-=_*~".contains(c));
    if is_rule || line.starts_with("```") {
        return &line[..0];
    }
    let unnumbered = line.trim_start_matches(|c: char| c.is_ascii_digit());
    let rest = match unnumbered.len() < line.len() {
        true => unnumbered.strip_prefix(['.', ')']),
        false => line.strip_prefix(['-', '*', '•']),
    };
    rest.filter(|rest| rest.starts_with([' ', '\t'])).map_or(line, str::trim_start)
}

/// A line with no sure sign of markup is left alone: two `$` or `*` in it may be symbols.
fn without_markup(line: &str) -> Cow<'_, str> {
    let is_marked_up = line.contains(['\\', '`'])
        || line.starts_with('$') && line.ends_with('$') && line.len() > 2
        || ["**", "<sub>", "$q", "$Q", "$F"].iter().any(|mark| line.contains(mark));
    if !is_marked_up || line.contains('"') || line.contains("\\u{") {
        return line.into();
    }
    // What aligns and ends the lines of a TeX display.
    let aligned = line.trim_end_matches("\\\\").replace("&=", "=").replace("&\\", "\\");
    plain(&aligned).into_owned().into()
}
