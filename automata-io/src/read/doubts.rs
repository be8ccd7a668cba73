//! Warnings for names that are valid, but probably not what their author meant.

use foldhash::HashMap;

use super::{Draft, Source};
use crate::excerpt::quoted;

/// What people write for the empty word.
const EPSILONS: [&str; 7] = ["ε", "ϵ", "ɛ", "λ", "eps", "epsilon", "<eps>"];
/// A file with more states was written by a program, which makes no slips.
const MAX_TYPED_STATES: usize = 1000;

impl Draft {
    /// Warns of a symbol that looks like ε. `mend` says what the format has instead.
    pub fn doubt_epsilon(&self, source: &mut Source<'_>, mend: &str) {
        if let Some(name) = EPSILONS.iter().find(|name| self.symbols.find(name).is_some()) {
            source.warn(format_args!("`{name}` is read as a symbol; {mend}"));
        }
    }

    /// Where states are not declared, any slip makes a new one. Warns of those that differ from
    /// another only by case, or that run into another's name, as `p,q` does.
    pub fn doubt_undeclared_states(&self, source: &mut Source<'_>) {
        if !self.states_inferred || self.states.len() > MAX_TYPED_STATES {
            return;
        }
        let mut by_lower_case = HashMap::default();
        for name in self.states.iter() {
            if let Some(twin) = by_lower_case.insert(name.to_lowercase(), name) {
                let (twin, name) = (quoted(twin), quoted(name));
                source.warn(format_args!(
                    "{twin} and {name} are two states; names are case-sensitive"
                ));
            }
            let is_other_state = |part: &str| part != name && self.states.find(part).is_some();
            if name.starts_with(char::is_alphanumeric)
                && name.split([',', ';', ' ', '\t']).any(is_other_state)
            {
                source.warn(format_args!("{} is read as the name of one state", quoted(name)));
            }
        }
    }
}
