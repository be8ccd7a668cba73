//! The positions of a small expression, what can follow each, and the symbols that match them.
//! A set of positions is `W` words.

use crate::regex::tree::{Node, Times, Tree};
use crate::{Alphabet, CharSet, Label, Meter, Result, bits};

/// The position after the whole expression.
pub(super) const END: u32 = 0;

const MAX_SYMBOLS: usize = 256;

pub(super) struct Positions<const W: usize> {
    /// Those that can come first.
    pub first: [u32; W],
    pub follow: Vec<[u32; W]>,
    /// The occurrences of each set of the tree.
    of_sets: Vec<[u32; W]>,
}

/// What a subexpression shows to its neighbours.
#[derive(Clone, Copy)]
struct Fragment<const W: usize> {
    first: [u32; W],
    last: [u32; W],
    is_nullable: bool,
}

enum Task {
    Build(Node),
    /// These combine the newest fragments.
    Concat,
    Union,
    Loop,
    Optional,
}

impl<const W: usize> Positions<W> {
    const NOTHING: Fragment<W> = Fragment { first: [0; W], last: [0; W], is_nullable: false };

    /// Those of `tree`, which has at most `count`.
    pub fn new(tree: &Tree, count: usize) -> Self {
        let of_sets = vec![[0; W]; tree.sets.len()];
        let mut this = Self { first: [0; W], follow: Vec::with_capacity(count), of_sets };
        let end = this.add();
        let build = |id| Task::Build(tree.node(id));
        let (mut tasks, mut done) = (Vec::with_capacity(64), Vec::with_capacity(16));
        tasks.push(build(tree.root));
        // The newest fragment; the older ones wait in `done`.
        let mut top = Self::NOTHING;
        while let Some(task) = tasks.pop() {
            match task {
                Task::Build(Node::Concat(left, right)) => {
                    tasks.extend([Task::Concat, build(right), build(left)]);
                }
                Task::Build(Node::Union(left, right)) => {
                    tasks.extend([Task::Union, build(right), build(left)]);
                }
                Task::Build(Node::Repeat(operand, times)) => {
                    tasks.extend((times.min == 0).then_some(Task::Optional));
                    if matches!(times, Times::STAR | Times::PLUS) {
                        tasks.push(Task::Loop);
                    } else if let Some(rest) = times.after_first() {
                        tasks.extend([Task::Concat, Task::Build(Node::Repeat(operand, rest))]);
                    }
                    tasks.push(build(operand));
                }
                Task::Build(Node::Set(set)) => {
                    done.push(std::mem::replace(&mut top, this.add()));
                    bits::unite(&mut this.of_sets[set as usize], &top.first);
                }
                Task::Build(leaf @ (Node::Nothing | Node::Epsilon)) => {
                    done.push(std::mem::replace(&mut top, Self::NOTHING));
                    top.is_nullable = leaf == Node::Epsilon;
                }
                Task::Build(Node::Look(..)) => {
                    unreachable!("assertions are left to the derivatives")
                }
                Task::Concat => top = this.concat(done.pop().unwrap_or(Self::NOTHING), top),
                Task::Union => {
                    let left = done.pop().unwrap_or(Self::NOTHING);
                    bits::unite(&mut top.first, &left.first);
                    bits::unite(&mut top.last, &left.last);
                    top.is_nullable |= left.is_nullable;
                }
                Task::Loop => top = this.concat(top, top),
                Task::Optional => top.is_nullable = true,
            }
        }
        this.first = this.concat(top, end).first;
        this
    }

    #[inline]
    fn add(&mut self) -> Fragment<W> {
        let position = self.follow.len();
        let only = std::array::from_fn(|word| u32::from(word == position / 32) << (position % 32));
        self.follow.push([0; W]);
        Fragment { first: only, last: only, is_nullable: false }
    }

    #[inline]
    fn concat(&mut self, left: Fragment<W>, right: Fragment<W>) -> Fragment<W> {
        for position in bits::ones(&left.last) {
            bits::unite(&mut self.follow[position as usize], &right.first);
        }
        let (mut first, mut last) = (left.first, right.last);
        if left.is_nullable {
            bits::unite(&mut first, &right.first);
        }
        if right.is_nullable {
            bits::unite(&mut last, &left.last);
        }
        Fragment { first, last, is_nullable: left.is_nullable && right.is_nullable }
    }

    /// The alphabet of `tree`, and the positions that each symbol matches. A sweep over the ends
    /// of all ranges keeps the positions that match, and characters with the same make a symbol.
    /// `None` if the symbols are many, since each is looked for among all others.
    pub fn symbols(
        &self,
        tree: &Tree,
        meter: &mut Meter,
    ) -> Result<Option<(Alphabet, Vec<[u32; W]>)>> {
        const SET_BITS: u32 = super::MAX_BITS.ilog2();
        let count = tree.sets.iter().map(|set| 2 * set.ranges().len()).sum();
        // A code point at which a set begins or stops to match, above the number of that set.
        let mut ends: Vec<u32> = meter.with_capacity(count)?;
        for (number, set) in (0..).zip(&tree.sets) {
            for range in set.ranges() {
                let after = (*range.end()..=char::MAX).nth(1).map_or(0x11_0000, u32::from);
                ends.extend(
                    [(*range.start()).into(), after].map(|code: u32| code << SET_BITS | number),
                );
            }
        }
        meter.tick(64 * count)?;
        ends.sort_unstable();

        let most = count.min(64);
        let (mut matching, mut parts) = (Vec::with_capacity(most), Vec::with_capacity(most));
        let mut current = [0; W];
        for &[end, next] in ends.array_windows() {
            let changed = &self.of_sets[(end % (1 << SET_BITS)) as usize];
            current = std::array::from_fn(|word| current[word] ^ changed[word]);
            let (first, after) = (end >> SET_BITS, next >> SET_BITS);
            if first == after || current == [0; W] {
                continue;
            }
            if matching.len() == MAX_SYMBOLS {
                return Ok(None);
            }
            let symbol = matching.iter().position(|known| *known == current).unwrap_or_else(|| {
                matching.push(current);
                parts.push(Vec::new());
                parts.len() - 1
            });
            // Only the code point before the first after the surrogates is no character.
            let char_of = |code| char::from_u32(code).unwrap_or('\u{D7FF}');
            parts[symbol].push((char_of(first), char_of(after - 1)));
        }
        let label = |part: Vec<(char, char)>| {
            Label::from(CharSet::new(part.into_iter().map(|(first, last)| first..=last)))
        };
        Ok(Some((Alphabet::of_disjoint(parts.into_iter().map(label).collect()), matching)))
    }
}
