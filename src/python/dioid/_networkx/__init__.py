"""The NetworkX back end. `interface` is what NetworkX loads."""

from types import SimpleNamespace

from . import (  # noqa: F401  (each module registers its functions)
    centrality,
    communities,
    components,
    distances,
    flow,
    neighbourhoods,
    paths,
    ranks,
    traversal,
    trees,
)
from .converted import convert_from_nx, convert_to_nx
from .registry import FUNCTIONS, can_run, should_run
from .suite import on_start_tests

interface = SimpleNamespace(
    can_run=can_run,
    should_run=should_run,
    convert_from_nx=convert_from_nx,
    convert_to_nx=convert_to_nx,
    on_start_tests=on_start_tests,
    **{name: function.call for name, function in FUNCTIONS.items()},
)
