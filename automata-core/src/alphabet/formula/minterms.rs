//! The minterms of some sets of assignments: the classes of assignments that no set tells apart.
//!
//! All the sets are followed down their diagrams together, one variable at a time. What is left of
//! them is a list, from which a set drops out when it becomes false. When all that remain are true,
//! the list names a minterm. Equal lists are solved once, so the cost follows the diagrams of the
//! minterms, and never the number of assignments.

use super::diagram::{Diagram, FALSE, Set, TRUE};
use crate::Result;
use crate::interner::Interner;

pub(super) struct Minterm {
    pub set: Set,
    /// The positions of the given sets that contain it, ascending.
    pub within: Vec<u32>,
}

/// The minterms of `sets`, ordered by their first assignments. Together they hold every assignment.
pub(super) fn minterms(sets: &[Set], diagram: &mut Diagram) -> Result<Vec<Minterm>> {
    let live = (0..).zip(sets).filter(|&(_, &set)| set != FALSE);
    let list: Vec<u32> = live.flat_map(|(position, &set)| [position, set]).collect();
    let mut search = Search { diagram, lists: Interner::new(0), parts: Vec::new() };
    let root = search.split(&list)?;
    let Search { lists, parts, diagram } = search;
    let mut minterms = diagram.meter.with_capacity(parts[root].len())?;
    for &(leaf, set) in &parts[root] {
        let mut within = diagram.meter.with_capacity(lists.get(leaf).len() / 2)?;
        within.extend(lists.get(leaf).iter().step_by(2));
        minterms.push(Minterm { set, within });
    }
    Ok(minterms)
}

struct Search<'a> {
    diagram: &'a mut Diagram,
    /// The position of each set that is still live, followed by what is left of it.
    lists: Interner,
    /// For each list, the final lists below it, ascending, with the assignments that lead to each.
    parts: Vec<Vec<(u32, Set)>>,
}

impl Search<'_> {
    /// Fills in the parts of `list`, and gives its number. False is tried first, so the numbers of
    /// the final lists follow their first assignments.
    fn split(&mut self, list: &[u32]) -> Result<usize> {
        self.diagram.meter.tick(16 + list.len())?;
        let number = self.lists.intern(list, &mut self.diagram.meter)? as usize;
        if number < self.parts.len() {
            return Ok(number);
        }
        self.diagram.meter.push(&mut self.parts, Vec::new())?;
        let (pairs, _) = list.as_chunks::<2>();
        let undecided = pairs.iter().filter(|&&[_, set]| set != TRUE);
        let Some(variable) = undecided.map(|&[_, set]| self.diagram.variable(set)).min() else {
            self.diagram.meter.push(&mut self.parts[number], (number as u32, TRUE))?;
            return Ok(number);
        };
        let mut below = [0; 2];
        for (value, below) in below.iter_mut().enumerate() {
            let given =
                |&[position, set]: &[u32; 2]| [position, self.diagram.given(set, variable, value)];
            let rest: Vec<u32> =
                pairs.iter().map(given).filter(|&[_, set]| set != FALSE).flatten().collect();
            *below = self.split(&rest)?;
        }
        self.parts[number] = self.join(variable, below)?;
        Ok(number)
    }

    /// The parts of a list from those of the two lists that the values of `variable` lead to.
    fn join(&mut self, variable: u32, below: [usize; 2]) -> Result<Vec<(u32, Set)>> {
        let mut sides = below.map(|list| self.parts[list].iter().peekable());
        let mut parts = Vec::new();
        while let Some(leaf) = sides.iter_mut().filter_map(|side| Some(side.peek()?.0)).min() {
            let branches = sides
                .each_mut()
                .map(|side| side.next_if(|part| part.0 == leaf).map_or(FALSE, |part| part.1));
            let set = self.diagram.node(variable, branches)?;
            self.diagram.meter.push(&mut parts, (leaf, set))?;
        }
        self.diagram.meter.tick(16 * parts.len())?;
        Ok(parts)
    }
}
