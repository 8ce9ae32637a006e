"""Runs clang-tidy over every C and C++ file.

Its time goes into the headers and the template instances, which a target's files share. So each
target is checked as one unit, which is also how .ci/run compiles it.
"""

import argparse
import json
import re
import shlex
import shutil
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

from sources import ROOT, sources

# Version 22 leaves system headers alone, and so takes a third of the time.
CLANG_TIDY = shutil.which("clang-tidy-22") or "clang-tidy-14"
# These are not compiled, and so not checked, unless the build has CUDA.
NEEDS_CUDA = re.compile(r"cuda|gpu|simulated|device_memory")
# The first objects to the merging itself, and the second looks only at a unit's main file.
NOT_FOR_MERGED_UNITS = "-bugprone-suspicious-include,-misc-unused-using-decls"
# CUDA files are read as C++, except those with CUB or a launch in chevrons. The generated ones
# only include tests that are checked already.
UNREADABLE_CUDA = re.compile(r"/cub\.cu$|/gpusim/.*\.cu$|/tests/cuda/(ops|algorithms)\.cu$")
# Released programs stay as they are.
RELEASED = re.compile(r"tests/release/")
# These instantiate all of the library's templates, for the CPU and for the GPU.
INSTANTIATING = ("test_ops", "test_algorithms", "test_cuda_kernels")
# Clang instantiates functions at the end of a unit, unless it has met a fatal error such as this.
# A few checks, such as misc-definitions-in-headers, then stay silent too.
NO_INSTANCES = '#include "no instances"\n'
NO_INSTANCES_ERROR = re.compile(r".*error: 'no instances' file not found.*\n( .*\n|#.*\n)*")


@dataclass
class Target:
    name: str
    flags: list[str] = field(default_factory=list)
    files: list[Path] = field(default_factory=list)


@dataclass
class Verdict:
    passed: bool
    text: str
    seen: set[Path]


def preprocessor_flags(command: str) -> list[str]:
    words = shlex.split(command.replace("-isystem ", "-isystem").replace("-isystem=", "-isystem"))
    return [word for word in words if word.startswith(("-I", "-D", "-isystem", "-std=", "-m"))]


def files_in(unit: Path) -> list[Path]:
    """A unity file of CMake's stands for those that it includes."""
    if unit.parent.name != "Unity":
        return [unit]
    return [Path(name) for name in re.findall(r'#include "(.+)"', unit.read_text())]


def is_checked(file: Path) -> bool:
    is_left_out = UNREADABLE_CUDA.search(str(file)) or RELEASED.search(str(file))
    is_foreign = "site-packages" in file.parts  # nanobind's own sources
    return file.suffix in (".c", ".cpp", ".cu") and not is_left_out and not is_foreign


def read_targets(entries: list[dict[str, str]]) -> list[Target]:
    targets: dict[str, Target] = {}
    for entry in entries:
        if files := [file for file in files_in(Path(entry["file"])) if is_checked(file)]:
            name = re.findall(r"CMakeFiles/([^/]+)\.dir", entry["command"])[0]
            target = targets.setdefault(name, Target(name))
            target.flags += preprocessor_flags(entry["command"])
            target.files += files
    return sorted(targets.values(), key=lambda target: -len(target.files))


def openmp_flags() -> list[str]:
    """Lends GCC's omp.h to clang, less an attribute that only GCC knows."""
    folder = subprocess.check_output(["g++", "-print-file-name=include"], text=True).strip()
    return ["-fopenmp", "-idirafter", folder, "-D__malloc__(...)=__malloc__"]


def run_tidy(unit: Path, flags: list[str]) -> Verdict:
    command = [CLANG_TIDY, "--quiet", f"--checks={NOT_FOR_MERGED_UNITS}", str(unit)]
    run = subprocess.run([*command, "--", *flags, "-w", "-H"], capture_output=True, text=True)
    seen = {Path(name).resolve() for name in re.findall(r"^\.+ (.+)$", run.stderr, re.MULTILINE)}
    crashed = run.returncode < 0 or (run.returncode > 0 and not run.stdout)
    findings = NO_INSTANCES_ERROR.sub("", run.stdout)
    text = findings + (run.stderr[-2000:] if crashed else "")
    return Verdict(not crashed and not findings, text, seen | {unit})


def check(target: Target, build: Path, instances: bool) -> Verdict:
    start = time.monotonic()
    # Highway compiles only one file of a unit for more than one instruction set.
    flags = [*dict.fromkeys(target.flags), *openmp_flags(), "-DHWY_COMPILE_ONLY_STATIC"]
    if any(file.suffix == ".cu" for file in target.files):
        flags += ["-xc++", f"-include{ROOT}/.ci/cuda_as_cpp.h"]
    unit = build / f"tidy_{target.name}{'.c' if target.files[0].suffix == '.c' else '.cpp'}"
    ending = "" if instances or target.name in INSTANTIATING else NO_INSTANCES
    unit.write_text("".join(f'#include "{file}"\n' for file in target.files) + ending)
    verdict = run_tidy(unit, flags)
    if "clang-diagnostic-error" in verdict.text:
        verdict.text += f"The files of {target.name} must also compile as one unit, {unit}\n"
    print(f"{verdict.text}{target.name}: {time.monotonic() - start:.0f} s", flush=True)
    return verdict


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path, help="a configured build folder inside the project")
    parser.add_argument("targets", nargs="*", help="only these")
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument(
        "--quick",
        action="store_true",
        help="check each template as written, but its instances only in the library's own tests",
    )
    options = parser.parse_args()

    entries = json.loads((options.build / "compile_commands.json").read_text())
    targets = [t for t in read_targets(entries) if t.name in (options.targets or [t.name])]
    if not targets:
        sys.exit("no such target")
    with ThreadPoolExecutor(options.jobs) as pool:
        verdicts = list(pool.map(lambda t: check(t, options.build, not options.quick), targets))

    seen = {path for verdict in verdicts for path in verdict.seen}
    unseen = [] if options.targets else [p for p in sources(".cpp", ".hpp") if ROOT / p not in seen]
    unseen = [path for path in unseen if not RELEASED.search(str(path))]
    missed = [path for path in unseen if not NEEDS_CUDA.search(str(path))]
    for path in missed:
        print(f"{path}: no target compiles this file, so it is not checked")
    if len(unseen) > len(missed):
        print(f"{len(unseen) - len(missed)} files are not checked, as they need CUDA")
    sys.exit(bool(missed) or not all(verdict.passed for verdict in verdicts))


if __name__ == "__main__":
    main()
