//! Finding a word that several languages share, or showing that there is none.
//!
//! No one search suits all inputs. Tuples of NFA states are polynomially many for two operands, but
//! their choices multiply; tuples of subsets have no choices, but may be countless. Languages that
//! disagree only near the ends of their words are easy from the right. So the [`Route`]s take
//! turns, by counted work and not by the clock, which makes the word the same on every run.

mod product;
mod relaxations;
mod search;
mod stepwise;
#[cfg(test)]
mod tests;

use product::Product;
pub(super) use search::CommonWord;
use search::{Order, Search};
pub(super) use stepwise::Stepwise;

use super::views::{Operand, Work};
use crate::scheduler::Task;
use crate::{Error, Limit, Limits, Result};

/// The turns that the first route has alone.
const HEAD_START: usize = 8;
/// The work of reversing an automaton or measuring its distances, for each state and edge. A route
/// that needs it waits until the first has worked as long, so an easy question never pays for it.
const PREPARATION_EFFORT: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Wanted {
    Verdict,
    /// Any word, but the same one on every run.
    SameWord,
    FirstShortest,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Route {
    /// A search that needs no preparation, since it does not know the distances in automata.
    Plain(Order),
    Forward {
        by_subsets: bool,
        order: Order,
    },
    Backward {
        by_subsets: bool,
    },
    Stepwise,
    /// This and the next are [`relaxations`], which can only show that there is no word.
    Pairs,
    Loosened,
}

type BoxedTask<'a> = Box<dyn FnMut() -> Result<Option<CommonWord>> + Send + 'a>;

impl Route {
    /// The routes in the order of their turns.
    fn all(operands: &[Operand<'_>], wanted: Wanted, limits: &Limits) -> Vec<Self> {
        let order =
            if wanted == Wanted::FirstShortest { Order::Shortlex } else { Order::BestFirst };
        let both = if prefers_subsets(operands) { [true, false] } else { [false, true] };
        let mut routes = Vec::with_capacity(8);
        routes.extend((!operands.iter().all(Operand::is_regex)).then_some(Self::Plain(order)));
        routes.extend(both.map(|by_subsets| Self::Forward { by_subsets, order }));
        routes.extend(both.map(|by_subsets| Self::Backward { by_subsets }));
        routes.push(Self::Stepwise);
        routes.extend((operands.len() > 2).then_some(Self::Pairs));
        let counts_long = operands.iter().any(|operand| operand.has_large_counts(limits));
        routes.extend(counts_long.then_some(Self::Loosened));
        routes
    }

    /// The turn at which it starts, unless it is the first.
    fn first_turn(self, operands: &[Operand<'_>], limits: &Limits) -> usize {
        let is_prepared =
            |operand: &&Operand<'_>| matches!(self, Self::Backward { .. }) || !operand.is_regex();
        let sizes = operands.iter().filter(is_prepared).map(Operand::size);
        let effort = sizes.fold(0, usize::saturating_add).saturating_mul(PREPARATION_EFFORT);
        (effort / limits.tuning.search_turn).saturating_add(HEAD_START)
    }

    fn is_relaxation(self) -> bool {
        matches!(self, Self::Pairs | Self::Loosened)
    }

    /// Whether its word is the first of the shortest.
    fn is_shortlex(self) -> bool {
        matches!(
            self,
            Self::Plain(Order::Shortlex)
                | Self::Forward { order: Order::Shortlex, .. }
                | Self::Stepwise
        )
    }

    fn start<'a>(self, operands: &[Operand<'a>], limits: &Limits) -> Result<BoxedTask<'a>> {
        let (by_subsets, order) = match self {
            Self::Plain(order) => (prefers_subsets(operands), order),
            Self::Forward { by_subsets, order } => (by_subsets, order),
            Self::Backward { by_subsets } => (by_subsets, Order::BestFirst),
            Self::Pairs => return Ok(relaxations::pairs(operands, limits)),
            Self::Loosened => return relaxations::loosened(operands, limits),
            Self::Stepwise => {
                let mut stepwise = Stepwise::new(operands.to_vec(), limits);
                return Ok(Box::new(move || stepwise.step()));
            }
        };
        let (is_backward, is_plain) =
            (matches!(self, Self::Backward { .. }), matches!(self, Self::Plain(_)));
        let (mut work, mut factors) = (Work::new(limits), Vec::with_capacity(operands.len()));
        for operand in operands {
            let operand = if is_backward { &operand.reversed(limits)? } else { operand };
            factors.push(operand.factor(by_subsets, !is_plain, &mut work)?);
        }
        let mut search = Search::new(Product::new(factors, work), order);
        Ok(Box::new(move || {
            let mut outcome = search.step()?;
            if is_backward && let Some(Some(word)) = &mut outcome {
                word.reverse();
            }
            Ok(outcome)
        }))
    }
}

