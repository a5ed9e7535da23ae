"""Telling names, dates and codes from the words and the quantities of a text."""

import re

from ...cells.values import plain_text
from . import statements, vocabulary
from .harmless import PERSON, QUALIFIER, WHO_OR_WHERE
from .vocabulary import pattern

_LABELLED = pattern(
    rf"^\W*([^:]{{0,20}}(?!source|ที่มา|แหล่ง)(?:{WHO_OR_WHERE.pattern})[^:]{{0,15}}"
    r"|site|plant|farm|project|location|device|โครงการ|สถานที่|ฟาร์ม):([^(;]{0,80})"
)
# A Thai name follows a word that announces it, and ends where the grammar of a sentence begins.
_THAI_RUN = rf"(?:(?!{QUALIFIER.pattern}|ที่|ของ|ให้|เป็น|จาก|ได้|แจ้ง|ว่า)[ก-๎]){{1,25}}"
_THAI_PLACE = (
    r"(?:ฟาร์ม|โรง(?:ไฟฟ้า|งาน|แรม|เรียน|พยาบาล|บด)|ตลาด|มูลนิธิ|สหกรณ์|เทศบาล|องค์การ|อบ[ตจ]\.|ศูนย์|สาขา|ฝ่าย"
    r"|แผนก|ธนาคารอาหาร|หลุมฝังกลบ|บ่อขยะ|บริษัท|บจก\.|หจก\.|วิสาหกิจ|ร้าน|โครงการ|กอง(?!ปุ๋ย)|สำนัก|ถนน|ซอย|บ้าน|จังหวัด|อำเภอ|ตำบล"
    r"|(?<![ก-๎.])[จอตถ]\.)"
)
_THAI_NAME = re.compile(
    r"(?:บริษัท|บจก\.|หจก\.|ห้างหุ้นส่วน).{0,50}?จำกัด(?: ?\(มหาชน\))?"
    rf"|(?:นางสาว|นาง|(?<!มิถุ)นาย|น\.ส\.|คุณ(?!ภาพ)|ลงชื่อ)[. ]*{_THAI_RUN}(?: {_THAI_RUN})?"
    rf"|(?<![ก-๎]){_THAI_PLACE}(?:สุกร|หมู)? {_THAI_RUN}|{_THAI_PLACE}(?:{_THAI_RUN})?"
    rf"|(?<![ก-๎]){_THAI_RUN}ฟาร์ม(?![ก-๎])|^\(\s*{_THAI_RUN} {_THAI_RUN}\s*\)$"
)
# So does a Latin one, unless it is spelt as Thai names are. Capitals alone prove nothing.
_CAPITALISED = r"[A-Z][\w&'.-]*"
_LATIN_NAME = re.compile(
    rf"\b(?:{_CAPITALISED},? (?:& )?){{1,4}}(?i:co|ltd|limited|company|inc|pcl|group|farms?|plant"
    r"|landfill|hotel|foundation|bank|mill|factory|market|project|cent(?:re|er)|road|district"
    r"|province|municipality)\b(?i:[.,]* (?:ltd|limited))?"
    rf"|\b(?:Mrs?|Ms|Dr|Khun|[Bb]y)[.:]?(?: {_CAPITALISED}){{1,3}}"
    r"|(?<=ed by )[a-z.]+\b(?! (?!on|at)[a-z])"
)
_ROMANISED = re.compile(
    r"\b(?=[A-Z][a-z]{2,19}\b)(?i:(?:(?:[kpt]h?[rlw]?|ch|ng|sr|[bdfghjlmnrsvwy]|\b)"
    r"(?:uea|ae|oe|ue|[iu]a|[aou]i|ao|[aiou]|e(?!\b))(?:ng|rn|[kptmn])?){1,5})\b"
)
_STOCK_PHRASE = pattern(
    r"\b(?:did|could) not (?:run|operate)|\bnot for \w+|ไม่ได้เดิน(?:เครื่อง)?|\binternal use only",
    r"\bmonitoring plan|\bplan(?: vs\.?| and| ?/) ?actuals?|แผน(?:และ|/)ผล",
    r"operations? (?:and|&) maintenance|(?:ส่วน)?(?:ปฏิบัติการ|เดินเครื่อง)และ(?:ซ่อม)?บำรุง(?:รักษา)?",
    r"\bstock ?yard|ส่วน(?=งาน|บัญชี|การเงิน|ปฏิบัติการ|วิศวกรรม)",
    r"power factor|^(?:one|two|three)$",
    r"\bno(?:[.:](?! ?\d)|$| (?:issues?|problems?))|ไม่มีปัญหา",
    r"\ball(?= (?:figures|values|data|readings|weights|times|dates|amounts|in|ok)\b)",
    r"\b(?:each|every)(?= (?:month|row)\b)|ทุก(?=เดือน|สิ้น)",
    r"(?:(?:installed )?capacity|ขนาด|กำลัง(?:การ)?ผลิต(?:ติดตั้ง)?)[ :]*(?=\d)",
    r"\b(?:utc|gmt) ?\+ ?0?7(?::?00)?|\S+@\S+|\bt-?ver[\w-]*|วัน ?[/-]? ?เดือน ?[/-]? ?ปี",
)
# Dates, times, identifiers, addresses, and a plant's capacity.
_NO_QUANTITY = pattern(
    r"(?:\b(?:no|tel|id|moo)\b\.?|#|เลขที่|หมายเลข|โทร\.?|หมู่(?:ที่)?)[ :]*\d[\d /-]*",
    r"\d+(?= (?:หมู่|moo))",
    r"\d[\d,.]* ?(?:[mk]w[ep]?\b|kva?\b|(?:เมกะ|กิโล)วัตต์(?![ -]?ช)|\S+ ?(?:/|per |ต่อ)(?:day|วัน))",
    r"\b(?!x\d)[a-z]{1,5}(?:-[a-z]{1,5})*-?\d\d[\w./-]*|\b[a-z]{1,3}-?\d\b",
    r"\d+(?:[-/:]\d+)+|\d+\.\d+\.\d+|\d\d?\.\d\d ?น\.|(?<=[a-z] )\d\.\d\b(?! ?[a-z%])",
    r"(?<![\d,.])(?:(?:20|25)\d\d|(?!\d+000)\d{5,})(?![\d,]|\.\d)",
)
_NO_NAME = pattern(QUALIFIER.pattern, r"\b(?!limited)[a-z]{5,}(?:ed|ing)\b")
# What may be said of a row where a name belongs.
STATE = pattern(
    *(one.pattern for one in (QUALIFIER, vocabulary.ESTIMATE, vocabulary.UNDOING)),
    vocabulary.CANCELLED.pattern,
    r"\b(?:broken|fault\w*|fail\w*|error|missing|absent|pending|meter)\b|ชำรุด|(?<!น้ำ)เสีย|มิเตอร์",
)
_QUANTITY = re.compile(r"\d[\d,.]* ?%|\d+[,.]\d+|\d{3,}|[=×÷½¼¾⁄]|(?<![a-z])x ?\d+")


