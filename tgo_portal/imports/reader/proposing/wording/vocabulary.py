"""The words that people put around their figures, in English and Thai.

They only ever propose. A word that is missing here leads to a doubt, or to a column left out.
"""

import re
from enum import Enum, auto
from functools import lru_cache

from ...cells.values import CellValue, fold, plain_text


def pattern(*alternatives: str) -> re.Pattern[str]:
    return re.compile("|".join(alternatives), re.IGNORECASE)


class ColumnRole(Enum):
    """What a column holds, other than one parameter's figures."""

    YEAR = auto()
    FISCAL_YEAR = auto()
    MONTH = auto()
    DAY = auto()
    TIME = auto()
    PARAMETER = auto()
    ITEM = auto()
    PART = auto()
    VALUE = auto()
    UNIT = auto()
    REFERENCE = auto()
    ASIDE = auto()


DATE_ROLES = frozenset({ColumnRole.YEAR, ColumnRole.FISCAL_YEAR, ColumnRole.MONTH, ColumnRole.DAY})

_ROLES = {
    ColumnRole.YEAR: "year yr yyyy yearbe yearce yearad ปี ปีพศ ปีคศ พศ คศ ปีปฏิทิน",
    ColumnRole.FISCAL_YEAR: "fiscalyear fy ปีงบประมาณ ปีงบ ปีงบประมาณพศ",
    ColumnRole.MONTH: "month months mon mm monthyear yearmonth period monthno yyyymm "
    "reportingmonth billingmonth billingperiod เดือน เดือนปี ปีเดือน เดือนที่ ประจำเดือน งวด งวดเดือน "
    "รอบเดือน เดือนพศ ช่วงเวลา รอบบิล",
    ColumnRole.DAY: "date day dd datetime timestamp วันที่ วัน วันเดือนปี วดป วันเวลา วันที่เวลา ประทับเวลา",
    ColumnRole.TIME: "time hour hourending timein interval เวลา เวลาเข้า เวลาชั่ง ชั่วโมงที่",
    ColumnRole.PARAMETER: "parameter parameters param symbol variable series "
    "พารามิเตอร์ ชื่อพารามิเตอร์ ตัวแปร สัญลักษณ์",
    ColumnRole.ITEM: "item items subitem type kind fuel fueltype meter vehicle vehicletype truck "
    "pigtype residue รายการ รายการย่อย ชนิด ประเภท เชื้อเพลิง ชนิดเชื้อเพลิง ประเภทเชื้อเพลิง ชนิดน้ำมัน "
    "ประเภทสุกร ประเภทหมู มิเตอร์ ยานพาหนะ พาหนะ รถ ประเภทรถ ชนิดรถ รถที่ใช้ ชนิดชีวมวล",
    ColumnRole.VALUE: "value values amount quantity qty reading "
    "ค่า ค่าตรวจวัด ค่าที่วัดได้ ค่าที่ตรวจวัด ค่าที่ตรวจวัดได้ ปริมาณ จำนวน",
    ColumnRole.UNIT: "unit units uom unitofmeasure หน่วย หน่วยวัด หน่วยนับ",
    ColumnRole.ASIDE: "no # row rowno index id seq remark remarks note notes comment comments "
    "source reference evidence ลำดับ ลำดับที่ ที่ หมายเหตุ ที่มา แหล่งข้อมูล หลักฐาน ผู้บันทึก",
}
_ROLE_OF = {word: role for role, spellings in _ROLES.items() for word in spellings.split()}
_REFERENCE = pattern(
    r"^(?:ticket|slip|receipt|invoice|docket|voucher|ref|doc(?:ument)?|batch|lot|sample|trip)"
    r"(?:no|number|id|#)?$|^bill(?:no|number)",
    "^เลขที่(?!อ่าน|จด)|^(?:เลข|หมายเลข)?(?:ตั๋ว|ใบชั่ง|ใบเสร็จ|ใบส่ง|บัตรชั่ง|บิล$)|^(?:รุ่น|เที่ยว)ที่$|^รุ่น$",
)

_TOTAL = (
    r"\b(?:(?:grand |sub[- ]?)?totals?|tot|sum|average|avg|mean|ytd)\b"
    r"|(?:ยอด|ผล)?รวม(?:ทั้งสิ้น|ทั้งหมด|ทั้งปี|ทั้งเดือน|ย่อย)?|(?:ค่า)?เฉลี่ย|ทั้งปี"
)
TOTAL = pattern(_TOTAL)
AVERAGE = pattern(r"\b(?:average|avg|mean)\b|เฉลี่ย")
DAILY = pattern(r"\bdaily\b(?! (?:log|record|read))|(?:\bper |/ ?)day\b|(?:ราย|ประจำ|ต่อ)วัน(?!ที่)")
EXTREME = pattern(r"\b(?:min|max|minimum|maximum|median|s\.?d|std)\b|สูงสุด|ต่ำสุด")
SUMMARY = pattern(_TOTAL, EXTREME.pattern, r"\b(?:quarter|q[1-4]|h[12]|annual)\b|ไตรมาส|สะสม|ครึ่งปี")
NOTE = pattern(r"\*|#\s|(?:notes?|remarks?|source)\b|หมายเหตุ|ที่มา")
NOTE_HEADER = pattern(r"remark|note|comment|หมายเหตุ")
NO_ITEM = frozenset({"", "na", "none", "null", "nan", "ไม่มี"})  # folded

