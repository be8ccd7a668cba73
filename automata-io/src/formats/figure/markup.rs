//! The HTML that DOT and Mermaid allow in a label.

use crate::notation;

/// The text of `html`, with a line feed for each `<br>`.
pub(crate) fn html_text(html: &str) -> String {
    let lower = html.to_ascii_lowercase();
    let mut ends = lower.match_indices("<br").map(|(at, _)| at).chain([html.len()]);
    let mut start = 0;
    // The tag begins the next line, where it shows nothing.
    let lines = std::iter::from_fn(|| {
        let end = ends.next()?;
        Some(notation::plain(&html[std::mem::replace(&mut start, end)..end]))
    });
    Vec::from_iter(lines).join("\n")
}

/// `text` with its entities replaced. They begin with `sign`: `&` in HTML, and `#` in Mermaid, which
/// has no second sign before a number.
pub(crate) fn with_entities(text: &str, sign: char) -> String {
    let mut pieces = text.split(sign);
    let mut plain = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let is_number = sign == '#' && piece.starts_with(|c: char| c.is_ascii_digit());
        let entity = if is_number { format!("#{piece}") } else { piece.into() };
        match notation::entity(&entity, &mut [0; 4]) {
            Some((shown, rest)) => plain.extend([shown, rest]),
            None => plain.extend([sign.encode_utf8(&mut [0; 4]), piece]),
        }
    }
    plain
}
