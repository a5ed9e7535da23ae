"""Words that say nothing of what figures mean. Any other text near them is doubted.

A word that is missing here costs one question. One that is wrongly here may let a misread pass, so
a word belongs here only if no short phrase of these words can turn a figure into something else.
"""

from ...cells.dates import MONTHS
from .vocabulary import pattern

# How a sheet is titled, dated, signed and sourced, and the site's equipment.
WORDS = " ".join(MONTHS) + (
    " when made billed received delivered collected filled used"
    " our we are is was were be been has have this these it its an or with please"
    " report reporting summary log logbook book sheet table form register ledger list statement"
    " export page cover chart tab info information detail contents overview result history file"
    " monitoring period fiscal calendar quarter qtr date time timestamp datetime start end dd mm"
    " yy yyyy hh ss mmm fy ce ad local ict asia bangkok thailand thai"
    " note remark comment source reference ref id number item description type status code"
    " taken read based shown show rounded nearest below above row column kept"
    " bill billing invoice receipt ticket slip voucher document doc weighbridge scale weighed"
    " revenue scada system logger device model serial tag certificate checked against prepared"
    " printed exported entered issued created updated approved reviewed signed signature verified"
    " confidential vs version rev class section appendix annex department"
    " operation operating production consumption usage purchase delivery collection intake input"
    " name company address tel phone email contact position manager engineer officer supervisor"
    " operator technician accountant admin staff driver recorder owner customer account office"
    " ver tgo pea mea egat vspp tou lfg carbon credit ghg emission reduction methodology meth wm"
    " parameter activity landfill biogas gas power energy renewable waste recovery treatment"
    " swine livestock animal feed bank kitchen store station facility digester flare grid"
    " engine generator genset gen pump blower compressor lighting building house barn line"
    " truck lorry van pickup vehicle tank shift morning afternoon evening night mw kw kva kv"
    " heavy light wet visit visitor audit auditor training meeting thanks thank you paid cash"
    " community statistic performance management environment environmental enquiries question"
    " csv excel program programme application website intranet portal home generated automatically"
    " analysis laboratory lab วิเคราะห์ ห้องปฏิบัติการ แล็บ จัดส่ง ส่งของ ส่งอาหาร"
    " normal ok okay fine good none nil sunny cloudy clear rain rainy hot holiday weekend"
    " monday tuesday wednesday thursday friday saturday sunday mon tue wed thu fri sat sun"
    " รายงาน สรุป สมุด แบบ ฟอร์ม ตาราง ทะเบียน คุม บัญชี สถิติ ใบ แผ่น แผ่นงาน ชีต หน้า ปก กราฟ เอกสาร"
    " แนบ รายการ รายละเอียด ประวัติ ติดตาม ช่วง งวด รอบ ปีงบ งบประมาณ พศ คศ ไตรมาส ถึง ตั้งแต่ ระหว่าง"
    " วันที่ วันเดือนปี วดป วันเวลา เวลา ประทับเวลา เริ่ม เริ่มต้น สิ้น สิ้นสุด ไทย ประเทศ หมายเหตุ ที่มา แหล่ง"
    " อ้างอิง ลำดับ เลขที่ หมายเลข รหัส ประเภท ชนิด สถานะ อ่าน จด ใบแจ้ง หนี้ ใบเสร็จ ตั๋ว ชั่ง ตาชั่ง บิล"
    " นี้ มา คือ ปัดเศษ แสดง โดย ณ ชื่อ ลงชื่อ ลายมือ ลายเซ็น ตำแหน่ง พิมพ์ เมื่อ จัดทำ ตรวจสอบ อนุมัติ"
    " รับรอง ผู้ ผู้จัดการ หัวหน้า เจ้าหน้าที่ พนักงาน วิศวกร ช่าง เจ้าของ โทร โทรศัพท์ ที่อยู่ ที่ตั้ง สถานที่"
    " ติดต่อ สำนักงาน ติดตั้ง เรือนกระจก ลดก๊าซ คาร์บอน เครดิต อบก กฟภ กฟน"
    " กฟผ การไฟฟ้า ส่วนภูมิภาค นครหลวง พารามิเตอร์ กิจกรรม ระบบ งาน ใช้ เบิก เติม รับ รุ่น ผลิตไฟฟ้า ก๊าซ"
    " แก๊ส ชีวภาพ ขยะ มูลฝอย บำบัด น้ำเสีย สุกร หมู เลี้ยง อาหารสัตว์ เครื่อง เครื่องยนต์ กำเนิดไฟฟ้า ปั่นไฟ"
    " ปั๊ม สูบ น้ำ โบลเวอร์ แสงสว่าง อาคาร โรงเรือน เล้า ชุด จุด กะ เช้า บ่าย เย็น ดึก กลางวัน กลางคืน"
    " เยี่ยมชม ดูงาน อบรม ประชุม เงินสด ชำระ ขอบคุณ ครับ ค่ะ สิ่งแวดล้อม สาธารณสุข ผู้บริหาร สอบถาม โปรแกรม ชุมชน"
    " ค่าไฟ เมกะวัตต์ กิโลวัตต์ ปกติ เรียบร้อย ครบ ถูกต้อง อากาศ แดด ฝน ฝนตก ร้อน วันหยุด สงกรานต์ ปีใหม่"
    " วันจันทร์ วันอังคาร วันพุธ วันพฤหัสบดี วันศุกร์ วันเสาร์ วันอาทิตย์ จันทร์ อังคาร พุธ พฤหัส พฤหัสบดี ศุกร์"
    " เสาร์ อาทิตย์ อา พฤ"
)
# These are harmless only over rows that are so far apart.
DAYS = "day hourly hour minute min interval วัน ชั่วโมง นาที"
WEEKS = "week weekly ending beginning commencing starting สัปดาห์"
# And these over a column of dates.
OVER_DATES = "previous current prev curr ครั้ง ก่อน หลัง"
# What happened on a day, which its figure already reflects. A title has no call for them.
EVENTS = (
    "maintenance pm overhaul service serviced repair repaired inspection outage shutdown shut"
    " breakdown trip tripped stop stopped down off low high flood flooding storm closed cleaning"
    " oil filter spark plug change changed replaced scheduled planned annual major minor routine"
    " calibrated calibration due new batch running run day hour hr songkran festival season"
    " หยุด ซ่อม ซ่อมแซม บำรุง รักษา ใหญ่ ล้าง พัก ดับ ไฟดับ น้ำท่วม หนัก เปลี่ยน ถ่าย น้ำมันเครื่อง หัวเทียน"
    " ไส้กรอง สอบเทียบ เช็ค ตามแผน ตามรอบ วัน ชม ชั่วโมง ใหม่ ลง จับ ขาย ลูก ปิด เทศกาล เดิน"
)
# What heads a column of words, which are judged one by one.
OVER_TEXTS = (
    "weekday week weather category kind material product food fuel quality batch lot method "
    "po order evidence สั่งซื้อ กำกับ สัปดาห์ สภาพ สินค้า ผลิตภัณฑ์ อาหาร เชื้อเพลิง น้ำมัน คุณภาพ หลักฐาน วิธี"
)
# What a load that is weighed as food may be.
FOODS = (
    "vegetable veg fruit produce bakery bread rice noodle meat fish seafood egg dairy milk cooked"
    " fresh frozen chilled canned dry goods grocery meal ready mixed leftover scrap peel snack"
    " ผัก ผลไม้ เบเกอรี่ ขนม ขนมปัง ข้าว เส้น เนื้อ สัตว์ ปลา ไข่ นม ปรุง สุก สำเร็จ สด แห้ง แช่แข็ง กระป๋อง"
    " เศษ เปลือก"
)

