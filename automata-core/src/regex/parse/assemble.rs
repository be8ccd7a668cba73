//! From the parts of a pattern, in postfix order, to its tree. Every dialect's parser drives this.
//!
//! An anchor at its own end of a pattern holds in every whole word, and is dropped. Whether all
//! anchors stand so is known only at the end, so a pattern in which one does not is assembled a
//! second time, with its anchors written as look-arounds.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::atomic::{self, Priorities};
use super::named;
use crate::regex::anchor::{Anchor, Edge, Lines};
use crate::regex::tree::{Id, Look, Node, Times, Tree, TreeBuilder, bad_pattern};
use crate::{CharSet, Meter, Result};

/// The derivatives recurse through look-arounds, and only through those.
const MAX_LOOK_DEPTH: u8 = 50;
/// A range of a class, in the tree and in its index; `\w` has about 800.
const BYTES_PER_RANGE: usize = 16;

/// A subexpression, with what is needed to tell that the anchors dropped from it were at the ends.
#[derive(Clone, Copy, Default)]
struct Piece {
    /// `None` if nothing is left of it but the empty word.
    id: Option<Id>,
    had_start_anchor: bool,
    had_end_anchor: bool,
    look_depth: u8,
}

impl Piece {
    /// The piece `id`, which is made of `parts`.
    fn joining(id: Option<Id>, parts: &[Self]) -> Self {
        Self {
            id,
            had_start_anchor: parts.iter().any(|part| part.had_start_anchor),
            had_end_anchor: parts.iter().any(|part| part.had_end_anchor),
            look_depth: parts.iter().map(|part| part.look_depth).max().unwrap_or(0),
        }
    }

    /// The depth of a look-around, at `span`, that holds this.
    fn one_deeper(self, span: Range<usize>) -> Result<u8> {
        if self.look_depth == MAX_LOOK_DEPTH {
            let message = format!("look-arounds can be nested at most {MAX_LOOK_DEPTH} deep");
            return Err(bad_pattern(span, message));
        }
        Ok(self.look_depth + 1)
    }

    fn had_anchor(self) -> bool {
        self.had_start_anchor || self.had_end_anchor
    }
}

#[derive(Default)]
pub(super) struct Assembler {
    tree: TreeBuilder,
    /// Kept only where atomic forms are given their meaning.
    priorities: Option<Priorities>,
    pieces: Vec<Piece>,
    anchors: FxHashMap<Anchor, Id>,
    keeps_anchors: bool,
    /// An anchor was dropped that matters.
    is_spoilt: bool,
    /// Something was built that the whole does not use, as under `{0}`.
    has_waste: bool,
}

/// The tree of the pattern whose parts `read` hands over. It may be called twice.
pub(super) fn assemble(
    is_search: bool,
    has_atomics: bool,
    mut read: impl FnMut(&mut Assembler) -> Result<()>,
) -> Result<Tree> {
    let new = |keeps_anchors| {
        let priorities = has_atomics.then(Priorities::default);
        Assembler { keeps_anchors, priorities, ..Assembler::default() }
    };
    let mut assembler = new(is_search || has_atomics);
    read(&mut assembler)?;
    if assembler.is_spoilt {
        assembler = new(true);
        read(&mut assembler)?;
    }
    let whole = assembler.pop();
    let root = assembler.node_of(whole);
    let mut tree = assembler.tree.finish(root);
    if assembler.has_waste {
        tree = tree.rebuilt(CharSet::clone);
    }
    Ok(if is_search { tree.anywhere() } else { tree })
}

impl Assembler {
    /// Makes room for the parts of a pattern of `length` bytes, if that is small.
    pub fn reserve(&mut self, length: usize) {
        self.pieces.reserve(length.min(64));
        self.tree.reserve(length.min(512));
    }

    pub fn push(&mut self, id: Id) {
        self.pieces.push(Piece { id: Some(id), ..Piece::default() });
    }

