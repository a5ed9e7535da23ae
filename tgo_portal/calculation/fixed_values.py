"""A case's fixed values: the project's own, and the library's where it has none."""

from collections.abc import Iterator
from typing import Any

from methodologies.engine.needs import Series
from methodologies.engine.parameters import Library
from methodologies.engine.period import Period
from tgo_portal.factors.models import Series as FactorSeries
from tgo_portal.factors.published import Published, case_values
from tgo_portal.projects.setup import Setup, Value

Row = dict[str, Any]


def fixed_values(setup: Setup, period: Period, published: Published) -> list[Row]:
    """Only what the set-up needs: a value left from an earlier set-up stays out."""
    rows: dict[tuple[str, str, object], Row] = {}
    for series in setup.needs.values:
        parameter = series.parameter
        if parameter.history_of is not None:
            continue
        own = [v for v in setup.values if (v.parameter, v.item) == (parameter.name, series.item)]
        own_rows = [_own_value(setup, series, v) for v in own if v.value or parameter.picks]
        library_rows: list[Row] = []
        if parameter.library and all("year" in row for row in own_rows):
            library_rows = [
                *_library_values(setup, series, parameter.library, own, period, published)
            ]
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
    setup: Setup,
    series: Series,
    library: Library,
    own: list[Value],
    period: Period,
    published: Published,
) -> Iterator[Row]:
    parameter, item = series
    if parameter.falls_back:  # the grid's factor is one series, for every meter
        item = library_item = ""
    elif library.chosen:
        library_item = next((value.pick for value in own if value.pick), "")
    else:
        library_item = item
    per_unit = setup.fuel_units.get(item, "") if library.series == FactorSeries.NCV else ""
    factors = published.of(library.series, library_item, per_unit)
    for row in case_values(parameter, factors, period):
        yield row | {"item": item} if item else row
