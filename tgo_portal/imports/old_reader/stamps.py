"""What one cell says about when, before the rest of the file settles its order and era."""

import difflib
import re
from datetime import date, timedelta
from functools import lru_cache
from typing import NamedTuple

from babel.dates import get_day_names, get_month_names

from . import numbers, vocabulary
from .cells import Cell, fold, plain_text, words


class Stamp(NamedTuple):
    """Any part may be 0, for not given. The year is as written: 2024, 2567 or 67."""

    year: int = 0
    month: int = 0
    day: int = 0


class Year(NamedTuple):
    number: int
    fiscal: bool = False  # Thailand's, from October of the year before


# Each order in which the cell can be read (dmy, mdy, my…), or CERTAIN alone.
Written = dict[str, Stamp]
CERTAIN = ""

_NAMES = [(w, language) for w in ("wide", "abbreviated") for language in ("en", "th")]
_MONTHS = {
    fold(name): number
    for width, language in _NAMES
    for number, name in get_month_names(width, locale=language).items()  # type: ignore[arg-type]
}
_MONTHS |= {re.sub("(คม|ยน|พันธ์)$", "", name): n for name, n in _MONTHS.items() if len(name) > 5}
_MONTHS |= {"sept": 9, "กรกฏาคม": 7}
_WEEKDAYS = [
    name.removeprefix("วัน")
    for width, language in _NAMES[:3]
    for name in get_day_names(width, locale=language).values()  # type: ignore[arg-type]
]
_FILLER = re.compile(
    r"(?<=\d)(?:t|\s+)\d\d?:\d\d(?::\d\d(?:\.\d+)?)? ?(?:[ap]m|น\.|z|[+-]\d\d:?\d\d)?$"
    rf"|[พค]\.? ?ศ\.?|\b(?:b\.?e|a\.?d|c\.?e)\b\.?|(?<=\d)(?:st|nd|rd|th)\b|{'|'.join(_WEEKDAYS)}"
    r"|ประจำ|เดือน|วัน|ที่|ปี|\*+$|(?<=\d{4})m(?=\d)|(?<=^\d)\.0$|(?<=^\d\d)\.0$",
    re.IGNORECASE,
)
_USUAL = re.compile(r"(\d+)[/.-](\d+)[/.-](\d+)", re.ASCII)
_UNTIL = re.compile(r" [–-] |–| to |ถึง")
_TOKEN = re.compile(r"[0-9]+|[^0-9\s/.,'’()_–-][^0-9/,'’()_–-]*")
_YEAR = re.compile(r"(?<![\d.,])(?:20\d\d|25[4-9]\d|26[0-4]\d)(?!\d|[.,]\d)")
_SHORT_YEAR = re.compile(
    r"(?:ปี(?:งบ(?:ประมาณ)?)?|พ\.?ศ\.?|\bfy|\byear|^(?=[5-9]\d$)) ?(\d\d)(?!\d)", re.IGNORECASE
)
# Only at the title's start or after "month", since 1/2567 is also how documents are numbered.
_MONTH_IN_FIGURES = re.compile(r"(?:^|เดือน|month)[ :|]*(\d+[/.-]\d+)(?!\S)", re.IGNORECASE)
# When a sheet was printed, and the number of a house or a form, say nothing of its readings.
_BESIDE_THE_POINT = re.compile(
    r"(?:พิมพ์|จัดทำ|ปรับปรุง|เลขที่|\b(?:printed|exported|updated|prepared|no\.|rev\b))"
    r"[^\dป]{0,15}(?:\d\d? [^\d\s]+ (?:พ\.ศ\. )?)?\d[\d/.-]*",
    re.IGNORECASE,
)
_YEAR_WORDS = re.compile(r"ประจำ|ปี(?:งบ(?:ประมาณ)?)?|[พค]ศ|fiscal|year|fy|be")
_ORDERS = {2: ("my", "ym", "dm", "md"), 3: ("dmy", "mdy", "ymd")}
_EXCEL_DAY_0 = date(1899, 12, 30)
_EARLIEST_SHORT_YEAR = 10  # so that 01-Jan is a day


def is_date(cell: Cell) -> bool:
    """Whether it is a month or a day even with no header to say so, as 4.64 and 45292 are not."""
    if isinstance(cell, str):
        return bool(cell) and not numbers.is_number(cell) and bool(_read_text(cell))
    return isinstance(cell, date)


def read(cell: Cell) -> Written:
    """Empty if the cell is no month or day."""
    if isinstance(cell, date):
        return {CERTAIN: Stamp(cell.year, cell.month, cell.day)}
    if isinstance(cell, float) and cell > 2000:  # a time of day, or 2024.10 without its 0
        return _read_text(f"{cell:.2f}" if cell < 3000 else f"{cell // 1:.0f}")
    return _read_text(words(cell)) if isinstance(cell, str | int | float) else {}


def whole_number(cell: Cell) -> int | None:
    found = re.fullmatch(r"([0-9]{1,4})(?:\.0+)?", plain_text(words(cell)))
    return int(found[1]) if found else None


