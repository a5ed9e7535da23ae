"""Small charts as SVG, drawn on the server for pages and the PDF alike.

They use presentation attributes only, since the content security policy forbids inline style.
Each also carries its values, from which a Word file draws a chart of its own.
"""

import itertools
import json
import math
from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

from django.template.loader import render_to_string
from django.utils.safestring import SafeString

from methodologies.engine import numbers

from . import formats

COLOURS = ("#12594a", "#b9892f", "#4a6fa5")
WIDTH, HEIGHT = 480, 220
_LEFT, _RIGHT, _TOP, _BOTTOM = 66, 470, 28, 194
_MOST_LABELS = 6


class ChartValues(NamedTuple):
    name: str
    values: Sequence[Decimal | None]  # one for each label; None leaves a gap


def bar_chart(title: str, labels: Sequence[str], *series: ChartValues) -> SafeString:
    return _Chart(labels, series).render(title, bars=True)


def stacked_chart(title: str, labels: Sequence[str], *series: ChartValues) -> SafeString:
    """Draw up to four series of values that are not negative, each on top of the one before."""
    return _StackedChart(labels, series).render(title, bars=True)


def line_chart(title: str, labels: Sequence[str], *series: ChartValues) -> SafeString:
    return _Chart(labels, series).render(title, bars=False)


class _Chart:
    colours: tuple[str, ...] = COLOURS
    kind_of_bars = "bar"

    def __init__(self, labels: Sequence[str], series: Sequence[ChartValues]) -> None:
        self.labels, self.series = labels, series
        self.ticks = _ticks([v for data in series for v in data.values if v is not None])
        self.band = (_RIGHT - _LEFT) / max(len(labels), 1)

    def render(self, title: str, *, bars: bool) -> SafeString:
        every = math.ceil(len(self.labels) / _MOST_LABELS) or 1
        context = {
            "title": title,
            "bars": bars,
            "data": json.dumps(self._data(bars), ensure_ascii=False, default=float),
            "ticks": [(self._y(tick), formats.exact(tick)) for tick in self.ticks],
            "labels": [(self._x(n), label) for n, label in enumerate(self.labels)][::every],
            "series": [self._drawn(n, data, bars) for n, data in enumerate(self.series)],
        }
        return render_to_string("core/chart.svg", context)

    def _data(self, bars: bool) -> dict[str, object]:
        series = [
            {"name": str(data.name), "values": list(data.values), "colour": colour}
            for data, colour in zip(self.series, itertools.cycle(self.colours))
        ]
        kind, labels = self.kind_of_bars if bars else "line", [*map(str, self.labels)]
        return {"kind": kind, "labels": labels, "series": series, "ticks": self.ticks}

    def _drawn(self, position: int, data: ChartValues, bars: bool) -> dict[str, object]:
        marks = list(self._marks(position, data, bars))
        path = "".join(f"{'L' if m['joined'] else 'M'}{m['x']} {m['y']}" for m in marks)
        legend_x = _LEFT + position * (_RIGHT - _LEFT) // len(self.series)
        colour = self.colours[position % len(self.colours)]
        return {"name": data.name, "colour": colour, "marks": marks, "path": path, "x": legend_x}

    def _marks(self, position: int, data: ChartValues, bars: bool) -> Iterator[dict[str, object]]:
        width = min(self.band * 0.76 / len(self.series), 44)
        offset = (position - len(self.series) / 2) * width if bars else 0
        floor = self._y(Decimal(0))
        for n, value in enumerate(data.values):
            if value is not None:
                y = self._y(value)
                yield {
                    "x": round(self._x(n) + offset, 1),
                    "y": min(y, floor) if bars else y,
                    "width": round(width * 0.92, 1),
                    "height": round(abs(floor - y), 1),
                    "joined": n > 0 and data.values[n - 1] is not None,
                    "tip": f"{self.labels[n]}: {numbers.brief(value)}",
                }

    def _x(self, position: int) -> float:
        return round(_LEFT + (position + 0.5) * self.band, 1)

    def _y(self, value: Decimal) -> float:
        low, high = self.ticks[0], self.ticks[-1]
        return round(_BOTTOM - float((value - low) / (high - low)) * (_BOTTOM - _TOP), 1)


class _StackedChart(_Chart):
    colours = ("#12594a", "#5fae95", "#4a6fa5", "#d2ab5e")
    kind_of_bars = "stacked"

    def __init__(self, labels: Sequence[str], series: Sequence[ChartValues]) -> None:
        super().__init__(labels, series)
        self.ticks = _ticks([self._below(len(series), n) for n in range(len(labels))])

    def _below(self, position: int, label: int) -> Decimal:
        return sum(
            (data.values[label] or Decimal(0) for data in self.series[:position]), Decimal(0)
        )

    def _marks(self, position: int, data: ChartValues, bars: bool) -> Iterator[dict[str, object]]:
        width = round(min(self.band * 0.7, 44), 1)
        for n, value in enumerate(data.values):
            if value:
                bottom = self._below(position, n)
                yield {
                    "x": round(self._x(n) - width / 2, 1),
                    "y": self._y(bottom + value),
                    "width": width,
                    "height": round(self._y(bottom) - self._y(bottom + value), 1),
                    "joined": False,
                    "tip": f"{self.labels[n]}, {data.name}: {numbers.brief(value)}",
                }


def _ticks(values: list[Decimal]) -> list[Decimal]:
    """About five round values that span the data and include 0."""
    low, high = min([Decimal(0), *values]), max([Decimal(0), *values])
    rough = (high - low or Decimal(1)) / 4
    steps = (Decimal(n).scaleb(rough.adjusted()) for n in (1, 2, 5, 10))
    step = next(step for step in steps if step >= rough)
    first = math.floor(low / step)
    return [n * step for n in range(first, max(math.ceil(high / step), first + 1) + 1)]
