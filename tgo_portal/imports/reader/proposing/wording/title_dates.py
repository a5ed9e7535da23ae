"""The years and the months that a title or a sheet's name speaks of."""

import re

from ...cells import dates
from ...cells.dates import CERTAIN, FULL_YEAR, DateParts
from ...cells.values import fold, plain_text
from .vocabulary import pattern

_SHORT_YEAR = pattern(
    r"(?:ปี(?:งบ(?:ประมาณ)?)?|งบ|พ\.?ศ\.?|\bfy|\byear|^(?=[5-9]\d$)) ?(\d\d)(?!\d)"
)
# Only at the title's start or after "month", since 1/2567 is also how documents are numbered.
_MONTH_IN_FIGURES = pattern(r"(?:^|เดือน|month)[ :|]*(\d+[/.-]\d+)(?!\S)")
# When a sheet was printed, and the number of a house or a form, say nothing of its readings.
_BESIDE_THE_POINT = pattern(
    r"(?:พิมพ์|จัดทำ|ปรับปรุง|เลขที่|\b(?:printed|exported|updated|prepared|no\.|rev\b))"
    r"[^\dป]{0,15}(?:\d\d? [^\d\s]+ (?:พ\.ศ\. )?)?\d[\d/.-]*"
)
_AS_OF = pattern(
    r"(?:\b(?:as (?:of|at)|printed|exported|updated)\b|ณ วันที่|พิมพ์|ข้อมูลถึง)\D{0,30}?"
    r"(\d{1,4}[/.-]\d\d?[/.-]\d{2,4}|\d\d? [^\d\s]+ (?:พ\.ศ\. )?\d{2,4})"
)


def as_of(text: str) -> DateParts | None:
    """Return the latest day on which, by this text, its sheet can have been drawn up."""
    found = _AS_OF.search(plain_text(text))
    meanings = dates.read(found[1]).items() if found else ()
    days = [parts for order, parts in meanings if order != "ymd" and parts.year and parts.day]
    return max(days, key=lambda parts: parts[:3], default=None)


def years_in(title: str) -> set[int]:
    text = _BESIDE_THE_POINT.sub(" ", plain_text(title))
    dated = {parts.year for parts in months_in(text)} - {0}
    return {int(year) for year in (*FULL_YEAR.findall(text), *_SHORT_YEAR.findall(text))} | dated


def months_in(title: str) -> set[DateParts]:
    """Return the months that a title names, each with the year that follows it."""
    text = dates.FILLER.sub(" ", _BESIDE_THE_POINT.sub(" ", plain_text(title)))
    named = re.findall(r"([^\d\s,:(–-]+)[ -]*(\d{4}|\d\d)?(?!\d)", text)
    months = {
        DateParts(int(year or 0), dates.MONTHS[fold(name)])
        for name, year in named
        if fold(name) in dates.MONTHS
    }
    in_figures = map(dates.read, _MONTH_IN_FIGURES.findall(plain_text(title)))
    return months or {parts for m in in_figures if (parts := m.get(CERTAIN) or m.get("my"))}
