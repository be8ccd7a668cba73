//! The goal of a regular expression: the generalised NFA, and what each eliminated state makes of it.

mod notation;
mod rule;

use std::collections::BTreeSet;

use automata_core::classic::GeneralizedNfa;
use automata_core::{Limits, Nfa, Regex, StateId};

use notation::Notation;

use super::cast::{Cast, MAX_ROWS};
use crate::caption::counted;
use crate::draw::Tint;
use crate::layout::{BREAK, Graph, State};
use crate::page::{Line, Page, Span, Table, phrase};
use crate::{Error, Result};

/// More states than this are not eliminated one by one.
const MAX_STATES: usize = 40;
/// With labels this long, a diagram with more arrows is of no use.
const MAX_ARROWS: usize = 60;
/// The characters of the longest expression that is shown in a diagram, a table and the answer.
const MAX_IN_DIAGRAM: usize = 90;
const MAX_IN_TABLE: usize = 240;
const MAX_ANSWER: usize = 2000;
/// The same for a label that is also shown before it is simplified.
const MAX_UNSIMPLIFIED: usize = 80;
/// The colour of the state that goes next.
const NEXT: Tint = Tint(3);

struct Elimination<'a> {
    gnfa: GeneralizedNfa,
    notation: &'a Notation,
    cast: Cast<'a>,
    limits: &'a Limits,
}

pub(super) fn explain(
    given: &Nfa,
    cast: &Cast<'_>,
    page: &mut Page,
    limits: &Limits,
) -> Result<()> {
    let (notation, nfa) = Notation::new(given, limits)?
        .ok_or_else(|| Error::new("this alphabet has too many names for a regular expression"))?;
    let gnfa = GeneralizedNfa::new(&nfa, limits)?;
    let (start, end) = (gnfa.start(), gnfa.final_state());
    let added = ["start", "end"].map(|name| cast.fresh_name(name, nfa.states()));
    let cast = Cast::new(|state| match state.index().checked_sub(start.index()) {
        Some(index) => added[index].clone(),
        None => cast.name(state),
    });
    let mut elimination = Elimination { gnfa, notation: &notation, cast, limits };

    let count = elimination.gnfa.states().count();
    if count == 0 {
        let empty = Span::Textbook("∅".into());
        page.answer(phrase!["No final state can be reached, so the expression is ", empty, "."]);
        return Ok(());
    }
    elimination.introduce(&nfa, page);
    if count > MAX_STATES {
        page.note(format!("With {count} states, the eliminations are too many to show."));
        return answer(&nfa.to_regex(limits)?, &notation, page, limits).map(drop);
    }
    let mut next = elimination.gnfa.next_state()?;
    elimination.show(next, page)?;
    page.step("Eliminating the states");
    page.say(phrase![
        "To eliminate a state, replace each path through it by one edge: the label into the state, \
         then its loop any number of times, then the label out of it. Join that to the direct edge, \
         if there is one: ",
        Span::Strong(format!("new = direct {} in loop* out", if notation.is_textbook { "+" } else { "|" })),
        ". Then simplify it. Any order of the states gives a right answer, and this one is chosen \
         to keep it short."
    ]);
    while let Some(state) = next {
        elimination.eliminate(state, page)?;
        next = elimination.gnfa.next_state()?;
        elimination.show(next, page)?;
    }

    let regex = elimination.gnfa.label(start, end).expect("some word is accepted");
    page.step("The regular expression");
    let Some(text) = answer(&regex, &notation, page, limits)? else {
        page.say("One edge is left, and its label is the answer, but it is too long to show.");
        return Ok(());
    };
    page.say(phrase!["One edge is left, and its label is the answer: ", text.clone()]);
    let shortest = notation.spell(&nfa.to_regex(limits)?, MAX_ANSWER, limits)?;
    if let Some(shorter) = shortest.filter(|other| other.text().len() < text.text().len()) {
        page.say(phrase!["Another automaton for the language gives a shorter one: ", shorter]);
    }
    Ok(())
}

