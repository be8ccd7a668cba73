//! Many strings in one allocation, and the order in which people list names.

use std::cmp::Ordering;

use automata_core::StateId;

use crate::Name;
use crate::names::NameSource;

/// Strings that lie end to end.
#[derive(Debug, Default)]
pub(crate) struct Strings {
    text: String,
    ends: Vec<usize>,
}

impl Strings {
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn push(&mut self, string: &str) {
        self.text.push_str(string);
        self.ends.push(self.text.len());
    }

    #[inline]
    pub fn get(&self, index: usize) -> &str {
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.text[start..self.ends[index]]
    }
}

impl NameSource for Strings {
    fn name(&self, state: StateId) -> Name<'_> {
        match state.index() {
            index if index < self.ends.len() => Name::Text(self.get(index).into()),
            index => Name::Number(index as u64),
        }
    }
}

/// The order of text in which runs of digits count as numbers: `q2` comes before `q10`.
pub(crate) fn natural_order(a: &str, b: &str) -> Ordering {
    /// Each run of digits is ranked as the digit 0, then by its value; any other byte as itself.
    fn pieces(text: &str) -> impl Iterator<Item = (u8, usize, &[u8])> {
        text.as_bytes().chunk_by(|a, b| a.is_ascii_digit() && b.is_ascii_digit()).map(|run| {
            let digits = &run[run.iter().take_while(|&&byte| byte == b'0').count()..];
            (if run[0].is_ascii_digit() { b'0' } else { run[0] }, digits.len(), digits)
        })
    }
    pieces(a).cmp(pieces(b)).then_with(|| a.cmp(b))
}
