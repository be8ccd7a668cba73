//! The text that the TeX in a node sets.

use automata_core::{Meter, Phase};
use foldhash::HashMap;

use super::scanner::{Scanner, first_token};
use crate::description::Source;
use crate::draw::tex;
use crate::{Result, notation};

/// The macros of one text may add so many bytes to it, which also ends those that use themselves.
const MAX_EXPANSION: usize = 1000;
const PARAMETER: &str = "#1";
/// Commands whose first argument is not set.
const SILENT: [&str; 6] =
    [r"\color", r"\textcolor", r"\hspace", r"\vspace", r"\phantom", r"\scalebox"];

/// The macros that a document has defined so far, with their backslashes.
pub(super) struct Macros<'a> {
    bodies: HashMap<&'a str, &'a str>,
    meter: Meter,
}

/// What a pair of braces does.
#[derive(Clone, Copy)]
struct Group {
    /// It holds the argument of a command that is not known, so it stays in the text.
    is_kept: bool,
    was_math: bool,
}

impl<'a> Macros<'a> {
    pub fn new(source: &Source<'_>) -> Self {
        Self { bodies: HashMap::default(), meter: source.limits.meter(Phase::Reading) }
    }

    /// Reads what follows `\newcommand` or `\def`. A macro with several parameters stays unknown.
    pub fn define(&mut self, scanner: &mut Scanner<'a>) -> Result<()> {
        scanner.skip("*");
        let name = match scanner.group('{')? {
            Some(mut name) => name.token(),
            None => scanner.token(),
        };
        let start = scanner.rest();
        while scanner.group('[')?.is_some() || (scanner.skip("#") && !scanner.token().is_empty()) {}
        let parameters = start[..start.len() - scanner.rest().len()].trim();
        let is_known = |body: &Scanner<'_>| match parameters {
            "[1]" | "#1" => body.rest().matches(PARAMETER).count() == 1,
            _ => parameters.is_empty(),
        };
        if let Some(body) = scanner.group('{')?.filter(is_known) {
            self.meter.charge(4 * size_of::<[&str; 2]>())?;
            self.bodies.insert(name, body.rest());
        }
        Ok(())
    }

    /// What `source` sets, with a line feed for each `\\`. Unknown commands stay as they are.
    pub fn text(&mut self, source: &'a str) -> Result<String> {
        let (mut text, mut groups) = (String::new(), Vec::<Group>::new());
        let (mut inputs, mut room) = (vec![source], MAX_EXPANSION);
        let (mut is_math, mut command) = (false, "");
        while let Some(input) = inputs.pop() {
            let token = first_token(input);
            let mut rest = &input[token.len()..];
            let before = std::mem::take(&mut command);
            let mut body = None;
            self.meter.tick(32)?;
            match token {
                "" => continue,
                "%" => rest = rest.split_once('\n').map_or("", |(_, rest)| rest.trim_start()),
                "$" | r"\(" | r"\)" => is_math = !is_math,
                "{" => {
                    let is_kept = !before.is_empty() && text.ends_with(before);
                    self.meter.reserve(&mut groups, 1)?;
                    groups.push(Group { is_kept, was_math: is_math });
                    is_math &= !before.starts_with(r"\text") && before != r"\mbox";
                    text.extend(is_kept.then_some('{'));
                }
                "}" => {
                    let group = groups.pop();
                    is_math = group.map_or(is_math, |group| group.was_math);
                    text.extend(group.filter(|group| group.is_kept).map(|_| '}'));
                }
                r"\\" | r"\newline" => {
                    text.push('\n');
                    rest = after_argument(rest, '[', ']');
                }
                r"\nodepart" => {
                    text.truncate(text.trim_end().len());
                    text.push('/');
                    rest = after_argument(rest, '{', '}').trim_start();
                }
                r"\char" => {
                    let digits = rest.bytes().take_while(u8::is_ascii_digit).count();
                    let c = rest[..digits].parse().ok().and_then(char::from_u32);
                    text.push(c.map_or('\\', |c| if c == ' ' { '␣' } else { c }));
                    rest = &rest[digits..];
                }
                r"\verb" if let Some((shown, after)) = verbatim(rest) => {
                    text.push_str(shown);
                    rest = after;
                }
                r"\!" | r"\strut" | r"\shortstack" | r"\substack" | r"\makecell" => {}
                "~" | r"\ " | r"\," | r"\;" | r"\:" | r"\quad" => text.push(' '),
                _ if SILENT.contains(&token) => rest = after_argument(rest, '{', '}'),
                _ if token.starts_with('\\') => {
                    body = self.bodies.get(token).filter(|body| body.len() < room).copied();
                    if body.is_none() {
                        text.push_str(&sign(token));
                        command = token;
                    }
                    if token.ends_with(char::is_alphabetic) {
                        rest = rest.trim_start();
                    }
                }
                // Mathematics sets no blanks, so `$a b$` is `ab`.
                _ if token.trim().is_empty() => {
                    text.extend((!is_math && !text.ends_with(' ')).then_some(' '))
                }
                _ => text.push_str(token),
            }
            room -= body.map_or(0, |body| body.len() + 1);
            match body.and_then(|body| body.split_once(PARAMETER)) {
                Some((before, after)) => {
                    let (argument, rest) = split_argument(rest);
                    inputs.extend([rest, after, argument, before]);
                }
                None => inputs.extend([rest].into_iter().chain(body)),
            }
        }
        Ok(Vec::from_iter(text.lines().map(str::trim)).join("\n").trim().into())
    }
}

/// The text of the `|a|` that follows `\verb`, and what follows that.
fn verbatim(text: &str) -> Option<(&str, &str)> {
    let mark = text.chars().next()?;
    let rest = &text[mark.len_utf8()..];
    let length = rest[..rest.floor_char_boundary(MAX_EXPANSION)].find(mark)?;
    Some((&rest[..length], &rest[length + mark.len_utf8()..]))
}

/// The argument that `text` begins with, in its braces or as one character or command, and the rest.
fn split_argument(text: &str) -> (&str, &str) {
    let near = &text[..text.floor_char_boundary(MAX_EXPANSION)];
    let mut scanner = Scanner::new(near, 0..near.len());
    let length = match scanner.group('{') {
        Ok(Some(_)) => scanner.at,
        _ if text.starts_with('\\') => first_token(text).len(),
        _ => text.chars().next().map_or(0, char::len_utf8),
    };
    text.split_at(length)
}

/// What a command sets: nothing if it chooses a font, and itself if it is not known.
fn sign(command: &str) -> String {
    match notation::plain(command) {
        unknown if unknown == command => {
            tex::character(command).map_or(command.into(), String::from)
        }
        known => known.into(),
    }
}

/// `text` after the short argument in these brackets that it begins with, if it does.
fn after_argument(text: &str, open: char, close: char) -> &str {
    let inside = text.strip_prefix(open);
    let end = inside.and_then(|inside| Some((inside, inside.find([open, close])?)));
    end.and_then(|(inside, at)| inside[at..].strip_prefix(close)).unwrap_or(text)
}
