//! The subset construction as a view: a set gets its number when a search first reaches it.

use super::nfa::NfaView;
use super::rows::Rows;
use super::{Deterministic, Lengths, Row, Successors, View, Work};
use crate::ids::NONE;
use crate::interner::Interner;
use crate::{Result, bits};

pub(super) struct Subsets<'a> {
    nfa: NfaView<'a>,
    start: Option<u32>,
    /// Closed under ε, ascending, and not empty.
    sets: Interner,
    facts: Vec<Facts>,
    rows: Rows,
    successors: Successors,
    members: Vec<u32>,
    edges: Vec<(u32, u32)>,
    /// The set that was last asked whether it covers another, and a bit for each of its members.
    marked: u32,
    marks: Vec<u32>,
}

struct Facts {
    signature: u64,
    shortest: u64,
    is_final: bool,
    has_stepped: bool,
    /// The last set that was asked whether it covers this one, and the answer. Many states of the
    /// other automaton meet the same two sets in a row.
    compared: (u32, bool),
}

impl<'a> Subsets<'a> {
    pub fn new(nfa: NfaView<'a>, work: &mut Work) -> Result<Self> {
        let mut subsets = Self {
            start: None,
            sets: Interner::new(0),
            facts: Vec::new(),
            rows: Rows::default(),
            successors: Successors::default(),
            members: nfa.starts().to_vec(),
            edges: Vec::new(),
            marked: NONE,
            marks: work.meter.filled(bits::words_for(nfa.state_count()), 0)?,
            nfa,
        };
        subsets.start = Some(subsets.number_members(work)?).filter(|&set| set != NONE);
        Ok(subsets)
    }

    /// The number of the closure of [`Self::members`], or `NONE` if that is empty.
    fn number_members(&mut self, work: &mut Work) -> Result<u32> {
        let given = self.members.len();
        self.nfa.close_in_order(&mut self.members);
        work.spend(32 + 2 * given + 4 * self.members.len())?;
        if self.members.is_empty() {
            return Ok(NONE);
        }
        let set = self.sets.intern(&self.members, &mut work.meter)?;
        if set as usize == self.facts.len() {
            work.meter.admit_states(self.sets.len())?;
            let mut facts = Facts {
                signature: 0,
                shortest: u64::MAX,
                is_final: false,
                has_stepped: false,
                compared: (set, true),
            };
            for &state in &self.members {
                facts.signature |= 1 << (state % 64);
                facts.shortest = facts.shortest.min(self.nfa.lengths(state).shortest);
                facts.is_final |= self.nfa.is_final(state);
            }
            work.meter.push(&mut self.facts, facts)?;
        }
        Ok(set)
    }

    /// Sets [`Self::edges`] to the edges of `set` on the `wanted` symbols, or on all.
    fn find_edges(&mut self, set: u32, wanted: Option<&[u32]>, work: &mut Work) -> Result<()> {
        self.successors.gather(&mut self.nfa, self.sets.get(set), work)?;
        self.edges.clear();
        let (mut previous, mut target) = (None, NONE);
        for index in 0..self.successors.symbols().len() {
            let (symbol, targets) =
                (self.successors.symbols()[index], self.successors.targets(index));
            if wanted.is_some_and(|wanted| wanted.binary_search(&symbol).is_err()) {
                continue;
            }
            // In a wide alphabet most symbols behave like their neighbour.
            if previous.replace(index).is_none_or(|other| self.successors.targets(other) != targets)
            {
                self.members.clear();
                self.members.extend_from_slice(targets);
                target = self.number_members(work)?;
            }
            if target != NONE {
                self.edges.push((symbol, target));
            }
        }
        Ok(())
    }

    fn mark(&mut self, set: u32) {
        if self.marked != NONE {
            for &state in self.sets.get(self.marked) {
                self.marks[state as usize / 32] = 0;
            }
        }
        for &state in self.sets.get(set) {
            bits::insert(&mut self.marks, state);
        }
        self.marked = set;
    }
}

impl View for Subsets<'_> {
    fn starts(&self) -> &[u32] {
        self.start.as_slice()
    }

    fn is_final(&self, set: u32) -> bool {
        self.facts[set as usize].is_final
    }

    fn row(&mut self, set: u32, work: &mut Work) -> Result<Row<'_>> {
        if !self.rows.has(set) {
            self.find_edges(set, None, work)?;
            self.rows.add(set, &self.edges, work)?;
        }
        Ok(self.rows.get(set))
    }

    fn lengths(&self, set: u32) -> Lengths {
        Lengths { shortest: self.facts[set as usize].shortest, ..Lengths::ANY }
    }

    fn covers(&mut self, big: u32, small: u32) -> bool {
        if self.facts[small as usize].compared.0 != big {
            if self.marked != big {
                self.mark(big);
            }
            let is_within = self.sets.get(small).iter().all(|&q| bits::contains(&self.marks, q));
            self.facts[small as usize].compared = (big, is_within);
        }
        self.facts[small as usize].compared.1
    }
}

impl Deterministic for Subsets<'_> {
    /// Most sets are stepped from once, on a few symbols. One that comes again gets its whole row.
    fn step(
        &mut self,
        set: u32,
        symbols: &[u32],
        targets: &mut Vec<u32>,
        work: &mut Work,
    ) -> Result<()> {
        if std::mem::replace(&mut self.facts[set as usize].has_stepped, true) {
            self.row(set, work)?.look_up(symbols, targets);
            return Ok(());
        }
        self.find_edges(set, Some(symbols), work)?;
        let mut edges = self.edges.iter().peekable();
        for &symbol in symbols {
            targets.push(edges.next_if(|edge| edge.0 == symbol).map_or(NONE, |edge| edge.1));
        }
        Ok(())
    }

    fn members(&self, set: u32) -> Option<&[u32]> {
        Some(self.sets.get(set))
    }

    fn signature(&self, set: u32) -> u64 {
        self.facts[set as usize].signature
    }
}
