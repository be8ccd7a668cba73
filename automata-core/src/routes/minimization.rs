//! The whole way from an NFA to its minimal DFA, as a task.
//!
//! Symbols that behave alike are merged first. Most NFAs then have few subsets, and a short *probe*
//! builds them. The rest go to the chosen route or to the race.

use super::forward;
use super::race::RouteRace;
use super::route::{Method, Route, Run};
use crate::scheduler::{Contender, Task};
use crate::subsets::classes::Classes;
use crate::subsets::explorer::Explorer;
use crate::{Algorithm, Dfa, Limit, Limits, Meter, Nfa, Phase, Result};

/// The probe lasts at least as if the NFA had this size, so that it outlasts starting a thread.
const LEAST_PROBED_SIZE: usize = 2500;

pub(crate) struct Minimization {
    /// The input, and later what it has been simplified to.
    nfa: Nfa,
    algorithm: Algorithm,
    limits: Limits,
    /// `None` before the first step.
    work: Option<Work>,
}

struct Work {
    classes: Classes,
    stage: Stage,
    meter: Meter,
}

enum Stage {
    /// The subsets of the NFA as it is, for as long as reducing it would take.
    Probe(Box<Explorer>),
    /// The probe has given up.
    Undecided,
    Forward {
        explorer: Box<Explorer>,
        is_minimal: bool,
    },
    ReverseFirst(Run),
    Race(RouteRace),
}

impl Minimization {
    /// It does no work until it is stepped.
    pub fn new(nfa: &Nfa, limits: &Limits) -> Self {
        Self::by(Algorithm::Auto, nfa, limits)
    }

    pub(super) fn by(algorithm: Algorithm, nfa: &Nfa, limits: &Limits) -> Self {
        Self { nfa: nfa.clone(), algorithm, limits: limits.started(), work: None }
    }

    fn begin(&mut self) -> Result<Work> {
        let limits = &self.limits;
        let (classes, nfa) = Classes::of(&self.nfa, limits)?;
        let mut meter = match self.algorithm {
            Algorithm::Auto => limits.meter(Phase::Race),
            _ => limits.unreported().meter(Phase::Determinization),
        };
        meter.charge(if nfa.alphabet == self.nfa.alphabet { 0 } else { self.nfa.heap_size() })?;
        let stage = if self.algorithm == Algorithm::Brzozowski {
            Stage::ReverseFirst(Route::new(Method::Subsets, &nfa, true).start(limits)?)
        } else {
            self.nfa = nfa.without_cheap_epsilon(limits)?;
            Stage::Probe(Explorer::pruned(&self.nfa, None, limits)?.into())
        };
        Ok(Work { classes, stage, meter })
    }

    /// Whether the probe may well end in the time that reducing the NFA would take.
    fn is_promising(&self, probe: &Explorer) -> bool {
        let (effort, (expanded, found)) = (self.limits.tuning.probe_effort, probe.progress());
        let expected_work = (probe.work() / expanded.max(1)).saturating_mul(found);
        // More subsets than states are the first sign of a blow-up.
        probe.work() < effort * LEAST_PROBED_SIZE
            || (found <= self.nfa.states && expected_work < effort * self.nfa.size())
    }

    /// Takes a step of the stage, and gives the minimal DFA over the classes if that was the last.
    fn advance(&self, Work { stage, meter, .. }: &mut Work) -> Result<Option<Dfa>> {
        let limits = &self.limits;
        let is_done = match stage {
            Stage::Probe(explorer) => {
                match explorer.step() {
                    Ok(is_done) if is_done || self.is_promising(explorer) => is_done,
                    Err(error) if matches!(error.limit(), Some(Limit::Time | Limit::Cancelled)) => {
                        return Err(error);
                    }
                    // The reduced NFA may still fit where this one does not.
                    Ok(_) | Err(_) => {
                        *stage = Stage::Undecided;
                        false
                    }
                }
            }
            Stage::Undecided if self.algorithm == Algorithm::Auto => {
                *stage = Stage::Race(RouteRace::new(&self.nfa, limits));
                false
            }
            Stage::Undecided => {
                let forward = forward::reduced(&self.nfa, limits)?;
                // A minimiser that was asked for by name runs even if there is nothing to merge.
                let is_minimal = forward.is_minimal && self.algorithm == Algorithm::Forward;
                *stage = Stage::Forward { explorer: forward.explorer(limits)?.into(), is_minimal };
                false
            }
            Stage::Forward { explorer, .. } => explorer.step()?,
            Stage::ReverseFirst(run) => {
                return run.step()?.map_or(Ok(None), |outcome| outcome.into_minimal(limits));
            }
            Stage::Race(race) => return race.step(meter),
        };
        if !is_done {
            return Ok(None);
        }
        match std::mem::replace(stage, Stage::Undecided) {
            Stage::Forward { explorer, is_minimal: true } => Ok(Some(explorer.finish()?.0)),
            Stage::Forward { explorer, .. } | Stage::Probe(explorer) => {
                let (dfa, _) = explorer.finish()?;
                dfa.merge_equivalent(self.algorithm, limits).map(Some)
            }
            _ => Ok(None),
        }
    }
}

impl Task for Minimization {
    type Output = Dfa;

    fn step(&mut self) -> Result<Option<Dfa>> {
        let Some(mut work) = self.work.take() else {
            let (algorithm, limits) = (self.algorithm, &self.limits);
            if algorithm != Algorithm::Brzozowski
                && let Some(dfa) = self.nfa.as_dfa()
            {
                let minimal = dfa.minimize_with(algorithm, limits)?;
                return minimal.dfa().completed_minimal(limits)?.breadth_first(limits).map(Some);
            }
            self.work = Some(self.begin()?);
            return Ok(None);
        };
        let Some(dfa) = self.advance(&mut work)? else {
            self.work = Some(work);
            return Ok(None);
        };
        work.meter.set_default_method("forward");
        work.classes.restore(dfa, &self.limits).map(Some)
    }
}

impl Dfa {
    /// The complete form of a minimal DFA. The one state of the empty language is its own dead state.
    fn completed_minimal(&self, limits: &Limits) -> Result<Self> {
        let complete = self.complete(limits)?;
        if self.finals.is_empty() { complete.minimize(&limits.unreported()) } else { Ok(complete) }
    }
}
