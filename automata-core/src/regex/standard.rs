//! The parser of standard syntax.
//!
//! `regex-syntax` parses the pattern and says what each class means. We walk its syntax tree rather
//! than its simplified form, which has lost the places for errors and the shape that the user wrote.

use regex_syntax::ast::{self, AssertionKind, Ast, Flag, RepetitionKind, RepetitionRange, Span};
use regex_syntax::hir::translate::TranslatorBuilder;
use regex_syntax::hir::{Class, Hir, HirKind};
use rustc_hash::FxHashMap;

use super::bracket;
use super::tree::{Id, Node, Times, Tree, TreeBuilder, bad_pattern, check_length};
use crate::{CharSet, Error, Meter, Result};

/// `regex-syntax` cannot be stopped while it parses, so the length bounds that time.
const MAX_LENGTH: usize = 4 << 20;
/// For each byte of the pattern: its part of the two syntax trees, and of the walk between them.
const BYTES_PER_BYTE: usize = 200;
/// A range of a class, in the tree and in its index; `\w` has about 800.
const BYTES_PER_RANGE: usize = 16;

pub(super) fn parse(pattern: &str, meter: &mut Meter) -> Result<Tree> {
    check_length(pattern, MAX_LENGTH)?;
    meter.charge(pattern.len() * BYTES_PER_BYTE)?;
    let mut parser = ast::parse::ParserBuilder::new().nest_limit(u32::MAX).build();
    let ast = parser.parse(pattern).map_err(|error| at(error.span(), error.kind().to_string()))?;
    ast::visit(&ast, Walk::new(pattern, meter))
}

/// The characters of a pattern such as `\w`; none if it is not one class.
pub(super) fn class(pattern: &str) -> CharSet {
    regex_syntax::parse(pattern).map(|hir| chars_of(&hir)).unwrap_or_default()
}

fn at(span: &Span, message: impl Into<String>) -> Error {
    bad_pattern(span.start.offset..span.end.offset, message)
}

fn chars_of(leaf: &Hir) -> CharSet {
    match leaf.kind() {
        HirKind::Literal(literal) => String::from_utf8_lossy(&literal.0).chars().collect(),
        HirKind::Class(Class::Unicode(class)) => {
            CharSet::new(class.iter().map(|range| range.start()..=range.end()))
        }
        HirKind::Class(Class::Bytes(class)) => {
            CharSet::new(class.iter().map(|range| range.start().into()..=range.end().into()))
        }
        _ => CharSet::default(),
    }
}

/// The characters of a literal or a class of `pattern`.
fn translate(pattern: &str, leaf: &Ast, flags: Flags, meter: &mut Meter) -> Result<CharSet> {
    let mut translator = TranslatorBuilder::new()
        .case_insensitive(flags.ignore_case)
        .dot_matches_new_line(flags.dot_matches_newline)
        .crlf(flags.crlf)
        .unicode(!flags.ascii)
        .build();
    let leaf = translator.translate(pattern, leaf);
    let set = chars_of(&leaf.map_err(|error| at(error.span(), error.kind().to_string()))?);
    // A short class can take milliseconds, since case is folded a character at a time.
    meter.tick(usize::MAX)?;
    Ok(set)
}

fn times_of(kind: &RepetitionKind) -> Times {
    match *kind {
        RepetitionKind::ZeroOrOne => Times::OPTIONAL,
        RepetitionKind::ZeroOrMore => Times::STAR,
        RepetitionKind::OneOrMore => Times::PLUS,
        RepetitionKind::Range(RepetitionRange::Exactly(count)) => Times::exactly(count),
        RepetitionKind::Range(RepetitionRange::AtLeast(min)) => Times { min, max: None },
        RepetitionKind::Range(RepetitionRange::Bounded(min, max)) => Times { min, max: Some(max) },
    }
}

