//! Choosing how subsets are stored and expanded, from those found so far.
//!
//! They start as lists, which need no set-up and suit large sparse NFAs. Each time their number
//! doubles, or the work has grown faster than that, they may move up: to packed lists, expanded through a row of bits, once that is faster
//! than sorting; and to bit sets once those are not much larger.

use super::{Explorer, Form, empty_list};
use crate::bit_successors::{BitSuccessors, stride_for};
use crate::interner::Interner;
use crate::state_set::Encoding;
use crate::subsets::encoding::{MAX_PACKED_STATES, Packer};
use crate::{Result, bits};

/// The waiting subsets that estimates are made from.
const SAMPLES: usize = 16;

impl Explorer {
    pub(super) fn review(&mut self) -> Result<()> {
        let least_work = 4 * (self.nfa.size() + 1000);
        self.next_review = (2 * self.expanded + 1, least_work.max(4 * self.work));
        let waiting = self.expanded as u32..self.table.len() as u32;
        let samples = waiting.clone().step_by(waiting.len().div_ceil(SAMPLES).max(1));
        let members: usize =
            samples.clone().map(|id| self.encoding.members(self.table.get(id)).count()).sum();
        let members = members / samples.len().max(1);

        let encoding = self.suitable_encoding(members);
        if encoding > self.encoding && self.use_rows()? {
            self.recode(encoding)?;
        }
        if let Form::Rows { successors, .. } = &mut self.form {
            let (width, stride) = (self.nfa.alphabet.len(), successors.stride());
            self.work_per_subset = 1 + if self.encoding == Encoding::Bits {
                let samples = samples.map(|id| self.table.get(id));
                successors.tune(samples, self.work / 2, &mut self.meter)? + width * (8 + stride / 2)
            } else {
                members * successors.cost_per_member() + width * (16 + stride / 2 + members)
            };
        }
        if self.encoding == Encoding::Bits { self.consider_direct() } else { Ok(()) }
    }

    /// For subsets of about `members` states.
    fn suitable_encoding(&self, members: usize) -> Encoding {
        let (width, stride) = (self.nfa.alphabet.len(), stride_for(self.nfa.states));
        let rows_pay = match &self.form {
            Form::Rows { .. } => true,
            Form::Lists { edges, .. } => {
                let is_fast = width * stride * self.expanded <= 2 * self.work;
                let is_dense = width * self.expanded <= 16 * (edges.len() + self.expanded);
                is_fast && is_dense && self.work > 4 * self.nfa.size()
            }
        };
        let can_pack = self.nfa.states <= MAX_PACKED_STATES;
        let bits_are_small =
            stride <= 16.max(2 * width + if can_pack { members } else { 2 * members });
        let best = if bits_are_small {
            Encoding::Bits
        } else if can_pack {
            Encoding::Packed
        } else {
            Encoding::List
        };
        let chosen = self.meter.limits().tuning.encoding.unwrap_or(if rows_pay {
            best
        } else {
            Encoding::List
        });
        match chosen {
            Encoding::List if self.pruning.needs_bit_sets() && best == Encoding::List => {
                Encoding::Bits
            }
            Encoding::List if self.pruning.needs_bit_sets() => best,
            chosen => chosen,
        }
    }

    /// Changes from lists of edges to a table, and tells whether that is possible.
    fn use_rows(&mut self) -> Result<bool> {
        let Form::Lists { edges, may_change } = &mut self.form else { return Ok(true) };
        let meter = &mut self.meter;
        let successors = if *may_change { BitSuccessors::new(&self.nfa, meter)? } else { None };
        let Some(successors) = successors else {
            *may_change = false;
            return Ok(false);
        };
        let (width, empty) = (self.nfa.alphabet.len(), empty_list(&self.table));
        let edges = std::mem::take(edges).finish(self.expanded, meter)?;
        let mut cells = meter.filled(self.expanded * width, empty)?;
        for (from, symbol, to) in edges.iter() {
            cells[from as usize * width + symbol as usize] = to;
        }
        meter.release(edges.heap_size());
        self.form = Form::Rows { successors, cells };
        Ok(true)
    }

    /// Stores the subsets anew, under the same numbers.
    fn recode(&mut self, encoding: Encoding) -> Result<()> {
        let (stride, is_packed) = (stride_for(self.nfa.states), encoding == Encoding::Packed);
        self.meter.set_method(match stride {
            _ if is_packed => "subsets as packed lists",
            ..=2 => "subsets as words",
            _ => "subsets as bit sets",
        });
        let mut table = Interner::new(if is_packed { 0 } else { stride });
        let (mut packer, mut packed) = (Packer::default(), Vec::new());
        for id in 0..self.table.len() as u32 {
            self.meter.tick(stride + self.table.get(id).len())?;
            let set = bits::from_members(stride, self.encoding.members(self.table.get(id)));
            if is_packed {
                packed.clear();
                packer.pack(&set, &mut packed);
                table.intern_hashed(&packed, packer.hash(&set), &mut self.meter)?;
            } else {
                table.intern(&set, &mut self.meter)?;
            }
        }
        std::mem::replace(&mut self.table, table).free(&mut self.meter);
        self.encoding = encoding;
        self.batches.clear();
        Ok(())
    }
}
