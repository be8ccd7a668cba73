//! Finding the object that is the automaton, and what each of its keys is for.

use std::borrow::Cow;

use super::value::Value;
use crate::description::{Source, other_machine};
use crate::notation::{Likelihood, Part, Sense, Senses, epsilon};
use crate::{Error, Result};

/// How far below the top an automaton is looked for, as in `{"tasks": [{"dfa": {…}}]}`.
const MAX_WRAPPING: usize = 4;

/// A key with its value.
#[derive(Clone)]
pub(super) struct Member<'a> {
    pub name: Cow<'a, str>,
    pub senses: Senses,
    pub key: Value<'a>,
    pub value: Value<'a>,
}

impl<'a> Member<'a> {
    pub fn all_of(object: Value<'a>) -> Result<Vec<Self>> {
        let member = |(key, value): (Value<'a>, _)| {
            let name = key.scalar("a key")?;
            Ok(Self { senses: Senses::of(&name), name, key, value })
        };
        object.members()?.into_iter().map(member).collect()
    }

    pub fn part(&self) -> Option<Part> {
        // `"input": "abba"` is a word to try, and `"terminals"` belongs to a grammar.
        let part =
            Part::of_senses(self.senses).filter(|_| !self.is("input") && !self.is("terminals"));
        // Where the states are keys, one may be called `q0`, `start` or `Q`.
        let is_state = |part: &Part| match part {
            Part::Start | Part::Final => !self.senses.has_any(&[Sense::State]),
            _ => self.name.len() == 1 && has_flag(self.value),
        };
        part.filter(|part| !(self.value.is_object() && is_state(part)))
    }

    pub fn is(&self, name: &str) -> bool {
        self.name.trim().eq_ignore_ascii_case(name)
    }

    /// Whether it is like `"type": "NFA"`.
    pub fn says_finite(&self) -> bool {
        let is_finite = |kind| Senses::of(kind).is(Sense::Machine, &[Sense::Epsilon]);
        self.senses.has_any(&[Sense::Kind]) && self.value.spelling().is_some_and(is_finite)
    }

    /// Whether, beside the name of a state, it is rather a symbol than an attribute.
    pub fn is_symbol(&self) -> bool {
        self.name.chars().nth(1).is_none() || epsilon(&self.name) == Some(Likelihood::Sure)
    }

    /// Refuses a key or a `type` that only another kind of machine has.
    pub fn refuse_other_machine(&self) -> Result<()> {
        let kind = self.value.spelling().filter(|_| self.senses.has_any(&[Sense::Kind]));
        let by_key = self.senses.other_machine().filter(|_| !self.value.is_empty());
        let is_output = self.senses.has_any(&[Sense::Output]) && self.senses.is_harmless();
        match by_key.filter(|_| !is_output).or_else(|| Senses::of(kind?).other_machine()) {
            Some(machine) => Err(other_machine(machine, self.key.span())),
            None => Ok(()),
        }
    }

    /// The error for a key that is not understood, and may not be passed over.
    pub fn unknown(&self) -> Error {
        let name = crate::excerpt::quoted(&self.name);
        self.key
            .error(format!("the key {name} is not known, and it may change the language"))
            .with_help("remove it, or use states, alphabet, transitions, start or final")
    }
}

/// The members of the automaton within `root`, and those around it that add to them.
pub(super) fn members<'a>(root: Value<'a>, source: &mut Source<'_>) -> Result<Vec<Member<'a>>> {
    let outer = if root.is_array() { Vec::new() } else { Member::all_of(root)? };
    // A simulator keeps the automaton under `dfa`, and only its drawing beside that.
    let is_wrapper =
        |member: &&Member<'_>| member.senses.is(Sense::Machine, &[]) && member.value.is_object();
    let has_own_start = outer.iter().any(|member| member.part() == Some(Part::Start));
    let mut found = Vec::new();
    if is_automaton(&outer) && (has_own_start || !outer.iter().any(|m| is_wrapper(&m))) {
        return Ok(outer);
    }
    search(root, 0, &mut found, source)?;
    if found.is_empty() {
        return Ok(outer);
    }
    let spans: Vec<_> = found.iter().map(|object| object.span()).collect();
    let chosen = found[source.pick("automata", &spans)?];
    let mut members = Member::all_of(chosen)?;
    let has = |part| members.iter().any(|member| member.part() == part);
    let adds = |member: &Member<'_>| {
        let span = member.value.span();
        let first_within = spans.partition_point(|found| found.start < span.start);
        let holds_one = spans.get(first_within).is_some_and(|found| found.end <= span.end);
        !holds_one && member.part().is_none_or(|part| part != Part::States && !has(Some(part)))
    };
    let added: Vec<_> = outer.into_iter().filter(adds).collect();
    members.extend(added);
    Ok(members)
}

/// Adds the automata among the values of `parent`, in order.
fn search<'a>(
    parent: Value<'a>,
    depth: usize,
    found: &mut Vec<Value<'a>>,
    source: &mut Source<'_>,
) -> Result<()> {
    source.meter.tick(parent.text.len())?;
    let values = match parent.is_array() {
        true => parent.items("an array")?,
        false => {
            let members = Member::all_of(parent)?.into_iter();
            members.filter(|member| member.part().is_none()).map(|member| member.value).collect()
        }
    };
    for value in values {
        if value.is_object() && is_automaton(&Member::all_of(value)?) && !is_state(value)? {
            found.push(value);
        } else if (value.is_object() || value.is_array()) && depth + 1 < MAX_WRAPPING {
            search(value, depth + 1, found, source)?;
        }
    }
    Ok(())
}

/// Whether `object` has a member such as `"isFinal": false`, as a state has.
pub(super) fn has_flag(object: Value<'_>) -> bool {
    let is_flag = |(key, value): &(Value<'_>, Value<'_>)| {
        let part = || Part::of_key(key.spelling()?);
        value.flag().is_some() && matches!(part(), Some(Part::Start | Part::Final))
    };
    object.members().is_ok_and(|members| members.iter().any(is_flag))
}

fn is_automaton(members: &[Member<'_>]) -> bool {
    let lists = |member: &Member<'_>| {
        let is_compound = member.value.is_array() || member.value.is_object();
        is_compound && matches!(member.part(), Some(Part::States | Part::Edges))
    };
    let names_start =
        |member: &Member<'_>| member.part() == Some(Part::Start) && member.value.flag().is_none();
    // Without lists, the states may be keys.
    members.iter().any(lists)
        || members.iter().any(names_start) && members.iter().any(|member| member.value.is_object())
}

/// Whether `object` has edges but names no states, as one state among others does.
fn is_state(object: Value<'_>) -> Result<bool> {
    let names_states = |member: &Member<'_>| match member.part() {
        Some(Part::States) => true,
        Some(Part::Start | Part::Final) => member.value.flag().is_none(),
        _ => false,
    };
    Ok(!Member::all_of(object)?.iter().any(names_states))
}
