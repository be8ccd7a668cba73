"""Random automata, built and operated on both here and in automata-lib."""

import itertools
import operator
import random
from collections.abc import Hashable
from typing import Any

import automata_core as ac
from automata.fa.dfa import DFA
from automata.fa.nfa import NFA

NAMES: list[Hashable] = ["p", "q", 1, "1", (0, "x"), frozenset({"p", "q"}), frozenset(), "dead"]
WORDS = ["".join(word) for size in range(5) for word in itertools.product("ab", repeat=size)]


def random_parts(rng: random.Random, *, is_dfa: bool) -> dict[str, Any]:
    states = rng.sample(NAMES, rng.randint(1, 5))
    density = rng.choice([0.6, 1])

    def row() -> dict[str, Any]:
        symbols = [symbol for symbol in "ab" if rng.random() < density]
        if is_dfa:
            return {symbol: rng.choice(states) for symbol in symbols}
        symbols += [""] * (rng.random() < 0.3)
        return {symbol: set(rng.choices(states, k=rng.randint(1, 2))) for symbol in symbols}

    parts = {
        "states": set(states),
        "input_symbols": {"a", "b"},
        "transitions": {state: row() for state in states},
        "initial_state": rng.choice(states),
        "final_states": {state for state in states if rng.random() < 0.4},
    }
    return parts | ({"allow_partial": True} if is_dfa else {})


def random_pair(rng: random.Random) -> tuple[ac.Automaton, DFA]:
    """The same language in each library. Theirs is a complete DFA."""
    if rng.random() < 0.5:
        parts = random_parts(rng, is_dfa=True)
        return ac.Dfa(**parts), DFA(**parts).to_complete()
    parts = random_parts(rng, is_dfa=False)
    return ac.Nfa(**parts), DFA.from_nfa(NFA(**parts), minify=False).to_complete()


def test_dicts_come_back_as_they_were_given(rng: random.Random, cases: range) -> None:
    for _ in cases:
        parts = random_parts(rng, is_dfa=False)
        assert ac.Nfa(**NFA(**parts).input_parameters).to_dict() == parts
        parts = random_parts(rng, is_dfa=True)
        back = ac.Dfa(**DFA(**parts).input_parameters).to_dict()
        assert back | {"allow_partial": True} == parts
        assert back["allow_partial"] == any(len(row) < 2 for row in parts["transitions"].values())


def test_constructions_keep_the_words(rng: random.Random, cases: range) -> None:
    for _ in cases:
        ours, theirs = random_pair(rng)
        expected = [theirs.accepts_input(word) for word in WORDS]
        assert [word in ours for word in WORDS] == expected
        for dfa in [ours.minimize(), ours.determinize(), ours.minimize().trim().complete()]:
            assert DFA(**dfa.to_dict()) == theirs
        for nfa in [ours.reduce(), ours.remove_epsilon()]:
            assert list(map(NFA(**nfa.to_dict()).accepts_input, WORDS)) == expected
        assert ours.minimize().trim().state_count == len(theirs.to_partial(minify=True).states)


def test_operators_agree(rng: random.Random, cases: range) -> None:
    for _ in cases:
        (a, their_a), (b, their_b) = random_pair(rng), random_pair(rng)
        for combine in [operator.or_, operator.and_, operator.sub, operator.xor]:
            assert DFA(**combine(a, b).to_dict()) == combine(their_a, their_b)
        assert DFA(**(~a).to_dict()) == ~their_a
        for name in ["eq", "ne", "le", "lt", "ge", "gt"]:
            compare = getattr(operator, name)
            assert compare(a, b) == compare(their_a, their_b), name
        assert (hash(a) == hash(b)) == (their_a == their_b)


def test_other_operations_agree(rng: random.Random, cases: range) -> None:
    for _ in cases:
        first, second = (random_parts(rng, is_dfa=False) for _ in range(2))
        a, b, their_a, their_b = ac.Nfa(**first), ac.Nfa(**second), NFA(**first), NFA(**second)
        for ours, theirs in [
            (a + b, their_a + their_b),
            (a.star(), their_a.kleene_star()),
            (a.reverse(), their_a.reverse()),
            (a.shuffle(b), their_a.shuffle_product(their_b)),
            (a.right_quotient(b), their_a.right_quotient(their_b)),
        ]:
            assert [word in ours for word in WORDS] == list(map(theirs.accepts_input, WORDS))


def test_questions_agree(rng: random.Random, cases: range) -> None:
    for _ in cases:
        (a, their_a), (b, their_b) = random_pair(rng), random_pair(rng)
        assert (a.is_empty(), a.is_finite()) == (their_a.isempty(), their_a.isfinite())
        rejected = ~their_a
        assert (bool(a), a.is_universal()) == (not their_a.isempty(), rejected.isempty())
        assert a.count_words(4) == their_a.count_words_of_length(4)
        assert list(a.words(3)) == sorted(their_a.words_of_length(3))
        for word, language in [
            (a.compare(b), their_a ^ their_b),
            (a.check_subset(b), their_a - their_b),
            (ac.overlap(a, b, shortest=True), their_a & their_b),
        ]:
            if word is None:
                assert language.isempty()
            else:
                assert isinstance(word, str)
                assert language.accepts_input(word)
                assert len(word) == language.minimum_word_length()
