//! Writing an automaton so that Walnut loads it.

use std::collections::BTreeSet;

use automata_core::{Label, StateId};

use super::tracks::{Track, begins_with_system, symbol, tracks};
use crate::excerpt::quoted;
use crate::write::{Sink, refuse_epsilon};
use crate::{Document, Error, Result};

/// The digits of one symbol of Walnut's.
type Tuple = Vec<i32>;

pub(crate) fn write(document: &Document, sink: &mut Sink<'_>) -> Result<()> {
    let nfa = &document.nfa;
    refuse_epsilon(nfa, "walnut")?;
    let tuples = all_tuples(nfa.alphabet().labels(), sink)?;
    let all = || tuples.iter().flatten();
    let fits = |header: &&str| {
        let has = |(track, &digit): (&Track, &i32)| track.index(digit).is_some();
        let holds = |tracks: Vec<Track>| {
            all().all(|t| t.len() == tracks.len() && tracks.iter().zip(t).all(has))
        };
        tracks(header).is_some_and(holds)
    };
    match document.origin.walnut_tracks.as_deref().filter(fits) {
        Some(header) if begins_with_system(header) || header.starts_with('{') => {
            writeln!(sink, "{header}")?;
        }
        Some(header) => writeln!(sink, "msd_{header}")?,
        None => write_sets(all(), sink)?,
    }
    let spell = |tuple: &Tuple| String::from_iter(tuple.iter().map(|digit| format!("{digit} ")));
    let spellings =
        Vec::from_iter(tuples.iter().map(|tuples| Vec::from_iter(tuples.iter().map(spell))));

    // Walnut numbers its states from 0 and starts in the first, so the start and 0 change places.
    let only_start = nfa.starts().next().filter(|_| nfa.starts().len() == 1);
    let number = |state: StateId| match only_start {
        None => state.index() + 1,
        Some(start) if state == start => 0,
        Some(start) if state.index() == 0 => start.index(),
        Some(_) => state.index(),
    };
    let write_block = |name: usize, states: &[StateId], sink: &mut Sink<'_>| {
        let is_final = states.iter().any(|&state| nfa.is_final(state));
        writeln!(sink, "\n{name} {}", u8::from(is_final))?;
        let edges = states.iter().flat_map(|&state| nfa.edges(state));
        let mut edges = Vec::from_iter(edges.map(|(symbol, to)| (symbol, number(to))));
        edges.sort_unstable();
        edges.dedup();
        for targets in edges.chunk_by(|a, b| a.0 == b.0) {
            for digits in &spellings[targets[0].0.index()] {
                sink.text(digits)?;
                sink.text("->")?;
                for &(_, to) in targets {
                    sink.text(" ")?;
                    sink.number(to)?;
                }
                sink.text("\n")?;
            }
        }
        Ok::<_, Error>(())
    };
    if only_start.is_none() {
        sink.note("`walnut` has one start state: 0 is an added state that does what all starts do");
        write_block(0, &Vec::from_iter(nfa.starts()), sink)?;
    }
    for place in nfa.states() {
        let state = if only_start.is_some() { StateId::new(number(place) as u32) } else { place };
        write_block(number(state), &[state], sink)?;
    }
    Ok(())
}

/// The tuples that each label stands for: one, or those of a class of digits.
fn all_tuples(labels: &[Label], sink: &mut Sink<'_>) -> Result<Vec<Vec<Tuple>>> {
    let (mut all, mut seen, mut is_noted) = (Vec::new(), BTreeSet::new(), false);
    for label in labels {
        let text = label.to_string();
        sink.meter.tick(16 * text.len())?;
        sink.meter.charge(256 + 32 * text.len())?;
        let fits = |tuple: &Tuple| {
            seen.first().is_none_or(|first: &Tuple| first.len() == tuple.len())
                && !seen.contains(tuple)
        };
        let tuples = tuples(label).filter(|tuples| tuples.iter().all(fits)).ok_or_else(|| {
            Error::new(format!("`walnut` cannot hold the symbol {}", quoted(&text))).with_help(
                "its symbols are distinct integers, or tuples of one length such as `(0,1)`",
            )
        })?;
        let back = symbol(&tuples[0]);
        if label.name().is_some_and(|name| name != back) && !std::mem::replace(&mut is_noted, true)
        {
            sink.note(format_args!(
                "the symbol {} will read back as {}",
                quoted(&text),
                quoted(&back)
            ));
        }
        seen.extend(tuples.iter().cloned());
        all.push(tuples);
    }
    Ok(all)
}

fn tuples(label: &Label) -> Option<Vec<Tuple>> {
    let Some(name) = label.name() else {
        return label.chars()?.iter().map(|c| Some(vec![c.to_digit(10)? as i32])).collect();
    };
    let inside = |(open, close)| name.strip_prefix::<char>(open)?.strip_suffix::<char>(close);
    let digit = |text: &str| {
        text.trim().parse().ok().filter(|digit: &i32| digit.to_string() == text.trim())
    };
    match [('(', ')'), ('[', ']')].into_iter().find_map(inside) {
        Some(list) => Some(vec![list.split(',').map(digit).collect::<Option<_>>()?]),
        None => Some(vec![vec![digit(name)?]]),
    }
}

/// Writes the digits that each track has as a set. With no symbol at all, that is one track of 0.
fn write_sets<'a>(tuples: impl Iterator<Item = &'a Tuple>, sink: &mut Sink<'_>) -> Result<()> {
    let mut sets = Vec::<BTreeSet<i32>>::new();
    for tuple in tuples {
        sets.resize_with(tuple.len(), BTreeSet::new);
        for (set, &digit) in sets.iter_mut().zip(tuple) {
            set.insert(digit);
        }
    }
    if sets.is_empty() {
        sets.push([0].into());
    }
    let spell = |set: &BTreeSet<i32>| {
        format!("{{{}}}", Vec::from_iter(set.iter().map(i32::to_string)).join(", "))
    };
    sink.note("the tracks are sets of digits; for arithmetic, name a system such as `msd_2` in their place");
    writeln!(sink, "{}", Vec::from_iter(sets.iter().map(spell)).join(" "))
}
