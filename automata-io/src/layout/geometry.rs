//! Points, boxes, ellipses and curves, in pixels, with y growing downwards.

use std::ops::{Add, Mul, Sub};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Point {
    pub x: f64,
    pub y: f64,
}

pub(crate) const fn point(x: f64, y: f64) -> Point {
    Point { x, y }
}

impl Point {
    /// Unlike `hypot`, a square root gives the same bits on every system.
    pub fn length(self) -> f64 {
        (self.x * self.x + self.y * self.y).sqrt()
    }

    pub fn unit(self) -> Self {
        self * (1.0 / self.length().max(f64::EPSILON))
    }

    /// Turned a quarter, so that right becomes up.
    pub fn turned(self) -> Self {
        point(self.y, -self.x)
    }

    fn towards(self, other: Self, share: f64) -> Self {
        self + (other - self) * share
    }
}

impl Add for Point {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        point(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        point(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        point(self.x * factor, self.y * factor)
    }
}

/// An upright box.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Rect {
    pub centre: Point,
    pub half: Point,
}

impl Rect {
    /// The smallest box that holds `points`; an empty one at the origin if there are none.
    pub fn around(points: impl IntoIterator<Item = Point>) -> Self {
        let corners = points.into_iter().map(|p| (p, p)).reduce(|(low, high), (p, _)| {
            (point(low.x.min(p.x), low.y.min(p.y)), point(high.x.max(p.x), high.y.max(p.y)))
        });
        let (low, high) = corners.unwrap_or_default();
        Self { centre: (low + high) * 0.5, half: (high - low) * 0.5 }
    }

    /// The top left and bottom right corners.
    pub fn corners(self) -> [Point; 2] {
        [self.centre - self.half, self.centre + self.half]
    }

    pub fn grown(self, by: Point) -> Self {
        Self { half: self.half + by, ..self }
    }

    /// The point of this box that is nearest to `p`.
    pub fn nearest(self, p: Point) -> Point {
        let [low, high] = self.corners();
        point(p.x.clamp(low.x, high.x), p.y.clamp(low.y, high.y))
    }

    pub fn distance(self, p: Point) -> f64 {
        (self.nearest(p) - p).length()
    }
}

/// An upright ellipse.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ellipse {
    pub centre: Point,
    pub radii: Point,
}

impl Ellipse {
    pub fn grown(self, by: f64) -> Self {
        Self { radii: self.radii + point(by, by), ..self }
    }

    pub fn contains(self, p: Point) -> bool {
        self.gauge(p - self.centre) < 1.0
    }

    /// Where the ray from the centre in `direction` leaves.
    pub fn border(self, direction: Point) -> Point {
        self.centre + direction * (1.0 / self.gauge(direction))
    }

    pub fn bounds(self) -> Rect {
        Rect { centre: self.centre, half: self.radii }
    }

    fn gauge(self, offset: Point) -> f64 {
        point(offset.x / self.radii.x, offset.y / self.radii.y).length()
    }
}

/// A cubic Bézier piece: its start, two control points and its end.
pub(crate) type Cubic = [Point; 4];

/// The parts before and after the parameter `t`, by de Casteljau's construction.
fn split([a, b, c, d]: Cubic, t: f64) -> (Cubic, Cubic) {
    let (ab, bc, cd) = (a.towards(b, t), b.towards(c, t), c.towards(d, t));
    let (abc, bcd) = (ab.towards(bc, t), bc.towards(cd, t));
    let middle = abc.towards(bcd, t);
    ([a, ab, abc, middle], [middle, bcd, cd, d])
}

/// One or more pieces, joined end to end.
#[derive(Clone, Debug)]
pub(crate) struct Curve(Vec<Cubic>);

impl Curve {
    pub fn bezier(piece: Cubic) -> Self {
        Self(vec![piece])
    }

    pub fn line(from: Point, to: Point) -> Self {
        Self::bezier([from, from.towards(to, 1.0 / 3.0), from.towards(to, 2.0 / 3.0), to])
    }

