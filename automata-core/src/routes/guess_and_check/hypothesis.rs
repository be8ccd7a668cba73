//! A guess at the minimal DFA, kept as a discrimination tree (Kearns and Vazirani, 1994).
//!
//! Each inner node tests a word, stored as the NFA states that accept it: a subset goes right if it
//! holds one of them. Each leaf is a class, with a reachable subset that stands for it. So two
//! classes always differ in language, and there are never more than the minimal DFA has states.
//! A class leads, on a symbol, to the class of its own subset's successor.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::successor::{Successor, TargetTable};
use crate::adjacency::{Adjacency, EdgeList};
use crate::ids::NONE;
use crate::{Dfa, Meter, Nfa, Result, StateId, bits};

/// A node of the tree. A subset's leaf can become a test, and sifting then goes on from there.
pub(super) type Place = u32;
pub(super) const ROOT: Place = 0;

#[derive(Clone, Copy)]
enum Node {
    Test {
        word: u32,
        children: [Place; 2],
    },
    /// A class, or `NONE` until a subset arrives.
    Leaf(u32),
}

struct Class {
    subset: Vec<u32>,
    leaf: Place,
    /// For each symbol, a node on the way to the successor's leaf.
    next: Vec<Place>,
}

pub(super) struct Hypothesis {
    nfa: Nfa,
    table: Arc<TargetTable>,
    /// For each symbol, the source and target of its edges.
    by_symbol: Adjacency,
    /// For each word, the bit set of the states that accept it. Word 0 is the empty one.
    words: Vec<Vec<u32>>,
    /// The word that is a symbol followed by a word. Many nodes test the same one.
    longer_words: FxHashMap<(u32, u32), u32>,
    /// A child comes after its parent.
    nodes: Vec<Node>,
    parents: Vec<Place>,
    classes: Vec<Class>,
    /// Scratch space.
    successor: Option<Successor>,
    meter: Meter,
}

#[inline(always)]
fn meets(subset: &[u32], set: &[u32]) -> bool {
    // Most subsets that meet a set do so early, and a branch for each member would cost more.
    let any =
        |part: &[u32]| part.iter().fold(false, |any, &state| any | bits::contains(set, state));
    subset.chunks(8).any(any)
}

impl Hypothesis {
    /// The guess that only finality matters. Class 0 is the start. `nfa` has no ε-edges.
    pub fn new(nfa: &Nfa, table: Arc<TargetTable>, mut meter: Meter) -> Result<Self> {
        let mut by_symbol = EdgeList::default();
        for (from, symbol, to) in nfa.edges.iter() {
            by_symbol.push(symbol, from, to, &mut meter)?;
        }
        let mut hypothesis = Self {
            nfa: nfa.clone(),
            by_symbol: by_symbol.finish(nfa.alphabet.len(), &mut meter)?,
            words: vec![bits::from_members(table.stride(), bits::ones(nfa.finals.words()))],
            longer_words: FxHashMap::default(),
            nodes: vec![
                Node::Test { word: 0, children: [1, 2] },
                Node::Leaf(NONE),
                Node::Leaf(NONE),
            ],
            parents: vec![ROOT; 3],
            classes: Vec::new(),
            successor: None,
            table,
            meter,
        };
        hypothesis.sift(&mut { ROOT }, &nfa.starts)?;
        Ok(hypothesis)
    }

    pub fn class_count(&self) -> usize {
        self.classes.len()
    }

    /// A number that grows whenever a class is split.
    pub fn version(&self) -> usize {
        self.nodes.len()
    }

    /// Moves `place`, which is on the way of the reachable `subset`, down to its leaf, and gives its
    /// class: a new one if the leaf is vacant.
    #[inline]
    pub fn sift(&mut self, place: &mut Place, subset: &[u32]) -> Result<u32> {
        loop {
            match self.nodes[*place as usize] {
                Node::Test { word, children } => {
                    self.meter.tick(subset.len())?;
                    *place = children[usize::from(meets(subset, &self.words[word as usize]))];
                }
                Node::Leaf(NONE) => return self.add_class(*place, subset),
                Node::Leaf(class) => return Ok(class),
            }
        }
    }

    fn add_class(&mut self, leaf: Place, subset: &[u32]) -> Result<u32> {
        let (class, width) = (self.classes.len() as u32, self.nfa.alphabet.len());
        self.meter.admit_states(self.classes.len() + 1)?;
        self.meter.charge(4 * (subset.len() + width + 8))?;
        self.nodes[leaf as usize] = Node::Leaf(class);
        let new = Class { subset: subset.to_vec(), leaf, next: vec![ROOT; width] };
        self.meter.push(&mut self.classes, new)?;
        Ok(class)
    }

