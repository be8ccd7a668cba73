//! The refinable partition of Valmari and Lehtinen (2008): mark some states, then split the blocks
//! that are partly marked, in time that follows the marks.
//!
//! Each block is a range of one array, with its marked states in front.

use crate::{Meter, Result, machine};

#[derive(Clone, Copy, Default)]
struct Block {
    start: u32,
    marked_end: u32,
    end: u32,
}

#[derive(Clone, Copy)]
struct Place {
    block: u32,
    index: u32,
}

/// Block 0 also holds a state that is not listed and never marked: the dead state that missing
/// edges lead to. So its marked states always leave it, however many they are.
pub(crate) struct Refinable {
    states: Vec<u32>,
    places: Vec<Place>,
    blocks: Vec<Block>,
    touched: Vec<u32>,
}

impl Refinable {
    /// State `s` starts in block `block_of[s]`, which is below `count`.
    pub fn new(block_of: Vec<u32>, count: usize, meter: &mut Meter) -> Result<Self> {
        let mut blocks = meter.with_capacity(block_of.len().max(count) + 2)?;
        blocks.resize(count, Block::default());
        block_of.iter().for_each(|&block| blocks[block as usize].end += 1);
        let mut start = 0;
        for block in &mut blocks {
            (*block, start) = (Block { start, marked_end: start, end: start }, start + block.end);
        }
        let mut states = meter.filled(block_of.len(), 0)?;
        let mut places = meter.with_capacity(block_of.len())?;
        for (state, &block) in (0..).zip(&block_of) {
            let index = &mut blocks[block as usize].end;
            states[*index as usize] = state;
            places.push(Place { block, index: *index });
            *index += 1;
        }
        meter.charge(4 * block_of.len())?;
        meter.free(block_of);
        Ok(Self { states, places, blocks, touched: Vec::new() })
    }

    pub fn block_count(&self) -> usize {
        self.blocks.len()
    }

    #[inline(always)]
    pub fn block_of(&self, state: u32) -> u32 {
        self.places[state as usize].block
    }

    #[inline(always)]
    pub fn members(&self, block: u32) -> &[u32] {
        let Block { start, end, .. } = self.blocks[block as usize];
        &self.states[start as usize..end as usize]
    }

    /// Starts to load what marking `state` needs first.
    #[inline(always)]
    pub fn prefetch(&self, state: u32) {
        machine::prefetch(&self.places, state as usize);
    }

    /// Starts to load the first members of `blocks`.
    #[inline(always)]
    pub fn prefetch_members(&self, blocks: &[u32]) {
        blocks.iter().for_each(|&block| machine::prefetch(self.members(block), 0));
    }

    /// Starts to load the rest of what marking `states` needs, each pass for the next.
    #[inline(always)]
    pub fn prefetch_blocks(&self, states: impl Iterator<Item = u32> + Clone) {
        let places = states.map(|state| self.places[state as usize]);
        for place in places.clone() {
            machine::prefetch(&self.blocks, place.block as usize);
            machine::prefetch(&self.states, place.index as usize);
        }
        for place in places {
            machine::prefetch(&self.states, self.blocks[place.block as usize].start as usize);
        }
    }

    /// Whether no split can ever change the block of `state`.
    #[inline(always)]
    pub fn is_alone(&self, state: u32) -> bool {
        let block = self.block_of(state);
        block != 0 && self.members(block).len() == 1
    }

    /// Marks `state`, which is not marked yet.
    #[inline(always)]
    pub fn mark(&mut self, state: u32) {
        let place = self.places[state as usize];
        let block = &mut self.blocks[place.block as usize];
        if block.end - block.start == 1 && place.block != 0 {
            return;
        }
        if block.marked_end == block.start {
            self.touched.push(place.block);
        }
        let other = std::mem::replace(&mut self.states[block.marked_end as usize], state);
        self.states[place.index as usize] = other;
        self.places[other as usize].index = place.index;
        self.places[state as usize].index = block.marked_end;
        block.marked_end += 1;
    }

    /// Splits each partly marked block, clears the marks, and gives `visit` each old block with
    /// the states of its new one. The smaller part is the new one, which takes the next number, so
    /// a state changes block O(log n) times.
    #[inline(always)]
    pub fn split(&mut self, mut visit: impl FnMut(u32, &[u32])) {
        while let Some(old) = self.touched.pop() {
            let Block { start, marked_end, end } = self.blocks[old as usize];
            let (marked, unmarked) = (start..marked_end, marked_end..end);
            let (moved, kept) = if old == 0 || marked.len() <= unmarked.len() {
                (marked, unmarked)
            } else {
                (unmarked, marked)
            };
            self.blocks[old as usize] =
                Block { start: kept.start, marked_end: kept.start, end: kept.end };
            if !moved.is_empty() {
                let new = self.blocks.len() as u32;
                for &state in &self.states[moved.start as usize..moved.end as usize] {
                    self.places[state as usize].block = new;
                }
                self.blocks.push(Block {
                    start: moved.start,
                    marked_end: moved.start,
                    end: moved.end,
                });
                visit(old, &self.states[moved.start as usize..moved.end as usize]);
            }
        }
    }

    /// The blocks, numbered by their smallest members.
    pub fn finish(self, meter: &mut Meter) -> Result<crate::Partition> {
        let Self { mut states, places, blocks, .. } = self;
        let count = blocks.len();
        states.iter_mut().zip(&places).for_each(|(key, place)| *key = place.block);
        meter.free(places);
        meter.free(blocks);
        crate::Partition::from_keys(states, count, meter)
    }
}
