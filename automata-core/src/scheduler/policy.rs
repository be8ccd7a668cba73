//! The scheduler's decisions, as pure functions of what each contender has had so far.

use std::time::Duration;

use crate::tuning::Tuning;

/// What a contender is entitled to.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Share {
    /// Its time so far should be in proportion to this. So a newcomer first catches up.
    pub weight: f64,
    /// It waits until the race has done this much work, unless there is nobody else.
    pub delay: Duration,
    /// Whether it is faster on several threads than on one.
    pub is_parallel: bool,
}

impl Share {
    pub fn of(weight: f64) -> Self {
        Self { weight, delay: Duration::ZERO, is_parallel: false }
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Standing {
    pub share: Share,
    /// The time of its turns, summed over threads.
    pub worked: Duration,
    /// The memory that it holds.
    pub bytes: usize,
}

impl Standing {
    /// The least served goes next.
    fn served(&self) -> f64 {
        self.worked.as_secs_f64() / self.share.weight
    }
}

/// The contenders that work in the next round, ascending: one on each thread, or one on all.
/// `worked` is the time of all turns so far.
pub(super) fn next_round(
    standings: &[Standing],
    worked: Duration,
    threads: impl FnOnce() -> usize,
    tuning: &Tuning,
) -> Vec<usize> {
    let soonest = standings.iter().map(|standing| standing.share.delay).min().unwrap_or_default();
    let is_due = |index: &usize| standings[*index].share.delay <= worked.max(soonest);
    let mut line: Vec<usize> = (0..standings.len()).filter(is_due).collect();
    line.sort_by(|&a, &b| standings[a].served().total_cmp(&standings[b].served()));
    let weight = |index: usize| standings[index].share.weight;
    let favourite = heaviest(line.iter().map(|&index| (index, weight(index))));
    let all_weight: f64 = line.iter().map(|&index| weight(index)).sum();
    if let [first, second, ..] = line[..] {
        // One that falls behind even with a thread to itself is entitled to more than one.
        let (first, second) = (&standings[first], &standings[second]);
        let takes_all =
            first.share.is_parallel && first.served() < tuning.far_behind * second.served();
        line.truncate(if takes_all { 1 } else { threads() });
    }
    // The favourite keeps a thread if its weight is worth one, even while the rest catch up. Nor
    // does it sit out first turns, which are long since they build tables.
    let has_newcomer = line.iter().any(|&index| standings[index].worked.is_zero());
    if let (Some(favourite), [.., _, _]) = (favourite, &line[..])
        && !line.contains(&favourite)
        && (has_newcomer || weight(favourite) * line.len() as f64 >= all_weight)
    {
        line.pop();
        line.push(favourite);
    }
    line.sort_unstable();
    line
}

/// The first index with the greatest weight.
pub(super) fn heaviest(weights: impl DoubleEndedIterator<Item = (usize, f64)>) -> Option<usize> {
    weights.rev().max_by(|a, b| a.1.total_cmp(&b.1)).map(|(index, _)| index)
}

/// How long the next round lasts. Rounds grow with the race, so that changing turns costs little,
/// and so does waiting for one.
pub(super) fn round_length(worked: Duration, tuning: &Tuning) -> Duration {
    (worked / tuning.rounds_per_doubling).clamp(tuning.shortest_turn, tuning.longest_turn)
}

/// The contender to set aside before the `room` that all share runs out. Reaching the limit costs
/// a contender all its work, which should not befall the favourite for the sake of its rivals.
pub(super) fn in_the_way(standings: &[Standing], room: usize, tuning: &Tuning) -> Option<usize> {
    let part = |standing: &Standing| standing.bytes as f64 / room as f64;
    let favourite = heaviest(standings.iter().map(|standing| standing.share.weight).enumerate())?;
    let is_pressed = standings.iter().map(part).sum::<f64>() > tuning.nearly_full
        && part(&standings[favourite]) > tuning.nearly_full / 2.0;
    let rivals = standings.iter().enumerate().filter(|&(index, standing)| {
        is_pressed && index != favourite && part(standing) > tuning.crowding / 4.0
    });
    heaviest(rivals.map(|(index, standing)| (index, part(standing) / standing.share.weight)))
}

/// What is done when a contender reaches the memory limit, which all share.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Shortage {
    /// This rival holds more. It is set aside, and the contender starts again.
    Evict(usize),
    /// The contender is the largest, but might fit if it were alone. It is set aside.
    Postpone,
    /// It had nearly all the memory.
    Fail,
}

/// For a contender that held `own` bytes, while its `rivals` hold theirs.
pub(super) fn shortage(own: usize, rivals: &[usize], limit: usize, tuning: &Tuning) -> Shortage {
    match (0..rivals.len()).max_by_key(|&index| rivals[index]) {
        Some(largest) if rivals[largest] > own => Shortage::Evict(largest),
        _ if rivals.iter().sum::<usize>() as f64 > tuning.crowding * limit as f64 => {
            Shortage::Postpone
        }
        _ => Shortage::Fail,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const MS: Duration = Duration::from_millis(1);

    /// The part of the time that each of `shares` gets in a simulated race of many rounds.
    fn parts(shares: &[Share], threads: usize) -> Vec<f64> {
        let tuning = Tuning::default();
        let mut standings: Vec<_> = shares
            .iter()
            .map(|&share| Standing { share, worked: Duration::ZERO, bytes: 0 })
            .collect();
        let mut worked = Duration::ZERO;
        for _ in 0..5000 {
            let round = next_round(&standings, worked, || threads, &tuning);
            let length = round_length(worked, &tuning);
            for &index in &round {
                let has_all = round.len() == 1 && shares[index].is_parallel;
                let turn = length * if has_all { threads as u32 } else { 1 };
                standings[index].worked += turn;
                worked += turn;
            }
        }
        standings.iter().map(|standing| standing.worked.div_duration_f64(worked)).collect()
    }

    fn assert_near(found: &[f64], expected: &[f64], tolerance: f64) {
        let is_near = found.iter().zip(expected).all(|(a, b)| (a - b).abs() <= tolerance);
        assert!(is_near, "{found:?}, not {expected:?}");
    }

    #[test]
    fn time_follows_the_weights() {
        let shares = [1.0, 2.0, 3.0, 4.0].map(Share::of);
        for threads in [1, 2] {
            assert_near(&parts(&shares, threads), &[0.1, 0.2, 0.3, 0.4], 0.01);
        }
    }

    #[test]
    fn only_a_parallel_contender_gets_more_than_one_thread() {
        let mut shares = [18.0, 1.0, 1.0].map(Share::of);
        assert_near(&parts(&shares, 2), &[0.5, 0.25, 0.25], 0.01);
        shares[0].is_parallel = true;
        assert_near(&parts(&shares, 2), &[0.9, 0.05, 0.05], 0.03);
    }

    #[test]
    fn a_delayed_contender_waits_unless_there_is_nobody_else() {
        let late = Share { delay: 5 * MS, ..Share::of(1.0) };
        let standings =
            [Share::of(1.0), late].map(|share| Standing { share, worked: MS, bytes: 0 });
        let round = |standings, worked| next_round(standings, worked, || 2, &Tuning::default());
        assert_eq!(round(&standings, 4 * MS), [0]);
        assert_eq!(round(&standings, 5 * MS), [0, 1]);
        assert_eq!(round(&standings[1..], MS), [0]);
    }

    #[test]
    fn the_favourite_keeps_a_thread_while_newcomers_start() {
        let standing = |(weight, worked)| Standing { share: Share::of(weight), worked, bytes: 0 };
        let standings = [(12.0, MS), (1.0, Duration::ZERO), (4.0, Duration::ZERO)].map(standing);
        let round = |threads| next_round(&standings, MS, || threads, &Tuning::default());
        assert_eq!((round(1), round(2)), (vec![1], vec![0, 1]));
    }

    #[test]
    fn a_favourite_with_half_the_weight_keeps_one_of_two_threads() {
        let standing = |(weight, worked)| Standing { share: Share::of(weight), worked, bytes: 0 };
        let round = |weight| {
            let standings = [(weight, 90 * MS), (2.0, MS), (3.0, MS)].map(standing);
            next_round(&standings, MS, || 2, &Tuning::default())
        };
        assert_eq!((round(5.0), round(4.0)), (vec![0, 2], vec![1, 2]));
    }

    #[test]
    fn rivals_make_room_only_for_a_favourite_that_needs_it() {
        let decide = |bytes: [usize; 3]| {
            let weights = [4.0, 1.0, 0.1].map(Share::of).into_iter().zip(bytes);
            let standings = weights.map(|(share, bytes)| Standing { share, worked: MS, bytes });
            in_the_way(&Vec::from_iter(standings), 1000, &Tuning::default())
        };
        assert_eq!(decide([400, 200, 100]), Some(2));
        assert_eq!(decide([400, 300, 10]), Some(1));
        assert_eq!([[400, 50, 50], [100, 700, 100], [900, 10, 10]].map(decide), [None; 3]);
    }

    #[test]
    fn the_largest_gives_way_and_tries_again_only_if_it_was_crowded() {
        let decide = |own, rivals: &[usize]| shortage(own, rivals, 1000, &Tuning::default());
        assert_eq!(decide(300, &[100, 600]), Shortage::Evict(1));
        assert_eq!(decide(600, &[100, 300]), Shortage::Postpone);
        assert_eq!(decide(990, &[5, 5]), Shortage::Fail);
        assert_eq!(decide(0, &[]), Shortage::Fail);
    }
}
