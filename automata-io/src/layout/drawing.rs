//! The finished diagram: curves through the lattice, then loops, start arrows and labels.
//!
//! Each label slides along its arrow, on either side, to where it is clear of everything else.
//! Whatever is left too close is reported, so that the lattice can make room there.

use automata_core::{Meter, Result};

use super::geometry::{Curve, Ellipse, Point, Rect, point};
use super::graph::{Arrow, Graph};
use super::lattice::{LOOP_HEIGHT, Lattice};
use super::obstacles::{FAR, Obstacles};
use super::ports;
use super::text::Text;

/// The length of an arrow's head, and of the arrow into a start state.
pub(crate) const HEAD_LENGTH: f64 = 9.0;
const ENTRY_LENGTH: f64 = 28.0;
/// The distance between the points at which a curve is checked.
const STEP: f64 = 3.0;
/// The distance from a label to its own arrow, and the least to anything else.
const LABEL_OFFSET: f64 = 2.5;
const CLEARANCE: f64 = 4.0;
/// A label that is nearer to another arrow could be taken for that one's.
const UNMISTAKABLE: f64 = 11.0;
/// Nothing is gained by being further than this from a state, a label or a start arrow.
const SHAPES_FAR: f64 = 9.0;
const BORDER: f64 = 12.0;
/// A caption may be this wide under a narrower drawing.
const CAPTION_WIDTH: f64 = 420.0;

/// The place of everything in a [`Graph`], in its order.
#[derive(Clone, Debug)]
pub(crate) struct Drawing {
    pub states: Vec<Ellipse>,
    /// From the border of one state to the border of the next.
    pub arrows: Vec<Curve>,
    pub labels: Vec<Rect>,
    /// Each start state, with the straight arrow into it.
    pub entries: Vec<(usize, Curve)>,
    /// Each sentence of the caption, with its centre.
    pub caption: Vec<(Text, Point)>,
}

/// The spots where a drawing needs more room.
#[derive(Default)]
pub(super) struct Crowding {
    /// Where two things touch.
    pub overlaps: Vec<Point>,
    /// Where a label could belong to two arrows.
    pub doubts: Vec<Point>,
}

impl Drawing {
    /// The drawing, and where it is crowded.
    pub(super) fn new(
        graph: &Graph,
        lattice: &Lattice,
        meter: &mut Meter,
    ) -> Result<(Self, Crowding)> {
        let states = graph.states.iter().enumerate();
        let states: Vec<_> = states
            .map(|(i, state)| Ellipse { centre: lattice.at(i), radii: state.radii })
            .collect();
        let routes = routes(graph, lattice, &states);
        let samples: Vec<_> = routes.iter().map(|route| route.curve.samples(STEP)).collect();
        let mut obstacles = Obstacles::default();
        obstacles.states.clone_from(&states);
        obstacles.add_lines(samples.iter().enumerate());

        let mut crowding = Crowding::default();
        for (index, arrow) in graph.arrows.iter().enumerate() {
            meter.tick(samples[index].len() * states.len())?;
            let ends = [arrow.from, arrow.to];
            crowding.overlaps.extend(states.iter().enumerate().filter_map(|(state, shape)| {
                let shape = shape.grown(if ends.contains(&state) { -1.0 } else { CLEARANCE + 1.0 });
                samples[index].iter().find(|&&p| shape.contains(p))
            }));
            if arrow.is_loop() {
                let touches =
                    |&&p: &&Point| obstacles.line_distance(spot(p), |i| i != index) < CLEARANCE;
                crowding.overlaps.extend(samples[index].iter().find(touches));
            }
        }

        let mut entries = Vec::new();
        for state in (0..states.len()).filter(|&state| graph.states[state].is_start) {
            let (entry, clearance) = entry(states[state], &obstacles);
            crowding.overlaps.extend((clearance < CLEARANCE).then_some(entry.end()));
            obstacles.add_lines([(usize::MAX, &entry.samples(STEP))]);
            entries.push((state, entry));
        }
        let curves = routes.iter().map(|route| &route.curve).chain(entries.iter().map(|e| &e.1));
        obstacles.boxes.extend(curves.map(|curve| Rect::around(head(curve))));

        // The labels of loops have the least choice, then those of short arrows.
        let mut turns: Vec<_> = (0..routes.len()).collect();
        turns.sort_by_key(|&index| (!graph.arrows[index].is_loop(), samples[index].len()));
        let mut labels = vec![spot(Point::default()); routes.len()];
        for index in turns {
            meter.tick(64 * samples[index].len())?;
            let half = graph.arrows[index].label.half;
            let (label, room) = routes[index].place(half, index, &samples[index], &obstacles);
            if room < CLEARANCE {
                crowding.overlaps.push(label.centre);
            } else if room < UNMISTAKABLE {
                crowding.doubts.push(label.centre);
            }
            obstacles.boxes.push(label);
            labels[index] = label;
        }
        let arrows = routes.into_iter().map(|route| route.curve).collect();
        Ok((Self { states, arrows, labels, entries, caption: Vec::new() }, crowding))
    }

