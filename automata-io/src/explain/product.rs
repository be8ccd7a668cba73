//! The goals of two inputs: each as a complete DFA, and then their product.

use automata_core::{Alphabet, Dfa, Limits, Phase, Result, StateId, classic};

use super::cast::{self, Cast};
use super::outcome::Outcome;
use super::{Goal, given, subsets};
use crate::Document;
use crate::caption::counted;
use crate::page::{Line, Page, Span, phrase};

/// What tells one product from another.
pub(super) struct Operation {
    pub title: &'static str,
    noun: &'static str,
    rule: &'static str,
    is_final: fn(bool, bool) -> bool,
}

impl Operation {
    pub fn of(goal: Goal) -> Option<Self> {
        let (title, noun, rule, is_final): (_, _, _, fn(bool, bool) -> bool) = match goal {
            Goal::Union => (
                "The union of two languages",
                "union",
                "at least one of its states is final",
                |p, q| p || q,
            ),
            Goal::Intersect => (
                "The intersection of two languages",
                "intersection",
                "both of its states are final",
                |p, q| p && q,
            ),
            Goal::Difference => (
                "The difference of two languages",
                "difference",
                "its first state is final and its second is not",
                |p, q| p && !q,
            ),
            Goal::Minimal | Goal::Dfa | Goal::NoEpsilon | Goal::Regex => return None,
        };
        Some(Self { title, noun, rule, is_final })
    }
}

pub(super) fn explain<'a>(
    operation: &Operation,
    [first, second]: [(&Document, &Cast<'a>); 2],
    page: &mut Page,
    limits: &Limits,
) -> Result<Outcome<'a>> {
    let alphabet = first.0.nfa.alphabet().union(second.0.nfa.alphabet());
    let (a, a_names) =
        Factor { ordinal: "first", letter: 'p' }.show(first, &alphabet, page, limits)?;
    let mut meter = limits.meter(Phase::Product);
    meter.charge(a.heap_size())?;
    let (b, b_names) =
        Factor { ordinal: "second", letter: 'q' }.show(second, &alphabet, page, limits)?;
    drop(meter);
    let (product, pairs) = classic::product(&a, &b, operation.is_final, limits)?;
    let names = Cast::new(move |state| {
        let [p, q] = pairs[state.index()];
        format!("({}, {})", a_names.name(p), b_names.name(q))
    });

    let (count, all) = (product.state_count(), a.state_count() as u64 * b.state_count() as u64);
    page.step("The product");
    page.say(phrase![
        "The product runs both DFAs at once. Its states are pairs (p, q) of a state of the first and \
         a state of the second, and a symbol moves each as its own DFA does. Begin with the pair of \
         start states, ",
        names.state(product.start()),
        ", and give each new pair a row. ",
        Span::Strong(format!("For the {}, a pair is final if {}.", operation.noun, operation.rule))
    ]);
    names.show_dfa(&product, page, limits)?;
    let size = format!("{} × {} = {all}", a.state_count(), b.state_count());
    page.say(match count as u64 == all {
        true => format!("Every pair is reachable: there are {size}."),
        false => format!("The rest of the {size} pairs are unreachable, so they are never built."),
    });

    let least = product.minimize(limits)?.state_count();
    let finals = Line::list(product.finals().iter(), 8, |state| names.state(state));
    page.answer(phrase![
        format!("The product for the {} has ", operation.noun),
        Span::Strong(counted(count, "state")),
        format!(", shown in step {}. ", page.step_number()),
        match product.finals().len() {
            0 => "No pair is final, so the language is empty.".into(),
            1 => phrase!["Its final state is ", finals, "."],
            _ => phrase!["Its final states are ", finals, "."],
        },
        match least == count {
            true => " It is minimal.".to_owned(),
            false => format!(" Minimising it would leave {}.", counted(least, "state")),
        }
    ]);
    Ok(Outcome::Dfa(product, names, page.step_number()))
}

/// One side of a product.
struct Factor {
    ordinal: &'static str,
    /// What the names of states begin with, where the input has none.
    letter: char,
}

impl Factor {
    /// Shows the steps to a complete DFA over `alphabet`, and returns it with its names.
    fn show<'a>(
        self,
        (document, cast): (&Document, &Cast<'a>),
        alphabet: &Alphabet,
        page: &mut Page,
        limits: &Limits,
    ) -> Result<(Dfa, Cast<'a>)> {
        let nfa = document.nfa.with_alphabet(alphabet, limits)?;
        let is_widened = alphabet.len() != document.nfa.alphabet().len();
        let key = (page.step_number() == 0).then(|| phrase![" ", given::KEY]);
        let over = phrase![
            " over the alphabet ",
            cast::alphabet(alphabet),
            is_widened.then_some(", which has the symbols of both inputs"),
            "."
        ];
        page.step(&format!("The {} automaton", self.ordinal));
        let (dfa, names) = if document.origin.is_regex {
            let regex = given::regex(&document.origin.pattern);
            page.say(phrase!["This is the minimal DFA of ", regex, over, key]);
            (nfa.minimize(limits)?, Cast::new(move |state| format!("{}{state}", self.letter)))
        } else if let Some(dfa) = nfa.as_dfa() {
            let (count, names) = (dfa.state_count(), cast.with_dead_state(dfa.state_count()));
            let completion = (!dfa.is_complete()).then(|| {
                phrase![
                    " The product needs every transition, so the missing ones go to a new dead \
                     state ",
                    names.state(StateId::new(count as u32)),
                    "."
                ]
            });
            page.say(phrase!["It is a DFA with ", counted(count, "state"), over, completion, key]);
            (dfa.complete(limits)?, names)
        } else {
            let opening = format!("It is an NFA with {}", counted(nfa.state_count(), "state"));
            page.say(phrase![opening, over, " It is made deterministic first.", key]);
            cast.show(&nfa, page);
            subsets::construct(&nfa, cast, page, limits)?
        };
        names.show_dfa(&dfa, page, limits)?;
        Ok((dfa, names))
    }
}
