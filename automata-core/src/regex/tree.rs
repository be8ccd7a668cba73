//! The syntax tree, as a flat list in which operands come before their operators. So a loop can
//! fold it, dropping it does not recurse, and a subexpression can be shared.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::anchor::Anchor;
use crate::error::Kind;
use crate::{Alphabet, CharSet, Error, Result};

/// The position of a node in its tree.
pub(super) type Id = u32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Node {
    /// The empty language.
    Nothing,
    /// The empty word.
    Epsilon,
    /// One character from the set with this number.
    Set(u32),
    Concat(Id, Id),
    Union(Id, Id),
    Repeat(Id, Times),
    /// The empty word, where this holds of the operand.
    Look(Look, Id),
}

/// What an assertion says of its operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Look {
    /// A match of it begins here.
    Ahead,
    NotAhead,
    /// A match of it ends here.
    Behind,
    NotBehind,
    /// It matches the empty word here. It is what the anchor means, and reads nothing.
    Anchor(Anchor),
}

impl Look {
    /// The look-around that `text` opens with.
    pub fn opening(text: &str) -> Option<Self> {
        let looks = [Self::Ahead, Self::NotAhead, Self::Behind, Self::NotBehind];
        looks.into_iter().find(|look| text.starts_with(look.sign()))
    }

    /// What is written before the operand.
    pub fn sign(self) -> &'static str {
        match self {
            Self::Ahead => "(?=",
            Self::NotAhead => "(?!",
            Self::Behind => "(?<=",
            Self::NotBehind => "(?<!",
            Self::Anchor(_) => "(",
        }
    }
}

/// How often something repeats. `max` is at least `min` and 1, or `None` if there is no bound.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Times {
    pub min: u32,
    pub max: Option<u32>,
}

impl Times {
    pub const ONCE: Self = Self::exactly(1);
    pub const OPTIONAL: Self = Self { min: 0, max: Some(1) };
    pub const STAR: Self = Self { min: 0, max: None };
    pub const PLUS: Self = Self { min: 1, max: None };

    pub const fn exactly(count: u32) -> Self {
        Self { min: count, max: Some(count) }
    }

    /// How many copies of the operand an automaton needs.
    pub fn copies(self) -> u32 {
        self.max.unwrap_or(self.min).max(1)
    }

    /// What remains after one copy of the operand, if anything does.
    pub fn after_first(self) -> Option<Self> {
        let rest = Self { min: self.min.saturating_sub(1), max: self.max.map(|max| max - 1) };
        (rest.max != Some(0)).then_some(rest)
    }

