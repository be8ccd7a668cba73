//! The start and final states of a table, from its names, its columns and the lines around it.

use foldhash::HashSet;

use super::cells::{Marked, key, listed, term};
use super::columns::{Role, flag, marks_in};
use super::grid::{Grid, Row};
use super::remarks::{Claim, speaks_of_finals};
use crate::Result;
use crate::description::{Description, Source};
use crate::excerpt::quoted;
use crate::notation::{Marks, Part, statement};

/// Gives the rows the marks that their parentheses, signs and columns stand for.
pub(super) fn settle(rows: &mut [Row<'_>], roles: &[Role], source: &mut Source<'_>) -> Result<()> {
    let least = rows.iter().map(|row| row.state.circles).min().unwrap_or(0);
    // Cohen's textbook marks the start with `-` and the final states with `+`.
    let is_signed = |name: &str| name.trim_matches(['-', '±']) != name;
    let has_signs = rows.iter().all(|row| row.state.marks == Marks::default())
        && rows.first().is_some_and(|row| is_signed(&row.state.name));
    if has_signs {
        source.warn("`-` is taken as the mark of a start state, and `+` of a final one");
    }
    for Row { state: Marked { marks, name, circles }, cells, .. } in rows {
        if has_signs {
            *marks = Marks {
                is_start: name.contains(['-', '±']),
                is_final: name.contains(['+', '±']),
            };
            *name = name.trim_matches(['-', '+', '±', ' ']).to_owned();
        }
        marks.is_final |= *circles > least;
        for &(column, cell) in cells.iter() {
            let mark = match roles[column] {
                Role::Flag(Part::Start) => &mut marks.is_start,
                Role::Flag(_) => &mut marks.is_final,
                Role::Remarks => {
                    *marks = marks.or(marks_in(&cell.text()).unwrap_or_default());
                    continue;
                }
                _ => continue,
            };
            *mark = match flag(&cell.text()) {
                Some(false) if *mark => {
                    return Err(
                        source.error(cell.raw, "this cell and the mark of its row disagree")
                    );
                }
                Some(says) => says,
                None => {
                    return Err(source.error(
                        cell.raw,
                        format!("expected yes or no, found {}", quoted(cell.raw)),
                    ));
                }
            };
        }
    }
    Ok(())
}

/// Refuses a table with no final state if something that is not understood may mark some: a column,
/// a remark, or names that alone are bold or underlined.
pub(super) fn check_unmarked(
    grid: &Grid<'_>,
    roles: &[Role],
    claims: &[Claim<'_>],
    source: &Source<'_>,
) -> Result<()> {
    let has_final = grid.rows.iter().any(|row| row.state.marks.is_final)
        || claims.iter().any(|claim| claim.part == Part::Final)
        || !source.options.finals.is_empty();
    let is_stressed = |row: &&Row<'_>| {
        let is_markup =
            |sign: &&str| row.name_cell.raw.contains(sign) && !row.state.name.contains(sign);
        ["**", "__", "<b>", "<u>", "\\underline", "bf{"].iter().any(is_markup)
            && !row.state.name.contains('"')
    };
    let stressed = grid
        .rows
        .iter()
        .find(is_stressed)
        .filter(|_| !grid.rows.iter().all(|row| is_stressed(&row)));
    let cells = grid.rows.iter().flat_map(|row| &row.cells);
    let mut unread =
        cells.filter(|(at, cell)| roles[*at] == Role::Remarks && marks_in(&cell.text()).is_none());
    let cell = unread.next().map(|&(_, cell)| cell).or(stressed.map(|row| row.name_cell));
    let may_name_finals = |line: &&str| {
        let value = line.split_once([':', '=']).filter(|_| statement(line).is_none());
        let is_list =
            |(_, names): (&str, &str)| listed(names).iter().all(|name| grid.survey.is_state(name));
        speaks_of_finals(line)
            || value.filter(|(_, names)| !names.trim().is_empty()).is_some_and(is_list)
    };
    match cell.map(|cell| cell.raw).or_else(|| grid.remarks.iter().copied().find(may_name_finals)) {
        Some(place) if !has_final => Err(source
            .error(place, "no state is final, unless this says so")
            .with_help("put `*` before each final state, or name them with --final")),
        _ => Ok(()),
    }
}

/// Marks the `states` of the rows as `part` of the automaton, or else those that the lines around
/// name. Where both say something, they must agree.
pub(super) fn add(
    part: Part,
    states: &[u32],
    grid: &Grid<'_>,
    claims: &[Claim<'_>],
    nfa: &mut Description,
    source: &Source<'_>,
) -> Result<()> {
    let is_start = part == Part::Start;
    let add = if is_start { Description::add_start } else { Description::add_final };
    let (option, given) = if is_start {
        ("--start", &source.options.start)
    } else {
        ("--final", &source.options.finals)
    };
    let mut marked = HashSet::default();
    for (Row { state: Marked { marks, name, .. }, .. }, &state) in grid.rows.iter().zip(states) {
        if (is_start && marks.is_start) || (!is_start && marks.is_final) {
            add(nfa, state)?;
            marked.insert(key(name));
        }
    }
    for claim in claims.iter().filter(|claim| claim.part == part && given.is_empty()) {
        let names = claim.names.iter().filter(|name| grid.survey.is_state(name));
        let names = Vec::from_iter(names.map(|name| Marked::new(name).name));
        let keys: HashSet<_> = names.iter().map(|name| key(name)).collect();
        // In a sentence, a digit or a letter may be no state at all.
        let is_harmless = |key: &String| marked.contains(key) || key.chars().count() == 1;
        if marked.is_empty() {
            for name in &names {
                nfa.state(term(name, source.span(claim.line))).and_then(|state| add(nfa, state))?;
            }
        } else if keys != marked && !(claim.is_sentence && keys.iter().all(is_harmless)) {
            let error = source.error(claim.line, "this line and the marks of the rows disagree");
            return Err(
                error.with_help(format!("mend one of them, or name the states with {option}"))
            );
        }
    }
    Ok(())
}
