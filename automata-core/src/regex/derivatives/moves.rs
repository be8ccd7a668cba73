//! How a sequence can begin, at one place of the word: by reading a character, or by matching the
//! empty word. The context decides the look-behinds there, and the look-aheads become guards.
//!
//! A round of a repetition that reads nothing is never taken. Where one could be, it could be taken
//! any number of times, so it only frees the repetition from its least count.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::facts::Nullable;
use super::sequences::{ANY, END, Item, Sequence};
use super::step::EVERY_SYMBOL;
use super::terms::{FALSE, Guard, Literal, Set, TRUE, Term};
use super::{BYTES_PER_ENTRY, Context, Derivatives, NO_CONTEXT};
use crate::Result;
use crate::regex::tree::{Id, Look, Node, Times};

/// Read a character of the tree's set `class`, and go on with `then`. The guard of `then` speaks of
/// the word from that character on.
#[derive(Clone, Copy, Debug)]
pub(super) struct Move {
    pub class: u32,
    pub then: Term,
}

/// How the first item of a sequence can begin.
#[derive(Clone, Debug)]
struct Opening {
    moves: Range<usize>,
    /// When the item can be passed without reading.
    skip: Guard,
}

#[derive(Debug, Default)]
pub(super) struct Moves {
    all: Vec<Move>,
    /// By sequence, for those that need no context.
    openings: Vec<Option<Opening>>,
    openings_in_context: FxHashMap<(Sequence, Context), Opening>,
    /// When a node matches the empty word, for those that sometimes do.
    empty_matches: FxHashMap<(Id, Context), Guard>,
    /// The last call of `each_move` that came to each sequence with no guard.
    visits: Vec<u64>,
    calls: u64,
}

