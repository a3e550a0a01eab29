"""Times Dask beside threads. Run it in the environment of scripts/test."""

import statistics
import time
from collections.abc import Callable
from functools import partial

from distributed import Client, LocalCluster

import parikh
import parikh.dask
from parikh import _native


def timed(work: Callable[[], object]) -> tuple[object, float]:
    began = time.perf_counter()
    return work(), time.perf_counter() - began


def beside_threads(word: str) -> None:
    print("| work | two threads | two workers | ratio, at most 1.2 |\n|---|---|---|---|")
    cases = [
        ("count_squares", "Rudin–Shapiro, 8,000,000", [word]),
        ("count_squares", "paperfolding, 5,000,000", [parikh.generate("paperfolding", 5_000_000)]),
        ("count_periods", "Fibonacci, 5,000,000", [parikh.generate("fibonacci", 5_000_000)]),
        ("avoid_count", "four letters, n = 41", ["abcd", 41]),
    ]
    with (
        LocalCluster(
            n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None
        ) as cluster,
        Client(cluster) as client,
    ):
        parikh.dask.count_squares(word[:1000], client=client)
        for name, label, arguments in cases:
            works = [
                partial(getattr(parikh, name), *arguments, threads=2),
                partial(getattr(parikh.dask, name), *arguments, client=client),
            ]
            answers, times = zip(*(timed(work) for work in 3 * works), strict=True)
            assert all(answer == answers[0] for answer in answers)
            threads, workers = statistics.median(times[::2]), statistics.median(times[1::2])
            cells = f"{threads:.1f} s | {workers:.1f} s | {workers / threads:.2f}×"
            print(f"| `{name}`, {label} | {cells} |", flush=True)


def job_sizes(word: str) -> None:
    """Times, one after another, the 800 jobs that a hundred workers would get."""
    plan = [[(job, 800)] for job in range(800)]
    prefixes = _native.Avoid("abcd", {"n": 40}).split(800 * parikh.dask._PREFIXES_PER_JOB)
    squares = partial(
        parikh.dask._job, parikh.dask._squares, word.encode(), False, {"k": 2, "threads": 1}
    )
    avoid = partial(parikh.dask._avoid, "abcd", {"n": 40, "threads": 1})
    cases = {
        "`count_squares`, Rudin–Shapiro, 8,000,000": [partial(squares, parts) for parts in plan],
        "`avoid_count`, four letters, n = 40": [
            partial(avoid, prefixes[job::800]) for job in range(800)
        ],
    }
    print("| 800 jobs of | shortest | median | longest |\n|---|---|---|---|")
    for label, jobs in cases.items():
        times = [1000 * timed(job)[1] for job in jobs]
        cells = [f"{figure(times):.0f} ms" for figure in [min, statistics.median, max]]
        print(f"| {label} | {' | '.join(cells)} |")


if __name__ == "__main__":
    dense = parikh.generate("rudin-shapiro", 8_000_000)
    beside_threads(dense)
    print()
    job_sizes(dense)
