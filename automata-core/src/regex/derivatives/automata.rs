//! All the derivatives of a regex, as an NFA or a DFA. Both are numbered breadth-first.

use rustc_hash::FxHashSet;

use super::{BYTES_PER_ENTRY, Derivatives, State};
use crate::ids::NONE;
use crate::regex::expand::alphabet_of;
use crate::regex::tree::Tree;
use crate::{Alphabet, Dfa, Limits, Meter, Nfa, NfaBuilder, Phase, Result, StateId};

/// The steps after which the DFA is left to the subset construction, on the NFA.
const SMALL_WORK: u64 = 1 << 22;

/// Numbers the states in the order in which edges lead to them.
#[derive(Default)]
struct Order {
    states: Vec<State>,
    numbers: Vec<u32>,
}

impl Order {
    fn number(&mut self, state: State, meter: &mut Meter) -> Result<u32> {
        if let Some(more) = (state.index() + 1).checked_sub(self.numbers.len()) {
            meter.reserve(&mut self.numbers, more)?;
            self.numbers.resize(state.index() + 1, NONE);
        }
        if self.numbers[state.index()] == NONE {
            self.numbers[state.index()] = self.states.len() as u32;
            meter.push(&mut self.states, state)?;
        }
        Ok(self.numbers[state.index()])
    }
}

/// The NFA of the partial derivatives, which has no ε-edges.
pub(in crate::regex) fn nfa(tree: &Tree, alphabet: Alphabet, limits: &Limits) -> Result<Nfa> {
    let mut meter = limits.unreported().meter(Phase::RegexExpansion);
    let mut derivatives = Derivatives::of_tree(tree, &alphabet, meter.assistant())?;
    let (mut nfa, mut order) =
        (NfaBuilder::in_phase(Phase::RegexExpansion, limits), Order::default());
    order.number(derivatives.start(), &mut meter)?;
    let start = nfa.add_state()?;
    nfa.add_start(start)?;
    let mut from = 0;
    while let Some(&state) = order.states.get(from as usize) {
        if derivatives.is_final(state) {
            nfa.add_final(StateId(from))?;
        }
        for &(symbol, target) in derivatives.edges(state)? {
            let to = order.number(target, &mut meter)?;
            if to as usize == nfa.state_count() {
                nfa.add_state()?;
            }
            nfa.add_edge(StateId(from), symbol, StateId(to))?;
        }
        from += 1;
    }
    drop(derivatives);
    nfa.build(alphabet)
}

/// The complete DFA of the derivatives; `None` if it is not small.
pub(in crate::regex) fn small_dfa(
    tree: &Tree,
    alphabet: Alphabet,
    limits: &Limits,
) -> Result<Option<Dfa>> {
    let mut meter = limits.meter(Phase::Determinization);
    let mut derivatives = Derivatives::of_tree(tree, &alphabet, meter.assistant())?;
    let (mut order, mut cells, mut row) = (Order::default(), Vec::new(), Vec::new());
    order.number(derivatives.start(), &mut meter)?;
    let mut from = 0;
    while let Some(&state) = order.states.get(from) {
        // Another route may still keep to a state limit that these states pass.
        if derivatives.work() > SMALL_WORK || meter.admit_states(order.states.len()).is_err() {
            return Ok(None);
        }
        derivatives.fill_row(state, &mut row)?;
        meter.reserve(&mut cells, row.len())?;
        for &target in &row {
            cells.push(order.number(target, &mut meter)?);
        }
        from += 1;
    }
    let finals = (0..).zip(&order.states).filter(|&(_, &state)| derivatives.is_final(state));
    let finals = finals.map(|(number, _)| StateId(number)).collect();
    Ok(Some(Dfa::from_table(alphabet, order.states.len(), 0, finals, cells)))
}

/// Whether two trees have the same language; `None` if that takes more than `work` steps to tell.
pub(in crate::regex) fn are_equal_within(
    first: &Tree,
    second: &Tree,
    work: u64,
    meter: &mut Meter,
) -> Result<Option<bool>> {
    let alphabet = alphabet_of(&[first, second], meter)?;
    let mut first = Derivatives::of_tree(first, &alphabet, meter.assistant())?;
    let mut second = Derivatives::of_tree(second, &alphabet, meter.assistant())?;
    let mut pairs = vec![(first.start(), second.start())];
    let (mut seen, mut next) = (FxHashSet::from_iter(pairs.clone()), 0);
    while let Some(&(one, other)) = pairs.get(next) {
        if first.is_final(one) != second.is_final(other) {
            return Ok(Some(false));
        }
        for symbol in alphabet.symbols() {
            if first.work() + second.work() > work {
                return Ok(None);
            }
            let pair = (first.uncached_next(one, symbol)?, second.uncached_next(other, symbol)?);
            if seen.insert(pair) {
                meter.charge(BYTES_PER_ENTRY)?;
                pairs.push(pair);
            }
        }
        next += 1;
    }
    Ok(Some(true))
}
