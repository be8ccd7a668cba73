"""What is asked of an automaton's language, and of its words."""

from __future__ import annotations

import os
import re
import sys
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from . import _native
from ._types import Limits, Word

if TYPE_CHECKING:
    from typing_extensions import Unpack

LARGEST_BATCH = 4096


class Language:
    """The part of `Automaton` that makes no automata."""

    __slots__ = ("__weakref__", "_handle", "_is_over_all_chars")
    _handle: _native.Handle
    _is_over_all_chars: bool
    """It comes from a regex or words with no alphabet given, so other characters count too."""

    def accepts(self, word: str | Sequence[str], **limits: Unpack[Limits]) -> bool:
        """Whether the whole word is accepted: a str of characters, or a sequence of symbols."""
        if isinstance(word, str):
            return _native.accepts(self._handle, word, limits)
        if isinstance(word, bytes | bytearray) or not isinstance(word, Sequence):
            raise TypeError(f"a word is a str or a sequence of symbols, not {type(word).__name__}")
        return _native.accepts_letters(self._handle, word, limits)

    def compare(self, other: Language, **limits: Unpack[Limits]) -> Word | None:
        """A shortest word that only one of the two accepts, or None if they are equal."""
        return _witness("equiv", [self, other], limits)

    def check_subset(self, other: Language, **limits: Unpack[Limits]) -> Word | None:
        """A shortest word of this one that `other` misses, or None if there is none."""
        return _witness("subset", [self, other], limits)

    def is_empty(self, **limits: Unpack[Limits]) -> bool:
        """Whether no word is accepted."""
        return not _native.holds("overlap", [self._handle], limits)

    def is_finite(self, **limits: Unpack[Limits]) -> bool:
        """Whether finitely many words are accepted."""
        return _native.has("is_finite", self._handle, limits)

    def is_universal(self, **limits: Unpack[Limits]) -> bool:
        """Whether every word is accepted, so that the complement is empty."""
        names = ["universal", "has_all_text"] if self._is_over_all_chars else ["universal"]
        return all(_native.holds(name, [self._handle], limits) for name in names)

    def words(self, length: int | None = None, **limits: Unpack[Limits]) -> Iterator[Word]:
        """The accepted words, or those of one length: shortest first, then in alphabet order."""
        return _words(_native.words(self._handle, length, limits))

    def count_words(self, length: int | None = None, **limits: Unpack[Limits]) -> int | None:
        """The exact number of words, or of those of one length; None if it is infinite."""
        from decimal import Decimal  # Slow to import, and rarely needed.

        count = _native.count_words(self._handle, length, limits)
        # `int` alone refuses more than 4,300 digits.
        return None if count is None else int(Decimal(count))

    def sample_words(
        self, length: int, seed: int | None = None, **limits: Unpack[Limits]
    ) -> Iterator[Word]:
        """Endless uniform draws from the words of one length. They are not fit for secrets."""
        if seed is None:
            seed = int.from_bytes(os.urandom(8), "little")
        return _words(_native.sample_words(self._handle, length, seed, limits))

    def to_regex(self, dialect: str = "python", **limits: Unpack[Limits]) -> str:
        """A short pattern for the same words, to be matched whole, as by `re.fullmatch`."""
        return _native.to_regex(self._handle, dialect, limits)

    def __contains__(self, word: str | Sequence[str]) -> bool:
        return self.accepts(word)

    def __iter__(self) -> Iterator[Word]:
        return self.words()

    def __len__(self) -> int:
        # `list` and `sorted` ask first, so this also keeps them from filling the memory.
        count = self.count_words()
        if count is None:
            raise OverflowError(
                "the language is infinite: take some words with words(length) or "
                "itertools.islice, or for the automaton's size, state_count"
            )
        if count > sys.maxsize:
            raise OverflowError("there are too many words for len(): use count_words()")
        return count

    def __bool__(self) -> bool:
        return not self.is_empty()

    def __hash__(self) -> int:
        return _native.language_hash(self._handle, {})

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Language):
            return NotImplemented
        return _native.holds("equiv", [self._handle, other._handle], {})

    def __le__(self, other: Language) -> bool:
        if not isinstance(other, Language):
            return NotImplemented
        return _native.holds("subset", [self._handle, other._handle], {})

    def __lt__(self, other: Language) -> bool:
        if not isinstance(other, Language):
            return NotImplemented
        return self <= other and not other <= self


def overlap(*automata: Language, shortest: bool = False, **limits: Unpack[Limits]) -> Word | None:
    """A word that all accept, or None. The word may be "", so test the result with `is None`.

    It is the same word on every run. With `shortest` it is the first of the shortest, which can
    take far longer to find.
    """
    return _witness("shortest_overlap" if shortest else "overlap", automata, limits)


def handle_of(automaton: object) -> _native.Handle:
    if not isinstance(automaton, Language):
        hint = "; regex() makes one" if isinstance(automaton, str | re.Pattern) else ""
        raise TypeError(f"expected an Automaton, not {type(automaton).__name__}{hint}")
    return automaton._handle


def _witness(question: str, automata: Sequence[Language], limits: Limits) -> Word | None:
    word = _native.witness(question, [handle_of(automaton) for automaton in automata], limits)
    return tuple(word) if isinstance(word, list) else word


def _words(stream: _native.WordStream) -> Iterator[Word]:
    count = 1
    while batch := stream.take(count):
        for word in batch:
            yield word if isinstance(word, str) else tuple(word)
        count = min(4 * count, LARGEST_BATCH)
