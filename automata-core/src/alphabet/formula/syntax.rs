//! Formulas as text: `!`, `&` and `|`, binding in that order, parentheses, `\true` and `\false`.

use std::cmp::Reverse;
use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::diagram::{Diagram, FALSE, Node, Set, TRUE};
use crate::error::Kind;
use crate::{Error, Limit, Meter, Result};

/// It bounds the depth of recursion. Time and memory follow the formulas, not this number.
const MAX_VARIABLES: usize = 256;

/// The variables of some formulas, in the order in which diagrams test them.
pub(super) struct Variables<'a> {
    pub names: Vec<&'a str>,
    numbers: FxHashMap<&'a str, u32>,
}

impl<'a> Variables<'a> {
    pub fn of(formulas: &[&'a str], meter: &mut Meter) -> Result<Self> {
        let mut names = FxHashSet::default();
        for formula in formulas {
            meter.tick(formula.len())?;
            for name in tokens(formula).map(|span| &formula[span]).filter(|name| is_variable(name))
            {
                if names.insert(name) && names.len() > MAX_VARIABLES {
                    let reason = format!("formulas can have at most {MAX_VARIABLES} variables");
                    return Err(meter.stop(Limit::Capacity, reason));
                }
            }
        }
        let mut names: Vec<_> = names.into_iter().collect();
        // `a15` comes before `a0`, so that assignments are ordered as the numbers that they encode.
        names.sort_unstable_by_key(|&name| {
            (name.trim_end_matches(|c: char| c.is_ascii_digit()), Reverse((name.len(), name)))
        });
        Ok(Self { numbers: names.iter().copied().zip(0..).collect(), names })
    }
}

fn is_operator(byte: u8) -> bool {
    matches!(byte, b'!' | b'&' | b'|' | b'(' | b')')
}

fn constant(token: &str) -> Option<Set> {
    match token.strip_prefix('\\').unwrap_or(token) {
        "true" => Some(TRUE),
        "false" => Some(FALSE),
        _ => None,
    }
}

/// Names are kept plain, so that an operator of another syntax, as in `~x` or `x^y`, is an error.
fn is_variable(token: &str) -> bool {
    let is_plain = |c: char| c.is_alphanumeric() || "_.'[]".contains(c);
    token.starts_with(|c: char| c.is_alphabetic() || c == '_')
        && token.chars().all(is_plain)
        && constant(token).is_none()
}

fn tokens(text: &str) -> impl Iterator<Item = Range<usize>> {
    let (bytes, mut end) = (text.as_bytes(), 0);
    std::iter::from_fn(move || {
        let start = end + bytes[end..].iter().position(|byte| !byte.is_ascii_whitespace())?;
        let is_inner = |byte: &&u8| !byte.is_ascii_whitespace() && !is_operator(**byte);
        end = start + bytes[start..].iter().take_while(is_inner).count().max(1);
        Some(start..end)
    })
}

/// The part of a formula within one pair of parentheses, as far as it has been read.
#[derive(Clone, Copy)]
struct Group {
    opened_at: usize,
    is_negated: bool,
    /// The union of the finished alternatives.
    alternatives: Set,
    /// Where the factors of the current alternative begin on the stack.
    first_factor: usize,
}

impl Group {
    fn end_alternative(&mut self, factors: &mut Vec<Set>, diagram: &mut Diagram) -> Result<Set> {
        // From the last variable to the first, each literal costs one step.
        factors[self.first_factor..].sort_by_key(|&set| Reverse(diagram.variable(set)));
        let mut all = TRUE;
        for factor in factors.drain(self.first_factor..) {
            all = diagram.choose(factor, all, FALSE)?;
        }
        self.alternatives = diagram.choose(all, TRUE, self.alternatives)?;
        Ok(self.alternatives)
    }
}

/// The assignments that satisfy `text`, whose variables are among `variables`.
pub(super) fn parse(text: &str, variables: &Variables<'_>, diagram: &mut Diagram) -> Result<Set> {
    let fault = |span, message: &str| Error::new(Kind::Pattern { message: message.into(), span });
    let mut group = Group { opened_at: 0, is_negated: false, alternatives: FALSE, first_factor: 0 };
    let (mut outer, mut factors) = (Vec::new(), Vec::new());
    let (mut wants_operand, mut is_negated) = (true, false);
    for span in tokens(text) {
        diagram.meter.tick(8)?;
        let mut operand = None;
        match (&text[span.clone()], wants_operand) {
            ("!", true) => is_negated = !is_negated,
            ("(", true) => {
                diagram.meter.push(&mut outer, group)?;
                let (opened_at, first_factor) = (span.start, factors.len());
                group = Group { opened_at, is_negated, alternatives: FALSE, first_factor };
                is_negated = false;
            }
            (token, true) => {
                operand = Some(match (variables.numbers.get(token), constant(token)) {
                    (Some(&variable), _) => diagram.node(variable, [FALSE, TRUE])?,
                    (None, Some(set)) => set,
                    (None, None) => return Err(fault(span, "a variable is expected here")),
                });
            }
            ("&", false) => wants_operand = true,
            ("|", false) => {
                group.end_alternative(&mut factors, diagram)?;
                wants_operand = true;
            }
            (")", false) => {
                operand = Some(group.end_alternative(&mut factors, diagram)?);
                is_negated = group.is_negated;
                group = outer.pop().ok_or_else(|| fault(span, "this `)` closes nothing"))?;
            }
            (_, false) => return Err(fault(span, "`&` or `|` is expected before this")),
        }
        if let Some(set) = operand {
            let set = if is_negated { diagram.choose(set, FALSE, TRUE)? } else { set };
            diagram.meter.push(&mut factors, set)?;
            (wants_operand, is_negated) = (false, false);
        }
    }
    if wants_operand {
        return Err(fault(text.len()..text.len(), "the formula ends where a variable is expected"));
    } else if !outer.is_empty() {
        return Err(fault(group.opened_at..group.opened_at + 1, "this `(` is never closed"));
    }
    let set = group.end_alternative(&mut factors, diagram)?;
    diagram.meter.free(outer);
    diagram.meter.free(factors);
    Ok(set)
}

/// The one spelling of `set`, which is not empty: `\true`, or else in parentheses, without blanks.
pub(super) fn spell(set: Set, variables: &Variables<'_>, diagram: &mut Diagram) -> Result<String> {
    if set == TRUE {
        return Ok("\\true".into());
    }
    let Diagram { nodes, meter, .. } = diagram;
    let mut writer = Writer { text: Vec::new(), nodes, names: &variables.names, meter };
    writer.write(set, None)?;
    Ok(String::from_utf8_lossy(&writer.text).into_owned())
}

struct Writer<'a> {
    text: Vec<u8>,
    nodes: &'a [Node],
    names: &'a [&'a str],
    meter: &'a mut Meter,
}

