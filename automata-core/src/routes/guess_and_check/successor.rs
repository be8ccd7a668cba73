//! The successor of a sparse subset on one symbol, in time that follows the subset's size.

use std::sync::Arc;

use crate::bit_successors::stride_for;
use crate::simulation::Simulation;
use crate::{Limit, Meter, Nfa, Result, bits};

/// Marks the second half of a cell as the place of the targets that did not fit.
const MORE: u32 = 1 << 31;

/// The targets of every state on every symbol.
pub(super) struct TargetTable {
    width: usize,
    /// Two targets in each, since a loop over one or two could not be predicted. A missing one is
    /// `filler`.
    cells: Vec<[u32; 2]>,
    /// For each cell with [`MORE`], a count and that many targets.
    more: Vec<u32>,
    /// A number past the last state.
    filler: u32,
    simulation: Option<Arc<Simulation>>,
}

/// A subset, as a list without the states that others simulate and as a bit set with them all.
pub(super) struct Successor {
    /// Longer than `count`, so that a member can be written before it is known to be new.
    list: Vec<u32>,
    count: usize,
    /// One word longer than a subset, for the filler.
    closure: Vec<u32>,
    simulated: Vec<u32>,
}

impl TargetTable {
    /// `nfa` has no ε-edges.
    pub fn new(nfa: &Nfa, simulation: Option<Arc<Simulation>>, meter: &mut Meter) -> Result<Self> {
        let (width, filler) = (nfa.alphabet.len(), 32 * stride_for(nfa.states) as u32);
        let size = nfa.states.saturating_mul(width);
        if size > 64 * nfa.size() + (1 << 22) || nfa.size() >= MORE as usize / 2 {
            return Err(meter.stop(Limit::Capacity, "the NFA is too large for a table"));
        }
        let (mut cells, mut more) = (meter.filled(size, [filler; 2])?, Vec::new());
        for state in 0..nfa.states as u32 {
            let mut rest = nfa.edges.neighbours(state);
            for run in nfa.edges.symbols[nfa.edges.range(state)].chunk_by(|a, b| a == b) {
                let targets;
                (targets, rest) = rest.split_at(run.len());
                cells[state as usize * width + run[0] as usize] = match *targets {
                    [only] => [only, filler],
                    [first, second] => [first, second],
                    _ => {
                        let place = more.len() as u32;
                        meter.reserve(&mut more, targets.len())?;
                        more.push(targets.len() as u32 - 1);
                        more.extend_from_slice(&targets[1..]);
                        [targets[0], MORE | place]
                    }
                };
            }
        }
        Ok(Self { width, cells, more, filler, simulation })
    }

    /// The words of a subset as a bit set.
    pub fn stride(&self) -> usize {
        self.filler as usize / 32
    }

    /// Adds to the bit set `set` all that its members simulate.
    pub fn saturate(&self, set: &mut [u32], members: &mut Vec<u32>) {
        if let Some(simulation) = &self.simulation {
            members.clear();
            bits::append_ones(set, members);
            simulation.saturate(members.iter().copied(), set);
        }
    }

    /// Sets `successor` to where `symbol` leads from `subset`.
    #[inline(always)]
    pub fn follow(&self, subset: &[u32], symbol: usize, successor: &mut Successor) {
        let (list, closure) = (&mut successor.list[..], &mut successor.closure[..]);
        closure.fill(0);
        bits::insert(closure, self.filler);
        let mut count = 0;
        let mut add = |state: u32| {
            list[count] = state;
            count += usize::from(bits::insert(closure, state));
        };
        for &state in subset {
            let [first, second] = self.cells[state as usize * self.width + symbol];
            add(first);
            if second & MORE == 0 {
                add(second);
                continue;
            }
            let more = &self.more[(second & !MORE) as usize..];
            for &target in &more[1..=more[0] as usize] {
                add(target);
            }
        }
        successor.count = count;
        if let Some(simulation) = &self.simulation {
            successor.prune(simulation);
        }
    }
}

impl Successor {
    pub fn new(table: &TargetTable, meter: &mut Meter) -> Result<Self> {
        Ok(Self {
            list: meter.filled(table.filler as usize + 1, 0)?,
            count: 0,
            closure: meter.filled(table.stride() + 1, 0)?,
            simulated: meter.filled(table.stride(), 0)?,
        })
    }

    /// In no order.
    #[inline(always)]
    pub fn members(&self) -> &[u32] {
        &self.list[..self.count]
    }

    /// A hash of the members, whatever their order.
    #[inline(always)]
    pub fn hash(&self) -> u64 {
        let term = |state: u32| {
            let spread = (state + 1).wrapping_mul(0x9E37_79B9);
            u64::from(spread ^ spread >> 15) * u64::from(spread.rotate_left(13) | 1)
        };
        self.members().iter().fold(0, |sum, &state| term(state).wrapping_add(sum))
    }

    /// The bit set of the members and of all that they simulate.
    #[inline(always)]
    pub fn closure(&self) -> &[u32] {
        &self.closure[..self.simulated.len()]
    }

    #[inline(always)]
    fn prune(&mut self, simulation: &Simulation) {
        let members = &mut self.list[..std::mem::take(&mut self.count)];
        self.simulated.fill(0);
        simulation.saturate(members.iter().copied(), &mut self.simulated);
        for index in 0..members.len() {
            let state = members[index];
            members[self.count] = state;
            self.count += usize::from(!bits::contains(&self.simulated, state));
        }
        bits::unite(&mut self.closure, &self.simulated);
    }
}
