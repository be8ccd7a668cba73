"""Print the mean length of regexes for random DFAs, beside greenery and automata-lib.

Usage: python benches/regex_length.py target/release/automata
"""

import random
import statistics
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

import greenery  # type: ignore[import-untyped]
from automata.fa.dfa import DFA
from automata.fa.gnfa import GNFA
from greenery.rxelems import from_fsm  # type: ignore[import-untyped]

SEED = 1959
DFAS_PER_ROW = 50
# States and symbols. Past these, greenery takes seconds for each DFA.
SHAPES = [(3, 2), (5, 2), (3, 3), (4, 3)]


@dataclass(frozen=True)
class Table:
    """A complete DFA that starts at state 0, over the digits from 0."""

    rows: list[list[int]]
    finals: set[int]

    def symbols(self) -> list[str]:
        """Return the alphabet."""
        return [str(symbol) for symbol in range(len(self.rows[0]))]

    def to_matrix(self) -> str:
        """Return the DFA in the `matrix` format."""
        lines = [[len(self.rows)], [len(self.rows[0])], sorted(self.finals), *self.rows]
        return "".join(" ".join(map(str, line)) + "\n" for line in lines)

    def to_automata_lib(self) -> DFA:
        """Return the DFA as automata-lib holds it."""
        return DFA(
            states=set(range(len(self.rows))),
            input_symbols=set(self.symbols()),
            transitions={
                state: dict(zip(self.symbols(), row, strict=True))
                for state, row in enumerate(self.rows)
            },
            initial_state=0,
            final_states=self.finals,
        )


def random_minimal_dfa(rng: random.Random, states: int, symbols: int) -> Table:
    """Draw DFAs uniformly until one is minimal, so that no tool gains by minimising."""
    while True:
        rows = [[rng.randrange(states) for _ in range(symbols)] for _ in range(states)]
        table = Table(rows, {state for state in range(states) if rng.random() < 0.5})
        if len(table.to_automata_lib().minify().states) == states:
            return table


def by_greenery(table: Table) -> str:
    """Return greenery's regex. It wants an edge on every other character too."""
    classes = [greenery.Charclass(symbol) for symbol in table.symbols()]
    others = ~greenery.Charclass("".join(table.symbols()))
    dead = len(table.rows)
    fsm = greenery.Fsm(
        alphabet=[*classes, others],
        states=range(dead + 1),
        initial=0,
        finals=table.finals,
        map={
            state: {**dict(zip(classes, row, strict=True)), others: dead}
            for state, row in enumerate([*table.rows, [dead] * len(classes)])
        },
    )
    return str(from_fsm(fsm))


def letters(pattern: greenery.Pattern | greenery.Charclass) -> int:
    """Count the letters with classes and repetitions written out: `[01]+` has four."""
    if isinstance(pattern, greenery.Charclass):
        return int(pattern.num_chars())
    return sum(
        letters(mult.multiplicand) * int(mult.multiplier.max.v or mult.multiplier.min.v + 1)
        for conc in pattern.concs
        for mult in conc.mults
    )


def regexes(program: str, table: Table) -> list[str]:
    """Return the regex of each tool, having checked that all have the DFA's language."""
    with tempfile.TemporaryDirectory() as folder:
        dfa, regex = Path(folder, "dfa.txt"), Path(folder, "result.regex")
        dfa.write_text(table.to_matrix())
        convert = [program, "convert", "-q", str(dfa), "--from", "matrix"]
        found = [
            subprocess.check_output([*convert, "--to", "regex"], text=True).strip(),
            by_greenery(table),
            GNFA.from_dfa(table.to_automata_lib()).to_regex(),
        ]
        for text in found:
            regex.write_text(text + "\n")
            subprocess.check_output([program, "equiv", "-q", str(dfa), str(regex)])
    return found


def main() -> None:
    """Print a Markdown table of the mean characters, with the mean letters in brackets."""
    rng = random.Random(SEED)
    print("| States | Symbols | automata | greenery | automata-lib | Ours longer |")
    print("| ---: | ---: | ---: | ---: | ---: | ---: |")
    for states, symbols in SHAPES:
        tables = [random_minimal_dfa(rng, states, symbols) for _ in range(DFAS_PER_ROW)]
        results = [regexes(sys.argv[1], table) for table in tables]
        cells = [
            f"{statistics.mean(map(len, texts)):.1f} "
            f"({statistics.mean(letters(greenery.parse(text)) for text in texts):.1f})"
            for texts in zip(*results, strict=True)
        ]
        losses = sum(len(ours) > min(map(len, others)) for ours, *others in results)
        print(f"| {states} | {symbols} | {' | '.join(cells)} | {losses} |", flush=True)


if __name__ == "__main__":
    main()
