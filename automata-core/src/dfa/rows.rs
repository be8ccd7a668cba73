//! How a DFA stores its transitions: a flat table where dense, adjacency arrays where sparse.

use std::sync::Arc;

use crate::adjacency::{Adjacency, EdgeList};
use crate::ids::NONE;
use crate::{Meter, Result};

/// The transitions of a DFA, by column. A column is a symbol, or a class of symbols that behave alike.
#[derive(Clone, Debug)]
pub(crate) enum Rows {
    /// `width` targets for each state; `NONE` where there is no edge.
    Dense { width: usize, cells: Arc<Vec<u32>> },
    /// The edges that do not lead to `sink`, which is `NONE` or a state that is not final and has
    /// no listed edge. So completing a sparse DFA costs one state, not a table.
    Sparse { width: usize, edges: Adjacency, sink: u32 },
}

impl Rows {
    /// The form that suits `edges`, which are deterministic. Missing edges lead to `sink`.
    pub fn from_edges(
        states: usize,
        width: usize,
        edges: Adjacency,
        sink: u32,
        meter: &mut Meter,
    ) -> Result<Self> {
        let size = states.saturating_mul(width);
        if size == edges.len() {
            return Ok(Self::Dense { width, cells: edges.targets });
        }
        if size / 2 > edges.len() + states / 2 {
            return Ok(Self::Sparse { width, edges, sink });
        }
        Self::table(states, width, &edges, sink, meter)
    }

    /// The dense form of `edges`.
    pub fn table(
        states: usize,
        width: usize,
        edges: &Adjacency,
        sink: u32,
        meter: &mut Meter,
    ) -> Result<Self> {
        let mut cells = meter.filled(states.saturating_mul(width), sink)?;
        edges
            .iter()
            .for_each(|(from, column, to)| cells[from as usize * width + column as usize] = to);
        Ok(Self::Dense { width, cells: cells.into() })
    }

    #[inline(always)]
    pub fn width(&self) -> usize {
        let (Self::Dense { width, .. } | Self::Sparse { width, .. }) = self;
        *width
    }

    /// The state that edges lead to without being stored, or `NONE`.
    pub fn sink(&self) -> u32 {
        match self {
            Self::Dense { .. } => NONE,
            Self::Sparse { sink, .. } => *sink,
        }
    }

    /// The target, or `NONE`.
    #[inline]
    pub fn get(&self, state: u32, column: u32) -> u32 {
        match self {
            Self::Dense { width, cells } => cells[state as usize * width + column as usize],
            Self::Sparse { edges, sink, .. } => {
                edges.targets_on(state, column).first().map_or(*sink, |&to| to)
            }
        }
    }

    /// The stored targets of `state`, by column; some may be `NONE`.
    #[inline(always)]
    pub fn targets(&self, state: u32) -> &[u32] {
        match self {
            Self::Dense { width, cells } => &cells[state as usize * width..][..*width],
            Self::Sparse { edges, .. } => edges.neighbours(state),
        }
    }

    /// The stored targets of all states; some may be `NONE`.
    pub fn all_targets(&self) -> &[u32] {
        match self {
            Self::Dense { cells, .. } => cells,
            Self::Sparse { edges, .. } => &edges.targets,
        }
    }

    /// Calls `visit` with the column and target of each stored edge of `state`.
    #[inline(always)]
    pub fn each_edge(&self, state: u32, mut visit: impl FnMut(u32, u32)) {
        match self {
            Self::Dense { .. } => {
                for (column, &to) in self.targets(state).iter().enumerate() {
                    if to != NONE {
                        visit(column as u32, to);
                    }
                }
            }
            Self::Sparse { edges, .. } => {
                edges.row(state).for_each(|(column, to)| visit(column, to))
            }
        }
    }

    /// The rows of the states `kept`, in that order, with each target `t` replaced by `rename(t)`,
    /// which may be `NONE`. Missing edges lead to `sink`, a state of the result or `NONE`.
    pub fn select(
        &self,
        kept: &[u32],
        rename: impl Fn(u32) -> u32 + Sync,
        sink: u32,
        meter: &mut Meter,
    ) -> Result<Self> {
        let width = self.width();
        let target = |to: u32| {
            Some(if to == NONE { NONE } else { rename(to) })
                .filter(|&to| to != NONE)
                .unwrap_or(sink)
        };
        let row = |state: u32| if state == NONE { &[][..] } else { self.targets(state) };
        if let Self::Sparse { edges: old, .. } = self {
            let mut edges = EdgeList::default();
            for (from, &state) in (0..).zip(kept) {
                meter.tick(row(state).len() + 1)?;
                for (column, to) in old.row(state).map(|(column, to)| (column, target(to))) {
                    if to != sink {
                        edges.push(from, column, to, meter)?;
                    }
                }
            }
            return Ok(Self::Sparse { width, edges: edges.finish(kept.len(), meter)?, sink });
        }
        let mut cells = meter.zeroed(kept.len() * width)?;
        let piece = meter.limits().tuning.piece_length(kept.len(), cells.len());
        let pieces = cells.chunks_mut(piece * width.max(1)).zip(kept.chunks(piece));
        meter.limits().in_parallel(pieces, |(cells, kept)| {
            for (new, &state) in cells.chunks_exact_mut(width).zip(kept) {
                if state == NONE {
                    new.fill(sink);
                }
                for (cell, &to) in new.iter_mut().zip(row(state)) {
                    *cell = target(to);
                }
            }
        });
        meter.tick(cells.len())?;
        Ok(Self::Dense { width, cells: cells.into() })
    }

    /// The rows and shared columns of a DFA whose symbol `s` moves as column `column_of[s]` here,
    /// or has no stored edge if that is `NONE`.
    pub fn for_symbols(
        &self,
        states: usize,
        column_of: Vec<u32>,
        meter: &mut Meter,
    ) -> Result<(Self, Option<Arc<[u32]>>)> {
        let mut users = meter.filled(self.width(), Vec::new())?;
        for (symbol, &column) in (0..).zip(&column_of).filter(|&(_, &column)| column != NONE) {
            users[column as usize].push(symbol);
        }
        // A table can be shared if its columns are all used, and still ordered by first symbol.
        let keeps_columns = !column_of.contains(&NONE)
            && users.iter().all(|users| !users.is_empty())
            && users.is_sorted_by_key(|users| users[0]);
        if keeps_columns && column_of.len() == users.len() {
            return Ok((self.clone(), None));
        }
        if keeps_columns && matches!(self, Self::Dense { .. }) {
            return Ok((self.clone(), Some(column_of.into())));
        }

        let (mut edges, mut row) = (EdgeList::default(), Vec::new());
        for state in 0..states as u32 {
            self.each_edge(state, |column, to| {
                row.extend(users[column as usize].iter().map(|&symbol| (symbol, to)));
            });
            meter.tick(row.len() + 1)?;
            row.drain(..).try_for_each(|(symbol, to)| edges.push(state, symbol, to, meter))?;
        }
        let edges = edges.finish(states, meter)?;
        Ok((Self::from_edges(states, column_of.len(), edges, self.sink(), meter)?, None))
    }

    pub fn heap_size(&self) -> usize {
        match self {
            Self::Dense { cells, .. } => 4 * cells.len(),
            Self::Sparse { edges, .. } => edges.heap_size(),
        }
    }
}
