//! From an automaton to a short regular expression, by state elimination.
//!
//! The length depends on the automaton and on the order of elimination, and finding the best of
//! either is hard. So several automata for the language are tried, each in the greedy order of
//! Delgado and Morais, and small ones in further orders. Every budget counts steps or lengths,
//! never time, so the result is the same on every run.

mod concat;
mod generalized;
mod graph;
mod terms;
mod union;

pub use generalized::GeneralizedNfa;
use graph::Graph;
use terms::{Term, Terms};

use super::Regex;
use crate::{Error, Limits, Meter, Nfa, Phase, Result};

/// Other orders are tried for automata of up to this many states.
const SMALL: usize = 64;
/// The joined paths that may be spent on other orders, for each automaton.
const SEARCH_EFFORT: usize = 30_000;

impl Nfa {
    /// A short regular expression for the same language.
    ///
    /// ```
    /// use automata_core::{Limits, Regex};
    ///
    /// let limits = Limits::new();
    /// let dfa = Regex::parse("(a*b*)*abb")?.minimize(&limits)?;
    /// let regex = dfa.to_nfa(&limits)?.to_regex(&limits)?;
    /// assert_eq!(regex.to_string(), "[ab]*abb");
    /// assert_eq!(regex.to_textbook(&limits)?, "(a+b)*abb");
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// If an accepted word has a symbol of several characters, such as `push`, which no regular
    /// expression can spell; or if a limit is reached. The text can be exponentially long, and
    /// must fit in the memory limit.
    #[doc(alias = "state elimination")]
    pub fn to_regex(&self, limits: &Limits) -> Result<Regex> {
        let mut terms = Terms::new(limits.meter(Phase::StateElimination))?;
        let automata = self.equivalent_automata(&mut terms.meter)?;
        let mut best = shortest_greedy(&automata, &mut terms)?;
        for nfa in automata.iter().filter(|nfa| nfa.states <= SMALL) {
            best = look_ahead(nfa, best, &mut terms)?;
        }
        terms.meter.charge(terms.length(best))?;
        Ok(Regex(terms.to_tree(best)))
    }

    /// This automaton trimmed and reduced, and the minimal DFAs of both directions where they are
    /// small; the smallest first.
    fn equivalent_automata(&self, meter: &mut Meter) -> Result<Vec<Self>> {
        let limits = &meter.limits().clone();
        let given = meter.scoped(|meter| self.trimmed(meter))?;
        refuse_names(&given)?;
        let reduced = given.quickly_reduced(limits)?;
        let forward = reduced.small_dfa(limits)?;
        let backward = reduced.reverse(limits)?.small_dfa(limits)?;
        let backward = backward.map(|dfa| dfa.reverse(limits)).transpose()?;

        let mut automata = Vec::new();
        for nfa in [forward, backward, Some(reduced), Some(given)].into_iter().flatten() {
            if !automata.contains(&nfa) {
                meter.charge(nfa.heap_size())?;
                automata.push(nfa);
            }
        }
        automata.sort_by_key(Self::size);
        Ok(automata)
    }
}

fn refuse_names(nfa: &Nfa) -> Result<()> {
    let mut labels = nfa.edges.symbols.iter().map(|&a| &nfa.alphabet.labels()[a as usize]);
    match labels.find_map(|label| label.name()) {
        Some(name) => Err(Error::invalid(format!(
            "a regular expression cannot spell the symbol `{}`: its symbols are single characters",
            name.escape_debug()
        ))),
        None => Ok(()),
    }
}

/// The best result of the greedy order. The automata run under a growing bound on length, so that
/// none is followed far into a blow-up that another avoids.
fn shortest_greedy(automata: &[Nfa], terms: &mut Terms) -> Result<Term> {
    let mut bound = 16 * (automata[0].size() + 64);
    loop {
        let mut best = None;
        for nfa in automata {
            let bound = best.map_or(bound, |best| 4 * terms.length(best) + 256);
            let found = Graph::new(nfa, terms)?.finish(bound, terms)?;
            best = best.into_iter().chain(found).min_by_key(|&term| terms.cost(term));
        }
        if let Some(best) = best {
            return Ok(best);
        }
        // Every result is about this long or longer, so stop unless that would fit.
        terms.meter.scoped(|meter| meter.charge(bound))?;
        bound = bound.saturating_mul(16);
    }
}

/// Improves on `best` by looking ahead at every step.
fn look_ahead(nfa: &Nfa, mut best: Term, terms: &mut Terms) -> Result<Term> {
    let mut graph = Graph::new(nfa, terms)?;
    let end = terms.paths_joined + SEARCH_EFFORT;
    while let Some(state) = best_next(&graph, &mut best, end, terms)? {
        graph.eliminate(state, terms)?;
    }
    Ok(best)
}

/// The state after whose elimination the greedy order ends best, unless no order comes near `best`
/// or more than `end` paths have been joined. A better result replaces `best`.
fn best_next(graph: &Graph, best: &mut Term, end: usize, terms: &mut Terms) -> Result<Option<u32>> {
    let mut chosen = None;
    for state in graph.states_by_weight() {
        if terms.paths_joined > end {
            return Ok(None);
        }
        let mut trial = graph.clone();
        trial.eliminate(state, terms)?;
        if let Some(term) = trial.finish(3 * terms.length(*best) + 64, terms)? {
            let cost = terms.cost(term);
            *best = if cost < terms.cost(*best) { term } else { *best };
            chosen = chosen.filter(|&(least, _)| least <= cost).or(Some((cost, state)));
        }
    }
    Ok(chosen.map(|(_, state)| state))
}
