//! Concatenation that simplifies where its operands meet.

use super::terms::{MAX_OPERANDS, Term, Terms};
use crate::Result;
use crate::regex::tree::Times;

/// The counts of two repetitions in a row, if they fit.
fn sum(a: Times, b: Times) -> Option<Times> {
    let max = match a.max.zip(b.max) {
        Some((a, b)) => Some(a.checked_add(b)?),
        None => None,
    };
    Some(Times { min: a.min.checked_add(b.min)?, max })
}

impl Terms {
    pub fn concat(&mut self, parts: &[Term]) -> Result<Term> {
        let parts: Vec<Term> = parts.iter().copied().filter(|&p| p != Term::EPSILON).collect();
        let count: usize = parts.iter().map(|part| self.factors(part).len()).sum();
        if parts.len() < 2 || count > MAX_OPERANDS {
            return self.sequence(&parts);
        }
        let mut factors = self.factors(&parts[0]).to_vec();
        let rest: Vec<Term> = parts[1..].iter().flat_map(|p| self.factors(p)).copied().collect();
        for factor in rest {
            factors.push(factor);
            while let Some((kept, end)) = self.simpler_end(&factors)? {
                factors.truncate(kept);
                factors.push(end);
            }
        }
        self.sequence(&factors)
    }

    /// How many factors to keep, and one term that equals the two or more after them.
    fn simpler_end(&mut self, factors: &[Term]) -> Result<Option<(usize, Term)>> {
        let [.., left, right] = *factors else { return Ok(None) };
        self.meter.tick(4 * factors.len())?;
        match self.joined(left, right)? {
            Some(joined) => Ok(Some((factors.len() - 2, joined))),
            None => self.one_more_round(factors),
        }
    }

    fn joined(&mut self, left: Term, right: Term) -> Result<Option<Term>> {
        let ((x, m), (y, n)) = (self.as_repeat(left), self.as_repeat(right));
        // x{m} x{n} = x{m+n}
        if x == y {
            return sum(m, n).map(|times| self.repeat(x, times)).transpose();
        }
        for (near, far, is_before) in [(left, right, true), (right, left, false)] {
            let ((x, m), (y, n)) = (self.as_repeat(near), self.as_repeat(far));
            if m.max.is_some() || n.min > 0 {
                continue;
            }
            // (x|y)+ y* = (x|y)+
            if self.covers(x, y) {
                return Ok(Some(near));
            }
            // x* (z x*)* = (x|z)* = (x* z)* x*
            let factors = self.factors(&y).to_vec();
            let split = if is_before { factors.split_last() } else { factors.split_first() };
            if let Some((&end, others)) = split
                && (m, n) == (Times::STAR, Times::STAR)
                && let (base, Times { min: min @ (0 | 1), max: None }) = self.as_repeat(end)
                && base == x
                && self.take_fuel()
            {
                // With `x+` at the end, `z` has one `x` of its own.
                let own = if min == 1 { x } else { Term::EPSILON };
                let others = self.sequence(others)?;
                let z = self.concat(&if is_before { [others, own] } else { [own, others] })?;
                let either = self.union(x, z)?;
                return self.star(either).map(Some);
            }
        }
        Ok(None)
    }

    /// `u (v u){n} v = (u v){n+1}`, where `u` or `v` may be empty.
    fn one_more_round(&mut self, factors: &[Term]) -> Result<Option<(usize, Term)>> {
        for (index, &factor) in factors.iter().enumerate().rev() {
            let (body, times) = self.as_repeat(factor);
            let (before, after) = (&factors[..index], &factors[index + 1..]);
            if body != factor
                && let Some(u) = self.factors(&body).strip_prefix(after)
                && before.ends_with(u)
                && let Some(times) = sum(times, Times::ONCE)
            {
                let (kept, round) = (index - u.len(), [u, after].concat());
                let round =
                    if self.take_fuel() { self.concat(&round)? } else { self.sequence(&round)? };
                return Ok(Some((kept, self.repeat(round, times)?)));
            }
        }
        Ok(None)
    }
}
