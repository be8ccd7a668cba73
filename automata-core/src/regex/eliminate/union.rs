//! Union and star that simplify: sets merge, and common beginnings and ends are factored out.

use super::terms::{MAX_OPERANDS, Shape, Term, Terms};
use crate::regex::tree::Times;
use crate::{CharSet, Result};

/// The length of the parentheses that a choice needs in most places.
const PARENTHESES: usize = 2;

/// The counts that either of two repetitions allows, if they leave no gap.
fn hull(a: Times, b: Times) -> Option<Times> {
    let (low, high) = if a.min <= b.min { (a, b) } else { (b, a) };
    let touch = low.max.is_none_or(|max| high.min <= max.saturating_add(1));
    touch.then(|| Times { min: low.min, max: a.max.zip(b.max).map(|(a, b)| a.max(b)) })
}

impl Terms {
    pub fn union(&mut self, a: Term, b: Term) -> Result<Term> {
        let (mut kept, added) = (self.alternatives(&a).to_vec(), self.alternatives(&b).to_vec());
        let is_nullable = self.is_nullable(a) || self.is_nullable(b);
        if kept.len() + added.len() > MAX_OPERANDS {
            return if a == b { Ok(a) } else { self.choice(vec![a, b]) };
        }
        // A whole choice may be a factor of the other side, as in `x(y|z)|y|z`.
        if kept.len() + added.len() > 2
            && let Some(factored) = self.factored(a, b)?
            && self.length(factored) <= self.length(a) + self.length(b)
        {
            return Ok(factored);
        }
        for alternative in added {
            self.insert(alternative, &mut kept)?;
        }
        if is_nullable && !kept.iter().any(|&term| self.is_nullable(term)) {
            // ε|x+ = x*
            let is_plus =
                |term: Term| matches!(self.shape(term), Shape::Repeat(_, t) if t.min == 1);
            let Some(plus) = kept.iter_mut().find(|term| is_plus(**term)) else {
                let choice = if kept.is_empty() { Term::EPSILON } else { self.choice(kept)? };
                return self.repeat(choice, Times::OPTIONAL);
            };
            *plus = self.repeat(*plus, Times::OPTIONAL)?;
        }
        self.choice(kept)
    }

    /// `term*`, without the repetitions inside that the star makes needless.
    pub fn star(&mut self, term: Term) -> Result<Term> {
        let (mut pending, mut body) = (self.alternatives(&term).to_vec(), Term::EPSILON);
        while let Some(next) = pending.pop() {
            let factors = self.factors(&next).to_vec();
            // (x+|y)* = (x|y)* = (x* y*)*
            let mut inner = match *self.shape(next) {
                Shape::Repeat(operand, times) if times.min <= 1 => vec![operand],
                Shape::Sequence(_) if self.is_nullable(next) => factors.clone(),
                _ => Vec::new(),
            };
            // (x|y x*)* = (x|y)* = (x|x* y)*
            for (&end, others) in factors.split_first().into_iter().chain(factors.split_last()) {
                let (base, times) = self.as_repeat(end);
                if inner.is_empty() && times.min == 0 && self.covers(term, base) {
                    inner.push(self.sequence(others)?);
                }
            }
            if !inner.is_empty() && self.take_fuel() {
                pending.extend(inner.iter().flat_map(|term| self.alternatives(term)));
            } else {
                body = if body == Term::EPSILON { next } else { self.union(body, next)? };
            }
        }
        self.repeat(body, Times::STAR)
    }

    /// Whether each alternative of `part` is plainly within one of `whole`.
    pub fn covers(&self, whole: Term, part: Term) -> bool {
        let is_within = |small: &Term, large: &Term| match (self.shape(*small), self.shape(*large))
        {
            (Shape::Set(small), Shape::Set(large)) => {
                CharSet::new(small.ranges().chain(large.ranges())) == **large
            }
            _ => small == large,
        };
        let mut parts = self.alternatives(&part).iter();
        parts.all(|part| self.alternatives(&whole).iter().any(|whole| is_within(part, whole)))
    }

    /// The term as a choice, which may be of one or none, without an ε that stands alone.
    fn alternatives<'a>(&'a self, term: &'a Term) -> &'a [Term] {
        let term = match self.shape(*term) {
            Shape::Repeat(operand, Times::OPTIONAL) => operand,
            _ => term,
        };
        match self.shape(*term) {
            Shape::Choice(alternatives) => alternatives,
            _ if *term == Term::EPSILON => &[],
            _ => std::slice::from_ref(term),
        }
    }

