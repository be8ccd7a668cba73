//! However an automaton is typed, and whatever words name its parts, it is read right or refused.

use automata_core::Limits;
use automata_seeds::Rng;
use serde_json::json;

use crate::{read, try_read};

/// Names that are also keys, headings or keywords of some format.
const STATES: [&str; 12] = [
    "q0 q1 q2 q3",
    "A B C D",
    "S A B F",
    "p q r s",
    "0 1 2 3",
    "s0 s1 s2 s3",
    "start even odd dead",
    "start mid end trap",
    "init name test final",
    "X Y Z W",
    "idle left top accept",
    "q0 qa qf qd",
];
const SYMBOLS: [&str; 11] = [
    "a b",
    "0 1",
    "x y",
    "a b c",
    "0 1 2",
    "a",
    "push coin",
    "on off",
    "+ -",
    "d e f",
    "read next",
];
/// In these, `<` is the source, `?` the symbol and `!` the target.
const EDGES: [&str; 12] = [
    "δ(<, ?) = !",
    "d(<,?)=!",
    "<,? -> !",
    "< ? -> !",
    "< -> ! : ?",
    "< ? !",
    "<,?,!",
    "(<, ?, !)",
    "<,?:!",
    "<:?>!",
    "<: ? -> !",
    "< -> ! on ?",
];

/// An automaton that starts in its first state, and reaches all.
struct Sample {
    states: Vec<&'static str>,
    symbols: Vec<&'static str>,
    finals: Vec<&'static str>,
    edges: Vec<[&'static str; 3]>,
}

fn pick<T: Copy>(all: &[T], rng: &mut Rng) -> T {
    all[rng.usize(..all.len())]
}

impl Sample {
    fn new(rng: &mut Rng) -> Self {
        let states = Vec::from_iter(pick(&STATES, rng).split(' ').take(rng.usize(2..=4)));
        let symbols = Vec::from_iter(pick(&SYMBOLS, rng).split(' '));
        let mut edges = Vec::new();
        for (index, &from) in states.iter().enumerate() {
            edges.extend(symbols.iter().map(|&on| [from, on, pick(&states, rng)]));
            edges.extend(states.get(index + 1).map(|&next| [from, pick(&symbols, rng), next]));
        }
        let count = rng.usize(1..=2);
        let mut finals = states.clone();
        rng.shuffle(&mut finals);
        finals.truncate(count);
        Self { states, symbols, finals, edges }
    }

    fn edge_lines(&self, form: &str) -> String {
        let line = |edge: &[&str; 3]| {
            let part = |c: char| "<?!".find(c).map_or(c.to_string(), |at| edge[at].to_owned());
            form.chars().map(part).collect::<String>() + "\n"
        };
        self.edges.iter().map(line).collect()
    }

    fn definition(&self, rng: &mut Rng) -> String {
        let separator = pick(&[" ", ",", ", "], rng);
        let [states, symbols, finals] =
            [&self.states, &self.symbols, &self.finals].map(|list| list.join(separator));
        let start = self.states[0];
        let head = match rng.u8(..5) {
            0 => format!("Q = {{{states}}}\nΣ = {{{symbols}}}\nq0 = {start}\nF = {{{finals}}}"),
            1 => format!("start: {start}\nfinal: {finals}"),
            2 => format!("States: {states}\nStart: {start}\nAccept: {finals}\nTransitions:"),
            3 => format!("M = ({{{states}}}, {{{symbols}}}, δ, {start}, {{{finals}}})"),
            _ => format!("{states}\n{symbols}\n{start}\n{finals}"),
        };
        format!("{head}\n{}", self.edge_lines(pick(&EDGES, rng)))
    }

    fn table(&self, rng: &mut Rng) -> String {
        let (separator, has_marks) = (pick(&[" ", "\t", " | ", ";"], rng), rng.bool());
        let mut text = pick(&["State", "δ", "Q", ""], rng).to_owned();
        text.extend(self.symbols.iter().flat_map(|symbol| [separator, symbol]));
        for (index, &state) in self.states.iter().enumerate() {
            let start = if has_marks && index == 0 { "->" } else { "" };
            let star = if has_marks && self.finals.contains(&state) { "*" } else { "" };
            text += &format!("\n{start}{star}{state}");
            for &symbol in &self.symbols {
                let edges = self.edges.iter().filter(|edge| edge[..2] == [state, symbol]);
                text += &match Vec::from_iter(edges.map(|edge| edge[2]))[..] {
                    [only] => format!("{separator}{only}"),
                    ref targets => format!("{separator}{{{}}}", targets.join(",")),
                };
            }
        }
        let marks = format!("Start: {}\nF = {{{}}}", self.states[0], self.finals.join(", "));
        if has_marks { text } else { format!("{text}\n{marks}") }
    }

    fn flowchart(&self) -> String {
        let finals = String::from_iter(self.finals.iter().map(|q| format!("{q}((({q})))\n")));
        let edges = self.edge_lines("< -->|?| !");
        format!("graph LR\nz(( )) --> {}\n{edges}{finals}", self.states[0])
    }
}

#[test]
fn no_style_is_misread() {
    let (mut rng, cases) = (automata_seeds::rng(0), automata_seeds::cases(600));
    let (mut misread, mut opened) = (Vec::new(), 0);
    for _ in 0..cases {
        let sample = Sample::new(&mut rng);
        let Sample { states, symbols, finals, edges } = &sample;
        let text = match rng.u8(..8) {
            0 => json!({"start": states[0], "final": finals, "transitions": edges}).to_string(),
            1 => sample.flowchart(),
            2..5 => sample.table(&mut rng),
            _ => sample.definition(&mut rng),
        };
        let Ok(document) = try_read(&text) else { continue };
        let exact = json!({
            "states": states, "letters": symbols, "transition_function": edges,
            "start_states": [states[0]], "final_states": finals,
        });
        let witness = document.nfa().compare(read(exact.to_string()).nfa(), &Limits::new());
        misread.extend(witness.unwrap().map(|_| text));
        opened += 1;
    }
    assert!(misread.is_empty(), "{}", misread.join("\n\n"));
    assert!(5 * opened > 4 * cases, "only {opened} of {cases} are read");
}
