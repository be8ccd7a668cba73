//! Reading a grammar, and refusing what could as well be another.

use foldhash::HashSet;

use super::lexicon::{Lexicon, has_brackets};
use super::statements::{Key, Statement, rule_head, sheet, statements};
use crate::description::{Grammar, Item, Production, Source, Term, not_regular, typed_term};
use crate::excerpt::quoted;
use crate::notation::{
    Likelihood, Sheet, epsilon, inside, is_prose, items, split_at_sign, split_outside,
};
use crate::{Document, Error, Result};

/// What a byte of the text may take, as an item or a production with room to grow.
const BYTES_PER_BYTE: usize = 160;
const DECLARE: &str = "list the terminals on a line such as `Σ = {a, b}`";

/// What a file says, before its rules are taken apart.
#[derive(Default)]
struct Listing<'a> {
    /// Each variable with one of its alternatives.
    rules: Vec<(&'a str, &'a str)>,
    variables: Vec<&'a str>,
    terminals: Option<Vec<&'a str>>,
    start: Option<&'a str>,
    finals: Vec<&'a str>,
    tuples: Vec<&'a str>,
    /// The lines that are neither rules nor lists with a key.
    others: Vec<&'a str>,
}

pub fn read(source: &mut Source<'_>) -> Result<Document> {
    source.meter.charge(Sheet::size_for(source.text) + source.text.len() * BYTES_PER_BYTE)?;
    let sheet = sheet(source.text);
    let mut listing = Listing::default();
    listing.add(statements(sheet.text()), &sheet)?;
    for members in std::mem::take(&mut listing.tuples) {
        listing.add_tuple(members, &sheet)?;
    }
    listing.add_unnamed_lists();
    let start = listing.start(&sheet, source)?;
    let term = |text| typed_term(text, sheet.span(text));
    let is_symbol =
        |term: &Term<'_>| term.is_literal || epsilon(&term.text) != Some(Likelihood::Sure);
    let terminals: Option<Vec<_>> = listing
        .terminals
        .as_ref()
        .map(|all| all.iter().copied().map(term).filter(is_symbol).collect());
    let named = || listing.rules.iter().map(|rule| rule.0).chain(listing.variables.iter().copied());
    let is_bracketed = listing.rules.iter().any(|rule| has_brackets(rule.1));
    let lexicon =
        Lexicon::new(&sheet, named(), terminals.as_deref().unwrap_or_default(), is_bracketed);

    let mut productions = Vec::new();
    for &(left, right) in listing.rules.iter().filter(|rule| rule.1 != "∅") {
        source.meter.tick(16 * right.len() + 64)?;
        let is_named_epsilon = source.options.epsilon.as_deref() == Some(right);
        let items = if is_named_epsilon { Vec::new() } else { lexicon.items(right) };
        productions.push(Production {
            left: lexicon.variable(left),
            right: items,
            span: sheet.span(right),
        });
    }
    let variables = named().map(|name| lexicon.variable(name)).collect();
    let mut grammar = Grammar { start: lexicon.variable(start), variables, terminals, productions };
    // That the grammar is not regular matters more than any other fault.
    grammar.check()?;
    for &line in &listing.others {
        match is_prose(line) && !has_rule(line) {
            true => source.skip(&source.text[sheet.span(line)]),
            false => return Err(no_rule(line, &sheet)),
        }
    }
    refuse_patterns(&listing, &lexicon)?;
    settle_epsilons(&mut grammar, &lexicon, source)?;
    check_variables(&grammar, source)?;
    for &last in &listing.finals {
        let span = sheet.span(last);
        grammar.productions.push(Production {
            left: lexicon.variable(last),
            right: Vec::new(),
            span,
        });
    }
    if grammar.terminals.is_none() {
        refuse_words(&listing, &grammar, &lexicon)?;
        refuse_endless(&listing, &grammar)?;
    }
    grammar.build(source)
}

