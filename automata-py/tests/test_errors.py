"""Bad input, limits and interruptions."""

import contextlib
import itertools
import pickle
import random
import re
import signal
import threading
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import automata_core as ac
import pytest
from automata_core import _native

# Its minimal DFA has 2^41 states.
HUGE = "[ab]*a[ab]{40}"


def test_an_error_carries_its_place() -> None:
    with pytest.raises(ac.InputError) as caught:
        ac.regex(re.compile(r"é(a)\1", re.IGNORECASE))
    assert (caught.value.line, caught.value.column) == (1, 5)
    with pytest.raises(ValueError, match="7") as raised:
        ac.from_text("2 1\n0 -1\n1 -1\n0 0 7\n-1\n")
    again = pickle.loads(pickle.dumps(raised.value))
    assert (again.line, again.column, str(again)) == (4, 5, str(raised.value))


@pytest.mark.parametrize(
    ("limit", "value"), [("max_states", 1e3), ("max_memory", 1 << 20), ("timeout", 0.05)]
)
def test_a_limit_is_named(limit: str, value: float) -> None:
    limits: Any = {limit: value}
    with pytest.raises(ac.LimitError) as caught:
        ac.regex(HUGE).minimize(**limits)
    assert caught.value.limit == limit
    assert f"{limit}=" in str(caught.value)


def test_endless_inputs_and_large_outputs_reach_the_memory_limit() -> None:
    with pytest.raises(ac.LimitError):
        ac.from_words(itertools.repeat("a"), max_memory=1 << 20)
    with pytest.raises(ac.LimitError):
        ac.from_text(b" " * (3 << 20), max_memory=1 << 20)
    with pytest.raises(ac.LimitError):
        ac.regex("[ -~]{300}").minimize().to_dict(max_memory=2 << 20)


def dfa(**changes: Any) -> ac.Dfa:
    parts: Any = {"states": {0}, "input_symbols": {"a"}, "transitions": {0: {"a": 0}}}
    return ac.Dfa(**parts | {"initial_state": 0, "final_states": {0}} | changes)


WRONG: Any = ac
MISTAKES: list[tuple[Callable[[], object], type[Exception], str]] = [
    (lambda: dfa(initial_state=1), ac.InputError, "1 is the initial state"),
    (lambda: dfa(transitions={0: {"a": 2}}), ac.InputError, "2 follows 0 on 'a'"),
    (lambda: dfa(transitions={0: {"": 0}}), ac.InputError, "needs an Nfa"),
    (lambda: dfa(transitions={}, allow_partial=False), ac.InputError, "state 0 lacks"),
    (lambda: dfa(transitions={0: {"a": {0}}}), TypeError, "of a Dfa are like"),
    (lambda: dfa(transitions={(0, "a"): 0}), TypeError, "(0, 'a') has 0"),
    (lambda: dfa(transitions=[(0, "a", 0)]), TypeError, "not a list"),
    (lambda: list(dfa()), OverflowError, "infinite"),
    (lambda: len(ac.regex(".{9}")), OverflowError, "count_words"),
    (lambda: WRONG.regex("a").accepts(b"a"), TypeError, "not bytes"),
    (lambda: ac.from_text("(a|b)*"), ac.InputError, "--from is format="),
    (lambda: dfa(final_states="q1"), TypeError, "{'q1'}"),
    (lambda: dfa(input_symbols={0}), TypeError, "a symbol is a str"),
    (lambda: dfa(max_sates=1), TypeError, "max_sates"),
    (lambda: dfa().minimize(max_states=-1), ValueError, "max_states"),
    (lambda: dfa().minimize(timeout=float("nan")), ValueError, "timeout"),
    (lambda: WRONG.regex("a", max_memory="1G"), TypeError, "max_memory is a number, not '1G'"),
    (lambda: dfa().erase("ab"), ac.InputError, '"b" is not among'),
    (lambda: dfa().rename({"b": "a"}), ac.InputError, '"b" is not among'),
    (lambda: dfa().write("a.png"), ac.InputError, "extension .png"),
    (lambda: dfa().explain().write("a.pdf"), ac.InputError, "extension .pdf"),
    (lambda: dfa().minimize("fast"), ValueError, "no algorithm"),
    (lambda: dfa().to_text("xml"), ac.InputError, "the formats are"),
    (lambda: dfa() | WRONG, TypeError, "unsupported operand"),
    (lambda: WRONG.overlap("a", "b"), TypeError, "regex()"),
    (lambda: WRONG.regex(b"a"), TypeError, "bytes"),
    (lambda: WRONG.from_text("", strat="q"), TypeError, "strat"),
    (lambda: ac.regex("a", re.LOCALE), ac.InputError, "LOCALE"),
    (lambda: ac.regex("a", alphabet=["ab"]), ac.InputError, "one character"),
    (lambda: ac.regex("(" * 100_000), ac.Error, ""),
    (lambda: ac.regex("\ud800"), UnicodeError, "surrogate"),
    (lambda: ac.from_words("cat"), TypeError, "['cat']"),
    (lambda: ac.read(Path("no such file")), FileNotFoundError, "no such file"),
    (
        lambda: ac.Nfa(transitions={0: {"a": "q"}}, initial_state=0, final_states=[]),
        TypeError,
        "leads to 'q'",
    ),
]


@pytest.mark.parametrize(("mistake", "kind", "message"), MISTAKES)
def test_a_mistake_is_explained(
    mistake: Callable[[], object], kind: type[Exception], message: str
) -> None:
    with pytest.raises(kind) as caught:
        mistake()
    assert message in str(caught.value)


@pytest.mark.filterwarnings("ignore::automata_core.Note")
def test_damaged_files_and_pickles_are_refused_or_sound(
    rng: random.Random, cases: range, root: Path
) -> None:
    def damaged(data: bytes) -> bytes:
        place = rng.randrange(len(data))
        return data[:place] + bytes([rng.choice(data)]) + data[place + rng.randint(0, 2) :]

    files = sorted((root / "examples").glob("ends-in-*"))
    _, saved = _native.save(ac.regex("(ab|c)*").minimize()._handle, {})
    loaded = []
    for _ in cases:
        with contextlib.suppress(ac.Error):
            loaded.append(ac.from_text(damaged(rng.choice(files).read_bytes()), max_states=1000))
        with contextlib.suppress(ValueError):
            loaded.append(ac.Dfa._of(_native.load(True, damaged(saved), None), False))
    assert loaded
    assert all(automaton.minimize() == automaton for automaton in loaded)


LONG_CALLS: list[Callable[[], object]] = [
    lambda: ac.regex(HUGE).minimize(timeout=60),
    lambda: ac.regex(HUGE).sample_words(50, timeout=60),
    lambda: ac.regex("(a*){2000}").trim().accepts("a" * 10**8, timeout=60),
]


@pytest.mark.parametrize("call", LONG_CALLS)
def test_ctrl_c_stops_a_long_call(call: Callable[[], object]) -> None:
    """The signal comes from a Python thread, which can run only if the call releases the GIL."""
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    timer = threading.Timer(0.5, signal.raise_signal, [signal.SIGINT])
    began = time.monotonic()
    timer.start()
    try:
        with pytest.raises(KeyboardInterrupt):
            call()
    finally:
        timer.cancel()
        signal.signal(signal.SIGINT, previous)
    assert time.monotonic() - began < 60, "only the timeout stopped it"
    assert ac.regex("a").minimize().state_count == 3
