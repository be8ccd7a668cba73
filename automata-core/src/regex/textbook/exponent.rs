//! Exponents: `^*`, `^+`, `^3`, `^{12}` and `¹²`.

use std::ops::Range;

use super::signs::{Token, next_token};
use crate::Result;
use crate::regex::tree::bad_pattern;

/// The fewest and the most repetitions, or no most.
pub(super) type Counts = (u32, Option<u32>);

/// The exponent after the `^` at `caret`, and the byte where it ends.
pub(super) fn after_caret(pattern: &str, caret: Range<usize>) -> Result<(Counts, usize)> {
    let expected = || {
        let mend = "write `^*`, `^+`, or a number as in `^3` and `^{12}`; the symbol is `\\^`";
        bad_pattern(caret.clone(), format!("this `^` has no exponent that is regular: {mend}"))
    };
    let (first, span) = next_token(pattern, caret.end).ok_or_else(expected)?;
    let closer = match first {
        Token::Symbol('{') => Token::Symbol('}'),
        Token::Open => Token::Close,
        _ => {
            let (counts, end) = bare(pattern, span.start)?.ok_or_else(expected)?;
            return if is_ambiguous(pattern, span.start..end) {
                let mend = "put the exponent in braces, as in `0^{2}1` or `0^{21}`";
                Err(bad_pattern(span.start..end, format!("digits are also symbols here: {mend}")))
            } else {
                Ok((counts, end))
            };
        }
    };
    let (counts, end) = bare(pattern, span.end)?.ok_or_else(expected)?;
    let closed = next_token(pattern, end).filter(|&(token, _)| token == closer);
    Ok((counts, closed.ok_or_else(expected)?.1.end))
}

/// The number in raised digits from the byte `start` on, and the byte where it ends.
pub(super) fn raised(pattern: &str, start: usize) -> Result<(Counts, usize)> {
    let (mut digits, mut end) = (String::new(), start);
    while let Some((Token::RaisedDigit(digit), span)) = next_token(pattern, end) {
        digits.push(digit);
        end = span.end;
    }
    Ok((exactly(&digits, start..end)?, end))
}

fn bare(pattern: &str, from: usize) -> Result<Option<(Counts, usize)>> {
    let Some((token, span)) = next_token(pattern, from) else { return Ok(None) };
    let rest = &pattern[span.start..];
    let digits = &rest[..rest.bytes().take_while(u8::is_ascii_digit).count()];
    let end = span.start + digits.len();
    Ok(match token {
        Token::Star => Some(((0, None), span.end)),
        Token::Union if rest.starts_with('+') => Some(((1, None), span.end)),
        _ if digits.is_empty() => None,
        _ => Some((exactly(digits, span.start..end)?, end)),
    })
}

fn exactly(digits: &str, span: Range<usize>) -> Result<Counts> {
    let count = digits.parse().map_err(|_| bad_pattern(span, "this exponent is too large"))?;
    Ok((count, Some(count)))
}

/// Whether the digits at `span` could also be a shorter exponent and then symbols, as in `0^21`.
/// They could unless the symbol that they repeat, or the last in its group, is no digit.
fn is_ambiguous(pattern: &str, span: Range<usize>) -> bool {
    let is_number = pattern[span.clone()].starts_with(|c: char| c.is_ascii_digit());
    let symbol_before = || pattern[..span.start].chars().rfind(|c| c.is_alphanumeric());
    is_number && span.len() > 1 && symbol_before().is_none_or(|c| c.is_numeric() || c == 'Σ')
}
