//! Slides the ends of arrows along the border of their state until their heads are apart.

use super::geometry::{Curve, Ellipse, Point};
use super::graph::Graph;

/// The distance between two ends, where the border has room for it.
const SPACING: f64 = 9.5;
const SWEEPS: usize = 30;

/// Spreads the ends of `curves`, which has one for each of the graph's arrows. Loops stay put.
pub(super) fn spread<'a>(
    graph: &Graph,
    states: &[Ellipse],
    curves: impl Iterator<Item = &'a mut Curve>,
) {
    let curves = Vec::from_iter(curves);
    // The start of curve i is end 2i, and its tip is end 2i + 1.
    let mut ends: Vec<_> = curves.iter().flat_map(|curve| [curve.start(), curve.end()]).collect();
    let mut sides = vec![[Vec::new(), Vec::new()]; states.len()];
    for (end, state) in graph.arrows.iter().flat_map(|arrow| [arrow.from, arrow.to]).enumerate() {
        sides[state][usize::from(ends[end].x > states[state].centre.x)].push(end);
    }
    for (&state, sides) in states.iter().zip(&mut sides) {
        for side in sides {
            side.sort_by(|&a, &b| ends[a].y.total_cmp(&ends[b].y));
            let spacing = SPACING.min(2.4 * state.radii.y / side.len() as f64);
            for pair in (0..SWEEPS).flat_map(|_| side.windows(2)) {
                let is_loop = |end: usize| graph.arrows[end / 2].is_loop();
                let spacing = if pair.iter().copied().any(is_loop) { SPACING } else { spacing };
                let moved = parted(ends[pair[0]], ends[pair[1]], state, spacing);
                for (&end, moved) in pair.iter().zip(moved).filter(|&(&end, _)| !is_loop(end)) {
                    ends[end] = moved;
                }
            }
        }
    }
    for (curve, ends) in curves.into_iter().zip(ends.chunks(2)) {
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
