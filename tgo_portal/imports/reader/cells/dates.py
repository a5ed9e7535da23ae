"""What one cell says about when, before a layout settles its order and its era."""

import difflib
import re
from datetime import date, datetime, timedelta
from functools import cache, lru_cache
from typing import NamedTuple

from babel.dates import get_day_names, get_month_names

from . import numbers
from .times import DAY, split_time
from .values import CellValue, fold, plain_text, words


class DateParts(NamedTuple):
    """Any part may be 0, for not given. The year is as written: 2024, 2567 or 67."""

    year: int = 0
    month: int = 0
    day: int = 0
    minutes: int | None = None  # since midnight
    until: "DateParts | None" = None  # the other end, if the cell holds a span of days

    @property
    def slot(self) -> str:
        """Its month (2024-03), or its year if it has no month."""
        return slot_of(self.year, self.month)


@cache
def slot_of(year: int, month: int) -> str:
    return f"{year:04}-{month:02}" if month else f"{year:04}"


# What the cell means in each order that it can be read in (dmy, mdy, my…), or under CERTAIN alone.
DateMeanings = dict[str, DateParts]
CERTAIN = ""
FULL_YEAR = re.compile(r"(?<![\d.,])(?:20\d\d|25[4-9]\d|26[0-4]\d)(?!\d|[.,]\d)")

_NAMES = [(width, language) for width in ("wide", "abbreviated") for language in ("en", "th")]
MONTHS = {
    fold(name): number
    for width, language in _NAMES
    for number, name in get_month_names(width, locale=language).items()  # type: ignore[arg-type]
}
MONTHS |= {re.sub("(คม|ยน|พันธ์)$", "", name): n for name, n in MONTHS.items() if len(name) > 5}
MONTHS |= {"sept": 9, "กรกฏาคม": 7}
_WEEKDAYS = [
    name.removeprefix("วัน")
    for width, language in _NAMES[:3]
    for name in get_day_names(width, locale=language).values()  # type: ignore[arg-type]
]
FILLER = re.compile(
    r"(?<!ก\.)(?<!ก)พ\.? ?ศ\.?|ค\.? ?ศ\.?|\b(?:b\.?e|a\.?d|c\.?e)\b\.?|(?<=\d)(?:st|nd|rd|th)\b"
    rf"|{'|'.join(_WEEKDAYS)}"
    r"|ประจำ|เดือน|วัน|ที่|ปี|ตั้งแต่|\*+$|(?<=\d{4})m(?=\d)|(?<=^\d)\.0$|(?<=^\d\d)\.0$",
    re.IGNORECASE,
)
_USUAL = re.compile(r"(\d+)([/.-])(\d+)\2(\d+)", re.ASCII)
_UNTIL = re.compile(r" [—-] |[–~]| to |ถึง", re.IGNORECASE)
_TOKEN = re.compile(r"[0-9]+|[^0-9\s/.,'’()_–-][^0-9/,'’()_–-]*")
# Figures that are no part of one date: Jan 2024 (2), 8-14 Jan, Jan 2023/24, 1-3/2024, day 5.
_SPARE_FIGURE = re.compile(
    r"\( ?[0-3]?\d ?\)|^\d+\W+\d\d?\W*[^\W\d]\D*$|^\D+[ .]\d+ ?[/–-] ?\d\d?$|^\D+\d{4}\D+\d\d?$"
    r"|^\d+ ?[,–-] ?\d+ ?[/.] ?\d+$|^\d+ ?[/.] ?\d+ ?[–-] ?\d+$"
)
_NO_MONTH = re.compile(r"^ตั้งแต่|^(?:วัน|ปี)(?:ที่)? ?\d\d?$")
_MONTH_FIRST = re.compile(r"^([^\d\s]+) (\d\d? ?[–-] ?\d\d?),? (?=\d{4}$)")  # Jan 1-7, 2024
_DAY_AND_NAME = re.compile(r"\d\d? ?[^\W\d]\D*")
_ORDERS = {2: ("my", "ym", "dm", "md"), 3: ("dmy", "mdy", "ymd")}
_EXCEL_DAY_0 = date(1899, 12, 30)
_EARLIEST_SHORT_YEAR = 10  # so that 01-Jan is a day


