//! The parser of textbook syntax: one pass, with a stack of the open groups.

use std::ops::Range;

use super::tree::{Id, Node, Times, Tree, TreeBuilder, bad_pattern, check_length};
use crate::{Meter, Result};

const MAX_LENGTH: usize = 16 << 20;
/// For each byte of the pattern: a node, and its place on a stack.
const BYTES_PER_BYTE: usize = 32;

/// Whether `c` needs a backslash to stand for itself.
pub(super) fn is_special(c: char) -> bool {
    c.is_whitespace() || "+|∪*()$εϵλ∅\\".contains(c)
}

/// An open group. Its finished alternatives and then its latest factors end the operand stack.
#[derive(Default)]
struct Group {
    opened_at: usize,
    first_alternative: usize,
    first_factor: usize,
}

#[derive(Default)]
struct Parser {
    tree: TreeBuilder,
    operands: Vec<Id>,
    group: Group,
    outer: Vec<Group>,
    latest_union: Range<usize>,
}

pub(super) fn parse(pattern: &str, meter: &mut Meter) -> Result<Tree> {
    check_length(pattern, MAX_LENGTH)?;
    meter.charge(pattern.len() * BYTES_PER_BYTE)?;
    let mut parser = Parser::default();
    let mut chars = pattern.char_indices();
    while let Some((at, c)) = chars.next() {
        meter.tick(8)?;
        let span = at..at + c.len_utf8();
        let operand = match c {
            _ if c.is_whitespace() => continue,
            '(' => {
                parser.open(at);
                continue;
            }
            '+' | '|' | '∪' => {
                parser.latest_union = span;
                parser.end_alternative()?;
                continue;
            }
            ')' => parser.close(span)?,
            '*' => parser.star(span)?,
            '$' | 'ε' | 'ϵ' | 'λ' => parser.tree.add(Node::Epsilon),
            '∅' => parser.tree.add(Node::Nothing),
            '\\' => match chars.next() {
                Some((_, literal)) => parser.tree.char(literal),
                None => return Err(bad_pattern(span, "`\\` needs a character after it")),
            },
            _ => parser.tree.char(c),
        };
        parser.operands.push(operand);
    }
    if !parser.outer.is_empty() {
        let at = parser.group.opened_at;
        return Err(bad_pattern(at..at + 1, "this `(` is never closed"));
    }
    let root = parser.end_group()?;
    Ok(parser.tree.finish(root))
}

impl Parser {
    fn open(&mut self, opened_at: usize) {
        let next = self.operands.len();
        let group = Group { opened_at, first_alternative: next, first_factor: next };
        self.outer.push(std::mem::replace(&mut self.group, group));
    }

    fn close(&mut self, span: Range<usize>) -> Result<Id> {
        let outer = self.outer.pop().ok_or_else(|| bad_pattern(span, "this `)` closes nothing"))?;
        let contents = self.end_group()?;
        self.group = outer;
        Ok(contents)
    }

    fn star(&mut self, span: Range<usize>) -> Result<Id> {
        let has_factor = self.operands.len() > self.group.first_factor;
        match self.operands.pop_if(|_| has_factor) {
            Some(operand) => Ok(self.tree.repeat(operand, Times::STAR)),
            None => Err(bad_pattern(span, "`*` has nothing before it to repeat")),
        }
    }

    /// An empty side of a union is refused, since `a+` is far more often meant as `aa*`.
    fn end_alternative(&mut self) -> Result<()> {
        if self.operands.len() == self.group.first_factor {
            return Err(bad_pattern(
                self.latest_union.clone(),
                "a union needs an expression on each side: \
                 write `$` for the empty word, or `aa*` for one or more `a`",
            ));
        }
        let alternative = self.tree.concat(self.operands.drain(self.group.first_factor..));
        self.operands.push(alternative);
        self.group.first_factor = self.operands.len();
        Ok(())
    }

    fn end_group(&mut self) -> Result<Id> {
        if self.operands.len() == self.group.first_alternative {
            return Ok(self.tree.add(Node::Epsilon));
        }
        self.end_alternative()?;
        Ok(self.tree.union(self.operands.drain(self.group.first_alternative..)))
    }
}
