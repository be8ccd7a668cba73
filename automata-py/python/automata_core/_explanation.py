"""Worked solutions."""

from __future__ import annotations

import html
import os
from typing import NamedTuple

from . import _native
from ._files import format_of, save
from ._types import Limits

FORMATS = {
    "": "text",
    ".txt": "text",
    ".md": "markdown",
    ".html": "html",
    ".htm": "html",
    ".tex": "latex",
}


class Request(NamedTuple):
    """What `_native.explain` takes."""

    first: _native.Handle
    second: _native.Handle | None
    goal: str | None
    word: str | None
    method: str
    keep_dead: bool


class Explanation:
    """A worked solution, from `Automaton.explain`. It prints as text, or shows as a page."""

    __module__ = "automata_core"

    def __init__(self, request: Request, limits: Limits) -> None:
        self._request = request
        self._limits = limits
        # Made now, so that a fault is raised by the call that caused it.
        self._text = self.to_text()

    def to_text(self, format: str = "text") -> str:
        """The solution as "text", "markdown", "html" or "latex"."""
        return _native.explain(self._request, format, self._limits)

    def write(self, path: str | os.PathLike[str], format: str | None = None) -> None:
        """Saves the solution, by default in the format of the extension: .txt, .md, .html, .tex."""
        save(path, self.to_text(format or format_of(path, FORMATS)))

    def __repr__(self) -> str:
        return self._text

    def _repr_html_(self) -> str:
        # The page has styles and a script of its own, which a frame keeps from the notebook's.
        page = html.escape(self.to_text("html"))
        style = "width: 100%; height: 40em; border: 0; background: white; resize: vertical"
        return f'<iframe sandbox="allow-scripts" style="{style}" srcdoc="{page}"></iframe>'