    /// Adds `sentence` below all that is drawn so far.
    pub(super) fn add_caption(&mut self, sentence: &str) {
        let frame = self.frame();
        let text = Text::wrapped(sentence, (2.0 * (frame.half.x - BORDER)).max(CAPTION_WIDTH));
        let gap = if self.caption.is_empty() { 4.0 } else { 2.0 - BORDER };
        let centre = frame.centre + point(0.0, frame.half.y + gap + text.half.y);
        self.caption.push((text, centre));
    }

    /// The box that holds everything, with a border.
    pub fn frame(&self) -> Rect {
        let caption = self.caption.iter().map(|(text, at)| Rect { centre: *at, half: text.half });
        let states = self.states.iter().map(|state| state.bounds());
        let boxes = states.chain(self.labels.iter().copied()).chain(caption);
        let curves = self.arrows.iter().chain(self.entries.iter().map(|(_, entry)| entry));
        let points =
            boxes.flat_map(Rect::corners).chain(curves.flat_map(|curve| curve.samples(STEP)));
        Rect::around(points).grown(point(BORDER, BORDER))
    }
}

/// The corners of the head at the end of `curve`: a barb, the tip, and the other barb.
pub(crate) fn head(curve: &Curve) -> [Point; 3] {
    let tip = curve.end();
    let base = curve.until(Ellipse { centre: tip, radii: point(HEAD_LENGTH, HEAD_LENGTH) }).end();
    let barb = (tip - base).turned() * 0.38;
    [base + barb, tip, base - barb]
}

fn spot(centre: Point) -> Rect {
    Rect { centre, half: Point::default() }
}

/// An arrow's curve, and where room was kept for its label.
struct Route {
    curve: Curve,
    anchor: Point,
    hangs: bool,
}

/// A route for each arrow of `graph`.
fn routes(graph: &Graph, lattice: &Lattice, states: &[Ellipse]) -> Vec<Route> {
    let mut paths = lattice.paths().iter();
    let route = |arrow: &Arrow| {
        if arrow.is_loop() {
            return Route::round(states[arrow.from], lattice.hangs(arrow.from));
        }
        let path = paths.next().expect("each link has a path");
        let points: Vec<_> = path.iter().map(|&node| lattice.at(node)).collect();
        let spline = Curve::through(&points);
        let backwards = if path[0] == arrow.from { spline.reversed() } else { spline };
        let curve = backwards.until(states[arrow.from]).reversed().until(states[arrow.to]);
        let middle = path[path.len() / 2];
        Route { curve, anchor: lattice.at(middle), hangs: lattice.hangs(middle) }
    };
    let mut routes: Vec<_> = graph.arrows.iter().map(route).collect();
    ports::spread(graph, states, routes.iter_mut().map(|route| &mut route.curve));
    routes
}

