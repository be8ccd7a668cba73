//! Where the states, arrows and labels of a diagram go.
//!
//! This is a layered layout (Sugiyama, Tagawa and Toda, 1981) in which labels take up room as
//! nodes do (Gansner, Koutsofios, North and Vo, 1993). States get columns ([`ranks`]), then an
//! order ([`order`]), then coordinates ([`lattice`]); curves and labels come last ([`drawing`]).
//! The result is checked for overlaps, and spread out where it has any. Searches are seeded and
//! bounded by counts, so one automaton always gives one picture.

mod drawing;
mod geometry;
mod graph;
mod lattice;
mod obstacles;
mod order;
mod ports;
mod ranks;
mod sketch;
mod springs;
#[cfg(test)]
mod tests;
mod text;

use automata_core::{Limits, Phase, Result};
use fastrand::Rng;

pub(crate) use drawing::{Drawing, HEAD_LENGTH, head};
pub(crate) use geometry::{Curve, Ellipse, Point, point};
pub(crate) use graph::{Graph, MAX_ARROWS, MAX_STATES, RING, State};
use lattice::Lattice;
use order::Order;
pub(crate) use sketch::Sketch;
pub(crate) use text::{BREAK, FONT_SIZE, LINE_HEIGHT, Text};

/// A crossing is as bad as an arrow that is this many columns longer.
const CROSSING_COST: usize = 3;
/// How often a crowded drawing is spread out before the least crowded is taken.
const MAX_ATTEMPTS: usize = 24;

/// Gives everything in `graph` its place.
pub(crate) fn lay_out(graph: &Graph, limits: &Limits) -> Result<Drawing> {
    let mut meter = limits.meter(Phase::Writing);
    let mut random = Rng::with_seed(0);
    let mut orders = Vec::new();
    for ranking in ranks::candidates(graph, &mut random) {
        if orders.iter().all(|(cost, _)| ranking.cost < *cost) {
            let order = Order::new(graph, &ranking.ranks, &mut random, &mut meter)?;
            orders.push((ranking.cost + CROSSING_COST * order.crossings, order));
        }
    }
    orders.sort_by_key(|&(cost, _)| cost);
    let mut lattice = Lattice::new(graph, &orders[0].1, &mut meter)?;
    let (mut best, mut crowded) = Drawing::new(graph, &lattice, &mut meter)?;
    let mut fewest = crowded.len();
    for _ in 0..MAX_ATTEMPTS {
        if fewest == 0 {
            break;
        }
        lattice.loosen(&crowded, &mut meter)?;
        let drawing;
        (drawing, crowded) = Drawing::new(graph, &lattice, &mut meter)?;
        if crowded.len() < fewest {
            (best, fewest) = (drawing, crowded.len());
        }
    }
    for sentence in &graph.caption {
        best.add_caption(sentence);
    }
    Ok(best)
}
