//! Slides the ends of arrows along the border of their state until their heads are apart.

use super::geometry::{Curve, Ellipse, Point};
use super::graph::Graph;

/// The distance between two ends, where the border has room for it.
const SPACING: f64 = 9.5;
const SWEEPS: usize = 30;

/// Spreads the ends of `curves`, which has one for each of the graph's links.
pub(super) fn spread(graph: &Graph, states: &[Ellipse], curves: &mut [Curve]) {
    // The start of curve i is end 2i, and its tip is end 2i + 1.
    let mut ends: Vec<_> = curves.iter().flat_map(|curve| [curve.start(), curve.end()]).collect();
    let mut sides = vec![[Vec::new(), Vec::new()]; states.len()];
    let owners = graph.links().flat_map(|(_, arrow)| [arrow.from, arrow.to]);
    for (end, state) in owners.enumerate() {
        sides[state][usize::from(ends[end].x > states[state].centre.x)].push(end);
    }
    for (&state, sides) in states.iter().zip(&mut sides) {
        for side in sides {
            side.sort_by(|&a, &b| ends[a].y.total_cmp(&ends[b].y));
            let spacing = SPACING.min(2.2 * state.radii.y / side.len() as f64);
            for pair in (0..SWEEPS).flat_map(|_| side.windows(2)) {
                [ends[pair[0]], ends[pair[1]]] = parted(ends[pair[0]], ends[pair[1]], state, spacing);
            }
        }
    }
    for (curve, ends) in curves.iter_mut().zip(ends.chunks(2)) {
        *curve = curve.between(ends[0], ends[1]);
    }
}

/// Two points on the border of `state`, moved apart along it if they are nearer than `spacing`.
fn parted(upper: Point, lower: Point, state: Ellipse, spacing: f64) -> [Point; 2] {
    let missing = spacing - (lower - upper).length();
    if missing <= 0.0 {
        return [upper, lower];
    }
    let along = (upper - state.centre).unit().turned();
    let down = along * (along.y.signum() * missing / 2.0);
    [upper - down, lower + down].map(|end| state.border(end - state.centre))
}
