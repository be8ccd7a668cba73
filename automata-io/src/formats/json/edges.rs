//! The edges of a `json` file, in each of the shapes that files give them.

use foldhash::HashSet;

use super::graph::{Graph, holds_edges};
use super::object::Member;
use super::value::Value;
use crate::Result;
use crate::description::{BYTES_PER_ROW, Row, Term, other_machine, typed_term};
use crate::notation::{Edge, Sense, Senses, inside};

const TRIPLE: &str = "a transition, `[source, symbol, target]`";

/// The fields of an edge that is an object.
#[derive(Default)]
struct Fields<'a> {
    from: Option<Value<'a>>,
    on: Option<Value<'a>>,
    to: Option<Value<'a>>,
    /// More edges that leave `from`.
    nested: Option<Value<'a>>,
}

impl<'a> Graph<'a> {
    /// A list of edges, or an object with a key for each source or for each source and symbol.
    pub fn add_edges(&mut self, edges: Value<'a>) -> Result<()> {
        if edges.is_object() && !self.parts.is_exact {
            return self.add_map(edges);
        }
        let edges = edges.items("an array of transitions")?;
        self.declare_subsets(&edges)?;
        for edge in edges {
            match edge.spelling() {
                _ if edge.is_array() || self.parts.is_exact => self.add_tuple(edge)?,
                Some(_) => self.add_text(edge)?,
                None if edge.is_object() => self.add_object(None, edge)?,
                None => return Err(edge.error(format!("expected {TRIPLE}"))),
            }
        }
        Ok(())
    }

    /// Takes the sources for states if all are arrays, and so is each target, as the subset
    /// construction gives them. Otherwise an array lists several states.
    fn declare_subsets(&mut self, edges: &[Value<'a>]) -> Result<()> {
        let (mut sources, mut targets) = (HashSet::default(), Vec::new());
        for edge in edges.iter().filter(|_| self.parts.states.is_none()) {
            match edge.items(TRIPLE).as_deref() {
                Ok(&[from, _, to]) if from.is_array() && to.is_array() => {
                    self.meter.charge(BYTES_PER_ROW + edge.text.len())?;
                    sources.insert(self.state(from)?.text.into_owned());
                    targets.push(self.state(to)?.text);
                }
                _ => return Ok(()),
            }
        }
        if targets.iter().all(|target| sources.contains(&**target)) {
            self.sets.extend(sources);
        }
        Ok(())
    }

    /// `{"p": ["q"]}`, `[["p", "q"]]` or `[{"from": "p", "to": "q"}]`.
    pub fn add_epsilon_edges(&mut self, edges: Value<'a>) -> Result<()> {
        let pair = |edge: Value<'a>| {
            let expected = || edge.error("expected a source and a target");
            if edge.is_object() {
                let fields = fields(&Member::all_of(edge)?, false)?;
                return fields.from.zip(fields.to).ok_or_else(expected);
            }
            let [from, to] = edge.items("a pair of states")?[..] else { return Err(expected()) };
            Ok((from, to))
        };
        let pairs = match edges.is_object() {
            true => edges.members()?,
            false => edges.items("edges")?.into_iter().map(pair).collect::<Result<_>>()?,
        };
        for (from, to) in pairs {
            self.add(&self.state(from)?, &Term::new("", from.span()), to, true)?;
        }
        Ok(())
    }

    fn add_map(&mut self, map: Value<'a>) -> Result<()> {
        for (key, value) in map.members()? {
            let holds_edges = value.is_object()
                || value.is_array() && value.text[1..].trim_start().starts_with(['{', '[']);
            match source_and_symbol(&key.scalar("a key")?) {
                Some([from, on]) if !holds_edges => {
                    let [from, on] = [from, on].map(|text| owned_term(text, key));
                    self.add(&from, &on, value, true)?;
                }
                _ => self.add_edges_from(&self.state(key)?, value, false)?,
            }
        }
        Ok(())
    }

    /// The edges that leave `from`: an object with a key for each symbol, or a list of pairs or of
    /// objects. If it is not `surely_source`, `from` may be the symbol, and the keys the sources.
    pub fn add_edges_from(
        &mut self,
        from: &Term<'a>,
        edges: Value<'a>,
        surely_source: bool,
    ) -> Result<()> {
        if edges.is_empty() {
            return self.add(from, &Term::new("", edges.span()), edges, true);
        }
        if edges.is_object() {
            return self.add_row(from, &Member::all_of(edges)?, surely_source);
        }
        for edge in
            edges.items("the transitions of a state, as an object with a key for each symbol")?
        {
            if edge.is_object() {
                self.add_object(Some(from), edge)?;
                continue;
            }
            const PAIR: &str = "a pair, `[symbol, target]`";
            let [on, to] = edge.items(PAIR)?[..] else {
                return Err(edge.error(format!("expected {PAIR}")));
            };
            self.add(from, &self.symbol(on)?, to, false)?;
        }
        Ok(())
    }