REGISTER = pattern(
    r"\b(?:registers?|cumulative|cumul|cum(?=\.? )|accum\w*|odometer|counter|dial)\b|totali[sz]\w+",
    r"\b(?:running (?:total|sum)|(?:year[- ])?to[- ]date|ytd|mtd|lifetime)\b",
    r"\bmeter (?:index|read\w*)\b",
    r"\bsince (?:start|commission\w+|install\w+)",
    "สะสม|เลข(?:หน้า)?(?:มิเตอร์|มาตร)|เลข(?:ที่)?(?:อ่าน|จด)(?:ได้)?|หน้าปัด|ตั้งแต่ต้นปี",
)
PLAN = pattern(
    r"\b(?:targets?|(?<!monitoring )plan|planned|budget(?:ed)?(?! year)|forecasts?|expected)\b",
    r"\b(?:projected|projections?|ex[- ]ante|quota|contracted|kpi)\b|ตามสัญญา",
    "เป้า|(?<!ฝ่าย)(?<!และ)(?<!กอง)แผน(?!ก|ที่|ผัง|ภูมิ)|แผนการผลิต|(?<!งบ)ประมาณการ|คาดการณ์|คาดว่า|พยากรณ์",
)
ACTUAL = pattern(r"\bactuals?\b|จริง|และผล|/ ?ผล")
ESTIMATE = pattern(
    r"\b(?:estimat\w+|est|approx\w*|provisional|assumed|guess\w*|interpolated)\b",
    r"\b(?:draft|unverified|dummy|(?:ex|s)ample data|simulat\w+|theoretical|nameplate)\b",
    r"\b(?:design|pdd) (?:values?|figures?|data)\b|ตัวอย่างการกรอก|ข้อมูล(?:ตัวอย่าง|จำลอง)|ค่าออกแบบ",
    "(?<!งบ)ประมาณ|ค่าประเมิน|ฉบับร่าง|ยังไม่ยืนยัน",
)
MONEY = pattern(
    r"\b(?:costs?|prices?|baht|thb|usd|charges?|revenue)\b|[฿$]|ราคา|บาท|ค่าใช้จ่าย|เงิน|มูลค่า"
)
ANOTHER_TIME = pattern(
    r"\b(?:previous|prior|last (?:year|month)|opening|closing|start|end)\b",
    "ปีก่อน|ที่แล้ว|ที่ผ่านมา|ครั้ง(?:ก่อน|นี้|หลัง)|ยกมา|ยกไป",
)
# Beside a parameter's name, these say that the figures are something other than its readings…
OTHER_FIGURE = pattern(
    *(one.pattern for one in (REGISTER, PLAN, MONEY, ANOTHER_TIME, EXTREME, AVERAGE))
)
FOREIGN_UNIT = pattern(
    r"\b(?:(?:mm)?btu|[kmg]?cal|therms?|gal|gallons?)\b",
    r"\b(?:lbs?|pounds?|barrels?|bbl|miles?|short tons?)\b",
    "แกลลอน|ปอนด์|ไมล์|บีทียู|แคลอรี",
)
# …and these, that they may be scaled, a rate, or in a unit that we do not know.
CHANGES_MEANING = pattern(
    *(one.pattern for one in (PLAN, MONEY, ANOTHER_TIME, EXTREME, FOREIGN_UNIT)),
    r"\b(?:thousands?|millions?|hundreds?|[kmg]w|kva\w*|cubic|bags?|drums?|bins?)\b",
    r"000|10\^|10[³⁶]|%|(?<![a-z])[x×*÷] ?\d|พัน(?!ธ)|หมื่น|แสน|ล้าน|(?:ถัง|ถุง|กระสอบ|เข่ง)$",
    r"(?:\bper |/ ?|ต่อ)(?:h\b|hr|hour|week|head|trip|ชั่วโมง|ชม|สัปดาห์|ตัว|เที่ยว)",
)
CANCELLED = pattern(
    r"\b(?:cancel\w*|void\w*|duplicat\w+|delet\w+|reject\w*|revers\w+|supersed\w+|exclud\w+)\b",
    r"\b(?:ignore\w*|invalid|wrong|returned|test (?:entry|row|data))\b",
    r"\bdo(?:n'?t| not) (?:count|use)\b",
    r"\bnot (?:counted|used|delivered|accepted|received)\b|^test$",
    "ยกเลิก|ซ้ำ|ไม่นับ|ไม่ใช้|ไม่รับ|ไม่ต้องนับ|โมฆะ|ตีกลับ|ส่งคืน|(?:ลง|คีย์|บันทึก|จด|กรอก)ผิด|^ทดสอบ(?:ระบบ)?$",
)
ADJUSTMENT = pattern(
    r"\b(?:adjust\w*|adj|correct\w*|credit|less|deduct\w*|refund|extra|late|add\w*)\b",
    "ปรับปรุง|ปรับยอด|ปรับแก้|แก้ไข|หัก|เพิ่มเติม|ตกหล่น|คืน",
)
INCLUDES = pattern(r"\b(?:inclu\w+|incl|exclu\w+|covers?|combined|together)\b|รวม")
# A row that takes back what another gave, moves it, or sends it somewhere that does not count.
UNDOING = pattern(
    r"\b(?:return\w*|refund|transfer\w*|opening|closing|balance|credit(?! card))\b",
    r"\b(?:spoil\w+|discard\w*|landfilled|compost\w*)\b",
    "(?<!กลาง)(?<!เที่ยง)คืน|โอน|ยกมา|ยกไป|คงเหลือ|ยืม|^ทิ้ง|บูด|เน่า|ฝังกลบ|ปุ๋ย",
)
STATUS = pattern(r"status|quality|flag|valid|state|สถานะ|คุณภาพ")
# A status that leaves its row as it is.
FINE = pattern(
    r"(?:ok|okay|good|valid|normal|actual|approved|confirmed|complete\w*|done|paid|final|verified"
    r"|checked|accepted|delivered|received|measured|metered|running|posted|yes|true|pass\w*)$",
    "(?:ปกติ|อนุมัติ|เรียบร้อย|ผ่าน|สำเร็จ|เสร็จ(?:สิ้น)?|ใช้ได้|ถูกต้อง|จริง|ยืนยัน|ตรวจ(?:สอบ)?|ชำระ|จ่าย|รับ|ส่ง"
    "|ส่งมอบ|บันทึก|ชั่ง)(?:แล้ว)?$",
)
_SHIFT = pattern(
    r"(?:(?:morning|afternoon|evening|night|day|[ap]m)(?: shift)?|shift ?\w?"
    r"|(?:กะ|รอบ|เที่ยว)?(?:เช้า|บ่าย|เย็น|ดึก|กลางวัน|กลางคืน)|(?:กะ|รอบ|เที่ยว)(?:ที่)? ?\w?)$"
)
TARIFF = pattern(
    r"\b(?:(?:on|off|partial|mid|semi)[- _]?)?peak\b|\bholidays?\b",
    "(?:ช่วง)?(?:ออน|ออฟ|นอก)? ?พี[คก]|(?:ช่วง)?วันหยุด",
)
PART = pattern(
    r"meter|engine|generator|gen(?![a-z])|line|flare|house|barn",
    "มิเตอร์|เครื่อง|ชุด|จุด|อาคาร|โรงเรือน|เล้า",
)
PART_NAME = pattern(rf"(?:{PART.pattern})(?:ที่| no\.?)? ?#?(?:\d+|(?-i:[A-Z])\b)")
# A label that can only be a total's, even in a row that has a date.
_TOTAL_LABEL = pattern(
    _TOTAL,
    r"(?:daily|day|weekly|week|monthly|month) (?:sub-?)?total",
    r"(?:sub-?)?total (?:for|of) .*",
    "(?:ยอด)?รวม ?(?:ประจำ|ราย|ทั้ง)?(?:วัน|สัปดาห์|เดือน).*",
)


