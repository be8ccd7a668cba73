//! A page of text, tables and diagrams, and the markups that it can be written in.

mod figure;
mod html;
mod latex;
mod line;
mod markdown;
mod text;

use std::ops::Range;
use std::str::FromStr;

use automata_core::{Dfa, Limits, Nfa, StateId};

use figure::{Figure, Subject};
pub(crate) use line::{Line, Span, Table, phrase};

use crate::diagram::Diagram;
use crate::draw::{Tint, tex};
use crate::layout::{self, Graph};
use crate::write::Sink;
use crate::{Error, Result, caption};

/// An automaton with more states has no figure, even if most of them are dead and left out.
const MAX_STATES: usize = 2 * layout::MAX_STATES;
const MAX_NAME: usize = 400;
const TOO_LARGE: &str = "The diagram is too large to read, and is left out.";

/// What an explanation is written in. It parses from its name or its file extension, in any
/// letter case.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Markup {
    /// `text` or `txt`: aligned plain text, for a terminal.
    #[default]
    Text,
    /// `markdown` or `md`: Markdown with GitHub's tables.
    Markdown,
    /// `html` or `htm`: one page with the diagrams, which needs no network. It can be read without
    /// scripts; with them one can step through a word in the diagrams, and zoom.
    Html,
    /// `latex` or `tex`: a solution sheet for `pdflatex`, with the diagrams in TikZ.
    Latex,
}

impl FromStr for Markup {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        match name.to_ascii_lowercase().as_str() {
            "text" | "txt" => Ok(Self::Text),
            "markdown" | "md" => Ok(Self::Markdown),
            "html" | "htm" => Ok(Self::Html),
            "latex" | "tex" => Ok(Self::Latex),
            _ => Err(Error::new(format!(
                "an explanation is text, markdown, html or latex, not {name:?}"
            ))),
        }
    }
}

#[derive(Debug)]
enum Block {
    /// The result, ahead of the way to it.
    Answer(Line),
    Heading(String),
    /// The heading of a round, or another part of a step.
    Subheading(Line),
    Paragraph(Line),
    /// Says what was left out.
    Note(String),
    Table(Table),
    Figure(Box<Figure>),
}

#[derive(Debug)]
pub(crate) struct Page {
    pub title: &'static str,
    pub markup: Markup,
    /// Whether diagrams keep a dead state that crowds them.
    pub keep_dead: bool,
    /// The word that the stepper of an HTML page begins with.
    pub word: Option<String>,
    blocks: Vec<Block>,
    steps: usize,
}

impl Page {
    pub fn new(title: &'static str, markup: Markup) -> Self {
        Self { title, markup, keep_dead: false, word: None, blocks: Vec::new(), steps: 0 }
    }

    pub fn write(&self, sink: &mut Sink<'_>) -> Result<()> {
        match self.markup {
            Markup::Text => text::write(self, sink),
            Markup::Markdown => markdown::write(self, sink),
            Markup::Html => html::write(self, sink),
            Markup::Latex => latex::write(self, sink),
        }
    }

    /// Whether it will have diagrams and colours.
    pub fn is_graphic(&self) -> bool {
        matches!(self.markup, Markup::Html | Markup::Latex)
    }

    /// Puts `text` at the top of the page, after any earlier answer.
    pub fn answer(&mut self, text: impl Into<Line>) {
        match self.blocks.first_mut() {
            Some(Block::Answer(earlier)) => earlier.0.extend(phrase![" ", text.into()].0),
            _ => self.blocks.insert(0, Block::Answer(text.into())),
        }
    }

    pub fn heading(&mut self, heading: impl Into<String>) {
        self.blocks.push(Block::Heading(heading.into()));
    }

    /// Begins the next numbered step.
    pub fn step(&mut self, heading: &str) {
        self.steps += 1;
        self.heading(format!("Step {}: {heading}", self.steps));
    }

    /// The number of the current step.
    pub fn step_number(&self) -> usize {
        self.steps
    }

    pub fn subheading(&mut self, heading: impl Into<Line>) {
        self.blocks.push(Block::Subheading(heading.into()));
    }

    pub fn round(&mut self, number: usize) {
        self.subheading(format!("Round {number}"));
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

    /// Adds the diagram of `nfa`, if the page has diagrams. `name` gives visible text.
    pub fn draw(
        &mut self,
        nfa: &Nfa,
        name: impl Fn(StateId) -> String,
        tint: impl Fn(StateId) -> Option<Tint>,
    ) {
        if !self.is_graphic() {
            return;
        }
        let keep_dead = self.keep_dead;
        let diagram = (nfa.state_count() <= MAX_STATES).then(|| Diagram::new(nfa, keep_dead));
        let Some(diagram) = diagram.filter(Graph::can_show) else { return self.note(TOO_LARGE) };
        let names = nfa.states().map(|state| caption::shortened(name(state), MAX_NAME)).collect();
        let subject = Subject { nfa: nfa.clone(), names, keep_dead };
        let graph = Graph::new(&diagram, |state| subject.name(state), |text| self.spell(text));
        let tints = diagram.states().map(tint).collect();
        self.blocks.push(Block::Figure(Box::new(Figure { graph, tints, subject: Some(subject) })));
    }

    /// The same for a DFA, whose edges are listed only if it is small.
    pub fn draw_dfa(
        &mut self,
        dfa: &Dfa,
        name: impl Fn(StateId) -> String,
        tint: impl Fn(StateId) -> Option<Tint>,
        limits: &Limits,
    ) -> automata_core::Result<()> {
        if self.is_graphic() && dfa.state_count() <= MAX_STATES {
            self.draw(&dfa.to_nfa(limits)?, name, tint);
        } else if self.is_graphic() {
            self.note(TOO_LARGE);
        }
        Ok(())
    }

    /// Adds a diagram of text that has been [spelled](Self::spell), with a tint for each state.
    pub fn draw_graph(&mut self, graph: Graph, tints: Vec<Option<Tint>>) {
        self.blocks.push(Block::Figure(Box::new(Figure { graph, tints, subject: None })));
    }

    /// `text` in the characters that the diagrams of this page can show.
    pub fn spell(&self, text: &str) -> String {
        if self.markup == Markup::Latex { tex::spell(text) } else { text.to_owned() }
    }

    /// The same for a span, which in print may have raised stars.
    pub fn spell_span(&self, span: &Span) -> String {
        if self.markup == Markup::Latex { latex::spell(span) } else { span.text().to_owned() }
    }
}
