//! The edges that wait to be explored, those with the smallest successors first.

use std::collections::{BTreeMap, VecDeque};

use crate::{Meter, Result};

/// An edge from an explored subset, with what is known of its successor.
#[derive(Clone, Copy)]
pub(super) struct Edge {
    /// The successor's members, once it has been checked.
    pub size: u32,
    pub source: u32,
    pub symbol: u32,
    /// The class that the hypothesis expects.
    pub class: u32,
    /// No subset of that class below this number is a witness.
    pub since: u32,
    /// Before a check, a subset that is likely to be a witness; afterwards, one that is; or `NONE`.
    pub witness: u32,
}

/// A line for each size. Sizes are few, and a heap would miss the cache at every level.
#[derive(Default)]
pub(super) struct Queue {
    lines: BTreeMap<u32, VecDeque<Edge>>,
    len: usize,
}

impl Queue {
    pub fn len(&self) -> usize {
        self.len
    }

    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    pub fn push(&mut self, edge: Edge, meter: &mut Meter) -> Result<()> {
        let line = self.lines.entry(edge.size).or_default();
        if line.len() == line.capacity() {
            let growth = line.len() + 1;
            meter.charge(growth * size_of::<Edge>())?;
            line.reserve_exact(growth);
        }
        line.push_back(edge);
        self.len += 1;
        Ok(())
    }

    pub fn pop(&mut self, meter: &mut Meter) -> Option<Edge> {
        let mut line = self.lines.first_entry()?;
        let edge = line.get_mut().pop_front()?;
        if line.get().is_empty() {
            meter.release(line.remove().capacity() * size_of::<Edge>());
        }
        self.len -= 1;
        Some(edge)
    }
}