/// Puts `regex` at the top of the page, and returns its text unless that is too long.
fn answer(
    regex: &Regex,
    notation: &Notation,
    page: &mut Page,
    limits: &Limits,
) -> Result<Option<Span>> {
    let text = notation.spell(regex, MAX_ANSWER, limits)?;
    page.answer(match &text {
        Some(text) => phrase!["By state elimination, a regular expression is ", text.clone()],
        None => phrase![
            format!("The regular expression has over {MAX_ANSWER} characters. "),
            Span::name("automata convert --to regex"),
            " writes one out."
        ],
    });
    Ok(text)
}

impl Elimination<'_> {
    fn introduce(&self, nfa: &Nfa, page: &mut Page) {
        let Self { gnfa, notation, cast, .. } = self;
        page.step("The generalised NFA");
        let useful = BTreeSet::from_iter(gnfa.states());
        if useful.len() < nfa.state_count() {
            let useless = cast.list(nfa.states().filter(|state| !useful.contains(state)));
            let they = if useful.len() + 1 == nfa.state_count() { "it is" } else { "they are" };
            page.say(phrase![
                "No accepted word passes through ",
                useless,
                format!(", so {they} dropped.")
            ]);
        }
        page.say(phrase![
            "A generalised NFA has a regular expression on each edge. Add a new start state, ",
            cast.state(gnfa.start()),
            ", with an ε-edge to each old one, and a new final state, ",
            cast.state(gnfa.final_state()),
            ", with an ε-edge from each old one. The old ones become ordinary states. \
             Edges between the same two states become one, labelled with their union. ",
            match notation.is_textbook {
                true => "Union is written +.",
                false => {
                    "The alphabet is large, so expressions are written as in programs: | is union, \
                     [a-z] a class, + one or more, and ? at most one."
                }
            },
            notation
                .has_names()
                .then_some(" A symbol of several characters stands between ⟨ and ⟩.")
        ]);
    }

    /// Eliminates `state`, and shows each path that is joined.
    fn eliminate(&mut self, state: StateId, page: &mut Page) -> Result<()> {
        let edges = Vec::from_iter(self.gnfa.edges().filter(|(from, to)| from != to));
        let mut sources =
            Vec::from_iter(edges.iter().filter(|edge| edge.1 == state).map(|edge| edge.0));
        sources.sort_by_key(|&from| from != self.gnfa.start());
        let targets = edges.iter().filter(|edge| edge.0 == state).map(|edge| edge.1);
        let paths = sources.iter().flat_map(|&from| targets.clone().map(move |to| (from, to)));
        let (mut rows, mut by_the_rule) = (Vec::new(), Vec::new());
        for (from, to) in paths.clone().take(MAX_ROWS) {
            let mut row = vec![Line::join([from, state, to].map(|s| self.cast.state(s)), " → ")];
            for (p, q) in [(from, to), (from, state), (state, state), (state, to)] {
                row.push(self.cell(p, q)?);
            }
            rows.push(row);
            by_the_rule.push(self.by_the_rule([from, state, to])?);
        }
        self.gnfa.eliminate(state)?;
        for ((row, plain), (from, to)) in rows.iter_mut().zip(by_the_rule).zip(paths.clone()) {
            let simplified = self.cell(from, to)?;
            let plain = plain.filter(|plain| *plain != simplified.plain());
            row.push(phrase![plain.map(|plain| phrase![Span::Textbook(plain), " = "]), simplified]);
        }
        let count = paths.count();
        page.subheading(phrase!["Eliminate ", self.cast.state(state)]);
        page.table(Table::new(["Path", "Direct", "In", "Loop", "Out", "New label"], rows));
        page.note_cut(MAX_ROWS, count, "paths");
        page.say(format!("That leaves {}:", counted(self.gnfa.states().count() + 2, "state")));
        Ok(())
    }

    /// The new label for a path before it is simplified, if that is short and in textbook syntax.
    fn by_the_rule(&self, [from, state, to]: [StateId; 3]) -> Result<Option<String>> {
        if !self.notation.is_textbook {
            return Ok(None);
        }
        let mut labels = [const { None }; 4];
        for (label, (p, q)) in
            labels.iter_mut().zip([(from, to), (from, state), (state, state), (state, to)])
        {
            *label = self.label(p, q, MAX_UNSIMPLIFIED)?;
            if label.is_none() && self.gnfa.label(p, q).is_some() {
                return Ok(None);
            }
        }
        let [direct, into, around, out] = labels.each_ref().map(|it| it.as_ref().map(Span::text));
        let plain = into.zip(out).map(|(into, out)| rule::apply(direct, into, around, out));
        Ok(plain.filter(|plain| plain.chars().count() <= MAX_UNSIMPLIFIED))
    }

    /// Shows the generalised NFA as it is now, before `next` is eliminated.
    fn show(&self, next: Option<StateId>, page: &mut Page) -> Result<()> {
        let Self { gnfa, cast, .. } = self;
        let mut edges = Vec::from_iter(gnfa.edges());
        edges.sort_by_key(|&(from, _)| from != gnfa.start());
        if page.is_graphic() && edges.len() <= MAX_ARROWS {
            self.draw(&edges, next, page)?;
        }
        let row = |&(from, to): &(StateId, StateId)| {
            Ok(vec![cast.state(from), cast.state(to), self.cell(from, to)?])
        };
        let rows: Vec<_> = edges.iter().take(MAX_ROWS).map(row).collect::<Result<_>>()?;
        page.table(Table::new(["From", "To", "Label"], rows));
        page.note_cut(MAX_ROWS, edges.len(), "edges");
        Ok(())
    }

    fn draw(
        &self,
        edges: &[(StateId, StateId)],
        next: Option<StateId>,
        page: &mut Page,
    ) -> Result<()> {
        let (start, end) = (self.gnfa.start(), self.gnfa.final_state());
        let ids = self.gnfa.states().chain([start, end]);
        let state = |id| State::new(id, &page.spell(&self.cast.name(id)), id == start, id == end);
        let mut arrows = Vec::new();
        for &(from, to) in edges {
            let label = match self.label(from, to, MAX_IN_DIAGRAM)? {
                Some(span) => with_breaks(&span, page),
                None => "(see the table)".to_owned(),
            };
            arrows.push((from, to, label));
        }
        let mut graph = Graph::of_parts(ids.clone().map(state).collect(), arrows);
        graph.caption.extend(
            next.filter(|_| page.step_number() == 2)
                .map(|_| "The coloured state is eliminated next.".to_owned()),
        );
        page.draw_graph(graph, ids.map(|id| (Some(id) == next).then_some(NEXT)).collect());
        Ok(())
    }

    fn cell(&self, from: StateId, to: StateId) -> Result<Line> {
        if self.gnfa.label(from, to).is_none() {
            return Ok("-".into());
        }
        Ok(self.label(from, to, MAX_IN_TABLE)?.map_or("(too long to show)".into(), Line::from))
    }

    /// The text of an edge, if there is one and it has at most `most` characters.
    fn label(&self, from: StateId, to: StateId, most: usize) -> Result<Option<Span>> {
        let Some(regex) = self.gnfa.label(from, to) else { return Ok(None) };
        Ok(self.notation.spell(&regex, most, self.limits)?)
    }
}

/// The text of `label` for a diagram, in which a line may end after each union sign.
fn with_breaks(label: &Span, page: &Page) -> String {
    let union = if matches!(label, Span::Textbook(_)) { '+' } else { '|' };
    let piece = |piece: &str| match label {
        Span::Textbook(_) => page.spell_span(&Span::Textbook(piece.to_owned())),
        _ => page.spell(piece),
    };
    Vec::from_iter(label.text().split_inclusive(union).map(piece)).join(BREAK)
}
