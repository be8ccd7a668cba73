//! The search from the ends of words.
//!
//! A language that is hard from the left, such as `.*a.{40}`, is often easy from the right, and
//! nothing cheap tells which. The pairs that this search keeps also lead to the first of the
//! shortest words, one symbol at a time.

use super::search::{Counterexample, Order, Search};
use crate::compare::views::Operand;
use crate::compare::witness::Goal;
use crate::nfa::Stepper;
use crate::{Limits, Nfa, Phase, Result, bits};

pub(super) struct Backward<'a> {
    operands: [Operand<'a>; 2],
    goal: Goal,
    /// On the reversed operands.
    search: Search<'a>,
    limits: Limits,
}

impl<'a> Backward<'a> {
    pub fn new(operands: &[Operand<'a>; 2], goal: Goal, limits: &Limits) -> Result<Self> {
        // The pairs name states, so each operand becomes one NFA for both directions.
        let as_nfa = |side: &Operand<'a>| side.with_nfa(side.to_nfa(limits)?, limits);
        let operands = [as_nfa(&operands[0])?, as_nfa(&operands[1])?];
        let order = if goal == Goal::Verdict { Order::Size } else { Order::Length };
        let search = Search::new(
            &operands[0].reversed(limits)?,
            &operands[1].reversed(limits)?,
            order,
            limits,
        )?;
        Ok(Self { operands, goal, search, limits: limits.clone() })
    }

    pub fn step(&mut self, horizon: usize) -> Result<Option<Counterexample>> {
        let mut outcome = self.search.step(horizon)?;
        if let Some(Some(word)) = &mut outcome {
            match self.goal {
                Goal::Verdict => word.reverse(),
                Goal::Witness => *word = self.first_word(word.len())?,
            }
        }
        Ok(outcome)
    }

    /// The first word among the shortest, which have `length` symbols. A prefix can be completed
    /// exactly if a backward pair of the remaining length meets it in `left` and avoids it in
    /// `right`, so each symbol is chosen greedily.
    fn first_word(&self, length: usize) -> Result<Vec<u32>> {
        let limits = &self.limits;
        let aligned = |side: &Operand<'_>| -> Result<Nfa> {
            side.to_nfa(limits)?.with_alphabet(side.alphabet, limits)
        };
        let (left, right) = (&aligned(&self.operands[0])?, &aligned(&self.operands[1])?);
        let meter = &mut limits.meter(Phase::Comparison);
        let mut steppers = [Stepper::new(left, meter)?, Stepper::new(right, meter)?];
        let mut marks = [left, right].map(|nfa| vec![0; bits::words_for(nfa.states)]);
        let (mut sets, mut next) = ([Vec::new(), Vec::new()], [Vec::new(), Vec::new()]);
        for (stepper, set) in steppers.iter_mut().zip(&mut sets) {
            stepper.start(set);
        }
        let (mut word, mut symbols) = (Vec::new(), Vec::new());
        for remaining in (0..length).rev() {
            steppers[0].symbols_from(&sets[0], &mut symbols);
            for &symbol in &symbols {
                for side in 0..2 {
                    for &state in &next[side] {
                        marks[side][state as usize / 32] = 0;
                    }
                    steppers[side].step(&sets[side], symbol, &mut next[side]);
                    for &state in &next[side] {
                        bits::insert(&mut marks[side], state);
                    }
                }
                let mut work = sets[0].len() + sets[1].len();
                let mut meets = |side: usize, states: &[u32]| {
                    work += states.len();
                    states.iter().any(|&state| bits::contains(&marks[side], state))
                };
                let leads_on =
                    self.search.level(remaining).any(|(p, s)| meets(0, p) && !meets(1, s));
                meter.tick(work)?;
                if leads_on {
                    word.push(symbol);
                    sets.clone_from(&next);
                    break;
                }
            }
        }
        Ok(word)
    }
}
