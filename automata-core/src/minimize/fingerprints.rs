//! Minimising by fingerprints: 64-bit hashes of what each state accepts.
//!
//! They come from one pass over an [`acyclic`] DFA, or else from Moore's [`rounds`]. Equivalent
//! states always have equal fingerprints. The converse is never assumed: the blocks are checked
//! edge by edge. If they are not yet a congruence, a few [`stragglers`] are moved, or Hopcroft's
//! algorithm finishes from them. The rounds are O(log n), so the whole stays O(m log n).
//!
//! A DFA over one symbol needs none of this: see [`lasso`].

use super::fingerprinter::Fingerprinter;
use super::{acyclic, grouping, hopcroft, lasso, rounds, stragglers};
use crate::ids::NONE;
use crate::{Dfa, Meter, Partition, Result};

/// The equivalent states of any DFA.
pub(crate) fn equivalent_states(dfa: &Dfa, meter: &mut Meter) -> Result<Partition> {
    if let Some(partition) = meter.scoped(|meter| lasso::equivalent_states(dfa, meter))? {
        meter.set_method("lasso");
        return Ok(partition);
    }
    let fingerprinter = Fingerprinter::new(dfa.rows.width(), meter)?;
    let mut prints = meter.filled(dfa.states, 0)?;
    let alone = meter.scoped(|meter| acyclic::one_pass(dfa, &fingerprinter, &mut prints, meter))?;
    if alone.is_some() {
        meter.set_method("acyclic");
    } else if dfa.states < meter.limits().tuning.fingerprint_states {
        return hopcroft::hopcroft(dfa, meter);
    } else {
        meter.set_method("fingerprints");
        prints = rounds::run(dfa, &fingerprinter, prints, meter)?;
    }
    let (mut block_of, mut firsts) = grouping::group(&prints, &alone.unwrap_or_default(), meter)?;
    let dead = firsts
        .iter()
        .position(|&first| prints[first as usize] == 0)
        .map_or(NONE, |block| block as u32);
    meter.free(prints);
    let count = firsts.len();
    if stragglers::settle(dfa, &mut block_of, &mut firsts, dead, meter)? {
        if firsts.len() == count {
            return Ok(Partition::numbered(block_of, firsts));
        }
        return Partition::from_keys(block_of, firsts.len(), meter);
    }
    meter.set_method("fingerprints, then Hopcroft");
    block_of.iter_mut().for_each(|block| *block = if *block == dead { 0 } else { *block + 1 });
    let count = firsts.len() + 1;
    meter.free(firsts);
    hopcroft::refine(dfa, block_of, count, meter)
}
