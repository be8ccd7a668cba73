//! The role of each column: what its heading suggests, unless its cells show otherwise.

use super::columns::{Role, flag, is_letter, is_run_together, marks_in, symbols};
use super::grid::Grid;
use super::split::Cell;
use crate::Result;
use crate::description::{Source, other_machine};
use crate::excerpt::quoted;
use crate::notation::{
    Likelihood, Part, Sense, Senses, epsilon, is_nothing, is_usual_symbol, is_wildcard, plain,
};

/// A heading with what its cells have in common.
struct Column<'a> {
    heading: Cell<'a>,
    suggested: Role,
    /// Every cell names rows, or says that there is no target.
    resolves: bool,
    /// Some cell names a row.
    has_rows: bool,
    /// Every cell says yes or no.
    has_flags: bool,
    /// The first cell that is more than a mark.
    remark: Option<Cell<'a>>,
}

pub(super) fn roles(grid: &Grid<'_>, source: &mut Source<'_>) -> Result<Vec<Role>> {
    let columns = columns(grid, source)?;
    let name = grid.shape.name_column;
    // `read` and `next` may be two symbols. Digits may be both symbols and states.
    let is_input = |column: &Column<'_>| {
        let is_sure =
            ["input", "symbol"].iter().any(|word| column.heading.raw.to_lowercase().contains(word));
        column.suggested == Role::Input && (is_sure || !column.resolves)
    };
    let is_long = columns.iter().any(is_input) && columns.iter().any(|c| c.suggested == Role::Next);
    let is_one_letter = |column: &&Column<'_>| is_letter(&plain(&column.heading.text()));
    let is_among_letters = columns.iter().skip(name + 1).filter(is_one_letter).count() + name + 2
        == columns.len()
        && columns.len() > name + 2;
    let has_start = grid.rows.iter().any(|row| row.state.marks.is_start);
    let is_usual = |column: &&Column<'_>| is_usual_symbol(&plain(&column.heading.text()));
    let usual = columns.iter().skip(name + 1).filter(is_usual).count();
    let is_among_usual = usual > 1
        && usual + name + 2
            == columns.iter().rposition(|c| !c.heading.is_blank()).map_or(0, |last| last + 1);
    let is_capital = |column: &&Column<'_>| matches!(column.heading.raw.as_bytes(), [b'A'..=b'Z']);
    let has_one_capital = columns.iter().skip(name + 1).filter(is_capital).count() == 1;
    let is_verbatim = grid.is_verbatim && columns.iter().all(|column| column.resolves);

    let mut roles = Vec::new();
    for (at, column) in columns.into_iter().enumerate() {
        let (text, span) = (column.heading.text(), source.span(column.heading.raw));
        let is_word = text.chars().all(|c| c.is_alphanumeric() || "_'.-+".contains(c));
        let is_wordy =
            |symbol: &String| symbol.chars().count() > 2 && !symbol.starts_with(['"', '[']);
        // `start`, `end` and `f` are symbols too, and `0` and `1` states.
        let is_flag = |part| {
            let is_key = text.len() > 3 || text.ends_with('?') || (text == "F" && has_one_capital);
            (!column.resolves && (column.has_flags || !column.has_rows))
                || (column.has_flags && is_key && !(part == Part::Start && has_start))
        };
        let role = match column.suggested {
            Role::Flag(part) if at < name => Role::Flag(part),
            _ if at <= name || text.is_empty() => Role::Remarks,
            suggested if is_verbatim && is_word => {
                let literal = Role::Targets(vec![text.to_string()]);
                if suggested != literal && text.len() > 1 {
                    let warning = format!(
                        "the heading {} is read as one symbol, as we write it",
                        quoted(&text)
                    );
                    source.warn_at(span.start, warning);
                }
                literal
            }
            Role::Output => {
                return Err(other_machine("a Moore or Mealy machine, which has outputs", span));
            }
            _ if (is_among_letters || is_among_usual)
                && column.has_rows
                && (is_wildcard(&text) || matches!(&*text, "Σ" | "any")) =>
            {
                return Err(source
                    .error(
                        column.heading.raw,
                        "this heading may be a symbol, or stand for all others",
                    )
                    .with_help(
                        "list the symbols, as in `b, c`; or put the one symbol in double quotes",
                    ));
            }
            _ if is_among_letters
                && text.len() > 2
                && is_word
                && epsilon(&text) == Some(Likelihood::Possible) =>
            {
                source.warn_at(
                    span.start,
                    format_args!("the heading {} is read as ε", quoted(&text)),
                );
                Role::Targets(vec!["ε".into()])
            }
            Role::Remarks if column.has_rows => {
                return Err(source.error(column.heading.raw, "this is a second column of states"));
            }
            _ if is_run_together(&text) => {
                return Err(
                    source.error(column.heading.raw, "give each symbol a column of its own")
                );
            }
            role @ (Role::Input | Role::Next) if is_long => role,
            Role::Flag(part) if is_flag(part) => Role::Flag(part),
            Role::Flag(_) | Role::Input | Role::Next => Role::Targets(symbols(&plain(&text))),
            Role::Targets(all)
                if !column.resolves && !column.has_rows && all.iter().all(is_wordy) =>
            {
                Role::Remarks
            }
            role => role,
        };
        if let Role::Targets(all) = &role
            && let [symbol] = &all[..]
            && is_among_usual
            && !is_verbatim
            && is_title(symbol)
        {
            return Err(source
                .error(column.heading.raw, "this heading may be a symbol, or a title")
                .with_help(
                    "put a symbol in double quotes; remove a column that holds no targets",
                ));
        }
        if let Some(Cell { raw, .. }) = column.remark.filter(|_| role == Role::Remarks) {
            source.warn_at(
                source.span(raw).start,
                format_args!("the column of {} is taken as remarks", quoted(raw)),
            );
        }
        roles.push(role);
    }
    Ok(roles)
}

