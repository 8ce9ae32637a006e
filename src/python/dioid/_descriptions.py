"""Each command's signature, docstring and type stub, from its descriptor in the catalogue."""

from __future__ import annotations

from inspect import Parameter, Signature
from typing import Any, NamedTuple

from . import _native

BY_VERTEX = "a mapping from names, or a sequence in the order of the vertices"
# For each kind of option, its type, and what the option's own help leaves unsaid.
KINDS = {
    "flag": ("bool", ""),
    "count": ("int", ""),
    "real": ("float", ""),
    "vertex": ("Hashable", ""),
    "vertices": ("Iterable[Hashable]", ""),
    "vertex_weights": ("Mapping[Any, float] | Iterable[float]", BY_VERTEX),
    "pairs": ("Iterable[Iterable[Hashable]]", ""),
    "pattern": ("Graph", ""),
    "labels": ("Mapping[Any, Hashable] | Iterable[Hashable]", BY_VERTEX),
    "pattern_labels": ("Mapping[Any, Hashable] | Iterable[Hashable]", BY_VERTEX),
    "listing": ("bool", "a row of the array `vertices` for each"),
}
STUB_HEAD = """\
from collections.abc import Callable, Hashable, Iterable, Mapping
from typing import Any, Literal, type_check_only

import numpy as np
from numpy.typing import NDArray

from ._graph import Graph
from ._result import Result
"""


class Keyword(NamedTuple):
    name: str
    type: str
    default: Any
    help: str
    is_leading: bool = False


EDGES = Keyword("edges", "bool", False, "Give a row for each edge, and not for each vertex")
COMMON = [
    Keyword("threads", "int | None", None, "On the CPU (default: all)"),
    Keyword(
        "progress",
        "bool | Callable[[int, int], object]",
        False,
        "Show a bar; or a function to call now and then with the parts done and all parts",
    ),
]


def has_table_of_edges_too(command: _native.Command) -> bool:
    names = (name for results in command["results"] for name, _, _ in results.arrays())
    return command["rows"] != "edges" and "source" in names


def keyword_for(option: _native.Option) -> Keyword:
    kind, default = option["kind"], option["default"]
    type_, note = KINDS.get(kind) or (f"Literal{option['words']!r}", "")
    if option["required"]:
        default = Parameter.empty
    elif type_ == "bool":
        default = False
    elif default is None:
        type_ += " | None"
    help_ = option["help"] + (f": {note}" if note else "")
    return Keyword(option["name"], type_, default, help_, option["leading"])


def keywords(command: _native.Command) -> list[Keyword]:
    own = sorted(map(keyword_for, command["options"]), key=lambda k: not k.is_leading)
    return own + [EDGES] * has_table_of_edges_too(command) + COMMON


def attributes(command: _native.Command) -> dict[str, str]:
    """The type of each total and array. It is Any where that depends on the weights or options."""
    types: dict[str, str] = {}
    for results in command["results"]:
        for name, array, role in results.arrays():
            exact = "np.int32" if role == "vertices" else "Any"
            types[name] = f"NDArray[{exact if array.dtype.kind == 'i' else 'Any'}]"
    if any(option["kind"] == "listing" for option in command["options"]):
        types["vertices"] = "NDArray[np.int32]"
    for results in command["results"]:
        for name, total in results.totals().items():
            is_clear = total is not None and not types.get(name, "").startswith(("NDArray", "Any"))
            types[name] = type(total).__name__ if is_clear else "Any"
    return types


class Verbatim(str):
    """An annotation that a signature shows without quotes."""

    def __repr__(self) -> str:
        return str(self)


def signature(command: _native.Command, result: str = "Result") -> Signature:
    parameters = [Parameter("graph", Parameter.POSITIONAL_OR_KEYWORD, annotation=Verbatim("Graph"))]
    for k in keywords(command):
        kind = Parameter.POSITIONAL_OR_KEYWORD if k.is_leading else Parameter.KEYWORD_ONLY
        parameters.append(Parameter(k.name, kind, default=k.default, annotation=Verbatim(k.type)))
    return Signature(parameters, return_annotation=Verbatim(result))


def docstring(command: _native.Command) -> str:
    lines = [command["summary"] + ".", "", "Parameters", "----------", "graph : Graph"]
    for k in keywords(command):
        lines += [f"{k.name} : {k.type.removesuffix(' | None')}", f"    {k.help}."]
    lines += ["", "Returns", "-------", "Result", f"    With {', '.join(attributes(command))}."]
    return "\n".join(lines)


def stubs() -> str:
    commands = _native.commands()
    parts = [STUB_HEAD, f"__all__ = {[command['name'] for command in commands]!r}\n"]
    for command in commands:
        result = command["name"].title() + "Result"
        fields = "".join(f"    {name}: {type_}\n" for name, type_ in attributes(command).items())
        parts.append(f"@type_check_only\nclass {result}(Result):\n{fields}")
        text = docstring(command).replace("\n", "\n    ").replace("\n    \n", "\n\n")
        parts.append(
            f'def {command["name"]}{signature(command, result)}:\n    """{text}\n    """\n'
        )
    return "\n".join(parts)
