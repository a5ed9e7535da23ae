"""Figures, dates and the engine's texts, written for the active language."""

from collections.abc import Callable
from datetime import date, datetime
from decimal import Decimal
from functools import lru_cache
from typing import Protocol

from django.utils import timezone, translation
from django.utils.dates import MONTHS_3
from django.utils.functional import Promise, lazy
from django.utils.translation import gettext, ngettext
from django.utils.translation import gettext as _

from methodologies.engine import numbers, units
from methodologies.engine.cells import TOTAL, Slot
from methodologies.engine.text import Text, year_text
from methodologies.engine.trace import Estimate

UNKNOWN = "—"

_MOST_TYPED_PLACES = 10
_SIGNIFICANT_DIGITS = 6  # of a figure that came from a division
_UNIT_WORDS = {"day": "วัน", "head": "ตัว", "rai": "ไร่", "trip": "เที่ยว", "year": "ปี", "unit": "หน่วย"}


class Span(Protocol):
    @property
    def start(self) -> date: ...

    @property
    def end(self) -> date: ...


def language() -> str:
    return translation.get_language() or "en"


def say(text: Text) -> str:
    return text(language())


def in_both_languages(words: Promise | str) -> Text:
    """Evaluate a lazy translation in both languages, so that it can be stored."""
    with translation.override("en"):
        english = str(words)
    with translation.override("th"):
        return Text(english, str(words))


def written_in_both(write: Callable[[], str]) -> Text:
    """Call a function once in each language, and keep what it writes."""
    return in_both_languages(lazy(write, str)())


def tonnes(value: Decimal | None, places: int = 2) -> str:
    return UNKNOWN if value is None else numbers.fixed(value, places).replace("-", "−")


def signed(value: Decimal, places: int = 2) -> str:
    """Write a change, with its sign unless it rounds to 0."""
    if not round(value, places):
        return tonnes(Decimal(0), places)
    return f"+{tonnes(value, places)}" if value > 0 else tonnes(value, places)


def rounded(value: Decimal | None) -> str:
    """Write a figure that was worked out, to about six digits."""
    if value is None:
        return UNKNOWN
    return exact(round(value, max(0, _SIGNIFICANT_DIGITS - 1 - value.adjusted())))


def exact(value: Decimal | None) -> str:
    return UNKNOWN if value is None else numbers.exact(value).replace("-", "−")


def measured(value: Decimal | None) -> str:
    """Write a reading: every digit that was typed, but not the endless ones of a division."""
    if value is None or len(numbers.plain(value).partition(".")[2]) <= _MOST_TYPED_PLACES:
        return exact(value)
    places = max(2, _SIGNIFICANT_DIGITS - 1 - value.adjusted())
    return numbers.fixed(value, places).replace("-", "−")


def unit(written: str) -> str:
    parts = units.pretty(written).split("/")
    return "/".join(_UNIT_WORDS.get(p, p) if language() == "th" else p for p in parts)


def amount(figure: str, written_unit: str) -> str:
    return f"{figure} {unit(written_unit)}".strip()


def year(gregorian: int | str) -> str:
    return say(year_text(gregorian))


def slot(written: str | int) -> str:
    """Name a month, a year or the period's total. The slot for all years has no name."""
    return _slot(Slot(written), translation.get_language())


@lru_cache(maxsize=1000)  # a long grid names hundreds
def _slot(when: Slot, _language: str) -> str:
    if when == TOTAL:
        return _("Total")
    if when.is_month:
        return f"{_month(when.month)} {year(when.year)}"
    return year(when) if when else ""


def day(when: date | None) -> str:
    if when is None:
        return UNKNOWN
    if isinstance(when, datetime):
        when = timezone.localtime(when)
    return f"{when.day} {_month(when.month)} {year(when.year)}"


def moment(when: datetime) -> str:
    return f"{day(when)} {timezone.localtime(when):%H:%M}"


def span(period: Span) -> str:
    return f"{day(period.start)} – {day(period.end)}"


def open_span(first: date | None, last: date | None) -> str:
    """Word a span of days that may be open at either end. It is empty if open at both."""
    if first and last:
        return f"{day(first)} – {day(last)}"
    if first:
        return _("from %(day)s") % {"day": day(first)}
    return _("until %(day)s") % {"day": day(last)} if last else ""


def _month(number: int) -> str:
    return str(MONTHS_3[number]).capitalize()


def estimate_in_words(estimate: Estimate) -> str:
    """Say for how many days a reading was estimated, and how."""
    days = ngettext("%(days)s day", "%(days)s days", estimate.days) % {"days": estimate.days}
    users = gettext("End users are households, communities or SMEs") if estimate.small_users else ""
    return " · ".join(filter(None, [days, say(estimate.label), estimate.note, users]))