    /// Adds `term` to a choice, merging it with the alternative where that saves most.
    fn insert(&mut self, mut term: Term, kept: &mut Vec<Term>) -> Result<()> {
        loop {
            let slack = if kept.len() == 1 { PARENTHESES } else { 0 };
            let mut best = None;
            for (index, &other) in kept.iter().enumerate() {
                let Some(merged) = self.merged(other, term)? else { continue };
                let apart = self.length(other) + 1 + self.length(term) + slack;
                let is_set = matches!(self.shape(merged), Shape::Set(_));
                let saved = apart.checked_sub(self.length(merged)).or(is_set.then_some(0));
                best = best.max(saved.map(|saved| (saved, index, merged)));
            }
            let Some((_, index, merged)) = best else { break };
            kept.swap_remove(index);
            term = merged;
        }
        kept.push(term);
        Ok(())
    }

    /// The union of two alternatives as one, if they have something in common.
    fn merged(&mut self, a: Term, b: Term) -> Result<Option<Term>> {
        self.meter.tick(16)?;
        if let (Shape::Set(a), Shape::Set(b)) = (self.shape(a), self.shape(b)) {
            return self.set(CharSet::new(a.ranges().chain(b.ranges()))).map(Some);
        }
        let ((x, m), (y, n)) = (self.as_repeat(a), self.as_repeat(b));
        match hull(m, n) {
            Some(times) if x == y => self.repeat(x, times).map(Some),
            // (x|y)+|y = (x|y)+
            _ if m.min <= 1 && n == Times::ONCE && self.covers(x, y) => Ok(Some(a)),
            _ if n.min <= 1 && m == Times::ONCE && self.covers(y, x) => Ok(Some(b)),
            _ => self.factored(a, b),
        }
    }

    /// `u x v|u y v = u (x|y) v`, unless `u` and `v` are both empty.
    fn factored(&mut self, a: Term, b: Term) -> Result<Option<Term>> {
        let base = |term: Option<&Term>| term.map(|&term| self.as_repeat(term).0);
        let (xs, ys) = (self.factors(&a), self.factors(&b));
        if base(xs.first()) != base(ys.first()) && base(xs.last()) != base(ys.last()) {
            return Ok(None);
        }
        let mut rests = [xs.to_vec(), ys.to_vec()];
        let mut suffix = self.take_common_end(&mut rests)?;
        suffix.reverse();
        rests.iter_mut().for_each(|rest| rest.reverse());
        let prefix = self.take_common_end(&mut rests)?;
        rests.iter_mut().for_each(|rest| rest.reverse());
        if (prefix.is_empty() && suffix.is_empty()) || !self.take_fuel() {
            return Ok(None);
        }
        let (x, y) = (self.sequence(&rests[0])?, self.sequence(&rests[1])?);
        let parts = [self.sequence(&prefix)?, self.union(x, y)?, self.sequence(&suffix)?];
        self.concat(&parts).map(Some)
    }

    /// Removes what both sequences end with, and returns it backwards.
    fn take_common_end(&mut self, rests: &mut [Vec<Term>; 2]) -> Result<Vec<Term>> {
        let mut common = Vec::new();
        while let (Some(&a), Some(&b)) = (rests[0].last(), rests[1].last()) {
            let ((x, m), (y, n)) = (self.as_repeat(a), self.as_repeat(b));
            // Of two repetitions, the rounds that both must make are common, and so are the rounds
            // that both may make if there are equally many.
            let spare = |times: Times| times.max.map(|max| max - times.min);
            let min = m.min.min(n.min);
            let (shared, is_all) = match spare(m) == spare(n) {
                true => (Times { min, max: spare(m).map(|spare| min + spare) }, true),
                false => (Times::exactly(min), false),
            };
            if x != y || shared.max == Some(0) {
                break;
            }
            common.push(self.repeat(x, shared)?);
            for (rest, times) in rests.iter_mut().zip([m, n]) {
                let max = if is_all { Some(times.min) } else { times.max }.map(|max| max - min);
                let left = self.repeat(x, Times { min: times.min - min, max })?;
                rest.pop();
                rest.extend((left != Term::EPSILON).then_some(left));
            }
            if a != b {
                break;
            }
        }
        Ok(common)
    }
}