fn prefers_subsets(operands: &[Operand<'_>]) -> bool {
    operands.len() > 2
}

struct Runner<'a> {
    route: Route,
    task: Option<BoxedTask<'a>>,
    /// Worked out when the head start is over.
    first_turn: Option<usize>,
}

/// All the routes as one task.
pub(super) struct Searches<'a> {
    operands: Vec<Operand<'a>>,
    wanted: Wanted,
    runners: Vec<Runner<'a>>,
    turn: usize,
    /// Why a route was given up. One that was too large says more than one that did not apply.
    failure: Option<Error>,
    limits: Limits,
}

impl<'a> Searches<'a> {
    /// There is at least one operand.
    pub fn new(operands: &[Operand<'a>], wanted: Wanted, limits: &Limits) -> Self {
        let routes = Route::all(operands, wanted, limits).into_iter();
        Self {
            operands: operands.to_vec(),
            wanted,
            runners: routes.map(|route| Runner { route, task: None, first_turn: None }).collect(),
            turn: 0,
            failure: None,
            limits: limits.clone(),
        }
    }
}

impl Task for Searches<'_> {
    type Output = CommonWord;

    /// Gives a turn to each route that has started.
    fn step(&mut self) -> Result<Option<CommonWord>> {
        self.turn += 1;
        let mut index = 0;
        while let Some(runner) = self.runners.get_mut(index) {
            if index > 0 && self.turn < HEAD_START {
                break;
            } else if index > 0
                && self.turn
                    < *runner.first_turn.get_or_insert_with(|| {
                        runner.route.first_turn(&self.operands, &self.limits)
                    })
            {
                index += 1;
                continue;
            }
            let outcome = match &mut runner.task {
                Some(task) => task(),
                None => runner
                    .route
                    .start(&self.operands, &self.limits)
                    .and_then(|task| runner.task.insert(task)()),
            };
            let is_useful = self.wanted != Wanted::FirstShortest || runner.route.is_shortlex();
            match outcome {
                Ok(None) => index += 1,
                Ok(Some(Some(_))) if runner.route.is_relaxation() => {
                    self.runners.remove(index);
                }
                // There is a word, so no route that cannot find the right one has anything to add.
                Ok(Some(Some(_))) if !is_useful => {
                    self.runners.retain(|runner| runner.route.is_shortlex())
                }
                Ok(outcome) => return Ok(outcome),
                // Memory is shared with rivals that run by the clock, so its end must not pick a route.
                Err(error) if matches!(error.limit(), Some(Limit::Capacity | Limit::States)) => {
                    self.runners.remove(index);
                    if self.failure.as_ref().is_none_or(|old| old.limit() == Some(Limit::Capacity))
                    {
                        self.failure = Some(error);
                    }
                }
                Err(error) => return Err(error),
            }
        }
        // The plain search is superseded by the same one with distances.
        if let [first, second, ..] = &self.runners[..]
            && matches!((first.route, second.route), (Route::Plain(_), Route::Forward { .. }))
            && second.task.is_some()
        {
            self.runners.remove(0);
        }
        match self.failure.take_if(|_| self.runners.is_empty()) {
            Some(error) => Err(error),
            None => Ok(None),
        }
    }
}
