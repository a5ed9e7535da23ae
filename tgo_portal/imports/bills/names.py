"""The month that a file's name states. A name that could mean two months states none."""

import re
from pathlib import PurePosixPath

from methodologies.engine.cells import Slot
from methodologies.engine.period import Period
from tgo_portal.imports.reader.cells import dates, years
from tgo_portal.imports.reader.cells.values import fold, plain_text

_THAI = "\u0e01-\u0e4e"
_ERA = re.compile(rf"(?:ปี ?)?(?:(?<!ก)(?<!ก\.)พ|(?<![{_THAI}]\.)ค)\.? ?ศ\.?|ปี(?= ?\d)")
_COPY = re.compile(r" ?\(\d{1,2}\)$")  # as a browser numbers a second download
_ORDINAL = re.compile(r"(?<=\d)(?:st|nd|rd|th)(?![a-z])")
# Cameras and scanners name a file after the day on which it was made, not the bill's month.
_DEVICE = re.compile(
    r"^(?:img|dsc|pxl|image|photo|line|whatsapp)(?![a-z])|scan|screen ?shot|สแกน|หน้าจอ"
)
_AFTER = re.compile(r"[ ._'’-]*(\d+)(?:[ ,_-]+(\d+))?")
_BEFORE = re.compile(r"(\d+)[ ._-]*$")
_GROUPS = re.compile(r"(?<!\d)\d+([-_.])\d+(?:\1\d+)*|(?<!\d)\d+(?: \d+)+(?![-_.]?\d)|\d+")
_TIME = re.compile(r"[ _-]+(?:at )?(?:\d{6}|\d\d[.:-]\d\d)")


def _pattern(name: str) -> str:
    if name.isascii():
        return rf"(?<![a-z]){name}(?![a-z])"
    if len(name) > 3:
        return name
    # Thai has no spaces, so an abbreviation needs its dot, a space before it or a year after it.
    start, last = name[:-1], name[-1]
    dotted, alone = rf"{start}\. ?{last}", rf"(?<![{_THAI}]){name}"
    return rf"(?:{dotted}|{alone}|{name}(?=[ ._-]?\d))(?![{_THAI}])"


_MONTH_NAME = re.compile("|".join(map(_pattern, sorted(dates.MONTHS, key=len, reverse=True))))


def month_in(name: str, period: Period) -> Slot | None:
    """Return the one month that the name states, which may lie outside the period."""
    stem = re.sub("(?<=[a-z])(?=[A-Z])", " ", plain_text(PurePosixPath(name).stem)).lower()
    if years.FISCAL.search(stem):
        return None
    stem = _ORDINAL.sub("", _ERA.sub(" ", _COPY.sub("", stem)))
    found = _from_words(stem, period) if _MONTH_NAME.search(stem) else _from_figures(stem, period)
    return found.pop() if len(found) == 1 else None


def _from_words(stem: str, period: Period) -> set[Slot]:
    named = list(_MONTH_NAME.finditer(stem))
    months = {dates.MONTHS[fold(found[0])] for found in named}
    if len(months) > 1:
        return set()
    month = months.pop()
    if written := _years(stem, stem[: named[0].start()], stem[named[-1].end() :]):
        return {_slot(year, month, period) for year in written}
    if re.search(r"\d{2}", stem):  # that may be a year in a form that we do not read
        return set()
    return {slot for slot in period.months if slot.month == month}


def _years(stem: str, before: str, after: str) -> set[int]:
    """Return each year that the name may give: in full anywhere, or short beside the month."""
    full = set(map(int, re.findall(r"(?<!\d)(?:20|25)\d\d(?!\d)", stem)))
    beside = _AFTER.match(after) or _BEFORE.search(before)
    short = (
        {int(n) for n in beside.groups() if n and len(n) == 2 and int(n) >= 10} if beside else set()
    )
    return full | {number for number in short if number > 31 or not full}


def _from_figures(stem: str, period: Period) -> set[Slot]:
    found = set()
    for group in _GROUPS.finditer(stem):
        if group[0].isdecimal() and len(group[0]) not in (6, 8):
            continue
        for parts in dates.read(re.sub(r"\D", "/", group[0])).values():
            if parts.day and (_DEVICE.search(stem) or _TIME.match(stem, group.end())):
                return set()
            if parts.year and parts.month and _is_written(parts.year, group[0]):
                found.add(_slot(parts.year, parts.month, period))
    return found


def _is_written(year: int, digits: str) -> bool:
    """A spreadsheet takes 243900 for a count of days, which in a name is an invoice's number."""
    return str(year) in digits and (year < 100 or bool(dates.FULL_YEAR.fullmatch(str(year))))


def _slot(year: int, month: int, period: Period) -> Slot:
    return Slot(dates.slot_of(years.gregorian(year, period), month))
