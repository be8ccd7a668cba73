//! The policy on recorded progress, with no clock.

use super::*;
use crate::tuning::Tuning;

/// A subset construction that has worked `millis`, and whose backlog is at this part of its peak.
fn subsets(is_reversed: bool, millis: u64, [visited, found]: [usize; 2], backlog: f64) -> Progress {
    let counts = Counts { visited, found, backlog, ..Counts::default() };
    Progress {
        method: Method::Subsets,
        is_reversed,
        is_pruned: false,
        counts,
        worked: Duration::from_millis(millis),
    }
}

fn guessing(visited: usize, distinct: usize) -> Progress {
    let counts = Counts { visited, found: visited, distinct, ..Counts::default() };
    Progress { method: Method::GuessAndCheck, counts, ..subsets(false, 100, [0, 0], 1.0) }
}

/// Each route's part of all the weight, which is 0 for one that leaves.
fn parts<const N: usize>(routes: [Progress; N], exhausted_limit: Option<usize>) -> [f64; N] {
    let mut findings = Findings { exhausted_limit, ..Findings::default() };
    findings.update(&routes);
    let share = |route| share(&route, &routes, &findings, &Tuning::default().weights);
    let weights = routes.map(|route| share(route).map_or(0.0, |share| share.weight));
    weights.map(|weight| weight / weights.iter().sum::<f64>())
}

// The counts in these tests are rounded from runs on the NFAs that they name.

#[test]
fn the_reverse_opens_with_half_the_time() {
    let rudinpseudo = [
        subsets(true, 80, [14_000, 22_000], 0.12),
        subsets(false, 10, [3400, 27_000], 1.0),
        guessing(800, 110),
    ];
    assert!(parts(rudinpseudo, None)[0] > 0.5);
}

#[test]
fn forward_is_favoured_when_both_directions_are_closing() {
    let telnet = [
        subsets(false, 20, [24_000, 24_500], 0.01),
        subsets(true, 5, [18_000, 18_500], 0.01),
        guessing(900, 800),
    ];
    assert!(parts(telnet, None)[0] > 0.6);
}

#[test]
fn the_first_turns_are_for_the_subset_constructions() {
    let (findings, weights) = (Findings::default(), Tuning::default().weights);
    let share = |route| share(&route, &[], &findings, &weights).unwrap();
    let [forward, reverse] = [false, true].map(|way| share(subsets(way, 0, [0, 1], 1.0)));
    assert!(forward.delay.is_zero() && reverse.delay.is_zero());
    assert!(forward.weight < reverse.weight);
    assert!(!share(guessing(0, 0)).delay.is_zero());
}

#[test]
fn a_long_run_is_kept_if_most_of_its_subsets_are_expanded() {
    let is_kept = |millis, visited, found| {
        let route = subsets(false, millis, [visited, found], 0.1);
        is_far_advanced(&route, &Tuning::default().weights)
    };
    let [ost3, telnet, testf0010] =
        [is_kept(250, 9000, 14_500), is_kept(2, 1300, 1400), is_kept(250, 3600, 24_000)];
    assert!(ost3 && !telnet && !testf0010);
    let mut kept = subsets(false, 250, [4000, 14_500], 0.01);
    let pruned = Progress { is_pruned: true, ..kept };
    assert_eq!(parts([kept, pruned], None), [0.0, 1.0]);
    kept.counts.visited = 9000;
    assert!(parts([kept, pruned], None)[0] > 0.8);
}

#[test]
fn guessing_gets_most_where_subsets_keep_multiplying() {
    let testf0010 = [
        guessing(9000, 1900),
        subsets(false, 700, [45_000, 245_000], 0.6),
        subsets(true, 700, [3700, 23_000], 0.6),
    ];
    assert!(parts(testf0010, None)[0] > 0.75);
}

#[test]
fn a_large_result_is_left_to_the_forward_subsets() {
    let r3ef = [
        subsets(false, 1400, [2_200_000, 3_000_000], 0.05),
        subsets(true, 85, [157_000, 354_000], 0.16),
        guessing(14_000, 5300),
    ];
    let [forward, _, guessing] = parts(r3ef, None);
    assert!(forward > 5.0 * guessing);
}

#[test]
fn once_memory_has_run_out_only_routes_that_may_fit_stay() {
    let [forward, reverse] =
        [false, true].map(|way| subsets(way, 900, [2_000_000, 4_000_000], 1.0));
    let stay = |guessing| parts([forward, reverse, guessing], Some(200 << 20)).map(|p| p > 0.0);
    assert_eq!(stay(guessing(40_000, 30_000)), [true, false, false]);
    assert_eq!(stay(guessing(400_000, 83)), [true, true, true]);
}

#[test]
fn on_the_fly_outlasts_the_memory_only_in_reverse_and_while_it_merges() {
    let stays = |is_reversed, merged| {
        let mut route = Progress { method: Method::OnTheFly, is_reversed, ..guessing(5000, 0) };
        route.counts.merged = merged;
        parts([route, guessing(900, 80)], Some(200 << 20))[0] > 0.0
    };
    assert_eq!([stays(true, 3000), stays(true, 10), stays(false, 3000)], [true, false, false]);
}

#[test]
fn a_second_reversal_ends_the_other_reversed_routes() {
    let reverse = subsets(true, 10, [300, 500], 0.5);
    let last = Progress { method: Method::SecondReversal, ..reverse };
    assert_eq!(parts([reverse, last], None), [0.0, 1.0]);
}
