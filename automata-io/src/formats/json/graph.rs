//! The states of a `json` file, with their marks, in each of the shapes that files give them.

use std::borrow::Cow;
use std::cell::OnceCell;

use automata_core::{Limits, Meter, Phase};
use foldhash::HashSet;

use super::identity;
use super::object::Member;
use super::value::Value;
use crate::description::{Parts, Term};
use crate::excerpt::quoted;
use crate::notation::{Part, Sense, Senses, items};
use crate::{Name, Result};

/// A state's id, and the name that it is shown by.
pub(super) type Shown<'a> = (Cow<'a, str>, Name<'static>);

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Mark {
    Start,
    Final,
}

impl Mark {
    /// The mark that a member such as `"isFinal": true` sets or clears.
    pub fn of(member: &Member<'_>) -> Option<(Self, bool)> {
        Self::of_senses(member.senses).zip(member.value.flag())
    }

    fn of_senses(senses: Senses) -> Option<Self> {
        match Part::of_senses(senses)? {
            Part::Start => Some(Self::Start),
            Part::Final => Some(Self::Final),
            _ => None,
        }
    }
}

/// An automaton as it is collected.
pub(super) struct Graph<'a> {
    pub parts: Parts<'a>,
    /// There is a place for edges, though it may be empty.
    pub has_edges: bool,
    /// The edges have a key of their own, so the other keys of a state are not its symbols.
    has_edge_list: bool,
    pub meter: Meter,
    names: Vec<Shown<'a>>,
    /// The ids of the states that are sets.
    pub sets: HashSet<String>,
    /// The start states and the final states, where the file says which they are.
    marked: [Option<Vec<Term<'a>>>; 2],
    all_names: OnceCell<HashSet<String>>,
}

impl<'a> Graph<'a> {
    pub fn new(is_exact: bool, has_edge_list: bool, limits: &Limits) -> Self {
        Self {
            parts: Parts { is_exact, ..Parts::default() },
            has_edges: has_edge_list,
            has_edge_list,
            meter: limits.meter(Phase::Reading),
            names: Vec::new(),
            sets: HashSet::default(),
            marked: [None, None],
            all_names: OnceCell::new(),
        }
    }

    pub fn finish(mut self) -> (Parts<'a>, Vec<Shown<'a>>) {
        let [starts, finals] = self.marked;
        (self.parts.starts, self.parts.finals) = (starts.unwrap_or_default(), finals);
        (self.parts, self.names)
    }

    /// Whether `text` is a state or a symbol. It is asked only once all edges are there.
    pub fn has_name(&self, text: &str) -> bool {
        let all = || {
            let lists = self.parts.states.iter().chain(&self.parts.alphabet).flatten();
            let terms = self.parts.rows.iter().flat_map(|row| &row.cells).chain(lists);
            terms.map(|term| term.text.to_string()).collect()
        };
        !text.is_empty() && self.all_names.get_or_init(all).contains(text)
    }

