"""The engine's faults and notices, in both languages."""

from .text import Text

# The file and its shape
NOT_JSON = Text(
    "The file is not valid JSON: {cause} (line {line}, column {column}).",
    "ไฟล์นี้ไม่ใช่ JSON ที่ถูกต้อง: {cause} (บรรทัด {line} ตำแหน่ง {column})",
)
UNREADABLE = Text("The file cannot be read as a JSON case.", "อ่านไฟล์นี้เป็นกรณีคำนวณแบบ JSON ไม่ได้")
KEY_TWICE = Text("The key “{key}” is written twice.", "มีคีย์ “{key}” ซ้ำกัน")
NOT_OBJECT = Text("“{key}” must be a JSON object.", "“{key}” ต้องเป็นออบเจ็กต์ JSON")
NOT_LIST = Text("“{key}” must be a JSON list.", "“{key}” ต้องเป็นรายการ JSON")
NOT_TEXT = Text("“{key}” must be plain text.", "“{key}” ต้องเป็นข้อความธรรมดา")
UNKNOWN_KEY = Text("Unknown key “{name}”.", "ไม่รู้จักคีย์ “{name}”")
UNKNOWN_FORMAT = Text(
    "Format {format} is not supported; this release reads format 1.",
    "ไม่รองรับรูปแบบ {format} รุ่นนี้อ่านได้เฉพาะรูปแบบ 1",
)
UNKNOWN_METHODOLOGY = Text(
    "Unknown methodology “{name}”. Known: {known}.", "ไม่รู้จักระเบียบวิธี “{name}” ที่รองรับคือ {known}"
)
UNKNOWN_VERSION = Text(
    "{code} has no version “{version}”. Known: {known}.",
    "{code} ไม่มีฉบับที่ “{version}” ฉบับที่รองรับคือ {known}",
)
UNKNOWN_OPTION = Text("{code} has no such option.", "{code} ไม่มีตัวเลือกนี้")
UNKNOWN_PARAMETER = Text("{code} has no such parameter.", "{code} ไม่มีพารามิเตอร์นี้")
DID_YOU_MEAN = Text("{message} Did you mean {name}?", "{message} หมายถึง {name} หรือไม่")
UNKNOWN_CHOICE = Text("“{choice}” is not one of: {choices}.", "“{choice}” ไม่อยู่ในตัวเลือก: {choices}")

# Dates
BAD_DATE = Text(
    "“{date}” is not a date written like 2024-01-31.", "“{date}” ไม่ใช่วันที่ในรูปแบบ 2024-01-31"
)
BAD_MONTH = Text(
    "“{month}” is not a month written like 2024-03.", "“{month}” ไม่ใช่เดือนในรูปแบบ 2024-03"
)
BAD_YEAR = Text("“{year}” is not a year written like 2024.", "“{year}” ไม่ใช่ปีในรูปแบบ 2024")
BUDDHIST_ERA = Text(
    "The year {year} looks Buddhist-era; write the Gregorian year, {gregorian}.",
    "ปี {year} น่าจะเป็น พ.ศ. กรุณาใช้ปี ค.ศ. คือ {gregorian}",
)
END_BEFORE_START = Text(
    "The end, {end}, is before the start, {start}.", "วันสิ้นสุด {end} อยู่ก่อนวันเริ่มต้น {start}"
)
TOO_LONG = Text("A period cannot be longer than 30 years.", "ช่วงเวลาต้องไม่เกิน 30 ปี")
MONTH_AND_YEAR = Text("Give a month or a year, not both.", "ระบุเดือนหรือปีอย่างใดอย่างหนึ่งเท่านั้น")
NEEDS_MONTH = Text("This value needs a month.", "ค่านี้ต้องระบุเดือน")
NEEDS_YEAR = Text("This value needs a year.", "ค่านี้ต้องระบุปี")
NOT_MONTHLY = Text("This value is given by year, not by month.", "ค่านี้กำหนดเป็นรายปี ไม่ใช่รายเดือน")
NOT_HISTORY = Text(
    "This year has no day before the period starts.", "ปีนี้ไม่มีวันใดอยู่ก่อนวันเริ่มต้นของช่วงติดตามผล"
)

