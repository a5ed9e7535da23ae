"""The columns, settings and rulings that several methods share."""

from methodologies.engine.parameters import Ruling
from methodologies.engine.text import Text

from .method import LogColumn, LogSetting

DATE = LogColumn("date", Text("Date", "วันที่"), kind="date")
FROM = LogColumn("from", Text("From", "ตั้งแต่วันที่"), kind="date")
TO = LogColumn("to", Text("To", "ถึงวันที่"), kind="date")

# Any row may have these.
TEXT_COLUMNS = (
    LogColumn("ref", Text("Reference", "เลขที่อ้างอิง"), kind="text", required=False),
    LogColumn("note", Text("Note", "หมายเหตุ"), kind="text", required=False),
    LogColumn("id", Text("Row ID", "รหัสรายการ"), kind="text", required=False),
)

COMPLETE = LogSetting(
    "complete",
    Text("The log holds every event of the period", "บันทึกนี้มีครบทุกรายการของช่วงติดตามผล"),
    "flag",
    note=Text("A month with no row then counts as 0.", "เดือนที่ไม่มีรายการจะนับเป็น 0"),
)
COMPLETE_UNTIL = LogSetting(
    "complete_until",
    Text("Complete up to", "บันทึกครบถึงวันที่"),
    "date",
    note=Text(
        "Up to this day, no row means that nothing happened. A month that ends later is missing.",
        "จนถึงวันนี้ วันที่ไม่มีรายการถือว่าไม่มีกิจกรรม ส่วนเดือนที่สิ้นสุดหลังวันนี้ถือว่ายังไม่มีข้อมูล",
    ),
)

EVEN_SHARING = Ruling(
    "even_sharing",
    Text(
        "A bill, or the rise between two meter readings, that runs across the end of a month or "
        "of the period is shared evenly among its days. The documents name these sources and are "
        "silent on the arithmetic.",
        "ปริมาณตามใบแจ้งหนี้ หรือผลต่างของเลขมิเตอร์สองครั้ง ที่คร่อมเดือนหรือคร่อมช่วงติดตามผล "
        "ให้เฉลี่ยเท่ากันทุกวัน เอกสารระบุแหล่งข้อมูลเหล่านี้ไว้ แต่ไม่ได้กำหนดวิธีคำนวณ",
    ),
)
