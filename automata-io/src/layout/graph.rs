//! What a diagram shows, before anything has a place.

use automata_core::StateId;

use super::geometry::{Point, point};
use super::text::{self, LINE_HEIGHT, Text};
use crate::diagram::{Diagram, Legend};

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
    /// The sentences that go below it.
    pub caption: Vec<String>,
}

#[derive(Clone, Debug)]
pub(crate) struct State {
    /// Its number in the automaton, which may have states that are not drawn.
    pub id: StateId,
    pub name: Text,
    pub radii: Point,
    pub is_start: bool,
    pub is_final: bool,
}

/// All the edges from one state to another, or to itself. The ends are places in the list of states.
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

impl State {
    pub fn new(id: StateId, name: &str, is_start: bool, is_final: bool) -> Self {
        let (name, radii) = fit(name, is_final);
        Self { id, name, radii, is_start, is_final }
    }
}

impl Graph {
    /// The graph of `diagram`, which [is small enough](Self::can_show). `spell` rewrites each name
    /// and label with the characters that the picture can show.
    pub fn new(
        diagram: &Diagram<'_>,
        name: impl Fn(StateId) -> String,
        spell: impl Fn(&str) -> String,
    ) -> Self {
        let nfa = diagram.nfa;
        let state = |id| State::new(id, &spell(&name(id)), nfa.is_start(id), nfa.is_final(id));
        let (mut arrows, mut legend) = (Vec::new(), Legend::None);
        for from in diagram.states() {
            for arrow in diagram.arrows(from) {
                legend = legend.max(arrow.legend());
                arrows.push((from, arrow.to, spell(&arrow.label)));
            }
        }
        let caption = diagram.caption(&name, legend).iter().map(|s| spell(s)).collect();
        let graph = Self::of_parts(diagram.states().map(state).collect(), arrows);
        Self { has_epsilon: nfa.has_epsilon(), caption, ..graph }
    }

    /// The graph of `states`, whose ids ascend, and of labelled `arrows` between those ids.
    pub fn of_parts(mut states: Vec<State>, arrows: Vec<(StateId, StateId, String)>) -> Self {
        // Circles of nearly one size look like a mistake, so they all get the largest.
        let circles: Vec<_> = states.iter_mut().filter(|s| s.radii.x == s.radii.y).collect();
        let radius = circles.iter().map(|state| state.radii.x).fold(RADIUS, f64::max);
        for state in circles {
            state.radii = point(radius, radius);
        }
        let index = |id| states.partition_point(|state| state.id < id);
        let arrow = |(from, to, label): (_, _, String)| Arrow {
            from: index(from),
            to: index(to),
            label: Text::wrapped(&label, LABEL_WIDTH),
        };
        let arrows = arrows.into_iter().map(arrow).collect();
        Self { states, arrows, has_epsilon: false, caption: Vec::new() }
    }

    /// Whether `diagram` is small enough to read.
    pub fn can_show(diagram: &Diagram<'_>) -> bool {
        diagram.states().nth(MAX_STATES).is_none()
            && diagram.states().map(|state| diagram.arrow_count(state)).sum::<usize>() <= MAX_ARROWS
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
