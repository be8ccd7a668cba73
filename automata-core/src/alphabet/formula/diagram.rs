//! Reduced ordered binary decision diagrams (Bryant, 1986).
//!
//! A node tests one variable and leads to a node for each value. Variables are tested in one order,
//! and no two nodes are alike, so equal sets of assignments are the same node. An operation costs at
//! most the product of its operands' sizes, and recurses no deeper than there are variables.

use rustc_hash::FxHashMap;

use crate::{Meter, Result};

/// A set of assignments: a position in [`Diagram::nodes`].
pub(super) type Set = u32;

pub(super) const FALSE: Set = 0;
pub(super) const TRUE: Set = 1;

/// An entry of either hash map, with room for the moment when the map grows.
const BYTES_PER_ENTRY: usize = 56;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Node {
    /// Variables nearer the root have lower numbers. The two constants have `u32::MAX`.
    pub variable: u32,
    /// Where the values false and true lead.
    pub branches: [Set; 2],
}

pub(super) struct Diagram {
    /// Each node comes after its branches.
    pub nodes: Vec<Node>,
    numbers: FxHashMap<Node, Set>,
    choices: FxHashMap<[Set; 3], Set>,
    pub meter: Meter,
}

impl Diagram {
    pub fn new(meter: Meter) -> Self {
        let constant = |set| Node { variable: u32::MAX, branches: [set; 2] };
        let nodes = vec![constant(FALSE), constant(TRUE)];
        Self { nodes, numbers: FxHashMap::default(), choices: FxHashMap::default(), meter }
    }

    /// The test of `variable`, which comes before all that `branches` test.
    pub fn node(&mut self, variable: u32, branches: [Set; 2]) -> Result<Set> {
        let node = Node { variable, branches };
        if branches[0] == branches[1] {
            return Ok(branches[0]);
        } else if let Some(&set) = self.numbers.get(&node) {
            return Ok(set);
        }
        self.meter.charge(BYTES_PER_ENTRY)?;
        self.meter.push(&mut self.nodes, node)?;
        let set = self.nodes.len() as Set - 1;
        self.numbers.insert(node, set);
        Ok(set)
    }

    /// The first variable that `set` tests.
    pub fn variable(&self, set: Set) -> u32 {
        self.nodes[set as usize].variable
    }

    /// What remains of `set` once `variable` has `value`. It tests no earlier variable.
    pub fn given(&self, set: Set, variable: u32, value: usize) -> Set {
        let node = self.nodes[set as usize];
        if node.variable == variable { node.branches[value] } else { set }
    }

    /// `then` within `test`, and `otherwise` outside it. Every Boolean operation is a case of this.
    pub fn choose(&mut self, test: Set, then: Set, otherwise: Set) -> Result<Set> {
        let operands = [test, then, otherwise];
        match operands {
            [TRUE, set, _] | [FALSE, _, set] | [set, TRUE, FALSE] => return Ok(set),
            _ if then == otherwise => return Ok(then),
            _ => {}
        }
        if let Some(&set) = self.choices.get(&operands) {
            return Ok(set);
        }
        self.meter.tick(32)?;
        let variable = self.variable(test).min(self.variable(then)).min(self.variable(otherwise));
        let mut branches = [FALSE; 2];
        for (value, branch) in branches.iter_mut().enumerate() {
            let [test, then, otherwise] = operands.map(|set| self.given(set, variable, value));
            *branch = self.choose(test, then, otherwise)?;
        }
        let set = self.node(variable, branches)?;
        self.meter.charge(BYTES_PER_ENTRY)?;
        self.choices.insert(operands, set);
        Ok(set)
    }
}
