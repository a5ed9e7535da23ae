"""Logs whose rows are of several kinds, by a column of words that nothing else explains."""

from methodologies.engine.numbers import shorten
from methodologies.engine.text import Text

from ...cells import dates
from ...cells.values import words
from ...layout import ColumnLayout, SeriesLayout
from ..draft import ProposalContext, TableDraft
from ..found_table import SAMPLE
from ..questions import digest
from ..wording import harmless, vocabulary
from ..wording.proper_names import without_names
from ..wording.vocabulary import pattern

KINDS_OF_ROW = Text(
    "“{header}” parts the rows into {labels}, and all were read as {name}. Do all of them count?",
    "“{header}” แบ่งแถวออกเป็น {labels} และได้อ่านทั้งหมดเป็น {name} ต้องนับทุกแถวหรือไม่",
)
ALL = Text("All of them count", "นับทุกแถว")
ONLY_LABEL = Text("Only “{label}”", "ใช้เฉพาะ “{label}”")

_KIND = pattern(
    r"type|kind|categor|material|product|goods|food|อาหาร|ประเภท|ชนิด|รายการ|สินค้า|ผลิตภัณฑ์"
)
_LEFT_TO_OTHER_STEPS = frozenset({"y", "n", "no", "false", "-", "ใช่", "ไม่", "ไม่ใช่"})
_COMING = pattern(
    r"^in\b|\b(?:import\w*|receipt|received|purchase\w*|bought|collect\w*)\b|^(?:รับ|ซื้อ|เข้า|ขาเข้า)"
)
_GOING = pattern(
    r"^out\b|\b(?:export\w*|issue\w*|used?|sale|sold|dispatch\w*)\b",
    r"\b(?:delivered|distribut\w+|fed)\b|^(?:เบิก|จ่าย|ขาย|ใช้|ออก|ขาออก|ส่ง|แจก)",
)
_NO_NUMBER = pattern(r"\D{3,}")
_MOST_KINDS = 8


def check_kinds(draft: TableDraft, context: ProposalContext) -> TableDraft:
    """Doubt a column that may mix bought and sold electricity, or food and other waste."""
    unread = [column for column in draft.layout.columns if _may_part(draft, column)]
    for column, series in draft.sources:
        if len(column.series) == 1 and not series.where:
            rival = next((c for c in unread if _has_kinds(draft, c, series, context)), None)
            draft = _ask(draft, column, series, rival, context) if rival else draft
    return draft


def _may_part(draft: TableDraft, column: ColumnLayout) -> bool:
    """A column that is headed as references may hold a few recurring words instead."""
    if column.use != "ref":
        return column.left_out == "no_figures"
    cells = draft.cells(column)
    said = [words(cells[one.row]) for one in draft.written[:SAMPLE]]
    labels = set(said)
    is_few = len(labels) <= min(_MOST_KINDS, len(said) / 2)
    return is_few and any(map(_NO_NUMBER.fullmatch, labels))


def _labels(draft: TableDraft, column: ColumnLayout) -> list[str]:
    cells = draft.cells(column)
    return sorted(set(map(words, {cells[row] for row, _ in draft.rows_of()})))


def _has_kinds(
    draft: TableDraft, column: ColumnLayout, series: SeriesLayout, context: ProposalContext
) -> bool:
    """It has if its labels go both ways or name different things, or each date has them all."""
    labels = _labels(draft, column)
    if not 1 < len(labels) <= _MOST_KINDS:
        return False
    if context.has_names(column, draft):
        return False
    if _go_both_ways(labels):
        return True
    are_parts = all(vocabulary.is_part(a) or vocabulary.is_shift(a, column.header) for a in labels)
    if are_parts or "" in labels or vocabulary.STATUS.search(column.header):
        return False
    is_typed = _KIND.search(column.header)
    is_of_foods = is_typed and context.parameter(series).unit == "t"
    if not is_of_foods and (is_typed or _is_crossed(draft, column, len(labels))):
        return True
    return not all(_is_understood(label, draft, context) for label in labels)


def _is_understood(label: str, draft: TableDraft, context: ProposalContext) -> bool:
    """A name or a code parts the rows too, and we cannot know that each of its kinds counts."""
    if (
        vocabulary.FINE.match(label)
        or label.lower() in _LEFT_TO_OTHER_STEPS
        or dates.is_date(label)
    ):
        return True
    is_plain = len(label) > 1 and without_names(label.lower()) == label.lower()
    return is_plain and not context.unexplained(label.lower(), draft, harmless.FOODS)


def _go_both_ways(labels: list[str]) -> bool:
    """Say whether some rows are returns or the like, or some come in and others go out."""
    short = [label for label in labels if len(label) < 25]
    coming, going = ({label for label in short if way.search(label)} for way in (_COMING, _GOING))
    return any(map(vocabulary.UNDOING.search, short)) or bool(coming - going and going - coming)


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
