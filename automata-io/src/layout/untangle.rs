//! Fewer crossings, by moving states between columns as well as up and down.
//!
//! Ranking first and ordering second cannot remove a crossing that the columns force. This is a
//! local search over both at once, by threshold accepting (Dueck and Scheuer, 1990): a state jumps to
//! another column and height, its arrows follow, and the move is kept unless it does more harm than a
//! bound that shrinks to nothing. Heights are the one list of [`order`](super::order), as numbers, so
//! a move costs O(arrows) for each arrow of the state.

use automata_core::{Meter, Result};
use fastrand::Rng;

use super::graph::Graph;
use super::ranks::{STRANDED_COST, arrow_cost};

/// A crossing is as bad as an arrow that is this many columns longer.
pub(super) const CROSSING_COST: usize = 10;
/// The moves for each pair of a state and an arrow, and the most pairs of arrows to compare in all.
const MOVES: usize = 24;
const MAX_WORK: usize = 16_000_000;
/// The harm that the first moves may do.
const FIRST_THRESHOLD: usize = 16;
/// Heights begin this far apart, and states jump to anywhere among them.
const SPACING: i64 = 1 << 20;

/// Columns for the states, and an order for the states and then the lanes of the graph's links.
pub(super) struct Untangled {
    pub ranks: Vec<usize>,
    pub list: Vec<usize>,
    /// That of the columns and the crossings.
    pub cost: usize,
}

struct Tangle<'a> {
    graph: &'a Graph,
    /// The source and target of each link, and the links at each state.
    links: Vec<[usize; 2]>,
    links_at: Vec<Vec<usize>>,
    ranks: Vec<usize>,
    /// For the states, and then the links.
    heights: Vec<i64>,
    /// By link, from the two fields above.
    lanes: Vec<Lane>,
    work: usize,
}

/// A link from left to right: the column and height of each end, and its height between them.
#[derive(Clone, Copy, Default)]
struct Lane {
    ends: [(usize, i64); 2],
    height: i64,
}

impl Lane {
    /// Two lanes can cross only next to the first and the last column that they share.
    fn crossings(&self, other: &Self) -> usize {
        let left = self.ends[0].0.max(other.ends[0].0);
        let right = self.ends[1].0.min(other.ends[1].0);
        if left >= right {
            return 0;
        }
        let crosses = |side: usize, column: usize| {
            let (a, b) = (self.height_at(side, column), other.height_at(side, column));
            usize::from(a != b && (a < b) != (self.height < other.height))
        };
        crosses(0, left) + crosses(1, right)
    }

    fn height_at(&self, side: usize, column: usize) -> i64 {
        if self.ends[side].0 == column { self.ends[side].1 } else { self.height }
    }
}

/// Improves on `ranks` and on `places`, which has the place of each state and lane from the top.
pub(super) fn untangle(
    graph: &Graph,
    ranks: &[usize],
    places: &[usize],
    random: &mut Rng,
    meter: &mut Meter,
) -> Result<Untangled> {
    let mut tangle = Tangle::new(graph, ranks, places);
    let mut cost = tangle.cost();
    let mut best = (cost, tangle.ranks.clone(), tangle.heights.clone());
    let moves = MOVES * ranks.len() * tangle.links.len();
    for done in 0..moves {
        let progress = (1000 * done / moves).max(tangle.work / (MAX_WORK / 1000));
        let Some(left) = 1000usize.checked_sub(progress) else { break };
        meter.tick(16 * tangle.links.len())?;
        let threshold = random.u32(..=(FIRST_THRESHOLD * left / 1000) as u32) as usize;
        let (before, after) = tangle.try_move(threshold, random);
        cost = cost + after - before;
        if cost < best.0 {
            best = (cost, tangle.ranks.clone(), tangle.heights.clone());
        }
    }
    let (cost, ranks, heights) = best;
    let mut list = Vec::from_iter(0..heights.len());
    list.sort_by_key(|&item| heights[item]);
    Ok(Untangled { ranks: without_gaps(&ranks), list, cost })
}

fn nudge(random: &mut Rng) -> i64 {
    random.i64(-2 * SPACING..2 * SPACING)
}

fn without_gaps(ranks: &[usize]) -> Vec<usize> {
    let mut used = ranks.to_vec();
    used.sort_unstable();
    used.dedup();
    ranks.iter().map(|rank| used.partition_point(|used| used < rank)).collect()
}

impl<'a> Tangle<'a> {
    fn new(graph: &'a Graph, ranks: &[usize], places: &[usize]) -> Self {
        let links = Vec::from_iter(graph.links().map(|(_, arrow)| [arrow.from, arrow.to]));
        let mut links_at = vec![Vec::new(); ranks.len()];
        for (link, &[from, to]) in links.iter().enumerate() {
            links_at[from].push(link);
            links_at[to].push(link);
        }
        let heights = places.iter().map(|&place| (place as i64 + 1) * SPACING).collect();
        let (ranks, lanes) = (ranks.to_vec(), vec![Lane::default(); links.len()]);
        let mut tangle = Self { graph, links, links_at, ranks, heights, lanes, work: 0 };
        for link in 0..tangle.links.len() {
            tangle.set_lane(link, tangle.heights[tangle.ranks.len() + link]);
        }
        tangle
    }

