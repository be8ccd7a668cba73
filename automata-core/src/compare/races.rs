//! The methods that race for each question.
//!
//! A search on the inputs as they are ends at the first word that decides, and often proves an
//! answer without meeting most states. But it knows none of the ways in which minimisation avoids a
//! blow-up, so that runs beside it, with at least half of the time. Where a witness is wanted, all
//! contenders give the same one.

use super::hopcroft_karp::HopcroftKarp;
use super::inclusion::{self, Order, Search};
use super::overlap::{CommonWord, Searches, Stepwise, Wanted};
use super::views::{Operand, Source};
use super::witness::{Difference, Goal, Side};
use crate::routes::Minimization;
use crate::scheduler::{Race, Share, Task};
use crate::{Limit, Limits, Meter, Phase, Result};

/// The least weight of minimisation, against 1 for all the searches together.
const MINIMIZATION: f64 = 1.5;
/// Lower, since the searches for an overlap minimise too, step by step.
const MINIMIZATION_FOR_OVERLAP: f64 = 1.0;
/// Once the larger language of an inclusion has its DFA: the weight of minimising the other too,
/// against 1 for searching it as it is.
const SECOND_MINIMIZATION: f64 = 3.0;

/// The states and edges of an NFA for which the first search gets one more head start. That is
/// 200 ns for each, about what minimising takes, and enough for most of nfa-bench's inclusions.
const SIZE_PER_HEAD_START: usize = 1000;
/// A DFA is minimised about this many times as fast.
const DETERMINISM_GAIN: usize = 4;

const BOTH: [Side; 2] = [Side::First, Side::Second];

