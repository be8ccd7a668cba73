//! What the searches rely on, checked against the words that each state accepts. The languages
//! themselves are compared with a backtracking matcher in `tests/tests/assertions.rs`.

use automata_seeds::Rng;

use super::{Derivatives, State};
use crate::{Alphabet, Limits, Regex, Symbol};

const LONGEST: u32 = 5;

fn pattern(rng: &mut Rng, depth: u32) -> String {
    let pick =
        |rng: &mut Rng, list: &'static str| rng.choice(Vec::from_iter(list.split(' '))).unwrap();
    if depth == 0 {
        return pick(rng, "a b a b [ab] [ab]* () ^ $").into();
    }
    let (first, second) = (pattern(rng, depth - 1), pattern(rng, depth - 1));
    match rng.u8(..6) {
        0 | 1 => first + &second,
        2 => format!("({first}|{second})"),
        3 => format!("{}{first}){second}", pick(rng, "(?= (?! (?<= (?<!")),
        _ => format!("({first}){}", pick(rng, "* + ? {2} {0,3} {2,4} {2,}")),
    }
}

/// Whether `state` accepts each word up to [`LONGEST`]. A word is its number in binary, after a 1.
fn accepted(derivatives: &mut Derivatives<'_>, state: State) -> Vec<bool> {
    let mut states = vec![State::DEAD, state];
    for word in 2..2 << LONGEST {
        states.push(derivatives.next(states[word / 2], Symbol(word as u32 % 2)).unwrap());
    }
    states.into_iter().map(|state| derivatives.is_final(state)).collect()
}

#[test]
fn edges_bounds_and_covering_agree_with_the_words() {
    let (rng, alphabet) = (&mut automata_seeds::rng(14), Alphabet::new(['a', 'b']).unwrap());
    for _ in 0..automata_seeds::cases(300) {
        let regex = Regex::parse(&pattern(rng, 4)).unwrap();
        let derivatives = &mut Derivatives::new(&regex, &alphabet, &Limits::new()).unwrap();
        let mut seen: Vec<(State, Vec<bool>)> = Vec::new();
        while let Some(state) =
            (seen.len() < derivatives.len().min(16)).then_some(State(seen.len() as u32))
        {
            let words = accepted(derivatives, state);
            for word in (1..words.len()).filter(|&word| words[word]) {
                let bounds = derivatives.shortest(state)..=derivatives.longest(state);
                assert!(bounds.contains(&word.ilog2().into()), "{regex}");
            }
            for symbol in alphabet.symbols() {
                let mut union = vec![false; words.len()];
                for (_, target) in derivatives.targets(state, symbol).unwrap().to_vec() {
                    let part = accepted(derivatives, target);
                    union = union.iter().zip(part).map(|(a, b)| a | b).collect();
                }
                let next = derivatives.next(state, symbol).unwrap();
                assert_eq!(union, accepted(derivatives, next), "{regex}");
            }
            seen.push((state, words));
        }
        for ((big, more), (small, fewer)) in
            seen.iter().flat_map(|a| seen.iter().map(move |b| (a, b)))
        {
            let is_within = fewer.iter().zip(more).all(|(fewer, more)| fewer <= more);
            assert!(is_within || !derivatives.covers(*big, *small), "{regex}");
        }
    }
}

#[test]
fn a_wider_counter_covers_a_narrower_one() {
    let (regex, limits) = (Regex::parse("a{0,2000000000}b").unwrap(), Limits::new());
    let alphabet = regex.alphabet(&limits).unwrap();
    let mut derivatives = Derivatives::new(&regex, &alphabet, &limits).unwrap();
    let one = derivatives.next(derivatives.start(), Symbol(0)).unwrap();
    let two = derivatives.next(one, Symbol(0)).unwrap();
    assert!(derivatives.covers(one, two) && !derivatives.covers(two, one));
    assert_eq!((derivatives.shortest(two), derivatives.longest(two)), (1, 1_999_999_999));
}
