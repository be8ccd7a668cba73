//! The derivatives of sets, guards and contexts by a symbol, and their values at the end of a word.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::sequences::END;
use super::terms::{FALSE, Guard, Literal, Set, TRUE};
use super::{BYTES_PER_ENTRY, Context, Derivatives, NO_CONTEXT, next_number};
use crate::ids::NONE;
use crate::interner::Interner;
use crate::regex::tree::{Id, Look, Node, Tree};
use crate::{Label, Meter, Result, Symbol};

/// The class of a move that takes any symbol.
pub(super) const EVERY_SYMBOL: u32 = NONE;

#[derive(Debug)]
pub(super) struct Steps {
    /// The bodies of the look-behinds, ascending.
    bodies: Vec<Id>,
    /// For each of those, the set of its matches that begin here or began earlier.
    pub contexts: Interner,
    of_contexts: FxHashMap<(Context, Symbol), Context>,
    of_guards: FxHashMap<(Guard, Context, Symbol), Guard>,
    at_end: FxHashMap<(Guard, Context), bool>,
    /// The symbols of the classes that were asked for, and the part of each.
    pub symbols: Vec<Symbol>,
    parts: FxHashMap<u32, Range<usize>>,
}

impl Steps {
    pub fn new(tree: &Tree, meter: &mut Meter) -> Result<Self> {
        let mut bodies = Vec::new();
        for &node in &tree.nodes {
            if let Node::Look(Look::Behind | Look::NotBehind, body) = node {
                meter.push(&mut bodies, body)?;
            }
        }
        bodies.sort_unstable();
        bodies.dedup();
        let (of_contexts, of_guards, at_end, symbols, parts) = Default::default();
        let contexts = Interner::new(bodies.len());
        Ok(Self { bodies, contexts, of_contexts, of_guards, at_end, symbols, parts })
    }

    /// The matches of the look-behind's `body` that have begun.
    pub fn begun(&self, body: Id, context: Context) -> Set {
        self.contexts.get(context)[self.bodies.partition_point(|&other| other < body)]
    }
}

fn first_char(label: &Label) -> Option<char> {
    Some(*label.chars()?.ranges().next()?.start())
}

impl Derivatives<'_> {
    /// The set that accepts what `set` accepts after `symbol`.
    pub(super) fn derive(&mut self, set: Set, context: Context, symbol: Symbol) -> Result<Set> {
        let first = self.terms.pending.len();
        self.push_derivative(set, context, symbol)?;
        self.take_set(first)
    }

    fn push_derivative(&mut self, set: Set, context: Context, symbol: Symbol) -> Result<()> {
        let (classes, c) = (&self.tree.sets, first_char(self.alphabet.label(symbol)));
        let mut terms = Vec::new();
        self.each_move(set, context, |step| {
            let class = classes.get(step.class as usize);
            if class.is_none_or(|class| c.is_some_and(|c| class.contains(c))) {
                terms.push(step.then);
            }
        })?;
        self.meter.reserve(&mut self.terms.pending, terms.len())?;
        for mut term in terms {
            term.guard = self.derive_guard(term.guard, context, symbol)?;
            self.meter.push(&mut self.terms.pending, term)?;
        }
        Ok(())
    }

    #[inline]
    pub(super) fn derive_guard(
        &mut self,
        guard: Guard,
        context: Context,
        symbol: Symbol,
    ) -> Result<Guard> {
        if guard == TRUE {
            return Ok(TRUE);
        }
        if let Some(&known) = self.steps.of_guards.get(&(guard, context, symbol)) {
            return Ok(known);
        }
        let (mut derived, mut index) = (TRUE, 0);
        while let Some(literal) = self.terms.literal(guard, index).filter(|_| derived != FALSE) {
            let set = self.derive(literal.set, context, symbol)?;
            let part = self.guard_of(Literal { set, ..literal })?;
            derived = self.and(derived, part)?;
            index += 1;
        }
        self.meter.charge(BYTES_PER_ENTRY)?;
        self.steps.of_guards.insert((guard, context, symbol), derived);
        Ok(derived)
    }

    /// The context at the start of a word.
    pub(super) fn first_context(&mut self) -> Result<Context> {
        if self.steps.bodies.is_empty() {
            return Ok(NO_CONTEXT);
        }
        let bodies = self.steps.bodies.clone().into_iter();
        let sets = bodies.map(|body| self.set_of_node(body, END)).collect::<Result<Vec<_>>>()?;
        self.steps.contexts.intern(&sets, &mut self.meter)
    }

    pub(super) fn derive_context(&mut self, context: Context, symbol: Symbol) -> Result<Context> {
        if let Some(&known) = self.steps.of_contexts.get(&(context, symbol)) {
            return Ok(known);
        }
        let mut sets = self.steps.contexts.get(context).to_vec();
        for (index, set) in sets.iter_mut().enumerate() {
            let first = self.terms.pending.len();
            self.push_derivative(*set, context, symbol)?;
            // A match may begin at every place, as it may at the start.
            self.push_terms_of(self.steps.contexts.get(0)[index])?;
            *set = self.take_set(first)?;
        }
        next_number(self.steps.contexts.len(), &self.meter)?;
        let derived = self.steps.contexts.intern(&sets, &mut self.meter)?;
        self.meter.charge(BYTES_PER_ENTRY)?;
        self.steps.of_contexts.insert((context, symbol), derived);
        Ok(derived)
    }

    pub(super) fn accepts_empty_word(&mut self, set: Set, context: Context) -> Result<bool> {
        let mut index = 0;
        while let Some(term) = self.terms.term(set, index) {
            let guard = self.ending(term, context)?;
            if self.holds_at_end(guard, context)? {
                return Ok(true);
            }
            index += 1;
        }
        Ok(false)
    }

    fn holds_at_end(&mut self, guard: Guard, context: Context) -> Result<bool> {
        if matches!(guard, TRUE | FALSE) {
            return Ok(guard == TRUE);
        }
        if let Some(&known) = self.steps.at_end.get(&(guard, context)) {
            return Ok(known);
        }
        let (mut holds, mut index) = (true, 0);
        while let Some(literal) = self.terms.literal(guard, index).filter(|_| holds) {
            holds = self.accepts_empty_word(literal.set, context)? != literal.is_negated;
            index += 1;
        }
        self.meter.charge(BYTES_PER_ENTRY)?;
        self.steps.at_end.insert((guard, context), holds);
        Ok(holds)
    }

    /// The part of [`Steps::symbols`] that makes up `class`.
    pub(super) fn symbols_in(&mut self, class: u32) -> Result<Range<usize>> {
        if let Some(known) = self.steps.parts.get(&class) {
            return Ok(known.clone());
        }
        let (alphabet, symbols) = (&self.alphabet, &mut self.steps.symbols);
        let (first, set) = (symbols.len(), self.tree.sets.get(class as usize));
        self.meter.charge(BYTES_PER_ENTRY)?;
        if let Some(c) = set.and_then(|set| set.as_char()) {
            self.meter.reserve(symbols, 1)?;
            symbols.extend(alphabet.find_char(c));
        } else {
            self.meter.tick(4 * alphabet.len())?;
            self.meter.reserve(symbols, alphabet.len())?;
            symbols.extend(alphabet.symbols().filter(|&symbol| {
                let c = first_char(alphabet.label(symbol));
                set.is_none_or(|set| c.is_some_and(|c| set.contains(c)))
            }));
        }
        self.steps.parts.insert(class, first..symbols.len());
        Ok(first..symbols.len())
    }
}
