//! Reading a `stateDiagram`, a statement a line.

use super::label::shown;
use crate::description::{Source, Term};
use crate::excerpt::quoted;
use crate::formats::figure::{
    Dialect, Figure, Numbers, called_final, comment, says_final, says_start,
};
use crate::{Document, Result, notation};

const DIALECT: Dialect = Dialect {
    start_help: "draw an arrow to it, as in `[*] --> q0`",
    final_help: "draw an arrow from each, as in `q1 --> [*]`",
    label_help: "give each arrow its symbols, as in `p --> q : a, b` or `p --> q : ε`",
    empty_is_epsilon: false,
    has_final_sign: false,
    spell: str::to_owned,
};

const ARROW: &str = "-->";
/// Where start arrows begin, and final arrows end.
const OUTSIDE: &str = "[*]";
/// Statements that only say how the picture looks. Mermaid takes keywords in any letter case.
const IDLE: [&str; 9] =
    ["direction", "classdef", "style", "click", "scale", "hide", "title", "acctitle", "accdescr"];

pub(super) fn first_word(text: &str) -> (&str, &str) {
    let (word, rest) = text.split_at(text.find([' ', '\t', '\n', ';']).unwrap_or(text.len()));
    (word, rest.trim_start_matches([' ', '\t', ';']))
}

/// Reads the statements `rest`, a slice of the source.
pub(super) fn read<'a>(mut rest: &'a str, source: &mut Source<'a>) -> Result<Document> {
    let mut reader =
        Reader { figure: Figure::new(source), classes: Vec::new(), notes: Vec::new(), source };
    while !rest.is_empty() {
        rest = reader.line(rest.trim_start())?;
    }
    reader.finish()
}

