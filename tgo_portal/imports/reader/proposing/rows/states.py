"""Dated rows that may not count: struck out, hidden, repeated, or with a remark against them."""

from collections import Counter
from collections.abc import Mapping, Sequence

from methodologies.engine.numbers import shorten
from methodologies.engine.text import Text

from ...applying.figures import REACHING_METHODS
from ...cells.addresses import Place, index_of
from ...layout import ColumnLayout
from ..draft import ProposalContext, TableDraft, with_series
from ..questions import LEAVE_OUT, digest
from ..wording import vocabulary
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
    "The figure has another colour or slant than the rest ({count} in all). Does it count?",
    "ตัวเลขนี้มีสีหรือตัวเอียงต่างจากแถวอื่น (ทั้งหมด {count} แถว) ต้องนับรวมหรือไม่",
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

_RARE = 0.22  # banded rows and weekends are commoner than this


def check_rows(draft: TableDraft, context: ProposalContext) -> TableDraft:
    for column in draft.read_columns:
        draft = _check_column(draft, column, context)
    rows = _rows_with_figures(draft, context)
    draft = _ask(draft, "struck", STRUCK, _struck(draft, rows), context, stated=True)
    hidden = {row: draft.date_place(row) for row in rows if row in draft.view.hidden_rows}
    draft = _ask(draft, "hidden", HIDDEN, hidden, context, stated=False)
    draft = _ask(draft, "marked", MARKED, _odd_looking(draft, rows), context, stated=False)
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


def _odd_looking(draft: TableDraft, rows: Sequence[int]) -> dict[int, Place]:
    """Find the few figures that have another colour or slant than the rest of their column."""
    view = draft.view
    if not any(style.marking for runs in view.sheet.styles.values() for _, style in runs):
        return {}
    odd: dict[int, Place] = {}
    for column in (index_of(one.at) for one in draft.read_columns):
        looks = {
            row: view.style(row, column).marking for row in rows if view.value(row, column) != ""
        }
        counts = Counter(looks.values())
        rare = {look for look, count in counts.items() if look and count < _RARE * len(looks)}
        odd |= {row: view.place(row, column) for row, look in looks.items() if look in rare}
    return dict(sorted(odd.items()))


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