# Words that negate, bound or compare. They are never part of a name.
QUALIFIER = pattern(
    r"\b(?:not|non|never|without|except|only|excl\w*|incl\w*|less|minus|plus|before|after|pre"
    r"|prior|since|until|whole|entire|both|other|another|own|private|personal|outside|external"
    r"|internal|third|gross|sub|shared?|half|same|again|old|former|next|last|per|if|test\w*"
    r"|each|self|themselves|minimum|median|demo)\b",
    "ไม่|ยัง|ยกเว้น|เฉพาะ|รวม(?!ใจ|มิตร)|ทั้ง|หัก|ก่อน|หลัง(?!สวน)|อื่น|ส่วนตัว|นอก|ครึ่ง|เดิม|ถ้า|(?<!ผู้)ทดสอบ|ทดลอง"
    "|(?<!แ)ละ(?![ก-๎])|ข้างเคียง|เอง|ฝาก|แทน",
)
# A person, by what they do. In English a machine ends in -er too, so the verb must be a person's.
_PERSON = (
    r"(?:ผู้|พนักงาน|เจ้าหน้าที่|จนท\.?|หัวหน้า|(?<![ก-๎])(?:คน|ช่าง|นัก)(?=[ก-๎])|วิศวกร|สัตวแพทย์|สัตวบาล|เวร|แม่(?:ครัว|บ้าน)|อาสาสมัคร)[ก-๎]*"
    r"|\b(?:(?:driv|record|read|check|weigh|report|review|approv|prepar|verifi|manag|engine|work"
    r"|offic|lead|sampl|caretak|farm|help|rid|couri|cashi|purchas|request|issu|volunte|\w*keep)er"
    r"|(?:operat|supervis|inspect|audit|coordinat|direct|auth)or|(?:fore|stock|work|herds)man"
    r"|(?:techn|electr)ician|(?:attend|account|assist)ant|analyst|chemist|mechanic|vet\w*|staff"
    r"|clerk|employee|person\w*|crew|in[- ]charge|on duty|responsible|pic|witness|by)s?\b"
)
# One who makes, supplies or takes what is measured is a party, whose name may matter.
_PARTY = (
    r"(?:power|suppli|generat|produc|consum|us|fuell?|fed|bought|sold|donat|own)(?:ed)? by"
    "|ผู้(?:ใช้|ซื้อ|รับซื้อ|ผลิต|ขาย|จำหน่าย|ส่ง|ให้|เช่า|(?:รับ)?บริจาค)"
)
PERSON = pattern(rf"(?!.*(?:{_PARTY}))(?:ชื่อ|[a-z]+ ){{0,2}}(?:{_PERSON})(?:'?s? name)?")
# A column or a label that says who or where, and so has names in it.
WHO = pattern(_PERSON, r"\b(?:sign\w*|initials|user|email)\b|ลงชื่อ|ลายเซ็น|โดย")
WHO_OR_WHERE = pattern(
    WHO.pattern,
    r"\b(?:name|donor|supplier|vendor|customer|recipient|charity|partner|source|origin|contact)\b",
    r"\b(?:truck|vehicle|plate|route|hotel|store|shop|station|company|address|tel|phone|position)\b",
    "แหล่ง|รถ|ทะเบียน|สาย|ชื่อ|ร้าน|โรงแรม|ที่มา|ที่อยู่|ที่ตั้ง|โทร|ตำแหน่ง|หน่วยงาน|ปั๊ม|สถานี|รับจาก",
)
TO_WHOM = pattern(r"recipient|customer|charity|partner|ผู้รับบริจาค|หน่วยงาน")
RECIPIENT = pattern(
    r"school|temple|\bwat\b|\bba+n\b|church|mosque|shelter|home|orphan|community|foundation|hospital",
    r"cent(?:re|er)|charity|village|โรงเรียน|วัด|มัสยิด|บ้าน|ชุมชน|มูลนิธิ|ศูนย์|สถาน|โรงพยาบาล",
)