# Values
NO_VALUE = Text("The entry has no value.", "รายการนี้ไม่มีค่า")
NO_UNIT = Text("A choice has no unit.", "ตัวเลือกต้องไม่มีหน่วย")
NO_ITEMS = Text("This parameter cannot be split into items.", "พารามิเตอร์นี้แยกเป็นรายการย่อยไม่ได้")
PICK_AND_VALUE = Text("Give a pick or a value, not both.", "ระบุแถวของตารางหรือค่าอย่างใดอย่างหนึ่งเท่านั้น")
TWICE = Text("The value is given twice.", "ระบุค่านี้ซ้ำสองครั้ง")
ABOVE_ONE = Text("{value} is a fraction and cannot be above 1.", "{value} เป็นสัดส่วน จึงต้องไม่เกิน 1")
ABOVE_HUNDRED = Text(
    "{value} is a percentage and cannot be above 100.", "{value} เป็นร้อยละ จึงต้องไม่เกิน 100"
)
TOO_MANY_DAYS = Text(
    "{value} days is more than the {days} that this month has inside the period.",
    "{value} วัน มากกว่า {days} วันของเดือนนี้ที่อยู่ในช่วงติดตามผล",
)
TOO_MANY_DAYS_IN_YEAR = Text(
    "{value} days is more than the year has.", "{value} วัน มากกว่าจำนวนวันของปีนั้น"
)
FUEL_UNIT_UNKNOWN = Text(
    "The unit {unit} cannot be used until {other} states its own unit, such as MJ/L or MJ/kg.",
    "ใช้หน่วย {unit} ไม่ได้ จนกว่า {other} จะระบุหน่วย เช่น MJ/L หรือ MJ/kg",
)
ZERO_DIVISOR = Text("This is a divisor and cannot be 0.", "ค่านี้เป็นตัวหาร จึงเป็น 0 ไม่ได้")

# Forecasts
GROWTH_NEEDS_FORECAST = Text(
    'Growth is only for a forecast: add "forecast": true to the case.',
    'อัตราการเติบโต (growth) ใช้ได้เฉพาะการคาดการณ์ กรุณาเพิ่ม "forecast": true ในกรณีคำนวณ',
)
GROWTH_OF_WRONG_KIND = Text(
    "Only a sum or an amount can have growth. Give this value for each year instead.",
    "อัตราการเติบโต (growth) ใช้ได้เฉพาะปริมาณที่นำมารวมกันได้ กรุณาระบุค่านี้เป็นรายปีแทน",
)
GROWTH_WITH_SLOT = Text(
    "A value with growth holds for every year, so it cannot have a month or a year.",
    "ค่าที่มีอัตราการเติบโต (growth) ใช้กับทุกปี จึงระบุเดือนหรือปีไม่ได้",
)
BAD_GROWTH = Text("Growth, in per cent a year: {problem}", "อัตราการเติบโต (ร้อยละต่อปี): {problem}")
GROWTH_TOO_LOW = Text("{value} is not above -100.", "{value} ต้องมากกว่า -100")
LOG_AND_FORECAST = Text(
    "This series has both a log and a yearly quantity. Give one or the other.",
    "ข้อมูลชุดนี้มีทั้งบันทึกหน้างานและปริมาณรายปี กรุณาระบุอย่างใดอย่างหนึ่ง",
)
MISSING_FORECAST = Text("The forecast quantity is missing.", "ยังไม่มีปริมาณที่คาดการณ์")
FORECAST = Text(
    "This is a forecast, from expected quantities and the newest factors. No credits have been "
    "earned.",
    "นี่คือการคาดการณ์จากปริมาณที่คาดไว้และค่าแฟกเตอร์ล่าสุด ยังไม่ใช่คาร์บอนเครดิตที่ได้รับ",
)