    /// The natural cubic spline through two or more points that go from left to right.
    pub fn through(points: &[Point]) -> Self {
        let (first, last) = (points[0], points[points.len() - 1]);
        if points.iter().all(|&p| off_line(first, last, p) < 1.0) {
            return Self::line(first, last);
        }
        // The slopes solve a tridiagonal system: eliminate forwards, then substitute backwards.
        let chord = |pair: Option<&[Point]>| {
            pair.map(|pair| pair[1] - pair[0]).map_or((0.0, 0.0), |d| (1.0 / d.x, d.y / d.x))
        };
        let mut rows = vec![(0.0, 0.0)];
        for index in 0..points.len() {
            let (left, before) = chord(points.get(index.wrapping_sub(1)..=index));
            let (right, after) = chord(points.get(index..index + 2));
            let (ratio, value) = rows[index];
            let pivot = 2.0 * (left + right) - left * ratio;
            let sum = 3.0 * (left * before + right * after) - left * value;
            rows.push((right / pivot, sum / pivot));
        }
        let mut slopes = vec![0.0; points.len() + 1];
        for (index, (ratio, value)) in rows[1..].iter().enumerate().rev() {
            slopes[index] = value - ratio * slopes[index + 1];
        }
        // An end that set off the wrong way would cross its neighbours at the state.
        for (end, pair) in [(0, 0), (points.len() - 1, points.len() - 2)] {
            let bound = 2.5 * chord(points.get(pair..pair + 2)).1;
            slopes[end] = slopes[end].clamp(bound.min(0.0) - 0.12, bound.max(0.0) + 0.12);
        }
        let piece = |(ends, slopes): (&[Point], &[f64])| {
            let handle = |slope| point(1.0, slope) * ((ends[1].x - ends[0].x) / 3.0);
            [ends[0], ends[0] + handle(slopes[0]), ends[1] - handle(slopes[1]), ends[1]]
        };
        Self(points.windows(2).zip(slopes.windows(2)).map(piece).collect())
    }

    pub fn pieces(&self) -> &[Cubic] {
        &self.0
    }

    pub fn start(&self) -> Point {
        self.0[0][0]
    }

    pub fn end(&self) -> Point {
        self.0[self.0.len() - 1][3]
    }

    pub fn is_straight(&self) -> bool {
        self.0.iter().flatten().all(|&p| off_line(self.start(), self.end(), p) < 0.01)
    }

    pub fn reversed(&self) -> Self {
        Self(self.0.iter().rev().map(|&[a, b, c, d]| [d, c, b, a]).collect())
    }

    /// The same curve with its ends moved a little.
    pub fn between(&self, start: Point, end: Point) -> Self {
        if self.is_straight() {
            return Self::line(start, end);
        }
        let mut pieces = self.0.clone();
        pieces[0][1] = pieces[0][1] + (start - self.start()) * 0.7;
        pieces[0][0] = start;
        let last = &mut pieces[self.0.len() - 1];
        last[2] = last[2] + (end - self.end()) * 0.7;
        last[3] = end;
        Self(pieces)
    }

    /// The curve up to where it last enters `shape`, in which it ends.
    pub fn until(&self, shape: Ellipse) -> Self {
        let last = self.0.iter().rposition(|piece| !shape.contains(piece[0])).unwrap_or(0);
        let (mut outside, mut inside) = (0.0, 1.0);
        for _ in 0..20 {
            let t = (outside + inside) / 2.0;
            *if shape.contains(split(self.0[last], t).1[0]) { &mut inside } else { &mut outside } =
                t;
        }
        Self([&self.0[..last], &[split(self.0[last], outside).0]].concat())
    }

    /// Points along the curve, about `step` apart, both ends included.
    pub fn samples(&self, step: f64) -> Vec<Point> {
        let mut samples = vec![self.start()];
        for &piece in &self.0 {
            let length: f64 = piece.windows(2).map(|pair| (pair[1] - pair[0]).length()).sum();
            let count = (length / step) as u32 + 1;
            samples.extend((1..=count).map(|i| split(piece, f64::from(i) / f64::from(count)).1[0]));
        }
        samples
    }
}

/// The distance of `p` from the line through `a` and `b`.
fn off_line(a: Point, b: Point, p: Point) -> f64 {
    let (normal, offset) = ((b - a).unit().turned(), p - a);
    (normal.x * offset.x + normal.y * offset.y).abs()
}
