//! What people and Python write for JSON: comments, trailing commas, single quotes, sets and tuples.

use crate::text::quoted_length;

/// `text` as JSON. Each byte keeps its place, so that errors point into the original.
pub(super) fn to_json(text: &str) -> String {
    let mut json = text.as_bytes().to_vec();
    // The open brackets, each with whether a colon has shown it to be an object.
    let mut open: Vec<(usize, bool)> = Vec::new();
    let (mut at, mut last) = (0, 0);
    while let Some(&byte) = json.get(at) {
        let rest = &text[text.ceil_char_boundary(at)..];
        let comment = comment_length(rest).filter(|_| byte.is_ascii());
        let mut length = comment.unwrap_or(1);
        match byte {
            _ if comment.is_some() => {
                json[at..at + length].iter_mut().filter(|b| **b != b'\n').for_each(|b| *b = b' ');
            }
            // A quotation that is never closed is an error, whatever follows it.
            b'"' => length = quoted_length(rest).unwrap_or(rest.len()),
            b'\'' => {
                match rest[1..].find(['\'', '"', '\\']).filter(|&n| &rest[n + 1..n + 2] == "'") {
                    Some(inside) => {
                        length = inside + 2;
                        (json[at], json[at + length - 1]) = (b'"', b'"');
                    }
                    None => break,
                }
            }
            b'{' | b'[' | b'(' => open.push((at, false)),
            b':' => open.last_mut().into_iter().for_each(|(_, is_object)| *is_object = true),
            b'}' | b']' | b')' => {
                if json[last] == b',' {
                    json[last] = b' ';
                }
                if let Some((start, false)) = open.pop().filter(|&(start, _)| start != last) {
                    (json[start], json[at]) = (b'[', b']');
                }
            }
            b'T' | b'F' => json[at].make_ascii_lowercase(),
            b'N' if rest.starts_with("None") => json[at..at + 4].copy_from_slice(b"null"),
            _ => {}
        }
        if comment.is_none() && !byte.is_ascii_whitespace() {
            last = at;
        }
        at += length;
    }
    String::from_utf8(json).expect("only whole characters are replaced, and by ASCII")
}

/// The length of the comment that `text` begins with.
fn comment_length(text: &str) -> Option<usize> {
    let end = match text.as_bytes() {
        [b'#', ..] | [b'/', b'/', ..] => "\n",
        [b'/', b'*', ..] => "*/",
        _ => return None,
    };
    Some(text.find(end).map_or(text.len(), |at| at + end.len()))
}
