//! Successors of subsets kept as bit sets.
//!
//! A *row* is the successors on all symbols side by side, and a subset's row is the OR of its
//! members' rows. There are two ways to it. Where rows are long and nearly empty, each member sets
//! its few bits. Otherwise a table holds the row of every combination of 1, 4 or 8 neighbouring
//! states (the "four Russians" method), and whole rows are ORed in vector registers.

use crate::{Limit, Meter, Nfa, Result, bits};

/// The most words in a row.
const LONGEST_ROW: usize = 1 << 22;
/// The most words in a table: past this it no longer stays in a cache.
const LARGEST_TABLE: usize = 2 << 20;
/// The words in the widest vector register, and in a cache line.
const LINE: usize = 16;

pub(crate) struct BitSuccessors {
    /// The words in a subset: one, or an even number.
    stride: usize,
    /// The words in a row, padded to whole vectors.
    row_length: usize,
    /// The bits of each state's row, padded with repeats to groups that need no loop.
    row_bits: Vec<[u32; 4]>,
    offsets: Vec<usize>,
    /// The states that one look-up covers; 0 if there is no table.
    chunk_bits: usize,
    /// The rows, from `table_start`, which is aligned to a cache line.
    table: Vec<u32>,
    table_start: usize,
}

/// The words that a subset of `states` states is given.
pub(crate) fn stride_for(states: usize) -> usize {
    if states <= 32 { 1 } else { bits::words_for(states).next_multiple_of(2) }
}

impl BitSuccessors {
    /// `None` if the rows would be too long, or closing them under ε-edges would blow up.
    pub fn new(nfa: &Nfa, meter: &mut Meter) -> Result<Option<Self>> {
        let stride = stride_for(nfa.states);
        let row_length = match stride.saturating_mul(nfa.alphabet.len()) {
            0..=4 => 4,
            5..=8 => 8,
            words @ ..LONGEST_ROW => words.next_multiple_of(LINE),
            _ => return Ok(None),
        };
        let (mut row_bits, mut offsets) = (Vec::new(), meter.with_capacity(nfa.states + 1)?);
        let (mut row, mut closed, mut seen) = (Vec::new(), Vec::new(), vec![0; stride]);
        offsets.push(0);
        for state in 0..nfa.states as u32 {
            let mut targets = nfa.edges.neighbours(state).iter();
            row.clear();
            for run in nfa.edges.symbols[nfa.edges.range(state)].chunk_by(|a, b| a == b) {
                closed.clear();
                closed.extend(targets.by_ref().take(run.len()));
                nfa.close(&mut closed, &mut seen);
                meter.tick(closed.len())?;
                row.extend(closed.iter().map(|to| run[0] * stride as u32 * 32 + to));
            }
            if row_bits.len() > 4 * nfa.size() + (1 << 18) {
                meter.free(row_bits);
                meter.free(offsets);
                return Ok(None);
            }
            // A group takes bits from far apart, so that its writes seldom wait for each other.
            let groups = row.len().div_ceil(4);
            meter.reserve(&mut row_bits, groups)?;
            row_bits.extend(
                (0..groups).map(|group| {
                    std::array::from_fn(|part| row[(group + part * groups) % row.len()])
                }),
            );
            offsets.push(row_bits.len());
        }
        Ok(Some(Self {
            stride,
            row_length,
            row_bits,
            offsets,
            chunk_bits: 0,
            table: Vec::new(),
            table_start: 0,
        }))
    }

    /// For a method that has no other way to expand subsets.
    pub fn required(nfa: &Nfa, meter: &mut Meter) -> Result<Self> {
        Self::new(nfa, meter)?
            .ok_or_else(|| meter.stop(Limit::Capacity, "the NFA is too large for bit sets"))
    }

    #[inline(always)]
    pub fn stride(&self) -> usize {
        self.stride
    }

    /// The length of the buffer that [`Self::expand`] fills.
    #[inline(always)]
    pub fn row_length(&self) -> usize {
        self.row_length
    }

    fn states(&self) -> usize {
        self.offsets.len() - 1
    }