/// The first word that only one of `operands` accepts.
pub(super) fn equiv(
    operands: &[Operand<'_>; 2],
    goal: Goal,
    meter: &mut Meter,
) -> Result<Option<Difference>> {
    let pairs = |limits: &Limits| HopcroftKarp::new(operands, limits);
    meter.set_method("Hopcroft-Karp");
    if operands[0].is_same(&operands[1]) {
        return Ok(None);
    } else if let Some(found) = first_step(pairs, meter)? {
        return Ok(found);
    } else if let Some(found) = by_lengths(operands, &BOTH, goal, meter)? {
        return Ok(Some(found));
    }
    let mut race = race_for(operands);
    if operands.iter().all(Operand::is_deterministic) {
        race.enter("Hopcroft-Karp", 1.0, pairs);
        return race.run(meter);
    }
    race.enter("Hopcroft-Karp", 0.25, pairs);
    race.enter("antichains", 0.75, |limits| inclusion::difference(operands, &BOTH, goal, limits));
    let share = minimization_share(MINIMIZATION, meter.limits());
    race.enter_with("minimisation", share, |limits| Ok(equiv_of_minimal(operands, limits)));
    race.run(meter)
}

/// The first word that the first of `operands` accepts and the second does not.
pub(super) fn subset(
    operands: &[Operand<'_>; 2],
    goal: Goal,
    meter: &mut Meter,
) -> Result<Option<Difference>> {
    let antichains =
        |limits: &Limits| inclusion::difference(operands, &[Side::First], goal, limits);
    meter.set_method("antichains");
    if operands[0].is_same(&operands[1]) {
        return Ok(None);
    } else if let Some(found) = first_step(antichains, meter)? {
        return Ok(found);
    } else if let Some(found) = by_lengths(operands, &[Side::First], goal, meter)? {
        return Ok(Some(found));
    }
    let mut race = race_for(operands);
    race.enter("antichains", 1.0, antichains);
    let share = minimization_share(MINIMIZATION, meter.limits());
    race.enter_with("minimisation", share, |limits| Ok(subset_of_minimal(operands, goal, limits)));
    race.run(meter)
}

/// A word that all `operands` accept.
pub(super) fn overlap(
    operands: &[Operand<'_>],
    wanted: Wanted,
    meter: &mut Meter,
) -> Result<CommonWord> {
    let searches = |limits: &Limits| Ok(Searches::new(operands, wanted, limits));
    meter.set_method("product search");
    if operands.is_empty() {
        return Ok(Some(Vec::new()));
    } else if let Some(found) = first_step(searches, meter)? {
        return Ok(found);
    }
    let mut race = race_for(operands);
    race.enter("product search", 1.0, searches);
    let share = minimization_share(MINIMIZATION_FOR_OVERLAP, meter.limits());
    race.enter_with("minimisation", share, |limits| {
        Ok(overlap_of_minimal(operands, wanted, limits))
    });
    race.run(meter)
}

/// Minimisation runs on all threads and a search on one, so its weight grows with them. It then goes
/// at least half as fast as it would alone, and a question takes under three times as long.
fn minimization_share(least: f64, limits: &Limits) -> Share {
    let weight = least.max(limits.thread_count() as f64 - 1.0);
    Share { is_parallel: true, ..Share::of(weight) }
}

fn race_for<'a, T: Send + 'a>(operands: &[Operand<'_>]) -> Race<'a, T> {
    let automata = operands.iter().filter(|operand| !operand.is_regex());
    let gain =
        |operand: &Operand<'_>| if operand.is_deterministic() { DETERMINISM_GAIN } else { 1 };
    let size: usize = automata.map(|operand| operand.size() / gain(operand)).sum();
    Race::with_head_starts(1 + (size / SIZE_PER_HEAD_START) as u32)
}

/// The output of a task if its first step gives it. Many questions take less than setting up a race.
fn first_step<T: Task>(
    start: impl Fn(&Limits) -> Result<T>,
    meter: &Meter,
) -> Result<Option<T::Output>> {
    match start(&meter.limits().unreported()).and_then(|mut task| task.step()) {
        // Another contender may fit where this one does not.
        Err(error) if error.limit().is_some_and(is_about_size) => Ok(None),
        outcome => outcome,
    }
}

/// For a verdict, one of `sides` whose lengths show that it has a word of its own. The word is left
/// empty.
fn by_lengths(
    [first, second]: &[Operand<'_>; 2],
    sides: &[Side],
    goal: Goal,
    meter: &Meter,
) -> Result<Option<Difference>> {
    for &side in sides.iter().filter(|_| goal == Goal::Verdict) {
        let (own, other) = if side == Side::First { (first, second) } else { (second, first) };
        if own.outreaches(other, meter.limits())? {
            return Ok(Some((Vec::new(), side)));
        }
    }
    Ok(None)
}

fn is_about_size(limit: Limit) -> bool {
    matches!(limit, Limit::Capacity | Limit::Memory | Limit::States)
}

pub(super) fn equiv_of_minimal<'a>(
    operands: &[Operand<'a>; 2],
    limits: &Limits,
) -> impl Task<Output = Option<Difference>> + use<'a> {
    then(minimal(operands, limits), limits, |dfas, limits| {
        let search = HopcroftKarp::new(&[dfas[0].clone(), dfas[1].clone()], limits)?;
        Ok(unless_same(&dfas[0], &dfas[1], search))
    })
}

/// Only the larger language needs a DFA, but the other's can make their product far smaller.
pub(super) fn subset_of_minimal<'a>(
    [left, right]: &[Operand<'a>; 2],
    goal: Goal,
    limits: &Limits,
) -> impl Task<Output = Option<Difference>> + use<'a> {
    let search = move |left: &Operand<'a>, right: &Operand<'a>, limits: &Limits| {
        let mut search = Search::new(left, right, Order::for_goal(goal), limits)?;
        let step =
            move || Ok(search.step(usize::MAX)?.map(|found| found.map(|word| (word, Side::First))));
        Ok(unless_same(left, right, step))
    };
    let left = left.clone();
    then(minimal(std::slice::from_ref(right), limits), limits, move |dfas, limits| {
        let mut race = Race::new();
        let operands = [left.clone(), dfas[0].clone()];
        let [left, right] = operands.clone();
        race.enter("as it is", 1.0, move |limits| search(&left, &right, limits));
        race.enter("minimised", SECOND_MINIMIZATION, move |limits| {
            let right = operands[1].clone();
            Ok(then(minimal(&operands[..1], limits), limits, move |dfas, limits| {
                search(&dfas[0], &right, limits)
            }))
        });
        Ok(race.into_task(limits))
    })
}

/// Its word is the first of the shortest. That is not the word of the searches, unless they were
/// asked for it, so for [`Wanted::SameWord`] it can only show that there is none.
pub(super) fn overlap_of_minimal<'a>(
    operands: &[Operand<'a>],
    wanted: Wanted,
    limits: &Limits,
) -> impl Task<Output = CommonWord> + use<'a> {
    then(minimal(operands, limits), limits, move |dfas, limits| {
        let (mut stepwise, limits) = (Stepwise::new(dfas, limits), limits.clone());
        Ok(move || match stepwise.step()? {
            Some(Some(_)) if wanted == Wanted::SameWord => Err(limits
                .meter(Phase::Comparison)
                .stop(Limit::Capacity, "the word is left to the search")),
            outcome => Ok(outcome),
        })
    })
}

/// The minimal DFA of each of `operands`, one after another.
fn minimal<'a>(
    operands: &[Operand<'a>],
    limits: &Limits,
) -> impl Task<Output = Vec<Operand<'a>>> + use<'a> {
    let (operands, limits) = (operands.to_vec(), limits.clone());
    let (mut dfas, mut running) = (Vec::new(), None::<Minimization>);
    move || {
        let Some(operand) = operands.get(dfas.len()) else {
            return Ok(Some(std::mem::take(&mut dfas)));
        };
        let dfa = match (&operand.source, &mut running) {
            (Source::Dfa(dfa), _) => Some(dfa.minimize(&limits)?),
            (_, Some(minimization)) => minimization.step()?,
            (_, None) => {
                running.insert(Minimization::new(&operand.to_nfa(&limits)?, &limits)).step()?
            }
        };
        if let Some(dfa) = dfa {
            running = None;
            dfas.push(operand.with_dfa(dfa, &limits)?);
        }
        Ok(None)
    }
}

/// `search`, unless the two are written alike, as the minimal DFAs of one language mostly are.
fn unless_same<T: Task<Output = Option<Difference>>>(
    first: &Operand<'_>,
    second: &Operand<'_>,
    mut search: T,
) -> impl Task<Output = Option<Difference>> + use<T> {
    let is_same = first.is_same(second);
    move || if is_same { Ok(Some(None)) } else { search.step() }
}

/// The task that runs `first`, and then the task that `next` makes of its output.
fn then<A: Task, B: Task, F: Fn(A::Output, &Limits) -> Result<B> + Send>(
    mut first: A,
    limits: &Limits,
    next: F,
) -> impl Task<Output = B::Output> + use<A, B, F> {
    let (limits, mut second) = (limits.clone(), None::<B>);
    move || match &mut second {
        Some(second) => second.step(),
        None => {
            second = first.step()?.map(|output| next(output, &limits)).transpose()?;
            Ok(None)
        }
    }
}
