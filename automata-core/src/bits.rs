//! Set operations on raw `u32` words, laid out as in [`StateSet`](crate::StateSet).
//!
//! Hot loops keep their sets in arenas and work on slices with these. Two slices given to one
//! function have the same length.

/// The words that a set of numbers below `size` takes.
pub(crate) const fn words_for(size: usize) -> usize {
    size.div_ceil(32)
}

#[inline(always)]
pub(crate) fn contains(set: &[u32], member: u32) -> bool {
    set[member as usize / 32] >> (member % 32) & 1 != 0
}

/// Adds `member`, and tells whether it was new.
#[inline(always)]
pub(crate) fn insert(set: &mut [u32], member: u32) -> bool {
    let (word, bit) = (&mut set[member as usize / 32], 1 << (member % 32));
    let new = *word & bit == 0;
    *word |= bit;
    new
}

#[inline(always)]
pub(crate) fn count(set: &[u32]) -> usize {
    set.iter().map(|word| word.count_ones() as usize).sum()
}

#[inline(always)]
pub(crate) fn unite(set: &mut [u32], other: &[u32]) {
    set.iter_mut().zip(other).for_each(|(word, other)| *word |= other);
}

#[inline(always)]
pub(crate) fn intersects(a: &[u32], b: &[u32]) -> bool {
    a.iter().zip(b).fold(0, |common, (a, b)| common | (a & b)) != 0
}

/// The members, ascending.
#[inline(always)]
pub(crate) fn ones(set: &[u32]) -> Ones<'_> {
    Ones { rest: set, current: 0, base: 0u32.wrapping_sub(64) }
}

/// Takes two words at a time, which halves the mispredicted branches.
#[derive(Clone)]
pub(crate) struct Ones<'a> {
    rest: &'a [u32],
    current: u64,
    base: u32,
}

impl Iterator for Ones<'_> {
    type Item = u32;

    #[inline(always)]
    fn next(&mut self) -> Option<u32> {
        while self.current == 0 {
            (self.current, self.rest) = match self.rest {
                [] => return None,
                [low] => (u64::from(*low), &[][..]),
                [low, high, rest @ ..] => (u64::from(*low) | u64::from(*high) << 32, rest),
            };
            self.base = self.base.wrapping_add(64);
        }
        let member = self.base + self.current.trailing_zeros();
        self.current &= self.current - 1;
        Some(member)
    }
}

/// Intersects `set` with `other`, and tells whether that changed it.
#[inline(always)]
pub(crate) fn keep(set: &mut [u32], other: &[u32]) -> bool {
    let mut dropped = 0;
    for (word, other) in set.iter_mut().zip(other) {
        dropped |= *word & !other;
        *word &= other;
    }
    dropped != 0
}

/// The first member of `a` that `b` lacks.
#[inline(always)]
pub(crate) fn first_outside(a: &[u32], b: &[u32]) -> Option<u32> {
    let outside = |(a, b): (&u32, &u32)| a & !b;
    let ((a_lines, _), (b_lines, _)) = (a.as_chunks::<16>(), b.as_chunks::<16>());
    let clean = a_lines
        .iter()
        .zip(b_lines)
        .take_while(|(a, b)| a.iter().zip(*b).map(outside).fold(0, |all, word| all | word) == 0)
        .count();
    let words = a[16 * clean..].iter().zip(&b[16 * clean..]).map(outside);
    (16 * clean as u32..)
        .zip(words)
        .find(|&(_, word)| word != 0)
        .map(|(index, word)| 32 * index + word.trailing_zeros())
}

#[inline(always)]
pub(crate) fn remove(set: &mut [u32], member: u32) {
    set[member as usize / 32] &= !(1 << (member % 32));
}

/// The set of `members`, `words` long.
pub(crate) fn from_members(words: usize, members: impl IntoIterator<Item = u32>) -> Vec<u32> {
    let mut set = vec![0; words];
    members.into_iter().for_each(|member| _ = insert(&mut set, member));
    set
}

/// Appends the members to `list`, ascending.
#[inline(always)]
pub(crate) fn append_ones(set: &[u32], list: &mut Vec<u32>) {
    append_common(set, set, list);
}

/// Appends the members of both sets to `list`, passing over empty stretches a cache line at a time.
#[inline(always)]
pub(crate) fn append_common(a: &[u32], b: &[u32], list: &mut Vec<u32>) {
    let mut append = |index: usize, mut word: u32| {
        while word != 0 {
            list.push(32 * index as u32 + word.trailing_zeros());
            word &= word - 1;
        }
    };
    let lines = a.as_chunks::<16>().0.iter().zip(b.as_chunks::<16>().0);
    for (index, (a, b)) in lines.enumerate() {
        let mut occupied =
            (0..16).fold(0u32, |mask, at| mask | u32::from(a[at] & b[at] != 0) << at);
        while occupied != 0 {
            let at = occupied.trailing_zeros() as usize % 16;
            occupied &= occupied - 1;
            append(16 * index + at, a[at] & b[at]);
        }
    }
    for index in a.len() / 16 * 16..a.len() {
        append(index, a[index] & b[index]);
    }
}
