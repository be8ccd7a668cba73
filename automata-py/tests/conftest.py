"""Seeded randomness, with the same variables as the Rust tests."""

import os
import random
from pathlib import Path

import pytest


@pytest.fixture
def rng(request: pytest.FixtureRequest) -> random.Random:
    return random.Random(f"{os.environ.get('AUTOMATA_SEED', '1959')} {request.node.name}")


@pytest.fixture
def cases() -> range:
    return range(100 * int(os.environ.get("AUTOMATA_CASES", "1")))


@pytest.fixture
def root() -> Path:
    return Path(__file__).parents[2]
