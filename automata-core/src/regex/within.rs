//! Inclusion that the form of two regexes shows, part by part, without reading any word.
//!
//! Two versions of a pattern mostly have the same parts, which a search would have to explore
//! together, counters and all. Here `x{2,5}` is within `y{1,9}` if `x` is within `y`, a union is
//! within whatever has each alternative, and a concatenation is matched factor by factor. The rules
//! hold at every place of a word, so they hold beside assertions too. They miss many inclusions,
//! never claim a false one, and give up after work in proportion to the size of the trees.

use super::Regex;
use super::tree::{Id, Node, Times, Tree};
use crate::CharSet;

/// The steps for each node of both trees. Matching a union of n words with another takes n².
const EFFORT: usize = 128;
/// It bounds the stack. A long union or concatenation counts once.
const MAX_DEPTH: usize = 64;

impl Regex {
    /// True only if `other` matches every word that this regex does.
    pub(crate) fn is_plainly_within(&self, other: &Self) -> bool {
        let fuel = EFFORT * (self.0.nodes.len() + other.0.nodes.len());
        Proof { trees: [&self.0, &other.0], fuel, depth: 0 }.within(self.0.root, other.0.root)
    }
}

struct Proof<'a> {
    /// That of the smaller language, then that of the larger.
    trees: [&'a Tree; 2],
    fuel: usize,
    depth: usize,
}

impl Proof<'_> {
    fn within(&mut self, small: Id, big: Id) -> bool {
        if self.depth == MAX_DEPTH || self.spend(1).is_none() {
            return false;
        }
        self.depth += 1;
        let holds = self.by_rules(small, big);
        self.depth -= 1;
        holds == Some(true)
    }

    /// `None` if the fuel runs out.
    fn by_rules(&mut self, small: Id, big: Id) -> Option<bool> {
        let [own, other] = self.trees;
        Some(match (own.node(small), other.node(big)) {
            (Node::Nothing, _) | (Node::Epsilon, Node::Epsilon) => true,
            (Node::Union(..), _) => {
                self.parts(own, small, alternatives)?.into_iter().all(|part| self.within(part, big))
            }
            (Node::Set(set), Node::Set(_) | Node::Union(..))
                if self.has_letters(big, &own.sets[set as usize])? =>
            {
                true
            }
            (_, Node::Union(..)) => {
                let parts = self.parts(other, big, alternatives)?;
                parts.into_iter().any(|part| self.within(small, part))
            }
            (Node::Concat(..), _) | (_, Node::Concat(..)) => {
                self.factor_by_factor(small, big)?
                    || matches!(other.node(big), Node::Repeat(body, times)
                        if times.min <= 1 && self.within(small, body))
            }
            (Node::Epsilon, Node::Repeat(_, times)) => times.min == 0,
            (Node::Repeat(inner, rounds), Node::Repeat(body, times))
                if allows(times, rounds) && self.within(inner, body) =>
            {
                true
            }
            // With no upper bound, words of `big` in a row are a word of it again.
            (Node::Repeat(inner, rounds), Node::Repeat(_, Times { min, max: None })) => {
                (rounds.min > 0 || min == 0) && self.within(inner, big)
            }
            (_, Node::Repeat(body, times)) => times.min <= 1 && self.within(small, body),
            (Node::Look(look, inner), Node::Look(other_look, body)) => {
                look == other_look && self.within(inner, body) && self.contains(inner, body)
            }
            _ => false,
        })
    }

    /// The converse of [`Self::within`].
    fn contains(&mut self, small: Id, big: Id) -> bool {
        self.trees.reverse();
        let holds = self.within(big, small);
        self.trees.reverse();
        holds
    }

    /// Whether the alternatives of `big` that are sets have all of `letters` between them.
    fn has_letters(&mut self, big: Id, letters: &CharSet) -> Option<bool> {
        let other = self.trees[1];
        let mut ranges = Vec::new();
        for part in self.parts(other, big, alternatives)? {
            if let Node::Set(set) = other.node(part) {
                if other.sets[set as usize] == *letters {
                    return Some(true);
                }
                ranges.extend(other.sets[set as usize].ranges());
                self.spend(other.sets[set as usize].ranges().count() / 16)?;
            }
        }
        Some(letters.without(&CharSet::new(ranges)).is_empty())
    }

    /// Whether the factors of `small` can be dealt out, in order, to those of `big`. An optional
    /// one may get none, and one with no upper bound several.
    fn factor_by_factor(&mut self, small: Id, big: Id) -> Option<bool> {
        let [own, other] = self.trees;
        let (parts, slots) = (self.parts(own, small, factors)?, self.parts(other, big, factors)?);
        let times = |slot: usize| match other.node(slots[slot]) {
            Node::Repeat(_, times) => times,
            _ => Times::ONCE,
        };
        let next_required = |from: usize| {
            (from..slots.len()).find(|&slot| times(slot).min > 0).unwrap_or(slots.len())
        };
        // For each way to deal out the factors so far, the first slot that has had none. Ascending.
        let mut ways = vec![0usize];
        for factor in parts {
            let mut takers = Vec::new();
            for &way in &ways {
                takers.extend(way.checked_sub(1).filter(|&last| times(last).max.is_none()));
                takers.extend(way..slots.len().min(next_required(way) + 1));
                self.spend(takers.len() / 16)?;
            }
            takers.sort_unstable();
            takers.dedup();
            takers.retain(|&slot| self.within(factor, slots[slot]));
            ways = takers.into_iter().map(|slot| slot + 1).collect();
            if ways.is_empty() {
                return Some(false);
            }
        }
        Some(ways.last().is_some_and(|&way| next_required(way) == slots.len()))
    }

    /// The parts of `root` in order, as far as `split` takes them apart.
    fn parts(
        &mut self,
        tree: &Tree,
        root: Id,
        split: fn(Node) -> Option<[Id; 2]>,
    ) -> Option<Vec<Id>> {
        let (mut parts, mut waiting) = (Vec::new(), vec![root]);
        while let Some(id) = waiting.pop() {
            self.spend(1)?;
            match split(tree.node(id)) {
                Some([left, right]) => waiting.extend([right, left]),
                None => parts.push(id),
            }
        }
        Some(parts)
    }

    fn spend(&mut self, steps: usize) -> Option<()> {
        self.fuel = self.fuel.checked_sub(steps)?;
        Some(())
    }
}

fn alternatives(node: Node) -> Option<[Id; 2]> {
    if let Node::Union(left, right) = node { Some([left, right]) } else { None }
}

fn factors(node: Node) -> Option<[Id; 2]> {
    if let Node::Concat(left, right) = node { Some([left, right]) } else { None }
}

/// Whether `times` allows each number of `rounds`.
fn allows(times: Times, rounds: Times) -> bool {
    times.min <= rounds.min
        && times.max.is_none_or(|most| rounds.max.is_some_and(|max| max <= most))
}
