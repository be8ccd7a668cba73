//! A finished simulation order, stored for pruning subsets fast.

use crate::adjacency::EdgeList;
use crate::bit_successors::stride_for;
use crate::{Meter, Nfa, Result, bits};

/// This many neighbouring words take as long to apply as one word on its own.
const WORDS_AT_ONCE: usize = 6;

/// A strict simulation order. A state's *row* is the bit set of the states that it simulates.
pub(crate) struct Simulation {
    /// For each state, the first word of its row that is not 0, after its index. Most rows have no
    /// other, and applying it takes no branch.
    firsts: Vec<[u32; 2]>,
    /// For each state, and one more, where the rest of its row begins.
    rows: Vec<Row>,
    /// The scattered words of those, each after its index.
    scattered: Vec<[u32; 2]>,
    /// The last stretch of each, where few words are 0.
    tails: Vec<u32>,
    /// The states whose rows have at least one word that is not 0, and at least two.
    simulators: Vec<u32>,
    have_more: Vec<u32>,
    _account: Meter,
}

#[derive(Clone, Copy)]
struct Row {
    scattered: usize,
    tail: usize,
    /// The index of the tail's first word.
    tail_index: u32,
}

impl Simulation {
    /// From pairs of a state and one that it simulates, ordered by the latter.
    pub(super) fn new(
        states: usize,
        pairs: impl Iterator<Item = (u32, u32)>,
        mut meter: Meter,
    ) -> Result<Self> {
        let mut below: Vec<Vec<[u32; 2]>> = meter.filled(states, Vec::new())?;
        for (q, p) in pairs {
            meter.tick(4)?;
            match below[q as usize].last_mut() {
                Some([index, word]) if *index == p / 32 => *word |= 1 << (p % 32),
                _ => meter.push(&mut below[q as usize], [p / 32, 1 << (p % 32)])?,
            }
        }
        let having = |words: usize| {
            let states = (0..).zip(&below).filter(|(_, row)| row.len() >= words);
            bits::from_members(stride_for(below.len()), states.map(|(state, _)| state))
        };
        let (simulators, have_more) = (having(1), having(2));
        let mut firsts = meter.with_capacity(states)?;
        firsts.extend((0..).zip(&below).map(|(own, row)| *row.first().unwrap_or(&[own / 32, 0])));
        let mut rows = meter.with_capacity(states + 1)?;
        let (mut scattered, mut tails) = (Vec::new(), Vec::new());
        for row in below {
            let words = row.get(1..).unwrap_or_default();
            let end = words.last().map_or(0, |&[index, _]| index as usize + 1);
            let start = |split: usize| words.get(split).map_or(end, |&[index, _]| index as usize);
            let cost = |&split: &usize| match end - start(split) {
                0 => split,
                length => split + 4 + length / WORDS_AT_ONCE,
            };
            let split = (0..=words.len()).min_by_key(cost).unwrap_or(0);
            let (tail, first) = (tails.len(), start(split));
            rows.push(Row { scattered: scattered.len(), tail, tail_index: first as u32 });
            meter.reserve(&mut scattered, split)?;
            scattered.extend_from_slice(&words[..split]);
            meter.reserve(&mut tails, end - first)?;
            tails.resize(tail + end - first, 0);
            for &[index, word] in &words[split..] {
                tails[tail + index as usize - first] = word;
            }
            meter.free(row);
        }
        rows.push(Row { scattered: scattered.len(), tail: tails.len(), tail_index: 0 });
        Ok(Self { firsts, rows, scattered, tails, simulators, have_more, _account: meter })
    }

    /// Whether no state simulates another.
    pub fn is_empty(&self) -> bool {
        bits::count(&self.simulators) == 0
    }

