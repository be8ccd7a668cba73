//! One input of a question, and the ways to look at it.

use std::borrow::Cow;
use std::sync::Arc;

use super::derivatives::RegexView;
use super::dfa::DfaView;
use super::nfa::NfaView;
use super::subsets::Subsets;
use super::{Deterministic, Lengths, View, Work};
use crate::{Alphabet, Dfa, Limit, Limits, Meter, Nfa, Phase, Regex, Result, Symbol};

/// A regex that would be larger with its counters written out takes part only as it is. Expanding
/// cannot be paused, and takes a tenth of a second at this size.
const LARGEST_EXPANSION: usize = 1 << 21;

#[derive(Clone)]
pub(in crate::compare) enum Source<'a> {
    Regex(&'a Regex),
    Nfa(Cow<'a, Nfa>),
    Dfa(Cow<'a, Dfa>),
}

#[derive(Clone)]
pub(in crate::compare) struct Operand<'a> {
    pub source: Source<'a>,
    /// That of the whole question.
    pub alphabet: &'a Alphabet,
    /// The charge for an automaton that was made for the question.
    _account: Option<Arc<Meter>>,
}

impl<'a> Operand<'a> {
    pub fn new(source: Source<'a>, alphabet: &'a Alphabet) -> Self {
        Self { source, alphabet, _account: None }
    }

    /// An operand of the same question for `nfa`, which is charged for as long as it lives.
    pub fn with_nfa(&self, nfa: Nfa, limits: &Limits) -> Result<Self> {
        self.holding(nfa.heap_size(), Source::Nfa(Cow::Owned(nfa)), limits)
    }

    /// The same as [`Self::with_nfa`], for a DFA.
    pub fn with_dfa(&self, dfa: Dfa, limits: &Limits) -> Result<Self> {
        self.holding(dfa.heap_size(), Source::Dfa(Cow::Owned(dfa)), limits)
    }

    fn holding(&self, bytes: usize, source: Source<'a>, limits: &Limits) -> Result<Self> {
        let mut account = limits.meter(Phase::Comparison);
        account.charge(bytes)?;
        Ok(Self { source, alphabet: self.alphabet, _account: Some(Arc::new(account)) })
    }

    /// About the states and edges of [`Self::to_nfa`].
    pub fn size(&self) -> usize {
        match &self.source {
            Source::Regex(regex) => regex.expanded_size().saturating_mul(4),
            Source::Nfa(nfa) => nfa.size(),
            Source::Dfa(dfa) => dfa.states + dfa.rows.all_targets().len(),
        }
    }

    pub fn is_regex(&self) -> bool {
        matches!(self.source, Source::Regex(_))
    }

    pub fn is_deterministic(&self) -> bool {
        match &self.source {
            Source::Regex(_) => false,
            Source::Nfa(nfa) => nfa.is_deterministic(),
            Source::Dfa(_) => true,
        }
    }

    /// Whether both are written alike, and so have one language.
    pub fn is_same(&self, other: &Self) -> bool {
        match (&self.source, &other.source) {
            (Source::Regex(first), Source::Regex(second)) => first.is_same(second),
            (Source::Nfa(first), Source::Nfa(second)) => first == second,
            (Source::Dfa(first), Source::Dfa(second)) => first == second,
            _ => false,
        }
    }

    /// Whether both are regexes whose form shows that `other` accepts all that this one does.
    pub fn is_plainly_within(&self, other: &Self) -> bool {
        matches!((&self.source, &other.source), (Source::Regex(own), Source::Regex(other))
            if own.is_plainly_within(other))
    }

    /// Whether it is a regex that a search has to count through for long, and that can be
    /// [loosened](Self::loosened).
    pub fn has_large_counts(&self, limits: &Limits) -> bool {
        matches!(self.source, Source::Regex(regex)
            if regex.demands_more_than(limits.tuning.large_count) && !regex.has_assertions())
    }

    /// If it has large counts, an automaton without them that accepts all that it does.
    pub fn loosened(&self, limits: &Limits) -> Result<Option<Self>> {
        let Source::Regex(regex) = self.source else { return Ok(None) };
        if !self.has_large_counts(limits) {
            return Ok(None);
        }
        let regex = regex.loosened(limits.tuning.large_count);
        let nfa = Operand::new(Source::Regex(&regex), self.alphabet).to_nfa(limits)?;
        self.with_nfa(nfa, limits).map(Some)
    }

    /// Whether the lengths of its words show that `other` lacks one. That settles an inclusion whose
    /// shortest counterexample is too long to find.
    pub fn outreaches(&self, other: &Self, limits: &Limits) -> Result<bool> {
        if !other.is_regex() {
            return Ok(false);
        }
        let limits = &limits.unreported();
        let bounds = other.lengths(limits)?;
        let is_bounded = bounds.is_none_or(|bounds| bounds.longest < u64::MAX);
        Ok(match &self.source {
            // With assertions, the lengths are only bounds.
            Source::Regex(regex) if regex.has_assertions() => false,
            Source::Regex(_) => self.lengths(limits)?.is_some_and(|own| {
                bounds.is_none_or(|to| own.shortest < to.shortest || own.longest > to.longest)
            }),
            Source::Nfa(nfa) => is_bounded && !nfa.is_finite(limits)?,
            Source::Dfa(dfa) => is_bounded && !dfa.is_finite(limits)?,
        })
    }

    /// Bounds on the lengths of its words, unless it plainly has none.
    fn lengths(&self, limits: &Limits) -> Result<Option<Lengths>> {
        let view = self.subsets(&mut Work::new(limits))?;
        Ok(view.starts().first().map(|&start| view.lengths(start)))
    }

    /// The symbols of the question that this operand has.
    pub fn symbols(&self, limits: &Limits) -> Result<Vec<Symbol>> {
        let own = match &self.source {
            Source::Regex(regex) => &regex.alphabet(limits)?,
            Source::Nfa(nfa) => &nfa.alphabet,
            Source::Dfa(dfa) => &dfa.alphabet,
        };
        let mut symbols = own.spelled_in(self.alphabet, limits)?.concat();
        symbols.sort_unstable();
        Ok(symbols)
    }

    /// An NFA over its own alphabet. The error is [`Limit::Capacity`] if it is not worth building.
    pub fn to_nfa(&self, limits: &Limits) -> Result<Nfa> {
        match &self.source {
            Source::Regex(regex) if regex.expanded_size() > LARGEST_EXPANSION => {
                let meter = limits.meter(Phase::RegexExpansion);
                Err(meter.stop(Limit::Capacity, "its repetitions are too long to write out"))
            }
            Source::Regex(regex) => regex.compact_nfa(limits),
            Source::Nfa(nfa) => Ok(Nfa::clone(nfa)),
            Source::Dfa(dfa) => dfa.trim(limits)?.to_nfa(limits),
        }
    }

    pub fn reversed(&self, limits: &Limits) -> Result<Self> {
        self.with_nfa(self.to_nfa(limits)?.reverse(limits)?, limits)
    }

    /// Its own states, with any ε-edges, for a search that [closes](View::close) sets of them.
    pub fn states(&self, work: &mut Work) -> Result<Box<dyn View + 'a>> {
        Ok(match &self.source {
            Source::Regex(regex) => Box::new(RegexView::new(regex, false, self.alphabet, work)?),
            Source::Nfa(nfa) => Box::new(NfaView::new(nfa.clone(), self.alphabet, work)?),
            Source::Dfa(dfa) => Box::new(DfaView::new(dfa.clone(), self.alphabet, work)?),
        })
    }

    /// The sets of its states that words lead to.
    pub fn subsets(&self, work: &mut Work) -> Result<Box<dyn Deterministic + 'a>> {
        Ok(match &self.source {
            Source::Regex(regex) => Box::new(RegexView::new(regex, true, self.alphabet, work)?),
            Source::Nfa(nfa) => determinized(
                nfa.is_deterministic(),
                NfaView::new(nfa.clone(), self.alphabet, work)?,
                work,
            )?,
            Source::Dfa(dfa) => Box::new(DfaView::new(dfa.clone(), self.alphabet, work)?),
        })
    }

    /// A view without ε-edges, for a product. If it `is_measured`, it knows the shortest word of
    /// each state, which costs a pass over an automaton and nothing for a regex.
    pub fn factor(
        &self,
        by_subsets: bool,
        is_measured: bool,
        work: &mut Work,
    ) -> Result<Box<dyn View + 'a>> {
        let limits = &work.meter.limits().clone();
        let mut nfa = match &self.source {
            Source::Nfa(nfa) => nfa.clone(),
            Source::Dfa(_) if is_measured => Cow::Owned(self.to_nfa(limits)?),
            _ if by_subsets => return Ok(self.subsets(work)?),
            _ => return self.states(work),
        };
        if !by_subsets && nfa.has_epsilon() {
            work.spend(16 * nfa.size())?;
            nfa = Cow::Owned(nfa.without_cheap_epsilon(limits)?);
        }
        if let Cow::Owned(nfa) = &nfa {
            work.meter.charge(nfa.heap_size())?;
        }
        let is_ready = if by_subsets { nfa.is_deterministic() } else { !nfa.has_epsilon() };
        let mut view = NfaView::new(nfa, self.alphabet, work)?;
        if is_measured {
            view.measure(work)?;
        }
        Ok(if is_ready { Box::new(view) } else { Box::new(Subsets::new(view, work)?) })
    }
}

fn determinized<'a>(
    is_already: bool,
    view: NfaView<'a>,
    work: &mut Work,
) -> Result<Box<dyn Deterministic + 'a>> {
    Ok(if is_already { Box::new(view) } else { Box::new(Subsets::new(view, work)?) })
}
