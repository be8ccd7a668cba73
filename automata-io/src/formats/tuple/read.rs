//! Reading a `tuple` file, and checking that it is a DFA.

use foldhash::HashMap;

use super::scanner::{Scanner, Token};
use crate::excerpt::quoted;
use crate::read::{Draft, Roster, Source};
use crate::{Document, Error, Result};

/// An entry in the table of targets, with room for the table to double.
const BYTES_PER_TRANSITION: usize = 32;

pub fn read(source: &mut Source<'_>) -> Result<Document> {
    let mut draft = Draft::new(source);
    let scanner = &mut Scanner::new(source.text);

    list_section(scanner, "states", |scanner| declare(&mut draft.states, scanner.state()?))?;
    list_section(scanner, "alpha", |scanner| declare(&mut draft.symbols, scanner.symbol()?))?;
    transitions(scanner, &mut draft, source)?;

    scanner.open("start")?;
    draft.add_start(declared(&draft.states, scanner.state()?)?)?;
    scanner.expect(')', "`)` after the one start state")?;

    list_section(scanner, "final", |scanner| {
        draft.add_final(declared(&draft.states, scanner.state()?)?)
    })?;
    if !scanner.is_at_end() {
        return Err(scanner.unexpected("nothing after the final states"));
    }
    draft.doubt_epsilon(source, "`tuple` has no ε-edges");
    draft.finish()
}

fn transitions(
    scanner: &mut Scanner<'_>,
    draft: &mut Draft,
    source: &mut Source<'_>,
) -> Result<()> {
    let mut targets = HashMap::default();
    let opening = scanner.offset();
    scanner.open("trans-func")?;
    list(scanner, |scanner| {
        let start = scanner.offset();
        scanner.expect('(', "a transition, `(state, symbol, state)`")?;
        let from = declared(&draft.states, scanner.state()?)?;
        scanner.expect(',', "`,` and a symbol")?;
        let symbol = declared(&draft.symbols, scanner.symbol()?)?;
        scanner.expect(',', "`,` and a target state")?;
        let to = declared(&draft.states, scanner.state()?)?;
        let span = start..scanner.offset() + 1;
        scanner.expect(')', "`)` after the target state")?;

        source.meter.charge(BYTES_PER_TRANSITION)?;
        match targets.insert((from, symbol), to) {
            Some(other) if other != to => {
                Err(two_targets(draft, from, symbol, [other, to]).with_span(span))
            }
            _ => draft.add_edge(from, Some(symbol), to),
        }
    })?;
    if scanner.section_ahead() == Some("start") {
        source.warn_at(opening, "`trans-func` lacks its last `)`");
        return Ok(());
    }
    scanner.expect(')', "`)` to close `trans-func`")
}

fn two_targets(draft: &Draft, from: u32, symbol: u32, targets: [u32; 2]) -> Error {
    let state = |id| quoted(draft.states.name(id));
    let (from, symbol) = (state(from), quoted(draft.symbols.name(symbol)));
    let [first, second] = targets.map(state);
    Error::new(format!("the state {from} has two targets on {symbol}: {first} and {second}"))
        .with_help("a `tuple` file holds a DFA; write an NFA as `json` or `table`")
}

/// `(section, (item, …))`.
fn list_section<'a>(
    scanner: &mut Scanner<'a>,
    section: &str,
    item: impl FnMut(&mut Scanner<'a>) -> Result<()>,
) -> Result<()> {
    scanner.open(section)?;
    list(scanner, item)?;
    scanner.expect(')', &format!("`)` to close `{section}`"))
}

/// `(item, …)`, which may be empty.
fn list<'a>(
    scanner: &mut Scanner<'a>,
    mut item: impl FnMut(&mut Scanner<'a>) -> Result<()>,
) -> Result<()> {
    scanner.expect('(', "`(` to open a list")?;
    if scanner.eat(')') {
        return Ok(());
    }
    item(scanner)?;
    while scanner.eat(',') {
        item(scanner)?;
    }
    scanner.expect(')', "`,` or `)`")
}

fn declare(roster: &mut Roster, token: Token<'_>) -> Result<()> {
    roster.declare(&token.text, token.span).map(drop)
}

fn declared(roster: &Roster, token: Token<'_>) -> Result<u32> {
    roster.declared(&token.text, token.span)
}
