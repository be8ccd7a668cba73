//! The assertions that have a sign of their own, such as `^` and `\b`.

/// An assertion about the characters on either side of a place.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Anchor {
    Start,
    End,
    /// The end, or before a newline that is the last character.
    EndOfLastLine,
    LineStart(Lines),
    LineEnd(Lines),
    Word(Edge, WordChars),
}

/// What divides a text into lines.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Lines {
    Newline,
    /// A newline, but no line begins after one that ends the text.
    InnerNewline,
    /// `\r`, `\n`, or both together.
    Crlf,
    /// `\r`, `\n`, or Unicode's separator of lines or of paragraphs.
    JavaScript,
}

/// Which places a word boundary stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Edge {
    Either,
    Neither,
    Start,
    End,
    /// No word character comes before.
    StartHalf,
    /// No word character comes after.
    EndHalf,
}

/// The characters that words are made of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum WordChars {
    Unicode,
    Ascii,
    /// Those of ASCII, and the two whose case folds to one of them.
    FoldedAscii,
    /// Letters and numbers, without marks.
    Python,
}

impl Anchor {
    /// Whether it holds at the start of every word.
    pub fn holds_at_start(self) -> bool {
        matches!(self, Self::Start | Self::LineStart(_))
    }

    /// Whether it holds at the end of every word.
    pub fn holds_at_end(self) -> bool {
        matches!(self, Self::End | Self::EndOfLastLine | Self::LineEnd(_))
    }

    /// Its sign in the default dialect, if it has one.
    pub fn spelling(self) -> Option<&'static str> {
        Some(match self {
            Self::Start => "^",
            Self::End => "$",
            Self::LineStart(Lines::Newline) => "(?m:^)",
            Self::LineEnd(Lines::Newline) => "(?m:$)",
            Self::LineStart(Lines::Crlf) => "(?mR:^)",
            Self::LineEnd(Lines::Crlf) => "(?mR:$)",
            Self::Word(Edge::Either, WordChars::Unicode) => r"\b",
            Self::Word(Edge::Neither, WordChars::Unicode) => r"\B",
            Self::Word(Edge::Start, WordChars::Unicode) => r"\<",
            Self::Word(Edge::End, WordChars::Unicode) => r"\>",
            Self::Word(Edge::Either, WordChars::Ascii) => r"(?-u:\b)",
            Self::Word(Edge::Neither, WordChars::Ascii) => r"(?-u:\B)",
            _ => return None,
        })
    }
}
