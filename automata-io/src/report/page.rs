//! The layout of the report: its lines, lists and tables, and what is too long to print.

use std::fmt::Display;
use std::io::Write;

use automata_core::{Meter, Partition, Symbol};

use super::subset::Subset;
use crate::Result;

const MAX_TABLE_STATES: usize = 64;
const MAX_LIST_ITEMS: usize = 4096;
const PAGE_WIDTH: usize = 132;
/// The work of formatting one number, in the units of [`Meter::tick`].
const ITEM_WORK: usize = 16;

/// The transitions of a complete DFA.
pub(super) struct Table<'a> {
    pub states: usize,
    pub symbols: usize,
    pub target: &'a dyn Fn(u32, Symbol) -> u32,
}

pub(super) struct Page<'a> {
    out: &'a mut dyn Write,
    full: bool,
    meter: Meter,
}

impl<'a> Page<'a> {
    pub fn new(out: &'a mut dyn Write, full: bool, mut meter: Meter) -> Result<Self> {
        // A deadline that has passed already stops the report before its first line.
        meter.tick(1)?;
        Ok(Self { out, full, meter })
    }

    /// Whether a list of `count` items is printed.
    pub fn lists(&self, count: usize) -> bool {
        self.full || count <= MAX_LIST_ITEMS
    }

    /// Whether the table of a DFA of this many states is printed.
    pub fn tabulates(&self, states: usize) -> bool {
        self.full || states <= MAX_TABLE_STATES
    }

    pub fn heading(&mut self, title: &str) -> Result<()> {
        Ok(writeln!(self.out, "\n+++ {title}")?)
    }

    pub fn line(&mut self, text: impl Display) -> Result<()> {
        self.meter.tick(ITEM_WORK)?;
        Ok(writeln!(self.out, "    {text}")?)
    }

    /// A line of `prefix` and the set of `items`, or their count.
    pub fn set(
        &mut self,
        prefix: impl Display,
        items: impl Iterator<Item = impl Display> + Clone,
        noun: &str,
    ) -> Result<()> {
        let count = items.clone().count();
        if self.lists(count) {
            self.braces(prefix, items)
        } else {
            self.line(format_args!("{prefix}{count} {noun}"))
        }
    }

    pub fn sizes(&mut self, states: impl Display, symbols: usize) -> Result<()> {
        self.line(format_args!("Number of states: {states}"))?;
        self.set("Input alphabet: ", 0..symbols, "symbols")
    }

    /// What each number stands for, unless each stands for itself.
    pub fn legend(
        &mut self,
        kind: &str,
        names: impl ExactSizeIterator<Item = impl Display> + Clone,
    ) -> Result<()> {
        let count = names.len();
        let numbered = names.enumerate().map(|(number, name)| (number, name.to_string()));
        if numbered.clone().all(|(number, name)| number.to_string() == name) {
            return Ok(());
        }
        if !self.lists(count) {
            return self.line(format_args!("{kind} names: {count} names"));
        }
        self.line(format_args!("{kind} names"))?;
        let width = column_width(count);
        for (number, name) in numbered {
            self.line(format_args!("    {number:width$} = {}", visible(&name)))?;
        }
        Ok(())
    }

    pub fn start(&mut self, subset: Subset) -> Result<()> {
        let subset = self.spell(subset);
        self.line(format_args!("Start state: {subset}"))
    }

    pub fn finals(
        &mut self,
        count: usize,
        finals: impl Iterator<Item = impl Display>,
    ) -> Result<()> {
        if self.lists(count) {
            self.braces("Final states: ", finals)
        } else {
            self.line(format_args!("{count} final states"))
        }
    }

    /// What stands for the final states and the table of a large DFA.
    pub fn skipped(&mut self, finals: impl Display) -> Result<()> {
        self.line(format_args!("{finals} final states"))?;
        self.line("Transition function: Skipped")
    }

