"""What free text says anywhere in it about figures: a unit, a scale, a rate, a year."""

import re
from decimal import Decimal
from functools import lru_cache
from typing import Literal, NamedTuple

from methodologies.engine import units
from methodologies.engine.faults import Invalid
from methodologies.engine.parameters import Parameter

from ...cells import numbers
from ...cells.values import CellValue, fold, plain_text, words
from ...units import check_unit
from . import vocabulary
from .title_dates import months_in
from .vocabulary import pattern

StatementKind = Literal[
    "unit", "strange_unit", "scale", "multiplier", "per_day", "rate", "average", "register", "plan",
    "estimate", "money", "dry", "container", "unfinished", "legend", "stoppage", "month_before",
    "explanation",
]  # fmt: skip


class Statement(NamedTuple):
    kind: StatementKind
    words: str


_LEAD = r"(?:\bunits?\s*[:=]|\bin |หน่วย(?:นับ|วัด)?\s*(?:[:=]|เป็น| ))[\s|]*"
# TGO's documents give every sum per year, and people copy that over their months.
_PER_PERIOD = pattern(r"\s*(?:/|per |ต่อ)\s*(?:month|mo|เดือน|year|yr?|ปี)$")
_WET = pattern(r",? ?(?:\bwet(?: basis| weight)?\b|(?:น้ำหนัก)?เปียก) ?")
_THAI_UNITS = (
    r"กิโลกรัม|ก\.?ก\.|(?:(?<![ก-๎])|(?<=เป็น)|(?<=หน่วย))กก(?![ก-๎])"
    r"|(?:เมตริก)?(?<!อุด)(?<!กัป)(?<!ลัน)ตัน(?![ก-๎])"
    r"|ตัน(?=ต่อ)|(?:กิโล|มิลลิ)?ลิตร"
    r"|ลบ\.? ?ม\.?|ลูกบาศก์เมตร|(?:มิลลิ)?กรัม|กิโลเมตร|กม\.|กิโล(?![ก-๎])"
    r"|(?:กิโล|เมกก?ะ|กิกะ)วัตต์[ -]?(?:ชั่วโมง|ชม\.?)|(?:กิโล|เมกก?ะ|[กจ]ิกะ)จูล|ร้อยละ|เปอร์เซ็นต์"
)
_UNIT = re.compile(
    rf"(?:{_THAI_UNITS}|(?<![A-Za-z_])[A-Za-z][A-Za-z0-9]+(?![A-Za-z_]))(?:/(?:[Ll]|ลิตร|ล\.)(?!\w))?"
)
_IN_BRACKETS = re.compile(rf"\(([^()]*)\)|\[([^\[\]]*)\]|{_LEAD}([^\s,;()]+)", re.IGNORECASE)
_NAMED_UNIT = pattern(
    r"(?:\bunits?\s*[:=]|หน่วย(?:นับ|วัด)?\s*(?:[:=]|เป็น)|(?:ชั่ง|นับ|วัด)เป็น(?!ราย|ประจำ)"
    r"|\b(?:counted|expressed) in\b)[\s|]*([^\s,;()|]+)"
)
# In running text these are ordinary words.
_ALSO_WORDS = frozenset({"m", "day", "year", "head", "unit", "trip", "fraction", "rai", "ha"})
_EQUATION = re.compile(r"\b1 ?([^\s\d]+) ?(?:=|เท่ากับ) ?[\d,.]+ ?\S+")
_COLOUR = r"(?:red|yellow|green|blue|gr[ae]y|orange|pink|italics?|bold)"
_DONE = pattern(r"(?<!not )\b(?:already|applied|included|multiplied)\b|แล้ว")
_NOT_YET = pattern(r"\b(?:not|yet|before|must|should|to be)\b|ยัง|ต้อง|ก่อน")
_FOR_TYPING = pattern(
    r"\b(?:input|enter|fill|type|formula|calculated|holiday|weekend)|กรอก|สูตร|วันหยุด"
)
_COMPARISON = pattern(r"compar|\bvs\b|versus|change|เทียบ")
_TAX = pattern(r"\bvat\b|\btax|ภาษี")
_OF_THE_FIGURES = pattern(
    r"\b(?:figures?|values?|column|rows?|readings?|meter)\b|ตัวเลข|ช่อง|แถว|คอลัมน์|มิเตอร์|ที่ลง|ที่กรอก"
)
_QUANTITY = re.compile(r"(?<![\w.,/-])(?!20\d\d\b|25\d\d\b)\d[\d,.]* ?$")
_SIZES = {
    "hundred": 2,
    "ร้อย": 2,
    "thousand": 3,
    "million": 6,
    "พัน": 3,
    "หมื่น": 4,
    "แสน": 5,
    "ล้าน": 6,
}
_SCALE = pattern(
    r"(?<!\d )\b(?:thousand|million)s?\b(?! ?(?:of )?(?:baht|thb))|\bin hundreds\b",
    rf"(?<!\d )(?<!\d)(?<!เรียบ)(?:ร้อย|พัน|หมื่น|แสน|ล้าน) ?(?:หน่วย|ตัว|[kmg]wh|{_THAI_UNITS})",
    rf"(?:{_LEAD}|\(|หลัก)(?:พัน|หมื่น|แสน|ล้าน)(?![ก-๎])",
    r"(?:(?<![a-z\d])[x×*÷/]|คูณ(?:ด้วย)?|หาร(?:ด้วย)?|\b(?:multipl|divid)\w+ by)"
    r" ?10{0,2}(?:,?00+)+\b",
    rf"(?:{_LEAD}|\(|^)1(?:,?000)+ ?(?!บาท|baht)(?=[a-zก-๎)])",
    r"(?<![\d,.])['’]?000s?\b|10 ?\^ ?\d|10[³⁶]|\b1e\+?0?[36]\b",
)
CONTAINERS = (
    r"(?:bin|bag|sack|drum|can|barrel|bucket|box|crate|tray|cylinder|truck|load|meal|portion)e?s?\b"
    "|ถัง|ถุง|กระสอบ|เข่ง|ลัง|กล่อง|แกลลอน|ปี๊บ|คัน|เที่ยว|มื้อ|ตะกร้า"
)
_PATTERNS: dict[StatementKind, re.Pattern[str]] = {
    "multiplier": pattern(
        r"(?:\bmultipl\w+|\bct ratio|\bmeter (?:factor|constant)|ตัวคูณ|คูณ)[^\d|]{0,12}[\d,./]*",
        r"(?<![a-z\d])(?<!\d )[x×] ?\d[\d,.]*\b",
    ),
    "per_day": pattern(
        r"(?:\bper |\ba |/ ?|ต่อ)(?:day\b|d\b|วัน(?!ที่|/))|วันละ",
        r"\bdaily (?:rate|mean|av)\w*|\btpd\b|\b(?:average|typical|normal|one|single) day\b",
    ),
    "rate": pattern(
        r"(?:\bper |/ ?|ต่อ)(?:hr?\b|hour|week|head\b|trip|ชั่วโมง|ชม\.|สัปดาห์|ตัว|เที่ยว)",
        r"(?:ชั่วโมง|สัปดาห์|อาทิตย์|เที่ยว)ละ(?! ?\d)|\b(?:each|every) (?:running|operating) hour",
    ),
    "average": vocabulary.AVERAGE,
    "register": vocabulary.REGISTER,
    "plan": vocabulary.PLAN,
    "estimate": vocabulary.ESTIMATE,
    "money": pattern(rf"(?:{_LEAD}|\()(?:พัน|ล้าน)?(?:บาท|baht|thb|฿)"),
    "dry": pattern(r"\bdry (?:basis|weight|matter|ton\w*)|น้ำหนักแห้ง|ฐานแห้ง"),
    "strange_unit": vocabulary.FOREIGN_UNIT,
    # The figures count bins or cans, and the text gives the size of one.
    "container": pattern(
        rf"(?:{CONTAINERS})ละ ?(?:ประมาณ ?)?\d|(?:นับ|จด|บันทึก|ลง)เป็น(?:จำนวน)?(?:{CONTAINERS})",
        rf"\d ?[a-zก-๎.]+ ?(?:per |an? |each |/ ?|ต่อ)(?:{CONTAINERS})",
        rf"\b(?:counted|recorded|measured|given|are|number) (?:in|of) (?:\S+ )?(?:{CONTAINERS})",
        rf"\b(?:each|one|an?|1) (?:{CONTAINERS})(?: \w+){{0,2}} ?=? ?\d|1 ?(?:{CONTAINERS}) ?=",
    ),
    # Some arithmetic is still to be done.
    "unfinished": pattern(
        r"(?:\b(?:not|before|must|should|needs?|to be)\b|n't)(?: \w+){0,3} "
        r"(?:divid|multipl|subtract|deduct|convert|correct|adjust|averag|net(?:ted)?\b)\w*",
        r"\b(?:divide|subtract|deduct)\b|\b(?:pig|head|animal)[- ]days\b",
        r"\bincl\w* (?:the )?(?:tare|truck)",
        "(?:ไม่ได้|ยังไม่|ต้อง(?:นำไป|นำมา)?|ก่อน)(?:หาร|คูณ|หัก|ลบ|แปลง|ปรับ|เฉลี่ย)|ตัว-วัน|รวมน้ำหนัก(?:รถ|ถัง|ภาชนะ)",
    ),
    # Some rows mean something else, and are told by their colour.
    "legend": pattern(
        rf"\b{_COLOUR} (?:rows?|cells?|lines?|figures?|text|=)",
        rf"\bin {_COLOUR}\b|\b(?:highlighted|shaded)\b",
        "(?:แถบ|แถว|ช่อง|ตัว(?:เลข|อักษร)?|ระบาย|พื้น)สี|ตัวแดง|ตัวเอียง|ไฮไล[ทต]|สี[ก-๎]+ ?(?:=|คือ|หมายถึง)",
    ),
    "stoppage": pattern(
        r"\b(?:stop\w*|down(?:time)?|outages?|shut\w*|idle|offline|empty)\b|หยุด|ไม่ได้เดิน|เล้าว่าง"
    ),
    "month_before": pattern(
        r"(?:previous|preceding|prior) month|month before|\bin arrears|last month's",
        "เดือน(?:ก่อน|ที่แล้ว|ที่ผ่านมา)",
    ),
    # A sentence that sets bounds to the figures or speaks of them, in words that we may not know.
    "explanation": pattern(
        r"\b(?:not(?! for| to be)|except|exclud\w+|includ\w+|incl|excl)\b",
        r"\b(?:instead|together|combined|shared|half)\b",
        r"\b(?:figures?|values?|numbers|amounts|readings|totals|each row)(?: \w+){0,2} "
        r"(?:are|is|show|cover|count|refer|give|mean|represent)",
        "ไม่ได้|ยังไม่|ไม่รวม|ไม่ใช่|ยกเว้น|เฉพาะ|รวม(?:ทั้ง(?!สิ้น|หมด|ปี)|ของ|กับ|ถึง|ส่วน)|ใช้ร่วม|ครึ่งหนึ่ง",
        "ใช้แทน|แทนกัน|เฉลี่ยเท่า|แบ่งเท่า|divided (?:evenly|equally)|pro[- ]?rat",
        "ตัวเลข|ค่า(?:ที่ลง|ที่แสดง|ในตาราง)|ยอดนี้|แต่ละแถว|ได้จากการ",
    ),
}


