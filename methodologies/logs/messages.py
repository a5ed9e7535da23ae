"""The faults and notices of logs, in both languages."""

from methodologies.engine.text import Text

# The log
TOO_MANY_LOGS = Text("A case can have at most {limit} logs.", "กรณีคำนวณหนึ่งมีบันทึกได้ไม่เกิน {limit} ชุด")
TOO_MANY_ROWS = Text(
    "The log has {count} rows; the limit is {limit}.",
    "บันทึกนี้มี {count} รายการ เกินขีดจำกัด {limit} รายการ",
)
UNKNOWN_METHOD = Text(
    "“{method}” is not a log method. Known: {known}.", "ไม่รู้จักวิธีบันทึก “{method}” วิธีที่รองรับคือ {known}"
)
WRONG_METHOD = Text(
    "The method {method} is not for this parameter. These are: {fitting}.",
    "ใช้วิธี {method} กับพารามิเตอร์นี้ไม่ได้ วิธีที่ใช้ได้คือ {fitting}",
)
NOT_MONTHLY = Text(
    "The method {method} is not for this parameter: a log gives only monthly readings.",
    "ใช้วิธี {method} กับพารามิเตอร์นี้ไม่ได้ เพราะบันทึกให้ได้เฉพาะค่ารายเดือน",
)
UNKNOWN_SETTING = Text(
    "The method {method} has no setting “{key}”. Its settings: {known}.",
    "วิธี {method} ไม่มีการตั้งค่า “{key}” การตั้งค่าที่มีคือ {known}",
)
UNKNOWN_COLUMN = Text(
    "The method {method} has no column “{key}”. Its columns: {known}.",
    "วิธี {method} ไม่มีคอลัมน์ “{key}” คอลัมน์ที่มีคือ {known}",
)
NO_UNIT = Text("The column “{key}” takes no unit.", "คอลัมน์ “{key}” ไม่มีหน่วย")
NONE = Text("none", "ไม่มี")
SAME_UNIT = Text("It must have the unit of “{other}”.", "ต้องใช้หน่วยเดียวกับ “{other}”")
UNIT_NEEDED = Text(
    "It needs a unit, since another of the fuel's columns has one.",
    "ต้องระบุหน่วย เพราะคอลัมน์อื่นของเชื้อเพลิงนี้ระบุหน่วยไว้",
)
UNIT_NOT_LISTED = Text(
    "The unit {unit} is not one of: {known}.", "หน่วย {unit} ไม่อยู่ในตัวเลือก: {known}"
)
GIVEN_TWICE = Text(
    "The month is given twice: by a log ({method}), and by a value or another log.",
    "เดือนนี้มีค่าซ้ำสองที่ คือจากบันทึก ({method}) และจากค่าที่ระบุไว้หรือบันทึกอีกชุด",
)

# A row
IN_COLUMN = Text("{label} ({key}): {message}", "{label} ({key}): {message}")
IN_ROW = Text("The row of {day}: {message}", "รายการวันที่ {day}: {message}")
IN_ROW_WITH_REF = Text("The row of {day} ({ref}): {message}", "รายการวันที่ {day} ({ref}): {message}")
IN_ROW_NUMBER = Text("Row {number}: {message}", "รายการที่ {number}: {message}")
MORE_FAULTS = Text("The log has {count} more faults.", "บันทึกนี้มีข้อผิดพลาดอีก {count} ข้อ")
EMPTY_CELL = Text("This is required.", "ต้องระบุค่านี้")
BAD_DATE = Text(
    "“{date}” is not a date written like 2024-01-31 or 2024-01-31T14:30.",
    "“{date}” ไม่ใช่วันที่ในรูปแบบ 2024-01-31 หรือ 2024-01-31T14:30",
)
NOT_ABOVE = Text("{value} must be above {floor}.", "{value} ต้องมากกว่า {floor}")
TOO_LONG = Text("This can have at most {limit} characters.", "ยาวได้ไม่เกิน {limit} ตัวอักษร")
WRONG_COLUMNS = Text("A row must have either {sets}.", "แต่ละรายการต้องมี {sets} อย่างใดอย่างหนึ่ง")
OR = Text("; or ", " หรือ ")
ID_TWICE = Text("Another row has the id “{id}”.", "มีรายการอื่นใช้รหัส “{id}” แล้ว")

