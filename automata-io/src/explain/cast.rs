//! How the states and symbols of one automaton appear on the page.

use std::rc::Rc;

use automata_core::{Alphabet, Dfa, Limits, Nfa, Result, StateId, Symbol};

use crate::caption;
use crate::draw::Tint;
use crate::page::{Line, Page, Span, Table, phrase};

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

    pub fn tinted<'b>(&self, tint: impl Fn(StateId) -> Option<Tint> + 'b) -> Cast<'b>
    where
        'a: 'b,
    {
        Cast { name: self.name.clone(), tint: Rc::new(tint) }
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

    /// The transition table of the first states of `nfa`, with sets unless it is deterministic.
    pub fn nfa_table(&self, nfa: &Nfa) -> Table {
        let (alphabet, is_deterministic) = (nfa.alphabet(), nfa.is_deterministic());
        let cell = |targets: Vec<StateId>| match targets[..] {
            [] => "-".into(),
            [only] if is_deterministic => self.state(only),
            _ => self.set(targets),
        };
        let rows = nfa.states().take(MAX_ROWS).map(|state| {
            let mut row = vec![self.marked(state, nfa.is_start(state), nfa.is_final(state))];
            row.extend(columns(alphabet).map(|a| cell(nfa.targets(state, a).collect())));
            row.extend(nfa.has_epsilon().then(|| cell(nfa.epsilon_targets(state).collect())));
            row
        });
        Table::new(header(alphabet).into_iter().chain(nfa.has_epsilon().then(|| "ε".into())), rows)
    }

    /// Adds the diagram of `nfa`, if the page has diagrams, and its table.
    pub fn show(&self, nfa: &Nfa, page: &mut Page) {
        page.draw(nfa, &*self.name, &*self.tint);
        page.table(self.nfa_table(nfa));
        note_cuts(nfa.state_count(), nfa.alphabet(), page);
    }

    /// The same for a DFA.
    pub fn show_dfa(&self, dfa: &Dfa, page: &mut Page, limits: &Limits) -> Result<()> {
        self.draw_dfa(dfa, page, limits)?;
        page.table(self.table(dfa, dfa.states()));
        note_cuts(dfa.state_count(), dfa.alphabet(), page);
        Ok(())
    }

    /// Adds the diagram of `dfa`, if the page has diagrams.
    pub fn draw_dfa(&self, dfa: &Dfa, page: &mut Page, limits: &Limits) -> Result<()> {
        page.draw_dfa(dfa, &*self.name, &*self.tint, limits)
    }

    /// `wanted`, with as many primes as make it differ from the names of `states`.
    pub fn fresh_name(&self, wanted: &str, states: impl Iterator<Item = StateId>) -> String {
        let primes = |name: String| {
            let rest = name.strip_prefix(wanted)?;
            rest.bytes().all(|byte| byte == b'\'').then_some(rest.len() + 1)
        };
        let count = states.filter_map(|state| primes(self.name(state))).max().unwrap_or(0);
        wanted.to_owned() + &"'".repeat(count)
    }

    /// These names for the first `count` states, and a fresh one for a dead state after them.
    pub fn with_dead_state(&self, count: usize) -> Self {
        let dead = self.fresh_name("∅", (0..count as u32).map(StateId::new));
        let live = self.clone();
        Self::new(move |state| if state.index() < count { live.name(state) } else { dead.clone() })
    }
}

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
    Span::name(spelling(alphabet, symbol)).into()
}

/// A class is in brackets, to make it one symbol.
fn spelling(alphabet: &Alphabet, symbol: Symbol) -> String {
    let label = alphabet.label(symbol);
    let text = caption::shortened(caption::symbols([label]), MAX_WORD);
    if label.chars().is_some_and(|chars| chars.len() > 1) { format!("[{text}]") } else { text }
}

/// `{a, b}`.
pub(super) fn alphabet(alphabet: &Alphabet) -> Line {
    phrase!["{", Line::list(alphabet.symbols(), MAX_COLUMNS, |a| symbol(alphabet, a)), "}"]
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
    let text = Span::name(symbols.join(if has_names { " " } else { "" }));
    match word.len() {
        0 => "ε".into(),
        1..=MAX_WORD => text.into(),
        length => phrase![text, format!("… ({length} symbols)")],
    }
}
