//! Running words through the derivatives, in bounded memory: when the tables grow large, the
//! current state is copied into empty ones.

use rustc_hash::FxHashMap;

use super::sequences::{ANY, Item, Sequence};
use super::terms::{Guard, Literal, Set, TRUE, Term};
use super::{Derivatives, NO_CONTEXT, State, StateEntry};
use crate::{Limits, Regex, Result};

/// The tables are emptied at about this many bytes, or at a quarter of the memory limit.
const MOST_BYTES: usize = 32 << 20;

/// Tests words against a [`Regex`], building only the states that they reach and keeping those for
/// the next word. It is made by [`Regex::lazy_dfa`].
///
/// ```
/// use automata_core::{Limits, Regex};
///
/// let regex = Regex::parse(r"(?=.*\d)\w{8,2000000000}")?;
/// let mut dfa = regex.lazy_dfa(&Limits::new())?;
/// assert!(dfa.accepts("passw0rd")? && !dfa.accepts("password")?);
/// # Ok::<(), automata_core::Error>(())
/// ```
#[derive(Debug)]
pub struct LazyDfa<'a> {
    derivatives: Derivatives<'a>,
    /// The size at which the tables are emptied next.
    most_bytes: usize,
    /// An error may leave the tables half written.
    has_failed: bool,
}

impl<'a> LazyDfa<'a> {
    pub(in crate::regex) fn new(regex: &'a Regex, limits: &Limits) -> Result<Self> {
        let derivatives = Derivatives::new(regex, &regex.alphabet(limits)?, limits)?;
        // The first look is early, since finding the default memory limit is not free.
        Ok(Self { derivatives, most_bytes: 1 << 16, has_failed: false })
    }

    /// Whether the regex matches `word`.
    ///
    /// # Errors
    /// If a limit is reached.
    pub fn accepts(&mut self, word: &str) -> Result<bool> {
        if self.has_failed {
            self.derivatives = self.derivatives.emptied()?;
        }
        let result = self.run(word);
        self.has_failed = result.is_err();
        result
    }

    fn run(&mut self, word: &str) -> Result<bool> {
        let mut state = self.derivatives.start();
        for c in word.chars() {
            let symbol = self.derivatives.alphabet.find_char(c);
            let Some(symbol) = symbol.filter(|_| state != State::DEAD) else { return Ok(false) };
            state = self.derivatives.next(state, symbol)?;
            if self.derivatives.bytes() > self.most_bytes {
                state = self.make_room(state)?;
            }
        }
        Ok(self.derivatives.is_final(state))
    }

    /// Gives `state` its number in the tables that remain.
    #[cold]
    fn make_room(&mut self, mut state: State) -> Result<State> {
        let allowed = MOST_BYTES.min(self.derivatives.meter.limits().memory_limit() / 4);
        if self.derivatives.bytes() > allowed {
            let mut fresh = self.derivatives.emptied()?;
            state = Copier::new(&self.derivatives, &mut fresh).state(state)?;
            self.derivatives = fresh;
        }
        // One large state must not be copied at every step.
        self.most_bytes = allowed.max(2 * self.derivatives.bytes().min(usize::MAX / 2));
        Ok(state)
    }
}

impl Derivatives<'_> {
    fn emptied(&self) -> Result<Self> {
        Self::of_tree(self.tree, &self.alphabet, self.meter.assistant())
    }

    /// Roughly what the tables hold.
    fn bytes(&self) -> usize {
        let entries = self.successors.len() + self.states.len() + self.sequences.len();
        entries * 4 * super::BYTES_PER_ENTRY + self.terms.total() * 16
    }
}

/// Copies from one set of tables into another.
struct Copier<'b, 'a> {
    from: &'b Derivatives<'a>,
    to: &'b mut Derivatives<'a>,
    sequences: FxHashMap<Sequence, Sequence>,
    guards: FxHashMap<Guard, Guard>,
}

impl<'b, 'a> Copier<'b, 'a> {
    fn new(from: &'b Derivatives<'a>, to: &'b mut Derivatives<'a>) -> Self {
        Self { from, to, sequences: FxHashMap::default(), guards: FxHashMap::default() }
    }

    fn state(&mut self, state: State) -> Result<State> {
        let StateEntry { set, mut context, .. } = self.from.states[state.index()];
        if context != NO_CONTEXT {
            let sets = self.from.steps.contexts.get(context).iter().map(|&set| self.set(set));
            let sets = sets.collect::<Result<Vec<_>>>()?;
            context = self.to.steps.contexts.intern(&sets, &mut self.to.meter)?;
        }
        let set = self.set(set)?;
        self.to.state(set, context)
    }

    fn set(&mut self, set: Set) -> Result<Set> {
        let (from, first) = (self.from, self.to.terms.pending.len());
        for term in (0..).map_while(|index| from.terms.term(set, index)) {
            let (sequence, guard) = (self.sequence(term.sequence)?, self.guard(term.guard)?);
            self.to.meter.push(&mut self.to.terms.pending, Term { sequence, guard })?;
        }
        self.to.take_set(first)
    }

    fn guard(&mut self, guard: Guard) -> Result<Guard> {
        if let Some(&known) = self.guards.get(&guard) {
            return Ok(known);
        }
        let (from, mut copy) = (self.from, TRUE);
        for literal in (0..).map_while(|index| from.terms.literal(guard, index)) {
            let set = self.set(literal.set)?;
            let part = self.to.guard_of(Literal { set, ..literal })?;
            copy = self.to.and(copy, part)?;
        }
        self.guards.insert(guard, copy);
        Ok(copy)
    }

    fn sequence(&mut self, sequence: Sequence) -> Result<Sequence> {
        let (mut new, mut rest) = (Vec::new(), sequence);
        while rest > ANY && !self.sequences.contains_key(&rest) {
            new.push(rest);
            rest = self.from.sequences.item(rest).tail;
        }
        let mut tail = self.sequences.get(&rest).copied().unwrap_or(rest);
        for &old in new.iter().rev() {
            let item = Item { tail, ..self.from.sequences.item(old) };
            tail = self.to.sequences.number(item, &mut self.to.meter)?;
            self.sequences.insert(old, tail);
        }
        Ok(tail)
    }
}
