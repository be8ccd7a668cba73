"""Times automata_core beside automata-lib, interegular and greenery, and prints a table.

Each job goes from a pattern to a minimal DFA, or from dicts to dicts. The sizes must agree.
"""

import random
import time
from collections.abc import Callable
from typing import Any

import automata_core as ac
import greenery  # type: ignore[import-untyped]
import interegular
from automata.fa.dfa import DFA
from automata.fa.nfa import NFA

PEERS = ["automata-lib", "interegular", "greenery"]
# A job gives a minimal DFA.
Job = Callable[[], object]

PATTERNS = {
    "number": r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+\-]?[0-9]+)?",
    "date": "[0-9]{4}-(0[1-9]|1[0-2])-(0[1-9]|[12][0-9]|3[01])",
    "uuid": "[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}",
    "e-mail": r"[a-z0-9._]{1,32}@([a-z0-9]+\.)+[a-z]{2,6}",
    "kth-last-7": "[ab]*a[ab]{6}",
}


def best_time(job: Job) -> tuple[float, int]:
    """The least seconds of as many runs as fit in a third of a second, and the result's size."""
    times: list[float] = []
    while sum(times) < 0.3:
        began = time.perf_counter()
        result = job()
        times.append(time.perf_counter() - began)
    return min(times), live_states(result)


def live_states(minimal: Any) -> int:
    """The states of any library's minimal DFA, less its dead one."""
    if isinstance(minimal, dict):
        minimal = ac.Dfa(**minimal)
    if isinstance(minimal, ac.Dfa):
        return minimal.trim().state_count
    if isinstance(minimal, DFA):
        return len(minimal.to_partial(minify=False).states)
    return sum(map(minimal.islive, minimal.states))


def pattern_jobs(pattern: str) -> dict[str, Job]:
    def reduced(parsed: Any) -> object:
        return parsed.to_fsm().reduce()

    return {
        "ours": lambda: ac.regex(pattern).minimize(threads=1),
        "automata-lib": lambda: DFA.from_nfa(NFA.from_regex(pattern), minify=True),
        "interegular": lambda: reduced(interegular.parse_pattern(pattern)),
        "greenery": lambda: reduced(greenery.parse(pattern)),
    }


def nfa_jobs(parts: dict[str, Any]) -> dict[str, Job]:
    return {
        "ours": lambda: ac.Nfa(**parts).minimize(threads=1).to_dict(),
        "automata-lib": lambda: DFA.from_nfa(NFA(**parts), minify=True),
    }


def dfa_jobs(parts: dict[str, Any]) -> dict[str, Job]:
    return {
        "ours": lambda: ac.Dfa(**parts).minimize(threads=1).to_dict(),
        "automata-lib": lambda: DFA(**parts).minify(retain_names=True),
    }


def parts_of(transitions: dict[int, dict[str, Any]], finals: set[int]) -> dict[str, Any]:
    return {
        "states": set(transitions),
        "input_symbols": {"a", "b"},
        "transitions": transitions,
        "initial_state": 0,
        "final_states": finals,
    }


def kth_last(k: int) -> dict[str, Any]:
    rows = {state: {"a": {state + 1}, "b": {state + 1}} for state in range(1, k)}
    return parts_of({0: {"a": {0, 1}, "b": {0}}, **rows, k: {}}, {k})


def random_dfa(count: int) -> dict[str, Any]:
    rng = random.Random(1)
    rows = {state: {symbol: rng.randrange(count) for symbol in "ab"} for state in range(count)}
    return parts_of(rows, {state for state in rows if rng.random() < 0.5})


def main() -> None:
    rows = {f"Pattern: {name}": pattern_jobs(pattern) for name, pattern in PATTERNS.items()}
    rows["NFA in dicts: kth-last-4"] = nfa_jobs(kth_last(4))
    rows["NFA in dicts: kth-last-12"] = nfa_jobs(kth_last(12))
    rows["DFA in dicts: random, 5,000 states"] = dfa_jobs(random_dfa(5000))
    print(f"| Input | States | automata_core (ms) | {' | '.join(PEERS)} |")
    print("| --- |" + " ---: |" * (2 + len(PEERS)))
    for name, jobs in rows.items():
        ours, states = best_time(jobs.pop("ours"))
        cells = dict.fromkeys(PEERS, "")
        for peer, job in jobs.items():
            theirs, their_states = best_time(job)
            assert their_states == states, (name, peer, their_states, states)
            cells[peer] = f"{theirs / ours:,.1f}×"
        print(f"| {name} | {states} | {1000 * ours:.3f} | {' | '.join(cells.values())} |")


if __name__ == "__main__":
    main()