    /// The one repetition that equals `(x{self}){outer}`, if the counts leave no gap and fit.
    pub fn repeated(self, outer: Self) -> Option<Self> {
        let min = self.min.checked_mul(outer.min)?;
        // The widest gap is between the fewest rounds and one round more.
        let reach = match self.max {
            _ if outer.min == 0 => 0,
            Some(max) => u64::from(max) * u64::from(outer.min),
            None => u64::MAX - 1,
        };
        if outer.max != Some(outer.min) && u64::from(min) + u64::from(self.min) > reach + 1 {
            return None;
        }
        match self.max.zip(outer.max) {
            Some((inner, outer)) => Some(Self { min, max: Some(inner.checked_mul(outer)?) }),
            None => Some(Self { min, max: None }),
        }
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Tree {
    pub nodes: Vec<Node>,
    /// Distinct, not empty, and each used by a node under the root.
    pub sets: Vec<CharSet>,
    pub root: Id,
    /// The alphabet, if it was given. The sets then hold only characters of it.
    pub alphabet: Option<Alphabet>,
}

impl Tree {
    pub fn node(&self, id: Id) -> Node {
        self.nodes[id as usize]
    }

    pub fn has_assertions(&self) -> bool {
        self.nodes.iter().any(|node| matches!(node, Node::Look(..)))
    }

    /// For each node, whether the root leads to it; through assertions only if `enters_looks`.
    fn used_nodes(&self, enters_looks: bool) -> Vec<bool> {
        let mut is_used = vec![false; self.nodes.len()];
        is_used[self.root as usize] = true;
        for (id, &node) in self.nodes.iter().enumerate().rev() {
            let operands = match node {
                _ if !is_used[id] => continue,
                Node::Concat(left, right) | Node::Union(left, right) => [left, right],
                Node::Repeat(operand, _) => [operand; 2],
                Node::Look(_, body) if enters_looks => [body; 2],
                _ => continue,
            };
            for operand in operands {
                is_used[operand as usize] = true;
            }
        }
        is_used
    }

    /// The sets that a match can read from, as opposed to those that assertions only look at.
    pub fn sets_read(&self) -> impl Iterator<Item = &CharSet> {
        self.nodes.iter().zip(self.used_nodes(false)).filter_map(|(&node, is_used)| match node {
            Node::Set(set) if is_used => Some(&self.sets[set as usize]),
            _ => None,
        })
    }

    /// The nodes under the root, with each set replaced by `change` of it.
    pub fn rebuilt(&self, change: impl Fn(&CharSet) -> CharSet) -> Self {
        let (mut builder, mut ids) = (TreeBuilder::default(), Vec::with_capacity(self.nodes.len()));
        for (&node, is_used) in self.nodes.iter().zip(self.used_nodes(true)) {
            let new = |id: Id| ids[id as usize];
            ids.push(match node {
                _ if !is_used => 0,
                Node::Nothing | Node::Epsilon => builder.add(node),
                Node::Set(set) => builder.set(change(&self.sets[set as usize])),
                Node::Concat(left, right) => builder.add(Node::Concat(new(left), new(right))),
                Node::Union(left, right) => builder.add(Node::Union(new(left), new(right))),
                Node::Repeat(operand, times) => builder.add(Node::Repeat(new(operand), times)),
                Node::Look(look, body) => builder.add(Node::Look(look, new(body))),
            });
        }
        builder.finish(ids[self.root as usize])
    }

    /// The words that contain a match.
    pub fn anywhere(mut self) -> Self {
        let all = CharSet::default().complement();
        let any = self.sets.iter().position(|set| *set == all).unwrap_or_else(|| {
            self.sets.push(all);
            self.sets.len() - 1
        });
        let (root, mut builder) = (self.root, TreeBuilder { tree: self, ..TreeBuilder::default() });
        let any = builder.add(Node::Set(any as u32));
        let around = builder.repeat(any, Times::STAR);
        let root = builder.concat([around, root, around]);
        builder.finish(root)
    }

    /// How many leaves it has when its repetitions are written out.
    pub fn expanded_size(&self) -> usize {
        self.measure(|node, size| match node {
            Node::Nothing | Node::Epsilon | Node::Set(_) => 1,
            Node::Concat(left, right) | Node::Union(left, right) => size(left) + size(right),
            Node::Repeat(operand, times) => size(operand).saturating_mul(times.copies() as usize),
            Node::Look(_, body) => size(body),
        })
    }

    /// A size of the whole expression, from that of each node given the sizes of its operands.
    pub fn measure(&self, size: impl Fn(Node, &dyn Fn(Id) -> usize) -> usize) -> usize {
        /// Beyond any limit, yet safe to add to.
        const HUGE: usize = usize::MAX / 8;
        let mut sizes = Vec::with_capacity(self.nodes.len());
        for &node in &self.nodes {
            let next = size(node, &|id| sizes[id as usize]);
            sizes.push(next.min(HUGE));
        }
        sizes[self.root as usize]
    }
}

/// Grows a [`Tree`] from its leaves.
#[derive(Default)]
pub(super) struct TreeBuilder {
    tree: Tree,
    chars: FxHashMap<char, Id>,
    classes: FxHashMap<CharSet, Id>,
}

impl TreeBuilder {
    pub fn add(&mut self, node: Node) -> Id {
        self.tree.nodes.push(node);
        self.tree.nodes.len() as Id - 1
    }

    pub fn char(&mut self, c: char) -> Id {
        if let Some(&id) = self.chars.get(&c) {
            return id;
        }
        let id = self.new_set(c.into());
        self.chars.insert(c, id);
        id
    }

    pub fn set(&mut self, set: CharSet) -> Id {
        if let Some(c) = set.as_char() {
            return self.char(c);
        }
        if let Some(&id) = self.classes.get(&set) {
            return id;
        }
        let id = if set.is_empty() { self.add(Node::Nothing) } else { self.new_set(set.clone()) };
        self.classes.insert(set, id);
        id
    }

    fn new_set(&mut self, set: CharSet) -> Id {
        self.tree.sets.push(set);
        self.add(Node::Set(self.tree.sets.len() as u32 - 1))
    }

    pub fn concat(&mut self, factors: impl IntoIterator<Item = Id>) -> Id {
        let joined = factors.into_iter().reduce(|left, right| self.add(Node::Concat(left, right)));
        joined.unwrap_or_else(|| self.add(Node::Epsilon))
    }

    /// The union as a balanced tree, so that ε-paths through a long list of words stay short.
    pub fn union(&mut self, alternatives: impl IntoIterator<Item = Id>) -> Id {
        let mut level: Vec<Id> = alternatives.into_iter().collect();
        while level.len() > 1 {
            let joined = level.len().div_ceil(2);
            for index in 0..joined {
                level[index] = match level[2 * index..] {
                    [left, right, ..] => self.add(Node::Union(left, right)),
                    _ => level[2 * index],
                };
            }
            level.truncate(joined);
        }
        level.pop().unwrap_or_else(|| self.add(Node::Nothing))
    }

    pub fn repeat(&mut self, operand: Id, times: Times) -> Id {
        // In `(x?){n}` every copy would reach all later ones by ε-edges; in `x{0,n}` none does.
        if let Node::Repeat(inner, inner_times @ Times { min: 0, .. }) = self.tree.node(operand)
            && times.copies() > 1
            && let Some(times) = inner_times.repeated(times)
        {
            return self.add(Node::Repeat(inner, times));
        }
        if times == Times::ONCE { operand } else { self.add(Node::Repeat(operand, times)) }
    }

    /// Makes room for what a pattern of `length` bytes usually needs.
    pub fn reserve(&mut self, length: usize) {
        self.tree.nodes.reserve(length + 8);
        self.tree.sets.reserve(length.min(32));
        self.chars.reserve(length.min(28));
        self.classes.reserve(length.min(7));
    }

    pub fn len(&self) -> usize {
        self.tree.nodes.len()
    }

    pub fn node(&self, id: Id) -> Node {
        self.tree.node(id)
    }

    pub fn finish(self, root: Id) -> Tree {
        Tree { root, ..self.tree }
    }
}

/// The error for the bytes `span` of a pattern.
pub(super) fn bad_pattern(span: Range<usize>, message: impl Into<String>) -> Error {
    Error::new(Kind::Pattern { message: message.into(), span })
}

/// Refuses a pattern of more than `most` bytes.
pub(super) fn check_length(pattern: &str, most: usize) -> Result<()> {
    if pattern.len() <= most {
        return Ok(());
    }
    let end = pattern.floor_char_boundary(most);
    Err(bad_pattern(end..end, format!("a pattern can be at most {} MiB long", most >> 20)))
}
