//! Reading Walnut's automata.

use super::tracks::{Track, begins_with_system, symbol, tracks};
use crate::description::{Description, Fit, Rules, Source, Term, other_machine};
use crate::excerpt::quoted;
use crate::text::{head, is_number};
use crate::{Document, Result};

const ARROW: &str = "->";
/// A symbol in the description and in the alphabet, beside its digits.
const BYTES_PER_SYMBOL: usize = 128;

/// The lines that are neither blank nor comments.
fn statements(text: &str) -> impl Iterator<Item = &str> + Clone {
    text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('#'))
}

pub(crate) fn sniff(text: &str) -> Fit {
    let mut lines = statements(head(text));
    let (first, second) = (lines.next().unwrap_or_default(), lines.next());
    if matches!(first, "true" | "false") && second.is_none() {
        return Fit::Faint;
    }
    let is_named = begins_with_system(first);
    if !(is_named || first.starts_with('{')) || tracks(first).is_none() {
        return Fit::No;
    }
    let is_state = |line: &str| matches!(numbers(line)[..], [Some(0..), Some(_)]);
    let is_data = |line: &str| is_state(line) || line.contains(ARROW);
    match second {
        Some(second) if is_state(second) && lines.take(2).all(is_data) => Fit::Certain,
        Some(second) if is_named && is_number(second) => Fit::Certain,
        _ => Fit::Faint,
    }
}

/// The first few words of `line` as numbers.
fn numbers(line: &str) -> Vec<Option<i32>> {
    line.split_ascii_whitespace().take(3).map(|word| word.parse().ok()).collect()
}

pub(crate) fn read(source: &mut Source<'_>) -> Result<Document> {
    let mut lines = statements(source.text);
    let header = lines.next().ok_or_else(|| source.error_at_end("the input is empty"))?;
    if matches!(header, "true" | "false") {
        return Err(source.error(
            header,
            "this is Walnut's answer to a sentence: it has no tracks, and reads no words",
        ));
    }
    source.meter.charge(size_of::<Track>() * header.len())?;
    let mut tracks = tracks(header).ok_or_else(|| {
        let error =
            source.error(header, "the first line of a Walnut file has the digits of each track");
        error.with_help("each is a number system such as `msd_2`, or a set such as `{0, 1}`")
    })?;
    if tracks.contains(&Track::Custom) {
        infer_digits(&mut tracks, lines.clone(), source)?;
    }
    let mut description = Description::new(source, Rules::STRICT);
    declare_symbols(&tracks, &mut description, source)?;

    let (mut state, mut symbols) = (None, Vec::new());
    for line in lines {
        source.meter.tick(line.len())?;
        let Some((digits, targets)) = line.split_once(ARROW) else {
            let next = declare_state(line, &mut description, source)?;
            if state.replace(next).is_none() {
                description.add_start(next)?;
            }
            continue;
        };
        let from = state.ok_or_else(|| {
            source.error(line, "a transition comes below the line `state output`")
        })?;
        if targets.contains('/') {
            return Err(other_machine("a transducer", source.span(line)));
        }
        if targets.trim().is_empty() {
            return Err(source.error(line, "this transition has no target"));
        }
        find_symbols(digits, &tracks, &mut symbols, source)?;
        for target in targets.split_ascii_whitespace() {
            let to = description.state(state_id(target, source)?)?;
            for &symbol in &symbols {
                description.add_edge(from, Some(symbol), to)?;
            }
        }
    }
    if state.is_none() {
        return Err(source.error_at_end("the input has no states"));
    }
    let mut document = description.build(source)?;
    document.origin.walnut_tracks = Some(header.into());
    Ok(document)
}

