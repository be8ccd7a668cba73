//! Random patterns and words, rich in what the dialects disagree on.

use automata_core::{Dialect, Regex};
use automata_seeds::Rng;

/// One of the items that blanks separate in `list`. `␣` stands for a blank.
pub fn pick(rng: &mut Rng, list: &str) -> String {
    rng.choice(Vec::from_iter(list.split_whitespace())).unwrap().replace('␣', " ")
}

const ATOMS: &str = r"a a a b b A k s i 1 _ - ␣ . . , \. \- \\ \] \{ \/ \w \W \s \S ] } #";
const ESCAPES: &str = r"\d \D \n \t \r \v \f \a \e \0 \01 \141 \8 \12 \x61 \x6 \x{61} \u0061 \u{61}
    \cJ \cj \c1 \h \H \V \N \R \k \p{Lu} \P{Ll} \pL \p{Greek} \p{Script=Greek} \< \> \Qa.\E \E \o{141}
    é É ſ İ ı µ \u212A \x85 \xA0 (?#a)";
const ANCHORS: &str = r"^ ^ $ $ \b \b \B";
const MEMBERS: &str = r"a b A k a-c A-Z 0-9 +-- - - ^ ] [ && -- ~~ ␣ # . \ \] \\ \- \w \W \s \d \D \b \n
    [:alpha:] [:upper:] [:space:] [:punct:] [:^digit:] [.-.] [=a=]";
const TIMES: &str = "* * + + ? ? {2} {0} {1,2} {,2} {2,} *? +? ?? {1,2}? *+ ++ ?+ {1,2}+ ** {1}{2}";
const GROUPS: &str = "( ( (?: (?: (?= (?! (?<= (?<! (?> (?> (?i: (?s: (?m: (?x: (?-i: (?P<n> (?<m>";

/// A pattern that `dialect` may or may not take.
pub fn pattern(rng: &mut Rng, dialect: Dialect) -> String {
    let body = sequence(rng, dialect, 2);
    if rng.bool() { format!("^({body})$") } else { body }
}

fn sequence(rng: &mut Rng, dialect: Dialect, depth: u32) -> String {
    let is_posix = dialect == Dialect::Posix;
    let mut text = String::new();
    for _ in 0..rng.u8(1..4) {
        text += &match rng.u8(..if depth == 0 { 10 } else { 14 }) {
            // POSIX leaves a stray `{` undefined, and glibc errs on anchors within loops.
            0..=6 if is_posix && (depth < 2 || rng.bool()) => pick(rng, ATOMS),
            0..=3 if is_posix => pick(rng, ATOMS),
            0..=3 => pick(rng, &format!("{ATOMS} {{ {{,}} {{1")),
            4 | 5 if !is_posix => pick(rng, ESCAPES),
            4..=6 => {
                let own = match dialect {
                    Dialect::Python => r"\A \Z",
                    Dialect::Pcre => r"\A \Z \z \G [[:<:]] [[:>:]] (?i) (?x) (?xx) (?m) (?U) (?^)",
                    Dialect::Posix => r"\< \> \` \'",
                    _ => "",
                };
                text += &pick(rng, &format!("{ANCHORS} {own}"));
                continue;
            }
            7..=9 => {
                let members =
                    format!("{MEMBERS} {}", if is_posix || rng.bool() { "" } else { ESCAPES });
                let members: String = (0..rng.u8(..4)).map(|_| pick(rng, &members)).collect();
                format!("{}{members}]", pick(rng, "[ [ [^"))
            }
            _ => {
                let open = if is_posix { "(".into() } else { pick(rng, GROUPS) };
                let parts = (0..rng.u8(1..3)).map(|_| sequence(rng, dialect, depth - 1));
                format!("{open}{})", Vec::from_iter(parts).join("|"))
            }
        };
        if rng.u8(..3) == 0 {
            text += &pick(rng, TIMES);
        }
    }
    text
}

/// Every character of `chars` alone, and longer words that are mostly of its first few.
pub fn words(rng: &mut Rng, chars: &str) -> Vec<String> {
    let chars = Vec::from_iter(chars.chars());
    let mut words = Vec::from_iter(chars.iter().map(char::to_string));
    for _ in 0..80 {
        let among = &chars[..[2, 5, 12, chars.len()][rng.usize(..4)]];
        words.push((0..rng.u8(2..5)).map(|_| rng.choice(among).unwrap()).collect());
    }
    words
}

/// The characters that are special somewhere, and some that cannot be seen.
pub const AWKWARD: &str =
    "-]^[\\$.|?*+(){}#&~:=/,_ \t\n\u{B}\r\u{1}\u{7F}aé\u{85}\u{200B}\u{2028}😀\u{E0001}";

/// A regex over the [`AWKWARD`] characters.
pub fn awkward_regex(rng: &mut Rng) -> Regex {
    let chars = Vec::from_iter(AWKWARD.chars());
    let mut text = String::new();
    for _ in 0..rng.u8(1..3) {
        let among = &chars[..[5, chars.len()][rng.usize(..2)]];
        let members = (0..rng.u8(1..5)).map(|_| u32::from(*rng.choice(among).unwrap()));
        let members: String = members.map(|code| format!(r"\x{{{code:X}}}")).collect();
        let more = pick(rng, r"+-\- Z-\] \]-a \--9 \t-\r \s");
        text += &match rng.u8(..12) {
            0..=5 => format!("[{members}]"),
            6 | 7 => format!("[^{members}]"),
            8 | 9 => format!("[{members}{more}]"),
            _ => pick(rng, r". (?s:.) (a|) () [a&&b] (?=a)[a\-]"),
        };
        text += pick(rng, "␣ ␣ ␣ * + ? {2} | {1,2}").trim();
    }
    Regex::parse(&text).unwrap()
}
