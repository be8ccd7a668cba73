//! The end of a minimisation: the groups with their shortest words, the minimal DFA, and the answer.

use std::rc::Rc;

use automata_core::{Dfa, Limits, Minimized, Phase, Result, StateId, Symbol};

use crate::caption::counted;
use crate::draw::Tint;
use crate::explain::cast::{self, Cast, MAX_ROWS};
use crate::explain::outcome::Outcome;
use crate::page::{Line, Page, Span, Table, phrase};

/// The answer names so many of the groups that merge.
const MAX_ANSWERED: usize = 8;

pub(super) struct Groups<'a> {
    pub given: &'a Dfa,
    /// `given` without its unreachable states, and the states that are left.
    pub pruned: &'a Dfa,
    pub kept: &'a [StateId],
    /// Whether `given` came from the subset construction.
    pub is_constructed: bool,
    /// The step that shows `given`.
    pub shown_in: usize,
}

impl Groups<'_> {
    pub fn explain<'a>(
        &self,
        minimized: Minimized,
        cast: &Cast<'a>,
        page: &mut Page,
        limits: &Limits,
    ) -> Result<Outcome<'a>> {
        let minimal = minimized.dfa().clone();
        let words = shortest_words(&minimal, limits)?;
        if is_unchanged(self.given, &minimal) {
            self.confirm(&minimized, words, cast, page);
            return Ok(Outcome::Dfa(self.given.clone(), cast.clone(), self.shown_in));
        }
        let minimized = Rc::new(minimized);
        let (names, members, is_numbered) = (cast.clone(), minimized.clone(), self.is_constructed);
        let result = Cast::new(move |group| match is_numbered {
            true => group.to_string(),
            false => names.merged_name(members.groups().members(group)),
        });
        let groups = minimized.groups();
        let merged =
            Vec::from_iter(minimal.states().filter(|&g| groups.members(g).nth(1).is_some()));
        let tint = |group| merged.binary_search(&group).ok().map(Tint);
        let before = cast.tinted(|state| tint(groups.block_of(state)?));
        let after = result.tinted(tint);

        page.step("The groups");
        page.say(
            "Each group of equivalent states becomes one state of the minimal DFA. It stands for \
             the class of all words that lead to it, and the table has the shortest of them.",
        );
        let row = |(group, word)| vec![before.set(groups.members(group)), after.state(group), word];
        page.table(Table::new(
            ["Group", "Becomes", "Shortest word"],
            minimal.states().zip(words).map(row),
        ));
        page.note_cut(MAX_ROWS, minimal.state_count(), "groups");
        let dead = self.kept.iter().copied().filter(|&state| groups.block_of(state).is_none());
        if dead.clone().next().is_some() {
            page.say(phrase![
                "No word is accepted from ",
                before.list(dead.clone()),
                ". The given DFA leaves out transitions that reject, and so does the result: it \
                 has no dead state."
            ]);
        }
        if !merged.is_empty() && page.is_graphic() {
            page.say("States of one colour are merged.");
            let old = |state: StateId| self.kept[state.index()];
            let names = Cast::new(|state| cast.name(old(state)));
            let names = names.tinted(|state| tint(groups.block_of(old(state))?));
            names.draw_dfa(self.pruned, page, limits)?;
        }

        page.step("The minimal DFA");
        page.say("A group goes where its members go, and is final if they are.");
        after.show_dfa(&minimal, page, limits)?;

        let merges = Line::list(&merged, MAX_ANSWERED, |&group| before.set(groups.members(group)));
        let lost = self.given.states().filter(|state| self.kept.binary_search(state).is_err());
        let sentence = |opening: &str, list: Line| {
            (!list.0.is_empty()).then(|| phrase![format!(" {opening}: "), list, "."])
        };
        let state = |state| before.state(state);
        page.answer(phrase![
            self.size(&minimal),
            sentence("These states merge", merges),
            merged.is_empty().then_some(" No states merge."),
            sentence("Dropped as unreachable", Line::list(lost, MAX_ANSWERED, state)),
            sentence("Dropped as dead", Line::list(dead, MAX_ANSWERED, state)),
            remark(&minimal)
        ]);
        Ok(Outcome::Dfa(minimal, result, page.step_number()))
    }

    fn size(&self, minimal: &Dfa) -> Line {
        let before = self.given.state_count();
        let change = match (self.is_constructed, before > minimal.state_count()) {
            (true, _) => format!(", down from the {before} of the subset construction."),
            (false, true) => format!(", down from {before}."),
            (false, false) => ".".to_owned(),
        };
        phrase![
            "The minimal DFA has ",
            Span::Strong(counted(minimal.state_count(), "state")),
            change
        ]
    }

    /// The last step for a DFA that is minimal already, which is not shown again.
    fn confirm(&self, minimized: &Minimized, words: Vec<Line>, cast: &Cast<'_>, page: &mut Page) {
        let (minimal, step) = (minimized.dfa(), self.shown_in);
        page.step("The groups");
        page.say(format!(
            "No two states are equivalent, so each is a group by itself and the DFA of step {step} \
             is the minimal DFA. A state stands for the class of all words that lead to it, and the \
             table has the shortest of them."
        ));
        let row = |(group, word)| vec![cast.list(minimized.groups().members(group)), word];
        page.table(Table::new(["State", "Shortest word"], minimal.states().zip(words).map(row)));
        page.note_cut(MAX_ROWS, minimal.state_count(), "states");
        let opening = match self.is_constructed {
            true => format!("The DFA of the subset construction, in step {step}, is "),
            false => "This DFA is ".to_owned(),
        };
        page.answer(phrase![
            opening,
            Span::Strong("already minimal".into()),
            format!(", with {}.", counted(minimal.state_count(), "state")),
            remark(minimal)
        ]);
    }
}

/// A lone dead state keeps its place but may lose its loops.
fn is_unchanged(given: &Dfa, minimal: &Dfa) -> bool {
    let edges = |dfa: &Dfa| dfa.edges(dfa.start()).count();
    given.state_count() == minimal.state_count() && edges(given) == edges(minimal)
}

/// What a reader who expected another count should know.
fn remark(minimal: &Dfa) -> Option<String> {
    if minimal.finals().is_empty() {
        return Some(" No state is final: the language is empty.".to_owned());
    }
    let count = minimal.state_count() + 1;
    (!minimal.is_complete())
        .then(|| format!(" With a dead state for the missing transitions it would have {count}."))
}

/// The first of the shortest words that lead to each of the first states of `dfa`, all of which are
/// reachable.
fn shortest_words(dfa: &Dfa, limits: &Limits) -> Result<Vec<Line>> {
    let mut meter = limits.meter(Phase::Reachability);
    meter.charge(24 * dfa.state_count())?;
    let mut came_by: Vec<Option<(StateId, Symbol)>> = vec![None; dfa.state_count()];
    let (mut queue, mut next) = (vec![dfa.start()], 0);
    while let Some(&from) = queue.get(next) {
        for (symbol, to) in dfa.edges(from) {
            meter.tick(1)?;
            if to != dfa.start() && came_by[to.index()].is_none() {
                came_by[to.index()] = Some((from, symbol));
                queue.push(to);
            }
        }
        next += 1;
    }
    let word = |state: StateId| {
        let back = std::iter::successors(came_by[state.index()], |(from, _)| came_by[from.index()]);
        let mut word = Vec::from_iter(back.map(|(_, symbol)| symbol));
        word.reverse();
        cast::word(dfa.alphabet(), &word)
    };
    Ok(dfa.states().take(MAX_ROWS).map(word).collect())
}