/// The flags that change what the text of a class means.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct Flags {
    ignore_case: bool,
    ignore_blanks: bool,
    dot_matches_newline: bool,
    crlf: bool,
    ascii: bool,
}

impl Flags {
    fn update(&mut self, flags: &ast::Flags) {
        let state = |flag, old| flags.flag_state(flag).unwrap_or(old);
        *self = Self {
            ignore_case: state(Flag::CaseInsensitive, self.ignore_case),
            ignore_blanks: state(Flag::IgnoreWhitespace, self.ignore_blanks),
            dot_matches_newline: state(Flag::DotMatchesNewLine, self.dot_matches_newline),
            crlf: state(Flag::CRLF, self.crlf),
            ascii: !state(Flag::Unicode, !self.ascii),
        };
    }
}

/// A translated subexpression, with what is needed to tell that its anchors are at the ends.
#[derive(Clone, Copy, Default)]
struct Piece {
    /// `None` if it can only match the empty word, as an anchor does.
    id: Option<Id>,
    start_anchor: Option<Anchor>,
    end_anchor: Option<Anchor>,
}

/// Where an anchor begins and ends in the pattern.
type Anchor = (u32, u32);

impl Piece {
    fn of(id: Id) -> Self {
        Self { id: Some(id), ..Self::default() }
    }

    /// The piece `id`, which holds the anchors of `parts`.
    fn joining(id: Option<Id>, parts: &[Self]) -> Self {
        Self {
            id,
            start_anchor: parts.iter().find_map(|part| part.start_anchor),
            end_anchor: parts.iter().find_map(|part| part.end_anchor),
        }
    }
}

fn refuse_anchor(anchor: Option<Anchor>) -> Result<()> {
    let message = "an anchor can only stand at its end of the pattern, which always matches whole \
                   words; write `\\^` or `\\$` for the character";
    anchor.map_or(Ok(()), |(start, end)| Err(bad_pattern(start as usize..end as usize, message)))
}

struct Walk<'a> {
    pattern: &'a str,
    tree: TreeBuilder,
    pieces: Vec<Piece>,
    flags: Flags,
    outer_flags: Vec<Flags>,
    classes: FxHashMap<(&'a str, Flags), Id>,
    /// How many `{0}` enclose this place. What they hold is checked, but adds no symbol.
    erased: usize,
    meter: &'a mut Meter,
}

impl<'a> Walk<'a> {
    fn new(pattern: &'a str, meter: &'a mut Meter) -> Self {
        let (tree, pieces, flags, outer_flags, classes) = Default::default();
        Self { pattern, tree, pieces, flags, outer_flags, classes, erased: 0, meter }
    }

    fn leaf(&mut self, ast: &Ast) -> Result<Piece> {
        let (span, flags) = (ast.span(), self.flags);
        let key = (&self.pattern[span.start.offset..span.end.offset], flags);
        if let Some(&id) = self.classes.get(&key) {
            return Ok(Piece::of(id));
        }
        let translate = |ast: &Ast, meter: &mut Meter| translate(self.pattern, ast, flags, meter);
        // An ASCII class has few characters, so it is quick however it is written.
        let set = if matches!(ast, Ast::ClassBracketed(_)) && !flags.ascii {
            bracket::chars_of(ast, flags.ignore_case, translate, self.meter)?
        } else {
            translate(ast, self.meter)?
        };
        self.meter.charge(set.ranges().len() * BYTES_PER_RANGE)?;
        if self.erased > 0 {
            return Ok(Piece::default());
        }
        let id = self.tree.set(set);
        self.classes.insert(key, id);
        Ok(Piece::of(id))
    }

    fn repeat(&mut self, times: Times) -> Result<Piece> {
        let piece = self.pieces.pop().unwrap_or_default();
        if times.max == Some(0) {
            self.erased -= 1;
            return Ok(Piece::default());
        }
        if piece.id.is_some() && times.max != Some(1) {
            refuse_anchor(piece.start_anchor.or(piece.end_anchor))?;
        }
        Ok(Piece { id: piece.id.map(|id| self.tree.repeat(id, times)), ..piece })
    }

