//! What a diagram shows, before anything has a place.

use std::collections::BTreeSet;

use automata_core::{Nfa, StateId};

use super::geometry::{Point, point};
use super::text::{self, LINE_HEIGHT, Text};
use crate::caption;

/// A diagram with more states, or more arrows, cannot be read.
pub(crate) const MAX_STATES: usize = 150;
pub(crate) const MAX_ARROWS: usize = 300;
/// The distance between the two rings of a final state.
pub(crate) const RING: f64 = 3.5;
const RADIUS: f64 = 20.0;
const LABEL_WIDTH: f64 = 150.0;

#[derive(Clone, Debug)]
pub(crate) struct Graph {
    pub states: Vec<State>,
    /// By source state, and then by first symbol.
    pub arrows: Vec<Arrow>,
    pub has_epsilon: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct State {
    pub name: Text,
    pub radii: Point,
    pub is_start: bool,
    pub is_final: bool,
}

/// All the edges from one state to another, or to itself.
#[derive(Clone, Debug)]
pub(crate) struct Arrow {
    pub from: usize,
    pub to: usize,
    pub label: Text,
}

impl Arrow {
    pub fn is_loop(&self) -> bool {
        self.from == self.to
    }
}

impl Graph {
    /// The graph of `nfa`, which [is small enough](Self::can_show). `spell` rewrites each name and
    /// label with the characters that the picture can show.
    pub fn new(
        nfa: &Nfa,
        name: impl Fn(StateId) -> String,
        spell: impl Fn(&str) -> String,
    ) -> Self {
        let mut graph =
            Self { states: Vec::new(), arrows: Vec::new(), has_epsilon: nfa.has_epsilon() };
        for state in nfa.states() {
            let (is_start, is_final) = (nfa.is_start(state), nfa.is_final(state));
            let (name, radii) = fit(&spell(&name(state)), is_final);
            graph.states.push(State { name, radii, is_start, is_final });
            graph.arrows.extend(caption::arrows(nfa, state).into_iter().map(|(to, label)| Arrow {
                from: state.index(),
                to: to.index(),
                label: Text::wrapped(&spell(&label), LABEL_WIDTH),
            }));
        }
        // Circles of nearly one size look like a mistake, so they all get the largest.
        let is_circle = |state: &&mut State| state.radii.x == state.radii.y;
        let circles: Vec<_> = graph.states.iter_mut().filter(is_circle).collect();
        let radius = circles.iter().map(|state| state.radii.x).fold(RADIUS, f64::max);
        circles.into_iter().for_each(|state| state.radii = point(radius, radius));
        graph
    }

    /// Whether the diagram of `nfa` is small enough to read.
    pub fn can_show(nfa: &Nfa) -> bool {
        let arrows = |state| {
            let targets = nfa.edges(state).map(|(_, to)| to).chain(nfa.epsilon_targets(state));
            targets.collect::<BTreeSet<_>>().len()
        };
        nfa.state_count() <= MAX_STATES && nfa.states().map(arrows).sum::<usize>() <= MAX_ARROWS
    }

    /// The arrows between two different states, with their numbers.
    pub fn links(&self) -> impl Iterator<Item = (usize, &Arrow)> {
        self.arrows.iter().enumerate().filter(|(_, arrow)| !arrow.is_loop())
    }
}

/// `name` in lines, and the radii of a circle, or for a long name an ellipse, that holds them.
fn fit(name: &str, is_final: bool) -> (Text, Point) {
    const LARGEST_CIRCLE: f64 = 31.0;
    let width = (3.5 * LINE_HEIGHT * text::measure(name)).sqrt().clamp(90.0, text::MAX_WIDTH);
    let name = Text::wrapped(name, width);
    let padding = if is_final { 2.0 + RING } else { 2.0 };
    let radius = name.half.length() + padding;
    if radius <= LARGEST_CIRCLE {
        return (name, point(radius, radius));
    }
    // The corner of the text lies on the ellipse, before padding.
    let high = (name.half.y * std::f64::consts::SQRT_2 + padding).max(RADIUS + 4.0) - padding;
    let share = name.half.y / high;
    let wide = name.half.x / (1.0 - share * share).sqrt();
    (name, point(wide + padding, high + padding))
}
