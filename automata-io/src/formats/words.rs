//! `words`: a finite language, one word a line. Every character counts, and an empty line is the
//! empty word. Any text is such a list, so it is never guessed.

use automata_core::{Dfa, Nfa};

use crate::description::Source;
use crate::excerpt::quoted;
use crate::write::Sink;
use crate::{Document, Error, Names, Result};

/// What decoding takes for a line end or a mark, and so would not give back.
const UNSPELLABLE: [char; 5] = ['\n', '\r', '\0', '\x1A', '\u{FEFF}'];
/// The least that a word takes when the list is read again.
const BYTES_PER_WORD: u128 = 16;

pub(super) fn read(source: &mut Source<'_>) -> Result<Document> {
    let (text, limits) = (source.text, source.limits);
    if let Some(line) = text.lines().find(|line| line.is_empty()) {
        source.warn_at(source.span(line).start, "an empty line is the empty word");
    }
    if let Some(line) = text.lines().find(|line| line.trim().len() < line.len()) {
        let warning = format!("the blanks around {} are part of the word", quoted(line));
        source.warn_at(source.span(line).start, warning);
    }
    let nfa = Dfa::from_words(text.lines(), limits)?.to_nfa(limits)?;
    let mut document = Document::new(nfa, Names::default());
    document.origin.alphabet_inferred = true;
    Ok(document)
}

pub(super) fn write(document: &Document, sink: &mut Sink<'_>) -> Result<()> {
    let limits = sink.limits;
    if !document.nfa.is_finite(limits)? {
        return Err(Error::new("`words` cannot hold infinitely many words")
            .with_help("`automata words --limit N` lists the first of them"));
    }
    let nfa = document.nfa.minimize(limits)?.trim(limits)?.to_nfa(limits)?;
    check_letters(&nfa)?;
    // A few states can stand for more words than any disk holds.
    let count = nfa.count_words(limits)?.and_then(|count| count.to_u128()).unwrap_or(u128::MAX);
    let bytes = usize::try_from(count.saturating_mul(BYTES_PER_WORD)).unwrap_or(usize::MAX);
    sink.meter.charge(bytes)?;
    sink.meter.release(bytes);
    for word in nfa.words(limits)? {
        // A word displays with spaces if the alphabet has names, even unused ones.
        word?.letters().try_for_each(|letter| sink.text(letter))?;
        sink.text("\n")?;
    }
    Ok(())
}

/// Refuses the letters of this trim automaton that a line of text cannot hold.
fn check_letters(nfa: &Nfa) -> Result<()> {
    for (symbol, _) in nfa.states().flat_map(|state| nfa.edges(state)) {
        let label = nfa.alphabet().label(symbol);
        let problem = match label.chars() {
            None => Some(format!("the symbol {}", quoted(&label.to_string()))),
            Some(chars) => {
                let unspellable = UNSPELLABLE.into_iter().find(|&c| chars.contains(c));
                unspellable.map(|c| format!("the character {c:?}"))
            }
        };
        if let Some(problem) = problem {
            return Err(Error::new(format!("`words` cannot hold {problem}"))
                .with_help("its words are plain lines of characters; --to json holds everything"));
        }
    }
    Ok(())
}