    /// Members that are flags of `from`, or symbols with their targets.
    pub fn add_row(&mut self, from: &Term<'a>, row: &[Member<'a>], is_ordered: bool) -> Result<()> {
        for member in row {
            if !self.add_flag(from, member) {
                self.add(from, &self.symbol(member.key)?, member.value, is_ordered)?;
            }
        }
        Ok(())
    }

    /// `[p, a, q]` or `[[p, a], q]`.
    fn add_tuple(&mut self, edge: Value<'a>) -> Result<()> {
        let mut cells = edge.items(TRIPLE)?;
        if let [pair, to] = cells[..]
            && pair.is_array()
            && !self.parts.is_exact
        {
            cells = [pair.items(TRIPLE)?, vec![to]].concat();
        }
        match cells[..] {
            [from, on, to] if self.parts.is_exact => {
                self.push([self.state(from)?, self.symbol(on)?, self.state(to)?], true)
            }
            [from, on, to] => {
                let from = self.source(from)?;
                self.symbols(on)?.iter().try_for_each(|on| self.add(&from, on, to, false))
            }
            [_, _, _, _, ..] => Err(edge
                .error(format!("expected {TRIPLE}, and not {} parts", cells.len()))
                .with_help("pushdown automata, Turing machines and transducers are not read")),
            _ => Err(edge.error(format!("expected {TRIPLE}"))),
        }
    }

    /// An edge as it would be typed, such as `"p,a -> q"`.
    fn add_text(&mut self, edge: Value<'a>) -> Result<()> {
        let (cells, is_ordered) = match Edge::parse(&edge.scalar("a string")?) {
            Some(Edge::Marked { parts, .. }) => (parts.map(|part| owned_term(part, edge)), true),
            Some(Edge::Bare(cells)) => (cells.map(|cell| owned_term(cell, edge)), false),
            Some(Edge::Fan(edges)) => {
                let terms = |cells: [&str; 3]| cells.map(|cell| owned_term(cell, edge));
                return edges.into_iter().try_for_each(|cells| self.push(terms(cells), false));
            }
            Some(Edge::Wide) => return Err(other_machine("a pushdown automaton", edge.span())),
            None => return Err(edge.error(format!("expected {TRIPLE}"))),
        };
        self.push(cells, is_ordered)
    }

    /// `{"from": p, "symbol": a, "to": q}`, in which `from` may be implied.
    fn add_object(&mut self, implied: Option<&Term<'a>>, edge: Value<'a>) -> Result<()> {
        let members = Member::all_of(edge)?;
        match (implied, &members[..]) {
            (None, [_]) => return self.add_map(edge),
            (Some(from), [_]) => return self.add_edges_from(from, edge, true),
            (None, [state, row @ ..]) if state.is("state") && row.iter().all(Member::is_symbol) => {
                return self.add_row(&self.source(state.value)?, row, true);
            }
            _ => {}
        }
        let fields = fields(&members, implied.is_some())?;
        let lacks =
            |field: &str| edge.error(format!("this transition has no key such as `{field}`"));
        let from = match (fields.from, implied) {
            (Some(from), _) => self.source(from)?,
            (None, Some(from)) => from.clone(),
            (None, None) => return Err(lacks("from")),
        };
        match (fields.nested, fields.on, fields.to) {
            // Only a list at the top may nest, which bounds the depth.
            (Some(edges), None, None) if implied.is_none() => {
                self.add_edges_from(&from, edges, true)
            }
            (None, Some(on), Some(to)) => {
                self.symbols(on)?.iter().try_for_each(|on| self.add(&from, on, to, true))
            }
            (None, None, Some(_)) => {
                Err(lacks("symbol").with_help("an ε-edge has the symbol \"\""))
            }
            _ => Err(lacks("to")),
        }
    }

    fn source(&self, value: Value<'a>) -> Result<Term<'a>> {
        match &self.states(value)?[..] {
            [only] => Ok(only.clone()),
            _ => Err(value
                .error("expected one state as the source")
                .with_help("a state that is a set must be listed under `states`")),
        }
    }

    fn symbols(&self, value: Value<'a>) -> Result<Vec<Term<'a>>> {
        let all = if value.is_array() { value.items("symbols")? } else { vec![value] };
        if all.is_empty() {
            return Err(value.error("an empty list may mean ε, or no edge").with_help("ε is \"\""));
        }
        all.into_iter().map(|symbol| self.symbol(symbol)).collect()
    }

    /// Adds an edge to each of the states in `to`.
    fn add(
        &mut self,
        from: &Term<'a>,
        on: &Term<'a>,
        to: Value<'a>,
        is_ordered: bool,
    ) -> Result<()> {
        let mut targets = self.states(target_within(to)?)?;
        // An empty list is no edge in any order, whereas an empty string may be ε in the last place.
        let is_ordered = is_ordered || targets.is_empty() && to.is_array();
        if targets.is_empty() {
            targets.push(Term::new("", to.span()));
        }
        // The source and the symbol are written once, and are copied for each target.
        self.meter.charge(targets.len() * (from.text.len() + on.text.len()))?;
        targets.into_iter().try_for_each(|to| self.push([from.clone(), on.clone(), to], is_ordered))
    }

    fn push(&mut self, cells: [Term<'a>; 3], is_ordered: bool) -> Result<()> {
        self.meter.tick(64)?;
        self.meter.charge(BYTES_PER_ROW)?;
        self.parts.rows.push(Row { cells, is_ordered });
        Ok(())
    }
}

/// The `q` of `{"target": q}`; any other value as it is.
fn target_within(to: Value<'_>) -> Result<Value<'_>> {
    if !to.is_object() || to.is_empty() {
        return Ok(to);
    }
    match fields(&Member::all_of(to)?, true)? {
        Fields { from: None, on: None, to: Some(inner), nested: None } => Ok(inner),
        _ => Err(to.error("expected a state, or a list of states")),
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    From,
    On,
    To,
}

fn role(senses: Senses) -> Option<Role> {
    let is = |main| senses.is(main, &[Sense::State, Sense::Name]);
    if is(Sense::From) || is(Sense::Start) {
        Some(Role::From)
    } else if is(Sense::To) || is(Sense::Final) {
        Some(Role::To)
    } else {
        senses.is(Sense::Symbol, &[Sense::Edge, Sense::Name]).then_some(Role::On)
    }
}

fn fields<'a>(members: &[Member<'a>], is_source_implied: bool) -> Result<Fields<'a>> {
    /// Keys that hold the symbol if no surer one does, the likeliest first.
    const LABELS: [&str; 10] =
        ["with", "on", "by", "via", "label", "labels", "value", "trigger", "text", "name"];
    let mut fields = Fields::default();
    let mut rest = Vec::new();
    for member in members {
        member.refuse_other_machine()?;
        let field = match role(member.senses) {
            Some(Role::From) => &mut fields.from,
            Some(Role::On) => &mut fields.on,
            Some(Role::To) => &mut fields.to,
            None if holds_edges(member) => &mut fields.nested,
            None => {
                rest.push(member);
                continue;
            }
        };
        if field.replace(member.value).is_some() {
            return Err(member.key.error("this transition has another key with the same meaning"));
        }
    }
    let mut take = |field: &mut Option<Value<'a>>, is_it: &dyn Fn(&Member<'_>) -> bool| {
        if let Some(index) = rest.iter().position(|member| field.is_none() && is_it(member)) {
            *field = Some(rest.swap_remove(index).value);
        }
    };
    let is_state = |member: &Member<'_>| member.senses.is(Sense::State, &[Sense::Name]);
    // Below a state, the only state that an edge names is its target.
    if !is_source_implied {
        take(&mut fields.from, &is_state);
    }
    take(&mut fields.to, &is_state);
    for label in LABELS {
        take(&mut fields.on, &|member| member.is(label));
    }
    rest.retain(|member| !member.senses.is_harmless() && !member.value.is_empty());
    if let [only] = rest[..]
        && fields.on.is_none()
        && fields.to.is_some()
        && only.senses.is(Sense::Unknown, &[])
    {
        fields.on = Some(only.value);
        rest.clear();
    }
    let is_complete = fields.on.is_some() && fields.to.is_some();
    let is_geometry = |member: &&Member<'_>| {
        is_complete && member.value.has_only_numbers() && !member.senses.is_about_automaton()
    };
    match rest.into_iter().find(|member| !is_geometry(member)) {
        Some(member) if matches!(member.value.spelling(), Some("L" | "R")) => {
            Err(other_machine("a Turing machine", member.key.span()))
        }
        Some(member) => Err(member.unknown()),
        None => Ok(fields),
    }
}

/// The two parts of a key such as `p,a` or `('p', 'a')`. A state's name may hold commas.
fn source_and_symbol(key: &str) -> Option<[&str; 2]> {
    let key = inside(key, "(").unwrap_or(key);
    let (from, on) = match key.strip_suffix(",,") {
        Some(from) => (from, ","),
        None => [',', ':', '|', ' '].into_iter().find_map(|mark| key.rsplit_once(mark))?,
    };
    let is_within_name = on.ends_with([']', '}']) && on.len() > 1;
    Some([from.trim(), on.trim()]).filter(|_| !is_within_name)
}

/// A name from within the string `whole`.
fn owned_term(text: &str, whole: Value<'_>) -> Term<'static> {
    let term = typed_term(text, whole.span());
    let text = if text.starts_with(['{', '[', '(']) { text.into() } else { term.text };
    Term::new(text.into_owned(), whole.span())
}
