//! Where the states, edges and labels of a diagram go.

use automata_core::Nfa;

/// The centre of each state, in pixels from the top left.
pub(crate) fn positions(nfa: &Nfa) -> Vec<(f64, f64)> {
    let columns = nfa.state_count().isqrt().max(1);
    let place = |index: usize| 80.0 + 120.0 * index as f64;
    (0..nfa.state_count()).map(|state| (place(state % columns), place(state / columns))).collect()
}
