//! An explanation before it is written in any markup.

use std::ops::Range;

use crate::draw::Tint;
use crate::layout::Graph;

/// A run of text. Only a `Name` holds anything of the user's.
#[derive(Clone, Debug)]
pub(super) enum Span {
    Plain(String),
    /// The marks before a state, padded so that they line up.
    Marks(String),
    /// What is new, or the answer.
    Strong(String),
    /// A state, a symbol or a word.
    Name(String, Option<Tint>),
}

/// A paragraph, or a cell of a table.
#[derive(Clone, Debug, Default)]
pub(super) struct Line(pub Vec<Span>);

/// A [`Line`] of these lines, spans and pieces of plain text.
macro_rules! phrase {
    ($($part:expr),* $(,)?) => {
        $crate::explain::page::Line::join([$($crate::explain::page::Line::from($part)),*], "")
    };
}
pub(super) use phrase;

impl Line {
    pub fn join(parts: impl IntoIterator<Item = Self>, separator: &str) -> Self {
        let mut spans = Vec::new();
        for (index, part) in parts.into_iter().enumerate() {
            if index > 0 && !separator.is_empty() {
                spans.push(Span::Plain(separator.to_owned()));
            }
            spans.extend(part.0);
        }
        Self(spans)
    }

    /// The first `most` of `items`, and how many more there are.
    pub fn list<T>(
        items: impl IntoIterator<Item = T>,
        most: usize,
        show: impl Fn(T) -> Self,
    ) -> Self {
        let mut items = items.into_iter();
        let mut shown: Vec<_> = items.by_ref().take(most).map(show).collect();
        shown.extend(Some(items.count()).filter(|&n| n > 0).map(|n| format!("… {n} more").into()));
        Self::join(shown, ", ")
    }

    /// The text without its styles.
    pub fn plain(&self) -> String {
        let texts = self.0.iter().map(|span| match span {
            Span::Plain(text) | Span::Marks(text) | Span::Strong(text) => text.as_str(),
            Span::Name(name, _) => name,
        });
        texts.collect()
    }
}

impl From<Span> for Line {
    fn from(span: Span) -> Self {
        Self(vec![span])
    }
}

impl From<String> for Line {
    fn from(text: String) -> Self {
        Span::Plain(text).into()
    }
}

impl From<&str> for Line {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

/// Rows of cells under a header. The first cell names its row.
#[derive(Debug)]
pub(super) struct Table {
    pub header: Vec<Line>,
    pub rows: Vec<Vec<Line>>,
    /// The rows grow longer, with a cell for each pair of states.
    pub is_triangle: bool,
}

impl Table {
    pub fn new(
        header: impl IntoIterator<Item = impl Into<Line>>,
        rows: impl IntoIterator<Item = Vec<Line>>,
    ) -> Self {
        let header = header.into_iter().map(Into::into).collect();
        Self { header, rows: Vec::from_iter(rows), is_triangle: false }
    }
}

#[derive(Debug)]
pub(super) enum Block {
    /// The heading of a step.
    Step(String),
    /// The heading of a round within a step.
    Round(String),
    Paragraph(Line),
    /// Says what was left out.
    Note(String),
    Table(Table),
    /// A state diagram, and the tint of each state. Only HTML has them.
    Figure(Graph, Vec<Option<Tint>>),
}

#[derive(Debug)]
pub(super) struct Page {
    pub title: &'static str,
    pub blocks: Vec<Block>,
    /// Whether it will be written as HTML, which has diagrams, colours and room for wide tables.
    pub is_graphic: bool,
    steps: usize,
}

impl Page {
    pub fn new(title: &'static str, is_graphic: bool) -> Self {
        Self { title, blocks: Vec::new(), is_graphic, steps: 0 }
    }

    pub fn step(&mut self, heading: &str) {
        self.steps += 1;
        self.blocks.push(Block::Step(format!("Step {}: {heading}", self.steps)));
    }

    pub fn round(&mut self, number: usize) {
        self.blocks.push(Block::Round(format!("Round {number}")));
    }

    pub fn say(&mut self, text: impl Into<Line>) {
        self.blocks.push(Block::Paragraph(text.into()));
    }

    pub fn note(&mut self, text: impl Into<String>) {
        self.blocks.push(Block::Note(text.into()));
    }

    pub fn table(&mut self, table: Table) {
        self.blocks.push(Block::Table(table));
    }

    /// Notes that only `most` of `count` things are shown, if that is so.
    pub fn note_cut(&mut self, most: usize, count: usize, things: &str) {
        if count > most {
            self.note(format!("Only the first {most} of the {count} {things} are shown."));
        }
    }

    /// Begins round `number` of `rounds` if it is one of the first few or the last. Otherwise it is
    /// left out, with one note for the whole gap.
    pub fn begins_round(&mut self, number: usize, rounds: Range<usize>) -> bool {
        const FIRST_FEW: usize = 8;
        let gap = rounds.start + FIRST_FEW..rounds.end - 1;
        let is_shown = gap.len() < 2 || !gap.contains(&number);
        if is_shown {
            self.round(number);
        } else if number == gap.start {
            self.note(format!(
                "Rounds {number} to {} go the same way, and are not shown.",
                gap.end - 1
            ));
        }
        is_shown
    }
}

/// `1 state`, `2 states`.
pub(super) fn counted(count: usize, thing: &str) -> String {
    format!("{count} {thing}{}", if count == 1 { "" } else { "s" })
}
