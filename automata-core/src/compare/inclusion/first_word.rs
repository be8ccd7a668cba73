//! From some shortest counterexample to the first one in alphabet order.

use super::search::{Order, Search};
use crate::compare::views::Operand;
use crate::nfa::Stepper;
use crate::{Limits, Nfa, Phase, Result, bits};

/// The first word among the shortest, whose `length` the backward search found. A prefix can be
/// completed exactly if a backward pair of the remaining length meets it in `left` and avoids it in
/// `right`, so each symbol is chosen greedily.
pub(super) fn from_backward(
    [left, right]: [&Nfa; 2],
    backward: &Search<'_>,
    length: usize,
    limits: &Limits,
) -> Result<Vec<u32>> {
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
            let leads_on = backward.level(remaining).any(|(p, s)| meets(0, p) && !meets(1, s));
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

/// Improves a shortest word from the left, by asking at each position whether an equally short one
/// has an earlier symbol there. Each such search takes small sets first, like the one that found it.
pub(super) struct Improvement<'a> {
    word: Vec<u32>,
    /// The symbols before this position are those of the first word.
    settled: usize,
    search: Option<Search<'a>>,
}

impl<'a> Improvement<'a> {
    pub fn new(word: Vec<u32>) -> Self {
        Self { word, settled: 0, search: None }
    }

    pub fn step(
        &mut self,
        [left, right]: &[Operand<'a>; 2],
        limits: &Limits,
    ) -> Result<Option<Vec<u32>>> {
        let search = match &mut self.search {
            Some(search) => search,
            None => {
                self.settled += self.word[self.settled..].iter().take_while(|&&a| a == 0).count();
                let Some(branch) = self.word.get(..=self.settled) else {
                    return Ok(Some(std::mem::take(&mut self.word)));
                };
                let search = Search::new(left, right, Order::Length, limits)?;
                self.search.insert(search.branching_from(branch))
            }
        };
        match search.step(self.word.len())? {
            None => return Ok(None),
            Some(Some(earlier)) => self.word = earlier,
            Some(None) => self.settled += 1,
        }
        self.search = None;
        Ok(None)
    }
}
