//! The dialect of Rust's `regex` crate, with look-around added.
//!
//! `regex-syntax` parses the pattern and says what each class means. We walk its syntax tree rather
//! than its simplified form, which has lost the places for errors and the shape that the user wrote.
//! It refuses look-around, so it is shown a plain group of the same length in the place of each.

mod brackets;

use regex_syntax::ast::{self, AssertionKind, Ast, Flag, RepetitionKind, RepetitionRange, Span};
use regex_syntax::hir::translate::TranslatorBuilder;
use rustc_hash::FxHashMap;

use super::assemble::{Assembler, assemble};
use super::flags::Flags;
use super::{named, unsupported};
use crate::regex::anchor::{Anchor, Edge, Lines, WordChars};
use crate::regex::tree::{Id, Look, Times, Tree, bad_pattern};
use crate::{CharSet, Error, Meter, Result};

pub(super) fn parse(
    pattern: &str,
    flags: Flags,
    is_search: bool,
    meter: &mut Meter,
) -> Result<Tree> {
    let ast = syntax_tree(pattern, flags)?;
    assemble(is_search, false, |out| {
        let (outer_flags, classes) = Default::default();
        ast::visit(&ast, Walk { pattern, out, flags, outer_flags, classes, meter })
    })
}

fn syntax_tree(pattern: &str, flags: Flags) -> Result<Ast> {
    let parse = |text: &str| {
        let mut parser = ast::parse::ParserBuilder::new()
            .nest_limit(u32::MAX)
            .ignore_whitespace(flags.ignore_blanks)
            .build();
        parser.parse(text).map_err(|error| refusal(pattern, &error))
    };
    let parentheses = pattern.bytes().enumerate().filter(|&(_, byte)| byte == b'(');
    let mut openings: Vec<usize> = parentheses
        .map(|(at, _)| at)
        .filter(|&at| Look::opening(&pattern[at..]).is_some())
        .collect();
    if openings.is_empty() {
        return parse(pattern);
    }
    // The same text may stand in a class or after a backslash. Without its `?` it keeps the shape
    // of the pattern wherever it stands, so a first parse tells which ones open a group.
    let groups = parse(&overwritten(pattern, &openings, |_| "(_"))?;
    let groups = ast::visit(&groups, GroupStarts(Vec::new()))?;
    openings.retain(|at| groups.binary_search(at).is_ok());
    parse(&overwritten(
        pattern,
        &openings,
        |text| if text.starts_with("(?<") { "(?U:" } else { "(?:" },
    ))
}

/// To `regex-syntax`, what only other engines have is an unknown flag or escape. This names it.
fn refusal(pattern: &str, error: &ast::Error) -> Error {
    let place = error.span().start.offset;
    let named = match error.kind() {
        ast::ErrorKind::EscapeUnrecognized => unsupported::escape(pattern, place),
        ast::ErrorKind::FlagUnrecognized => match pattern[..place].rfind("(?") {
            Some(start) if pattern[start..].starts_with("(?>") => {
                Some(bad_pattern(start..place + 1, "an atomic group is not supported in rust"))
            }
            // `(?R` sets a flag here, so it is no recursion.
            Some(start) if !pattern[start..].starts_with("(?R") => {
                unsupported::group(pattern, start)
            }
            _ => None,
        },
        _ => None,
    };
    named.unwrap_or_else(|| at(error.span(), error.kind().to_string()))
}

/// `pattern`, with ASCII text of the same length written over what stands at each of `places`.
fn overwritten(pattern: &str, places: &[usize], new: impl Fn(&str) -> &'static str) -> String {
    let mut text = pattern.to_owned();
    for &at in places {
        let new = new(&pattern[at..]);
        text.replace_range(at..at + new.len(), new);
    }
    text
}

/// Collects the places where groups open, ascending.
struct GroupStarts(Vec<usize>);

impl ast::Visitor for GroupStarts {
    type Output = Vec<usize>;
    type Err = Error;

    fn visit_pre(&mut self, ast: &Ast) -> Result<()> {
        if let Ast::Group(group) = ast {
            self.0.push(group.span.start.offset);
        }
        Ok(())
    }

    fn finish(self) -> Result<Vec<usize>> {
        Ok(self.0)
    }
}

fn at(span: &Span, message: impl Into<String>) -> Error {
    bad_pattern(span.start.offset..span.end.offset, message)
}

