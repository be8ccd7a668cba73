//! Alphabets whose symbols are formulas. An alphabet has only such symbols, or none.

use super::formula::{self, Formulas, Refinement};
use super::{Alphabet, Label};
use crate::{Error, Limits, Result, Symbol};

/// What may be spent on looking up a formula, where no limits are given.
const MEMORY_FOR_FINDING: usize = 256 << 20;

impl Alphabet {
    /// The alphabet for edges that are labelled by Boolean `formulas`, and the symbols that make up
    /// each of them.
    ///
    /// A letter is then an assignment to the variables, and a symbol is a set of assignments that
    /// no formula tells apart. So sixteen variables do not make 65,536 symbols. Every assignment is
    /// in some symbol. Two such alphabets are aligned by the names of their variables.
    ///
    /// A formula has variables, `!`, `&` and `|`, which bind in that order, parentheses, `\true`
    /// and `\false`.
    ///
    /// ```
    /// use automata_core::{Alphabet, Limits, Symbol};
    ///
    /// let (alphabet, parts) = Alphabet::from_formulas(&["x | y", "x & y"], &Limits::new())?;
    /// let labels: Vec<_> = alphabet.labels().iter().map(|label| label.to_string()).collect();
    /// assert_eq!(labels, ["(!x&!y)", "((!x&y)|(x&!y))", "(x&y)"]);
    /// assert_eq!(parts[0], [Symbol::new(1), Symbol::new(2)]);
    /// assert_eq!(alphabet.find("(x & !y)"), Some(Symbol::new(1)));
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a formula is malformed, where [`Error::span`] gives the place in the first such one; if
    /// there are more than 256 variables; or if a limit is reached.
    pub fn from_formulas(
        formulas: &[impl AsRef<str>],
        limits: &Limits,
    ) -> Result<(Self, Vec<Vec<Symbol>>)> {
        let texts: Vec<_> = formulas.iter().map(AsRef::as_ref).collect();
        let Refinement { formulas, parts } = Formulas::read(&texts, limits)?.refine()?;
        Ok((Self::of_disjoint(formulas.into_iter().map(Label::of_formula).collect()), parts))
    }

    /// Whether the symbols are sets of assignments, as from [`from_formulas`](Self::from_formulas).
    pub fn has_formulas(&self) -> bool {
        self.labels().first().is_some_and(Label::is_formula)
    }

    /// Checks that formulas, if there are any, are the only symbols and share no assignment.
    pub(super) fn check_formulas(&self) -> Result<()> {
        if !self.labels().iter().any(Label::is_formula) {
            return Ok(());
        } else if !self.labels().iter().all(Label::is_formula) {
            return Err(mixture());
        }
        let (_, parts) = Self::from_formulas(&self.formulas()?, &Limits::new())?;
        let mut parts = parts.concat();
        parts.sort_unstable();
        if parts.windows(2).any(|pair| pair[0] == pair[1]) {
            return Err(Error::invalid("two formulas of the alphabet share an assignment"));
        }
        Ok(())
    }

    /// The minterms of the formulas of all `alphabets`.
    pub(super) fn joint_formulas(alphabets: &[&Self], limits: &Limits) -> Result<Self> {
        let mut texts = Vec::new();
        for alphabet in alphabets {
            texts.extend(alphabet.formulas()?);
        }
        texts.sort_unstable();
        texts.dedup();
        Ok(Self::from_formulas(&texts, limits)?.0)
    }

    /// For each formula of `finer`, the symbol of this alphabet that contains it.
    pub(super) fn owners_of_formulas(
        &self,
        finer: &Self,
        limits: &Limits,
    ) -> Result<Vec<Option<Symbol>>> {
        let (own, parts) = (self.formulas()?, finer.formulas()?);
        // Most symbols are in both, in their one spelling. Only the others need a diagram.
        let mut owners: Vec<_> = parts.iter().map(|part| self.find_exactly(part)).collect();
        let split: Vec<_> =
            self.symbols().filter(|at| finer.find_exactly(own[at.index()]).is_none()).collect();
        let mut texts: Vec<_> = split.iter().map(|symbol| own[symbol.index()]).collect();
        texts
            .extend(parts.iter().zip(&owners).filter(|(_, by)| by.is_none()).map(|(part, _)| part));
        let found = Formulas::read(&texts, limits)?.owners(split.len())?;
        for (owner, found) in owners.iter_mut().filter(|owner| owner.is_none()).zip(found) {
            *owner = found.map(|position| split[position.index()]);
        }
        Ok(owners)
    }

    /// The symbol that has every assignment which satisfies `text`.
    pub(super) fn find_formula(&self, text: &str) -> Option<Symbol> {
        if !self.has_formulas() || !formula::is_spelled_like_one(text) {
            return None;
        }
        let mut texts = self.formulas().ok()?;
        texts.push(text);
        let limits = Limits::new().max_memory(MEMORY_FOR_FINDING);
        Formulas::read(&texts, &limits).ok()?.owners(self.len()).ok()?[0]
    }

    /// For each of `symbols`, its first assignment to all the variables of this alphabet.
    pub(crate) fn assignments(&self, symbols: &[u32], limits: &Limits) -> Result<Vec<String>> {
        let formulas = Formulas::read(&self.formulas()?, limits)?;
        let mut meter = limits.unreported().meter(crate::Phase::Words);
        let mut assignments = meter.with_capacity(symbols.len())?;
        for &symbol in symbols {
            let assignment = formulas.example(symbol as usize);
            // The word that is made of them takes as much again.
            meter.charge(2 * assignment.len())?;
            meter.tick(16 * assignment.len())?;
            assignments.push(assignment);
        }
        Ok(assignments)
    }

    fn formulas(&self) -> Result<Vec<&str>> {
        let texts = self.labels().iter().map(|label| label.name().filter(|_| label.is_formula()));
        texts.collect::<Option<_>>().ok_or_else(mixture)
    }
}

fn mixture() -> Error {
    Error::invalid(
        "formulas over bit vectors cannot be matched with characters or names: \
         give all the automata in one form",
    )
}