def is_part(text: str) -> bool:
    """Say whether it names one of several that add up: Meter A, โรงเรือน 2."""
    return bool(PART.match(text) and len(text) < 25 and re.search(r"(\d|\b[A-Z])$", text))


def is_shift(text: str, header: str = "") -> bool:
    """Say whether it names a part of the day, if only by a letter under such a header."""
    return bool(_SHIFT.match(text) or (len(text) < 3 and _SHIFT.match(header)))


@lru_cache(maxsize=4096)
def is_total(value: CellValue) -> bool:
    return isinstance(value, str) and bool(_TOTAL_LABEL.fullmatch(value.rstrip(" :")))


def is_tariff(text: str) -> bool:
    return bool(TARIFF.fullmatch(re.sub(r"\(.*\)", "", text).strip()))


def role_of(value: CellValue) -> ColumnRole | None:
    return _role_of(value) if isinstance(value, str) and value and not value[0].isdigit() else None


@lru_cache(maxsize=4096)
def _role_of(text: str) -> ColumnRole | None:
    """A header may have a gloss: เดือน (Month), Date (dd/mm/yyyy), Month / เดือน."""
    first = fold(re.split(r"[(\[/\n]", plain_text(text))[0])
    if role := _ROLE_OF.get(fold(text)) or _ROLE_OF.get(first):
        return role
    return ColumnRole.REFERENCE if _REFERENCE.search(first) else None
