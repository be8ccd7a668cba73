//! The start and final states of a table, from its names, its columns and the lines around it.

use foldhash::HashSet;

use super::cells::{Marked, key, listed, term};
use super::columns::{Role, flag, marks_in};
use super::grid::{Grid, Row};
use super::records::is_aside;
use super::remarks::{Claim, speaks_of_finals, words};
use super::split::Cell;
use crate::Result;
use crate::description::{Description, Source};
use crate::excerpt::quoted;
use crate::notation::{Marks, Part, is_nothing, members, statement};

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
    // `F` is `false` beside `T`, and otherwise `final`.
    let cells = rows.iter().flat_map(|row| &row.cells);
    let mut flags = cells.filter(|(at, _)| roles[*at] == Role::Flag(Part::Final));
    let has_yes = flags.any(|(_, cell)| flag(&cell.text()) == Some(true));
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
                Role::Flag(_) if cell.raw == "F" && !has_yes => {
                    marks.is_final = true;
                    continue;
                }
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
/// a remark or a comment, a mark in a cell, or a name that stands out.
pub(super) fn check_unmarked(
    grid: &Grid<'_>,
    roles: &[Role],
    claims: &[Claim<'_>],
    source: &Source<'_>,
) -> Result<()> {
    if grid.rows.iter().any(|row| row.state.marks.is_final)
        || claims.iter().any(|claim| claim.part == Part::Final)
        || !source.options.finals.is_empty()
    {
        return Ok(());
    }
    let is_typed = !grid.is_verbatim;
    let is_telling = |(at, cell): &&(usize, Cell<'_>)| {
        roles[*at] == Role::Remarks && marks_in(&cell.text()).is_none()
    };
    let claimed: HashSet<_> = claims.iter().map(|claim| claim.line).collect();
    let may_name_finals = |line: &&str| {
        let value = line.split_once([':', '=']).filter(|_| statement(line).is_none());
        let is_list =
            |(_, names): (&str, &str)| listed(names).iter().all(|name| grid.survey.is_state(name));
        // In any language, unless it explains one state, as `q1: after an a` does.
        let is_name = |word: &str| word.len() > 1 && grid.survey.is_state(word);
        speaks_of_finals(line)
            || (!claimed.contains(line) && !line.contains([':', '=']) && words(line).any(is_name))
            || value.filter(|(_, names)| !names.trim().is_empty()).is_some_and(is_list)
    };
    let names_finals = |line: &&str| {
        is_aside(line) && speaks_of_finals(line) && words(line).any(|w| grid.survey.is_row(w))
    };
    let cell = grid.rows.iter().flat_map(|row| &row.cells).find(is_telling);
    let place = cell
        .map(|(_, cell)| cell.raw)
        .or_else(|| outstanding(&grid.rows).filter(|_| is_typed).map(|row| row.name_cell.raw))
        .or_else(|| grid.remarks.iter().copied().find(may_name_finals))
        .or_else(|| source.text.lines().find(names_finals));
    let error = match place {
        Some(place) => source.error(place, "no state is final, unless this says so"),
        None if source.above.lines().any(|line| names_finals(&line)) => {
            source.error(&source.text[..0], "no state is final, unless a comment above says so")
        }
        None => return Ok(()),
    };
    Err(error.with_help("put `*` before each final state, or name them with --final"))
}

/// Refuses marks that may be meant otherwise: the stars of italics around every name, and a target
/// that looks final, as `*q2` does, while no row says so.
pub(super) fn check_marked(
    grid: &Grid<'_>,
    roles: &[Role],
    claims: &[Claim<'_>],
    source: &Source<'_>,
) -> Result<()> {
    if claims.iter().any(|claim| claim.part == Part::Final) || !source.options.finals.is_empty() {
        return Ok(());
    }
    let is_italic = |row: &Row<'_>| {
        let raw = row.name_cell.raw;
        raw.ends_with('*') && !raw.ends_with("**") && raw.matches('*').count() > 1
    };
    if let [first, _, ..] = &grid.rows[..]
        && grid.rows.iter().all(is_italic)
    {
        return Err(source
            .error(first.name_cell.raw, "these stars may mark a final state, or be italics")
            .with_help("put one `*` before each final state, and no other"));
    }
    let finals = grid.rows.iter().filter(|row| row.state.marks.is_final);
    let finals: HashSet<_> = finals.map(|row| key(&row.state.name)).collect();
    let looks_final = |text: &str| {
        let Marked { marks, name, circles } = Marked::new(text);
        let is_hinted = || circles > 0 || Part::of_key(&name) == Some(Part::Final);
        !name.is_empty()
            && !is_nothing(&name)
            && (marks.is_final || (!grid.survey.is_row(&name) && is_hinted()))
            && !finals.contains(&key(&name))
    };
    let is_stray = |(at, cell): &&(usize, Cell<'_>)| {
        let text = cell.text();
        matches!(roles[*at], Role::Targets(_) | Role::Next)
            && match grid.survey.is_row(&Marked::new(&text).name) {
                true => looks_final(&text),
                false => members(&text).into_iter().any(looks_final),
            }
    };
    match grid.rows.iter().flat_map(|row| &row.cells).find(is_stray) {
        Some((_, cell)) => Err(source
            .error(cell.raw, "this target looks final, but has no row that says so")
            .with_help("put `*` before the name in its own row, or name it with --final")),
        None => Ok(()),
    }
}

/// A row that is named like `qf`, or whose name is stressed or boxed while that of another is not.
fn outstanding<'r, 'a>(rows: &'r [Row<'a>]) -> Option<&'r Row<'a>> {
    let is_stressed = |row: &&Row<'_>| {
        let (raw, name) = (row.name_cell.raw, &row.state.name);
        let is_markup = |sign: &&str| raw.contains(sign) && !name.contains(sign);
        let is_wrapped = name.starts_with(['_', '[', '<']) && !name.contains(',');
        (["**", "__", "</b", "</u", "</span", "</font", "\\underline", "bf{"].iter().any(is_markup)
            || is_wrapped)
            && !name.contains('"')
    };
    let is_plain = |row: &Row<'_>| !is_stressed(&row) && !row.state.name.starts_with('[');
    let stressed = rows.iter().find(is_stressed).filter(|_| rows.iter().any(is_plain));
    stressed.or_else(|| rows.iter().find(|row| Part::of_key(&row.state.name) == Some(Part::Final)))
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
