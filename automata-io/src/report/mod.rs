//! The six-stage report: an NFA taken to its minimal DFA by the classic steps, each one shown.

mod page;
mod stages;
mod subset;

use std::io::{BufWriter, Write};

use automata_core::{Dfa, Limits, Phase, StateId};

use crate::{Document, Result};
use page::{Page, Table};
use stages::Stages;
use subset::{Masks, Subset};

/// How to write the report of [`Document::report`].
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReportOptions {
    /// Print every table and list. Otherwise a DFA of over 64 states is summarised, and a list of
    /// over 4,096 items is counted.
    pub full: bool,
}

impl Document {
    /// Writes the report of `nfa2mindfa`: the NFA, the DFA of all its subsets, the reachable
    /// ones, their DFA, its equivalent states, and the minimal DFA.
    ///
    /// A subset's number is its bit mask. All subsets are built if their table takes at most
    /// 512 MiB and fits in `limits`; otherwise only the reachable ones are, for the same report.
    ///
    /// ```
    /// use automata_core::Limits;
    /// use automata_io::{Document, ReadOptions, ReportOptions};
    ///
    /// let limits = Limits::new();
    /// let text = b"2 1  0 -1  1 -1  0 0 0  0 0 1  -1";
    /// let document = Document::read(text, &ReadOptions::default(), &limits)?;
    /// let mut report = Vec::new();
    /// document.report(&ReportOptions::default(), &mut report, &limits)?;
    /// assert!(String::from_utf8_lossy(&report).contains("Reachable states: {1,3}"));
    /// # Ok::<(), automata_io::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a limit is reached, or writing fails. Nothing is written until every stage is computed.
    pub fn report(
        &self,
        options: &ReportOptions,
        out: &mut dyn Write,
        limits: &Limits,
    ) -> Result<()> {
        let stages = Stages::new(&self.nfa, limits)?;
        let mut out = BufWriter::new(out);
        let mut page = Page::new(&mut out, options.full, limits.meter(Phase::Writing))?;

        page.heading("Input NFA")?;
        self.report_input(&mut page)?;
        page.heading("Converted DFA")?;
        self.report_powerset(&mut page)?;
        page.reachable(stages.reduced.state_count(), stages.reachable_subsets())?;
        page.heading("Reduced DFA after removing unreachable states")?;
        report_dfa(&stages.reduced, &mut page)?;
        page.heading("Equivalent states")?;
        page.groups(&stages.groups)?;
        page.heading("Reduced DFA after collapsing equivalent states")?;
        report_dfa(&stages.collapsed, &mut page)?;
        writeln!(out)?;
        Ok(out.flush()?)
    }

    fn report_input(&self, page: &mut Page) -> Result<()> {
        let (nfa, alphabet) = (&self.nfa, self.nfa.alphabet());
        page.sizes(nfa.state_count(), alphabet.len())?;
        if !self.names.are_numbers() {
            page.legend("State", nfa.states().map(|state| self.names.get(state)))?;
        }
        page.legend("Symbol", alphabet.labels().iter())?;
        page.set("Start states: ", nfa.starts(), "states")?;
        page.finals(nfa.finals().len(), nfa.finals().iter())?;

        let columns = alphabet.len() + usize::from(nfa.has_epsilon());
        let entries = nfa.state_count().saturating_mul(columns);
        if !page.lists(entries) {
            return page.line(format_args!("Transition function: {entries} entries"));
        }
        page.line("Transition function")?;
        for state in nfa.states() {
            for symbol in alphabet.symbols() {
                let targets = nfa.targets(state, symbol);
                page.set(format_args!("    Delta({state},{symbol}) = "), targets, "states")?;
            }
            if nfa.has_epsilon() {
                let targets = nfa.epsilon_targets(state);
                page.set(format_args!("    Delta({state},ε) = "), targets, "states")?;
            }
        }
        Ok(())
    }

    /// All of this stage follows from the NFA by arithmetic, whether or not its table was built.
    fn report_powerset(&self, page: &mut Page) -> Result<()> {
        let nfa = &self.nfa;
        let (states, symbols) = (nfa.state_count(), nfa.alphabet().len());
        page.sizes(subset::count_all(states), symbols)?;
        page.start(Subset::new(states, nfa.epsilon_closure(nfa.starts()).iter()))?;
        match Masks::new(nfa).filter(|masks| page.tabulates(masks.count())) {
            Some(masks) => {
                page.finals(masks.final_count(), masks.finals())?;
                let target = &|subset, symbol| masks.target(subset, symbol);
                page.table(&Table { states: masks.count(), symbols, target })
            }
            None => page.skipped(subset::count_final(states, nfa.finals().len())),
        }
    }
}

fn report_dfa(dfa: &Dfa, page: &mut Page) -> Result<()> {
    let (states, symbols) = (dfa.state_count(), dfa.alphabet().len());
    page.sizes(states, symbols)?;
    page.line(format_args!("Start state: {}", dfa.start()))?;
    if !page.tabulates(states) {
        return page.skipped(dfa.finals().len());
    }
    page.finals(dfa.finals().len(), dfa.finals().iter())?;
    let target = &|state, symbol| {
        dfa.target(StateId::new(state), symbol).expect("a subset DFA is complete").index() as u32
    };
    page.table(&Table { states, symbols, target })
}
