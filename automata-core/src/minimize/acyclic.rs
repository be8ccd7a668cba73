//! Minimising an acyclic DFA in linear time (Revuz, 1992; with the register of Daciuk et al., 2000).
//!
//! A depth-first search finishes each state after its targets, whose classes are then known. Two
//! states are equivalent exactly if they agree on finality and on the classes of their targets.

use crate::ids::NONE;
use crate::interner::Interner;
use crate::{Dfa, Meter, Partition, Result, StateId};

const UNSEEN: u32 = NONE;
const ON_PATH: u32 = NONE - 1;
/// The class of dead states; edges into it count as missing.
const DEAD: u32 = 0;
const REGISTERED: u32 = NONE - 1;

/// The equivalent states, or `None` as soon as a cycle shows. A dead state's loops are no cycle.
pub(super) fn acyclic(dfa: &Dfa, meter: &mut Meter) -> Result<Option<Partition>> {
    let mut register = Register {
        class_of: meter.filled(dfa.states, UNSEEN)?,
        first_parents: vec![NONE],
        signatures: Interner::new(0),
        classes: Vec::new(),
        signature: Vec::new(),
    };
    // Each state on the path, with the number of its edges that have been followed.
    let mut path: Vec<(u32, u32)> = Vec::new();
    // From the last state down: where edges lead to higher numbers, the path stays one state long.
    for root in (0..dfa.states as u32).rev() {
        if register.class_of[root as usize] == UNSEEN {
            meter.push(&mut path, (root, 0))?;
        }
        while let Some((state, followed)) = path.pop() {
            let targets = dfa.rows.targets(state);
            register.class_of[state as usize] = ON_PATH;
            let is_open = |&to: &u32| to != NONE && register.class_of[to as usize] >= ON_PATH;
            let Some(index) = targets[followed as usize..]
                .iter()
                .position(is_open)
                .map(|index| index + followed as usize)
            else {
                meter.tick(targets.len() + 16)?;
                register.class_of[state as usize] = register.classify(dfa, state, meter)?;
                continue;
            };
            if register.class_of[targets[index] as usize] == UNSEEN {
                meter.reserve(&mut path, 2)?;
                path.extend([(state, index as u32 + 1), (targets[index], 0)]);
            } else if !dfa.is_final(StateId(state))
                && targets.iter().all(|&to| to == state || to == NONE)
            {
                register.class_of[state as usize] = DEAD;
            } else {
                return Ok(None);
            }
        }
    }
    meter.set_method("acyclic");
    let count = register.first_parents.len();
    meter.free(path);
    meter.free(register.first_parents);
    register.signatures.free(meter);
    Partition::from_keys(register.class_of, count, meter).map(Some)
}

struct Register {
    class_of: Vec<u32>,
    /// For each class, the one state so far whose newest target class it is; `NONE` before that,
    /// and `REGISTERED` after a second. The first such state must be of a new class, so it is not
    /// hashed until a second comes. Along chains nothing is ever hashed.
    first_parents: Vec<u32>,
    signatures: Interner,
    /// The class of each signature.
    classes: Vec<u32>,
    signature: Vec<u32>,
}

impl Register {
    /// Makes the signature of `state`, and returns the newest class in it.
    #[inline(always)]
    fn sign(&mut self, dfa: &Dfa, state: u32) -> u32 {
        let mut newest = DEAD;
        self.signature.clear();
        self.signature.push(dfa.is_final(StateId(state)).into());
        dfa.rows.each_edge(state, |column, to| {
            let class = self.class_of[to as usize];
            if class != DEAD {
                newest = newest.max(class);
                self.signature.extend([column, class]);
            }
        });
        newest
    }

    #[inline(always)]
    fn classify(&mut self, dfa: &Dfa, state: u32, meter: &mut Meter) -> Result<u32> {
        let newest = self.sign(dfa, state) as usize;
        if self.signature == [0] {
            return Ok(DEAD);
        }
        let fresh = self.first_parents.len() as u32;
        let class = match std::mem::replace(&mut self.first_parents[newest], REGISTERED) {
            NONE => {
                self.first_parents[newest] = state;
                fresh
            }
            REGISTERED => self.register(fresh, meter)?,
            first => {
                self.sign(dfa, first);
                self.register(self.class_of[first as usize], meter)?;
                self.sign(dfa, state);
                self.register(fresh, meter)?
            }
        };
        if class == fresh {
            meter.push(&mut self.first_parents, NONE)?;
        }
        Ok(class)
    }

    /// The class of the current signature, which becomes `class` if the signature is new.
    #[inline(always)]
    fn register(&mut self, class: u32, meter: &mut Meter) -> Result<u32> {
        let id = self.signatures.intern(&self.signature, meter)? as usize;
        if id == self.classes.len() {
            meter.push(&mut self.classes, class)?;
        }
        Ok(self.classes[id])
    }
}
