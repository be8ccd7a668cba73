"""Writing files."""

import os
from collections.abc import Mapping

from ._errors import InputError


def format_of(path: str | os.PathLike[str], formats: Mapping[str, str]) -> str:
    """The format of the extension. Another, such as ".png", is refused rather than given text."""
    extension = os.path.splitext(path)[1].lower()
    if extension not in formats:
        raise InputError(
            f"no format that is written has the extension {extension}\nhelp: name one with format="
        )
    return formats[extension]


def save(path: str | os.PathLike[str], text: str) -> None:
    with open(path, "w", encoding="utf-8", newline="") as file:
        file.write(text)
