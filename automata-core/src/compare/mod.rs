//! Equivalence, inclusion and universality, with a shortest word that shows why not.

mod antichain;
mod hopcroft_karp;
mod inclusion;
mod language;
mod question;

use std::fmt;

use inclusion::Inclusion;
pub use language::Language;
pub use question::Question;

use crate::{Alphabet, Limits, Meter, Nfa, NfaBuilder, Phase, Result, Word};

/// One of the two automata of a comparison.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Side {
    /// The one whose method was called.
    First,
    /// The one given as the argument.
    Second,
}

/// `first` or `second`.
impl fmt::Display for Side {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(if *self == Self::First { "first" } else { "second" })
    }
}

/// A shortest word that one automaton accepts and another rejects. It displays as the word.
///
/// Among the shortest it is the first in alphabet order, unless that is far harder to find than
/// another. Where any character of a class would do, it has the first visible one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Witness {
    word: Word,
    accepted_by: Side,
}

impl Witness {
    /// The word.
    pub fn word(&self) -> &Word {
        &self.word
    }

    /// The automaton that accepts it.
    pub fn accepted_by(&self) -> Side {
        self.accepted_by
    }

    fn new(
        (symbols, accepted_by): Difference,
        alphabet: &Alphabet,
        limits: &Limits,
    ) -> Result<Self> {
        let word = if alphabet.has_formulas() {
            Word::of_names(&alphabet.assignments(&symbols, limits)?)
        } else {
            Word::example(&symbols, alphabet)
        };
        Ok(Self { word, accepted_by })
    }
}

impl fmt::Display for Witness {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.word.fmt(f)
    }
}

/// A word, and the only side that accepts it.
type Difference = (Vec<u32>, Side);

impl Nfa {
    /// `None` if the two accept the same words, or else a shortest word that only one accepts.
    /// Symbols are matched by label. It stops at the first difference, and builds no DFA.
    ///
    /// ```
    /// use automata_core::{Limits, Regex, Side};
    ///
    /// let limits = Limits::new();
    /// let old = Regex::parse(r"[0-9]+(\.[0-9]+)?")?.to_nfa(&limits)?;
    /// let new = Regex::parse(r"[0-9]+\.?[0-9]*")?.to_nfa(&limits)?;
    ///
    /// let witness = old.compare(&new, &limits)?.expect("they differ");
    /// assert_eq!(witness.to_string(), "0.");
    /// assert_eq!(witness.accepted_by(), Side::Second);
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a limit is reached.
    #[doc(alias = "equiv", alias = "equivalent")]
    pub fn compare(&self, other: &Self, limits: &Limits) -> Result<Option<Witness>> {
        let mut meter = limits.meter(Phase::Comparison);
        let (first, second) = self.aligned_with(other, &mut meter)?;
        let difference = if first.is_deterministic() && second.is_deterministic() {
            meter.set_method("Hopcroft-Karp");
            hopcroft_karp::difference(&first, &second, &mut meter)?
        } else {
            let sides = [(&first, &second, Side::First), (&second, &first, Side::Second)];
            shortest_difference(&sides, &mut meter)?
        };
        difference.map(|difference| Witness::new(difference, &first.alphabet, limits)).transpose()
    }

    /// `None` if `other` accepts every word that this one does, or else a shortest word that it
    /// misses. Symbols are matched by label. It stops at the first such word, and builds no DFA.
    ///
    /// ```
    /// use automata_core::{Limits, Regex};
    ///
    /// // The DFA of the second has 2^41 states.
    /// let limits = Limits::new();
    /// let narrow = Regex::parse("[ab]*aa[ab]{39}")?.to_nfa(&limits)?;
    /// let wide = Regex::parse("[ab]*a[ab]{40}")?.to_nfa(&limits)?;
    /// assert_eq!(narrow.check_subset(&wide, &limits)?, None);
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a limit is reached.
    #[doc(alias = "inclusion", alias = "is_subset")]
    pub fn check_subset(&self, other: &Self, limits: &Limits) -> Result<Option<Witness>> {
        let mut meter = limits.meter(Phase::Comparison);
        let (first, second) = self.aligned_with(other, &mut meter)?;
        let difference = shortest_difference(&[(&first, &second, Side::First)], &mut meter)?;
        difference.map(|difference| Witness::new(difference, &first.alphabet, limits)).transpose()
    }

    /// Whether every word over the alphabet is accepted. It builds no DFA.
    ///
    /// # Errors
    /// If a limit is reached.
    pub fn is_universal(&self, limits: &Limits) -> Result<bool> {
        let mut all = NfaBuilder::in_phase(Phase::Comparison, limits);
        let state = all.add_state()?;
        all.add_start(state)?;
        all.add_final(state)?;
        self.alphabet.symbols().try_for_each(|symbol| all.add_edge(state, symbol, state))?;
        Ok(all.build(self.alphabet.clone())?.check_subset(self, limits)?.is_none())
    }
}

/// The first word that breaks one of the inclusions. They take turns, so that one that is hard to
/// prove does not hide a short word that breaks the other.
fn shortest_difference(
    inclusions: &[(&Nfa, &Nfa, Side)],
    meter: &mut Meter,
) -> Result<Option<Difference>> {
    meter.set_method("antichains");
    let mut open = Vec::new();
    for &(left, right, side) in inclusions.iter().filter(|(left, right, _)| left != right) {
        open.push((Inclusion::new(left, right, meter.limits())?, side));
    }
    let mut best: Option<Difference> = None;
    while let Some((mut inclusion, side)) = open.pop() {
        let horizon = best.as_ref().map_or(usize::MAX, |(word, _)| word.len());
        match inclusion.take_turn(horizon)? {
            None => open.insert(0, (inclusion, side)),
            Some(antichain::Verdict::Holds) => {}
            Some(antichain::Verdict::Fails(word)) => {
                let found = best.into_iter().chain([(word, side)]);
                best = found.min_by(|(a, _), (b, _)| (a.len(), a).cmp(&(b.len(), b)));
            }
        }
    }
    Ok(best)
}
