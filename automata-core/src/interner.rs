//! Numbering sequences of words: one arena, and an open-addressing table with the hash beside the id.
//!
//! A hash match is always confirmed against the arena. A slot's place follows the high bits of
//! its hash, so growing the table is a pass in order that never touches the arena.

use crate::ids::NONE;
use crate::{Meter, Result, machine};

/// Gives each distinct sequence of `u32`s the next number.
#[derive(Clone, Debug)]
pub(crate) struct Interner {
    /// The length of every sequence, or 0 if they vary.
    stride: usize,
    words: Vec<u32>,
    /// Where each sequence of varying length ends, after a leading 0.
    ends: Vec<usize>,
    /// The hash in the high half and the id plus one in the low; 0 when empty. A power of two long.
    slots: Vec<u64>,
    len: usize,
}

#[inline(always)]
fn fold(a: u64, b: u64) -> u64 {
    let product = u128::from(a) * u128::from(b);
    product as u64 ^ (product >> 64) as u64
}

/// Spreads the bits of `x`; a bijection that keeps 0.
#[inline(always)]
pub(crate) fn mix(x: u64) -> u64 {
    let x = (x ^ x >> 32).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    x ^ x >> 29
}

#[inline(always)]
pub(crate) fn hash(words: &[u32]) -> u32 {
    let pair = |low: u32, high: u32| u64::from(low) | u64::from(high) << 32;
    let (quads, rest) = words.as_chunks::<4>();
    let (mut sum, mut key) = (words.len() as u64, 0x243F_6A88_85A3_08D3u64);
    // The terms do not depend on each other, so their multiplications overlap.
    for quad in quads {
        key = key.wrapping_add(0xA076_1D64_78BD_642F);
        sum = sum.wrapping_add(fold(
            pair(quad[0], quad[1]) ^ key,
            pair(quad[2], quad[3]) ^ key.rotate_left(23),
        ));
    }
    let (low, high) = match *rest {
        [a] => (a.into(), 0),
        [a, b] => (pair(a, b), 0),
        [a, b, c] => (pair(a, b), c.into()),
        _ => (0, 0),
    };
    sum = sum.wrapping_add(fold(low ^ 0x1319_8A2E_0370_7344, high ^ 0xE703_7ED1_A0B4_28DB));
    (mix(sum) >> 32) as u32
}

/// Equality, for short sequences without the call that they would spend most of their time in.
#[inline(always)]
pub(crate) fn equal(a: &[u32], b: &[u32]) -> bool {
    if a.len() > 10 {
        return a == b;
    }
    a.len() == b.len() && a.iter().zip(b).fold(0, |difference, (a, b)| difference | (a ^ b)) == 0
}

impl Interner {
    /// For sequences of `stride` words, or of any length if that is 0.
    pub fn new(stride: usize) -> Self {
        Self { stride, words: Vec::new(), ends: vec![0], slots: vec![0; 64], len: 0 }
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.len
    }

    /// The length of all sequences together.
    pub fn total_words(&self) -> usize {
        self.words.len()
    }

    #[inline(always)]
    pub fn get(&self, id: u32) -> &[u32] {
        let id = id as usize;
        match self.stride {
            0 => &self.words[self.ends[id]..self.ends[id + 1]],
            stride => &self.words[id * stride..][..stride],
        }
    }

    #[inline(always)]
    fn home(&self, hash: u32) -> usize {
        ((u128::from(hash) * self.slots.len() as u128) >> 32) as usize
    }

    /// Starts to load the slot of `hash`.
    #[inline(always)]
    pub fn prefetch(&self, hash: u32) {
        machine::prefetch(&self.slots, self.home(hash));
    }

    /// The first id with `hash` that `accept` takes, or else the empty slot where it would go.
    #[inline(always)]
    fn probe(&self, hash: u32, accept: impl Fn(u32) -> bool) -> Result<u32, usize> {
        let mut index = self.home(hash);
        loop {
            let slot = self.slots[index];
            if slot == 0 {
                return Err(index);
            }
            if (slot >> 32) as u32 == hash && accept(slot as u32 - 1) {
                return Ok(slot as u32 - 1);
            }
            index = (index + 1) & (self.slots.len() - 1);
        }
    }

