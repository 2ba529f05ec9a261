"""A folder of instances and what its answers.tsv knows about them."""

import bz2
import csv
import gzip
import lzma
import re
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

DECOMPRESSORS: dict[str, Callable[[bytes], bytes]] = {
    ".bz2": bz2.decompress,
    ".gz": gzip.decompress,
    ".lzma": lzma.decompress,
    ".xz": lzma.decompress,
}


@dataclass(frozen=True)
class Instance:
    path: Path
    goal: str  # sat, min, max or count
    status: str = "OPEN"  # SAT, UNSAT, OPTIMUM or OPEN
    objective: int | None = None  # With status SAT, only the best value seen.
    solutions: int | None = None
    seconds: float | None = None

    @property
    def plain_name(self) -> str:
        return self.path.stem if self.path.suffix in DECOMPRESSORS else self.path.name

    @property
    def is_cnf(self) -> bool:
        return self.plain_name.endswith(".cnf")

    def beats(self, first: int, second: int) -> bool:
        return first > second if self.goal == "max" else first < second

    def plain_content(self) -> bytes:
        """The file as any solver can read it: decompressed, and without SATLIB's ending."""
        content = DECOMPRESSORS.get(self.path.suffix, bytes)(self.path.read_bytes())
        ending = content.find(b"\n%") if self.is_cnf else -1
        return content if ending < 0 else content[: ending + 1]


def parse_row(folder: Path, row: dict[str, str]) -> Instance:
    path = folder / row["file"]
    if "status" not in row:
        return Instance(path, "count", solutions=int(row["solutions"]))
    # The objective column means nothing without a solution.
    has_objective = row["goal"] != "sat" and row["status"] in ("SAT", "OPTIMUM")
    return Instance(
        path,
        row["goal"],
        row["status"],
        objective=int(row["objective"]) if has_objective and row["objective"] else None,
        seconds=float(row["seconds"]) if row.get("seconds") else None,
    )


def load(folder: Path) -> list[Instance]:
    with (folder / "answers.tsv").open(encoding="utf-8", newline="") as table:
        return [parse_row(folder, row) for row in csv.DictReader(table, delimiter="\t")]


def select(
    instances: list[Instance],
    pattern: str = "",
    names: set[str] | None = None,
    max_seconds: float | None = None,
) -> list[Instance]:
    return [
        instance
        for instance in instances
        if re.search(pattern, instance.path.name)
        and (names is None or instance.path.name in names)
        and (
            max_seconds is None
            or (instance.seconds is not None and instance.seconds <= max_seconds)
        )
    ]
