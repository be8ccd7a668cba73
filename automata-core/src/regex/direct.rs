//! From a small expression straight to a DFA, with no NFA between (McNaughton and Yamada, 1960).
//!
//! Each occurrence of a set is a position, and one more marks the end. A state is the set of
//! positions that may come next, and a symbol leads to all that follow those of them that it
//! matches. The sets are a few machine words, so an everyday pattern takes microseconds, less than
//! setting up the general engine does. Larger expressions and larger DFAs are left to that.

use rustc_hash::FxHashMap;

use super::expand::symbols_of;
use super::tree::{Node, Times, Tree};
use crate::{Dfa, Limits, Phase, Result, StateId, bits};

const WORDS: usize = 8;
const MAX_POSITIONS: usize = 32 * WORDS;
/// The cells of the table at which the general engine takes over.
const MAX_CELLS: usize = 1 << 13;
/// The position after the whole expression.
const END: u32 = 0;

type Positions = [u32; WORDS];

/// What a subexpression shows to its neighbours.
#[derive(Clone, Copy, Default)]
struct Fragment {
    first: Positions,
    last: Positions,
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

/// The complete DFA of `tree`, numbered breadth-first; `None` if either is not small.
pub(super) fn small_dfa(tree: &Tree, limits: &Limits) -> Result<Option<Dfa>> {
    let leaves = tree.expanded_size();
    if leaves >= MAX_POSITIONS || tree.nodes.len() > 4 * MAX_POSITIONS {
        return Ok(None);
    }
    let mut meter = limits.meter(Phase::Determinization);
    let (alphabet, symbols) = symbols_of(tree, &mut meter)?;
    let width = alphabet.len();
    let mut matching = meter.filled(width, Positions::default())?;
    let (start, follow) = positions(tree, leaves, |position, set| {
        for symbol in &symbols[set as usize] {
            bits::insert(&mut matching[symbol.index()], position);
        }
    });

    // Most cells lead to the empty set, whose number is kept at hand.
    let mut numbers = FxHashMap::with_capacity_and_hasher(leaves + 2, Default::default());
    let (mut states, mut dead) = (meter.with_capacity(leaves + 2)?, None);
    let mut cells = meter.with_capacity(MAX_CELLS.min((leaves + 2) * width))?;
    numbers.insert(start, 0);
    states.push(start);
    let mut next = 0;
    while let Some(&state) = states.get(next) {
        if states.len() * width > MAX_CELLS {
            return Ok(None);
        }
        meter.reserve(&mut states, width)?;
        meter.reserve(&mut cells, width)?;
        let mut number = |target: Positions| {
            *numbers.entry(target).or_insert_with(|| {
                states.push(target);
                states.len() as u32 - 1
            })
        };
        cells.extend(matching.iter().map(|matching| {
            let mut target = Positions::default();
            let matched: Positions = std::array::from_fn(|word| state[word] & matching[word]);
            if matched == target {
                return *dead.get_or_insert_with(|| number(target));
            }
            bits::ones(&matched).for_each(|p| bits::unite(&mut target, &follow[p as usize]));
            number(target)
        }));
        next += 1;
    }
    // Another route may still keep to a state limit that these subsets pass.
    if meter.admit_states(states.len()).is_err() {
        return Ok(None);
    }
    let finals = (0..).zip(&states).filter(|(_, state)| bits::contains(*state, END));
    let finals = finals.map(|(number, _)| StateId(number)).collect();
    Ok(Some(Dfa::from_table(alphabet, states.len(), 0, finals, cells)))
}

/// The positions that can come first, and those that can follow each. `found` is told the set of
/// each position; there are at most `most`.
fn positions(
    tree: &Tree,
    most: usize,
    mut found: impl FnMut(u32, u32),
) -> (Positions, Vec<Positions>) {
    let mut follow = Vec::with_capacity(most + 1);
    let end = new_position(&mut follow);
    let build = |id| Task::Build(tree.node(id));
    let (mut tasks, mut done) = (vec![build(tree.root)], Vec::new());
    // The newest fragment; the older ones wait in `done`.
    let mut top = Fragment::default();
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
                found(follow.len() as u32, set);
                done.push(std::mem::replace(&mut top, new_position(&mut follow)));
            }
            Task::Build(leaf @ (Node::Nothing | Node::Epsilon)) => {
                done.push(std::mem::take(&mut top));
                top.is_nullable = leaf == Node::Epsilon;
            }
            Task::Build(Node::Look(..)) => unreachable!("assertions are left to the derivatives"),
            Task::Concat => top = concat(done.pop().unwrap_or_default(), top, &mut follow),
            Task::Union => {
                let left = done.pop().unwrap_or_default();
                bits::unite(&mut top.first, &left.first);
                bits::unite(&mut top.last, &left.last);
                top.is_nullable |= left.is_nullable;
            }
            Task::Loop => top = concat(top, top, &mut follow),
            Task::Optional => top.is_nullable = true,
        }
    }
    (concat(top, end, &mut follow).first, follow)
}

fn new_position(follow: &mut Vec<Positions>) -> Fragment {
    let mut only = Positions::default();
    bits::insert(&mut only, follow.len() as u32);
    follow.push(Positions::default());
    Fragment { first: only, last: only, is_nullable: false }
}

fn concat(left: Fragment, right: Fragment, follow: &mut [Positions]) -> Fragment {
    bits::ones(&left.last).for_each(|p| bits::unite(&mut follow[p as usize], &right.first));
    let (mut first, mut last) = (left.first, right.last);
    if left.is_nullable {
        bits::unite(&mut first, &right.first);
    }
    if right.is_nullable {
        bits::unite(&mut last, &left.last);
    }
    Fragment { first, last, is_nullable: left.is_nullable && right.is_nullable }
}
