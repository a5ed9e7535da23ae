"""A cell's text as Excel would show it, near enough for its owner to know the sheet."""

import re
from datetime import date, datetime, time, timedelta
from decimal import Decimal

from babel.dates import get_day_names, get_month_names

from methodologies.engine.numbers import fixed
from methodologies.engine.text import BUDDHIST_ERA_OFFSET

from . import number_formats
from .values import CellValue, Percent, words

_DIGITS = re.compile(r"[0#?][0#?,.]*|\.[0#?]+,*|@")
_DATE_PART = re.compile(r"am/pm|(?<=:)mm?|mm?(?=:)|([dmybhs])\1*")
_THAI = re.compile(r"\[\$-(?:[0-9a-f]*41e|th)|[วดป]", re.IGNORECASE)
_BUDDHIST_CALENDAR = re.compile(r"\[\$-(?:[0-9a-f]{0,2}0?7[0-9a-f]{4}|[\w-]*,\d?0?7)\]", re.I)


def display(value: CellValue, number_format: str) -> str:
    if isinstance(value, str):
        return value
    if isinstance(value, date):
        return _date_text(value, number_format)
    if isinstance(value, time):
        return value.isoformat("seconds" if value.second else "minutes")
    if isinstance(value, timedelta):
        hours, minutes = divmod(round(value.total_seconds() / 60), 60)
        return f"{hours}:{minutes:02}"
    if isinstance(value, Percent):
        return _number_text(value.share * 100, number_format or "@%")
    return _number_text(value, number_format) if isinstance(value, int | float) else words(value)


def _number_text(number: float, code: str) -> str:
    pattern = number_formats.pattern(code)
    digits = _DIGITS.search(pattern)
    if digits is None or re.search("[eE/]", pattern) or not abs(number) < 1e15:
        return words(number)
    text = words(number)
    if digits[0] != "@":
        scaled = Decimal(text) / 1000 ** number_formats.thousands_dropped(code)
        text = fixed(scaled, len(digits[0].partition(".")[2].rstrip(",")))
        if "," not in digits[0].rstrip(","):
            text = text.replace(",", "")
    shown = []
    for piece, literal in number_formats.pieces(code):
        if literal or not _DIGITS.search(piece):
            shown.append(piece)
        else:
            shown.append(_DIGITS.sub(text, piece, count=1))
            text = ""
    return "".join(shown).strip()


def _date_text(day: date, code: str) -> str:
    moment = day if isinstance(day, datetime) else datetime.combine(day, time())
    if not number_formats.shows_date(code):
        return f"{moment:%Y-%m-%d %H:%M}".removesuffix(" 00:00")
    parts = _date_parts(moment, code)

    def fill(found: re.Match[str]) -> str:
        is_minutes = found[0][0] == "m" and found[1] is None
        return f"{moment.minute:02}" if is_minutes else parts.get(found[0][:5], found[0])

    return "".join(
        piece if literal else _DATE_PART.sub(fill, number_formats.in_latin_letters(piece))
        for piece, literal in number_formats.pieces(code)
    )


def _date_parts(moment: datetime, code: str) -> dict[str, str]:
    language = "th" if _THAI.search(code) else "en"
    buddhist = moment.year + BUDDHIST_ERA_OFFSET
    year = buddhist if _BUDDHIST_CALENDAR.search(code) else moment.year
    hour = (moment.hour - 1) % 12 + 1 if "am/pm" in code.lower() else moment.hour
    parts = {"yyyy": str(year), "yy": str(year)[-2:], "am/pm": "AM" if moment.hour < 12 else "PM"}
    parts |= {"bbbb": str(buddhist), "bb": str(buddhist)[-2:]}
    for letter, number in {
        "d": moment.day,
        "m": moment.month,
        "h": hour,
        "s": moment.second,
    }.items():
        parts |= {letter: str(number), letter * 2: f"{number:02}"}
    parts["mmm"] = get_month_names("abbreviated", locale=language)[moment.month]
    parts["mmmm"] = get_month_names("wide", locale=language)[moment.month]
    parts["ddd"] = get_day_names("abbreviated", locale=language)[moment.weekday()]
    parts["dddd"] = get_day_names("wide", locale=language)[moment.weekday()]
    return parts
