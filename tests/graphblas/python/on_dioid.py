"""A plugin for pytest, with which python-graphblas's own tests run on Dioid's library."""

import pytest

FULL = "a full object may not have more than 2^40 entries"
BITMAP = "an iterator's position counts entries, also where SuiteSparse would hold a bitmap"
SHORT = "the array of values is too short, and SuiteSparse reads beyond it"
DIFFERENCES = {
    "test_formatting.py::test_autocompute": FULL,
    "test_formatting.py::test_autocompute_html": FULL,
    "test_formatting.py::test_large_iso": FULL,
    "test_recorder.py::test_record_failed_call": FULL,
    "test_matrix.py::test_reduce_row_udf": "Dioid reduces with any operator, as the standard asks",
    "test_matrix.py::test_ss_import_export[methods0-False]": SHORT,
    "test_matrix.py::test_ss_import_export[methods1-False]": SHORT,
    "test_matrix.py::test_ss_iteration": BITMAP,
    "test_vector.py::test_ss_iteration": BITMAP,
    "test_ss_utils.py::test_about": "the library's name is Dioid",
}


def pytest_addoption(parser):
    """The package declares these only in its source tree, and without them picks at random."""
    parser.addoption("--backend")
    for flag in "--randomly", "--runslow":
        parser.addoption(flag, action="store_true", default=False)


def pytest_collection_modifyitems(items):
    for item in items:
        name = f"{item.path.name}::{item.name}"
        reason = "Dioid has no JIT" if item.path.name == "test_ssjit.py" else DIFFERENCES.get(name)
        if reason:
            item.add_marker(pytest.mark.xfail(reason=reason, strict=True))
