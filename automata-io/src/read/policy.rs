//! Which readings of a text are tried, and which are believed. Nothing here calls a reader.
//!
//! Each format judges a bounded part of the text, from each line that could be the first below a
//! title. Only the formats that fit best go on, which is nearly always one. Lesser fits are never
//! tried, so a damaged file gets its own format's error and not another's reading.

use std::cmp::Reverse;

use automata_core::Nfa;

use crate::Format;
use crate::description::Fit;

/// One way to read a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Candidate {
    pub format: Format,
    pub fit: Fit,
    /// The byte at which the data begins.
    pub start: usize,
}

/// The formats that have no keyword, so that each line must be parsed to judge them.
const COSTLY: [Format; 4] = [Format::Definition, Format::Grammar, Format::Table, Format::Csv];

/// For each format, or for the `stated` one, the first of `starts` from which it fits best. Costly
/// formats are left out where they could not win.
pub(super) fn evidence(text: &str, starts: &[usize], stated: Option<Format>) -> Vec<Candidate> {
    let cheap = Format::ALL.iter().copied().filter(|format| !COSTLY.contains(format));
    let mut all: Vec<Candidate> = Vec::new();
    for format in cheap.chain(COSTLY).filter(|&format| stated.is_none_or(|f| f == format)) {
        let certain = all.iter().filter(|c| c.fit == Fit::Certain).map(|c| c.start).min();
        let tried = match (format, certain) {
            // Only a definition can be certain too, and it wins if it needs less of a title.
            (Format::Definition, Some(start)) => starts.partition_point(|&other| other < start),
            (Format::Grammar | Format::Table | Format::Csv, Some(_)) => 0,
            // A table reads the lines above it for itself.
            (Format::Table | Format::Csv, None) => 1,
            _ => starts.len(),
        };
        let at =
            |&start: &usize| Candidate { format, fit: (format.row().sniff)(&text[start..]), start };
        all.extend(starts.iter().take(tried).map(at).min_by_key(|c| Reverse(c.fit)));
    }
    all
}

/// The candidates that fit best, in the order to try them: the `named` format, which the user or the
/// extension gives, and then those with the least title. If none fits, only the named one is left.
pub(super) fn best(mut all: Vec<Candidate>, named: Option<Format>) -> Vec<Candidate> {
    let is_named = |candidate: &Candidate| Some(candidate.format) == named;
    let best = all.iter().map(|candidate| candidate.fit).max().unwrap_or(Fit::No);
    all.retain(|c| (c.fit == best && best > Fit::No) || (is_named(c) && best <= Fit::Faint));
    all.sort_by_key(|candidate| (!is_named(candidate), candidate.start));
    all
}

/// Whether a text that fits so well, and reads as `nfa`, is believed to be that. Numbers and words
/// obey a plain grammar by chance, but seldom make an automaton that hangs together.
pub(super) fn is_believed(fit: Fit, nfa: &Nfa) -> bool {
    /// More lines than this do not obey by chance, and are not worth a search.
    const MAX_SEARCHED: usize = 10_000;
    if fit != Fit::Plausible || nfa.finals().is_empty() || nfa.edge_count() > MAX_SEARCHED {
        return fit > Fit::Plausible || (fit == Fit::Plausible && !nfa.finals().is_empty());
    }
    let mut is_reached = vec![false; nfa.state_count()];
    let mut stack = Vec::from_iter(nfa.starts());
    while let Some(state) = stack.pop() {
        if !std::mem::replace(&mut is_reached[state.index()], true) {
            stack.extend(nfa.edges(state).map(|(_, to)| to).chain(nfa.epsilon_targets(state)));
        }
    }
    let reached = is_reached.iter().filter(|&&is_reached| is_reached).count();
    3 * reached > 2 * nfa.state_count()
        && nfa.finals().iter().any(|state| is_reached[state.index()])
}

/// Whether a text that begins with `head` is `int` from its first byte, and nothing else.
pub(super) fn is_int(head: &str, stated: Option<Format>) -> bool {
    let only = Candidate { format: Format::Int, fit: Fit::Strong, start: 0 };
    // Its own evidence comes first, since that of all formats takes far longer to gather.
    let is_best = |among| best(evidence(head, &[0], among), None) == [only];
    stated.map_or_else(|| is_best(Some(Format::Int)) && is_best(None), |f| f == Format::Int)
}

#[cfg(test)]
mod tests {
    use super::*;
    use Format::{Att, Ba, Lines};

    fn chosen(all: &[(Format, Fit, usize)], named: Option<Format>) -> Vec<Format> {
        let all = all.iter().map(|&(format, fit, start)| Candidate { format, fit, start });
        best(all.collect(), named).iter().map(|candidate| candidate.format).collect()
    }

    #[test]
    fn evidence_comes_first_then_the_extension_then_the_least_title() {
        let all = [(Att, Fit::Strong, 9), (Ba, Fit::Strong, 0), (Lines, Fit::Plausible, 0)];
        assert_eq!(chosen(&all, None), [Ba, Att]);
        assert_eq!(chosen(&all, Some(Att)), [Att, Ba]);
        assert_eq!(chosen(&all, Some(Lines)), [Ba, Att]);
    }

    #[test]
    fn the_extension_beats_a_mere_resemblance() {
        assert_eq!(chosen(&[(Att, Fit::Faint, 0), (Ba, Fit::No, 0)], Some(Ba)), [Ba, Att]);
        assert_eq!(chosen(&[(Att, Fit::No, 0), (Ba, Fit::No, 0)], None), []);
    }
}
