//! What is known of a subexpression before any word is read.

use crate::regex::tree::{Look, Node, Times, Tree};
use crate::{Meter, Result};

/// Whether something matches the empty word. Concatenation takes the least, and union the greatest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Nullable {
    Never,
    /// Where some assertions hold.
    Sometimes,
    Always,
}

/// Bounds on the lengths of the words of a language.
#[derive(Clone, Copy, Debug)]
pub(super) struct Lengths {
    /// `u64::MAX` only if there is no word.
    pub shortest: u64,
    /// `u64::MAX` if there is no bound.
    pub longest: u64,
}

impl Lengths {
    pub const NO_WORD: Self = Self { shortest: u64::MAX, longest: 0 };
    pub const ANY: Self = Self { shortest: 0, longest: u64::MAX };

    const fn exactly(length: u64) -> Self {
        Self { shortest: length, longest: length }
    }

    pub fn has_no_word(self) -> bool {
        self.shortest == u64::MAX
    }

    pub fn either(self, other: Self) -> Self {
        let shortest = self.shortest.min(other.shortest);
        Self { shortest, longest: self.longest.max(other.longest) }
    }

    pub fn both(self, other: Self) -> Self {
        let shortest = self.shortest.max(other.shortest);
        let longest = self.longest.min(other.longest);
        if shortest > longest { Self::NO_WORD } else { Self { shortest, longest } }
    }

    fn then(self, other: Self) -> Self {
        if self.has_no_word() || other.has_no_word() {
            return Self::NO_WORD;
        }
        let shortest = self.shortest.saturating_add(other.shortest).min(u64::MAX - 1);
        Self { shortest, longest: self.longest.saturating_add(other.longest) }
    }

    fn repeated(self, times: Times) -> Self {
        if self.has_no_word() {
            return if times.min == 0 { Self::exactly(0) } else { self };
        }
        let shortest = self.shortest.saturating_mul(times.min.into()).min(u64::MAX - 1);
        Self {
            shortest,
            longest: self.longest.saturating_mul(times.max.map_or(u64::MAX, u64::from)),
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Facts {
    pub nullable: Nullable,
    pub lengths: Lengths,
    /// It holds a look-behind, at any depth.
    pub looks_behind: bool,
}

impl Facts {
    pub const EMPTY_WORD: Self = Self::plain(Nullable::Always, Lengths::exactly(0));

    pub const fn plain(nullable: Nullable, lengths: Lengths) -> Self {
        Self { nullable, lengths, looks_behind: false }
    }

    /// The facts of each node.
    pub fn of_tree(tree: &Tree, meter: &mut Meter) -> Result<Vec<Self>> {
        let mut all: Vec<Self> = meter.with_capacity(tree.nodes.len())?;
        meter.tick(4 * tree.nodes.len())?;
        for &node in &tree.nodes {
            let of = |id| all[id as usize];
            all.push(match node {
                Node::Nothing => Self::plain(Nullable::Never, Lengths::NO_WORD),
                Node::Epsilon => Self::EMPTY_WORD,
                Node::Set(_) => Self::plain(Nullable::Never, Lengths::exactly(1)),
                Node::Concat(left, right) => of(left).then(of(right)),
                Node::Union(left, right) => of(left).either(of(right)),
                Node::Repeat(operand, times) => of(operand).repeated(times),
                Node::Look(look, body) => Self {
                    nullable: Nullable::Sometimes,
                    lengths: Lengths::exactly(0),
                    looks_behind: of(body).looks_behind
                        || matches!(look, Look::Behind | Look::NotBehind),
                },
            });
        }
        Ok(all)
    }

    pub fn then(self, other: Self) -> Self {
        Self {
            nullable: self.nullable.min(other.nullable),
            lengths: self.lengths.then(other.lengths),
            looks_behind: self.looks_behind || other.looks_behind,
        }
    }

    fn either(self, other: Self) -> Self {
        Self {
            nullable: self.nullable.max(other.nullable),
            lengths: self.lengths.either(other.lengths),
            looks_behind: self.looks_behind || other.looks_behind,
        }
    }

    pub fn repeated(self, times: Times) -> Self {
        let nullable = if times.min == 0 { Nullable::Always } else { self.nullable };
        Self { nullable, lengths: self.lengths.repeated(times), ..self }
    }
}
