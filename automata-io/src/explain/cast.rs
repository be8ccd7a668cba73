//! How the states and symbols of one automaton appear on the page.

use std::rc::Rc;

use automata_core::{Alphabet, Dfa, Limits, Nfa, Result, StateId, Symbol};

use super::page::{Block, Line, Page, Span, Table, phrase};
use crate::caption;
use crate::draw::Tint;
use crate::layout::Graph;

/// Longer tables, sets, names and words are cut short.
pub(super) const MAX_ROWS: usize = 64;
pub(super) const MAX_COLUMNS: usize = 16;
pub(super) const MAX_MEMBERS: usize = 48;
const MAX_NAME: usize = 60;
const MAX_WORD: usize = 24;

/// The names and tints of the states of an automaton. Only those that are shown are ever made.
#[derive(Clone)]
pub(super) struct Cast<'a> {
    name: Rc<dyn Fn(StateId) -> String + 'a>,
    tint: Rc<dyn Fn(StateId) -> Option<Tint> + 'a>,
}

impl<'a> Cast<'a> {
    /// `name` gives text that is [visible](caption::visible).
    pub fn new(name: impl Fn(StateId) -> String + 'a) -> Self {
        Self { name: Rc::new(name), tint: Rc::new(|_| None) }
    }

    pub fn tinted(&self, tint: impl Fn(StateId) -> Option<Tint> + 'a) -> Self {
        Self { name: self.name.clone(), tint: Rc::new(tint) }
    }

    pub fn name(&self, state: StateId) -> String {
        (self.name)(state)
    }

    /// The name of the state that merges `members`: `[2,5]`, or that of a lone member.
    pub fn merged_name(&self, mut members: impl Iterator<Item = StateId>) -> String {
        let mut names: Vec<_> = members.by_ref().take(MAX_MEMBERS).map(|s| self.name(s)).collect();
        names.extend(members.next().map(|_| "…".to_owned()));
        if names.len() == 1 { names.concat() } else { format!("[{}]", names.join(",")) }
    }

    pub fn state(&self, state: StateId) -> Line {
        Span::Name(caption::shortened(self.name(state), MAX_NAME), (self.tint)(state)).into()
    }

    pub fn list(&self, states: impl IntoIterator<Item = StateId>) -> Line {
        Line::list(states, MAX_MEMBERS, |state| self.state(state))
    }

    pub fn set(&self, states: impl IntoIterator<Item = StateId>) -> Line {
        let members = self.list(states);
        if members.0.is_empty() { "∅".into() } else { phrase!["{", members, "}"] }
    }

    /// The state with `→` if it is a start state and `*` if it is final.
    pub fn marked(&self, state: StateId, is_start: bool, is_final: bool) -> Line {
        let marks = [[" ", "→"][usize::from(is_start)], [" ", "*"][usize::from(is_final)], " "];
        phrase![Span::Marks(marks.concat()), self.state(state)]
    }

    /// The transition table of the first of `states`.
    pub fn table(&self, dfa: &Dfa, states: impl IntoIterator<Item = StateId>) -> Table {
        let row = |state| {
            let target = |symbol| dfa.target(state, symbol).map_or("-".into(), |to| self.state(to));
            let name = self.marked(state, state == dfa.start(), dfa.is_final(state));
            [name].into_iter().chain(columns(dfa.alphabet()).map(target)).collect()
        };
        Table::new(header(dfa.alphabet()), states.into_iter().take(MAX_ROWS).map(row))
    }

    /// Adds the diagram of `nfa`, if the page has diagrams.
    pub fn draw(&self, nfa: &Nfa, page: &mut Page) {
        let diagram = crate::diagram::Diagram::new(nfa, false);
        if page.is_graphic && Graph::can_show(&diagram) {
            let tints = diagram.states().map(|state| (self.tint)(state)).collect();
            page.blocks
                .push(Block::Figure(Graph::new(&diagram, &*self.name, str::to_owned), tints));
        } else if page.is_graphic {
            page.note(TOO_LARGE);
        }
    }

    pub fn draw_dfa(&self, dfa: &Dfa, page: &mut Page, limits: &Limits) -> Result<()> {
        if page.is_graphic && dfa.state_count() <= crate::layout::MAX_STATES {
            self.draw(&dfa.to_nfa(limits)?, page);
        } else if page.is_graphic {
            page.note(TOO_LARGE);
        }
        Ok(())
    }
}

const TOO_LARGE: &str = "The diagram is too large to read, and is left out.";

/// The symbols that tables have a column for.
pub(super) fn columns(alphabet: &Alphabet) -> impl Iterator<Item = Symbol> {
    alphabet.symbols().take(MAX_COLUMNS)
}

/// The header of a transition table.
pub(super) fn header(alphabet: &Alphabet) -> Vec<Line> {
    ["State".into()].into_iter().chain(columns(alphabet).map(|a| symbol(alphabet, a))).collect()
}

/// Notes what a transition table of so many `states` leaves out.
pub(super) fn note_cuts(states: usize, alphabet: &Alphabet, page: &mut Page) {
    page.note_cut(MAX_ROWS, states, "states");
    page.note_cut(MAX_COLUMNS, alphabet.len(), "symbols");
}

pub(super) fn symbol(alphabet: &Alphabet, symbol: Symbol) -> Line {
    Span::Name(spelling(alphabet, symbol), None).into()
}

/// A class is in brackets, to make it one symbol.
fn spelling(alphabet: &Alphabet, symbol: Symbol) -> String {
    let label = alphabet.label(symbol);
    let text = caption::shortened(caption::symbols([label]), MAX_WORD);
    if label.chars().is_some_and(|chars| chars.len() > 1) { format!("[{text}]") } else { text }
}

/// A word as it would be typed: a class by one of its members, and blanks between the symbols if
/// the alphabet has names.
pub(super) fn word(alphabet: &Alphabet, word: &[Symbol]) -> Line {
    let spelling = |&symbol: &Symbol| match alphabet.label(symbol).chars() {
        Some(chars) => {
            let member = chars.iter().take(128).find(char::is_ascii_alphanumeric);
            caption::symbols(&member.or(chars.iter().next()).map(Into::into))
        }
        None => spelling(alphabet, symbol),
    };
    let has_names = alphabet.labels().iter().any(|label| label.name().is_some());
    let symbols: Vec<_> = word.iter().take(MAX_WORD).map(spelling).collect();
    let text = Span::Name(symbols.join(if has_names { " " } else { "" }), None);
    match word.len() {
        0 => "ε".into(),
        1..=MAX_WORD => text.into(),
        length => phrase![text, format!("… ({length} symbols)")],
    }
}