    fn concat(&mut self, count: usize) -> Result<Piece> {
        let parts = self.pieces.split_off(self.pieces.len() - count);
        let Some(first) = parts.iter().position(|part| part.id.is_some()) else {
            return Ok(Piece::joining(None, &parts));
        };
        let last = parts.iter().rposition(|part| part.id.is_some()).unwrap_or(first);
        refuse_anchor(parts[first + 1..].iter().find_map(|part| part.start_anchor))?;
        refuse_anchor(parts[..last].iter().find_map(|part| part.end_anchor))?;
        Ok(Piece::joining(Some(self.tree.concat(parts.iter().filter_map(|part| part.id))), &parts))
    }

    fn union(&mut self, count: usize) -> Piece {
        let parts = self.pieces.split_off(self.pieces.len() - count);
        let id = parts.iter().any(|part| part.id.is_some()).then(|| {
            let alternatives: Vec<Id> = parts.iter().map(|&part| self.node_of(part)).collect();
            self.tree.union(alternatives)
        });
        Piece::joining(id, &parts)
    }

    fn node_of(&mut self, piece: Piece) -> Id {
        piece.id.unwrap_or_else(|| self.tree.add(Node::Epsilon))
    }
}

fn assertion(assertion: &ast::Assertion) -> Result<Piece> {
    let anchor = Some((assertion.span.start.offset as u32, assertion.span.end.offset as u32));
    match assertion.kind {
        AssertionKind::StartLine | AssertionKind::StartText => {
            Ok(Piece { start_anchor: anchor, ..Piece::default() })
        }
        AssertionKind::EndLine | AssertionKind::EndText => {
            Ok(Piece { end_anchor: anchor, ..Piece::default() })
        }
        _ => Err(at(&assertion.span, "word boundaries are not supported")),
    }
}

impl ast::Visitor for Walk<'_> {
    type Output = Tree;
    type Err = Error;

    fn visit_pre(&mut self, ast: &Ast) -> Result<()> {
        match ast {
            Ast::Group(group) => {
                self.outer_flags.push(self.flags);
                if let Some(flags) = group.flags() {
                    self.flags.update(flags);
                }
            }
            Ast::Repetition(repetition) if times_of(&repetition.op.kind).max == Some(0) => {
                self.erased += 1;
            }
            _ => {}
        }
        Ok(())
    }

    fn visit_post(&mut self, ast: &Ast) -> Result<()> {
        self.meter.tick(16)?;
        let is_plain = !self.flags.ignore_case && !self.flags.ascii && self.erased == 0;
        let piece = match ast {
            Ast::Group(_) => {
                self.flags = self.outer_flags.pop().unwrap_or_default();
                return Ok(());
            }
            Ast::Flags(set) => {
                self.flags.update(&set.flags);
                Piece::default()
            }
            Ast::Empty(_) => Piece::default(),
            Ast::Assertion(found) => assertion(found)?,
            Ast::Literal(literal) if is_plain => Piece::of(self.tree.char(literal.c)),
            Ast::Literal(_)
            | Ast::Dot(_)
            | Ast::ClassUnicode(_)
            | Ast::ClassPerl(_)
            | Ast::ClassBracketed(_) => self.leaf(ast)?,
            Ast::Repetition(repetition) => self.repeat(times_of(&repetition.op.kind))?,
            Ast::Concat(concat) => self.concat(concat.asts.len())?,
            Ast::Alternation(alternation) => self.union(alternation.asts.len()),
        };
        self.pieces.push(piece);
        Ok(())
    }

    fn finish(mut self) -> Result<Tree> {
        let whole = self.pieces.pop().unwrap_or_default();
        let root = self.node_of(whole);
        Ok(self.tree.finish(root))
    }
}
