"""Dated rows that may not count: struck out, hidden, repeated, or with a remark against them."""

from collections.abc import Mapping

from methodologies.engine.numbers import shorten
from methodologies.engine.text import Text

from ...cells.addresses import Place, index_of
from ...layout import ColumnLayout
from ..draft import ProposalContext, TableDraft, with_series
from ..questions import LEAVE_OUT, digest
from ..wording import vocabulary
from . import looks
from .remarks import Verdict, remarks_against

STRUCK = Text(
    "The row is struck out ({count} in all). Does it count?",
    "แถวนี้ถูกขีดฆ่า (ทั้งหมด {count} แถว) ต้องนับรวมหรือไม่",
)
HIDDEN = Text(
    "The row is hidden or filtered out ({count} in all), and was read. Does it count?",
    "แถวนี้ถูกซ่อนหรือถูกกรองออก (ทั้งหมด {count} แถว) และได้อ่านรวมไว้ ต้องนับรวมหรือไม่",
)
MARKED = Text(
    "The row has another colour, style or formula than the rest ({count} in all). Does it count?",
    "แถวนี้มีสี รูปแบบ หรือสูตรต่างจากแถวอื่น (ทั้งหมด {count} แถว) ต้องนับรวมหรือไม่",
)
NEGATED = Text(
    "The figure is positive, but its format shows it as negative ({count} in all). Does it count?",
    "ตัวเลขนี้เป็นค่าบวก แต่รูปแบบเซลล์แสดงเป็นค่าลบ (ทั้งหมด {count} แถว) ต้องนับรวมหรือไม่",
)
COVERED = Text(
    "A picture, a shape or a conditional format may cancel the row ({count} in all). "
    "Does it count?",
    "มีรูปภาพ รูปร่าง หรือการจัดรูปแบบตามเงื่อนไขที่อาจยกเลิกแถวนี้ (ทั้งหมด {count} แถว) ต้องนับรวมหรือไม่",
)
HIDDEN_COLUMN = Text(
    "“{header}” is hidden or struck out, and was read. Does it count?",
    "“{header}” ถูกซ่อนหรือถูกขีดฆ่า และได้อ่านรวมไว้ ต้องนับรวมหรือไม่",
)
REMARK = Text(
    "The row is marked “{words}” ({count} in all). Are its figures to be read as they stand?",
    "แถวนี้มีข้อความ “{words}” (ทั้งหมด {count} แถว) ให้อ่านตัวเลขตามที่เขียนหรือไม่",
)
CANCELLED = Text(
    "The row is marked “{words}” ({count} in all). Does this row count?",
    "แถวนี้มีข้อความ “{words}” (ทั้งหมด {count} แถว) จะนับแถวนี้หรือไม่",
)
READ = Text("Read these figures", "นำเข้าตัวเลขเหล่านี้")
CHOICES = {"read": READ, "skip": LEAVE_OUT}


def check_rows(draft: TableDraft, context: ProposalContext) -> TableDraft:
    for column in draft.read_columns:
        draft = _check_column(draft, column, context)
    rows = draft.rows_with_figures(context.scope)
    styles = looks.styles_of(draft, rows)
    struck, hidden = looks.struck_rows(draft, styles), looks.hidden_rows(draft, rows, styles)
    marked = {r: at for r, at in looks.marked_rows(draft, styles).items() if r not in struck}
    draft = _ask(draft, "struck", STRUCK, struck, context, stated=True)
    negated, covered = looks.negated_rows(draft, styles), looks.covered_rows(draft, rows)
    draft = _ask(draft, "negated", NEGATED, negated, context, stated=True)
    draft = _ask(draft, "covered", COVERED, covered, context, stated=False)
    draft = _ask(draft, "hidden", HIDDEN, hidden, context, stated=False)
    draft = _ask(draft, "marked", MARKED, marked, context, stated=False)
    for (words, verdict), places in _plainest(remarks_against(draft, rows, context)):
        form = CANCELLED if vocabulary.CANCELLED.search(words) else REMARK
        text = form.format(
            words=shorten(words).replace("{", "(").replace("}", ")"), count="{count}"
        )
        draft = _ask(draft, "remark", text, places, context, stated=verdict == "stated")
    return draft


def _plainest(
    remarks: Mapping[tuple[str, Verdict], dict[int, Place]],
) -> list[tuple[tuple[str, Verdict], dict[int, Place]]]:
    """Keep the remarks that state something, and the first few of those that only hint."""
    stated = [one for one in remarks.items() if one[0][1] == "stated"]
    hinted = [one for one in remarks.items() if one[0][1] != "stated"]
    return stated[:50] + hinted[:10]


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
