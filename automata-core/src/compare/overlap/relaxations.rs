//! Easier overlaps that the real one implies. If one of them is empty, so is the real one.
//!
//! Many languages often fail to overlap because just two of them clash, while the search of them
//! all tries every way to satisfy the others. And a count such as `{1000000000}` is seldom the
//! reason for a clash, while a search has to count through it.

use super::{BoxedTask, Searches, Wanted};
use crate::compare::views::Operand;
use crate::scheduler::Task;
use crate::{Limits, Result};

/// Searches each two of `operands` in turn. Its word only says that every pair has one.
pub(super) fn pairs<'a>(operands: &[Operand<'a>], limits: &Limits) -> BoxedTask<'a> {
    let (operands, limits) = (operands.to_vec(), limits.clone());
    let mut searches = (0..operands.len())
        .rev()
        .flat_map(|second| (0..second).map(move |first| [first, second]))
        .map(move |pair| {
            Searches::new(&pair.map(|index| operands[index].clone()), Wanted::Verdict, &limits)
        });
    let mut current = searches.next();
    Box::new(move || {
        let Some(search) = &mut current else { return Ok(Some(Some(Vec::new()))) };
        match search.step()? {
            Some(Some(_)) => current = searches.next(),
            outcome => return Ok(outcome),
        }
        Ok(None)
    })
}

/// Searches `operands` with their large counts [loosened](Operand::loosened). Its word need not be
/// in the real languages.
pub(super) fn loosened<'a>(operands: &[Operand<'a>], limits: &Limits) -> Result<BoxedTask<'a>> {
    let loosen =
        |operand: &Operand<'a>| Ok(operand.loosened(limits)?.unwrap_or_else(|| operand.clone()));
    let operands = operands.iter().map(loosen).collect::<Result<Vec<_>>>()?;
    let mut search = Searches::new(&operands, Wanted::Verdict, limits);
    Ok(Box::new(move || search.step()))
}
