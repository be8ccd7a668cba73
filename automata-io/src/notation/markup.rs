//! The plain text of what is written in TeX, HTML or Markdown, and names with subscripts.

use std::borrow::Cow;

use crate::text::quoted_length;

/// The names of signs in TeX and HTML.
#[rustfmt::skip]
const SIGNS: &[(&[&str], &str)] = &[
    (&["epsilon", "varepsilon", "eps", "epsi", "straightepsilon"], "ε"), (&["lambda"], "λ"),
    (&["Lambda"], "Λ"), (&["delta"], "δ"), (&["Delta"], "Δ"), (&["Sigma"], "Σ"), (&["sigma"], "σ"),
    (&["alpha"], "α"), (&["beta"], "β"), (&["gamma"], "γ"), (&["phi", "varphi", "Phi"], "φ"),
    (&["emptyset", "varnothing", "empty", "O", "Oslash"], "∅"), (&["in", "isin"], "∈"),
    (&["to", "rightarrow", "longrightarrow", "Rightarrow", "mapsto", "rarr", "rArr"], "→"),
    (&["gets", "leftarrow", "larr"], "←"), (&["leftrightarrow", "harr"], "↔"),
    (&["ast", "star", "lowast", "textasteriskcentered"], "*"), (&["cup"], "∪"), (&["bot"], "⊥"),
    (&["dots", "ldots", "cdots", "vdots", "hellip"], "…"), (&["textvisiblespace"], "␣"),
    (&["sharp"], "#"), (&["lbrace"], "{"), (&["rbrace"], "}"), (&["mid", "vert"], "|"), (&["prime"], "'"),
    (&["lt"], "<"), (&["gt"], ">"), (&["amp"], "&"), (&["quot"], "\""), (&["checkmark"], "✓"),
    (&["ndash", "mdash"], "—"), (&["quad", "qquad", "nbsp", "ensp", "emsp"], " "),
];
/// Commands of TeX that only choose a font or a size.
#[rustfmt::skip]
const FONTS: &[&str] = &[
    "text", "texttt", "textbf", "textit", "textrm", "textsf", "textsc", "emph", "underline", "mathrm", "mathtt",
    "mathbf", "mathit", "mathsf", "mathcal", "boldsymbol", "mbox", "ensuremath", "tt", "bf", "it",
    "rm", "sf", "ttfamily", "bfseries", "tiny", "scriptsize", "footnotesize", "small", "normalsize",
    "large", "Large", "LARGE", "huge", "Huge", "left", "right", "displaystyle",
];
/// Tags of HTML that do no more.
const TAGS: &[&str] =
    &["b", "i", "u", "em", "strong", "tt", "code", "font", "span", "center", "sub", "sup", "br"];
/// The longest name, or tag with its attributes, that is sought.
const LONGEST: usize = 80;

/// `text` without markup and without blanks around it: `$\to q_{0}$` is `→ q_0`. What lies between
/// double quotes stays as it is, and so do unknown commands and marks that have no partner.
pub(crate) fn plain(text: &str) -> Cow<'_, str> {
    let text = text.trim();
    let bold = text.strip_prefix("__").and_then(|rest| rest.strip_suffix("__"));
    let mut rest = bold.filter(|inner| !inner.is_empty()).unwrap_or(text);
    if !rest.contains(['*', '`', '$', '\\', '<', '&', '{']) {
        return rest.into();
    }
    let pairs = ["`", "**", "$"].map(|mark| is_paired(rest, mark).then_some(mark));
    let (mut plain, mut quotes_close) = (String::new(), true);
    // For each open brace, whether it belongs to the markup.
    let mut braces = Vec::new();
    while let Some(c) = rest.chars().next() {
        let (mut shown, mut after) = rest.split_at(c.len_utf8());
        let mut buffer = [0; 4];
        match c {
            _ if let Some(after_mark) =
                pairs.iter().flatten().find_map(|m| rest.strip_prefix(m)) =>
            {
                (shown, after) = ("", after_mark);
            }
            '"' if quotes_close => match quoted_length(rest) {
                Some(length) => (shown, after) = rest.split_at(length),
                None => quotes_close = false,
            },
            '\\' if let Some(found) = command(after) => {
                (shown, after) = found;
                if let Some(argument) = after.strip_prefix('{').filter(|_| shown.is_empty()) {
                    braces.push(true);
                    after = argument;
                }
            }
            '~' if text.starts_with(['$', '\\']) => shown = " ",
            '<' if let Some(found) = tag(after) => (shown, after) = found,
            '&' if let Some(found) = entity(after, &mut buffer) => (shown, after) = found,
            '{' => {
                let is_markup = opens_group(&plain, after);
                braces.push(is_markup);
                shown = if is_markup { "" } else { shown };
            }
            '}' if braces.pop() == Some(true) => shown = "",
            _ => {}
        }
        plain.push_str(shown);
        rest = after;
    }
    plain.trim().to_owned().into()
}

