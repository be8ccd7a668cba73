//! An [`Nfa`] as a view. Where its alphabet is the question's, it is read in place.

use std::borrow::Cow;

use super::rows::{Rows, Spelling};
use super::{Deterministic, Lengths, Row, View, Work};
use crate::ids::NONE;
use crate::{Alphabet, Nfa, Result, StateId, bits};

pub(super) struct NfaView<'a> {
    nfa: Cow<'a, Nfa>,
    spelling: Option<Spelling>,
    translated: Rows,
    edges: Vec<(u32, u32)>,
    /// The distance of each state from a final one, or `NONE`. Empty unless they were measured.
    distances: Vec<u32>,
    /// A bit for each state; all zero between calls.
    seen: Vec<u32>,
}

impl<'a> NfaView<'a> {
    pub fn new(nfa: Cow<'a, Nfa>, alphabet: &Alphabet, work: &mut Work) -> Result<Self> {
        Ok(Self {
            spelling: Spelling::between(&nfa.alphabet, alphabet, work)?,
            translated: Rows::default(),
            edges: Vec::new(),
            distances: Vec::new(),
            seen: work.meter.filled(bits::words_for(nfa.states), 0)?,
            nfa,
        })
    }

    /// Makes [`View::lengths`] know the shortest words, by a breadth-first search from the finals.
    pub fn measure(&mut self, work: &mut Work) -> Result<()> {
        let nfa = &*self.nfa;
        let mut distances = work.meter.filled(nfa.states, NONE)?;
        let reverse = nfa.reverse(work.meter.limits())?;
        let (mut level, mut next) = (reverse.starts.clone(), Vec::new());
        let mut distance = 0;
        while !level.is_empty() {
            while let Some(state) = level.pop() {
                if distances[state as usize] == NONE {
                    distances[state as usize] = distance;
                    let is_new = |to: &&u32| distances[**to as usize] == NONE;
                    level.extend(reverse.epsilons.neighbours(state).iter().filter(is_new));
                    next.extend(reverse.edges.neighbours(state).iter().filter(is_new));
                }
            }
            std::mem::swap(&mut level, &mut next);
            distance += 1;
        }
        self.distances = distances;
        work.spend(8 * nfa.size())
    }

    /// Like [`View::close`], but leaves `states` ascending.
    pub fn close_in_order(&mut self, states: &mut Vec<u32>) {
        if self.nfa.has_epsilon() {
            self.close(states);
        }
        // Reading the members off a bit set beats sorting, unless most of its words are empty.
        if 8 * states.len() > self.seen.len() && states.len() > 4 {
            for &state in &*states {
                bits::insert(&mut self.seen, state);
            }
            states.clear();
            states.extend(bits::ones(&self.seen));
            self.seen.fill(0);
        } else {
            states.sort_unstable();
            states.dedup();
        }
    }

    pub fn state_count(&self) -> usize {
        self.nfa.states
    }
}

impl View for NfaView<'_> {
    fn starts(&self) -> &[u32] {
        &self.nfa.starts
    }

    #[inline]
    fn is_final(&self, state: u32) -> bool {
        self.nfa.is_final(StateId(state))
    }

    #[inline]
    fn row(&mut self, state: u32, work: &mut Work) -> Result<Row<'_>> {
        let edges = &self.nfa.edges;
        let Some(spelling) = &self.spelling else {
            let range = edges.range(state);
            return Ok(Row {
                symbols: &edges.symbols[range.clone()],
                targets: &edges.targets[range],
            });
        };
        if !self.translated.has(state) {
            spelling.translate(edges.row(state), &mut self.edges, work)?;
            self.translated.add(state, &self.edges, work)?;
        }
        Ok(self.translated.get(state))
    }

    fn close(&mut self, states: &mut Vec<u32>) {
        let nfa = &*self.nfa;
        nfa.close(states, &mut self.seen);
        if nfa.has_epsilon() {
            // A state with only ε-edges has done its part once the set is closed.
            states.retain(|&state| {
                !nfa.edges.range(state).is_empty() || nfa.is_final(StateId(state))
            });
        }
    }

    #[inline]
    fn lengths(&self, state: u32) -> Lengths {
        let shortest = match self.distances.get(state as usize) {
            Some(&NONE) => u64::MAX,
            distance => distance.map_or(0, |&distance| distance.into()),
        };
        Lengths { shortest, ..Lengths::ANY }
    }
}

/// For an NFA that [is deterministic](Nfa::is_deterministic).
impl Deterministic for NfaView<'_> {
    fn signature(&self, state: u32) -> u64 {
        1 << (state % 64)
    }
}
