//! The everyday types that a label can be made from.

use std::ops::RangeInclusive;

use super::{CharSet, Label};

impl From<String> for Label {
    fn from(name: String) -> Self {
        name.as_str().into()
    }
}

/// The character with that code, so `b'a'` is `a`. For the digits, see
/// [`Alphabet::numbered`](super::Alphabet::numbered).
impl From<u8> for Label {
    fn from(byte: u8) -> Self {
        char::from(byte).into()
    }
}

/// One symbol for the whole range.
///
/// ```
/// use automata_core::Alphabet;
///
/// assert_eq!(Alphabet::new(['a'..='z', '0'..='9'])?.len(), 2);
/// assert_eq!(Alphabet::new('a'..='z')?.len(), 26);
/// assert_eq!(Alphabet::new(b"acgt")?, Alphabet::new("acgt".chars())?);
/// assert_eq!(Alphabet::new(&vec![String::from("push")])?, Alphabet::new(&["push"])?);
/// # Ok::<(), automata_core::Error>(())
/// ```
impl From<RangeInclusive<char>> for Label {
    fn from(range: RangeInclusive<char>) -> Self {
        CharSet::from(range).into()
    }
}

impl From<RangeInclusive<char>> for CharSet {
    fn from(range: RangeInclusive<char>) -> Self {
        Self::new([range])
    }
}

/// So that a borrowed list of labels makes an alphabet too.
macro_rules! from_reference {
    ($($owned:ty),*) => {$(
        impl From<&$owned> for Label {
            fn from(label: &$owned) -> Self {
                <$owned as Clone>::clone(label).into()
            }
        }
    )*};
}

from_reference!(Label, String, &str, char, u8);
