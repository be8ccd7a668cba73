//! The first line of a file: the digits of each track, as a set or by a number system.

/// The number systems that come with Walnut, each with its count of digits.
const SYSTEMS: [(&str, i32); 9] = [
    ("fib", 2),
    ("neg_fib", 2),
    ("trib", 2),
    ("tib", 2),
    ("nara", 2),
    ("pisot4", 2),
    ("pell", 3),
    ("kim", 3),
    ("ns", 4),
];

/// The digits of one track.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Track {
    /// Ascending, and not empty.
    Set(Vec<i32>),
    /// So many from 0 on.
    Base(i32),
    /// Those of a number system of the user's own, which another file defines.
    Custom,
}

impl Track {
    pub fn len(&self) -> usize {
        match self {
            Self::Set(digits) => digits.len(),
            Self::Base(base) => *base as usize,
            Self::Custom => 0,
        }
    }

    pub fn digit(&self, index: usize) -> i32 {
        match self {
            Self::Set(digits) => digits[index],
            _ => index as i32,
        }
    }

    /// The place of `digit` among the digits. A custom system may have any that is not negative.
    pub fn index(&self, digit: i32) -> Option<usize> {
        match self {
            Self::Set(digits) => digits.binary_search(&digit).ok(),
            Self::Base(base) if digit >= *base => None,
            _ => digit.try_into().ok(),
        }
    }
}

/// The tracks of `line`, if it is a list of them.
pub(super) fn tracks(mut line: &str) -> Option<Vec<Track>> {
    let mut tracks = Vec::new();
    loop {
        line = line.trim_start();
        let (track, rest) = match line.strip_prefix('{') {
            None if line.is_empty() => return Some(tracks).filter(|tracks| !tracks.is_empty()),
            None => {
                let is_name = |c: char| c.is_ascii_alphanumeric() || c == '_';
                let (name, rest) = line.split_at(line.find(|c| !is_name(c)).unwrap_or(line.len()));
                (system(name)?, rest)
            }
            Some(rest) => {
                let (set, rest) = rest.split_once('}')?;
                let digits = set.split(',').map(|digit| digit.replace(' ', "").parse().ok());
                let mut digits: Vec<i32> = digits.collect::<Option<_>>()?;
                digits.sort_unstable();
                digits.dedup();
                (Track::Set(digits), rest)
            }
        };
        tracks.push(track);
        line = rest;
    }
}

/// Whether `line` begins with a number system in full. Walnut takes any word for one, and puts
/// `msd_` before it, but detection would then take any title for a list of tracks.
pub(super) fn begins_with_system(line: &str) -> bool {
    line.starts_with("msd") || line.starts_with("lsd")
}

/// The digits of a system such as `msd_2`, `lsd_neg_3` or `msd_fib`. Walnut also takes `msd2`, `msd`
/// and `fib`.
fn system(name: &str) -> Option<Track> {
    let base = name.strip_prefix("msd").or(name.strip_prefix("lsd"));
    let base =
        base.map_or(name, |base| if base.is_empty() { "2" } else { base.trim_start_matches('_') });
    match base.strip_prefix("neg_").unwrap_or(base).parse() {
        _ if base.is_empty() => None,
        Ok(base) => (base > 1).then_some(Track::Base(base)),
        Err(_) => {
            let known = SYSTEMS.iter().find(|(known, _)| *known == base);
            Some(known.map_or(Track::Custom, |&(_, digits)| Track::Base(digits)))
        }
    }
}

/// The name of the symbol with these digits.
pub(super) fn symbol(digits: &[i32]) -> String {
    match digits {
        [digit] => digit.to_string(),
        _ => format!("({})", Vec::from_iter(digits.iter().map(i32::to_string)).join(",")),
    }
}
