//! Reading UTF-8 a character at a time, whole or cut short (RFC 3629).

use std::ops::RangeInclusive;

/// The code point that `bytes` begin with and its length, unless it is malformed or cut short.
#[inline(always)]
pub(super) fn decode(bytes: &[u8]) -> Option<(u32, usize)> {
    let join = |high: u32, byte: u8| high << 6 | u32::from(byte & 0x3F);
    match *bytes {
        [a @ 0..0x80, ..] => Some((a.into(), 1)),
        [a @ 0xC2..0xE0, b @ 0x80..0xC0, ..] => Some((join((a & 0x1F).into(), b), 2)),
        [a @ 0xE0..0xF0, b @ 0x80..0xC0, c @ 0x80..0xC0, ..] => {
            let code = join(join((a & 0x0F).into(), b), c);
            matches!(code, 0x800..0xD800 | 0xE000..).then_some((code, 3))
        }
        [a @ 0xF0..0xF5, b @ 0x80..0xC0, c @ 0x80..0xC0, d @ 0x80..0xC0, ..] => {
            let code = join(join(join((a & 0x07).into(), b), c), d);
            matches!(code, 0x1_0000..0x11_0000).then_some((code, 4))
        }
        _ => None,
    }
}

/// The code points whose encodings begin with `prefix` and are longer, if there are any.
pub(super) fn completions(prefix: &[u8]) -> Option<RangeInclusive<u32>> {
    let (&lead, tail) = prefix.split_first()?;
    let (length, valid) = match lead {
        0xC2..0xE0 => (2, 0x80..=0x7FF),
        // The surrogates begin with this byte, and are no characters.
        0xED => (3, 0xD000..=0xD7FF),
        0xE0..0xF0 => (3, 0x800..=0xFFFF),
        0xF0..0xF5 => (4, 0x1_0000..=0x10_FFFF),
        _ => return None,
    };
    if prefix.len() >= length || tail.iter().any(|byte| byte & 0xC0 != 0x80) {
        return None;
    }
    let lead = u32::from(lead & 0x7F >> length);
    let known = tail.iter().fold(lead, |high, byte| high << 6 | u32::from(byte & 0x3F));
    let unknown_bits = 6 * (length - prefix.len());
    let first = (known << unknown_bits).max(*valid.start());
    let last = (((known + 1) << unknown_bits) - 1).min(*valid.end());
    (first <= last).then_some(first..=last)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A byte on each side of every boundary in the encoding.
    const BYTES: [u8; 22] = [
        0, 0x7F, 0x80, 0x8F, 0x90, 0x9F, 0xA0, 0xBF, 0xC0, 0xC1, 0xC2, 0xDF, 0xE0, 0xE1, 0xEC,
        0xED, 0xEE, 0xEF, 0xF0, 0xF1, 0xF4, 0xF5,
    ];

    #[test]
    fn both_agree_with_the_standard_library() {
        let mut texts = vec![Vec::new()];
        for _ in 0..4 {
            let longer = |text: Vec<u8>| BYTES.map(|byte| [&text[..], &[byte]].concat());
            texts = texts.into_iter().flat_map(longer).collect();
            for text in &texts {
                let first = text.utf8_chunks().next().unwrap().valid().chars().next();
                assert_eq!(decode(text), first.map(|c| (c.into(), c.len_utf8())), "{text:x?}");
                let is_cut_short = str::from_utf8(text)
                    .is_err_and(|error| error.valid_up_to() == 0 && error.error_len().is_none());
                assert_eq!(completions(text).is_some(), is_cut_short, "{text:x?}");
                let Some(codes) = completions(text) else { continue };
                let begins = |code: u32| {
                    char::from_u32(code).is_some_and(|c| c.to_string().as_bytes().starts_with(text))
                };
                let (first, last) = codes.into_inner();
                assert_eq!(
                    [first - 1, first, last, last + 1].map(begins),
                    [false, true, true, false]
                );
            }
        }
    }
}
