"""Figures as people write them."""

import re
from collections import Counter
from collections.abc import Iterable
from decimal import Decimal

from methodologies.engine.faults import Invalid
from methodologies.engine.numbers import NOT_A_NUMBER, read_number, shorten
from methodologies.engine.text import Text

from .values import CellValue, Percent, Uncalculated, plain_text, words

POINT, COMMA = ".", ","
DASHES = frozenset({"-", "–", "—", "−", "‐", "--"})

UNCALCULATED = Text(
    "The formula has no stored value. Open the file in Excel, let it calculate and save it.",
    "สูตรนี้ไม่มีค่าที่คำนวณไว้ โปรดเปิดไฟล์ใน Excel ให้คำนวณแล้วบันทึกใหม่",
)
OTHER_MARK = Text(
    "“{value}” does not fit the rest of the file, whose decimal mark is “{mark}”.",
    "“{value}” ไม่ตรงกับตัวเลขอื่นในไฟล์ ซึ่งใช้ “{mark}” เป็นจุดทศนิยม",
)


def _grammar(mark: str, separator: str) -> re.Pattern[str]:
    grouped = rf"[1-9]\d{{0,2}}(?P<by>[{separator} '’])\d{{3}}(?:(?P=by)\d{{3}})*"
    digits = rf"(?:{grouped}|\d+)(?:[{mark}]\d*)?|[{mark}]\d+"
    return re.compile(rf"(?P<number>[+-]?(?:{digits})(?:[eE][+-]?\d+)?) ?(?P<percent>%?)", re.ASCII)


_GRAMMARS = {POINT: _grammar(POINT, COMMA), COMMA: _grammar(COMMA, POINT)}
_SMALL, _LARGE = 1e-4, 1e14  # between these a float is written with no exponent
_PLAIN = re.compile(r"[0-9]{1,15}(?:\.[0-9]{1,15})?")


def is_number(value: CellValue) -> bool:
    if isinstance(value, str):
        return bool(value and (_match(value, POINT) or _match(value, COMMA)))
    return isinstance(value, int | float | Percent)


def read(value: CellValue, mark: str) -> tuple[Decimal, str]:
    """Return the number, which may be negative, and "%" if it is written as a percentage.

    A float is cut to the 15 digits that Excel shows, so that 0.1 + 0.2 is 0.3.
    """
    if isinstance(value, float) and _SMALL < value < _LARGE:
        return Decimal(f"{value:.15g}"), ""
    if not isinstance(value, str):
        if isinstance(value, Uncalculated):
            raise Invalid("uncalculated", UNCALCULATED)
        value, mark = words(value), POINT
    if mark == POINT and _PLAIN.fullmatch(value):  # a long file has a million of these
        return Decimal(value), ""
    written = words(value)
    if found := _match(written, mark):
        digits = found["number"].replace(found["by"] or " ", "").replace(mark, POINT)
        size = read_number(digits.removeprefix("-"))
        return size.copy_negate() if size and digits[0] == "-" else size, found["percent"]
    if is_number(written):
        raise Invalid("decimal_mark", OTHER_MARK.format(value=shorten(written), mark=mark))
    raise Invalid("not_a_number", NOT_A_NUMBER.format(value=shorten(written)))


def number_or_none(value: CellValue, mark: str = POINT) -> Decimal | None:
    try:
        return None if value == "" else read(value, mark)[0]
    except Invalid:
        return None


def decimal_mark(texts: Iterable[str]) -> str | None:
    """Return the mark that most figures prove; None if none does, as 1,234 and 1.234 do not."""
    proofs = Counter((bool(_match(text, POINT)), bool(_match(text, COMMA))) for text in texts)
    points, commas = proofs[True, False], proofs[False, True]
    if not points and not commas:
        return None
    return COMMA if commas > points else POINT


def _match(text: str, mark: str) -> re.Match[str] | None:
    if not text.isascii():  # 10³ must not become 103
        text = "" if re.search("[²³¹⁰-₉①-⓿]", text) else plain_text(text).replace("−", "-")
    return _GRAMMARS[mark].fullmatch(text)
