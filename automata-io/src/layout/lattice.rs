//! Coordinates for the states, and for a point of each arrow in every layer that it passes.
//!
//! Loops and labels take up room in their layer, as states do. How much depends on the slopes of
//! the arrows and on which way they bend, so room and heights are worked out in turn.

use automata_core::{Meter, Result};

use super::geometry::{Point, point};
use super::graph::Graph;
use super::order::Order;
use super::springs::{self, Spring, Stack};

/// How far a loop stands out from its state.
pub(super) const LOOP_HEIGHT: f64 = 27.0;
/// The free space above and below a state, and an arrow.
const STATE_MARGIN: f64 = 12.0;
const ARROW_MARGIN: f64 = 8.0;
/// The free space between two layers.
const LAYER_GAP: f64 = 24.0;
/// Layers move apart until no arrow is steeper than this.
const MAX_SLOPE: f64 = 1.25;
const STEPS: usize = 200;

/// A state, or a point of an arrow.
#[derive(Clone, Debug, Default)]
struct Node {
    layer: usize,
    /// Zero for a point of an arrow.
    radii: Point,
    /// Half the size of the label that it carries: its arrow's, or its loop's.
    label: Option<Point>,
    /// Whether the label, and the loop, hang below it.
    hangs: bool,
    /// The nodes that it is joined to on its left and on its right.
    joined: [Vec<usize>; 2],
}

pub(super) struct Lattice {
    /// The states come first.
    nodes: Vec<Node>,
    states: usize,
    /// The nodes of each layer, from the top.
    layers: Vec<Vec<usize>>,
    /// The nodes of each of the graph's links, from left to right, with the states at its ends.
    paths: Vec<Vec<usize>>,
    /// By layer, the factor on its margins.
    room: Vec<f64>,
    xs: Vec<f64>,
    heights: Vec<f64>,
}

impl Lattice {
    pub fn new(graph: &Graph, order: &Order, meter: &mut Meter) -> Result<Self> {
        let states = graph.states.len();
        let mut nodes: Vec<_> = std::iter::zip(&graph.states, &order.items)
            .map(|(state, item)| Node {
                layer: item.span[0],
                radii: state.radii,
                ..Node::default()
            })
            .collect();
        for arrow in graph.arrows.iter().filter(|arrow| arrow.is_loop()) {
            nodes[arrow.from].label = Some(arrow.label.half);
        }
        let (mut places, mut paths) = (order.places[..states].to_vec(), Vec::new());
        for (lane, (_, arrow)) in (states..).zip(graph.links()) {
            let item = &order.items[lane];
            let mut path = item.joined[0].clone();
            for layer in item.span[0]..=item.span[1] {
                let label = (2 * layer == item.span[0] + item.span[1]).then_some(arrow.label.half);
                path.push(nodes.len());
                nodes.push(Node { layer, label, ..Node::default() });
                places.push(order.places[lane]);
            }
            path.extend(&item.joined[1]);
            for pair in path.windows(2) {
                nodes[pair[0]].joined[1].push(pair[1]);
                nodes[pair[1]].joined[0].push(pair[0]);
            }
            paths.push(path);
        }
        meter.charge(1024 * nodes.len())?;
        let count = nodes.iter().map(|node| node.layer + 1).max().unwrap_or(0);
        let mut layers = vec![Vec::new(); count];
        nodes.iter().enumerate().for_each(|(index, node)| layers[node.layer].push(index));
        layers.iter_mut().for_each(|layer| layer.sort_by_key(|&node| places[node]));

        let (room, xs, heights) = (vec![1.0; count], vec![0.0; count], vec![0.0; nodes.len()]);
        let mut lattice = Self { nodes, states, layers, paths, room, xs, heights };
        lattice.space_layers();
        lattice.relax(meter)?;
        lattice.face_up();
        for _ in 0..2 {
            lattice.choose_sides();
            (0..2).try_for_each(|_| lattice.relax(meter))?;
        }
        Ok(lattice)
    }

    /// The centre of a state, or any other node.
    pub fn at(&self, node: usize) -> Point {
        point(self.xs[self.nodes[node].layer], self.heights[node])
    }

    /// Whether the loop of a state, or the label at a node, has its room below.
    pub fn hangs(&self, node: usize) -> bool {
        self.nodes[node].hangs
    }

    /// The nodes of each of the graph's links, from left to right. The middle one has the label.
    pub fn paths(&self) -> &[Vec<usize>] {
        &self.paths
    }

