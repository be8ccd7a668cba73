//! Text broken into lines and measured.
//!
//! The font is the viewer's choice, so widths are estimates that hold for the wide DejaVu Sans,
//! and so for Helvetica, Arial and Computer Modern too.

use unicode_width::UnicodeWidthChar;

use super::geometry::{Point, point};

pub(crate) const FONT_SIZE: f64 = 14.0;
pub(crate) const LINE_HEIGHT: f64 = 16.0;
/// A line is broken within a word only to keep to this width.
pub(super) const MAX_WIDTH: f64 = 220.0;
/// Longer text is cut short with an ellipsis.
const MAX_LINES: usize = 8;

/// A place where a line may end, which shows as nothing. Users' own are escaped.
pub(crate) const BREAK: &str = "\u{200B}";

/// Centred lines of text.
#[derive(Clone, Debug)]
pub(crate) struct Text {
    pub lines: Vec<String>,
    /// Half of the width and of the height.
    pub half: Point,
}

impl Text {
    /// `text` in lines of at most `width` pixels, as far as it has punctuation to break them at.
    pub fn wrapped(text: &str, width: f64) -> Self {
        let (mut lines, mut rest) = (Vec::new(), text);
        while !rest.is_empty() && lines.len() < MAX_LINES {
            let (line, after) = rest.split_at(line_end(rest, width));
            lines.push(line.trim_end().replace(BREAK, ""));
            rest = after.trim_start();
        }
        if let Some(last) = lines.last_mut().filter(|_| !rest.is_empty()) {
            last.push('…');
        }
        let widest = lines.iter().map(|line| measure(line)).fold(0.0, f64::max);
        Self { half: point(widest, LINE_HEIGHT * lines.len() as f64) * 0.5, lines }
    }
}

pub(super) fn measure(text: &str) -> f64 {
    text.chars().map(advance).sum()
}

fn line_end(text: &str, width: f64) -> usize {
    let (mut used, mut opportunity) = (0.0, None);
    for (index, c) in text.char_indices() {
        used += advance(c);
        let room = if opportunity.is_some() { width } else { MAX_WIDTH };
        if used > room && c != ' ' {
            return opportunity.unwrap_or(index);
        }
        if matches!(c, ',' | ' ' | '_' | ';') || BREAK.starts_with(c) {
            opportunity = Some(index + c.len_utf8());
        }
    }
    text.len()
}

fn advance(c: char) -> f64 {
    let ems = match c {
        ' ' | ',' | '.' | ':' | ';' | '\'' | 'i' | 'j' | 'l' => 0.34,
        '[' | ']' | '(' | ')' | '-' | '!' | 'I' | 'f' | 'r' | 't' => 0.42,
        'm' | 'M' | 'W' | '@' | '%' => 1.0,
        'w' | '+' | '<' | '=' | '>' | '#' | '&' | '^' | '~' => 0.84,
        'A'..='Z' => 0.79,
        '!'..='~' | 'ε' => 0.64,
        _ => [0.0, 1.0, 1.25][c.width().unwrap_or(1).min(2)],
    };
    ems * FONT_SIZE
}
