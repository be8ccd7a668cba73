//! The lines around a table: titles, captions and legends, and statements such as `F = {q2}`.

use super::cells::{listed, loosely_listed};
use super::grid::{Grid, WORK_PER_BYTE};
use super::survey::Survey;
use crate::Result;
use crate::description::Source;
use crate::notation::{
    Likelihood, Marks, Part, epsilon, is_nothing, is_prose, members, plain, split_outside,
    statement,
};

/// What a line says about one part of the automaton.
pub(super) struct Claim<'a> {
    pub part: Part,
    pub names: Vec<String>,
    pub line: &'a str,
    /// It is picked out of a sentence, and may not be all that there is to say.
    pub is_sentence: bool,
}

/// The claims of the lines around `grid`. Any other such line must be prose.
pub(super) fn claims<'a>(grid: &Grid<'a>, source: &mut Source<'a>) -> Result<Vec<Claim<'a>>> {
    let (mut claims, mut skipped) = (Vec::new(), Vec::new());
    for &line in &grid.remarks {
        source.meter.tick(WORK_PER_BYTE * line.len())?;
        let separator = grid.shape.separator;
        let cells =
            separator.row(line).into_iter().map(|cell| cell.text()).filter(|text| !text.is_empty());
        let joined =
            if separator.is_blank() { line.into() } else { Vec::from_iter(cells).join(", ") };
        let text = plain(&joined);
        let text = text.trim_end_matches(['.', ';', ',']);
        let mut add = |is_sentence, parts: Vec<(Part, Vec<&str>)>| {
            for (part, names) in parts {
                claims.push(Claim {
                    part,
                    names: names.into_iter().map(String::from).collect(),
                    line,
                    is_sentence,
                });
            }
        };
        if let Some(parts) = statements(text, &grid.survey) {
            add(false, parts);
            continue;
        }
        if adds_edges(text, grid) {
            return Err(source
                .error(line, "this remark may add edges to the table")
                .with_help("write them in its cells, or begin a comment with `# `"));
        }
        if !is_remark(line, text, grid) {
            let error = source
                .error(line, "this line is no row of the table, and does not look like a remark");
            return Err(error.with_help(
                "a row is a state and a cell for each symbol; begin a comment with `# `",
            ));
        }
        let clauses = text
            .split([';', '.'])
            .flat_map(|c| c.split(", and "))
            .flat_map(|c| c.split(" and the "));
        for clause in clauses {
            add(
                true,
                statements(clause, &grid.survey).unwrap_or_else(|| sentence(clause, &grid.survey)),
            );
        }
        skipped.push(line);
    }
    // One note for each side of the table is enough for a long document.
    skipped.dedup_by_key(|line| {
        grid.rows.first().is_some_and(|row| line.as_ptr() < row.name_cell.raw.as_ptr())
    });
    for line in skipped {
        source.skip(line);
    }
    Ok(claims)
}

pub(super) fn words(text: &str) -> impl Iterator<Item = &str> + Clone {
    text.split(|c: char| c.is_whitespace() || ",;:.(){}=".contains(c))
        .filter(|word| !word.is_empty())
}

/// Whether `text` has a word such as `final` or `accepting`.
pub(super) fn speaks_of_finals(text: &str) -> bool {
    let is_final = |word: &str| word.len() > 4 && Part::of_key(word) == Some(Part::Final);
    words(text).any(is_final)
}

/// Whether `text` is like `Missing transitions go to q1` or `There is an ε-move from p to q`.
fn adds_edges(text: &str, grid: &Grid<'_>) -> bool {
    let text = text.replace('-', " ");
    let has =
        |list: &str| words(&text).any(|word| list.split(' ').any(|w| w.eq_ignore_ascii_case(word)));
    let is_epsilon = |word: &str| epsilon(word) == Some(Likelihood::Sure);
    let has_column = || grid.headings.iter().any(|cell| epsilon(&plain(&cell.text())).is_some());
    let is_more =
        has("also missing other otherwise undefined remaining additional additionally blank")
            || (words(&text).any(is_epsilon) && !has_column());
    is_more
        && has("transition transitions edge edges move moves go goes lead leads loop loops")
        && !has("dead trap sink reject rejects rejecting")
        && words(&text).any(|word| word != "a" && grid.survey.is_state(word))
}

