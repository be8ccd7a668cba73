//! The short way through the edges of a large file.

use arrayvec::ArrayVec;

use super::Description;
use crate::Result;
use crate::text::{ABSENT, Cursor, Window, Word};

/// How many plain lines are split before their states are looked up.
const LINES: usize = 32;
/// A run of this many edges is likely to last to the end of the file.
const LONG_RUN: usize = 512;

impl Description {
    /// The short way through a run of edges: takes lines while `split` finds a source, a symbol that
    /// is known already, and a target in them. A new state is added if `admits` allows its name.
    #[inline(never)]
    pub fn take_plain_edges<'a>(
        &mut self,
        cursor: &mut Cursor<'a>,
        split: impl Fn(&mut Window<'a>) -> Option<[Word<'a>; 3]>,
        admits: impl Fn(&str) -> bool + Copy,
    ) -> Result<()> {
        cursor.find_word();
        let mut rest = cursor.rest().as_bytes();
        // Edges mostly come in runs from one source.
        let mut source = None;
        let mut lines = ArrayVec::<_, LINES>::new();
        'run: loop {
            let mut ahead = rest;
            while !lines.is_full()
                && let Some(mut line) = Window::new(ahead)
                && let Some([from, symbol, to]) = split(&mut line)
                && let Some(symbol) = self.symbols.roster.find_frequent(symbol)
            {
                lines.push((from, symbol, to, line.taken()));
                ahead = &ahead[line.taken()..];
            }
            // Targets are found in a loop of their own, so that their cache misses overlap.
            let mut targets = [ABSENT; LINES];
            for (target, line) in targets.iter_mut().zip(&lines) {
                *target = self.states.roster.find_numbered(line.2);
            }
            for (&(from, symbol, to, length), target) in lines.iter().zip(targets) {
                let from = match source {
                    Some((key, id)) if from.key() == Some(key) => id,
                    _ => {
                        let Some(id) = self.states.roster.intern_word(from, admits)? else {
                            break 'run;
                        };
                        source = from.key().zip(Some(id));
                        id
                    }
                };
                let to = if target != ABSENT {
                    Some(target)
                } else {
                    self.states.roster.intern_word(to, admits)?
                };
                let Some(to) = to else { break 'run };
                self.add_edge(from, Some(symbol), to)?;
                rest = &rest[length..];
            }
            if !lines.is_full() {
                break;
            }
            lines.clear();
            // A long run gets room for all the lines that are left.
            if self.edges.len() > LONG_RUN && self.edges.capacity() - self.edges.len() < LINES {
                let left = memchr::memchr_iter(b'\n', rest).count().min(rest.len() / 6);
                self.meter.reserve(&mut self.edges, left + 2 * LINES)?;
            }
        }
        cursor.advance(cursor.rest().len() - rest.len());
        Ok(())
    }
}
