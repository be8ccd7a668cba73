"""Names, words, files, pickles and notebooks."""

import copy
import html
import itertools
import pickle
import re
from pathlib import Path
from typing import Any

import automata_core as ac
import pytest

TWINS: dict[str, Any] = {
    "transitions": {"s": {"a": 1, "b": (2,)}, 1: {"a": 1}, (2,): {"a": (2,)}},
    "initial_state": "s",
    "final_states": {1, (2,)},
}
STACK: dict[str, Any] = {
    "transitions": {"empty": {"push": "full"}, "full": {"pop": "empty"}},
    "initial_state": "empty",
    "final_states": {"empty"},
}


def test_merged_states_are_frozensets_of_the_users_names() -> None:
    both = frozenset({1, (2,)})
    minimal = ac.Dfa(**TWINS).minimize()
    assert minimal.to_dict()["transitions"] == {"s": {"a": both, "b": both}, both: {"a": both}}
    assert minimal.complete().state_count == 3


def test_subsets_are_frozensets_even_of_one_state() -> None:
    nfa = ac.Nfa(transitions={"q0": {"a": {"q0", "q1"}}}, initial_state="q0", final_states=["q1"])
    subsets = nfa.determinize()
    for dfa in [subsets, subsets.trim().minimize(), pickle.loads(pickle.dumps(subsets))]:
        assert dfa.to_dict()["states"] == {frozenset({"q0"}), frozenset({"q0", "q1"})}
        assert str(dfa) == str(subsets)


def test_a_symbol_that_looks_like_epsilon_is_noted() -> None:
    parts: Any = {"transitions": {0: {"ε": {1}}}, "initial_state": 0, "final_states": {1}}
    with pytest.warns(ac.Note, match="taken as a symbol"):
        ac.Nfa(**parts)
    assert list(ac.Nfa(**parts, input_symbols="ε")) == ["ε"]


def test_words_of_names_are_tuples() -> None:
    stack = ac.Dfa(**STACK)
    assert list(itertools.islice(stack, 2)) == [(), ("push", "pop")]
    assert ["push", "pop"] in stack
    assert all(word not in stack for word in ["pushpop", ("push", "pop", "peek"), ("push",)])
    assert stack.compare(ac.regex("")) == ("push", "pop")
    assert stack.rename({"push": "(", "pop": ")"}) == ac.regex(r"(\(\))*")
    assert stack.erase(["push", "pop"]) == ac.regex("")
    assert ("a", "b") in ac.regex("ab")
    assert ("ab",) not in ac.regex("ab")


def test_a_complement_is_over_all_characters_unless_an_alphabet_is_known() -> None:
    letters = ac.regex("[a-z]+")
    assert "42" in ~letters
    assert "42" in ~letters.minimize().star()
    assert ac.regex(r"\w+") & ~letters == ac.regex(r"\w+") - letters
    assert "42" not in letters.complement(all_chars=False)
    assert ~ac.regex("a*", alphabet={"a", "b"}) == ac.textbook("a*b(a+b)*")
    assert "c" not in ~ac.textbook("a+b")
    assert not ac.regex("a*").is_universal()
    assert (letters | ~letters).is_universal()


def test_closures_and_quotients() -> None:
    word = ac.from_words(["abc"])
    assert list(word.prefix_closure()) == ["", "a", "ab", "abc"]
    assert list(word.suffix_closure()) == ["", "c", "bc", "abc"]
    assert list(word.left_quotient(ac.regex("a"))) == ["bc"]


def test_huge_repetitions_are_not_written_out() -> None:
    bounded = ac.regex(".{0,2000000000}")
    assert "abc" in bounded
    assert ac.overlap(bounded, ac.regex("a+b"), max_states=1000) == "ab"
    assert "pattern" in repr(bounded)
    assert bounded._repr_svg_() is None


def test_counts_are_exact_and_samples_repeat() -> None:
    assert ac.regex("[0-9]*").count_words(5000) == 10**5000
    assert ac.regex("a*").count_words() is None
    first, second = (list(itertools.islice(ac.regex("[a-z]*").sample_words(9, 7), 3)) for _ in "12")
    assert first == second
    assert len(set(first)) == 3
    assert len(list(ac.regex("[0-9]{4}"))) == len(ac.regex("[0-9]{4}")) == 10_000


def test_long_words_are_matched() -> None:
    pattern, word = ac.regex("(é|ab)*"), "éab" * 300_000
    assert word in pattern.minimize()
    assert word + "a" not in pattern.minimize()
    assert word[:30_000] in pattern.remove_epsilon()


