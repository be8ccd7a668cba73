//! Deciding inclusions by antichains.
//!
//! A plain [`search`] starts on the inputs as they are, and settles most questions. When it has
//! worked for longer than reversing them would take, a [`backward`] one joins it. Later still the
//! automata are [`reduced`], and a third joins. They take equal turns, and where a witness is
//! wanted, each of them gives the first of the shortest words.
//!
//! If the smaller language is a regex with large counts, a search without those takes turns too. It
//! can only prove the inclusion, but needs no counting for that. Nor does the form of two regexes.

mod antichain;
mod backward;
mod improvement;
mod queue;
mod reduced;
mod search;
#[cfg(test)]
mod tests;

use backward::Backward;
use reduced::{Reduced, unless_too_large};
use search::Counterexample;
pub(super) use search::{Order, Search};

use super::views::Operand;
use super::witness::{Difference, Goal, Side};
use crate::scheduler::Task;
use crate::{Limits, Result};

/// The work of the plain search, for each state and edge, before the inputs are reversed, and before
/// they are reduced. On nfa-bench's inclusions it needs up to 30 where it is the best, and the
/// backward search up to 110 where that is.
const EFFORT_BEFORE_REVERSING: usize = 48;
const EFFORT_BEFORE_REDUCING: usize = 256;
/// Loosening a regex takes about as long as this many turns.
const TURNS_BEFORE_LOOSENING: usize = 4;

/// The question whether the second operand accepts all that the first does.
struct Inclusion<'a> {
    operands: [Operand<'a>; 2],
    goal: Goal,
    limits: Limits,
    turns: usize,
    plain: Search<'a>,
    loosened: Option<Box<Search<'a>>>,
    backward: Option<Box<Backward<'a>>>,
    reduced: Option<Box<Reduced<'a>>>,
}

impl<'a> Inclusion<'a> {
    fn new(operands: [Operand<'a>; 2], goal: Goal, limits: &Limits) -> Result<Self> {
        // Small sets first could follow a large count to its end, past a short counterexample.
        let counts_long = operands[0].has_large_counts(limits);
        let order = if counts_long { Order::Alphabet } else { Order::for_goal(goal) };
        let plain = Search::new(&operands[0], &operands[1], order, limits)?;
        Ok(Self {
            operands,
            goal,
            limits: limits.clone(),
            turns: 0,
            plain,
            loosened: None,
            backward: None,
            reduced: None,
        })
    }

    /// Works for a while, on the words of at most `horizon` symbols.
    fn step(&mut self, horizon: usize) -> Result<Option<Counterexample>> {
        // Most questions end in their first turn, and need not pay for this.
        if self.turns == 1 && self.operands[0].is_plainly_within(&self.operands[1]) {
            return Ok(Some(None));
        }
        self.call_rivals()?;
        self.turns += 1;
        let mut outcome = self.plain.step(horizon)?;
        if let (None, Some(loosened)) = (&outcome, &mut self.loosened) {
            match unless_too_large(loosened.step(usize::MAX))? {
                Some(None) => {}
                Some(Some(None)) => outcome = Some(None),
                Some(Some(Some(_))) | None => self.loosened = None,
            }
        }
        if let (None, Some(backward)) = (&outcome, &mut self.backward) {
            outcome = backward.step(horizon)?;
        }
        let reduces_plain = self.reduces_plain();
        if let (None, Some(reduced)) = (&outcome, &mut self.reduced) {
            reduced.step_simulation(reduces_plain.then_some(&mut self.plain))?;
            outcome = reduced.step(horizon)?;
        }
        Ok(outcome)
    }

    /// A regex keeps its own search, in which counters cost less than written out.
    fn reduces_plain(&self) -> bool {
        !self.operands.iter().any(Operand::is_regex)
    }

    /// Starts the searches whose time has come.
    fn call_rivals(&mut self) -> Result<()> {
        let ([left, right], goal, limits) = (&self.operands, self.goal, &self.limits);
        if self.turns == TURNS_BEFORE_LOOSENING {
            self.loosened =
                unless_too_large(loosened(left, right, limits))?.flatten().map(Box::new);
        }
        let size = left.size().saturating_add(right.size());
        let turn_after = |effort: usize| size.saturating_mul(effort) / limits.tuning.search_turn;
        let reverses = self.turns == turn_after(EFFORT_BEFORE_REVERSING).saturating_add(4);
        let reduces = self.turns == turn_after(EFFORT_BEFORE_REDUCING).saturating_add(16);
        // Against a DFA the plain search meets each pair of states at most once.
        if !(reverses || reduces) || right.is_deterministic() {
            return Ok(());
        }
        let mut operands = &self.operands;
        if reduces {
            self.reduced = unless_too_large(Reduced::new(operands, goal, limits))?.map(Box::new);
            let Some(reduced) = &self.reduced else { return Ok(()) };
            operands = reduced.operands();
            if self.reduces_plain() {
                self.plain =
                    Search::new(&operands[0], &operands[1], Order::for_goal(goal), limits)?;
            }
        }
        self.backward = None;
        self.backward = unless_too_large(Backward::new(operands, goal, limits))?.map(Box::new);
        Ok(())
    }
}

/// The search from a larger language than `left`, if that has large counts.
fn loosened<'a>(
    left: &Operand<'a>,
    right: &Operand<'a>,
    limits: &Limits,
) -> Result<Option<Search<'a>>> {
    left.loosened(limits)?.map(|left| Search::new(&left, right, Order::Size, limits)).transpose()
}

impl Order {
    pub(super) fn for_goal(goal: Goal) -> Self {
        if goal == Goal::Verdict { Self::Size } else { Self::Alphabet }
    }
}

/// The search for the first word that only one operand accepts, which is one of `sides`. The
/// inclusions take turns, so that one that is hard to prove hides no short word against the other.
pub(super) fn difference<'a>(
    [first, second]: &[Operand<'a>; 2],
    sides: &[Side],
    goal: Goal,
    limits: &Limits,
) -> Result<impl Task<Output = Option<Difference>> + use<'a>> {
    let mut open = Vec::with_capacity(sides.len());
    for &side in sides {
        let operands = if side == Side::First { [first, second] } else { [second, first] };
        open.push((Inclusion::new(operands.map(Operand::clone), goal, limits)?, side));
    }
    let (mut best, mut turn) = (None::<Difference>, 0);
    Ok(move || {
        turn = (turn + 1) % open.len();
        let horizon = best.as_ref().map_or(usize::MAX, |(word, _)| word.len());
        let (inclusion, side) = &mut open[turn];
        let Some(outcome) = inclusion.step(horizon)? else { return Ok(None) };
        let found = best.take().into_iter().chain(outcome.map(|word| (word, *side)));
        best = found.min_by(|(a, _), (b, _)| (a.len(), a).cmp(&(b.len(), b)));
        open.remove(turn);
        let is_settled = open.is_empty() || (goal == Goal::Verdict && best.is_some());
        Ok(is_settled.then(|| best.take()))
    })
}
