//! Thompson's construction, in the form of Aho, Lam, Sethi and Ullman (Compilers, section 3.7).
//!
//! Each subexpression starts at the newest state and ends at a new one. No edge enters its start or
//! leaves its end, so a concatenation joins its factors at one state, and the states come out
//! numbered from left to right. Time and size are linear in the expression with its repetitions
//! written out.

use super::expand::Expansion;
use super::tree::{Id, Node, Times, Tree};
use crate::{Limits, Nfa, Phase, Result, StateId};

/// What one task can schedule.
const MOST_NEW_TASKS: usize = 3;

#[derive(Clone)]
enum Task {
    /// Build this from the newest state.
    Build(Node),
    /// The left side of a union is built: branch again from `fork`.
    Right { fork: StateId, right: Id },
    /// Add a state that joins the newest one and `other`.
    Join { other: StateId },
    /// The body of a loop, which begins at `first`, is built. `skip` may go past it.
    Loop { first: StateId, skip: Option<StateId> },
    /// Let `from` skip to the newest state.
    Skip { from: StateId },
}

pub(super) fn build(tree: &Tree, limits: &Limits) -> Result<Nfa> {
    let added_states = tree.measure(|node, size| match node {
        Node::Nothing | Node::Epsilon | Node::Set(_) | Node::Look(..) => 1,
        Node::Concat(left, right) => size(left) + size(right),
        Node::Union(left, right) => size(left) + size(right) + 3,
        Node::Repeat(operand, times) => {
            let for_loop = if times.max.is_some() { 0 } else { 2 };
            size(operand).saturating_mul(times.copies() as usize).saturating_add(for_loop)
        }
    });
    let mut out = Expansion::new(tree, added_states + 1, limits)?;
    let start = out.nfa.add_state()?;
    // Each optional copy of a repetition waits here until the last is built.
    let mut meter = limits.unreported().meter(Phase::RegexExpansion);
    let mut tasks = meter.filled(1, Task::Build(tree.node(tree.root)))?;
    while let Some(task) = tasks.pop() {
        meter.reserve(&mut tasks, MOST_NEW_TASKS)?;
        let here = newest(&out);
        match task {
            Task::Build(node) => begin(tree, node, &mut out, &mut tasks)?,
            Task::Right { fork, right } => {
                branch(fork, &mut out)?;
                tasks.extend([Task::Join { other: here }, Task::Build(tree.node(right))]);
            }
            Task::Join { other } => {
                let end = branch(here, &mut out)?;
                out.nfa.add_epsilon(other, end)?;
            }
            Task::Loop { first, skip } => {
                out.nfa.add_epsilon(here, first)?;
                branch(here, &mut out)?;
                tasks.extend(skip.map(|from| Task::Skip { from }));
            }
            Task::Skip { from } => out.nfa.add_epsilon(from, here)?,
        }
    }
    let end = newest(&out);
    out.finish(start, end)
}

/// Builds what comes before the operands of `node`, and schedules the rest.
fn begin(tree: &Tree, node: Node, out: &mut Expansion, tasks: &mut Vec<Task>) -> Result<()> {
    let here = newest(out);
    let build = |id| Task::Build(tree.node(id));
    match node {
        Node::Look(..) => unreachable!("assertions are left to the derivatives"),
        Node::Nothing => _ = out.nfa.add_state()?,
        Node::Epsilon => _ = branch(here, out)?,
        Node::Set(set) => {
            let end = out.nfa.add_state()?;
            out.add_set(here, set, end)?;
        }
        Node::Concat(left, right) => tasks.extend([build(right), build(left)]),
        Node::Union(left, right) => {
            branch(here, out)?;
            tasks.extend([Task::Right { fork: here, right }, build(left)]);
        }
        Node::Repeat(operand, times @ (Times::STAR | Times::PLUS)) => {
            let (first, skip) = (branch(here, out)?, (times.min == 0).then_some(here));
            tasks.extend([Task::Loop { first, skip }, build(operand)]);
        }
        Node::Repeat(operand, times) => {
            // An optional copy skips all later ones too, so ε-closures stay small.
            tasks.extend((times.min == 0).then_some(Task::Skip { from: here }));
            tasks.extend(times.after_first().map(|rest| Task::Build(Node::Repeat(operand, rest))));
            tasks.push(build(operand));
        }
    }
    Ok(())
}

fn newest(out: &Expansion) -> StateId {
    StateId(out.nfa.state_count() as u32 - 1)
}

/// A new state, with an ε-edge to it from `from`.
fn branch(from: StateId, out: &mut Expansion) -> Result<StateId> {
    let state = out.nfa.add_state()?;
    out.nfa.add_epsilon(from, state)?;
    Ok(state)
}
