"""Small logs, written in a line or two."""

from datetime import date
from decimal import Decimal

from methodologies import catalogue, logs
from methodologies.engine.period import Period
from tests.methodologies.building import BIOMASS, DONATION, FEED, GAS, SWINE

# A parameter for each method, as (methodology, name, item).
SERIES = {
    "entries": (FEED, "W", ""),
    "spans": (GAS, "EC_PJ", ""),
    "register": (GAS, "EG_PJ", ""),
    "samples": (BIOMASS, "moisture", "husk"),
    "head_counts": (SWINE, "N_p", "sow"),
    "batches": (SWINE, "N_p", "fattening"),
    "gas": (GAS, "V_CH4", ""),
    "rated_power": (GAS, "EC_PJ", ""),
    "fuel_rate": (DONATION, "FC_PJ", "diesel"),
    "heat": (GAS, "HG_PJ", ""),
}


def parameter(code, name):
    return catalogue.find(code).parameters[name]


def period(start="2024-01-01", end="2024-02-29"):
    return Period(date.fromisoformat(start), date.fromisoformat(end))


def setup(method, series=None, units=None, **settings):
    code, name, item = series or SERIES[method]
    return logs.read_setup(parameter(code, name), method, item=item, units=units, settings=settings)


def rows(method, *lines):
    """Each line has the method's columns in order, with "-" for an empty cell."""
    keys = [column.key for column in logs.METHODS[method].columns]
    return [
        {key: cell for key, cell in zip(keys, line.split(), strict=False) if cell != "-"}
        for line in lines
    ]


def log(method, *lines, parameter=None, item=None, **more):
    _code, name, usual_item = SERIES[method]
    series = {"parameter": parameter or name, "item": usual_item if item is None else item}
    return {"method": method, "rows": rows(method, *lines)} | series | more


def derive(log_setup, *lines, days=None, whole=True):
    parsed = [logs.read_row(log_setup, row) for row in rows(log_setup.method.key, *lines)]
    return logs.derive(log_setup, parsed, days or period(), whole=whole)


def values(derivation, name=None):
    """Each month's value, of the log's own parameter unless another is named."""
    months = derivation.months.values()
    return [month.values[name or next(iter(month.values))] for month in months]


def decimals(*numbers):
    return [None if number is None else Decimal(str(number)) for number in numbers]


def uncovered(derivation, month):
    return [(str(days.start), str(days.end)) for days in derivation.months[month].uncovered]


def row_faults(derivation):
    return [(fault.code, fault.row and str(fault.row.day)) for fault in derivation.faults]
