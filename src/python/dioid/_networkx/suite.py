"""What NetworkX's own tests need when they run on this back end."""

from typing import Any

from .registry import FUNCTIONS, answered

# Each of these tests pins one of several right answers.
LOCAL_OPTIMUM = "it pins the local optimum that NetworkX's own order of moves reaches"
CYCLE = "it pins one of two shortest paths, and so the direction in which a cycle is listed"
OTHER_RIGHT_ANSWERS = {
    "test_louvain.py::test_karate_club_partition": LOCAL_OPTIMUM,
    "test_louvain.py::test_multigraph": LOCAL_OPTIMUM,
    "test_louvain.py::test_none_weight_param": LOCAL_OPTIMUM,
    "test_louvain.py::test_threshold": LOCAL_OPTIMUM,
    "test_louvain.py::test_undirected_selfloops": LOCAL_OPTIMUM,
    "test_cycles.py::TestMinimumCycleBasis::test_gh6787_and_edge_attribute_names": CYCLE,
    "test_cycles.py::TestMinimumCycleBasis::test_unweighted_diamond": CYCLE,
    "test_cycles.py::TestMinimumCycleBasis::test_weighted_diamond": CYCLE,
    "test_mis.py::test_random_seed": "it pins the order in which NetworkX draws the nodes",
}


class Report:
    """A plugin of pytest."""

    def pytest_terminal_summary(self, terminalreporter: Any) -> None:
        terminalreporter.write_line(
            f"Dioid answered {answered.total()} calls, "
            f"of {len(answered)} of its {len(FUNCTIONS)} functions."
        )


def on_start_tests(items: list[Any]) -> None:
    import pytest

    for item in items:
        if reason := OTHER_RIGHT_ANSWERS.get(item.nodeid.rpartition("/")[2]):
            item.add_marker(pytest.mark.xfail(reason=reason))
    if items:
        items[0].config.pluginmanager.register(Report())
