"""Times of day, in a cell of their own or after a date."""

import re
from datetime import datetime, time, timedelta
from functools import lru_cache

from .values import CellValue, plain_text, words

DAY = 24 * 60  # minutes
_BANGKOK = 7 * 60
_CLOCK = (
    r"(?P<hour>[01]?\d|2[0-4])[:.](?P<minute>[0-5]\d)(?:[:.][0-5]\d(?:[.,]\d+)?)? ?"
    r"(?P<half>[ap]\.?m\.?)? ?(?:น\.?|นาฬิกา|hrs?\.?|ict)? ?"
    r"(?P<zone>z|utc|gmt)? ?(?:(?P<sign>[+-])(?P<hours>1[0-4]|0?\d):?(?P<minutes>\d\d)?)?"
)
_ALONE = re.compile(_CLOCK, re.IGNORECASE)
_AFTER_DATE = re.compile(rf"(?<=\d)(?:t|,?\s+(?:เวลา ?|at |- )?){_CLOCK}$", re.IGNORECASE)
_RANGE = re.compile(r"(?<!\S)(\d\d?[:.]\d\d) ?(?:น\.)? ?[-–] ?(\d\d?)[:.]\d\d ?(?:น\.)?$")
_WESTERN_ZONE = re.compile(r"\d -(?:0\d|1[0-2]):\d\d$")


def split_time(text: str) -> tuple[str, int | None]:
    """Part a date from the time after it, which is given as minutes since midnight in Bangkok.

    A time in another zone may so fall on another day. 24:00 is the day's last minute.
    Of a range of times the start is given, but 22:00-06:00 may be a zone, and is not read.
    """
    if (span := _RANGE.search(text)) and not _WESTERN_ZONE.search(text):
        if int(span[2]) < min(int(span[1][:-3]), 13):
            return text, None
        text = text[: span.end(1)]
    found = _AFTER_DATE.search(text)
    return (text[: found.start()], _minutes(found)) if found else (text, None)


@lru_cache(maxsize=4096)
def minutes_of(value: CellValue) -> int | None:
    """Read a cell that holds only a time, or the start of a range of times."""
    if isinstance(value, datetime | time):
        return value.hour * 60 + value.minute
    if isinstance(value, timedelta):
        return min(round(value.total_seconds() / 60), DAY - 1)
    text = f"{value:.2f}" if isinstance(value, int | float) else plain_text(words(value))
    if span := _RANGE.fullmatch(text):
        text = span[1]
    found = _ALONE.fullmatch(f"{text}:00" if text.isdigit() else text)
    return _minutes(found) if found else None


def _minutes(clock: re.Match[str]) -> int:
    hour = int(clock["hour"])
    if clock["half"]:
        hour = hour % 12 + (12 if clock["half"][0] in "pP" else 0)
    minutes = min(hour * 60 + int(clock["minute"]), DAY - 1)
    if clock["sign"]:
        offset = int(clock["hours"]) * 60 + int(clock["minutes"] or 0)
        return minutes + _BANGKOK - (offset if clock["sign"] == "+" else -offset)
    return minutes + _BANGKOK if clock["zone"] else minutes
