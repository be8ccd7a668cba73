//! `lines`: the states, the symbols, the start state and the final states have a line each; then
//! come `source symbol target` lines.

use automata_core::StateId;

use crate::escape::{escape, unescape};
use crate::read::{Cursor, Draft, Fit, Source};
use crate::write::{Sink, Spellings, refuse_epsilon, spell_symbols};
use crate::{Document, Error, Result};

/// Written below a header that stands alone, which could else be a file of several other formats.
const NO_TRANSITIONS: &str = "# no transitions";

/// The four lines above the transitions, of which the symbols and the finals may be blank.
struct Header<'a> {
    states: &'a str,
    symbols: &'a str,
    start: &'a str,
    finals: &'a str,
    /// The first transition could be the final states, below a stray blank line.
    is_doubtful: bool,
    body: Cursor<'a>,
}

impl<'a> Header<'a> {
    /// A blank line may be a list or the doing of an editor, so the lines around it decide.
    fn find(text: &'a str) -> Option<Self> {
        let mut body = Cursor::new(text);
        let (states, _) = body.filled_line()?;
        let after_states = body;
        let (mut symbols, mut spacing) = body.filled_line()?;
        let is_short = body.filled_lines().filter(|line| !line.starts_with('#')).nth(1).is_none();
        if spacing > 1 && is_short && lists(states, symbols) {
            (symbols, spacing, body) = ("", 1, after_states);
        }
        let (start, start_gap) = body.filled_line()?;
        let mut header = Self { states, symbols, start, finals: "", is_doubtful: false, body };
        if let Some((line, gap)) = body.filled_line() {
            let could_be_finals = header.could_be_finals(line);
            let is_blank_above = gap > spacing.min(start_gap);
            if header.is_transition(line) && (is_blank_above || !could_be_finals) {
                header.is_doubtful = could_be_finals;
            } else if could_be_finals || !(is_blank_above || line.starts_with('#')) {
                (header.finals, header.body) = (line, body);
            }
        }
        Some(header)
    }

    /// Three words tell a list of states from a transition.
    fn could_be_finals(&self, line: &str) -> bool {
        words(line).take(3).all(|word| lists(self.states, word))
    }

    fn is_transition(&self, line: &str) -> bool {
        three_words(line).is_some_and(|[from, symbol, to]| {
            lists(self.symbols, symbol) && lists(self.states, from) && lists(self.states, to)
        })
    }
}

fn words(line: &str) -> impl Iterator<Item = &str> + Clone {
    line.split_ascii_whitespace()
}

fn lists(line: &str, word: &str) -> bool {
    words(line).any(|other| other == word)
}

fn three_words(line: &str) -> Option<[&str; 3]> {
    let mut words = words(line);
    let three = [words.next()?, words.next()?, words.next()?];
    words.next().is_none().then_some(three)
}

pub(super) fn sniff(text: &str) -> Fit {
    // Large files of other formats leave here, before their long lines are searched.
    let mut lines = Cursor::new(text).filled_lines().skip(1).take(2);
    if !lines.any(|line| words(line).nth(1).is_none()) {
        return Fit::No;
    }
    let Some(header) = Header::find(text) else { return Fit::No };
    let is_sound = lists(header.states, header.start) && header.could_be_finals(header.finals);
    match header.body.filled_lines().next() {
        Some(line) if is_sound && (header.is_transition(line) || line == NO_TRANSITIONS) => {
            Fit::Certain
        }
        None if text.trim_ascii_end().ends_with("-1") => Fit::Faint,
        _ if is_sound => Fit::Plausible,
        Some(line) if header.is_transition(line) => Fit::Plausible,
        _ if words(header.start).nth(1).is_some() => Fit::No,
        Some(line) if three_words(line).is_some() => Fit::Faint,
        None if lists(header.states, header.start) => Fit::Faint,
        _ => Fit::No,
    }
}

pub(super) fn read(source: &mut Source<'_>) -> Result<Document> {
    let header = Header::find(source.text).ok_or_else(|| {
        source
            .error_at_end("the input ends before the start state")
            .with_help("the first lines list the states, the symbols, the start and the finals")
    })?;
    let mut draft = Draft::new(source);
    for state in words(header.states) {
        draft.states.declare(state, source.span(state))?;
    }
    for symbol in words(header.symbols) {
        draft.symbols.declare(symbol, source.span(symbol))?;
    }
    if words(header.start).nth(1).is_some() {
        return Err(source.error(header.start, "the third line names one start state"));
    }
    draft.add_start(draft.states.declared(header.start, source.span(header.start))?)?;
    for state in words(header.finals) {
        draft.add_final(draft.states.declared(state, source.span(state))?)?;
    }
    if header.is_doubtful {
        source.warn("the blank line below the start state is taken to mean that no state is final");
    }
    for line in header.body.filled_lines() {
        let is_state = |word| draft.states.find(word).is_some();
        if line.starts_with('#') && !words(line).next().is_some_and(is_state) {
            continue;
        }
        let [from, symbol, to] = three_words(line).ok_or_else(|| {
            source.error(line, "a transition is three words: source symbol target")
        })?;
        let from = draft.states.declared(from, source.span(from))?;
        let symbol = draft.symbols.declared(symbol, source.span(symbol))?;
        draft.add_edge(from, Some(symbol), draft.states.declared(to, source.span(to))?)?;
    }
    draft.doubt_epsilon(source, "`lines` has no ε-edges");
    draft.finish_with(unescape)
}

pub(super) fn write(document: &Document, sink: &mut Sink<'_>) -> Result<()> {
    let nfa = &document.nfa;
    refuse_epsilon(nfa, "lines")?;
    let (1, Some(start)) = (nfa.starts().len(), nfa.starts().next()) else {
        let count = nfa.starts().len();
        return Err(Error::new(format!(
            "`lines` has one start state, and this automaton has {count}"
        ))
        .with_help("use `determinize` or `minimize`, or another format"));
    };
    let states = Spellings::new(document, sink, |name| {
        let opens_comment = name.starts_with('#') || name.starts_with("//");
        (!name.is_empty()).then(|| escape(name, |at, _| at == 0 && opens_comment))
    })?;
    sink.note_blurred_classes(nfa.alphabet().labels().iter());
    let symbols = spell_symbols(nfa.alphabet(), sink, |label| escape(label, |_, _| false))?;

    write_states(nfa.states(), &states, sink)?;
    writeln!(sink, "{}\n{}", symbols.join(" "), states.get(start))?;
    write_states(nfa.finals().iter(), &states, sink)?;
    for from in nfa.states() {
        for (symbol, to) in nfa.edges(from) {
            states.write(from, sink)?;
            sink.text(" ")?;
            sink.text(&symbols[symbol.index()])?;
            sink.text(" ")?;
            states.write(to, sink)?;
            sink.text("\n")?;
        }
    }
    if nfa.edge_count() == 0 {
        writeln!(sink, "{NO_TRANSITIONS}")?;
    }
    Ok(())
}

fn write_states(
    states: impl Iterator<Item = StateId>,
    spellings: &Spellings,
    sink: &mut Sink<'_>,
) -> Result<()> {
    for (index, state) in states.enumerate() {
        if index > 0 {
            sink.text(" ")?;
        }
        spellings.write(state, sink)?;
    }
    sink.text("\n")
}
