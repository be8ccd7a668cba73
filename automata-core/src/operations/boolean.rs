//! Boolean operations on DFAs, by the product construction (Rabin and Scott, 1959).
//!
//! A state is a pair of states, either of which may be `NONE` after a missing edge. Only stored
//! edges are followed, once for each class of symbols that neither DFA tells apart, and a pair is
//! left out if its missing side already rules out acceptance. The cost follows the pairs reached
//! and their edges: at most the product of the two sizes.

use crate::adjacency::EdgeList;
use crate::dfa::rows::Rows;
use crate::ids::NONE;
use crate::interner::Interner;
use crate::{Alphabet, Dfa, Limits, Meter, Phase, Result, StateId, StateSet};

/// Boolean operations. Each gives the complete minimal DFA, numbered breadth-first. Two DFAs are
/// aligned by label, over the union of their alphabets. Each fails if a limit is reached, or
/// if only one of the alphabets is of [formulas](Alphabet::from_formulas).
impl Dfa {
    /// The words that either accepts.
    pub fn union(&self, other: &Self, limits: &Limits) -> Result<Self> {
        self.combine(other, |first, second| first || second, limits)
    }

    /// The words that both accept.
    ///
    /// ```
    /// use automata_core::{Limits, Regex};
    ///
    /// let limits = Limits::new();
    /// let even = Regex::parse("(aa)*")?.minimize(&limits)?;
    /// let thirds = Regex::parse("(aaa)*")?.minimize(&limits)?;
    /// assert_eq!(even.intersect(&thirds, &limits)?, Regex::parse("(a{6})*")?.minimize(&limits)?);
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    pub fn intersect(&self, other: &Self, limits: &Limits) -> Result<Self> {
        self.combine(other, |first, second| first && second, limits)
    }

    /// The words that this one accepts and `other` does not.
    pub fn difference(&self, other: &Self, limits: &Limits) -> Result<Self> {
        self.combine(other, |first, second| first && !second, limits)
    }

    /// The words that exactly one of the two accepts.
    #[doc(alias = "xor")]
    pub fn symmetric_difference(&self, other: &Self, limits: &Limits) -> Result<Self> {
        self.combine(other, |first, second| first != second, limits)
    }

    /// The words **over this DFA's own alphabet** that it rejects. A regex's alphabet is only the
    /// characters that it mentions, so the complement of `[a-z]+` rejects `42` too: for every other
    /// text, take [`complement_over`](Self::complement_over).
    pub fn complement(&self, limits: &Limits) -> Result<Self> {
        self.complement_over(&self.alphabet, limits)
    }

    /// The words over `alphabet` that this one rejects.
    ///
    /// ```
    /// use automata_core::{Alphabet, Limits, Regex};
    ///
    /// let limits = Limits::new();
    /// let letters = Regex::parse("[a-z]+")?.minimize(&limits)?;
    /// assert!(!letters.complement(&limits)?.accepts("42"));
    /// assert!(letters.complement_over(&Alphabet::all_chars(), &limits)?.accepts("42"));
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    pub fn complement_over(&self, alphabet: &Alphabet, limits: &Limits) -> Result<Self> {
        Self::universal(alphabet).difference(self, limits)
    }

    /// The DFA of all words over `alphabet`, with one column for all its symbols.
    fn universal(alphabet: &Alphabet) -> Self {
        let width = alphabet.len().min(1);
        Self {
            alphabet: alphabet.clone(),
            states: 1,
            start: 0,
            finals: StateSet::from_words(vec![1]),
            rows: Rows::Dense { width, cells: vec![0; width].into() },
            columns: Some(vec![0; alphabet.len()].into()),
        }
    }

    fn combine(&self, other: &Self, keeps: Verdict, limits: &Limits) -> Result<Self> {
        let limits = &limits.started();
        let (first, second) = (self.trim(limits)?, other.trim(limits)?);
        let (product, _) = product([&first, &second], keeps, &mut limits.meter(Phase::Product))?;
        product.complete(limits)?.minimize(limits)?.breadth_first(limits)
    }
}

/// Whether a word is kept, given whether each side accepts it. It is not if neither does.
pub(crate) type Verdict = fn(bool, bool) -> bool;