    fn table_length(&self, chunk_bits: usize) -> usize {
        match chunk_bits {
            0 => 0,
            1 => self.states().saturating_mul(self.row_length),
            _ => (self.states().div_ceil(chunk_bits) << chunk_bits).saturating_mul(self.row_length),
        }
    }

    /// The estimated steps to set the bits of a state.
    pub fn cost_per_member(&self) -> usize {
        3 + 3 * self.row_bits.len() / self.states().max(1)
    }

    /// The estimated steps to expand `subset` with a table of `chunk_bits`.
    fn cost(&self, subset: &[u32], chunk_bits: usize) -> usize {
        if chunk_bits == 0 {
            return bits::ones(subset).map(|state| 3 + 3 * self.groups(state).len()).sum();
        }
        let chunks = subset
            .iter()
            .flat_map(|word| (0..32).step_by(chunk_bits).map(move |shift| word >> shift));
        let look_ups = chunks.filter(|chunk| chunk & ((1 << chunk_bits) - 1) != 0).count();
        let is_near = self.table_length(chunk_bits) <= LARGEST_TABLE / 8;
        look_ups * (2 + self.row_length / if is_near { 24 } else { 12 })
    }

    /// Builds the table that would serve `samples` best, if it costs less than the `work` so far.
    /// Returns the estimated steps for each subset.
    pub fn tune<'a>(
        &mut self,
        samples: impl ExactSizeIterator<Item = &'a [u32]> + Clone,
        work: usize,
        meter: &mut Meter,
    ) -> Result<usize> {
        let room = work
            .min(LARGEST_TABLE)
            .min(meter.limits().memory_limit() / 64)
            .max(self.table_length(self.chunk_bits));
        let affordable = [0, 1, 4, 8].into_iter().filter(|&bits| self.table_length(bits) <= room);
        let costs = affordable.map(|bits| {
            (samples.clone().map(|subset| self.cost(subset, bits)).sum::<usize>(), bits)
        });
        let (cost, best) = costs.min().unwrap_or_default();
        let chunk_bits = meter.limits().tuning.chunk_bits.unwrap_or(best);
        if chunk_bits != self.chunk_bits {
            self.build_table(chunk_bits, meter)?;
        }
        Ok(cost / samples.len().max(1) + self.row_length / 4)
    }

    fn build_table(&mut self, chunk_bits: usize, meter: &mut Meter) -> Result<()> {
        meter.free(std::mem::take(&mut self.table));
        self.chunk_bits = 0;
        let mut table = meter.filled(self.table_length(chunk_bits) + LINE, 0)?;
        let (start, length) = (table.as_ptr().align_offset(4 * LINE).min(LINE), self.row_length);
        for state in 0..if chunk_bits == 0 { 0 } else { self.states() } {
            if chunk_bits == 1 {
                self.set_bits(state as u32, &mut table[start + state * length..][..length]);
                continue;
            }
            // As in the full powerset, each state doubles the rows of its chunk.
            let (chunk, half) =
                ((state / chunk_bits) << chunk_bits, length << (state % chunk_bits));
            let (lower, upper) = table[start + chunk * length..][..2 * half].split_at_mut(half);
            let (own, others) = upper.split_at_mut(length);
            self.set_bits(state as u32, own);
            for (row, without) in
                others.chunks_exact_mut(length).zip(lower[length..].chunks_exact(length))
            {
                row.copy_from_slice(without);
                bits::unite(row, own);
            }
        }
        (self.table, self.table_start, self.chunk_bits) = (table, start, chunk_bits);
        Ok(())
    }

    #[inline(always)]
    fn groups(&self, state: u32) -> &[[u32; 4]] {
        &self.row_bits[self.offsets[state as usize]..self.offsets[state as usize + 1]]
    }

    /// Zeroes the words of `row` that [`Self::set_bits`] writes to.
    #[inline(always)]
    pub fn clear_words(&self, state: u32, row: &mut [u32]) {
        self.groups(state).as_flattened().iter().for_each(|&bit| row[bit as usize / 32] = 0);
    }

    /// Adds the row of `state` to `row`.
    #[inline(always)]
    pub fn set_bits(&self, state: u32, row: &mut [u32]) {
        set_groups(self.groups(state), row);
    }

    /// Adds the rows of `states` to `row`. Their bits are first copied to `listed`, a fixed number
    /// at a time, so that few branches depend on how many a state has.
    #[inline(always)]
    pub fn set_bits_of_all(
        &self,
        states: impl Iterator<Item = [u32; 2]>,
        row: &mut [u32],
        listed: &mut Vec<u32>,
    ) {
        const ROOM: usize = 512;
        listed.resize(ROOM + LINE, 0);
        let (all, mut count) = (self.row_bits.as_flattened(), 0);
        for pair in states {
            for state in pair {
                let (start, end) =
                    (4 * self.offsets[state as usize], 4 * self.offsets[state as usize + 1]);
                match all[start..].first_chunk::<LINE>() {
                    Some(line) if end - start <= LINE && count <= ROOM => {
                        listed[count..count + LINE].copy_from_slice(line);
                        count += end - start;
                    }
                    _ => self.set_bits(state, row),
                }
            }
        }
        set_groups(listed[..count].as_chunks().0, row);
    }

    /// Writes the row of `subset` to the start of `row`. `places` is scratch space.
    #[inline(always)]
    pub fn expand(&self, subset: &[u32], row: &mut [u32], places: &mut Vec<u32>) {
        let row = &mut row[..self.row_length];
        if self.chunk_bits == 0 {
            row.fill(0);
            for state in bits::ones(subset) {
                self.set_bits(state, row);
            }
            return;
        }
        if places.len() <= 32 * subset.len() {
            places.resize(32 * subset.len() + 1, 0);
        }
        let count = match self.chunk_bits {
            8 => self.locate::<8>(subset, places),
            4 => self.locate::<4>(subset, places),
            _ => places
                .iter_mut()
                .zip(bits::ones(subset))
                .map(|(place, state)| *place = state * self.row_length as u32)
                .count(),
        };
        let (table, places) = (&self.table[self.table_start..], &places[..count]);
        let mut done = 0;
        while done < row.len() {
            let (table, rest) = (&table[done..], &mut row[done..]);
            done += match rest.len() {
                128.. => unite_rows::<128>(table, places, rest),
                64.. => unite_rows::<64>(table, places, rest),
                48.. => unite_rows::<48>(table, places, rest),
                32.. => unite_rows::<32>(table, places, rest),
                16.. => unite_rows::<16>(table, places, rest),
                8.. => unite_rows::<8>(table, places, rest),
                _ => unite_rows::<4>(table, places, rest),
            };
        }
    }

    /// Lists where the table has the row of each chunk that is not empty, and counts them.
    #[inline(always)]
    fn locate<const BITS: usize>(&self, subset: &[u32], places: &mut [u32]) -> usize {
        let mut count = 0;
        for (index, &word) in subset.iter().enumerate() {
            for part in 0..32 / BITS {
                let chunk = (word >> (part * BITS)) as usize & ((1 << BITS) - 1);
                places[count] =
                    ((((index * (32 / BITS) + part) << BITS) + chunk) * self.row_length) as u32;
                count += usize::from(chunk != 0);
            }
        }
        count
    }
}

#[inline(always)]
fn set_groups(groups: &[[u32; 4]], row: &mut [u32]) {
    for group in groups {
        for &bit in group {
            row[bit as usize / 32] |= 1 << (bit % 32);
        }
    }
}

/// ORs `WORDS` words from each of `places` into the start of `row`, and returns `WORDS`.
#[inline(always)]
fn unite_rows<const WORDS: usize>(table: &[u32], places: &[u32], row: &mut [u32]) -> usize {
    let mut union = [0; WORDS];
    for &place in places {
        let words = &table[place as usize..][..WORDS];
        for index in 0..WORDS {
            union[index] |= words[index];
        }
    }
    row[..WORDS].copy_from_slice(&union);
    WORDS
}
