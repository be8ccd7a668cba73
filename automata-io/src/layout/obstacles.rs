//! What a diagram holds so far, and how near to it something new would come.

use super::geometry::{Ellipse, Point, Rect};

/// Nothing this far away is in the way.
pub(super) const FAR: f64 = 16.0;

#[derive(Default)]
pub(super) struct Obstacles {
    pub states: Vec<Ellipse>,
    /// Labels, and the heads of arrows.
    pub boxes: Vec<Rect>,
    /// Points along every line, with the number of the line, from left to right.
    ink: Vec<(Point, usize)>,
}

impl Obstacles {
    pub fn add_lines<'a>(&mut self, lines: impl IntoIterator<Item = (usize, &'a Vec<Point>)>) {
        for (line, samples) in lines {
            self.ink.extend(samples.iter().map(|&sample| (sample, line)));
        }
        self.ink.sort_by(|a, b| a.0.x.total_cmp(&b.0.x));
    }

    /// The distance from `area` to the nearest of the lines that are `chosen`, up to [`FAR`].
    pub fn line_distance(&self, area: Rect, chosen: impl Fn(usize) -> bool) -> f64 {
        let [low, high] = area.corners();
        let first = self.ink.partition_point(|(p, _)| p.x < low.x - FAR);
        let strip = self.ink[first..].iter().take_while(|(p, _)| p.x < high.x + FAR);
        let near =
            strip.filter(|&&(p, line)| p.y > low.y - FAR && p.y < high.y + FAR && chosen(line));
        near.map(|&(p, _)| area.distance(p)).fold(FAR, f64::min)
    }

    /// The distance from `area` to the nearest state or box, up to [`FAR`].
    pub fn shape_distance(&self, area: Rect) -> f64 {
        let boxes = self.boxes.iter().map(|other| area.grown(other.half).distance(other.centre));
        let states = self.states.iter().map(|state| {
            let nearest = area.nearest(state.centre);
            if state.contains(nearest) {
                return 0.0;
            }
            area.distance(state.border(nearest - state.centre))
        });
        boxes.chain(states).fold(FAR, f64::min)
    }
}
