"""Dates that lack a month or a year, which the title, the sheet's name or the period may give."""

from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import Any, NamedTuple

from methodologies.engine.faults import Notice
from methodologies.engine.period import Period
from methodologies.engine.text import Text, year_text

from ...applying.figures import date_label
from ...applying.rows import pick, settled_dates
from ...cells.dates import DateParts, slot_of
from ...cells.years import FISCAL, WrittenYear, gregorian
from ..draft import ProposalContext, TableDraft
from ..questions import Remark, digest
from ..wording.title_dates import months_in, years_in

WHICH_MONTH = Text(
    "The days are numbered, but neither the title nor the sheet's name gives one month.",
    "ตารางมีแต่เลขวันที่ และชื่อเรื่องหรือชื่อแผ่นงานไม่ได้ระบุเดือนเดียวที่แน่ชัด",
)
WHICH_YEAR = Text(
    "“{date}” has no year, and the title and the period do not settle it. Which year is it in?",
    "“{date}” ไม่มีปี และระบุจากชื่อเรื่องหรือช่วงติดตามผลไม่ได้ เป็นของปีใด",
)
YEAR_TAKEN = Text(
    "“{date}” in cell {place} has no year, and was taken to be in {year}.",
    "“{date}” ในเซลล์ {place} ไม่มีปี จึงถือว่าเป็นปี {year}",
)
OUT_OF_ORDER = Text(
    "The months have no year. To fit the period, the later rows were taken to be of the year "
    "before the earlier ones. Is that so?",
    "เดือนไม่มีปีกำกับ เพื่อให้ตรงกับช่วงติดตามผล จึงถือว่าแถวท้าย ๆ เป็นของปีก่อนหน้าแถวต้น ๆ ถูกต้องหรือไม่",
)

_HALF_YEAR = 6


class YearRule(NamedTuple):
    """One way to give months their years: one of `DateLayout`'s two settings for that."""

    twelve_months_from: str | None = None
    first_year: int | None = None

    def years(self, months: Sequence[int]) -> list[int]:
        if self.twelve_months_from:
            year, first = map(int, self.twelve_months_from.split("-"))
            return [year + (month < first) for month in months]
        return list(accumulate((b < a for a, b in pairwise(months)), initial=self.first_year or 0))


def with_months_and_years(
    draft: TableDraft, context: ProposalContext, *, alone: bool
) -> TableDraft:
    """`alone` says that the file has no other table, so a title for another year is in doubt."""
    lacking = _lacking_years(draft)
    if not lacking:
        return draft
    draft = draft.with_date_settings(settled_by=_settled_by(draft, context.scope.period))
    if confirmed := _still_confirmed(draft):
        return draft.with_date_settings(**confirmed)
    days = [row for row, parts in lacking.items() if parts.day and not parts.month]
    if days and not all(series.month for series in draft.series):
        draft = _with_month(draft, days[0], context)
    if draft.layout.dates.twelve_months_from or all(s.twelve_months_from for s in draft.series):
        return draft
    return _with_year(draft, context, alone=alone)


def _lacking_years(draft: TableDraft) -> dict[int, DateParts]:
    left_out, orders = draft.left_out, draft.layout.dates.orders
    picked = ((row, pick(meanings, orders)) for row, meanings, _ in draft.written)
    return {row: parts for row, parts in picked if parts and not parts.year and row not in left_out}


def _still_confirmed(draft: TableDraft) -> dict[str, Any]:
    """Return a saved layout's month and year, unless what they were settled by has changed."""
    saved = draft.saved.dates if draft.saved else None
    if not saved or saved.in_doubt or saved.settled_by not in ("", draft.layout.dates.settled_by):
        return {}
    return saved.model_dump(
        include={"month", "twelve_months_from", "first_year"}, exclude_none=True
    )


def _settled_by(draft: TableDraft, period: Period) -> str:
    texts = (draft.found.title_text, draft.view.name)
    said = [(sorted(years_in(t)), sorted(m[:2] for m in months_in(t))) for t in texts]
    return digest(said, bool(FISCAL.search(" ".join(texts))), str(period.start), str(period.end))


def _with_month(draft: TableDraft, row: int, context: ProposalContext) -> TableDraft:
    layout, period = draft.layout.dates, context.scope.period
    in_title, in_name = (months_in(t) for t in (draft.found.title_text, draft.view.name))
    named = in_title or in_name
    if len({parts.month for parts in in_title | in_name}) == 1 and len(named) == 1:
        year, month = max(in_title | in_name, key=lambda parts: parts.year)[:2]
        first = f"{gregorian(year, period):04}-{month:02}" if year else None
        return draft.with_date_settings(month=month, twelve_months_from=first)
    choices = {str(month): context.month(month) for month in period.months[:120]}
    key = f"month:{draft.view.name}:{layout.settled_by}"
    doubt = context.answers.stated(key, WHICH_MONTH, [draft.date_place(row)], choices, "no_month")
    first = doubt.answer or str(period.months[0])
    return draft.with_date_settings([doubt], month=int(first[5:]), twelve_months_from=first).saying(
        doubt
    )


