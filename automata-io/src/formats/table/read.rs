//! Reading a table: its rows become states, and its cells edges.

use foldhash::HashMap;

use super::grid::Grid;
use super::notation::{self, Marks, Set, Word, is_no_target, set_key, undecorated};
use super::split::Cell;
use crate::description::{Description, Rules, Source, Term};
use crate::excerpt::quoted;
use crate::{Document, Error, Result};

/// A row's entries in the two maps, with room for them to double.
const BYTES_PER_ROW: usize = 192;

pub fn read(source: &mut Source<'_>) -> Result<Document> {
    let grid = Grid::new(source)?;
    let mut reader = Reader {
        stars_follow: stars_follow(&grid, source),
        draft: Description::new(source, Rules { adds_states: true, ..Rules::STRICT }),
        source,
        quoted_rows: Vec::new(),
        by_lower_case: HashMap::default(),
        by_members: HashMap::default(),
        has_warned_of_case: false,
    };
    let symbols = reader.declare_symbols(&grid.headings)?;
    reader.declare_states(&grid)?;
    for (from, line) in (0..).zip(&grid.lines) {
        reader.source.meter.tick(line.text.len())?;
        for (column, cell) in grid.row(line.text, reader.source)?.targets {
            for to in reader.targets(cell)? {
                reader.draft.add_edge(from, symbols[column], to)?;
            }
        }
    }
    reader.draft.build(reader.source)
}

/// Whether a `*` follows the name of some row, and no row has a final mark before its name.
fn stars_follow<'a>(grid: &Grid<'a>, source: &Source<'a>) -> bool {
    let mut rows = grid.lines.iter().filter_map(|line| grid.row(line.text, source).ok());
    grid.lines.iter().any(|line| line.text.contains('*'))
        && rows.clone().all(|row| !row.marks.is_final)
        && rows.any(|row| row.name.ends_with('*'))
}

struct Reader<'s, 'a> {
    source: &'s mut Source<'a>,
    draft: Description,
    /// For each row, whether its name is in quotes. The states after these have no row.
    quoted_rows: Vec<bool>,
    /// The row that has a name in some letter case; `None` if several do.
    by_lower_case: HashMap<String, Option<u32>>,
    /// The rows that are named like sets, with their brackets.
    by_members: HashMap<String, (u32, Option<char>)>,
    has_warned_of_case: bool,
    /// Final states are marked as `q*`, and none as `*q`.
    stars_follow: bool,
}

