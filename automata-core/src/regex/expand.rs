//! Expanding a tree into an NFA: what every construction needs, and the compact construction.
//!
//! The compact one connects two given states by a subexpression, and adds states only between
//! factors and for loops. It adds no edge into the first or out of the second, so alternatives can
//! share both. Time and size are linear in the expression with its repetitions written out.
//! Source: Ott and Feinstein, "Design of sequential machines from their regular expressions", 1961.

use super::tree::{Node, Times, Tree};
use crate::alphabet::align::minterms;
use crate::{
    Alphabet, CharSet, Label, Limits, Meter, Nfa, NfaBuilder, Phase, Result, StateId, Symbol,
};

/// The least that the builder holds for each.
const BYTES_PER_STATE: usize = 8;
const BYTES_PER_EDGE: usize = 8;

/// The alphabet of `tree`, and the symbols that make up each of its sets.
pub(super) fn symbols_of(tree: &Tree, meter: &mut Meter) -> Result<(Alphabet, Vec<Vec<Symbol>>)> {
    let parts = minterms(&tree.sets, |work| meter.tick(work))?;
    let firsts: Vec<char> = parts.iter().filter_map(|part| part.iter().next()).collect();
    let mut symbols_of = |set: &CharSet| {
        let within = set.ranges().flat_map(|range| {
            firsts.partition_point(|first| first < range.start())
                ..firsts.partition_point(|first| first <= range.end())
        });
        let symbols: Vec<_> = within.map(|index| Symbol(index as u32)).collect();
        meter.charge(size_of_val(&symbols[..]))?;
        meter.tick(symbols.len()).map(|()| symbols)
    };
    let symbols = tree.sets.iter().map(&mut symbols_of).collect::<Result<Vec<_>>>()?;
    Ok((Alphabet::of_disjoint(parts.into_iter().map(Label::from).collect()), symbols))
}

/// The characters that `trees` can read, in the fewest symbols that tell all their sets apart.
pub(super) fn alphabet_of(trees: &[&Tree], meter: &mut Meter) -> Result<Alphabet> {
    let sets = trees.iter().flat_map(|tree| &tree.sets);
    let mut parts = minterms(sets, |work| meter.tick(work))?;
    if trees.iter().any(|tree| tree.has_assertions()) {
        let read =
            CharSet::new(trees.iter().flat_map(|tree| tree.sets_read()).flat_map(CharSet::ranges));
        parts.retain(|part| part.iter().next().is_some_and(|c| read.contains(c)));
    }
    Ok(Alphabet::of_disjoint(parts.into_iter().map(Label::from).collect()))
}

/// An NFA under construction, whose edges are labelled by the sets of a tree.
pub(super) struct Expansion {
    pub nfa: NfaBuilder,
    alphabet: Alphabet,
    /// The symbols that make up each set.
    symbols: Vec<Vec<Symbol>>,
}

impl Expansion {
    /// Begins an NFA that will have `states` states, unless it is sure to pass the limits.
    pub fn new(tree: &Tree, states: usize, limits: &Limits) -> Result<Self> {
        let mut meter = limits.meter(Phase::RegexExpansion);
        let (alphabet, symbols) = symbols_of(tree, &mut meter)?;
        let edges = tree.measure(|node, size| match node {
            Node::Nothing | Node::Epsilon | Node::Look(..) => 1,
            Node::Set(set) => symbols[set as usize].len(),
            Node::Concat(left, right) | Node::Union(left, right) => size(left) + size(right),
            Node::Repeat(operand, times) => size(operand).saturating_mul(times.copies() as usize),
        });
        meter.charge(states.saturating_mul(BYTES_PER_STATE))?;
        meter.charge(edges.saturating_mul(BYTES_PER_EDGE))?;
        meter.admit_states(states)?;

        Ok(Self { nfa: NfaBuilder::in_phase(Phase::RegexExpansion, limits), alphabet, symbols })
    }

    pub fn add_set(&mut self, from: StateId, set: u32, to: StateId) -> Result<()> {
        let symbols = &self.symbols[set as usize];
        symbols.iter().try_for_each(|&symbol| self.nfa.add_edge(from, symbol, to))
    }

    pub fn finish(mut self, start: StateId, end: StateId) -> Result<Nfa> {
        self.nfa.add_start(start)?;
        self.nfa.add_final(end)?;
        self.nfa.build(self.alphabet)
    }
}

/// An NFA with far fewer states and ε-edges than Thompson's.
pub(super) fn compact(tree: &Tree, limits: &Limits) -> Result<Nfa> {
    let inner_states = tree.measure(|node, size| match node {
        Node::Nothing | Node::Epsilon | Node::Set(_) | Node::Look(..) => 0,
        Node::Concat(left, right) => size(left) + size(right) + 1,
        Node::Union(left, right) => size(left) + size(right),
        Node::Repeat(operand, times) => {
            let for_loop = if times.max.is_some() { 0 } else { 1 + usize::from(times.min > 0) };
            (size(operand) + 1).saturating_mul(times.copies() as usize).saturating_add(for_loop) - 1
        }
    });
    let mut out = Expansion::new(tree, inner_states + 2, limits)?;
    let (start, end) = (out.nfa.add_state()?, out.nfa.add_state()?);
    let mut tasks = vec![(start, tree.node(tree.root), end)];
    while let Some((from, node, to)) = tasks.pop() {
        match node {
            Node::Look(..) => unreachable!("assertions are left to the derivatives"),
            Node::Nothing => {}
            Node::Epsilon => out.nfa.add_epsilon(from, to)?,
            Node::Set(set) => out.add_set(from, set, to)?,
            Node::Concat(left, right) => {
                let middle = out.nfa.add_state()?;
                tasks.extend([(middle, tree.node(right), to), (from, tree.node(left), middle)]);
            }
            Node::Union(left, right) => {
                tasks.extend([(from, tree.node(right), to), (from, tree.node(left), to)]);
            }
            Node::Repeat(operand, times @ (Times::STAR | Times::PLUS)) => {
                let first = out.nfa.add_state()?;
                let last = if times == Times::STAR { first } else { out.nfa.add_state()? };
                for (source, target) in [(from, first), (last, first), (last, to)] {
                    if source != target {
                        out.nfa.add_epsilon(source, target)?;
                    }
                }
                tasks.push((first, tree.node(operand), last));
            }
            Node::Repeat(operand, times) => {
                // An optional copy skips straight to the end, so ε-closures stay small.
                if times.min == 0 {
                    out.nfa.add_epsilon(from, to)?;
                }
                let mut next = to;
                if let Some(rest) = times.after_first() {
                    next = out.nfa.add_state()?;
                    tasks.push((next, Node::Repeat(operand, rest), to));
                }
                tasks.push((from, tree.node(operand), next));
            }
        }
    }
    out.finish(start, end)
}
