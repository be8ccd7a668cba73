//! Reading a `json` file, and checking that it is well defined.

use std::borrow::Cow;

use automata_core::Meter;

use super::value::Value;
use super::{EPSILON, identity, is_dollar};
use crate::description::{Description, Rules, Source, Term};
use crate::excerpt::quoted;
use crate::formats::pattern;
use crate::{Document, Error, Format, Result};

const KEYS: [&str; 7] = [
    "states",
    "letters",
    "transition_function",
    "transition_matrix",
    "start_states",
    "final_states",
    "regex",
];

const RULES: Rules = Rules { epsilon_help: "an ε-edge is written `$`", ..Rules::STRICT };

/// What an item of a list takes while it is read, as a value and as a name or an edge.
const BYTES_PER_ITEM: usize = 48;

/// The source, the symbol or ε, and the target.
type Edge = (u32, Option<u32>, u32);

pub fn read(source: &mut Source<'_>) -> Result<Document> {
    let items = memchr::memchr2_iter(b',', b'[', source.text.as_bytes()).count();
    source.meter.charge(items.saturating_mul(BYTES_PER_ITEM))?;
    let object = Object::new(Value::root(source.text))?;
    match object.get("regex") {
        Some(regex) if object.get("states").is_some() => {
            Err(regex.error("there is both a regex and an automaton").with_help("remove one"))
        }
        Some(regex) => {
            let spelling = regex.spelling().ok_or_else(|| regex.error("expected a string"))?;
            pattern::read_within(source, &regex.scalar("a string")?, spelling, Format::Textbook)
        }
        None => automaton(&object, source),
    }
}

/// The top object, by its known keys. Others are ignored.
struct Object<'a> {
    whole: Value<'a>,
    known: Vec<(&'static str, Value<'a>)>,
    others: Vec<(Cow<'a, str>, Value<'a>)>,
}

impl<'a> Object<'a> {
    fn new(whole: Value<'a>) -> Result<Self> {
        let mut object = Self { whole, known: Vec::new(), others: Vec::new() };
        for (key, value) in whole.members()? {
            let name = key.scalar("a key")?;
            match KEYS.into_iter().find(|known| known.eq_ignore_ascii_case(name.trim())) {
                Some(known) if object.get(known).is_some() => {
                    return Err(key.error(format!("the key `{known}` is given twice")));
                }
                Some(known) => object.known.push((known, value)),
                None => object.others.push((name, key)),
            }
        }
        Ok(object)
    }

    fn get(&self, key: &str) -> Option<Value<'a>> {
        self.known.iter().find(|(known, _)| *known == key).map(|&(_, value)| value)
    }

    /// The items of the list under `key`. A lone state may stand for a list of one.
    fn list(&self, key: &str) -> Result<Vec<Value<'a>>> {
        match self.get(key) {
            Some(value) if key.ends_with("_states") && !value.is_array() => Ok(vec![value]),
            Some(value) => value.items(&format!("an array as `{key}`")),
            None => Err(self.missing(key)),
        }
    }

    fn missing(&self, key: &str) -> Error {
        let message = format!("the key `{key}` is missing");
        let is_near = |name: &str| name.len() < 2 * key.len() && strsim::jaro(name, key) > 0.8;
        match self.others.iter().find(|(name, _)| is_near(name)) {
            Some((_, near)) => near.error(message).with_help(format!("did you mean `{key}` here?")),
            None => self.whole.error(message).with_help(
                "an automaton has the keys states, letters, transition_function, start_states and \
                 final_states",
            ),
        }
    }
}

fn automaton(object: &Object<'_>, source: &mut Source<'_>) -> Result<Document> {
    let mut draft = Description::new(source, RULES);
    draft.close_states();
    draft.close_alphabet();
    for value in object.list("states")? {
        let name = value.name()?;
        source.meter.charge(value.text.len())?;
        let state = draft.declare_state(Term::new(identity(&name), value.span()))?;
        draft.name_state(state, name);
    }
    for value in object.list("letters")? {
        if let Some(letter) = letter(value)?.filter(|letter| !draft.has_symbol(letter)) {
            draft.declare_symbol(Term::new(letter, value.span()))?;
        }
    }
    for (from, symbol, to) in transitions(object, &mut draft, &mut source.meter)? {
        draft.add_edge(from, symbol, to)?;
    }
    for value in object.list("start_states")? {
        state(&mut draft, value).and_then(|state| draft.add_start(state))?;
    }
    for value in object.list("final_states")? {
        state(&mut draft, value).and_then(|state| draft.add_final(state))?;
    }

    let mut document = draft.build(source)?;
    document.origin.json_matrix_key = object.get("transition_function").is_none();
    Ok(document)
}

/// The transitions under either key, or under both if they agree.
fn transitions(
    object: &Object<'_>,
    draft: &mut Description,
    meter: &mut Meter,
) -> Result<Vec<Edge>> {
    const FUNCTION: &str = "transition_function";
    const MATRIX: &str = "transition_matrix";
    let mut edges = |key| {
        let edge = |value| meter.tick(64).map_err(Error::from).and_then(|()| edge(draft, value));
        object.list(key)?.into_iter().map(edge).collect::<Result<Vec<_>>>()
    };
    match (object.get(FUNCTION), object.get(MATRIX)) {
        (_, None) => edges(FUNCTION),
        (None, Some(_)) => edges(MATRIX),
        (Some(_), Some(_)) => {
            let (function, matrix) = (edges(FUNCTION)?, edges(MATRIX)?);
            for (key, these, other, those) in
                [(FUNCTION, &function, MATRIX, &matrix), (MATRIX, &matrix, FUNCTION, &function)]
            {
                let mut those = those.clone();
                those.sort_unstable();
                if let Some(index) = these.iter().position(|e| those.binary_search(e).is_err()) {
                    let message = format!("this transition is in `{key}` but not in `{other}`");
                    return Err(object.list(key)?[index]
                        .error(message)
                        .with_help("remove one key"));
                }
            }
            Ok(function)
        }
    }
}

fn edge(draft: &mut Description, value: Value<'_>) -> Result<Edge> {
    const TRANSITION: &str = "a transition, `[source, letter, target]`";
    let [from, on, to] = value.items(TRANSITION)?[..] else {
        return Err(value.error(format!("expected {TRANSITION}")));
    };
    let from = state(draft, from)?;
    let symbol = letter(on)?.map(|letter| draft.symbol(Term::new(letter, on.span())));
    Ok((from, symbol.transpose()?, state(draft, to)?))
}

fn state(draft: &mut Description, value: Value<'_>) -> Result<u32> {
    draft.state(Term::new(identity(&value.name()?), value.span()))
}

/// The symbol that a letter spells, or `None` for ε.
fn letter(value: Value<'_>) -> Result<Option<Cow<'_, str>>> {
    let letter = value.scalar("a letter: a string or a number")?;
    match &*letter {
        "" => Err(value
            .error("a letter cannot be empty")
            .with_help(format!("an ε-edge is written {}", quoted(EPSILON)))),
        EPSILON => Ok(None),
        escaped if is_dollar(escaped) => Ok(Some(escaped[1..].to_owned().into())),
        _ => Ok(Some(letter)),
    }
}
