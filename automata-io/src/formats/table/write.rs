//! Writing a table, as Markdown whose columns line up, or as CSV.

use std::borrow::Cow;

use automata_core::{Nfa, StateId};
use unicode_width::UnicodeWidthStr;

use super::cells::is_corner;
use super::columns::Role;
use super::split::is_pipe;
use crate::notation::{epsilon, is_nothing, is_wildcard, plain};
use crate::text::{is_fragile, quote};
use crate::write::{Sink, Spellings};
use crate::{Document, Error, Result};

/// A wider cell does not widen its column, or one long name would pad every row.
const MAX_PADDED_WIDTH: usize = 40;
/// The dashes that a Markdown rule needs in each column.
const MIN_WIDTH: usize = 3;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Style {
    Markdown,
    Csv,
}

pub fn write_markdown(document: &Document, sink: &mut Sink<'_>) -> Result<()> {
    let table = Table::new(document, Style::Markdown, sink)?;
    let mut widths = vec![MIN_WIDTH; table.header.len()];
    for row in table.rows() {
        sink.meter.tick(16 * row.len())?;
        for (width, cell) in widths.iter_mut().zip(&row) {
            *width = cell.width().min(MAX_PADDED_WIDTH).max(*width);
        }
    }
    let rule = widths.iter().map(|&width| "-".repeat(width).into()).collect();
    let mut rows = table.rows();
    for row in rows.next().into_iter().chain([rule]).chain(rows) {
        for (cell, width) in row.iter().zip(&widths) {
            write!(sink, "| {cell}{:1$} ", "", width.saturating_sub(cell.width()))?;
        }
        sink.text("|\n")?;
    }
    Ok(())
}

pub fn write_csv(document: &Document, sink: &mut Sink<'_>) -> Result<()> {
    for mut row in Table::new(document, Style::Csv, sink)?.rows() {
        // With no symbols, only a blank column shows that this is CSV.
        row.resize(row.len().max(2), "".into());
        for (index, cell) in row.iter().enumerate() {
            sink.text(if index == 0 { "" } else { "," })?;
            match cell.contains([',', '"', '[', '{', '(']) {
                true => write!(sink, "\"{}\"", cell.replace('"', "\"\""))?,
                false => sink.text(cell)?,
            }
        }
        sink.text("\n")?;
    }
    Ok(())
}

/// The cells of an automaton.
struct Table<'a> {
    nfa: &'a Nfa,
    style: Style,
    header: Vec<String>,
    states: Spellings,
}

impl<'a> Table<'a> {
    fn new(document: &'a Document, style: Style, sink: &mut Sink<'_>) -> Result<Self> {
        let nfa = &document.nfa;
        if nfa.starts().len() == 0 {
            return Err(Error::new("a table needs a start state, and this automaton has none")
                .with_help("use `automata minimize`, or --to json"));
        }
        sink.note_blurred_classes(nfa.alphabet().labels().iter());
        let symbols = nfa.alphabet().labels().iter().map(|label| style.symbol(label.to_string()));
        let epsilon = nfa.has_epsilon().then(|| "ε".to_owned());
        let header = ["State".to_owned()].into_iter().chain(symbols).chain(epsilon).collect();
        let has_sets = !nfa.is_deterministic();
        let states = Spellings::new(document, sink, |name| Some(style.state(name, has_sets)))?;
        Ok(Self { nfa, style, header, states })
    }

