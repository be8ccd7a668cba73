//! The text of Mermaid's labels.

use crate::formats::figure::{html_text, with_entities};

/// What a label or a description shows.
pub(super) fn shown(text: &str) -> String {
    let text = text.trim();
    let inside = text.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    let text = inside.filter(|inside| !inside.contains('"')).unwrap_or(text);
    with_entities(&html_text(&text.replace(r"\n", "<br>")), '#')
}