struct Reader<'a, 's> {
    figure: Figure<'a>,
    /// The states that have a class, with its name.
    classes: Vec<(u32, &'a str)>,
    notes: Vec<(u32, &'a str)>,
    source: &'s mut Source<'a>,
}

impl<'a> Reader<'a, '_> {
    /// Reads the statement that `text` begins with, and returns the text below it.
    fn line(&mut self, text: &'a str) -> Result<&'a str> {
        let (line, below) = text.split_at(text.find('\n').unwrap_or(text.len()));
        let line = line.trim_end();
        self.source.meter.tick(line.len())?;
        let (keyword, rest) = first_word(line);
        let is_id = rest.starts_with(ARROW);
        let past = |end: &str| {
            let unclosed = || self.source.error(keyword, format!("this has no `{end}`"));
            text.split_once(end).map(|(_, after)| after).ok_or_else(unclosed)
        };
        match keyword.to_ascii_lowercase().trim_end_matches([':', '{']) {
            "" if line.is_empty() => {}
            _ if line.starts_with("%%{") => return past("}%%"),
            _ if line.starts_with("%% alphabet: ") && self.figure.alphabet.is_none() => {
                let json = &line["%% alphabet: ".len()..];
                self.figure.set_alphabet(Term::new(json, self.source.span(json)));
            }
            _ if line.starts_with("%%") || line.starts_with('#') => {}
            "accdescr" if line.contains('{') && !line.contains(':') => return past("}"),
            word if IDLE.contains(&word) && !is_id => {}
            "class" if !is_id => {
                let (mut ids, mut class) = first_word(rest);
                while ids.ends_with(',') && !class.is_empty() {
                    let (more, after) = first_word(class);
                    let end = self.source.span(more).end - self.source.span(rest).start;
                    (ids, class) = (&rest[..end], after);
                }
                for id in ids.split(',').map(str::trim).filter(|id| !id.is_empty()) {
                    let state = self.figure.node(id, self.source.span(id))?;
                    self.add_class(state, class.trim_end_matches(';'))?;
                }
            }
            "note" if !is_id => {
                let (place, mut after) = (rest.split(':').next().unwrap_or(rest), below);
                let mut note = rest.get(place.len() + 1..).unwrap_or_default();
                if !line.contains([':', '"']) {
                    after = past("end note")?;
                    note = &below[..(below.len() - after.len()).saturating_sub("end note".len())];
                }
                if let Some(state) =
                    place.split_whitespace().last().and_then(|id| self.figure.find(id))
                {
                    self.source.meter.reserve(&mut self.notes, 1)?;
                    self.notes.push((state, note));
                }
                return Ok(after);
            }
            "state" if !is_id => self.declaration(rest)?,
            _ => self.statements(line, below)?,
        }
        Ok(below)
    }

    /// Reads what follows `state`: an id, or `"text" as id`.
    fn declaration(&mut self, line: &'a str) -> Result<()> {
        let quotation = line.strip_prefix('"').and_then(|rest| rest.split_once('"'));
        let (text, rest) = quotation.map_or((None, line), |(text, rest)| {
            (Some(text), rest.trim_start().strip_prefix("as").unwrap_or(rest).trim_start())
        });
        if rest.contains(['{', '<']) || rest.contains("[[") {
            let cause = "composite states, forks and choices have no place in a finite automaton";
            return Err(self.source.error(rest, cause));
        }
        let (state, after) = self.state(rest)?;
        match (state, text.or(after.strip_prefix(':'))) {
            (Some(state), Some(text)) => self.describe(state, text),
            _ => Ok(()),
        }
    }

    /// Reads transitions, descriptions and bare states. A `;` may part them, as blanks may where no
    /// label stands in the way.
    fn statements(&mut self, mut line: &'a str, below: &'a str) -> Result<()> {
        while !line.is_empty() && !line.starts_with("%%") {
            let (from, rest) = self.state(line)?;
            let arrow = rest.get(..ARROW.len()).filter(|arrow| *arrow == ARROW);
            let (to, rest) = match arrow {
                Some(arrow) => self.state(rest[arrow.len()..].trim_start())?,
                None => (None, rest),
            };
            let (text, rest) = match rest.strip_prefix(':') {
                Some(rest) => rest.split_at(text_length(rest)),
                None => rest.split_at(0),
            };
            // A comment in the line below belongs to the last statement of this one.
            let below = if rest.is_empty() { below } else { "" };
            match (arrow, from) {
                (Some(arrow), _) => self.transition(from, to, arrow, text.trim(), below)?,
                (None, Some(state)) if !text.is_empty() => self.describe(state, text)?,
                (None, _) => {}
            }
            line = rest.trim_start_matches([' ', '\t', ';']);
        }
        Ok(())
    }

    /// Takes an id with its classes. There is no state for `[*]`.
    fn state(&mut self, text: &'a str) -> Result<(Option<u32>, &'a str)> {
        let word = |text: &'a str| {
            let is_end = |c: char| c.is_whitespace() || ":-{;".contains(c);
            text.split_at(text.find(is_end).unwrap_or(text.len()))
        };
        let (id, mut rest) = word(text);
        if id.is_empty() || id == "}" {
            let error = self.source.error(first_word(text).0, "expected the name of a state");
            return Err(error.with_help("a transition is `p --> q : a, b`"));
        }
        let state =
            (id != OUTSIDE).then(|| self.figure.node(id, self.source.span(id))).transpose()?;
        while let Some(classes) = rest.trim_start().strip_prefix(":::") {
            let class;
            (class, rest) = word(classes.trim_start());
            state.map_or(Ok(()), |state| self.add_class(state, class))?;
        }
        Ok((state, rest.trim_start()))
    }

    fn transition(
        &mut self,
        from: Option<u32>,
        to: Option<u32>,
        arrow: &'a str,
        label: &'a str,
        below: &'a str,
    ) -> Result<()> {
        let text = shown(label);
        let is_mark = |says: fn(&str) -> bool| {
            text.is_empty()
                || says(&text)
                || notation::epsilon(&text) == Some(notation::Likelihood::Sure)
        };
        match (from, to) {
            (Some(from), Some(to)) => {
                let numbers = comment(below, "%%", "symbols")
                    .map(|list| Numbers { list, shown: text.clone() });
                let number = self.figure.label(&text, self.source.span(label), numbers)?;
                self.figure.arrow(from, to, Some(number), self.source.span(arrow))?;
            }
            (None, Some(to)) if is_mark(says_start) => {
                self.figure.nodes[to as usize].is_start = true
            }
            (Some(from), None) if is_mark(says_final) => {
                self.figure.nodes[from as usize].is_final = true
            }
            (None, None) => return Err(self.source.error(arrow, "this arrow touches no state")),
            _ => {
                let cause = format!(
                    "{} on an arrow at `[*]` could be a symbol, or a remark",
                    quoted(label)
                );
                return Err(self
                    .source
                    .error(label, cause)
                    .with_help("remove the label, or put a state between"));
            }
        }
        Ok(())
    }

    /// Only the first line of a description is the name of a state.
    fn describe(&mut self, state: u32, text: &'a str) -> Result<()> {
        if self.figure.nodes[state as usize].text.is_none() {
            return self.figure.set_text(state, shown(text));
        }
        self.source.meter.reserve(&mut self.notes, 1)?;
        self.notes.push((state, text));
        Ok(())
    }

    fn add_class(&mut self, state: u32, class: &'a str) -> Result<()> {
        self.source.meter.tick(class.len())?;
        self.source.meter.reserve(&mut self.classes, 1)?;
        self.classes.push((state, class));
        Ok(())
    }

    /// Mermaid has no double circle, so people also mark final states by a class or a note.
    fn finish(mut self) -> Result<Document> {
        let nodes = &mut self.figure.nodes;
        for &(state, class) in &self.classes {
            nodes[state as usize].is_final |= says_final(class);
        }
        let has_marks = nodes.iter().any(|node| node.is_final);
        for &(state, note) in self.notes.iter().filter(|(_, note)| says_final(note)) {
            if has_marks && !nodes[state as usize].is_final && self.source.options.finals.is_empty()
            {
                return Err(called_final(self.source.span(note), &DIALECT));
            }
            nodes[state as usize].is_final = true;
        }
        self.figure.into_document(self.source, &DIALECT)
    }
}

/// The length of the label or description that `text` begins with. A `;` ends it if nothing or
/// another transition follows; any other is part of it, so that no half of a label is lost.
fn text_length(text: &str) -> usize {
    let mut pieces = text.split(';').peekable();
    let mut length = 0;
    while let Some(piece) = pieces.next() {
        length += piece.len();
        let name = piece.trim_end_matches(|c: char| c.is_ascii_alphanumeric());
        let ends_entity = name.ends_with(['#', '&']) && name.len() < piece.len();
        match pieces.peek() {
            Some(next) if ends_entity || !(next.trim().is_empty() || next.contains(ARROW)) => {
                length += 1
            }
            _ => break,
        }
    }
    length
}
