//! What the writers share.

mod sink;
mod spellings;
mod usage;

use automata_core::Nfa;

pub(crate) use sink::Sink;
pub(crate) use spellings::{Spellings, spell_symbols};
pub(crate) use usage::Usage;

use crate::{Error, Result};

/// The check of a `format` that has no ε-edges.
pub(crate) fn refuse_epsilon(nfa: &Nfa, format: &str) -> Result<()> {
    if nfa.has_epsilon() {
        return Err(Error::new(format!("`{format}` cannot hold ε-edges"))
            .with_help("remove them with `convert --no-epsilon`, or use `minimize`"));
    }
    Ok(())
}
