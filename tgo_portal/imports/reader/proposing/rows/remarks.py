"""Remarks, flags and comments that speak against the figures of their row."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import Literal

from ...cells import dates
from ...cells.addresses import Place
from ...cells.values import CellValue, words
from ...layout import ColumnLayout
from ..draft import ProposalContext, TableDraft
from ..wording import statements, vocabulary
from ..wording.statements import Statement
from ..wording.title_dates import months_in
from ..wording.vocabulary import pattern

_STATUS = pattern(r"status|quality|flag|valid|state|สถานะ|คุณภาพ")
_FINE = pattern(
    r"(?:ok|okay|good|valid|normal|actual|approved|confirmed|complete\w*|done|paid|final|verified"
    r"|checked|accepted|delivered|received|measured|running|closed|posted|yes|y|a|true|pass\w*|-)$",
    "ปกติ|อนุมัติ|เรียบร้อย|ผ่าน|สำเร็จ|เสร็จ|ใช้ได้|ถูกต้อง|จริง|(?!ยัง|ไม่).*แล้ว$",
)
_FAULTY = pattern(
    r"\b(?:fault\w*|error|broken|fail\w*|stuck|bad|suspect|missing|no data|incomplete|partial)\b",
    r"\b(?:incl(?:\.|udes?|uding)|covers?|(?:two|2) months|(?:brought|carried) forward|pending)\b",
    "มิเตอร์(?:เสีย|ชำรุด|ค้าง)|เครื่องชั่งเสีย|ผิดพลาด|ไม่ครบ|ไม่ได้จด",
    "รวม(?:ยอด|ของ|เดือน| ?[2-9] เดือน)|ยอดยกมา|รอตรวจ",
)
_CORRECTED = pattern(r"\b(?:correct|actual|should|revis|amend|true)|ที่ถูก|จริง|แก้เป็น|ควรเป็น|ต้องเป็น")
_YES = frozenset({"y", "yes", "true", "1", "x", "/", "✓", "✔", "*", "ใช่"})
_NO = frozenset({"", "n", "no", "false", "0", "-", "✗", "ไม่", "ไม่ใช่"})
_COUNTED = pattern(r"count|includ|accept|valid|eligib|approv|project|นับ|อนุมัติ|ผ่าน|โครงการ")
_HARMLESS = pattern(
    r"check|sign|photo|receipt|paid|rain|holiday|calibrat|ตรวจ|ลงชื่อ|ใบเสร็จ|ฝน|วันหยุด"
)
_LETTER, _WORD = pattern("[a-zก-๎]"), pattern("[a-zก-๎]{3}")
_FEW, _MANY = 8, 1000  # different texts in one column

Verdict = Literal["stated", "hinted"] | None


def remarks_against(
    draft: TableDraft, rows: Sequence[int], context: ProposalContext
) -> dict[tuple[str, Verdict], dict[int, Place]]:
    """Group the rows by the remarks against them."""
    found: dict[tuple[str, Verdict], dict[int, Place]] = defaultdict(dict)
    for column in (
        c for c in draft.layout.columns if not c.series and c.use in (None, "note", "ref")
    ):
        cells, verdicts = draft.cells(column), _verdicts(draft, column, rows, context)
        for row in (row for row in rows if cells[row] in verdicts) if verdicts else ():
            found[_quoted(column, cells[row]), verdicts[cells[row]]][row] = draft.place(row, column)
    for row, place, comment in _comments(draft, set(rows)):
        verdict = _verdict(comment, ColumnLayout(at="A", use="note"), draft, context)
        if verdict := verdict or _unless_harmless(comment, draft, context):
            found[comment, verdict][row] = place
    return found


def _verdicts(
    draft: TableDraft, column: ColumnLayout, rows: Sequence[int], context: ProposalContext
) -> dict[CellValue, Verdict]:
    cells = draft.cells(column)
    verdicts = _flags(column, Counter(cells[row] for row in rows))
    texts = _texts(cells, rows)
    # A column with text in most rows describes them. One with text in a few singles those out.
    is_sparse = 2 * sum(cells[row] != "" for row in rows) <= len(rows)
    are_remarks = column.use == "note" or (is_sparse and column.left_out == "no_figures")
    are_remarks = are_remarks and (is_sparse or len(texts) < _FEW) and len(texts) < _MANY / 10
    for text in (text for text in texts if text not in verdicts):
        verdict = _verdict(text, column, draft, context)
        if verdict := verdict or (_unless_harmless(text, draft, context) if are_remarks else None):
            verdicts[text] = verdict
    return verdicts


def _unless_harmless(text: str, draft: TableDraft, context: ProposalContext) -> Verdict:
    parameters = tuple({series.parameter for series in draft.series})
    return "hinted" if context.reader.everyday.unexplained(text, parameters) else None


def _quoted(column: ColumnLayout, remark: CellValue) -> str:
    """A mere Y or N needs its header."""
    text = words(remark)
    return f"{column.header}: {text}" if text.casefold() in _YES | _NO else text


def _flags(column: ColumnLayout, counts: Counter[CellValue]) -> dict[CellValue, Verdict]:
    """Judge a column of yes and no by its header, or else doubt the rows that are the exception."""
    said = {value: words(value).casefold() for value in islice(counts, _MANY)}
    noes = [value for value, text in said.items() if text in _NO]
    if vocabulary.CANCELLED.search(column.header) and not statements.units_in(column.header):
        return dict.fromkeys(said.keys() - noes, "stated")
    if len(said) < 2 or not _YES.union(_NO).issuperset(said.values()):
        return {}
    if _COUNTED.search(column.header):
        return dict.fromkeys(noes, "stated")
    is_harmless = {"", "0", "1", "-"}.issuperset(said.values()) or _HARMLESS.search(column.header)
    return {} if is_harmless else {counts.most_common()[-1][0]: "hinted"}


def _texts(cells: Sequence[CellValue], rows: Sequence[int]) -> list[str]:
    """List a column's different texts. Of very many, such as references, only the wordy matter."""
    texts = [cell for cell in {cells[row] for row in rows} if isinstance(cell, str) and cell]
    wordy = _WORD if len(texts) > _MANY else _LETTER
    return sorted(filter(wordy.search, texts), key=len)[: 5 * _MANY]


