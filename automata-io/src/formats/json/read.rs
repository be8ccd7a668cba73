//! Reading a `json` file: each key goes to its part, or is shown to leave the language alone.

use foldhash::HashSet;

use super::graph::{Graph, Mark};
use super::object::{self, Member, has_flag};
use super::value::Value;
use super::{is_dollar, relaxed};
use crate::description::{Description, Rules, Source, Term, other_machine};
use crate::excerpt::quoted;
use crate::formats::pattern;
use crate::notation::{Part, Sense, Senses, epsilon, items};
use crate::{Document, Error, Format, Result};

/// What an item of a list takes while it is read: as a value and as a name.
const BYTES_PER_ITEM: usize = 48;

/// What a byte may take while a text is made JSON, if it is an open bracket.
const BYTES_PER_BRACKET: usize = 33;

/// The dialect that we write. Its names are exact, and it may have no start or no final state.
const OWN: Rules = Rules { epsilon_help: "an ε-edge is written `$`", ..Rules::STRICT };
const OTHERS: Rules = Rules {
    folds_names: false,
    start_help: "add a key such as \"start\": \"q0\"",
    final_help: "list them as \"final\": [\"q1\"]",
    ..Rules::TYPED
};

pub fn read(source: &mut Source<'_>) -> Result<Document> {
    let items = memchr::memchr3_iter(b',', b'[', b'{', source.text.as_bytes()).count();
    source.meter.charge(items.saturating_mul(BYTES_PER_ITEM))?;
    let mut root = Value::root(source.text);
    let relaxed;
    if !root.is_valid() {
        source.meter.charge(source.text.len().saturating_mul(BYTES_PER_BRACKET))?;
        relaxed = relaxed::to_json(source.text);
        root = Some(Value::root(&relaxed)).filter(|root| root.is_valid()).unwrap_or(root);
    }
    read_root(root, source).map_err(|error| match error.limit() {
        Some(_) => error,
        None => other_machine_within(root).unwrap_or(error),
    })
}

/// The likelier cause of a failure, if a key anywhere is one of a stack or a tape. Only a file that
/// fails is searched, since `push` and `pop` are keys in a finite automaton that reads them.
fn other_machine_within(root: Value<'_>) -> Option<Error> {
    let mut pairs = root.scalars().zip(root.scalars().skip(1));
    pairs.find_map(|((key, is_key), (value, _))| {
        let senses = Senses::of(key.spelling().filter(|_| is_key && !value.is_empty())?);
        let is_sure = senses.has_any(&[Sense::Stack, Sense::Tape]) && senses.is_about_automaton();
        Some(other_machine(senses.other_machine().filter(|_| is_sure)?, key.span()))
    })
}

fn read_root(root: Value<'_>, source: &mut Source<'_>) -> Result<Document> {
    let members = object::members(root, source)?;
    let mut names = HashSet::default();
    for member in members.iter().filter(|member| member.part().is_some() || member.is("regex")) {
        if !names.insert(member.name.trim().to_lowercase()) {
            return Err(member
                .key
                .error(format!("the key {} is given twice", quoted(&member.name))));
        }
    }
    let is_own = ["states", "letters", "start_states"].iter().all(|key| names.contains(*key));
    match members.iter().find(|member| member.is("regex")).map(|member| member.value) {
        Some(regex) if is_own => {
            Err(regex.error("there is both a regex and an automaton").with_help("remove one"))
        }
        Some(regex)
            if members.iter().all(|m| !matches!(m.part(), Some(Part::States | Part::Edges))) =>
        {
            let spelling = regex.spelling().ok_or_else(|| regex.error("expected a string"))?;
            pattern::read_within(source, &regex.scalar("a string")?, spelling, Format::Textbook)
        }
        _ => {
            let mut document = automaton(root, &members, is_own, source)?;
            document.origin.json_matrix_key =
                names.contains("transition_matrix") && !names.contains("transition_function");
            Ok(document)
        }
    }
}

