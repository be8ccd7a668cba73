//! Reading a `flowchart`, which people use for automata because it has circles and double circles.

use std::hash::BuildHasher;

use foldhash::fast::FixedState;

use super::label::shown;
use crate::description::Source;
use crate::formats::figure::{Dialect, Figure, Outline, says_final};
use crate::{Document, Result};

const DIALECT: Dialect = Dialect {
    start_help: "draw an arrow to it, as in `s(( )) --> q0`",
    final_help: "give each a double circle, as in `q1(((q1)))`",
    label_help: "give each arrow its symbols, as in `p -->|a, b| q` or `p -->|ε| q`",
    empty_is_epsilon: false,
    has_final_sign: false,
    spell: str::to_owned,
};

/// The brackets around the text of a node, of which none begins with an earlier one.
#[rustfmt::skip]
const SHAPES: [(&str, &str); 11] = [
    ("(((", ")))"), ("((", "))"), ("([", "])"), ("[[", "]]"), ("[(", ")]"), ("{{", "}}"), ("@{", "}"),
    ("(", ")"), ("[", "]"), ("{", "}"), (">", "]"),
];
/// Statements that only group the nodes, or say how the picture looks.
const IDLE: [&str; 8] =
    ["subgraph", "end", "direction", "classDef", "linkStyle", "click", "accTitle", "accDescr"];

/// Whether the statements `text` draw a circle, as a chart of steps seldom does.
pub(super) fn has_circles(text: &str) -> bool {
    text.contains("((") || text.contains("circ")
}

/// Reads the statements `text`, a slice of the source.
pub(super) fn read<'a>(mut text: &'a str, source: &mut Source<'a>) -> Result<Document> {
    let mut reader = Reader { figure: Figure::new(source), source };
    loop {
        text = text.trim_start_matches(|c: char| c.is_whitespace() || c == ';');
        if text.is_empty() {
            return reader.figure.into_document(reader.source, &DIALECT);
        }
        text = reader.statement(text)?;
    }
}

struct Reader<'a, 's> {
    figure: Figure<'a>,
    source: &'s mut Source<'a>,
}

/// The line between two nodes.
struct Link<'a> {
    /// Its strokes and heads, without a label in their midst.
    ends: [&'a str; 2],
    label: Option<&'a str>,
}