impl<'a> Listing<'a> {
    fn add(&mut self, statements: Vec<Statement<'a>>, sheet: &Sheet) -> Result<()> {
        let mut last_alternatives = Vec::new();
        for statement in statements {
            match statement {
                Statement::Rule { left, alternatives } => {
                    self.rules.extend(alternatives.into_iter().map(|right| (left, right)));
                    last_alternatives.push(self.rules.len() - 1);
                }
                Statement::List { key, name, value } => self.add_list(key, name, value, sheet)?,
                Statement::Tuple(members) => self.tuples.push(members),
                Statement::Other(line) => self.others.push(line),
            }
        }
        self.drop_punctuation(&last_alternatives);
        Ok(())
    }

    fn add_list(&mut self, key: Key, name: &'a str, value: &'a str, sheet: &Sheet) -> Result<()> {
        let value = value.trim_end_matches([',', ';']);
        let members = items(inside(value, "{[(").unwrap_or(value));
        let is_repeated = match (key, &members[..]) {
            (Key::Variables, _) => !std::mem::replace(&mut self.variables, members).is_empty(),
            (Key::Terminals, _) => self.terminals.replace(members).is_some(),
            (Key::Finals, _) => !std::mem::replace(&mut self.finals, members).is_empty(),
            (Key::Start, &[start]) => self.start.replace(start).is_some(),
            _ => return Err(Error::at(sheet.span(value), "expected one start variable")),
        };
        if is_repeated {
            return Err(Error::at(sheet.span(name), format!("{} is given twice", quoted(name)))
                .with_help("keep one grammar in a file"));
        }
        Ok(())
    }

    /// In `({S, A}, {a, b}, P, S)`, the set that has the variables tells which set is which.
    fn add_tuple(&mut self, members: &'a str, sheet: &Sheet) -> Result<()> {
        let members: Vec<_> = split_outside(members, |c| c == ',').map(str::trim).collect();
        let sets = || members.iter().filter_map(|&member| Some((member, inside(member, "{")?)));
        for (_, rules) in sets().filter(|(_, inner)| rule_head(inner).is_some()) {
            self.add(statements(rules), sheet)?;
        }
        let lefts: HashSet<_> = self.rules.iter().map(|rule| rule.0).collect();
        for (set, inner) in sets().filter(|(_, inner)| rule_head(inner).is_none()) {
            let has_variable = items(inner).iter().any(|item| lefts.contains(item));
            self.add_list(
                if has_variable { Key::Variables } else { Key::Terminals },
                set,
                set,
                sheet,
            )?;
        }
        let mut starts = members[2..].iter().filter(|member| lefts.contains(**member));
        let start =
            starts.clone().find(|name| Key::of(name) != Some(Key::Rules)).or(starts.next_back());
        self.start = self.start.or(start.copied());
        Ok(())
    }

    /// Takes the lines that list the variables, the start and the terminals without a key.
    fn add_unnamed_lists(&mut self) {
        let lefts: HashSet<_> = self.rules.iter().map(|rule| rule.0).collect();
        self.others.retain(|line| {
            let members = items(inside(line, "{").unwrap_or(line));
            let is_character = |member: &&str| member.chars().count() == 1;
            match members[..] {
                [start]
                    if lefts.contains(start) && self.start.is_none_or(|known| known == start) =>
                {
                    self.start = Some(start);
                }
                [_, _, ..]
                    if self.variables.is_empty() && members.iter().all(|m| lefts.contains(m)) =>
                {
                    self.variables = members;
                }
                [_, _, ..]
                    if self.terminals.is_none()
                        && members.iter().all(|m| is_character(m) && !lefts.contains(m)) =>
                {
                    self.terminals = Some(members);
                }
                _ => return true,
            }
            false
        });
    }

    /// A comma, a semicolon or a full stop after the rules is no terminal, if all rules have one.
    /// The last may go without.
    fn drop_punctuation(&mut self, ends: &[usize]) {
        let marks = [',', ';', '.'];
        let is_marked = |&end: &usize| {
            self.rules[end].1.strip_suffix(marks).is_some_and(|rest| !rest.is_empty())
        };
        if let Some((last, others)) = ends.split_last()
            && others.iter().all(is_marked)
            && (!others.is_empty() || is_marked(last))
        {
            for &end in ends {
                let right = self.rules[end].1;
                let rest = right.strip_suffix(marks).filter(|rest| !rest.is_empty());
                self.rules[end].1 = rest.map_or(right, str::trim_end);
            }
        }
    }

