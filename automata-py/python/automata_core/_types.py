"""Types that many signatures share."""

from typing import TypeAlias, TypedDict

Word: TypeAlias = str | tuple[str, ...]
"""A `str`, or a tuple of symbols if some symbol of the alphabet has several characters."""


class Limits(TypedDict, total=False):
    """The keywords that bound one call. A call that reaches one raises `LimitError`."""

    max_memory: float | None
    """Bytes. The default is half of the memory that is available."""
    max_states: float | None
    """The states of any automaton that is built."""
    timeout: float | None
    """Seconds. For an iterator, they run from its making."""
    threads: int | None
    """The default is one for each core. No result depends on it."""