    /// The id of the one state that `value` is.
    pub fn state(&self, value: Value<'a>) -> Result<Term<'a>> {
        if value.is_object() {
            let members = Member::all_of(value)?;
            let id = id_among(&members).ok_or_else(|| value.error("this state has no name"))?;
            return Ok(Term::new(id.value.scalar("a name")?, id.value.span()));
        }
        let id = match value.spelling() {
            Some(text) if !text.is_empty() && !self.parts.is_exact => value.scalar("a state")?,
            Some(text) if !text.is_empty() && !text.contains(['\\', '[', ']', ',']) => text.into(),
            _ => Cow::Owned(identity(&value.name()?).into_owned()),
        };
        Ok(Term::new(id, value.span()))
    }

    /// The states that `value` is or lists. An array is one state if that set is declared.
    pub fn states(&self, value: Value<'a>) -> Result<Vec<Term<'a>>> {
        match value.is_array() && !self.is_declared_set(value)? {
            true => value.items("states")?.into_iter().map(|item| self.state(item)).collect(),
            false if value.is_empty() && !value.is_array() => Ok(Vec::new()),
            false => Ok(vec![self.state(value)?]),
        }
    }

    fn is_declared_set(&self, array: Value<'a>) -> Result<bool> {
        Ok(!self.sets.is_empty() && self.sets.contains(&*self.state(array)?.text))
    }

    /// The symbol that `value` is; an empty one for ε.
    pub fn symbol(&self, value: Value<'a>) -> Result<Term<'a>> {
        let text = if value.text == "null" { "".into() } else { value.scalar("a symbol")? };
        Ok(Term::new(text, value.span()))
    }

    /// A list of names or of objects, an object with a key for each state, or only their number.
    pub fn add_states(&mut self, states: Value<'a>) -> Result<()> {
        if states.is_object() && !self.parts.is_exact {
            let members = states.members()?;
            return members
                .into_iter()
                .try_for_each(|(key, state)| self.add_keyed_state(key, state));
        }
        if states.text.parse::<u64>().is_ok() && !self.parts.is_exact {
            return Ok(());
        }
        let declared = self.parts.states.get_or_insert_default();
        if let Some(list) = states.spelling().filter(|_| !self.parts.is_exact) {
            declared.extend(items(list).into_iter().map(|name| Term::new(name, states.span())));
            return Ok(());
        }
        for (index, state) in states.items("an array of states")?.into_iter().enumerate() {
            self.meter.tick(64)?;
            if state.is_object() && !self.parts.is_exact {
                self.add_listed_state(index, state)?;
                continue;
            }
            let (name, id) = (state.name()?, self.state(state)?);
            self.meter.charge(state.text.len())?;
            if state.is_array() {
                self.sets.insert(id.text.to_string());
            }
            self.names.push((id.text.clone(), name));
            self.parts.states.get_or_insert_default().push(id);
        }
        Ok(())
    }

    /// `{"name": "p", "final": true}`, or `{"p": …}`. One with a flag and no name goes by its `index`.
    fn add_listed_state(&mut self, index: usize, state: Value<'a>) -> Result<()> {
        let members = Member::all_of(state)?;
        let id = match (id_among(&members), &members[..]) {
            (Some(id), _) => self.state(id.value)?,
            (None, _) if members.iter().any(|member| Mark::of(member).is_some()) => {
                Term::new(index.to_string(), state.span())
            }
            (None, [only]) => return self.add_keyed_state(only.key, only.value),
            (None, _) => return Err(state.error("this state has no `id` or `name`")),
        };
        self.parts.states.get_or_insert_default().push(id.clone());
        // With no other place for its edges, its keys of one character are its symbols.
        let has_place = self.has_edge_list || members.iter().any(holds_edges);
        let is_attribute = |member: &Member<'_>| has_place || !member.is_symbol();
        let (attributes, row): (Vec<_>, Vec<_>) = members.into_iter().partition(is_attribute);
        self.has_edges |= !row.is_empty();
        self.add_row(&id, &row, true)?;
        self.add_attributes(&id, &attributes)
    }

    /// A state's marks and edges, under its name.
    pub fn add_keyed_state(&mut self, key: Value<'a>, state: Value<'a>) -> Result<()> {
        let id = self.state(key)?;
        self.parts.states.get_or_insert_default().push(id.clone());
        let members = if state.is_object() { Member::all_of(state)? } else { Vec::new() };
        let is_attribute = |member: &Member<'_>| holds_edges(member) || is_kind(member);
        if self.has_edge_list && state.is_object() || members.iter().any(is_attribute) {
            self.add_attributes(&id, &members)
        } else if self.has_edge_list {
            let kinds = if state.is_array() { state.items("marks")? } else { vec![state] };
            kinds.into_iter().try_for_each(|kind| self.add_kind(&id, kind))
        } else {
            self.has_edges = true;
            self.add_edges_from(&id, state, true)
        }
    }

    fn add_attributes(&mut self, id: &Term<'a>, members: &[Member<'a>]) -> Result<()> {
        for member in members {
            let (senses, value) = (member.senses, member.value);
            member.refuse_other_machine()?;
            if self.add_flag(id, member) {
                continue;
            }
            if holds_edges(member) {
                self.has_edges = true;
                self.add_edges_from(id, value, true)?;
            } else if senses.is(Sense::Kind, &[Sense::State]) && value.spelling().is_some() {
                self.add_kind(id, value)?;
            } else if is_name(member) {
                let text = value.scalar("a name")?;
                if !text.is_empty() && text != id.text {
                    self.names.push((id.text.clone(), Name::Text(text.into_owned().into())));
                }
            } else if !senses.is_harmless() && !value.is_empty() {
                // Numbers may be coordinates, unless the state's edges could be among them.
                if !(self.has_edge_list && value.has_only_numbers()) || senses.is_about_automaton()
                {
                    return Err(member.unknown());
                }
            }
        }
        Ok(())
    }

    /// Takes `member` if it is a flag of the state `id`.
    pub fn add_flag(&mut self, id: &Term<'a>, member: &Member<'a>) -> bool {
        let by_digit = || {
            let mark = Mark::of_senses(member.senses).filter(|_| member.name.len() > 2);
            mark.zip(
                ["0", "1"].iter().position(|&digit| digit == member.value.text).map(|d| d == 1),
            )
        };
        let flag = Mark::of(member).or_else(by_digit);
        if let Some((mark, is_set)) = flag {
            self.marked[mark as usize].get_or_insert_default().extend(is_set.then(|| id.clone()));
        }
        flag.is_some()
    }

    /// A word such as `start`, `accept` or `normal`, or several.
    fn add_kind(&mut self, id: &Term<'a>, kind: Value<'a>) -> Result<()> {
        let text = kind.scalar("a word such as \"start\" or \"final\"")?;
        let is_ordinary = "n normal regular intermediate default reject dead trap state";
        let senses = Senses::of(&text.replace([',', '/', '+'], " "));
        let marks = match &*text.to_lowercase() {
            "i" => [true, false],
            word if is_ordinary.split(' ').any(|known| known == word) => [false, false],
            _ if senses.without(&[Sense::Start, Sense::Final, Sense::State])
                == Senses::default() =>
            {
                [Sense::Start, Sense::Final].map(|sense| senses.has_any(&[sense]))
            }
            _ => return Err(kind.error(format!("{} is no known kind of state", quoted(&text)))),
        };
        for (marked, _) in self.marked.iter_mut().zip(marks).filter(|(_, is_set)| *is_set) {
            marked.get_or_insert_default().push(id.clone());
        }
        Ok(())
    }

    /// The states under a key such as `start`. They must agree with what else marks them.
    pub fn add_marked(&mut self, mark: Mark, member: &Member<'a>) -> Result<()> {
        let value = member.value;
        let is_plural = member.name.ends_with(['s', 'S']) && self.parts.is_exact;
        let is_list =
            value.is_array() && (is_plural || mark == Mark::Final && !self.is_lone_set(value)?);
        let states = match is_list {
            true => {
                value.items("states")?.into_iter().map(|v| self.state(v)).collect::<Result<_>>()?
            }
            false if self.parts.is_exact => vec![self.state(value)?],
            false => self.states(value)?,
        };
        let texts =
            |terms: &[Term<'_>]| HashSet::from_iter(terms.iter().map(|t| t.text.to_string()));
        match &self.marked[mark as usize] {
            Some(known) if !known.is_empty() && texts(known) != texts(&states) => {
                let kind = if mark == Mark::Start { "start" } else { "final" };
                let message = format!("other {kind} states than these are marked elsewhere");
                Err(value.error(message).with_help("keep one of the two"))
            }
            _ => {
                self.marked[mark as usize] = Some(states);
                Ok(())
            }
        }
    }

    /// Whether `array` is a declared set with members, and so is no list of declared sets.
    fn is_lone_set(&self, array: Value<'a>) -> Result<bool> {
        Ok(!array.is_empty() && self.is_declared_set(array)?)
    }
}

/// The member that edges know a state by: its `id`, or else its name.
fn id_among<'m, 'a>(members: &'m [Member<'a>]) -> Option<&'m Member<'a>> {
    let is_id =
        |member: &&Member<'_>| is_name(member) && member.name.to_lowercase().ends_with("id");
    let names = || members.iter().filter(|member| is_name(member));
    names()
        .find(is_id)
        .or_else(|| names().find(|name| !name.is("label")))
        .or_else(|| names().next())
}

fn is_name(member: &Member<'_>) -> bool {
    let is_scalar = member.value.scalar("").is_ok();
    is_scalar
        && (member.senses.is(Sense::Name, &[Sense::State]) || member.senses.is(Sense::State, &[]))
}

/// Whether `member` is like `"type": "final"`.
fn is_kind(member: &Member<'_>) -> bool {
    let is_mark = |word| Mark::of_senses(Senses::of(word)).is_some();
    member.is("type") && member.value.spelling().is_some_and(is_mark)
}

/// Whether `member` has the edges that leave a state.
pub(super) fn holds_edges(member: &Member<'_>) -> bool {
    let is_compound = member.value.is_object() || member.value.is_array();
    let is_map =
        member.value.is_object() && ["on", "next", "paths"].iter().any(|key| member.is(key));
    is_compound && member.senses.is(Sense::Edge, &[Sense::Final]) || is_map
}