/// Whether `heading` is like `Group`, `new name` or `out`, which beside `a` and `b` is seldom a symbol.
fn is_title(heading: &str) -> bool {
    let senses = Senses::of(heading);
    let is_telling = senses.has_any(&[Sense::State, Sense::Final, Sense::Kind, Sense::Name]);
    let is_phrase = heading.starts_with(char::is_uppercase) || heading.contains(' ');
    heading.starts_with(char::is_alphabetic)
        && heading.chars().count() > 2
        && epsilon(heading).is_none()
        && (is_telling || is_phrase || matches!(heading, "acc" | "out" | "subset" | "class"))
}

/// The columns of `grid`. One without a heading may hold only marks and remarks.
fn columns<'a>(grid: &Grid<'a>, source: &Source<'_>) -> Result<Vec<Column<'a>>> {
    let new = |heading: Cell<'a>| {
        let suggested = Role::of(&heading.text());
        Column {
            heading,
            suggested,
            resolves: true,
            has_rows: false,
            has_flags: true,
            remark: None,
        }
    };
    let mut columns = Vec::from_iter(grid.headings.iter().copied().map(new));
    for (row, &(at, cell)) in
        grid.rows.iter().flat_map(|row| row.cells.iter().map(move |cell| (row, cell)))
    {
        columns.resize_with(columns.len().max(at + 1), || new(Cell::plain("")));
        let (column, text, resolves) = (&mut columns[at], cell.text(), grid.survey.resolves(cell));
        if column.heading.is_blank() && at > grid.shape.name_column && resolves {
            return Err(grid.uneven(cell.raw, &row.state.name, source));
        }
        column.resolves &= resolves;
        column.has_rows = column.has_rows || (resolves && !is_nothing(&text));
        column.has_flags = column.has_flags && flag(&text).is_some();
        column.remark = column.remark.or_else(|| marks_in(&text).is_none().then_some(cell));
    }
    Ok(columns)
}
