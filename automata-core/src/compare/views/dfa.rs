//! A [`Dfa`] as a view. Only one row at a time is taken out of its table.

use std::borrow::Cow;

use super::rows::Spelling;
use super::{Deterministic, Row, View, Work};
use crate::ids::NONE;
use crate::{Alphabet, Dfa, Result, StateId};

pub(super) struct DfaView<'a> {
    dfa: Cow<'a, Dfa>,
    spelling: Option<Spelling>,
    symbols: Vec<u32>,
    targets: Vec<u32>,
    translated: Vec<(u32, u32)>,
}

impl<'a> DfaView<'a> {
    pub fn new(dfa: Cow<'a, Dfa>, alphabet: &Alphabet, work: &mut Work) -> Result<Self> {
        let spelling = Spelling::between(&dfa.alphabet, alphabet, work)?;
        Ok(Self { dfa, spelling, symbols: Vec::new(), targets: Vec::new(), translated: Vec::new() })
    }
}

impl View for DfaView<'_> {
    fn starts(&self) -> &[u32] {
        std::slice::from_ref(&self.dfa.start)
    }

    fn is_final(&self, state: u32) -> bool {
        self.dfa.is_final(StateId(state))
    }

    fn row(&mut self, state: u32, work: &mut Work) -> Result<Row<'_>> {
        let Self { dfa, spelling, symbols, targets, translated } = self;
        symbols.clear();
        targets.clear();
        let mut add = |symbol, to| {
            symbols.push(symbol);
            targets.push(to);
        };
        // The sink of sparse rows is dead, so the edges that are implied can be left out.
        match &dfa.columns {
            None => dfa.rows.each_edge(state, add),
            Some(columns) => {
                let cells = dfa.rows.targets(state);
                for (symbol, to) in (0..).zip(columns.iter().map(|&column| cells[column as usize]))
                {
                    if to != NONE {
                        add(symbol, to);
                    }
                }
            }
        }
        work.spend(8 + 2 * symbols.len())?;
        if let Some(spelling) = spelling {
            spelling.translate(symbols.drain(..).zip(targets.drain(..)), translated, work)?;
            symbols.extend(translated.iter().map(|edge| edge.0));
            targets.extend(translated.iter().map(|edge| edge.1));
        }
        Ok(Row { symbols, targets })
    }
}

impl Deterministic for DfaView<'_> {
    fn signature(&self, state: u32) -> u64 {
        1 << (state % 64)
    }
}
