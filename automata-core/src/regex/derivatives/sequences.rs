//! What remains to be matched, as lists that share their tails. An item is a node with the number
//! of times that it may still repeat, so a counter costs only the values that it takes.

use rustc_hash::FxHashMap;

use super::facts::{Facts, Lengths, Nullable};
use super::{BYTES_PER_ENTRY, next_number};
use crate::ids::NONE;
use crate::regex::tree::{Id, Node, Times, Tree};
use crate::{Alphabet, CharSet, Meter, Result};

/// The number of a list of items.
pub(super) type Sequence = u32;
/// Nothing remains: the match ends here.
pub(super) const END: Sequence = 0;
/// Anything may follow, as it may after the body of a look-ahead.
pub(super) const ANY: Sequence = 1;

/// The first item of a sequence, and the rest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Item {
    pub node: Id,
    pub times: Times,
    pub tail: Sequence,
}

#[derive(Debug)]
pub(super) struct Sequences<'a> {
    tree: &'a Tree,
    node_facts: Vec<Facts>,
    /// For each set of the tree, whether it holds every symbol.
    is_full: Vec<bool>,
    entries: Vec<(Item, Facts)>,
    numbers: FxHashMap<Item, Sequence>,
}

impl<'a> Sequences<'a> {
    pub fn new(tree: &'a Tree, alphabet: &Alphabet, meter: &mut Meter) -> Result<Self> {
        let holds_all = |set: &CharSet| {
            alphabet.labels().iter().all(|label| {
                label.chars().and_then(|chars| chars.iter().next()).is_some_and(|c| set.contains(c))
            })
        };
        let mut is_full = meter.with_capacity(tree.sets.len())?;
        for set in &tree.sets {
            meter.tick(alphabet.len().min(set.len()))?;
            is_full.push(holds_all(set));
        }
        // These two have no item; their tails only keep them apart in the order of terms.
        let last = |tail| Item { node: NONE, times: Times::ONCE, tail };
        let entries = vec![
            (last(END), Facts::EMPTY_WORD),
            (last(ANY), Facts::plain(Nullable::Always, Lengths::ANY)),
        ];
        let node_facts = Facts::of_tree(tree, meter)?;
        Ok(Self { tree, node_facts, is_full, entries, numbers: FxHashMap::default() })
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn item(&self, sequence: Sequence) -> Item {
        self.entries[sequence as usize].0
    }

    pub fn facts(&self, sequence: Sequence) -> Facts {
        self.entries[sequence as usize].1
    }

    pub fn node_facts(&self, node: Id) -> Facts {
        self.node_facts[node as usize]
    }

    /// `node`, and then `tail`.
    pub fn prepend(&mut self, node: Id, tail: Sequence, meter: &mut Meter) -> Result<Sequence> {
        match self.tree.node(node) {
            Node::Epsilon => Ok(tail),
            Node::Repeat(node, times) => self.number(Item { node, times, tail }, meter),
            _ => self.number(Item { node, times: Times::ONCE, tail }, meter),
        }
    }

    /// The sequence of `item`, with the counts that cannot matter left out.
    pub fn number(&mut self, mut item: Item, meter: &mut Meter) -> Result<Sequence> {
        let operand = self.node_facts(item.node);
        if operand.nullable == Nullable::Always {
            item.times.min = 0;
        }
        let is_full =
            matches!(self.tree.node(item.node), Node::Set(set) if self.is_full[set as usize]);
        if is_full && item.times.max.is_none() && item.tail == END {
            item.tail = ANY;
        }
        if item.tail == ANY {
            if item.times.min == 0 {
                return Ok(ANY);
            }
            item.times = Times::exactly(item.times.min);
        }
        if let Some(&known) = self.numbers.get(&item) {
            return Ok(known);
        }
        let number = next_number(self.len(), meter)?;
        let facts = operand.repeated(item.times).then(self.facts(item.tail));
        meter.charge(BYTES_PER_ENTRY)?;
        meter.push(&mut self.entries, (item, facts))?;
        self.numbers.insert(item, number);
        Ok(number)
    }
}