    /// The header, then the row of each state.
    fn rows(&self) -> impl Iterator<Item = Vec<Cow<'_, str>>> {
        let header = self.header.iter().map(Cow::from).collect();
        [header].into_iter().chain(self.nfa.states().map(|state| self.row(state)))
    }

    fn row(&self, state: StateId) -> Vec<Cow<'_, str>> {
        let nfa = self.nfa;
        let start = if nfa.is_start(state) { "→" } else { "" };
        let last = if nfa.is_final(state) { "*" } else { "" };
        let name = format!("{start}{last}{}", self.states.get(state)).into();
        let cells = nfa.alphabet().symbols().map(|symbol| self.cell(nfa.targets(state, symbol)));
        let epsilon = nfa.has_epsilon().then(|| self.cell(nfa.epsilon_targets(state)));
        [name].into_iter().chain(cells).chain(epsilon).collect()
    }

    fn cell(&self, targets: impl ExactSizeIterator<Item = StateId>) -> Cow<'_, str> {
        let mut names = targets.map(|state| self.states.get(state));
        match (names.len(), self.style) {
            (0, Style::Markdown) => "∅".into(),
            (0 | 1, _) => names.next().unwrap_or_default(),
            _ => format!("{{{}}}", Vec::from_iter(names).join(", ")).into(),
        }
    }
}

impl Style {
    /// The name of a state, in quotes unless it is plain. Where cells hold sets, braces are not.
    fn state(self, name: &str, has_sets: bool) -> Cow<'_, str> {
        let is_bracketed = name.starts_with('[') || (name.starts_with('{') && !has_sets);
        let is_sign = is_corner(name) || (is_nothing(name) && !name.is_ascii());
        let is_plain = match is_bracketed {
            true => is_plain_set(name) && plain(name) == name,
            false => is_plain_word(name) && !is_sign,
        };
        if is_plain { name.into() } else { self.quote(name).into() }
    }

    /// A symbol, in quotes unless it is plain and could not be taken for ε, a formula or a heading.
    fn symbol(self, symbol: String) -> String {
        let is_in_class = |c: char| c.is_ascii_alphanumeric() || "^-\\{}.@+/=!?".contains(c);
        let class = symbol.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
        let marks = if self == Self::Csv { "()[]{}.:!?/%^#" } else { "()[]{}.:!?/%^#+-=@" };
        let is_plain = is_plain_word(&symbol)
            || class.is_some_and(|class| class.chars().all(is_in_class))
            || (symbol.len() == 1 && marks.contains(&symbol));
        let reads_back = epsilon(&symbol).is_none()
            && !is_wildcard(&symbol)
            && (symbol.len() == 1 || Role::of(&symbol) == Role::Targets(vec![symbol.clone()]));
        if is_plain && reads_back { symbol } else { self.quote(&symbol) }
    }

    fn quote(self, text: &str) -> String {
        // In CSV a bare `->` would look like `ba`.
        let quoted = quote(text, if self == Self::Csv { ">" } else { "|*_`<>&[]$~" });
        // These separate cells even after a backslash: a spreadsheet that splits at semicolons
        // could find a formula after one.
        let is_separator =
            |c: char| is_pipe(c) && c != '|' || self == Self::Csv && ";|".contains(c);
        let spell =
            |c: char| if is_separator(c) { c.escape_unicode().to_string() } else { c.into() };
        quoted.chars().map(spell).collect()
    }
}

/// Whether `word` begins with a letter or a digit, and has nothing that a table or Markdown reads.
fn is_plain_word(word: &str) -> bool {
    let is_plain = |c: char| (c.is_alphanumeric() && !is_fragile(c)) || "_'.-+".contains(c);
    word.starts_with(char::is_alphanumeric) && word.chars().all(is_plain)
}

/// Whether `name` is plain words and commas in one pair of brackets, with others nested inside.
fn is_plain_set(name: &str) -> bool {
    let mut open = Vec::new();
    for (index, c) in name.char_indices() {
        match c {
            _ if index > 0 && open.is_empty() => return false,
            '[' => open.push(']'),
            '{' => open.push('}'),
            ']' | '}' if open.pop() != Some(c) => return false,
            _ => {}
        }
    }
    let mut words = name.split(", ").flat_map(|part| part.split(['[', ']', '{', '}', ',']));
    open.is_empty() && words.all(|word| word.is_empty() || is_plain_word(word))
}
