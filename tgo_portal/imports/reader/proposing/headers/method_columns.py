"""Columns that give a series only together: gross and tare, a batch's counts, a load and a mean."""

import re
from collections.abc import Iterator, Mapping

from methodologies import logs
from methodologies.engine.parameters import Parameter
from methodologies.engine.text import Text

from ...cells.addresses import index_of
from ...layout import ColumnLayout, SeriesLayout
from ..draft import ProposalContext, TableDraft, with_series
from ..found_table import FoundTable
from ..questions import LEAVE_OUT, any_open
from ..wording import statements
from ..wording.vocabulary import ColumnRole, pattern
from .labels import split_series

WHICH_SERIES = Text(
    "The columns look like a log of this kind: {method}. What does it give?",
    "คอลัมน์เหล่านี้ดูเหมือนบันทึกแบบ “{method}” บันทึกนี้ใช้หาค่าใด",
)

_GROSS = pattern(r"\bgross|weigh\w*[ -]in\b|น้ำหนัก(?:รถ)?(?:รวม|เข้า|ขาเข้า|หนัก)|ชั่งเข้า|รถหนัก")
_TARE = pattern(
    r"\btare|weigh\w*[ -]out\b|น้ำหนัก(?:รถ|ภาชนะ|ถัง)(?!รวม|เข้า|หนัก)|น้ำหนัก(?:ขา)?ออก|ชั่งออก|เปล่า"
)
# For each method, what the headers of its columns look like. The first is the series' own column.
_HEADERS: dict[str, dict[str, re.Pattern[str]]] = {
    "batches": {
        "head_in": pattern(r"\b(?:in|placed|stocked|start)\b|ลง|เข้า|เริ่ม"),
        "head_out": pattern(r"\b(?:out|sold|end)\b|ขาย|ออก|จับ"),
    },
    "entries": {"gross": _GROSS, "tare": _TARE},
    "gas": {
        "volume": pattern(r"\bN?m[3³]|ลบ\.? ?ม|ลูกบาศก์เมตร"),
        "methane": pattern(r"(?:ch[4₄]|methane|มีเทน).*%|%.*(?:ch[4₄]|methane|มีเทน)"),
        "temperature": pattern(r"\btemp|อุณหภูมิ"),
        "pressure": pattern(r"\bpress|ความดัน"),
    },
    "rated_power": {
        "power": pattern(r"\bkw\b|กิโลวัตต์\b"),
        "hours": pattern(r"\b(?:hours?|hrs?)\b|ชั่วโมง|ชม\."),
    },
    "fuel_rate": {
        "distance": pattern(r"distance|ระยะทาง"),
        "rate": pattern(r"km ?/ ?l|กม\.? ?(?:/|ต่อ) ?ล"),
    },
    "heat": {
        "mass": pattern(r"steam|mass|ไอน้ำ"),
        "h_out": pattern(r"h_?out|enthalpy.*out|เอนทัลปี.*ออก"),
        "h_in": pattern(r"h_?in\b|enthalpy.*\bin\b|เอนทัลปี.*เข้า"),
    },
}
_PLAIN_METHODS = ("batches", "entries")  # the others might as well describe something else
_IN_BRACKETS = re.compile(r"[(\[]([^()\[\]]+)[)\]]")


def is_weighing(found: FoundTable, column: int) -> bool:
    """Say whether a column is a load's gross weight or its tare, beside the other."""
    headers = [found.header_text(index) for index in found.figure_columns]
    has_both = all(any(map(kind.search, headers)) for kind in (_GROSS, _TARE))
    return has_both and any(kind.search(found.header_text(column)) for kind in (_GROSS, _TARE))


def with_method_columns(draft: TableDraft, context: ProposalContext) -> TableDraft:
    if draft.saved is None or any(column.in_doubt for column in draft.saved.columns):
        draft = _with_whole_method(draft, context)
    draft = _with_weights(_with_loads(draft, context), context)
    return _with_uses(draft)


def _with_whole_method(draft: TableDraft, context: ProposalContext) -> TableDraft:
    """Propose a method for a table in which no header names a series by itself."""
    for key in _HEADERS:
        columns = _columns_for(draft, key)
        is_whole = any(set(one) <= columns.keys() for one in logs.METHODS[key].column_sets)
        if not is_whole or (key == "batches") != bool(draft.layout.dates.end):
            continue
        read = {series.parameter for series in draft.series}
        options = {
            s.name: s for s in _options(draft, key, columns, context) if s.parameter not in read
        }
        if options and (key in _PLAIN_METHODS or not read):
            return _with_log(draft, key, columns, options, context)
    return draft


def _columns_for(draft: TableDraft, method: str) -> dict[str, ColumnLayout]:
    figures = {draft.view.column_name(index) for index in draft.found.figure_columns}
    free = [
        c
        for c in draft.layout.columns
        if c.at in figures and c.left_out in ("unknown", "unclear", "total", "weighing")
    ]
    columns: dict[str, ColumnLayout] = {}
    for role, header in _HEADERS[method].items():
        fitting = [c for c in free if header.search(c.header) and c not in columns.values()]
        fitting = [
            c
            for c in fitting
            if method != "batches" or not re.search("น้ำหนัก|weight|kg|กก", c.header, re.I)
        ]
        if len(fitting) == 1:
            columns[role] = fitting[0]
    return columns


