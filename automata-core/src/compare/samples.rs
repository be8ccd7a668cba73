//! Random inputs for the tests of questions, and plain answers to compare with.

use std::collections::{BTreeSet, HashSet, VecDeque};

use automata_seeds::Rng;

use super::Language;
use crate::{Alphabet, Dfa, Limits, Nfa, NfaBuilder, Regex, StateId, Symbol};

const ATOMS: [&str; 8] = ["a", "b", "c", "[ab]", "[ab]", "[a-c]", "[a-c]*", "()"];
const SUFFIXES: [&str; 8] = ["*", "+", "?", "{2}", "{0,3}", "{1,2}", "{2,}", "{2,4}"];

/// A language in one of its forms, with an NFA for the plain answers.
#[derive(Debug)]
pub(super) struct Sample {
    nfa: Nfa,
    regex: Option<Regex>,
    dfa: Option<Dfa>,
}

impl Sample {
    pub fn of_pattern(pattern: &str) -> Self {
        let regex = Regex::parse(pattern).unwrap();
        Self { nfa: regex.to_nfa(&Limits::new()).unwrap(), regex: Some(regex), dfa: None }
    }

    pub fn any(rng: &mut Rng) -> Self {
        let limits = &Limits::new();
        let regex = rng.bool().then(|| Regex::parse(&any_pattern(rng, 3)).unwrap());
        let nfa =
            regex.as_ref().map_or_else(|| any_nfa(rng), |regex| regex.to_nfa(limits).unwrap());
        Self { nfa, regex, dfa: None }.in_any_form(rng)
    }

    /// Two languages that are often equal, or one within the other.
    pub fn pair(rng: &mut Rng) -> [Self; 2] {
        let (first, other) = (Self::any(rng), Self::any(rng));
        let second = match (rng.u32(..4), &first.regex, &other.regex) {
            (0, ..) => return [first, other],
            (1, ..) => {
                Self { nfa: first.nfa.reduce(&Limits::new()).unwrap(), regex: None, dfa: None }
            }
            (_, Some(own), Some(other)) => Self::of_pattern(&format!("{other}|{own}")),
            _ => Self {
                nfa: other.nfa.union(&first.nfa, &Limits::new()).unwrap(),
                regex: None,
                dfa: None,
            },
        };
        let mut pair = [first, second.in_any_form(rng)];
        rng.shuffle(&mut pair);
        pair
    }

    fn in_any_form(self, rng: &mut Rng) -> Self {
        let dfa = || self.nfa.minimize(&Limits::new()).unwrap();
        match rng.u32(..8) {
            0 => Self { dfa: Some(dfa()), regex: None, ..self },
            1 => Self { nfa: dfa().to_nfa(&Limits::new()).unwrap(), regex: None, ..self },
            2 => Self { regex: None, ..self },
            _ => self,
        }
    }

    pub fn language(&self) -> Language<'_> {
        let nfa = Language::from(&self.nfa);
        self.regex
            .as_ref()
            .map(Language::from)
            .or(self.dfa.as_ref().map(Language::from))
            .unwrap_or(nfa)
    }

    pub fn accepts(&self, word: &[u32], alphabet: &Alphabet) -> bool {
        let nfa = self.nfa.with_alphabet(alphabet, &Limits::new()).unwrap();
        nfa.accepts_symbols(word.iter().copied().map(Symbol))
    }
}

pub(super) fn any_pattern(rng: &mut Rng, depth: u32) -> String {
    if depth == 0 {
        return ATOMS[rng.usize(..ATOMS.len())].into();
    }
    let [first, second] = [depth - 1, rng.u32(..depth)].map(|depth| any_pattern(rng, depth));
    match rng.u32(..20) {
        0..8 => format!("{first}{second}"),
        8..12 => format!("({first}|{second})"),
        12..18 => format!("({first}){}", SUFFIXES[rng.usize(..SUFFIXES.len())]),
        18 => format!("{first}(?{}{second})", ["<=", "<!"][rng.usize(..2)]),
        _ => format!("(?{}{second}){first}", ["=", "!"][rng.usize(..2)]),
    }
}

/// `pattern` with one of its atoms or counts changed, or with another part beside one.
pub(super) fn edited(pattern: &str, rng: &mut Rng) -> String {
    let (old, new) = match rng.u32(..3) {
        0 => (rng.choice(SUFFIXES), rng.choice(SUFFIXES)),
        1 => (rng.choice(["[ab]", "[a-c]"]), rng.choice(ATOMS)),
        _ => (Some("[ab]"), rng.choice(["([ab]c?)", "(c*[ab])", "(a|b)", "([ab]+)", "(c|a)"])),
    };
    pattern.replacen(old.unwrap(), new.unwrap(), 1)
}

fn any_nfa(rng: &mut Rng) -> Nfa {
    let mut labels = ["a", "b", "c", "name"];
    rng.shuffle(&mut labels[1..]);
    labels.swap(0, rng.usize(..2));
    let (states, symbols) = (rng.u32(1..8), rng.u32(2..4));
    let mut builder = NfaBuilder::new(&Limits::new());
    builder.add_states(states as usize).unwrap();
    let mut picks = rng.fork();
    let mut state = || StateId(picks.u32(..states));
    for _ in 0..rng.u32(..3 * states * symbols) {
        builder.add_edge(state(), Symbol(rng.u32(..symbols)), state()).unwrap();
    }
    for _ in 0..rng.u32(..3) {
        builder.add_epsilon(state(), state()).unwrap();
    }
    for _ in 0..rng.u32(..12).div_ceil(8) {
        builder.add_start(state()).unwrap();
        builder.add_final(state()).unwrap();
    }
    builder.build(Alphabet::new(labels.into_iter().take(symbols as usize)).unwrap()).unwrap()
}

pub(super) fn alphabet_of(samples: &[Sample]) -> Alphabet {
    samples[1..]
        .iter()
        .fold(samples[0].nfa.alphabet.clone(), |all, next| all.union(&next.nfa.alphabet))
}

/// The first of the shortest words for which `is_wanted` holds of who accepts it, by a
/// breadth-first search over the subsets of all `samples` together.
pub(super) fn first_word(
    samples: &[Sample],
    is_wanted: impl Fn(&[bool]) -> bool,
) -> Option<Vec<u32>> {
    let alphabet = alphabet_of(samples);
    let nfas: Vec<_> = samples
        .iter()
        .map(|own| own.nfa.with_alphabet(&alphabet, &Limits::new()).unwrap())
        .collect();
    let starts: Vec<BTreeSet<_>> =
        nfas.iter().map(|nfa| nfa.epsilon_closure(nfa.starts()).iter().collect()).collect();
    let (mut queue, mut seen) = (VecDeque::from([(starts, Vec::new())]), HashSet::new());
    while let Some((sets, word)) = queue.pop_front() {
        if !seen.insert(sets.clone()) {
            continue;
        }
        let sides = || nfas.iter().zip(&sets);
        let accepts: Vec<_> =
            sides().map(|(nfa, set)| set.iter().any(|&q| nfa.is_final(q))).collect();
        if is_wanted(&accepts) {
            return Some(word);
        }
        for symbol in alphabet.symbols() {
            let next = sides().map(|(nfa, set)| {
                nfa.epsilon_closure(set.iter().flat_map(|&q| nfa.targets(q, symbol)))
                    .iter()
                    .collect()
            });
            queue.push_back((next.collect(), [&word[..], &[symbol.0]].concat()));
        }
    }
    None
}
