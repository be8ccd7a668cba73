//! Deciding one inclusion, by antichain searches that take turns.
//!
//! A language that is hard from the left, such as `.*a.{40}`, is often easy from the right, and
//! nothing cheap tells which. So after a short plain try the automata are reduced, and a backward
//! and two forward searches get equal shares of work, which costs a few times the best of them.
//! Meanwhile the simulation between the two is computed: it ends the search at once where one
//! automaton is much like the other. Counting work, not time, keeps the answer the same on every run.

use std::rc::Rc;

use super::antichain::{Order, Search, Verdict};
use crate::nfa::Stepper;
use crate::simulation::SimulationSearch;
use crate::{Limit, Limits, Nfa, Phase, Result, bits};

/// The steps of one turn.
const QUANTUM: usize = 1 << 14;
/// The steps of the plain try for each state and edge: about what reducing them would cost.
const PLAIN_EFFORT: usize = 64;
/// With a shortest word in hand, the turns allowed for finding the first, for each turn so far.
const PATIENCE: usize = 4;
/// The states that the simulation revisits in one turn.
const SIMULATION_STEPS: usize = 128;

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
    /// Until it is finished, and if it fits.
    simulation: Option<SimulationSearch>,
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
        let Some(Rivals { backward, eager, simulation }) = &mut self.rivals else {
            // Against a DFA the plain search meets each pair of states at most once.
            let plain_turns = 1 + PLAIN_EFFORT * (self.left.size() + self.right.size()) / QUANTUM;
            if self.turns == plain_turns && !self.right.is_deterministic() {
                self.call_rivals()?;
            }
            return Ok(None);
        };
        if let Some(finished) = advance(simulation)? {
            if let Eager::Running(search) = eager {
                search.prune_by(Rc::clone(&finished));
            }
            self.plain.prune_by(finished);
        }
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
        self.left = self.left.simplified(limits)?;
        self.right = self.right.simplified(limits)?;
        let (left, right) = (&self.left, &self.right);
        self.plain = Search::new(left, right, Order::Alphabet, limits)?;
        let (left_reversed, right_reversed) = (left.reverse(limits)?, right.reverse(limits)?);
        self.rivals = Some(Rivals {
            backward: Search::new(&left_reversed, &right_reversed, Order::Size, limits)?,
            eager: Eager::Running(Box::new(Search::new(left, right, Order::Size, limits)?)),
            simulation: begin_simulation(left, right, limits)?,
        });
        Ok(())
    }
}

/// The search for the simulation between the two, unless it would crowd out the other searches.
/// It sees only edges on symbols, so where ε-edges remain it would relate states wrongly.
fn begin_simulation(left: &Nfa, right: &Nfa, limits: &Limits) -> Result<Option<SimulationSearch>> {
    let states = left.states + right.states;
    let crowds_out = states.saturating_mul(states) / 8 > limits.memory_limit() / 4;
    if crowds_out || left.has_epsilon() || right.has_epsilon() {
        return Ok(None);
    }
    let is_too_large = |limit| matches!(limit, Limit::Capacity | Limit::Memory | Limit::States);
    match left.union(right, limits).and_then(|both| SimulationSearch::new(&both, limits)) {
        Err(error) if error.limit().is_some_and(is_too_large) => Ok(None),
        search => search.map(Some),
    }
}

/// Gives the simulation its turn, and hands it over when it is finished.
fn advance(simulation: &mut Option<SimulationSearch>) -> Result<Option<Rc<SimulationSearch>>> {
    let Some(search) = simulation else { return Ok(None) };
    for _ in 0..SIMULATION_STEPS {
        if search.step()? {
            return Ok(simulation.take().map(Rc::new));
        }
    }
    Ok(None)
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

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::{Alphabet, Regex};

    fn any_nfa() -> impl Strategy<Value = Nfa> {
        let factor = r"(a|b|\[ab\]|\[ab\]|\((a|ab|bb)\|(b|ba)\))[*?]?";
        let pattern = format!(r"({factor}){{1,6}}(\|({factor}){{0,5}})?");
        proptest::string::string_regex(&pattern).unwrap().prop_map(|pattern| {
            let (regex, alphabet) = (Regex::parse(&pattern).unwrap(), Alphabet::new(['a', 'b']));
            regex.to_nfa_over(&alphabet.unwrap(), &Limits::new()).unwrap()
        })
    }

    fn outcome(search: &mut Search) -> Option<Vec<u32>> {
        loop {
            match search.run(1, usize::MAX).unwrap() {
                Some(Verdict::Fails(word)) => return Some(word),
                Some(Verdict::Holds) => return None,
                None => {}
            }
        }
    }

    #[test]
    fn epsilon_edges_rule_out_the_simulation() {
        let limits = Limits::new();
        let nfa = Regex::parse("(aa)*").unwrap().to_nfa(&limits).unwrap();
        let direct = nfa.simplified(&limits).unwrap();
        assert!(begin_simulation(&direct, &direct, &limits).unwrap().is_some());
        assert!(begin_simulation(&direct, &nfa, &limits).unwrap().is_none());
        assert!(begin_simulation(&nfa, &direct, &limits).unwrap().is_none());
    }

    proptest! {
        #![proptest_config(automata_seeds::config(256))]

        #[test]
        fn each_rival_agrees_with_the_plain_search(left in any_nfa(), right in any_nfa()) {
            let limits = Limits::new();
            let mut inclusion = Inclusion::new(&left, &right, &limits).unwrap();
            let expected = outcome(&mut inclusion.plain);

            inclusion.call_rivals().unwrap();
            let Inclusion { left, right, mut plain, rivals, .. } = inclusion;
            let Rivals { mut backward, eager, mut simulation } = rivals.unwrap();
            let first = outcome(&mut backward)
                .map(|word| first_word(&left, &right, &backward, word.len(), &limits).unwrap());
            prop_assert_eq!(&first, &expected);

            let Eager::Running(mut eager) = eager else { panic!("it has not run") };
            let some = outcome(&mut eager);
            prop_assert_eq!(some.as_ref().map(Vec::len), expected.as_ref().map(Vec::len));
            let accepts = |nfa: &Nfa, word: &[u32]| {
                nfa.accepts_symbols(word.iter().copied().map(crate::Symbol))
            };
            prop_assert!(some.is_none_or(|word| accepts(&left, &word) && !accepts(&right, &word)));

            while simulation.is_some() {
                if let Some(finished) = advance(&mut simulation).unwrap() {
                    plain.prune_by(finished);
                }
            }
            prop_assert_eq!(outcome(&mut plain), expected);
        }
    }
}