    /// Replaces each word of the bit set `set` by `apply` of it and that of the row of `state`,
    /// which changes nothing if the latter is 0. The row's first word is left out.
    #[inline(always)]
    fn apply_rest(&self, state: u32, set: &mut [u32], apply: impl Fn(u32, u32) -> u32) {
        let (row, next) = (self.rows[state as usize], self.rows[state as usize + 1]);
        for &[index, word] in &self.scattered[row.scattered..next.scattered] {
            set[index as usize] = apply(set[index as usize], word);
        }
        let tail = &self.tails[row.tail..next.tail];
        for (own, &word) in set[row.tail_index as usize..].iter_mut().zip(tail) {
            *own = apply(*own, word);
        }
    }

    /// Drops each member that another simulates. A dropped member's row is not needed, since the
    /// order is transitive.
    #[inline(always)]
    pub fn prune(&self, subset: &mut [u32]) {
        /// The words whose simulators are listed together, so that few branches depend on them.
        const WORDS: usize = 8;
        let mut list = [0u16; 32 * WORDS + 4];
        for first in (0..subset.len()).step_by(WORDS) {
            let end = subset.len().min(first + WORDS);
            let count = list_common(&subset[first..end], &self.simulators[first..end], &mut list);
            for &offset in &list[..count] {
                let state = 32 * first as u32 + u32::from(offset);
                let [index, word] = self.firsts[state as usize];
                subset[index as usize] &= !word;
                if bits::contains(&self.have_more, state) & bits::contains(subset, state) {
                    self.apply_rest(state, subset, |own, below| own & !below);
                }
            }
        }
    }

    /// Adds to `closure` each state that one of `members` simulates.
    #[inline(always)]
    pub fn saturate(&self, members: impl Iterator<Item = u32>, closure: &mut [u32]) {
        for state in members {
            let [index, word] = self.firsts[state as usize];
            closure[index as usize] |= word;
            if bits::contains(&self.have_more, state) {
                self.apply_rest(state, closure, |own, below| own | below);
            }
        }
    }

    /// `nfa`, whose order this is, with an edge also to each state that an edge's target simulates;
    /// or `None` if that makes more than `most` edges. Its subsets correspond to the pruned ones,
    /// and need no pruning.
    pub fn saturated(&self, nfa: &Nfa, most: usize, meter: &mut Meter) -> Result<Option<Nfa>> {
        let mut set = vec![0; self.simulators.len()];
        let mut closure = |states: &[u32], list: &mut Vec<u32>| {
            set.fill(0);
            self.saturate(states.iter().copied(), &mut set);
            for &state in states {
                bits::insert(&mut set, state);
            }
            list.clear();
            bits::append_ones(&set, list);
        };
        let (mut edges, mut list) = (EdgeList::default(), Vec::new());
        for from in 0..nfa.states as u32 {
            for run in nfa.edges.symbols[nfa.edges.range(from)].chunk_by(|a, b| a == b) {
                closure(nfa.edges.targets_on(from, run[0]), &mut list);
                meter.tick(self.simulators.len() + list.len())?;
                edges.extend(list.iter().map(|&to| (from, run[0], to)), meter)?;
            }
            if edges.len() > most {
                return Ok(None);
            }
        }
        closure(&nfa.starts, &mut list);
        Ok(Some(Nfa { starts: list, edges: edges.finish(nfa.states, meter)?, ..nfa.clone() }))
    }
}

/// Writes the members of both sets, of at most 32 words, to `list`, and counts them.
#[inline(always)]
fn list_common(a: &[u32], b: &[u32], list: &mut [u16]) -> usize {
    let words = (0..).zip(a.iter().zip(b));
    let mut occupied = words.fold(0u32, |mask, (at, (a, b))| mask | u32::from(a & b != 0) << at);
    let mut count = 0;
    while occupied != 0 {
        let at = occupied.trailing_zeros();
        occupied &= occupied - 1;
        let mut word = a[at as usize] & b[at as usize];
        let end = count + word.count_ones() as usize;
        // Writing a fixed number, some of them to be overwritten, saves mispredicted branches.
        while count < end {
            for slot in &mut list[count..count + 4] {
                *slot = (32 * at + word.trailing_zeros()) as u16;
                word &= word.wrapping_sub(1);
            }
            count += 4;
        }
        count = end;
    }
    count
}
