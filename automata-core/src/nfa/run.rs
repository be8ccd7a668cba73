//! Running an NFA on a word, by keeping the set of current states: O(edges) for each symbol.

use super::Nfa;
use crate::{StateId, StateSet, Symbol, bits};

impl Nfa {
    /// Whether the characters of `word` spell an accepted word. It never determinises. For an
    /// alphabet with names, use [`accepts_symbols`](Self::accepts_symbols).
    pub fn accepts(&self, word: &str) -> bool {
        self.run(word.chars().map(|c| self.alphabet.find_char(c)))
    }

    /// Whether the word of these symbols is accepted.
    pub fn accepts_symbols(&self, word: impl IntoIterator<Item = Symbol>) -> bool {
        self.run(word.into_iter().map(Some))
    }

    /// The states that ε-edges lead to from `states`, those included.
    pub fn epsilon_closure(&self, states: impl IntoIterator<Item = StateId>) -> StateSet {
        let mut closure = StateSet::new();
        let mut pending: Vec<_> =
            states.into_iter().filter(|state| state.index() < self.states).collect();
        while let Some(state) = pending.pop() {
            if closure.insert(state) {
                pending.extend(self.epsilon_targets(state));
            }
        }
        closure
    }

    /// Drops the repeats from `states` and appends what ε-edges lead to, in time that follows the
    /// result. `seen` has a bit for each state, and is all zero before and after.
    #[inline]
    pub(crate) fn close(&self, states: &mut Vec<u32>, seen: &mut [u32]) {
        states.retain(|&state| bits::insert(seen, state));
        let mut next = if self.has_epsilon() { 0 } else { states.len() };
        while let Some(&state) = states.get(next) {
            states.extend(
                self.epsilons.neighbours(state).iter().filter(|&&to| bits::insert(seen, to)),
            );
            next += 1;
        }
        states.iter().for_each(|&state| seen[state as usize / 32] = 0);
    }

    fn run(&self, word: impl Iterator<Item = Option<Symbol>>) -> bool {
        let mut seen = vec![0; bits::words_for(self.states)];
        let (mut current, mut next) = (self.starts.clone(), Vec::new());
        self.close(&mut current, &mut seen);
        for symbol in word {
            let Some(symbol) = symbol.filter(|_| !current.is_empty()) else { return false };
            next.clear();
            next.extend(current.iter().flat_map(|&state| self.edges.targets_on(state, symbol.0)));
            self.close(&mut next, &mut seen);
            std::mem::swap(&mut current, &mut next);
        }
        current.into_iter().any(|state| self.is_final(StateId(state)))
    }
}
