//! The run of a word: the set of states after each symbol, and why it ends as it does.

use std::collections::{HashMap, VecDeque};

use automata_core::{Limits, Nfa, Phase, Result, StateId, StateSet, Symbol};

use super::cast::{self, Cast, MAX_MEMBERS, MAX_ROWS};
use crate::caption::{self, visible};
use crate::page::{Line, Page, Span, Table, phrase};
use crate::{Document, Names};

/// A longer word is cut short where it is named.
const MAX_WORD: usize = 60;
/// A path through an NFA is looked for if its states times the word's length are at most this.
const MAX_PATH_SEARCH: usize = 1 << 16;

/// One symbol of a word as it was typed, and what it is in the alphabet.
struct Letter {
    text: String,
    symbol: Option<Symbol>,
}

struct Run<'a> {
    nfa: &'a Nfa,
    cast: &'a Cast<'a>,
    letters: Vec<Letter>,
    separator: &'static str,
}

/// Fills the current step with the run of `word` on `nfa`, which an earlier step has shown.
pub(super) fn explain(
    nfa: &Nfa,
    cast: &Cast<'_>,
    word: &str,
    page: &mut Page,
    limits: &Limits,
) -> Result<()> {
    let mut meter = limits.meter(Phase::Words);
    meter.charge(word.len().saturating_mul(64))?;
    let run = Run::new(nfa, cast, word);
    let (length, is_deterministic) = (run.letters.len(), nfa.is_deterministic());

    let (mut before, mut moved) = (StateSet::new(), StateSet::from_iter(nfa.starts()));
    let (mut rows, mut read) = (Vec::new(), 0);
    let states = loop {
        let states = nfa.epsilon_closure(moved.iter());
        meter.tick(nfa.state_count() / 16 + 16 * states.len())?;
        let is_last = read == length || states.is_empty();
        if rows.len() + 1 < MAX_ROWS || is_last {
            rows.push(run.row(read, &moved, &states));
        }
        if is_last {
            break states;
        }
        let symbol = run.letters[read].symbol;
        moved = states
            .iter()
            .flat_map(|p| symbol.into_iter().flat_map(move |a| nfa.targets(p, a)))
            .collect();
        (before, read) = (states, read + 1);
    };

    page.say(match (is_deterministic, nfa.has_epsilon()) {
        (true, _) => "Begin in the start state, and follow the transition for each symbol in turn.",
        (false, false) => {
            "Keep the set of all states that the NFA can be in. It begins as the start states, and \
             each symbol replaces it by the states that the symbol leads to from it."
        }
        (false, true) => {
            "Keep the set of all states that the NFA can be in. It begins as the ε-closure of the \
             start. For each symbol, follow it from all of those states, and take the ε-closure."
        }
    });
    let sets: &[_] = match (is_deterministic, nfa.has_epsilon()) {
        (true, _) => &["State"],
        (false, false) => &["States"],
        (false, true) => &["Leads to", "ε-closure"],
    };
    let header = [&["Step", "Symbol"], sets, &["Final?", "Still to read"]].concat();
    page.table(Table::new(header, rows));
    if read + 1 > MAX_ROWS {
        page.note(format!("Steps {} to {} are not shown.", MAX_ROWS - 1, read - 1));
    }

    let is_accepted = run.is_accepting(&states);
    let conclusion = phrase![
        if length == 0 { "The empty word".into() } else { phrase!["The word ", run.rest(0)] },
        " is ",
        Span::Verdict(if is_accepted { "accepted" } else { "rejected" }, Some(is_accepted)),
        ": ",
        if states.is_empty() { run.why_stuck(read, &before) } else { run.why_ended(&states) }
    ];
    page.say(conclusion.clone());
    if let Some(path) = (is_accepted && !is_deterministic).then(|| run.accepting_path()).flatten() {
        page.say(phrase!["One path that accepts it is ", path, "."]);
    }
    page.answer(conclusion);
    Ok(())
}

impl<'a> Run<'a> {
    fn new(nfa: &'a Nfa, cast: &'a Cast<'a>, word: &str) -> Self {
        let alphabet = nfa.alphabet();
        let has_names = alphabet.labels().iter().any(|label| label.name().is_some());
        let typed = |text: &str| Letter { text: visible(text), symbol: alphabet.find(text) };
        let letters = if word == "ε" && alphabet.find(word).is_none() {
            Vec::new()
        } else if !has_names {
            word.chars().map(|c| typed(c.encode_utf8(&mut [0; 4]))).collect()
        } else {
            // Only the parser knows of names that have blanks of their own.
            let parts = || word.split_whitespace().map(typed).collect::<Vec<_>>();
            match Document::new(nfa.clone(), Names::default()).parse_word(word) {
                Ok(symbols)
                    if !parts().iter().map(|l| l.symbol).eq(symbols.iter().copied().map(Some)) =>
                {
                    let text = |a| visible(&alphabet.label(a).to_string());
                    symbols.into_iter().map(|a| Letter { text: text(a), symbol: Some(a) }).collect()
                }
                _ => parts(),
            }
        };
        Self { nfa, cast, letters, separator: if has_names { " " } else { "" } }
    }

