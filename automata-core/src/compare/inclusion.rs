//! Deciding one inclusion, by antichain searches that take turns.
//!
//! A language that is hard from the left, such as `.*a.{40}`, is often easy from the right, and
//! nothing cheap tells which. So after a short plain try the automata are reduced, and a backward
//! and two forward searches get equal shares of work. That costs at most three times the best of
//! them, and counting work rather than time keeps the answer the same on every run.

use super::antichain::{Order, Search, Verdict};
use crate::nfa::Stepper;
use crate::{Limits, Nfa, Phase, Result, bits};

/// The steps of one turn.
const QUANTUM: usize = 1 << 14;
/// The steps of the plain try for each state and edge: about what reducing them would cost.
const PLAIN_EFFORT: usize = 64;
/// With a shortest word in hand, the turns allowed for finding the first, for each turn so far.
const PATIENCE: usize = 4;

pub(super) struct Inclusion {
    left: Nfa,
    right: Nfa,
    limits: Limits,
    turns: usize,
    /// The forward search in alphabet order.
    plain: Search,
    rivals: Option<Rivals>,
}

struct Rivals {
    backward: Search,
    eager: Eager,
}

/// The forward search that takes small sets first.
enum Eager {
    Running(Box<Search>),
    /// It found a word that is shortest, but perhaps not first.
    Found {
        word: Vec<u32>,
        last_turn: usize,
    },
}

impl Inclusion {
    /// The question whether `right` accepts all that `left` does. They have one alphabet.
    pub fn new(left: &Nfa, right: &Nfa, limits: &Limits) -> Result<Self> {
        Ok(Self {
            plain: Search::new(left, right, Order::Alphabet, limits)?,
            left: left.clone(),
            right: right.clone(),
            limits: limits.clone(),
            turns: 0,
            rivals: None,
        })
    }

    /// Works for a while, on the words of at most `horizon` symbols.
    pub fn take_turn(&mut self, horizon: usize) -> Result<Option<Verdict>> {
        self.turns += 1;
        if let Some(verdict) = self.plain.run(QUANTUM, horizon)? {
            return Ok(Some(verdict));
        }
        let Some(Rivals { backward, eager }) = &mut self.rivals else {
            // Against a DFA the plain search meets each pair of states at most once.
            let plain_turns = 1 + PLAIN_EFFORT * (self.left.size() + self.right.size()) / QUANTUM;
            if self.turns == plain_turns && !self.right.is_deterministic() {
                self.call_rivals()?;
            }
            return Ok(None);
        };
        match backward.run(QUANTUM, horizon)? {
            Some(Verdict::Fails(reversed)) => {
                let word =
                    first_word(&self.left, &self.right, backward, reversed.len(), &self.limits)?;
                return Ok(Some(Verdict::Fails(word)));
            }
            Some(Verdict::Holds) => return Ok(Some(Verdict::Holds)),
            None => {}
        }
        match eager {
            Eager::Running(search) => match search.run(QUANTUM, horizon)? {
                Some(Verdict::Fails(word)) => {
                    *eager = Eager::Found { word, last_turn: PATIENCE * self.turns + 16 };
                    Ok(None)
                }
                verdict => Ok(verdict),
            },
            Eager::Found { word, last_turn } => {
                Ok((self.turns >= *last_turn).then(|| Verdict::Fails(std::mem::take(word))))
            }
        }
    }

    fn call_rivals(&mut self) -> Result<()> {
        let limits = &self.limits;
        self.left = self.left.quickly_reduced(limits)?;
        self.right = self.right.quickly_reduced(limits)?;
        let (left, right) = (&self.left, &self.right);
        self.plain = Search::new(left, right, Order::Alphabet, limits)?;
        let (left_reversed, right_reversed) = (left.reverse(limits)?, right.reverse(limits)?);
        self.rivals = Some(Rivals {
            backward: Search::new(&left_reversed, &right_reversed, Order::Size, limits)?,
            eager: Eager::Running(Box::new(Search::new(left, right, Order::Size, limits)?)),
        });
        Ok(())
    }
}

/// The first word in alphabet order among the shortest, whose `length` the backward search found.
/// A prefix can be completed exactly if a backward pair of the remaining length meets it in
/// `left` and avoids it in `right`, so each symbol is chosen greedily.
fn first_word(
    left: &Nfa,
    right: &Nfa,
    backward: &Search,
    length: usize,
    limits: &Limits,
) -> Result<Vec<u32>> {
    let meter = &mut limits.meter(Phase::Comparison);
    let mut steppers = [Stepper::new(left, meter)?, Stepper::new(right, meter)?];
    let mut marks = [left, right].map(|nfa| vec![0; bits::words_for(nfa.states)]);
    let (mut sets, mut next) = ([Vec::new(), Vec::new()], [Vec::new(), Vec::new()]);
    (0..2).for_each(|side| steppers[side].start(&mut sets[side]));
    let (mut word, mut symbols) = (Vec::new(), Vec::new());
    for remaining in (0..length).rev() {
        steppers[0].symbols_from(&sets[0], &mut symbols);
        for &symbol in &symbols {
            for side in 0..2 {
                next[side].iter().for_each(|&state| marks[side][state as usize / 32] = 0);
                steppers[side].step(&sets[side], symbol, &mut next[side]);
                next[side].iter().for_each(|&state| _ = bits::insert(&mut marks[side], state));
            }
            let mut work = sets[0].len() + sets[1].len();
            let mut meets = |side: usize, states: &[u32]| {
                work += states.len();
                states.iter().any(|&state| bits::contains(&marks[side], state))
            };
            let leads_on = backward.level(remaining).any(|(p, s)| meets(0, p) && !meets(1, s));
            meter.tick(work)?;
            if leads_on {
                word.push(symbol);
                sets.clone_from(&next);
                break;
            }
        }
    }
    Ok(word)
}
