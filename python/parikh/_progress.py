"""The progress of a long call, as one line that terminals and notebooks both redraw."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_PATIENCE = 1.0
_INTERVAL = 0.2
_CELLS = 20

_instead: ContextVar[Callable[[], None] | None] = ContextVar("instead", default=None)


@contextmanager
def heeding(check: Callable[[], None]) -> Iterator[None]:
    """Long calls run ``check`` in place of drawing. If it raises, they stop."""
    token = _instead.set(check)
    try:
        yield
    finally:
        _instead.reset(token)


def _duration(seconds: float) -> str:
    if seconds < 120:
        return f"{seconds:.0f} s"
    return f"{seconds / 60:.0f} min" if seconds < 7200 else f"{seconds / 3600:.0f} h"


def _is_watched() -> bool:
    """Whether a person sees standard error. A log file should get no progress."""
    stream = sys.stderr
    is_notebook = type(stream).__module__.startswith("ipykernel")
    return is_notebook or (hasattr(stream, "isatty") and not stream.closed and stream.isatty())


class Line:
    def __init__(self) -> None:
        self._due, self._width = _PATIENCE, 0

    def show(self, fraction: float, seconds: float, status: str = "") -> None:
        if (check := _instead.get()) is not None:
            return check()
        if seconds < self._due or not _is_watched():
            return
        text = f"parikh: running for {_duration(seconds)}"
        if fraction > 0:
            bar = ("#" * int(fraction * _CELLS)).ljust(_CELLS, "-")
            left = _duration(seconds * (1 - fraction) / fraction)
            text = f"parikh: [{bar}] {fraction:.0%}, about {left} left"
        text += f"; {status}" if status else ""
        self._due, self._width = seconds + _INTERVAL, max(self._width, len(text))
        print(f"\r{text:{self._width}}", end="", file=sys.stderr, flush=True)

    def wipe(self) -> None:
        if self._width:
            print(f"\r{'':{self._width}}\r", end="", file=sys.stderr, flush=True)
