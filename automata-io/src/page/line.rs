//! Styled text, and tables of it.

use crate::draw::Tint;

/// A run of text. In Markdown only a `Name` or a `Textbook` may hold anything of the user's.
#[derive(Clone, Debug)]
pub(crate) enum Span {
    Plain(String),
    /// The marks before a state, padded so that they line up.
    Marks(String),
    /// What is new, or the answer.
    Strong(String),
    /// A state, a symbol, a word or a file, which is [visible](crate::caption::visible).
    Name(String, Option<Tint>),
    /// A regular expression in textbook syntax, whose stars print raises.
    Textbook(String),
    /// A word of judgement, and whether it is good, bad or neither.
    Verdict(&'static str, Option<bool>),
}

impl Span {
    pub fn name(text: impl Into<String>) -> Self {
        Self::Name(text.into(), None)
    }

    pub fn text(&self) -> &str {
        match self {
            Self::Plain(text) | Self::Marks(text) | Self::Strong(text) => text,
            Self::Name(text, _) | Self::Textbook(text) => text,
            Self::Verdict(text, _) => text,
        }
    }
}

/// A paragraph, or a cell of a table.
#[derive(Clone, Debug, Default)]
pub(crate) struct Line(pub Vec<Span>);

/// A [`Line`] of these lines, spans and pieces of plain text.
macro_rules! phrase {
    ($($part:expr),* $(,)?) => {
        $crate::page::Line::join([$($crate::page::Line::from($part)),*], "")
    };
}
pub(crate) use phrase;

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
        self.0.iter().map(Span::text).collect()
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

/// `None` is no text.
impl<T: Into<Line>> From<Option<T>> for Line {
    fn from(part: Option<T>) -> Self {
        part.map(Into::into).unwrap_or_default()
    }
}

/// Rows of cells under a header. The first cell names its row.
#[derive(Debug)]
pub(crate) struct Table {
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