impl Derivatives<'_> {
    /// Hands over the moves of all terms of `set`.
    #[inline]
    pub(super) fn each_move(
        &mut self,
        set: Set,
        context: Context,
        mut found: impl FnMut(Move),
    ) -> Result<()> {
        self.moves.calls += 1;
        let mut index = 0;
        while let Some(Term { mut sequence, mut guard }) = self.terms.term(set, index) {
            index += 1;
            if sequence == ANY {
                found(Move { class: EVERY_SYMBOL, then: Term { sequence, guard } });
            }
            // The tails of `a?b?c?…` are shared, and walking each again would be quadratic.
            while sequence > ANY && guard != FALSE && !self.was_visited(sequence, guard)? {
                let opening = self.opening(sequence, context)?;
                self.tick(4 + 4 * opening.moves.len())?;
                for place in opening.moves {
                    let mut step = self.moves.all[place];
                    step.then.guard = self.and(guard, step.then.guard)?;
                    if step.then.guard != FALSE {
                        found(step);
                    }
                }
                guard = self.and(guard, opening.skip)?;
                sequence = self.sequences.item(sequence).tail;
                if sequence == ANY && guard != FALSE {
                    found(Move { class: EVERY_SYMBOL, then: Term { sequence, guard } });
                }
            }
        }
        Ok(())
    }

    /// Whether this call has come to `sequence` with no guard before.
    #[inline]
    fn was_visited(&mut self, sequence: Sequence, guard: Guard) -> Result<bool> {
        let moves = &mut self.moves;
        if moves.visits.len() <= sequence as usize {
            let (count, more) = (self.sequences.len(), self.sequences.len() - moves.visits.len());
            self.meter.reserve(&mut moves.visits, more)?;
            self.meter.reserve(&mut moves.openings, more)?;
            moves.visits.resize(count, 0);
            moves.openings.resize(count, None);
        }
        let visit = &mut moves.visits[sequence as usize];
        let was_visited = *visit == moves.calls;
        if guard == TRUE {
            *visit = moves.calls;
        }
        Ok(was_visited)
    }

    #[inline]
    fn opening(&mut self, sequence: Sequence, context: Context) -> Result<Opening> {
        if let Some(known) = &self.moves.openings[sequence as usize] {
            return Ok(known.clone());
        }
        let item = self.sequences.item(sequence);
        if !self.sequences.node_facts(item.node).looks_behind {
            let opening = self.open(item, NO_CONTEXT)?;
            self.moves.openings[sequence as usize] = Some(opening.clone());
            return Ok(opening);
        }
        if let Some(known) = self.moves.openings_in_context.get(&(sequence, context)) {
            return Ok(known.clone());
        }
        let opening = self.open(item, context)?;
        self.meter.charge(BYTES_PER_ENTRY)?;
        self.moves.openings_in_context.insert((sequence, context), opening.clone());
        Ok(opening)
    }

    fn open(&mut self, item: Item, context: Context) -> Result<Opening> {
        let first = self.moves.all.len();
        // Each is a node that is to read the next character, and what follows that node.
        let mut tasks = Vec::new();
        let mut next = self.enter(item, TRUE, context, &mut tasks)?;
        while let Some((node, then)) = next.take().or_else(|| tasks.pop()) {
            self.tick(16)?;
            if then.guard == FALSE || self.sequences.node_facts(node).lengths.longest == 0 {
                continue;
            }
            match self.tree.node(node) {
                Node::Nothing | Node::Epsilon | Node::Look(..) => {}
                Node::Set(class) => self.meter.push(&mut self.moves.all, Move { class, then })?,
                Node::Union(left, right) => {
                    self.meter.push(&mut tasks, (right, then))?;
                    next = Some((left, then));
                }
                Node::Concat(left, right) => {
                    let skip = self.empty_match(left, context)?;
                    if skip != FALSE {
                        let guard = self.and(then.guard, skip)?;
                        self.meter.push(&mut tasks, (right, Term { guard, ..then }))?;
                    }
                    let sequence = self.sequences.prepend(right, then.sequence, &mut self.meter)?;
                    next = Some((left, Term { sequence, ..then }));
                }
                Node::Repeat(node, times) => {
                    let item = Item { node, times, tail: then.sequence };
                    next = self.enter(item, then.guard, context, &mut tasks)?;
                }
            }
        }
        self.meter.free(tasks);
        let skip = if item.times.min == 0 { TRUE } else { self.empty_match(item.node, context)? };
        Ok(Opening { moves: first..self.moves.all.len(), skip })
    }

    /// The task for the first round of `item` that reads. If empty rounds may come before it under
    /// some assertion, a task for that is added to `tasks`.
    fn enter(
        &mut self,
        item: Item,
        guard: Guard,
        context: Context,
        tasks: &mut Vec<(Id, Term)>,
    ) -> Result<Option<(Id, Term)>> {
        let Some(times) = item.times.after_first() else {
            return Ok(Some((item.node, Term { sequence: item.tail, guard })));
        };
        if times.min > 0 && self.sequences.node_facts(item.node).nullable == Nullable::Sometimes {
            let skip = self.empty_match(item.node, context)?;
            let freed = Item { times: Times { min: 0, ..times }, ..item };
            let sequence = self.sequences.number(freed, &mut self.meter)?;
            let guard = self.and(guard, skip)?;
            self.meter.push(tasks, (item.node, Term { sequence, guard }))?;
        }
        let sequence = self.sequences.number(Item { times, ..item }, &mut self.meter)?;
        Ok(Some((item.node, Term { sequence, guard })))
    }

    /// When `term` matches without reading any more.
    pub(super) fn ending(&mut self, term: Term, context: Context) -> Result<Guard> {
        let Term { mut sequence, mut guard } = term;
        loop {
            match self.sequences.facts(sequence).nullable {
                Nullable::Always => return Ok(guard),
                Nullable::Sometimes if guard != FALSE => self.tick(8)?,
                _ => return Ok(FALSE),
            }
            debug_assert_ne!(sequence, END);
            let item = self.sequences.item(sequence);
            if item.times.min > 0 {
                let skip = self.empty_match(item.node, context)?;
                guard = self.and(guard, skip)?;
            }
            sequence = item.tail;
        }
    }

    /// When `node` matches the empty word.
    #[inline]
    fn empty_match(&mut self, node: Id, context: Context) -> Result<Guard> {
        match self.known_empty_match(node, context) {
            Some(guard) => Ok(guard),
            None => self.find_empty_match(node, context),
        }
    }

    fn known_empty_match(&self, node: Id, context: Context) -> Option<Guard> {
        match self.sequences.node_facts(node).nullable {
            Nullable::Never => Some(FALSE),
            Nullable::Always => Some(TRUE),
            Nullable::Sometimes => self.moves.empty_matches.get(&self.key(node, context)).copied(),
        }
    }

    fn key(&self, node: Id, context: Context) -> (Id, Context) {
        (node, if self.sequences.node_facts(node).looks_behind { context } else { NO_CONTEXT })
    }

    /// Only a look-behind recurses. Other nodes wait on a stack until their operands are known.
    fn find_empty_match(&mut self, root: Id, context: Context) -> Result<Guard> {
        let (mut waiting, mut guard) = (self.meter.filled(1, root)?, FALSE);
        while let Some(&id) = waiting.last() {
            self.tick(32)?;
            let node = self.tree.node(id);
            let operands = match node {
                Node::Concat(left, right) | Node::Union(left, right) => [left, right],
                Node::Repeat(operand, _) | Node::Look(Look::Anchor(_), operand) => [operand; 2],
                _ => [id; 2],
            };
            guard = match (node, operands.map(|id| self.known_empty_match(id, context))) {
                (Node::Look(look @ (Look::Ahead | Look::NotAhead), body), _) => {
                    let set = self.set_of_node(body, ANY)?;
                    self.guard_of(Literal { set, is_negated: look == Look::NotAhead })?
                }
                (Node::Look(look @ (Look::Behind | Look::NotBehind), body), _) => {
                    let set = self.matches_ending_here(body, context)?;
                    self.guard_of(Literal { set, is_negated: look == Look::NotBehind })?
                }
                (Node::Union(..), [Some(left), Some(right)]) => self.or(left, right)?,
                (_, [Some(left), Some(right)]) => self.and(left, right)?,
                (_, [left, _]) => {
                    self.meter.push(&mut waiting, operands[usize::from(left.is_some())])?;
                    continue;
                }
            };
            self.meter.charge(BYTES_PER_ENTRY)?;
            self.moves.empty_matches.insert(self.key(id, context), guard);
            waiting.pop();
        }
        self.meter.free(waiting);
        Ok(guard)
    }

    /// The words that may follow if a match of the look-behind's `body` is to end here. They are
    /// all or none, unless the body looks ahead.
    fn matches_ending_here(&mut self, body: Id, context: Context) -> Result<Set> {
        let (begun, first) = (self.steps.begun(body, context), self.terms.pending.len());
        let mut index = 0;
        while let Some(term) = self.terms.term(begun, index) {
            let guard = self.ending(term, context)?;
            self.meter.push(&mut self.terms.pending, Term { sequence: ANY, guard })?;
            index += 1;
        }
        self.take_set(first)
    }
}
