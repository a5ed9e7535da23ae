"""Logs whose rows are of several kinds, by a column of words that nothing else explains."""

from methodologies.engine.numbers import shorten
from methodologies.engine.text import Text

from ...cells import dates
from ...cells.values import words
from ...layout import ColumnLayout, SeriesLayout
from ..draft import ProposalContext, TableDraft
from ..found_table import SAMPLE
from ..questions import digest
from ..wording import vocabulary
from ..wording.harmless import WHO_OR_WHERE
from ..wording.vocabulary import pattern

KINDS_OF_ROW = Text(
    "“{header}” parts the rows into {labels}, and all were read as {name}. Do all of them count?",
    "“{header}” แบ่งแถวออกเป็น {labels} และได้อ่านทั้งหมดเป็น {name} ต้องนับทุกแถวหรือไม่",
)
ALL = Text("All of them count", "นับทุกแถว")
ONLY_LABEL = Text("Only “{label}”", "ใช้เฉพาะ “{label}”")

_SHIFT = pattern(
    r"shift|morning|afternoon|evening|night|^day$|^[ap]m$|กะ|เช้า|บ่าย|เย็น|ดึก|กลางวัน|กลางคืน|รอบ|เที่ยว"
)
_KIND = pattern(r"type|kind|categor|material|ประเภท|ชนิด|รายการ")
_JUDGED = pattern(r"status|quality|flag|weather|^(?:week)?day$|สถานะ|อากาศ|^วัน$")
_PLACE = pattern(r"\b(?:site|plant|farm|branch|destination)|ฟาร์ม|สาขา|ปลายทาง")
_NOT_FOOD = pattern(r"plastic|paper|glass|metal|general|recycl|พลาสติก|กระดาษ|แก้ว|โลหะ|ทั่วไป|รีไซเคิล")
_COMING = pattern(
    r"(?:in|import\w*|receipt|received|purchase\w*|bought|delivery)\b|รับ|ซื้อ|เข้า|ขาเข้า"
)
_GOING = pattern(
    r"(?:out|export\w*|issue\w*|used?|sale|sold|dispatch\w*)\b|เบิก|จ่าย|ขาย|ใช้|ออก|ขาออก"
)
_UNDOING = pattern(
    r"\b(?:return\w*|refund|credit|transfer\w*|opening|closing|balance)\b",
    r"\b(?:spoil\w+|discard\w*|landfilled)\b",
    "(?<!กลาง)(?<!เที่ยง)คืน|โอน|ยกมา|ยกไป|คงเหลือ|ยืม|^ทิ้ง|บูด|เน่า|ฝังกลบ",
)
_MOST_KINDS = 8


def check_kinds(draft: TableDraft, context: ProposalContext) -> TableDraft:
    """Doubt a column that may mix bought and sold electricity, or food and other waste."""
    unread = [column for column in draft.layout.columns if column.left_out == "no_figures"]
    for column, series in draft.sources:
        if len(column.series) == 1 and not series.where:
            rival = next((c for c in unread if _has_kinds(draft, c, series, context)), None)
            draft = _ask(draft, column, series, rival, context) if rival else draft
    return draft


def _labels(draft: TableDraft, column: ColumnLayout) -> list[str]:
    cells = draft.cells(column)
    return sorted(set(map(words, {cells[row] for row, _ in draft.rows_of()})))


def _has_kinds(
    draft: TableDraft, column: ColumnLayout, series: SeriesLayout, context: ProposalContext
) -> bool:
    """It has if its labels go both ways or name different things, or each date has them all."""
    labels = _labels(draft, column)
    if not 1 < len(labels) <= _MOST_KINDS or _are_parts(column, labels):
        return False
    if WHO_OR_WHERE.search(column.header):
        return False
    if _go_both_ways(labels):
        return True
    if _KIND.search(column.header):
        return _are_different_things(labels, series, context)
    is_metered = context.parameter(series).unit != "t"  # loads may well come from each source daily
    if (
        is_metered
        and series.is_log
        and "" not in labels
        and _is_crossed(draft, column, len(labels))
    ):
        return True
    return "" not in labels and not _are_understood(column, labels, series, context)


def _are_understood(
    column: ColumnLayout, labels: list[str], series: SeriesLayout, context: ProposalContext
) -> bool:
    """Say whether the labels are weekdays, flags or a status, or are in harmless words."""
    if _PLACE.search(column.header):
        return False
    if all(dates.is_date(f"{label} 1 Jan") or len(label) < 2 for label in labels) or _JUDGED.search(
        column.header
    ):
        return True
    text = " ".join([column.header, *labels]).lower()
    return not context.reader.everyday.unexplained(text, (series.parameter,))


def _are_parts(column: ColumnLayout, labels: list[str]) -> bool:
    shifts = all(_SHIFT.search(label) or vocabulary.is_part(label) for label in labels)
    return shifts or bool(_SHIFT.search(column.header))


def _go_both_ways(labels: list[str]) -> bool:
    """Say whether some rows are returns or the like, or some come in and others go out."""
    short = [label for label in labels if len(label) < 25]
    coming, going = ({label for label in short if way.match(label)} for way in (_COMING, _GOING))
    return any(map(_UNDOING.search, short)) or bool(coming and going)


def _are_different_things(
    labels: list[str], series: SeriesLayout, context: ProposalContext
) -> bool:
    """Loads of food may be of any kind of food. Anything else should be of one kind."""
    if context.parameter(series).unit != "t":
        return len(set(labels) - {""}) > 1
    named = {_names(label, series, context) for label in filter(None, labels)}
    return named == {True, False} or any(map(_NOT_FOOD.search, labels))


def _names(label: str, series: SeriesLayout, context: ProposalContext) -> bool:
    matches = context.reader.everyday.matches(label)
    return any(match.parameter == series.parameter and not match.unknown for match in matches)


def _is_crossed(draft: TableDraft, column: ColumnLayout, kinds: int) -> bool:
    cells = draft.cells(column)
    pairs = [(when, cells[row]) for row, when in draft.rows_of()[: SAMPLE // kinds * kinds]]
    return len(set(pairs)) == len(pairs) == kinds * len({when for when, _ in pairs})


def _ask(
    draft: TableDraft,
    column: ColumnLayout,
    series: SeriesLayout,
    by: ColumnLayout,
    context: ProposalContext,
) -> TableDraft:
    labels = _labels(draft, by)
    listed = shorten(", ".join(filter(None, labels)))
    text = KINDS_OF_ROW.format(header=shorten(by.header), labels=listed, name=context.name(series))
    choices = {"all": ALL} | {f"only {one}": ONLY_LABEL.format(label=one) for one in labels if one}
    key = f"kinds:{series.name}:{digest(labels)}"
    ask = context.answers.stated if _go_both_ways(labels) else context.answers.suspected
    doubt = ask(key, text, [draft.header_place(by)], choices)
    if doubt.answer in (None, "all"):
        return draft.saying(doubt)
    parted = tuple(
        (series if doubt.answer == f"only {label}" else SeriesLayout()).but(where={by.at: label})
        for label in labels
    )
    draft = draft.with_column(column.but(series=parted))
    return draft.with_column(by.but(use="item", left_out=None)).saying(doubt)
