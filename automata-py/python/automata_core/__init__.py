r"""Turns any NFA or regular expression into its minimal DFA, and answers questions about it.

>>> import automata_core as ac
>>> dfa = ac.regex(r"(?=.*\d)\w{8,}").minimize()
>>> "passw0rd" in dfa
True
>>> ac.overlap(ac.regex("[a-z]+"), ac.regex("if|[0-9]+"))
'if'

Start from `regex`, `textbook`, `read`, `from_text`, `from_words`, `Dfa` or `Nfa`. Each gives an
`Automaton`, which has the operations. Every call that can take long takes the keyword `Limits`.
"""

from ._automaton import Automaton, Dfa, Nfa
from ._errors import Error, InputError, LimitError, Note
from ._explanation import Explanation
from ._language import overlap
from ._native import VERSION
from ._reading import from_text, from_words, read, regex, textbook
from ._types import Limits, Word

__version__ = VERSION
__all__ = [
    "Automaton",
    "Dfa",
    "Error",
    "Explanation",
    "InputError",
    "LimitError",
    "Limits",
    "Nfa",
    "Note",
    "Word",
    "from_text",
    "from_words",
    "overlap",
    "read",
    "regex",
    "textbook",
]