def is_date(value: CellValue) -> bool:
    """Say whether it is a month or a day even with no header to say so; 4.64 and 45292 are not."""
    if isinstance(value, str):
        return bool(value) and not numbers.is_number(value) and bool(_read_text(value))
    return isinstance(value, date)


def read(value: CellValue) -> DateMeanings:
    """Return the cell's meanings, which are none if it is no month, day or span of days."""
    if isinstance(value, str):
        return _read_text(value) if value else {}
    if isinstance(value, date):
        minutes = value.hour * 60 + value.minute if isinstance(value, datetime) else None
        return {CERTAIN: DateParts(value.year, value.month, value.day, minutes)}
    if isinstance(value, float) and value > 2000:  # 2024.10 without its 0, or a day and a time
        if value < 3000:
            return _read_text(f"{value:.2f}") if value == round(value, 2) else {}
        return _from_serial(value)
    return _read_text(words(value)) if isinstance(value, int | float) else {}


def whole_number(value: CellValue) -> int | None:
    found = re.fullmatch(r"([0-9]{1,4})(?:\.0+)?", plain_text(words(value)))
    return int(found[1]) if found else None


def resembles_month(text: str) -> bool:
    return bool(difflib.get_close_matches(fold(text), MONTHS, n=1, cutoff=0.8))


@lru_cache(maxsize=4096)
def _read_text(text: str) -> DateMeanings:
    if len(text) > 70:
        return {}
    if usual := _USUAL.fullmatch(text):  # a long file has a hundred thousand of these
        return _from_figures(usual.group(1, 3, 4))
    text = _MONTH_FIRST.sub(r"\2 \1 ", " ".join(plain_text(text).split()))
    day, minutes = split_time(text)
    if minutes is not None and (meanings := _read_text(day)):
        timed = {order: DateParts(*p[:3], minutes, p.until) for order, p in meanings.items()}
        return {order: p for order, p in timed.items() if not (p.until and _is_another_day(p))}
    if len(ends := _UNTIL.split(text)) == 2 and (span := _from_span(*ends)):
        return span
    return _from_words(text) or _from_hyphenated_span(text)


def _is_another_day(parts: DateParts) -> bool:
    """Say whether its time, moved to Bangkok, is not on the day that is written."""
    return not 0 <= (parts.minutes or 0) < DAY


def _from_words(text: str) -> DateMeanings:
    bare = FILLER.sub(" ", text).strip()
    if _SPARE_FIGURE.search(bare) or _NO_MONTH.search(text):
        return {}
    tokens = _TOKEN.findall(bare)
    figures = [token for token in tokens if token[0] in "0123456789"]
    names = [fold(token) for token in tokens if token not in figures]
    if not names:
        return _from_digits(figures[0]) if len(figures) == 1 else _from_figures(tuple(figures))
    months = {MONTHS.get(name, 0) for name in names}  # it may be named in both languages
    if len(months) > 1 or 0 in months or (len(names) > 1 and len(figures) > 1):
        return {}
    return _from_name(str(months.pop()), figures)


