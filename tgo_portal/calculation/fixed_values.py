"""A case's fixed values: the project's own, and the library's where it has none."""

from typing import Any

from methodologies.engine.period import Period
from methodologies.engine.requirements import Series
from tgo_portal.factors.published import Published, case_values
from tgo_portal.projects.setup import Setup, Value

Row = dict[str, Any]


def fixed_values(setup: Setup, period: Period, published: Published) -> list[Row]:
    """Only what the set-up needs: a value left from an earlier set-up stays out."""
    rows: dict[tuple[str, str, object], Row] = {}
    for series in setup.requirements.values:
        parameter = series.parameter
        if parameter.history_of is not None:
            continue
        own = [v for v in setup.values if (v.parameter, v.item) == (parameter.name, series.item)]
        own_rows = [_own_value(setup, series, v) for v in own if v.value or parameter.picks]
        library_rows: list[Row] = []
        if parameter.library and all("year" in row for row in own_rows):
            library_rows = _library_values(setup, series, period, published)
        for row in (*library_rows, *own_rows):  # so the project's own replaces the library's
            place = (row["parameter"], row.get("item", ""), row.get("year"))
            if row["origin"] == "project" or place not in rows:
                rows[place] = row
    return list(rows.values())


def _own_value(setup: Setup, series: Series, value: Value) -> Row:
    parameter = series.parameter
    row: Row = {"parameter": parameter.name, "origin": "project"}
    row |= {"value": value.value} if value.value else {"pick": value.pick}
    overrides = parameter.default is not None and not parameter.determined
    optional = {
        "item": value.item,
        "year": value.slot and int(value.slot),
        "unit": setup.unit(series) if setup.unit(series) != parameter.unit else "",
        "reason" if overrides else "source": value.note,
    }
    return row | {key: given for key, given in optional.items() if given}


def _library_values(
    setup: Setup, series: Series, period: Period, published: Published
) -> list[Row]:
    rows = case_values(series.parameter, setup.library_factors(series, published), period)
    for_all_items = series.parameter.falls_back or not series.item
    return rows if for_all_items else [row | {"item": series.item} for row in rows]