    /// Makes more room in the layers around each of `spots`.
    pub fn loosen(&mut self, spots: &[Point], meter: &mut Meter) -> Result<()> {
        let last = self.xs.len() - 1;
        for (layer, room) in self.room.iter_mut().enumerate() {
            let reach = self.xs[layer.saturating_sub(1)] - 1.0..self.xs[last.min(layer + 1)] + 1.0;
            if spots.iter().any(|spot| reach.contains(&spot.x)) {
                *room += 0.25;
            }
        }
        self.space_layers();
        self.relax(meter)
    }

    fn relax(&mut self, meter: &mut Meter) -> Result<()> {
        meter.tick(8 * STEPS * self.nodes.len())?;
        let stacks: Vec<_> = self.layers.iter().map(|layer| self.stack(layer)).collect();
        let springs = self.springs();
        springs::relax(&mut self.heights, &springs, &stacks, STEPS);
        self.space_layers();
        Ok(())
    }

    fn space_layers(&mut self) {
        let half_width = |layer: &[usize]| {
            let nodes = layer.iter().map(|&node| &self.nodes[node]);
            nodes.map(|node| node.radii.x.max(node.label.unwrap_or_default().x)).fold(5.0, f64::max)
        };
        for (left, pair) in self.layers.windows(2).enumerate() {
            let rises = pair[0].iter().flat_map(|&node| {
                let (heights, next) = (&self.heights, &self.nodes[node].joined[1]);
                next.iter().map(move |&next| (heights[next] - heights[node]).abs())
            });
            let room = self.room[left].max(self.room[left + 1]);
            let width = half_width(&pair[0]) + LAYER_GAP * room + half_width(&pair[1]);
            let steep = rises.fold(0.0, f64::max) / MAX_SLOPE * room;
            self.xs[left + 1] = self.xs[left] + width.max(steep);
        }
    }

    /// How steeply the arrows of `state` leave it upwards and downwards, as sines.
    fn fan(&self, state: usize) -> (f64, f64) {
        let neighbours = self.nodes[state].joined.iter().flatten();
        let drops = neighbours.map(|&next| (self.at(next) - self.at(state)).unit().y);
        drops.fold((0.0, 0.0), |(up, down), y| ((-y).max(up), y.max(down)))
    }

    /// Turns the diagram upside down if that leaves more room for loops on top.
    fn face_up(&mut self) {
        let looped = (0..self.states).filter(|&state| self.nodes[state].label.is_some());
        if looped.map(|state| self.fan(state)).map(|(up, down)| up - down).sum::<f64>() > 0.4 {
            self.layers.iter_mut().for_each(|layer| layer.reverse());
            self.heights.iter_mut().for_each(|height| *height = -*height);
        }
    }

    /// Puts each label on the outside of its arrow's bend, and each loop where its state's other
    /// arrows are not.
    fn choose_sides(&mut self) {
        for (path, twin) in self.paths.iter().zip(self.twins()) {
            let [left, middle, right] = [0, path.len() / 2, path.len() - 1].map(|i| path[i]);
            let (chord, offset) = (self.at(right) - self.at(left), self.at(middle) - self.at(left));
            self.nodes[middle].hangs = match twin {
                Some(twin) => self.heights[middle] > self.heights[twin],
                None => offset.y - offset.x * chord.y / chord.x > 8.0,
            };
        }
        for state in 0..self.states {
            let (up, down) = self.fan(state);
            self.nodes[state].hangs = up > 0.5 && up > down + 0.1;
        }
    }

    /// How steep the arrow through `node` is; 0 for a state.
    fn slope(&self, node: usize) -> f64 {
        if node < self.states {
            return 0.0;
        }
        let [left, right] = &self.nodes[node].joined;
        let chord = self.at(right[0]) - self.at(left[0]);
        (chord.y / chord.x).abs()
    }

    /// The room that `node` needs `below` or above its centre, from a line of this `slope`.
    fn reach(&self, node: usize, below: bool, slope: f64) -> f64 {
        let Node { layer, radii, label, hangs, .. } = self.nodes[node];
        let (margin, stalk) = match node < self.states {
            true => (STATE_MARGIN, radii.y + LOOP_HEIGHT),
            false => (ARROW_MARGIN, 0.0),
        };
        let body = point(radii.y, slope * radii.x).length();
        let label = label.filter(|_| hangs == below);
        let label = label.map_or(0.0, |half| stalk + 2.0 * half.y + slope * half.x.min(30.0));
        body.max(label) + margin * self.room[layer].sqrt() * point(1.0, slope).length()
    }

