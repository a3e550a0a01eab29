"""From a path, a list of tuples or a DataFrame to the intervals that native code takes."""

import os
from collections.abc import Iterable, Sequence
from typing import Any, Protocol, TypeAlias


class Frame(Protocol):
    """What is used of a DataFrame of pandas or Polars."""

    @property
    def columns(self) -> Any: ...
    def __getitem__(self, column: Any) -> Any: ...


Intervals: TypeAlias = str | os.PathLike[str] | Iterable[Sequence[Any]] | Frame
_Row: TypeAlias = tuple[str, int, int, str | None]

# The titles that each column can have, the best first.
_TITLES = [
    ("chrom", "chr", "chromosome", "seqnames", "seqname", "seqid", "contig", "record", "#chrom"),
    ("start", "chromstart"),
    ("end", "chromend", "stop"),
    ("name", "label", "gene_name", "gene", "id"),
]


def native_intervals(regions: Any) -> str | list[_Row]:
    """A path, or rows of a record, a start from 0, an end and a label, as in BED."""
    if isinstance(regions, str | bytes | os.PathLike):
        return os.fsdecode(regions)
    rows = _rows_of(regions) if hasattr(regions, "columns") else regions
    return [_row(number, row) for number, row in enumerate(rows, 1)]


def _rows_of(frame: Frame) -> Iterable[Sequence[Any]]:
    by_title = {str(column).lower(): column for column in frame.columns}
    titled = [next((by_title[it] for it in titles if it in by_title), None) for titles in _TITLES]
    if all(column is None for column in titled[1:3]):
        titled = list(frame.columns)[:4]
    elif any(column is None for column in titled[:3]):
        names = ", ".join(map(str, frame.columns))
        raise ValueError(f"regions needs the columns chrom, start and end, but has {names}")
    return zip(*(frame[column] for column in titled if column is not None), strict=True)


def _row(number: int, row: Any) -> _Row:
    try:
        record, start, end, *rest = [] if isinstance(row, str | bytes) else row
        is_whole = all(int(it) == it and 0 <= it < 2**63 for it in (start, end))
    except (TypeError, ValueError, OverflowError):
        is_whole = False
    if not is_whole:
        form = "a record, then a start and an end as whole numbers from 0"
        raise ValueError(f"regions: row {number} must be {form}, not {row!r}")
    label = str(rest[0]) if rest else ""
    is_missing = not (rest and isinstance(rest[0], str)) and label in ("None", "nan", "<NA>")
    return str(record), int(start), int(end), None if is_missing or label in ("", ".") else label