/// The characters of a literal or a class of `pattern`.
fn translate(pattern: &str, leaf: &Ast, flags: Flags, meter: &mut Meter) -> Result<CharSet> {
    let mut translator = TranslatorBuilder::new()
        .case_insensitive(flags.ignore_case)
        .dot_matches_new_line(flags.dot_matches_newline)
        .crlf(flags.crlf)
        .unicode(flags.unicode)
        .build();
    let leaf = translator.translate(pattern, leaf);
    let set = named::chars_of(&leaf.map_err(|error| at(error.span(), error.kind().to_string()))?);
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

fn update(flags: &mut Flags, written: &ast::Flags) {
    for (flag, value) in [
        (Flag::CaseInsensitive, &mut flags.ignore_case),
        (Flag::IgnoreWhitespace, &mut flags.ignore_blanks),
        (Flag::DotMatchesNewLine, &mut flags.dot_matches_newline),
        (Flag::MultiLine, &mut flags.multi_line),
        (Flag::CRLF, &mut flags.crlf),
        (Flag::Unicode, &mut flags.unicode),
    ] {
        *value = written.flag_state(flag).unwrap_or(*value);
    }
}

fn anchor_of(kind: &AssertionKind, flags: Flags) -> Anchor {
    let lines = if flags.crlf { Lines::Crlf } else { Lines::Newline };
    let edge = match kind {
        AssertionKind::StartLine if flags.multi_line => return Anchor::LineStart(lines),
        AssertionKind::EndLine if flags.multi_line => return Anchor::LineEnd(lines),
        AssertionKind::StartLine | AssertionKind::StartText => return Anchor::Start,
        AssertionKind::EndLine | AssertionKind::EndText => return Anchor::End,
        AssertionKind::WordBoundary => Edge::Either,
        AssertionKind::NotWordBoundary => Edge::Neither,
        AssertionKind::WordBoundaryStart | AssertionKind::WordBoundaryStartAngle => Edge::Start,
        AssertionKind::WordBoundaryEnd | AssertionKind::WordBoundaryEndAngle => Edge::End,
        AssertionKind::WordBoundaryStartHalf => Edge::StartHalf,
        AssertionKind::WordBoundaryEndHalf => Edge::EndHalf,
    };
    Anchor::Word(edge, if flags.unicode { WordChars::Unicode } else { WordChars::Ascii })
}

struct Walk<'a> {
    pattern: &'a str,
    out: &'a mut Assembler,
    flags: Flags,
    outer_flags: Vec<Flags>,
    classes: FxHashMap<(&'a str, Flags), Id>,
    meter: &'a mut Meter,
}

impl Walk<'_> {
    fn leaf(&mut self, ast: &Ast) -> Result<()> {
        let (span, flags) = (ast.span(), self.flags);
        let key = (&self.pattern[span.start.offset..span.end.offset], flags);
        if let Some(&id) = self.classes.get(&key) {
            self.out.push(id);
            return Ok(());
        }
        let translate = |ast: &Ast, meter: &mut Meter| translate(self.pattern, ast, flags, meter);
        // An ASCII class has few characters, so it is quick however it is written.
        let set = if matches!(ast, Ast::ClassBracketed(_)) && flags.unicode {
            brackets::chars_of(ast, flags.ignore_case, translate, self.meter)?
        } else {
            translate(ast, self.meter)?
        };
        self.classes.insert(key, self.out.set(set, self.meter)?);
        Ok(())
    }
}

impl ast::Visitor for Walk<'_> {
    type Output = ();
    type Err = Error;

    fn visit_pre(&mut self, ast: &Ast) -> Result<()> {
        if let Ast::Group(group) = ast {
            self.outer_flags.push(self.flags);
            if let Some(flags) = group.flags() {
                update(&mut self.flags, flags);
            }
        }
        Ok(())
    }

    fn visit_post(&mut self, ast: &Ast) -> Result<()> {
        self.meter.tick(16)?;
        match ast {
            Ast::Group(group) => {
                self.flags = self.outer_flags.pop().unwrap_or_default();
                let start = group.span.start.offset;
                if let Some(look) = Look::opening(&self.pattern[start..]) {
                    self.out.look(look, start..start + look.sign().len())?;
                }
            }
            Ast::Flags(set) => {
                update(&mut self.flags, &set.flags);
                self.out.empty();
            }
            Ast::Empty(_) => self.out.empty(),
            Ast::Assertion(assertion) => self.out.anchor(anchor_of(&assertion.kind, self.flags)),
            Ast::Literal(literal) if !self.flags.ignore_case && self.flags.unicode => {
                self.out.char(literal.c);
            }
            Ast::Literal(_)
            | Ast::Dot(_)
            | Ast::ClassUnicode(_)
            | Ast::ClassPerl(_)
            | Ast::ClassBracketed(_) => self.leaf(ast)?,
            Ast::Repetition(repetition) => {
                self.out.repeat(times_of(&repetition.op.kind), !repetition.greedy)
            }
            Ast::Concat(concat) => self.out.concat(concat.asts.len()),
            Ast::Alternation(alternation) => self.out.union(alternation.asts.len()),
        }
        Ok(())
    }

    fn finish(self) -> Result<()> {
        Ok(())
    }
}