# Rows that contradict each other
OVERLAP = Text(
    "It overlaps the row from {first} to {last}. Both ends of a row count.",
    "ช่วงวันที่ซ้อนกับรายการวันที่ {first} ถึง {last} โดยนับรวมทั้งวันแรกและวันสุดท้าย",
)
FALLS = Text(
    "The reading falls from {previous} to {reading}. If the dial passed its end, say where it "
    "rolls over. If the meter was replaced, give the old one's last reading and the new one's "
    "first in one row.",
    "เลขมิเตอร์ลดลงจาก {previous} เป็น {reading} หากหน้าปัดวนกลับเป็นศูนย์ ให้ระบุค่าที่หน้าปัดวนรอบ "
    "หากเปลี่ยนมิเตอร์ ให้ระบุเลขสุดท้ายของเครื่องเดิมและเลขเริ่มต้นของเครื่องใหม่ในรายการเดียวกัน",
)
OVER_HALF_A_TURN = Text(
    "The reading falls from {previous} to {reading}. As a roll-over that would be over half a "
    "turn of the dial, so it is a slip or a new meter.",
    "เลขมิเตอร์ลดลงจาก {previous} เป็น {reading} หากเป็นการวนรอบจะเกินครึ่งรอบของหน้าปัด "
    "จึงน่าจะจดผิดหรือมีการเปลี่ยนมิเตอร์",
)
OVER_USUAL_RISE = Text(
    "The reading falls from {previous} to {reading}. As a roll-over that would be {rise} a day, "
    "over three times the log's median of {median}, so it is a slip or a new meter.",
    "เลขมิเตอร์ลดลงจาก {previous} เป็น {reading} หากเป็นการวนรอบจะเท่ากับวันละ {rise} "
    "ซึ่งเกินสามเท่าของค่ามัธยฐานของบันทึกนี้ (วันละ {median}) จึงน่าจะจดผิดหรือมีการเปลี่ยนมิเตอร์",
)
BEYOND_THE_DIAL = Text(
    "{value} cannot be on a dial that rolls over at {turn}.",
    "หน้าปัดที่วนรอบที่ {turn} แสดงเลข {value} ไม่ได้",
)
ORDER_UNKNOWN = Text(
    "Another row has the same date, and their order matters. Give each its time.",
    "มีรายการอื่นในวันเดียวกัน และลำดับมีผลต่อการคำนวณ กรุณาระบุเวลาของแต่ละรายการ",
)
WEIGHT_MISSING = Text(
    "It has no weight, though other rows have. Give a weight in every row or in none.",
    "รายการนี้ไม่มีค่าถ่วงน้ำหนัก แต่รายการอื่นมี ต้องระบุให้ครบทุกรายการ หรือไม่ระบุเลย",
)

# A month
NEGATIVE_MONTH = Text(
    "The month's rows add up to {value}, which is negative.",
    "รายการของเดือนนี้รวมกันได้ {value} ซึ่งติดลบ",
)
UNCOVERED = Text(
    "The reading is missing: the log does not cover {days}.", "ยังไม่มีค่า เพราะบันทึกไม่ครอบคลุมวันที่ {days}"
)
DAY_RANGE = Text("{first} to {last}", "{first} ถึง {last}")
AND_MORE = Text("{days} and others", "{days} และวันอื่น ๆ")

# Notices
DAYS_MISSING = Text(
    "{name}: the log has no row for {count} of the days in the months that it gives ({days}), and "
    "is not declared complete. Those days count as 0.",
    "{name}: บันทึกไม่มีรายการ {count} วัน ({days}) และยังไม่ได้ยืนยันว่าบันทึกครบ วันเหล่านั้นจึงนับเป็น 0",
)
UNWEIGHTED_MEAN = Text(
    "{name}: the rows have no weights, so each counts equally. The mean should be weighted by "
    "each load: {load}.",
    "{name}: รายการไม่มีค่าถ่วงน้ำหนัก ทุกรายการจึงมีน้ำหนักเท่ากัน ค่าเฉลี่ยนี้ควรถ่วงด้วยปริมาณของแต่ละเที่ยว: {load}",
)
