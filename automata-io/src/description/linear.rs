//! From a right- or left-linear grammar to its automaton.
//!
//! Each variable is a state. In a right-linear grammar, `A → wB` is a path from A to B, and `A → w`
//! one from A to a final state. In a left-linear one, `A → Bw` is a path from B to A, `A → w` one
//! from a new start to A, and the start variable is the final state. The cost is linear.
//! (Hopcroft and Ullman 1979, section 9.1.)

use std::ops::Range;

use super::{Description, Rules, Source, Term};
use crate::{Document, Error, Result};

pub(crate) enum Item<'a> {
    Terminal(Term<'a>),
    Variable(Term<'a>),
}

/// One alternative of a rule.
pub(crate) struct Production<'a> {
    pub left: Term<'a>,
    pub right: Vec<Item<'a>>,
    pub span: Range<usize>,
}

pub(crate) struct Grammar<'a> {
    pub start: Term<'a>,
    /// Variables that are to be states even if no production has them.
    pub variables: Vec<Term<'a>>,
    pub terminals: Option<Vec<Term<'a>>>,
    pub productions: Vec<Production<'a>>,
}

/// The end of a production at which its variable stands.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Side {
    Left,
    Right,
}

impl Production<'_> {
    /// The side of the variable; `None` if it suits either.
    fn side(&self) -> Result<Option<Side>> {
        let is_variable = |(_, item): &(usize, &Item<'_>)| matches!(item, Item::Variable(_));
        let mut places = self.right.iter().enumerate().filter(is_variable).map(|(place, _)| place);
        let fault = match (places.next(), places.next()) {
            (None, _) => return Ok(None),
            (_, Some(_)) => "this rule has more than one variable",
            _ if self.right.len() == 1 => return Ok(None),
            (Some(0), _) => return Ok(Some(Side::Left)),
            (Some(place), _) if place + 1 == self.right.len() => return Ok(Some(Side::Right)),
            _ => "this rule has terminals on both sides of its variable",
        };
        Err(not_regular(fault, self.span.clone()))
    }
}

/// The refusal of a rule that no regular grammar has.
pub(crate) fn not_regular(fault: &str, span: Range<usize>) -> Error {
    Error::at(span, format!("{fault}, so the grammar is not right- or left-linear")).with_help(
        "only regular grammars are read, with rules like `A → aB | b`; context-free grammars are not",
    )
}

impl Grammar<'_> {
    /// Refuses a grammar that is not linear on one side.
    pub fn check(&self) -> Result<()> {
        self.side().map(drop)
    }

    fn side(&self) -> Result<Side> {
        let sides: Vec<_> = self.productions.iter().map(Production::side).collect::<Result<_>>()?;
        let first = sides.iter().flatten().next().copied().unwrap_or(Side::Right);
        match sides.iter().position(|side| side.is_some_and(|side| side != first)) {
            None => Ok(first),
            Some(index) => {
                let fault = match first {
                    Side::Right => "this rule has its variable first, and an earlier one last",
                    Side::Left => "this rule has its variable last, and an earlier one first",
                };
                Err(not_regular(fault, self.productions[index].span.clone()))
            }
        }
    }

    pub fn build(self, source: &mut Source<'_>) -> Result<Document> {
        let side = self.side()?;
        if side == Side::Left
            && !(source.options.start.is_empty() && source.options.finals.is_empty())
        {
            return Err(Error::new("--start and --final do not apply to a left-linear grammar")
                .with_help(
                    "its start variable is its final state; name that by a line `start = S`",
                ));
        }
        let mut description = Description::new(source, Rules::STRICT);
        // The states stand in the order of their rules, with the start variable first.
        let lefts = self.productions.iter().map(|production| &production.left);
        let rights = self.productions.iter().flat_map(|production| &production.right);
        let rights = rights.filter_map(|item| match item {
            Item::Variable(variable) => Some(variable),
            Item::Terminal(_) => None,
        });
        for variable in [&self.start].into_iter().chain(&self.variables).chain(lefts).chain(rights)
        {
            if description.find_state(&variable.text).is_none() {
                description.declare_state(variable.clone())?;
            }
        }
        if let Some(terminals) = self.terminals {
            description.close_alphabet();
            for terminal in terminals {
                if !description.has_symbol(&terminal.text) {
                    description.declare_symbol(terminal.literal())?;
                }
            }
        }
        let start = description.state(self.start)?;
        let mut open_end = None;
        let mut word = Vec::new();
        for Production { left, right, .. } in self.productions {
            let (left, mut variable) = (description.state(left)?, None);
            word.clear();
            for item in right {
                match item {
                    Item::Terminal(terminal) => word.push(description.symbol(terminal.literal())?),
                    Item::Variable(name) => variable = Some(description.state(name)?),
                }
            }
            let other = match (variable, open_end) {
                (Some(variable), _) => variable,
                _ if word.is_empty() => {
                    mark(left, side, &mut description)?;
                    continue;
                }
                (None, Some(end)) => end,
                (None, None) => *open_end.insert(description.fresh_state("s")?),
            };
            match side {
                Side::Right => description.add_path(left, &word, other)?,
                Side::Left => description.add_path(other, &word, left)?,
            }
        }
        open_end.into_iter().try_for_each(|end| mark(end, side, &mut description))?;
        match side {
            Side::Right => description.add_start(start)?,
            Side::Left => description.add_final(start)?,
        }
        description.build(source)
    }
}

/// Marks a state at which a derivation ends.
fn mark(state: u32, side: Side, description: &mut Description) -> Result<()> {
    match side {
        Side::Right => description.add_final(state),
        Side::Left => description.add_start(state),
    }
}
