"""Random patterns, matched both here and by `re`."""

import itertools
import pickle
import random
import re
import unicodedata

import automata_core as ac

ATOMS = ["a", "b", "K", "é", " ", r"\n", ".", r"\d", r"\w", r"\s", r"\W", "[a-c]", "[^a]"]
ANCHORS = ["^", "$", r"\b", r"\A", r"\Z", "(?<=a)", "(?<![ab])"]
FLAGS = [0, 0, re.IGNORECASE, re.MULTILINE, re.DOTALL, re.ASCII, re.VERBOSE | re.MULTILINE]
# With a digit and a capital that only Unicode knows.
CHARACTERS = "aaabbkÉé \n1\u0663\u212a"


def random_pattern(rng: random.Random, depth: int = 3) -> str:
    if depth == 0 or rng.random() < 0.2:
        return rng.choice(ANCHORS if rng.random() < 0.15 else ATOMS)
    repeated = "(?:{})" + rng.choice(["*", "+", "?", "*?", "{{2}}", "{{,2}}"])
    form = rng.choice(["{}{}", "{}{}", "(?:{}|{})", repeated, repeated, "(?={}){}", "(?!{}){}"])
    return form.format(random_pattern(rng, depth - 1), random_pattern(rng, depth - 1))


def random_words(rng: random.Random) -> list[str]:
    return ["".join(rng.choices(CHARACTERS, k=rng.randint(0, 4))) for _ in range(30)]


def is_assigned(word: str) -> bool:
    """Python's Unicode may be older than ours."""
    return all(unicodedata.category(character) != "Cn" for character in word)


def test_the_same_words_match(rng: random.Random, cases: range) -> None:
    for _ in cases:
        compiled = re.compile(random_pattern(rng), rng.choice(FLAGS))
        search = rng.random() < 0.3
        match = compiled.search if search else compiled.fullmatch
        lazy = ac.regex(compiled, search=search)
        dfa, again = lazy.minimize(), pickle.loads(pickle.dumps(lazy))
        others = ~dfa
        samples = map("".join, itertools.islice(dfa.sample_words(2, 1), 10))
        for word in [*random_words(rng), *filter(is_assigned, samples)]:
            found = [word in dfa, word not in others]
            found += [word in lazy, word in again] if rng.random() < 0.1 else []
            assert set(found) == {match(word) is not None}, (compiled, search, word)


def test_re_reads_the_patterns_that_we_write(rng: random.Random, cases: range) -> None:
    for _ in cases:
        compiled = re.compile(random_pattern(rng), re.ASCII)
        written = re.compile(ac.regex(compiled).to_regex())
        for word in random_words(rng):
            assert bool(written.fullmatch(word)) == bool(compiled.fullmatch(word)), (compiled, word)
