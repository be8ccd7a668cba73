//! Reading a `tuple` file, and checking that it is a DFA.

use foldhash::HashMap;

use super::scanner::Scanner;
use crate::description::{Description, Rules, Source};
use crate::excerpt::quoted;
use crate::{Document, Error, Result};

/// An entry in the table of targets, with room for the table to double.
const BYTES_PER_TRANSITION: usize = 32;

pub fn read(source: &mut Source<'_>) -> Result<Document> {
    let mut dfa = Description::new(source, Rules::STRICT);
    let scanner = &mut Scanner::new(source.text);

    list_section(scanner, "states", |scanner| dfa.declare_state(scanner.state()?).map(drop))?;
    dfa.close_states();
    dfa.close_alphabet();
    list_section(scanner, "alpha", |scanner| dfa.declare_symbol(scanner.symbol()?).map(drop))?;
    transitions(scanner, &mut dfa, source)?;

    scanner.open("start")?;
    dfa.state(scanner.state()?).and_then(|state| dfa.add_start(state))?;
    scanner.expect(')', "`)` after the one start state")?;

    list_section(scanner, "final", |scanner| {
        dfa.state(scanner.state()?).and_then(|state| dfa.add_final(state))
    })?;
    if !scanner.is_at_end() {
        return Err(scanner.unexpected("nothing after the final states"));
    }
    dfa.build(source)
}

fn transitions(
    scanner: &mut Scanner<'_>,
    dfa: &mut Description,
    source: &mut Source<'_>,
) -> Result<()> {
    let mut targets = HashMap::default();
    let opening = scanner.offset();
    scanner.open("trans-func")?;
    list(scanner, |scanner| {
        let start = scanner.offset();
        scanner.expect('(', "a transition, `(state, symbol, state)`")?;
        let from = dfa.state(scanner.state()?)?;
        scanner.expect(',', "`,` and a symbol")?;
        let label = scanner.symbol()?;
        let symbol = dfa.symbol(label.clone())?;
        scanner.expect(',', "`,` and a target state")?;
        let to = dfa.state(scanner.state()?)?;
        let span = start..scanner.offset() + 1;
        scanner.expect(')', "`)` after the target state")?;

        source.meter.charge(BYTES_PER_TRANSITION)?;
        let Some(other) = targets.insert((from, symbol), to).filter(|&other| other != to) else {
            return dfa.add_edge(from, Some(symbol), to);
        };
        let [from, other, to] = [from, other, to].map(|state| quoted(dfa.state_id(state)));
        let symbol = quoted(&label.text);
        Err(Error::at(
            span,
            format!("the state {from} has two targets on {symbol}: {other} and {to}"),
        )
        .with_help("a `tuple` file holds a DFA; write an NFA as `json` or `table`"))
    })?;
    if scanner.section_ahead() == Some("start") {
        source.warn_at(opening, "`trans-func` lacks its last `)`");
        return Ok(());
    }
    scanner.expect(')', "`)` to close `trans-func`")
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
