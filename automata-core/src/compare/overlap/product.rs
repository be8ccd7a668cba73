//! The product of any number of views, built as it is explored.
//!
//! A state is a tuple with a state of each factor. A tuple is left out if no length suits all its
//! states, or if an earlier one covers it in every factor. The second rule is what ends a search in
//! which a counter would otherwise be counted down.

use crate::compare::views::{Lengths, Row, View, Work};
use crate::ids::NONE;
use crate::interner::{Interner, equal};
use crate::{Limit, Result};

/// The choices of several NFAs multiply. Beyond this many for one symbol, a product of more than
/// two gives up, and leaves the question to a search by subsets, which has one.
const MOST_CHOICES: usize = 1 << 14;
/// How many of the latest tuples of its shape a new one is compared with.
const LOOK_BACK: usize = 16;

pub(super) struct Product<'a> {
    factors: Vec<Box<dyn View + 'a>>,
    tuples: Interner,
    /// The tuple that each one was first reached from, and the symbol.
    origins: Vec<(u32, u32)>,
    /// Only where a factor has counters.
    shapes: Option<Shapes>,
    pub work: Work,
}

/// The tuples, in lists by the shapes of their states.
struct Shapes {
    numbers: Interner,
    latest: Vec<u32>,
    /// The next in the list of each tuple.
    earlier: Vec<u32>,
    key: Vec<u32>,
}

/// Tuples that have not been looked at yet: for each a parent, a symbol and then the states.
pub(super) type Candidates = Vec<u32>;

/// A tuple that is new.
pub(super) struct Added {
    pub tuple: u32,
    /// The sum of its states' distances from acceptance.
    pub distance: u64,
    pub is_final: bool,
}

impl<'a> Product<'a> {
    /// There is at least one factor.
    pub fn new(factors: Vec<Box<dyn View + 'a>>, work: Work) -> Self {
        let shapes = factors.iter().any(|factor| factor.has_counters()).then(|| Shapes {
            numbers: Interner::new(factors.len()),
            latest: Vec::new(),
            earlier: Vec::new(),
            key: Vec::new(),
        });
        Self { tuples: Interner::new(factors.len()), factors, origins: Vec::new(), shapes, work }
    }

    /// The words of one candidate.
    pub fn stride(&self) -> usize {
        2 + self.factors.len()
    }

    pub fn len(&self) -> u32 {
        self.tuples.len() as u32
    }

    pub fn starts(&mut self, into: &mut Candidates) -> Result<()> {
        let starts: Vec<_> = self.factors.iter().map(|factor| factor.starts()).collect();
        combine([NONE, NONE], &starts, into, &mut self.work)
    }