    /// Some id with `hash`, or `NONE`, starting to load its words for [`Self::holds`].
    #[inline(always)]
    pub fn candidate(&self, hash: u32) -> u32 {
        let Ok(id) = self.probe(hash, |_| true) else { return NONE };
        match self.stride {
            0 => machine::prefetch(&self.ends, id as usize),
            stride => {
                machine::prefetch(&self.words, id as usize * stride);
                machine::prefetch(&self.words, id as usize * stride + stride - 1);
            }
        }
        id
    }

    /// Where lengths vary, [`Self::candidate`] could load only the place of each id's words. This
    /// starts to load the words.
    #[inline(always)]
    pub fn prefetch_words(&self, ids: &[u32]) {
        if self.stride == 0 {
            for &id in ids {
                let id = (id as usize).min(self.len - 1);
                machine::prefetch(&self.words, self.ends[id]);
                machine::prefetch(&self.words, self.ends[id + 1].wrapping_sub(1));
            }
        }
    }

    /// Whether `id`, which may be `NONE`, is the number of `words`.
    #[inline(always)]
    pub fn holds(&self, id: u32, words: &[u32]) -> bool {
        id != NONE && equal(self.get(id), words)
    }

    #[inline(always)]
    pub fn find(&self, words: &[u32], hash: u32) -> Option<u32> {
        self.probe(hash, |id| equal(self.get(id), words)).ok()
    }

    /// The number of `words`, whose hash is `hash`. A new sequence gets the number `self.len()`.
    #[inline(always)]
    pub fn intern_hashed(&mut self, words: &[u32], hash: u32, meter: &mut Meter) -> Result<u32> {
        let index = match self.probe(hash, |id| equal(self.get(id), words)) {
            Ok(id) => return Ok(id),
            Err(index) => index,
        };
        meter.reserve(&mut self.words, words.len())?;
        match *words {
            [word] => self.words.push(word),
            [low, high] => self.words.extend([low, high]),
            _ => self.words.extend_from_slice(words),
        }
        if self.stride == 0 {
            meter.push(&mut self.ends, self.words.len())?;
        }
        self.len += 1;
        self.slots[index] = u64::from(hash) << 32 | self.len as u64;
        if self.len > self.slots.len() / 8 * 5 {
            self.resize(2 * self.slots.len(), meter)?;
        }
        Ok(self.len as u32 - 1)
    }

    #[inline]
    pub fn intern(&mut self, words: &[u32], meter: &mut Meter) -> Result<u32> {
        self.intern_hashed(words, hash(words), meter)
    }

    #[cold]
    fn resize(&mut self, slots: usize, meter: &mut Meter) -> Result<()> {
        let old = std::mem::replace(&mut self.slots, meter.filled(slots, 0)?);
        for chunk in old.chunks(1 << 16) {
            meter.tick(chunk.len())?;
            for &slot in chunk.iter().filter(|&&slot| slot != 0) {
                if let Err(index) = self.probe((slot >> 32) as u32, |_| false) {
                    self.slots[index] = slot;
                }
            }
        }
        meter.free(old);
        Ok(())
    }

    /// Frees the table. Nothing can be looked up afterwards, except by its number.
    pub fn seal(&mut self, meter: &mut Meter) {
        meter.free(std::mem::take(&mut self.slots));
    }

    /// The sequences `ids`, one after another, where all have one length.
    pub fn words_of(&self, ids: std::ops::Range<usize>) -> &[u32] {
        &self.words[ids.start * self.stride..ids.end * self.stride]
    }

    /// Adds new sequences of the one length, after [`Self::seal`].
    pub fn append_unlisted(&mut self, words: &[u32], meter: &mut Meter) -> Result<()> {
        debug_assert!(self.slots.is_empty());
        meter.reserve(&mut self.words, words.len())?;
        self.words.extend_from_slice(words);
        self.len += words.len() / self.stride;
        Ok(())
    }

    /// Gives back all that was charged for it.
    pub fn free(self, meter: &mut Meter) {
        meter.free(self.words);
        meter.free(self.ends);
        meter.free(self.slots);
    }
}
