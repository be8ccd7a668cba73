"""Exceptions and warnings."""

import re
import sys
import warnings
from collections.abc import Iterable
from types import FrameType

# The engine's messages name the programs' options, which here are keywords.
KEYWORDS = {
    "--alphabet": "alphabet=",
    "--dialect": "dialect=",
    "--epsilon": "epsilon=",
    "--final": "final=",
    "--from": "format=",
    "--goal": "goal=",
    "--pick": "pick=",
    "--split-commas": "split_commas=",
    "--start": "start=",
    "--textbook-signs": "textbook_signs=",
    "--to": "format=",
}


class Error(Exception):
    """The base of this package's exceptions."""

    __module__ = "automata_core"


class InputError(Error, ValueError):
    """A bad pattern, file or automaton, or one that a format cannot hold.

    `line` and `column` count from 1, and are None if the fault has no place in a text.
    """

    __module__ = "automata_core"

    def __init__(self, message: str, line: int | None = None, column: int | None = None) -> None:
        super().__init__(message)
        self.line = line
        self.column = column


class LimitError(Error):
    """A limit was reached. `limit` is the keyword that raises it, or None if none can."""

    __module__ = "automata_core"

    def __init__(self, message: str, limit: str | None = None) -> None:
        super().__init__(message)
        self.limit = limit


class Note(UserWarning):
    """Something that was guessed or skipped in reading, or changed in writing."""

    __module__ = "automata_core"


def input_error(message: str, line: int | None, column: int | None) -> InputError:
    """For `_native`."""
    return InputError(_with_keywords(message), line, column)


def limit_error(message: str, limit: str | None) -> LimitError:
    """For `_native`."""
    return LimitError(message + (f"\nhelp: raise the limit with {limit}=" if limit else ""), limit)


def _with_keywords(message: str) -> str:
    options = dict.fromkeys(re.findall("--[a-z-]+", message))
    named = [f"{option} is {KEYWORDS[option]}" for option in options if option in KEYWORDS]
    return f"{message}\nhelp: in Python, {' and '.join(named)}" if named else message


def warn(notes: Iterable[str]) -> None:
    """Gives each note as a warning, at the line that called this package."""
    for note in notes:
        frame: FrameType | None = sys._getframe()
        level = 1
        while frame is not None and frame.f_globals.get("__package__") == __package__:
            frame, level = frame.f_back, level + 1
        warnings.warn(_with_keywords(note), Note, stacklevel=level)
