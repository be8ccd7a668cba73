//! Where the states, arrows and labels of a diagram go.
//!
//! This is a layered layout (Sugiyama, Tagawa and Toda, 1981) in which labels take up room as
//! nodes do (Gansner, Koutsofios, North and Vo, 1993). States get columns ([`ranks`]), then an
//! order ([`order`]), and where arrows cross both are improved together ([`untangle`]). Then they
//! get coordinates ([`lattice`]); curves and labels come last ([`drawing`]).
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
mod untangle;

use automata_core::{Limits, Meter, Phase, Result};
use fastrand::Rng;

pub(crate) use drawing::{Drawing, HEAD_LENGTH, head};
pub(crate) use geometry::{Curve, Ellipse, Point, point};
pub(crate) use graph::{Graph, MAX_ARROWS, MAX_STATES, RING, State};
use lattice::Lattice;
use order::Order;
pub(crate) use sketch::Sketch;
pub(crate) use text::{BREAK, FONT_SIZE, LINE_HEIGHT, Text};
use untangle::CROSSING_COST;

/// So many of the best rankings are untangled, in a graph with at most so many arrows.
const UNTANGLED_RANKINGS: usize = 3;
const MAX_UNTANGLED_ARROWS: usize = 100;
/// How often a crowded drawing is spread out before the least crowded is taken.
const MAX_ATTEMPTS: usize = 24;
/// How many of those may be for labels that are merely near another arrow.
const MAX_ATTEMPTS_FOR_DOUBTS: usize = 6;

/// Gives everything in `graph` its place.
pub(crate) fn lay_out(graph: &Graph, limits: &Limits) -> Result<Drawing> {
    let mut meter = limits.meter(Phase::Writing);
    let mut lattice = Lattice::new(graph, &arrange(graph, &mut meter)?, &mut meter)?;
    let (mut best, mut crowding) = Drawing::new(graph, &lattice, &mut meter)?;
    let mut least = (crowding.overlaps.len(), crowding.doubts.len());
    for attempt in 0..MAX_ATTEMPTS {
        let mut spots = crowding.overlaps;
        spots.extend(crowding.doubts.into_iter().filter(|_| attempt < MAX_ATTEMPTS_FOR_DOUBTS));
        if spots.is_empty() {
            break;
        }
        lattice.loosen(&spots, &mut meter)?;
        let drawing;
        (drawing, crowding) = Drawing::new(graph, &lattice, &mut meter)?;
        let faults = (crowding.overlaps.len(), crowding.doubts.len());
        if faults < least {
            (best, least) = (drawing, faults);
        }
    }
    for sentence in &graph.caption {
        best.add_caption(sentence);
    }
    Ok(best)
}

/// The columns and the order with the shortest arrows and fewest crossings that are found.
fn arrange(graph: &Graph, meter: &mut Meter) -> Result<Order> {
    let mut random = Rng::with_seed(0);
    let mut found = Vec::new();
    for ranking in ranks::candidates(graph, &mut random) {
        if found.iter().all(|(cost, _, _)| ranking.cost < *cost) {
            let order = Order::new(graph, &ranking.ranks, &mut random, meter)?;
            found.push((ranking.cost + CROSSING_COST * order.crossings, ranking.ranks, order));
        }
    }
    found.sort_by_key(|&(cost, _, _)| cost);
    let mut untangled = Vec::new();
    if found[0].2.crossings > 0 && graph.arrows.len() <= MAX_UNTANGLED_ARROWS {
        for (_, ranks, order) in found.iter().take(UNTANGLED_RANKINGS) {
            untangled.push(untangle::untangle(graph, ranks, &order.places, &mut random, meter)?);
        }
    }
    let (cost, _, order) = found.swap_remove(0);
    match untangled.into_iter().filter(|better| better.cost < cost).min_by_key(|best| best.cost) {
        Some(best) => Order::from_list(graph, &best.ranks, best.list, meter),
        None => Ok(order),
    }
}
