//! Guards and sets of terms, each kept once and in a normal form.
//!
//! A guard is a conjunction of sets, at most one of them negated. A disjunction is a set whose
//! terms are guards on [`ANY`]. In a set, terms that differ only in a counter are merged where its
//! ranges meet, so `.*a.{0,200}b` has about 200 sets where its positions have 2²⁰⁰.

use super::facts::Lengths;
use super::sequences::{ANY, Item, Sequence, Sequences};
use super::{Derivatives, next_number};
use crate::ids::NONE;
use crate::interner::Interner;
use crate::regex::tree::Id;
use crate::{Limit, Meter, Result};

/// The number of a condition on the rest of the word.
pub(super) type Guard = u32;
pub(super) const TRUE: Guard = 0;
pub(super) const FALSE: Guard = NONE;

/// The number of a set of terms.
pub(super) type Set = u32;
pub(super) const EMPTY: Set = 0;
pub(super) const EVERYTHING: Set = 1;

/// Deriving recurses through the sets within guards, so their depth bounds the stack.
const MAX_DEPTH: u32 = 200;

/// The words that match `sequence` and satisfy `guard`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Term {
    pub sequence: Sequence,
    pub guard: Guard,
}

/// A set that must accept the rest of the word, or must not.
#[derive(Clone, Copy)]
pub(super) struct Literal {
    pub set: Set,
    pub is_negated: bool,
}

impl Literal {
    fn decode(word: u32) -> Self {
        Self { set: word >> 1, is_negated: word & 1 != 0 }
    }

    fn encode(self) -> u32 {
        self.set << 1 | u32::from(self.is_negated)
    }
}

/// What a set or a guard inherits from its parts.
#[derive(Clone, Copy, Debug)]
pub(super) struct Summary {
    pub lengths: Lengths,
    pub looks_behind: bool,
    depth: u32,
}

#[derive(Debug)]
pub(super) struct Terms {
    /// The sequence and the guard of each term, ordered by [`rank`].
    sets: Interner,
    set_summaries: Vec<Summary>,
    /// Encoded literals, ascending.
    guards: Interner,
    guard_summaries: Vec<Summary>,
    /// A stack of the terms of the sets that are being gathered.
    pub pending: Vec<Term>,
    words: Vec<u32>,
}

/// Brings together the terms that differ only in their counter, the unguarded ones first.
fn rank(term: Term, sequences: &Sequences<'_>) -> ((Sequence, Id), Guard, u32, Sequence) {
    let Item { node, times, tail } = sequences.item(term.sequence);
    ((tail, node), term.guard, times.min, term.sequence)
}

/// The highest count that `item` stands for. Where anything may follow, so may more rounds.
fn most(item: Item) -> u64 {
    item.times.max.filter(|_| item.tail != ANY).map_or(u64::MAX - 1, u64::from)
}

/// Whether `big` is `small` with as wide a counter or wider, and the same guard or none.
fn is_wider(big: Term, small: Term, sequences: &Sequences<'_>) -> bool {
    let (outer, inner) = (sequences.item(big.sequence), sequences.item(small.sequence));
    (outer.tail, outer.node) == (inner.tail, inner.node)
        && (outer.times.min <= inner.times.min && most(inner) <= most(outer))
        && (big.guard == TRUE || big.guard == small.guard)
}

impl Terms {
    pub fn new(meter: &mut Meter) -> Result<Self> {
        let (mut sets, mut guards) = (Interner::new(0), Interner::new(0));
        sets.intern(&[], meter)?;
        sets.intern(&[ANY, TRUE], meter)?;
        guards.intern(&[], meter)?;
        let summary = |lengths| Summary { lengths, looks_behind: false, depth: 0 };
        Ok(Self {
            sets,
            set_summaries: vec![summary(Lengths::NO_WORD), summary(Lengths::ANY)],
            guards,
            guard_summaries: vec![summary(Lengths::ANY)],
            pending: Vec::new(),
            words: Vec::new(),
        })
    }

    pub fn summary(&self, set: Set) -> Summary {
        self.set_summaries[set as usize]
    }

    /// The terms of all sets together.
    pub fn total(&self) -> usize {
        self.sets.total_words() / 2
    }

    fn pairs(&self, set: Set) -> &[[u32; 2]] {
        self.sets.get(set).as_chunks().0
    }

