//! Which symbols of a description are ε, and which make its alphabet.

use super::{Description, Source};
use crate::Result;
use crate::excerpt::quoted;
use crate::notation::{Likelihood, epsilon};

impl Description {
    /// The symbols of the alphabet, in order. The edges on any other become ε-edges.
    pub(super) fn settle_symbols(&mut self, source: &mut Source<'_>) -> Result<Vec<u32>> {
        let mut is_epsilon = vec![false; self.symbols.roster.len()];
        for &id in &self.declared_epsilons {
            is_epsilon[id as usize] = true;
        }
        for (id, name) in (0..).zip(self.symbols.roster.iter()) {
            if source.options.epsilon.as_deref() == Some(&*(self.rules.unescape)(name)) {
                is_epsilon[id as usize] = true;
            }
            let is_stray = self.symbols.declared.is_some() && !self.symbols.is_declared(id);
            if is_stray && !is_epsilon[id as usize] {
                if self.symbols.is_literal(id) || epsilon(name).is_none() {
                    return Err(self.symbols.undeclared(id, source));
                }
                let note = format!("{} is not in the alphabet, so it is read as ε", quoted(name));
                source.warn_at(self.symbols.span(id, source).start, note);
                is_epsilon[id as usize] = true;
            }
        }
        let mut order = self.symbols.order();
        order.retain(|&id| !is_epsilon[id as usize]);
        if is_epsilon.contains(&true) {
            let on_epsilon = self.edges.extract_if(.., |edge| is_epsilon[edge[1] as usize]);
            for [from, _, to] in on_epsilon {
                super::push(&mut self.epsilon_edges, [from, to], &mut self.meter)?;
            }
        }
        // A file that has ε-edges already shows how it spells them.
        let has_epsilon = !self.epsilon_edges.is_empty();
        for &id in order.iter().filter(|&&id| self.is_doubtful(id, has_epsilon)) {
            let name = self.symbols.roster.name(id);
            let help = self.rules.epsilon_help;
            let help = if help.is_empty() { String::new() } else { format!(" ({help})") };
            source.warn(format_args!(
                "`{name}` is read as a symbol{help}; if it means ε, use --epsilon '{name}'"
            ));
        }
        Ok(order)
    }

    /// Whether the author of the symbol `id` may well have meant ε.
    fn is_doubtful(&self, id: u32, has_epsilon: bool) -> bool {
        let name = self.symbols.roster.name(id);
        let is_typed = self.rules.epsilon.is_some() || self.rules.lists_epsilon;
        let is_vouched_for = self.symbols.is_declared(id) && !self.rules.lists_epsilon;
        let is_among_letters = matches!(name, "e" | "E")
            && ["d", "f", "D", "F"].iter().any(|next| self.find_symbol(next).is_some());
        match epsilon(name).filter(|_| !self.symbols.is_literal(id)) {
            None => false,
            Some(Likelihood::Sure) => true,
            Some(_) => is_typed && !is_vouched_for && !is_among_letters && !has_epsilon,
        }
    }
}
