"""Automata from patterns, files and lists of words."""

from __future__ import annotations

import io
import os
import re
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, BinaryIO, NamedTuple

from . import _native
from ._automaton import Automaton, Dfa, Nfa
from ._errors import InputError, warn
from ._types import Limits

if TYPE_CHECKING:
    from typing_extensions import Unpack

FLAG_LETTERS = {
    re.IGNORECASE: "i",
    re.MULTILINE: "m",
    re.DOTALL: "s",
    re.VERBOSE: "x",
    re.ASCII: "a",
    re.UNICODE: "",
}


class Options(NamedTuple):
    """What `_native.pattern` and `_native.read` take."""

    name: str | None = None
    format: str | None = None
    dialect: str | None = None
    flags: str = ""
    search: bool = False
    alphabet: str | None = None
    epsilon: str | None = None
    start: tuple[str, ...] = ()
    final: tuple[str, ...] = ()
    pick: int | None = None
    split_commas: bool = False
    textbook_signs: bool = False
    isymbols: bytes | None = None


class ReadKeywords(Limits, total=False):
    """The limits, and the options of the programs for reading a file."""

    dialect: str
    search: bool
    alphabet: Iterable[str]
    epsilon: str
    start: str | int | Iterable[str | int]
    final: str | int | Iterable[str | int]
    pick: int
    split_commas: bool
    textbook_signs: bool
    isymbols: str | os.PathLike[str]


def regex(
    pattern: str | re.Pattern[str],
    flags: int = 0,
    *,
    dialect: str = "python",
    search: bool = False,
    alphabet: Iterable[str] | None = None,
    **limits: Unpack[Limits],
) -> Nfa:
    """The words that `re.fullmatch` matches, or with `search` those that `re.search` does.

    The pattern is expanded only when states are asked for, so `in`, `<=`, `==` and `overlap` can
    take huge repetitions. `dialect` is "python", "rust", "javascript", "pcre" or "posix".
    `alphabet` confines `.` and classes to these characters.
    """
    if isinstance(pattern, re.Pattern):
        if flags or dialect != "python":
            raise ValueError("a compiled pattern has its own flags and dialect")
        flags, pattern = pattern.flags, pattern.pattern
    if not isinstance(pattern, str):
        raise TypeError(f"a pattern is a str, not {type(pattern).__name__}")
    if unknown := flags & ~int(sum(FLAG_LETTERS)):
        raise InputError(f"the flag {re.RegexFlag(unknown)!r} is not supported")
    letters = "".join(letter for flag, letter in FLAG_LETTERS.items() if flags & flag)
    options = Options(dialect=dialect, flags=letters, search=search, alphabet=_joined(alphabet))
    return _pattern(pattern, options._asdict(), limits)


def textbook(
    pattern: str, *, alphabet: Iterable[str] | None = None, **limits: Unpack[Limits]
) -> Nfa:
    """A regular expression as textbooks write it, where `+` is union: `(a+b)*abb`."""
    options = Options(format="textbook", alphabet=_joined(alphabet))
    return _pattern(pattern, options._asdict(), limits)


def _pattern(text: str, options: dict[str, Any], limits: Limits) -> Nfa:
    """Pickles name this function, so it keeps its place and its parameters."""
    handle, format, notes = _native.pattern(text, Options(**options), limits)
    warn(notes)
    nfa = Nfa._of(handle, _is_over_all_chars(format, options["alphabet"]))
    nfa._recipe = _pattern, (text, options, {})
    return nfa


def read(
    path: str | os.PathLike[str], format: str | None = None, **keywords: Unpack[ReadKeywords]
) -> Automaton:
    """The automaton in a file: a `Dfa` if it is deterministic, and otherwise an `Nfa`.

    The format is detected unless it is named. The keywords are the limits and the programs' options
    for reading, such as `start="q0"` for `--start q0`. What is guessed is given as a `Note`.
    """
    with open(os.fspath(path), "rb") as file:
        return _read(file, os.fsencode(path).decode(errors="replace"), format, keywords)


def from_text(
    text: str | bytes, format: str | None = None, **keywords: Unpack[ReadKeywords]
) -> Automaton:
    """The same as `read`, from the contents of a file."""
    data = text.encode() if isinstance(text, str) else text
    return _read(io.BytesIO(data), None, format, keywords)


def _read(file: BinaryIO, name: str | None, format: str | None, given: ReadKeywords) -> Automaton:
    rest: Any = dict(given)
    chosen = {key: rest.pop(key) for key in given if key not in Limits.__annotations__}
    if unknown := chosen.keys() - ReadKeywords.__annotations__.keys():
        raise TypeError(f"unexpected keyword argument {min(unknown)!r}")
    chosen = {key: value for key, value in chosen.items() if value is not None}
    chosen["alphabet"] = _joined(chosen.get("alphabet"))
    for key in chosen.keys() & {"start", "final"}:
        states = chosen[key]
        chosen[key] = tuple(map(str, [states] if isinstance(states, str | int) else states))
    if "isymbols" in chosen:
        with open(os.fspath(chosen["isymbols"]), "rb") as table:
            chosen["isymbols"] = table.read()

    handle, format, notes = _native.read(file, Options(name, format, **chosen), rest)
    warn(notes)
    kind: type[Automaton] = Dfa if handle.is_dfa else Nfa
    return kind._of(handle, _is_over_all_chars(format, chosen["alphabet"]))


def from_words(words: Iterable[str], **limits: Unpack[Limits]) -> Dfa:
    """The minimal DFA of exactly these words, in any order. It has no dead state."""
    if isinstance(words, str):
        raise TypeError(f"words must be an iterable of words, such as [{words!r}]")
    return Dfa._of(_native.from_words(words, limits), True)


def _joined(alphabet: Iterable[str] | None) -> str | None:
    if alphabet is None or isinstance(alphabet, str):
        return alphabet
    characters = sorted(alphabet) if isinstance(alphabet, set | frozenset) else list(alphabet)
    if any(len(character) != 1 for character in characters):
        raise InputError("each symbol of this alphabet must be one character")
    return "".join(characters)


def _is_over_all_chars(format: str | None, alphabet: str | None) -> bool:
    return alphabet is None and format in ("regex", "words")