    /// The term of `set` at `index`. Loops go by index, since deriving adds to these tables.
    #[inline]
    pub fn term(&self, set: Set, index: usize) -> Option<Term> {
        self.pairs(set).get(index).map(|&[sequence, guard]| Term { sequence, guard })
    }

    pub fn literal(&self, guard: Guard, index: usize) -> Option<Literal> {
        self.guards.get(guard).get(index).copied().map(Literal::decode)
    }

    /// Whether each term of `small` is within one of `big`.
    pub fn covers(&self, big: Set, small: Set, sequences: &Sequences<'_>) -> bool {
        let term = |&[sequence, guard]: &[u32; 2]| Term { sequence, guard };
        let family = |pair| rank(term(pair), sequences).0;
        let mut rest = self.pairs(big);
        self.pairs(small).iter().all(|pair| {
            let wanted = family(pair);
            rest = &rest[rest.iter().take_while(|other| family(other) < wanted).count()..];
            let mut kin = rest.iter().take_while(|other| family(other) == wanted);
            kin.any(|other| is_wider(term(other), term(pair), sequences))
        })
    }

    /// The two lengths are not compared, since the sequence of a look-behind ends before the word.
    fn is_hopeless(&self, term: Term, sequences: &Sequences<'_>) -> bool {
        term.guard == FALSE
            || self.guard_summaries[term.guard as usize].lengths.has_no_word()
            || sequences.facts(term.sequence).lengths.has_no_word()
    }

    fn summary_of_term(&self, term: Term, sequences: &Sequences<'_>) -> Summary {
        let (facts, guard) =
            (sequences.facts(term.sequence), self.guard_summaries[term.guard as usize]);
        Summary {
            lengths: facts.lengths.both(guard.lengths),
            looks_behind: facts.looks_behind || guard.looks_behind,
            depth: guard.depth,
        }
    }

    /// The guard of these encoded literals, which are ascending.
    fn guard(&mut self, literals: &[u32], meter: &mut Meter) -> Result<Guard> {
        let guard = self.guards.intern(literals, meter)?;
        if guard == next_number(self.guard_summaries.len(), meter)? {
            let mut summary = self.guard_summaries[TRUE as usize];
            for literal in literals.iter().copied().map(Literal::decode) {
                let part = self.summary(literal.set);
                if !literal.is_negated {
                    summary.lengths = summary.lengths.both(part.lengths);
                }
                summary.looks_behind |= part.looks_behind;
                summary.depth = summary.depth.max(part.depth + 1);
            }
            if summary.depth > MAX_DEPTH {
                return Err(meter.stop(Limit::Capacity, "the assertions are nested too deeply"));
            }
            meter.push(&mut self.guard_summaries, summary)?;
        }
        Ok(guard)
    }
}

