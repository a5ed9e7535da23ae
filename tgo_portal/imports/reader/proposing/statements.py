"""What free text says anywhere in it about figures: a unit, a scale, a rate, a year."""

import re
from decimal import Decimal
from functools import lru_cache
from typing import Literal, NamedTuple

from methodologies.engine import units
from methodologies.engine.faults import Invalid
from methodologies.engine.parameters import Parameter

from ..cells import dates, numbers
from ..cells.dates import CERTAIN, FULL_YEAR, DateParts
from ..cells.values import CellValue, fold, plain_text, words
from ..units import check_unit
from . import vocabulary
from .vocabulary import pattern

StatementKind = Literal[
    "unit", "strange_unit", "scale", "multiplier", "per_day", "rate", "average", "register", "plan",
    "estimate", "money", "dry",
]  # fmt: skip


class Statement(NamedTuple):
    kind: StatementKind
    words: str


_LEAD = r"(?:\bunits?\s*[:=]|\bin |หน่วย(?:นับ|วัด)?\s*(?:[:=]|เป็น| ))[\s|]*"
# TGO's documents give every sum per year, and people copy that over their months.
_PER_PERIOD = pattern(r"\s*(?:/|per |ต่อ)\s*(?:month|mo|เดือน|year|yr?|ปี)$")
_WET = pattern(r",? ?(?:\bwet(?: basis| weight)?\b|(?:น้ำหนัก)?เปียก) ?")
_THAI_UNITS = (
    r"กิโลกรัม|(?<![ก-๎]{2}แอล)ก\.?ก\.|(?<![ก-๎])กก(?![ก-๎])|(?:เมตริก)?(?<!อุด)(?<!กัป)(?<!ลัน)ตัน(?![ก-๎])"
    r"|ตัน(?=ต่อ)|(?:กิโล|มิลลิ)?ลิตร"
    r"|ลบ\.? ?ม\.?|ลูกบาศก์เมตร|(?:มิลลิ)?กรัม|กิโลเมตร|กม\.|กิโล(?![ก-๎])"
    r"|(?:กิโล|เมกก?ะ|กิกะ)วัตต์[ -]?(?:ชั่วโมง|ชม\.?)|(?:กิโล|เมกก?ะ|[กจ]ิกะ)จูล|ร้อยละ|เปอร์เซ็นต์"
)
_UNIT = re.compile(
    rf"(?:{_THAI_UNITS}|(?<![A-Za-z_])[A-Za-z][A-Za-z0-9]+(?![A-Za-z_]))(?:/(?:[Ll]|ลิตร|ล\.)(?!\w))?"
)
_IN_BRACKETS = re.compile(rf"\(([^()]*)\)|\[([^\[\]]*)\]|{_LEAD}([^\s,;()]+)", re.IGNORECASE)
_NAMED_UNIT = pattern(r"(?:\bunits?\s*[:=]|หน่วย(?:นับ|วัด)?\s*(?:[:=]|เป็น))[\s|]*([^\s,;()|]+)")
# In running text these are ordinary words.
_ALSO_WORDS = frozenset({"m", "day", "year", "head", "unit", "trip", "fraction", "rai", "ha"})
_EQUATION = re.compile(r"\b1 ?[^\s\d]+ ?(?:=|เท่ากับ) ?[\d,.]+ ?\S+")
_QUANTITY = re.compile(r"(?<![\w.,/-])(?!20\d\d\b|25\d\d\b)\d[\d,.]* ?$")
_SIZES = {"hundred": 2, "thousand": 3, "million": 6, "พัน": 3, "หมื่น": 4, "แสน": 5, "ล้าน": 6}
_SCALE = pattern(
    r"(?<!\d )\b(?:thousand|million)s?\b(?! ?(?:of )?(?:baht|thb))|\bin hundreds\b",
    rf"(?<!\d )(?<!\d)(?:พัน|หมื่น|แสน|ล้าน) ?(?:หน่วย|ตัว|[kmg]wh|{_THAI_UNITS})",
    rf"(?:{_LEAD}|\(|หลัก)(?:พัน|หมื่น|แสน|ล้าน)(?![ก-๎])",
    r"(?:(?<![a-z\d])[x×*÷/]|คูณ(?:ด้วย)?|หาร(?:ด้วย)?|\b(?:multipl|divid)\w+ by)"
    r" ?10{0,2}(?:,?00+)+\b",
    rf"(?:{_LEAD}|\(|^)1(?:,?000)+ ?(?!บาท|baht)(?=[a-zก-๎)])",
    r"(?<![\d,.])['’]?000s?\b|10 ?\^ ?\d|10[³⁶]|\b1e\+?0?[36]\b",
)
_PATTERNS: dict[StatementKind, re.Pattern[str]] = {
    "multiplier": pattern(
        r"(?:\bmultipl\w+|\bct ratio|\bmeter (?:factor|constant)|ตัวคูณ|คูณ)[^\d|]{0,12}[\d,./]*",
        r"(?<![a-z\d])(?<!\d )[x×] ?\d[\d,.]*\b",
    ),
    "per_day": pattern(
        r"(?:\bper |\ba |/ ?|ต่อ)(?:day\b|d\b|วัน(?!ที่|/))|วันละ",
        r"\bdaily (?:rate|mean|av)\w*|\btpd\b",
    ),
    "rate": pattern(r"(?:\bper |/ ?|ต่อ)(?:hr?\b|hour|week|head\b|trip|ชั่วโมง|ชม\.|สัปดาห์|ตัว|เที่ยว)"),
    "average": vocabulary.AVERAGE,
    "register": vocabulary.REGISTER,
    "plan": vocabulary.PLAN,
    "estimate": vocabulary.ESTIMATE,
    "money": pattern(rf"(?:{_LEAD}|\()(?:พัน|ล้าน)?(?:บาท|baht|thb|฿)"),
    "dry": pattern(r"\bdry (?:basis|weight|matter|ton\w*)|น้ำหนักแห้ง|ฐานแห้ง"),
    "strange_unit": vocabulary.FOREIGN_UNIT,
}

