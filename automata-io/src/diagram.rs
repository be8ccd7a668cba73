//! What the picture of an automaton shows, in any language for pictures: which states, which
//! arrows with which labels, and a caption for what a reader could not guess.

use std::collections::BTreeSet;

use automata_core::{Alphabet, Nfa, StateId, StateSet, Symbol};

use crate::caption::{self, counted};

/// A dead state crowds a picture when so many arrows enter it. The worked examples of textbooks,
/// which are meant to show theirs, have fewer.
const CROWD: usize = 8;
/// A list of symbols with more characters gives way to `other` or `any`.
const LONGEST_LIST: usize = 12;
const MAX_NAME: usize = 40;
const MAX_NAMES: usize = 4;

/// The label for the symbols on no other arrow from a state, and for all symbols.
const OTHER: &str = "other";
const ANY: &str = "any";

pub(crate) struct Diagram<'a> {
    pub nfa: &'a Nfa,
    /// The dead states that are left out.
    omitted: StateSet,
    /// The arrows into them from other states.
    omitted_arrows: usize,
}

/// All the edges from one state to another, or to itself.
pub(crate) struct Arrow {
    pub to: StateId,
    pub has_epsilon: bool,
    /// Ascending.
    pub symbols: Vec<Symbol>,
    pub label: String,
}

/// The word of a label that the caption must explain. The greatest of them stands for all.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Legend {
    None,
    Any,
    Other,
}

impl Arrow {
    pub fn legend(&self) -> Legend {
        match self.label.strip_prefix("ε, ").unwrap_or(&self.label) {
            OTHER => Legend::Other,
            ANY => Legend::Any,
            _ => Legend::None,
        }
    }
}

impl<'a> Diagram<'a> {
    /// The diagram of `nfa`. Its dead states, which are not final and which no edge leaves, are
    /// left out if they would crowd it, unless `keep_dead` is set.
    pub fn new(nfa: &'a Nfa, keep_dead: bool) -> Self {
        let whole = Self { nfa, omitted: StateSet::new(), omitted_arrows: 0 };
        let is_dead = |&state: &StateId| {
            !nfa.is_final(state)
                && !nfa.is_start(state)
                && targets(nfa, state).all(|to| to == state)
        };
        let dead: StateSet = nfa.states().filter(is_dead).collect();
        if keep_dead || dead.is_empty() {
            return whole;
        }
        let arrows_in = |state| {
            BTreeSet::from_iter(targets(nfa, state).filter(|&to| to != state && dead.contains(to)))
        };
        match nfa.states().map(|state| arrows_in(state).len()).sum() {
            ..CROWD => whole,
            omitted_arrows => Self { nfa, omitted: dead, omitted_arrows },
        }
    }

    /// The states that are drawn, ascending.
    pub fn states(&self) -> impl Iterator<Item = StateId> + Clone {
        self.nfa.states().filter(|&state| !self.omitted.contains(state))
    }

    /// How many arrows leave `state`.
    pub fn arrow_count(&self, state: StateId) -> usize {
        BTreeSet::from_iter(targets(self.nfa, state).filter(|&to| !self.omitted.contains(to))).len()
    }

    /// The arrows that leave `state`, in the order of their first symbols.
    pub fn arrows(&self, state: StateId) -> Vec<Arrow> {
        let alphabet = self.nfa.alphabet();
        let arrow = |(to, on): (StateId, Vec<Option<Symbol>>)| {
            let (has_epsilon, symbols) =
                (on[0].is_none(), Vec::from_iter(on.into_iter().flatten()));
            let label = caption::label(alphabet, has_epsilon, &symbols);
            Arrow { to, has_epsilon, symbols, label }
        };
        let bundles = caption::bundles(self.nfa, state).into_iter();
        let mut arrows: Vec<_> =
            bundles.filter(|(to, _)| !self.omitted.contains(*to)).map(arrow).collect();
        abbreviate(&mut arrows, alphabet);
        arrows
    }

    /// A sentence on the omitted states, and one for `legend`, as far as they are needed.
    pub fn caption(&self, name: impl Fn(StateId) -> String, legend: Legend) -> Vec<String> {
        let omitted = (!self.omitted.is_empty()).then(|| {
            let names = self.omitted.iter().map(|state| caption::shortened(name(state), MAX_NAME));
            let (states, them) = match self.omitted.len() {
                1 => (format!("the dead state {}", String::from_iter(names)), "it"),
                ..=MAX_NAMES => {
                    (format!("the dead states {}", Vec::from_iter(names).join(", ")), "them")
                }
                count => (format!("{count} dead states"), "them"),
            };
            let arrows = counted(self.omitted_arrows, "arrow");
            format!("Not drawn: {states} and the {arrows} into {them}.")
        });
        let alphabet = || caption::shortened(caption::symbols(self.nfa.alphabet().labels()), 120);
        let legend = match legend {
            Legend::None => None,
            Legend::Any => Some(format!("“{ANY}” is each of {}.", alphabet())),
            Legend::Other => Some(format!("“{OTHER}” is the rest of the alphabet {}.", alphabet())),
        };
        omitted.into_iter().chain(legend).collect()
    }
}

fn targets(nfa: &Nfa, state: StateId) -> impl Iterator<Item = StateId> {
    nfa.edges(state).map(|(_, to)| to).chain(nfa.epsilon_targets(state))
}

/// Shortens the labels of the `arrows` of one state: `any` for the whole alphabet, and `other` for
/// the longest that has exactly the symbols that the rest lack.
fn abbreviate(arrows: &mut [Arrow], alphabet: &Alphabet) {
    let length = |arrow: &Arrow| arrow.label.chars().count();
    let rename = |arrow: &mut Arrow, word| arrow.label = with_epsilon(arrow.has_epsilon, word);
    let has_all = |arrow: &Arrow| arrow.symbols.len() == alphabet.len();
    for arrow in arrows.iter_mut().filter(|arrow| is_long(arrow) && has_all(arrow)) {
        rename(arrow, ANY);
    }
    // The count comes first so that a sparse state costs nothing in a large alphabet.
    if arrows.iter().map(|arrow| arrow.symbols.len()).sum::<usize>() < alphabet.len() {
        return;
    }
    let mut uses = vec![0usize; alphabet.len()];
    for symbol in arrows.iter().flat_map(|arrow| &arrow.symbols) {
        uses[symbol.index()] += 1;
    }
    let is_the_rest = |arrow: &&mut Arrow| {
        is_long(arrow) && !has_all(arrow) && arrow.symbols.iter().all(|a| uses[a.index()] == 1)
    };
    let longest = arrows.iter_mut().filter(is_the_rest).max_by_key(|arrow| length(arrow));
    if let Some(arrow) = longest.filter(|_| !uses.contains(&0)) {
        rename(arrow, OTHER);
    }
}

/// A few symbols are best shown by their own names, however long.
fn is_long(arrow: &Arrow) -> bool {
    arrow.label.chars().count() > LONGEST_LIST && arrow.label.matches(", ").count() >= 3
}

fn with_epsilon(has_epsilon: bool, word: &str) -> String {
    if has_epsilon { format!("ε, {word}") } else { word.to_owned() }
}
