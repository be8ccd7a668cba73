//! Drawings of random automata, checked by brute force.

use automata_core::{Alphabet, Limits, Nfa, NfaBuilder, Regex, StateId, Symbol};

use super::geometry::Rect;
use super::*;
use crate::diagram::Diagram;

/// A DFA for even seeds and an ε-NFA for odd ones, some with long names and symbols.
fn random_graph(seed: u64, max_states: u32) -> Graph {
    let mut random = automata_seeds::rng(seed);
    let (states, symbols) = (random.u32(1..=max_states), random.u32(1..=3));
    let mut builder = NfaBuilder::new(&Limits::new());
    builder.add_states(states as usize).unwrap();
    let mut any_state = || StateId::new(random.u32(..states));
    builder.add_start(any_state()).unwrap();
    builder.add_final(any_state()).unwrap();
    for cell in 0..states * symbols {
        let from = if seed.is_multiple_of(2) { StateId::new(cell / symbols) } else { any_state() };
        builder.add_edge(from, Symbol::new(cell % symbols), any_state()).unwrap();
    }
    if !seed.is_multiple_of(2) {
        builder.add_start(any_state()).unwrap();
        builder.add_epsilon(any_state(), any_state()).unwrap();
    }
    let labels =
        if seed.is_multiple_of(5) { ["push", "x", "acknowledge"] } else { ["a", "b", "c"] };
    let nfa = builder.build(Alphabet::new(labels).unwrap()).unwrap();
    let members =
        |state: StateId| if seed.is_multiple_of(3) { state.index().pow(2) % 11 } else { 0 };
    let name = |state| "q12,".repeat(members(state)) + &state.to_string();
    Graph::new(&Diagram::new(&nfa, true), name, str::to_owned)
}

fn outline(shape: Ellipse) -> impl Iterator<Item = Point> {
    (0..120)
        .map(|i| f64::from(3 * i).to_radians())
        .map(move |a| shape.border(point(a.cos(), a.sin())))
}

fn overlaps(graph: &Graph, drawing: &Drawing) -> Vec<String> {
    let curves = drawing.arrows.iter().chain(drawing.entries.iter().map(|(_, entry)| entry));
    let lines: Vec<_> =
        curves.map(|curve| [curve.samples(2.0), head(curve).into()].concat()).collect();
    let mut faults = Vec::new();
    for (i, label) in drawing.labels.iter().enumerate() {
        let holds = |p: Point| label.distance(p) < 1.0;
        let meets = |other: &Rect| label.grown(other.half).distance(other.centre) < 1.0;
        let covers = |shape: &Ellipse| shape.contains(label.centre) || outline(*shape).any(holds);
        for (is_fault, what) in [
            (lines.iter().flatten().copied().any(holds), "touches an arrow"),
            (drawing.labels[..i].iter().any(meets), "touches a label"),
            (drawing.states.iter().any(covers), "touches a state"),
            (lines[i].iter().all(|&p| label.distance(p) > 8.0), "is far from its arrow"),
        ] {
            faults.extend(is_fault.then(|| format!("label {i} {what}")));
        }
    }
    for (i, (state, &shape)) in graph.states.iter().zip(&drawing.states).enumerate() {
        let inner = shape.grown(if state.is_final { -RING } else { 0.0 });
        let meets = |other: &Ellipse| outline(shape).any(|p| other.contains(p));
        for (is_fault, what) in [
            (lines.iter().flatten().any(|&p| shape.grown(-1.5).contains(p)), "is crossed"),
            (drawing.states[..i].iter().any(meets), "touches a state"),
            (!inner.contains(shape.centre + state.name.half), "is too small for its name"),
        ] {
            faults.extend(is_fault.then(|| format!("state {i} {what}")));
        }
    }
    for (i, (arrow, curve)) in graph.arrows.iter().zip(&drawing.arrows).enumerate() {
        let touches = |state: usize, p| drawing.states[state].grown(0.5).contains(p);
        if !touches(arrow.from, curve.start()) || !touches(arrow.to, curve.end()) {
            faults.push(format!("arrow {i} does not join its states"));
        }
    }
    faults
}

