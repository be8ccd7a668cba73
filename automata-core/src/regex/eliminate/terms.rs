//! Shared expressions: each distinct one is stored once, so equality is a comparison of numbers and
//! an exponentially long expression takes little room. Each knows how long it is in print.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::regex::class;
use crate::regex::print::Binding;
use crate::regex::tree::{Id, Times, Tree, TreeBuilder};
use crate::{CharSet, Limit, Meter, Result};

/// The most operands that one sequence or choice has. Longer ones nest, which hides them from the
/// simplifying rules and keeps the cost of each operation constant.
pub(super) const MAX_OPERANDS: usize = 48;
/// The rules that one operation may apply which call another operation. This bounds recursion.
const FUEL: usize = 48;
/// A term, its allocation, and its entry in a map that may be growing.
const BYTES_PER_TERM: usize = 192;
/// Longer than any text that is worth writing, and short enough for sums not to overflow.
const MAX_LENGTH: usize = usize::MAX >> (usize::BITS * 3 / 8);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Term(u32);

impl Term {
    pub const EPSILON: Self = Self(0);
    /// Only ever a whole result: a missing edge has no label.
    pub const NOTHING: Self = Self(1);
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Shape {
    Set(Arc<CharSet>),
    Sequence(Arc<[Term]>),
    Choice(Arc<[Term]>),
    Repeat(Term, Times),
}

struct Entry {
    shape: Shape,
    /// The characters in standard syntax, without parentheses around the whole.
    length: usize,
    /// The sets, with all repetitions written out as in textbook syntax.
    width: usize,
    binding: Binding,
    is_nullable: bool,
    /// The first character in print, by which alternatives are ordered.
    initial: char,
}

pub(super) struct Terms {
    entries: Vec<Entry>,
    numbers: FxHashMap<Shape, Term>,
    fuel: usize,
    /// The bytes charged for the largest graph so far.
    held: usize,
    /// The work of all graphs so far.
    pub paths_joined: usize,
    pub meter: Meter,
}

impl Terms {
    pub fn new(meter: Meter) -> Result<Self> {
        let (entries, numbers) = Default::default();
        let mut terms = Self { entries, numbers, fuel: 0, held: 0, paths_joined: 0, meter };
        terms.intern(Shape::Sequence([].into()))?;
        terms.intern(Shape::Choice([].into()))?;
        Ok(terms)
    }

    /// Accounts for a graph of `bytes`. Only one large graph exists at a time.
    pub fn hold(&mut self, bytes: usize) -> Result<()> {
        if bytes > self.held {
            self.meter.charge(bytes - self.held)?;
            self.held = bytes;
        }
        Ok(())
    }

    /// Begins an operation.
    pub fn refuelled(&mut self) -> &mut Self {
        self.fuel = FUEL;
        self
    }

    /// Whether one more rule may be applied.
    pub fn take_fuel(&mut self) -> bool {
        self.fuel = self.fuel.saturating_sub(1);
        self.fuel > 0
    }

    pub fn shape(&self, term: Term) -> &Shape {
        &self.entry(term).shape
    }

    pub fn length(&self, term: Term) -> usize {
        self.entry(term).length
    }

    /// What the best result has least of. The width keeps it short in textbook syntax too.
    pub fn cost(&self, term: Term) -> usize {
        2 * self.length(term) + self.entry(term).width
    }

    /// Whether it matches the empty word.
    pub fn is_nullable(&self, term: Term) -> bool {
        self.entry(term).is_nullable
    }

    /// The term as a repetition, which may be of once.
    pub fn as_repeat(&self, term: Term) -> (Term, Times) {
        match *self.shape(term) {
            Shape::Repeat(operand, times) => (operand, times),
            _ => (term, Times::ONCE),
        }
    }

    /// The term as a sequence, which may be of one or none.
    pub fn factors<'a>(&'a self, term: &'a Term) -> &'a [Term] {
        match self.shape(*term) {
            Shape::Sequence(factors) => factors,
            _ => std::slice::from_ref(term),
        }
    }

    pub fn set(&mut self, set: CharSet) -> Result<Term> {
        self.meter.tick(8 * set.ranges().len())?;
        self.intern(Shape::Set(set.into()))
    }

    /// The sequence of `factors` as they are.
    pub fn sequence(&mut self, factors: &[Term]) -> Result<Term> {
        match *factors {
            [only] => Ok(only),
            _ => self.intern(Shape::Sequence(factors.into())),
        }
    }

    /// The choice of `alternatives` as they are, but in one order.
    pub fn choice(&mut self, mut alternatives: Vec<Term>) -> Result<Term> {
        alternatives.sort_unstable_by_key(|&term| (self.entry(term).initial, term));
        match *alternatives {
            [only] => Ok(only),
            _ => self.intern(Shape::Choice(alternatives.into())),
        }
    }

    /// `term{times}`, with nested repetitions made one where they can be.
    pub fn repeat(&mut self, term: Term, mut times: Times) -> Result<Term> {
        if term == Term::EPSILON || times.max == Some(0) {
            return Ok(Term::EPSILON);
        }
        if self.is_nullable(term) {
            times.min = u32::from(times.max == Some(1));
        }
        let (inner, inner_times) = self.as_repeat(term);
        match inner_times.repeated(times).map_or((term, times), |times| (inner, times)) {
            (operand, Times::ONCE) => Ok(operand),
            (operand, times) => self.intern(Shape::Repeat(operand, times)),
        }
    }

    fn entry(&self, term: Term) -> &Entry {
        &self.entries[term.0 as usize]
    }