/// Whether `line`, whose plain text is `text`, can be skipped without changing the automaton.
fn is_remark(line: &str, text: &str, grid: &Grid<'_>) -> bool {
    let (survey, probe) = (&grid.survey, grid.shape.probe(line));
    let is_header = probe.has_corner() && probe.has_letters();
    let is_lost_row = match probe.name.is_empty() {
        true => survey.resolved(&probe) > 0 && !probe.is_marked(),
        false => survey.is_target(&probe.name) && !survey.is_row(&probe.name) && !probe.is_remark(),
    };
    let names_state = |text| words(text).any(|word| survey.is_state(word));
    let is_word = |word: &str| word.len() > 3 && word.starts_with(char::is_alphabetic);
    match statement(text) {
        _ if is_header || is_lost_row => false,
        Some((Part::Final, value)) if value.contains('{') => false,
        // The row of a state that is called `start` may have passed for a remark.
        Some((Part::Start, value))
            if value.chars().all(char::is_alphanumeric) && !value.is_empty() =>
        {
            false
        }
        _ if text.split_once([':', '=']).is_some_and(|(name, _)| survey.is_state(name)) => true,
        Some((_, value)) if !names_state(value) => true,
        // A legend, such as `(* = final, -> = start)`.
        _ if !names_state(text) && speaks_of_finals(text) => true,
        _ if grid.is_framed
            && !probe.is_divided
            && !names_state(text)
            && words(text).any(is_word) =>
        {
            true
        }
        _ => is_prose(Marks::default().take(text.trim_start_matches(['-', ' ', '>']))),
    }
}

/// The parts that `text` gives, if it is statements such as `Start: q0; F = {q1, q2}`, or has a tuple
/// such as `M = ({p, q}, {a}, δ, p, {q})`.
fn statements<'t>(text: &'t str, survey: &Survey) -> Option<Vec<(Part, Vec<&'t str>)>> {
    let tuple =
        text.find('(').zip(text.rfind(')')).and_then(|(open, close)| text.get(open..=close));
    let mut parts: Vec<(Part, Vec<&str>)> = Vec::new();
    if let Some(&[_, _, third, fourth, finals]) = tuple.map(listed).as_deref()
        && finals.starts_with('{')
    {
        let start = [fourth, third].into_iter().find(|name| survey.is_state(name));
        parts.extend([(Part::Start, Vec::from_iter(start)), (Part::Final, members(finals))]);
    } else {
        let clauses = split_outside(text, |c| c == ',' || c == ';').flat_map(|c| c.split(". "));
        for mut value in clauses {
            if let Some((part, rest)) = statement(value) {
                parts.push((part, Vec::new()));
                // Some name the part twice, as in `Final states: F = {q2}`.
                value =
                    statement(rest).filter(|again| again.0 == part).map_or(rest, |again| again.1);
            }
            parts.last_mut()?.1.extend(members(value).into_iter().flat_map(loosely_listed));
        }
    }
    let is_sound = |(part, names): &(Part, Vec<&str>)| match part {
        Part::Alphabet => text.contains('{') || names.iter().all(|name| name.chars().count() == 1),
        Part::Edges => names.is_empty() || text.contains('×'),
        _ => names.iter().all(|name| survey.is_state(name) || is_nothing(name)),
    };
    // A bare `Final:` is a heading, and says nothing yet.
    let says_something = |(part, names): &(Part, Vec<&str>)| {
        !names.is_empty() || (*part == Part::Final && text.contains(['{', '∅']))
    };
    parts.iter().all(is_sound).then(|| parts.into_iter().filter(says_something).collect())
}

/// The states that a clause such as `q1 and q2 are accepting` calls final, or start states.
fn sentence<'t>(clause: &'t str, survey: &Survey) -> Vec<(Part, Vec<&'t str>)> {
    let has =
        |list: &[&str]| words(clause).any(|word| list.iter().any(|w| w.eq_ignore_ascii_case(word)));
    let part = match (
        has(&["start", "starting", "initial"]),
        has(&["final", "finals", "accept", "accepting"]),
    ) {
        _ if has(&["not", "non", "no", "except", "but", "if", "strings", "words"]) => {
            return Vec::new();
        }
        // A range names only its ends.
        _ if has(&["through", "thru", "to"]) || clause.contains('…') => return Vec::new(),
        (true, false) => Part::Start,
        (false, true) => Part::Final,
        _ => return Vec::new(),
    };
    let is_article =
        |word: &str| word == "a" || (word == "A" && !has(&["and", "is"]) && !clause.ends_with('A'));
    let is_name = |word: &&str| survey.is_state(word) && !is_article(word);
    let names = Vec::from_iter(words(clause).filter(is_name));
    if names.is_empty() { Vec::new() } else { vec![(part, names)] }
}