fn check(seeds: std::ops::Range<u64>, max_states: u32) {
    let count = automata_seeds::cases((seeds.end - seeds.start) as usize);
    let faults = (seeds.start..).take(count).filter_map(|seed| {
        let graph = random_graph(seed, max_states);
        let faults = overlaps(&graph, &lay_out(&graph, &Limits::new()).unwrap());
        (!faults.is_empty()).then_some((seed, faults))
    });
    assert_eq!(Vec::from_iter(faults), []);
}

#[test]
fn nothing_overlaps_in_small_diagrams() {
    check(0..45, 7);
}

#[test]
fn nothing_overlaps_in_tangled_diagrams() {
    check(100..106, 18);
}

#[test]
#[ignore = "takes minutes unless optimised"]
fn nothing_overlaps_in_thousands_of_diagrams() {
    check(0..2000, 10);
    check(2000..2300, 30);
    check(3000..3010, 90);
}

/// How often two lines cross.
fn crossings(a: &[Point], b: &[Point]) -> usize {
    let is_left = |line: &[Point], p: Point| {
        let (along, to) = (line[1] - line[0], p - line[0]);
        along.x * to.y < along.y * to.x
    };
    let parts = |s: &[Point], t: &[Point]| is_left(s, t[0]) != is_left(s, t[1]);
    a.windows(2).map(|s| b.windows(2).filter(|t| parts(s, t) && parts(t, s)).count()).sum()
}

/// Graphviz 2.43 draws this de Bruijn graph with five crossings.
#[test]
fn a_tangled_dfa_has_few_crossings_and_no_doubtful_label() {
    let limits = Limits::new();
    let dfa = Regex::parse("[01]*1[01]{3}").unwrap().minimize(&limits).unwrap();
    let nfa = dfa.to_nfa(&limits).unwrap();
    let graph = Graph::new(&Diagram::new(&nfa, false), |state| state.to_string(), str::to_owned);
    let drawing = lay_out(&graph, &limits).unwrap();
    let lines = Vec::from_iter(drawing.arrows.iter().map(|curve| curve.samples(6.0)));
    let mut count = 0;
    for (i, label) in drawing.labels.iter().enumerate() {
        count += lines[..i].iter().map(|other| crossings(&lines[i], other)).sum::<usize>();
        let gap = |line: &Vec<Point>| line.iter().map(|&p| label.distance(p)).fold(99.0, f64::min);
        let rivals = lines.iter().filter(|line| gap(line) < 2.0 * gap(&lines[i]));
        assert_eq!(rivals.count(), 1, "label {i} is near another arrow");
    }
    // The graph is not planar.
    assert!((1..5).contains(&count), "{count} crossings");
}

fn thompson(pattern: &str) -> Nfa {
    Regex::parse(pattern).unwrap().to_nfa(&Limits::new()).unwrap()
}

#[test]
fn a_word_is_a_straight_row() {
    let places = Sketch::new(&thompson("abcde"), &Limits::new()).unwrap().places;
    assert!(places.windows(2).all(|pair| pair[0].0 < pair[1].0 && pair[0].1 == pair[1].1));
}

#[test]
fn the_parts_of_a_regex_stay_in_sequence() {
    let sketch = Sketch::new(&thompson("(a|b)*abb"), &Limits::new()).unwrap();
    let spine = [0, 1, 6, 7, 8, 9, 10].map(|state| sketch.places[state]);
    assert!(spine.windows(2).all(|pair| pair[0].0 < pair[1].0 && pair[0].1 == pair[1].1));
    let bend = |from, to| sketch.bend(StateId::new(from), StateId::new(to));
    assert!(
        bend(0, 1).is_none() && bend(0, 7).is_some_and(|(_, y)| (y - spine[0].1).abs() > 100.0)
    );
}

#[test]
fn too_many_states_get_a_grid() {
    let nfa = thompson("a{400}");
    let places = Sketch::new(&nfa, &Limits::new())
        .unwrap()
        .places
        .into_iter()
        .map(|(x, y)| (x as u32, y as u32));
    assert_eq!(places.collect::<std::collections::BTreeSet<_>>().len(), nfa.state_count());
}
