//! `serde` for automata, behind the feature of that name.
//!
//! What is saved is a plain description, apart from how automata are stored, and its tag has a
//! version. Loading goes through the checking builders, so no input gives an automaton that breaks
//! an invariant. Each state has an entry, so a short input cannot claim billions of them.

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use crate::dfa::rows::Rows;
use crate::ids::NONE;
use crate::{
    Alphabet, CharSet, Dfa, DfaBuilder, Error, Label, Limits, Nfa, NfaBuilder, Phase, Result,
    StateId, Symbol,
};

/// Binary formats number the variants and fields of these types, so none may move or change. A
/// new version is a new variant at the end.
#[derive(Serialize, Deserialize)]
enum Saved {
    #[serde(rename = "nfa-1")]
    Nfa(SavedNfa),
    #[serde(rename = "dfa-1")]
    Dfa(SavedDfa),
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct SavedNfa {
    alphabet: SavedAlphabet,
    starts: Vec<u32>,
    finals: Vec<u32>,
    /// For each state, the symbol and target of each edge.
    edges: Vec<Vec<(u32, u32)>>,
    /// The source and target of each ε-edge.
    epsilons: Vec<(u32, u32)>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct SavedDfa {
    alphabet: SavedAlphabet,
    /// The column of each symbol. Symbols that behave alike may share one.
    columns: Vec<u32>,
    start: u32,
    finals: Vec<u32>,
    /// For each state, the column and target of each edge.
    edges: Vec<Vec<(u32, u32)>>,
    /// The state that every edge which is not listed leads to. It lists none, and is not final.
    dead: Option<u32>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
enum SavedAlphabet {
    Labels(Vec<SavedLabel>),
    Formulas(Vec<String>),
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
enum SavedLabel {
    Name(String),
    Chars(Vec<(char, char)>),
}

/// With the feature `serde`. Later releases load what this one saves.
impl Serialize for Nfa {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let saved = SavedNfa {
            alphabet: SavedAlphabet::of(&self.alphabet),
            starts: self.starts.clone(),
            finals: self.finals.iter().map(u32::from).collect(),
            edges: self.states().map(|state| self.edges.row(state.0).collect()).collect(),
            epsilons: self.epsilons.iter().map(|(from, _, to)| (from, to)).collect(),
        };
        Saved::Nfa(saved).serialize(serializer)
    }
}

/// With the feature `serde`. Later releases load what this one saves.
impl Serialize for Dfa {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let row = |state: StateId| {
            let mut row = Vec::new();
            self.rows.each_edge(state.0, |column, to| row.push((column, to)));
            row
        };
        let saved = SavedDfa {
            alphabet: SavedAlphabet::of(&self.alphabet),
            columns: self.alphabet.symbols().map(|symbol| self.column_of(symbol)).collect(),
            start: self.start,
            finals: self.finals.iter().map(u32::from).collect(),
            edges: self.states().map(row).collect(),
            dead: Some(self.rows.sink()).filter(|&sink| sink != NONE),
        };
        Saved::Dfa(saved).serialize(serializer)
    }
}

/// With the feature `serde`. Everything is checked, within the default [`Limits`].
impl<'de> Deserialize<'de> for Nfa {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match Saved::deserialize(deserializer)? {
            Saved::Nfa(saved) => saved.load(&Limits::new()).map_err(de::Error::custom),
            Saved::Dfa(_) => Err(de::Error::custom("this is a saved `Dfa`, not an `Nfa`")),
        }
    }
}

/// With the feature `serde`. Everything is checked, within the default [`Limits`].
impl<'de> Deserialize<'de> for Dfa {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match Saved::deserialize(deserializer)? {
            Saved::Dfa(saved) => saved.load(&Limits::new()).map_err(de::Error::custom),
            Saved::Nfa(_) => Err(de::Error::custom("this is a saved `Nfa`, not a `Dfa`")),
        }
    }
}

