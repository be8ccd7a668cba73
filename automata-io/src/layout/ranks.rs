//! The column of each state.
//!
//! Listing the states in some order points every arrow forwards or backwards, which breaks the
//! cycles; each state then goes just right of its earlier neighbours. No arrow joins two states of
//! one column. An automaton with ε-edges is built from nested parts, which depth-first order keeps
//! in sequence. Others are also tried breadth-first, and after a local search for shorter arrows.

use fastrand::Rng;

use super::graph::Graph;

/// An arrow that points left is as bad as so many columns of length.
const BACKWARD_COST: usize = 2;
/// The same for a state that no arrow enters from the left, which breaks the flow from the start.
pub(super) const STRANDED_COST: usize = 24;
/// The local search looks at about this many arrows for each order.
const SEARCH_WORK: usize = 60_000;

/// The column of each state, and how long and backward that makes the arrows.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Ranking {
    pub cost: usize,
    pub ranks: Vec<usize>,
}

/// The cost of an arrow between two columns.
pub(super) fn arrow_cost(from: usize, to: usize) -> usize {
    from.abs_diff(to) + if to < from { BACKWARD_COST } else { 0 }
}

/// A few different rankings, the cheapest first.
pub(super) fn candidates(graph: &Graph, random: &mut Rng) -> Vec<Ranking> {
    let ranker = Ranker::new(graph);
    let mut orders = [ranker.depth_first(), ranker.breadth_first()];
    orders.iter_mut().for_each(|order| order.sort_by_key(|&state| !graph.states[state].is_start));
    if graph.has_epsilon {
        return vec![ranker.rank(&orders[0])];
    }
    let mut rankings = Vec::new();
    for order in orders {
        rankings.push(ranker.rank(&order));
        rankings.extend([ranker.improve(order.clone(), random), ranker.improve(order, random)]);
    }
    rankings.sort();
    rankings.dedup();
    rankings
}

struct Ranker<'a> {
    graph: &'a Graph,
    successors: Vec<Vec<usize>>,
    neighbours: Vec<Vec<usize>>,
    /// All states, the start states first.
    roots: Vec<usize>,
}

impl<'a> Ranker<'a> {
    fn new(graph: &'a Graph) -> Self {
        let mut successors = vec![Vec::new(); graph.states.len()];
        let mut neighbours = successors.clone();
        for (_, arrow) in graph.links() {
            successors[arrow.from].push(arrow.to);
            neighbours[arrow.from].push(arrow.to);
            neighbours[arrow.to].push(arrow.from);
        }
        let mut roots: Vec<_> = (0..graph.states.len()).collect();
        roots.sort_by_key(|&state| !graph.states[state].is_start);
        Self { graph, successors, neighbours, roots }
    }

    /// Reverse postorder, in which only the arrows that close a cycle point backwards.
    fn depth_first(&self) -> Vec<usize> {
        let (mut seen, mut order) = (vec![false; self.roots.len()], Vec::new());
        for &root in &self.roots {
            if std::mem::replace(&mut seen[root], true) {
                continue;
            }
            let mut path = vec![root];
            while let Some(&state) = path.last() {
                if let Some(&next) = self.successors[state].iter().find(|&&next| !seen[next]) {
                    seen[next] = true;
                    path.push(next);
                } else {
                    order.extend(path.pop());
                }
            }
        }
        order.reverse();
        order
    }

    fn breadth_first(&self) -> Vec<usize> {
        let (mut seen, mut order) = (vec![false; self.roots.len()], Vec::new());
        let mut is_new = |state: &usize| !std::mem::replace(&mut seen[*state], true);
        for root in &self.roots {
            let mut next = order.len();
            order.extend(Some(*root).filter(&mut is_new));
            while let Some(&state) = order.get(next) {
                order.extend(self.successors[state].iter().copied().filter(&mut is_new));
                next += 1;
            }
        }
        order
    }

    /// Moves states about in `order`, keeping each move that does no harm. Start states stay first.
    fn improve(&self, mut order: Vec<usize>, random: &mut Rng) -> Ranking {
        let mut best = self.rank(&order);
        let fixed = self.graph.states.iter().filter(|state| state.is_start).count();
        let movable = order.len() - fixed;
        let size = order.len() + self.graph.arrows.len();
        for _ in 0..(SEARCH_WORK / (size + 1)).min(2 * movable * movable) {
            let [from, to] = [(); 2].map(|()| fixed + random.u32(..movable as u32) as usize);
            let mut changed = order.clone();
            let state = changed.remove(from);
            changed.insert(to, state);
            let ranking = self.rank(&changed);
            if ranking.cost <= best.cost {
                (order, best) = (changed, ranking);
            }
        }
        best
    }

    fn rank(&self, order: &[usize]) -> Ranking {
        // Until a state is placed it has rank 0, and the placed ones count from 1.
        let mut ranks = vec![0usize; order.len()];
        for &state in order {
            ranks[state] = 1 + self.neighbours[state].iter().map(|&n| ranks[n]).max().unwrap_or(0);
        }
        // A state with more arrows on its right than on its left moves right as far as it can.
        for &state in order.iter().rev().filter(|&&state| !self.graph.states[state].is_start) {
            let later =
                self.neighbours[state].iter().map(|&n| ranks[n]).filter(|&r| r > ranks[state]);
            if 2 * later.clone().count() > self.neighbours[state].len() {
                ranks[state] = later.min().map_or(ranks[state], |rank| rank - 1);
            }
        }
        let first = ranks.iter().copied().min().unwrap_or(0);
        ranks.iter_mut().for_each(|rank| *rank -= first);
        let mut stranded: Vec<_> = self.graph.states.iter().map(|state| !state.is_start).collect();
        let costs = self.graph.links().map(|(_, arrow)| {
            let (from, to) = (ranks[arrow.from], ranks[arrow.to]);
            stranded[arrow.to] &= to < from;
            arrow_cost(from, to)
        });
        let cost = costs.sum::<usize>() + STRANDED_COST * stranded.iter().filter(|&&is| is).count();
        Ranking { cost, ranks }
    }
}
