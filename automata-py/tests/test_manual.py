"""The examples of the manual and the docstrings, and the installed programs."""

import doctest
import re
import shutil
import subprocess
import sysconfig
from pathlib import Path

import automata_core as ac
import pytest
from automata_core import _automaton


def test_the_manual(root: Path, tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    shutil.copytree(root / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    blocks = re.findall(
        r"```pycon\n(.*?)```", (root / "docs/python.md").read_text("utf-8"), re.DOTALL
    )
    test = doctest.DocTestParser().get_doctest("\n".join(blocks), {}, "python.md", None, 0)
    failed, attempted = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test)
    assert (failed, attempted > 20) == (0, True)
    for page in ["README.md", "automata-py/README.md"]:
        for block in re.findall(
            r"```python\n(.*?)```", (root / page).read_text("utf-8"), re.DOTALL
        ):
            exec(block, {})  # noqa: S102


def test_the_docstrings() -> None:
    failed, attempted = doctest.testmod(ac, extraglobs=vars(_automaton))
    assert (failed, attempted > 5) == (0, True)


def run(program: str, *arguments: str | Path) -> tuple[int, str]:
    command = [Path(sysconfig.get_path("scripts")) / program, *arguments]
    result = subprocess.run(command, capture_output=True, encoding="utf-8", check=False)
    return result.returncode, result.stdout


def test_the_programs_are_installed(root: Path) -> None:
    assert run("automata", "minimize", "--count", root / "examples/E6.txt") == (0, "22\n")
    assert run("automata", "accepts", "-e", "é", "e") == (1, "reject\te\n")
    assert run("automata", "minimize", "-e", "(")[0] == 2
    assert run("automata", "--version") == (0, f"automata {ac.__version__}\n")
    report = (root / "tests/reports/A6.report").read_text("utf-8")
    assert run("nfa2mindfa", root / "examples/A6.txt") == (0, report)
