"""State names. Python's are any hashable objects, and the engine knows each by a text."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping
from typing import TYPE_CHECKING, NamedTuple

from . import _native
from ._types import Limits

if TYPE_CHECKING:
    from ._native import _Name


class Naming(NamedTuple):
    """The way back from the engine's names to the user's."""

    objects: Mapping[str, Hashable] = {}
    """The user's state for each text."""
    is_of_subsets: bool = False
    """Every state is a set, even that of one member. Otherwise a state alone keeps its name."""

    def names(self, handle: _native.Handle, limits: Limits) -> list[Hashable] | None:
        """The name of each state, all different, or None if states have only their numbers."""
        found = _native.names(handle, limits)
        if found is None:
            return None
        # A file may give two states one name, and a merged state may equal a user's frozenset.
        names: dict[Hashable, None] = {}
        for name in map(self._subset if self.is_of_subsets else self._state, found):
            while name in names:
                name = (name, len(names))
            names[name] = None
        return list(names)

    def _state(self, name: _Name) -> Hashable:
        if isinstance(name, list):
            return self._state(name[0]) if len(name) == 1 else self._subset(name)
        return self.objects.get(name, name) if isinstance(name, str) else name

    def _subset(self, name: _Name) -> Hashable:
        return frozenset(map(self._state, name)) if isinstance(name, list) else self._state(name)


def texts_of(names: Iterable[Hashable]) -> dict[str, Hashable]:
    """A different text for each name, in order, as pictures and files show it."""
    objects: dict[str, Hashable] = {}
    for name in names:
        text = _shown(name)
        while text in objects:
            text = f"{text}#{len(objects)}"
        objects[text] = name
    return objects


def _shown(name: Hashable) -> str:
    if not isinstance(name, frozenset):
        return str(name)
    members = sorted(map(_shown, name))
    return members[0] if len(members) == 1 else f"[{','.join(members)}]"