    /// The class that `class` leads to on `symbol`.
    #[inline]
    pub fn target(&mut self, class: u32, symbol: usize) -> Result<u32> {
        let mut place = self.classes[class as usize].next[symbol];
        if let Node::Leaf(target) = self.nodes[place as usize] {
            return Ok(target);
        }
        let mut successor = match self.successor.take() {
            Some(scratch) => scratch,
            None => Successor::new(&self.table, &mut self.meter)?,
        };
        self.table.follow(&self.classes[class as usize].subset, symbol, &mut successor);
        let target = self.sift(&mut place, successor.members())?;
        (self.classes[class as usize].next[symbol], self.successor) = (place, Some(successor));
        Ok(target)
    }

    /// Splits classes until that of `source` leads on `symbol` to that of `target`, which is where
    /// `source` does. Each comes with its place. Tells whether any split was needed.
    pub fn reconcile(
        &mut self,
        source: (&mut Place, &[u32]),
        symbol: usize,
        target: (&mut Place, &[u32]),
    ) -> Result<bool> {
        let version = self.version();
        loop {
            let class = self.sift(source.0, source.1)?;
            let (expected, found) = (self.target(class, symbol)?, self.sift(target.0, target.1)?);
            if expected == found {
                return Ok(self.version() != version);
            }
            // The word that parts the two targets, with the symbol in front, parts their sources.
            let word = self.parting_word(expected, found);
            let word = self.prefixed(symbol as u32, word)?;
            self.split(class, word)?;
        }
    }

    /// The word that is tested where the ways to two different classes part.
    fn parting_word(&self, first: u32, second: u32) -> u32 {
        let [mut a, mut b] = [first, second].map(|class| self.classes[class as usize].leaf);
        while a != b {
            (a, b) = (a.min(b), self.parents[a.max(b) as usize]);
        }
        match self.nodes[a as usize] {
            Node::Test { word, .. } => word,
            Node::Leaf(_) => unreachable!("a leaf has one class"),
        }
    }

    fn prefixed(&mut self, symbol: u32, word: u32) -> Result<u32> {
        if let Some(&known) = self.longer_words.get(&(symbol, word)) {
            return Ok(known);
        }
        let mut accepting = self.meter.filled(self.table.stride(), 0u32)?;
        let rest = &self.words[word as usize][..];
        // Sources ascend, so a word of the set is gathered in a register.
        let (mut index, mut gathered) = (0, 0);
        for (from, to) in self.by_symbol.row(symbol) {
            gathered = if index == from / 32 { gathered } else { 0 };
            gathered |= u32::from(bits::contains(rest, to)) << (from % 32);
            index = from / 32;
            accepting[index as usize] = gathered;
        }
        self.meter.tick(self.by_symbol.range(symbol).len())?;
        self.meter.charge(32)?;
        self.longer_words.insert((symbol, word), self.words.len() as u32);
        self.meter.push(&mut self.words, accepting)?;
        Ok(self.words.len() as u32 - 1)
    }

    /// Turns the leaf of `class` into a test of `word`, above `class` and a vacant leaf.
    fn split(&mut self, class: u32, word: u32) -> Result<()> {
        let (old, first) = (&mut self.classes[class as usize], self.nodes.len() as u32);
        let (parent, children) = (old.leaf, [first, first + 1]);
        old.leaf = children[usize::from(meets(&old.subset, &self.words[word as usize]))];
        self.nodes[parent as usize] = Node::Test { word, children };
        for child in children {
            let leaf = Node::Leaf(if child == old.leaf { class } else { NONE });
            self.meter.push(&mut self.nodes, leaf)?;
            self.meter.push(&mut self.parents, parent)?;
        }
        Ok(())
    }

    /// The guess, as a complete DFA, once every class has been reached.
    pub fn into_dfa(mut self) -> Result<Dfa> {
        let (states, width) = (self.classes.len(), self.nfa.alphabet.len());
        let mut cells = self.meter.with_capacity(states * width)?;
        for cell in 0..states * width {
            cells.push(self.target((cell / width) as u32, cell % width)?);
        }
        let classes = (0..).map(StateId).zip(&self.classes);
        let finals = classes.filter(|(_, class)| meets(&class.subset, &self.words[0]));
        let finals = finals.map(|(id, _)| id).collect();
        Ok(Dfa::from_table(self.nfa.alphabet.clone(), states, 0, finals, cells))
    }
}