    fn set_lane(&mut self, link: usize, height: i64) {
        let [from, to] = self.links[link].map(|state| (self.ranks[state], self.heights[state]));
        self.lanes[link] = Lane { ends: [from.min(to), from.max(to)], height };
        self.heights[self.ranks.len() + link] = height;
    }

    /// Moves a random state, and takes it back if that costs more than `threshold`. Returns the cost
    /// around the state before and after.
    fn try_move(&mut self, threshold: usize, random: &mut Rng) -> (usize, usize) {
        let state = random.u32(..self.ranks.len() as u32) as usize;
        let Some(rank) = self.random_rank(state, random) else { return (0, 0) };
        let links = self.links_at[state].clone();
        let old_lanes = Vec::from_iter(links.iter().map(|&link| self.lanes[link].height));
        let (old, before) = ((self.ranks[state], self.heights[state]), self.cost_around(state));

        // Half of the jumps stay near a neighbour, where the best place most often is.
        let near = self.links[links[random.u32(..links.len() as u32) as usize]];
        let height = match random.bool() {
            true => self.heights[near[usize::from(random.bool())]] + nudge(random),
            false => self.random_height(random),
        };
        (self.ranks[state], self.heights[state]) = (rank, height);
        for (&link, &height) in links.iter().zip(&old_lanes) {
            self.set_lane(link, height);
        }
        for &link in &links {
            self.reroute(link, random);
        }
        let after = self.cost_around(state);
        if after <= before + threshold {
            return (before, after);
        }
        (self.ranks[state], self.heights[state]) = old;
        for (&link, &height) in links.iter().zip(&old_lanes) {
            self.set_lane(link, height);
        }
        (0, 0)
    }

    /// A column for `state` near those of its neighbours, unless one of them is in it. Start states
    /// keep theirs, which stays the first.
    fn random_rank(&self, state: usize, random: &mut Rng) -> Option<usize> {
        let ends = self.links_at[state].iter().flat_map(|&link| self.links[link]);
        let mut ranks = ends.filter(|&end| end != state).map(|end| self.ranks[end]);
        let (least, most) = (ranks.clone().min()?, ranks.clone().max()?);
        if self.graph.states[state].is_start || random.u32(..3) == 0 {
            return Some(self.ranks[state]);
        }
        let rank = random.u32(least.saturating_sub(1).max(1) as u32..=most as u32 + 1) as usize;
        ranks.all(|taken| taken != rank).then_some(rank)
    }

    fn random_height(&self, random: &mut Rng) -> i64 {
        random.i64(0..(self.heights.len() as i64 + 1) * SPACING)
    }

    /// Gives `link` the best of a few heights: its own, near each end, and any.
    fn reroute(&mut self, link: usize, random: &mut Rng) {
        let lane = self.lanes[link];
        let [left, right] = lane.ends.map(|(_, height)| height + nudge(random) / 4);
        let mut best = (usize::MAX, lane.height);
        for height in [lane.height, left, right, self.random_height(random)] {
            self.lanes[link].height = height;
            let crossings = self.crossings_of(link);
            if crossings < best.0 {
                best = (crossings, height);
            }
            if crossings == 0 {
                break;
            }
        }
        self.set_lane(link, best.1);
    }

    fn crossings_of(&mut self, link: usize) -> usize {
        self.work += self.lanes.len();
        let lane = self.lanes[link];
        self.lanes.iter().map(|other| lane.crossings(other)).sum()
    }

    fn length_cost(&self, link: usize) -> usize {
        let [from, to] = self.links[link];
        arrow_cost(self.ranks[from], self.ranks[to])
    }

    fn stranded_cost(&self, state: usize) -> usize {
        let enters_from_left = |&link: &usize| {
            let [from, to] = self.links[link];
            to == state && self.ranks[from] < self.ranks[to]
        };
        let is_reached =
            self.graph.states[state].is_start || self.links_at[state].iter().any(enters_from_left);
        if is_reached { 0 } else { STRANDED_COST }
    }

    /// All of the cost that a move of `state` can change.
    fn cost_around(&mut self, state: usize) -> usize {
        let mut cost = self.stranded_cost(state);
        for index in 0..self.links_at[state].len() {
            let link = self.links_at[state][index];
            let earlier = &self.links_at[state][..index];
            let counted: usize =
                earlier.iter().map(|&other| self.lanes[link].crossings(&self.lanes[other])).sum();
            cost += CROSSING_COST * (self.crossings_of(link) - counted) + self.length_cost(link);
            let [_, to] = self.links[link];
            if to != state {
                cost += self.stranded_cost(to);
            }
        }
        cost
    }

    fn cost(&mut self) -> usize {
        let links = 0..self.links.len();
        let crossings = links.clone().map(|link| self.crossings_of(link)).sum::<usize>() / 2;
        let stranded: usize = (0..self.ranks.len()).map(|state| self.stranded_cost(state)).sum();
        CROSSING_COST * crossings
            + links.map(|link| self.length_cost(link)).sum::<usize>()
            + stranded
    }
}
