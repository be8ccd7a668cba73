//! A guess at the minimal DFA, kept as a discrimination tree (Kearns and Vazirani, 1994).
//!
//! Each inner node is a word, stored as the NFA states that accept it: a subset goes right if it
//! holds one of them. Each leaf is a class, with a reachable subset that stands for it. So two
//! classes always differ in language, and there are never more than the minimal DFA has states.
//! A class leads, on a symbol, to the class of its own subset's successor.

use std::sync::Arc;

use crate::ids::NONE;
use crate::simulation::Simulation;
use crate::subsets::bit_sets::BitSuccessors;
use crate::{Dfa, Meter, Nfa, Result, StateId, bits};

const ROOT: u32 = 0;

enum Node {
    Test {
        accepting: Vec<u32>,
        children: [u32; 2],
    },
    /// `NONE` until a subset arrives.
    Leaf(u32),
}

struct Class {
    subset: Vec<u32>,
    leaf: u32,
    /// For each symbol, a node on the way to the successor's leaf.
    next: Vec<u32>,
}

pub(super) struct Hypothesis {
    nfa: Nfa,
    simulation: Option<Arc<Simulation>>,
    forward: BitSuccessors,
    backward: BitSuccessors,
    /// A child comes after its parent.
    nodes: Vec<Node>,
    parents: Vec<u32>,
    classes: Vec<Class>,
    row: Vec<u32>,
    meter: Meter,
}

/// The successors of one subset, by symbol.
#[derive(Default)]
pub(super) struct Successors {
    members: Vec<u32>,
    ends: Vec<usize>,
}

impl Successors {
    #[inline(always)]
    pub fn on(&self, symbol: usize) -> &[u32] {
        &self.members[self.ends[symbol]..self.ends[symbol + 1]]
    }
}

#[inline(always)]
fn meets(subset: &[u32], set: &[u32]) -> bool {
    subset.iter().any(|&state| bits::contains(set, state))
}

impl Hypothesis {
    /// The guess that only finality matters. Class 0 is the start. `nfa` has no ε-edges.
    pub fn new(nfa: &Nfa, simulation: Option<Arc<Simulation>>, mut meter: Meter) -> Result<Self> {
        let forward = BitSuccessors::required(nfa, &mut meter)?;
        let backward = BitSuccessors::required(&nfa.reverse(meter.limits())?, &mut meter)?;
        let accepting = bits::from_members(forward.stride(), bits::ones(nfa.finals.words()));
        let mut hypothesis = Self {
            nfa: nfa.clone(),
            simulation,
            row: meter.filled(forward.row_length(), 0)?,
            forward,
            backward,
            nodes: vec![
                Node::Test { accepting, children: [1, 2] },
                Node::Leaf(NONE),
                Node::Leaf(NONE),
            ],
            parents: vec![ROOT; 3],
            classes: Vec::new(),
            meter,
        };
        hypothesis.classify(&nfa.starts)?;
        Ok(hypothesis)
    }

    pub fn class_count(&self) -> usize {
        self.classes.len()
    }

    pub fn subset_of(&self, class: u32) -> &[u32] {
        &self.classes[class as usize].subset
    }

    /// The pruned successors of `subset`.
    #[inline(always)]
    pub fn expand(&mut self, subset: &[u32], successors: &mut Successors) -> Result<()> {
        self.row.fill(0);
        for &state in subset {
            self.forward.set_bits(state, &mut self.row);
        }
        successors.members.clear();
        successors.ends.clear();
        successors.ends.push(0);
        for set in self.row.chunks_exact_mut(self.forward.stride()).take(self.nfa.alphabet.len()) {
            if let Some(simulation) = &self.simulation {
                simulation.prune(set);
            }
            bits::append_ones(set, &mut successors.members);
            successors.ends.push(successors.members.len());
        }
        self.meter.tick(self.row.len() + 8 * successors.members.len())
    }

    /// The class of `subset`, which is reachable; a new one if its leaf is vacant.
    #[inline(always)]
    pub fn classify(&mut self, subset: &[u32]) -> Result<u32> {
        self.sift(ROOT, subset)
    }