impl<'a> Reader<'a, '_> {
    /// Reads the statement that `text` begins with, and returns the text after it.
    fn statement(&mut self, text: &'a str) -> Result<&'a str> {
        self.source.meter.tick(64)?;
        let (keyword, rest) = id(text);
        let until = |ends: &[char]| rest.split_at(rest.find(ends).unwrap_or(rest.len()));
        if text.starts_with("%%") {
            return Ok(until(&['\n']).1);
        }
        let is_node = rest.starts_with(['(', '[']) || link(rest).is_some();
        if IDLE.contains(&keyword) && !is_node {
            return Ok(until(&['\n', ';']).1);
        }
        if matches!(keyword, "style" | "class") && !is_node {
            let (arguments, rest) = until(&['\n', ';']);
            let arguments = arguments.trim();
            let parts = match keyword {
                "style" => arguments.split_once(' '),
                _ => arguments.rsplit_once(' '),
            };
            let (ids, look) = parts.unwrap_or_default();
            for name in ids.split(',').map(str::trim).filter(|name| !name.is_empty()) {
                let node = self.figure.node(name, self.source.span(name))?;
                self.add_look(node, look)?;
            }
            return Ok(rest);
        }
        let (mut tails, mut rest) = self.nodes(text)?;
        while let Some((link, after)) = link(rest) {
            let heads;
            (heads, rest) = self.nodes(after)?;
            self.add_arrows(&std::mem::replace(&mut tails, heads.clone()), &heads, &link)?;
        }
        match rest.chars().next() {
            None | Some('\n' | ';' | '%') => Ok(rest),
            Some(_) => Err(self.source.error(id(rest).0, "expected an arrow, such as `-->|a|`")),
        }
    }

    /// Takes a node, or several with `&` between them.
    fn nodes(&mut self, mut text: &'a str) -> Result<(Vec<u32>, &'a str)> {
        let mut nodes = Vec::new();
        loop {
            let (name, mut rest) = id(blanks(text));
            if name.is_empty() {
                return Err(self.source.error(name, "expected the name of a node"));
            }
            let node = self.figure.node(name, self.source.span(name))?;
            if let Some(&(open, close)) = SHAPES.iter().find(|(open, _)| rest.starts_with(open)) {
                let unclosed = || self.source.error(name, format!("this node has no `{close}`"));
                let inside;
                (inside, rest) = enclosed(&rest[open.len()..], close).ok_or_else(unclosed)?;
                self.add_shape(node, open, inside)?;
            }
            if let Some(class) = rest.strip_prefix(":::") {
                rest = id(class).1;
                self.add_look(node, id(class).0)?;
            }
            nodes.push(node);
            match blanks(rest).strip_prefix('&') {
                Some(more) => text = more,
                None => return Ok((nodes, blanks(rest))),
            }
        }
    }

    /// `inside` is the text of the node, or after `@{` its properties.
    fn add_shape(&mut self, node: u32, open: &str, inside: &str) -> Result<()> {
        let property = |key: &str| {
            let value = inside.split_once(key)?.1.trim_start();
            Some(enclosed(value, ",").map_or(value, |(value, _)| value).trim())
        };
        let (shape, text) = match open {
            "@{" => (property("shape:").unwrap_or_default(), property("label:")),
            _ => (open, Some(inside)),
        };
        if let Some(text) = text {
            self.figure.set_text(node, shown(text))?;
        }
        let is_dot = matches!(shape, "sm-circ" | "small-circle" | "start" | "f-circ");
        let is_hidden = is_dot || self.figure.text(node).trim().is_empty();
        let node = &mut self.figure.nodes[node as usize];
        node.is_final |= matches!(shape, "(((" | "dbl-circ" | "double-circle");
        node.outline = if is_hidden && !node.is_final { Outline::Hidden } else { node.outline };
        node.look |= hash(shape);
        Ok(())
    }

    /// `look` is the name of a class, or a style.
    fn add_look(&mut self, node: u32, look: &str) -> Result<()> {
        self.source.meter.tick(look.len())?;
        let node = &mut self.figure.nodes[node as usize];
        node.is_final |= !look.contains(':') && says_final(look);
        node.look |= hash(look);
        Ok(())
    }

    fn add_arrows(&mut self, tails: &[u32], heads: &[u32], link: &Link<'a>) -> Result<()> {
        let ([first, last], span) = (link.ends, self.source.span(link.ends[1]));
        if first.starts_with('~') {
            return Ok(());
        }
        if !last.ends_with('>') {
            return Err(self.source.error(last, "this line has no direction"));
        }
        let label = |text| self.figure.label(&shown(text), self.source.span(text), None);
        let label = link.label.map(label).transpose()?;
        for &tail in tails {
            for &head in heads {
                self.figure.arrow(tail, head, label, span.clone())?;
                if first.starts_with('<') {
                    self.figure.arrow(head, tail, label, span.clone())?;
                }
            }
        }
        Ok(())
    }
}

fn hash(look: &str) -> u64 {
    FixedState::default().hash_one(look)
}

fn blanks(text: &str) -> &str {
    text.trim_start_matches([' ', '\t'])
}

/// The id that `text` begins with, and the rest.
fn id(text: &str) -> (&str, &str) {
    text.split_at(
        text.find(|c: char| !c.is_alphanumeric() && !"_'".contains(c)).unwrap_or(text.len()),
    )
}

/// The text before `close`, which a quotation may hold, and the text after it.
fn enclosed<'a>(text: &'a str, close: &str) -> Option<(&'a str, &'a str)> {
    /// No text is longer, which keeps the search for one that is never closed short.
    const LONGEST: usize = 1024;
    let near = &text[..text.floor_char_boundary(LONGEST)];
    let quotation = blanks(near).strip_prefix('"').and_then(|rest| rest.split_once('"'));
    let from = quotation.map_or(0, |(_, after)| near.len() - after.len());
    let end = from + near[from..].find(close)?;
    (!text[from..end].contains('\n')).then(|| (&text[..end], &text[end + close.len()..]))
}

/// The link that `text` begins with, as `-->`, `-->|a|`, `-- a -->`, `-. a .->` or `== a ==>`.
fn link(text: &str) -> Option<(Link<'_>, &str)> {
    fn strokes(text: &str) -> (&str, &str) {
        let rest = text.strip_prefix('<').unwrap_or(text).trim_start_matches(['-', '=', '.', '~']);
        text.split_at(text.len() - rest.strip_prefix('>').unwrap_or(rest).len())
    }
    let (first, rest) = Some(strokes(blanks(text))).filter(|(first, _)| first.len() > 1)?;
    let close = match first.trim_start_matches('<') {
        "-." => ".-",
        open @ ("--" | "==") => open,
        _ => {
            let piped = blanks(rest).strip_prefix('|').and_then(|rest| enclosed(rest, "|"));
            let link = Link { ends: [first; 2], label: piped.map(|(label, _)| label) };
            return Some((link, piped.map_or(rest, |(_, after)| after)));
        }
    };
    let (label, _) = enclosed(rest, close)?;
    let (last, rest) = strokes(&rest[label.len()..]);
    Some((Link { ends: [first, last], label: Some(label) }, rest))
}
