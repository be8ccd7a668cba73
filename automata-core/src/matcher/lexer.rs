//! Several patterns in one minimal DFA, whose final states tell which pattern won.
//!
//! The DFAs of the two halves of the rules are joined by the product construction, where the first
//! half has priority. Hopcroft's algorithm then starts from a block for each rule, so only states
//! with the same winner on every word merge. Minimising after each join keeps rules that overlap
//! from multiplying: n rules like `.*a.*` have n + 1 states, and not 2ⁿ.

use super::table::Table;
use super::tokens::Tokens;
use crate::ids::NONE;
use crate::minimize::hopcroft;
use crate::operations::boolean::product;
use crate::{Dfa, Limits, Phase, Regex, Result, StateId};

/// Cuts text into tokens by a list of rules: the longest match wins, and then the first rule.
///
/// A rule is known by its place in the list. A token is never empty, and a rule's assertions see
/// only the token.
///
/// ```
/// use automata_core::{Lexer, Limits, Regex};
///
/// let rules = ["if", "[a-z]+", " +", "else"].map(Regex::parse).into_iter();
/// let lexer = Lexer::new(&rules.collect::<Result<Vec<_>, _>>()?, &Limits::new())?;
/// // `[a-z]+` comes first and takes every `else`.
/// assert_eq!(lexer.shadowed_rules(), [3]);
///
/// let text = "if iffy";
/// let mut found = Vec::new();
/// for token in lexer.tokens(text) {
///     let token = token?;
///     found.push((token.rule(), &text[token.span()]));
/// }
/// assert_eq!(found, [(0, "if"), (2, " "), (1, "iffy")]);
/// # Ok::<(), automata_core::Error>(())
/// ```
#[derive(Clone, Debug)]
#[doc(alias = "scanner", alias = "tokenizer")]
pub struct Lexer {
    automaton: Labelled,
    table: Table,
    shadowed: Vec<usize>,
}

impl Lexer {
    /// The lexer for `rules`, of which the first has the highest priority.
    ///
    /// # Errors
    /// If a limit is reached.
    pub fn new(rules: &[Regex], limits: &Limits) -> Result<Self> {
        let limits = &limits.started();
        let mut automaton = Labelled::new(rules, limits)?;
        let mut meter = limits.meter(Phase::Building);
        automaton.dfa = automaton.dfa.with_fewest_symbols(&mut meter)?;
        let table = Table::new(&automaton.dfa, |state| automaton.rules[state.index()], &mut meter)?;

        // A token is not empty, so it ends in a state that some edge enters.
        let mut wins = meter.filled(rules.len(), false)?;
        for &state in automaton.dfa.rows.all_targets().iter().filter(|&&to| to != NONE) {
            if let Some(rule) = automaton.rule(StateId(state)) {
                wins[rule] = true;
            }
        }
        let shadowed = (0..rules.len()).filter(|&rule| !wins[rule]).collect();
        Ok(Self { automaton, table, shadowed })
    }

    /// The tokens of `text`, which is a `&str` or UTF-8 bytes, in time linear in its length.
    ///
    /// Where no rule matches, the item is an error whose [`span`](crate::Error::span) is the
    /// character there, and the tokens go on after it.
    pub fn tokens<'a>(&'a self, text: &'a (impl AsRef<[u8]> + ?Sized)) -> Tokens<'a> {
        Tokens::new(&self.table, text.as_ref())
    }

    /// The rules that can never win, ascending: earlier rules match all their tokens.
    pub fn shadowed_rules(&self) -> &[usize] {
        &self.shadowed
    }

    /// The smallest DFA that tells the winner of every word. It has no dead state, and is
    /// numbered breadth-first.
    pub fn dfa(&self) -> &Dfa {
        &self.automaton.dfa
    }

    /// The rule that wins the words that end in `state` of [`dfa`](Self::dfa), if it is final.
    pub fn rule(&self, state: StateId) -> Option<usize> {
        self.automaton.rule(state)
    }
}

/// A trim DFA, minimal among those that tell the winning rules apart.
#[derive(Clone, Debug)]
struct Labelled {
    dfa: Dfa,
    /// The rule of each state, or `NONE` if it is not final.
    rules: Vec<u32>,
}

impl Labelled {
    /// It recurses only as deep as the logarithm of the number of rules.
    fn new(rules: &[Regex], limits: &Limits) -> Result<Self> {
        let dfa = match rules {
            [] => Dfa::from_words([""; 0], limits)?,
            [rule] => rule.minimize(limits)?.trim(limits)?,
            _ => return Self::joined(rules, limits),
        };
        let rules = dfa.states().map(|state| if dfa.is_final(state) { 0 } else { NONE }).collect();
        Ok(Self { dfa, rules })
    }

    fn joined(rules: &[Regex], limits: &Limits) -> Result<Self> {
        let (earlier, later) = rules.split_at(rules.len() / 2);
        let mut meter = limits.meter(Phase::Product);
        let first = Self::new(earlier, limits)?;
        let second = meter.scoped(|meter| {
            meter.charge(first.dfa.heap_size())?;
            Self::new(later, limits)
        })?;
        let (dfa, pairs) = product([&first.dfa, &second.dfa], |a, b| a || b, &mut meter)?;
        let winner = |state: u32| {
            let pair = pairs.get(state);
            let of_second = || Some(earlier.len() + second.rule(StateId(pair[1]))?);
            first.rule(StateId(pair[0])).or_else(of_second).map(|rule| rule as u32)
        };

        let mut blocks = meter.with_capacity(dfa.states)?;
        blocks.extend((0..dfa.states as u32).map(|state| winner(state).map_or(0, |rule| rule + 1)));
        let partition = hopcroft::refine(&dfa, blocks, rules.len() + 1, &mut meter)?;
        let rules = partition.firsts.iter().map(|&state| winner(state).unwrap_or(NONE)).collect();
        Ok(Self { dfa: dfa.quotient(&partition, &mut meter)?, rules })
    }

    fn rule(&self, state: StateId) -> Option<usize> {
        self.rules.get(state.index()).filter(|&&rule| rule != NONE).map(|&rule| rule as usize)
    }
}
