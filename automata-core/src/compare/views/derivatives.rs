//! A [`Regex`] as a view, through its derivatives. Counters stay numbers.

use super::rows::Rows;
use super::{Deterministic, Lengths, Row, View, Work};
use crate::ids::NONE;
use crate::interner::Interner;
use crate::regex::{Derivatives, State};
use crate::{Alphabet, Regex, Result, Symbol};

/// The nanoseconds that one of the steps takes which [`Derivatives::work`] counts, roughly.
const STEP: usize = 4;

pub(super) struct RegexView<'a> {
    derivatives: Derivatives<'a>,
    /// Whether a row has one target for each symbol, or one for each term.
    is_deterministic: bool,
    has_counters: bool,
    start: Option<u32>,
    rows: Rows,
    edges: Vec<(u32, u32)>,
    shapes: Interner,
    /// The number in `shapes` for each state, or `NONE` until it is asked for.
    shape_of: Vec<u32>,
    /// How much of the work of `derivatives` has been passed on.
    counted: u64,
}

impl<'a> RegexView<'a> {
    pub fn new(
        regex: &'a Regex,
        is_deterministic: bool,
        alphabet: &Alphabet,
        work: &mut Work,
    ) -> Result<Self> {
        let derivatives = Derivatives::new(regex, alphabet, work.meter.limits())?;
        Ok(Self {
            start: Some(number(derivatives.start())).filter(|&start| start != NONE),
            derivatives,
            is_deterministic,
            has_counters: regex.has_counters(),
            rows: Rows::default(),
            edges: Vec::new(),
            shapes: Interner::new(3),
            shape_of: Vec::new(),
            counted: 0,
        })
    }

    fn count(&mut self, work: &mut Work) -> Result<()> {
        let before = std::mem::replace(&mut self.counted, self.derivatives.work());
        work.meter.admit_states(self.derivatives.len())?;
        work.spend(STEP * (self.counted - before) as usize)
    }
}

fn number(state: State) -> u32 {
    if state == State::DEAD { NONE } else { state.0 }
}

impl View for RegexView<'_> {
    fn starts(&self) -> &[u32] {
        self.start.as_slice()
    }

    fn is_final(&self, state: u32) -> bool {
        self.derivatives.is_final(State(state))
    }

    fn row(&mut self, state: u32, work: &mut Work) -> Result<Row<'_>> {
        if self.rows.has(state) {
            return Ok(self.rows.get(state));
        }
        self.edges.clear();
        self.derivatives.edges(State(state))?;
        let edges = self.derivatives.known_edges(State(state));
        work.meter.reserve(&mut self.edges, edges.len())?;
        if self.is_deterministic {
            // Symbols with the same terms as their neighbour lead to the same state.
            let mut previous: &[(Symbol, State)] = &[];
            for run in edges.chunk_by(|a, b| a.0 == b.0) {
                let is_ditto = run.iter().map(|edge| edge.1).eq(previous.iter().map(|edge| edge.1));
                self.edges.push((run[0].0.0, u32::from(is_ditto)));
                previous = run;
            }
            let mut target = NONE;
            for (symbol, to) in &mut self.edges {
                if *to == 0 {
                    target = number(self.derivatives.next(State(state), Symbol(*symbol))?);
                }
                *to = target;
            }
            self.edges.retain(|edge| edge.1 != NONE);
        } else {
            self.edges.extend(edges.iter().map(|(symbol, to)| (symbol.0, to.0)));
        }
        self.count(work)?;
        self.rows.add(state, &self.edges, work)?;
        Ok(self.rows.get(state))
    }

    fn lengths(&self, state: u32) -> Lengths {
        let (derivatives, state) = (&self.derivatives, State(state));
        Lengths { shortest: derivatives.shortest(state), longest: derivatives.longest(state) }
    }

    fn covers(&mut self, big: u32, small: u32) -> bool {
        self.derivatives.covers(State(big), State(small))
    }

    fn has_counters(&self) -> bool {
        self.has_counters
    }

    /// States whose counters still demand different numbers of rounds seldom cover each other, so
    /// the shortest word is a part of the shape.
    fn shape(&mut self, state: u32, work: &mut Work) -> Result<u32> {
        if !self.has_counters {
            return Ok(state);
        }
        work.extend_to(&mut self.shape_of, state, NONE)?;
        if self.shape_of[state as usize] == NONE {
            let shortest = self.derivatives.shortest(State(state));
            let key =
                [self.derivatives.shape(State(state)), shortest as u32, (shortest >> 32) as u32];
            self.shape_of[state as usize] = self.shapes.intern(&key, &mut work.meter)?;
        }
        Ok(self.shape_of[state as usize])
    }
}

/// For a view that was made deterministic.
impl Deterministic for RegexView<'_> {
    fn step(
        &mut self,
        state: u32,
        symbols: &[u32],
        targets: &mut Vec<u32>,
        work: &mut Work,
    ) -> Result<()> {
        for &symbol in symbols {
            targets.push(number(self.derivatives.next(State(state), Symbol(symbol))?));
        }
        self.count(work)
    }

    fn signature(&self, _state: u32) -> u64 {
        0
    }

    fn accepts_all(&self, state: u32, symbols: &[Symbol], lengths: Lengths) -> bool {
        self.derivatives.accepts_all(State(state), symbols, lengths.shortest, lengths.longest)
    }
}