_SHORT_YEAR = pattern(r"(?:ปี(?:งบ(?:ประมาณ)?)?|พ\.?ศ\.?|\bfy|\byear|^(?=[5-9]\d$)) ?(\d\d)(?!\d)")
# Only at the title's start or after "month", since 1/2567 is also how documents are numbered.
_MONTH_IN_FIGURES = pattern(r"(?:^|เดือน|month)[ :|]*(\d+[/.-]\d+)(?!\S)")
# When a sheet was printed, and the number of a house or a form, say nothing of its readings.
_BESIDE_THE_POINT = pattern(
    r"(?:พิมพ์|จัดทำ|ปรับปรุง|เลขที่|\b(?:printed|exported|updated|prepared|no\.|rev\b))"
    r"[^\dป]{0,15}(?:\d\d? [^\d\s]+ (?:พ\.ศ\. )?)?\d[\d/.-]*"
)


def bare_unit(text: str) -> str:
    """Strip a unit of its brackets, "unit:", "wet" and "per month"."""
    text = re.sub(r"^[(\[](.*)[)\]]$", r"\1", text.strip()).strip()
    return _PER_PERIOD.sub("", _WET.sub("", re.sub(rf"^{_LEAD}", "", text, flags=re.IGNORECASE)))


@lru_cache(maxsize=4096)
def is_unit(value: CellValue) -> bool:
    unit = bare_unit(words(value))
    if not unit or unit in numbers.DASHES or numbers.is_number(unit):
        return False
    return units.is_unit(unit)


def suits(parameter: Parameter, unit: str, kept_in: str = "") -> bool:
    try:
        check_unit(parameter, unit, kept_in)
    except Invalid:
        return False
    return is_unit(unit)


def size_of(parameter: Parameter, unit: str) -> object:
    """Return something that is equal for two spellings of one unit."""
    if parameter.unit_from is not None and units.is_unit(unit):
        return units.canonical(unit)
    return check_unit(parameter, unit) if not unit or suits(parameter, unit) else fold(unit)


def units_in(text: str) -> list[str]:
    """List the units that a text gives its figures. That of a quantity (500 kg) is not one."""
    found = [
        bare_unit(unit).rstrip(".") if unit.isascii() else bare_unit(unit)
        for unit in map("".join, _IN_BRACKETS.findall(text))
        if is_unit(unit) and units.canonical(bare_unit(unit)) not in ("day", "year", "trip")
    ]
    for token in _UNIT.finditer(text):
        if not is_unit(token[0]) or units.canonical(token[0]) in _ALSO_WORDS:
            continue
        if not _QUANTITY.search(text[: token.start()]) and token[0].lower() not in ("cum", "lit"):
            found.append(token[0])
    return list({units.canonical(unit): unit for unit in reversed(found)}.values())[::-1]


@lru_cache(maxsize=4096)
def statements_in(text: str) -> tuple[Statement, ...]:
    text = _EQUATION.sub(" ", text[:500])
    found = [Statement("unit", unit) for unit in units_in(text)]
    if scale := _SCALE.search(text):
        found.append(Statement("scale", scale[0].strip("( ")))
    for kind, search in _PATTERNS.items():
        match = search.search(text)
        if match and not _is_beside_the_point(kind, match, scaled=bool(scale)):
            found.append(Statement(kind, match[0].strip("( ")))
    named = _NAMED_UNIT.search(text)
    if named and not found and not is_unit(named[1]):
        found.append(Statement("strange_unit", named[1]))
    return tuple(found)


def _is_beside_the_point(kind: StatementKind, match: re.Match[str], *, scaled: bool) -> bool:
    """A plant's capacity (500 t/day) is no rate of the figures, nor "plan and actual" a plan."""
    before = match.string[: match.start()]
    if kind in ("per_day", "rate"):
        return bool(_QUANTITY.search(re.sub(r"[^\d\s]+ ?$", "", before)))
    if kind == "strange_unit":
        return bool(_QUANTITY.search(before)) or units.is_unit(match[0])
    if kind == "plan":
        return bool(vocabulary.ACTUAL.search(match.string))
    return kind == "multiplier" and scaled


def factor_of(scale: str) -> Decimal | None:
    """Return the number that a scale or a multiplier names: 1000 for x1000 or พันหน่วย."""
    if power := re.search(r"10 ?\^ ?(\d)|10([³⁶])|1e\+?0?(\d)", scale):
        return Decimal(10 ** int(plain_text("".join(filter(None, power.groups())))))
    if size := next((size for word, size in _SIZES.items() if word in scale.lower()), None):
        return Decimal(10**size)
    if ratio := re.search(r"(\d{1,6})/([1-9]\d?)\b", scale):  # a current transformer's
        return Decimal(int(ratio[1]) // int(ratio[2])) or None
    digits = re.search(r"\d[\d,]{0,10}(?:\.\d{1,6})?", scale)
    if digits is None:
        return None
    return Decimal(digits[0].replace(",", "")) or Decimal(1000)  # '000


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


def in_short(statement: Statement) -> str:
    """Return the same text for any two statements that mean the same."""
    kind, said = statement
    if kind == "unit":
        return f"unit: {units.canonical(said)}"
    if kind in ("scale", "multiplier"):
        return f"{kind}: {factor_of(said)}"
    return f"{kind}: {said.casefold()}" if kind in ("strange_unit", "rate") else kind
