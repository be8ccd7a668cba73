//! Aligning alphabets by label, splitting the sets of characters that overlap.

use std::cmp::Ordering;
use std::collections::HashSet;
use std::convert::Infallible;

use super::char_set::{after, before};
use super::{Alphabet, CharSet, Indexed, Label, name_order};
use crate::ids::NONE;
use crate::{Error, Limits, Result, Symbol};

/// The fewest disjoint sets of which each of `sets` is a union, ordered by first character.
///
/// The ends of all ranges cut the characters into intervals, and each set in turn splits the
/// classes of the intervals that it covers. That is quadratic where many sets overlap, so `tick` is
/// told of the work and may stop it.
pub(crate) fn minterms<'a, E>(
    sets: impl IntoIterator<Item = &'a CharSet>,
    mut tick: impl FnMut(usize) -> Result<(), E>,
) -> Result<Vec<CharSet>, E> {
    let sets: HashSet<&CharSet> = sets.into_iter().collect();
    let ranges = sets.iter().flat_map(|set| set.ranges());
    let mut cuts: Vec<char> =
        ranges.flat_map(|range| [Some(*range.start()), after(*range.end())]).flatten().collect();
    cuts.sort_unstable();
    cuts.dedup();

    // Class 0 is "in no set". `moved[class]` is the last set that split it, and the part split off.
    let mut class_of = vec![0; cuts.len()];
    let mut moved = vec![(usize::MAX, 0)];
    for (turn, set) in sets.iter().enumerate() {
        for range in set.ranges() {
            let covered = cuts.partition_point(|cut| cut < range.start())
                ..cuts.partition_point(|cut| cut <= range.end());
            tick(covered.len() + 16)?;
            for class in &mut class_of[covered] {
                if moved[*class].0 != turn {
                    moved[*class] = (turn, moved.len());
                    moved.push((usize::MAX, 0));
                }
                *class = moved[*class].1;
            }
        }
        if moved.len() > 4 * cuts.len() {
            let mut used = class_of.clone();
            used.push(0);
            used.sort_unstable();
            used.dedup();
            class_of
                .iter_mut()
                .for_each(|class| *class = used.partition_point(|other| other < class));
            moved = vec![(usize::MAX, 0); used.len()];
        }
    }

    let mut parts = vec![Vec::new(); moved.len()];
    for (index, &first) in cuts.iter().enumerate().filter(|&(index, _)| class_of[index] != 0) {
        let last = cuts.get(index + 1).and_then(|&next| before(next)).unwrap_or(char::MAX);
        parts[class_of[index]].push(first..=last);
    }
    let mut parts: Vec<_> =
        parts.into_iter().filter(|part| !part.is_empty()).map(CharSet::new).collect();
    parts.sort_unstable();
    Ok(parts)
}

impl Alphabet {
    /// The smallest alphabet that can spell both this one and `other`: sets of characters that
    /// overlap are split. Two alphabets in character order give one in character order; otherwise
    /// the symbols of this one come first.
    ///
    /// [Formulas](Self::from_formulas) that overlap are split too. Beside other symbols, or if their
    /// parts would not fit in the default limits, they become mere names, and
    /// [`Nfa::with_alphabet`](crate::Nfa::with_alphabet) refuses to spell them so.
    ///
    /// ```
    /// use automata_core::{Alphabet, CharSet};
    ///
    /// let letters = Alphabet::new([CharSet::new(['a'..='z'])])?;
    /// let both = letters.union(&Alphabet::new(['a', '0'])?);
    /// let labels: Vec<_> = both.labels().iter().map(|label| label.to_string()).collect();
    /// assert_eq!(labels, ["a", "[b-z]", "0"]);
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    #[must_use]
    pub fn union(&self, other: &Self) -> Self {
        Self::joint(&[self, other], &Limits::new()).unwrap_or_else(|_| {
            let as_name = |label: &Label| label.name().map_or_else(|| label.clone(), Label::from);
            let [first, second] = [self, other]
                .map(|own| Self::of_disjoint(own.labels().iter().map(as_name).collect()));
            first.union_without_formulas(&second)
        })
    }

    /// The [`union`](Self::union) of all `alphabets`, from the left.
    pub(crate) fn joint(alphabets: &[&Self], limits: &Limits) -> Result<Self> {
        let Some((&first, rest)) = alphabets.split_first() else { return Ok(Self::default()) };
        if rest.iter().all(|other| first.has_every_label_of(other)) {
            return Ok(first.clone());
        } else if alphabets.iter().any(|alphabet| alphabet.has_formulas()) {
            return Self::joint_formulas(alphabets, limits);
        }
        let mut meter = limits.unreported().meter(crate::Phase::Building);
        rest.iter().try_fold(first.clone(), |joint, other| {
            meter.tick(64 * (joint.len() + other.len()))?;
            Ok(joint.union_without_formulas(other))
        })
    }

    fn has_every_label_of(&self, other: &Self) -> bool {
        if self == other || other.len() > self.len() {
            return self == other;
        } else if self.is_atomic() && other.is_atomic() {
            return !other.numbers_in(self).contains(&NONE);
        }
        other.labels().iter().all(|label| self.position(label).is_some())
    }

