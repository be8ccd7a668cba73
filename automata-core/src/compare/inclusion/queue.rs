//! A bucket queue: the nodes of a search by the size of their sets, and then the oldest first.

use crate::Result;
use crate::compare::views::Work;
use crate::ids::NONE;

#[derive(Default)]
pub(super) struct SizeQueue {
    /// For each size, the first of its nodes or `NONE`, and the last.
    buckets: Vec<(u32, u32)>,
    /// For each node, the next of its size or `NONE`.
    links: Vec<u32>,
    /// No smaller size has a node.
    smallest: usize,
}

impl SizeQueue {
    /// Adds the next node. They are numbered from 0.
    pub fn push(&mut self, size: u32, work: &mut Work) -> Result<()> {
        let node = self.links.len() as u32;
        work.meter.push(&mut self.links, NONE)?;
        work.extend_to(&mut self.buckets, size, (NONE, NONE))?;
        match &mut self.buckets[size as usize] {
            bucket @ (NONE, _) => *bucket = (node, node),
            (_, last) => self.links[std::mem::replace(last, node) as usize] = node,
        }
        self.smallest = self.smallest.min(size as usize);
        Ok(())
    }

    pub fn pop(&mut self) -> Option<u32> {
        self.smallest += self.buckets[self.smallest..].iter().position(|ends| ends.0 != NONE)?;
        let first = &mut self.buckets[self.smallest].0;
        Some(std::mem::replace(first, self.links[*first as usize]))
    }
}
