//! The table method: the triangle of pairs after each round, and the word that marks each pair.

use automata_core::classic::{DistinctTable, moore_rounds};
use automata_core::{Dfa, Limits, Result, StateId, Symbol};

use crate::caption::counted;
use crate::explain::cast::{self, Cast};
use crate::page::{Line, Markup, Page, Span, Table, phrase};

/// The states that a triangle has room for in a browser, and in a terminal or on paper.
const MAX_SIDE_IN_BROWSER: usize = 48;
const MAX_SIDE: usize = 24;
/// The pairs of one round whose reasons are given.
const MAX_REASONS: usize = 30;

struct Triangle<'a> {
    dfa: &'a Dfa,
    cast: &'a Cast<'a>,
    table: DistinctTable,
    /// The states that are shown.
    side: Vec<StateId>,
}

pub(super) fn explain(dfa: &Dfa, cast: &Cast<'_>, page: &mut Page, limits: &Limits) -> Result<()> {
    let most = if page.markup == Markup::Html { MAX_SIDE_IN_BROWSER } else { MAX_SIDE };
    let table = DistinctTable::new(dfa, limits)?;
    let triangle = Triangle { dfa, cast, table, side: dfa.states().take(most).collect() };
    page.say(
        "A word tells two states apart if it is accepted from just one of them. The table has a \
         cell for each pair of states, and round k marks the pairs whose shortest such word has k \
         symbols. A cell shows the round that marked it, or a dot if none has yet.",
    );
    page.note_cut(most, dfa.state_count(), "states");

    // Pairs that share a block after a round of Moore's are those that the same round leaves
    // unmarked, which counts the pairs of the whole table without spelling their words.
    let pairs = |states: usize| states * (states - 1) / 2;
    let mut unmarked = vec![pairs(dfa.state_count())];
    for blocks in moore_rounds(dfa, limits)? {
        unmarked.push(blocks.blocks().map(|block| pairs(block.count())).sum());
    }
    let rounds = unmarked.len() - 1;
    for round in 0..rounds {
        if page.begins_round(round, 0..rounds) {
            triangle.round(round, unmarked[round] - unmarked[round + 1], page);
        }
    }

    page.round(rounds);
    page.say(match unmarked[rounds] {
        0 => "Every pair is marked, so no two states are equivalent.".to_owned(),
        left => format!(
            "No symbol takes an unmarked pair to a marked one, so the table is complete, with {} \
             unmarked. States that no word tells apart are equivalent.",
            counted(left, "pair")
        ),
    });
    page.say("Here is a shortest word that tells each pair apart; ≡ marks equivalent states.");
    page.table(triangle.table_of(|word| match word {
        Some(word) => cast::word(dfa.alphabet(), &word),
        None => Span::Strong("≡".into()).into(),
    }));
    Ok(())
}

impl Triangle<'_> {
    /// Shows round `round`, which marks `count` pairs.
    fn round(&self, round: usize, count: usize, page: &mut Page) {
        let marks = counted(count, "pair");
        if round == 0 {
            page.say(format!(
                "Mark each pair of a final and a non-final state, which the empty word ε tells \
                 apart: {marks}."
            ));
        } else {
            let before = round - 1;
            page.say(format!(
                "Mark each pair that a symbol takes to a pair marked in round {before}: {marks}."
            ));
            let reasons: Vec<_> = self.reasons(round).take(MAX_REASONS).collect();
            let shown = reasons.len();
            if shown > 0 {
                page.table(Table::new(["Pair", "On", "Goes to", "Word", "Accepted from"], reasons));
            }
            if shown < count {
                page.note(format!("Reasons are shown for {shown} of the {marks}."));
            }
        }
        page.table(self.table_of(|word| match word.map(|word| word.len()) {
            Some(length) if length == round => Span::Strong(length.to_string()).into(),
            Some(length) if length < round => length.to_string().into(),
            _ => "·".into(),
        }));
    }

    /// A row for each pair that `round` marks, which is not round 0.
    fn reasons(&self, round: usize) -> impl Iterator<Item = Vec<Line>> {
        let Self { dfa, cast, table, side } = self;
        let pairs = side.iter().flat_map(|&p| side[p.index() + 1..].iter().map(move |&q| (p, q)));
        let pair = |p, q| phrase!["(", cast.state(p), ", ", cast.state(q), ")"];
        pairs.filter_map(move |(p, q)| {
            let word = table.word(p, q).filter(|word| word.len() == round)?;
            let end = word.iter().try_fold(p, |state, &symbol| dfa.target(state, symbol))?;
            Some(vec![
                pair(p, q),
                cast::symbol(dfa.alphabet(), word[0]),
                pair(dfa.target(p, word[0])?, dfa.target(q, word[0])?),
                cast::word(dfa.alphabet(), &word),
                cast.state(if dfa.is_final(end) { p } else { q }),
            ])
        })
    }

    /// The triangle whose cells are `show` of each pair's word.
    fn table_of(&self, show: impl Fn(Option<Vec<Symbol>>) -> Line) -> Table {
        let Self { cast, table, side, .. } = self;
        let names = side[..side.len() - 1].iter().map(|&p| cast.state(p));
        let rows = side[1..].iter().map(|&q| {
            let cells = side[..q.index()].iter().map(|&p| show(table.word(p, q)));
            [cast.state(q)].into_iter().chain(cells).collect()
        });
        Table { is_triangle: true, ..Table::new([Line::default()].into_iter().chain(names), rows) }
    }
}
