"""Unread columns that may change the figures beside them: a multiplier, a share, a correction."""

from collections.abc import Iterator

from methodologies.engine.numbers import plain

from ...cells import numbers
from ...layout import ColumnLayout, SeriesLayout
from ..draft import ProposalContext, SeriesOutcome, TableDraft
from ..found_table import SAMPLE
from ..wording import vocabulary
from ..wording.vocabulary import pattern
from .captions import Mention
from .stated_kinds import ask_if_it_applies

_MULTIPLIER = pattern(r"multipl|\bct\b|meter (?:factor|constant)|ตัวคูณ")
_CHANGE = pattern(
    r"\b(?:share|allocat\w+|correct\w+|adjust\w+|revised|deduct\w+|reject\w+|returned|spoil\w+)\b",
    "สัดส่วน(?:ของ)?โครงการ|ปันส่วน|แก้ไข|ปรับแก้|ปรับปรุง|หัก|คัดทิ้ง|ส่งคืน|ตีกลับ",
)
_DIAL = pattern(vocabulary.ANOTHER_TIME.pattern, vocabulary.REGISTER.pattern)
_NET = pattern(r"\bnet\b|สุทธิ")


def check_unread_factors(
    draft: TableDraft, column: ColumnLayout, series: SeriesLayout, context: ProposalContext
) -> SeriesOutcome:
    """A net figure, or one beside its dial's readings, has had the sum done already."""
    unread = [one for one in draft.layout.columns if one.left_out in ("unknown", "other_figure")]
    has_dial = series.method != "register" and any(_DIAL.search(one.header) for one in unread)
    is_plain = series.scale == "1" and "multiplier" not in series.settings
    if column.at in draft.kept or has_dial or _NET.search(column.header):
        return SeriesOutcome(series)
    mention = next(_mentions(draft, unread, context), None)
    if mention and is_plain and context.parameter(series).adds_up:
        return ask_if_it_applies(mention, series, context, stated=series.method == "register")
    return SeriesOutcome(series)


def _mentions(
    draft: TableDraft, unread: list[ColumnLayout], context: ProposalContext
) -> Iterator[Mention]:
    for column in (one for one in unread if not vocabulary.MONEY.search(one.header)):
        if not (_MULTIPLIER.search(column.header) or _CHANGE.search(column.header)):
            continue
        cells, place = draft.cells(column), draft.header_place(column)
        written = {
            numbers.number_or_none(cells[row], context.mark) for row, _ in draft.rows_of()[:SAMPLE]
        }
        figures = [figure for figure in written if figure and figure != 1]
        if _MULTIPLIER.search(column.header) and len(figures) == 1:
            yield Mention("multiplier", f"{column.header} {plain(figures[0])}", place, "note")
        elif figures:
            yield Mention("explanation", column.header, place, "note")
