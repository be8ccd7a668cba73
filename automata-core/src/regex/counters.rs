//! Regexes with other counts, which stand in for one whose own are too large to count through.

use super::Regex;
use super::tree::{Node, Times};

impl Regex {
    /// Whether some repetition has a count above 1.
    pub(crate) fn has_counters(&self) -> bool {
        self.counts().any(|times| times.copies() > 1)
    }

    /// Whether some repetition demands more than `count` rounds.
    pub(crate) fn demands_more_than(&self, count: u32) -> bool {
        self.counts().any(|times| times.min > count)
    }

    /// A regex with no count above `count` that matches all that this one does. It must have no
    /// assertions, since a negative one matches less as its body matches more.
    pub(crate) fn loosened(&self, count: u32) -> Self {
        debug_assert!(!self.has_assertions());
        self.with_counts(|Times { min, max }| Times {
            min: min.min(count),
            max: max.filter(|&max| max <= count),
        })
    }

    /// This regex without its upper bounds above `length`, if it has any. The two agree on all the
    /// words up to that length, in which no repetition has more rounds that read something.
    pub(crate) fn without_bounds_above(&self, length: u32) -> Option<Self> {
        let change = |times: Times| Times { max: times.max.filter(|&max| max <= length), ..times };
        self.counts().any(|times| change(times) != times).then(|| self.with_counts(change))
    }

    fn counts(&self) -> impl Iterator<Item = Times> {
        self.0.nodes.iter().filter_map(|node| match node {
            Node::Repeat(_, times) => Some(*times),
            _ => None,
        })
    }

    fn with_counts(&self, change: impl Fn(Times) -> Times) -> Self {
        let mut tree = self.0.clone();
        for node in &mut tree.nodes {
            if let Node::Repeat(_, times) = node {
                *times = change(*times);
            }
        }
        Self(tree)
    }
}