def test_classes_are_spelled_out_or_kept() -> None:
    dfa = ac.regex(r"\w+", re.ASCII).minimize() | ac.regex("[ -~]").minimize()
    assert len(dfa.to_dict()["input_symbols"]) == 95
    wide = ac.regex(r"\w+").minimize()
    with pytest.raises(ac.InputError, match="classes=True"):
        wide.to_dict()
    assert ac.Dfa(**wide.to_dict(classes=True)) == wide


def test_long_classes_are_printed_short() -> None:
    table = str(ac.regex(r"\w+\d").minimize())
    assert "…" in table
    assert len({len(line) for line in table.splitlines()}) == 1


def test_pickles_keep_the_class_the_names_and_the_complement(root: Path) -> None:
    for automaton in [
        ac.Dfa(**TWINS).minimize(),
        ac.Dfa(**STACK).remove_epsilon(),
        ac.regex("(?i)a|b*"),
        ac.regex("a+").minimize(),
        ac.read(root / "examples/E6.txt"),
        ac.read(root / "examples/ends-in-ab.regex"),
    ]:
        for again in [pickle.loads(pickle.dumps(automaton)), copy.deepcopy(automaton)]:
            assert type(again) is type(automaton)
            assert again.to_dict() == automaton.to_dict()
            assert ~again == ~automaton


def test_files_are_written_by_extension_and_read_back(root: Path, tmp_path: Path) -> None:
    minimal = ac.read(str(root / "examples/E6.txt")).minimize()
    assert minimal.state_count == 22
    for name in ["a.json", "a.jff", "a.csv", "a.dot", "a.txt"]:
        minimal.write(tmp_path / name)
        assert ac.read(tmp_path / name) == minimal
    assert (tmp_path / "a.jff").read_text().startswith("<?xml")
    ac.Dfa(**STACK).write(tmp_path / "a.svg")
    assert (tmp_path / "a.svg").read_text() == ac.Dfa(**STACK)._repr_svg_()


def test_a_result_remembers_what_its_file_said() -> None:
    walnut = ac.from_text("lsd_2\n0 0\n0 -> 0\n1 -> 1\n1 1\n0 -> 1\n1 -> 1\n")
    assert walnut.minimize().to_text("walnut").startswith("lsd_2")


def test_a_refusal_leaves_the_file_alone(tmp_path: Path) -> None:
    path = tmp_path / "a.words"
    path.write_text("kept\n")
    with pytest.raises(ac.InputError, match="infinitely many"):
        ac.regex("a*").write(path)
    assert list(ac.read(path)) == ["kept"]


def test_options_and_notes_of_reading() -> None:
    text = "p q\na\np\nq\np a q\n"
    assert list(ac.from_text(text, start="q")) == [""]
    assert list(ac.from_text(text.encode("utf-16"), "lines", final=["p", "q"])) == ["", "a"]
    with pytest.warns(ac.Note, match="empty word") as notes:
        ac.from_text("a\n\nb\n", "words")
    assert notes[0].filename == __file__


def test_an_nfa_with_several_starts_gets_one() -> None:
    nfa = ac.from_text("2 1\n0 1 -1\n1 -1\n0 0 1\n-1\n", "int")
    assert nfa.to_dict()["transitions"]["start"] == {"": {0, 1}}
    assert ac.Nfa(**nfa.to_dict()) == nfa


def test_a_notebook_shows_names_as_text() -> None:
    name = "<script>alert(1)</script>"
    dfa = ac.Dfa(transitions={name: {"a": name}}, initial_state=name, final_states=[name])
    assert name not in (dfa._repr_svg_() or name)
    frame = re.fullmatch('<iframe [^<>]*srcdoc="([^"<>]*)"></iframe>', dfa.explain()._repr_html_())
    assert frame is not None
    assert html.unescape(frame[1]) == dfa.explain().to_text("html")
    assert name not in html.unescape(frame[1])


def test_explanations_take_goals(tmp_path: Path) -> None:
    a, b = ac.textbook("(aa)*").minimize(), ac.textbook("(aaa)*").minimize()
    assert "(1, 2)" in str(a.explain(b, goal="intersect"))
    a.explain(goal="regex").write(tmp_path / "a.tex")
    assert r"\begin{document}" in (tmp_path / "a.tex").read_text()
    with pytest.raises(ac.InputError, match="a goal is"):
        a.explain(goal="smaller")
