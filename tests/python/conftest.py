from pathlib import Path

import pytest

import dioid

ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture(scope="session")
def lesmis():
    return dioid.read(ROOT / "data/les-miserables.txt")


@pytest.fixture(scope="session")
def roads():
    """Nothing leads to "isle"."""
    edges = [("a", "b", 4), ("a", "c", 1), ("c", "b", 2), ("b", "d", 5), ("isle", "a", 1)]
    return dioid.Graph.from_edges(edges, vertices=["a", "b", "c", "d", "isle"])


@pytest.fixture(scope="session")
def calls():
    """For each algorithm, arguments that suit a graph with the vertices 0 and 1."""
    needed = {
        "source": 0,
        "target": 1,
        "clusters": 2,
        "pattern": dioid.Graph.from_edges([(0, 1), (1, 2)], directed=False),
    }
    return {
        command["name"]: {o["name"]: needed[o["name"]] for o in command["options"] if o["leading"]}
        for command in dioid._native.commands()
    }
