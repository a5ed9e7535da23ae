"""The words that people put around their figures, in English and Thai."""

import re
from enum import Enum, auto
from functools import lru_cache

from .cells import Cell, fold, plain_text


class Role(Enum):
    """What a column holds, other than one parameter's figures."""

    YEAR = auto()
    FISCAL_YEAR = auto()
    MONTH = auto()
    DAY = auto()
    PARAMETER = auto()
    ITEM = auto()
    VALUE = auto()
    UNIT = auto()
    ASIDE = auto()


TIME = frozenset({Role.YEAR, Role.FISCAL_YEAR, Role.MONTH, Role.DAY})

_ROLES = {
    Role.YEAR: "year yr yyyy yearbe yearce yearad ปี ปีพศ ปีคศ พศ คศ ปีปฏิทิน",
    Role.FISCAL_YEAR: "fiscalyear fy ปีงบประมาณ ปีงบ ปีงบประมาณพศ",
    Role.MONTH: "month months mon mm monthyear yearmonth period monthno yyyymm reportingmonth "
    "เดือน เดือนปี ปีเดือน เดือนที่ ประจำเดือน งวด งวดเดือน รอบเดือน เดือนพศ ช่วงเวลา รอบบิล "
    "billingmonth",
    Role.DAY: "date day dd datetime timestamp วันที่ วัน วันเดือนปี วดป วันเวลา",
    Role.PARAMETER: "parameter parameters param symbol variable series "
    "พารามิเตอร์ ชื่อพารามิเตอร์ ตัวแปร สัญลักษณ์",
    Role.ITEM: "item items subitem type kind fuel fueltype meter vehicle รายการ รายการย่อย "
    "ชนิด ประเภท เชื้อเพลิง ชนิดเชื้อเพลิง ประเภทเชื้อเพลิง ประเภทสุกร มิเตอร์ ยานพาหนะ",
    Role.VALUE: "value values amount quantity qty reading "
    "ค่า ค่าตรวจวัด ค่าที่วัดได้ ค่าที่ตรวจวัด ค่าที่ตรวจวัดได้ ปริมาณ จำนวน",
    Role.UNIT: "unit units uom unitofmeasure หน่วย หน่วยวัด หน่วยนับ",
    Role.ASIDE: "no # row rowno index id seq remark remarks note notes comment comments source "
    "reference evidence ลำดับ ลำดับที่ ที่ หมายเหตุ ที่มา แหล่งข้อมูล หลักฐาน ผู้บันทึก",
}
_ROLE_OF = {word: role for role, spellings in _ROLES.items() for word in spellings.split()}

_TOTAL = (
    r"\b(?:(?:grand |sub[- ]?)?totals?|tot|sum|average|avg|mean|ytd)\b"
    r"|(?:ยอด|ผล)?รวม(?:ทั้งสิ้น|ทั้งหมด|ทั้งปี|ย่อย)?|(?:ค่า)?เฉลี่ย|ทั้งปี"
)
TOTAL = re.compile(_TOTAL, re.IGNORECASE)
AVERAGE = re.compile(r"\b(?:average|avg|mean)\b|เฉลี่ย", re.IGNORECASE)
NO_ITEM = frozenset({"", "na", "none", "null", "nan", "ไม่มี"})  # folded
SUMMARY = re.compile(
    rf"{_TOTAL}|\b(?:min|max|minimum|maximum|quarter|q[1-4]|annual)\b|สูงสุด|ต่ำสุด|ไตรมาส|สะสม",
    re.IGNORECASE,
)
NOTE = re.compile(r"\*|#\s|(?:notes?|remarks?|source)\b|หมายเหตุ|ที่มา", re.IGNORECASE)
FISCAL = re.compile(r"ปีงบ|fiscal|\bfy(?![a-z])", re.IGNORECASE)
# Beside a parameter's name, these say that the figures are something other than its readings…
_OTHER = (
    r"\b(?:cumulative|target|plan|planned|budget|forecast|previous|cost|price|baht|thb|min|max)\b"
    r"|สะสม|เป้า|แผน(?!ก)|ประมาณการ|ปีก่อน|ราคา|บาท|ค่าใช้จ่าย|เลขมิเตอร์|สูงสุด|ต่ำสุด"
    r"|\blast (?:year|month)\b|ที่แล้ว|เลขอ่าน|ครั้ง(?:ก่อน|นี้|หลัง)|ยกมา|ยกไป"
)
OTHER_FIGURE = re.compile(f"{_OTHER}|{AVERAGE.pattern}", re.IGNORECASE)
# …and these, that they may be scaled or in a unit that we do not know.
DOUBT = re.compile(
    rf"{_OTHER}|\b(?:thousands?|millions?|start|end|[kmg]w|(?:mm)?btu|k?cal|gal|gallons?|lbs?)\b"
    r"|000|10\^|%|พัน(?!ธ)|หมื่น|แสน|ล้าน|แกลลอน|ถัง$|ต่อชั่วโมง"
    r"|\b(?:cubic|per hour|meter readings?)\b",
    re.IGNORECASE,
)
PART = re.compile(
    r"meter|engine|generator|gen(?![a-z])|line|flare|house|barn"
    r"|มิเตอร์|เครื่อง|ชุด|จุด|อาคาร|โรงเรือน|เล้า",
    re.IGNORECASE,
)


def is_part(text: str) -> bool:
    """One of several that add up: Meter A, โรงเรือน 2."""
    return bool(PART.match(text) and len(text) < 25 and re.search(r"(\d|\b[A-Z])$", text))


@lru_cache(maxsize=4096)
def is_total(cell: Cell) -> bool:
    return isinstance(cell, str) and bool(TOTAL.fullmatch(cell))


def role(cell: Cell) -> Role | None:
    return _role(cell) if isinstance(cell, str) and cell and not cell[0].isdigit() else None


@lru_cache(maxsize=4096)
def _role(text: str) -> Role | None:
    """Also with a gloss: เดือน (Month), Date (dd/mm/yyyy), Month / เดือน."""
    first, *others = re.split(r"[(\[/\n]", plain_text(text))
    if fold(text) in _ROLE_OF:
        return _ROLE_OF[fold(text)]
    return _ROLE_OF.get(fold(first)) if others else None
