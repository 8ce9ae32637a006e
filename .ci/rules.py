"""Checks that includes point one way, that generic code knows no back end, and that algorithms/
holds only operator sequences."""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

from sources import ROOT, sources

# A layer may include itself and the lines below its own.
LEVELS = [
    ["mpi"],
    ["cli", "graphblas", "nvgraph", "python"],
    ["catalogue", "distributed"],
    ["dioid"],
    ["algorithms", "io", "eigen"],
    ["dense"],
    ["graph_ops"],
    ["ops"],
    ["cpu", "cuda"],
    ["schedule"],
    ["containers"],
    ["algebra"],
]
LEVEL_OF = {layer: level for level, layers in enumerate(LEVELS) for layer in layers}
PART_OF = {"core": "graph_ops", "frontier": "graph_ops", "generate": "io"}

# These are written once for all back ends, over containers/backend_contract.hpp.
GENERIC_LAYERS = {"algorithms", "graph_ops", "ops", "schedule", "containers"}
NOT_IN_GENERIC_CODE = {
    "a back end by name": r"(?<!Backend = )\bCpu(Backend)?\b|\bCuda|\b(cpu|cuda|gpu)::",
    "a back end's header": r"#\s*include\s*<dioid/(cpu|cuda)/",
    "a test for shared memory": r"\bshares_host_memory\b",
    "a test for a back end's identity": r"\b(B|Backend)::name\b|\b(is_same_v|same_as)<.*::Host\b",
    "one back end's tuning": r"\btuning\.gpu\b",
}
KNOW_BACK_ENDS = {
    "include/dioid/ops/backends.hpp",  # it gathers them
    "include/dioid/containers/backend_contract.hpp",
    "include/dioid/containers/buffer.hpp",  # these two carry data between memories
    "include/dioid/containers/vertex_tuples.hpp",
    "include/dioid/schedule/gpu_plan.hpp",  # host code that plans a GPU's work
    "src/core/gpu_plan.cpp",
}

NOT_IN_ALGORITHMS = {
    "a loop over vertices or edges": (
        r"\b(for|while)\b.*(<|!=) *(n\b|[\w.()]*\b(nrows|ncols|nvals|vertex_count|edge_count)\(\))"
    ),
    "OpenMP": r"#\s*pragma\s+omp|\bomp_",
    "CUDA": r"__(global|device|host|shared)__|<<<|\b(thrust|cub)::|\bcuda[A-Z]",
    "intrinsics": r"\b_mm\d*_|\b__builtin_|\bhwy::|\basm\b",
    "a raw array": r"\b(new|[mc]alloc|Access|Buffer|extract_tuples|to_dense)\b|\.(data|csr)\(\)",
    "timing": r"\bchrono\b|\bclock(_gettime)?\(",
    "a back end's primitive": r"\b(B|Backend)::",
    "a question to the back end": r"\b(suits_\w+|(full|tiny)_level|job_workers)\b",
    "a choice of direction or strategy": r"\b(Direction|Strategy|ScopedSettings|settings)\b",
    "an include below the operations": r"#\s*include\s*<dioid/(cpu|cuda|schedule)",
}


def layer_of(path: Path) -> str | None:
    """None for what is no part of the product, such as a test."""
    match path.parts:
        case ("algorithms", *_):
            return "algorithms"
        case ("include", "dioid", "cuda.hpp") | ("src", "cuda", *_):
            return "dioid"  # these hold the algorithms, compiled for the GPU
        case ("include", "dioid", "ops.hpp"):
            return "graph_ops"  # it gathers the operations of both layers
        case ("include", "dioid", name, *_) | ("src", name, *_):
            stem = Path(name).stem
            return PART_OF.get(stem, stem)
    return None


def included_file(path: Path, line: str) -> Path | None:
    if public := re.match(r"\s*#\s*include\s*[<\"](dioid/[^>\"]+)", line):
        return Path("include", public[1])
    if local := re.match(r'\s*#\s*include\s*"([^"]+)"', line):
        return (ROOT / path.parent / local[1]).resolve().relative_to(ROOT)
    return None


def include_fault(path: Path, line: str) -> str | None:
    layer, included = layer_of(path), included_file(path, line)
    if layer is None or included is None or layer == (target := layer_of(included)):
        return None
    if layer not in LEVEL_OF:
        return f"the layer {layer} has no place in .ci/rules.py"
    if target not in LEVEL_OF or LEVEL_OF[target] <= LEVEL_OF[layer]:
        return f"{layer} may not include {included}"
    return None


def faults(path: Path) -> Iterator[str]:
    lines = (ROOT / path).read_text(encoding="utf-8").splitlines()
    refused: dict[str, str] = {}
    if layer_of(path) in GENERIC_LAYERS and path.as_posix() not in KNOW_BACK_ENDS:
        refused |= NOT_IN_GENERIC_CODE
    if layer_of(path) == "algorithms":
        refused |= NOT_IN_ALGORITHMS
    for number, line in enumerate(lines, 1):
        if fault := include_fault(path, line):
            yield f"{path}:{number}: {fault}"
        code = re.sub(r'"(\\.|[^"\\])*"|//.*', "", line)
        for what, pattern in refused.items():
            if re.search(pattern, code):
                yield f"{path}:{number}: {what} does not belong in {layer_of(path)}"


if __name__ == "__main__":
    found = [fault for path in sources(".cpp", ".hpp", ".cu", ".cuh") for fault in faults(path)]
    sys.exit("\n".join(found) or None)