/// Whether `mark` comes in pairs outside quotes, around something.
fn is_paired(text: &str, mark: &str) -> bool {
    let before = text.split('"').next().unwrap_or_default();
    let after = text[before.len()..].rsplit('"').next().unwrap_or_default();
    let is_bare = |part: &str, at: usize| !part[..at].ends_with('\\');
    let count = |part: &str| part.match_indices(mark).filter(|&(at, _)| is_bare(part, at)).count();
    let count = count(before) + count(after);
    count % 2 == 0 && count * mark.len() < text.len()
}

/// Whether a brace between these texts groups a subscript, a font or a star, and opens no set.
fn opens_group(before: &str, after: &str) -> bool {
    let near = &after[..after.floor_char_boundary(LONGEST)];
    let inner = near.split('}').next().unwrap_or_default();
    let is_font = || inner.strip_prefix('\\').is_some_and(|name| FONTS.contains(&letters(name).0));
    (before.ends_with(['_', '^']) && !inner.contains(',')) || after.starts_with("}^") || is_font()
}

fn letters(text: &str) -> (&str, &str) {
    text.split_at(text.bytes().take_while(u8::is_ascii_alphabetic).count())
}

fn sign(name: &str) -> Option<&'static str> {
    SIGNS.iter().find(|(names, _)| names.contains(&name)).map(|&(_, sign)| sign)
}

/// What the command that follows a backslash shows, and the text after it.
fn command(text: &str) -> Option<(&str, &str)> {
    match letters(text) {
        ("", _) => match text.bytes().next()? {
            b' ' | b',' | b';' => Some((" ", &text[1..])),
            b'(' if text[..text.floor_char_boundary(LONGEST)].contains("\\)") => {
                Some(("", &text[1..]))
            }
            b')' if text.len() == 1 || text[1..].starts_with([' ', ',']) => Some(("", &text[1..])),
            byte => byte.is_ascii_punctuation().then(|| text.split_at(1)),
        },
        (name, rest) if FONTS.contains(&name) => Some(("", rest.trim_start())),
        (name, rest) => Some((sign(name)?, rest.strip_prefix("{}").unwrap_or(rest))),
    }
}

/// What the tag that follows a `<` shows, and the text after it.
fn tag(text: &str) -> Option<(&str, &str)> {
    let end = text[..text.floor_char_boundary(LONGEST)].find('>')?;
    let (name, more) = letters(text[..end].trim_start_matches('/'));
    let name = TAGS.iter().find(|tag| tag.eq_ignore_ascii_case(name))?;
    let shown = match *name {
        _ if !more.is_empty() && !more.starts_with([' ', '/']) => return None,
        _ if text.starts_with('/') => "",
        "sub" => "_",
        "sup" => "^",
        "br" => " ",
        _ => "",
    };
    Some((shown, &text[end + 1..]))
}

/// What the entity that follows a `&` shows, and the text after it.
pub(crate) fn entity<'a: 'b, 'b>(
    text: &'a str,
    buffer: &'b mut [u8; 4],
) -> Option<(&'b str, &'a str)> {
    let end = text[..text.floor_char_boundary(LONGEST)].find(';')?;
    let (name, rest) = (&text[..end], &text[end + 1..]);
    let Some(digits) = name.strip_prefix('#') else { return Some((sign(name)?, rest)) };
    let (digits, radix) = digits.strip_prefix(['x', 'X']).map_or((digits, 10), |hex| (hex, 16));
    Some((char::from_u32(u32::from_str_radix(digits, radix).ok()?)?.encode_utf8(buffer), rest))
}

/// What `q1`, `q₁`, `q_1` and `q_{1}` have in common.
pub(crate) fn name_key(name: &str) -> Cow<'_, str> {
    let is_subscript = |c: char| ('₀'..='₉').contains(&c);
    if !name.contains(|c| c == '_' || is_subscript(c)) {
        return name.into();
    }
    let digit = |c: char| if is_subscript(c) { char::from(b'0' + (c as u8 & 0xF)) } else { c };
    plain(name).chars().filter(|&c| c != '_').map(digit).collect()
}