    /// A column for each state and a row for each symbol.
    pub fn table(&mut self, table: &Table) -> Result<()> {
        if !self.lists(table.symbols) {
            let entries = table.states.saturating_mul(table.symbols);
            return self.line(format_args!("Transition function: {entries} entries"));
        }
        self.line("Transition function")?;
        let (margin, width) = (column_width(table.symbols), column_width(table.states));
        let states = 0..table.states as u32;
        let corner = format_args!("{:>1$}|", r"a\p", margin + 1);
        self.row(corner, states.clone().map(|state| Cell(state, width)))?;
        let rule = "-".repeat(width + 1);
        self.row(format_args!("-{:-<margin$}+", ""), states.clone().map(|_| &rule))?;
        for symbol in (0..table.symbols as u32).map(Symbol::new) {
            let cells = states.clone().map(|state| Cell((table.target)(state, symbol), width));
            self.row(format_args!("{symbol:margin$} |"), cells)?;
        }
        Ok(())
    }

    /// The third stage, wrapped to the width of the page.
    pub fn reachable(&mut self, count: usize, subsets: impl Iterator<Item = Subset>) -> Result<()> {
        const OPENING: &str = "+++ Reachable states: {";
        if !self.lists(count) {
            return self.heading(&format!("Reachable states: {count} states"));
        }
        write!(self.out, "\n{OPENING}")?;
        let mut column = OPENING.len();
        for (index, subset) in subsets.enumerate() {
            let item = self.spell(subset);
            self.meter.tick(ITEM_WORK * item.len())?;
            if index > 0 && column + item.len() + 1 > PAGE_WIDTH {
                column = OPENING.len();
                write!(self.out, "\n{:column$}", "")?;
            }
            write!(self.out, "{item}{}", if index + 1 < count { "," } else { "}\n" })?;
            column += item.len() + 1;
        }
        Ok(())
    }

    pub fn groups(&mut self, groups: &Partition) -> Result<()> {
        let count = groups.block_count();
        if !self.lists(count) {
            return self.line(format_args!("{count} groups"));
        }
        let width = column_width(count);
        groups.blocks().enumerate().try_for_each(|(number, members)| {
            self.set(format_args!("Group {number:width$}: "), members, "states")
        })
    }

    fn spell(&self, subset: Subset) -> String {
        match subset {
            Subset::Mask(mask) => mask.to_string(),
            Subset::Members(members) if self.lists(members.len()) => {
                let members: Vec<_> = members.iter().map(ToString::to_string).collect();
                format!("{{{}}}", members.join(","))
            }
            Subset::Members(members) => format!("{{{} states}}", members.len()),
        }
    }

    fn braces(
        &mut self,
        prefix: impl Display,
        items: impl Iterator<Item = impl Display>,
    ) -> Result<()> {
        self.meter.tick(ITEM_WORK)?;
        write!(self.out, "    {prefix}{{")?;
        for (index, item) in items.enumerate() {
            self.meter.tick(ITEM_WORK)?;
            write!(self.out, "{}{item}", if index == 0 { "" } else { "," })?;
        }
        Ok(writeln!(self.out, "}}")?)
    }

    fn row(&mut self, head: impl Display, cells: impl Iterator<Item = impl Display>) -> Result<()> {
        write!(self.out, "    {head}")?;
        for cell in cells {
            self.meter.tick(ITEM_WORK)?;
            write!(self.out, "{cell}")?;
        }
        Ok(writeln!(self.out)?)
    }
}

/// A number in a column of some width.
struct Cell(u32, usize);

impl Display for Cell {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, " {:1$}", self.0, self.1)
    }
}

/// The width of a column that holds the numbers below `count`.
fn column_width(count: usize) -> usize {
    count.saturating_sub(1).max(10).ilog10() as usize + 1
}

/// `name`, in quotes and with escapes if some of it could not be seen otherwise.
fn visible(name: &str) -> String {
    let is_plain = !name.is_empty() && name.trim() == name && !name.contains(char::is_control);
    if is_plain { name.to_owned() } else { format!("{name:?}") }
}
