//! The order from top to bottom, with few crossings, by global sifting (Bachmaier, Brandenburg,
//! Brunner and Hübner, 2011).
//!
//! States lie in the even layers. Each arrow has a lane through all the layers between its ends.
//! One list of all states and lanes orders every layer, so lanes cross only where one of them ends.
//! Sifting tries one item at every place in the list and leaves it at the best. A round takes
//! O(items²) swaps, and rounds are repeated from several beginnings.

use std::cmp::Ordering;

use automata_core::{Meter, Result};
use fastrand::Rng;

use super::graph::Graph;

/// About this many swaps are tried for one ranking.
const SEARCH_WORK: usize = 400_000;
const MAX_BEGINNINGS: usize = 24;
/// Sifting ends after this many rounds in a row that gain nothing.
const PATIENCE: usize = 2;

/// A state or a lane.
#[derive(Clone, Debug)]
pub(super) struct Item {
    /// Its first and last layer.
    pub span: [usize; 2],
    /// The items that it is joined to on its left and on its right.
    pub joined: [Vec<usize>; 2],
}

pub(super) struct Order {
    /// The states, and then a lane for each of the graph's links.
    pub items: Vec<Item>,
    /// The place of each item, counting from the top.
    pub places: Vec<usize>,
    pub crossings: usize,
}

impl Order {
    /// The best order that is found from several beginnings.
    pub fn new(
        graph: &Graph,
        ranks: &[usize],
        random: &mut Rng,
        meter: &mut Meter,
    ) -> Result<Self> {
        let mut order = Self::unordered(graph, ranks);
        let mut best = (usize::MAX, Vec::new());
        let mut work = 0;
        for beginning in 0..MAX_BEGINNINGS {
            let mut list = order.walk((beginning > 0).then_some(random));
            work += order.settle(&mut list, meter)?;
            if order.crossings < best.0 {
                best = (order.crossings, order.places.clone());
            }
            if best.0 == 0 || work > SEARCH_WORK {
                break;
            }
        }
        (order.crossings, order.places) = best;
        Ok(order)
    }

    /// The order that sifting makes of `list`, which has every item.
    pub fn from_list(
        graph: &Graph,
        ranks: &[usize],
        mut list: Vec<usize>,
        meter: &mut Meter,
    ) -> Result<Self> {
        let mut order = Self::unordered(graph, ranks);
        order.settle(&mut list, meter)?;
        Ok(order)
    }

    fn unordered(graph: &Graph, ranks: &[usize]) -> Self {
        let state = |rank: &usize| Item { span: [2 * rank; 2], joined: Default::default() };
        let mut items: Vec<_> = ranks.iter().map(state).collect();
        for (lane, (_, arrow)) in (ranks.len()..).zip(graph.links()) {
            let mut ends = [arrow.from, arrow.to];
            ends.sort_by_key(|&end| ranks[end]);
            let [left, right] = ends;
            items[left].joined[1].push(lane);
            items[right].joined[0].push(lane);
            let span = [2 * ranks[left] + 1, 2 * ranks[right] - 1];
            items.push(Item { span, joined: [vec![left], vec![right]] });
        }
        Self { items, places: Vec::new(), crossings: usize::MAX }
    }

    /// The items in depth-first order: by the alphabet, or else at random.
    fn walk(&self, mut random: Option<&mut Rng>) -> Vec<usize> {
        let mut pending: Vec<_> = (0..self.items.len()).rev().collect();
        pending.sort_by_key(|&item| std::cmp::Reverse(self.items[item].span[0]));
        let (mut seen, mut list) = (vec![false; self.items.len()], Vec::new());
        while let Some(item) = pending.pop() {
            if !std::mem::replace(&mut seen[item], true) {
                list.push(item);
                let mut next = self.items[item].joined[1].clone();
                if let Some(random) = &mut random {
                    next.sort_by_cached_key(|_| random.u32(..));
                }
                pending.extend(next.into_iter().rev());
            }
        }
        list
    }

    /// Sifts until that gains no more, and returns the number of swaps tried.
    fn settle(&mut self, list: &mut [usize], meter: &mut Meter) -> Result<usize> {
        self.places.resize(list.len(), 0);
        list.iter().enumerate().for_each(|(place, &item)| self.places[item] = place);
        self.crossings = self.count_crossings();
        let (mut work, mut idle) = (0, 0);
        while self.crossings > 0 && idle < PATIENCE && work < 8 * SEARCH_WORK {
            let before = self.crossings;
            for item in 0..list.len() {
                meter.tick(8 * list.len())?;
                self.sift(list, item, idle % 2 == 1);
            }
            work += list.len() * list.len();
            idle = if self.crossings < before { 0 } else { idle + 1 };
        }
        Ok(work)
    }

    /// Moves `item` to its best place. Ties go to the highest or the `lowest`, which lets a later
    /// item escape from a local optimum.
    fn sift(&mut self, list: &mut [usize], item: usize, lowest: bool) {
        let home = self.places[item];
        (0..home).rev().for_each(|place| self.swap(list, place));
        let (mut change, mut at_home, mut best) = (0, 0, (0, 0));
        for place in 1..list.len() {
            let (now, swapped) = self.crossings_of(item, list[place]);
            change += swapped as isize - now as isize;
            self.swap(list, place - 1);
            if change < best.0 || (lowest && change == best.0) {
                best = (change, place);
            }
            if place == home {
                at_home = change;
            }
        }
        (best.1..list.len() - 1).rev().for_each(|place| self.swap(list, place));
        self.crossings -= at_home.abs_diff(best.0);
    }

    fn swap(&mut self, list: &mut [usize], place: usize) {
        list.swap(place, place + 1);
        self.places[list[place]] = place;
        self.places[list[place + 1]] = place + 1;
    }

    /// How often the lines of two items cross with `upper` above `lower`, and the other way round.
    fn crossings_of(&self, upper: usize, lower: usize) -> (usize, usize) {
        let (a, b) = (self.items[upper].span, self.items[lower].span);
        let shared = [a[0].max(b[0]), a[1].min(b[1])];
        let (mut now, mut swapped) = (0, 0);
        if shared[0] > shared[1] {
            return (now, swapped);
        }
        for (side, layer) in shared.into_iter().enumerate() {
            for &p in self.beyond(&upper, side, layer) {
                for &q in self.beyond(&lower, side, layer) {
                    match self.places[p].cmp(&self.places[q]) {
                        Ordering::Greater => now += 1,
                        Ordering::Less => swapped += 1,
                        Ordering::Equal => {}
                    }
                }
            }
        }
        (now, swapped)
    }

    /// The items that `item` leads to in the next layer on one side of `layer`.
    fn beyond<'a>(&'a self, item: &'a usize, side: usize, layer: usize) -> &'a [usize] {
        let Item { span, joined } = &self.items[*item];
        if span[side] == layer { &joined[side] } else { std::slice::from_ref(item) }
    }

    /// Each crossing is seen from the layers on both sides of it.
    fn count_crossings(&self) -> usize {
        let items = 0..self.items.len();
        let pairs = items.clone().flat_map(|a| items.clone().map(move |b| (a, b)));
        let ordered = pairs.filter(|&(a, b)| self.places[a] < self.places[b]);
        ordered.map(|(a, b)| self.crossings_of(a, b).0).sum::<usize>() / 2
    }
}
