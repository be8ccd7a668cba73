//! Symbols that are sets of assignments to Boolean variables, as a class is a set of characters.
//!
//! A label keeps only the one spelling of its set, so labels are equal exactly when their sets are.
//! To align alphabets, their formulas are read into one decision [`diagram`] and split into
//! [`minterms`].

mod diagram;
mod minterms;
mod syntax;
#[cfg(test)]
mod tests;

use diagram::{Diagram, FALSE, Set};
use minterms::{Minterm, minterms};
use syntax::Variables;

use crate::{Error, Limits, Phase, Result, Symbol};

/// Some formulas, read into one diagram.
pub(super) struct Formulas<'a> {
    variables: Variables<'a>,
    diagram: Diagram,
    sets: Vec<Set>,
}

/// The fewest disjoint formulas that hold every assignment, and of which each given one is a union.
pub(super) struct Refinement {
    pub formulas: Vec<String>,
    /// For each given formula, the positions in `formulas` of its parts, ascending.
    pub parts: Vec<Vec<Symbol>>,
}

impl<'a> Formulas<'a> {
    pub fn read(texts: &[&'a str], limits: &Limits) -> Result<Self> {
        let mut meter = limits.unreported().meter(Phase::Building);
        let variables = Variables::of(texts, &mut meter)?;
        let mut sets = meter.with_capacity(texts.len())?;
        let mut diagram = Diagram::new(meter);
        for text in texts {
            sets.push(syntax::parse(text, &variables, &mut diagram)?);
        }
        Ok(Self { variables, diagram, sets })
    }

    pub fn refine(mut self) -> Result<Refinement> {
        let (mut formulas, mut parts) = (Vec::new(), vec![Vec::new(); self.sets.len()]);
        for (symbol, minterm) in (0..).zip(minterms(&self.sets, &mut self.diagram)?) {
            let formula = syntax::spell(minterm.set, &self.variables, &mut self.diagram)?;
            self.diagram.meter.push(&mut formulas, formula)?;
            for position in minterm.within {
                self.diagram.meter.push(&mut parts[position as usize], Symbol(symbol))?;
            }
        }
        Ok(Refinement { formulas, parts })
    }

    /// For each formula after the first `count`, the one among those that contains it, if any does.
    /// The first are disjoint, and so are the others.
    pub fn owners(mut self, count: usize) -> Result<Vec<Option<Symbol>>> {
        let mut owners = vec![None; self.sets.len() - count];
        for Minterm { set, within } in minterms(&self.sets, &mut self.diagram)? {
            let (owner, inner) =
                within.split_at(within.partition_point(|&at| (at as usize) < count));
            let Some(&inner) = inner.first() else { continue };
            if set != self.sets[inner as usize] {
                let formula =
                    syntax::spell(self.sets[inner as usize], &self.variables, &mut self.diagram)?;
                return Err(Error::invalid(format!(
                    "the symbol {formula} is only partly within a symbol of the automaton"
                )));
            }
            owners[inner as usize - count] = owner.first().copied().map(Symbol);
        }
        Ok(owners)
    }

    /// The first assignment that satisfies the formula at `position`, with every variable in it.
    pub fn example(&self, position: usize) -> String {
        let (mut set, mut literals) = (self.sets[position], Vec::new());
        for (variable, name) in (0..).zip(&self.variables.names) {
            let value = self.diagram.given(set, variable, 0) == FALSE;
            set = self.diagram.given(set, variable, value.into());
            literals.push(format!("{}{name}", if value { "" } else { "!" }));
        }
        if literals.is_empty() { "\\true".into() } else { format!("({})", literals.join("&")) }
    }
}

/// Whether `text` has the outward form of a label's formula.
pub(super) fn is_spelled_like_one(text: &str) -> bool {
    text == "\\true" || (text.starts_with('(') && text.ends_with(')'))
}
