"""Noticing that a title no longer says what it did when a layout was confirmed."""

from dataclasses import replace

from methodologies.engine.text import Text

from ...cells.addresses import Place
from ...layout import ColumnLayout, SeriesLayout
from ..draft import ProposalContext, TableDraft
from ..questions import digest
from ..wording import statements
from .captions import title_of

OTHER_FACTS = Text(
    "The title or the notes no longer say the same of units, scales or the kind of figure. "
    "The layout was confirmed for: {before}. The sheet now says: {now}.",
    "ชื่อเรื่องหรือหมายเหตุระบุหน่วย ตัวคูณ หรือชนิดของตัวเลขต่างจากเดิม "
    "รูปแบบตารางนี้ยืนยันไว้สำหรับ: {before} ตอนนี้แผ่นงานระบุ: {now}",
)
FACTS_CHOICES = {
    "afresh": Text("Go by what the sheet says now", "ใช้ตามที่แผ่นงานระบุตอนนี้"),
    "keep": Text("The figures are as before", "ตัวเลขยังเป็นแบบเดิม"),
}


def with_facts_checked(draft: TableDraft, context: ProposalContext) -> TableDraft:
    """Record what the title and the notes say, and ask if a saved layout has something else."""
    said = _facts(draft)
    draft = draft.with_layout(facts=tuple(sorted(said)))
    if draft.saved is None or draft.saved.facts == draft.layout.facts:
        return draft
    before = ", ".join(fact.partition(": ")[2] or fact for fact in draft.saved.facts) or "–"
    text = OTHER_FACTS.format(before=before, now=", ".join(w for w, _ in said.values()) or "–")
    places = [place for fact, (_, place) in said.items() if fact not in draft.saved.facts]
    key = f"facts:{digest(draft.saved.facts, draft.layout.facts)}"
    doubt = context.answers.stated(
        key, text, places or [Place(draft.view.name, 0, 0)], FACTS_CHOICES
    )
    if doubt.answer is None:  # saved again, the layout must still ask
        return draft.with_layout(facts=draft.saved.facts).saying(doubt)
    return (_afresh(draft) if doubt.answer == "afresh" else draft).saying(doubt)


def _facts(draft: TableDraft) -> dict[str, tuple[str, Place]]:
    """Return each fact with its words and its cell. A note on one month's mishap is none."""
    return {
        statements.in_short(statement): (statement.words, caption.place)
        for caption in (*title_of(draft.found), *draft.notes)
        for statement in statements.statements_in(caption.text)
        if statement.kind != "stoppage" and not statements.is_about_one_month(statement)
    }


def _afresh(draft: TableDraft) -> TableDraft:
    """Keep what each column is, and forget what only the old title can have said of it."""
    for column in draft.read_columns:
        series = tuple(_as_headed(one, column) for one in column.series)
        draft = draft.with_column(column.but(series=series))
    return replace(draft, kept=frozenset())


def _as_headed(series: SeriesLayout, column: ColumnLayout) -> SeriesLayout:
    header = " ".join([column.header, *series.where.values()])
    kinds = {statement.kind for statement in statements.statements_in(header)}
    if "unit" not in kinds and series.unit not in header:
        series = series.but(unit="")
    if not kinds & {"scale", "multiplier", "per_day"}:
        series = series.but(scale="1", times_days=False)
    if series.method == "register":
        series = series.but(method="register" if "register" in kinds else "", settings={})
    return series
