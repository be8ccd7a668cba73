//! The names of the formats.

/// A file format. It displays as its name, and parses from it.
///
/// ```
/// use automata_io::Format;
///
/// assert_eq!("jflap".parse::<Format>()?, Format::Jflap);
/// assert_eq!(Format::from_path("homework.jff"), Some(Format::Jflap));
/// # Ok::<(), automata_io::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// An NFA as whitespace-separated integers, each list ended by `-1`.
    Int,
    /// A DFA as five bracketed sections, from `(states, …)` to `(final, …)`.
    Tuple,
    /// A complete DFA as a row of targets for each state.
    Matrix,
    /// Lines of states, symbols, the start and the finals, then `source symbol target` lines.
    Lines,
    /// A listing of connected pairs of states with their symbols. It is only written.
    Edges,
    /// A JSON object of states, letters and transitions, or one that holds a textbook regex.
    Json,
    /// A transition table in Markdown or aligned text, marked with `→` and `*`.
    Table,
    /// A transition table as comma-separated values.
    Csv,
    /// A regular expression as textbooks write it, with `+` for union.
    Textbook,
    /// A regular expression in the syntax of the `regex` crate.
    Regex,
    /// The XML files of JFLAP.
    Jflap,
    /// The AT&T text format of OpenFst and foma.
    Att,
    /// The explicit NFAs of the Mata library.
    Mata,
    /// The `symbol,source->target` format of RABIT and Walnut.
    Ba,
    /// A finite language, one word a line. It is never guessed.
    Words,
    /// A state diagram in the DOT language of Graphviz.
    Dot,
    /// A state diagram in LaTeX, drawn with TikZ's `automata` library.
    Tikz,
    /// A `stateDiagram` of Mermaid, which GitHub draws.
    Mermaid,
    /// The automata of the Walnut theorem prover, over tuples of digits.
    Walnut,
    /// A five-tuple as people type it, with lines such as `Q = {p, q}` and `δ(p, a) = q`.
    Definition,
    /// A right- or left-linear grammar, with rules such as `S → aA | b`.
    Grammar,
}
