//! Finding the states of a DFA that matter, and adding, dropping or renumbering states.

use super::{Dfa, Rows};
use crate::adjacency::EdgeList;
use crate::ids::NONE;
use crate::{Limits, Meter, Partition, Phase, Result, StateId, StateSet, bits};

impl Dfa {
    /// The DFA with every transition defined: if one is missing, a dead state is added last.
    ///
    /// # Errors
    /// If a limit is reached.
    pub fn complete(&self, limits: &Limits) -> Result<Self> {
        if self.is_complete() {
            return Ok(self.clone());
        }
        let mut meter = limits.meter(Phase::Building);
        meter.admit_states(self.states + 1)?;
        meter.charge(self.heap_size() + 4 * self.states)?;
        let kept: Vec<u32> = (0..self.states as u32).chain([NONE]).collect();
        self.select(&kept, |state| state, self.states as u32, &mut meter)
    }

    /// The states from which a final state can be reached. The others are dead.
    ///
    /// # Errors
    /// If a limit is reached.
    pub fn live_states(&self, limits: &Limits) -> Result<StateSet> {
        let mut meter = limits.meter(Phase::Reachability);
        meter.charge(self.heap_size())?;
        let mut offsets = meter.filled(self.states + 2, 0usize)?;
        let stored = self.rows.all_targets().iter().filter(|&&to| to != NONE);
        stored.for_each(|&to| offsets[to as usize + 2] += 1);
        (2..offsets.len()).for_each(|index| offsets[index] += offsets[index - 1]);
        let mut sources = meter.filled(offsets[self.states + 1], 0)?;
        for from in 0..self.states as u32 {
            meter.tick(self.rows.targets(from).len() + 1)?;
            self.rows.each_edge(from, |_, to| {
                sources[offsets[to as usize + 1]] = from;
                offsets[to as usize + 1] += 1;
            });
        }
        let predecessors =
            |state: u32| &sources[offsets[state as usize]..offsets[state as usize + 1]];
        let live = crate::search::reach(
            self.states,
            self.finals.iter().map(|state| state.0),
            predecessors,
            &mut meter,
        )?;
        Ok(StateSet::from_words(live))
    }

    /// The states from which no final state can be reached.
    ///
    /// # Errors
    /// If a limit is reached.
    #[doc(alias = "trap", alias = "sink")]
    pub fn dead_states(&self, limits: &Limits) -> Result<StateSet> {
        let live = self.live_states(limits)?;
        Ok(self.states().filter(|&state| !live.contains(state)).collect())
    }

    /// The DFA without its dead states, the rest keeping their order. The start state always
    /// stays, so the empty language has one state and no edges.
    ///
    /// ```
    /// use automata_core::{Limits, Regex};
    ///
    /// let limits = Limits::new();
    /// let complete = Regex::parse("ab")?.minimize(&limits)?;
    /// let trim = complete.trim(&limits)?;
    /// assert_eq!((complete.state_count(), trim.state_count()), (4, 3));
    /// assert!(trim.complete(&limits)?.is_complete());
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a limit is reached.
    pub fn trim(&self, limits: &Limits) -> Result<Self> {
        let limits = &limits.started();
        let live = self.live_states(limits)?;
        let mut meter = limits.meter(Phase::Reachability);
        meter.charge(self.heap_size())?;
        if !live.contains(self.start()) {
            let rows = Rows::Sparse {
                width: self.alphabet.len(),
                edges: EdgeList::default().finish(1, &mut meter)?,
                sink: NONE,
            };
            return Ok(Self {
                states: 1,
                start: 0,
                finals: StateSet::new(),
                rows,
                columns: None,
                ..self.clone()
            });
        }
        self.restrict(&live, &mut meter)
    }

    /// The bit set `states`, and the sink if one of them has an edge that is not stored.
    pub(crate) fn with_sink_if_met(&self, mut states: Vec<u32>) -> StateSet {
        let (sink, width) = (self.rows.sink(), self.rows.width());
        if sink != NONE && bits::ones(&states).any(|state| self.rows.targets(state).len() < width) {
            bits::insert(&mut states, sink);
        }
        StateSet::from_words(states)
    }

