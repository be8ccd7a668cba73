//! The layout for a program that draws the diagram itself, as JFLAP does.

use std::collections::HashMap;

use automata_core::{Limits, Nfa, Result, StateId};

use super::{Graph, Point, lay_out, point};
use crate::diagram::Diagram;

const MARGIN: f64 = 40.0;
const GRID: f64 = 120.0;

/// Whole pixels, counted from the top left.
type Pixel = (f64, f64);

pub(crate) struct Sketch {
    /// The centre of each state.
    pub places: Vec<Pixel>,
    /// For each arrow that is not straight, the control point of a quadratic curve that is like it.
    bends: HashMap<(usize, usize), Pixel>,
}

impl Sketch {
    /// Follows the diagram of `nfa`, or a grid if it is too large for one.
    pub fn new(nfa: &Nfa, limits: &Limits) -> Result<Self> {
        let diagram = Diagram::new(nfa, true);
        if !Graph::can_show(&diagram) {
            let columns = nfa.state_count().isqrt().max(1);
            let line = |index: usize| 2.0 * MARGIN + GRID * index as f64;
            let places = (0..nfa.state_count()).map(|i| (line(i % columns), line(i / columns)));
            return Ok(Self { places: places.collect(), bends: HashMap::new() });
        }
        let graph = Graph::new(&diagram, |state| state.to_string(), str::to_owned);
        let drawing = lay_out(&graph, limits)?;
        let origin = drawing.frame().corners()[0] - point(MARGIN, MARGIN);
        let pixel = |p: Point| ((p.x - origin.x).round(), (p.y - origin.y).round());
        let bent = graph.links().filter(|&(index, _)| !drawing.arrows[index].is_straight());
        let bends = bent.map(|(index, arrow)| {
            // The middle of a quadratic curve is half way from its chord to its control point.
            let (curve, samples) = (&drawing.arrows[index], drawing.arrows[index].samples(2.0));
            let control = samples[samples.len() / 2] * 2.0 - (curve.start() + curve.end()) * 0.5;
            ((arrow.from, arrow.to), pixel(control))
        });
        let places = drawing.states.iter().map(|state| pixel(state.centre)).collect();
        Ok(Self { places, bends: bends.collect() })
    }

    /// The control point of the arrow between two states, unless it is straight or a loop.
    pub fn bend(&self, from: StateId, to: StateId) -> Option<Pixel> {
        self.bends.get(&(from.index(), to.index())).copied()
    }
}