    pub fn empty(&mut self) {
        self.pieces.push(Piece::default());
    }

    pub fn char(&mut self, c: char) {
        let id = self.tree.char(c);
        self.push(id);
    }

    pub fn set(&mut self, set: CharSet, meter: &mut Meter) -> Result<Id> {
        let (bytes, nodes) = (set.ranges().len() * BYTES_PER_RANGE, self.tree.len());
        let id = self.tree.set(set);
        if self.tree.len() > nodes {
            meter.charge(bytes)?;
        }
        self.push(id);
        Ok(id)
    }

    pub fn anchor(&mut self, anchor: Anchor) {
        let (had_start_anchor, had_end_anchor) = (anchor.holds_at_start(), anchor.holds_at_end());
        let dropped = Piece { had_start_anchor, had_end_anchor, ..Piece::default() };
        if dropped.had_anchor() && !self.keeps_anchors {
            return self.pieces.push(dropped);
        }
        let id = self.anchors.get(&anchor).copied().unwrap_or_else(|| {
            let meaning = meaning(anchor, &mut self.tree);
            self.tree.add(Node::Look(Look::Anchor(anchor), meaning))
        });
        self.anchors.insert(anchor, id);
        self.push(id);
    }

    /// Makes the newest piece the body of a look-around, which opens at `span`.
    pub fn look(&mut self, look: Look, span: Range<usize>) -> Result<()> {
        let body = self.pop();
        let look_depth = body.one_deeper(span)?;
        self.is_spoilt |= body.had_anchor();
        let node = Node::Look(look, self.node_of(body));
        let id = Some(self.tree.add(node));
        self.pieces.push(Piece { id, look_depth, ..Piece::default() });
        Ok(())
    }

    /// Keeps only the first match of the newest piece, as the sign at `span` says.
    pub fn make_atomic(&mut self, span: Range<usize>, meter: &mut Meter) -> Result<()> {
        let (piece, nodes) = (self.pop(), self.tree.len());
        let (look_depth, group) = (piece.one_deeper(span.clone())?, self.node_of(piece));
        let id =
            self.priorities.as_mut().and_then(|order| order.first_match(group, &mut self.tree));
        meter.charge(2 * (self.tree.len() - nodes) * size_of::<Node>())?;
        meter.tick(16 * (self.tree.len() - nodes))?;
        let id = Some(id.ok_or_else(|| atomic::undecided(span))?);
        self.pieces.push(Piece { id, look_depth, ..piece });
        self.has_waste = true;
        Ok(())
    }

    /// Repeats the newest piece. Here `times` may be no times at all.
    pub fn repeat(&mut self, times: Times, is_lazy: bool) {
        let piece = self.pop();
        if times.max == Some(0) {
            self.has_waste = true;
            return self.empty();
        }
        self.is_spoilt |= piece.id.is_some() && times.max != Some(1) && piece.had_anchor();
        let id = piece.id.map(|id| match &mut self.priorities {
            None => self.tree.repeat(id, times),
            // Merging two repetitions, as the builder may, would change which match is first.
            Some(priorities) => {
                let repetition = self.tree.add(Node::Repeat(id, times));
                priorities.lazy.extend(is_lazy.then_some(repetition));
                repetition
            }
        });
        self.pieces.push(Piece { id, ..piece });
    }

    /// Joins the newest `count` pieces, one after another.
    pub fn concat(&mut self, count: usize) {
        if count == 1 {
            return;
        }
        let from = self.pieces.len() - count;
        let parts = &self.pieces[from..];
        let mut id = None;
        if let Some(first) = parts.iter().position(|part| part.id.is_some()) {
            let last = parts.iter().rposition(|part| part.id.is_some()).unwrap_or(first);
            self.is_spoilt |= parts[first + 1..].iter().any(|part| part.had_start_anchor)
                || parts[..last].iter().any(|part| part.had_end_anchor);
            id = Some(self.tree.concat(parts.iter().filter_map(|part| part.id)));
        }
        self.replace(from, id);
    }