/// The partial product of two trim DFAs, numbered breadth-first, and the pair that each of its
/// states is.
pub(crate) fn product(
    sides: [&Dfa; 2],
    keeps: Verdict,
    meter: &mut Meter,
) -> Result<(Dfa, Interner)> {
    debug_assert!(!keeps(false, false) && sides.iter().all(|dfa| dfa.rows.sink() == NONE));
    meter.charge(sides[0].heap_size() + sides[1].heap_size())?;
    let alphabet = Alphabet::joint(&sides.map(Dfa::alphabet), meter.limits())?;
    let classes = JointClasses::new(sides, &alphabet, meter)?;
    let target = |side: usize, state: u32, class: u32| {
        let column = classes.columns.get(class)[side];
        if state == NONE || column == NONE { NONE } else { sides[side].rows.get(state, column) }
    };
    let (keeps_first_alone, keeps_second_alone) = (keeps(true, false), keeps(false, true));

    let (mut pairs, mut edges, mut finals) = (Interner::new(2), EdgeList::default(), Vec::new());
    pairs.intern(&[sides[0].start, sides[1].start], meter)?;
    let mut moves: Vec<(u32, [u32; 2])> = meter.with_capacity(classes.columns.len())?;
    let mut from = 0;
    while (from as usize) < pairs.len() {
        let (p, q) = (pairs.get(from)[0], pairs.get(from)[1]);
        if keeps(sides[0].is_final(StateId(p)), sides[1].is_final(StateId(q))) {
            meter.push(&mut finals, StateId(from))?;
        }
        let mut work = classes.each_edge(0, p, |class, to| {
            let other = target(1, q, class);
            if other != NONE || keeps_first_alone {
                moves.push((class, [to, other]));
            }
        });
        if keeps_second_alone {
            work += classes.each_edge(1, q, |class, to| {
                if target(0, p, class) == NONE {
                    moves.push((class, [NONE, to]));
                }
            });
        }
        meter.tick(4 * work + 4)?;
        moves.sort_unstable_by_key(|&(class, _)| class);
        for (class, pair) in moves.drain(..) {
            let to = pairs.intern(&pair, meter)?;
            edges.push(from, class, to, meter)?;
        }
        meter.admit_states(pairs.len())?;
        from += 1;
    }
    pairs.seal(meter);

    let (states, width) = (pairs.len(), classes.columns.len());
    let rows = Rows::from_edges(states, width, edges.finish(states, meter)?, NONE, meter)?;
    let (rows, columns) = rows.for_symbols(states, classes.class_of, meter)?;
    let finals = finals.into_iter().collect();
    Ok((Dfa { alphabet, states, start: 0, finals, rows, columns }, pairs))
}

/// The symbols of a joint alphabet, grouped by their columns in two DFAs.
struct JointClasses<'a> {
    sides: [&'a Dfa; 2],
    /// The class of each symbol. Classes are ordered by their first symbol.
    class_of: Vec<u32>,
    /// The two columns of each class; `NONE` for a DFA that lacks its symbols.
    columns: Interner,
    /// For each side, the classes that each of its columns is divided into.
    parts: [Vec<Vec<u32>>; 2],
}

impl<'a> JointClasses<'a> {
    fn new(sides: [&'a Dfa; 2], alphabet: &Alphabet, meter: &mut Meter) -> Result<Self> {
        // The alphabet, and the lists of parts that are made below.
        meter.charge(3 * alphabet.heap_size())?;
        let mut columns_of = meter.filled(alphabet.len(), [NONE; 2])?;
        for (side, dfa) in sides.iter().enumerate() {
            let parts = dfa.alphabet.spelled_in(alphabet, meter.limits())?;
            for (symbol, parts) in dfa.alphabet.symbols().zip(parts) {
                for part in parts {
                    columns_of[part.index()][side] = dfa.column_of(symbol);
                }
            }
        }
        let mut columns = Interner::new(2);
        let class_of = columns_of.iter().map(|pair| columns.intern(pair, meter));
        let class_of = class_of.collect::<Result<_>>()?;
        let mut parts = sides.map(|dfa| vec![Vec::new(); dfa.rows.width()]);
        for class in 0..columns.len() as u32 {
            for (parts, &column) in parts.iter_mut().zip(columns.get(class)) {
                if column != NONE {
                    parts[column as usize].push(class);
                }
            }
        }
        Ok(Self { sides, class_of, columns, parts })
    }

    /// Calls `visit` with the class and target of each edge of `state`, and returns the work done.
    #[inline]
    fn each_edge(&self, side: usize, state: u32, mut visit: impl FnMut(u32, u32)) -> usize {
        if state == NONE {
            return 0;
        }
        let rows = &self.sides[side].rows;
        let mut work = rows.targets(state).len();
        rows.each_edge(state, |column, to| {
            for &class in &self.parts[side][column as usize] {
                visit(class, to);
                work += 1;
            }
        });
        work
    }
}