def without_names(text: str) -> str:
    """Take out the names of people, firms and places, and dates and codes."""
    text = _STOCK_PHRASE.sub(" ", plain_text(text))
    text = _LABELLED.sub(_without_labelled_name, text)
    text = _THAI_NAME.sub(" ", _NO_QUANTITY.sub(" ", text))
    for name in (_LATIN_NAME, _ROMANISED):
        text = name.sub(lambda found: _qualifiers(found[0]), text)
    return text


def _without_labelled_name(found: re.Match[str]) -> str:
    is_role = PERSON.fullmatch(found[1].strip()) and not QUALIFIER.search(found[1])
    label = "" if is_role or WHO_OR_WHERE.fullmatch(found[1]) else found[1]
    return f"{label} {_qualifiers(found[2])}"


def _qualifiers(name: str) -> str:
    """Return what must stay of a name: "Whole Site" and "Proposed Plant" are none."""
    return f" {' '.join(_NO_NAME.findall(name))} "


def is_person(text: str) -> bool:
    """Say whether it can be someone's name, since it has no amount, unit or state in it."""
    has_unit = statements.units_in(text) and not text.istitle()  # Ton is a nickname too
    return not (has_unit or STATE.search(text) or re.search(r"\d", without_names(text)))


def quantities_in(text: str) -> list[str]:
    """List the amounts, shares and signs of arithmetic in a text that has no names left."""
    return _QUANTITY.findall(text)