fn automaton<'a>(
    root: Value<'a>,
    members: &[Member<'a>],
    is_own: bool,
    source: &mut Source<'_>,
) -> Result<Document> {
    // Our own dialect has always taken any other key, so there only its own keys are parts.
    let part_of = |member: &Member<'_>| member.part().filter(|_| !is_own || is_own_key(member));
    let of_part = |part| members.iter().filter(move |member| part_of(member) == Some(part));
    let mut others: Vec<_> = members.iter().filter(|member| part_of(member).is_none()).collect();
    let mut graph = Graph::new(is_own, of_part(Part::Edges).next().is_some(), source.limits);

    // Automatarium's mark. It reads one of the characters of a label, and no label is a name.
    graph.parts.are_labels_characters = members.iter().any(|member| member.is("projectType"));

    let has_lists = of_part(Part::States).chain(of_part(Part::Edges)).next().is_some();
    let rows: Vec<_> = others
        .extract_if(.., |m| !has_lists && m.value.is_object() && !m.name.starts_with("meta"))
        .collect();
    // A simulator of all machines may save an idle tape with a file whose type is `dfa`.
    if members.iter().any(Member::says_finite) {
        others.retain(|member| member.senses.other_machine().is_none());
    }
    others.iter().try_for_each(|member| member.refuse_other_machine())?;
    if !has_lists
        && !rows.iter().any(|row| has_flag(row.value))
        && of_part(Part::Start).count() == 0
    {
        return Err(no_automaton(root));
    }
    match of_part(Part::States).collect::<Vec<_>>()[..] {
        [] => rows.iter().try_for_each(|row| graph.add_keyed_state(row.key, row.value))?,
        [states] => graph.add_states(states.value)?,
        [_, second, ..] => return Err(second.key.error("the states are given twice")),
    }
    for member in of_part(Part::Alphabet) {
        add_alphabet(member, &mut graph)?;
    }
    add_edges(of_part(Part::Edges), &mut graph)?;
    for member in others.extract_if(.., |member| is_about_epsilon(member)) {
        match member.value.is_array() || member.value.is_object() {
            true => graph.add_epsilon_edges(member.value)?,
            false => graph.parts.epsilon = Some(graph.symbol(member.value)?),
        }
    }
    if !graph.has_edges {
        let error = others.iter().find(|member| !member.senses.is_harmless()).map(|m| m.unknown());
        return Err(error.unwrap_or_else(|| no_automaton(root)));
    }
    for (part, mark) in [(Part::Start, Mark::Start), (Part::Final, Mark::Final)] {
        of_part(part).try_for_each(|member| graph.add_marked(mark, member))?;
    }
    if graph.parts.alphabet.is_none()
        && let Some(index) = others.iter().position(|member| lists_the_labels(member, &graph))
    {
        add_alphabet(others.remove(index), &mut graph)?;
    }
    for member in others {
        account_for(member, &graph, source)?;
    }
    build(graph, source)
}

fn is_own_key(member: &Member<'_>) -> bool {
    let keys = "states letters transition_function transition_matrix start_states final_states";
    keys.split(' ').any(|key| member.is(key))
        || matches!(member.part(), Some(Part::Edges | Part::Final))
}

/// `"epsilon": "e"` names ε, and `"epsilon_transitions"` lists its edges.
fn is_about_epsilon(member: &Member<'_>) -> bool {
    let is_set = member.value.flag().is_none() && !member.value.is_empty();
    is_set && member.senses.is(Sense::Epsilon, &[Sense::Symbol, Sense::Edge])
}

fn no_automaton(root: Value<'_>) -> Error {
    root.error("this JSON holds no finite automaton: it has no transitions")
        .with_help("an automaton has keys such as states, alphabet, transitions, start and final")
}

/// Whether a key such as `V`, which means something else in every file, lists all the labels.
fn lists_the_labels(member: &Member<'_>, graph: &Graph<'_>) -> bool {
    if !["v", "e", "a", "x", "t", "input"].iter().any(|letter| member.is(letter))
        || !member.value.is_array()
    {
        return false;
    }
    let items: HashSet<_> =
        member.value.scalars().filter_map(|(item, _)| item.scalar("").ok()).collect();
    let mut labels = graph.parts.rows.iter().map(|row| &row.cells[1].text);
    labels.all(|label| label.is_empty() || items.contains(label) || epsilon(label).is_some())
}

