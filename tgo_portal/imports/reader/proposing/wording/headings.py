"""The headers by which a column that is not read claims a harmless role."""

import re
from typing import NamedTuple

from . import statements, vocabulary


class Heading(NamedTuple):
    claim: re.Pattern[str]  # the header has this
    words: str  # and no words but these and the harmless ones


def _heading(claims: str, others: str = "") -> Heading:
    each = (rf"(?<![a-z]){word}s?\b" if word.isascii() else word for word in claims.split())
    return Heading(vocabulary.pattern(*each), f"{claims} {others}")


ANY = Heading(re.compile(""), "")
NUMBER = Heading(
    vocabulary.pattern(r"^$|#|\b(?:no|number|row|index|id|seq|item)\b|ลำดับ|ที่$"), "no seq index"
)
WEIGHING = _heading("gross tare in out เข้า ออก รถ รวม ภาชนะ", "weight empty น้ำหนัก เปล่า หนัก ขา")
DIAL = _heading(
    "dial register cumulative accumulated ytd date index reading meter odometer start end previous "
    "current present prev curr opening closing สะสม เลข มิเตอร์ ครั้ง เริ่ม สิ้น ต้น ปลาย",
    "running ก่อน หลัง มาตร ไมล์",
)
PART = Heading(vocabulary.pattern(vocabulary.PART.pattern, vocabulary.TARIFF.pattern), "peak off")
ODOMETER = _heading("odometer mileage เลขไมล์")
MULTIPLIER = _heading("multiplier multiply ct factor constant ตัวคูณ", "ratio")
MONEY = Heading(
    vocabulary.MONEY,
    "cost price baht thb charge per rate tariff vat tax incl excl ft ราคา บาท ค่าใช้จ่าย เงิน มูลค่า "
    "รายได้ ภาษี ต่อ ละ ไฟฟ้า ค่าน้ำมัน payable due income sale payment expense spend spent before "
    "including excluding grand ก่อน เพิ่ม จ่าย ซื้อ ขาย รายรับ เรียกเก็บ",
)
# The price of something else, or only a part of a bill.
OTHER_MONEY = vocabulary.pattern(
    r"^(?!.*(?:cl|with|before|after|total|รวม|ก่อน|หลัง)).*(?:\b(?:vat|tax|ft)\b|ภาษี)",
    r"\b(?:feed|water|service|demand|transport|delivery|collection|labou?r|staff|driver|carbon)\b",
    r"\b(?:phone|office|lab\w*|analysis|training|treatment|building|vehicle|truck)\b|คาร์บอน",
    "(?<!มูล)ค่า(?!ไฟ|กระแส|พลังงาน|น้ำมัน|เชื้อเพลิง|ดีเซล|เบนซิน|ก๊าซ|แก๊ส|ใช้จ่าย|ขาย|ซื้อ|รวม)[ก-๎]",
)
_CORRECTS = vocabulary.pattern(
    vocabulary.ADJUSTMENT.pattern, vocabulary.CANCELLED.pattern, "meter|reading|มิเตอร์|ตัวเลข"
)
_IN_MONEY = vocabulary.pattern(
    r"\b(?:baht|thb|usd|costs?(?! cent)|prices?|fees?|vat|wages?)\b|[฿$]|บาท|ราคา|ค่าใช้จ่าย|ภาษี"
)
PLAN = _heading(
    "target plan planned budget forecast expected previous prior last เป้า แผน ประมาณการ "
    "คาดการณ์ ปีก่อน ปีที่แล้ว",
    "เป้าหมาย",
)
HOURS = _heading("hour hr h runtime runhr ชั่วโมง ชม", "run running เดิน ทำงาน")
DAYS = _heading("day วัน", "run running operated เดิน ทำงาน")
DAYS_STOPPED = _heading("stopped stop down downtime shutdown หยุด", "day วัน ซ่อม")
GAS = _heading("gas biogas lfg ก๊าซ แก๊ส", "flow flared nm3 ผลิต เผา")
METHANE = _heading("ch4 methane มีเทน", "content concentration ความเข้มข้น สัดส่วน")
CONDITION = _heading(
    "temp temperature pressure ph voltage frequency pf availability อุณหภูมิ ความดัน แรงดัน",
    "avg average mean deg degc bar mbar kpa hz เฉลี่ย องศา",
)
COUNT = _heading(
    "trip bin drum bag sack crate box meal people recipient donor community communities "
    "beneficiaries household volunteer general recyclable hazardous "
    "เที่ยว ครั้ง คัน ถัง ถุง ลัง กล่อง มื้อ คน กระสอบ ชุมชน ครัวเรือน อาสาสมัคร ทั่วไป รีไซเคิล อันตราย",
    "count served แห่ง",
)
FEED = _heading("feed อาหาร", "bag sack สำเร็จรูป กระสอบ กิน")
OPENING = _heading("opening ยกมา", "balance stock")
COMING = _heading("in received born bought เข้า รับ เกิด", "moved ย้าย")
GOING = _heading("out sold death dead died culled mortality ออก ขาย จับ ตาย คัด", "moved ย้าย ทิ้ง")

_EVERY = (ODOMETER, MONEY, PLAN, HOURS, DAYS, GAS, METHANE, CONDITION, COUNT, FEED, COMING, GOING)
WORDS = " ".join(heading.words for heading in _EVERY)


def is_money(header: str) -> bool:
    """Say whether it heads sums of money, and neither speaks of a quantity nor corrects one."""
    corrects = _CORRECTS.search(header.replace("ภาษีหัก", ""))  # tax that is withheld
    says_more = corrects or statements.units_in(header) or len(header) > 80
    return bool(_IN_MONEY.search(header)) and not says_more