impl Route {
    /// The loop above `state`, or below it.
    fn round(state: Ellipse, hangs: bool) -> Self {
        let out = if hangs { 1.0 } else { -1.0 };
        let foot = |side: f64| state.border(point(8.0 * side, out * state.radii.y));
        let anchor = state.centre + point(0.0, out * (state.radii.y + LOOP_HEIGHT));
        // The top of a symmetric piece is three quarters of the way to its control points.
        let handle = |side: f64| foot(side) + point(17.0 * side, (anchor.y - foot(side).y) / 0.75);
        Self {
            curve: Curve::bezier([foot(-1.0), handle(-1.0), handle(1.0), foot(1.0)]),
            anchor,
            hangs,
        }
    }

    /// The best box for the label of this route, which is line `own`, and its distance from other
    /// lines: 0 if no place is free.
    fn place(
        &self,
        half: Point,
        own: usize,
        samples: &[Point],
        obstacles: &Obstacles,
    ) -> (Rect, f64) {
        let mut candidates = Vec::new();
        for pair in samples.windows(2) {
            let (middle, normal) = ((pair[0] + pair[1]) * 0.5, (pair[1] - pair[0]).unit().turned());
            for normal in [normal, normal * -1.0] {
                // Beside a level line the box is centred; beside a slope its corner is nearest.
                let lean = |share: f64| (4.0 * share).clamp(-1.0, 1.0);
                let corner = point(half.x * lean(normal.x), half.y * lean(normal.y));
                let depth = half.x * normal.x.abs() + half.y * normal.y.abs();
                let lift = LABEL_OFFSET + depth - (corner.x * normal.x + corner.y * normal.y);
                let area = Rect { centre: middle + corner + normal * lift, half };
                let wrong_side = if (normal.y > 0.0) == self.hangs { 0.0 } else { 14.0 };
                candidates.push(((middle - self.anchor).length() + wrong_side, area));
            }
        }
        candidates.sort_by(|a, b| a.0.total_cmp(&b.0));
        let (mut best, mut best_cost) = ((candidates[0].1, 0.0), f64::INFINITY);
        for (detour, area) in candidates {
            if detour >= best_cost {
                break;
            }
            let lines = obstacles.line_distance(area, |line| line != own);
            if lines < CLEARANCE || obstacles.line_distance(area, |line| line == own) < 1.8 {
                continue;
            }
            // A label near another line could be taken for that line's.
            let shapes = obstacles.shape_distance(area);
            let doubt = 30.0 * (UNMISTAKABLE - lines).max(0.0) + 6.0 * (FAR - lines);
            let cost = detour + doubt + 2.0 * (SHAPES_FAR - shapes).max(0.0);
            if shapes >= LABEL_OFFSET && cost < best_cost {
                (best, best_cost) = ((area, lines), cost);
            }
        }
        best
    }
}

/// The arrow into the start state `state`, from as near to the left as is free, and its clearance.
fn entry(state: Ellipse, obstacles: &Obstacles) -> (Curve, f64) {
    let from = |direction: Point| {
        let tip = state.border(direction);
        let curve = Curve::line(tip + direction.unit() * ENTRY_LENGTH, tip);
        let samples = curve.samples(STEP).into_iter();
        let lines = samples.map(|p| obstacles.line_distance(spot(p), |_| true));
        let clearance = lines.fold(obstacles.shape_distance(spot(curve.start())), f64::min);
        (curve, clearance.min(SHAPES_FAR))
    };
    // The directions are to points on a diamond, above and below in turn.
    let diamond = (-9..=6).map(|x: i32| (f64::from(x), f64::from(10 - x.abs())));
    let others = diamond.flat_map(|(x, y)| [point(x, -y), point(x, y)]).map(from);
    others.fold(from(point(-1.0, 0.0)), |best, next| if next.1 > best.1 { next } else { best })
}