def _options(
    draft: TableDraft, method: str, columns: Mapping[str, ColumnLayout], context: ProposalContext
) -> Iterator[SeriesLayout]:
    base, reader = _without_series(method, columns), context.reader
    about = " ".join(
        [draft.found.title_text, draft.view.name, *(c.header for c in columns.values())]
    )
    by = next(map(draft.view.column_name, draft.found.having(ColumnRole.ITEM)), None)
    for parameter in (one for one in reader.names.parameters.values() if _is_for(one, method)):
        items, mentioned = (
            reader.names.items_of(parameter.name),
            reader.everyday.item_in(parameter.name, about),
        )
        if by and items and parameter.per and parameter.per.named:
            yield base.but(parameter=parameter.name, split_by=by)
            continue
        for item in [mentioned] if mentioned and mentioned in items else items:
            yield base.but(parameter=parameter.name, item=item)


def _without_series(method: str, columns: Mapping[str, ColumnLayout]) -> SeriesLayout:
    main, *others = columns
    stated = {role: _unit_in(column.header, method) for role, column in columns.items()}
    return SeriesLayout(
        method=method,
        role=main,
        unit=stated[main],
        columns={role: columns[role].at for role in others},
        units={role: stated[role] for role in others if stated[role]},
    )


def _is_for(parameter: Parameter, method: str) -> bool:
    if method == "entries":
        return parameter.adds_up and parameter.unit == "t" and parameter.everyday is not None
    return method in parameter.log_methods


def _unit_in(header: str, method: str) -> str:
    if method in _PLAIN_METHODS:
        return next(iter(statements.units_in(header)), "")
    found = _IN_BRACKETS.search(header)
    return statements.bare_unit(found[1]) if found else next(iter(statements.units_in(header)), "")


def _with_log(
    draft: TableDraft,
    method: str,
    columns: Mapping[str, ColumnLayout],
    options: Mapping[str, SeriesLayout],
    context: ProposalContext,
) -> TableDraft:
    main, chosen = next(iter(columns.values())), next(iter(options))
    is_set_up = context.scope.methods.get(options[chosen].key) == method
    places = [draft.header_place(column) for column in columns.values()]
    # What was doubted of these columns one by one no longer matters.
    settled = {draft.header_place(c) for c in draft.layout.columns if not c.series}
    draft = draft.without_doubts_at(settled)
    draft = draft.with_layout(
        columns=tuple(c if c.series else c.but(in_doubt=False) for c in draft.layout.columns)
    )
    if len(options) > 1 or (method not in _PLAIN_METHODS and not is_set_up):
        text = WHICH_SERIES.format(method=logs.METHODS[method].label)
        choices = {n: context.parameter(s).in_words(s.item) for n, s in options.items()}
        ask = context.answers.stated if len(options) > 1 else context.answers.suspected
        doubt = ask(f"log:{method}", text, places, choices | {"skip": LEAVE_OUT})
        draft, main = draft.saying(doubt), main.but(in_doubt=doubt.answer is None)
        chosen = doubt.answer or ("" if doubt.stated else chosen)
    main = with_series(main, [options[chosen]] if chosen in options else [], "unclear")
    series, remarks = split_series(draft.found, main, context)
    return draft.with_column(main.but(series=tuple(series))).saying(*remarks)


def _with_loads(draft: TableDraft, context: ProposalContext) -> TableDraft:
    """A delivery log's one column of weights is also what each vehicle carried."""
    for load, by in _lacking_loads(draft, context):
        wholes = [
            (c, s)
            for c, s in draft.sources
            if not s.where and context.parameter(s).unit == load.unit
        ]
        if len(wholes) == 1 and wholes[0][0].at not in draft.kept:
            column, whole = wholes[0]
            split = whole.but(parameter=load.name, item="", split_by=by)
            series, remarks = split_series(
                draft.found, column.but(series=(*column.series, split)), context
            )
            column = column.but(series=tuple(series), in_doubt=column.in_doubt or any_open(remarks))
            draft = draft.with_column(column).saying(*remarks)
    return draft


def _lacking_loads(draft: TableDraft, context: ProposalContext) -> list[tuple[Parameter, str]]:
    """List each load that a mean needs and nothing gives, with the column of its items."""
    given = {series.parameter for series in draft.series} | {
        name for name, _ in context.scope.given
    }
    split = (series for series in draft.series if len(series.where) == 1)
    loads = dict.fromkeys((context.parameter(one).weighted_by, min(one.where)) for one in split)
    return [(load, by) for load, by in loads if load is not None and load.name not in given]


def _with_weights(draft: TableDraft, context: ProposalContext) -> TableDraft:
    """Weight each mean by the load in its own row, where its parameter is weighted."""
    loads = {
        (s.parameter, s.item, tuple(s.where.items())): c.at
        for c in draft.read_columns
        for s in c.series
    }

    def weighted(series: SeriesLayout) -> SeriesLayout:
        load = context.parameter(series).weighted_by if series.parameter else None
        at = (
            None
            if load is None
            else loads.get((load.name, series.item, tuple(series.where.items())))
        )
        return series.but(columns={"weight": at}) if at and not series.columns else series

    for column in draft.read_columns:
        draft = draft.with_column(column.but(series=tuple(map(weighted, column.series))))
    return draft


def _with_uses(draft: TableDraft) -> TableDraft:
    """Mark the columns that a series draws on, and leave out labels that none does."""
    uses = {at: "item" for column in draft.read_columns for s in column.series for at in s.where}
    uses |= {at: "method" for series in draft.series for at in series.columns.values()}
    for column in (one for one in draft.layout.columns if not one.series):
        if column.at in uses:
            draft = draft.with_column(column.but(use=column.use or uses[column.at], left_out=None))
        elif column.use in ("item", "unit", "part", "method"):
            has_figures = index_of(column.at) in draft.found.figure_columns
            reason = "unknown" if has_figures else "no_figures"
            draft = draft.with_column(column.but(use=None, left_out=reason))
    return draft
