//! Reading the grammars of JFLAP, if they are right- or left-linear.

use foldhash::HashSet;

use super::xml::Element;
use crate::description::{Grammar, Item, Production, Source, Term, not_regular};
use crate::{Document, Result};

/// What a character of a rule takes, as an item with room to grow and as its text.
const BYTES_PER_ITEM: usize = 160;

pub fn read(grammar: Element<'_>, source: &mut Source<'_>) -> Result<Document> {
    let part = |kind| grammar.children("structure").find(|s| s.attribute("type") == Some(kind));
    let term = |element: Element<'_>| Term::new(element.text().trim().to_owned(), element.span());
    let symbols = |kind| part(kind).map(|set| set.children("symbol").map(term).collect::<Vec<_>>());
    // Version 8 lists its symbols, and puts blanks between them. Before it, each character is one.
    let variables = symbols("variable_alph");
    let listed = variables.as_ref().map(|all| HashSet::from_iter(all.iter().map(|v| &*v.text)));
    let items = |side: Element<'_>| -> Vec<Item<'static>> {
        let text = side.text();
        let names: Vec<String> = match listed {
            Some(_) => text.split_whitespace().map(String::from).collect(),
            None => text.chars().map(String::from).collect(),
        };
        let item = |name: String| {
            let is_capital = || name.starts_with(char::is_uppercase);
            match listed.as_ref().map_or_else(is_capital, |listed| listed.contains(&*name)) {
                true => Item::Variable(Term::new(name, side.span())),
                false => Item::Terminal(Term::new(name, side.span())),
            }
        };
        names.into_iter().map(item).collect()
    };

    let [left_tag, right_tag] = if listed.is_some() { ["lhs", "rhs"] } else { ["left", "right"] };
    let mut productions = Vec::new();
    for production in grammar.descendants("production") {
        let (left, right) = (production.required(left_tag)?, production.child(right_tag)?);
        let length = left.text().len() + right.map_or(0, |right| right.text().len());
        source.meter.charge(length * BYTES_PER_ITEM)?;
        let Ok([Item::Variable(variable)]) = <[_; 1]>::try_from(items(left)) else {
            return Err(not_regular("the left side of this rule is not one variable", left.span()));
        };
        let text = right.map(Element::text).unwrap_or_default();
        if let Some(mark) = text.chars().find(|c| "|ελ ".contains(*c)).filter(|_| listed.is_none())
        {
            let warning = format!(
                "as in JFLAP, `{mark}` in a rule is a terminal like any other; see --epsilon"
            );
            source.warn_at(production.span().start, warning);
        }
        let span = right.unwrap_or(production).span();
        productions.push(Production {
            left: variable,
            right: right.map(items).unwrap_or_default(),
            span,
        });
    }
    let named = part("start_var").map(|start| start.required("value").map(term)).transpose()?;
    let first = productions.first().map(|production| production.left.clone());
    let start = named.filter(|start| !start.text.is_empty()).or(first);
    let start = start.ok_or_else(|| grammar.error("this grammar has no rules"))?;
    let terminals = symbols("terminal_alph");
    Grammar { start, variables: Vec::new(), terminals, productions }.build(source)
}
