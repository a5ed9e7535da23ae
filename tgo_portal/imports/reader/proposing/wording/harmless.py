"""Words and names that say nothing of what figures mean. Any other text near them is doubted."""

import re

from ...cells.dates import MONTHS
from ...cells.values import plain_text
from .vocabulary import pattern

# How a sheet is titled, signed and sourced, and the day's events that a figure already reflects.
WORDS = " ".join(MONTHS) + (
    " our we cover"
    " report summary log logbook book sheet table form register ledger list statement export page"
    " monitoring period fiscal calendar quarter weekly hourly date time note remark source all are"
    " is was were be this these it an or with taken read based shown show copied rounded below"
    " above end each every row column number bill billing invoice receipt ticket weighbridge scale"
    " revenue scada system calibrated calibration certificate nearest whole checked against"
    " prepared printed exported approved signed signature verified confidential internal use only"
    " plan vs version rev capacity class section appendix department operation ver tgo fy ce ad"
    " input readings landfill normal ok okay fine maintenance overhaul service serviced repair"
    " repaired outage shutdown trip tripped stop stopped down hour hr day week low high rain flood"
    " holiday closed cleaning oil change changed scheduled planned engine generator pump blower"
    " grid gas did no run new batch mw kw kva"
    " รายงาน สรุป สมุด แบบ ฟอร์ม ตาราง ทะเบียน คุม บัญชี สถิติ ใบ แผ่น แผ่นงาน หน้า ติดตาม ช่วง งวด รอบ งบ"
    " งบประมาณ พศ คศ ไตรมาส ถึง ตั้งแต่ วัน วันที่ เวลา หมายเหตุ ที่มา แหล่ง อ่าน จด แจ้ง หนี้ ใบเสร็จ"
    " ชั่ง บิล สิ้น ทุก นี้ มา คือ ปัดเศษ แสดง โดย ณ ลงชื่อ ตำแหน่ง พิมพ์ เมื่อ จัดทำ ตรวจสอบ อนุมัติ"
    " รับรอง แผน ขนาด กำลัง เรือนกระจก ลด คาร์บอน ระบบ งาน ใช้ เบิก เติม รุ่น ปกติ เรียบร้อย หยุด ซ่อม"
    " บำรุง ซ่อมใหญ่ ล้าง พัก เล้า ดับ ฝน ตก น้ำท่วม เปลี่ยน น้ำมันเครื่อง เครื่อง เครื่องยนต์ สอบเทียบ ชม"
    " ชั่วโมง สัปดาห์ ครั้ง ใหม่ วันหยุด สงกรานต์ ปีใหม่ ลง จับ ค่าไฟ บาท เมกะวัตต์ กิโลวัตต์ ก๊าซ ชีวภาพ"
)

# A column or a label that says who or where, and so has names in it.
WHO_OR_WHERE = pattern(
    r"\b(?:by|name|donor|supplier|customer|recipient|source|origin|driver|operator|recorder|staff)\b",
    r"\b(?:truck|vehicle|plate|route|hotel|store|shop|station|company|address|tel|phone|position)\b",
    "ผู้|แหล่ง|รถ|ทะเบียน|สาย|ชื่อ|พนักงาน|คนขับ|ร้าน|โรงแรม|ที่มา|ที่อยู่|ที่ตั้ง|โทร|ตำแหน่ง|หน่วยงาน",
)
_LABELLED = pattern(
    rf"^\W*(?:[^:]{{0,20}}(?:{WHO_OR_WHERE.pattern})[^:]{{0,15}}|site|plant|farm|project|meter[^:]*"
    r"|โครงการ|สถานที่|ฟาร์ม):.*"
)
_THAI_NAME = re.compile(
    r"(?:บริษัท|บจก\.|หจก\.|ห้างหุ้นส่วน).*?(?:จำกัด(?: ?\(มหาชน\))?|$)"
    r"|(?:ฟาร์ม|โรง(?:ไฟฟ้า|งาน|แรม|เรียน|พยาบาล|บด)|ตลาด|มูลนิธิ|สหกรณ์|เทศบาล|องค์การ|อบ[ตจ]\.|ศูนย์|สาขา|ฝ่าย"
    r"|แผนก|ธนาคารอาหาร|หลุมฝังกลบ|บ่อขยะ"
    r"|จังหวัด|อำเภอ|ตำบล|(?<![ก-๎.])[จอตถ]\.|ผู้|ตำแหน่ง|โทร) ?[ก-๎]{0,25}"
    r"|(?:นางสาว|นาง|นาย|ลงชื่อ)[ก-๎. ]*|[ก-๎]+ฟาร์ม"
)
_STOCK_PHRASE = pattern(r"\b(?:did|could) not (?:run|operate)|\bnot for \w+|ไม่ได้เดิน(?:เครื่อง)?")
_LATIN_NAME = re.compile(r"(?<![\w'])(?:[A-Z][\w&'.-]*|[a-z]*\d[\w.-]*)")
_SENTENCE = re.compile(r"^\W*(?:[A-Za-z]+:\s*)?([A-Z][a-z]+)(?= [a-z])")


def without_names(text: str) -> str:
    """Take out the names of people, firms and places. A sentence's first word is not one."""
    text = _THAI_NAME.sub(" ", _LABELLED.sub(" ", _STOCK_PHRASE.sub(" ", plain_text(text))))
    first = _SENTENCE.match(text)
    return f"{first[1] if first else ''} {_LATIN_NAME.sub(' ', text)}"