    fn stack(&self, layer: &[usize]) -> Stack {
        let mut stack = Stack::from_iter(layer.first().map(|&node| (node, 0.0)));
        for (index, pair) in layer.windows(2).enumerate() {
            let (upper, lower) = (pair[0], pair[1]);
            // Arrows side by side may come closer on a slope: parting them would steepen it.
            let are_arrows = upper.min(lower) >= self.states;
            let steepest = if are_arrows { MAX_SLOPE / 2.0 } else { MAX_SLOPE };
            let slope = self.slope(upper).max(self.slope(lower)).min(steepest);
            let mut distance = self.reach(upper, true, slope) + self.reach(lower, false, slope);
            // Arrows that meet at a state fan out, so that their heads stay apart.
            let [a, b] = [upper, lower].map(|node| &self.nodes[node].joined);
            if are_arrows && (a[0] == b[0] || a[1] == b[1]) {
                distance = distance.max(26.0 * point(1.0, slope).length());
            }
            stack.push((lower, stack[index].1 + distance));
        }
        stack
    }

    fn springs(&self) -> Vec<Spring> {
        let level = |a, b, pull, stiffness| Spring {
            ends: vec![(a, 1.0), (b, -1.0)],
            rest: 0.0,
            pull,
            stiffness,
        };
        let mut springs = Vec::new();
        for (path, twin) in self.paths.iter().zip(self.twins()) {
            let (first, last) = (path[0], path[path.len() - 1]);
            springs.extend(path.windows(2).map(|pair| level(pair[0], pair[1], 0.0, 0.01)));
            // States in neighbouring columns line up, and long arrows give way to them.
            if path.len() > 3 {
                springs.push(level(first, last, 1.0, 0.0));
                springs.extend(self.arch(path));
                continue;
            }
            springs.push(level(first, last, 48.0, 0.3));
            // A short arrow is straight, or the mirror image of the one that comes back.
            let mut straight = Spring { pull: 48.0, stiffness: 1.0, ..self.bend(path, 0.5) };
            if let Some(twin) = twin {
                springs.push(Spring { stiffness: 0.3, ..self.bend(path, 0.5) });
                straight.ends[1].1 = 0.5;
                straight.ends.push((twin, 0.5));
            }
            springs.push(straight);
        }
        springs
    }

    /// A slack spring on how far the second of three `nodes` is below the line between the others.
    /// It counts as at most `skew` of the way off their middle.
    fn bend(&self, nodes: &[usize], skew: f64) -> Spring {
        let [left, middle, right] = [0, 1, 2].map(|i| self.at(nodes[i]).x);
        let share = ((middle - left) / (right - left)).clamp(0.5 - skew, 0.5 + skew);
        let ends = vec![(nodes[0], share - 1.0), (nodes[1], 1.0), (nodes[2], -share)];
        Spring { ends, rest: 0.0, pull: 0.0, stiffness: 0.0 }
    }

    /// Springs that share out the bend of a long arrow, so that it is an arch and not a tent.
    fn arch<'a>(&'a self, path: &'a [usize]) -> impl Iterator<Item = Spring> + 'a {
        const FULLNESS: f64 = 0.7;
        // A high arch widens its layers, and wide layers would raise it further but for these.
        const MAX_REST: f64 = 12.0;
        const MAX_SKEW: f64 = 0.15;
        let step = |pair: &[usize]| self.at(pair[1]) - self.at(pair[0]);
        let (first, last) = (step(path), step(&path[path.len() - 2..]));
        let span = step(&[path[0], path[path.len() - 1]]).x - (first.x + last.x) / 2.0;
        let curvature = (first.y / first.x - last.y / last.x) / span;
        path.windows(3).map(move |nodes| {
            let rest = FULLNESS * curvature * step(nodes).x * step(&nodes[1..]).x / 2.0;
            Spring {
                rest: rest.clamp(-MAX_REST, MAX_REST),
                stiffness: 1.2,
                ..self.bend(nodes, MAX_SKEW)
            }
        })
    }

    /// For each path, the middle node of the other path between the same two states.
    fn twins(&self) -> Vec<Option<usize>> {
        let ends = |path: &[usize]| (path[0], path[path.len() - 1]);
        let twin = |path: &Vec<usize>| {
            let other = self.paths.iter().find(|other| ends(other) == ends(path) && *other != path);
            other.map(|other| other[other.len() / 2])
        };
        self.paths.iter().map(twin).collect()
    }
}
