//! The names of the five parts of an automaton.

/// One of the five parts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Part {
    States,
    Alphabet,
    Start,
    Final,
    Edges,
}

/// In lower case, without blanks, `_` and `-`.
#[rustfmt::skip]
const KEYS: [(Part, &[&str]); 5] = [
    (Part::States, &["q", "states", "setofstates", "stateset", "nodes"]),
    (Part::Alphabet, &[
        "σ", "∑", "sigma", "alphabet", "alphabets", "inputalphabet", "inputsymbols", "inputs",
        "symbols", "letters",
    ]),
    (Part::Start, &["q0", "q₀", "start", "starting", "initial", "init"]),
    (Part::Final, &["f", "final", "finals", "accept", "accepts", "accepting", "accepted", "end"]),
    (Part::Edges, &[
        "δ", "delta", "transitions", "transitionfunction", "transitiontable", "edges", "links",
        "routes",
    ]),
];

impl Part {
    /// The part that `key` names, whatever its letter case, blanks, `_` and `-`.
    pub fn of_key(key: &str) -> Option<Self> {
        const LONGEST: usize = 40;
        let kept = key.chars().take(LONGEST).filter(|&c| !c.is_whitespace() && !"_-".contains(c));
        let key: String = kept.flat_map(char::to_lowercase).collect();
        let find = |key: &str| KEYS.iter().find(|(_, all)| all.contains(&key)).map(|pair| pair.0);
        let kind = ["state", "states", "state(s)"].iter().find_map(|noun| key.strip_suffix(noun));
        find(&key).or_else(|| find(kind?).filter(|part| matches!(part, Self::Start | Self::Final)))
    }
}

/// The part that a line such as `F = {q2}` or `Start state: q0` is about, and its value.
pub(crate) fn statement(line: &str) -> Option<(Part, &str)> {
    let (key, value) = line.split_once(['=', ':'])?;
    let key = super::plain(key);
    let key = key.trim_matches(|c: char| c.is_whitespace() || "-*•$".contains(c));
    Some((Part::of_key(key)?, value.trim()))
}