    /// The length in a place that demands `place`.
    fn length_at(&self, term: Term, place: Binding) -> usize {
        self.length(term) + if self.entry(term).binding < place { 2 } else { 0 }
    }

    fn intern(&mut self, shape: Shape) -> Result<Term> {
        self.meter.tick(32)?;
        if let Some(&term) = self.numbers.get(&shape) {
            return Ok(term);
        }
        let contents = match &shape {
            Shape::Set(set) => 8 * set.ranges().len(),
            Shape::Sequence(operands) | Shape::Choice(operands) => size_of_val(&**operands),
            Shape::Repeat(..) => 0,
        };
        self.meter.charge(BYTES_PER_TERM + contents)?;
        let (entry, number) = (self.describe(shape.clone()), u32::try_from(self.entries.len()));
        let Some(term) = number.ok().filter(|_| entry.length <= MAX_LENGTH).map(Term) else {
            return Err(self.meter.stop(Limit::Capacity, "the expression is too long to write"));
        };
        self.entries.push(entry);
        self.numbers.insert(shape, term);
        Ok(term)
    }

    fn describe(&self, shape: Shape) -> Entry {
        let entries = |terms: &[Term]| terms.iter().map(|&t| self.entry(t)).collect::<Vec<_>>();
        let (length, binding, operands) = match &shape {
            Shape::Set(set) => (class::spell(set).chars().count(), Binding::Atom, Vec::new()),
            Shape::Sequence(factors) => {
                let lengths = factors.iter().map(|&term| self.length_at(term, Binding::Concat));
                (lengths.sum(), Binding::Concat, entries(factors))
            }
            Shape::Choice(options) => {
                let length: usize = options.iter().map(|&term| self.length(term) + 1).sum();
                (length.saturating_sub(1), Binding::Union, entries(options))
            }
            &Shape::Repeat(operand, times) => {
                let pieces = self.pieces(operand, times);
                let binding = if pieces.len() == 1 { Binding::Repeat } else { Binding::Concat };
                (self.length_of_pieces(operand, &pieces), binding, entries(&[operand]))
            }
        };
        let width: usize = operands.iter().map(|entry| entry.width).sum();
        let (width, is_nullable) = match &shape {
            Shape::Set(_) => (1, false),
            Shape::Sequence(_) => (width, operands.iter().all(|entry| entry.is_nullable)),
            Shape::Choice(_) => (width, operands.iter().any(|entry| entry.is_nullable)),
            Shape::Repeat(_, Times { min, max }) => {
                let copies = max.unwrap_or(min.saturating_add(1)) as usize;
                (width.saturating_mul(copies), *min == 0 || operands[0].is_nullable)
            }
        };
        let initial = match &shape {
            Shape::Set(set) => set.iter().next(),
            _ => operands.first().map(|entry| entry.initial),
        };
        let (width, initial) = (width.min(MAX_LENGTH), initial.unwrap_or_default());
        Entry { shape, length, width, binding, is_nullable, initial }
    }

    /// The shorter spelling of a repetition: with its counts, or written out as in `aa+`.
    fn pieces(&self, operand: Term, times: Times) -> Vec<Times> {
        if times.copies() == 1 || times.copies() > 5 {
            return vec![times];
        }
        let rests = std::iter::successors(Some(times), |rest| {
            rest.after_first().filter(|_| *rest != Times::PLUS)
        });
        let first = |rest: Times| match rest {
            Times::PLUS => rest,
            _ => Times { min: rest.min.min(1), max: Some(1) },
        };
        let spellings = [rests.map(first).collect(), vec![times]].into_iter();
        spellings.min_by_key(|pieces| self.length_of_pieces(operand, pieces)).unwrap_or_default()
    }

    fn length_of_pieces(&self, operand: Term, pieces: &[Times]) -> usize {
        let length = |&times: &Times| match times {
            Times::ONCE => self.length_at(operand, Binding::Concat),
            _ => self.length_at(operand, Binding::Atom) + times.operator().len(),
        };
        pieces.iter().map(length).sum()
    }

    /// The syntax tree of `root`. Operands have lower numbers, so sorting replaces recursion.
    pub fn to_tree(&self, root: Term) -> Tree {
        let (mut used, mut pending) = (FxHashSet::from_iter([root]), vec![root]);
        while let Some(term) = pending.pop() {
            let operands = match self.shape(term) {
                Shape::Sequence(operands) | Shape::Choice(operands) => operands,
                Shape::Repeat(operand, _) => std::slice::from_ref(operand),
                Shape::Set(_) => &[],
            };
            pending.extend(operands.iter().filter(|&&operand| used.insert(operand)));
        }
        let mut used = Vec::from_iter(used);
        used.sort_unstable();

        let (mut tree, mut ids) = (TreeBuilder::default(), FxHashMap::<Term, Id>::default());
        for term in used {
            let id = |term: &Term| ids[term];
            let built = match self.shape(term) {
                Shape::Set(set) => tree.set(CharSet::clone(set)),
                Shape::Sequence(factors) => tree.concat(factors.iter().map(id)),
                Shape::Choice(alternatives) => tree.union(alternatives.iter().map(id)),
                Shape::Repeat(operand, times) => {
                    let pieces = self.pieces(*operand, *times).into_iter();
                    let pieces: Vec<Id> = pieces.map(|t| tree.repeat(id(operand), t)).collect();
                    tree.concat(pieces)
                }
            };
            ids.insert(term, built);
        }
        tree.finish(ids[&root])
    }
}