impl Writer<'_> {
    /// Writes `set`, which is no constant, as an operand of `outer`. Where `&` and `|` meet there
    /// are always parentheses, so no reader needs to know which binds first.
    fn write(&mut self, set: Set, outer: Option<&str>) -> Result<()> {
        let Node { variable, branches } = self.nodes[set as usize];
        let name = self.names[variable as usize];
        let (sign, operator, rest) = match branches {
            [FALSE, TRUE] => ("", "", None),
            [TRUE, FALSE] => ("!", "", None),
            [FALSE, rest] => ("", "&", Some(rest)),
            [rest, FALSE] => ("!", "&", Some(rest)),
            [rest, TRUE] => ("", "|", Some(rest)),
            [TRUE, rest] => ("!", "|", Some(rest)),
            [_, _] => ("!", "|", None),
        };
        let is_bare = outer.is_some_and(|outer| operator.is_empty() || operator == outer);
        self.push(&[if is_bare { "" } else { "(" }])?;
        if let Some(rest) = rest {
            self.push(&[sign, name, operator])?;
            self.write(rest, Some(operator))?;
        } else if operator.is_empty() {
            self.push(&[sign, name])?;
        } else {
            self.push(&["(!", name, "&"])?;
            self.write(branches[0], Some("&"))?;
            self.push(&[")|(", name, "&"])?;
            self.write(branches[1], Some("&"))?;
            self.push(&[")"])?;
        }
        self.push(&[if is_bare { "" } else { ")" }])
    }

    /// A diagram shares its parts and a text cannot, so the text may be exponentially longer.
    fn push(&mut self, parts: &[&str]) -> Result<()> {
        for part in parts {
            self.meter.reserve(&mut self.text, part.len())?;
            self.text.extend(part.as_bytes());
        }
        self.meter.tick(8)
    }
}
