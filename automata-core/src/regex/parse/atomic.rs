//! Atomic groups and possessive repetition, which are taken only where they change no word.
//!
//! An atomic group keeps the first match that backtracking finds. That is regular: a later choice
//! is open only where a look-ahead shows that the earlier ones, with the rest of the group, fail.
//! The pattern is read once with that meaning and once with plain groups, and the two are compared.
//! The idea is that of Berglund, van der Merwe, Watson and Weideman, "On the semantics of atomic
//! subgroups in practical regular expressions", 2017.

use std::ops::Range;

use rustc_hash::FxHashSet;

use crate::regex::derivatives::are_equal_within;
use crate::regex::tree::{Id, Look, Node, Times, Tree, TreeBuilder, bad_pattern};
use crate::{Error, Meter, Result};

/// Counted repetitions within a group are written out, up to about this many parts in all.
const MOST_PARTS: usize = 1 << 16;
/// The steps that one comparison may take: a second or so.
const MOST_WORK: u64 = 1 << 28;

/// The tree of a pattern whose atomic forms change nothing. `read(n, …)` gives the tree in which the
/// first `n` of them have their meaning, and the places of all.
pub(super) fn without_effect(
    read: impl Fn(usize, &mut Meter) -> Result<(Tree, Vec<Range<usize>>)>,
    meter: &mut Meter,
) -> Result<Tree> {
    let (plain, places) = read(0, meter)?;
    let mut is_same = |count| {
        meter.scoped(|meter| are_equal_within(&plain, &read(count, meter)?.0, MOST_WORK, meter))
    };
    // The language is as it was with `same` of them, and not with `other`.
    let (mut same, mut other) = (0, places.len());
    let mut verdict = if places.is_empty() { Some(true) } else { is_same(other)? };
    if verdict == Some(true) {
        return Ok(plain);
    }
    while other - same > 1 {
        let middle = same.midpoint(other);
        match is_same(middle)? {
            Some(true) => same = middle,
            found => (other, verdict) = (middle, found),
        }
    }
    let place = places[other - 1].clone();
    let message = "an atomic or possessive form that changes which words match is not supported; \
                   a look-ahead can say the same, as `a*(?!a)` does for `a*+`";
    Err(if verdict.is_some() { bad_pattern(place, message) } else { undecided(place) })
}

pub(super) fn undecided(place: Range<usize>) -> Error {
    let message = "an atomic or possessive form is supported only where it changes no word, \
                   and that could not be shown for this one";
    bad_pattern(place, message)
}

/// What a tree does not keep, but backtracking depends on.
#[derive(Default)]
pub(super) struct Priorities {
    /// The repetitions that try the fewest rounds first.
    pub lazy: FxHashSet<Id>,
    /// For the nodes so far, whether they can match without reading.
    may_be_empty: Vec<bool>,
}

enum Task {
    /// Keep the first match of `node` after which `rest` matches.
    First {
        node: Id,
        rest: Id,
    },
    /// These combine the newest results.
    Concat,
    Union,
    Star,
    Push(Id),
}

impl Priorities {
    /// The node for the first match of `group`. `None` if it is too large, or repeats what may be
    /// empty, on which engines differ.
    pub fn first_match(&mut self, group: Id, tree: &mut TreeBuilder) -> Option<Id> {
        let (epsilon, limit) = (tree.add(Node::Epsilon), tree.len() + MOST_PARTS);
        let (mut tasks, mut done) = (vec![Task::First { node: group, rest: epsilon }], Vec::new());
        while let Some(task) = tasks.pop() {
            let node = match task {
                _ if tree.len() > limit => return None,
                Task::First { node, rest } => {
                    tasks.extend(self.plan(node, rest, tree)?.into_iter().rev());
                    continue;
                }
                Task::Push(id) => {
                    done.push(id);
                    continue;
                }
                Task::Star => Node::Repeat(done.pop()?, Times::STAR),
                Task::Concat | Task::Union => {
                    let (right, left) = (done.pop()?, done.pop()?);
                    let join = if matches!(task, Task::Union) { Node::Union } else { Node::Concat };
                    join(left, right)
                }
            };
            done.push(tree.add(node));
        }
        done.pop()
    }

    /// The tasks, in order, that give the first match of `node` after which `rest` matches.
    fn plan(&mut self, node: Id, rest: Id, tree: &mut TreeBuilder) -> Option<Vec<Task>> {
        let first = |node, rest| Task::First { node, rest };
        let unless =
            |tree: &mut TreeBuilder, body| Task::Push(tree.add(Node::Look(Look::NotAhead, body)));
        let is_lazy = self.lazy.contains(&node);
        Some(match tree.node(node) {
            Node::Concat(left, right) => {
                vec![first(left, tree.concat([right, rest])), first(right, rest), Task::Concat]
            }
            Node::Union(left, right) => {
                let earlier = tree.concat([left, rest]);
                let later = [unless(tree, earlier), first(right, rest), Task::Concat];
                [first(left, rest)].into_iter().chain(later).chain([Task::Union]).collect()
            }
            Node::Repeat(operand, times)
                if times.max != Some(1) && self.may_be_empty(operand, tree) =>
            {
                return None;
            }
            Node::Repeat(operand, Times::STAR) => {
                let again = tree.concat([node, rest]);
                let (round, more) = (first(operand, again), tree.concat([operand, again]));
                if is_lazy {
                    vec![unless(tree, rest), round, Task::Concat, Task::Star]
                } else {
                    vec![round, Task::Star, unless(tree, more), Task::Concat]
                }
            }
            Node::Repeat(operand, times) => {
                let later = times.after_first().map(|times| tree.add(Node::Repeat(operand, times)));
                self.lazy.extend(later.filter(|_| is_lazy));
                let mut choices = vec![tree.concat([operand].into_iter().chain(later))];
                if times.min == 0 {
                    choices.insert(usize::from(!is_lazy), tree.add(Node::Epsilon));
                }
                vec![first(tree.union(choices), rest)]
            }
            Node::Nothing | Node::Epsilon | Node::Set(_) | Node::Look(..) => vec![Task::Push(node)],
        })
    }

    fn may_be_empty(&mut self, node: Id, tree: &TreeBuilder) -> bool {
        for id in self.may_be_empty.len() as Id..=node {
            let of = |id: Id| self.may_be_empty[id as usize];
            let may_be_empty = match tree.node(id) {
                Node::Nothing | Node::Set(_) => false,
                Node::Epsilon | Node::Look(..) => true,
                Node::Concat(left, right) => of(left) && of(right),
                Node::Union(left, right) => of(left) || of(right),
                Node::Repeat(operand, times) => times.min == 0 || of(operand),
            };
            self.may_be_empty.push(may_be_empty);
        }
        self.may_be_empty[node as usize]
    }
}