impl SavedNfa {
    fn load(self, limits: &Limits) -> Result<Nfa> {
        let mut builder = NfaBuilder::new(limits);
        builder.add_states(self.edges.len())?;
        self.starts.into_iter().try_for_each(|state| builder.add_start(StateId(state)))?;
        self.finals.into_iter().try_for_each(|state| builder.add_final(StateId(state)))?;
        for (from, row) in (0..).map(StateId).zip(self.edges) {
            for (symbol, to) in row {
                builder.add_edge(from, Symbol(symbol), StateId(to))?;
            }
        }
        for (from, to) in self.epsilons {
            builder.add_epsilon(StateId(from), StateId(to))?;
        }
        builder.build(self.alphabet.load(limits)?)
    }
}

impl SavedDfa {
    fn load(self, limits: &Limits) -> Result<Dfa> {
        let alphabet = self.alphabet.load(limits)?;
        let last = self.columns.iter().max().map(|&column| column as usize);
        if self.columns.len() != alphabet.len() || last >= Some(alphabet.len()) {
            return Err(Error::invalid("the columns do not match the symbols"));
        }
        let width = last.map_or(0, |last| last + 1);
        if let Some(dead) = self.dead {
            let lists_nothing = self.edges.get(dead as usize).is_some_and(Vec::is_empty);
            let is_listed = self.edges.iter().flatten().any(|&(_, to)| to == dead);
            if !lists_nothing || is_listed || self.finals.contains(&dead) {
                return Err(Error::invalid(format!("state {dead} cannot be the dead state")));
            }
        }

        let mut builder = DfaBuilder::new(limits);
        builder.add_states(self.edges.len())?;
        builder.set_start(StateId(self.start))?;
        self.finals.into_iter().try_for_each(|state| builder.add_final(StateId(state)))?;
        for (from, row) in (0..).map(StateId).zip(self.edges) {
            for (column, to) in row {
                builder.add_edge(from, Symbol(column), StateId(to))?;
            }
        }
        let dfa = builder.build(Alphabet::numbered(width, limits)?)?;

        let meter = &mut limits.meter(Phase::Building);
        let rows = match &dfa.rows {
            Rows::Sparse { edges, .. } => {
                let dead = self.dead.unwrap_or(NONE);
                Rows::from_edges(dfa.states, width, edges.clone(), dead, meter)?
            }
            complete => complete.clone(),
        };
        let (rows, columns) = rows.for_symbols(dfa.states, self.columns, meter)?;
        Ok(Dfa { alphabet, rows, columns, ..dfa })
    }
}

impl SavedAlphabet {
    fn of(alphabet: &Alphabet) -> Self {
        if alphabet.has_formulas() {
            return Self::Formulas(alphabet.labels().iter().map(Label::to_string).collect());
        }
        let saved = |label: &Label| match label.chars() {
            Some(chars) => SavedLabel::Chars(chars.ranges().map(|run| run.into_inner()).collect()),
            None => SavedLabel::Name(label.to_string()),
        };
        Self::Labels(alphabet.labels().iter().map(saved).collect())
    }

    fn load(self, limits: &Limits) -> Result<Alphabet> {
        match self {
            Self::Labels(labels) => Alphabet::new(labels.into_iter().map(|label| match label {
                SavedLabel::Name(name) => Label::from(name),
                SavedLabel::Chars(runs) => {
                    CharSet::new(runs.iter().map(|run| run.0..=run.1)).into()
                }
            })),
            Self::Formulas(formulas) => {
                let (sorted, parts) = Alphabet::from_formulas(&formulas, limits)?;
                let label = |parts: Vec<Symbol>| match parts[..] {
                    [symbol] => Ok(sorted.label(symbol)),
                    _ => Err(Error::invalid("a formula is empty, or overlaps another")),
                };
                Alphabet::new(parts.into_iter().map(label).collect::<Result<Vec<_>>>()?)
            }
        }
    }
}
