//! `int`: the state count, the symbol count, then the start states, the final states and the
//! `p a q` transitions, each list ended by `-1`.

use automata_core::{Alphabet, NfaBuilder, StateId, Symbol};

use crate::excerpt::quoted;
use crate::read::{Fit, Source, head};
use crate::write::Sink;
use crate::{Document, Error, Names, Result};

pub(super) fn sniff(text: &str) -> Fit {
    let mut words = head(text).split_ascii_whitespace();
    if !words.clone().take(2).all(|word| word.parse::<u64>().is_ok()) {
        Fit::No
    } else if words.any(|word| word == "-1") {
        Fit::Plausible
    } else {
        Fit::Faint
    }
}

pub(super) fn read(source: &mut Source<'_>) -> Result<Document> {
    let mut words = source.text.split_ascii_whitespace();
    let mut next = |bound: usize, may_end: bool| {
        let word = words.next().ok_or_else(|| source.error_at_end("the last -1 is missing"))?;
        match word.parse::<u32>() {
            Ok(number) if (number as usize) < bound => Ok(Some(number)),
            _ if may_end && word == "-1" => Ok(None),
            _ => Err(source.error(word, format!("{} is not a number in range", quoted(word)))),
        }
    };
    let states = next(usize::MAX, false)?.unwrap_or(0) as usize;
    let symbols = next(usize::MAX, false)?.unwrap_or(0) as usize;
    let mut builder = NfaBuilder::new(source.limits);
    builder.add_states(states)?;
    while let Some(state) = next(states, true)? {
        builder.add_start(StateId::new(state))?;
    }
    while let Some(state) = next(states, true)? {
        builder.add_final(StateId::new(state))?;
    }
    while let Some(from) = next(states, true)? {
        let (symbol, to) = (next(symbols, false)?.unwrap_or(0), next(states, false)?.unwrap_or(0));
        builder.add_edge(StateId::new(from), Symbol::new(symbol), StateId::new(to))?;
    }
    Ok(Document::new(builder.build(Alphabet::numbered(symbols, source.limits)?)?, Names::default()))
}

pub(super) fn write(document: &Document, sink: &mut Sink<'_>) -> Result<()> {
    let nfa = &document.nfa;
    if nfa.has_epsilon() {
        return Err(Error::new("`int` has no ε-edges").with_help("remove them with --no-epsilon"));
    }
    sink.note_symbol_numbers(nfa.alphabet());
    writeln!(sink, "{}\n{}", nfa.state_count(), nfa.alphabet().len())?;
    write_list(nfa.starts(), sink)?;
    write_list(nfa.finals().iter(), sink)?;
    for from in nfa.states() {
        for (symbol, to) in nfa.edges(from) {
            sink.number(from.index())?;
            sink.text(" ")?;
            sink.number(symbol.index())?;
            sink.text(" ")?;
            sink.number(to.index())?;
            sink.text("\n")?;
        }
    }
    sink.text("-1\n")
}

fn write_list(states: impl Iterator<Item = StateId>, sink: &mut Sink<'_>) -> Result<()> {
    for state in states {
        sink.number(state.index())?;
        sink.text(" ")?;
    }
    sink.text("-1\n")
}
