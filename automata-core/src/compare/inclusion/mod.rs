//! Deciding inclusions by antichains.
//!
//! A plain [`search`] starts on the inputs as they are, and settles most questions. When it has
//! worked for as long as reducing them would take, its [`rivals`] join it, and they take turns.
//! Where a witness is wanted, each of them gives the first of the shortest words.

mod antichain;
mod first_word;
mod rivals;
mod search;
#[cfg(test)]
mod tests;

use rivals::{Rivals, unless_too_large};
use search::Counterexample;
pub(super) use search::{Order, Search};

use super::views::Operand;
use super::witness::{Difference, Goal, Side};
use crate::scheduler::Task;
use crate::{Limits, Result};

/// The work of the plain try for each state and edge: about what reducing them would cost.
const PLAIN_EFFORT: usize = 128;

/// The question whether the second operand accepts all that the first does.
struct Inclusion<'a> {
    operands: [Operand<'a>; 2],
    goal: Goal,
    limits: Limits,
    turns: usize,
    plain: Search<'a>,
    rivals: Option<Box<Rivals<'a>>>,
}

impl<'a> Inclusion<'a> {
    fn new(operands: [Operand<'a>; 2], goal: Goal, limits: &Limits) -> Result<Self> {
        let plain = Search::new(&operands[0], &operands[1], Order::for_goal(goal), limits)?;
        Ok(Self { operands, goal, limits: limits.clone(), turns: 0, plain, rivals: None })
    }

    /// Works for a while, on the words of at most `horizon` symbols.
    fn step(&mut self, horizon: usize) -> Result<Option<Counterexample>> {
        self.turns += 1;
        if let Some(outcome) = self.plain.step(horizon)? {
            return Ok(Some(outcome));
        }
        // A regex keeps its own search, in which counters cost less than written out.
        let [left, right] = &self.operands;
        let reduces_plain = !left.is_regex() && !right.is_regex();
        if let Some(rivals) = &mut self.rivals {
            rivals.step_simulation(reduces_plain.then_some(&mut self.plain))?;
            return match rivals.step_backward(horizon)? {
                None => rivals.step_forward(horizon),
                outcome => Ok(outcome),
            };
        }
        // Against a DFA the plain search meets each pair of states at most once.
        let effort = PLAIN_EFFORT.saturating_mul(left.size().saturating_add(right.size()));
        if self.turns - 1 == (effort / self.limits.tuning.search_turn).max(1)
            && !right.is_deterministic()
        {
            self.rivals = unless_too_large(Rivals::new(&self.operands, self.goal, &self.limits))?
                .map(Box::new);
            if let Some([left, right]) =
                self.rivals.as_deref().map(Rivals::operands).filter(|_| reduces_plain)
            {
                self.plain = Search::new(left, right, Order::for_goal(self.goal), &self.limits)?;
            }
        }
        Ok(None)
    }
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