impl Derivatives<'_> {
    /// The set of `node` followed by `tail`.
    pub(super) fn set_of_node(&mut self, node: Id, tail: Sequence) -> Result<Set> {
        let sequence = self.sequences.prepend(node, tail, &mut self.meter)?;
        self.set_of([Term { sequence, guard: TRUE }])
    }

    pub(super) fn set_of<const N: usize>(&mut self, terms: [Term; N]) -> Result<Set> {
        let first = self.terms.pending.len();
        self.terms.pending.extend(terms);
        self.take_set(first)
    }

    /// Pops the pending terms from `first` on, and gives their set.
    pub(super) fn take_set(&mut self, first: usize) -> Result<Set> {
        let count = self.terms.pending.len() - first;
        if count == 0 {
            return Ok(EMPTY);
        }
        self.tick(16 * count)?;
        let kept = self.normalize(first)?;
        let (terms, sequences) = (&mut self.terms, &self.sequences);
        terms.words.clear();
        self.meter.reserve(&mut terms.words, 2 * kept)?;
        let drained = terms.pending.drain(first..).take(kept);
        terms.words.extend(drained.flat_map(|term| [term.sequence, term.guard]));
        if terms.words.as_chunks().0.contains(&[ANY, TRUE]) {
            return Ok(EVERYTHING);
        }
        let set = terms.sets.intern(&terms.words, &mut self.meter)?;
        if set == next_number(terms.set_summaries.len(), &self.meter)? {
            let mut summary = terms.summary(EMPTY);
            for &[sequence, guard] in terms.pairs(set) {
                let part = terms.summary_of_term(Term { sequence, guard }, sequences);
                summary.lengths = summary.lengths.either(part.lengths);
                summary.looks_behind |= part.looks_behind;
                summary.depth = summary.depth.max(part.depth);
            }
            self.meter.push(&mut terms.set_summaries, summary)?;
        }
        Ok(set)
    }

    /// Orders and merges the pending terms from `first` on, and counts those that it keeps there.
    fn normalize(&mut self, first: usize) -> Result<usize> {
        let (terms, sequences) = (&mut self.terms, &mut self.sequences);
        terms.pending[first..].sort_unstable_by_key(|&term| rank(term, sequences));
        let (mut end, mut family) = (first, first);
        for index in first..terms.pending.len() {
            let term = terms.pending[index];
            if terms.is_hopeless(term, sequences) {
                continue;
            }
            let (item, kin) = (sequences.item(term.sequence), &mut terms.pending[family..end]);
            match kin.last().map(|&last| (last.guard, sequences.item(last.sequence))) {
                Some((_, last)) if (last.tail, last.node) != (item.tail, item.node) => family = end,
                Some((guard, mut last))
                    if guard == term.guard && u64::from(item.times.min) <= most(last) + 1 =>
                {
                    if most(item) > most(last) {
                        last.times.max = item.times.max;
                        kin[kin.len() - 1].sequence = sequences.number(last, &mut self.meter)?;
                    }
                    continue;
                }
                _ if term.guard != TRUE => {
                    let mut unguarded = kin.iter().take_while(|other| other.guard == TRUE);
                    if unguarded.any(|&other| is_wider(other, term, sequences)) {
                        continue;
                    }
                }
                _ => {}
            }
            terms.pending[end] = term;
            end += 1;
        }
        Ok(end - first)
    }

    /// The guard that says only this.
    pub(super) fn guard_of(&mut self, literal: Literal) -> Result<Guard> {
        match (self.terms.pairs(literal.set), literal.is_negated) {
            ([], false) | ([[ANY, TRUE]], true) => Ok(FALSE),
            ([], true) => Ok(TRUE),
            (&[[ANY, guard]], false) => Ok(guard),
            _ => self.terms.guard(&[literal.encode()], &mut self.meter),
        }
    }

    #[inline]
    pub(super) fn and(&mut self, a: Guard, b: Guard) -> Result<Guard> {
        if a == b || a.min(b) == TRUE || a.max(b) == FALSE {
            return Ok(a.max(b));
        }
        self.conjoin(a, b)
    }

    fn conjoin(&mut self, a: Guard, b: Guard) -> Result<Guard> {
        let both = [self.terms.guards.get(a), self.terms.guards.get(b)].concat();
        self.tick(32 + 4 * both.len())?;
        let (negated, mut literals): (Vec<u32>, Vec<u32>) =
            both.into_iter().partition(|&word| Literal::decode(word).is_negated);
        if negated.iter().any(|word| literals.contains(&(word ^ 1))) {
            return Ok(FALSE);
        }
        match negated[..] {
            // To be in neither set is to be outside their union.
            [one, other] if one != other => {
                let first = self.terms.pending.len();
                self.push_terms_of(Literal::decode(one).set)?;
                self.push_terms_of(Literal::decode(other).set)?;
                literals.push(Literal { set: self.take_set(first)?, is_negated: true }.encode());
            }
            _ => literals.extend(negated),
        }
        literals.sort_unstable();
        literals.dedup();
        self.terms.guard(&literals, &mut self.meter)
    }

    pub(super) fn or(&mut self, a: Guard, b: Guard) -> Result<Guard> {
        if a == b || a.min(b) == TRUE || a.max(b) == FALSE {
            return Ok(a.min(b));
        }
        let set = self.set_of([a, b].map(|guard| Term { sequence: ANY, guard }))?;
        self.guard_of(Literal { set, is_negated: false })
    }

    pub(super) fn push_terms_of(&mut self, set: Set) -> Result<()> {
        let pairs = self.terms.sets.get(set).as_chunks().0;
        self.meter.reserve(&mut self.terms.pending, pairs.len())?;
        self.terms.pending.extend(pairs.iter().map(|&[sequence, guard]| Term { sequence, guard }));
        Ok(())
    }
}