_WHOLE_SENTENCES = ("container", "unfinished", "legend", "stoppage", "month_before", "explanation")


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
        before = text[: token.start()]
        if not (
            _QUANTITY.search(before) or before.endswith("/") or token[0].lower() in ("cum", "lit")
        ):
            found.append(token[0])
    return list({units.canonical(unit): unit for unit in reversed(found)}.values())[::-1]


@lru_cache(maxsize=4096)
def statements_in(text: str) -> tuple[Statement, ...]:
    """An equation between two units, such as 1 MWh = 1,000 kWh, says nothing of the figures."""
    text = _EQUATION.sub(lambda found: " " if is_unit(found[1]) else found[0], text[:500])
    found = [Statement("unit", unit) for unit in units_in(text)]
    if scale := _SCALE.search(text):
        found.append(Statement("scale", scale[0].strip("( ")))
    for kind, search in _PATTERNS.items():
        match = search.search(text)
        if match and not _is_beside_the_point(kind, match, scaled=bool(scale)):
            found.append(
                Statement(kind, text if kind in _WHOLE_SENTENCES else match[0].strip("( "))
            )
    named = _NAMED_UNIT.search(text)
    if named and not found and not is_unit(named[1]):
        found.append(Statement("strange_unit", named[1]))
    return tuple(found)


