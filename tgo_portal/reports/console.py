"""A result as plain text, for a terminal."""

import unicodedata
from collections.abc import Iterator, Sequence

from django.utils.translation import gettext as _

from methodologies import Result
from methodologies.engine.cells import TOTAL
from methodologies.engine.result import HEADLINES
from tgo_portal.core import formats
from tgo_portal.core.formats import say

from . import phrases

_MOST_YEARS_ACROSS = 6


def result_table(result: Result) -> str:
    slots = [*map(str, result.period.years), TOTAL]
    lines = [
        *filter(None, [" ".join(result.name.split())]),
        f"{result.methodology}: {say(result.title)}",
        formats.span(result.period),
    ]
    for start in range(0, len(slots), _MOST_YEARS_ACROSS):
        lines += ["", *_aligned(list(_rows(result, slots[start : start + _MOST_YEARS_ACROSS])))]
    if not result.has_baseline:
        lines += ["", phrases.no_baseline()]
    if result.notices:
        lines += ["", _("Notices"), *(f"- {say(text)}" for text in result.notice_texts.values())]
    return "\n".join(lines)


def _rows(result: Result, slots: Sequence[str]) -> Iterator[list[str]]:
    yield ["", *map(formats.slot, slots), "", ""]
    headlines = (*HEADLINES, "credits") if result.has_baseline else ("PE", "LE")
    for name in headlines:
        yield _row(result, name, slots, slots)
    years = [slot for slot in slots if slot != TOTAL]
    parts = [
        n for n in result.names if n not in HEADLINES and any(result.figure(n, y) for y in years)
    ]
    if parts:
        yield [""] * (len(slots) + 3)
    for name in parts:
        yield _row(result, name, slots, years)


def _row(result: Result, name: str, slots: Sequence[str], known: Sequence[str]) -> list[str]:
    quantity = result.quantities[name]
    places = 0 if name == "credits" else 2 if quantity.unit == "tCO2e" else 4
    figures = [formats.tonnes(result.figure(name, s), places) if s in known else "" for s in slots]
    shown = "ER" if name == "credits" and result.forecast else name
    return [shown, *(f.replace("−", "-") for f in figures), quantity.unit, say(quantity.label)]


def _aligned(rows: Sequence[Sequence[str]]) -> Iterator[str]:
    """Align the figures to the right, and the name, unit and label to the left."""
    widths = [max(map(_width, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        gaps = [" " * (width - _width(cell)) for cell, width in zip(row, widths, strict=True)]
        cells = [
            gap + cell if 0 < n < len(row) - 2 else cell + gap
            for n, (cell, gap) in enumerate(zip(row, gaps, strict=True))
        ]
        yield "  ".join(cells).rstrip()


def _width(text: str) -> int:
    """Count the columns that text takes.

    Thai vowels and tone marks over or under a letter take none.
    """
    return sum(unicodedata.category(character) != "Mn" for character in text)