    /// The declared start, or else the variable of the first rule, unless `S` is as likely.
    fn start(&self, sheet: &Sheet, source: &Source<'_>) -> Result<&'a str> {
        let Some(&(first, _)) = self.rules.first() else {
            return Err(
                Error::at(0..0, "there is no rule").with_help("a rule is like `S → aA | b`")
            );
        };
        let is_usual = |name: &str| name.trim_matches(['<', '>']) == "S";
        let is_doubtful = !first.trim_start_matches('<').starts_with(['S', 's'])
            && source.options.start.is_empty()
            && self.rules.iter().any(|rule| is_usual(rule.0));
        let is_named = |start: &str| {
            let mut names =
                self.rules.iter().map(|rule| rule.0).chain(self.variables.iter().copied());
            names.any(|name| name.trim_matches(['<', '>']) == start.trim_matches(['<', '>']))
        };
        match self.start {
            Some(start) if !is_named(start) => Err(Error::at(
                sheet.span(start),
                format!("the start {} has no rule", quoted(start)),
            )),
            Some(start) => Ok(start),
            None if is_doubtful => {
                let message =
                    format!("the start may be `S`, or {}, which comes first", quoted(first));
                Err(Error::at(sheet.span(first), message)
                    .with_help("add a line `start = S`, or use --start"))
            }
            None => Ok(first),
        }
    }
}

/// Whether `line` could be a rule with a word as its variable, or with another sign for the arrow.
fn has_rule(line: &str) -> bool {
    let is_variable = |left: &str| left.len() <= 3 && left.starts_with(char::is_uppercase);
    line.contains('|') || split_at_sign(line).is_some_and(|(left, _, _)| is_variable(left))
}

fn no_rule(line: &str, sheet: &Sheet) -> Error {
    match split_at_sign(line) {
        Some((left, sign, _))
            if sign != "=" && sign != ":" && left.contains(char::is_uppercase) =>
        {
            not_regular("the left side of this rule is not one variable", sheet.span(line))
        }
        _ => Error::at(sheet.span(line), "this is not a rule")
            .with_help("write a rule as `S → aA | b`, and a list as `Σ = {a, b}`"),
    }
}

/// Refuses the signs of regular expressions and of extended BNF, as in `(a | b)S` and `a*`.
fn refuse_patterns(listing: &Listing<'_>, lexicon: &Lexicon<'_>) -> Result<()> {
    let mut is_open = false;
    for (index, &(left, right)) in listing.rules.iter().enumerate() {
        is_open &= index > 0 && std::ptr::eq(listing.rules[index - 1].0, left);
        for (place, item) in lexicon.items(right).into_iter().enumerate() {
            let Item::Terminal(term) = item else { continue };
            let is_sign = match &*term.text {
                text if term.is_literal || lexicon.is_terminal(text) => false,
                "(" | "[" | "{" => {
                    is_open = true;
                    false
                }
                ")" | "]" | "}" => is_open,
                "…" => true,
                "*" | "∗" | "+" | "?" | "/" | "," | ";" | "^" | "-" | ">" => place > 0,
                "." => right.contains(".."),
                _ => false,
            };
            if is_sign {
                let message = format!("{} may be a terminal or an operator", quoted(&term.text));
                return Err(Error::at(term.span, message).with_help(
                    "put a terminal in quotes; only `|` may part the alternatives of a rule",
                ));
            }
        }
    }
    Ok(())
}

/// An alternative that is only `&` or `#` is ε, unless that is a terminal elsewhere.
fn settle_epsilons(
    grammar: &mut Grammar<'_>,
    lexicon: &Lexicon<'_>,
    source: &mut Source<'_>,
) -> Result<()> {
    let longer = grammar.productions.iter().filter(|production| production.right.len() > 1);
    let terminals: HashSet<_> = longer
        .flat_map(|production| &production.right)
        .filter_map(|item| match item {
            Item::Terminal(term) => Some(term.text.to_string()),
            Item::Variable(_) => None,
        })
        .collect();
    let is_declared = grammar.terminals.is_some();
    // Beside `d`, an `e` is the next letter.
    let is_among_letters = terminals.contains("d");
    for production in &mut grammar.productions {
        let text = &source.text[production.span.clone()];
        let spelling = match &production.right[..] {
            [Item::Terminal(term)] if !term.is_literal && !terminals.contains(&*term.text) => {
                &*term.text
            }
            [Item::Terminal(term), _, ..] if !term.is_literal => text,
            _ => continue,
        };
        if epsilon(spelling).is_none() || lexicon.is_terminal(spelling) {
            continue;
        }
        if spelling == "e" && !is_declared {
            if is_among_letters {
                continue;
            }
            return Err(Error::at(production.span.clone(), "`e` may be a terminal or ε")
                .with_help(format!("use --epsilon e, or {DECLARE}")));
        }
        source.warn_at(production.span.start, format_args!("{} is read as ε", quoted(spelling)));
        production.right.clear();
    }
    Ok(())
}

/// A variable without a rule derives nothing. By itself it is as likely a terminal or ε.
fn check_variables(grammar: &Grammar<'_>, source: &mut Source<'_>) -> Result<()> {
    let mut known: HashSet<_> = grammar.variables.iter().map(|term| &*term.text).collect();
    for production in &grammar.productions {
        for item in &production.right {
            let Item::Variable(term) = item else { continue };
            if !known.insert(&term.text) {
                continue;
            }
            let fault = format!("the variable {} has no rule", quoted(&term.text));
            if production.right.len() == 1 {
                return Err(Error::at(term.span.clone(), fault).with_help(format!(
                    "if it is a terminal, {DECLARE}; if it is ε, use --epsilon"
                )));
            }
            source.warn_at(term.span.start, format_args!("{fault}, so it derives nothing"));
        }
    }
    Ok(())
}

/// Where blanks part all symbols, as in `S → id A`, a word may be one terminal.
fn refuse_words(listing: &Listing<'_>, grammar: &Grammar<'_>, lexicon: &Lexicon<'_>) -> Result<()> {
    let words = || listing.rules.iter().flat_map(|rule| rule.1.split_whitespace());
    let is_run_together = |word| {
        let items = lexicon.items(word);
        items.len() > 1 && items.iter().any(|item| matches!(item, Item::Variable(_)))
    };
    let has_long_variables =
        grammar.variables.iter().any(|v| v.text.matches(char::is_alphabetic).count() > 2);
    let is_spaced = listing.rules.iter().any(|rule| rule.1.contains(' ')) || has_long_variables;
    if !is_spaced || words().any(is_run_together) {
        return Ok(());
    }
    let letters: HashSet<char> =
        words().filter_map(|word| word.parse().ok()).chain("abcxyz".chars()).collect();
    let is_doubtful = |&word: &&_| {
        let is_word = str::chars(word).all(char::is_alphanumeric) && lexicon.items(word).len() > 1;
        is_word && !word.chars().all(|c| c.is_ascii_digit() || letters.contains(&c))
    };
    match words().find(is_doubtful) {
        Some(word) => {
            let message = format!("{} may be one terminal or several", quoted(word));
            Err(Error::at(lexicon.sheet.span(word), message).with_help(DECLARE))
        }
        None => Ok(()),
    }
}

/// Lines such as `p -> q a` are edges more likely than rules that derive no word.
fn refuse_endless(listing: &Listing<'_>, grammar: &Grammar<'_>) -> Result<()> {
    let is_variable = |item: &Item<'_>| matches!(item, Item::Variable(_));
    let ends =
        grammar.productions.iter().any(|production| !production.right.iter().any(is_variable));
    match grammar.productions.first() {
        Some(first) if !ends && listing.rules.iter().all(|rule| rule.1 != "∅") => {
            Err(Error::at(first.span.clone(), "every rule has a variable, so no word is derived")
                .with_help(format!("add a rule such as `A → ε`; if none is meant, {DECLARE}")))
        }
        _ => Ok(()),
    }
}