def _from_hyphenated_span(text: str) -> DateMeanings:
    """Read 27/9/66-26/10/66 or 1-7 ม.ค. 67, where a hyphen may also be part of a date."""
    cuts = [found.start() for found in re.finditer("-", text)]
    return (
        _from_span(text[: cuts[len(cuts) // 2]], text[cuts[len(cuts) // 2] + 1 :]) if cuts else {}
    )


def _from_span(start: str, end: str) -> DateMeanings:
    """Read a span of days. Its start may leave out the month and the year that its end gives."""
    start, end = re.sub(r"^(?:ตั้งแต่)? ?(?:วันที่)?", "", start).strip(), end.strip()
    spans = {}
    for order, last in _read_text(end).items():
        first = _start(start, order, last)
        if not (first and first.day and last.day) or last.until or _is_another_day(first):
            continue
        turns = first.month > last.month
        if last.year:
            spans[order] = _span(DateParts(first.year or last.year - turns, *first[1:3]), last)
        elif _DAY_AND_NAME.fullmatch(end) and not (turns or first.year):
            spans[CERTAIN] = _span(DateParts(0, *first[1:3]), last)
    months = {parts for parts in spans.values() if not parts.until}
    return {CERTAIN: months.pop()} if len(months) == 1 else spans


def _start(text: str, order: str, last: DateParts) -> DateParts | None:
    if day := whole_number(FILLER.sub("", text).strip()):
        return DateParts(0, last.month, day) if day <= 31 and order != "mdy" else None
    meanings, without_year = _read_text(text), "md" if order == "mdy" else "dm"
    first = meanings.get(order) or meanings.get(CERTAIN) or meanings.get(without_year)
    return None if first and first.until else first


def _span(first: DateParts, last: DateParts) -> DateParts:
    """Return the span, or simply its month if it runs from the first day to the last."""
    last_day = 28 if last.month == 2 else 30 if last.month in (4, 6, 9, 11) else 31
    if first[:2] == last[:2] and first.day == 1 and last.day >= last_day:
        return DateParts(first.year, first.month)
    return first._replace(until=last)


def _from_name(month: str, figures: list[str]) -> DateMeanings:
    match figures:
        case []:
            return {CERTAIN: DateParts(month=int(month))}
        case [number]:
            with_year, with_day = _parts("my", (month, number)), _parts("md", (month, number))
            return _possible({"my": with_year, "ym": with_year, "dm": with_day, "md": with_day})
        case [year, day] if len(year) == 4:
            return _possible({CERTAIN: _parts("ymd", (year, month, day))})
        case [day, year]:
            return _possible({CERTAIN: _parts("ymd", (year, month, day))})
    return {}


def _from_figures(figures: tuple[str, ...]) -> DateMeanings:
    if len(figures) == 3 and len(figures[2]) == 4:
        return _day_and_month(*map(int, figures))
    orders = _ORDERS.get(len(figures), ())
    if len(figures) == 3 and len(figures[0]) == 4:
        orders = ("ymd",)
    return _possible({order: _parts(order, figures) for order in orders})


def _day_and_month(first: int, second: int, year: int) -> DateMeanings:
    """Read the commonest form quickly: two numbers and a full year."""
    meanings = {}
    if year >= 1000 and 1 <= first <= 31 and 1 <= second <= 12:
        meanings["dmy"] = DateParts(year, second, first)
    if year >= 1000 and 1 <= first <= 12 and 1 <= second <= 31:
        meanings["mdy"] = DateParts(year, first, second)
    return meanings


def _from_digits(digits: str) -> DateMeanings:
    """Read a month's number, 202401, 20240115, 012024, or Excel's count of days."""
    if len(digits) in (6, 8) and FULL_YEAR.fullmatch(digits[:4]):
        return _from_figures((digits[:4], *re.findall("..", digits[4:])))
    if len(digits) == 6 and FULL_YEAR.fullmatch(digits[2:]) and int(digits[:2]) <= 12:
        return _from_figures((digits[:2], digits[2:]))
    if 1 <= int(digits) <= 12:
        return {CERTAIN: DateParts(month=int(digits))}
    return _from_serial(int(digits))


def _from_serial(days: float) -> DateMeanings:
    if 20_000 < days < 75_000 or 230_000 < days < 253_000:  # the second are Buddhist years
        day = _EXCEL_DAY_0 + timedelta(int(days))
        minutes = min(round(days % 1 * 1440), 1439) or None
        return {CERTAIN: DateParts(day.year, day.month, day.day, minutes)}
    return _read_text(f"{days:.0f}") if isinstance(days, float) and days > 100_000 else {}


def _parts(order: str, figures: tuple[str, ...]) -> DateParts | None:
    y, d = order.find("y"), order.find("d")
    year, month = int(figures[y]) if y >= 0 else 0, int(figures[order.find("m")])
    day = int(figures[d]) if d >= 0 else 0
    if y >= 0 and not (_EARLIEST_SHORT_YEAR <= year <= 99 or 1000 <= year <= 9999):
        return None
    if d >= 0 and not 1 <= day <= 31:
        return None
    return DateParts(year, month, day) if 1 <= month <= 12 else None


def _possible(orders: dict[str, DateParts | None]) -> DateMeanings:
    meanings = {order: parts for order, parts in orders.items() if parts}
    if not meanings or "dmy" in meanings or "mdy" in meanings:
        return meanings
    # 2024-01 and 2024-01-15 have one meaning, and say nothing of how other cells are ordered.
    first = next(iter(meanings.values()))
    return {CERTAIN: first} if first.year > 99 else meanings