    /// Appends the successors of `tuple` by symbol, less some that an earlier symbol has too.
    pub fn successors(&mut self, tuple: u32, into: &mut Candidates) -> Result<()> {
        let Self { factors, tuples, work, .. } = self;
        let mut rows: Vec<Row<'_>> = Vec::with_capacity(factors.len());
        for (factor, &state) in factors.iter_mut().zip(tuples.get(tuple)) {
            rows.push(factor.row(state, work)?);
        }
        let narrowest = rows.iter().map(|row| row.symbols).min_by_key(|symbols| symbols.len());
        let narrowest = narrowest.unwrap_or_default();
        work.spend(64 + rows.len() * (8 + 4 * narrowest.len()))?;
        let mut choices: Vec<&[u32]> = vec![&[]; rows.len()];
        let mut is_changed = true;
        'symbols: for run in narrowest.chunk_by(|a, b| a == b) {
            for (row, choices) in rows.iter_mut().zip(&mut choices) {
                let targets = row.take(run[0]);
                if targets.is_empty() {
                    continue 'symbols;
                }
                is_changed |= !equal(std::mem::replace(choices, targets), targets);
            }
            if std::mem::take(&mut is_changed) {
                combine([tuple, run[0]], &choices, into, work)?;
            }
        }
        Ok(())
    }

    /// Adds one of the [`Candidates`], unless it is known or needless.
    pub fn add(&mut self, candidate: &[u32]) -> Result<Option<Added>> {
        let (origin, states) = ((candidate[0], candidate[1]), &candidate[2..]);
        self.work.spend(24 + 6 * states.len())?;
        let hash = crate::interner::hash(states);
        if self.tuples.find(states, hash).is_some() {
            return Ok(None);
        }
        let (mut common, mut distance) = (Lengths::ANY, 0u64);
        for (factor, &state) in self.factors.iter().zip(states) {
            let Lengths { shortest, longest } = factor.lengths(state);
            common = Lengths {
                shortest: common.shortest.max(shortest),
                longest: common.longest.min(longest),
            };
            distance = distance.saturating_add(shortest);
        }
        if common.shortest == u64::MAX
            || common.shortest > common.longest
            || !self.admit_shape(states)?
        {
            return Ok(None);
        }
        self.work.meter.admit_states(self.tuples.len() + 1)?;
        let tuple = self.tuples.intern_hashed(states, hash, &mut self.work.meter)?;
        self.work.meter.push(&mut self.origins, origin)?;
        let is_final = distance == 0
            && self.factors.iter().zip(states).all(|(factor, &state)| factor.is_final(state));
        Ok(Some(Added { tuple, distance, is_final }))
    }

    /// Lists `states` as the next tuple of its shape, unless one of that shape covers it.
    fn admit_shape(&mut self, states: &[u32]) -> Result<bool> {
        let Self { factors, tuples, shapes: Some(shapes), work, .. } = self else {
            return Ok(true);
        };
        shapes.key.clear();
        for (factor, &state) in factors.iter_mut().zip(states) {
            shapes.key.push(factor.shape(state, work)?);
        }
        let shape = shapes.numbers.intern(&shapes.key, &mut work.meter)?;
        work.extend_to(&mut shapes.latest, shape, NONE)?;
        let latest = shapes.latest[shape as usize];
        let list =
            std::iter::successors(Some(latest), |&old| shapes.earlier.get(old as usize).copied());
        for old in list.take_while(|&old| old != NONE).take(LOOK_BACK) {
            work.spend(16 * states.len())?;
            let mut pairs = factors.iter_mut().zip(tuples.get(old).iter().zip(states));
            if pairs.all(|(factor, (&old, &new))| old == new || factor.covers(old, new)) {
                return Ok(false);
            }
        }
        work.meter.push(&mut shapes.earlier, latest)?;
        shapes.latest[shape as usize] = tuples.len() as u32;
        Ok(true)
    }

    /// The word that first reached `tuple`.
    pub fn word_of(&self, tuple: u32) -> Vec<u32> {
        let origin = |tuple: u32| self.origins.get(tuple as usize);
        let path = std::iter::successors(origin(tuple), |&&(parent, _)| origin(parent));
        let mut word: Vec<u32> = path.map(|&(_, symbol)| symbol).filter(|&a| a != NONE).collect();
        word.reverse();
        word
    }
}

/// Appends a candidate for each way to take one of each of `choices`.
fn combine(
    origin: [u32; 2],
    choices: &[&[u32]],
    into: &mut Candidates,
    work: &mut Work,
) -> Result<()> {
    let count = choices.iter().fold(1usize, |count, states| count.saturating_mul(states.len()));
    if count > MOST_CHOICES && choices.len() > 2 {
        return Err(work
            .meter
            .stop(Limit::Capacity, "the automata have too many choices together"));
    }
    work.meter.reserve(into, count.saturating_mul(2 + choices.len()))?;
    for mut number in 0..count {
        work.meter.tick(choices.len())?;
        into.extend(origin);
        into.extend(choices.iter().map(|states| match states {
            [only] => *only,
            _ => {
                let index = number % states.len();
                number /= states.len();
                states[index]
            }
        }));
    }
    Ok(())
}
