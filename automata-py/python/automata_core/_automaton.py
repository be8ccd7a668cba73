"""Automata, and the operations that make others of them."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Hashable, Iterable, Mapping
from typing import TYPE_CHECKING, Any, TypeVar

from . import _dicts, _native
from ._errors import Error, InputError, warn
from ._explanation import Explanation, Request
from ._files import format_of, save
from ._language import Language, handle_of
from ._names import Naming, texts_of
from ._types import Limits

if TYPE_CHECKING:
    from typing_extensions import Self, Unpack

A = TypeVar("A", bound="Automaton")

FORMATS = {"": "table", ".txt": "table", ".svg": "svg"}
# A class such as `\w` is thousands of characters long. A table's columns are padded to 40.
LONG_SYMBOL = re.compile(r"(\S{39})\S{2,}")
# A notebook draws unasked, so it must not wait for an automaton that no picture could hold.
UNASKED: Limits = {"max_states": 10_000, "max_memory": 64 << 20, "timeout": 5}


class Automaton(Language):
    """An immutable finite automaton, which behaves as the set of its words.

    `in`, iteration, `len`, `==`, `<=`, `|`, `&`, `-`, `^`, `~` and `hash` all go by the words, and
    `+` concatenates. Operations on languages give the complete minimal `Dfa`, with numbers for
    states. Each method that can take long takes the keyword `Limits`.
    """

    __module__ = "automata_core"
    __slots__ = ("_naming", "_recipe")
    _naming: Naming
    _recipe: tuple[Callable[..., Automaton], tuple[object, ...]] | None
    """For a pattern, the call that reads it again."""

    def __init__(self) -> None:
        raise TypeError("make an Automaton with Dfa, Nfa, regex or read")

    @classmethod
    def _of(
        cls, handle: _native.Handle, is_over_all_chars: bool, naming: Naming | None = None
    ) -> Self:
        automaton = cls.__new__(cls)
        automaton._set(handle, is_over_all_chars, naming or Naming())
        return automaton

    def _set(self, handle: _native.Handle, is_over_all_chars: bool, naming: Naming) -> None:
        self._handle, self._is_over_all_chars = handle, is_over_all_chars
        self._naming, self._recipe = naming, None

    def _transform(self, kind: type[A], operation: str, limits: Limits) -> A:
        return self._derive(kind, _native.transform(operation, self._handle, limits))

    def _derive(self, kind: type[A], handle: _native.Handle) -> A:
        return kind._of(handle, self._is_over_all_chars, self._naming)

    def _combine(self, operation: str, other: Automaton, limits: Limits) -> Dfa:
        handle = _native.combine(operation, self._handle, handle_of(other), limits)
        return Dfa._of(handle, self._is_over_all_chars or other._is_over_all_chars)

    @property
    def state_count(self) -> int:
        """The number of states; for a pattern, those of its NFA."""
        return _native.size(self._handle, False, {})

    @property
    def edge_count(self) -> int:
        """The number of edges, ε-edges included."""
        return _native.size(self._handle, True, {})

    @property
    def alphabet(self) -> tuple[str, ...]:
        """The symbols in order: characters, names, and classes such as "[a-z]"."""
        return tuple(text for text, _ in _native.labels(self._handle, {}))

    def is_deterministic(self, **limits: Unpack[Limits]) -> bool:
        """Whether there is one start, no ε-edge, and no choice of target."""
        return _native.has("is_deterministic", self._handle, limits)

    def is_complete(self, **limits: Unpack[Limits]) -> bool:
        """Whether every state has an edge on every symbol."""
        return _native.has("is_complete", self._handle, limits)

    def minimize(self, algorithm: str = "auto", **limits: Unpack[Limits]) -> Dfa:
        """The minimal DFA.

        That of a deterministic automaton keeps its names, with a frozenset for states that merge,
        and is complete only if the automaton is. Any other is complete, and numbered breadth-first.
        All algorithms give the same: "auto", "forward", "table", "moore", "hopcroft", "brzozowski".
        """
        return self._derive(Dfa, _native.minimize(self._handle, algorithm, limits))

    def determinize(self, **limits: Unpack[Limits]) -> Dfa:
        """The DFA of the reachable subsets, each named by the frozenset of its members."""
        handle = _native.transform("determinize", self._handle, limits)
        return Dfa._of(handle, self._is_over_all_chars, self._naming._replace(is_of_subsets=True))

    def reduce(self, **limits: Unpack[Limits]) -> Nfa:
        """An NFA for the same words that is no larger, found without determinising."""
        return self._transform(Nfa, "reduce", limits)

    def remove_epsilon(self, **limits: Unpack[Limits]) -> Nfa:
        """The NFA with the same states and words, and no ε-edges."""
        return self._transform(Nfa, "remove_epsilon", limits)

    def trim(self, **limits: Unpack[Limits]) -> Self:
        """The same without the states from which no final state can be reached."""
        return self._transform(type(self), "trim", limits)

    def complete(self, **limits: Unpack[Limits]) -> Self:
        """The same with every transition defined, by adding a dead state if one is missing."""
        return self._transform(type(self), "complete", limits)

    def union(self, other: Automaton, **limits: Unpack[Limits]) -> Dfa:
        """The words that either accepts: `a | b`."""
        return self._combine("union", other, limits)

    def intersect(self, other: Automaton, **limits: Unpack[Limits]) -> Dfa:
        """The words that both accept: `a & b`."""
        return self._combine("intersect", other, limits)

    def difference(self, other: Automaton, **limits: Unpack[Limits]) -> Dfa:
        """The words that this one accepts and `other` does not: `a - b`."""
        return self._combine("difference", other, limits)

    def symmetric_difference(self, other: Automaton, **limits: Unpack[Limits]) -> Dfa:
        """The words that exactly one of the two accepts: `a ^ b`."""
        return self._combine("symmetric_difference", other, limits)

    def concat(self, other: Automaton, **limits: Unpack[Limits]) -> Dfa:
        """A word of this one followed by a word of `other`: `a + b`."""
        return self._combine("concat", other, limits)

    def shuffle(self, other: Automaton, **limits: Unpack[Limits]) -> Dfa:
        """The interleavings of a word of this one with a word of `other`."""
        return self._combine("shuffle", other, limits)

    def left_quotient(self, prefixes: Automaton, **limits: Unpack[Limits]) -> Dfa:
        """What is left of the words when a word of `prefixes` is taken off their front."""
        return self._combine("left_quotient", prefixes, limits)

    def right_quotient(self, suffixes: Automaton, **limits: Unpack[Limits]) -> Dfa:
        """What is left of the words when a word of `suffixes` is taken off their end."""
        return self._combine("right_quotient", suffixes, limits)

    def complement(self, *, all_chars: bool | None = None, **limits: Unpack[Limits]) -> Dfa:
        """The rejected words: `~a`.

        They are over all characters if `all_chars`, and otherwise over the alphabet. The default is
        all characters for what comes from a regex or a list of words with no alphabet given.
        """
        all_chars = self._is_over_all_chars if all_chars is None else all_chars
        return Dfa._of(_native.complement(self._handle, all_chars, limits), all_chars)

    def star(self, **limits: Unpack[Limits]) -> Dfa:
        """Any number of the words in a row."""
        return self._transform(Dfa, "star", limits)

    def reverse(self, **limits: Unpack[Limits]) -> Dfa:
        """The words, backwards."""
        return self._transform(Dfa, "reverse", limits)

    def prefix_closure(self, **limits: Unpack[Limits]) -> Dfa:
        """The prefixes of the words."""
        return self._transform(Dfa, "prefix_closure", limits)

    def suffix_closure(self, **limits: Unpack[Limits]) -> Dfa:
        """The suffixes of the words."""
        return self._transform(Dfa, "suffix_closure", limits)

    def rename(self, symbols: Mapping[str, str], **limits: Unpack[Limits]) -> Dfa:
        """The words with each key of `symbols` replaced by its value, all at once."""
        return self._derive(Dfa, _native.rename(self._handle, list(symbols.items()), limits))

    def erase(self, symbols: Iterable[str], **limits: Unpack[Limits]) -> Dfa:
        """The words with `symbols` deleted from them. A str stands for its characters."""
        return self._derive(Dfa, _native.erase(self._handle, list(symbols), limits))

    def __or__(self, other: Automaton) -> Dfa:
        return self.union(other) if isinstance(other, Automaton) else NotImplemented

    def __and__(self, other: Automaton) -> Dfa:
        return self.intersect(other) if isinstance(other, Automaton) else NotImplemented

    def __sub__(self, other: Automaton) -> Dfa:
        return self.difference(other) if isinstance(other, Automaton) else NotImplemented

    def __xor__(self, other: Automaton) -> Dfa:
        return self.symmetric_difference(other) if isinstance(other, Automaton) else NotImplemented

    def __add__(self, other: Automaton) -> Dfa:
        return self.concat(other) if isinstance(other, Automaton) else NotImplemented

    def __invert__(self) -> Dfa:
        return self.complement()

    def to_dict(self, *, classes: bool = False, **limits: Unpack[Limits]) -> dict[str, Any]:
        """The keywords for this class's constructor, or for automata-lib's `DFA` or `NFA`.

        Each character is a symbol, unless `classes` keeps a class such as "[a-z]" as one, which
        only this package reads. An NFA without exactly one start state gets a new one.
        """
        is_dfa = isinstance(self, Dfa)
        return _dicts.to_dict(
            self._handle, self._naming, is_dfa=is_dfa, classes=classes, limits=limits
        )

    def to_text(self, format: str = "table", **limits: Unpack[Limits]) -> str:
        """The text of a file in `format`, such as "table", "json", "jflap" or "textbook"."""
        text, notes = _native.to_text(self._handle, format, limits)
        warn(notes)
        return text

    def draw(
        self, format: str = "svg", *, keep_dead: bool = False, **limits: Unpack[Limits]
    ) -> str:
        """The diagram as "svg", "dot" or "tikz". A dead state that crowds it is left out."""
        return _native.draw(self._handle, format, keep_dead, limits)

    def write(
        self, path: str | os.PathLike[str], format: str | None = None, **limits: Unpack[Limits]
    ) -> None:
        """Saves a file or an "svg" picture; by default as the extension says, ".txt" as a table."""
        if format is None:
            format = _native.format_of_path(path) or format_of(path, FORMATS)
        save(path, self.draw(**limits) if format == "svg" else self.to_text(format, **limits))

    def explain(
        self,
        other: Automaton | None = None,
        *,
        goal: str | None = None,
        word: str | None = None,
        method: str = "table",
        keep_dead: bool = False,
        **limits: Unpack[Limits],
    ) -> Explanation:
        """A worked solution, by default of the way to the minimal DFA.

        `goal` is "minimal", "dfa", "no-epsilon" or "regex"; or with `other`, "union", "intersect"
        or "difference". `word` shows a run. `method` is "table", "partition" or "rows".
        """
        second = None if other is None else handle_of(other)
        return Explanation(Request(self._handle, second, goal, word, method, keep_dead), limits)

    def __str__(self) -> str:
        try:
            table, _ = _native.to_text(self._handle, "table", UNASKED)
        except Error:
            return repr(self)
        heading, _, rows = table.rstrip("\n").partition("\n")
        return LONG_SYMBOL.sub(r"\1…", heading) + "\n" + rows

    def __repr__(self) -> str:
        kind = type(self).__name__
        if self._recipe is not None:
            return f"<{kind} of the pattern {self._recipe[1][0]!r}>"
        try:
            count = _native.size(self._handle, False, UNASKED)
        except Error:
            return f"<{kind} of a large pattern>"
        return f"<{kind} of {count} state{'' if count == 1 else 's'}>"

    def _repr_svg_(self) -> str | None:
        try:
            return self.draw(**UNASKED)
        except Error:
            return None

    def __reduce__(self) -> tuple[Callable[..., Automaton], tuple[object, ...]]:
        if self._recipe is not None:
            return self._recipe
        saved, names = _native.save(self._handle, {}), self._naming.names(self._handle, {})
        return _restore, (type(self), *saved, names, self._is_over_all_chars)


def _restore(
    kind: type[A], is_dfa: bool, data: bytes, names: list[Hashable] | None, is_over_all_chars: bool
) -> A:
    """Pickles name this function, so it keeps its place and its parameters."""
    objects = texts_of(names or ())
    handle = _native.load(is_dfa, data, None if names is None else list(objects))
    return kind._of(handle, is_over_all_chars, Naming(objects))


class Dfa(Automaton):
    """A deterministic automaton, with the keywords of automata-lib's `DFA`.

    States are any hashable objects, and symbols are strings. Where `states` or `input_symbols` is
    left out, it is those that are mentioned. A missing transition rejects.

    >>> even = Dfa(transitions={0: {"a": 1}, 1: {"a": 0}}, initial_state=0, final_states={0})
    >>> "aa" in even
    True
    """

    __module__ = "automata_core"
    __slots__ = ()

    def __init__(
        self,
        *,
        states: Iterable[Hashable] | None = None,
        input_symbols: Iterable[str] | None = None,
        transitions: Mapping[Any, Mapping[str, Hashable]],
        initial_state: Hashable,
        final_states: Iterable[Hashable],
        allow_partial: bool = True,
        classes: bool = False,
        **limits: Unpack[Limits],
    ) -> None:
        parts = (states, input_symbols, transitions, initial_state, final_states)
        handle, objects = _dicts.build(*parts, is_dfa=True, classes=classes, limits=limits)
        self._set(handle, False, Naming(objects))
        if not allow_partial and not self.is_complete():
            width = len(self.alphabet)
            state = next(s for s in objects.values() if len(transitions.get(s, ())) < width)
            raise InputError(f"state {state!r} lacks a transition, and allow_partial is False")


class Nfa(Automaton):
    """A nondeterministic automaton, with the keywords of automata-lib's `NFA`.

    It is built as a `Dfa` is, but each target is a set of states, and the symbol "" is ε.

    >>> edges = {"p": {"a": {"p", "q"}, "b": {"p"}}}
    >>> Nfa(transitions=edges, initial_state="p", final_states={"q"}).minimize().state_count
    2
    """

    __module__ = "automata_core"
    __slots__ = ()

    def __init__(
        self,
        *,
        states: Iterable[Hashable] | None = None,
        input_symbols: Iterable[str] | None = None,
        transitions: Mapping[Any, Mapping[str, Iterable[Hashable]]],
        initial_state: Hashable,
        final_states: Iterable[Hashable],
        classes: bool = False,
        **limits: Unpack[Limits],
    ) -> None:
        parts = (states, input_symbols, transitions, initial_state, final_states)
        handle, objects = _dicts.build(*parts, is_dfa=False, classes=classes, limits=limits)
        self._set(handle, False, Naming(objects))