    fn union_without_formulas(&self, other: &Self) -> Self {
        if self.has_every_label_of(other) {
            return self.clone();
        }
        let both = || self.labels().iter().chain(other.labels());
        // A character is in at most two of the sets, so there is no long work to stop.
        let Ok(parts) = minterms::<Infallible>(both().filter_map(Label::chars), |_| Ok(()));
        let mut labels: Vec<Label> = parts.into_iter().map(Label::from).collect();
        if !(self.is_in_character_order() && other.is_in_character_order()) {
            let is_new =
                |label: &&Label| label.name().is_some() && self.containing(label).is_none();
            labels.extend(self.labels().iter().filter(|label| label.name().is_some()).cloned());
            labels.extend(other.labels().iter().filter(is_new).cloned());
            labels.sort_by_cached_key(|label| {
                let own = self.containing(label);
                (own.is_none(), own.or_else(|| other.containing(label)))
            });
        }
        Self::of_disjoint(labels)
    }

    pub(crate) fn is_in_character_order(&self) -> bool {
        self.labels().iter().all(|label| label.chars().is_some())
            && self.labels().iter().map(Label::chars).is_sorted()
    }

    /// The symbol with the name, or the first character, of `label`.
    fn containing(&self, label: &Label) -> Option<Symbol> {
        match label.chars() {
            Some(chars) => self.find_char(chars.iter().next()?),
            None => self.find_exactly(label.name()?),
        }
    }

    /// The symbol with exactly this label.
    fn position(&self, label: &Label) -> Option<Symbol> {
        self.containing(label).filter(|&symbol| self.label(symbol) == label)
    }

    /// Whether each symbol is one character or a name, so that no other alphabet can split it.
    pub(crate) fn is_atomic(&self) -> bool {
        let Indexed { labels, ranges, named } = &*self.0;
        !self.has_formulas()
            && ranges.len() + named.len() == labels.len()
            && ranges.iter().all(|range| range.0 == range.1)
    }

    /// For each symbol of this [atomic](Self::is_atomic) alphabet, its number in `other`, or `NONE`.
    pub(crate) fn numbers_in(&self, other: &Self) -> Vec<u32> {
        debug_assert!(self.is_atomic());
        let mut numbers = vec![NONE; self.len()];
        for &(c, _, symbol) in &self.0.ranges {
            numbers[symbol.index()] = other.find_char(c).map_or(NONE, |found| found.0);
        }
        // Both lists of names ascend, so each skips ahead to the other's next.
        let (mut own, mut others) = (&self.0.named[..], &other.0.named[..]);
        while let (Some(&symbol), Some(&rival)) = (own.first(), others.first()) {
            let (name, rival_name) = (self.rank(symbol), other.rank(rival));
            match name.cmp(&rival_name) {
                Ordering::Less => own = self.skip_to(rival_name, &own[1..]),
                Ordering::Greater => others = other.skip_to(name, &others[1..]),
                Ordering::Equal => {
                    numbers[symbol.index()] = rival.0;
                    (own, others) = (&own[1..], &others[1..]);
                }
            }
        }
        numbers
    }

    fn rank(&self, symbol: Symbol) -> (usize, Option<&str>) {
        name_order(self.label(symbol).name())
    }

    /// The part of `symbols`, whose names ascend, that does not come before `name`.
    fn skip_to<'a>(&self, name: (usize, Option<&str>), symbols: &'a [Symbol]) -> &'a [Symbol] {
        &symbols[symbols.partition_point(|&symbol| self.rank(symbol) < name)..]
    }

    /// For each symbol of this alphabet, the symbols of `finer` that it stands for.
    pub(crate) fn spelled_in(&self, finer: &Self, limits: &Limits) -> Result<Vec<Vec<Symbol>>> {
        let unsplit = self.labels().iter().map(|label| Some(vec![finer.position(label)?]));
        if let Some(parts) = unsplit.collect() {
            return Ok(parts);
        }
        let mut parts = vec![Vec::new(); self.len()];
        if self.has_formulas() || finer.has_formulas() {
            for (symbol, owner) in finer.symbols().zip(self.owners_of_formulas(finer, limits)?) {
                if let Some(owner) = owner {
                    parts[owner.index()].push(symbol);
                }
            }
            return Ok(parts);
        }
        for (symbol, label) in finer.symbols().zip(finer.labels()) {
            let owner = self.containing(label);
            for range in label.chars().into_iter().flat_map(CharSet::ranges) {
                let ranges = &self.0.ranges;
                let next = ranges.get(ranges.partition_point(|own| own.1 < *range.start()));
                let agrees = match next.filter(|own| own.0 <= *range.end()) {
                    Some(own) => {
                        owner == Some(own.2) && own.0 <= *range.start() && *range.end() <= own.1
                    }
                    None => owner.is_none(),
                };
                if !agrees {
                    return Err(Error::invalid(format!(
                        "the symbol {label} is only partly within a symbol of the automaton"
                    )));
                }
            }
            if let Some(owner) = owner {
                parts[owner.index()].push(symbol);
            }
        }
        Ok(parts)
    }
}
