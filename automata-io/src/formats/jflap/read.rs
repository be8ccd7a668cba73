//! Reading the finite automata and regular expressions of JFLAP 4 to 8.

use automata_core::{NfaBuilder, StateId};
use foldhash::HashSet;

use super::label::{self, Step, Symbols};
use super::xml::{Element, Tree};
use crate::excerpt::quoted;
use crate::formats::pattern;
use crate::read::{Roster, Source, Strings, natural_order};
use crate::{Document, Error, Format, Names, Result};

/// What a character of a label takes: its step, and the name of the state after it.
const BYTES_PER_STEP: usize = 64;

pub fn read(source: &mut Source<'_>) -> Result<Document> {
    let tree = Tree::parse(source)?;
    let root = tree.root();
    if !root.is("structure") {
        return Err(root.error("this XML is not from JFLAP, whose root is `<structure>`"));
    }
    // Version 8 has types as attributes, and wraps the automaton in the structures of its editor.
    let is_wrapper = |kind: &str| matches!(kind, "editor_panel" | "transition_graph");
    let mut typed = root.descendants("structure").filter_map(|s| Some((s, s.attribute("type")?)));
    let (element, kind) = match typed.find(|(_, kind)| !is_wrapper(kind)) {
        Some((structure, kind)) => (structure, kind.to_owned()),
        None => root.required("type").map(|kind| (kind, kind.text()))?,
    };
    match kind.trim().to_lowercase().as_str() {
        "fa" => Automaton::of_version_7(root, source)?.build(root, source),
        "fsa" => Automaton::of_version_8(element, source)?.build(element, source),
        "re" => regex(root.required("expression")?, source),
        other => Err(other_type(other).with_span(element.span())),
    }
}

fn other_type(kind: &str) -> Error {
    let meaning = match kind {
        "pda" => ", a pushdown automaton",
        "turing" | "turingbb" | "block_tm" => ", a Turing machine",
        "mealy" | "mealy_machine" => ", a Mealy machine",
        "moore" | "moore_machine" => ", a Moore machine",
        _ => "",
    };
    Error::new(format!("this JFLAP file has the type {}{meaning}", quoted(kind)))
        .with_help("only finite automata (`fa`, `fsa`) and regular expressions (`re`) are read")
}

/// A textbook regex in which `!` is the empty word.
fn regex(expression: Element<'_>, source: &Source<'_>) -> Result<Document> {
    let mut is_escaped = false;
    let translate = |c: char| {
        let translated = if c == '!' && !is_escaped { '$' } else { c };
        is_escaped = c == '\\' && !is_escaped;
        translated
    };
    let pattern: String = expression.text().chars().map(translate).collect();
    pattern::read_within(source, &pattern, &source.text[expression.text_span()], Format::Textbook)
}

/// What the versions have in common.
struct Automaton {
    ids: Roster,
    names: Strings,
    starts: Vec<StateId>,
    finals: Vec<StateId>,
    /// From a state to another, reading each step in turn.
    paths: Vec<(StateId, Vec<Step>, StateId)>,
    symbols: Symbols,
    is_alphabet_declared: bool,
    /// The labels that have had a warning.
    doubted: HashSet<String>,
}

impl Automaton {
    /// Versions 4 to 7, with or without `<automaton>`.
    fn of_version_7(root: Element<'_>, source: &mut Source<'_>) -> Result<Self> {
        let mut automaton = Self::with_states(root.descendants("state"), source)?;
        for element in root.descendants("state") {
            let state = automaton.state(element)?;
            for (tag, states) in
                [("initial", &mut automaton.starts), ("final", &mut automaton.finals)]
            {
                let Some(mark) = element.children(tag).next() else { continue };
                if mark.text().trim() == "false" {
                    let warning =
                        format!("as in JFLAP, `<{tag}>` marks a state even if it is `false`");
                    source.warn_at(mark.span().start, warning);
                }
                states.push(state);
            }
        }
        for transition in root.descendants("transition") {
            automaton.add_transition(transition, "read", source)?;
        }
        Ok(automaton)
    }

    /// Version 8, where each part is a `<structure>` of its own type.
    fn of_version_8(fsa: Element<'_>, source: &mut Source<'_>) -> Result<Self> {
        let part = |kind: &'static str, tag: &'static str| {
            let parts =
                fsa.children("structure").filter(move |s| s.attribute("type") == Some(kind));
            parts.flat_map(move |part| part.children(tag))
        };
        let mut automaton = Self::with_states(part("state_set", "state"), source)?;
        let states = |kind| part(kind, "state").map(|s| automaton.state(s)).collect::<Result<_>>();
        (automaton.starts, automaton.finals) = (states("start_state")?, states("final_states")?);
        for symbol in part("input_alph", "symbol") {
            let text = symbol.text();
            let Ok(c) = text.parse::<char>() else {
                let message = format!("the symbol {} is not one character", quoted(&text));
                return Err(symbol
                    .error(message)
                    .with_help("save the file in JFLAP's default mode"));
            };
            automaton.symbols.add(&(c..=c), &mut source.meter)?;
            automaton.is_alphabet_declared = true;
        }
        for transition in part("transition_set", "fsa_trans") {
            automaton.add_transition(transition, "input", source)?;
        }
        Ok(automaton)
    }

