"""Dated rows that may not count: struck out, hidden, repeated, or with a remark against them."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import Literal

from methodologies.engine.numbers import shorten
from methodologies.engine.text import Text

from ..applying.figures import REACHING_METHODS
from ..cells import dates
from ..cells.addresses import Place, index_of
from ..cells.values import CellValue
from ..layout import ColumnLayout
from . import statements, vocabulary
from .draft import ProposalContext, TableDraft, with_series
from .questions import LEAVE_OUT, digest
from .statements import Statement
from .vocabulary import pattern

STRUCK = Text(
    "The row is struck out ({count} in all). Does it count?",
    "แถวนี้ถูกขีดฆ่า (ทั้งหมด {count} แถว) ต้องนับรวมหรือไม่",
)
HIDDEN = Text(
    "The row is hidden or filtered out ({count} in all), and was read. Does it count?",
    "แถวนี้ถูกซ่อนหรือถูกกรองออก (ทั้งหมด {count} แถว) และได้อ่านรวมไว้ ต้องนับรวมหรือไม่",
)
HIDDEN_COLUMN = Text(
    "“{header}” is hidden or struck out, and was read. Does it count?",
    "“{header}” ถูกซ่อนหรือถูกขีดฆ่า และได้อ่านรวมไว้ ต้องนับรวมหรือไม่",
)
REMARK = Text(
    "The row is marked “{words}” ({count} in all). Are its figures to be read as they stand?",
    "แถวนี้มีข้อความ “{words}” (ทั้งหมด {count} แถว) ให้อ่านตัวเลขตามที่เขียนหรือไม่",
)
READ = Text("Read these figures", "นำเข้าตัวเลขเหล่านี้")
CHOICES = {"read": READ, "skip": LEAVE_OUT}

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
_LETTER, _WORD = pattern("[a-zก-๎]"), pattern("[a-zก-๎]{3}")
_MANY = 1000  # different texts in one column

Verdict = Literal["stated", "hinted"] | None


def check_rows(draft: TableDraft, context: ProposalContext) -> TableDraft:
    for column in draft.read_columns:
        draft = _check_column(draft, column, context)
    rows = _rows_with_figures(draft, context)
    draft = _ask(draft, "struck", STRUCK, _struck(draft, rows), context, stated=True)
    hidden = {row: draft.date_place(row) for row in rows if row in draft.view.hidden_rows}
    draft = _ask(draft, "hidden", HIDDEN, hidden, context, stated=False)
    for (words, verdict), places in list(_remarks(draft, rows, context).items())[:20]:
        text = REMARK.format(
            words=shorten(words).replace("{", "(").replace("}", ")"), count="{count}"
        )
        draft = _ask(draft, "remark", text, places, context, stated=verdict == "stated")
    return draft


def _rows_with_figures(draft: TableDraft, context: ProposalContext) -> list[int]:
    """List the rows that bear on the result, which a register's do from outside the period too."""
    filled: set[int] = set()
    for column, series in draft.sources:
        keeps_all = series.method in REACHING_METHODS or (
            series.is_log and context.scope.whole_logs
        )
        cells = draft.cells(column)
        filled.update(
            row for row, _ in draft.rows_of(series, inside=not keeps_all) if cells[row] != ""
        )
    return sorted(filled)


def _ask(
    draft: TableDraft,
    kind: str,
    text: Text,
    places: Mapping[int, Place],
    context: ProposalContext,
    *,
    stated: bool,
) -> TableDraft:
    left_out = draft.left_out
    rows = [row for row in places if row not in left_out]
    if not rows:
        return draft
    key = f"{kind}:{digest(*map(draft.view.content, rows))}"
    ask = context.answers.stated if stated else context.answers.suspected
    doubt = ask(key, text.format(count=len(rows)), [places[row] for row in rows], CHOICES)
    return draft.without_rows(rows if doubt.answer == "skip" else [], "chosen").saying(doubt)


def _check_column(draft: TableDraft, column: ColumnLayout, context: ProposalContext) -> TableDraft:
    place = draft.header_place(column)
    struck = bool(column.header) and draft.view.sheet.style(place.row, place.column).struck
    if not struck and index_of(column.at) not in draft.view.hidden_columns:
        return draft
    ask = context.answers.stated if struck else context.answers.suspected
    text = HIDDEN_COLUMN.format(header=shorten(column.header))
    doubt = ask(f"hidden:{column.header[:200]}", text, [place], CHOICES)
    if doubt.answer == "skip":
        draft = draft.with_column(with_series(column, [], "chosen"))
    return draft.saying(doubt)


def _struck(draft: TableDraft, rows: Sequence[int]) -> dict[int, Place]:
    view = draft.view
    if not any(style.struck for runs in view.sheet.styles.values() for _, style in runs):
        return {}
    columns = [
        index_of(c.at) for c in draft.layout.columns if c.series or c.use not in (None, "note")
    ]
    return {
        row: view.place(row, column)
        for column in reversed(columns)
        for row in rows
        if view.value(row, column) != "" and view.style(row, column).struck
    }


def _remarks(
    draft: TableDraft, rows: Sequence[int], context: ProposalContext
) -> dict[tuple[str, Verdict], dict[int, Place]]:
    """Group the rows by the remarks against them."""
    found: dict[tuple[str, Verdict], dict[int, Place]] = defaultdict(dict)
    for column in (
        c for c in draft.layout.columns if not c.series and c.use in (None, "note", "ref")
    ):
        cells = draft.cells(column)
        verdicts = {text: _verdict(text, column, draft, context) for text in _texts(cells, rows)}
        for row in rows if any(verdicts.values()) else ():
            if verdict := verdicts.get(str(cells[row])):
                found[str(cells[row]), verdict][row] = draft.place(row, column)
    for row, place, comment in _comments(draft, set(rows)):
        if verdict := _verdict(comment, ColumnLayout(at="A", use="note"), draft, context):
            found[comment, verdict][row] = place
    return found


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
    return bool(kinds & {"estimate", "register", "per_day", "strange_unit"} or _FAULTY.search(text))


def _is_other_unit(said: Statement, draft: TableDraft, context: ProposalContext) -> bool:
    """Say whether it is a scale, or a unit that suits a series of the table and that none is in."""
    if said.kind != "unit":
        return said.kind == "scale"
    every = ((context.parameter(series), series.unit) for series in draft.series)
    suited = [
        (p, own)
        for p, own in every
        if statements.suits(p, said.words) and (own or p.unit_from is None)
    ]
    same = (statements.size_of(p, said.words) == statements.size_of(p, own) for p, own in suited)
    return bool(suited) and not any(same)
