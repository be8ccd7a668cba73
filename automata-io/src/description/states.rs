//! Which names of a description are one state, and which states start and are final.

use foldhash::HashMap;

use super::register::hint;
use super::{Description, Source};
use crate::excerpt::quoted;
use crate::notation::{members, name_key};
use crate::{Error, Result};

/// A file with more states was written by a program, which makes no slips.
const MAX_TYPED_STATES: usize = 1000;
/// A name's entries in the maps of spellings, with room for them to double.
const BYTES_PER_KEY: usize = 160;

/// The states in order, and the names that are another spelling of one of them.
pub(super) struct States {
    pub order: Vec<u32>,
    pub aliases: Vec<(u32, u32)>,
}

impl Description {
    pub(super) fn settle_states(&mut self, source: &mut Source<'_>) -> Result<States> {
        let mut states = States { order: self.states.order(), aliases: Vec::new() };
        if self.states.declared.is_none() {
            if self.rules.folds_names {
                self.meter.charge(states.order.len() * BYTES_PER_KEY)?;
                self.fold_names(&mut states);
            }
            self.doubt_names(&states.order, source);
        } else if states.order.len() + self.fresh.len() < self.states.roster.len() {
            self.meter.charge(self.states.roster.len() * BYTES_PER_KEY)?;
            self.place_undeclared(&mut states, source)?;
        }
        states.order.extend(self.fresh.iter().map(|&(state, _)| state));
        Ok(states)
    }

    /// Keeps the first of the names that differ only in how they spell a subscript.
    fn fold_names(&self, states: &mut States) {
        let mut by_key = HashMap::default();
        states.order.retain(|&id| {
            let first = match self.states.is_literal(id) {
                true => id,
                false => *by_key.entry(name_key(self.state_id(id))).or_insert(id),
            };
            states.aliases.extend((first != id).then_some((id, first)));
            first == id
        });
    }

    /// Takes each name that is not declared for one that is, or for a new state, or refuses it.
    fn place_undeclared(&self, states: &mut States, source: &mut Source<'_>) -> Result<()> {
        let key = |id: u32| name_key(self.state_id(id)).into_owned();
        // The state that has a key, or `None` if several do.
        let (mut by_key, mut by_lower_case) = (HashMap::default(), HashMap::default());
        for &id in states.order.iter().filter(|&&id| !self.states.is_literal(id)) {
            for (map, key) in [(&mut by_key, key(id)), (&mut by_lower_case, key(id).to_lowercase())]
            {
                map.entry(key).and_modify(|only| *only = None).or_insert(Some(id));
            }
        }
        let mut is_target = vec![false; self.states.roster.len()];
        for to in self.edges.iter().map(|e| e[2]).chain(self.epsilon_edges.iter().map(|e| e[1])) {
            is_target[to as usize] = true;
        }
        let is_fresh = |id| self.fresh.binary_search_by_key(&id, |&(state, _)| state).is_ok();
        for id in
            (0..self.state_count()).filter(|&id| !self.states.is_declared(id) && !is_fresh(id))
        {
            let folds = self.rules.folds_names && !self.states.is_literal(id);
            let twin = by_key.get(&key(id)).filter(|_| folds).copied();
            let by_case = by_lower_case.get(&key(id).to_lowercase()).filter(|_| folds).copied();
            let meaning = match (twin, by_case) {
                (Some(Some(twin)), _) => {
                    states.aliases.push((id, twin));
                    continue;
                }
                (None, Some(Some(twin))) if self.rules.adds_states => {
                    states.aliases.push((id, twin));
                    format!("is taken as the row {}", quoted(self.state_id(twin)))
                }
                (None, None) if self.rules.adds_states && is_target[id as usize] => {
                    by_key.insert(key(id), Some(id));
                    states.order.push(id);
                    "has no row, so it is a state without edges".to_owned()
                }
                _ => return Err(self.states.undeclared(id, source)),
            };
            let warning = format!("{} {meaning}", quoted(self.state_id(id)));
            source.warn_at(self.states.span(id, source).start, warning);
        }
        Ok(())
    }

    /// Where states are not declared, any slip makes a new one. Warns of those that differ from
    /// another only by case, or that run into another's name, as `p,q` does.
    fn doubt_names(&self, order: &[u32], source: &mut Source<'_>) {
        let mut by_lower_case = HashMap::default();
        let typed = if order.len() <= MAX_TYPED_STATES { order } else { &[] };
        let typed = typed.iter().filter(|&&id| !self.states.is_literal(id));
        for name in typed.map(|&id| self.state_id(id)) {
            if let Some(twin) = by_lower_case.insert(name.to_lowercase(), name) {
                let both = format!("{} and {}", quoted(twin), quoted(name));
                source.warn(format_args!("{both} are two states; names are case-sensitive"));
            }
            let is_other_state = |part: &str| part != name && self.find_state(part).is_some();
            if name.starts_with(char::is_alphanumeric)
                && name.split([',', ';', ' ', '\t']).any(is_other_state)
            {
                source.warn(format_args!("{} is read as the name of one state", quoted(name)));
            }
        }
    }

    /// Applies `--start` and `--final`, and minds a lack of either kind of state.
    pub(super) fn settle_marks(&mut self, order: &[u32], source: &mut Source<'_>) -> Result<()> {
        let (options, rules) = (source.options, self.rules);
        if !options.start.is_empty() {
            self.starts = self.named_states(&options.start, "--start", order)?;
        }
        if let Some((state, why)) = self.assumed_start.take().filter(|_| self.starts.is_empty()) {
            let name = quoted(self.state_id(state));
            source.warn(format_args!("{name} is taken as the start state: {why}; see --start"));
            self.starts.push(state);
        }
        if self.starts.is_empty() && !rules.start_help.is_empty() {
            let span = order.first().map_or(0..0, |&first| self.states.span(first, source));
            return Err(Error::at(span, "no state is marked as the start state")
                .with_help(format!("{}, or name it with --start", rules.start_help)));
        }
        if !options.finals.is_empty() {
            self.finals = self.named_states(&options.finals, "--final", order)?;
        } else if self.finals.is_empty() && !rules.final_help.is_empty() {
            let help = rules.final_help;
            source.warn(format_args!("no state is final; {help}, or name it with --final"));
        }
        Ok(())
    }

    /// The states that the values of `option` name. Each is a name or a list of names.
    fn named_states(&self, values: &[String], option: &str, order: &[u32]) -> Result<Vec<u32>> {
        let id = |state: u32| (self.rules.unescape)(self.state_id(state));
        let find = |name: &str| {
            let is_label = |label: &str| name_key(label) == name_key(name);
            let mut labelled = self.labels.iter().filter(|(_, label)| is_label(&label.to_string()));
            let only = labelled.next().filter(|_| labelled.next().is_none()).map(|pair| pair.0);
            let by_id = || order.iter().copied().find(|&state| id(state) == name);
            only.or_else(by_id)
                .or_else(|| order.iter().copied().find(|&state| is_label(&id(state))))
        };
        let unknown = |name: &str| {
            let ids = order.iter().map(|&state| self.state_id(state));
            let some = Vec::from_iter(ids.clone().take(8).map(quoted)).join(", ");
            Error::new(format!("{option} names {}, and there is no such state", quoted(name)))
                .with_help(hint(name, ids).unwrap_or(format!("the first states are {some}")))
        };
        let mut states = Vec::new();
        for value in values {
            let names = if find(value).is_some() { vec![value.as_str()] } else { members(value) };
            for name in names {
                states.push(find(name).ok_or_else(|| unknown(name))?);
            }
        }
        Ok(states)
    }
}
