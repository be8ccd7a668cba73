//! Searching a product for a tuple of final states.
//!
//! *Greedy best-first* search goes on from the tuple whose states are, in sum, nearest to
//! acceptance. Where the factors do not hinder each other it walks straight to a word, however large
//! the product is. *Shortlex* search goes breadth-first, and takes the tuples of one word together,
//! so that it finds the first of the shortest words. Either visits each tuple at most once.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

use super::product::{Added, Candidates, Product};
use crate::Result;
use crate::scheduler::Task;

/// A best-first search that came nearer to acceptance in a turn is likely to end soon, so it takes
/// another, up to this many in a row. Twenty patterns like `.*ab.*` need about twenty.
const MOST_TURNS_IN_A_ROW: usize = 48;

/// A word that all accept, or `None` if there is none.
pub(in crate::compare) type CommonWord = Option<Vec<u32>>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Order {
    BestFirst,
    Shortlex,
}

enum Queue {
    /// By distance, and then the oldest first.
    Nearest(BinaryHeap<Reverse<(u64, u32)>>),
    /// The tuples from `next` on are waiting, and those of each word end at one of `ends`.
    Words { next: u32, ends: VecDeque<u32> },
}

pub(super) struct Search<'a> {
    product: Product<'a>,
    queue: Queue,
    candidates: Candidates,
    /// The least distance of any tuple so far, in best-first order.
    nearest: u64,
    /// The work that the turns so far have allowed, or `None` before the first.
    allowance: Option<usize>,
}

impl<'a> Search<'a> {
    pub fn new(product: Product<'a>, order: Order) -> Self {
        let queue = match order {
            Order::BestFirst => Queue::Nearest(BinaryHeap::new()),
            Order::Shortlex => Queue::Words { next: 0, ends: VecDeque::new() },
        };
        Self { product, queue, candidates: Vec::new(), nearest: u64::MAX, allowance: None }
    }

    /// Makes candidates of what follows the next in the queue, and tells whether there was one.
    fn expand_next(&mut self) -> Result<bool> {
        self.candidates.clear();
        let tuples = match &mut self.queue {
            Queue::Nearest(heap) => heap.pop().map(|Reverse((_, tuple))| tuple..tuple + 1),
            Queue::Words { next, ends } => {
                ends.pop_front().map(|end| std::mem::replace(next, end)..end)
            }
        };
        let Some(tuples) = tuples else { return Ok(false) };
        for tuple in tuples {
            self.product.successors(tuple, &mut self.candidates)?;
        }
        Ok(true)
    }

    /// Queues the candidates, and gives the first that is final.
    fn add_candidates(&mut self) -> Result<Option<u32>> {
        let Self { product, queue, candidates, nearest, .. } = self;
        let candidates = candidates.chunks_exact(product.stride());
        match queue {
            Queue::Nearest(heap) => {
                for candidate in candidates {
                    let Some(Added { tuple, distance, is_final }) = product.add(candidate)? else {
                        continue;
                    };
                    if is_final {
                        return Ok(Some(tuple));
                    }
                    *nearest = distance.min(*nearest);
                    let room = heap.capacity();
                    heap.push(Reverse((distance, tuple)));
                    product
                        .work
                        .meter
                        .charge((heap.capacity() - room) * size_of::<(u64, u32)>())?;
                }
            }
            Queue::Words { next, ends } => {
                let mut by_symbol: Vec<&[u32]> =
                    product.work.meter.with_capacity(candidates.len())?;
                by_symbol.extend(candidates);
                by_symbol.sort_by_key(|candidate| candidate[1]);
                for word in by_symbol.chunk_by(|a, b| a[1] == b[1]) {
                    for candidate in word {
                        if let Some(Added { tuple, is_final: true, .. }) = product.add(candidate)? {
                            return Ok(Some(tuple));
                        }
                    }
                    if *ends.back().unwrap_or(next) < product.len() {
                        product.work.meter.charge(2 * size_of::<u32>())?;
                        ends.push_back(product.len());
                    }
                }
                product.work.meter.free(by_symbol);
            }
        }
        Ok(None)
    }

    fn take_turn(&mut self) -> Result<Option<CommonWord>> {
        if self.allowance.is_none() {
            self.product.starts(&mut self.candidates)?;
        }
        let allowance = self.allowance.unwrap_or(self.product.work.done) + self.product.work.turn();
        self.allowance = Some(allowance);
        while self.product.work.done < allowance {
            if let Some(tuple) = self.add_candidates()? {
                return Ok(Some(Some(self.product.word_of(tuple))));
            } else if !self.expand_next()? {
                return Ok(Some(None));
            }
        }
        Ok(None)
    }
}

impl Task for Search<'_> {
    type Output = CommonWord;

    fn step(&mut self) -> Result<Option<CommonWord>> {
        for _ in 0..MOST_TURNS_IN_A_ROW {
            let before = self.nearest;
            let outcome = self.take_turn()?;
            if outcome.is_some() || self.nearest == before {
                return Ok(outcome);
            }
        }
        Ok(None)
    }
}