def _with_year(draft: TableDraft, context: ProposalContext, *, alone: bool) -> TableDraft:
    period, left_out = context.scope.period, draft.left_out
    dated = settled_dates(draft.layout.dates, draft.view, draft.written, period)
    rows = [row for row, parts in dated.items() if not parts.year and row not in left_out]
    headed = [series.month for series in draft.series if series.month]
    months = headed or [dated[row].month for row in rows]
    if not rows or not all(months):
        return draft
    title = draft.found.title_text if years_in(draft.found.title_text) else draft.view.name
    rules = year_rules(months, title, period, alone=alone)
    rule, remarks = _chosen_rule(draft, rules, months, rows[0], context)
    if headed and rule.first_year:  # each column has one month, so none is seen to turn the year
        rule = YearRule(slot_of(rule.first_year, months[0]))
    return draft.with_date_settings(remarks, **rule._asdict()).saying(*remarks)


def _chosen_rule(
    draft: TableDraft, rules: list[YearRule], months: list[int], row: int, context: ProposalContext
) -> tuple[YearRule, list[Remark]]:
    by_year = {str(rule.years(months)[0]): rule for rule in rules}
    place, written = draft.date_place(row), date_label(draft.layout, draft.view, row)
    key = f"year:{draft.view.name}:{draft.layout.dates.settled_by}"
    if len(rules) > 1:
        choices = {year: year_text(year) for year in by_year}
        doubt = context.answers.stated(key, WHICH_YEAR.format(date=written), [place], choices)
        return by_year.get(doubt.answer or str(context.scope.period.start.year), rules[0]), [doubt]
    years = rules[0].years(months)
    taken = YEAR_TAKEN.format(date=written, place=place, year=year_text(years[0]))
    remarks: list[Remark] = [Notice("year_inferred", taken)]
    if (
        months == sorted(months)
        and years[-1] < years[0]
        and not FISCAL.search(draft.found.title_text)
    ):
        remarks.append(context.answers.suspected(key, OUT_OF_ORDER, [place]))
    return rules[0], remarks


def year_rules(months: Sequence[int], title: str, period: Period, *, alone: bool) -> list[YearRule]:
    """List the ways to give these months their years: one, if the title or the period decides."""
    titled = {gregorian(year, period) for year in years_in(title)}
    fiscal = bool(FISCAL.search(title))
    by_title = (
        _by_title(months, WrittenYear(min(titled), fiscal), period, alone=alone)
        if len(titled) == 1
        else None
    )
    if rule := by_title or _by_period(months, titled, period):
        return [rule]
    return _running(months, titled, period)


def _inside(rule: YearRule, months: Sequence[int], period: Period) -> list[bool]:
    return [
        period.covers(slot_of(*one)) for one in set(zip(rule.years(months), months, strict=True))
    ]


def _by_title(
    months: Sequence[int], year: WrittenYear, period: Period, *, alone: bool
) -> YearRule | None:
    rule = YearRule(year.first_month(period))
    settled = year.fiscal or not _wraps(months)  # October to September is not one calendar year
    if settled and any(_inside(rule, months, period)):
        return rule
    # Among several tables, one for another year is to be expected.
    return rule if not alone and (settled or year.number not in period.years) else None


def _by_period(months: Sequence[int], titled: set[int], period: Period) -> YearRule | None:
    """Take the period's years, if it has each of the months no more than once."""
    fitting = [slot for slot in period.months if slot.month in set(months)]
    if len(fitting) > len({slot.month for slot in fitting}):
        return None
    rule = YearRule(str(next(iter(fitting), period.months[0])))
    years = {slot.year for slot in fitting} or {period.start.year}
    return rule if not titled or titled & years else None


def _running(months: Sequence[int], titled: set[int], period: Period) -> list[YearRule]:
    rules = [
        YearRule(first_year=year) for year in range(period.start.year - 1, period.end.year + 1)
    ]
    touching = [rule for rule in rules if any(_inside(rule, months, period))]
    fitting = [rule for rule in touching if not titled or titled.intersection(rule.years(months))]
    named = [rule for rule in fitting if titled == set(rule.years(months))]
    whole = [rule for rule in fitting if all(_inside(rule, months, period))]
    for narrowed in (named, whole):
        if len(narrowed) == 1:
            return narrowed
    others = [
        YearRule(first_year=year) for year in (*titled, period.start.year - 1, period.start.year)
    ]
    return sorted({*touching, *others}, key=lambda rule: rule.first_year or 0)


def _wraps(months: Sequence[int]) -> bool:
    """Say whether they pass from one December into a January that they have not had."""
    distinct = list(dict.fromkeys(months))
    in_order = distinct in (sorted(distinct), sorted(distinct, reverse=True))
    return not in_order or any(a - b >= _HALF_YEAR for a, b in pairwise(distinct))