fn add_alphabet<'a>(member: &Member<'a>, graph: &mut Graph<'a>) -> Result<()> {
    let value = member.value;
    let symbols = if value.is_array() || graph.parts.is_exact {
        let items = value.items(&format!("an array as {}", quoted(&member.name)))?;
        items.into_iter().map(|item| graph.symbol(item)).collect::<Result<_>>()?
    } else {
        let text = value.scalar("an array or a string of symbols")?;
        graph.parts.is_alphabet_one_word = true;
        items(&text).into_iter().map(|item| Term::new(item.to_owned(), value.span())).collect()
    };
    match graph.parts.alphabet.replace(symbols) {
        Some(_) => Err(member.key.error("the alphabet is given twice")),
        None => Ok(()),
    }
}

/// The edges under one key, or under several if they agree.
fn add_edges<'a: 'm, 'm>(
    mut members: impl Iterator<Item = &'m Member<'a>>,
    graph: &mut Graph<'a>,
) -> Result<()> {
    let Some(first) = members.next() else { return Ok(()) };
    let before = graph.parts.rows.len();
    graph.add_edges(first.value)?;
    let after = graph.parts.rows.len();
    for second in members {
        graph.add_edges(second.value)?;
        let (these, those) = graph.parts.rows[before..].split_at(after - before);
        for (key, rows, other, others) in
            [(first, these, second, those), (second, those, first, these)]
        {
            let texts = |row: &'_ crate::description::Row<'_>| {
                row.cells.each_ref().map(|cell| cell.text.to_string())
            };
            let others: HashSet<_> = others.iter().map(texts).collect();
            if let Some(row) = rows.iter().find(|row| !others.contains(&texts(row))) {
                let [key, other] = [key, other].map(|member| quoted(&member.name));
                let message = format!("this transition is in {key} but not in {other}");
                return Err(
                    Error::at(row.cells[0].span.clone(), message).with_help("remove one key")
                );
            }
        }
        graph.parts.rows.truncate(after);
    }
    Ok(())
}

/// Passes over a key that is no part, if it cannot change the language: it is known not to, or it
/// has no word of automata in its name, and no state, symbol or `true` in its value.
fn account_for(member: &Member<'_>, graph: &Graph<'_>, source: &mut Source<'_>) -> Result<()> {
    let is_a_word_to_try = member.is("input") && member.value.spelling().is_some();
    let is_a_fact = member.value.flag().is_some() && member.senses.has_any(&[Sense::Epsilon]);
    if member.senses.is_harmless() || member.value.is_empty() || is_a_word_to_try || is_a_fact {
        return Ok(());
    }
    let is_telling = |(scalar, _): (Value<'_>, bool)| {
        scalar.text == "true" || scalar.scalar("").is_ok_and(|text| graph.has_name(&text))
    };
    let may_matter = match graph.parts.is_exact {
        true => member.senses.has_any(&[Sense::Edge, Sense::Epsilon, Sense::Start]),
        false => member.senses.is_about_automaton() || member.value.scalars().any(is_telling),
    };
    if may_matter {
        return Err(member.unknown());
    }
    let warning = format!("the key {} is not known, and is not read", quoted(&member.name));
    source.warn_at(member.key.span().start, warning);
    Ok(())
}

fn build(graph: Graph<'_>, source: &mut Source<'_>) -> Result<Document> {
    let (mut parts, names) = graph.finish();
    let mut description = Description::new(source, if parts.is_exact { OWN } else { OTHERS });
    if parts.is_exact {
        let symbols = parts.rows.iter_mut().map(|row| &mut row.cells[1]);
        for symbol in symbols.chain(parts.alphabet.iter_mut().flatten()) {
            if is_dollar(&symbol.text) {
                // `$` is ε, which is empty here, and `\$` is a dollar sign.
                symbol.text = symbol.text[1..].to_owned().into();
            }
        }
    }
    parts.describe(&mut description, source)?;
    for (id, name) in names {
        if let Some(state) = description.find_state(&id) {
            description.name_state(state, name);
        }
    }
    description.build(source)
}
