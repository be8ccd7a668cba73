//! Reading the finite automata and regular expressions of JFLAP 4 to 8.

use foldhash::HashSet;

use super::label::{self, Step, Symbols};
use super::xml::{Element, Tree};
use crate::description::{Description, Rules, Source, Term};
use crate::excerpt::quoted;
use crate::formats::pattern;
use crate::text::natural_order;
use crate::{Document, Error, Format, Name, Result};

const RULES: Rules = Rules {
    epsilon_help: "an ε-edge has no label",
    start_help: "in JFLAP, right-click a state and choose Initial",
    ..Rules::STRICT
};
/// What other notations for regexes have as signs, or pass over.
const SIGNS_ELSEWHERE: &str = "|∪$εϵΛ∅∗⁺^?[· ";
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
        "fa" => Automaton::of_version_7(root, source)?.build(source),
        "fsa" => Automaton::of_version_8(element, source)?.build(source),
        "re" => regex(root.required("expression")?, source),
        "grammar" => {
            super::grammar::read(if element.is("structure") { element } else { root }, source)
        }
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
        .with_help("only finite automata (`fa`, `fsa`), regular expressions (`re`) and regular grammars are read")
}

/// A regex whose only signs are `+`, `*`, brackets, and `!` or `λ` for the empty word.
fn regex(expression: Element<'_>, source: &mut Source<'_>) -> Result<Document> {
    let (text, options) = (expression.text(), source.options);
    let is_epsilon = |c: char| {
        matches!(c, '!' | 'λ') || options.epsilon.as_deref().is_some_and(|e| e.chars().eq([c]))
    };
    let mut pattern = String::new();
    for c in text.trim().chars() {
        match c {
            _ if is_epsilon(c) => pattern.push('$'),
            '+' | '*' | '(' | ')' => pattern.push(c),
            _ if c.is_ascii_alphanumeric() || options.textbook_signs => pattern.push(c),
            _ => pattern.extend(['\\', c]),
        }
    }
    let could_be_sign = |&c: &char| SIGNS_ELSEWHERE.contains(c) && !is_epsilon(c);
    if let Some(c) = text.trim().chars().find(could_be_sign).filter(|_| !options.textbook_signs) {
        source.warn(format_args!(
            "`{c}` is a plain symbol in JFLAP, and is read so; for its textbook meaning, add --textbook-signs"
        ));
    }
    pattern::read_within(source, &pattern, &source.text[expression.text_span()], Format::Textbook)
}

/// What the versions have in common.
struct Automaton {
    nfa: Description,
    starts: Vec<u32>,
    finals: Vec<u32>,
    /// From a state to another, reading each step in turn.
    paths: Vec<(u32, Vec<Step>, u32)>,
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
        let mut states =
            |kind| part(kind, "state").map(|s| automaton.state(s)).collect::<Result<_>>();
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
        let mut nfa = Description::new(source, RULES);
        nfa.close_states();
        for (id, state) in states {
            let number = nfa.declare_state(Term::new(&id, state.span()))?;
            let inner = state.child("name")?.map(Element::text);
            let name = state.attribute("name").map(String::from).or(inner);
            nfa.name_state(number, Name::Text(name.unwrap_or_else(|| format!("q{id}")).into()));
        }
        Ok(Self {
            nfa,
            starts: Vec::new(),
            finals: Vec::new(),
            paths: Vec::new(),
            symbols: Symbols::default(),
            is_alphabet_declared: false,
            doubted: HashSet::default(),
        })
    }

    /// The state that `element` is or refers to.
    fn state(&mut self, element: Element<'_>) -> Result<u32> {
        self.nfa.state(Term::new(id(element)?, element.span()))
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
            let choice =
                if source.options.epsilon.as_deref() == Some(choice) { "" } else { choice };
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

    fn build(self, source: &mut Source<'_>) -> Result<Document> {
        if let count @ 2.. = self.starts.len() {
            source.warn(format!("{count} states are initial; all are kept, where JFLAP keeps one"));
        }
        let (mut nfa, alphabet) = (self.nfa, self.symbols.into_alphabet()?);
        for label in alphabet.labels() {
            nfa.declare_symbol(Term::new(label.to_string(), 0..0))?;
        }
        self.starts.iter().try_for_each(|&state| nfa.add_start(state))?;
        self.finals.iter().try_for_each(|&state| nfa.add_final(state))?;
        for (mut from, steps, to) in self.paths {
            if steps.is_empty() {
                nfa.add_edge(from, None, to)?;
            }
            for (done, step) in (1..).zip(&steps) {
                let next = if done == steps.len() { to } else { nfa.fresh_state("s")? };
                label::symbols_of(step, &alphabet)
                    .try_for_each(|s| nfa.add_edge(from, Some(s), next))?;
                from = next;
            }
        }
        let mut document = nfa.build(source)?;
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
