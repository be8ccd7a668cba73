//! What a symbol stands for.

use std::fmt;

use super::CharSet;

/// What a symbol stands for: a set of characters, a name such as `10` or `push`, or a
/// [formula](crate::Alphabet::from_formulas), which also serves as its name.
///
/// A name of one character is that character, so the `0` of a file is the `0` of a regex.
///
/// ```
/// use automata_core::Label;
///
/// assert_eq!(Label::from("a"), Label::from('a'));
/// assert_eq!(Label::from("push").name(), Some("push"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Label(Kind);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Kind {
    Chars(CharSet),
    Name(Box<str>),
    /// A set of assignments, in its one spelling.
    Formula(Box<str>),
}

impl Label {
    /// The characters, unless this is a name.
    pub fn chars(&self) -> Option<&CharSet> {
        match &self.0 {
            Kind::Chars(chars) => Some(chars),
            Kind::Name(_) | Kind::Formula(_) => None,
        }
    }

    /// The character, if this stands for exactly one.
    pub fn as_char(&self) -> Option<char> {
        self.chars()?.as_char()
    }

    /// The name, unless this stands for characters.
    pub fn name(&self) -> Option<&str> {
        match &self.0 {
            Kind::Chars(_) => None,
            Kind::Name(name) | Kind::Formula(name) => Some(name),
        }
    }

    pub(super) fn of_formula(spelling: String) -> Self {
        Self(Kind::Formula(spelling.into()))
    }

    pub(super) fn is_formula(&self) -> bool {
        matches!(self.0, Kind::Formula(_))
    }
}

impl From<CharSet> for Label {
    fn from(chars: CharSet) -> Self {
        Self(Kind::Chars(chars))
    }
}

impl From<char> for Label {
    fn from(c: char) -> Self {
        CharSet::from(c).into()
    }
}

impl From<&str> for Label {
    fn from(name: &str) -> Self {
        let mut chars = name.chars();
        match (chars.next(), chars.next()) {
            (Some(c), None) => c.into(),
            _ => Self(Kind::Name(name.into())),
        }
    }
}

/// A name or a lone character as it is; several characters as a bracketed class.
impl fmt::Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (&self.0, self.as_char()) {
            (_, Some(c)) => c.fmt(f),
            (Kind::Chars(chars), None) => chars.fmt(f),
            (Kind::Name(name) | Kind::Formula(name), None) => name.fmt(f),
        }
    }
}