    /// Joins the newest `count` pieces as alternatives.
    pub fn union(&mut self, count: usize) {
        if count == 1 {
            return;
        }
        let from = self.pieces.len() - count;
        let id = self.pieces[from..].iter().any(|part| part.id.is_some()).then(|| {
            let alternatives = (from..from + count).map(|index| self.node_of(self.pieces[index]));
            let alternatives: Vec<Id> = alternatives.collect();
            self.tree.union(alternatives)
        });
        self.replace(from, id);
    }

    fn replace(&mut self, from: usize, id: Option<Id>) {
        let joined = Piece::joining(id, &self.pieces[from..]);
        self.pieces.truncate(from);
        self.pieces.push(joined);
    }

    fn pop(&mut self) -> Piece {
        self.pieces.pop().unwrap_or_default()
    }

    fn node_of(&mut self, piece: Piece) -> Id {
        piece.id.unwrap_or_else(|| self.tree.add(Node::Epsilon))
    }
}

/// `anchor` in terms of look-arounds.
fn meaning(anchor: Anchor, tree: &mut TreeBuilder) -> Id {
    use Look::{Ahead, Behind, NotAhead, NotBehind};
    let any = CharSet::default().complement();
    let not = |chars: &str| chars.chars().collect::<CharSet>().complement();
    let within = |lines| match lines {
        Lines::Newline | Lines::InnerNewline => not("\n"),
        Lines::Crlf => not("\r\n"),
        Lines::JavaScript => not(named::JAVASCRIPT_LINE_ENDS),
    };
    // One of these lists must hold, in all its parts.
    let cases = match anchor {
        Anchor::Start => vec![vec![(NotBehind, any)]],
        Anchor::End => vec![vec![(NotAhead, any)]],
        Anchor::EndOfLastLine => {
            let (other, any) = (tree.set(not("\n")), tree.set(any));
            let two = tree.concat([any, any]);
            let more = tree.union([other, two]);
            return tree.add(Node::Look(NotAhead, more));
        }
        Anchor::LineStart(Lines::InnerNewline) => {
            vec![vec![(NotBehind, any.clone())], vec![(Behind, '\n'.into()), (Ahead, any)]]
        }
        Anchor::LineStart(Lines::Crlf) | Anchor::LineEnd(Lines::Crlf) => {
            let look = if anchor.holds_at_start() { NotBehind } else { NotAhead };
            let apart = [(NotBehind, '\r'.into()), (NotAhead, '\n'.into())];
            apart.map(|part| vec![(look, within(Lines::Crlf)), part]).into()
        }
        Anchor::LineStart(lines) => vec![vec![(NotBehind, within(lines))]],
        Anchor::LineEnd(lines) => vec![vec![(NotAhead, within(lines))]],
        Anchor::Word(edge, chars) => {
            let cases: &[&[Look]] = match edge {
                Edge::Either => &[&[Behind, NotAhead], &[NotBehind, Ahead]],
                Edge::Neither => &[&[Behind, Ahead], &[NotBehind, NotAhead]],
                Edge::Start => &[&[NotBehind, Ahead]],
                Edge::End => &[&[Behind, NotAhead]],
                Edge::StartHalf => &[&[NotBehind]],
                Edge::EndHalf => &[&[NotAhead]],
            };
            let on_words = |&look: &Look| (look, named::word(chars).clone());
            cases.iter().map(|looks| looks.iter().map(on_words).collect()).collect()
        }
    };
    let mut alternatives = Vec::new();
    for parts in cases {
        let look = |(look, set)| {
            let body = tree.set(set);
            tree.add(Node::Look(look, body))
        };
        let looks: Vec<Id> = parts.into_iter().map(look).collect();
        alternatives.push(tree.concat(looks));
    }
    tree.union(alternatives)
}
