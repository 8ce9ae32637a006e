"""A function for each command of the catalogue. The build writes their stubs."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from . import _native
from ._calls import Caller
from ._descriptions import docstring, signature
from ._graph import Graph
from ._result import Result


def _function_for(command: _native.Command) -> Callable[..., Result]:
    call = Caller(command)

    def function(graph: Graph, *leading: Any, **options: Any) -> Result:
        return call(graph, leading, options)

    function.__name__ = function.__qualname__ = command["name"]
    function.__module__ = "dioid"
    function.__doc__ = docstring(command)
    vars(function)["__signature__"] = signature(command)
    return function


by_name = {command["name"]: _function_for(command) for command in _native.commands()}
globals().update(by_name)
__all__ = list(by_name)
