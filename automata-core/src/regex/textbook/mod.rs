//! The parser of textbook syntax: one pass, with a stack of the open groups.

mod exponent;
mod signs;
mod slips;

use std::ops::Range;

use exponent::Counts;
pub(super) use signs::is_special;
use signs::{Token, next_token};

use super::tree::{Id, Node, Times, Tree, TreeBuilder, bad_pattern, check_length};
use crate::{CharSet, Meter, Result};

const MAX_LENGTH: usize = 16 << 20;
/// For each byte of the pattern: a node, and its place on a stack.
const BYTES_PER_BYTE: usize = 32;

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
    slips::check(pattern)?;
    let (mut parser, mut at) = (Parser::default(), 0);
    while let Some((token, span)) = next_token(pattern, at) {
        meter.tick(8)?;
        at = span.end;
        let operand = match token {
            Token::Blank => continue,
            Token::Open => {
                parser.open(span.start);
                continue;
            }
            Token::Union => {
                parser.latest_union = span;
                parser.end_alternative()?;
                continue;
            }
            Token::Dot => {
                let is_followed =
                    next_token(pattern, at).is_some_and(|(next, _)| begins_factor(next));
                if !parser.has_factor() || !is_followed {
                    return Err(bad_pattern(
                        span,
                        "a concatenation needs an expression on each side",
                    ));
                }
                continue;
            }
            Token::Close => parser.close(span)?,
            Token::Star => parser.repeat((0, None), span)?,
            Token::OneOrMore => parser.repeat((1, None), span)?,
            Token::Caret | Token::RaisedDigit(_) => {
                let counts;
                (counts, at) = match token {
                    Token::Caret => exponent::after_caret(pattern, span.clone())?,
                    _ => exponent::raised(pattern, span.start)?,
                };
                parser.repeat(counts, span.start..at)?
            }
            Token::Epsilon => parser.tree.add(Node::Epsilon),
            Token::Nothing => parser.tree.add(Node::Nothing),
            Token::AnySymbol => parser.tree.set(CharSet::new(['\0'..=char::MAX])),
            Token::Symbol(c) => parser.tree.char(c),
            Token::Intersection => {
                let mend = "intersect the two sides as separate inputs";
                return Err(bad_pattern(span, format!("a regex has no intersection: {mend}")));
            }
            Token::LoneBackslash => {
                return Err(bad_pattern(span, "`\\` needs a character after it"));
            }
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

fn begins_factor(token: Token) -> bool {
    use Token::{AnySymbol, Epsilon, Nothing, Open, Symbol};
    matches!(token, Symbol(_) | AnySymbol | Epsilon | Nothing | Open)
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

    fn has_factor(&self) -> bool {
        self.operands.len() > self.group.first_factor
    }

    fn repeat(&mut self, (min, max): Counts, span: Range<usize>) -> Result<Id> {
        let has_factor = self.has_factor();
        let Some(operand) = self.operands.pop_if(|_| has_factor) else {
            return Err(bad_pattern(span, "this has nothing before it to repeat"));
        };
        if max != Some(0) {
            return Ok(self.tree.repeat(operand, Times { min, max }));
        }
        // `x^0` is `(∅x)?`, which keeps the symbols of `x` in the alphabet.
        let nothing = self.tree.add(Node::Nothing);
        let never = self.tree.concat([nothing, operand]);
        Ok(self.tree.repeat(never, Times::OPTIONAL))
    }

    /// An empty side of a union is refused, since `a+` is far more often meant as `aa*`.
    fn end_alternative(&mut self) -> Result<()> {
        if !self.has_factor() {
            return Err(bad_pattern(
                self.latest_union.clone(),
                "a union needs an expression on each side: \
                 write `$` for the empty word, or `a^+` or `aa*` for one or more `a`",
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