# What is missing
MISSING_READING = Text("The reading is missing.", "ยังไม่มีค่าตรวจวัด")
MISSING_VALUE = Text("The value is missing.", "ยังไม่มีค่า")
MISSING_ITEMS = Text("This is required, and none is given.", "ต้องมีข้อมูลนี้อย่างน้อยหนึ่งรายการ")
MISSING_OPTION = Text("This option is required: {choices}.", "ต้องระบุตัวเลือกนี้: {choices}")
MISSING_PUBLISHED = Text(
    "This year's value is not on file. Only a year after the newest value may fall back on it.",
    "ไม่มีค่าของปีนี้ ใช้ค่าล่าสุดแทนได้เฉพาะปีที่อยู่หลังค่าล่าสุดเท่านั้น",
)

# Notices
FALLBACK = Text(
    "{name}: none is on file for {year}, so the {newest} value applies.",
    "{name}: ในระบบยังไม่มีค่าของปี {year} จึงใช้ค่าของปี {newest} แทน",
)
OVERRIDDEN = Text(
    "{name}: {value} is used instead of the default, {default}.",
    "{name}: ใช้ค่า {value} แทนค่าตั้งต้น {default}",
)
UNCONFIRMED = Text(
    "{name}: {value} has not been confirmed against its announcement.",
    "{name}: ค่า {value} ยังไม่ได้ยืนยันกับประกาศต้นฉบับ",
)
DOUBTFUL = Text("{name}: {doubt}", "{name}: {doubt}")
TOO_MANY_ENTRIES = Text("This list can have {most} entries.", "รายการนี้มีได้ไม่เกิน {most} รายการ")
UNUSED = Text(
    "{name}: not used by this calculation, and ignored.", "{name}: การคำนวณนี้ไม่ได้ใช้ค่านี้ จึงไม่นำมาคิด"
)
OUTSIDE_PERIOD = Text(
    "{name} has readings outside the period, which were ignored: {slots}.",
    "{name} มีค่าที่อยู่นอกช่วงติดตามผล จึงไม่นำมาคิด: {slots}",
)
UNUSUAL = Text(
    "{name}: {values} is outside the usual range, {low} to {high}. That range is ours, not TGO's. "
    "{slip}",
    "{name}: ค่า {values} อยู่นอกช่วงปกติ {low} ถึง {high} (ช่วงนี้ระบบกำหนดเอง ไม่ใช่เกณฑ์ของ อบก.) {slip}",
)
AT_STAKE = Text("{message} At stake: {tonnes} tCO₂e.", "{message} (มีผลต่อ ER {tonnes} tCO₂e)")
AND_MORE = Text("and {count} more", "และอีก {count} ค่า")
RUNNING_TOTAL = Text(
    "{name} rises in every month, from {first} to {last}, as a meter's running total does. If "
    "these are dial readings, enter each month's own amount, or keep them in a register log. If "
    "the amount really grew, say why. This test is ours, not TGO's.",
    "{name} เพิ่มขึ้นทุกเดือน จาก {first} เป็น {last} คล้ายเลขสะสมบนมิเตอร์ หากเป็นเลขหน้าปัด "
    "ให้กรอกปริมาณของแต่ละเดือน หรือใช้บันทึกหน้างานแบบเลขมิเตอร์ หากปริมาณเพิ่มขึ้นจริงให้อธิบายสาเหตุ "
    "(เกณฑ์นี้ระบบกำหนดเอง ไม่ใช่ของ อบก.)",
)

# Conditions in the trace
CHOSEN = Text("{label}: {choice}", "{label}: {choice}")
NOT_PRESENT = Text("{label}: not present", "{label}: ไม่มี")
