//! Writing a tree in either syntax, with the fewest parentheses.
//!
//! A stack holds what remains to be written. An operand is put in parentheses only if its operator
//! binds less tightly than its place demands.

use super::tree::{Id, Look, Node, Times, Tree};
use super::{Dialect, class, textbook};
use crate::{CharSet, Error, Limits, Phase, Result};

/// The largest class that is written out as a union.
const MAX_TEXTBOOK_CLASS: usize = 1 << 16;

/// A syntax, with its dialect.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Notation {
    Standard(Dialect),
    Textbook,
}

/// How tightly an expression holds together.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Binding {
    Union,
    Concat,
    Repeat,
    Atom,
}

impl Times {
    /// The postfix operator in standard syntax.
    pub(super) fn operator(self) -> String {
        match self {
            Self::OPTIONAL => "?".into(),
            Self::STAR => "*".into(),
            Self::PLUS => "+".into(),
            Self { min, max: None } => format!("{{{min},}}"),
            Self { min, max: Some(max) } if min == max => format!("{{{min}}}"),
            Self { min, max: Some(max) } => format!("{{{min},{max}}}"),
        }
    }
}

enum Task {
    Write(Node, Binding),
    Text(&'static str),
    Operator(Times),
}

/// The spelling, measured against the limits before any of it is written.
pub(super) fn spelling(tree: &Tree, notation: Notation, limits: &Limits) -> Result<String> {
    let is_textbook = notation == Notation::Textbook;
    if let Some(set) = tree.sets.iter().find(|set| is_textbook && set.len() > MAX_TEXTBOOK_CLASS) {
        return Err(Error::invalid(format!(
            "textbook syntax has no classes, and one of {} characters is too large to write out: \
             use standard syntax, or a smaller alphabet",
            set.len()
        )));
    }
    let mut meter = limits.meter(Phase::Writing);
    let at_least = tree.measure(|node, size| match node {
        Node::Nothing | Node::Epsilon | Node::Look(..) => 1,
        Node::Set(_) if !is_textbook => 1,
        Node::Repeat(operand, _) if !is_textbook => size(operand) + 1,
        Node::Set(set) => 2 * tree.sets[set as usize].len() - 1,
        Node::Concat(left, right) | Node::Union(left, right) => size(left) + size(right),
        Node::Repeat(operand, times) => {
            size(operand).saturating_mul(times.max.unwrap_or(times.min.saturating_add(1)) as usize)
        }
    });
    let mut text = meter.with_capacity(at_least)?;
    write(tree, notation, |piece| {
        meter.reserve(&mut text, piece.len())?;
        text.extend_from_slice(piece.as_bytes());
        meter.tick(piece.len() + 4)
    })?;
    Ok(String::from_utf8(text).expect("every piece is text"))
}

/// Hands the spelling of `tree` to `emit`, piece by piece.
pub(super) fn write<E>(
    tree: &Tree,
    notation: Notation,
    mut emit: impl FnMut(&str) -> Result<(), E>,
) -> Result<(), E> {
    let is_textbook = notation == Notation::Textbook;
    let spell = |set| match notation {
        Notation::Standard(dialect) => class::spell_in(set, dialect),
        Notation::Textbook => spell_as_union(set),
    };
    let sets: Vec<String> = tree.sets.iter().map(spell).collect();
    let (nothing, epsilon, or) = match notation {
        Notation::Standard(dialect) => (class::nothing(dialect), "()", "|"),
        Notation::Textbook => ("∅", "$", "+"),
    };
    let operand = |id: Id, place| Task::Write(tree.node(id), place);

    let mut tasks = vec![operand(tree.root, Binding::Union)];
    let mut is_first = true;
    while let Some(task) = tasks.pop() {
        let (node, place) = match task {
            Task::Write(node, place) => (node, place),
            Task::Text(text) => {
                emit(text)?;
                continue;
            }
            Task::Operator(times) => {
                emit(&times.operator())?;
                continue;
            }
        };
        if binding(tree, node, notation) < place {
            emit("(")?;
            tasks.push(Task::Text(")"));
        }
        match node {
            Node::Nothing => emit(nothing)?,
            Node::Epsilon => emit(epsilon)?,
            // Files lose the blanks at the ends of a line.
            Node::Set(set) => match sets[set as usize].as_str() {
                " " if is_first || tasks.is_empty() => emit("[ ]")?,
                text => emit(text)?,
            },
            Node::Look(Look::Anchor(anchor), _) if let Some(sign) = anchor.spelling() => {
                emit(sign)?
            }
            Node::Look(look, body) => {
                emit(look.sign())?;
                tasks.extend([Task::Text(")"), operand(body, Binding::Union)]);
            }
            Node::Concat(left, right) => {
                tasks.extend([operand(right, Binding::Concat), operand(left, Binding::Concat)]);
            }
            Node::Union(left, right) => {
                let [left, right] = [left, right].map(|side| operand(side, Binding::Union));
                tasks.extend([right, Task::Text(or), left]);
            }
            Node::Repeat(id, times) if let Some([first, rest]) = split_count(times, notation) => {
                let part = |times| Task::Write(Node::Repeat(id, times), Binding::Concat);
                tasks.extend([part(rest), part(first)]);
            }
            Node::Repeat(id, times) if !is_textbook || times == Times::STAR => {
                // In standard syntax `a+?` is lazy, and other engines misread `a{2}+` too.
                let place = if is_textbook { Binding::Repeat } else { Binding::Atom };
                tasks.extend([Task::Operator(times), operand(id, place)]);
            }
            Node::Repeat(id, times) => match times.after_first() {
                Some(rest) => {
                    let first = if times.min > 0 { Times::ONCE } else { Times::OPTIONAL };
                    tasks.extend([rest, first].map(|times| match times {
                        Times::ONCE => operand(id, Binding::Concat),
                        _ => Task::Write(Node::Repeat(id, times), Binding::Concat),
                    }));
                }
                None => tasks.extend([Task::Text("+$"), operand(id, Binding::Union)]),
            },
        }
        is_first &= matches!(node, Node::Concat(..) | Node::Union(..) | Node::Repeat(..));
    }
    Ok(())
}

/// Two repetitions that make up `times`, if the dialect's engine cannot count so far.
fn split_count(times: Times, notation: Notation) -> Option<[Times; 2]> {
    let Notation::Standard(dialect) = notation else { return None };
    let most = dialect.most_repetitions();
    (times.copies() > most).then(|| {
        let first = Times { min: times.min.min(most), max: Some(most) };
        [first, Times { min: times.min - first.min, max: times.max.map(|max| max - most) }]
    })
}

fn binding(tree: &Tree, node: Node, notation: Notation) -> Binding {
    match (node, notation) {
        (Node::Set(set), Notation::Textbook) if tree.sets[set as usize].as_char().is_none() => {
            Binding::Union
        }
        (Node::Nothing | Node::Epsilon | Node::Set(_) | Node::Look(..), _) => Binding::Atom,
        (Node::Union(..), _) | (Node::Repeat(_, Times::OPTIONAL), Notation::Textbook) => {
            Binding::Union
        }
        (Node::Repeat(_, times), _) if split_count(times, notation).is_some() => Binding::Concat,
        (Node::Repeat(..), Notation::Standard(_)) | (Node::Repeat(_, Times::STAR), _) => {
            Binding::Repeat
        }
        (Node::Concat(..) | Node::Repeat(..), _) => Binding::Concat,
    }
}

fn spell_as_union(set: &CharSet) -> String {
    let mut text = String::new();
    for c in set.iter() {
        if !text.is_empty() {
            text.push('+');
        }
        // A `#` could be taken for a comment in a file.
        if textbook::is_special(c) || c == '#' {
            text.push('\\');
        }
        text.push(c);
    }
    text
}
