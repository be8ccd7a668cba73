//! The patterns of Rust's dialect that the single-pass parser reads as `regex-syntax` does, and
//! several times as fast. For a small pattern, parsing is much of the way to its minimal DFA.

use crate::regex::tree::Look;

/// Whether `pattern` keeps to the part of the syntax that all dialects have. It may be malformed.
pub(super) fn is_everyday(pattern: &str) -> bool {
    let (mut at, mut is_in_class) = (0, false);
    let bytes = pattern.as_bytes();
    while let Some(&byte) = bytes.get(at) {
        at += 1;
        match (byte, &bytes[at..]) {
            (b'\\', [b'<' | b'>', ..]) | (b'\\', [b'b' | b'B', b'{', ..]) => return false,
            (b'\\', [b'b' | b'B', ..]) if !is_in_class => at += 1,
            (b'\\', [b'd' | b'D' | b's' | b'S' | b'w' | b'W' | b'n' | b'r' | b't', ..]) => at += 1,
            (b'\\', [next, ..]) if next.is_ascii_punctuation() => at += 1,
            (b'\\', _) => return false,
            // These begin nested classes and the operators of classes.
            (b'[', _) if is_in_class => return false,
            (b'-' | b'&' | b'~', [next, ..]) if is_in_class && *next == byte => return false,
            (b']', _) => is_in_class = false,
            _ if is_in_class => {}
            (b'[', [b']', ..] | [b'^', b']', ..]) => return false,
            (b'[', _) => is_in_class = true,
            (b'(', [b'?', b':', ..]) => {}
            (b'(', [b'?', ..]) if Look::opening(&pattern[at - 1..]).is_none() => return false,
            _ => {}
        }
    }
    true
}

#[cfg(test)]
mod tests {
    use super::super::flags::Flags;
    use super::super::{rust, single_pass};
    use super::is_everyday;
    use crate::{Dialect, Limits, Phase};

    #[test]
    fn both_parsers_give_one_tree() {
        let signs = r"a a b z é 1 , - - & ~ : # ^ $ . | * + ? ( ( ) ) ) (?: (?= (?<! [ [ [^ ] ] ] { } {2} {0} {1,} {0,2} {,1} \ \. \- \] \d \S \b \n [a-c] (a|b)";
        let signs = Vec::from_iter(signs.split(' ').chain([" "]));
        let (rng, flags) = (&mut automata_seeds::rng(15), Flags::new(Dialect::Rust, "").unwrap());
        let (meter, mut compared) = (&mut Limits::new().meter(Phase::Reading), 0);
        for _ in 0..automata_seeds::cases(10_000) {
            let pattern: String = (0..rng.u8(1..8)).map(|_| *rng.choice(&signs).unwrap()).collect();
            if is_everyday(&pattern)
                && let Ok(fast) = single_pass::parse(&pattern, Dialect::Rust, flags, false, meter)
            {
                let plain = rust::parse(&pattern, flags, false, meter).expect(&pattern);
                let parts = |tree: crate::regex::tree::Tree| (tree.root, tree.nodes, tree.sets);
                assert!(parts(fast) == parts(plain), "{pattern}");
                compared += 1;
            }
        }
        assert!(compared > 1000);
    }
}
