"""Timing, and the rows that are printed."""

import gc
import math
import time
from collections.abc import Callable, Sequence
from statistics import median
from typing import NamedTuple


class Measurement(NamedTuple):
    work: str
    measured: str
    target: str
    holds: bool

    def __str__(self) -> str:
        verdict = "holds" if self.holds else "MISS"
        return f"| {self.work} | {self.measured} | {self.target} | {verdict} |"


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def in_turn(rounds: int, *timings: Callable[[], float]) -> list[float]:
    """Return each function's median time.

    They take turns after a warm-up, so noise falls on all.
    """
    taken: list[list[float]] = [[] for _ in timings]
    for _ in range(rounds + 1):
        for timing, own in zip(timings, taken, strict=True):
            gc.collect()  # so that none pays for another's garbage
            own.append(timing())
    return [median(own[1:]) for own in taken]


def p95(times: Sequence[float]) -> float:
    return sorted(times)[math.ceil(len(times) * 0.95) - 1]


def written(duration: float) -> str:
    return f"{duration:.2f} s" if duration >= 1 else f"{duration * 1000:.1f} ms"


def aim(work: str, duration: float, limit: float) -> Measurement:
    shown = f"{limit:g} s" if limit >= 1 else f"{limit * 1000:g} ms"
    return Measurement(work, written(duration), f"aim: under {shown}", duration < limit)


def ratio(work: str, ours: float, theirs: float, most: float) -> Measurement:
    measured = f"{ours / theirs:.2f}× ({written(ours)} / {written(theirs)})"
    return Measurement(work, measured, f"at most {most:g}×", ours <= most * theirs)
