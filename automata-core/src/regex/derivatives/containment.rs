//! What the form of two states shows about their languages, without exploring either.
//!
//! A search that meets a state with less left of its counters than an earlier one can drop it. So a
//! bound such as `{0,2147483647}` is never counted down. These tests may miss a containment, and
//! never claim a false one.

use super::facts::Nullable;
use super::sequences::{ANY, Sequence};
use super::terms::{Set, TRUE, Term};
use super::{Derivatives, NO_CONTEXT, State};
use crate::Symbol;
use crate::interner::mix;
use crate::regex::tree::{Id, Node};

/// Only so many items of a sequence, and terms of a set, are looked at one by one.
const MOST_PARTS: usize = 16;
/// A union is a balanced tree, so this is deep enough for as many alternatives.
const MOST_UNION_DEPTH: u32 = MOST_PARTS.ilog2();

impl Derivatives<'_> {
    /// Whether the terms of `big` show that it accepts all that `small` does.
    pub fn covers(&self, big: State, small: State) -> bool {
        if big == small || big == State::ALL {
            return true;
        }
        let (big, small) = (&self.states[big.index()], &self.states[small.index()]);
        // A term that one of them has without a context means the same in any.
        let agree = big.context == small.context || big.context.max(small.context) == NO_CONTEXT;
        agree
            && (self.terms.covers(big.set, small.set, &self.sequences)
                || self.covers_with_outer_counters(big.set, small.set))
    }

    /// A hash of `state` that leaves out the numbers of its counters.
    pub fn shape(&self, state: State) -> u32 {
        let entry = &self.states[state.index()];
        let shapes = self.terms_of(entry.set).map(|term| {
            let nodes = self.items(term.sequence).map(|item| self.sequences.item(item).node);
            nodes.fold(u64::from(term.guard), |hash, node| mix(hash ^ !u64::from(node)))
        });
        let mut shapes: Vec<u64> = shapes.collect();
        shapes.sort_unstable();
        shapes.dedup();
        shapes.into_iter().fold(u64::from(entry.context), |hash, shape| mix(hash ^ shape)) as u32
    }

    /// Whether `state` surely accepts every word over `symbols` with a length within these bounds.
    pub fn accepts_all(
        &self,
        state: State,
        symbols: &[Symbol],
        shortest: u64,
        longest: u64,
    ) -> bool {
        let repeats_them_all = |term: Term| {
            let item = self.sequences.item(term.sequence);
            let is_in_set = |&symbol: &Symbol| {
                let first =
                    self.alphabet.label(symbol).chars().and_then(|chars| chars.iter().next());
                first.is_some_and(|c| self.matches_letter(item.node, c, MOST_UNION_DEPTH))
            };
            u64::from(item.times.min) <= shortest
                && item.times.max.is_none_or(|max| longest <= u64::from(max))
                && self.sequences.facts(item.tail).nullable == Nullable::Always
                && symbols.iter().all(is_in_set)
        };
        let terms = self.terms_of(self.states[state.index()].set).take(MOST_PARTS);
        state == State::ALL
            || terms.filter(|term| term.guard == TRUE && term.sequence > ANY).any(repeats_them_all)
    }

    /// Whether `node` is a set with `c`, or a union such as `.|\n` that has one within `depth`.
    fn matches_letter(&self, node: Id, c: char, depth: u32) -> bool {
        match self.tree.node(node) {
            Node::Set(set) => self.tree.sets[set as usize].contains(c),
            Node::Union(left, right) if depth > 0 => {
                [left, right].into_iter().any(|part| self.matches_letter(part, c, depth - 1))
            }
            _ => false,
        }
    }

    /// Within a round of a repetition, its counter is not the first item of a sequence.
    fn covers_with_outer_counters(&self, big: Set, small: Set) -> bool {
        let is_covered = |inner: Term| {
            self.terms_of(big).take(MOST_PARTS).any(|outer| {
                (outer.guard == TRUE || outer.guard == inner.guard)
                    && self.is_as_wide(outer.sequence, inner.sequence)
            })
        };
        self.terms.term(small, MOST_PARTS).is_none() && self.terms_of(small).all(is_covered)
    }

    /// Whether both have the same nodes, and each counter of `big` allows what that of `small` does.
    fn is_as_wide(&self, big: Sequence, small: Sequence) -> bool {
        for (big, small) in self.items(big).zip(self.items(small)) {
            let (outer, inner) = (self.sequences.item(big), self.sequences.item(small));
            let allows = outer.times.min <= inner.times.min
                && outer
                    .times
                    .max
                    .is_none_or(|most| inner.times.max.is_some_and(|max| max <= most));
            if outer.node != inner.node || !allows {
                return false;
            } else if outer.tail == inner.tail {
                return true;
            }
        }
        big == small
    }

    fn terms_of(&self, set: Set) -> impl Iterator<Item = Term> {
        (0..).map_while(move |index| self.terms.term(set, index))
    }

    /// `sequence` and its first tails, as far as they have an item.
    fn items(&self, sequence: Sequence) -> impl Iterator<Item = Sequence> {
        let tails =
            std::iter::successors(Some(sequence), |&rest| Some(self.sequences.item(rest).tail));
        tails.take_while(|&rest| rest > ANY).take(MOST_PARTS)
    }
}
