//! rustfst has no program of its own, so this one stands in, in a process of its own.

use std::path::Path;

use rustfst::algorithms::determinize::determinize;
use rustfst::fst_properties::FstProperties;
use rustfst::prelude::{ExpandedFst, MutableFst, SerializableFst, TropicalWeight, VectorFst};

/// Prints the number of states of the minimal DFA of an AT&T file.
pub fn minimize(path: &Path) -> crate::Result<()> {
    let mut fst = VectorFst::<TropicalWeight>::read_text(path)?;
    if !fst.compute_and_update_properties_all()?.contains(FstProperties::I_DETERMINISTIC) {
        fst = determinize(&fst)?;
    }
    rustfst::algorithms::minimize(&mut fst)?;
    println!("{}", fst.num_states());
    Ok(())
}
