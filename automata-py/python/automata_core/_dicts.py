"""To and from plain dicts, in the shape that automata-lib's constructors take."""

from __future__ import annotations

from collections.abc import Collection, Hashable, Iterable, Mapping
from typing import Any, NamedTuple

from . import _native
from ._errors import InputError, warn
from ._names import Naming, texts_of
from ._types import Limits

EPSILON = ""
LIKE_EPSILON = {"ε", "ϵ", "λ", "eps", "epsilon", "lambda"}
# Enough for any legacy character set, where `\w` or `.` would take millions of edges.
MOST_CHARACTERS = 4096


class Numbered(NamedTuple):
    """What `_native.build` takes."""

    names: list[str]
    symbols: list[str]
    classes: bool
    starts: list[int]
    finals: list[int]
    edges: list[int]


def build(
    states: Iterable[Hashable] | None,
    input_symbols: Iterable[str] | None,
    transitions: Mapping[Any, Mapping[str, Any]],
    initial_state: Hashable,
    final_states: Iterable[Hashable],
    *,
    is_dfa: bool,
    classes: bool,
    limits: Limits,
) -> tuple[_native.Handle, dict[str, Hashable]]:
    """The automaton, and the state that each of its names stands for."""
    _check_shape(transitions, is_dfa=is_dfa)
    finals = _in_order(_collection(final_states, "final_states"), ())
    if states is None:
        mentioned = [initial_state, *transitions, *finals]
        for row in transitions.values():
            for targets in row.values():
                mentioned += [targets] if is_dfa else _in_order(targets, ())
        states = mentioned
    ordered = dict.fromkeys(_in_order(_collection(states, "states"), transitions))
    numbers = {state: number for number, state in enumerate(ordered)}

    symbols = _symbols(input_symbols, transitions)
    columns = {symbol: number for number, symbol in enumerate(symbols)}
    if not is_dfa:
        columns[EPSILON] = len(symbols)

    edges: list[int] = []
    for state, row in transitions.items():
        source = _number(numbers, state, "has transitions")
        for symbol, targets in row.items():
            column = columns.get(symbol)
            if column is None:
                raise InputError(
                    f"state {state!r} has an edge on {symbol!r}, which is not among the symbols"
                    + ('\nhelp: ε is "", and needs an Nfa' if symbol in {"", *LIKE_EPSILON} else "")
                )
            for target in (targets,) if is_dfa else targets:
                number = numbers.get(target)
                if number is None:
                    number = _number(numbers, target, f"follows {state!r} on {symbol!r}")
                edges += (source, column, number)

    objects = texts_of(ordered)
    starts = [_number(numbers, initial_state, "is the initial state")]
    marked = [_number(numbers, state, "is final") for state in finals]
    numbered = Numbered(list(objects), symbols, classes, starts, marked, edges)
    return _native.build(numbered, limits), objects


def _check_shape(transitions: object, *, is_dfa: bool) -> None:
    kind, example = ("a Dfa", '"q"') if is_dfa else ("an Nfa", '{"p", "q"}')
    shape = f'the transitions of {kind} are like {{"p": {{"a": {example}}}}}'
    if not isinstance(transitions, Mapping):
        raise TypeError(f"{shape}, not a {type(transitions).__name__}")
    # A test for an abstract class is slow, so each type is tested once.
    row_kinds = {type(row): state for state, row in transitions.items()}
    for row_kind, state in row_kinds.items():
        if not issubclass(row_kind, Mapping):
            raise TypeError(f"{shape}, but {state!r} has {transitions[state]!r}")
    target_kinds = {type(to): to for row in transitions.values() for to in row.values()}
    for target in target_kinds.values():
        is_set = isinstance(target, Collection) and not isinstance(target, str)
        if not (isinstance(target, Hashable) if is_dfa else is_set):
            raise TypeError(f"{shape}, but an edge leads to {target!r}")


def _symbols(given: Iterable[str] | None, transitions: Mapping[Any, Iterable[str]]) -> list[str]:
    if given is None:
        symbols = {symbol for row in transitions.values() for symbol in row} - {EPSILON}
        warn(
            f'{symbol!r} is taken as a symbol, since ε is ""; if that is meant, give input_symbols'
            for symbol in sorted(symbols & LIKE_EPSILON)
        )
    else:
        symbols = set(given)
    for symbol in symbols:
        if not isinstance(symbol, str):
            raise TypeError(f"a symbol is a str, not {symbol!r}")
    return sorted(symbols)


def _collection(states: Iterable[Hashable], keyword: str) -> Iterable[Hashable]:
    """Refuses a lone name, which as a str would be taken for the names of its characters."""
    if isinstance(states, str) or not isinstance(states, Iterable):
        raise TypeError(f"{keyword} must be a set of states, such as {{{states!r}}}")
    return states


def _in_order(states: Iterable[Hashable], first: Iterable[Hashable]) -> list[Hashable]:
    """A set's order changes from run to run, so it gets that of `first`, and then of the names."""
    if not isinstance(states, set | frozenset):
        return list(states)
    known = [state for state in first if state in states]
    return known + sorted(states.difference(known), key=repr)


def _number(numbers: Mapping[Hashable, int], state: Hashable, role: str) -> int:
    if state not in numbers:
        raise InputError(f"{state!r} {role}, but is not among the states")
    return numbers[state]


def to_dict(
    handle: _native.Handle,
    naming: Naming,
    *,
    is_dfa: bool,
    classes: bool,
    limits: Limits,
) -> dict[str, Any]:
    """The keywords that build this automaton again."""
    characters = sum(size for _, size in _native.labels(handle, limits) if size > 1)
    if characters > MOST_CHARACTERS and not classes:
        raise InputError(
            f"the alphabet's classes have {characters} characters, too many to list one by one\n"
            "help: narrow the regex with alphabet= or re.ASCII, or use classes=True"
        )
    symbols, starts, finals, rows = _native.parts(handle, classes, limits)
    names: list[Hashable] = naming.names(handle, limits) or list(range(len(rows)))
    if len(starts) != 1:
        taken, fresh = set(names), "start"
        while fresh in taken:
            fresh += "'"
        rows.append([(None, start) for start in starts])
        starts = [len(names)]
        names.append(fresh)

    transitions: dict[Hashable, dict[str, Any]] = {}
    for name, row in zip(names, rows, strict=True):
        edges = transitions[name] = {}
        for column, target in row:
            symbol = EPSILON if column is None else symbols[column]
            if is_dfa:
                edges[symbol] = names[target]
            else:
                edges.setdefault(symbol, set()).add(names[target])
    result: dict[str, Any] = {
        "states": set(names),
        "input_symbols": set(symbols),
        "transitions": transitions,
        "initial_state": names[starts[0]],
        "final_states": {names[state] for state in finals},
    }
    if is_dfa:
        result["allow_partial"] = any(len(row) < len(symbols) for row in rows)
    if classes and characters:
        result["classes"] = True
    return result