    /// Numbers the states in the order of their ids, as JFLAP does.
    fn with_states<'a>(
        states: impl Iterator<Item = Element<'a>>,
        source: &Source<'_>,
    ) -> Result<Self> {
        let mut states: Vec<_> =
            states.map(|state| Ok((id(state)?, state))).collect::<Result<_>>()?;
        states.sort_by(|a, b| natural_order(&a.0, &b.0));
        let mut ids = Roster::new("state id", source.text.len(), source.limits);
        let mut names = Strings::default();
        for (id, state) in states {
            ids.declare(&id, state.span())?;
            let inner = state.child("name")?.map(Element::text);
            let name = state.attribute("name").map(String::from).or(inner);
            names.push(&name.unwrap_or_else(|| format!("q{id}")));
        }
        Ok(Self {
            ids,
            names,
            starts: Vec::new(),
            finals: Vec::new(),
            paths: Vec::new(),
            symbols: Symbols::default(),
            is_alphabet_declared: false,
            doubted: HashSet::default(),
        })
    }

    /// The state that `element` is or refers to.
    fn state(&self, element: Element<'_>) -> Result<StateId> {
        self.ids.declared(&id(element)?, element.span()).map(StateId::new)
    }

    fn add_transition(
        &mut self,
        transition: Element<'_>,
        tag: &str,
        source: &mut Source<'_>,
    ) -> Result<()> {
        let from = self.state(transition.required("from")?)?;
        let to = self.state(transition.required("to")?)?;
        let element = transition.child(tag)?;
        let (text, span) =
            (element.map(Element::text).unwrap_or_default(), element.unwrap_or(transition).span());
        source.meter.charge(text.len().saturating_mul(BYTES_PER_STEP))?;

        let choices =
            if source.options.split_commas { label::choices(&text) } else { vec![&*text] };
        for choice in choices {
            if let Some(warning) = label::doubt(choice)
                && self.doubted.insert(choice.to_owned())
            {
                source.warn_at(span.start, warning);
            }
            let steps = label::steps(choice).map_err(|error| error.with_span(span.clone()))?;
            steps.iter().try_for_each(|step| self.symbols.add(step, &mut source.meter))?;
            self.paths.push((from, steps, to));
        }
        Ok(())
    }

    fn build(mut self, whole: Element<'_>, source: &mut Source<'_>) -> Result<Document> {
        match self.starts.len() {
            0 => {
                let cause = if self.ids.len() == 0 { "there are no states, so " } else { "" };
                let error = whole.error(format!("{cause}there is no initial state"));
                return Err(error.with_help("in JFLAP, right-click a state and choose Initial"));
            }
            1 => {}
            count => source
                .warn(format!("{count} states are initial; all are kept, where JFLAP keeps one")),
        }
        let alphabet = self.symbols.into_alphabet()?;
        let mut builder = NfaBuilder::new(source.limits);
        builder.add_states(self.ids.len())?;
        self.starts.iter().try_for_each(|&state| builder.add_start(state))?;
        self.finals.iter().try_for_each(|&state| builder.add_final(state))?;
        for (from, steps, to) in self.paths {
            if steps.is_empty() {
                builder.add_epsilon(from, to)?;
            }
            let mut state = from;
            for (done, step) in (1..).zip(&steps) {
                let next = if done == steps.len() { to } else { builder.add_state()? };
                if next != to {
                    self.names.push(&format!("s{}", next.index()));
                }
                label::symbols_of(step, &alphabet)
                    .try_for_each(|s| builder.add_edge(state, s, next))?;
                state = next;
            }
        }
        let mut document = Document::new(builder.build(alphabet)?, Names::new(self.names));
        document.origin.alphabet_inferred = !self.is_alphabet_declared;
        Ok(document)
    }
}

/// The id that `element` has as an attribute, as a child or as its text. To JFLAP `01` is `1`.
fn id(element: Element<'_>) -> Result<String> {
    let text = match element.attribute("id") {
        Some(id) => id.to_owned(),
        None => element.child("id")?.unwrap_or(element).text(),
    };
    match text.trim() {
        "" => Err(element.error("the id of a state is missing")),
        id => Ok(id.parse::<i32>().map_or_else(|_| id.to_owned(), |number| number.to_string())),
    }
}