def year_of(cell: Cell, *, short: bool = False) -> Year | None:
    """A cell that is a year and no more: 2567, พ.ศ. 2567, FY2024; with `short`, also 67."""
    written = plain_text(words(cell))
    if len(written) > 30:
        return None
    digits = _YEAR_WORDS.sub("", fold(written)) if not numbers.is_number(written) else written
    number = whole_number(digits.replace(",", "") if short else digits) or 0
    labelled = short or digits != written
    if (
        _YEAR.fullmatch(str(number))
        or (labelled and 10 <= number <= 99)
        or (short and number > 999)
    ):
        return Year(number, bool(vocabulary.FISCAL.search(written)))
    return None


def years_in(title: str) -> set[int]:
    text = _BESIDE_THE_POINT.sub(" ", plain_text(title))
    dated = {stamp.year for stamp in months_in(text)} - {0}
    return {int(year) for year in (*_YEAR.findall(text), *_SHORT_YEAR.findall(text))} | dated


def months_in(title: str) -> set[Stamp]:
    """The months that a title names, each with the year that follows it."""
    text = _FILLER.sub(" ", _BESIDE_THE_POINT.sub(" ", plain_text(title)))
    named = re.findall(r"([^\d\s,:(–-]+)[ -]*(\d{4}|\d\d)?(?!\d)", text)
    months = {Stamp(int(y or 0), _MONTHS[fold(name)]) for name, y in named if fold(name) in _MONTHS}
    in_figures = map(_read_text, _MONTH_IN_FIGURES.findall(plain_text(title)))
    return months or {stamp for w in in_figures if (stamp := w.get(CERTAIN) or w.get("my"))}


def resembles_month(text: str) -> bool:
    return bool(difflib.get_close_matches(fold(text), _MONTHS, n=1, cutoff=0.8))


@lru_cache(maxsize=4096)
def _read_text(text: str) -> Written:
    if len(text) > 50:
        return {}
    if usual := _USUAL.fullmatch(text):  # a long file has a hundred thousand of these
        return _from_figures(list(usual.groups()))
    if len(ends := _UNTIL.split(text)) == 2 and (month := _from_span(*map(_read_text, ends))):
        return month
    tokens = _TOKEN.findall(_FILLER.sub(" ", plain_text(text)))
    figures = [token for token in tokens if token[0] in "0123456789"]
    names = [fold(token) for token in tokens if token not in figures]
    if not names:
        return _from_digits(figures[0]) if len(figures) == 1 else _from_figures(figures)
    months = {_MONTHS.get(name, 0) for name in names}  # it may be named in both languages
    return _from_name(months.pop(), figures) if len(months) == 1 and all(months) else {}


def _from_span(first: Written, last: Written) -> Written:
    """From a month's first day to its last."""
    for order, start in first.items():
        end = last.get(order) or Stamp()
        if start[:2] == end[:2] and start.day == 1 and end.day >= 28:
            return {CERTAIN: start._replace(day=0)}
    return {}


def _from_name(month: int, figures: list[str]) -> Written:
    name = str(month)
    match figures:
        case []:
            return {CERTAIN: Stamp(month=month)}
        case [number]:
            with_year, with_day = _stamp("my", [name, number]), _stamp("md", [name, number])
            return _possible({"my": with_year, "ym": with_year, "dm": with_day, "md": with_day})
        case [year, day] if len(year) == 4:
            return _possible({CERTAIN: _stamp("ymd", [year, name, day])})
        case [day, year]:
            return _possible({CERTAIN: _stamp("ymd", [year, name, day])})
        case ["1" | "01", "28" | "29" | "30" | "31", year]:  # 1–31 ม.ค. 67
            return _possible({CERTAIN: _stamp("ym", [year, name])})
    return {}


def _from_figures(figures: list[str]) -> Written:
    return _possible({order: _stamp(order, figures) for order in _ORDERS.get(len(figures), ())})


def _from_digits(digits: str) -> Written:
    """A month's number, 202401, 20240115, 012024, or Excel's count of days."""
    if len(digits) in (6, 8) and _YEAR.fullmatch(digits[:4]):
        return _from_figures([digits[:4], *re.findall("..", digits[4:])])
    if len(digits) == 6 and _YEAR.fullmatch(digits[2:]) and int(digits[:2]) <= 12:
        return _from_figures([digits[:2], digits[2:]])
    number = int(digits)
    if 1 <= number <= 12:
        return {CERTAIN: Stamp(month=number)}
    if 20_000 < number < 75_000 or 230_000 < number < 253_000:
        return read(_EXCEL_DAY_0 + timedelta(number))
    return {}


def _stamp(order: str, figures: list[str]) -> Stamp | None:
    y, m, d = order.find("y"), order.find("m"), order.find("d")
    year, month = int(figures[y]) if y >= 0 else 0, int(figures[m])
    day = int(figures[d]) if d >= 0 else 0
    if y >= 0 and not (_EARLIEST_SHORT_YEAR <= year <= 99 or 1000 <= year <= 9999):
        return None
    return Stamp(year, month, day) if 1 <= month <= 12 and (d >= 0) <= day <= 31 else None


def _possible(orders: dict[str, Stamp | None]) -> Written:
    written = {order: stamp for order, stamp in orders.items() if stamp}
    first = next(iter(written.values()), Stamp())
    # 2024-01 and 2024-01-15 have one reading, and say nothing of how other cells are ordered.
    if first.year > 99 and not written.keys() & {"dmy", "mdy"}:
        return {CERTAIN: first}
    return written