def _is_beside_the_point(kind: StatementKind, match: re.Match[str], *, scaled: bool) -> bool:
    """A plant's capacity (500 t/day) is no rate of the figures, nor "plan and actual" a plan."""
    text, before = match.string, match.string[: match.start()]
    is_capacity = _QUANTITY.search(re.sub(r"[^\d\s]+ ?$", "", before))
    excuses = {
        "per_day": is_capacity,
        "rate": is_capacity,
        "strange_unit": _QUANTITY.search(before) or units.is_unit(match[0]),
        "plan": vocabulary.ACTUAL.search(text),
        "multiplier": scaled or (_DONE.search(text) and not _NOT_YET.search(text)),
        "legend": _FOR_TYPING.search(text),
        "month_before": _COMPARISON.search(text),
        "container": is_about_money(text),
        "unfinished": is_about_money(text),
        "explanation": is_about_money(text),
    }
    return bool(excuses.get(kind))


def is_about_money(text: str) -> bool:
    """Say whether it speaks of prices or tax, and neither of a quantity nor of the figures."""
    is_priced = vocabulary.MONEY.search(text) or _TAX.search(text)
    return bool(is_priced) and not _OF_THE_FIGURES.search(text) and len(text) < 80


def is_sentence(value: CellValue) -> bool:
    """Tell a sentence from a label, in Thai by its length."""
    if not isinstance(value, str):
        return False
    return len(re.findall("[A-Za-z]{2,}", value)) > 4 or len(re.findall("[ก-๎]", value)) > 28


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


def in_short(statement: Statement) -> str:
    """Return the same text for any two statements that mean the same."""
    kind, said = statement
    if kind == "unit":
        return f"unit: {units.canonical(said)}"
    if kind in ("scale", "multiplier"):
        return f"{kind}: {factor_of(said)}"
    if kind in ("strange_unit", "rate", *_WHOLE_SENTENCES):
        return f"{kind}: {said.casefold()[:200]}"
    return kind


def is_about_one_month(statement: Statement) -> bool:
    """Say whether a sentence names a month, and not as one that another's figure includes."""
    is_dated = statement.kind == "explanation" and months_in(statement.words)
    return bool(is_dated) and not vocabulary.INCLUDES.search(statement.words)