    /// The DFA of the states in `kept`, in their order. The start state is one of them.
    pub(crate) fn restrict(&self, kept: &StateSet, meter: &mut Meter) -> Result<Self> {
        let count = kept.len();
        if count == self.states {
            return Ok(self.clone());
        }
        // A state's new number is the count of kept states before it. Counts by word stay in the
        // cache where a number for each state would not.
        let mut ranks = meter.with_capacity(kept.words().len())?;
        ranks.extend(kept.words().iter().scan(0, |before, &word| {
            *before += word.count_ones();
            Some((word, *before - word.count_ones()))
        }));
        let rename = |state: u32| match ranks.get(state as usize / 32) {
            Some(&(word, before)) if word >> (state % 32) & 1 != 0 => {
                before + (word & ((1 << (state % 32)) - 1)).count_ones()
            }
            _ => NONE,
        };
        let mut members = meter.with_capacity(count)?;
        members.extend(bits::ones(kept.words()));
        let dfa = self.select(&members, rename, rename(self.rows.sink()), meter);
        meter.free(members);
        meter.free(ranks);
        dfa
    }

    /// The DFA whose state `i` is a copy of `kept[i]`, or has no edges if that is `NONE`. See
    /// [`Rows::select`].
    pub(crate) fn select(
        &self,
        kept: &[u32],
        rename: impl Fn(u32) -> u32 + Sync,
        sink: u32,
        meter: &mut Meter,
    ) -> Result<Self> {
        let mut finals = meter.filled(bits::words_for(kept.len()), 0u32)?;
        for (new, &old) in kept.iter().enumerate() {
            finals[new / 32] |= u32::from(self.is_final(StateId(old))) << (new % 32);
        }
        Ok(Self {
            alphabet: self.alphabet.clone(),
            states: kept.len(),
            start: rename(self.start),
            finals: StateSet::from_words(finals),
            rows: self.rows.select(kept, rename, sink, meter)?,
            columns: self.columns.clone(),
        })
    }

    /// The reachable part of this DFA, numbered breadth-first in alphabet order.
    pub(crate) fn breadth_first(&self, limits: &Limits) -> Result<Self> {
        let mut meter = limits.meter(Phase::Building);
        meter.charge(self.heap_size())?;
        let (mut number, mut order) =
            (meter.filled(self.states, NONE)?, meter.with_capacity(self.states)?);
        let (sink, width) = (self.rows.sink(), self.rows.width() as u32);
        let mut meet = |state: u32, order: &mut Vec<u32>| {
            if number.get(state as usize) == Some(&NONE) {
                number[state as usize] = order.len() as u32;
                order.push(state);
            }
        };
        meet(self.start, &mut order);
        let mut next = 0;
        while let Some(&state) = order.get(next) {
            meter.tick(self.rows.targets(state).len() + 1)?;
            // A column that is passed over leads to the sink.
            let mut expected = 0;
            self.rows.each_edge(state, |column, to| {
                if column != expected {
                    meet(sink, &mut order);
                }
                meet(to, &mut order);
                expected = column + 1;
            });
            if expected != width {
                meet(sink, &mut order);
            }
            next += 1;
        }
        let rename = |state: u32| number.get(state as usize).copied().unwrap_or(NONE);
        self.select(&order, rename, rename(sink), &mut meter)
    }

    /// The DFA with a state for each block of `partition`, which joins only equivalent states.
    pub(crate) fn quotient(&self, partition: &Partition, meter: &mut Meter) -> Result<Self> {
        if partition.block_count() == self.states {
            return Ok(self.clone());
        }
        let rename = |state: u32| partition.block_of.get(state as usize).copied().unwrap_or(NONE);
        self.select(&partition.firsts, rename, rename(self.rows.sink()), meter)
    }
}
