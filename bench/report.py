"""The tables as Markdown and as JSON."""

import json
from dataclasses import asdict

from results import FASTEST_PEER, Row, Table, Timing


def figure(value: float) -> str:
    return f"{value:.0f}" if value >= 100 else f"{value:.3g}"


def time_cell(timing: Timing | str) -> str:
    if isinstance(timing, str):
        return timing
    spread = "" if timing.spread is None else f" ±{timing.spread:.0%}"
    return figure(timing.seconds * 1e3) + spread


def memory_cell(timing: Timing | str) -> str:
    if isinstance(timing, str) or timing.peak_bytes is None:
        return "-"
    return f"{timing.peak_bytes / 1e6:.0f} ({timing.peak_bytes / timing.edges:.0f})"


def ratio_cell(ratio: float | None) -> str:
    return "" if ratio is None else f"{ratio:.2f}"


def cells_of(row: Row, table: Table) -> list[str]:
    base, *others = table.columns
    own = row.columns[base]
    cells = [row.task, row.graph, time_cell(own)]
    if table.shows_rate:
        cells.append("" if isinstance(own, str) else figure(own.mteps))
    for name in others:
        cells += [time_cell(row.columns.get(name, "")), ratio_cell(row.ratio(name, base))]
    if table.shows_memory:
        cells.append(" / ".join(memory_cell(row.columns.get(name, "")) for name in table.columns))
    return cells


def grid(lines: list[list[str]], labels: int) -> str:
    """Markdown that is aligned in a terminal too. Figures follow the columns of labels."""
    widths = [max(3, *map(len, column)) for column in zip(*lines, strict=True)]
    rule = ["-" * (width - 1) + ("-" if c < labels else ":") for c, width in enumerate(widths)]
    text = ""
    for line in (lines[0], rule, *lines[1:]):
        cells = [(x.ljust if c < labels else x.rjust)(widths[c]) for c, x in enumerate(line)]
        text += f"| {' | '.join(cells)} |\n"
    return text


def means_table(title: str, labels: tuple[str, str], means: dict[str, dict[str, float]]) -> str:
    tasks = dict.fromkeys(task for ratios in means.values() for task in ratios)
    lines = [[task, *(ratio_cell(ratios.get(task)) for ratios in means.values())] for task in tasks]
    heading = f"\n{title}, as the geometric mean of the {labels[1].lower()}s:\n\n"
    return heading + grid([[labels[0], *means], *lines], 1) if lines else ""


def figures_table(title: str, rows: dict[str, dict[str, float]]) -> str:
    columns = dict.fromkeys(name for row in rows.values() for name in row)
    lines = [[label, *(ratio_cell(row.get(c)) for c in columns)] for label, row in rows.items()]
    return f"\n{title}:\n\n" + grid([["", *columns], *lines], 1) if lines else ""


def markdown_table(table: Table) -> str:
    base, *others = table.columns
    header = [*table.labels, f"{base}, ms", *["MTEPS"] * table.shows_rate]
    header += [title for name in others for title in (f"{name}, ms", "ratio")]
    header += ["Peak MB (bytes per edge)"] if table.shows_memory else []
    text = f"## {table.title}\n\n" + grid([header, *(cells_of(r, table) for r in table.rows)], 2)
    names = others + [FASTEST_PEER] * (len(table.peers) > 1)
    text += means_table(
        f"Time over that of {base}", table.labels, {name: table.mean_ratios(name) for name in names}
    )
    if table.shows_memory:
        text += means_table(
            f"The peak memory of {base} over that of each",
            table.labels,
            {name: table.mean_memory(name) for name in others},
        )
    text += "".join(figures_table(title, rows) for title, rows in table.figures.items())
    notes: dict[str, list[str]] = {}
    for row in table.rows:
        for name, timing in row.columns.items():
            if isinstance(timing, Timing) and timing.note:
                notes.setdefault(f"{row.task}, {name}", []).append(f"{row.graph} {timing.note}")
    return text + "".join(f"\n- {what}: {', '.join(each)}" for what, each in notes.items()) + "\n"


def markdown(setting: dict[str, str], tables: dict[str, Table]) -> str:
    facts = "".join(f"- {name}: {value}\n" for name, value in setting.items())
    return "\n".join([facts, *map(markdown_table, tables.values())])


def as_json(setting: dict[str, str], tables: dict[str, Table], failures: list[str]) -> str:
    def column(row: Row, name: str, base: str) -> object:
        timing = row.columns[name]
        if isinstance(timing, str):
            return {"missing": timing}
        derived = {"seconds": timing.seconds, "spread": timing.spread, "mteps": timing.mteps}
        return {**derived, "ratio": row.ratio(name, base), **asdict(timing)}

    def section(table: Table) -> object:
        base, *others = table.columns
        rows = [
            {"task": r.task, "graph": r.graph, **{n: column(r, n, base) for n in r.columns}}
            for r in table.rows
        ]
        names = others + [FASTEST_PEER] * bool(table.peers)
        means = {name: table.mean_ratios(name) for name in names}
        return {"rows": rows, "mean_ratios": means, **table.figures}

    sections = {name: section(table) for name, table in tables.items()}
    return json.dumps({"setting": setting, **sections, "failures": failures}, indent=1) + "\n"
