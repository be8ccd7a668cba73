//! The shortest and the longest word that leads to each state, in linear time.
//!
//! The shortest come from a breadth-first search in which ε-edges cost nothing. The longest are
//! unbounded from any strongly connected component with a symbol inside; the components come in
//! topological order from the two searches of Kosaraju and Sharir.

use std::collections::VecDeque;

use crate::ids::NONE;
use crate::{Meter, Nfa, Result, bits};

const UNBOUNDED: u32 = u32::MAX;

#[derive(Debug)]
pub(super) struct Lengths {
    shortest: Vec<u32>,
    longest: Vec<u32>,
}

/// Each target of `state`, with the length of the edge to it.
fn steps(nfa: &Nfa, state: u32) -> impl Iterator<Item = (u32, u32)> + '_ {
    let on_symbols = nfa.edges.neighbours(state).iter().map(|&to| (to, 1));
    on_symbols.chain(nfa.epsilons.neighbours(state).iter().map(|&to| (to, 0)))
}

impl Lengths {
    /// Every state of `nfa` is reachable, and `reverse` is its reverse.
    pub fn new(nfa: &Nfa, reverse: &Nfa, meter: &mut Meter) -> Result<Self> {
        Ok(Self { shortest: shortest(nfa, meter)?, longest: longest(nfa, reverse, meter)? })
    }

    pub fn are_bounded(&self) -> bool {
        !self.longest.contains(&UNBOUNDED)
    }

    pub fn shortest(&self, state: u32) -> usize {
        self.shortest[state as usize] as usize
    }

    /// Whether `length` lies between the bounds of `state`.
    pub fn allow(&self, state: u32, length: usize) -> bool {
        let longest = self.longest[state as usize];
        self.shortest(state) <= length && (longest == UNBOUNDED || length <= longest as usize)
    }
}

fn shortest(nfa: &Nfa, meter: &mut Meter) -> Result<Vec<u32>> {
    let mut shortest = meter.filled(nfa.states, UNBOUNDED)?;
    nfa.starts.iter().for_each(|&state| shortest[state as usize] = 0);
    let mut queue = VecDeque::from(nfa.starts.clone());
    while let Some(state) = queue.pop_front() {
        for (to, step) in steps(nfa, state) {
            meter.tick(1)?;
            let length = shortest[state as usize] + step;
            if length < shortest[to as usize] {
                shortest[to as usize] = length;
                if step == 0 { queue.push_front(to) } else { queue.push_back(to) }
            }
        }
    }
    Ok(shortest)
}

fn longest(nfa: &Nfa, reverse: &Nfa, meter: &mut Meter) -> Result<Vec<u32>> {
    let mut longest = meter.filled(nfa.states, 0u32)?;
    meter.scoped(|meter| {
        let mut component_of = meter.filled(nfa.states, NONE)?;
        let mut members = meter.with_capacity(nfa.states)?;
        for root in postorder(nfa, meter)?.into_iter().rev() {
            if component_of[root as usize] != NONE {
                continue;
            }
            component_of[root as usize] = root;
            members.push(root);
            let (mut length, mut next) = (0, 0);
            while let Some(&state) = members.get(next) {
                for (source, step) in steps(reverse, state) {
                    meter.tick(1)?;
                    let component = &mut component_of[source as usize];
                    if *component == NONE {
                        *component = root;
                        members.push(source);
                    }
                    let is_loop = *component == root && step > 0;
                    let before = if is_loop { UNBOUNDED } else { longest[source as usize] };
                    length = before.saturating_add(step).max(length);
                }
                next += 1;
            }
            members.drain(..).for_each(|state| longest[state as usize] = length);
        }
        Ok(longest)
    })
}

/// The reachable states, in the order that a depth-first search finishes them. Without cycles,
/// every state comes after all that it leads to.
pub(super) fn postorder(nfa: &Nfa, meter: &mut Meter) -> Result<Vec<u32>> {
    let mut order = meter.with_capacity(nfa.states)?;
    let mut seen = meter.filled(bits::words_for(nfa.states), 0)?;
    let mut path: Vec<(u32, u32)> = Vec::new();
    for &start in &nfa.starts {
        if bits::insert(&mut seen, start) {
            meter.push(&mut path, (start, 0))?;
        }
        while let Some((state, taken)) = path.last_mut() {
            meter.tick(2)?;
            let (edges, epsilons) = (nfa.edges.neighbours(*state), nfa.epsilons.neighbours(*state));
            let next = edges.iter().chain(epsilons).nth(*taken as usize);
            *taken += 1;
            match next {
                Some(&to) if bits::insert(&mut seen, to) => meter.push(&mut path, (to, 0))?,
                Some(_) => {}
                None => order.extend(path.pop().map(|(state, _)| state)),
            }
        }
    }
    meter.free(path);
    Ok(order)
}