    fn is_accepting(&self, states: &StateSet) -> bool {
        states.iter().any(|state| self.nfa.is_final(state))
    }

    fn letter(&self, index: usize) -> Line {
        let text = &self.letters[index].text;
        Span::name(if text == " " {
            "␣".into()
        } else {
            caption::shortened(text.clone(), MAX_WORD)
        })
        .into()
    }

    /// What is left after `read` letters.
    fn rest(&self, read: usize) -> Line {
        let texts = self.letters[read..].iter().take(MAX_WORD + 1).map(|letter| &*letter.text);
        match Vec::from_iter(texts).join(self.separator) {
            text if text.is_empty() => "ε".into(),
            text => Span::name(caption::shortened(text, MAX_WORD)).into(),
        }
    }

    /// A state of a DFA, or a set of states of an NFA.
    fn place(&self, states: &StateSet) -> Line {
        match states.len() == 1 && self.nfa.is_deterministic() {
            true => self.cast.list(states.iter()),
            false => self.cast.set(states.iter()),
        }
    }

    /// The row after `read` letters, the last of which `moved` to states whose closure is `states`.
    fn row(&self, read: usize, moved: &StateSet, states: &StateSet) -> Vec<Line> {
        let symbol = read.checked_sub(1).map_or("start".into(), |last| self.letter(last));
        let mut row = vec![read.to_string().into(), symbol];
        row.extend(self.nfa.has_epsilon().then(|| self.place(moved)));
        let is_final = if self.is_accepting(states) { "yes" } else { "no" };
        row.extend([self.place(states), is_final.into(), self.rest(read)]);
        row
    }

    /// Why no state is left after `read` letters, when the run was in `before`.
    fn why_stuck(&self, read: usize, before: &StateSet) -> Line {
        let Some(last) = read.checked_sub(1) else { return "there is no start state.".into() };
        let symbol = phrase!["the ", self.letter(last), format!(" at position {read}")];
        if self.letters[last].symbol.is_some() {
            let from = self.place(before);
            return phrase![
                "the run gets stuck on ",
                symbol,
                ", which has no transition from ",
                from,
                "."
            ];
        }
        let hint = match &self.letters[..] {
            [only] if matches!(&*only.text, "λ" | "$") => {
                " The empty word is typed as ε, or as nothing."
            }
            _ if !self.separator.is_empty() => " Symbols are typed with spaces between them.",
            _ => "",
        };
        phrase![symbol, " is not in the alphabet ", cast::alphabet(self.nfa.alphabet()), ".", hint]
    }

    fn why_ended(&self, states: &StateSet) -> Line {
        let finals = Vec::from_iter(states.iter().filter(|&state| self.nfa.is_final(state)));
        let why = match (self.nfa.is_deterministic(), finals.len()) {
            (true, 0) => "which is not final".into(),
            (true, _) => "which is final".into(),
            (false, 0) => "which holds no final state".into(),
            (false, 1) => phrase!["which holds the final state ", self.cast.list(finals)],
            (false, _) => phrase!["which holds the final states ", self.cast.list(finals)],
        };
        phrase!["the run ends in ", self.place(states), ", ", why, "."]
    }

    /// A path with the fewest edges that accepts the word, by breadth-first search over pairs of a
    /// state and a place in the word. There is none if it would be long to find or to read.
    fn accepting_path(&self) -> Option<Line> {
        type Place = (StateId, usize);
        let (nfa, length) = (self.nfa, self.letters.len());
        if nfa.state_count().saturating_mul(length + 1) > MAX_PATH_SEARCH {
            return None;
        }
        let mut queue: VecDeque<Place> = nfa.starts().map(|state| (state, 0)).collect();
        let mut came_from: HashMap<Place, Option<Place>> =
            queue.iter().map(|&p| (p, None)).collect();
        let end = loop {
            let place @ (state, read) = queue.pop_front()?;
            if read == length && nfa.is_final(state) {
                break place;
            }
            let symbol = self.letters.get(read).and_then(|letter| letter.symbol);
            let moves =
                symbol.into_iter().flat_map(|a| nfa.targets(state, a)).map(|to| (to, read + 1));
            for next in moves.chain(nfa.epsilon_targets(state).map(|to| (to, read))) {
                came_from.entry(next).or_insert_with(|| {
                    queue.push_back(next);
                    Some(place)
                });
            }
        };
        let mut path = Vec::from_iter(std::iter::successors(Some(end), |place| came_from[place]));
        path.reverse();
        let edge = |pair: &[Place]| {
            let symbol = if pair[0].1 == pair[1].1 { "ε".into() } else { self.letter(pair[0].1) };
            phrase![" -", symbol, "→ ", self.cast.state(pair[1].0)]
        };
        let edges = Line::join(path.windows(2).map(edge), "");
        (path.len() <= MAX_MEMBERS).then(|| phrase![self.cast.state(path[0].0), edges])
    }
}
