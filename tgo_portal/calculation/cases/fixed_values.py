"""A case's fixed values: the project's own, and the library's where it has none."""

from typing import Any

from methodologies.engine.cells import Cell
from methodologies.engine.period import Period
from methodologies.engine.requirements import Series
from methodologies.engine.text import Text, same
from tgo_portal.factors.published import PublishedFactors, case_values
from tgo_portal.projects.setup import Setup, SetupValue

CaseValue = dict[str, Any]

_SAMPLE = Text("Sample size: {size}", "ขนาดตัวอย่าง {size} ราย")


def fixed_values(setup: Setup, period: Period, published: PublishedFactors) -> list[CaseValue]:
    """List the fixed values that the set-up needs. One left from an earlier set-up stays out."""
    rows: dict[Cell, CaseValue] = {}
    for series in setup.requirements.values:
        parameter = series.parameter
        if parameter.history_of is not None:
            continue
        own = [v for v in setup.values if v.series == series.key]
        own_rows = [_own_value(setup, series, v) for v in own if v.value or parameter.picks]
        library_rows: list[CaseValue] = []
        if parameter.library and all("year" in row for row in own_rows):
            library_rows = _library_values(setup, series, period, published)
        for row in (*library_rows, *own_rows):  # so the project's own replaces the library's
            cell = Cell.of_value(row)
            if row["origin"] == "project" or cell not in rows:
                rows[cell] = row
    return list(rows.values())


def _own_value(setup: Setup, series: Series, value: SetupValue) -> CaseValue:
    parameter = series.parameter
    row: CaseValue = {"parameter": parameter.name, "origin": "project"}
    row |= {"value": value.value} if value.value else {"pick": value.pick}
    overrides = parameter.default is not None and not parameter.determined
    optional = {
        "item": value.item,
        "year": value.slot and value.cell.slot.year,
        "unit": setup.unit(series) if setup.unit(series) != parameter.unit else "",
        "reason" if overrides else "source": _source(value),
    }
    return row | {key: given for key, given in optional.items() if given}


def _source(value: SetupValue) -> str | dict[str, str]:
    if not value.sample_size:
        return value.note
    sample = _SAMPLE.format(size=f"{value.sample_size:,}")
    said = same("{note} · {sample}").format(note=value.note, sample=sample)
    return (said if value.note else sample)._asdict()


def _library_values(
    setup: Setup, series: Series, period: Period, published: PublishedFactors
) -> list[CaseValue]:
    rows = case_values(series.parameter, setup.library_factors(series, published), period)
    for_all_items = series.parameter.falls_back or not series.item
    return rows if for_all_items else [row | {"item": series.item} for row in rows]
