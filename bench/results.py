"""What is measured."""

import statistics
from collections.abc import Callable
from dataclasses import dataclass, field

# The peers print times too short for their last digit as zero.
SHORTEST_SECONDS = 1e-7
FASTEST_PEER = "fastest peer"


@dataclass
class Timing:
    """The seconds of each repeat, for each source."""

    samples: list[list[float]]
    edges: int
    peak_bytes: int | None = None
    note: str = ""

    @property
    def seconds(self) -> float:
        """The median of the repeats, averaged over the sources."""
        return max(statistics.fmean(map(statistics.median, self.samples)), SHORTEST_SECONDS)

    @property
    def spread(self) -> float | None:
        """Half the range of the repeats, as a share of the median."""
        ranges = [max(repeats) - min(repeats) for repeats in self.samples if len(repeats) > 1]
        return statistics.fmean(ranges) / 2 / self.seconds if ranges else None

    @property
    def mteps(self) -> float:
        return self.edges / self.seconds / 1e6


@dataclass
class Row:
    """One task on one graph. A column holds a time, or the reason why it has none."""

    task: str
    graph: str
    columns: dict[str, Timing | str] = field(default_factory=dict)

    def ratio(self, column: str, base: str) -> float | None:
        """How many times as long as `base` the column takes for each edge."""
        timing, other = self.columns.get(column), self.columns.get(base)
        if isinstance(timing, Timing) and isinstance(other, Timing):
            return other.mteps / timing.mteps
        return None


@dataclass
class Table:
    """Ratios are to the first column."""

    title: str
    rows: list[Row]
    shows_memory: bool = True
    # The columns of which the fastest counts in each row.
    peers: list[str] = field(default_factory=list)
    # The headings of the rows' tasks and graphs.
    labels: tuple[str, str] = ("Task", "Graph")
    shows_rate: bool = True
    # Further figures, by title, row and column.
    figures: dict[str, dict[str, dict[str, float]]] = field(default_factory=dict)

    @property
    def columns(self) -> list[str]:
        return list(dict.fromkeys(name for row in self.rows for name in row.columns))

    def ratio(self, row: Row, column: str) -> float | None:
        names = self.peers if column == FASTEST_PEER else [column]
        return min(filter(None, (row.ratio(name, self.columns[0]) for name in names)), default=None)

    def mean_ratios(self, column: str) -> dict[str, float]:
        return self._means(lambda row: self.ratio(row, column))

    def mean_memory(self, column: str) -> dict[str, float]:
        """The first column's peak memory over this one's."""

        def share(row: Row) -> float | None:
            own, other = row.columns.get(self.columns[0]), row.columns.get(column)
            if isinstance(own, Timing) and isinstance(other, Timing):
                return own.peak_bytes and other.peak_bytes and own.peak_bytes / other.peak_bytes
            return None

        return self._means(share)

    def _means(self, figure: Callable[[Row], float | None]) -> dict[str, float]:
        """For each task, the geometric mean over the graphs, if every one of them has a figure."""
        figures: dict[str, list[float | None]] = {}
        for row in self.rows:
            figures.setdefault(row.task, []).append(figure(row))
        return {
            task: statistics.geometric_mean(filter(None, values))
            for task, values in figures.items()
            if all(values)
        }