def _comments(draft: TableDraft, rows: set[int]) -> Iterator[tuple[int, Place, str]]:
    for (row, column), comment in draft.view.sheet.comments.items():
        if (own := column if draft.view.across else row) in rows:
            yield own, Place(draft.view.name, row, column), comment


def _verdict(
    text: str, column: ColumnLayout, draft: TableDraft, context: ProposalContext
) -> Verdict:
    """Say whether a remark states that its row is not to be read as it stands, or only hints so."""
    if (
        vocabulary.CANCELLED.search(text)
        or vocabulary.is_total(text)
        or vocabulary.PLAN.fullmatch(text)
    ):
        return "stated"
    if column.use == "ref" or dates.is_date(text):
        return None
    said = statements.statements_in(text)
    if any(_is_other_unit(one, draft, context) for one in said):
        return "stated"
    is_status = _STATUS.search(column.header) and not _FINE.match(text)
    is_remark = column.use == "note" or len(text) < 15
    return "hinted" if is_status or (is_remark and _hints_at_fault(text)) else None


def _hints_at_fault(text: str) -> bool:
    kinds = {statement.kind for statement in statements.statements_in(text)}
    takes_in_a_month = vocabulary.INCLUDES.search(text) and months_in(text)
    has_other_figure = _CORRECTED.search(text) and re.search(r"\d{3}", text)
    hints = kinds & {"estimate", "register", "per_day", "multiplier", "month_before"}
    return bool(hints or takes_in_a_month or has_other_figure or _FAULTY.search(text))


def _is_other_unit(said: Statement, draft: TableDraft, context: ProposalContext) -> bool:
    """Say whether it is a scale or the like, or a unit that suits a series and that none is in."""
    if said.kind != "unit":
        return said.kind in ("scale", "strange_unit", "container", "unfinished")
    every = ((context.parameter(series), series.unit) for series in draft.series)
    suited = [
        (p, own)
        for p, own in every
        if statements.suits(p, said.words) and (own or p.unit_from is None)
    ]
    same = (statements.size_of(p, said.words) == statements.size_of(p, own) for p, own in suited)
    return bool(suited) and not any(same)