/// Takes the digits of a custom number system to run up to the greatest that its track has.
fn infer_digits<'a>(
    tracks: &mut [Track],
    lines: impl Iterator<Item = &'a str>,
    source: &mut Source<'a>,
) -> Result<()> {
    // Every system has 0 and 1.
    let mut greatest = vec![1; tracks.len()];
    for (digits, _) in lines.filter_map(|line| line.split_once(ARROW)) {
        source.meter.tick(digits.len())?;
        let words = digits.split_ascii_whitespace().zip(&mut greatest).zip(&*tracks);
        for ((word, greatest), _) in words.filter(|(_, track)| **track == Track::Custom) {
            if word == "*" {
                return Err(source
                    .error(
                        word,
                        "`*` stands for the digits of a number system that another file defines",
                    )
                    .with_help("write its digits in the first line, as in `{0, 1, 2}`"));
            }
            *greatest = word.parse().unwrap_or(0).max(*greatest);
        }
    }
    for (track, greatest) in tracks.iter_mut().zip(greatest).filter(|(t, _)| **t == Track::Custom) {
        *track = Track::Base(i32::saturating_add(greatest, 1));
    }
    source.warn(
        "another file defines this number system, so its digits are taken to be those that occur",
    );
    Ok(())
}

/// Declares every tuple of digits, with the last track running fastest.
fn declare_symbols(
    tracks: &[Track],
    description: &mut Description,
    source: &mut Source<'_>,
) -> Result<()> {
    let count = tracks.iter().map(Track::len).fold(1, usize::saturating_mul);
    source.meter.charge(count.saturating_mul(BYTES_PER_SYMBOL + 4 * tracks.len()))?;
    let mut digits = vec![0; tracks.len()];
    for mut number in 0..count {
        source.meter.tick(16 * tracks.len())?;
        for (digit, track) in digits.iter_mut().zip(tracks).rev() {
            *digit = track.digit(number % track.len());
            number /= track.len();
        }
        description.declare_symbol(Term::new(symbol(&digits), 0..0))?;
    }
    Ok(())
}

fn declare_state<'a>(
    line: &'a str,
    description: &mut Description,
    source: &Source<'a>,
) -> Result<u32> {
    let id = line.split_ascii_whitespace().next().unwrap_or(line);
    let output = match numbers(line)[..] {
        [Some(_), Some(output)] => output,
        [Some(_)] if source.text.contains('/') => {
            return Err(other_machine("a transducer", source.span(line)));
        }
        _ => return Err(source.error(line, "expected `state output`, or `digit … -> target`")),
    };
    if !matches!(output, 0 | 1) && source.options.finals.is_empty() {
        return Err(other_machine("an automaton with output", source.span(line))
            .with_help("--final names the states that are to accept"));
    }
    let state = description.declare_state(state_id(id, source)?)?;
    if output == 1 {
        description.add_final(state)?;
    }
    Ok(state)
}

/// A state is a number, so `01` is `1`.
fn state_id<'a>(word: &'a str, source: &Source<'a>) -> Result<Term<'a>> {
    if !is_number(word) {
        return Err(source.error(word, "a state is a number"));
    }
    let zeros = word[..word.len() - 1].bytes().take_while(|&byte| byte == b'0').count();
    Ok(source.term(&word[zeros..]))
}

/// Sets `symbols` to the numbers of those that match `digits`, where `*` is any digit of its track.
fn find_symbols(
    digits: &str,
    tracks: &[Track],
    symbols: &mut Vec<u32>,
    source: &Source<'_>,
) -> Result<()> {
    let words = digits.split_ascii_whitespace();
    if words.clone().count() != tracks.len() {
        let cause = format!(
            "a transition has a digit for each track, and the first line has {}",
            tracks.len()
        );
        return Err(source.error(digits.trim(), cause));
    }
    symbols.clear();
    symbols.push(0);
    for (word, track) in words.zip(tracks) {
        let size = track.len() as u32;
        if word == "*" {
            *symbols =
                symbols.iter().flat_map(|symbol| symbol * size..(symbol + 1) * size).collect();
            continue;
        }
        let index = word.parse().ok().and_then(|digit| track.index(digit));
        let index = index.ok_or_else(|| {
            source.error(word, format!("{} is no digit of its track", quoted(word)))
        })?;
        for symbol in symbols.iter_mut() {
            *symbol = *symbol * size + index as u32;
        }
    }
    Ok(())
}
