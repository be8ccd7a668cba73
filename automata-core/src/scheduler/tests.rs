//! The scheduler on toy tasks, whose outcome does not depend on timing.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::Duration;

use super::{Race, Task};
use crate::{Limit, Limits, Meter, Phase, Result};

/// Limits under which every contender starts at once, and a turn is one step.
fn stepwise(threads: usize) -> Limits {
    let mut limits = Limits::new().threads(threads).max_memory(1000);
    let tuning = &mut limits.tuning;
    [tuning.head_start, tuning.shortest_turn, tuning.longest_turn] = [Duration::ZERO; 3];
    limits
}

fn meter(limits: &Limits) -> Meter {
    limits.meter(Phase::Race)
}

/// A task that charges `bytes` in each of `steps` steps, and then gives `steps`.
fn filling(
    steps: usize,
    bytes: usize,
    limits: &Limits,
) -> Result<impl Task<Output = usize> + use<>> {
    let (mut meter, mut left) = (meter(limits), steps);
    Ok(move || {
        meter.charge(bytes)?;
        left -= 1;
        Ok((left == 0).then_some(steps))
    })
}

#[test]
fn a_task_that_ends_beats_any_that_do_not() {
    for threads in 1..=3 {
        let mut race = Race::new();
        race.enter("endless", 5.0, |limits| filling(usize::MAX, 0, limits));
        race.enter("nested", 1.0, |limits| {
            let mut inner = Race::new();
            inner.enter("endless", 1.0, |limits| filling(usize::MAX, 0, limits));
            inner.enter("short", 1.0, |limits| filling(50, 0, limits));
            Ok(inner.into_task(limits))
        });
        assert_eq!(race.run(&mut meter(&stepwise(threads))).unwrap(), 50);
    }
}

#[test]
fn a_win_within_the_head_start_starts_no_rival() {
    let (mut limits, starts) = (stepwise(2), AtomicUsize::new(0));
    limits.tuning.head_start = Duration::MAX;
    let mut race = Race::new();
    race.enter("first", 1.0, |limits| filling(100, 0, limits));
    race.enter("rival", 9.0, |limits| {
        starts.fetch_add(1, Relaxed);
        filling(1, 0, limits)
    });
    assert_eq!(race.run(&mut meter(&limits)).unwrap(), 100);
    assert_eq!(starts.into_inner(), 0);
}

#[test]
fn a_contender_that_fits_alone_wins_whoever_crowds_it() {
    for threads in 1..=3 {
        let limits = stepwise(threads);
        let mut race = Race::new();
        race.enter("greedy", 1.0, |limits| filling(usize::MAX, 70, limits));
        race.enter("fits", 1.0, |limits| filling(90, 10, limits));
        race.enter("slow", 1.0, |limits| filling(usize::MAX, 3, limits));
        assert_eq!(race.run(&mut meter(&limits)).unwrap(), 90);
        assert!(meter(&limits).charge(1000).is_ok(), "all memory is given back");
    }
}

#[test]
fn when_all_fail_the_error_is_the_first_contenders() {
    for threads in 1..=2 {
        let mut race = Race::new();
        race.enter("greedy", 1.0, |limits| filling(usize::MAX, 1, limits));
        race.enter("unfit", 1.0, |limits| {
            let meter = meter(limits);
            Ok(move || Err(meter.stop(Limit::Capacity, "it does not apply")))
        });
        let error = race.run(&mut meter(&stepwise(threads))).unwrap_err();
        assert_eq!(error.limit(), Some(Limit::Memory));
    }
}

#[test]
fn the_deadline_ends_a_race_whose_tasks_never_look_at_it() {
    let mut race = Race::new();
    race.enter("endless", 1.0, |limits| filling(usize::MAX, 0, limits));
    let limits = stepwise(1).timeout(Duration::from_millis(1));
    assert_eq!(race.run(&mut meter(&limits)).unwrap_err().limit(), Some(Limit::Time));
}