impl<'a> Reader<'_, 'a> {
    /// The symbol of each column; `None` for ε.
    fn declare_symbols(&mut self, headings: &[Cell<'_>]) -> Result<Vec<Option<u32>>> {
        let declare = |heading: &Cell<'_>| match notation::symbol(&heading.text()).as_deref() {
            Some("") => Err(self.source.error(heading.raw, "a symbol cannot be empty")),
            Some(symbol) => {
                let span = self.source.span(heading.raw);
                if let Some(mend) = notation::doubt_about_heading(&heading.text()) {
                    let warning = format!("{} is read as one symbol; {mend}", quoted(symbol));
                    self.source.warn_at(span.start, warning);
                }
                self.draft.declare_symbol(Term::new(symbol, span).literal()).map(Some)
            }
            None => Ok(None),
        };
        headings.iter().map(declare).collect()
    }

    fn declare_states(&mut self, grid: &Grid<'a>) -> Result<()> {
        if self.stars_follow {
            self.source.warn("a `*` after a name is taken as the mark of a final state");
        }
        let (mut has_start, mut has_final) = (false, false);
        for line in &grid.lines {
            let mut row = grid.row(line.text, self.source)?;
            if let Some(name) = self.before_star(&row.name) {
                (row.name, row.marks.is_final) = (name.to_owned(), true);
            }
            let (word, span) = (Word::new(&row.name), self.source.span(row.name_cell.raw));
            if line.text.trim() == grid.header.trim() {
                let warning =
                    "the header comes again, and is read as a row; keep one table in a file";
                self.source.warn_at(span.start, warning);
            }
            if row.is_short {
                self.source
                    .warn_at(span.start, "the row is short; its last cells are taken as blank");
            }
            if !row.marks.is_final && row.name.ends_with('*') {
                let warning =
                    format!("{} is a name; a final mark goes before one", quoted(&row.name));
                self.source.warn_at(span.start, warning);
            }
            let id = self.draft.declare_state(Term::new(word.text.clone(), span))?;
            self.index(id, &word)?;
            if row.marks.is_start {
                has_start = true;
                self.draft.add_start(id)?;
            }
            if row.marks.is_final {
                has_final = true;
                self.draft.add_final(id)?;
            }
        }
        if !has_start {
            let first = grid.lines.first().map_or("", |line| line.text);
            let error = self.source.error(first, "no row is marked as the start state");
            let error = error.with_help("put `→` or `->` before its name");
            return Err(match grid.lines.iter().any(|line| line.text.starts_with('?')) {
                true => error.with_help("if saving turned `→` into `?`, save the file as UTF-8"),
                false => error,
            });
        }
        if !has_final {
            self.source.warn("no row is marked as final, by a `*` before its name");
        }
        Ok(())
    }

    /// The name that `text` has before its final mark, in a table where those follow.
    fn before_star<'t>(&self, text: &'t str) -> Option<&'t str> {
        text.strip_suffix('*').filter(|_| self.stars_follow).map(str::trim_end)
    }

    /// Records the other ways to spell the name of a row.
    fn index(&mut self, row: u32, name: &Word<'_>) -> Result<()> {
        self.source.meter.charge(BYTES_PER_ROW + 2 * name.text.len())?;
        self.quoted_rows.push(name.is_quoted);
        let lower_case = self.by_lower_case.entry(name.text.to_lowercase());
        lower_case.and_modify(|only| *only = None).or_insert(Some(row));
        if let Some(set) = Set::parse(&name.text).filter(|_| !name.is_quoted) {
            self.by_members.entry(set_key(&set.members)).or_insert((row, set.bracket));
        }
        Ok(())
    }

    /// The states that `cell` names.
    fn targets(&mut self, cell: Cell<'_>) -> Result<Vec<u32>> {
        let text = cell.text();
        let text = undecorated(&text);
        if let Some(row) = self.row_spelled(&text) {
            return Ok(vec![row]);
        }
        // Some tables repeat the marks of a state wherever they name it.
        let text =
            Some(Marks::default().take(&text)).filter(|rest| !rest.is_empty()).unwrap_or(&text);
        let text = self.before_star(text).unwrap_or(text);
        let Some(set) = Set::parse(text).filter(|_| self.row_spelled(text).is_none()) else {
            return Ok(Vec::from_iter(self.target(text, cell)?));
        };
        if let Some(&(row, bracket)) = self.by_members.get(&set_key(&set.members))
            && (bracket == set.bracket || set.members.iter().any(|m| self.row_spelled(m).is_none()))
        {
            return Ok(vec![row]);
        }
        if let Some(row) = self.row_by_case(text, cell)? {
            return Ok(vec![row]);
        }
        set.members.iter().filter_map(|member| self.target(member, cell).transpose()).collect()
    }

    /// The row that `text` spells. A quoted name is not spelled by a bare set, or by `-`.
    fn row_spelled(&self, text: &str) -> Option<u32> {
        let word = Word::new(text);
        let row = self.draft.find_state(&word.text)?;
        let is_hidden = *self.quoted_rows.get(row as usize)?
            && !word.is_quoted
            && (is_no_target(text) || Set::parse(text).is_some());
        (!is_hidden).then_some(row)
    }

    /// The one state that `text` names, if any, which is added if it has no row.
    fn target(&mut self, text: &str, cell: Cell<'_>) -> Result<Option<u32>> {
        let text = self.before_star(text).unwrap_or(text);
        if let Some(row) = self.row_spelled(text) {
            return Ok(Some(row));
        }
        if is_no_target(text) {
            return Ok(None);
        }
        let name = Word::new(text).text;
        let known = self.draft.find_state(&name);
        if let Some(state) = known.or_else(|| self.by_members.get(text).map(|&(row, _)| row)) {
            return Ok(Some(state));
        }
        if let Some(row) = self.row_by_case(text, cell)? {
            return Ok(Some(row));
        }
        self.refuse_damaged_set(text, cell)?;
        self.draft.state(Term::new(name, self.source.span(cell.raw))).map(Some)
    }

    /// The row whose name differs from the bare `text` only by letter case.
    fn row_by_case(&mut self, text: &str, cell: Cell<'_>) -> Result<Option<u32>> {
        let row = match self.by_lower_case.get(&text.to_lowercase()) {
            Some(&Some(row)) if !self.quoted_rows[row as usize] => row,
            Some(None) if Set::parse(text).is_none() => {
                let message = format!("{} differs from several rows only by case", quoted(text));
                return Err(self
                    .source
                    .error(cell.raw, message)
                    .with_help("spell it as its row does"));
            }
            _ => return Ok(None),
        };
        if !std::mem::replace(&mut self.has_warned_of_case, true) {
            let (text, row) = (quoted(text), quoted(self.draft.state_id(row)));
            let warning =
                format!("{text} is taken as the row {row}, as is any name in another case");
            self.source.warn_at(self.source.span(cell.raw).start, warning);
        }
        Ok(Some(row))
    }

    /// A name without a row is no state if it is a set that lacks a bracket or its commas.
    fn refuse_damaged_set(&self, text: &str, cell: Cell<'_>) -> Result<(), Error> {
        let count = |brackets: [char; 2]| text.matches(brackets).count();
        let mut words = text.split([' ', '\t', '\n', ';']).filter(|word| !word.is_empty());
        let cause = if text.starts_with('"') {
            return Ok(());
        } else if count(['{', '[']) != count(['}', ']']) {
            "its brackets do not match"
        } else if words.all(|word| self.row_spelled(word).is_some()) {
            "its states are not separated by commas"
        } else {
            return Ok(());
        };
        let message = format!("{} is neither a row nor a set: {cause}", quoted(text));
        Err(self.source.error(cell.raw, message).with_help("write a set as `{p, q}`"))
    }
}