    #[inline(always)]
    fn sift(&mut self, mut node: u32, subset: &[u32]) -> Result<u32> {
        loop {
            match &self.nodes[node as usize] {
                Node::Test { accepting, children } => {
                    node = children[usize::from(meets(subset, accepting))]
                }
                Node::Leaf(NONE) => break,
                Node::Leaf(class) => return Ok(*class),
            }
        }
        let (class, width) = (self.classes.len() as u32, self.nfa.alphabet.len());
        self.meter.admit_states(self.classes.len() + 1)?;
        self.meter.charge(4 * (subset.len() + width + self.forward.stride()) + 256)?;
        self.nodes[node as usize] = Node::Leaf(class);
        self.classes.push(Class { subset: subset.to_vec(), leaf: node, next: vec![ROOT; width] });
        Ok(class)
    }

    /// The class that `class` leads to on `symbol`.
    #[inline(always)]
    pub fn target(&mut self, class: u32, symbol: usize) -> Result<u32> {
        match self.nodes[self.classes[class as usize].next[symbol] as usize] {
            Node::Leaf(target) => Ok(target),
            Node::Test { .. } => self.retarget(class, symbol),
        }
    }

    /// Sifts on the successors of `class`, some of whose leaves have been split.
    fn retarget(&mut self, class: u32, symbol: usize) -> Result<u32> {
        let (subset, mut successors) = (self.subset_of(class).to_vec(), Successors::default());
        self.expand(&subset, &mut successors)?;
        for symbol in 0..self.nfa.alphabet.len() {
            let target =
                self.sift(self.classes[class as usize].next[symbol], successors.on(symbol))?;
            self.classes[class as usize].next[symbol] = self.classes[target as usize].leaf;
        }
        self.sift(self.classes[class as usize].next[symbol], successors.on(symbol))
    }

    /// Splits classes until that of `subset` leads on `symbol` to that of `successor`, which is
    /// where `subset` does. Tells whether any split was needed.
    pub fn reconcile(&mut self, subset: &[u32], symbol: usize, successor: &[u32]) -> Result<bool> {
        let mut has_split = false;
        loop {
            let class = self.classify(subset)?;
            let (expected, found) = (self.target(class, symbol)?, self.classify(successor)?);
            if expected == found {
                return Ok(has_split);
            }
            // The word that parts the two successors, with the symbol in front, parts their sources.
            let [mut a, mut b] = [expected, found].map(|class| self.classes[class as usize].leaf);
            while a != b {
                (a, b) = (a.min(b), self.parents[a.max(b) as usize]);
            }
            if let Node::Test { accepting, .. } = &self.nodes[a as usize] {
                self.backward.expand(accepting, &mut self.row, &mut Vec::new());
            }
            let stride = self.forward.stride();
            let accepting = self.row[symbol * stride..][..stride].to_vec();
            self.meter.tick(16 * self.nfa.states)?;

            let (old, first) = (&mut self.classes[class as usize], self.nodes.len() as u32);
            let leaf =
                std::mem::replace(&mut old.leaf, first + u32::from(meets(&old.subset, &accepting)));
            self.nodes.extend(
                [first, first + 1]
                    .map(|node| Node::Leaf(if node == old.leaf { class } else { NONE })),
            );
            self.parents.extend([leaf; 2]);
            self.nodes[leaf as usize] = Node::Test { accepting, children: [first, first + 1] };
            has_split = true;
        }
    }

    /// The guess, as a complete DFA.
    pub fn into_dfa(mut self) -> Result<Dfa> {
        let (states, width) = (self.classes.len(), self.nfa.alphabet.len());
        let mut cells = self.meter.with_capacity(states * width)?;
        for cell in 0..states * width {
            cells.push(self.target((cell / width) as u32, cell % width)?);
        }
        let is_final =
            |class: &Class| class.subset.iter().any(|&state| self.nfa.is_final(StateId(state)));
        let finals = (0..)
            .zip(&self.classes)
            .filter(|(_, class)| is_final(class))
            .map(|(id, _)| StateId(id))
            .collect();
        Ok(Dfa::from_table(self.nfa.alphabet.clone(), states, 0, finals, cells))
    }
}
