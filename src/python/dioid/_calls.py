"""A command of the catalogue as a callable."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any

import numpy as np

from . import _native
from ._arrays import Array, as_flag, warn
from ._descriptions import has_table_of_edges_too
from ._graph import Graph
from ._options import Arguments
from ._result import ConvergenceWarning, Result, Table, table_of

Progress = Callable[[int, int], object]


@contextmanager
def progress_bar(title: str) -> Iterator[Progress]:
    from tqdm.auto import tqdm

    with tqdm(desc=title, bar_format="{desc}: {elapsed}") as bar:

        def show(done: int, parts: int) -> None:
            if parts > 0:
                bar.bar_format = "{l_bar}{bar}| {elapsed}<{remaining}"
                bar.total, bar.n = parts, done
            bar.refresh()

        yield show


class Caller:
    def __init__(self, command: _native.Command) -> None:
        self.command = command
        self.name = command["name"]
        options = command["options"]
        self.converters = {o["name"]: getattr(Arguments, o["kind"]) for o in options}
        self.leading = [o["name"] for o in options if o["leading"]]
        self.required = [o["name"] for o in options if o["required"]]
        self.listing = next((o for o in options if o["kind"] == "listing"), None)
        self.takes_edges = has_table_of_edges_too(command)
        self.may_not_converge = any("converged" in r.totals() for r in command["results"])

    def __call__(self, graph: Graph, leading: tuple[Any, ...], given: dict[str, Any]) -> Result:
        if not isinstance(graph, Graph):
            raise TypeError(f"{self.name} takes a dioid.Graph, not {type(graph).__name__}")
        if leading:
            self.name_leading(leading, given)
        progress = given.pop("progress", None)
        if progress is not None and not callable(progress):
            if as_flag(progress, "progress"):
                with progress_bar(self.name) as show:
                    return self(graph, (), given | {"progress": show})
            progress = None
        threads = given.pop("threads", None)
        threads = 0 if threads is None else Arguments(graph, given).count("threads", threads)
        rows = self.command["rows"]
        if self.takes_edges and as_flag(given.pop("edges", False), "edges"):
            rows = "edges"
        options = self.convert(graph, given)

        first_rows = "none" if self.command["table_costs_more"] else rows
        outcome, listed, backend = self.run(graph, options, first_rows, threads, progress)
        labels: Callable[[], list[Hashable]] | None = None
        if self.listing and self.listing["name"] in options:
            places: list[Hashable] = [*(self.listing["words"] or given["pattern"].names.tolist())]
            table, labels = partial(table_of_listing, listed, len(places)), places.copy
        elif first_rows != rows:
            table = partial(self.run_for_table, graph, options, rows, threads)
        else:
            table = partial(table_of, outcome)
            if "sources" in options and rows == "vertices":
                labels = partial(source_labels, graph, options["sources"])
        result = Result(self.name, backend, outcome, graph._names, table, labels)
        if self.may_not_converge and not result.totals.get("converged", True):
            steps = result.totals["iterations"]
            advice = "raise max_iterations or tolerance"
            warn(
                f"{self.name} did not converge in {steps} iterations; {advice}", ConvergenceWarning
            )
        return result

    def name_leading(self, values: tuple[Any, ...], given: dict[str, Any]) -> None:
        if len(values) > len(self.leading):
            allowed = ", ".join(["graph", *self.leading])
            raise TypeError(f"{self.name}() takes by position only {allowed}")
        for name, value in zip(self.leading, values, strict=False):
            if name in given:
                raise TypeError(f"{self.name}() got multiple values for argument {name!r}")
            given[name] = value

    def convert(self, graph: Graph, given: dict[str, Any]) -> dict[str, Any]:
        """None, and False for a flag, stand for an option that is not given."""
        arguments = Arguments(graph, given)
        options = {}
        for name, value in given.items():
            if name not in self.converters:
                raise TypeError(f"{self.name}() got an unexpected keyword argument {name!r}")
            if value is not None:
                value = self.converters[name](arguments, name, value)
            if value is not None:
                options[name] = value
        for name in self.required:
            if name not in options:
                raise TypeError(f"{self.name}() is missing the required argument {name!r}")
        return options

    def run(
        self,
        graph: Graph,
        options: dict[str, Any],
        rows: str,
        threads: int,
        progress: Progress | None,
    ) -> tuple[_native.Outcome, Array | None, str]:
        if not 0 <= threads <= 4096:
            raise ValueError(f"threads must lie between 0 and 4096, not {threads}")
        rest = options, rows, graph._backend, threads, progress
        try:
            outcome, listed, backend, obstacle = _native.run(self.name, graph._edges, *rest)
        except ValueError:
            if not self.command["names_vertices_in_errors"]:
                raise
            # Handing the names over takes time, and only this message needs them.
            try:
                _native.run(
                    self.name, _native.named(graph._edges, graph._names.for_library()), *rest
                )
            except ValueError as error:
                raise error from None
            raise
        if obstacle:
            warn(f"{obstacle}; running on the CPU", RuntimeWarning)
        return outcome, listed, backend

    def run_for_table(
        self, graph: Graph, options: dict[str, Any], rows: str, threads: int
    ) -> Table:
        return table_of(self.run(graph, options, rows, threads, None)[0])


def table_of_listing(vertices: Array | None, width: int) -> Table:
    listed = np.empty(0, dtype=np.int32) if vertices is None else vertices
    return {"vertices": (listed.reshape(-1, width), "vertices")}


def source_labels(graph: Graph, sources: Array) -> list[Hashable]:
    return [f"from_{name}" for name in graph._names.take(sources).tolist()]
