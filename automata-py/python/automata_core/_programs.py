"""The scripts `automata` and `nfa2mindfa`."""

import signal
import sys

from . import _native


def automata() -> int:
    return _run("automata")


def nfa2mindfa() -> int:
    return _run("nfa2mindfa")


def _run(name: str) -> int:
    # The programs handle Ctrl-C themselves, and would pass it on to Python's handler.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _native.run_program(name, [name, *sys.argv[1:]])
