//! From some shortest counterexample to the first one in alphabet order.
//!
//! The word is improved from the left, by asking at each position whether an equally short one has
//! an earlier symbol there. Each such search takes small sets first, like the one that found the
//! word, so it is quick where the search in alphabet order is not.

use super::search::{Order, Search};
use crate::compare::views::Operand;
use crate::{Limits, Result};

pub(super) struct Improvement<'a> {
    word: Vec<u32>,
    /// The symbols before this position are those of the first word.
    settled: usize,
    search: Option<Search<'a>>,
}

impl<'a> Improvement<'a> {
    pub fn new(word: Vec<u32>) -> Self {
        Self { word, settled: 0, search: None }
    }

    pub fn step(
        &mut self,
        [left, right]: &[Operand<'a>; 2],
        limits: &Limits,
    ) -> Result<Option<Vec<u32>>> {
        let search = match &mut self.search {
            Some(search) => search,
            None => {
                self.settled += self.word[self.settled..].iter().take_while(|&&a| a == 0).count();
                let Some(branch) = self.word.get(..=self.settled) else {
                    return Ok(Some(std::mem::take(&mut self.word)));
                };
                let search = Search::new(left, right, Order::Length, limits)?;
                self.search.insert(search.branching_from(branch))
            }
        };
        match search.step(self.word.len())? {
            None => return Ok(None),
            Some(Some(earlier)) => self.word = earlier,
            Some(None) => self.settled += 1,
        }
        self.search = None;
        Ok(None)
    }
}
